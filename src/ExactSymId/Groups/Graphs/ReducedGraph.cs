using System.Runtime.InteropServices;

namespace ExactSymId.Groups;

/// <summary>
/// A graph with its hanging trees and its twins folded away. Most symmetries of a real network are of these two kinds,
/// and they need no search. What remains is the <i>core</i>.
/// </summary>
/// <remarks>
/// A <i>leaf</i> is a vertex with one neighbour. <i>Twins</i> are vertices whose swap is an automorphism. Each step folds all leaves
/// into their neighbours, or each set of twins into one of them. A vertex keeps what it took in as its <see cref="Bundle"/>, and gets
/// a new colour that says exactly what that was. So vertices of one colour have bundles that match vertex by vertex. The automorphisms
/// of the graph are those of the core, moving whole bundles, times the interchanges inside bundles (proofs/groups.md).
/// </remarks>
internal sealed class ReducedGraph
{
    /// <summary>
    /// Folding twins can make new leaves and new twins, so it is repeated. Each pass reads the whole graph, and stopping early
    /// only leaves more to the search.
    /// </summary>
    private const int MaxPasses = 16;

    /// <summary>Stands for the kind of the edge between two twins that have none.</summary>
    private const long NoEdge = -1;

    // For each vertex: one incidence for each neighbour, its colour, its bundle, and how many of its neighbours remain.
    private readonly long[][] incidences;
    private readonly long[] colours;
    private readonly Bundle[] bundles;
    private readonly int[] degree;
    private readonly bool[] isFolded;

    /// <summary>Gives the colours. Each description begins with the number of the step, so that a new colour is never an old one.</summary>
    private readonly SequenceNumbering descriptions = new();
    private readonly SparseGroup group = new();
    private int[] remaining;
    private int step;

    private ReducedGraph(int vertexCount)
    {
        incidences = new long[vertexCount][];
        colours = new long[vertexCount];
        degree = new int[vertexCount];
        isFolded = new bool[vertexCount];
        remaining = Permutation.Range(vertexCount);
        bundles = Array.ConvertAll(remaining, Bundle.Of);
    }

    /// <summary>The automorphisms of a graph: reduces it, searches the core, and carries the result back.</summary>
    public static SparseGroup Automorphisms(IncidenceGraph graph)
    {
        var reduced = new ReducedGraph(graph.VertexCount);
        reduced.MergeParallelEdges(graph);
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            Work.Checkpoint();
            reduced.FoldTrees();
            if (!reduced.FoldTwins())
            {
                break;
            }
        }

