using Moves = System.Collections.Generic.Dictionary<int, int>;

namespace ExactSymId.Verifier;

/// <summary>Two proofs that generators give a whole symmetric or alternating group (proofs/orbit-counts.md). Failing them shows nothing.</summary>
internal static class FullGroup
{
    /// <summary>
    /// If the points form equal rows, and the group consists of all rearrangements of the rows, place by place, this may give one row.
    /// The proof: the group acts alike on all its orbits, a generator swaps just two points of each, and that swap's conjugates link a whole orbit.
    /// </summary>
    public static List<int>? RowOfSymmetricGroup(SparseGroup group, Allowance allowance)
    {
        int[] orbitOf = group.Orbits();
        Dictionary<int, int> sizes = orbitOf.CountBy(orbit => orbit).ToDictionary();
        Moves? swap = group.Generators.FirstOrDefault(generator => generator.Count == 2 * sizes.Count);
        if (swap is null || sizes.Values.Min() != sizes.Values.Max())
        {
            return null;
        }

        (int first, int second) = swap.First();
        List<int> row = [];
        foreach (int point in swap.Keys)
        {
            if (sizes.ContainsKey(orbitOf[point]) && ActsAlike(group, first, point, allowance))
            {
                sizes.Remove(orbitOf[point]);
                row.Add(point);
            }
        }

        if (sizes.Count > 0)
        {
            return null;
        }

        int[] blockOf = group.Blocks([(first, second)], allowance);
        return blockOf.AsSpan().Count(blockOf[first]) == group.Degree / row.Count ? row : null;
    }

    /// <summary>Jordan's theorem: with one orbit on n points, and an element with a cycle of prime length p, n/2 &lt; p ≤ n − 3, a group holds A_n.</summary>
    public static bool HoldsAlternatingGroup(int[][] generators, Allowance allowance)
    {
        int n = generators[0].Length;
        if (n < 8 || Permutations.Leaders(n, generators).AsSpan().ContainsAnyExcept(0))
        {
            return false;
        }

        // In A_n the cycle through a point is long about every second time, so a run of short ones ends the search.
        int shortRun = 0;
        foreach (int[] element in Permutations.Mixed(generators, allowance).Take(2000).TakeWhile(_ => shortRun < 100))
        {
            int length = 1;
            for (int point = element[0]; point != 0; point = element[point])
            {
                length++;
            }

            bool isLong = 2 * length > n && length <= n - 3;
            if (isLong && Primes.IsPrime(length))
            {
                return true;
            }

            shortRun = isLong ? 0 : shortRun + 1;
        }

        return false;
    }

    /// <summary>Whether some map from the orbit of a to that of b takes a to b, and commutes with every generator.</summary>
    private static bool ActsAlike(SparseGroup group, int a, int b, Allowance allowance)
    {
        Moves map = new() { [a] = b };
        Queue<int> waiting = new([a]);
        while (waiting.TryDequeue(out int point))
        {
            List<Moves> moving = group.Moving(point);
            allowance.Spend(64.0 * moving.Count);
            if (!moving.SequenceEqual(group.Moving(map[point])))
            {
                return false;
            }

            foreach (Moves generator in moving)
            {
                int required = generator[map[point]];
                if (map.TryAdd(generator[point], required))
                {
                    waiting.Enqueue(generator[point]);
                }
                else if (map[generator[point]] != required)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
