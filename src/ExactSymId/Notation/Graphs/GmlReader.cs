using System.Net;
using System.Text.RegularExpressions;

namespace ExactSymId.Notation.Graphs;

/// <summary>Reads GML: nested pairs of a key and a value, as in <c>graph [ node [ id 0 ] edge [ source 0 target 0 ] ]</c>.</summary>
internal static partial class GmlReader
{
    public static bool Recognises(GraphSource source) => Opening().IsMatch(source.Text);

    public static NetworkBuilder Read(GraphSource source)
    {
        var tokens = new GraphTokens(source, Token(), text => text[0] == '#');
        List<Entry> graphs = ReadEntries(tokens).FindAll(entry => entry.Is("graph"));
        if (graphs.Count != 1 || !tokens.AtEnd)
        {
            throw tokens.Error("a GML file must hold exactly one graph, with matching brackets");
        }

        List<Entry> entries = graphs[0].Children;
        bool? isDirected = entries.Find(entry => entry.Is("directed")) is { } stated ? !source.Weight(stated.Value ?? "", stated.Line).IsZero : null;
        var network = new NetworkBuilder(source, "GML") { HasParallelEdges = true };
        foreach (Entry node in entries.Where(entry => entry.Is("node")))
        {
            Attributes attributes = node.Attributes();
            string id = attributes.Take("id") ?? throw source.Error(node.Line, "this node has no id");
            network.AddVertex(node.Line, id, attributes.Take("label") ?? attributes.Take("name"), attributes);
        }

        foreach (Entry edge in entries.Where(entry => entry.Is("edge")))
        {
            Attributes attributes = edge.Attributes();
            int End(string key) => network.Vertex(edge.Line, attributes.Take(key) ?? throw source.Error(edge.Line, $"this edge has no {key}"));

            // Gephi gives each edge its own direction.
            bool? isArc = attributes.Take("directed") is { } own ? !source.Weight(own, edge.Line).IsZero : isDirected;
            network.AddEdge(edge.Line, End("source"), End("target"), isArc, attributes: attributes);
        }

        return network;
    }

    private static List<Entry> ReadEntries(GraphTokens tokens)
    {
        List<Entry> entries = [];
        while (!tokens.AtEnd && !tokens.Peek.Is("]"))
        {
            GraphToken key = tokens.Take();
            if (key.IsQuoted || !(char.IsLetter(key.Text[0]) || key.Text[0] == '_'))
            {
                throw tokens.Error($"expected a key, but found '{key.Text}'. Put values with spaces in double quotes");
            }

            if (tokens.TryTake("["))
            {
                entries.Add(new Entry(key.Line, key.Text, null, tokens.Nested(() => ReadEntries(tokens))));
                tokens.Expect("]");
            }
            else
            {
                entries.Add(new Entry(key.Line, key.Text, WebUtility.HtmlDecode(tokens.Take().Text), []));
            }
        }

        return entries;
    }

    [GeneratedRegex(@"\A(?>\s+|#.*|(?:Creator|Version)\s+(?:""[^""]*""|\S+))*graph\s*(?:#.*\s*)?\[(?!\s*\{)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Opening();

    [GeneratedRegex(@"""[^""]*""|#.*|[\[\]]|[^\s\[\]]+")]
    private static partial Regex Token();

    /// <summary>A key with either a plain value or a bracket of further entries.</summary>
    private sealed record Entry(int Line, string Key, string? Value, List<Entry> Children)
    {
        public bool Is(string key) => Key.Equals(key, StringComparison.OrdinalIgnoreCase);

        /// <summary>The plain values inside the bracket. Deeper brackets describe the drawing.</summary>
        public Attributes Attributes()
        {
            Attributes attributes = [];
            foreach (Entry child in Children.Where(child => child.Value is not null))
            {
                attributes[child.Key] = attributes.TryGetValue(child.Key, out string? earlier) ? $"{earlier} {child.Value}" : child.Value!;
            }

            return attributes;
        }
    }
}
