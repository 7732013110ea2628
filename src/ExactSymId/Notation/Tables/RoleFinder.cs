using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>
/// Decides the roles of a table's columns from the options, the header and the sample. The runs come first, since a time
/// rises only within a run. Then come the times, and what is left and holds numbers is the state, unless it is an input.
/// Whatever is left out, or is kept although it looks like a time or a label, gets a note.
/// </summary>
internal sealed class RoleFinder
{
    /// <summary>The most columns that get a note each for looking like a time.</summary>
    private const int MaxSuspectNotes = 3;

    private readonly Table table;
    private readonly TrajectoryFormat format;

    /// <summary>The state's columns, if the user picked them.</summary>
    private readonly int[]? picked;

    /// <summary>The column of the times, if the user gave one.</summary>
    private readonly int[] givenTime;

    private readonly InputsAndVelocities others;

    /// <summary>The rows of the sample that hold any value.</summary>
    private readonly Row[] rows;

    private RoleFinder(Table table)
    {
        this.table = table;
        format = table.Format;
        picked = format.Columns is null ? null : ColumnChoice.Parse(format.Columns, $"{Setting.Columns}", table);
        givenTime = format.TimeColumn is null ? [] : ColumnChoice.Parse(format.TimeColumn, $"{Setting.TimeColumn}", table);
        if (givenTime.Length > 1)
        {
            throw new InvalidInputException($"{Setting.TimeColumn} picks {givenTime.Length} columns. Give one.");
        }

        others = new InputsAndVelocities(table);
        rows = [.. table.Sample.Where(row => !AllColumns.All(row.IsMissing))];
    }

    private IEnumerable<int> AllColumns => Enumerable.Range(0, table.Width);

    /// <summary>The roles of a table's columns.</summary>
    /// <exception cref="InvalidInputException">An option names no column, none is left for the state, or the times are out of order.</exception>
    public static ColumnRoles Find(Table table) => new RoleFinder(table).Find();

    private ColumnRoles Find()
    {
        int[] unpicked = [.. AllColumns.Except([.. picked ?? [], .. others.Inputs, .. others.Velocities, .. givenTime])];
        int[] run = FindRunColumns(unpicked);
        Row[][] runs = [.. rows.GroupBy(row => RunLabels.Of(row, run)).Select(group => group.ToArray())];

        // A column with no name is an index only if it comes first. So is one called n or k, though a row's number may precede it.
        IEnumerable<int> filled = AllColumns.Except(run).Where(column => !IsEmpty(column));
        int leading = filled.FirstOrDefault();
        int leadingNamed = filled.FirstOrDefault(column => table.NameOf(column) is { Length: > 0 } name && !ColumnNames.IsIndex(name));
        List<int> times = [];
        List<int> empty = [];
        List<int> unclaimed = [];
        foreach (int column in unpicked.Except(run))
        {
            string? name = table.NameOf(column);
            if (string.IsNullOrEmpty(name) && (name is not null || column < leading) && IsEmpty(column))
            {
                empty.Add(column);
                NoteLeftOut($"{table.ColumnName(column)} is empty and was left out.");
            }
            else if (table.Width > 1 && IsTimeOrIndex(column, column == leading || column == leadingNamed, runs))
            {
                times.Add(column);
                NoteLeftOut(TimeNote(column));
            }
            else if (!string.IsNullOrEmpty(name) && (HoldsWords(column) || (ColumnNames.IsRemark(name) && IsEmpty(column))))
            {
                NoteWords(column, run);
            }
            else if (table.Width > 1 && IsNamedLabel(column))
            {
                NoteLeftOut($"{table.Describe(column)} is a label and was left out. To keep it, list it in {Setting.Columns}.");
            }
            else
            {
                unclaimed.Add(column);
            }
        }

        int[] state = others.FindState(picked, [.. unclaimed]);
        if (state.Length == 0)
        {
            string claimed = others.Inputs.Length + others.Velocities.Length > 0 ? "is an input or a velocity, " : "";
            throw new InvalidInputException(
                $"Every column of {table.Source} {claimed}holds words or is named like a time or an index. Pick the state's columns with {Setting.Columns}.");
        }

        bool inputsComeLast = others.Inputs.All(column => column >= table.Width - others.Inputs.Length);
        table.OptionalColumns = inputsComeLast && others.Velocities.Length == 0 ? others.Inputs.Length : 0;
        TrajectoryColumn[] stateColumns = DescribeState(state, runs);
        TrajectoryColumn[] read = [.. stateColumns, .. InRole(others.Inputs, ColumnRole.Input), .. InRole(others.Velocities, ColumnRole.Velocity)];
        Clock? sampleClock = format is { IsSampledFlow: true, TimeStep: null } && others.Velocities.Length == 0 ? ChooseSampleClock(times, runs) : null;
        Clock[] clocks = sampleClock is null ? ChooseClocks(times, runs) : [];
        var roles = new ColumnRoles(read, run, clocks, picked is null ? [.. empty] : []) { SampleClock = sampleClock };
        NoteSuspects(stateColumns);
        NoteNames(roles, state);
        return roles;
    }

