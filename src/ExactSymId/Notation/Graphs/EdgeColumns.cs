namespace ExactSymId.Notation.Graphs;

/// <summary>What each column of an edge list holds. Columns count from 0 here, and from 1 for the user.</summary>
/// <param name="From">The first ends.</param>
/// <param name="To">The second ends.</param>
/// <param name="Others">The further columns, but for the names of the rows.</param>
/// <param name="Names">The name of every column: its heading, or else its number.</param>
internal sealed record EdgeColumns(int From, int To, int[] Others, string[] Names)
{
    private static readonly string[] FromWords = ["SOURCE", "FROM", "SRC", "NODE1", "SOURCEID", "FROMID", "FROMNODEID", "ENDNODES1"];
    private static readonly string[] ToWords = ["TARGET", "TO", "DST", "NODE2", "TARGETID", "TOID", "TONODEID", "ENDNODES2", "DEST", "DESTINATION"];

    /// <summary>Whether a row has the usual headings of both ends.</summary>
    public static bool NamesEnds(List<string> row) => Find(row, FromWords) >= 0 && Find(row, ToWords) >= 0;

    public static EdgeColumns Choose(GraphSource source, List<string>? header, List<GraphRow> rows)
    {
        int width = rows.Max(row => row.Fields.Count);
        bool hasRowNames = HasRowNames(source, header, rows, width);
        if (hasRowNames && header?.Count == width - 1)
        {
            header = ["", .. header];
        }

        int count = Math.Max(width, header?.Count ?? 0);
        string[] names = [.. Enumerable.Range(0, count).Select(column => header?.ElementAtOrDefault(column) ?? GraphSource.NameOf(column + 1))];

        int Asked(string? name, string[] usualWords)
        {
            if (name is null)
            {
                return header is not null && NamesEnds(header) ? Find(header, usualWords) : -1;
            }

            int column = Array.FindIndex(names, heading => heading.Equals(name, StringComparison.OrdinalIgnoreCase));
            column = column >= 0 ? column : (source.Natural(name) ?? 0) - 1;
            return column >= 0 && column < names.Length ? column : throw source.Error(rows[0].Line, $"there is no column '{name}'. The columns are {string.Join(", ", names)}");
        }

        (int from, int to) = (Asked(source.Options.Source, FromWords), Asked(source.Options.Target, ToWords));
        var free = new Queue<int>(Enumerable.Range(0, names.Length).Skip(hasRowNames ? 1 : 0).Where(column => column != from && column != to));
        if ((from < 0 && !free.TryDequeue(out from)) || (to < 0 && !free.TryDequeue(out to)) || from == to)
        {
            throw source.Error(rows[0].Line, "an edge needs two columns for its ends");
        }

        return new EdgeColumns(from, to, [.. free], names);
    }

    /// <summary>Whether the first column names the rows, as R and pandas write it by default.</summary>
    private static bool HasRowNames(GraphSource source, List<string>? header, List<GraphRow> rows, int width)
    {
        if (source.Options.RowNames || width < 3 || source.Options.Source is not null)
        {
            return source.Options.RowNames;
        }

        List<string> firstColumn = rows.ConvertAll(row => row.Fields[0]);
        bool couldNumberRows = firstColumn.TrueForAll(source.IsWhole) && firstColumn.Distinct().Count() == rows.Count;
        bool isMarked = couldNumberRows && rows.TrueForAll(row => row.OpensWithRowName);
        if (header is null)
        {
            return isMarked;
        }

        if (header.Count >= width)
        {
            string corner = header[0].ToUpperInvariant();
            return corner is "" or "INDEX" or "UNNAMED: 0" or "ROW" or "EDGE" or "EDGE_ID" || (couldNumberRows && corner is "ID" or "X");
        }

        // R's write.table gives that column no heading. But the heading that is missing could also be the weights'.
        if (!couldNumberRows || !rows.TrueForAll(row => row.Fields.Count == header.Count + 1))
        {
            return false;
        }

        if (isMarked || !rows.TrueForAll(row => source.IsNumber(row.Fields[2])))
        {
            return true;
        }

        if (rows.TrueForAll(row => source.IsWhole(row.Fields[2])))
        {
            throw source.Error(rows[0].Line, "the header is one field short. "
                + $"If the first column numbers the rows, write {GraphSource.Spell("rownames")}; if not, {GraphSource.Spell("source=1")}");
        }

        return false;
    }

    private static int Find(List<string> row, string[] words) =>
        row.FindIndex(field => words.Contains(string.Concat(field.Where(char.IsLetterOrDigit)).ToUpperInvariant()));
}
