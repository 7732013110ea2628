using System.Runtime.CompilerServices;
using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>The trajectories in one file.</summary>
/// <param name="Trajectories">At least one, in the order of their first rows. Each carries the notes of the whole file.</param>
/// <param name="FirstCut">Where and why the file is first cut, or null if all its whole rows are one trajectory.</param>
internal sealed record FileTrajectories(IReadOnlyList<Trajectory> Trajectories, string? FirstCut);

/// <summary>
/// Turns the rows of a table into trajectories, in one pass. Two rows are joined into a step only when they belong to
/// the same run and nothing suggests that anything was lost between them. A needless cut costs one step of data,
/// while a wrong join could refute the true system. The rows of a flow are never joined into steps, so nothing cuts its runs.
/// </summary>
internal sealed class TrajectorySplitter
{
    /// <summary>After so many numbers, all runs hand their states to the store, so that many runs take no more memory than one.</summary>
    private const int NumbersBetweenFlushes = 1 << 18;

    private readonly Table table;
    private readonly ColumnRoles roles;
    private readonly CutLog log;
    private readonly SpoolStore store = new();
    private readonly Dictionary<string, Run> runs = [];
    private readonly HashSet<Run> unflushed = [];
    private readonly List<Piece> pieces = [];
    private readonly Datum[] state;

    /// <summary>The number that the user says marks a missing value; NaN, which equals nothing, if there is none.</summary>
    private readonly double missingValue;

    private Run? current;
    private long numbersSinceFlush;
    private long rowCount;

    /// <summary>The last row that has neither a state nor a run. It may have been any run's, so it ends them all.</summary>
    private int lastBlankRow;

    private TrajectorySplitter(Table table, ColumnRoles roles)
    {
        this.table = table;
        this.roles = roles;
        log = new CutLog(table, roles.IsFlow);
        state = new Datum[roles.Read.Length];
        missingValue = table.Format.MissingValue ?? double.NaN;
    }

    /// <summary>Reads a table to its end.</summary>
    /// <exception cref="InvalidInputException">A cell is damaged, or the cuts leave no step.</exception>
    public static FileTrajectories Split(Table table, ColumnRoles roles)
    {
        var splitter = new TrajectorySplitter(table, roles);
        foreach (Row row in table.Rows())
        {
            splitter.Add(row);
        }

        return splitter.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Row row)
    {
        if ((++rowCount & 0xFFF) == 0)
        {
            Work.Checkpoint();
            Work.Report("Reading states", rowCount);
        }

        RequireEmptyColumns(row);
        TrajectoryColumn? missing = ReadState(row);

        // A state without its inputs can end a map's step, though it cannot start one.
        bool canOnlyEnd = missing is { Role: ColumnRole.Input } && !roles.IsFlow;
        if (missing is not null && !canOnlyEnd)
        {
            AddGap(row, missing.Value.Index);
            return;
        }

        Moment? time = roles.SampleClock?.Read(row);
        if (roles.SampleClock is { Column: int timeColumn } && time is null)
        {
            AddGap(row, row.IsMissing(timeColumn) ? timeColumn : throw SampleTimes.Unreadable(table, row, timeColumn));
            return;
        }

        Run run = RunOf(row);
        if (canOnlyEnd && run.LastPosition == 0)
        {
            log.AddInputMissingAtStart(row);
        }

        if (run.LacksInput)
        {
            log.AddMissingInput(run.LastPosition);
        }

        if (!roles.IsFlow && !(Continues(run, row) && TimeGoesOn(run, row, time)))
        {
            run.End();
        }

        if (run.Builder is null)
        {
            run.Builder = new TrajectoryBuilder(state.Length, store);
            run.Samples = new SampleTimes();
            pieces.Add(new Piece(run.Builder, row.Position, run.Samples));
        }

        if (time is { } moment)
        {
            run.Samples.Add(moment);
        }

        run.Builder.Add(state, table.LineOf(row));
        run.LastPosition = row.Position;
        run.LacksInput = canOnlyEnd;
        if (canOnlyEnd)
        {
            run.End();
        }

        numbersSinceFlush += state.Length;
        if (numbersSinceFlush >= NumbersBetweenFlushes)
        {
            FlushRuns();
        }
    }

    private void RequireEmptyColumns(Row row)
    {
        foreach (int column in roles.Empty)
        {
            if (!row[column].IsEmpty)
            {
                string cause = $"there is a value in a column that is empty above. Pick the state's columns with {Setting.Columns}.";
                throw table.Error(row.Position, column, cause);
            }
        }
    }

