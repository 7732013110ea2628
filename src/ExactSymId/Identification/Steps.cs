using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// The steps of several trajectories, numbered from 0 through all of them in order. A step pairs values of the variables with
/// what the equations give there. For a map that is a row, with the rows before it if there are delays, and the next state.
/// For a flow it is the state and the velocity of one row.
/// </summary>
internal sealed class Steps
{
    /// <summary>Up to this many numbers, the exact steps are kept, since every block of a fit reads them.</summary>
    private const int KeptNumbers = 1 << 19;

    /// <summary>A reader that wants less than one in so many of a step's numbers gets them from <see cref="columns"/>.</summary>
    private const int SparseReading = 32;

    /// <summary>The steps with none left out.</summary>
    private readonly Steps whole;

    private readonly Lazy<(Cyclotomic[], Cyclotomic[])[]>? kept;
    private readonly Lazy<StepColumns> columns;

    /// <summary>The steps that are left out. Those after them are numbered as if they had never been there.</summary>
    private readonly (int First, int Count) omitted;

    private int? conductor;

    public Steps(IReadOnlyList<Trajectory> trajectories, SystemLayout layout)
    {
        whole = this;
        Trajectories = trajectories;
        Layout = layout;
        Starts = new int[trajectories.Count];
        long count = 0;
        for (int k = 0; k < Starts.Length; k++)
        {
            Starts[k] = (int)count;
            count += layout.StepsIn(trajectories[k].Count);
        }

        LimitExceededException.ThrowIfAbove(count, Limits.TrajectoryStates, "The number of steps");
        Count = (int)count;
        bool isShort = count * layout.VariableCount <= KeptNumbers;
        kept = isShort ? new(() => [.. ReadExactly()], LazyThreadSafetyMode.PublicationOnly) : null;
        columns = new(() => new StepColumns(this), LazyThreadSafetyMode.PublicationOnly);
    }

    private Steps(Steps whole, (int First, int Count) omitted)
    {
        this.whole = whole;
        this.omitted = omitted;
        Trajectories = whole.Trajectories;
        Layout = whole.Layout;
        Starts = whole.Starts;
        Count = whole.Count - omitted.Count;
        kept = whole.kept;
        columns = whole.columns;
    }

    public IReadOnlyList<Trajectory> Trajectories { get; }

    public SystemLayout Layout { get; }

    /// <summary>The trajectories that are long enough to hold a step.</summary>
    public IEnumerable<Trajectory> WithSteps => Trajectories.Where(trajectory => Layout.StepsIn(trajectory.Count) > 0);

    /// <summary>The number of the first step of each trajectory, before any are left out.</summary>
    public int[] Starts { get; }

    public int Count { get; }

    public bool IsReal => Trajectories.All(trajectory => trajectory.IsReal);

    public int Conductor => conductor ??= Trajectories.Select(trajectory => trajectory.Conductor).Aggregate(Cyclotomic.CommonConductor);

    /// <summary>The first steps, as the exact numbers that they spell.</summary>
    public IEnumerable<(Cyclotomic[] From, Cyclotomic[] To)> Exactly(int count) => FirstOf(kept?.Value ?? whole.ReadExactly(), count);

    /// <summary>The same, with only some of the variables and some coordinates of the outcome, in the order given.</summary>
    public IEnumerable<(Cyclotomic[] From, Cyclotomic[] To)> Exactly(int count, int[] variables, int[] coordinates)
    {
        bool isSparse = (long)SparseReading * (variables.Length + coordinates.Length) < Layout.VariableCount + Layout.Dimension;
        if (kept is null && isSparse)
        {
            return FirstOf(columns.Value.Read(variables, coordinates), count);
        }

        static Cyclotomic[] Pick(Cyclotomic[] values, int[] places) => Array.ConvertAll(places, place => values[place]);
        return Exactly(count).Select(step => (Pick(step.From, variables), Pick(step.To, coordinates)));
    }

    /// <summary>The steps of the same trajectories, less some consecutive ones.</summary>
    public Steps Without(int first, int count) => new(whole, (first, count));

    /// <summary>The number that a step had before any were left out.</summary>
    public int OriginalNumber(int step) => step < omitted.First ? step : step + omitted.Count;

    /// <summary>The line of the file that holds the present state of a step, if there is one.</summary>
    public int? LineAtStart(int step)
    {
        var walker = new StepWalker(this);
        walker.Start(step);
        return walker.Line > 0 ? walker.Line : null;
    }

    public StepPlace Locate(int step)
    {
        var walker = new StepWalker(this);
        walker.Start(step);
        walker.End();
        return new StepPlace(Trajectories[walker.File], OriginalNumber(step) - Starts[walker.File] + 1, walker.Line > 0 ? walker.Line : null);
    }

    private static Cyclotomic[] ValuesOf(ReadOnlySpan<Datum> data)
    {
        var values = new Cyclotomic[data.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = data[i].Value;
        }

        return values;
    }

    /// <summary>The first of all the steps that are not left out.</summary>
    private IEnumerable<T> FirstOf<T>(IEnumerable<T> all, int count) =>
        all.Where((_, step) => step < omitted.First || step >= omitted.First + omitted.Count).Take(count);

    private IEnumerable<(Cyclotomic[] From, Cyclotomic[] To)> ReadExactly()
    {
        var walker = new StepWalker(this);
        Cyclotomic[]? lastEnd = null;
        for (int step = 0; step < Count; step++)
        {
            // Reading a long number is slow, so a plain map's step starts from the numbers at which the last one ended.
            int lastFile = walker.File;
            ReadOnlySpan<Datum> start = walker.Start(step);
            bool continues = Layout.IsPlain && lastEnd is not null && walker.File == lastFile;
            Cyclotomic[] from = continues ? lastEnd! : ValuesOf(start);
            lastEnd = ValuesOf(walker.End());
            yield return (from, lastEnd);
        }
    }
}
