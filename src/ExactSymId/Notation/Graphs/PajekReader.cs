using System.Text.RegularExpressions;
using ExactSymId.Numbers;

namespace ExactSymId.Notation.Graphs;

/// <summary>Reads Pajek's networks: '*Vertices n' with their labels, and then sections of edges, arcs, lists of neighbours or a matrix.</summary>
internal static partial class PajekReader
{
    public static bool Recognises(GraphSource source) =>
        source.Lines[0].Words()[0].ToUpperInvariant() is "*VERTICES" or "*NETWORK";

    public static NetworkBuilder Read(GraphSource source)
    {
        var network = new NetworkBuilder(source, "Pajek") { HasParallelEdges = true };
        foreach ((TextLine heading, List<TextLine> lines) in Sections(source))
        {
            string[] words = Words(heading);
            string section = words[0].ToUpperInvariant();

            // A network with several relations numbers them in the headings: *Arcs :2 "likes".
            string relation = words is [_, [':', ..] number, ..] ? number : "";
            switch (section)
            {
                case "*NETWORK" when network.VertexCount == 0:
                    break;
                case "*VERTICES" when network.VertexCount == 0 && words.Length > 1:
                    ReadVertices(source, network, source.Count(words[1], heading.Number), lines);
                    break;
                case "*EDGES" or "*ARCS":
                    lines.ForEach(line => ReadEdge(source, network, line, section == "*ARCS", relation));
                    break;
                case "*EDGESLIST" or "*ARCSLIST":
                    network.HasParallelEdges = section == "*ARCSLIST";
                    lines.ForEach(line => ReadNeighbours(network, line, section == "*ARCSLIST", relation));
                    break;
                case "*MATRIX" when relation.Length == 0:
                    ReadMatrix(source, network, heading, lines);
                    break;
                default:
                    throw source.Error(heading.Number, $"the section '{heading.Text}' is not read. Keep one network, with its *Vertices, *Edges and *Arcs");
            }
        }

        return network;
    }

    private static List<(TextLine Heading, List<TextLine> Lines)> Sections(GraphSource source)
    {
        List<(TextLine Heading, List<TextLine> Lines)> sections = [];
        foreach (TextLine line in source.Lines)
        {
            if (line.Text[0] == '*')
            {
                sections.Add((line, []));
            }
            else
            {
                sections[^1].Lines.Add(line);
            }
        }

        return sections;
    }

    private static void ReadVertices(GraphSource source, NetworkBuilder network, int count, List<TextLine> lines)
    {
        Groups.GroupLimits.CheckDimension(count);
        string[]?[] described = new string[]?[count];
        foreach (TextLine line in lines)
        {
            string[] words = Words(line);
            int number = source.Count(words[0], line.Number);
            if (number < 1 || number > count || described[number - 1] is not null)
            {
                throw source.Error(line.Number, $"expected each vertex from 1 to {count} at most once");
            }

            described[number - 1] = words;
        }

        foreach ((int vertex, string[]? words) in described.Index())
        {
            // The label is followed by a position and a shape, and then by pairs such as 'ic Red', the interior colour.
            int colourAt = words is { Length: > 2 } ? Array.IndexOf(words, "ic", 2) + 1 : 0;
            Attributes? attributes = colourAt > 0 && colourAt < words!.Length ? new() { ["ic"] = words[colourAt] } : null;
            network.AddVertex(1, GraphSource.NameOf(vertex + 1), words?.ElementAtOrDefault(1), attributes);
        }
    }

    private static void ReadEdge(GraphSource source, NetworkBuilder network, TextLine line, bool isArc, string relation)
    {
        if (Words(line) is not [string from, string to, .. string[] rest])
        {
            throw source.Error(line.Number, "an edge needs two vertices");
        }

        // A word after the ends opens the parameters for drawing.
        bool hasWeight = rest is [string third, ..] && !(rest.Length % 2 == 0 && third.All(char.IsAsciiLetter));
        Cyclotomic weight = hasWeight ? source.Weight(rest[0], line.Number) : Cyclotomic.One;
        network.AddEdge(line.Number, network.Vertex(line.Number, from), network.Vertex(line.Number, to), isArc, weight, Relation(relation));
    }

    private static void ReadNeighbours(NetworkBuilder network, TextLine line, bool isArc, string relation)
    {
        int[] vertices = Array.ConvertAll(line.Words(), word => network.Vertex(line.Number, word));
        foreach (int neighbour in vertices.Skip(1))
        {
            network.AddEdge(line.Number, vertices[0], neighbour, isArc, attributes: Relation(relation));
        }
    }

    private static void ReadMatrix(GraphSource source, NetworkBuilder network, TextLine heading, List<TextLine> lines)
    {
        List<GraphRow> rows = lines.ConvertAll(line => new GraphRow(line.Number, [.. line.Words()]));
        if (rows.Count != network.VertexCount || rows.Exists(row => row.Fields.Count != rows.Count))
        {
            throw source.Error(heading.Number, $"expected a matrix of {network.VertexCount} rows and columns");
        }

        network.AddMatrix(MatrixReader.Entries(source, rows), row => rows[row].Line);
    }

    private static Attributes? Relation(string relation) => relation.Length > 0 ? new() { ["relation"] = relation } : null;

    private static string[] Words(TextLine line) => [.. Word().Matches(line.Text).Select(match => match.Value.Trim('"'))];

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
