using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>The steps of several trajectories, numbered from 0 through all of them in order.</summary>
internal sealed class Steps
{
    /// <summary>Up to this many numbers, the exact states are kept.</summary>
    private const int KeptNumbers = 1 << 14;

    private readonly Lazy<(Cyclotomic[], Cyclotomic[])[]>? kept;

    /// <summary>The steps that are left out. Those after them are numbered as if they had never been there.</summary>
    private readonly (int First, int Count) omitted;

    public Steps(IReadOnlyList<Trajectory> trajectories)
        : this(trajectories, (0, 0))
    {
    }

    private Steps(IReadOnlyList<Trajectory> trajectories, (int First, int Count) omitted)
    {
        this.omitted = omitted;
        Trajectories = trajectories;
        Starts = new int[trajectories.Count];
        long count = 0;
        for (int k = 0; k < Starts.Length; k++)
        {
            Starts[k] = (int)count;
            count += trajectories[k].Count - 1;
        }

        LimitExceededException.ThrowIfAbove(count, Limits.TrajectoryStates, "The number of steps");
        Count = (int)count - omitted.Count;
        bool isShort = count * trajectories[0].Dimension <= KeptNumbers;
        kept = isShort ? new(() => [.. ReadExactly()], LazyThreadSafetyMode.PublicationOnly) : null;
    }

    public IReadOnlyList<Trajectory> Trajectories { get; }

    /// <summary>The number of the first step of each trajectory, before any are left out.</summary>
    public int[] Starts { get; }

    public int Count { get; }

    public bool IsReal => Trajectories.All(trajectory => trajectory.IsReal);

    public int Conductor => Trajectories.Select(trajectory => trajectory.Conductor).Aggregate(Cyclotomic.CommonConductor);

    /// <summary>The first steps, as the exact numbers that they spell.</summary>
    public IEnumerable<(Cyclotomic[] From, Cyclotomic[] To)> Exactly(int count) => (kept?.Value ?? ReadExactly()).Take(count);

    /// <summary>The steps of the same trajectories, less some consecutive ones.</summary>
    public Steps Without(int first, int count) => new(Trajectories, (first, count));

    /// <summary>The number that a step had before any were left out.</summary>
    public int OriginalNumber(int step) => step < omitted.First ? step : step + omitted.Count;

    /// <summary>The line of the file that holds the state at the start of a step, if there is one.</summary>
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

    private IEnumerable<(Cyclotomic[] From, Cyclotomic[] To)> ReadExactly() =>
        ReadAllExactly().Where((_, step) => step < omitted.First || step >= omitted.First + omitted.Count);

    private IEnumerable<(Cyclotomic[] From, Cyclotomic[] To)> ReadAllExactly()
    {
        foreach (Trajectory trajectory in Trajectories)
        {
            Cyclotomic[]? last = null;
            for (TrajectoryCursor cursor = trajectory.Open(); cursor.MoveNext();)
            {
                Cyclotomic[] state = cursor.Values();
                if (last is not null)
                {
                    yield return (last, state);
                }

                last = state;
            }
        }
    }
}

/// <summary>Visits rising steps. A state that it returns is overwritten by the next call.</summary>
internal sealed class StepWalker(Steps steps)
{
    private TrajectoryCursor? cursor;

    public int File { get; private set; }

    public int Line => cursor!.Line;

    public ReadOnlySpan<Datum> Start(int step)
    {
        step = steps.OriginalNumber(step);
        while (File + 1 < steps.Starts.Length && steps.Starts[File + 1] <= step)
        {
            (File, cursor) = (File + 1, null);
        }

        cursor ??= steps.Trajectories[File].Open();
        while (cursor.Index < step - steps.Starts[File])
        {
            cursor.MoveNext();
        }

        return cursor.State;
    }

    /// <summary>The state at the end of the step that was last started.</summary>
    public ReadOnlySpan<Datum> End()
    {
        cursor!.MoveNext();
        return cursor.State;
    }
}
