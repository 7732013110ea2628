using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>Upper bounds on the order of a permutation group, which are exact for the groups whose chains cost most to verify.</summary>
internal static class OrderBound
{
    /// <summary>The longest orbit whose factorial is worth computing: no chain of its alternating group would fit in memory.</summary>
    private const int LongestOrbit = 5000;

    /// <summary>
    /// An upper bound on the order of the group that some permutations generate; null when it would be of no use.
    /// </summary>
    /// <remarks>
    /// A block system is a partition of an orbit that the group keeps. Take on each orbit a tower of them, from single points up to
    /// the whole orbit. If a step joins b smaller blocks into each of k larger ones, it allows at most (b!)^k arrangements. Each step
    /// also has a sign, that of the permutation of its smaller blocks, and only the combinations of signs that the generators span
    /// can occur. So the bound is the product of (b!)^k/2 over the steps, times 2 to the rank of those signs (proofs/groups.md).
    /// </remarks>
    /// <param name="degree">The number of points.</param>
    /// <param name="generators">The generators.</param>
    /// <param name="findBlocks">Whether to look for blocks, which takes time quadratic in an orbit's length.</param>
    public static BigInteger? Of(int degree, IReadOnlyList<Permutation> generators, bool findBlocks = false)
    {
        if (generators.Count == 1)
        {
            return generators[0].Order;
        }

        List<int[]> orbits = Orbits.Of(degree, generators).FindAll(orbit => orbit.Length > 1);
        if (orbits.Count > LongestOrbit || orbits.Exists(orbit => orbit.Length > LongestOrbit))
        {
            return null;
        }

        // Each generator has one bit for each step, which is 1 if it is odd there.
        var signs = new BigInteger[generators.Count];
        BigInteger bound = 1;
        int[] partOf = new int[degree];
        foreach (int[] orbit in orbits)
        {
            List<int[]> singlePoints = [.. orbit.Select(point => new[] { point })];
            List<Permutation> action = Induced(generators, singlePoints, partOf);
            while (action[0].Degree > 1)
            {
                List<int[]> blocks = findBlocks ? SmallestBlocks(action) : [Permutation.Range(action[0].Degree)];
                bound *= BigInteger.Pow(Integers.Factorial(blocks[0].Length), blocks.Count) / 2;
                for (int g = 0; g < signs.Length; g++)
                {
                    signs[g] = (signs[g] << 1) + (action[g].IsEven ? 0 : 1);
                }

                action = Induced(action, blocks, partOf);
            }
        }

        return bound << Rank(signs);
    }

    /// <summary>The rank over GF(2) of rows of bits.</summary>
    private static int Rank(BigInteger[] rows)
    {
        List<BigInteger> basis = [];
        foreach (BigInteger row in rows)
        {
            // Adding a known row lowers the number exactly when it clears that row's leading bit.
            BigInteger rest = row;
            foreach (BigInteger known in basis)
            {
                rest = BigInteger.Min(rest, rest ^ known);
            }

            if (!rest.IsZero)
            {
                basis.Add(rest);
            }
        }

        return basis.Count;
    }

    /// <summary>The action on disjoint sets that the generators permute. The last argument is scratch space.</summary>
    private static List<Permutation> Induced(IReadOnlyList<Permutation> generators, List<int[]> parts, int[] partOf)
    {
        for (int k = 0; k < parts.Count; k++)
        {
            foreach (int point in parts[k])
            {
                partOf[point] = k;
            }
        }

        List<Permutation> action = [];
        foreach (Permutation generator in generators)
        {
            int[] images = new int[parts.Count];
            for (int k = 0; k < images.Length; k++)
            {
                images[k] = partOf[generator[parts[k][0]]];
            }

            action.Add(Permutation.Wrap(images));
        }

        return action;
    }

    /// <summary>A system of smallest blocks with more than one point, for a group with a single orbit.</summary>
    private static List<int[]> SmallestBlocks(List<Permutation> generators)
    {
        int degree = generators[0].Degree;
        OrbitPartition? best = null;
        int bestSize = int.MaxValue;
        for (int partner = 1; partner < degree && bestSize > 2; partner++)
        {
            Work.Checkpoint();
            if (FinestBlocksJoining(partner, generators, smallerThan: bestSize) is { } blocks)
            {
                best = blocks;
                bestSize = blocks.Size(0);
            }
        }

        return [.. Enumerable.Range(0, degree).GroupBy(best!.Find).Select(block => block.ToArray())];
    }

    /// <summary>
    /// The finest block system in which point 0 shares a block with a partner; null if its blocks are not smaller than a size.
    /// This is Atkinson's method: whenever two points are joined, their images under each generator must be joined too.
    /// </summary>
    private static OrbitPartition? FinestBlocksJoining(int partner, List<Permutation> generators, int smallerThan)
    {
        var blocks = new OrbitPartition(generators[0].Degree);
        Queue<(int A, int B)> toJoin = new([(0, partner)]);
        while (toJoin.TryDequeue(out (int A, int B) pair))
        {
            if (blocks.Together(pair.A, pair.B))
            {
                continue;
            }

            blocks.Join(pair.A, pair.B);
            if (blocks.Size(0) >= smallerThan)
            {
                return null;
            }

            foreach (Permutation generator in generators)
            {
                toJoin.Enqueue((generator[pair.A], generator[pair.B]));
            }
        }

        return blocks;
    }
}
