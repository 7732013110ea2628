namespace ExactSymId.Verifier;

/// <summary>
/// Upper bounds on the order of a permutation group (proofs/groups.md). A stabiliser chain that reaches one needs no other proof.
/// They are exact for tensor products and for wreath products of symmetric groups, whose long chains cost most to prove.
/// </summary>
internal static class OrderBound
{
    /// <param name="generators">At least one generator.</param>
    /// <param name="leaders">The orbits of some subgroup that fixes a point, as <see cref="Permutations.Leaders"/> gives them.</param>
    /// <param name="fixedPoint">That point.</param>
    /// <param name="allowance">Bounds the work.</param>
    public static BigInteger Of(IReadOnlyList<int[]> generators, int[] leaders, int fixedPoint, Allowance allowance)
    {
        List<int[][]> parts = CommutingParts(generators, allowance);
        return parts.Count > 1
            ? parts.Aggregate(BigInteger.One, (bound, part) => bound * ChainedGroup.Of(WithoutRepeatedOrbits(part), allowance).Order)
            : ByTowers(generators, leaders, fixedPoint, allowance);
    }

    /// <summary>The generators in sets, such that those of different sets commute. Each element is then a product of one from each set's group.</summary>
    private static List<int[][]> CommutingParts(IReadOnlyList<int[]> generators, Allowance allowance)
    {
        var linked = new SignedPartition(generators.Count);
        for (int i = 0; i < generators.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                (int[] a, int[] b) = (generators[i], generators[j]);
                allowance.Spend(2.0 * a.Length);
                if (!Permutations.Times(a, b).AsSpan().SequenceEqual(Permutations.Times(b, a)))
                {
                    linked.Join(i, j);
                }
            }
        }

        return [.. generators.Index().GroupBy(entry => linked.Find(entry.Index).Root, entry => entry.Item).Select(part => part.ToArray())];
    }

    /// <summary>The same group on fewer points. An orbit is left out if, with its points in rising order, the generators move it as an earlier one.</summary>
    private static int[][] WithoutRepeatedOrbits(int[][] generators)
    {
        var actions = new Numbering();
        int[] kept = [.. Orbits(generators).DistinctBy(orbit => actions.Add([.. On(orbit, generators).SelectMany(images => images)])).SelectMany(orbit => orbit).Order()];
        return On(kept, generators);
    }

    private static IEnumerable<int[]> Orbits(IReadOnlyList<int[]> generators) =>
        Permutations.Leaders(generators[0].Length, generators).Index().GroupBy(entry => entry.Item, entry => entry.Index).Select(orbit => orbit.ToArray());

    /// <summary>The generators on a rising list of points that they keep, by place in the list.</summary>
    private static int[][] On(int[] points, IEnumerable<int[]> generators) =>
        [.. generators.Select(generator => Array.ConvertAll(points, point => Array.BinarySearch(points, generator[point])))];

    /// <summary>
    /// On each orbit take ever coarser partitions that the group keeps. A step that joins b blocks into each of k allows (b!)^k arrangements.
    /// It also gives each element a sign, that of its permutation of the finer blocks. Only products of the generators' signs can occur.
    /// </summary>
    private static BigInteger ByTowers(IReadOnlyList<int[]> generators, int[] leaders, int fixedPoint, Allowance allowance)
    {
        int degree = leaders.Length;
        var group = new SparseGroup(degree, [.. generators.Select(SparseGroup.FromImages).Where(moves => moves.Count > 0)]);
        var signs = new BigInteger[generators.Count];
        BigInteger bound = 1;
        foreach (int[] orbit in Orbits(generators))
        {
            // Points that the subgroup exchanges lie in the same blocks around its fixed point, so one of them is enough.
            bool holdsFixedPoint = orbit.Contains(fixedPoint);
            int centre = holdsFixedPoint ? fixedPoint : orbit[0];
            int[] partners = holdsFixedPoint ? Array.FindAll(orbit, point => leaders[point] == point) : orbit;
            int[] blockOf = Permutations.Identity(degree);
            for (int[] block = [centre]; block.Length < orbit.Length;)
            {
                int[] names = [.. orbit.Select(point => blockOf[point]).Distinct().Order()];
                for (int g = 0; g < signs.Length; g++)
                {
                    int[] onBlocks = Array.ConvertAll(names, name => Array.BinarySearch(names, blockOf[generators[g][name]]));
                    signs[g] = (2 * signs[g]) + (Permutations.IsEven(onBlocks) ? 0 : 1);
                }

                blockOf = partners.Except(block)
                    .Select(partner => group.Blocks(block.Append(partner).Select(point => (centre, point)), allowance))
                    .MinBy(coarser => coarser.AsSpan().Count(coarser[centre]))!;
                int[] larger = Array.FindAll(orbit, point => blockOf[point] == blockOf[centre]);
                BigInteger arrangements = GeneratedOrder.Factorial(larger.Length / block.Length);
                bound *= BigInteger.Pow(arrangements, orbit.Length / larger.Length) / 2;
                block = larger;
            }
        }

        return bound << Rank(signs);
    }

    /// <summary>The rank of rows of bits over the field of two elements. The largest row has the highest bit, which it clears from the others.</summary>
    private static int Rank(BigInteger[] rows)
    {
        int rank = 0;
        for (; rows.Max() is { IsZero: false } pivot; rank++)
        {
            rows = Array.ConvertAll(rows, row => BigInteger.Min(row, row ^ pivot));
        }

        return rank;
    }
}
