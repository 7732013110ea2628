using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactSymId.Groups;

/// <summary>
/// A graph with its hanging trees and its twins folded away. Most symmetries of a real network are of these two kinds,
/// and they need no search. What remains is the <i>core</i>.
/// </summary>
/// <remarks>
/// A <i>leaf</i> is a vertex with one neighbour. <i>Twins</i> are vertices whose swap is an automorphism. Each step folds all leaves
/// into their neighbours, or each set of twins into one of them. A vertex keeps what it took in as its bundle (<see cref="Bundles"/>), and gets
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

    /// <summary>New colours begin here, above all that a <see cref="ColouredGraph"/> gives.</summary>
    private const long FirstNewColour = 1L << 40;

    private const int None = -1;

    private readonly Bundles bundles;

    /// <summary>Gives the colours. Each description begins with the number of the step, so that a new colour is never an old one.</summary>
    private readonly SequenceNumbering descriptions = new();
    private readonly List<long> description = [];

    // The graph that remains, with one incidence for each neighbour, and the bundle of each of its vertices.
    private IncidenceGraph graph;
    private int[] bundleOf;
    private int step;

    private ReducedGraph(IncidenceGraph whole)
    {
        graph = whole with { Colours = [.. whole.Colours] };
        bundles = new Bundles(whole.VertexCount);
        bundleOf = Permutation.Range(whole.VertexCount);
    }

    /// <summary>The automorphisms of a graph: reduces it, searches the core, and carries the result back.</summary>
    public static SparseGroup Automorphisms(IncidenceGraph graph)
    {
        var reduced = new ReducedGraph(graph);
        if (!IsSimple(graph.Incidences))
        {
            reduced.MergeParallelEdges();
        }

        for (int pass = 0; pass < MaxPasses; pass++)
        {
            Work.Checkpoint();
            reduced.FoldTrees();
            if (!reduced.FoldTwins())
            {
                break;
            }
        }

        return reduced.bundles.Unfold(reduced.bundleOf, GraphComponents.Automorphisms(reduced.graph));
    }

    /// <summary>Whether there are no loops and no parallel edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsSimple(IncidenceLists incidences)
    {
        // Each vertex leaves its mark, its number plus 1, on its neighbours. A loop is listed twice, so it meets that mark too.
        int[] markedBy = new int[incidences.VertexCount];
        for (int vertex = 0; vertex < markedBy.Length; vertex++)
        {
            foreach (long incidence in incidences[vertex])
            {
                ref int mark = ref markedBy[Incidence.Neighbour(incidence)];
                if (mark == vertex + 1)
                {
                    return false;
                }

                mark = vertex + 1;
            }
        }

        return true;
    }

    /// <summary>Makes all edges between two vertices one edge, and loops a part of the colours.</summary>
    private void MergeParallelEdges()
    {
        var mergedKinds = new SequenceNumbering();
        List<long> merged = [];
        int[] starts = new int[graph.VertexCount + 1];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            // Exchanging the halves of the incidences sorts them by neighbour, and then by kind.
            long[] byNeighbour = Array.ConvertAll(graph.Incidences[vertex].ToArray(), incidence => long.RotateLeft(incidence, 32));
            Array.Sort(byNeighbour);
            long[] kinds = Array.ConvertAll(byNeighbour, exchanged => (long)(uint)exchanged);
            int NeighbourAt(int place) => (int)(byNeighbour[place] >> 32);

            long loops = NoEdge;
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

            starts[vertex + 1] = merged.Count;
            graph.Colours[vertex] = NewColour(step, graph.Colours[vertex], loops);
        }

        graph = graph with { Incidences = new IncidenceLists(starts, [.. merged]) };
    }

    private long NewColour(params ReadOnlySpan<long> described) => FirstNewColour + descriptions.NumberOf(described);

    /// <summary>Folds all leaves at once, then all the vertices that have become leaves, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FoldTrees()
    {
        var states = new TreeState[graph.VertexCount];
        List<int> leaves = [];
        for (int vertex = 0; vertex < states.Length; vertex++)
        {
            ref TreeState state = ref states[vertex];
            state.FirstLeaf = None;
            foreach (long incidence in graph.Incidences[vertex])
            {
                state.Degree++;
                state.Neighbours ^= Incidence.Neighbour(incidence);
            }

            if (state.Degree == 1)
            {
                leaves.Add(vertex);
            }
        }

        bool[] isFolded = new bool[states.Length];
        List<int> parents = [];
        List<Leaf> ofParent = [];
        while (leaves.Count > 0)
        {
            step++;
            foreach (int leaf in leaves)
            {
                // Of two leaves that are joined to each other, neither has a better claim to be the parent, so both stay.
                int parent = states[leaf].Neighbours;
                if (states[parent].Degree > 1)
                {
                    if (states[parent].FirstLeaf == None)
                    {
                        parents.Add(parent);
                    }

                    states[leaf].NextLeaf = states[parent].FirstLeaf;
                    states[parent].FirstLeaf = leaf;
                }
            }

            leaves.Clear();
            foreach (int parent in parents)
            {
                ofParent.Clear();
                for (int leaf = states[parent].FirstLeaf; leaf != None; leaf = states[leaf].NextLeaf)
                {
                    ofParent.Add(new Leaf(KindBetween(leaf, parent), graph.Colours[leaf], leaf));
                    isFolded[leaf] = true;
                    states[parent].Neighbours ^= leaf;
                }

                FoldLeaves(parent, CollectionsMarshal.AsSpan(ofParent));
                states[parent].FirstLeaf = None;
                states[parent].Degree -= ofParent.Count;
                if (states[parent].Degree == 1)
                {
                    leaves.Add(parent);
                }
            }

            parents.Clear();
        }

        Drop(isFolded);
    }

    /// <summary>Appends the leaves to their parent's bundle, with the alike ones together, and gives the parent its new colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FoldLeaves(int parent, Span<Leaf> leaves)
    {
        Sort(leaves);
        description.Clear();
        description.Add(step);
        description.Add(graph.Colours[parent]);
        while (!leaves.IsEmpty)
        {
            int count = 1;
            while (count < leaves.Length && leaves[count].Kind == leaves[0].Kind && leaves[count].Colour == leaves[0].Colour)
            {
                count++;
            }

            if (count > 1)
            {
                bundles.BeginRow(bundleOf[leaves[0].Vertex], count);
            }

            foreach (Leaf leaf in leaves[..count])
            {
                bundles.Append(bundleOf[parent], bundleOf[leaf.Vertex]);
            }

            description.Add(leaves[0].Kind);
            description.Add(leaves[0].Colour);
            description.Add(count);
            leaves = leaves[count..];
        }

        graph.Colours[parent] = NewColour(CollectionsMarshal.AsSpan(description));
    }

    /// <summary>Most parents have one leaf, or leaves that are all alike, and those need no sorting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sort(Span<Leaf> leaves)
    {
        for (int i = 1; i < leaves.Length; i++)
        {
            if (leaves[i].CompareTo(leaves[i - 1]) < 0)
            {
                leaves.Sort();
                return;
            }
        }
    }

    /// <summary>Folds each set of twins into its first. False if there were none.</summary>
    private bool FoldTwins()
    {
        int[] firsts = Twins.Firsts(graph);
        if (!firsts.AsSpan().ContainsAnyExcept(Twins.None))
        {
            return false;
        }

        step++;
        bool[] isFolded = Array.ConvertAll(firsts, first => first != Twins.None);
        foreach (IGrouping<int, int> others in Enumerable.Range(0, firsts.Length).Where(vertex => isFolded[vertex]).GroupBy(vertex => firsts[vertex]))
        {
            int first = others.Key;
            int count = 1 + others.Count();
            graph.Colours[first] = NewColour(step, graph.Colours[first], count, KindBetween(first, others.First()));
            bundles.BeginRow(bundleOf[first], count);
            foreach (int twin in others)
            {
                bundles.Append(bundleOf[first], bundleOf[twin]);
            }
        }

        Drop(isFolded);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long KindBetween(int vertex, int other)
    {
        foreach (long incidence in graph.Incidences[vertex])
        {
            if (Incidence.Neighbour(incidence) == other)
            {
                return Incidence.Kind(incidence);
            }
        }

        return NoEdge;
    }

    /// <summary>Takes the folded vertices out of the graph, and numbers the others from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drop(bool[] isFolded)
    {
        int[] remaining = new int[isFolded.AsSpan().Count(false)];
        if (remaining.Length == isFolded.Length)
        {
            return;
        }

        int[] newNumber = new int[isFolded.Length];
        int count = 0;
        for (int vertex = 0; vertex < isFolded.Length; vertex++)
        {
            newNumber[vertex] = isFolded[vertex] ? None : count;
            if (!isFolded[vertex])
            {
                remaining[count++] = vertex;
            }
        }

        graph = graph.Induced(remaining, newNumber);
        Permutation.Compose(bundleOf, remaining, remaining);
        bundleOf = remaining;
    }

    /// <summary>What is kept for each vertex while the trees are folded.</summary>
    private struct TreeState
    {
        /// <summary>How many neighbours remain.</summary>
        public int Degree;

        /// <summary>The exclusive or of those neighbours. For a leaf that is its one neighbour.</summary>
        public int Neighbours;

        // The leaves of one parent form a linked list, from the parent's first leaf through each leaf's next.
        public int FirstLeaf;
        public int NextLeaf;
    }

    /// <summary>A leaf, with the kind of its edge and its own colour. Leaves sort by those two, and are alike if both agree.</summary>
    private readonly record struct Leaf(long Kind, long Colour, int Vertex) : IComparable<Leaf>
    {
        public int CompareTo(Leaf other) => Kind != other.Kind ? Kind.CompareTo(other.Kind) : Colour.CompareTo(other.Colour);
    }
}
