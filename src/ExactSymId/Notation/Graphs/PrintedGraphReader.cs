using System.Text.RegularExpressions;

namespace ExactSymId.Notation.Graphs;

/// <summary>
/// Reads a graph that a program printed with brackets: a list of pairs, a matrix, a dictionary of neighbours,
/// Mathematica's edges, SciPy's sparse entries, or JSON with nodes and links.
/// </summary>
internal static partial class PrintedGraphReader
{
    /// <summary>The graph, or null if the text does not open with a bracket that holds several things.</summary>
    public static NetworkBuilder? TryRead(GraphSource source)
    {
        if (!Opening().IsMatch(source.Lines[0].Text) || NamesInBrackets().IsMatch(source.Lines[0].Text))
        {
            return null;
        }

        List<Literal> values = Literal.ReadAll(source);
        if (values is [{ Items: null }, { Before: "=" }, ..])
        {
            values.RemoveAt(0);
        }

        // Wrappers such as array(…, dtype=int) and EdgeView(…) say nothing of the graph, but for its direction.
        bool? isDirected = null;
        while (values is [{ Word.Length: > 0, Items: [{ Items: not null } inner, ..] } wrapper])
        {
            isDirected = wrapper.Word is "DiGraph" or "OutEdgeView" or "OutEdgeDataView" or "DigraphByEdges" ? true : isDirected;
            if (wrapper.Word == "Digraph" || wrapper.Items is not ([_] or [_, _, { Before: "=" }, ..]))
            {
                throw source.Error(wrapper.Line, $"{wrapper.Word} is not read in this form. Give the list of edges or the adjacency matrix alone");
            }

            values = [inner];
        }

        if (values is [{ IsDictionary: true } dictionary])
        {
            return dictionary.Find("nodes") is null ? ReadNeighbours(source, dictionary, isDirected) : NodeLinkReader.Read(source, dictionary);
        }

        List<GraphRow> rows = values is [{ Items: { } items }] ? RowsOfList(source, items) : RowsOfLines(source, values);
        if (isDirected is not null)
        {
            rows = rows.ConvertAll(row => row with { IsArc = isDirected });
        }

        return source.Options.Layout == GraphLayout.AdjacencyList
            ? throw source.Error(source.Lines[0].Number, "write lists of neighbours with their vertices, as in {1: [2, 3], 2: [3]}")
            : GraphFile.ReadTable(source, rows);
    }

    /// <summary>The rows inside one pair of brackets.</summary>
    private static List<GraphRow> RowsOfList(GraphSource source, List<Literal> items)
    {
        if (items.Exists(item => item.Before is "->" or "<->" or "--"))
        {
            return [.. items.Chunk(2).Select(ends => ends is [{ Before: "" or "," } from, { Before: "->" or "<->" or "--" } to]
                ? new GraphRow(from.Line, [from.Text, to.Text]) { IsArc = to.Before == "->" }
                : throw source.Error(ends[0].Line, "expected edges such as 1 <-> 2 or 1 -> 2, with commas between them"))];
        }

        if (items.TrueForAll(item => item.Items is not null))
        {
            return items.ConvertAll(item => Row(source, item));
        }

        // MATLAB ends a row with a semicolon or a line break.
        List<GraphRow> rows = [];
        foreach (Literal item in items)
        {
            if (rows.Count == 0 || item.Before == ";" || item.Line != rows[^1].Line)
            {
                rows.Add(new GraphRow(item.Line, []));
            }

            rows[^1].Fields.Add(item.Text);
        }

        return rows;
    }

