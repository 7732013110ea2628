using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>
/// A file as rows of cells, whatever its format. A table does not know what its columns mean:
/// <see cref="ColumnRoles"/> decides that, and <see cref="TrajectorySplitter"/> turns the rows into trajectories.
/// So a new format needs only a subclass of this, and one of <see cref="Row"/>.
/// </summary>
/// <param name="source">What messages call the file.</param>
/// <param name="format">What the user settled.</param>
internal abstract class Table(string source, TrajectoryFormat format)
{
    /// <summary>So many rows show the layout of a table and the roles of its columns.</summary>
    public const int SampleRows = 200;

    public string Source => source;

    public TrajectoryFormat Format => format;

    /// <summary>The number of columns.</summary>
    public int Width { get; protected init; }

    /// <summary>The names of the columns, as far as they go. A column of row names has an empty one.</summary>
    public IReadOnlyList<string>? Header { get; protected init; }

    /// <summary>Whether the names come from a comment, which may be a sentence with the right number of words.</summary>
    public bool HeaderIsComment { get; protected init; }

    /// <summary>The first rows under the header, which may be looked at any number of times.</summary>
    public IReadOnlyList<Row> Sample { get; protected init; } = [];

    /// <summary>Reads the numbers of the state that are written as text, and holds them to one decimal mark.</summary>
    public NumeralParser Numerals { get; } = new(format.DecimalMark);

    /// <summary>What was left out or decided. Each note continues the words "In FILE, ".</summary>
    public List<string> Notes { get; } = [];

    /// <summary>How many columns a row may lack together at its end, since they are the inputs, which a trajectory's last row need not have.</summary>
    public int OptionalColumns { get; set; }

    /// <summary>All rows, those of the sample included, in one pass. A row may overwrite the one before.</summary>
    public abstract IEnumerable<Row> Rows();

    /// <summary>What the user calls the row with this <see cref="Row.Position"/>, such as "line 7".</summary>
    public abstract string RowName(int position);

    /// <summary>What the user calls a column, which is counted from 0 here.</summary>
    public abstract string ColumnName(int column);

    /// <summary>The line of a text file that a row stands on, or 0 if it stands on none.</summary>
    public virtual int LineOf(Row row) => 0;

    /// <summary>Says why a cell that is neither a number nor a missing value cannot be read, and what to do.</summary>
    public virtual string ExplainDamage(Row row, int column) =>
        $"{TableRow.Quote(row[column])} is not a number. Mend it, or pick the state's columns with {Setting.Columns}.";

    /// <summary>A cell's place, such as "line 7, column 2", in the order in which the file has them.</summary>
    public string CellName(int position, int column) => format.Transpose
        ? $"{ColumnName(column)}, {RowName(position)}"
        : $"{RowName(position)}, {ColumnName(column)}";

    /// <summary>The name of a column in the header, or null if the header does not reach it.</summary>
    public string? NameOf(int column) => Header?.ElementAtOrDefault(column);

    /// <summary>A column with its name, such as "column 2 ('time')".</summary>
    public string Describe(int column) => NameOf(column) switch
    {
        null => ColumnName(column),
        "" => $"{ColumnName(column)} (unnamed)",
        string name => $"{ColumnName(column)} ({TableRow.Quote(name)})",
    };

    /// <summary>An error in one cell.</summary>
    public InvalidInputException Error(int position, int column, string cause) =>
        new($"In {source}, {CellName(position, column)}: {cause}");
}

/// <summary>One row of a <see cref="Table"/>. Columns are counted from 0.</summary>
internal abstract class Row
{
    /// <summary>Where the row stands in its file, from 1: its first line, or its column in a transposed table.</summary>
    public int Position { get; protected set; }

    /// <summary>Whether a blank line, a comment or a repeated header stands between this row and the one before.</summary>
    public bool FollowsSeparator { get; set; }

    /// <summary>A cell as text.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Reads a cell as a finite number of any kind.</summary>
    /// <exception cref="LimitExceededException">The number is too large.</exception>
    public abstract bool TryRead(int column, NumeralParser numerals, out Datum datum);

    /// <summary>Reads a cell as an integer or a real decimal, as a time is written. This never throws.</summary>
    public abstract bool TryReadPlain(int column, NumeralParser numerals, out Numeral numeral);

    /// <summary>Whether a cell is empty, or holds a mark for a missing value such as NaN.</summary>
    public bool IsMissing(int column) => NumeralParser.IsMissing(this[column]);
}
