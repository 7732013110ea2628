namespace ExactSymId.Verifier;

/// <summary>The order of a group that is given by generators, by the same splits as in <see cref="GeneratedIndex"/>.</summary>
internal static class GeneratedOrder
{
    public static BigInteger Of(SparseGroup group, Allowance allowance, int depth) =>
        group.Factors().Aggregate(BigInteger.One, (order, factor) => order * OfFactor(SparseGroup.OnMovedPoints(factor).Group, allowance, depth));

    public static BigInteger Factorial(int n) => Product(1, n);

    private static BigInteger OfFactor(SparseGroup group, Allowance allowance, int depth)
    {
        if (FullGroup.RowOfSymmetricGroup(group, allowance) is { } row)
        {
            return Factorial(group.Degree / row.Count);
        }

        if (Wreath.Find(group, allowance, depth) is { } wreath)
        {
            IEnumerable<BigInteger> powers = wreath.ForEachBlock((inBlock, _) => Of(inBlock, allowance, depth + 1))
                .CountBy(order => order)
                .Select(equal => BigInteger.Pow(equal.Key, equal.Value));
            return powers.Aggregate(Of(wreath.Top(), allowance, depth + 1), BigInteger.Multiply);
        }

        int[][] generators = group.Dense();
        return FullGroup.HoldsAlternatingGroup(generators, allowance)
            ? Factorial(group.Degree) / (Array.TrueForAll(generators, Permutations.IsEven) ? 2 : 1)
            : ChainedGroup.Of(generators, allowance).Order;
    }

    /// <summary>The product of a range of numbers, by halves.</summary>
    private static BigInteger Product(int first, int last) =>
        first == last ? first : Product(first, (first + last) / 2) * Product(((first + last) / 2) + 1, last);
}
