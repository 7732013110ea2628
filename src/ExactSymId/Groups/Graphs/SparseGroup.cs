using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>A permutation group as it is gathered: sparse generators, and small numbers whose product is its order.</summary>
internal sealed class SparseGroup
{
    public List<SparsePermutation> Generators { get; } = [];

    public List<int> OrderFactors { get; } = [];

    /// <summary>Multiplies the order by the number of ways to arrange some interchangeable copies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountArrangementsOf(int copies)
    {
        for (int factor = 2; factor <= copies; factor++)
        {
            OrderFactors.Add(factor);
        }
    }

    /// <summary>
    /// Adds generators of all the permutations of some equally long lists of points, each list moving as a whole:
    /// the shift of every list to the next and, if there are more than two, the swap of the first two.
    /// </summary>
    /// <param name="degree">The number of all points.</param>
    /// <param name="lists">The lists, one after another.</param>
    /// <param name="length">The length of each.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddInterchanges(int degree, ReadOnlySpan<int> lists, int length)
    {
        if (lists.Length > length)
        {
            Generators.Add(Shift(degree, lists, length));
        }

        if (lists.Length > 2 * length)
        {
            Generators.Add(Shift(degree, lists[..(2 * length)], length));
        }
    }

    /// <summary>Most factors are small and repeat many times, so equal ones are gathered into powers.</summary>
    public BigInteger Order()
    {
        int[] sorted = [.. OrderFactors];
        Array.Sort(sorted);
        List<BigInteger> powers = [];
        for (ReadOnlySpan<int> rest = sorted; !rest.IsEmpty;)
        {
            int count = rest.IndexOfAnyExcept(rest[0]) is int other and >= 0 ? other : rest.Length;
            powers.Add(rest[0] == 2 ? BigInteger.One << count : BigInteger.Pow(rest[0], count));
            rest = rest[count..];
        }

        return Product([.. powers]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SparsePermutation Shift(int degree, ReadOnlySpan<int> lists, int length) =>
        SparsePermutation.FromMoves(degree, lists, [.. lists[length..], .. lists[..length]]);

    /// <summary>Multiplies by halves. One factor at a time would take time quadratic in the length of the result.</summary>
    private static BigInteger Product(ReadOnlySpan<BigInteger> factors)
    {
        if (factors.Length <= 1)
        {
            return factors.IsEmpty ? 1 : factors[0];
        }

        int half = factors.Length / 2;
        return Product(factors[..half]) * Product(factors[half..]);
    }
}