        return reduced.Unfold(GraphComponents.Automorphisms(reduced.Core()));
    }

    /// <summary>Copies a graph so that all edges between two vertices are one edge, and loops are part of the colours.</summary>
    private void MergeParallelEdges(IncidenceGraph graph)
    {
        var mergedKinds = new SequenceNumbering();
        List<long> merged = [];
        for (int vertex = 0; vertex < incidences.Length; vertex++)
        {
            // Exchanging the halves of the incidences sorts them by neighbour, and then by kind.
            long[] byNeighbour = Array.ConvertAll(graph.Incidences[vertex], incidence => long.RotateLeft(incidence, 32));
            Array.Sort(byNeighbour);
            long[] kinds = Array.ConvertAll(byNeighbour, exchanged => (long)(uint)exchanged);
            int NeighbourAt(int place) => (int)(byNeighbour[place] >> 32);

            long loops = NoEdge;
            merged.Clear();
            int first = 0;
            while (first < kinds.Length)
            {
                int neighbour = NeighbourAt(first);
                int end = first + 1;
                while (end < kinds.Length && NeighbourAt(end) == neighbour)
                {
                    end++;
                }

                int kind = mergedKinds.NumberOf(kinds.AsSpan(first..end));
                if (neighbour == vertex)
                {
                    loops = kind;
                }
                else
                {
                    merged.Add(Incidence.Of(kind, neighbour));
                }

                first = end;
            }

            merged.Sort();
            incidences[vertex] = [.. merged];
            degree[vertex] = merged.Count;
            colours[vertex] = Colour(step, graph.Colours[vertex], loops);
        }
    }

    private int Colour(params ReadOnlySpan<long> description) => descriptions.NumberOf(description);

    /// <summary>Folds all leaves at once, then all the vertices that have become leaves, and so on.</summary>
    private void FoldTrees()
    {
        List<int> leaves = [.. Array.FindAll(remaining, vertex => degree[vertex] == 1)];
        while (leaves.Count > 0)
        {
            step++;
            ReadOnlySpan<Leaf> rest = CollectionsMarshal.AsSpan(SortByParent(leaves));
            leaves.Clear();
            while (!rest.IsEmpty)
            {
                int parent = rest[0].Parent;
                int count = CountLeading(rest, static (first, leaf) => leaf.Parent == first.Parent);
                FoldLeaves(parent, rest[..count]);
                rest = rest[count..];
                if (degree[parent] == 1)
                {
                    leaves.Add(parent);
                }
            }
        }

        DropFoldedVertices();
    }

    /// <summary>The leaves, sorted so that those of one parent, and among them the alike ones, stand together.</summary>
    private List<Leaf> SortByParent(List<int> leaves)
    {
        List<Leaf> sorted = [];
        Predicate<long> remains = Remains;
        foreach (int vertex in leaves)
        {
            // Of two leaves that are joined to each other, neither has a better claim to be the parent, so both stay.
            long edge = Array.Find(incidences[vertex], remains);
            int parent = Incidence.Neighbour(edge);
            if (degree[parent] > 1)
            {
                sorted.Add(new Leaf(parent, Incidence.Kind(edge), colours[vertex], vertex));
            }
        }

        sorted.Sort();
        return sorted;
    }

    private void FoldLeaves(int parent, ReadOnlySpan<Leaf> leaves)
    {
        degree[parent] -= leaves.Length;
        List<long> description = [step, colours[parent]];
        List<Bundle> parts = [bundles[parent]];
        while (!leaves.IsEmpty)
        {
            int count = CountLeading(leaves, static (first, leaf) => leaf.Kind == first.Kind && leaf.Colour == first.Colour);
            List<int> alike = new(count);
            foreach (Leaf leaf in leaves[..count])
            {
                alike.Add(leaf.Vertex);
                isFolded[leaf.Vertex] = true;
            }

            description.AddRange(leaves[0].Kind, leaves[0].Colour, count);
            parts.Add(BundleOfAlike(alike));
            leaves = leaves[count..];
        }

        colours[parent] = descriptions.NumberOf(description);
        bundles[parent] = Bundle.Row([.. parts], interchangeable: false);
    }

    /// <summary>The length of the run of leaves that belong with the first.</summary>
    private static int CountLeading(ReadOnlySpan<Leaf> leaves, Func<Leaf, Leaf, bool> belongsWith)
    {
        int count = 1;
        while (count < leaves.Length && belongsWith(leaves[0], leaves[count]))
        {
            count++;
        }

        return count;
    }

    /// <summary>Folds each set of twins into its first. False if there were none.</summary>
    private bool FoldTwins()
    {
        step++;
        List<List<int>> sets = SetsOfTwins();
        foreach (List<int> twins in sets)
        {
            int first = twins[0];
            colours[first] = Colour(step, colours[first], twins.Count, KindBetween(first, twins[1]));
            bundles[first] = BundleOfAlike(twins);
            foreach (int twin in twins.Skip(1))
            {
                isFolded[twin] = true;
                foreach (long incidence in incidences[twin])
                {
                    degree[Incidence.Neighbour(incidence)]--;
                }
            }
        }

        DropFoldedVertices();
        return sets.Count > 0;
    }

    /// <summary>
    /// Every largest set of two or more twins. Either no two of a set are joined, and they have equal incidences,
    /// or all are joined to each other, and the rest are found among the neighbours of the first.
    /// </summary>
    private List<List<int>> SetsOfTwins()
    {
        ulong[] hashes = new ulong[incidences.Length];
        foreach (int vertex in remaining)
        {
            foreach (long incidence in incidences[vertex])
            {
                hashes[vertex] += Incidence.Hash((ulong)incidence);
            }
        }

        var neighbourhoods = new SequenceNumbering();
        List<List<int>> sets = [];
        List<long> description = [];
        bool[] isPlaced = new bool[incidences.Length];
        foreach (int vertex in remaining)
        {
            if (isPlaced[vertex])
            {
                continue;
            }

            description.Clear();
            description.Add(colours[vertex]);
            description.AddRange(incidences[vertex]);
            int number = neighbourhoods.NumberOf(description);
            if (number == sets.Count)
            {
                sets.Add([]);
            }

            sets[number].Add(vertex);
            foreach (long edge in incidences[vertex])
            {
                if (LeadsToTwin(vertex, edge, hashes))
                {
                    sets[number].Add(Incidence.Neighbour(edge));
                    isPlaced[Incidence.Neighbour(edge)] = true;
                }
            }
        }

        return sets.FindAll(set => set.Count > 1);
    }

    /// <summary>Whether the ends of an edge are twins: it looks the same from both, and their other incidences are equal.</summary>
    private bool LeadsToTwin(int vertex, long edge, ulong[] hashes)
    {
        int other = Incidence.Neighbour(edge);
        long edgeBack = Incidence.Redirect(edge, vertex);

        // The hashes turn nearly all other pairs away at once.
        bool mayBeTwins = hashes[vertex] - Incidence.Hash((ulong)edge) == hashes[other] - Incidence.Hash((ulong)edgeBack);
        if (!mayBeTwins || colours[vertex] != colours[other])
        {
            return false;
        }

        long[] expected = [.. incidences[vertex]];
        expected.AsSpan().Replace(edge, edgeBack);
        Array.Sort(expected);
        return expected.AsSpan().SequenceEqual(incidences[other]);
    }

    private long KindBetween(int vertex, int other)
    {
        int place = Array.FindIndex(incidences[vertex], incidence => Incidence.Neighbour(incidence) == other);
        return place < 0 ? NoEdge : Incidence.Kind(incidences[vertex][place]);
    }

    /// <summary>Bundles some interchangeable vertices, and counts their arrangements into the order of the group.</summary>
    private Bundle BundleOfAlike(List<int> vertices)
    {
        group.CountArrangementsOf(vertices.Count);
        return Bundle.Row([.. vertices.ConvertAll(vertex => bundles[vertex])], interchangeable: true);
    }

    private bool Remains(long incidence) => !isFolded[Incidence.Neighbour(incidence)];

    private void DropFoldedVertices()
    {
        remaining = Array.FindAll(remaining, vertex => !isFolded[vertex]);
        foreach (int vertex in remaining)
        {
            if (degree[vertex] < incidences[vertex].Length)
            {
                incidences[vertex] = Array.FindAll(incidences[vertex], Remains);
            }
        }
    }

    /// <summary>The graph on the remaining vertices, numbered from 0.</summary>
    private IncidenceGraph Core()
    {
        int[] newNumber = new int[incidences.Length];
        for (int i = 0; i < remaining.Length; i++)
        {
            newNumber[remaining[i]] = i;
        }

        return new IncidenceGraph(incidences, colours).Induced(remaining, newNumber);
    }

    /// <summary>The group of the whole graph, from that of the core.</summary>
    private SparseGroup Unfold(SparseGroup ofCore)
    {
        Bundle[] coreBundles = Array.ConvertAll(remaining, vertex => bundles[vertex]);
        int[] layout = Bundle.Row(coreBundles, interchangeable: false).LayOut();
        var coreOrbits = new OrbitPartition(remaining.Length);
        group.OrderFactors.AddRange(ofCore.OrderFactors);
        foreach (SparsePermutation generator in ofCore.Generators)
        {
            List<int> points = VerticesOf(generator.MovedPoints, coreBundles, layout);
            List<int> images = VerticesOf(generator.Images, coreBundles, layout);
            group.Generators.Add(SparsePermutation.FromMoves(layout.Length, [.. points], [.. images]));
            coreOrbits.Add(generator);
        }

        // Of bundles that the group can exchange, one is enough: the interchanges inside the others are conjugates of its own.
        Stack<Bundle> waiting = new(coreBundles.Where((_, vertex) => coreOrbits.Find(vertex) == vertex));
        while (waiting.TryPop(out Bundle? bundle))
        {
            if (bundle.PartsAreInterchangeable)
            {
                ReadOnlySpan<int> vertices = layout.AsSpan(bundle.Start, bundle.Size);
                group.Generators.AddRange(SparsePermutation.Interchanging(layout.Length, vertices, bundle.Parts[0].Size));
                waiting.Push(bundle.Parts[0]);
                continue;
            }

            foreach (Bundle part in bundle.Parts)
            {
                waiting.Push(part);
            }
        }

        return group;
    }

    private static List<int> VerticesOf(ReadOnlySpan<int> coreVertices, Bundle[] coreBundles, int[] layout)
    {
        List<int> vertices = [];
        foreach (int coreVertex in coreVertices)
        {
            Bundle bundle = coreBundles[coreVertex];
            vertices.AddRange(layout.AsSpan(bundle.Start, bundle.Size));
        }

        return vertices;
    }

    /// <summary>A leaf, with its neighbour, the kind of the edge to it, and its own colour. Leaves sort by these, in this order.</summary>
    private readonly record struct Leaf(int Parent, long Kind, long Colour, int Vertex) : IComparable<Leaf>
    {
        public int CompareTo(Leaf other)
        {
            if (Parent != other.Parent)
            {
                return Parent.CompareTo(other.Parent);
            }

            if (Kind != other.Kind)
            {
                return Kind.CompareTo(other.Kind);
            }

            return Colour != other.Colour ? Colour.CompareTo(other.Colour) : Vertex.CompareTo(other.Vertex);
        }
    }
}