    private IEnumerable<TrajectoryColumn> InRole(int[] columns, ColumnRole role) =>
        columns.Select(column => new TrajectoryColumn(column, table.NameOf(column) ?? "", MayBeTimeOrLabel: false, role));

    /// <summary>The columns that the user gave, or else those whose names say so. A name such as id needs a value that repeats.</summary>
    private int[] FindRunColumns(int[] unpicked)
    {
        if (format.RunColumn is null)
        {
            bool Repeats(int column) => rows.DistinctBy(row => RunLabels.Of(row, [column])).Count() < rows.Length;
            bool NamesRuns(int column) => IsNamedLabel(column) && (ColumnNames.IsRun(table.NameOf(column)!) || Repeats(column));
            bool mayHaveRuns = table.Width > 1 && !format.Consecutive;
            return mayHaveRuns ? [.. unpicked.Where(NamesRuns)] : [];
        }

        int[] given = ColumnChoice.Parse(format.RunColumn, $"{Setting.RunColumn}", table);
        foreach (int column in given.Except(unpicked))
        {
            Setting other = others.Inputs.Contains(column) ? Setting.InputColumns
                : others.Velocities.Contains(column) ? Setting.VelocityColumns
                : givenTime.Contains(column) ? Setting.TimeColumn
                : Setting.Columns;
            throw new InvalidInputException(
                $"In {table.Source}, {table.Describe(column)} is both in {other} and the {Setting.RunColumn}. Take it out of one.");
        }

        return given;
    }

    /// <summary>Whether a column is named like a label and holds labels. With decimals, "id" is a current and "run" a length.</summary>
    private bool IsNamedLabel(int column) =>
        table.NameOf(column) is { } name && ColumnNames.IsLabel(name) && !IsEmpty(column) && !HoldsDecimals(column);

    private bool IsTimeOrIndex(int column, bool isLeading, Row[][] runs)
    {
        if (table.NameOf(column) is not { } name)
        {
            return false;
        }

        bool isCertain = ColumnNames.IsTime(name) || ColumnNames.IsIndex(name) || (name.Length == 0 && isLeading);
        if (isCertain && !table.HeaderIsComment)
        {
            return true;
        }

        // Any other name needs the values to bear it out.
        bool mayBeTime = ColumnNames.MayBeTime(name) && (name.Length > 1 || isLeading || isCertain);
        if (!mayBeTime || Clock.Survey(table, column, runs, allowDates: true) is not { } clock)
        {
            return false;
        }

        return isCertain || ColumnNames.IsTimeWithUnit(name)
            ? clock.Counts || (clock.Rises > 2 && clock.Falls == 0)
            : clock.Counts && clock.Stalls == 0;
    }

