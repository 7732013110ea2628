using System.Globalization;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>A time as it was read.</summary>
/// <param name="Value">The number, or for a date the seconds since the first one.</param>
/// <param name="Rounding">One unit of its last digit; 0 if it is exact.</param>
internal readonly record struct Moment(double Value, double Rounding);

/// <summary>How one row's time follows that of the row before.</summary>
internal enum Tick
{
    /// <summary>By the usual step, up to rounding.</summary>
    Usual,

    /// <summary>By another step that shows no lost row: a little off the usual one, or among times that keep no step.</summary>
    Uneven,

    /// <summary>By a step far from the usual one, as where rows were lost.</summary>
    Jump,

    /// <summary>Not at all: the time stays or falls, as where a new run starts.</summary>
    Restart,
}

/// <summary>
/// A column read as times. The sample shows how it moves from row to row within a run, and so whether it is a time
/// at all and what its usual step is. Every later step is compared with that one.
/// </summary>
internal sealed class Clock
{
    private readonly NumeralParser numerals;
    private readonly TimeNotation notation;
    private int usualRises;

    /// <summary>Whether nearly all rises are whole multiples of the usual step, so that a longer one means lost rows.</summary>
    private bool keepsStep;

    private bool fallsOnlyToStart = true;
    private double usualRounding;

    /// <summary>The first date that was read. Seconds since the year 1 would be too long for a double to hold their fractions.</summary>
    private DateTime? firstDate;

    private Clock(int column, TimeNotation notation, char? mark)
    {
        Column = column;
        this.notation = notation;
        numerals = new NumeralParser(mark);
    }

    private enum TimeNotation
    {
        Number,

        /// <summary>A time of day, or a date that starts with its year or month.</summary>
        Date,

        DayFirstDate,

        /// <summary>A length of time as pandas writes it: 0 days 00:00:01.5.</summary>
        Duration,
    }

    public int Column { get; }

    /// <summary>Whether the times are dates or lengths of time, and so are counted in seconds.</summary>
    public bool IsInSeconds => notation != TimeNotation.Number;

    /// <summary>Whether the dates rise both when read with the day first and with the month first, but by other steps.</summary>
    public bool IsAmbiguous { get; private set; }

    /// <summary>The step that the times usually take.</summary>
    public double Step { get; private set; }

    /// <summary>How often the time rises in the sample.</summary>
    public int Rises { get; private set; }

    /// <summary>How often it stays the same.</summary>
    public int Stalls { get; private set; }

    /// <summary>How often it falls.</summary>
    public int Falls { get; private set; }

    /// <summary>Whether the time puts the rows in order. It does not when runs are interleaved, or the newest row comes first.</summary>
    public bool Advances => Falls <= Rises && (Stalls < 2 || 2 * Stalls <= Rises + Falls);

    /// <summary>Whether every step is the same rise.</summary>
    public bool IsEven => Stalls + Falls == 0 && usualRises == Rises && (Rises > 1 || Step == 1);

    /// <summary>Whether the column moves like a counter: by one step, with few jumps, and down only to start again.</summary>
    public bool Counts => IsEven || (usualRises > 1 && 4 * usualRises >= 3 * Rises && fallsOnlyToStart && Falls < Rises);

    /// <summary>Whether the column takes one step, once, as a label does that numbers two runs.</summary>
    public bool StepsOnce => Rises == 1 && Step == 1 && Falls == 0 && Stalls > 1;

    /// <summary>Reads a column of the sample as times; null if some cell is neither a number nor a date.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="runs">The rows of the sample, run by run.</param>
    /// <param name="allowDates">Whether to try dates too.</param>
    public static Clock? Survey(Table table, int column, IReadOnlyList<Row[]> runs, bool allowDates)
    {
        Clock? Try(TimeNotation notation)
        {
            var clock = new Clock(column, notation, table.Format.DecimalMark);
            return clock.TrySurvey(runs) ? clock : null;
        }

        if (Try(TimeNotation.Number) is { } numeric)
        {
            return numeric;
        }

        // 01/02/2024 is either of two days. The reading under which more steps are equal is taken.
        Clock?[] dated = allowDates ? [Try(TimeNotation.Date), Try(TimeNotation.DayFirstDate), Try(TimeNotation.Duration)] : [];
        Clock? best = dated.OfType<Clock>().OrderByDescending(clock => clock.usualRises).ThenBy(clock => clock.Step).FirstOrDefault();
        best?.IsAmbiguous = dated is [{ Falls: 0 } monthFirst, { Falls: 0 } dayFirst, _] && monthFirst.Step != dayFirst.Step;
        return best;
    }