    /// <summary>Reads a row into <see cref="state"/>, and returns the first column whose value is missing, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TrajectoryColumn? ReadState(Row row)
    {
        TrajectoryColumn? missing = null;
        int column = 0;
        try
        {
            for (int i = 0; i < state.Length; i++)
            {
                column = roles.Read[i].Index;
                bool isNumber = row.TryRead(column, table.Numerals, out state[i]);
                if (!isNumber && !row.IsMissing(column))
                {
                    throw table.Error(row.Position, column, table.ExplainDamage(row, column));
                }

                double value = state[i].Real.Approximation;
                if (!isNumber || value == missingValue)
                {
                    missing ??= roles.Read[i];
                    state[i] = Datum.Exact(Cyclotomic.Zero);
                }
                else if (value is -999 or -9999 or -99999 or -999.9 or -9999.9 or 9.9e37)
                {
                    log.AddLoggerCode(row, column);
                }
            }
        }
        catch (LimitExceededException error)
        {
            throw new LimitExceededException($"In {table.Source}, {table.CellName(row.Position, column)}: {error.Message}");
        }

        return missing;
    }

    private void AddGap(Row row, int missingColumn)
    {
        bool isEmpty = Enumerable.Range(0, table.Width).All(column => row[column].IsEmpty);
        if (!isEmpty)
        {
            log.AddMissing(row, missingColumn);
        }

        if (roles.IsFlow)
        {
            return;
        }

        if (isEmpty || roles.Run.Any(row.IsMissing))
        {
            lastBlankRow = row.Position;
        }
        else
        {
            RunOf(row).End();
        }
    }

    private Run RunOf(Row row)
    {
        ReadOnlySpan<char> label = RunLabels.Span(row, roles.Run);
        if (current is not null && label.SequenceEqual(current.Label))
        {
            return current;
        }

        if (!runs.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(label, out current))
        {
            RequireLabel(row);
            current = new Run(label.ToString(), roles.Clocks.Length);
            runs.Add(current.Label, current);
        }

        unflushed.Add(current);
        return current;
    }

    private void RequireLabel(Row row)
    {
        foreach (int column in roles.Run)
        {
            if (row[column] is "" or "NA" or "NaN" or "nan")
            {
                throw table.Error(row.Position, column, "the run is missing, so the row belongs to no trajectory. Give every row its run.");
            }

            // Labels that differ only in undecodable bytes would pass for one.
            if (row[column].Contains('\uFFFD'))
            {
                throw table.Error(row.Position, column, $"the run's name is not valid in the file's encoding. Give it with {Setting.Encoding}.");
            }
        }
    }

    /// <summary>Whether a whole row is the step after its run's last one. The run's times move on to this row's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Continues(Run run, Row row)
    {
        bool continues = run.Builder is not null;
        if (continues && lastBlankRow > run.LastPosition)
        {
            log.AddEmptyRow(lastBlankRow);
            continues = false;
        }

        bool timeVouches = false;
        for (int k = 0; k < roles.Clocks.Length; k++)
        {
            Clock clock = roles.Clocks[k];
            Moment? now = clock.Read(row);
            if (continues && run.Times[k] is { } before && now is not null)
            {
                Tick tick = clock.Compare(before, now.Value);
                log.AddTick(tick, row, clock.Column);
                continues = tick is Tick.Usual or Tick.Uneven;
                timeVouches |= tick == Tick.Usual;
            }

            // A row without its time is taken to have come on time, and the next one shows whether it did.
            bool isExpected = now is null && continues && run.Times[k] is not null;
            run.Times[k] = isExpected ? run.Times[k]!.Value with { Value = run.Times[k]!.Value.Value + clock.Step } : now;
        }

        // In a single column a blank line is a missing value, whatever the user says about the rows.
        bool isVouchedFor = timeVouches || roles.Run.Length > 0 || (table.Format.Consecutive && table.Width > 1);
        if (continues && row.FollowsSeparator && !isVouchedFor)
        {
            log.AddSeparator(row);
            continues = false;
        }

        return continues;
    }

    /// <summary>Whether a flow's sample is later than the one before. A time that goes back to the start begins a new run, and any other fall is a fault.</summary>
    private bool TimeGoesOn(Run run, Row row, Moment? time)
    {
        if (time is not { Value: double now } || now > run.Samples.Last)
        {
            return true;
        }

        int column = roles.SampleClock!.Column;
        if (now > run.Samples.First || now == run.Samples.Last || run.Builder!.Count == 1)
        {
            throw table.Error(
                row.Position,
                column,
                $"the time does not rise: it is {(now == run.Samples.Last ? "the same as" : "earlier than")} in {table.RowName(run.LastPosition)}. "
                + $"Sort the rows by time, and give each time once. If the rows belong to several runs, name their column with {Setting.RunColumn}.");
        }

        log.AddTick(Tick.Restart, row, column);
        return false;
    }

