using System.Text;

namespace ExactSymId.Notation;

/// <summary>
/// Splits text into rows of cells. It passes over comments and blank lines, joins the lines of a quoted cell,
/// and tells the delimiter from the first rows.
/// </summary>
internal sealed class TableScanner
{
    /// <summary>A sample of very long rows ends after so many characters.</summary>
    private const int SampleCharacters = 1 << 20;

    /// <summary>The most lines that are searched for the start of the table.</summary>
    private const int MaxSampleLines = 10_000;

    /// <summary>The delimiters that are tried. Of two that read equally well, the earlier wins.</summary>
    private const string Delimiters = "\t;|, ";

    private readonly LineReader lines;
    private readonly string source;
    private readonly List<(string Text, int Line)> comments = [];

    /// <summary>The characters that may end a cell: all the likely ones, until the delimiter is known.</summary>
    private readonly string cellEnds;

    private readonly bool isSampled;

    /// <summary>Reads the first rows.</summary>
    public TableScanner(TextReader reader, string source, TrajectoryFormat format)
    {
        this.source = source;
        lines = new LineReader(reader, source);
        while (lines.Number < format.SkipLines && lines.TryRead(out _))
        {
        }

        cellEnds = format.Delimiter?.ToString() ?? Delimiters;
        List<Record> sample = ReadSample(out char? declared);
        char? given = format.Delimiter ?? declared;
        DelimiterIsGiven = given is not null;
        Delimiter = given ?? DetectDelimiter(sample.TakeLast(Table.SampleRows), format.DecimalMark);
        Sample = [.. sample.Select(record => Split(record, new TableRow()))];
        cellEnds = Delimiter.ToString();
        isSampled = true;
    }

    public char Delimiter { get; }

    public bool DelimiterIsGiven { get; }

    /// <summary>The first rows.</summary>
    public List<TableRow> Sample { get; }

    /// <summary>The lines of the first row so far in which a quoted cell holds a line break.</summary>
    public (int First, int Last)? FirstJoinedLines { get; private set; }

    /// <summary>The last comment above a line, where NumPy writes its header, split in each way that its names might be.</summary>
    public IEnumerable<TableRow> CommentAbove(int line)
    {
        int index = comments.FindLastIndex(comment => comment.Line < line && comment.Text.Any(char.IsLetter));
        if (index < 0)
        {
            return [];
        }

        (string text, int number) = comments[index];
        string delimiters = Delimiter == ' ' ? ", " : $"{Delimiter}, ";
        return delimiters.Select(delimiter => new TableRow().Split(text.AsMemory(), delimiter, number));
    }

    /// <summary>The rows of the sample and then all others, of which each overwrites the one before.</summary>
    public IEnumerable<TableRow> Rows(int firstInSample)
    {
        foreach (TableRow row in Sample.Skip(firstInSample))
        {
            yield return row;
        }

        var reused = new TableRow();
        while (TryReadRecord(out Record record))
        {
            yield return Split(record, reused);
        }
    }

    /// <summary>Where the words of a comment start, or null if the line is no comment.</summary>
    private static int? CommentStart(ReadOnlySpan<char> line)
    {
        ReadOnlySpan<char> text = line.TrimStart();
        bool isComment = text is ['#' or '%', ..] or ['/', '/', ..] && !NumeralParser.IsSpreadsheetError(text);
        return isComment ? line.Length - text.TrimStart("#%/").Length : null;
    }

    /// <summary>The line without a comment that follows its last number, as in <c>1 2 3 # start</c>.</summary>
    private static ReadOnlyMemory<char> WithoutComment(ReadOnlyMemory<char> line)
    {
        int at = line.Span.IndexOf(" # ");
        if (at <= 0)
        {
            return line;
        }

        ReadOnlySpan<char> before = line.Span[..at].TrimEnd();
        return before is [.., >= '0' and <= '9'] && !before.Contains('"') ? line[..at] : line;
    }

    /// <summary>
    /// Each row votes for the delimiters that put most of its characters into numbers, and of those for the ones that split it.
    /// So a number in a title cannot turn a column of pairs such as 3,14 into decimals.
    /// </summary>
    private static char DetectDelimiter(IEnumerable<Record> sample, char? mark)
    {
        int[] votes = new int[Delimiters.Length];
        var row = new TableRow();
        foreach (Record record in sample)
        {
            long[] scores = [.. Delimiters.Select(delimiter => Score(row.Split(record.Text, delimiter, 0), delimiter, mark))];
            long best = scores.Max();

            // A row that starts with a word is more often a title than a state, and its vote counts less.
            bool startsWithWord = record.Text.Span.TrimStart(" \t\"") is [char first, ..] && char.IsLetter(first);
            int weight = startsWithWord ? 1 : 8;
            for (int k = 0; k < Delimiters.Length; k++)
            {
                votes[k] += scores[k] == best ? weight : 0;
            }
        }

        return Delimiters[Array.IndexOf(votes, votes.Max())];
    }