    /// <summary>The rows of a file with no brackets around the whole.</summary>
    private static List<GraphRow> RowsOfLines(GraphSource source, List<Literal> values)
    {
        List<Literal[]> lines = [.. values.GroupBy(value => value.Line).Select(line => line.ToArray())];
        if (lines.TrueForAll(line => line is [{ Items.Count: 2 }, { Items: null }]))
        {
            // SciPy prints the entries of a sparse matrix as '(0, 1) 2.5'. Both directions of an edge are there.
            return lines.ConvertAll(line => new GraphRow(line[0].Line, [.. line[0].Items!.Select(end => end.Text), line[1].Text]) { IsArc = true });
        }

        if (lines.Count > 1 && lines.TrueForAll(line => line is [{ Items: not null }, { Items: not null, Before: "" }, .. { Length: <= 1 }]))
        {
            // NetworkX writes the edges of a grid as '(0, 0) (0, 1) {}'.
            return lines.ConvertAll(line => Row(source, new Literal(line[0].Line, "", [.. line], "")));
        }

        if (lines.Count > 1 && lines.Find(line => line is [{ Items: not null }, { Items: not null, Before: "" }, ..]) is { } crowded)
        {
            throw source.Error(crowded[0].Line, "these brackets may be edges, or the names of vertices. "
                + $"Put commas between edges, or read lists of neighbours with {GraphSource.Spell("adjlist")}");
        }

        return values.ConvertAll(value => Row(source, value));
    }

    private static GraphRow Row(GraphSource source, Literal list)
    {
        if (list.Items is not { } items)
        {
            throw source.Error(list.Line, $"'{list.Word}' stands outside the brackets. Write each edge as (a, b), or as (a, b, weight)");
        }

        if (list.IsDictionary)
        {
            Attributes attributes = list.ToAttributes();
            (string from, string to) = NodeLinkReader.TakeEnds(source, list.Line, attributes);
            return new GraphRow(list.Line, [from, to]) { Attributes = attributes };
        }

        // The last item may be NetworkX's attributes, or Sage's word for no label.
        bool hasAttributes = items is [_, _, .., { IsDictionary: true } or { Items: [] }];
        bool dropsLast = hasAttributes || items is [_, _, { Word: "None" }];
        return new GraphRow(list.Line, [.. items.SkipLast(dropsLast ? 1 : 0).Select(item => item.Text)])
        {
            Attributes = hasAttributes ? items[^1].ToAttributes() : null,
            IsArc = list.Word switch { "DirectedEdge" or "Rule" => true, "UndirectedEdge" => false, _ => null },
        };
    }

    /// <summary>Reads {0: [1, 2]}, {0: {1: 2.5}} or {0: {1: {'weight': 2.5}}}.</summary>
    private static NetworkBuilder ReadNeighbours(GraphSource source, Literal dictionary, bool? isDirected)
    {
        List<NamedEdge> edges = [];
        foreach ((Literal vertex, Literal neighbours) in dictionary.Pairs)
        {
            if (neighbours.Items is null || (!neighbours.IsDictionary && neighbours.Items.Exists(item => item.IsDictionary)) || vertex.Word is "edges" or "links" or "elements")
            {
                throw source.Error(neighbours.Line, "expected a list of neighbours for each vertex, or JSON with 'nodes' and 'links'");
            }

            IEnumerable<(Literal, Literal?)> ends = neighbours.IsDictionary
                ? neighbours.Pairs.Select(pair => (pair.Key, (Literal?)pair.Value))
                : neighbours.Items.Select(item => (item, (Literal?)null));
            foreach ((Literal neighbour, Literal? data) in ends)
            {
                Attributes? attributes = data switch
                {
                    null or { Word: "None" } => null,
                    { Items: null } => new() { ["weight"] = data.Word },
                    _ => data.ToAttributes(),
                };
                edges.Add(new NamedEdge(neighbour.Line, vertex.Text, neighbour.Text, isDirected, null, attributes));
            }
        }

        return AdjacencyListReader.Assemble(source, [.. dictionary.Pairs.Select(pair => pair.Key.Text)], edges);
    }

    [GeneratedRegex(@"^(?:\w+\s*:?=\s*)?(?:[(\[{]|(?:(?:np|numpy|nx)\.)?(?:array|[Mm]atrix|tensor|\w*Edge\w*|Graph|Di[Gg]raph)[(\[])|^\w+\s*=$")]
    private static partial Regex Opening();

    /// <summary>An edge list whose first name is in brackets, as in '[a] b', or R's heading '[,1] [,2]'.</summary>
    [GeneratedRegex(@"^[(\[{][^\s,()\[\]{}]+[)\]}][\s,;]+\S|^\[,1\]|^\[1,\]")]
    private static partial Regex NamesInBrackets();
}
