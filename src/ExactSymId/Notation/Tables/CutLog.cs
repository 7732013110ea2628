namespace ExactSymId.Notation;

/// <summary>Records where a table was cut into trajectories. Each cause gets one note, with its first place and its count.</summary>
/// <param name="table">The table.</param>
/// <param name="isFlow">Whether each row stands alone, so that a missing value costs only its own.</param>
internal sealed class CutLog(Table table, bool isFlow)
{
    private static string JoinAdvice => $"To join the rows there, add {Setting.Consecutive.To(true)}.";

    private readonly Tally missing = new();
    private readonly Tally missingInputs = new();
    private readonly Tally inputsMissingAtStart = new();
    private readonly Tally emptyRows = new();
    private readonly Tally separators = new();
    private readonly Tally restarts = new();
    private readonly Tally jumps = new();
    private readonly Tally unevenSteps = new();
    private readonly Tally loggerCodes = new();

    /// <summary>Whether a row was left out for a missing value.</summary>
    public bool HasMissing => missing.Count > 0;

    /// <summary>A number with its noun.</summary>
    public static string Count(long count, string one, string many) => $"{count} {(count == 1 ? one : many)}";

    public void AddMissing(Row row, int column) => missing.Add(row, column);

    /// <summary>Records a row with a state and a missing input, after which its run went on.</summary>
    public void AddMissingInput(int position) => missingInputs.Add(position);

    /// <summary>Records a run's first row, which has a state and a missing input.</summary>
    public void AddInputMissingAtStart(Row row) => inputsMissingAtStart.Add(row.Position);

    public void AddEmptyRow(int position) => emptyRows.Add(position);

    public void AddSeparator(Row row) => separators.Add(row.Position);

    /// <summary>Records a number, such as -999, that instruments write for a missing value.</summary>
    public void AddLoggerCode(Row row, int column) => loggerCodes.Add(row, column);

    public void AddTick(Tick tick, Row row, int column)
    {
        Tally? tally = tick switch
        {
            Tick.Restart => restarts,
            Tick.Jump => jumps,
            Tick.Uneven => unevenSteps,
            _ => null,
        };
        tally?.Add(row, column);
    }

    /// <summary>A note for each cause of a cut.</summary>
    public IEnumerable<string> Cuts()
    {
        string gapRule = isFlow ? "Such a row was left out." : "Such a row ends one trajectory, and the next whole row starts another.";
        if (missing.Count > 0)
        {
            string cell = missing.Cell.Length == 0 ? "an empty field" : TableRow.Quote(missing.Cell);
            yield return $"{table.CellName(missing.Position, missing.Column)}: the value is missing or not finite ({cell}){More(missing)}. {gapRule}";
        }

        if (missingInputs.Count > 0)
        {
            yield return $"an input is missing at {Place(missingInputs)}. The state there ends one trajectory, and the next whole row starts another.";
        }

        if (emptyRows.Count > 0)
        {
            yield return $"{table.RowName(emptyRows.Position)} has no values{More(emptyRows)}. {gapRule}";
        }

        if (separators.Count > 0)
        {
            string advice = table.Width > 1 ? $" {JoinAdvice}" : "";
            yield return $"a blank line, a comment or a repeated header stands above {Place(separators)}. A new trajectory starts there.{advice}";
        }

        if (restarts.Count > 0)
        {
            // Samples of a flow that go back in time cannot be joined.
            string advice = table.Format is { IsSampledFlow: true, TimeStep: null } ? "" : $" {JoinAdvice}";
            yield return $"the time in {table.Describe(restarts.Column)} does not rise at {Place(restarts)}. A new trajectory starts there.{advice}";
        }

        if (jumps.Count > 0)
        {
            yield return $"the time in {table.Describe(jumps.Column)} is far off its usual step at {Place(jumps)}, as if rows were lost. "
                + $"A new trajectory starts there. {JoinAdvice}";
        }
    }

    /// <summary>A note for each thing that caused no cut, although it might deserve one.</summary>
    public IEnumerable<string> Doubts()
    {
        if (inputsMissingAtStart.Count > 0)
        {
            yield return $"the first state has no input at {Place(inputsMissingAtStart)}. A row's inputs were taken to act on the step from it. "
                + "If they led to that row instead, move them up by one.";
        }

        if (unevenSteps.Count > 0)
        {
            yield return $"the time or index does not rise in equal steps at {Place(unevenSteps)}. "
                + "The rows were still read as consecutive steps of one map, which a flow sampled at uneven times does not obey.";
        }

        if (loggerCodes.Count > 0)
        {
            yield return $"{table.CellName(loggerCodes.Position, loggerCodes.Column)} holds {TableRow.Quote(loggerCodes.Cell)}, "
                + $"which was read as a number. If it marks a missing value, give it to {Setting.MissingValue}.";
        }
    }

    private static string More(Tally tally) => tally.Count > 1 ? $", and likewise in {Count(tally.Count - 1, "more place", "more places")}" : "";

    private string Place(Tally tally) => table.RowName(tally.Position) + More(tally);

    /// <summary>How often something happened, and where it first did.</summary>
    private sealed class Tally
    {
        public long Count { get; private set; }

        public int Position { get; private set; }

        public int Column { get; private set; }

        public string Cell { get; private set; } = "";

        public void Add(int position)
        {
            if (Count++ == 0)
            {
                Position = position;
            }
        }

        public void Add(Row row, int column)
        {
            if (Count == 0)
            {
                Column = column;
                Cell = row[column].ToString();
            }

            Add(row.Position);
        }
    }
}
