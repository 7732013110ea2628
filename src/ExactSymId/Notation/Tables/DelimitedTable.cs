using System.Text;

namespace ExactSymId.Notation;

/// <summary>A table in delimited text, such as CSV. It is read in one pass, unless it must be transposed.</summary>
internal sealed class DelimitedTable : Table
{
    private readonly TableScanner scanner;

    /// <summary>For a transposed table, the lines of the file, each of which is a column.</summary>
    private readonly List<(string[] Cells, int Line)>? heldLines;

    private readonly Preamble preamble;

    /// <summary>The titles, header and units, which come again where files were joined.</summary>
    private readonly string[] repeatable;

    /// <summary>How many blank lines stand between any two rows: one, in a file that is double-spaced.</summary>
    private readonly int usualSpacing;

    private int? firstRowWithoutInputs;

    /// <summary>Reads as far as is needed to know the layout.</summary>
    public DelimitedTable(TextReader text, string source, TrajectoryFormat format)
        : base(source, format)
    {
        scanner = new TableScanner(text, source, format);
        heldLines = format.Transpose ? ReadAllLines() : null;
        List<TableRow> top = format.Transpose ? [.. TransposedRows(0).Take(SampleRows)] : scanner.Sample;
        RequireNumbers(top);

        preamble = TableLayout.Find(this, top, line => format.Transpose ? [] : scanner.CommentAbove(line));
        Width = preamble.Width;
        Header = preamble.Header;
        HeaderIsComment = !preamble.HasHeaderRow;

        List<TableRow> below = top[preamble.First..];
        repeatable = [.. top[..preamble.First].Where(row => CannotBeState(row, below)).Select(row => row.Text.ToString())];
        List<TableRow> states = below.FindAll(row => row.Width > 0 && !IsRepeated(row));
        Sample = states;
        usualSpacing = below.Count > 1 ? below.Skip(1).Min(row => row.SkippedAbove) : 0;

        CheckCommas(states, top.ElementAtOrDefault(preamble.First - 1));
        NoteLayout(states, text);
    }

    public override IEnumerable<Row> Rows()
    {
        bool afterHeader = false;
        foreach (TableRow row in Format.Transpose ? TransposedRows(preamble.First) : scanner.Rows(preamble.First))
        {
            if (IsRepeated(row))
            {
                afterHeader = true;
                continue;
            }

            CheckWidth(row);
            row.FollowsSeparator = afterHeader || row.SkippedAbove > usualSpacing;
            afterHeader = false;
            yield return row;
        }

        CheckDecimalMark();
        if (firstRowWithoutInputs is int position)
        {
            Notes.Add($"{RowName(position)} is short, and was read as a row without its inputs, and likewise any others.");
        }

        if (scanner.FirstJoinedLines is (int first, int last))
        {
            Notes.Add($"a quoted cell holds a line break, so lines {first} to {last} were read as one row, and likewise any others.");
        }
    }

    public override string RowName(int position) => Format.Transpose ? $"column {position}" : $"line {position}";

    public override string ColumnName(int column) =>
        column < heldLines?.Count ? $"line {heldLines[column].Line}" : $"column {column + 1}";

    public override int LineOf(Row row) => Format.Transpose ? 0 : row.Position;

    public override string ExplainDamage(Row row, int column)
    {
        ReadOnlySpan<char> cell = row[column];
        if (NumeralParser.IsNumber(cell, '.') || NumeralParser.IsNumber(cell, ','))
        {
            return $"{TableRow.Quote(cell)} does not suit the decimal mark '{Numerals.Mark}' of the other numbers. "
                + $"Use one mark, or say which it is with {Setting.DecimalMark}.";
        }

        if (Header?.Contains(cell.ToString()) == true)
        {
            return "the header is repeated with other columns. Put each table in a file of its own.";
        }

        string explanation = base.ExplainDamage(row, column);
        if (Sample is not [TableRow first, ..] || row.Position != first.Position)
        {
            return explanation;
        }

        if (!preamble.HasHeaderRow)
        {
            return $"{explanation} If {RowName(row.Position)} is a header, add {Setting.HasHeader.To(true)}; {Setting.SkipLines} passes over titles.";
        }

        return HasNumber(first) || Format.Transpose
            ? explanation
            : $"{explanation} If the line holds names, add {Setting.SkipLines.To(row.Position - 1)}; if units, {Setting.SkipLines.To(row.Position)}.";
    }

