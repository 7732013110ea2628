using System.Globalization;

namespace ExactSymId.Notation;

/// <summary>What stands above the states of a text table: titles, then a header, then units. Each may be absent.</summary>
/// <param name="Width">The number of columns.</param>
/// <param name="First">The index in the sample of the first row under all these.</param>
/// <param name="Header">The names, as far as they go. A column of row names has an empty one.</param>
/// <param name="HasHeaderRow">Whether the names are a row of the table, and not a comment above it.</param>
internal sealed record Preamble(int Width, int First, string[]? Header, bool HasHeaderRow);

/// <summary>
/// Tells the titles, the header, the units and the first state apart among the first rows of a text table.
/// The rows that hold numbers show the table's width and which columns are numeric. The first row that has that shape
/// is a state, and the header is sought above it. A row that might be a damaged state is never passed over:
/// it is left to the reader, which reports the damage.
/// </summary>
internal sealed class TableLayout
{
    private readonly Table table;
    private readonly List<TableRow> sample;
    private readonly char? mark;
    private readonly int width;

    /// <summary>The rows that hold a number and have the table's width.</summary>
    private readonly List<TableRow> body;

    /// <summary>For each column, whether at least half of the body has a number there.</summary>
    private readonly bool[] isNumeric;

    private TableLayout(Table table, List<TableRow> sample)
    {
        this.table = table;
        this.sample = sample;
        mark = table.Format.DecimalMark;
        List<TableRow> numeric = [.. sample.Where(HasNumber).TakeLast(Table.SampleRows)];

        width = TableWidth(numeric);
        LimitExceededException.ThrowIfAbove(width, Limits.TableColumns, "The number of columns", $"If each row is a coordinate, add {Setting.Transpose.To(true)}.");
        body = numeric.FindAll(row => row.Width == width);
        isNumeric = [.. Enumerable.Range(0, width).Select(column => 2 * body.Count(row => IsNumber(row[column])) >= body.Count)];
    }

    /// <summary>Finds the preamble, and adds to the table's notes what was passed over or decided.</summary>
    /// <param name="table">The table that is being opened.</param>
    /// <param name="sample">Its first rows, of which at least one holds a number.</param>
    /// <param name="commentAbove">Finds the last comment above a line.</param>
    public static Preamble Find(Table table, List<TableRow> sample, Func<int, IEnumerable<TableRow>> commentAbove) =>
        new TableLayout(table, sample).Find(commentAbove);

    /// <summary>Whether a cell is a word, and neither a missing value nor any kind of number.</summary>
    public static bool IsLabel(string cell) =>
        cell is [char first, ..] && char.IsLetter(first)
        && !NumeralParser.IsMissing(cell) && !ResemblesNumber(cell) && !NumeralParser.IsNumber(cell, null);

    /// <summary>Whether a cell that is no number looks like the remains of one.</summary>
    public static bool ResemblesNumber(string cell)
    {
        bool startsWithDigit = cell.AsSpan().TrimStart("+-−.,([$'\" ") is [>= '0' and <= '9', ..];
        return startsWithDigit
            ? 2 * cell.Count(char.IsLetter) <= cell.Length
            : cell.AsSpan().ContainsAny('.', ',') && 2 * cell.Count(char.IsAsciiDigit) > cell.Length;
    }

    /// <summary>Whether the cells are the whole numbers from a start on.</summary>
    private static bool Counts(IEnumerable<string> cells, int from) =>
        cells.Index().All(cell => cell.Item == (from + cell.Index).ToString(CultureInfo.InvariantCulture));

    private static bool AreDecimals(IEnumerable<string> cells) => cells.All(cell => cell.AsSpan().ContainsAny('.', ','));

    /// <summary>
    /// The commonest width. But a last column may be empty in most rows, so the widest row counts
    /// when all rows have the same number of cells.
    /// </summary>
    private static int TableWidth(List<TableRow> rows) => rows.TrueForAll(row => row.Count == rows[0].Count)
        ? rows.Max(row => row.Width)
        : rows.CountBy(row => row.Width).Reverse().MaxBy(pair => pair.Value).Key;