    /// <summary>The first row of a sample at which a column stops being times of one kind.</summary>
    public static Row FirstUnreadable(Table table, int column, Row[] rows)
    {
        int Readable(TimeNotation notation)
        {
            var clock = new Clock(column, notation, table.Format.DecimalMark);
            return rows.TakeWhile(row => row.IsMissing(column) || clock.Read(row) is not null).Count();
        }

        return rows[Math.Min(rows.Length - 1, Enum.GetValues<TimeNotation>().Max(Readable))];
    }

    /// <summary>The time in a row, or null if it has none.</summary>
    public Moment? Read(Row row)
    {
        if (notation != TimeNotation.Number)
        {
            return notation == TimeNotation.Duration ? ReadDuration(row[Column]) : ReadDate(row[Column]);
        }

        if (!row.TryReadPlain(Column, numerals, out Numeral time))
        {
            return null;
        }

        double rounding = time.Spelling switch
        {
            Spelling.Decimal => Math.Pow(10, time.Place),
            Spelling.Float32 => 2e-7 * Math.Abs(time.Approximation),
            _ => 0,
        };
        return new Moment(time.Approximation, rounding);
    }

    /// <summary>How a time follows the one before.</summary>
    public Tick Compare(Moment before, Moment now)
    {
        double rise = now.Value - before.Value;
        if (!(rise > 0))
        {
            return Tick.Restart;
        }

        // Either end of this step, and of the usual one, may be rounded.
        double deviation = Math.Abs(rise - Step);
        double rounding = (2 * Math.Max(now.Rounding, usualRounding)) + (1e-9 * Step) + (1e-14 * Math.Abs(now.Value));
        if (deviation <= Math.Min(Step / 3, rounding))
        {
            return Tick.Usual;
        }

        return keepsStep && deviation > Step / 2 ? Tick.Jump : Tick.Uneven;
    }

    private static Moment? ReadDuration(ReadOnlySpan<char> cell)
    {
        string daysAndTime = cell.ToString().Replace(" days ", ".", StringComparison.Ordinal).Replace(" days", "", StringComparison.Ordinal);
        return TimeSpan.TryParse(daysAndTime, CultureInfo.InvariantCulture, out TimeSpan length) ? new Moment(length.TotalSeconds, 0) : null;
    }

    private Moment? ReadDate(ReadOnlySpan<char> cell)
    {
        if (notation == TimeNotation.DayFirstDate)
        {
            string[] parts = cell.ToString().Split(['/', '.', '-'], 3);
            if (parts is not [{ Length: <= 2 } day, string month, string rest])
            {
                return null;
            }

            cell = $"{month}/{day}/{rest}";
        }

        const DateTimeStyles Styles = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        return DateTime.TryParse(cell, CultureInfo.InvariantCulture, Styles, out DateTime date)
            ? new Moment((date - (firstDate ??= date)).TotalSeconds, 0)
            : null;
    }

    private bool TrySurvey(IReadOnlyList<Row[]> runs)
    {
        List<(Moment Before, Moment Now)> rises = [];
        foreach (Row[] run in runs)
        {
            Moment? start = null;
            Moment? last = null;
            foreach (Row row in run)
            {
                Moment? time = Read(row);
                if (time is null && !row.IsMissing(Column))
                {
                    return false;
                }

                start ??= time;
                if (last is { } before && time is { } now)
                {
                    Stalls += now.Value == before.Value ? 1 : 0;
                    Falls += now.Value < before.Value ? 1 : 0;
                    fallsOnlyToStart &= now.Value >= before.Value || now.Value == start!.Value.Value;
                    if (now.Value > before.Value)
                    {
                        rises.Add((before, now));
                    }
                }

                last = time;
            }
        }

        Rises = rises.Count;
        if (Rises > 0)
        {
            FindStep(rises);
        }

        return true;
    }

    /// <summary>Lost rows only lengthen steps, so the usual step is a short one: the lower quartile.</summary>
    private void FindStep(List<(Moment Before, Moment Now)> rises)
    {
        static double Length((Moment Before, Moment Now) rise) => rise.Now.Value - rise.Before.Value;
        (Moment Before, Moment Now) usual = rises.OrderBy(Length).ElementAt(Rises / 4);
        Step = Length(usual);
        usualRounding = usual.Now.Rounding;
        usualRises = rises.Count(rise => Compare(rise.Before, rise.Now) == Tick.Usual);

        double[] ratios = [.. rises.Select(rise => Length(rise) / Step)];
        int nearOne = ratios.Count(ratio => Math.Abs(ratio - 1) <= 0.25);
        int nearWhole = ratios.Count(ratio => ratio > 0.5 && Math.Abs(ratio - Math.Round(ratio)) <= 0.25);
        keepsStep = nearOne > 1 && (5 * nearWhole >= 4 * Rises || 3 * nearOne >= 2 * Rises);
    }
}
