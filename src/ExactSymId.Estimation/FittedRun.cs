using ExactSymId.Identification;

namespace ExactSymId.Estimation;

/// <summary>One trajectory beside what an estimated system makes of it. It is immutable.</summary>
/// <remarks>
/// Under process noise, a fitted value is the prediction from the row before. Under measurement noise it is the estimated true
/// state, or that prediction if <see cref="Estimate.WindowRows"/> is null. For a flow with velocities, the values are the velocities.
/// </remarks>
public sealed class FittedRun
{
    private readonly LikelihoodFit fit;
    private readonly Stretch rows;

    internal FittedRun(LikelihoodFit fit, int run)
    {
        this.fit = fit;
        rows = fit.Data.Runs[run];
        Trajectory = fit.Data.Trajectories[run];
    }

    /// <summary>The data, with their names and any times.</summary>
    public Trajectory Trajectory { get; }

    /// <summary>The number of rows.</summary>
    public int Count => rows.Rows;

    /// <summary>The observed value of a coordinate in a row. Both are counted from 0.</summary>
    public double Observed(int row, int coordinate) => (fit.Data.Outcomes ?? fit.Data.States)[Place(row, coordinate)];

    /// <summary>The fitted value; NaN where there is none, as in the first row under process noise.</summary>
    public double Fitted(int row, int coordinate) => Observed(row, coordinate) - Residual(row, coordinate);

    /// <summary>The observed value less the fitted one; NaN where there is none.</summary>
    public double Residual(int row, int coordinate) => fit.Residuals[Place(row, coordinate)];

    private int Place(int row, int coordinate)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Count, nameof(row));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)coordinate, (uint)fit.Data.Dimension, nameof(coordinate));
        return ((rows.First + row) * fit.Data.Dimension) + coordinate;
    }
}