    private Preamble Find(Func<int, IEnumerable<TableRow>> commentAbove)
    {
        bool? hasHeader = table.Format.HasHeader;
        int firstWhole = sample.FindIndex(IsWholeState);
        if (firstWhole < 0)
        {
            firstWhole = sample.IndexOf(body[0]);
        }

        int header = hasHeader == false ? -1 : FindHeader(firstWhole);
        if (header >= 0)
        {
            NoteTitles(header);
            return WithNames(sample[header], SkipUnits(header + 1), hasHeaderRow: true);
        }

        bool EndsTitles(TableRow row) => row == sample[firstWhole] || !IsTitle(row) || (hasHeader == false && row.Width == width);
        int first = sample.FindIndex(EndsTitles);
        NoteTitles(first);
        IEnumerable<TableRow> comments = hasHeader == false ? [] : commentAbove(sample[first].Position);
        TableRow? names = comments.FirstOrDefault(comment => comment.Width == width && IsHeader(comment));
        return names is null ? new Preamble(width, first, null, false) : WithNames(names, first, hasHeaderRow: false);
    }

    private Preamble WithNames(TableRow row, int first, bool hasHeaderRow)
    {
        IEnumerable<string> names = row.ToStrings().Select(CsvText.Content);
        string[] header = [.. HasRowNames(row) ? names.Prepend("") : names];
        return new Preamble(Math.Max(width, header.Length), first, header, hasHeaderRow);
    }

    /// <summary>Notes that the rows above an index are left out.</summary>
    private void NoteTitles(int end)
    {
        List<TableRow> titles = sample[..end].FindAll(row => row.Width > 0);
        if (titles is [.., TableRow last])
        {
            string subject = titles.Count == 1
                ? $"{Name(last)} is a title and was"
                : $"the {titles.Count} rows down to {Name(last)} are titles and were";
            table.Notes.Add($"{subject} left out: {TableRow.Quote(last.Text)}.");
        }
    }

    /// <summary>The first index from this one on that is not a row of units.</summary>
    private int SkipUnits(int index)
    {
        for (; index < sample.Count && UnitsRow.IsLikely(sample[index]); index++)
        {
            table.Notes.Add($"{Name(sample[index])} holds units and was left out: {TableRow.Quote(sample[index].Text)}.");
        }

        return index;
    }

    /// <summary>The index of the header, or -1.</summary>
    private int FindHeader(int firstWhole)
    {
        int last = sample.FindLastIndex(firstWhole, row => IsHeader(row) && !UnitsRow.IsCertain(row));

        // Above a header anything is a title, unless it starts like a state.
        if (last >= 0 && !sample.Take(last).Any(row => row.Width == width && IsNumber(row[0])))
        {
            return UppermostHeader(last);
        }

        return table.Format.HasHeader == true
            ? sample.FindIndex(row => row.Width == width || HasRowNames(row))
            : FindCountingHeader(firstWhole);
    }

    /// <summary>Of rows of words that touch, the lower ones may be units, or a damaged state that the reader must report.</summary>
    private int UppermostHeader(int last)
    {
        bool TouchesHeader(int index) => index > 0 && sample[index].SkippedAbove == 0 && IsHeader(sample[index - 1]);
        int header = last;
        while (TouchesHeader(header) && UnitsRow.IsLikely(sample[header]) && !IsSentence(sample[header - 1]))
        {
            header--;
        }

        return header == last && TouchesHeader(last) && !IsSentence(sample[last - 1]) ? last - 1 : header;
    }

    /// <summary>Over a single column, several words are a title and not a name.</summary>
    private bool IsSentence(TableRow row) => width == 1 && row[0].Contains(' ');