    /// <summary>The times to watch. An index of the rows serves only where there is no time, since it also counts other runs' rows.</summary>
    private Clock[] ChooseClocks(List<int> columns, Row[][] runs)
    {
        // Each row of a flow stands alone, so its time says nothing about the others.
        if (format.Consecutive || others.Velocities.Length > 0)
        {
            return [];
        }

        if (givenTime is [int given])
        {
            Clock time = Clock.Survey(table, given, runs, allowDates: true) ?? throw new InvalidInputException(
                $"In {table.Source}, {table.Describe(given)} holds something other than numbers or dates. Give {Setting.TimeColumn} another column.");
            return time.Advances ? [time] : throw new InvalidInputException(OutOfOrder(time));
        }

        Clock[] clocks = [.. columns.Select(column => Clock.Survey(table, column, runs, allowDates: true)).OfType<Clock>()];
        if (clocks.Length == 0 && columns.Exists(column => table.NameOf(column) != ""))
        {
            table.Notes.Add("the times are not all numbers or dates that can be read, so they cannot show whether rows were lost.");
        }

        Clock[] times = [.. clocks.Where(clock => !IsIndex(clock.Column))];
        if (times.Length == 0)
        {
            times = [.. clocks.Where(index => runs.Length == 1 || index.Step == 1)];
        }

        // Beside a time that advances, one that does not is coarser: a date beside the time of day.
        if (times.Length > 0 && !times.Any(clock => clock.Advances))
        {
            throw new InvalidInputException(OutOfOrder(times[0]));
        }

        return [.. times.Where(clock => clock.Advances)];
    }

    /// <summary>The column that gives the times of a flow's samples. An index will not do, since its unit is unknown.</summary>
    private Clock ChooseSampleClock(List<int> columns, Row[][] runs)
    {
        int[] candidates = givenTime.Length > 0 ? givenTime : [.. columns.Where(column => !IsIndex(column))];
        Clock[] clocks = [.. candidates.Select(column => Clock.Survey(table, column, runs, allowDates: true)).OfType<Clock>()];
        if (clocks.Length == 0 && candidates is [int unread, ..])
        {
            throw SampleTimes.Unreadable(table, Clock.FirstUnreadable(table, unread, rows), unread);
        }

        if (clocks.Length == 0)
        {
            throw new InvalidInputException(
                $"The samples of a flow need their times, but no column of {table.Source} is named like a time. "
                + $"Name their column with {Setting.TimeColumn}, or give the time between rows with {Setting.SampleStep}.");
        }

        // Beside a time, a column named step or sample only counts the rows.
        Clock chosen = clocks.OrderByDescending(clock => clock.Advances).ThenBy(clock => clock is { Counts: true, Step: 1 }).First();
        if (chosen.IsAmbiguous)
        {
            throw new InvalidInputException(
                $"In {table.Source}, the dates in {table.Describe(chosen.Column)} may have the day or the month first, which gives other times. "
                + $"Write them as 2024-03-01, or give the time between rows with {Setting.SampleStep}.");
        }

        table.Notes.Remove(TimeNote(chosen.Column));
        return chosen;
    }

    private bool IsIndex(int column) => table.NameOf(column) is { } name && (name.Length == 0 || ColumnNames.IsIndex(name) || ColumnNames.IsLabel(name));

    private string TimeNote(int column) => $"{table.Describe(column)} is a time or an index and was left out. To keep it, list it in {Setting.Columns}.";

    private string OutOfOrder(Clock clock)
    {
        string fault = clock.Falls > clock.Stalls
            ? "mostly falls from row to row. Sort the rows by time"
            : $"often stays the same from row to row. If the rows belong to several runs, name their column with {Setting.RunColumn}";
        return $"In {table.Source}, the time in {table.Describe(clock.Column)} {fault}. "
            + $"If each row is the step after the one above, add {Setting.Consecutive.To(true)}."
            + others.VelocityAdvice(AllColumns);
    }

