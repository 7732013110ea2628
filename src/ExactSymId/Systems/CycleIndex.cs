using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// Counts a permutation group's orbits on monomials without listing any, by Pólya's theorem (proofs/orbit-formula.md).
/// <para>
/// A monomial gives each coordinate a <i>letter</i>, its exponent, which has a weight. Let the series a(t) count the letters
/// by weight. The group's <i>cycle index</i> is the mean, over its elements, of the product of p_j over their cycles, where j
/// is the cycle's length. At p_j = a(t^j) it counts the orbits by total weight. Its derivative in p_1, times a(t), counts the
/// orbits in which one coordinate is marked. The named families have closed cycle indices, and products combine them.
/// </para>
/// </summary>
internal static class CycleIndex
{
    /// <summary>By degree: the orbits on monomials, and the orbits on pairs (coordinate, monomial).</summary>
    public static (PowerSeries Monomials, PowerSeries Pairs) CountOrbits(GroupShape shape, int topDegree)
    {
        LimitExceededException.ThrowIfAbove(
            (long)topDegree * Math.Min(topDegree, shape.Degree),
            Limits.CycleIndexSize,
            "The degree times the smaller of degree and dimension, in a cycle index",
            "Lower the degree.");

        // There is one exponent of each weight: 1 + t + t² + ….
        var exponents = new PowerSeries([.. Enumerable.Repeat(BigInteger.One, topDegree + 1)]);
        Evaluation index = Evaluate(shape, exponents);
        return (index.Value, exponents * index.Slope);
    }

    /// <summary>The cycle index at p_j = letters(t^j). There must be exactly one letter of weight 0.</summary>
    private static Evaluation Evaluate(GroupShape shape, PowerSeries letters) => shape switch
    {
        ProductShape product => product.Factors.Select(factor => Evaluate(factor, letters)).Aggregate(Multiply),
        WreathShape wreath => Wreath(wreath, letters),
        NamedShape { Family: GroupFamily.Symmetric } => Symmetric(letters, shape.Degree),
        NamedShape { Family: GroupFamily.Alternating, Degree: > 1 } => Alternating(letters, shape.Degree),
        NamedShape { Family: GroupFamily.Cyclic } => new(Rotations(letters, shape.Degree) / shape.Degree, letters.Pow(shape.Degree - 1)),
        NamedShape { Family: GroupFamily.Dihedral } => Dihedral(letters, shape.Degree),
        _ => new(letters.Pow(shape.Degree), shape.Degree * letters.Pow(shape.Degree - 1)),
    };

    /// <summary>The cycle indices of a direct product's factors multiply, and the derivative follows the product rule.</summary>
    private static Evaluation Multiply(Evaluation f, Evaluation g) => new(f.Value * g.Value, (f.Slope * g.Value) + (f.Value * g.Slope));

    /// <summary>The orbits within one block are the letters for the group that permutes the blocks. The derivative follows the chain rule.</summary>
    private static Evaluation Wreath(WreathShape wreath, PowerSeries letters)
    {
        Evaluation inner = Evaluate(wreath.Base, letters);
        Evaluation outer = Evaluate(wreath.Top, inner.Value);
        return new(outer.Value, outer.Slope * inner.Slope);
    }

    /// <summary>An orbit of S_n is a multiset of at most n letters of positive weight: the letter of weight 0 fills the other places.</summary>
    private static Evaluation Symmetric(PowerSeries letters, int n)
    {
        List<PowerSeries> multisets = Choices(letters, n, mayRepeat: true);
        return new(Sum(multisets), Sum(multisets.Take(n)));
    }

    /// <summary>An orbit of S_n splits in two under A_n when its n letters are distinct: n or n − 1 of them then have positive weight.</summary>
    private static Evaluation Alternating(PowerSeries letters, int n)
    {
        Evaluation symmetric = Symmetric(letters, n);
        List<PowerSeries> sets = Choices(letters, n, mayRepeat: false);
        PowerSeries Sets(int size) => size >= 0 && size < sets.Count ? sets[size] : letters.Constant(0);
        return new(symmetric.Value + Sets(n) + Sets(n - 1), symmetric.Slope + Sets(n - 1) + Sets(n - 2));
    }

    /// <summary>A reflection of an n-gon swaps vertices in pairs, and fixes one vertex if n is odd, and two or none if n is even.</summary>
    private static Evaluation Dihedral(PowerSeries letters, int n)
    {
        bool isOdd = n % 2 == 1;
        PowerSeries swappedPairs = letters.AtPower(2).Pow((n - 1) / 2);
        PowerSeries reflections = isOdd
            ? n * letters * swappedPairs
            : n / 2 * ((letters * letters) + letters.AtPower(2)) * swappedPairs;
        PowerSeries reflectionThroughMark = isOdd ? swappedPairs : letters * swappedPairs;
        return new((Rotations(letters, n) + reflections) / (2 * n), (letters.Pow(n - 1) + reflectionThroughMark) / 2);
    }

    /// <summary>The sum over the rotations of an n-gon. There are φ(k) of each order k that divides n, with n/k cycles of length k.</summary>
    private static PowerSeries Rotations(PowerSeries letters, int n) => Sum(
        from order in Enumerable.Range(1, n)
        where n % order == 0
        select Integers.Units(order).Count * letters.AtPower(order).Pow(n / order));

    /// <summary>The series of the multisets, or the sets, of 0, 1, 2, … letters of positive weight, by Newton's identities.</summary>
    private static List<PowerSeries> Choices(PowerSeries letters, int most, bool mayRepeat)
    {
        PowerSeries positive = letters - letters.Constant(1);
        List<PowerSeries> choices = [letters.Constant(1)];
        for (int size = 1; size <= most && size < letters.Length; size++)
        {
            PowerSeries sum = letters.Constant(0);
            for (int i = 1; i <= size; i++)
            {
                int sign = mayRepeat || i % 2 == 1 ? 1 : -1;
                sum += sign * positive.AtPower(i) * choices[size - i];
            }

            choices.Add(sum / size);
        }

        return choices;
    }

    private static PowerSeries Sum(IEnumerable<PowerSeries> series) => series.Aggregate((f, g) => f + g);

    /// <summary>A cycle index, and its derivative in p_1, at some letters.</summary>
    private sealed record Evaluation(PowerSeries Value, PowerSeries Slope);
}
