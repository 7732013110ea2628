using System.Text.RegularExpressions;
using ExactSymId.Numbers;

namespace ExactSymId.Notation.Graphs;

/// <summary>
/// Reads an adjacency matrix, with or without names for its rows and columns. A square table of numbers is a matrix
/// when it is too wide for an edge list. With two or three columns it may be either, and its entries must decide.
/// </summary>
internal static partial class MatrixReader
{
    /// <summary>The network, or null if the rows are not a matrix.</summary>
    public static NetworkBuilder? TryRead(GraphSource source, List<GraphRow> rows)
    {
        GraphOptions options = source.Options;
        if (options.Layout == GraphLayout.Matrix)
        {
            return Read(source, Separate(source, rows) ?? throw source.Error(rows[0].Line, "the rows differ in length, so they are no matrix. Give every row an entry for each vertex"));
        }

        bool isEdgeList = options is not { Layout: null, Counts: false, Source: null, Target: null, Weight: null, Label: null }
            || rows.Exists(row => row.IsArc is not null || row.Attributes is not null)
            || CommentHints.Read(source) is { IsKonect: true } or { Sizes: not null };
        bool SecondColumnPassesOne() => rows.Skip(1).Any(row => row.Fields is [_, string second, ..] && source.Natural(second) > 1);
        bool isLongAndNarrow = rows[^1].Fields.Count <= 3 && SecondColumnPassesOne() && rows.Count > 4;
        if (isEdgeList || isLongAndNarrow || Separate(source, rows) is not { } table)
        {
            return null;
        }

        bool isNumeric = table.Body.TrueForAll(row => row.Fields.TrueForAll(field => source.Entry(field) is not null));
        if (table.HasMatchingNames && !table.RowNames!.All(source.IsNumber))
        {
            return Read(source, table);
        }

        bool hasHeaderOfEdges = EdgeColumns.NamesEnds(rows[0].Fields) || rows[0].Fields.Contains("weight", StringComparer.OrdinalIgnoreCase);
        return isNumeric && !hasHeaderOfEdges && IsMatrix(source, table) ? Read(source, table) : null;
    }

    /// <summary>The nonzero entries, by row and column from 0.</summary>
    public static Dictionary<(int Row, int Column), Cyclotomic> Entries(GraphSource source, List<GraphRow> rows)
    {
        Dictionary<(int Row, int Column), Cyclotomic> entries = [];
        foreach ((int i, GraphRow row) in rows.Index())
        {
            foreach ((int j, string field) in row.Fields.Index())
            {
                Cyclotomic entry = source.Entry(field) ?? throw source.Error(row.Line, $"the entry '{field}' of the matrix is not a number. Write 0 for no edge");
                if (!entry.IsZero)
                {
                    entries[(i, j)] = entry;
                }
            }
        }

        return entries;
    }

    public static string[] Numbered(int count) => [.. Enumerable.Range(1, count).Select(number => GraphSource.NameOf(number))];

    /// <summary>Whether some names count up from 0 or from 1.</summary>
    public static bool CountUp(GraphSource source, IReadOnlyList<string> names) =>
        source.Natural(names[0]) is int first and <= 1 && names.Index().All(name => source.Natural(name.Item) == first + name.Index);

