using System.Text;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>One row of delimited text, split into cells without their quotes and padding. Reusing one allocates nothing.</summary>
internal sealed class TableRow : Row
{
    private const int MaxQuotedLength = 40;

    private readonly List<(int Start, int Length)> cells = [];
    private ReadOnlyMemory<char> text;

    /// <summary>The number of cells, empty ones included.</summary>
    public int Count => cells.Count;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width => cells.FindLastIndex(cell => cell.Length > 0) + 1;

    /// <summary>The whole row as it was written.</summary>
    public ReadOnlySpan<char> Text => text.Span;

    /// <summary>How many blank lines and comments stand directly above the row.</summary>
    public int SkippedAbove { get; set; }

    /// <summary>A cell, which is empty beyond the last.</summary>
    public override ReadOnlySpan<char> this[int column] =>
        column < cells.Count ? text.Span.Slice(cells[column].Start, cells[column].Length) : [];

    public static TableRow FromCells(IEnumerable<string> cells, int position)
    {
        var row = new TableRow { Position = position };
        var joined = new StringBuilder();
        foreach (string cell in cells)
        {
            row.cells.Add((joined.Length, cell.Length));
            joined.Append(cell).Append(' ');
        }

        row.text = joined.ToString().AsMemory();
        return row;
    }

    /// <summary>A piece of the file for a message: short, and with nothing that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        bool isLong = text.Length > MaxQuotedLength;
        string shown = CsvText.WithoutControls((isLong ? text[..MaxQuotedLength] : text).ToString());
        return isLong ? $"'{shown}...'" : $"'{shown}'";
    }

    public override bool TryRead(int column, NumeralParser numerals, out Datum datum) =>
        numerals.TryParse(this[column], out datum);

    public override bool TryReadPlain(int column, NumeralParser numerals, out Numeral numeral)
    {
        try
        {
            return numerals.TryDecimal(this[column], out numeral);
        }
        catch (LimitExceededException)
        {
            numeral = default;
            return false;
        }
    }

    /// <summary>The cells up to the last that is not empty.</summary>
    public string[] ToStrings() => [.. Enumerable.Range(0, Width).Select(column => this[column].ToString())];

    /// <summary>How many cells are numbers with this decimal mark, or with either.</summary>
    public int CountNumbers(char? mark) => Enumerable.Range(0, Count).Count(column => NumeralParser.IsNumber(this[column], mark));

    /// <summary>Whether every cell is empty or a mark for a missing value.</summary>
    public bool IsAllMissing() => Enumerable.Range(0, Count).All(IsMissing);

    /// <summary>Takes a new line. A space as the delimiter stands for any run of spaces and tabs.</summary>
    public TableRow Split(ReadOnlyMemory<char> line, char delimiter, int position)
    {
        text = line;
        Position = position;
        cells.Clear();
        ReadOnlySpan<char> span = line.Span;
        for (int start = 0, end; start <= span.Length; start = end + 1)
        {
            while (start < span.Length && char.IsWhiteSpace(span[start]) && (delimiter == ' ' || span[start] != delimiter))
            {
                start++;
            }

            if (start == span.Length && delimiter == ' ')
            {
                break;
            }

            // A delimiter between quotes does not end the cell.
            bool opensQuote = start < span.Length && span[start] is '"' or '\'';
            int close = opensQuote ? ClosingQuote(span, start) : start;
            end = delimiter == ' ' ? EndOfWord(span, close) : NextOrEnd(span, close, delimiter);
            int length = span[start..end].TrimEnd().Length;
            bool isQuotedWhole = close > start && start + length == close + 1;
            if (isQuotedWhole)
            {
                ReadOnlySpan<char> inner = span[(start + 1)..close].TrimStart();
                start = close - inner.Length;
                length = inner.TrimEnd().Length;
            }

            cells.Add((start, length));
            if (cells.Count > Limits.HeldTableCells)
            {
                throw new LimitExceededException($"Line {position} has more fields than the limit of {Limits.HeldTableCells}.");
            }
        }

        return this;
    }

    private static int NextOrEnd(ReadOnlySpan<char> span, int start, char delimiter)
    {
        int distance = span[start..].IndexOf(delimiter);
        return distance < 0 ? span.Length : start + distance;
    }

    private static int NextSpaceOrEnd(ReadOnlySpan<char> span, int start)
    {
        int distance = span[start..].IndexOfAny(' ', '\t');
        return distance < 0 ? span.Length : start + distance;
    }

    /// <summary>Where a quoted cell ends, past doubled quotes; or where it starts, if it never does.</summary>
    private static int ClosingQuote(ReadOnlySpan<char> span, int start)
    {
        // An apostrophe before a formula's first character is a spreadsheet's mark for text, and no quote.
        if (span[start..] is ['\'', '=' or '+' or '@', ..])
        {
            return start;
        }

        char quote = span[start];
        for (int i = start + 1; i < span.Length; i++)
        {
            if (span[i] != quote)
            {
                continue;
            }

            if (i + 1 == span.Length || span[i + 1] != quote)
            {
                return i;
            }

            i++;
        }

        return start;
    }

    /// <summary>The end of a word, which takes in the rest of MATLAB's <c>1.5 + 2.5i</c>.</summary>
    private static int EndOfWord(ReadOnlySpan<char> span, int start)
    {
        int end = NextSpaceOrEnd(span, start);
        if (span[end..] is not [' ', '+' or '-', ' ', ..])
        {
            return end;
        }

        int nextStart = span.Length - span[(end + 2)..].TrimStart().Length;
        int nextEnd = NextSpaceOrEnd(span, nextStart);
        bool isImaginary = span[..nextEnd] is [.., 'i' or 'j' or 'm'];
        return isImaginary ? nextEnd : end;
    }
}
