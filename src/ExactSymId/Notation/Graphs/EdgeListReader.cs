using ExactSymId.Numbers;

namespace ExactSymId.Notation.Graphs;

/// <summary>Reads a graph with one edge a row: two vertices, and perhaps a weight or further columns.</summary>
internal static class EdgeListReader
{
    /// <summary>Headings that make a lone further column something other than a weight.</summary>
    private static readonly HashSet<string> NoWeights = new(StringComparer.OrdinalIgnoreCase) { "", "id", "index", "key", "time", "timestamp", "date", "year" };

    public static NetworkBuilder Read(GraphSource source, List<GraphRow> rows)
    {
        CommentHints hints = CommentHints.Read(source);
        int? vertexCount = hints.VertexCount;
        List<string>? header = null;
        int firstLine = rows[0].Line;
        if (source.Options.Counts)
        {
            vertexCount = source.Count(rows[0].Fields[0], firstLine);
            rows = rows[1..];
        }
        else if (EdgeListHeader.IsPresent(source, rows))
        {
            header = rows[0].Fields;
            rows = rows[1..];
        }
        else if (source.Options.Header is null && !hints.IsKonect && hints.Sizes is null)
        {
            RefuseCounts(source, rows);
        }

        if (rows.Count == 0)
        {
            throw source.Error(firstLine, "there are no edges. Write one edge a line, such as 'a b'");
        }

        List<NamedEdge> edges = ReadEdges(source, rows, header, hints);
        EdgeListHeader.RefuseStrays(source, edges, header);
        var network = new NetworkBuilder(source, header is null ? "an edge list" : "an edge list with a header") { HasParallelEdges = hints.HasParallelEdges };
        if (hints.IsBipartite || source.Options.Bipartite)
        {
            VertexOrder.AddBipartite(source, network, edges, hints.Sizes);
        }
        else
        {
            (int, int)? range = source.Options.Vertices ?? (hints.Sizes is { } sizes ? (1, sizes.Left) : RangeOf(source, vertexCount, edges));
            VertexOrder.AddAll(source, network, [], edges, range);
        }

        return network;
    }

    private static List<NamedEdge> ReadEdges(GraphSource source, List<GraphRow> rows, List<string>? header, CommentHints hints)
    {
        GraphRow? single = rows.Find(row => row.Fields.Count < 2);
        if (single is not null)
        {
            throw source.Error(single.Line, $"an edge needs two vertices, but there is only '{single.Fields.FirstOrDefault()}'. Add the other end, or put '#' before a title. "
                + $"For a vertex with no edges, write it twice with weight 0; for lists of neighbours, {GraphSource.Spell("adjlist")}");
        }

        EdgeColumns columns = EdgeColumns.Choose(source, header, rows);
        int? weightColumn = WeightColumn(source, rows, columns, header is not null, hints);
        int? directionColumn = columns.Others.Cast<int?>().FirstOrDefault(column => IsDirectionColumn(source, rows, columns.Names[column!.Value], column.Value));
        int[] attributeColumns = hints.IsKonect ? [] : [.. columns.Others.Where(column => column != weightColumn && column != directionColumn)];
        if (header is null && attributeColumns.Length > 0 && source.Options is { Weight: null, Label: null, Unweighted: false })
        {
            GraphRow wide = rows.Find(row => row.Fields.Count > attributeColumns[^1])!;
            throw source.Error(wide.Line, $"there are {wide.Fields.Count} columns. Write two vertices and perhaps a weight; put names with spaces in quotes, and '#' before a title. "
                + $"Or say what the file holds: {GraphSource.Spell("weight=3")}, or the option rownames, unweighted, matrix or adjlist");
        }

        RefuseMixedRows(source, rows, weightColumn);
        return rows.ConvertAll(row =>
        {
            string Field(int column) => column < row.Fields.Count ? row.Fields[column] : "";
            if (Field(columns.From).Length == 0 || Field(columns.To).Length == 0)
            {
                throw source.Error(row.Line, "a column is empty. Fill it in, or remove the line");
            }

            Attributes? attributes = row.Attributes ?? (attributeColumns.Length > 0 ? [] : null);
            foreach (int column in attributeColumns)
            {
                attributes![columns.Names[column]] = Field(column);
            }

            Cyclotomic? weight = weightColumn < row.Fields.Count ? Weight(source, row, weightColumn.Value) : (Cyclotomic?)null;
            bool? isArc = directionColumn is int stated ? IsArc(source, Field(stated)) : row.IsArc ?? hints.IsDirected;
            return new NamedEdge(row.Line, Field(columns.From), Field(columns.To), isArc, weight, attributes);
        });
    }