    /// <summary>Parts the names from the entries; null if the rows differ in length.</summary>
    private static Table? Separate(GraphSource source, List<GraphRow> rows)
    {
        List<string> top = rows[0].Fields;
        int width = rows[^1].Fields.Count;
        bool lacksCorner = top.Count == width - 1;
        if (rows.Skip(1).Any(row => row.Fields.Count != width) || (top.Count != width && !lacksCorner))
        {
            return null;
        }

        // Names are words, or numbers that count up in the one row or column that a square has no room for.
        bool IsWord(string field) => source.Entry(field) is null;
        List<string> left = rows.ConvertAll(row => row.Fields[0]);
        bool hasWordsOnTop = top.Skip(1).Any(IsWord) || (IsWord(top[0]) && (top[0].Length == 0 || rows.Count == width));
        bool hasSpareRow = rows.Count == width + 1 && width > 2 && CountUp(source, top);
        bool hasHeader = source.Options.Header ?? (lacksCorner || hasWordsOnTop || hasSpareRow);
        int height = rows.Count - (hasHeader ? 1 : 0);
        if (height == 0 || (lacksCorner && !hasHeader))
        {
            return null;
        }

        List<string> side = left[^height..];
        bool hasSpareColumn = width == height + 1 && (hasHeader || (height > 2 && CountUp(source, side)));
        bool hasRowNames = source.Options.RowNames || lacksCorner || top[0].Length == 0 || side.TrueForAll(IsWord) || hasSpareColumn;
        int skipped = hasRowNames ? 1 : 0;
        List<GraphRow> body = [.. rows[^height..].Select(row => hasRowNames ? row with { Fields = row.Fields[1..] } : row)];
        string[]? rowNames = hasRowNames ? [.. side] : null;
        string[]? columnNames = hasHeader ? [.. top[^(width - skipped)..]] : null;
        if (rowNames is not null && columnNames?.Select(Loosely).SequenceEqual(rowNames.Select(Loosely)) == true && !rowNames.ToHashSet().SetEquals(columnNames))
        {
            columnNames = rowNames;
        }

        return width == skipped ? null : new Table(rowNames, columnNames, body);
    }

    /// <summary>A name without what programs change in a heading: R, for one, turns 'Ann Lee' into 'Ann.Lee'.</summary>
    private static string Loosely(string name) => string.Concat(VertexNameNotes.Folded(name).Where(char.IsLetterOrDigit));

    private static bool IsMatrix(GraphSource source, Table table)
    {
        Cyclotomic[][] entries = [.. table.Body.Select(row => row.Fields.Select(field => source.Entry(field)!.Value).ToArray())];
        int size = entries.Length;
        bool isZeroOne = entries.All(row => row.All(entry => entry.IsZero || entry.IsOne));
        bool hasWordsAsRowNames = table.RowNames?.All(source.IsNumber) == false;
        if (table.Width != size)
        {
            // As edges, many rows of zeros and ones would name only two vertices.
            bool isRectangle = isZeroOne && table.Width > 1 && Math.Max(size, table.Width) > 3 && (!hasWordsAsRowNames || table.ColumnNames is not null);
            return isRectangle && !source.Options.Bipartite ? throw NotSquare(source, table) : isRectangle;
        }

        if (size > 3)
        {
            bool mayHoldNames = source.Options.Header is null && table is { RowNames: null, ColumnNames: null }
                && CountUp(source, table.Body[0].Fields[1..]) && table.Body[0].Fields.SequenceEqual(table.Body.Select(row => row.Fields[0]))
                && entries.Skip(1).All(row => row.Skip(1).All(entry => entry.IsZero || entry.IsOne));
            return !mayHoldNames ? true : throw source.Error(table.Body[0].Line, "the first row and column may number the vertices, or be weights. "
                + $"Write {GraphSource.Spell("header")} or {GraphSource.Spell("noheader")}");
        }

        return size > 1 && !(size == 2 && hasWordsAsRowNames) && IsSmallMatrix(source, table, entries, isZeroOne, hasWordsAsRowNames);
    }

