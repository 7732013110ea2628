namespace ExactSymId.Groups;

/// <summary>The automorphisms of a coloured graph, by individualisation and refinement.</summary>
/// <remarks>
/// <para>
/// To <i>individualise</i> a vertex is to give it a cell of its own in an <see cref="OrderedPartition"/>, which is then refined.
/// The choices of vertices form a tree, and at a <i>leaf</i> every vertex is alone in its cell. The search first follows one path
/// to a leaf. Only the identity fixes all the vertices chosen on this <i>first path</i>, so they are a base of the group.
/// </para>
/// <para>
/// An automorphism takes the first path to another path with the same traces, and can be read off the two leaves. So the search goes
/// back up the first path. At each level it tries the other vertices of the cell in place of the base vertex, and below each it finds
/// one such leaf or shows that there is none. That gives the base vertex's whole orbit, and generators (proofs/groups.md).
/// </para>
/// </remarks>
internal sealed class AutomorphismSearch
{
    /// <summary>A failure that cost this many nodes is worth a search for the stabiliser of its node, to prune the siblings.</summary>
    private const int CostlyFailure = 40;

    /// <summary>How deep such searches may nest.</summary>
    private const int MaxNesting = 50;

    /// <summary>With more levels than this still to go, a further kind of guess is tried, to save the way down to a leaf.</summary>
    private const int FarFromLeaf = 32;

    /// <summary>That guess is tried at each of this many steps off the first path, and then whenever their number doubles.</summary>
    private const int EagerGuesses = 16;

    private readonly IncidenceLists incidences;
    private readonly OrderedPartition partition;
    private readonly int points;
    private readonly int nesting;
    private readonly int costlyFailure;
    private readonly List<Level> path;
    private readonly AutomorphismGuesser guesser;

    /// <summary>The orbits under the automorphisms found so far.</summary>
    private readonly OrbitPartition orbits;
    private readonly List<BaseOrbit> found = [];
    private long movedPoints;
    private long nodes;

    private AutomorphismSearch(
        IncidenceLists incidences,
        OrderedPartition partition,
        List<Level> path,
        int points,
        int nesting,
        int costlyFailure)
    {
        this.incidences = incidences;
        this.partition = partition;
        this.path = path;
        this.points = points;
        this.nesting = nesting;
        this.costlyFailure = costlyFailure;
        guesser = new AutomorphismGuesser(incidences, partition);
        orbits = new OrbitPartition(incidences.VertexCount);
    }

    /// <summary>The group that the automorphisms induce on the first vertices, ready to become a stabiliser chain.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="points">How many vertices count. Automorphisms must keep them apart from the rest, whatever their colours.</param>
    /// <param name="costlyFailure">Tests lower it to reach the nested searches.</param>
    public static StrongGenerators Find(ColouredGraph graph, int points, int costlyFailure = CostlyFailure)
    {
        IncidenceGraph apart = graph.WithFirstApart(points);
        AutomorphismSearch search = Run(apart.Incidences, OrderedPartition.Equitable(apart), points, nesting: 0, costlyFailure);
        var group = new StrongGenerators(points);
        foreach (BaseOrbit orbit in search.found)
        {
            orbit.Generators.ForEach(generator => group.Add(generator.ToPermutation()));
            group.CloseLevel(orbit.Vertex, orbit.Size);
        }

        return group;
    }

    /// <summary>The whole group of a graph, with sparse generators.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="equitable">Its refined partition, if that is at hand.</param>
    public static SparseGroup FindSparse(IncidenceGraph graph, OrderedPartition? equitable = null)
    {
        equitable ??= OrderedPartition.Equitable(graph);
        AutomorphismSearch search = Run(graph.Incidences, equitable, graph.VertexCount, nesting: 0, CostlyFailure);
        var group = new SparseGroup();
        foreach (BaseOrbit orbit in search.found)
        {
            group.Generators.AddRange(orbit.Generators);
            group.OrderFactors.Add(orbit.Size);
        }

        return group;
    }

    /// <summary>Finds how the automorphisms that keep a partition act on its first positions. The cells are left as they stood.</summary>
    private static AutomorphismSearch Run(IncidenceLists incidences, OrderedPartition partition, int points, int nesting, int costlyFailure)
    {
        List<Level> path = FollowFirstPath(partition, points);
        var search = new AutomorphismSearch(incidences, partition, path, points, nesting, costlyFailure);
        int[] scratch = new int[incidences.VertexCount];
        for (int level = path.Count - 1; level >= 0; level--)
        {
            // The cells of the vertices that count were chosen first, so the deeper levels fix all of them and can be skipped.
            partition.Undo(path[level].Mark);
            if (path[level].Cell < points)
            {
                search.CompleteOrbit(level, scratch);
            }
        }

        return search;
    }

    private static List<Level> FollowFirstPath(OrderedPartition partition, int points)
    {
        List<Level> path = [];
        var chooser = new CellChooser(partition, preferredBefore: points);
        while (chooser.Next() is int cell)
        {
            var level = new Level(cell, partition.Cell(cell)[0], partition.Mark, Trace: []);
            partition.Individualize(level.Vertex, level.Trace, record: true);
            path.Add(level);
        }

        return path;
    }

