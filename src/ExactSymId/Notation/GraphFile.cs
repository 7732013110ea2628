using System.Globalization;
using ExactSymId.Groups;

namespace ExactSymId.Notation;

/// <summary>Reads a graph from an edge list or from graph6.</summary>
internal static class GraphFile
{
    /// <summary>The most edges of a graph, and the most lines of its file.</summary>
    private const int MaxEdges = 10_000_000;

    private const string Header = ">>graph6<<";

    public static FiniteGroup Automorphisms(string path)
    {
        (ColouredGraph graph, string[] names) = Parse(TextFile.ReadAllText(path), path);
        long[][] incidences = graph.Incidences();
        long edges = incidences.Sum(list => (long)list.Length) / 2;
        bool directed = incidences.Any(list => list.Any(incidence => (incidence >> 32) % 3 != 0));
        string note = $"Read {path}: {names.Length} vertices, {edges} edges, {(directed ? "directed" : "undirected")}.";
        return FiniteGroup.OfGraph(graph, Array.AsReadOnly(names)).WithNotes([note]);
    }

    /// <summary>The graph in a file's text, and the names of its vertices.</summary>
    public static (ColouredGraph Graph, string[] Names) Parse(string text, string path)
    {
        if (text.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase))
        {
            throw Error(path, 1, "this is a Matrix Market file. Delete this line and the line of sizes to leave an edge list");
        }

        LimitExceededException.ThrowIfAbove(text.AsSpan().Count('\n'), MaxEdges, $"The number of lines in {path}");
        List<(int Number, string Text)> lines = [.. text.Split('\n').Select((line, i) => (i + 1, line.Trim())).Where(line => line.Item2 is not ("" or ['#' or '%', ..] or ['/', '/', ..]))];
        if (lines.Count == 0)
        {
            throw Error(path, 1, "there is no graph. Write one edge a line, such as 'a b', or graph6");
        }

        (int number, string first) = lines[0];
        bool encoded = !first.AsSpan(1).ContainsAnyExceptInRange('?', '~');
        if (first.StartsWith(">>sparse6<<", StringComparison.Ordinal) || first.StartsWith(">>digraph6<<", StringComparison.Ordinal) || (encoded && first[0] is ':' or '&'))
        {
            throw Error(path, number, "this is sparse6 or digraph6. Convert it to graph6 or to an edge list");
        }

        if (!first.StartsWith(Header, StringComparison.Ordinal) && !path.EndsWith(".g6", StringComparison.OrdinalIgnoreCase) && !(encoded && first[0] >= '?' && lines.Count == 1))
        {
            return new EdgeList(path).Read(lines);
        }

        lines = lines.ConvertAll(line => (line.Number, line.Text.StartsWith(Header, StringComparison.Ordinal) ? line.Text[Header.Length..] : line.Text)).FindAll(line => line.Item2.Length > 0);
        return lines.Count == 1
            ? FromGraph6(lines[0].Text, cause => Error(path, lines[0].Number, cause))
            : throw Error(path, lines.Count > 1 ? lines[1].Number : number, "a graph6 file must hold exactly one graph, on one line. Put each graph in its own file");
    }

    public static NotationException Error(string path, int line, string cause) => new($"In the graph file {path}, line {line}: {cause}.");

    /// <summary>Each character is 63 plus six bits: first the number of vertices, then the upper triangle column by column.</summary>
    private static (ColouredGraph, string[]) FromGraph6(string code, Func<string, NotationException> error)
    {
        int bad = code.AsSpan().IndexOfAnyExceptInRange('?', '~');
        if (bad >= 0)
        {
            throw error($"'{code[bad]}' is not a character of graph6, which runs from '?' to '~'. Export the graph again");
        }

        (int skip, int body) = code is ['~', '~', ..] ? (2, 8) : code[0] == '~' ? (1, 4) : (0, 1);
        long n = code.Length < body ? 0 : code[skip..body].Aggregate(0L, (size, c) => (size << 6) + c - '?');
        BigInteger length = body + ((((BigInteger)n * (n - 1) / 2) + 5) / 6);
        if (n == 0 || code.Length != length)
        {
            throw error(n == 0 ? "the graph6 code names no vertices. Give a graph with at least one"
                : $"graph6 for {n} vertices has {length} characters, but this has {code.Length}. Export the graph again, or write one edge a line, such as 'a b'");
        }

        LimitExceededException.ThrowIfAbove(code.Skip(body).Sum(c => (long)BitOperations.PopCount((uint)(c - 63))), MaxEdges, "The number of edges of a graph");
        long bit = 0;
        var graph = new ColouredGraph(new int[n]);
        for (int j = 1; j < n; j++)
        {
            for (int i = 0; i < j; i++, bit++)
            {
                if (((code[body + (int)(bit / 6)] - '?') & (32 >> (int)(bit % 6))) != 0)
                {
                    graph.AddEdge(i, j);
                }
            }
        }

        return bit % 6 != 0 && ((code[^1] - '?') & (63 >> (int)(bit % 6))) != 0
            ? throw error("the bits that pad the graph6 code are not zero. Export the graph again")
            : (graph, [.. Enumerable.Range(0, (int)n).Select(vertex => vertex.ToString(CultureInfo.InvariantCulture))]);
    }
}