    /// <summary>pandas numbers unnamed columns from 0. Above decimals that is a header; above integers it may be a state.</summary>
    private int FindCountingHeader(int index)
    {
        TableRow row = sample[index];
        if (!Counts(row.ToStrings(), 0) || index + 1 == sample.Count || !sample.Take(index).All(IsTitle))
        {
            return -1;
        }

        TableRow below = sample.Skip(index + 1).FirstOrDefault(IsWholeState) ?? sample[index + 1];
        bool aboveDecimals = AreDecimals(below.ToStrings());
        if (!aboveDecimals && width > 2)
        {
            throw new InvalidInputException(
                $"In {table.Source}, {Name(row)} counts 0, 1, 2, ..., which may be a state or the column numbers that pandas writes. "
                + $"Add {Setting.HasHeader.To(true)} or {Setting.HasHeader.To(false)}.");
        }

        string decision = aboveDecimals ? $"one. If it is a state, add {Setting.HasHeader.To(false)}" : $"a state. If it is a header, add {Setting.HasHeader.To(true)}";
        table.Notes.Add($"{Name(row)} counts from 0 like the header that pandas writes, and was read as {decision}.");
        return aboveDecimals ? index : -1;
    }

    private string Name(TableRow row) => table.RowName(row.Position);

    private bool IsNumber(ReadOnlySpan<char> cell) => NumeralParser.IsNumber(cell, mark);

    private bool HasNumber(TableRow row) => Enumerable.Range(0, row.Count).Any(column => IsNumber(row[column]));

    private bool IsWholeState(TableRow row) =>
        row.Width == width && HasNumber(row) && Enumerable.Range(0, width).All(column => !isNumeric[column] || IsNumber(row[column]));

    /// <summary>R leaves the column of row names out of the header, and so does a table that pandas prints.</summary>
    private bool HasRowNames(TableRow header)
    {
        if (header.Width != width - 1 || header.Width == 0 || header[0].IsEmpty)
        {
            return false;
        }

        if (!isNumeric[0])
        {
            return body.TrueForAll(row => !row[0].IsEmpty);
        }

        bool onlyFirstIsQuoted = body.TrueForAll(row => row.Text is ['"', .., not '"']);
        string[] firstCells = [.. body.Select(row => row[0].ToString())];
        return onlyFirstIsQuoted || Counts(firstCells, 1) || (body.Count > 3 && Counts(firstCells, 0));
    }

    private bool IsWords(TableRow row)
    {
        string[] cells = [.. row.ToStrings().Where(cell => cell.Length > 0)];
        return !HasNumber(row)
            && 2 * cells.Count(ResemblesNumber) < cells.Length
            && !row.IsAllMissing()
            && cells.Any(cell => cell.Any(char.IsLetter));
    }

    private bool IsHeader(TableRow row)
    {
        bool hasWidth = row.Width >= width && row.Width <= body[0].Count;
        return IsNumberedHeader(row) || (IsWords(row) && (hasWidth || HasRowNames(row)));
    }

    /// <summary>Whether a row is like <c>time,1,2,3</c> or <c>,0,1,2</c>: the name of an index, and then numbers for names.</summary>
    private bool IsNumberedHeader(TableRow row)
    {
        if (row.Width != width || width < 2)
        {
            return false;
        }

        string[] cells = row.ToStrings();
        string[] numbers = cells[1..];
        if (!numbers.All(ColumnNames.IsNumber) || numbers.Distinct().Count() < numbers.Length)
        {
            return false;
        }

        if (cells[0].Length > 0)
        {
            return ColumnNames.IsTime(cells[0]) || ColumnNames.IsIndex(cells[0]);
        }

        // Otherwise this could be a state whose first value is missing.
        bool hasIndex = body.Exists(other => !other[0].IsEmpty);
        return hasIndex && (Counts(numbers, 0) || (numbers.Length > 1 && AreDecimals(body[^1].ToStrings()[1..])));
    }

    /// <summary>A title is words. With numbers among them, it must start with a word and not have the shape of a state.</summary>
    private bool IsTitle(TableRow row)
    {
        if (row.Width == 0 || IsWords(row))
        {
            return true;
        }

        if (row.Width == width || row.IsMissing(0))
        {
            return false;
        }

        int numbers = row.CountNumbers(mark);
        bool isMostlyWords = char.IsLetter(row[0][0]) && 2 * numbers <= row.Width && (isNumeric[0] || numbers == 0);
        return isMostlyWords || !row.Text.ContainsAnyInRange('0', '9');
    }
}
