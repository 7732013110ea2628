using System.Text.RegularExpressions;

namespace ExactSymId.Notation.Graphs;

/// <summary>Reads Graphviz's DOT, as in <c>digraph { a -> b -> c; c -> {a d} [weight=2] }</c>. Vertices are ordered as in an edge list.</summary>
internal sealed partial class DotReader(GraphTokens tokens, bool isDirected)
{
    private readonly OrderedDictionary<string, Attributes> vertices = [];
    private readonly List<(int Line, string From, string To, Attributes Attributes)> edges = [];

    public static bool Recognises(GraphSource source) => Opening().IsMatch(source.Text);

    public static NetworkBuilder Read(GraphSource source)
    {
        var tokens = new GraphTokens(source, Token(), text => text is ['#', ..] or ['/', '/' or '*', ..]);
        bool isStrict = tokens.TryTake("strict");
        bool isDirected = tokens.Take().Is("digraph");
        var reader = new DotReader(tokens, isDirected);
        reader.ReadBlock([], []);
        if (!tokens.AtEnd)
        {
            throw tokens.Error("a DOT file must hold exactly one graph");
        }

        var network = new NetworkBuilder(source, "DOT") { HasParallelEdges = !isStrict };
        foreach (string name in VertexOrder.Sorted(source, [.. reader.vertices.Keys]))
        {
            network.AddVertex(1, name, attributes: reader.vertices[name]);
        }

        foreach ((int line, string from, string to, Attributes attributes) in reader.edges)
        {
            // The attribute dir overrides the kind of the graph.
            string direction = attributes.Take("dir") ?? (isDirected ? "forward" : "none");
            (string tail, string head) = direction == "back" ? (to, from) : (from, to);
            network.AddEdge(line, network.Vertex(line, tail), network.Vertex(line, head), direction is "forward" or "back", attributes: attributes);
        }

        return network;
    }

    private static Attributes Copy(Attributes from, Attributes to)
    {
        foreach ((string name, string value) in from)
        {
            to[name] = value;
        }

        return to;
    }

    /// <summary>Reads a graph's name and its statements in braces, and returns the vertices that they mention.</summary>
    private List<string> ReadBlock(Attributes nodeDefaults, Attributes edgeDefaults)
    {
        if (!tokens.Peek.Is("{"))
        {
            TakeName();
        }

        tokens.Expect("{");
        List<string> mentioned = [];
        while (!tokens.TryTake("}"))
        {
            if (tokens.TryTake("node"))
            {
                ReadAttributes(nodeDefaults);
            }
            else if (tokens.TryTake("edge"))
            {
                ReadAttributes(edgeDefaults);
            }
            else if (tokens.TryTake("graph"))
            {
                ReadAttributes([]);
            }
            else if (!tokens.TryTake(";"))
            {
                mentioned.AddRange(ReadStatement(nodeDefaults, edgeDefaults));
            }
        }

        return [.. mentioned.Distinct()];
    }

    /// <summary>Reads a vertex, or a chain in which every vertex of a stop is joined to every vertex of the next.</summary>
    private IEnumerable<string> ReadStatement(Attributes nodeDefaults, Attributes edgeDefaults)
    {
        int line = tokens.Peek.Line;
        List<List<string>> stops = [ReadStop(nodeDefaults, edgeDefaults)];
        while (tokens.TryTake(isDirected ? "->" : "--"))
        {
            stops.Add(ReadStop(nodeDefaults, edgeDefaults));
        }

        Attributes own = ReadAttributes([]);
        if (stops is [var only])
        {
            only.ForEach(name => Copy(own, vertices[name]));
        }

        foreach ((List<string> tails, List<string> heads) in stops.Zip(stops.Skip(1)))
        {
            LimitExceededException.ThrowIfAbove(edges.Count + ((long)tails.Count * heads.Count), Limits.GraphEdges, "The number of edges of a graph");
            edges.AddRange(tails.SelectMany(_ => heads, (tail, head) => (line, tail, head, Copy(own, Copy(edgeDefaults, [])))));
        }

        return stops.SelectMany(stop => stop);
    }

    private List<string> ReadStop(Attributes nodeDefaults, Attributes edgeDefaults)
    {
        if (tokens.TryTake("subgraph") || tokens.Peek.Is("{"))
        {
            return tokens.Nested(() => ReadBlock(Copy(nodeDefaults, []), Copy(edgeDefaults, [])));
        }

        List<string> names = [];
        do
        {
            string name = TakeName();
            if (tokens.TryTake("="))
            {
                // A setting of the whole graph, such as rankdir=LR.
                TakeName();
                return [];
            }

            // A port says where on the vertex the edge is drawn.
            while (tokens.TryTake(":"))
            {
                TakeName();
            }

            vertices.TryAdd(name, Copy(nodeDefaults, []));
            names.Add(name);
        }
        while (tokens.TryTake(","));
        return names;
    }

    private Attributes ReadAttributes(Attributes attributes)
    {
        while (tokens.TryTake("["))
        {
            while (!tokens.TryTake("]"))
            {
                string name = TakeName();
                attributes[name] = tokens.TryTake("=") ? TakeName() : "true";
                _ = tokens.TryTake(",") || tokens.TryTake(";");
            }
        }

        return attributes;
    }

    private string TakeName()
    {
        GraphToken token = tokens.Peek;
        bool isName = token.IsQuoted || token.Text.Any(char.IsLetterOrDigit) || token.Text.Contains('_', StringComparison.Ordinal);
        return isName ? tokens.Take().Text : throw tokens.Error($"expected a name, but found '{token.Text}'");
    }

    [GeneratedRegex(@"\A(?>\s+|#.*|//.*|/\*(?s:.*?)\*/)*(?:strict\s+)?(?:di)?graph\b\s*(?:""[^""]*""|[\w.]+)?\s*\{(?!['}].*\n.*\{)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Opening();

    [GeneratedRegex(@"""(?:[^""\\]|\\(?s:.))*""|#.*|//.*|/\*(?s:.*?)\*/|->|--|-?[0-9.]+[eE][-+]?[0-9]+|-?[\w.]+|\S")]
    private static partial Regex Token();
}