    /// <summary>The column that is a weight by its place alone. Columns that are chosen by name become attributes instead.</summary>
    private static int? WeightColumn(GraphSource source, List<GraphRow> rows, EdgeColumns columns, bool hasHeader, CommentHints hints)
    {
        if (hints.IsKonect)
        {
            return columns.Others.Length > 0 && !source.Options.Unweighted ? columns.Others[0] : null;
        }

        if (columns.Others is not [int only] || source.Options is not { Weight: null, Label: null, Unweighted: false })
        {
            return null;
        }

        string name = columns.Names[only];
        bool holdsNumbers = rows.Exists(row => only < row.Fields.Count && source.IsNumber(row.Fields[only]));
        return !hasHeader || (holdsNumbers && !NoWeights.Contains(name) && !IsDirectionColumn(source, rows, name, only)) ? only : null;
    }

    private static Cyclotomic Weight(GraphSource source, GraphRow row, int column) => source.Entry(row.Fields[column]) ?? throw source.Error(
        row.Line,
        $"the weight '{row.Fields[column]}' is not a number. Write a decimal or a fraction; put names with spaces in quotes, and '#' before a title. "
        + $"For kinds of edges write {GraphSource.Spell($"label={column + 1}")}, and for a first column that numbers the rows {GraphSource.Spell("rownames")}");

    /// <summary>Gephi's column Type holds Directed or Undirected, and a column called directed holds truth values.</summary>
    private static bool IsDirectionColumn(GraphSource source, List<GraphRow> rows, string name, int column)
    {
        bool takesTruthValues = name.Equals("directed", StringComparison.OrdinalIgnoreCase);
        return rows.TrueForAll(row => column < row.Fields.Count
            && IsArc(source, row.Fields[column]) is not null
            && (takesTruthValues || source.Entry(row.Fields[column]) is null));
    }

    private static bool? IsArc(GraphSource source, string field) => field.ToUpperInvariant() switch
    {
        "DIRECTED" => true,
        "UNDIRECTED" or "MUTUAL" => false,
        _ => !source.Entry(field)?.IsZero,
    };

    /// <summary>All rows must be arcs or none, and all must have weights or none. A row of weight 0 only adds vertices.</summary>
    private static void RefuseMixedRows(GraphSource source, List<GraphRow> rows, int? weightColumn)
    {
        if (rows.Exists(row => row.IsArc == true) && rows.Find(row => (row.IsArc is null) != (rows[0].IsArc is null)) is { } odd)
        {
            throw source.Error(odd.Line, $"this line and line {rows[0].Line} mix edges with arcs. Write '->' in all lines or in none, and '<->' for both ways");
        }

        if (weightColumn is not int column)
        {
            return;
        }

        GraphRow? without = rows.Find(row => row.Fields.Count <= column);
        GraphRow? with = without is null ? null : rows.Find(row => row.Fields.Count > column && !Weight(source, row, column).IsZero);
        if (with is not null)
        {
            throw source.Error(Math.Max(with.Line, without!.Line), $"the edge on line {with.Line} has a weight, but the one on line {without.Line} has none. "
                + $"Give all edges a weight, or none; for lists of neighbours, write {GraphSource.Spell("adjlist")}");
        }
    }

    /// <summary>Some formats open with the numbers of vertices and edges, which cannot be told from an edge.</summary>
    private static void RefuseCounts(GraphSource source, List<GraphRow> rows)
    {
        int?[] numbers = [.. rows[0].Fields.Select(source.Natural)];
        bool mayCount = rows.Count > 1 && rows[0].IsArc is null && rows[0].Attributes is null && numbers switch
        {
            [not null] => true,
            [not null, int edges] => edges == rows.Count - 1,
            [int height, int width, int entries] => height == width && entries == rows.Count - 1,
            _ => false,
        };
        if (!mayCount)
        {
            return;
        }

        HashSet<string> names = [.. rows.Skip(1).SelectMany(row => row.Fields.Take(2))];
        if (names.Count == numbers[0] || (names.Count < numbers[0] && names.All(name => source.Natural(name) <= numbers[0])))
        {
            throw source.Error(rows[0].Line, $"'{string.Join(' ', rows[0].Fields)}' may count the vertices and edges. "
                + $"If so, write {GraphSource.Spell("counts")}, or {GraphSource.Spell("metis")} if lists of neighbours follow. If it is an edge, write {GraphSource.Spell("noheader")}");
        }
    }

    /// <summary>The numbers of the vertices, when a stated count shows that some have no edge.</summary>
    private static (int, int)? RangeOf(GraphSource source, int? count, List<NamedEdge> edges)
    {
        HashSet<string> names = count is null ? [] : [.. edges.SelectMany(edge => new[] { edge.From, edge.To })];
        if (count is not int size || names.Count == size)
        {
            return null;
        }

        bool fitsFromZero = names.All(name => source.Natural(name) < size);
        bool fitsFromOne = names.All(name => source.Natural(name) is int number && number >= 1 && number <= size);
        return fitsFromZero != fitsFromOne
            ? fitsFromZero ? (0, size - 1) : (1, size)
            : throw source.Error(edges[0].Line, $"the file announces {size} vertices, but its edges name {names.Count}. Correct the count, or give their numbers, as in {GraphSource.Spell($"vertices=1..{size}")}");
    }
}
