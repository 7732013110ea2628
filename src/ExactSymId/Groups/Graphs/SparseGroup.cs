using System.Runtime.InteropServices;

namespace ExactSymId.Groups;

/// <summary>A permutation group as it is gathered: sparse generators, and small numbers whose product is its order.</summary>
internal sealed class SparseGroup
{
    public List<SparsePermutation> Generators { get; } = [];

    public List<int> OrderFactors { get; } = [];

    /// <summary>Multiplies the order by the number of ways to arrange some interchangeable copies.</summary>
    public void CountArrangementsOf(int copies) => OrderFactors.AddRange(Enumerable.Range(2, copies - 1));

    public BigInteger Order() => Product(CollectionsMarshal.AsSpan(OrderFactors));

    /// <summary>Multiplies by halves. One factor at a time would take time quadratic in the length of the result.</summary>
    private static BigInteger Product(ReadOnlySpan<int> factors)
    {
        if (factors.Length <= 1)
        {
            return factors.IsEmpty ? 1 : factors[0];
        }

        int half = factors.Length / 2;
        return Product(factors[..half]) * Product(factors[half..]);
    }
}
