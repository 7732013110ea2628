namespace ExactSymId.Groups;

/// <summary>Sparse generators, filed by the points that they move. A walk from a point then meets only the generators that matter there.</summary>
internal sealed class MoveTable
{
    /// <summary>The moves of point p lie from starts[p] up to starts[p + 1].</summary>
    private readonly int[] starts;
    private readonly Move[] moves;

    public MoveTable(int degree, IReadOnlyList<SparsePermutation> generators)
    {
        Generators = generators;
        starts = new int[degree + 1];
        foreach (SparsePermutation generator in generators)
        {
            foreach (int point in generator.MovedPoints)
            {
                starts[point]++;
            }
        }

        // Make each entry the end of its point's range. Filling the ranges from the back then leaves it at the start.
        for (int point = 0; point < degree; point++)
        {
            starts[point + 1] += starts[point];
        }

        moves = new Move[starts[degree]];
        for (int g = generators.Count - 1; g >= 0; g--)
        {
            SparsePermutation generator = generators[g];
            for (int i = 0; i < generator.MovedPoints.Length; i++)
            {
                moves[--starts[generator.MovedPoints[i]]] = new Move(g, generator.Images[i]);
            }
        }
    }

    public IReadOnlyList<SparsePermutation> Generators { get; }

    public int Degree => starts.Length - 1;

    /// <summary>The generators that move a point, by rising number, with its images.</summary>
    public ReadOnlySpan<Move> From(int point) => moves.AsSpan(starts[point]..starts[point + 1]);

    /// <summary>
    /// The finest partition into blocks, which the generators take to each other, in which each given pair of points shares a block.
    /// This is Atkinson's method: whenever two points are joined, their images under each generator must be joined too.
    /// </summary>
    public OrbitPartition BlocksJoining(IEnumerable<(int A, int B)> pairs)
    {
        var blocks = new OrbitPartition(Degree);
        Stack<(int A, int B)> toJoin = new(pairs);
        while (toJoin.TryPop(out (int A, int B) pair))
        {
            if (blocks.Together(pair.A, pair.B))
            {
                continue;
            }

            blocks.Join(pair.A, pair.B);
            foreach (Move move in From(pair.A))
            {
                toJoin.Push((move.Image, Generators[move.Generator][pair.B]));
            }

            // The generators that move both points have been dealt with.
            foreach (Move move in From(pair.B))
            {
                if (Generators[move.Generator][pair.A] == pair.A)
                {
                    toJoin.Push((pair.A, move.Image));
                }
            }
        }

        return blocks;
    }

    /// <summary>The number of a generator, and where it takes a point.</summary>
    internal readonly record struct Move(int Generator, int Image);
}
