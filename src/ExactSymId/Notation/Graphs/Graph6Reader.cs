namespace ExactSymId.Notation.Graphs;

/// <summary>
/// Reads nauty's codes graph6, digraph6 and sparse6. Each character is 63 plus six bits.
/// The number of vertices comes first, and the vertices count from 0.
/// </summary>
internal static class Graph6Reader
{
    private static readonly string[] Headers = [">>graph6<<", ">>digraph6<<", ">>sparse6<<"];

    public static bool Recognises(GraphSource source)
    {
        string first = source.Lines[0].Text;
        bool isCode = first[0] is ':' or '&' or (>= '?' and <= '~') && !first.AsSpan(1).ContainsAnyExceptInRange('?', '~');

        // '|' is a character of the code, and also parts the ends of edges.
        bool isAlone = source.Lines.Count == 1 || source.Lines.TrueForAll(line => !line.Text.Any(c => c is '|' or ' ' or '\t' or ',' or ';' or '-'));
        return WithoutHeader(first) != first || (isCode && isAlone) || source.HasExtension(".g6") || source.HasExtension(".s6") || source.HasExtension(".d6");
    }

    public static NetworkBuilder Read(GraphSource source)
    {
        List<TextLine> codes = [.. source.Lines.Select(line => line with { Text = WithoutHeader(line.Text) }).Where(line => line.Text.Length > 0)];
        if (codes.Count != 1)
        {
            int at = codes.Count > 1 ? codes[1].Number : source.Lines[0].Number;
            throw source.Error(at, "a file of graph6, sparse6 or digraph6 must hold exactly one graph, on one line. Put each graph in its own file");
        }

        (int line, string text) = codes[0];
        string format = text[0] switch { ':' => "sparse6", '&' => "digraph6", _ => "graph6" };
        string code = format == "graph6" ? text : text[1..];
        int bad = code.AsSpan().IndexOfAnyExceptInRange('?', '~');
        if (bad >= 0)
        {
            throw source.Error(line, $"'{code[bad]}' is not a character of {format}, which runs from '?' to '~'. Export the graph again");
        }

        // One or two marks '~' announce a size of three or six characters.
        (int sizeStart, int sizeEnd) = code switch { ['~', '~', ..] => (2, 8), ['~', ..] => (1, 4), _ => (0, 1) };
        long size = code.Length < sizeEnd ? 0 : code[sizeStart..sizeEnd].Aggregate(0L, (value, c) => (value << 6) + c - '?');
        if (size == 0)
        {
            throw source.Error(line, $"the {format} code names no vertices. Give a graph with at least one");
        }

        string body = code[sizeEnd..];
        BigInteger cells = format == "graph6" ? (BigInteger)size * (size - 1) / 2 : (BigInteger)size * size;
        if (format != "sparse6" && body.Length != (cells + 5) / 6)
        {
            BigInteger expected = text.Length - body.Length + ((cells + 5) / 6);
            throw source.Error(line, $"{format} for {size} vertices has {expected} characters, but this has {text.Length}. Export the graph again, or write one edge a line, such as 'a b'");
        }

        var network = new NetworkBuilder(source, format) { HasParallelEdges = true };
        network.AddNumberedVertices(0, size);
        if (format == "sparse6")
        {
            ReadSteps(network, line, body);
            return network;
        }

        long used = ReadMatrix(network, line, body, isDirected: format == "digraph6");
        bool isPaddedWithZeros = Bits(body, used, (int)((6L * body.Length) - used)) == 0;
        return isPaddedWithZeros ? network : throw source.Error(line, $"the bits that pad the {format} code are not zero. Export the graph again");
    }

    private static string WithoutHeader(string line) =>
        Array.Find(Headers, header => line.StartsWith(header, StringComparison.Ordinal)) is { } found ? line[found.Length..] : line;

    /// <summary>Reads the whole matrix by rows, or its upper triangle by columns, and returns the number of bits used.</summary>
    private static long ReadMatrix(NetworkBuilder network, int line, string body, bool isDirected)
    {
        long position = 0;
        for (int i = 0; i < network.VertexCount; i++)
        {
            Work.Checkpoint();
            int length = isDirected ? network.VertexCount : i;
            for (int j = 0; j < length; j++)
            {
                if (Bits(body, position++, 1) == 1)
                {
                    network.AddEdge(line, i, j, isDirected);
                }
            }
        }

        return position;
    }

    /// <summary>
    /// Each step of sparse6 is a bit, which advances the current vertex, and a vertex x. If x lies ahead it becomes
    /// the current vertex, and otherwise it is joined to it. Padding runs past the last vertex, or is too short for a step.
    /// </summary>
    private static void ReadSteps(NetworkBuilder network, int line, string body)
    {
        int width = network.VertexCount == 1 ? 0 : BitOperations.Log2((uint)network.VertexCount - 1) + 1;
        int current = 0;
        for (long position = 0; position + 1 + width <= 6L * body.Length; position += 1 + width)
        {
            current += Bits(body, position, 1);
            int other = Bits(body, position + 1, width);
            if (Math.Max(current, other) >= network.VertexCount)
            {
                return;
            }

            if (other > current)
            {
                current = other;
            }
            else
            {
                network.AddEdge(line, other, current, isArc: false);
            }
        }
    }

    private static int Bits(string body, long start, int count)
    {
        int value = 0;
        for (long position = start; position < start + count; position++)
        {
            int sixBits = body[(int)(position / 6)] - '?';
            value = (value << 1) | ((sixBits >> (5 - (int)(position % 6))) & 1);
        }

        return value;
    }
}
