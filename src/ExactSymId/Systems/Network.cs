using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>An edge between two vertices, which count from 0. In a directed network it leads from the first to the second.</summary>
/// <param name="From">The first end.</param>
/// <param name="To">The second end, which in a loop is the first again.</param>
/// <param name="Weight">The exact weight. It is never zero, and is 1 if the file gives none.</param>
/// <param name="Label">The kind of the edge, such as "inhibits"; empty if the file has no kinds.</param>
internal readonly record struct NetworkEdge(int From, int To, Cyclotomic Weight, string Label);

/// <summary>Nodes with names, and weighted edges that say which node acts on which. It is immutable.</summary>
/// <example>
/// <code>
/// Network ring = Network.FromEdges(360, Enumerable.Range(0, 360).Select(i => (i, (i + 1) % 360)));
/// SystemClass systems = SystemClass.OnNetwork(ring, FeatureMap.UpToDegree(1, 2));
/// Console.WriteLine(Threshold.Compute(systems).Steps); // 1
/// </code>
/// </example>
public sealed class Network
{
    /// <param name="names">The names of the vertices, in the order of the coordinates.</param>
    /// <param name="isDirected">Whether the edges are arcs. If a file mixes both kinds, each two-way edge is listed as two arcs.</param>
    /// <param name="edges">The edges, with at most one for each pair of ends and label.</param>
    /// <param name="colours">A number for each vertex. Only vertices of one colour are alike.</param>
    /// <param name="notes">How the file was read.</param>
    internal Network(IReadOnlyList<string> names, bool isDirected, IReadOnlyList<NetworkEdge> edges, IReadOnlyList<int> colours, IReadOnlyList<string> notes)
    {
        Names = [.. names];
        IsDirected = isDirected;
        Edges = edges;
        Colours = colours;
        Notes = [.. notes];
    }

    /// <summary>The names of the nodes, in the order of their coordinates.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether an edge lets only its first node act on its second.</summary>
    public bool IsDirected { get; }

    /// <summary>How a file was read, in sentences to show with any answer. The first gives vertices, edges, direction and repeats.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal IReadOnlyList<NetworkEdge> Edges { get; }

    internal IReadOnlyList<int> Colours { get; }

    /// <summary>The edges, with each undirected one that is no loop in both directions.</summary>
    internal IEnumerable<NetworkEdge> Arcs =>
        IsDirected ? Edges : Edges.Concat(Edges.Where(edge => edge.From != edge.To).Select(edge => edge with { From = edge.To, To = edge.From }));

    /// <summary>The automorphisms, as sparse generators. They are searched for on first use.</summary>
    internal GraphSymmetry Symmetry => field ??= GraphSymmetry.Find(ToColouredGraph(), Names.Count);

    /// <summary>A network whose edges have the weight 1. Its nodes count from 0 here, and are named from 1.</summary>
    /// <exception cref="InvalidInputException">There is no node, an edge repeats, or one of its ends is no node.</exception>
    public static Network FromEdges(int nodes, IEnumerable<(int From, int To)> edges, bool isDirected = false) =>
        FromWeightedEdges(nodes, edges.Select(edge => (edge.From, edge.To, Cyclotomic.One)), isDirected);

    /// <summary>A network with exact weights. Its nodes count from 0 here, and are named from 1. An edge of weight 0 is left out.</summary>
    /// <exception cref="InvalidInputException">There is no node, an edge repeats, or one of its ends is no node.</exception>
    public static Network FromWeightedEdges(int nodes, IEnumerable<(int From, int To, Cyclotomic Weight)> edges, bool isDirected = false)
    {
        ArgumentNullException.ThrowIfNull(edges);
        if (nodes < 1)
        {
            throw new InvalidInputException($"The number of nodes is {nodes}. Give at least 1.");
        }

        LimitExceededException.ThrowIfAbove(nodes, Limits.Variables, "The number of nodes");
        HashSet<(int, int)> seen = [];
        List<NetworkEdge> listed = [];
        foreach ((int from, int to, Cyclotomic weight) in edges.Where(edge => !edge.Weight.IsZero))
        {
            if (Math.Min(from, to) < 0 || Math.Max(from, to) >= nodes)
            {
                throw new InvalidInputException($"The edge ({from}, {to}) has an end that is no node. The nodes count from 0 to {nodes - 1}.");
            }

            if (!seen.Add(isDirected || from <= to ? (from, to) : (to, from)))
            {
                throw new InvalidInputException($"The edge ({from}, {to}) is given twice. Give it once, or make the network directed.");
            }

            listed.Add(new NetworkEdge(from, to, weight, Label: ""));
        }

        return new Network([.. Enumerable.Range(1, nodes).Select(node => $"{node}")], isDirected, listed, new int[nodes], notes: []);
    }

    /// <summary>The permutations of the nodes that keep their colours, and the edges with their directions, weights and labels.</summary>
    /// <exception cref="LimitExceededException">The generators are too many to list.</exception>
    public FiniteGroup Automorphisms() => FiniteGroup.OfGraph(Symmetry, Names).WithNotes(Notes);

    /// <summary>The numbers of nodes and edges.</summary>
    public override string ToString() => $"Network of {Names.Count} nodes and {Edges.Count} {(IsDirected ? "directed" : "undirected")} edges";

    /// <summary>The same graph, with one colour of edge for each pair of a weight and a label.</summary>
    internal ColouredGraph ToColouredGraph()
    {
        var graph = new ColouredGraph(Colours);
        Dictionary<(Cyclotomic Weight, string Label), int> edgeColours = [];
        foreach (NetworkEdge edge in Edges)
        {
            edgeColours.TryAdd((edge.Weight, edge.Label), edgeColours.Count);
            int colour = edgeColours[(edge.Weight, edge.Label)];
            if (IsDirected)
            {
                graph.AddArc(edge.From, edge.To, colour);
            }
            else
            {
                graph.AddEdge(edge.From, edge.To, colour);
            }
        }

        return graph;
    }
}