    private TrajectoryColumn[] DescribeState(int[] columns, Row[][] runs)
    {
        bool hasDecimals = columns.Any(HoldsDecimals);
        bool LooksLikeCounter(int column)
        {
            if (Clock.Survey(table, column, runs, allowDates: false) is not { } clock || rows.Length < 4)
            {
                return false;
            }

            // Among exact numbers, only a steady rise stands out: a state modulo 3 may well read 0, 1, 2, 0, 1, 2.
            bool isLabel = !HoldsDecimals(column) && (clock.StepsOnce || 2 * clock.Stalls > rows.Length);
            return clock.IsEven || (hasDecimals && (clock.Counts || isLabel));
        }

        bool IsSuspect(int column) =>
            (table.NameOf(column) is { } name && !table.HeaderIsComment && (ColumnNames.IsTime(name) || ColumnNames.IsIndex(name)))
            || IsNamedLabel(column)
            || LooksLikeCounter(column);

        return [.. columns.Select(column => new TrajectoryColumn(column, table.NameOf(column) ?? "", IsSuspect(column)))];
    }

    private void NoteSuspects(TrajectoryColumn[] state)
    {
        int[] plausible = [.. state.Where(column => !column.MayBeTimeOrLabel).Select(column => column.Index)];
        if (picked is not null || plausible.Length == 0)
        {
            return;
        }

        foreach (TrajectoryColumn suspect in state.Where(column => column.MayBeTimeOrLabel).Take(MaxSuspectNotes))
        {
            table.Notes.Add(
                $"{table.Describe(suspect.Index)} moves like a time, an index or the number of a run, but no header says so and it was kept. "
                + $"To leave it out, add {ColumnChoice.Advise(Setting.Columns, plausible, "the others")}; if it numbers runs, add {Setting.RunColumn.To($"{suspect.Index + 1}")}.");
        }
    }

    private void NoteNames(ColumnRoles roles, int[] state)
    {
        string[] names = roles.Labels(ColumnRole.State);
        if (!roles.HasNames)
        {
            if (!roles.Read.All(column => column.Label.All(char.IsAsciiDigit)))
            {
                table.Notes.Add("the header has a blank or repeated name, so the coordinates are called x1, x2, ....");
            }
        }
        else if (picked is null && ColumnNames.Numbering(names) is { } numbers && !numbers.SequenceEqual(numbers.Order()))
        {
            int[] sorted = [.. state.Zip(numbers).OrderBy(pair => pair.Second).Select(pair => pair.First)];
            table.Notes.Add(
                $"the columns {ColumnNames.List(names)} are not in the order of their numbers. Features go by these names, "
                + "but a group's coordinates, and x1, x2, ... in JSON, go by position. "
                + $"To sort the columns, add {ColumnChoice.Advise(Setting.Columns, sorted, "them in that order")}.");
        }
    }

    /// <summary>Words that change may name runs, which must not be joined unnoticed. So they get a note even when the columns are given.</summary>
    private void NoteWords(int column, int[] run)
    {
        string note = $"{table.Describe(column)} holds words and was left out.";
        bool changes = rows.DistinctBy(row => RunLabels.Of(row, [column])).Skip(1).Any();
        if (changes && run.Length == 0 && !format.Consecutive)
        {
            table.Notes.Add($"{note} If they name separate runs, add {Setting.RunColumn.To($"{column + 1}")}.");
        }
        else
        {
            NoteLeftOut(note);
        }
    }

    /// <summary>A user who picked the columns knows that the others are left out.</summary>
    private void NoteLeftOut(string note)
    {
        if (picked is null)
        {
            table.Notes.Add(note);
        }
    }

    private bool IsEmpty(int column) => rows.All(row => row[column].IsEmpty);

    /// <summary>Whether a column holds some words and nothing like a number. A column of remarks may be mostly empty.</summary>
    private bool HoldsWords(int column)
    {
        IEnumerable<Row> filled = rows.Where(row => !row.IsMissing(column));
        return rows.Length > 1 && filled.Any() && filled.All(row => TableLayout.IsLabel(row[column].ToString()));
    }

    /// <summary>Whether a column holds a number that is not whole.</summary>
    private bool HoldsDecimals(int column)
    {
        var numerals = new NumeralParser(format.DecimalMark);
        return rows.Any(row => row.TryReadPlain(column, numerals, out Numeral value) && !double.IsInteger(value.Approximation));
    }
}
