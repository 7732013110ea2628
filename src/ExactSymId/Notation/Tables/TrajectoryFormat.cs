using System.Text;

namespace ExactSymId.Notation;

/// <summary>Settles what a trajectory file leaves ambiguous. Whatever is null is told from the file.</summary>
public sealed record TrajectoryFormat
{
    /// <summary>The state's columns, by number from 1 or by name: <c>2-4</c>, <c>2-</c>, <c>3,1</c>, <c>x,y,z</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>
    /// The columns of the inputs u1, u2, …, which are no part of the state. The inputs in a row act on the step from that row,
    /// so those of a trajectory's last row may be missing. They are then stored as 0, which no step reads.
    /// </summary>
    public string? InputColumns { get; init; }

    /// <summary>The number of inputs, when <see cref="InputColumns"/> is null. They are the columns named u1, u2, …, or else the last ones.</summary>
    public int InputCount { get; init; }

    /// <summary>The columns of dx/dt, in the order of the state's. With them the rows are samples of a flow, in any order and at any times.</summary>
    public string? VelocityColumns { get; init; }

    /// <summary>The column of the times, when its name does not say so. It is left out of the state, and for a map it shows where rows were lost.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>
    /// Whether the rows are samples of a flow, without velocities. Each trajectory then keeps its times, which may be uneven.
    /// They come from <see cref="TimeStep"/>, from <see cref="TimeColumn"/>, or else from a column that is named like a time.
    /// </summary>
    public bool IsSampledFlow { get; init; }

    /// <summary>The time between the rows of a sampled flow. A column of times or indices then only shows where rows were lost.</summary>
    public double? TimeStep { get; init; }

    /// <summary>The column, by number or name, whose value says which run a row belongs to. A list of columns names the run together.</summary>
    public string? RunColumn { get; init; }

    /// <summary>Whether each row is the step after the one above, whatever times, blank lines and comments suggest. A missing value still ends a trajectory.</summary>
    public bool Consecutive { get; init; }

    /// <summary>A number that marks a missing value, such as -999.</summary>
    public double? MissingValue { get; init; }

    /// <summary>Whether columns are matched by position, and not by name, to a graph's vertices and to the columns of other files.</summary>
    public bool MatchByPosition { get; init; }

    /// <summary>Whether the file has a row for each coordinate and a column for each time step.</summary>
    public bool Transpose { get; init; }

    /// <summary>The character between fields. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark, a point or a comma. The other one may then separate thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether a row of names comes before the states.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>How many lines at the top to pass over.</summary>
    public int SkipLines { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>
    /// The array, dataset or sheet to read, in a file that holds several. Arrays in a list, such as <c>t,x,y</c>, stand side by side
    /// as columns. Such files need the package ExactSymId.Formats.
    /// </summary>
    public string? Variable { get; init; }

    /// <summary>What the axes of an array mean, in order, such as <c>trial,time,coordinate</c>. It takes the place of <see cref="Transpose"/>.</summary>
    public string? Axes { get; init; }

    /// <summary>Reads the formats that need other packages. ExactSymId.Formats sets it.</summary>
    internal ContainerReader? Containers { get; init; }
}