    /// <summary>Whether a row above the states would be told from one. The header 0,1 would not, among integers.</summary>
    private bool CannotBeState(TableRow row, List<TableRow> states)
    {
        bool isAllNumbers = row.CountNumbers(Format.DecimalMark) == row.Width;
        bool aboveDecimals = states.TrueForAll(state => state.Text.Contains('.') || state.Text.SequenceEqual(row.Text) || state.IsAllMissing());
        return !row.IsAllMissing() && (!isAllNumbers || aboveDecimals);
    }

    private bool IsRepeated(TableRow row)
    {
        foreach (string text in repeatable)
        {
            if (row.Text.SequenceEqual(text))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasNumber(TableRow row) => row.CountNumbers(Format.DecimalMark) > 0;

    private void RequireNumbers(List<TableRow> top)
    {
        if (top.Exists(HasNumber))
        {
            return;
        }

        TableRow? shown = top.FindLast(row => row.Text.ContainsAnyInRange('0', '9')) ?? top.FindLast(row => row.Width > 0);
        throw new InvalidInputException(shown is null
            ? $"{Source} holds no states. Give a row of numbers for each time step."
            : $"In {Source}, no numbers were found: {RowName(shown.Position)} reads {TableRow.Quote(shown.Text)}. "
                + $"Give a row of numbers for each time step, or set {Setting.Delimiter}, {Setting.DecimalMark} or {Setting.Encoding}.");
    }

    private void NoteLayout(List<TableRow> states, TextReader text)
    {
        bool endsInDelimiter = states.Count > 0 && states.TrueForAll(row => row.Count > Width);
        if (Header is null && Format.Columns is null && endsInDelimiter)
        {
            Notes.Add($"column {Width + 1} is empty and was left out.");
        }

        if (usualSpacing > 0)
        {
            Notes.Add("a blank line or a comment follows every row. These were passed over, and do not end a trajectory.");
        }

        bool isGuessed = Format.Encoding is null && text is StreamReader { CurrentEncoding.IsSingleByte: true };
        if (isGuessed && Header?.All(name => Ascii.IsValid(name)) == false)
        {
            Notes.Add($"the text is not Unicode, and the names were read as Windows-1252. If they look wrong, add {Setting.Encoding}.");
        }
    }

    /// <summary>The lines of a file that is to be transposed, without the titles above them.</summary>
    private List<(string[] Cells, int Line)> ReadAllLines()
    {
        const string Entries = "The number of entries in a table to transpose";
        const string Advice = "Save it with a row for each time step.";
        List<(string[] Cells, int Line)> lines = [];
        long held = 0;
        int length = 0;
        foreach (TableRow row in scanner.Rows(0).Where(row => row.Width > 0))
        {
            if (lines.Count == 0 && !HasNumber(row) && !row.IsAllMissing())
            {
                Notes.Add($"line {row.Position} holds no numbers and was left out: {TableRow.Quote(row.Text)}.");
                continue;
            }

            held += row.Count;
            LimitExceededException.ThrowIfAbove(held, Limits.HeldTableCells, Entries, Advice);
            lines.Add(([.. Enumerable.Range(0, row.Count).Select(column => row[column].ToString())], row.Position));
            length = Math.Max(length, row.Width);
        }

        foreach ((string[] cells, int line) in lines.Where(line => line.Cells.Length < length))
        {
            throw new InvalidInputException(
                $"In {Source}, line {line}, column {cells.Length + 1}: the value is missing, as another line has {length} columns. "
                + $"Fill it in, or pass over titles with {Setting.SkipLines}.");
        }

        return lines;
    }

    private IEnumerable<TableRow> TransposedRows(int first)
    {
        int length = heldLines!.Count == 0 ? 0 : heldLines.Min(line => line.Cells.Length);
        for (int j = first; j < length; j++)
        {
            yield return TableRow.FromCells(heldLines.Select(line => line.Cells[j]), j + 1);
        }
    }

    /// <summary>A line such as 3,14 is two integers or one decimal. Where anything suggests the decimal, the user must say.</summary>
    private void CheckCommas(List<TableRow> states, TableRow? rowAbove)
    {
        static bool MayBeDecimal(TableRow row) =>
            row.Count <= 2 && !row.Text.ContainsAny(". \"")
            && row[1] is [] or [>= '0' and <= '9', ..] && NumeralParser.IsNumber(row.Text, ',');

        static bool SuggestsDecimal(TableRow row) =>
            row[1] is [] or ['0', _, ..] || row[1].ContainsAny('e', 'E') || row[0] is "-0";

        bool isSettled = Format.Transpose || scanner.DelimiterIsGiven || Format.DecimalMark is not null || Header?.Count == 2;
        List<TableRow> rows = states.FindAll(row => !row.IsAllMissing());
        if (isSettled || scanner.Delimiter != ',' || rows.Count == 0 || !rows.TrueForAll(MayBeDecimal))
        {
            return;
        }

        string first = TableRow.Quote(rows[0].Text);
        bool hasOneName = rowAbove is { Width: 1 } && !rowAbove[0].Contains(' ');
        if (hasOneName || rows.Exists(SuggestsDecimal))
        {
            throw new InvalidInputException(
                $"In {Source}, line {rows[0].Position} reads {first}, which may be one number with a decimal comma or two integers. "
                + $"Add {Setting.DecimalMark.To(',')} or {Setting.Delimiter.To(',')}.");
        }

        Notes.Add($"{first} was read as two integers. If it is one number, add {Setting.DecimalMark.To(',')}.");
    }

    /// <summary>When every mark stands before exactly three digits, it may separate thousands. Only a comma among semicolons is sure not to.</summary>
    private void CheckDecimalMark()
    {
        if (Numerals.MarkIsCertain)
        {
            return;
        }

        bool semicolons = scanner.Delimiter == ';' && scanner.Sample.Exists(row => row.Count > 1);
        if (Numerals.Mark == ',' && !semicolons)
        {
            throw new InvalidInputException(
                $"In {Source}, every comma in a number stands before three digits, as in 1,234, so it may mark decimals or thousands. "
                + $"Add {Setting.DecimalMark.To(',')} or {Setting.DecimalMark.To('.')}.");
        }

        if (Numerals.Mark == '.' && semicolons)
        {
            Notes.Add("every point stands before three digits, as in 1.234, and was read as the decimal mark. "
                + $"If it separates thousands, add {Setting.DecimalMark.To(',')}.");
        }
    }

    /// <summary>With a field too few, nothing shows which one is absent, so even the chosen columns cannot be trusted.</summary>
    private void CheckWidth(TableRow row)
    {
        bool isShort = row.Count < Width && !row.IsAllMissing();
        if (isShort && row.Count == Width - OptionalColumns)
        {
            firstRowWithoutInputs ??= row.Position;
        }
        else if (isShort)
        {
            string cause = $"a value is missing. The line, {TableRow.Quote(row.Text)}, has {row.Count} of the table's {Width} columns. "
                + $"Complete or remove it; {Setting.SkipLines} passes over lines at the top.";
            throw Error(row.Position, row.Count, cause);
        }

        if (row.Count > Width && row.Width > Width)
        {
            string cause = $"the line has {row.Width} columns and the table {Width}. "
                + $"Mend the line, or check {Setting.Delimiter}, {Setting.DecimalMark} and {Setting.SkipLines}.";
            throw Error(row.Position, Width, cause);
        }
    }
}
