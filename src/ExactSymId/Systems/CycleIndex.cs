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
/// Any other group is split into such parts as far as it goes, and <see cref="GeneralCycleIndex"/> takes what is left.
/// </para>
/// </summary>
internal static class CycleIndex
{
    /// <summary>The series of the exponents, one of each weight: 1 + t + t² + …, up to a degree.</summary>
    /// <exception cref="LimitExceededException">The degree is too high for a group on so many coordinates.</exception>
    public static PowerSeries Exponents(int topDegree, int dimension)
    {
        LimitExceededException.ThrowIfAbove(
            (long)topDegree * Math.Min(topDegree, dimension),
            Limits.CycleIndexSize,
            "The degree times the smaller of degree and dimension, in a cycle index",
            "Lower the degree.");
        return new PowerSeries([.. Enumerable.Repeat(BigInteger.One, topDegree + 1)]);
    }

    /// <summary>The same as for a shape, for a group whose structure was found from its generators.</summary>
    public static IndexValue Evaluate(GroupStructure structure, PowerSeries letters, StepCount steps)
    {
        IndexValue Of(GroupStructure part) => Evaluate(part, letters, steps);
        switch (structure)
        {
            case ProductStructure product:
                return product.Copies.Select(factor => Of(factor.Key).Pow(factor.Value)).Aggregate((f, g) => f * g);
            case NamedWreath wreath:
                return Wreath(Of(wreath.Base), wreath.Top);
            case GeneralWreath wreath:
                GroupStructure[] kinds = [.. wreath.Bases.Distinct()];
                Dictionary<GroupStructure, int> numberOf = kinds.Index().ToDictionary(kind => kind.Item, kind => kind.Index);
                int[] kindOf = Array.ConvertAll(wreath.Bases, part => numberOf[part]);
                return GeneralCycleIndex.Evaluate(wreath.Top.Value, Array.ConvertAll(kinds, Of), kindOf, steps);
            default:
                return Trivial(letters, ((FixedPoints)structure).Count);
        }
    }

    /// <summary>The cycle index at p_j = letters(t^j). There must be exactly one letter of weight 0.</summary>
    public static IndexValue Evaluate(GroupShape shape, PowerSeries letters) => shape switch
    {
        ProductShape product => product.Factors.Select(factor => Evaluate(factor, letters)).Aggregate((f, g) => f * g),
        WreathShape wreath => Wreath(Evaluate(wreath.Base, letters), wreath.Top),
        NamedShape { Family: GroupFamily.Symmetric } => Symmetric(letters, shape.Degree),
        NamedShape { Family: GroupFamily.Alternating, Degree: > 1 } => Alternating(letters, shape.Degree),
        NamedShape { Family: GroupFamily.Cyclic } => new(Rotations(letters, shape.Degree) / shape.Degree, letters.Pow(shape.Degree - 1)),
        NamedShape { Family: GroupFamily.Dihedral } => Dihedral(letters, shape.Degree),
        _ => Trivial(letters, shape.Degree),
    };

    private static IndexValue Trivial(PowerSeries letters, int n) => new IndexValue(letters, letters.Constant(1)).Pow(n);

    /// <summary>The orbits within one block are the letters for the group that permutes the blocks. The derivative follows the chain rule.</summary>
    private static IndexValue Wreath(IndexValue inner, GroupShape top)
    {
        IndexValue outer = Evaluate(top, inner.Value);
        return new(outer.Value, outer.Slope * inner.Slope);
    }

    /// <summary>An orbit of S_n is a multiset of at most n letters of positive weight: the letter of weight 0 fills the other places.</summary>
    private static IndexValue Symmetric(PowerSeries letters, int n)
    {
        List<PowerSeries> multisets = Choices(letters, n, mayRepeat: true);
        return new(Sum(multisets), Sum(multisets.Take(n)));
    }

    /// <summary>An orbit of S_n splits in two under A_n when its n letters are distinct: n or n − 1 of them then have positive weight.</summary>
    private static IndexValue Alternating(PowerSeries letters, int n)
    {
        IndexValue symmetric = Symmetric(letters, n);
        List<PowerSeries> sets = Choices(letters, n, mayRepeat: false);
        PowerSeries Sets(int size) => size >= 0 && size < sets.Count ? sets[size] : letters.Constant(0);
        return new(symmetric.Value + Sets(n) + Sets(n - 1), symmetric.Slope + Sets(n - 1) + Sets(n - 2));
    }

    /// <summary>A reflection of an n-gon swaps vertices in pairs, and fixes one vertex if n is odd, and two or none if n is even.</summary>
    private static IndexValue Dihedral(PowerSeries letters, int n)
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
        // The series of those letters is differences/(1 − t). For exponents the differences are just t, so each product takes one pass.
        PowerSeries differences = (letters - letters.Constant(1)).Differences();
        List<PowerSeries> choices = [letters.Constant(1)];
        for (int size = 1; size <= most && size < letters.Length; size++)
        {
            PowerSeries sum = letters.Constant(0);
            for (int i = 1; i <= size; i++)
            {
                int sign = mayRepeat || i % 2 == 1 ? 1 : -1;
                sum += sign * (differences.AtPower(i) * choices[size - i]).RunningSums(i);
            }

            choices.Add(sum / size);
        }

        return choices;
    }

    private static PowerSeries Sum(IEnumerable<PowerSeries> series) => series.Aggregate((f, g) => f + g);
}
