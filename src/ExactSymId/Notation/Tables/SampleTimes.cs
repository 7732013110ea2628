namespace ExactSymId.Notation;

/// <summary>The times of the rows of one trajectory of a flow, as they are read.</summary>
internal sealed class SampleTimes
{
    /// <summary>A time is taken to be rounded by at most this share of a step. A short one, such as 0.1, may only have lost its zeros.</summary>
    private const double CoarsestRounding = 0.2;

    private readonly List<Moment> moments = [];
    private (double[] Times, bool WereEvened)? finished;

    public double First => moments[0].Value;

    public double Last => moments[^1].Value;

    /// <summary>The times, once all have been added.</summary>
    public double[] Times => (finished ??= Finish()).Times;

    private bool WereEvened => (finished ??= Finish()).WereEvened;

    /// <summary>A note on how the times of a table's trajectories were read.</summary>
    public static string Describe(Table table, ColumnRoles roles, List<SampleTimes> trajectories)
    {
        if (roles.SampleClock is not { } clock)
        {
            string unused = roles.Clocks is [var other, ..] ? $", whatever the unit of {table.Describe(other.Column)}" : "";
            return $"the rows were taken to be {table.Format.TimeStep} apart in time{unused}.";
        }

        double[] steps = [.. trajectories.SelectMany(each => each.Times.Zip(each.Times.Skip(1), (before, after) => after - before)).DefaultIfEmpty()];
        (string least, string most) = ($"{steps.Min():g4}", $"{steps.Max():g4}");
        string spacing = least == most ? $"in steps of {least}" : $"in uneven steps of {least} to {most}";
        string evened = trajectories.Exists(each => each.WereEvened) ? " They are even within their rounding, and were taken to be exactly so." : "";
        return $"{table.Describe(clock.Column)} gave the times, {spacing}{(clock.IsInSeconds ? " seconds" : "")}.{evened}";
    }

    /// <summary>The error for a cell that holds no time.</summary>
    public static InvalidInputException Unreadable(Table table, Row row, int column) => table.Error(
        row.Position, column, $"{TableRow.Quote(row[column].ToString())} is not a time like those before it. Give a number or a date in every row.");

    public void Add(Moment moment) => moments.Add(moment);

    /// <summary>
    /// The times, and whether they were evened out. Even times such as k/30 are often written with few digits, and those errors
    /// would pass for noise in the states. So times that all lie within their rounding of a straight line are put on it.
    /// </summary>
    private (double[] Times, bool WereEvened) Finish()
    {
        double[] written = [.. moments.Select(moment => moment.Value)];
        if (written.Length < 10)
        {
            return (written, false);
        }

        double middle = (written.Length - 1) / 2.0;
        double mean = written[0] + written.Average(time => time - written[0]);
        double step = written.Select((time, k) => (k - middle) * (time - mean)).Sum() / written.Select((_, k) => (k - middle) * (k - middle)).Sum();
        double[] even = [.. written.Select((_, k) => mean + ((k - middle) * step))];

        double Deviation(int k) => Math.Abs(written[k] - even[k]);
        IEnumerable<int> rows = Enumerable.Range(0, written.Length);
        bool areRounded = rows.All(k => Deviation(k) <= 0.6 * Math.Min(moments[k].Rounding > 0 ? moments[k].Rounding : step, CoarsestRounding * step));
        bool areDecimals = moments.Exists(moment => moment.Rounding > 0);
        bool differ = rows.Any(k => Deviation(k) > (1e-9 * step) + (1e-13 * Math.Abs(written[k])));
        return areRounded && areDecimals && differ ? (even, true) : (written, false);
    }
}
