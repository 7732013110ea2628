using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>The value of a tuple of a <see cref="CoefficientGraph"/>. It is Coefficient·Scale, within Bound·|Scale|.</summary>
/// <param name="Kind">What the group never changes, so that only tuples of one kind need comparing.</param>
/// <param name="Coefficient">The system's coefficient.</param>
/// <param name="Scale">The factor that the tuple's units give it.</param>
/// <param name="Bound">The coefficient's error bound; 0 if it is exact.</param>
internal readonly record struct TupleValue(TupleKind Kind, Cyclotomic Coefficient, Cyclotomic Scale, double Bound);

/// <summary>What no element of a group changes about a tuple.</summary>
/// <param name="FixedPart">The term's part in the inputs that the group fixes.</param>
/// <param name="RolesAndOrbits">A hash of its points' roles and orbits. A collision only makes the chains of intervals coarser.</param>
internal readonly record struct TupleKind(int FixedPart, long RolesAndOrbits);

/// <summary>Colours the values of tuples, so that any two that a symmetry might exchange get the same colour.</summary>
internal static class TupleColours
{
    /// <summary>Error bounds are widened by this factor, which covers the roundoff in multiplying them.</summary>
    private const double Widening = 1.001;

    /// <summary>So many of the last bits of a value are not trusted.</summary>
    private const int UntrustedBits = 4;

    private static readonly Comparer<BigFloat> Ascending = Comparer<BigFloat>.Create((a, b) => (a - b).Sign);

    /// <summary>Exact values get one colour when they are of one kind and equal, modulo the prime if there is one.</summary>
    public static int[] OfExact(TupleValue[] values, BigPrimeField? modulus) => Numbered(values.Select(value =>
    {
        Cyclotomic product = value.Coefficient * value.Scale;
        return (value.Kind, modulus is { } field ? field.From(product) : product);
    }));

    /// <summary>Estimates get one colour when overlapping intervals link their real parts, and also their imaginary parts.</summary>
    /// <param name="values">The estimates.</param>
    /// <param name="precision">The bits of the arithmetic.</param>
    /// <param name="boundFactor">The error bounds are first multiplied by this.</param>
    public static int[] OfEstimates(TupleValue[] values, int precision, double boundFactor)
    {
        int[] byRealPart = Chains(values, value => IntervalOf(value, imaginary: false, precision, boundFactor));
        int[] byImaginaryPart = Chains(values, value => IntervalOf(value, imaginary: true, precision, boundFactor));
        return Numbered(byRealPart.Zip(byImaginaryPart));
    }

    /// <summary>The number of a key, which gets the next one if it is new.</summary>
    public static int NumberOf<T>(Dictionary<T, int> numbers, T key)
        where T : notnull
    {
        if (!numbers.TryGetValue(key, out int number))
        {
            number = numbers.Count;
            numbers.Add(key, number);
        }

        return number;
    }

    private static int[] Numbered<T>(IEnumerable<T> keys)
        where T : notnull
    {
        Dictionary<T, int> numbers = [];
        return [.. keys.Select(key => NumberOf(numbers, key))];
    }

    /// <summary>
    /// Numbers the <i>chains</i> within each kind: the sets of intervals that overlaps join. Intervals around equal true values
    /// overlap, and so lie in one chain. A sweep from the left starts a new chain at each gap.
    /// </summary>
    private static int[] Chains(TupleValue[] values, Func<TupleValue, Interval> intervalOf)
    {
        int[] chainOf = new int[values.Length];
        int chain = 0;
        foreach (IGrouping<TupleKind, int> kind in Enumerable.Range(0, values.Length).GroupBy(i => values[i].Kind))
        {
            Work.Checkpoint();

            // An infinite interval overlaps all others. Giving them all the interval [0, 0] has the same effect.
            bool isUnbounded = kind.Any(i => double.IsInfinity(values[i].Bound));
            IEnumerable<(int Index, Interval Interval)> fromTheLeft = kind
                .Select(i => (Index: i, Interval: isUnbounded ? default : intervalOf(values[i])))
                .OrderBy(item => item.Interval.Low, Ascending);
            BigFloat? rightEnd = null;
            foreach ((int index, Interval interval) in fromTheLeft)
            {
                if (rightEnd is null || interval.Low > rightEnd)
                {
                    chain++;
                }

                chainOf[index] = chain;
                rightEnd = rightEnd > interval.High ? rightEnd : interval.High;
            }
        }

        return chainOf;
    }

    private static Interval IntervalOf(TupleValue tuple, bool imaginary, int precision, double boundFactor)
    {
        (BigFloat Real, BigFloat Imaginary) value = BigFloat.Parts(tuple.Coefficient * tuple.Scale, precision);
        (BigFloat Real, BigFloat Imaginary) scale = BigFloat.Parts(tuple.Scale, precision);
        BigFloat dataError = (scale.Real.Abs() + scale.Imaginary.Abs()) * tuple.Bound * (Widening * boundFactor);
        BigFloat roundoff = (value.Real.Abs() + value.Imaginary.Abs()) * new BigFloat(1, UntrustedBits - precision, precision);
        BigFloat radius = dataError + roundoff;
        BigFloat centre = imaginary ? value.Imaginary : value.Real;
        return new Interval(centre - radius, centre + radius);
    }

    private readonly record struct Interval(BigFloat Low, BigFloat High);
}