    /// <summary>Decides for a square of two or three rows, by whether its entries make sense as a matrix, as edges, or as both.</summary>
    private static bool IsSmallMatrix(GraphSource source, Table table, Cyclotomic[][] entries, bool isZeroOne, bool hasWordsAsRowNames)
    {
        int size = entries.Length;
        bool endsAreVertexNumbers = entries.All(row => row.Take(2).All(end => end.Denominator.IsOne && end.Numerator.Sign >= 0));
        bool hasTruthValues = !table.Body.TrueForAll(row => row.Fields.Take(2).All(source.IsNumber));
        if (hasWordsAsRowNames || hasTruthValues || entries.Any(row => row.Take(2).Any(end => !end.Denominator.IsOne)))
        {
            return true;
        }

        bool repeatsAnEdge = entries.Any(row => entries.Any(other => other != row && row.Take(2).ToHashSet().SetEquals(other.Take(2))));
        bool isSymmetric = entries.Index().All(row => row.Item.Index().All(entry => entries[entry.Index][row.Index] == entry.Item));
        bool hasZeroDiagonal = entries.Index().All(row => row.Item[row.Index].IsZero);

        // Two edges of a path, such as '1 2' and '2 3', are a symmetric table too, so two rows need more than symmetry.
        bool suitsMatrix = size == 3
            ? isZeroOne || isSymmetric || hasZeroDiagonal || !endsAreVertexNumbers
            : (isZeroOne && entries.Any(row => row[0] == row[1])) || !endsAreVertexNumbers;
        bool suitsEdges = !repeatsAnEdge && (endsAreVertexNumbers || !isSymmetric);
        if (suitsMatrix && suitsEdges)
        {
            throw source.Error(table.Body[0].Line, $"these {size} rows may be an adjacency matrix or {size} edges. Write {GraphSource.Spell("matrix")} or {GraphSource.Spell("edges")}");
        }

        if (!suitsMatrix && size == 3)
        {
            source.Notes.Add($"The three rows were read as weighted edges. If they are a matrix, write {GraphSource.Spell("matrix")}.");
        }

        return suitsMatrix;
    }

    private static NetworkBuilder Read(GraphSource source, Table table)
    {
        var network = new NetworkBuilder(source, "an adjacency matrix");
        Dictionary<(int Row, int Column), Cyclotomic> entries = Entries(source, table.Body);
        if (source.Options.Bipartite)
        {
            BipartiteSides.AddMatrix(source, network, table.RowNames ?? Numbered(table.Body.Count), table.ColumnNames ?? Numbered(table.Width), entries);
            return network;
        }

        if (table.Width != table.Body.Count)
        {
            throw NotSquare(source, table);
        }

        foreach ((string name, GraphRow row) in VertexNames(source, table).Zip(table.Body))
        {
            network.AddVertex(row.Line, name);
        }

        if (table.HasMatchingNames)
        {
            // The columns may come in another order than the rows.
            int[] vertexOfColumn = Array.ConvertAll(table.ColumnNames!, name => network.Vertex(table.Body[0].Line, name));
            entries = entries.ToDictionary(entry => (entry.Key.Row, vertexOfColumn[entry.Key.Column]), entry => entry.Value);
        }

        network.AddMatrix(entries, row => table.Body[row].Line);
        return network;
    }

    /// <summary>The names of the rows, unless they are only a program's numbering and the columns have better ones.</summary>
    private static string[] VertexNames(GraphSource source, Table table)
    {
        if (table is not { RowNames: { } rows, ColumnNames: { } columns } || table.HasMatchingNames)
        {
            return table.RowNames ?? table.ColumnNames ?? Numbered(table.Width);
        }

        bool IsNumbering(string[] names) => CountUp(source, Array.ConvertAll(names, name => DefaultPrefix().Replace(name, "")));
        return IsNumbering(columns) ? rows
            : IsNumbering(rows) ? columns
            : throw source.Error(table.Body[0].Line, $"the rows and the columns have different names. Make them agree; if they are different vertices, write {GraphSource.Spell("matrix,bipartite")}");
    }

    private static NotationException NotSquare(GraphSource source, Table table) => source.Error(
        table.Body[0].Line,
        $"this matrix is {table.Body.Count} by {table.Width}, and an adjacency matrix is square. If rows and columns are different vertices, "
        + $"write {GraphSource.Spell("matrix,bipartite")}; if the rows are edges, {GraphSource.Spell("edges")}");

    /// <summary>What R, MATLAB and Julia put before the numbers of unnamed columns.</summary>
    [GeneratedRegex("^(Var|V|X|x|A|Column)")]
    private static partial Regex DefaultPrefix();

    private sealed record Table(string[]? RowNames, string[]? ColumnNames, List<GraphRow> Body)
    {
        public int Width => Body[0].Fields.Count;

        public bool HasMatchingNames => RowNames is { Length: > 1 } && ColumnNames?.Length == RowNames.Length && RowNames.ToHashSet().SetEquals(ColumnNames);
    }
}
