using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// The successive states of a system, each number with the precision that its spelling shows. It is immutable and
/// safe to share between threads. A long one is kept in a temporary file that removes itself, so memory stays flat.
/// </summary>
public sealed partial class Trajectory
{
    private readonly TrajectorySpool spool;
    private readonly TrajectoryOrigin? origin;

    internal Trajectory(TrajectoryBuilder built, string source, IReadOnlyList<string> names, IReadOnlyList<string> notes, TrajectoryOrigin? origin)
    {
        spool = built.Spool;
        this.origin = origin;
        Dimension = built.Dimension;
        Count = built.Count;
        IsExact = built.IsExact;
        IsReal = built.IsReal;
        Conductor = built.Conductor;
        Source = source;
        Names = names;
        Notes = notes;
    }

    private Trajectory(Trajectory other)
    {
        (spool, origin) = (other.spool, other.origin);
        (Dimension, Count) = (other.Dimension, other.Count);
        (IsExact, IsReal, Conductor) = (other.IsExact, other.IsReal, other.Conductor);
        (Source, Names, Notes) = (other.Source, other.Names, other.Notes);
    }

    /// <summary>The number of coordinates, at least 1.</summary>
    public int Dimension { get; }

    /// <summary>The number of states, at least 1. There is one step fewer.</summary>
    public int Count { get; }

    /// <summary>The distinct names of the coordinates: the file's, or x1, x2, ….</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>What messages call the trajectory, such as the path of its file.</summary>
    public string Source { get; }

    /// <summary>What the reader left out or decided, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether every number is an integer, a fraction or a cyclotomic, and none a decimal or a floating-point number.</summary>
    public bool IsExact { get; }

    /// <summary>Whether every number is real.</summary>
    public bool IsReal { get; }

    /// <summary>The rising time of each state, if they are samples of a flow; otherwise null. Only an estimate uses them.</summary>
    public IReadOnlyList<double>? Times { get; private init; }

    /// <summary>The conductor of a cyclotomic field that holds every number.</summary>
    internal int Conductor { get; }

    /// <summary>The file that it was read from. The trajectories of one file share this, but differ in <see cref="Source"/>.</summary>
    internal string File => origin?.File ?? Source;

    /// <summary>Whether it was read from a file or a stream, and not made in memory.</summary>
    internal bool IsFromFile => origin is not null;

    /// <summary>The column of each coordinate. States from memory count as a table without a header.</summary>
    internal IReadOnlyList<TrajectoryColumn> Columns =>
        origin?.Columns ?? [.. Enumerable.Range(0, Dimension).Select(index => new TrajectoryColumn(index, "", MayBeTimeOrLabel: false))];

    /// <summary>The names of all columns in its file, whether they were read or not.</summary>
    internal IReadOnlyList<string> Header => origin?.Header ?? [];

    /// <summary>A trajectory of exact states.</summary>
    /// <exception cref="InvalidInputException">There is no state, the states differ in length, or the names do not suit them.</exception>
    public static Trajectory FromExact(
        IEnumerable<IReadOnlyList<Cyclotomic>> states,
        IEnumerable<string>? names = null,
        string source = "the trajectory") =>
        From(states, Datum.Exact, names, source);

    /// <summary>A trajectory of real states that are known to double precision.</summary>
    /// <exception cref="InvalidInputException">As for <see cref="FromExact"/>, or a number is not finite.</exception>
    public static Trajectory FromDoubles(
        IEnumerable<IReadOnlyList<double>> states,
        IEnumerable<string>? names = null,
        string source = "the trajectory") =>
        From(states, x => new Datum(new(Spelling.Float64, x)), names, source);

    /// <summary>A trajectory of complex states that are known to double precision.</summary>
    /// <exception cref="InvalidInputException">As for <see cref="FromExact"/>, or a number is not finite.</exception>
    public static Trajectory FromComplex(
        IEnumerable<IReadOnlyList<Complex>> states,
        IEnumerable<string>? names = null,
        string source = "the trajectory") =>
        From(states, z => new Datum(new(Spelling.Float64, z.Real), new(Spelling.Float64, z.Imaginary)), names, source);

    /// <summary>The same states, as samples of a flow at the given times.</summary>
    /// <exception cref="InvalidInputException">There is not one time for each state, or the times do not rise.</exception>
    public Trajectory WithTimes(IEnumerable<double> times)
    {
        double[] all = [.. times];
        if (all.Length != Count)
        {
            throw new DimensionMismatchException($"There are {all.Length} times for the {Count} states of {Source}. Give one for each.");
        }

        for (int k = 0; k < all.Length; k++)
        {
            if (!double.IsFinite(all[k]) || (k > 0 && all[k] <= all[k - 1]))
            {
                throw new InvalidInputException($"The times of {Source} do not rise: that of state {k + 1} is {all[k]}. Give finite times, each later than the last.");
            }
        }

        return new Trajectory(this) { Times = all.AsReadOnly() };
    }

    /// <summary>The states in order. A decimal or a floating-point number is the rational that it spells.</summary>
    public IEnumerable<IReadOnlyList<Cyclotomic>> States()
    {
        for (TrajectoryCursor cursor = Open(); cursor.MoveNext();)
        {
            yield return cursor.Values();
        }
    }

    /// <summary>The states in order, in floating point. A number past the range of doubles is infinite.</summary>
    public IEnumerable<IReadOnlyList<Complex>> Approximations()
    {
        for (TrajectoryCursor cursor = Open(); cursor.MoveNext();)
        {
            var state = new Complex[Dimension];
            cursor.CopyTo(state);
            yield return state;
        }
    }

    /// <summary>The columns that were read in one role.</summary>
    internal TrajectoryColumn[] ColumnsOf(ColumnRole role) => [.. Columns.Where(column => column.Role == role)];

    /// <summary>The line of the file that holds a row, which is counted from 0; null if it came from no line.</summary>
    internal int? LineOf(int row)
    {
        TrajectoryCursor cursor = Open();
        while (cursor.Index < row && cursor.MoveNext())
        {
        }

        return cursor.Line > 0 ? cursor.Line : null;
    }

    /// <summary>Starts a pass over the states.</summary>
    internal TrajectoryCursor Open() => new(spool, Dimension);

    private static Trajectory From<T>(IEnumerable<IReadOnlyList<T>> states, Func<T, Datum> convert, IEnumerable<string>? names, string source)
    {
        ArgumentNullException.ThrowIfNull(states);
        ArgumentNullException.ThrowIfNull(source);
        TrajectoryBuilder? builder = null;
        foreach (IReadOnlyList<T> state in states)
        {
            Datum[] data = [.. state.Select(convert)];
            builder ??= new TrajectoryBuilder(data.Length);
            int column = Array.FindIndex(data, datum => datum.IsRounded && !Complex.IsFinite(datum.Approximation));
            if (column >= 0)
            {
                throw new InvalidInputException(
                    $"In {source}, coordinate {column + 1} of state {builder.Count + 1} is not a finite number. End the trajectory before it.");
            }

            builder.Add(data);
        }

        if (builder is not { Dimension: > 0 })
        {
            throw new InvalidInputException($"There are no numbers in {source}. Give at least one state.");
        }

        return builder.Build(source, VariableNames.Check(names, builder.Dimension));
    }
}
