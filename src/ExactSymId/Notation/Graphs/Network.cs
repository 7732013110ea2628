using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Notation.Graphs;

/// <summary>An edge between two vertices, which count from 0. In a directed network it leads from the first to the second.</summary>
/// <param name="From">The first end.</param>
/// <param name="To">The second end, which in a loop is the first again.</param>
/// <param name="Weight">The exact weight. It is never zero, and is 1 if the file gives none.</param>
/// <param name="Label">The kind of the edge, such as "inhibits"; empty if the file has no kinds.</param>
internal readonly record struct NetworkEdge(int From, int To, Cyclotomic Weight, string Label);

/// <summary>What a graph file says, whatever its format.</summary>
/// <param name="Names">The names of the vertices, in the order of the coordinates.</param>
/// <param name="IsDirected">Whether the edges are arcs. If a file mixes both kinds, each two-way edge is listed as two arcs.</param>
/// <param name="Edges">The edges, with at most one for each pair of ends and label.</param>
/// <param name="Colours">A number for each vertex. Only vertices of one colour are alike.</param>
/// <param name="Notes">How the file was read. The first note gives vertices, edges, direction and repeats.</param>
internal sealed record Network(
    IReadOnlyList<string> Names,
    bool IsDirected,
    IReadOnlyList<NetworkEdge> Edges,
    IReadOnlyList<int> Colours,
    IReadOnlyList<string> Notes)
{
    /// <summary>The permutations of the vertices that keep colours, edges, directions, weights and labels.</summary>
    public FiniteGroup Automorphisms() => FiniteGroup.OfGraph(ToColouredGraph(), Names).WithNotes(Notes);

    /// <summary>The same graph, with one colour of edge for each pair of a weight and a label.</summary>
    public ColouredGraph ToColouredGraph()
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
