using ExactSymId.Numbers;

namespace ExactSymId.Notation.Graphs;

/// <summary>The vertices of a graph whose two sides are named apart: the left side's coordinates come first.</summary>
internal static class BipartiteSides
{
    /// <summary>Adds both sides. If they share a name, all names get the prefix L or R.</summary>
    public static void AddVertices(GraphSource source, NetworkBuilder network, IReadOnlyList<string> left, IReadOnlyList<string> right)
    {
        bool shareNames = left.Intersect(right).Any();
        foreach ((IReadOnlyList<string> side, string prefix) in new[] { (left, "L"), (right, "R") })
        {
            foreach (string name in side)
            {
                int vertex = network.AddVertex(source.Lines[0].Number, shareNames ? prefix + name : name);
                if (source.Options.Colour is not null)
                {
                    network.AttributesOf(vertex)["side"] = prefix;
                }
            }
        }

        string mayExchange = source.Options.Colour is null ? " A symmetry may exchange the sides, unless you add the option colour=side." : "";
        source.Notes.Add($"The graph is bipartite, with sides of {left.Count} and {right.Count} vertices.{mayExchange}");
    }

    /// <summary>Adds a matrix whose rows are the left side and whose columns are the right side.</summary>
    public static void AddMatrix(GraphSource source, NetworkBuilder network, string[] rows, string[] columns, Dictionary<(int Row, int Column), Cyclotomic> entries)
    {
        AddVertices(source, network, rows, columns);
        foreach (((int row, int column), Cyclotomic weight) in entries.Where(entry => !entry.Value.IsZero))
        {
            network.AddEdge(source.Lines[0].Number, row, rows.Length + column, isArc: null, weight);
        }
    }
}
