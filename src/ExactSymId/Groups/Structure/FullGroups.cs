using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// Proves that generators give a whole symmetric or alternating group. Those have the longest stabiliser chains of all,
/// and need none once they are known (proofs/orbit-counts.md).
/// </summary>
internal static class FullGroups
{
    /// <summary>How many random elements are tried. In a full group on n points, about one in 2·ln n gives a proof.</summary>
    private const int Tries = 500;

    /// <summary>In a full group about every second element has the long cycle, so this many in a row without one end the tries.</summary>
    private const int Patience = 60;

    /// <summary>
    /// Tests whether the points form equal rows, which the group rearranges in every way and place by place. That holds when it acts
    /// alike on all its orbits, one generator swaps just two rows, and the conjugates of that swap link all the rows.
    /// </summary>
    /// <returns>The points of one row, or null if the test fails.</returns>
    public static int[]? FindSymmetricRow(int degree, SparsePermutation[] generators)
    {
        var orbits = new OrbitPartition(degree);
        Array.ForEach(generators, orbits.Add);
        SparsePermutation? swap = Array.Find(generators, generator => generator.MovedPoints.Length == 2 * orbits.Count);
        if (swap is null)
        {
            return null;
        }

        int first = swap.MovedPoints[0];
        int rowCount = orbits.Size(first);
        if ((long)rowCount * orbits.Count != degree)
        {
            return null;
        }

        // The swap moves the rest of the first point's row too, so it offers two candidates in each orbit.
        var moves = new MoveTable(degree, generators);
        bool[] orbitIsMatched = new bool[degree];
        List<int> row = [];
        foreach (int point in swap.MovedPoints)
        {
            int orbit = orbits.Find(point);
            if (!orbitIsMatched[orbit] && orbits.Size(point) == rowCount && MoveAlike(moves, first, point))
            {
                orbitIsMatched[orbit] = true;
                row.Add(point);
            }
        }

        bool isSymmetric = row.Count == orbits.Count && moves.BlocksJoining([(first, swap[first])]).Size(first) == rowCount;
        return isSymmetric ? [.. row] : null;
    }

    /// <summary>
    /// By Jordan's theorem, a group with one orbit on n points holds the alternating group if some element has a cycle of prime length p
    /// with n/2 &lt; p ≤ n − 3. Random elements are searched for one. Null if none is found.
    /// </summary>
    public static NamedShape? Recognise(Permutation[] generators)
    {
        int degree = generators[0].Degree;
        if (degree < 8 || Orbits.Of(degree, generators).Count > 1)
        {
            return null;
        }

        var elements = new ProductReplacement<Permutation>(generators, (a, b) => a * b, new RandomSource(RandomSource.DefaultSeed), warmUp: 30);
        int shortInARow = 0;
        for (int attempt = 0; attempt < Tries && shortInARow < Patience; attempt++)
        {
            Work.Checkpoint();
            int length = LengthOfFirstCycle(elements.Next());
            bool isLong = 2 * length > degree && length <= degree - 3;
            if (isLong && Integers.IsPrime(length))
            {
                bool allAreEven = Array.TrueForAll(generators, generator => generator.IsEven);
                return new NamedShape(allAreEven ? GroupFamily.Alternating : GroupFamily.Symmetric, degree);
            }

            shortInARow = isLong ? 0 : shortInARow + 1;
        }

        return null;
    }

    /// <summary>Whether matching two points extends to a map between their orbits that commutes with every generator.</summary>
    private static bool MoveAlike(MoveTable moves, int first, int second)
    {
        Dictionary<int, int> partnerOf = new() { [first] = second };
        Stack<int> waiting = new([first]);
        while (waiting.TryPop(out int point))
        {
            ReadOnlySpan<MoveTable.Move> ofPoint = moves.From(point);
            ReadOnlySpan<MoveTable.Move> ofPartner = moves.From(partnerOf[point]);
            if (ofPoint.Length != ofPartner.Length)
            {
                return false;
            }

            for (int i = 0; i < ofPoint.Length; i++)
            {
                if (partnerOf.TryAdd(ofPoint[i].Image, ofPartner[i].Image))
                {
                    waiting.Push(ofPoint[i].Image);
                }

                if (ofPoint[i].Generator != ofPartner[i].Generator || partnerOf[ofPoint[i].Image] != ofPartner[i].Image)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static int LengthOfFirstCycle(Permutation element)
    {
        int length = 1;
        for (int point = element[0]; point != 0; point = element[point])
        {
            length++;
        }

        return length;
    }
}
