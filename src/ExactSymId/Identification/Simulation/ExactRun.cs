using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>Evaluates a model over the cyclotomic numbers, and refuses a run whose numbers will grow too long.</summary>
/// <param name="model">The model.</param>
/// <param name="steps">The number of steps that will be taken.</param>
/// <param name="maxTotalBits">The most bits in the whole trajectory.</param>
internal sealed class ExactRun(Model model, int steps, long maxTotalBits) : IMapArithmetic<Cyclotomic>
{
    /// <summary>The most bits that a number may have within a step, before common factors cancel.</summary>
    private const double MaxBitsWithinStep = 4.0 * Limits.ExactRunBits;

    /// <summary>Shorter numbers cost nothing, and their growth is too irregular to extend: an orbit may yet be periodic.</summary>
    private const int ForecastFromBits = 1 << 11;

    /// <summary>Lengths that grow by this factor in two steps running are taken to grow geometrically.</summary>
    private const double GeometricGrowth = 1.3;

    private readonly int degree = model.Equations.Max(equation => equation.Degree);

    /// <summary>For each state so far, the length in bits of its longest integer.</summary>
    private readonly List<long> sizes = [];
    private double totalBits;

    private SystemEvaluator<Cyclotomic, CyclotomicField> Homogeneous => field ??= new(default, HomogeneousEquations(), value => value);

    public Cyclotomic Convert(Cyclotomic value) => value;

    public Datum Show(Cyclotomic value, int column, int row) => Datum.Exact(value);

    /// <summary>
    /// The variables are written as integers over a common denominator. With that denominator as one more
    /// variable a step is all in integers, and takes just one gcd for each coordinate.
    /// </summary>
    public Cyclotomic[] Next(Cyclotomic[] variables, int row)
    {
        BigInteger denominator = ExactProduct.CommonDenominator(variables);
        Cyclotomic[] integers = [.. variables.Select(x => x.ClearDenominator(denominator)), denominator];
        RequireRoom(integers);
        Homogeneous.Step(integers, integers);
        Cyclotomic reciprocal = Cyclotomic.Fraction(1, integers[model.Dimension].Numerator);
        var state = new Cyclotomic[model.Dimension];
        for (int i = 0; i < state.Length; i++)
        {
            Work.Checkpoint();
            state[i] = integers[i] * reciprocal;
        }

        return state;
    }

    private static long LongestCoefficientBits(Cyclotomic value)
    {
        long longest = 0;
        foreach ((_, BigInteger numerator) in value.Terms)
        {
            longest = Math.Max(longest, numerator.GetBitLength());
        }

        return longest;
    }

    /// <summary>
    /// The equations of the numerators and then that of the denominator, which is the last variable. Each term is padded to the full
    /// degree by powers of that variable, and all are scaled to have no fractions.
    /// </summary>
    private Polynomial[] HomogeneousEquations()
    {
        Cyclotomic[] coefficients = [.. model.Equations.SelectMany(equation => equation.Terms).Select(term => term.Coefficient)];
        BigInteger scale = ExactProduct.CommonDenominator(coefficients);
        return [.. model.Equations.Append(Polynomial.Constant(1)).Select(Homogenised)];

        Polynomial Homogenised(Polynomial equation) =>
            new(equation.Terms.Select(term => (Padded(term.Monomial), scale * term.Coefficient)));

        Monomial Padded(Monomial term) => new([.. term.Variables, .. Enumerable.Repeat(model.Layout.VariableCount, degree - term.Degree)]);
    }

    /// <summary>Refuses the run if the next step from this state is too large, or if a later one is forecast to be.</summary>
    private void RequireRoom(Cyclotomic[] integers)
    {
        sizes.Add(integers.Max(LongestCoefficientBits));
        int now = sizes.Count - 1;
        int numbers = integers.Sum(x => x.Terms.Length);
        double size = sizes[now];
        totalBits += size * numbers;
        if (size * degree > MaxBitsWithinStep || size > Limits.ExactRunBits || totalBits > maxTotalBits)
        {
            throw Refusal(now);
        }

        (double increase, double ratio) = ObservedGrowth();
        double total = totalBits;
        for (int step = now + 1; step <= steps && increase > 0; step++)
        {
            increase *= ratio;
            size += increase;
            total += size * numbers;
            if (size > Limits.ExactRunBits || total > maxTotalBits)
            {
                throw Refusal(step - 1);
            }
        }
    }

    /// <summary>
    /// The bits that a step now adds, and the factor by which that grows with each step; no increase when no forecast is due.
    /// Growth is observed, because a bound from the degree alone would refuse triangular and periodic systems that stay small.
    /// </summary>
    private (double Increase, double Ratio) ObservedGrowth()
    {
        int now = sizes.Count - 1;
        double size = sizes[now];
        if (size < ForecastFromBits)
        {
            return (0, 1);
        }

        if (degree > 1 && now >= 2 && size >= GeometricGrowth * sizes[now - 1] && sizes[now - 1] >= GeometricGrowth * sizes[now - 2])
        {
            double lastIncrease = size - sizes[now - 1];
            double increaseBefore = sizes[now - 1] - sizes[now - 2];
            return (lastIncrease, Math.Min(degree, lastIncrease / increaseBefore));
        }

        // Linear growth is extended at steps 4, 8, 16, … only, which keeps the forecasts cheaper than the run.
        bool isDue = now >= 4 && int.IsPow2(now);
        double meanIncrease = isDue ? (size - sizes[now / 2]) / (now / 2) : 0;
        return (meanIncrease, 1);
    }

    private LimitExceededException Refusal(int reachable) => new(
        $"An exact run of {steps} steps would pass the limit of {Limits.ExactRunBits} bits in a number or {maxTotalBits} in all: "
        + $"about {reachable} steps are within it. Ask for fewer, or add {Setting.Digits} or {Setting.SimulationModulus}.");
}