    private void FlushRuns()
    {
        foreach (Run run in unflushed.Where(run => run != current))
        {
            run.Builder?.Spool.Flush();
        }

        unflushed.Clear();
        unflushed.Add(current!);
        numbersSinceFlush = 0;
    }

    private FileTrajectories Finish()
    {
        // A state with no neighbour holds no step, unless it is all that the file has to offer.
        bool isOneState = pieces.Count == 1 && !log.HasMissing;
        List<Piece> kept = isOneState || roles.IsFlow ? pieces : pieces.FindAll(piece => piece.Builder.Count > 1);
        List<string> cuts = [.. log.Cuts()];
        if (roles.Run.Length > 0)
        {
            cuts.Add(RunNote());
        }

        if (kept.Count == 0)
        {
            throw new InvalidInputException(ExplainNoStep(cuts));
        }

        List<string> notes = [.. table.Notes, .. cuts, .. log.Doubts()];
        if (pieces.Count > runs.Count || kept.Count < pieces.Count)
        {
            int alone = pieces.Count - kept.Count;
            string leftOut = alone == 0 ? "" : $", without the {CutLog.Count(alone, "row", "rows")} that no step reaches";
            notes.Add($"the rows make {CutLog.Count(kept.Count, "trajectory", "trajectories")}{leftOut}.");
        }

        bool keepsTimes = table.Format.IsSampledFlow && !roles.IsFlow;
        if (keepsTimes)
        {
            notes.Add(SampleTimes.Describe(table, roles, kept.ConvertAll(piece => piece.Samples)));
        }

        IReadOnlyList<string> sentences = notes.ConvertAll(note => $"In {table.Source}, {note}").AsReadOnly();
        IReadOnlyList<string> names = VariableNames.Check(roles.Names(), state.Length);
        Trajectory Build(Piece piece)
        {
            string source = pieces.Count == 1 ? table.Source : $"{table.Source} (from {table.RowName(piece.FirstPosition)})";
            Trajectory built = piece.Builder.Build(source, names, sentences, new TrajectoryOrigin(table.Source, roles.Read, table.Header ?? []));
            if (!keepsTimes)
            {
                return built;
            }

            return table.Format.TimeStep is double step
                ? built.WithTimes(Enumerable.Range(0, built.Count).Select(row => row * step))
                : built.WithTimes(piece.Samples.Times);
        }

        return new FileTrajectories(kept.ConvertAll(Build), pieces.Count == 1 ? null : cuts[0]);
    }

    private string ExplainNoStep(List<string> cuts)
    {
        if (cuts.Count == 0)
        {
            return $"{table.Source} has a header and no states. If its row is a state, add {Setting.HasHeader.To(false)}.";
        }

        string advice = log.HasMissing ? $" If a column is no part of the state, pick the others with {Setting.Columns}." : "";
        string result = roles.IsFlow ? "No whole row is left." : "No two whole rows follow one another, so there is no step.";
        return $"In {table.Source}, {string.Join(" Also, ", cuts)} {result}{advice}";
    }

    private string RunNote()
    {
        string columns = string.Join(" with ", roles.Run.Select(table.Describe));
        string advice = table.Format.RunColumn is null
            ? $" If it is part of the state, list it in {Setting.Columns}; to join the runs, add {Setting.Consecutive.To(true)}."
            : "";
        string effect = roles.IsFlow ? "" : ", and no step goes from one run to another";
        return $"{columns} names {CutLog.Count(runs.Count, "run", "runs")}{effect}.{advice}";
    }

    /// <summary>A trajectory, the row at which it starts, and for the samples of a flow their times.</summary>
    private readonly record struct Piece(TrajectoryBuilder Builder, int FirstPosition, SampleTimes Samples);

    /// <summary>The rows that have one label.</summary>
    private sealed class Run(string label, int clocks)
    {
        public string Label => label;

        /// <summary>The trajectory that the next row may continue; null after a cut.</summary>
        public TrajectoryBuilder? Builder { get; set; }

        /// <summary>The times of that trajectory's rows, if they are kept.</summary>
        public SampleTimes Samples { get; set; } = new();

        public int LastPosition { get; set; }

        /// <summary>Whether an input is missing in the last row.</summary>
        public bool LacksInput { get; set; }

        /// <summary>The last row's time, by each clock.</summary>
        public Moment?[] Times { get; } = new Moment?[clocks];

        public void End()
        {
            Builder?.Spool.Flush();
            Builder = null;
        }
    }
}
