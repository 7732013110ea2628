namespace ExactSymId.Groups;

/// <summary>
/// The orbits of a growing set of permutations, by union–find: each orbit is a tree of points, and its root stands for it.
/// A search can mark an orbit as ruled out, and the mark passes to any orbit that is joined to it.
/// </summary>
internal sealed class OrbitPartition(int degree)
{
    /// <summary>Each point's parent in its tree. A root holds minus the size of its orbit instead.</summary>
    private readonly int[] parent = [.. Enumerable.Repeat(-1, degree)];

    /// <summary>For each root, the last round in which it was ruled out. Starting a new round clears all marks at once.</summary>
    private int[]? ruledOutIn;
    private int round = 1;

    /// <summary>The number of orbits.</summary>
    public int Count { get; private set; } = degree;

    public int Size(int point) => -parent[Find(point)];

    public bool Together(int a, int b) => Find(a) == Find(b);

    public void RuleOut(int point)
    {
        ruledOutIn ??= new int[parent.Length];
        ruledOutIn[Find(point)] = round;
    }

    public bool IsRuledOut(int point) => ruledOutIn?[Find(point)] == round;

    public void ClearMarks() => round++;

    /// <summary>Joins each point to its image.</summary>
    public void Add(Permutation generator)
    {
        for (int point = 0; point < parent.Length; point++)
        {
            if (generator[point] != point)
            {
                Join(point, generator[point]);
            }
        }
    }

    /// <summary>Joins each moved point to its image.</summary>
    public void Add(SparsePermutation generator)
    {
        for (int i = 0; i < generator.MovedPoints.Length; i++)
        {
            Join(generator.MovedPoints[i], generator.Images[i]);
        }
    }

    public void Join(int first, int second)
    {
        int a = Find(first);
        int b = Find(second);
        if (a != b)
        {
            parent[a] += parent[b];
            parent[b] = a;
            Count--;
            ruledOutIn?[a] = Math.Max(ruledOutIn[a], ruledOutIn[b]);
        }
    }

    /// <summary>The point that stands for an orbit.</summary>
    public int Find(int point)
    {
        while (parent[point] is int above and >= 0)
        {
            int grandparent = parent[above];
            if (grandparent < 0)
            {
                return above;
            }

            // Skipping a generation halves the path for later calls.
            parent[point] = grandparent;
            point = grandparent;
        }

        return point;
    }
}