    /// <summary>Twice the characters that the split puts into numbers, and one more if it gives several cells.</summary>
    private static long Score(TableRow row, char delimiter, char? mark)
    {
        Work.Checkpoint();
        long score = 0;
        for (int i = 0; i < row.Count; i++)
        {
            score += NumeralParser.IsNumber(row[i], mark) ? 2L * (row[i].Length + 1) : 0;
        }

        // A comma that the user calls the decimal mark splits only where that reads more numbers.
        return score > 0 && row.Count > 1 && delimiter != mark ? score + 1 : score;
    }

    /// <summary>Reads until there are enough rows that hold a digit.</summary>
    /// <param name="declared">The delimiter that Excel's first line, <c>sep=;</c>, names.</param>
    private List<Record> ReadSample(out char? declared)
    {
        declared = null;
        List<Record> sample = [];
        int rowsWithDigits = 0;
        long characters = 0;
        while (TryReadRecord(out Record record))
        {
            if (sample.Count == 0 && record.Text.Span.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char separator])
            {
                declared = separator;
                continue;
            }

            sample.Add(record with { Text = record.Text.ToString().AsMemory() });
            rowsWithDigits += record.Text.Span.ContainsAnyInRange('0', '9') ? 1 : 0;
            characters += record.Text.Length;
            bool isLarge = characters >= SampleCharacters && rowsWithDigits >= 4;
            if (rowsWithDigits == Table.SampleRows || sample.Count == MaxSampleLines || isLarge)
            {
                break;
            }
        }

        return sample;
    }

    private TableRow Split(Record record, TableRow row)
    {
        row.SkippedAbove = record.SkippedAbove;
        return row.Split(record.Text, Delimiter, record.Line);
    }

    /// <summary>The text of the next row. A line of tabs is a row, whose cells are empty.</summary>
    private bool TryReadRecord(out Record record)
    {
        for (int skipped = 0; lines.TryRead(out ReadOnlyMemory<char> line); skipped++)
        {
            if (CommentStart(line.Span) is int start)
            {
                RememberComment(line[start..]);
            }
            else if (!line.Span.IsWhiteSpace() || line.Span.Contains('\t'))
            {
                int first = lines.Number;
                record = new Record(WithQuotedLines(WithoutComment(line)), first, skipped);
                return true;
            }
        }

        record = default;
        return false;
    }

    private void RememberComment(ReadOnlyMemory<char> text)
    {
        if (isSampled)
        {
            return;
        }

        if (comments.Count == MaxSampleLines)
        {
            comments.RemoveRange(0, MaxSampleLines / 2);
        }

        comments.Add((text.ToString(), lines.Number));
    }

    /// <summary>A line, and the following ones for as long as a quoted cell is open. A space stands for each line break.</summary>
    private ReadOnlyMemory<char> WithQuotedLines(ReadOnlyMemory<char> line)
    {
        if (!line.Span.Contains('"') || !EndsInQuote(line.Span, startsInQuote: false))
        {
            return line;
        }

        int first = lines.Number;
        long limit = (long)line.Length + Limits.QuotedCellLength;
        StringBuilder joined = new StringBuilder().Append(line);
        do
        {
            if (joined.Length > limit || !lines.TryRead(out line))
            {
                throw new InvalidInputException(
                    $"In {source}, line {first} opens a quote that is never closed. "
                    + $"Close or remove it; {Setting.SkipLines} passes over lines at the top.");
            }

            joined.Append(' ').Append(line);
        }
        while (EndsInQuote(line.Span, startsInQuote: true));

        FirstJoinedLines ??= (first, lines.Number);
        return joined.ToString().AsMemory();
    }

    /// <summary>Whether a double quote is open at the end of a line. Only one that starts a cell opens, so 5" is plain text.</summary>
    private bool EndsInQuote(ReadOnlySpan<char> line, bool startsInQuote)
    {
        bool inQuote = startsInQuote;
        bool atCellStart = !startsInQuote;
        bool spacesEndCells = cellEnds.Contains(' ', StringComparison.Ordinal);
        for (int i = 0; i < line.Length; i++)
        {
            char c = line[i];
            if (inQuote)
            {
                bool isDoubled = line[i..] is ['"', '"', ..];
                inQuote = c != '"' || isDoubled;
                i += isDoubled ? 1 : 0;
            }
            else if (c == ' ' || (c == '\t' && cellEnds == " "))
            {
                atCellStart |= spacesEndCells;
            }
            else
            {
                inQuote = c == '"' && atCellStart;
                atCellStart = cellEnds.Contains(c, StringComparison.Ordinal);

                // A line that has shown another delimiter is not split at its spaces.
                spacesEndCells &= !atCellStart;
            }
        }

        return inQuote;
    }

    /// <summary>The text of one row, its first line, and the number of blank lines and comments above it.</summary>
    private readonly record struct Record(ReadOnlyMemory<char> Text, int Line, int SkippedAbove);
}