    /// <summary>Settles, for each vertex of a level's cell, whether it is an image of the base vertex.</summary>
    private void CompleteOrbit(int level, int[] scratch)
    {
        (int cell, int vertex, int mark, _) = path[level];

        // The search reorders the cell, so the loop runs over a copy.
        Span<int> candidates = scratch.AsSpan(0, partition.Cell(cell).Length);
        partition.Cell(cell).CopyTo(candidates);
        List<SparsePermutation> generators = [];
        orbits.ClearMarks();
        foreach (int image in candidates)
        {
            if (orbits.Together(vertex, image) || orbits.IsRuledOut(image))
            {
                continue;
            }

            Work.Report("Searching for automorphisms", nesting == 0 ? path.Count - 1 - level : 0, nesting == 0 ? path.Count : 0);
            SparsePermutation? automorphism = FindAutomorphism(level, image);
            partition.Undo(mark);
            if (automorphism is null)
            {
                orbits.RuleOut(image);
                continue;
            }

            orbits.Add(automorphism);
            generators.Add(automorphism.OnFirst(points));
            movedPoints += generators[^1].MovedPoints.Length;
            GroupLimits.CheckGenerators(movedPoints, entriesOfEach: 1);
            if (orbits.Size(vertex) == candidates.Length)
            {
                break;
            }
        }

        found.Add(new BaseOrbit(vertex, orbits.Size(vertex), generators));
    }

    /// <summary>An automorphism that fixes the earlier base vertices and takes a level's own to an image; null if there is none.</summary>
    private SparsePermutation? FindAutomorphism(int top, int image)
    {
        if (!Step(top, image))
        {
            return null;
        }

        SparsePermutation? automorphism = Guess(top, top);
        if (automorphism is not null || top + 1 == path.Count)
        {
            return automorphism;
        }

        // Go depth first through the tree below. The stack holds one node for each level after the top.
        Stack<Node> stack = new();
        stack.Push(new Node(partition.Mark, nodes));
        while (stack.TryPeek(out Node? node))
        {
            int level = top + stack.Count;
            partition.Undo(node.Mark);
            if (NextChild(node, level) is not int child)
            {
                stack.Pop();
            }
            else if (Step(level, child))
            {
                automorphism = Guess(top, level);
                if (automorphism is not null)
                {
                    return automorphism;
                }

                if (level + 1 < path.Count)
                {
                    stack.Push(new Node(partition.Mark, nodes));
                }
            }
        }

        return null;
    }

    /// <summary>Individualises a vertex in place of a level's base vertex. False if the refinement then goes differently.</summary>
    private bool Step(int level, int vertex)
    {
        nodes++;
        return partition.Individualize(vertex, path[level].Trace, record: false);
    }

    /// <summary>Tries the guesses that are worth their cost at a level, on a branch that left the first path at the top.</summary>
    private SparsePermutation? Guess(int top, int level)
    {
        int mark = path[top].Mark;
        int stepsTaken = level - top + 1;
        int stepsLeft = path.Count - 1 - level;
        if ((stepsTaken == 1 || stepsLeft == 0) && guesser.MatchInOrder(mark) is { } automorphism)
        {
            return automorphism;
        }

        bool isDue = stepsTaken <= EagerGuesses || BitOperations.IsPow2(stepsTaken);
        return isDue && stepsLeft > FarFromLeaf ? guesser.CloseChains(mark) : null;
    }

    /// <summary>The next vertex to try at a node whose earlier children all failed, or null if none is left.</summary>
    private int? NextChild(Node node, int level)
    {
        (int cell, int baseVertex, _, _) = path[level];
        if (partition.CellAt(cell) != cell || partition.Cell(cell).Length < 2)
        {
            // Only a collision of hashes lets the traces agree although the cells do not.
            return null;
        }

        if (node.Tried.Count == 0)
        {
            // Keeping the first path's vertex where possible gives automorphisms that move little.
            node.Tried.Add(partition.CellOf(baseVertex) == cell ? baseVertex : partition.Cell(cell)[0]);
            return node.Tried[0];
        }

        // Children that an automorphism of this node relates fail together. After a costly failure it pays to find those orbits.
        if (node.Orbits is null && nodes - node.NodesBeforeChild > costlyFailure && nesting < MaxNesting)
        {
            node.Orbits = Run(incidences, partition, incidences.VertexCount, nesting + 1, costlyFailure).orbits;
            node.Orbits.ClearMarks();
            node.Tried.ForEach(node.Orbits.RuleOut);
        }

        node.Waiting ??= new Queue<int>(partition.Cell(cell).ToArray());
        while (node.Waiting.TryDequeue(out int vertex))
        {
            bool isSettled = vertex == node.Tried[0] || (node.Orbits is not null && node.Orbits.IsRuledOut(vertex));
            if (!isSettled)
            {
                node.Tried.Add(vertex);
                node.Orbits?.RuleOut(vertex);
                node.NodesBeforeChild = nodes;
                return vertex;
            }
        }

        return null;
    }

    /// <summary>One step of the first path: its cell, the base vertex chosen there, the mark before it, and the trace after it.</summary>
    private sealed record Level(int Cell, int Vertex, int Mark, List<ulong> Trace);

    /// <summary>A base vertex, the size of its orbit when the earlier ones are fixed, and the generators that were found for it.</summary>
    private sealed record BaseOrbit(int Vertex, int Size, List<SparsePermutation> Generators);

    /// <summary>A node of the tree, off the first path.</summary>
    private sealed class Node(int mark, long nodes)
    {
        public int Mark => mark;

        /// <summary>The count of all nodes when the latest child was entered, which tells what its failure cost.</summary>
        public long NodesBeforeChild { get; set; } = nodes;

        public List<int> Tried { get; } = [];

        /// <summary>The vertices still to try, once the first has failed.</summary>
        public Queue<int>? Waiting { get; set; }

        /// <summary>The orbits of the node's stabiliser, once they are known.</summary>
        public OrbitPartition? Orbits { get; set; }
    }
}
