using ExactSymId.Systems;

namespace ExactSymId.Notation.Graphs;

/// <summary>Tells the format of a graph file from its text, and hands it to that format's reader.</summary>
internal static class GraphFile
{
    public static Network Read(string path, GraphOptions options) => Parse(PackedBytes.ReadText(path), path, options);

    /// <summary>The network in a file's text. The path serves for messages, and its extension as a hint.</summary>
    public static Network Parse(string text, string path, GraphOptions options)
    {
        LimitExceededException.ThrowIfAbove(text.AsSpan().Count('\n'), Limits.GraphEdges, $"The number of lines in {path}");
        var source = new GraphSource(text, path, options);
        if (source.Lines.Count == 0)
        {
            throw source.Error(1, "there is no graph. Write one edge a line, such as 'a b'");
        }

        source.RefuseMixedEncodings();
        NetworkBuilder read = ReadAnnouncedFormat(source) ?? ReadPlainText(source);
        return read.Build();
    }

    /// <summary>Reads the formats that open in a way of their own; null for any other text.</summary>
    private static NetworkBuilder? ReadAnnouncedFormat(GraphSource source)
    {
        if (MatrixMarketReader.Recognises(source))
        {
            return MatrixMarketReader.Read(source);
        }

        // A layout given by the user wins, since a vertex may be called "graph" or "p".
        return source switch
        {
            { Options.Layout: not null } => null,
            _ when XmlGraphReader.Recognises(source) => XmlGraphReader.Read(source),
            _ when GmlReader.Recognises(source) => GmlReader.Read(source),
            _ when DotReader.Recognises(source) => DotReader.Read(source),
            _ when PajekReader.Recognises(source) => PajekReader.Read(source),
            _ when DimacsReader.Recognises(source) => DimacsReader.Read(source),
            _ when Graph6Reader.Recognises(source) => Graph6Reader.Read(source),
            _ when UnreadFormat(source) is { } format => throw source.Error(
                source.Lines[0].Number,
                $"this looks like {format}, which is not read. Export GraphML, GML or an edge list; if it is an edge list, write {GraphSource.Spell("edges")}"),
            _ => null,
        };
    }

    private static NetworkBuilder ReadPlainText(GraphSource source) => source switch
    {
        _ when MetisReader.Recognises(source) => MetisReader.Read(source),
        _ when source.Lines[0].Text[0] is not ('[' or '{') && AdjacencyListReader.Recognises(source) => AdjacencyListReader.Read(source),
        _ when PrintedGraphReader.TryRead(source) is { } printed => printed,
        _ => ReadTable(source, RowSplitter.Split(source)),
    };

    /// <summary>Reads rows of fields, which are an adjacency matrix or a list of edges.</summary>
    public static NetworkBuilder ReadTable(GraphSource source, List<GraphRow> rows)
    {
        if (rows.Count == 0)
        {
            throw source.Error(source.Lines[^1].Number, "there are no edges. Write one edge a line, such as 'a b'");
        }

        GraphRow? shortened = rows.Find(row => row.Fields.Contains("...") || row.Fields.Contains("…"));
        if (shortened is not null)
        {
            throw source.Error(shortened.Line, "'...' stands for entries that were not printed. Save the whole graph");
        }

        return MatrixReader.TryRead(source, rows) ?? EdgeListReader.Read(source, rows);
    }

    /// <summary>The Trivial Graph Format has lines such as '1 Ann', then a line '#', and then edges between the numbers.</summary>
    private static bool ListsVerticesAboveMark(GraphSource source)
    {
        int mark = source.Comments.Find(comment => comment.Text == "#" && comment.Number > source.Lines[0].Number).Number;
        return mark > 0 && source.Lines.TrueForAll(line => line.Words() is [string id, string second, ..] && source.IsWhole(id) && source.IsWhole(second) == (line.Number > mark));
    }

    /// <summary>The name of a format whose lines could pass for edges.</summary>
    private static string? UnreadFormat(GraphSource source)
    {
        string first = source.Lines[0].Text;
        bool Opens(string start) => first.StartsWith(start, StringComparison.OrdinalIgnoreCase);
        return first switch
        {
            _ when Opens("LEDA.GRAPH") => "LEDA's format",
            _ when Opens("nodedef>") => "GDF",
            _ when first is "DL" or "dl" || Opens("dl n=") || Opens("dl n =") => "UCINET's DL",
            _ when Opens("n=") => "input for dreadnaut",
            _ when source.HasExtension(".tgf") || ListsVerticesAboveMark(source) => "the Trivial Graph Format",
            _ when source.HasExtension(".lgl") => "LGL",
            _ when source.HasExtension(".sif") && source.Options.Target is null => "SIF",
            _ => null,
        };
    }
}
