using System.Text.RegularExpressions;

namespace ExactSymId.Notation.Graphs;

/// <summary>
/// Reads lists of neighbours: a vertex and its neighbours on each line ('a b c' or 'a: b c'),
/// or NetworkX's multiline form, where 'a 2' is followed by two lines such as 'b {}'.
/// </summary>
internal static partial class AdjacencyListReader
{
    public static bool Recognises(GraphSource source)
    {
        if (source.Options.Layout is not null)
        {
            return source.Options.Layout == GraphLayout.AdjacencyList;
        }

        // NetworkX opens its adjacency lists, and no other file, with the time in a comment.
        bool isFromNetworkX = source.Comments.Take(3).Any(comment => comment.Text.StartsWith("# GMT ", StringComparison.Ordinal));
        return isFromNetworkX || source.HasExtension(".adjlist") || IsMultiline(source) || source.Lines.TrueForAll(line => VertexAndColon().IsMatch(line.Text));
    }

    public static NetworkBuilder Read(GraphSource source)
    {
        bool? isDirected = CommentHints.Read(source).IsDirected;
        List<string> vertices = [];
        List<NamedEdge> edges = [];
        bool isMultiline = IsMultiline(source);
        for (int i = 0; i < source.Lines.Count; i++)
        {
            TextLine line = source.Lines[i];
            string[] names = Names(line.Text);
            if (names.Length == 0)
            {
                continue;
            }

            vertices.Add(names[0]);
            if (!isMultiline)
            {
                edges.AddRange(names.Skip(1).Select(neighbour => new NamedEdge(line.Number, names[0], neighbour, isDirected, null, null)));
                continue;
            }

            int degree = names.Length == 2 ? source.Count(names[1], line.Number) : int.MaxValue;
            if (degree >= source.Lines.Count - i)
            {
                throw source.Error(line.Number, "expected a vertex, the number of its neighbours, and then a line for each");
            }

            edges.AddRange(source.Lines.GetRange(i + 1, degree).Select(neighbour => ReadNeighbour(source, names[0], neighbour, isDirected)));
            i += degree;
        }

        return Assemble(source, vertices, edges);
    }

    /// <summary>The network with these edges, and with these vertices even if they have none.</summary>
    public static NetworkBuilder Assemble(GraphSource source, List<string> vertices, List<NamedEdge> edges)
    {
        var network = new NetworkBuilder(source, "an adjacency list");
        VertexOrder.AddAll(source, network, vertices, edges, source.Options.Vertices);
        return network;
    }

    private static NamedEdge ReadNeighbour(GraphSource source, string vertex, TextLine line, bool? isDirected)
    {
        int brace = line.Text.IndexOf('{', StringComparison.Ordinal);
        if (brace < 0 || Names(line.Text[..brace]) is not [string neighbour])
        {
            throw source.Error(line.Number, $"expected a neighbour of {vertex} and its attributes, as in 'b {{}}'");
        }

        return new NamedEdge(line.Number, vertex, neighbour, isDirected, null, Literal.ReadAttributes(source, line.Number, line.Text[brace..]));
    }

    /// <summary>The multiline form opens with a vertex and its degree, and its first attributes follow a single name.</summary>
    private static bool IsMultiline(GraphSource source) =>
        Names(source.Lines[0].Text) is [_, string degree]
        && source.IsWhole(degree)
        && source.Lines.Find(line => line.Text[^1] == '}').Text is { } neighbour
        && Names(neighbour.Split('{')[0]).Length == 1;

    private static string[] Names(string text)
    {
        Match colon = VertexAndColon().Match(text);
        string spaced = colon.Success ? $"{text[..(colon.Length - 1)]} {text[colon.Length..]}" : text;
        return [.. Name().Matches(spaced).Select(match => match.Value).TakeWhile(name => name[0] != '#').Select(name => name.Trim('"'))];
    }

    [GeneratedRegex(@"^[^\s:,]+\s*:(?=\s|;?$)")]
    private static partial Regex VertexAndColon();

    [GeneratedRegex(@"""[^""]*""|\([^()]*\)|[^\s,;\[\]]+")]
    private static partial Regex Name();
}
