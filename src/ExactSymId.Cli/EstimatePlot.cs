using ExactSymId.Estimation;

namespace ExactSymId.Cli;

/// <summary>
/// Draws an estimate, with a row of two panels for each coordinate. The left has the first rows of the data against the fitted model.
/// The right has the residuals, the data less the fit, from the start to the end. If the model is right they form an even band around 0.
/// </summary>
internal static class EstimatePlot
{
    /// <summary>More than these would hide each other, and make the file large.</summary>
    private const int CoordinatesShown = 4, RowsBesideModel = 100, ResidualsShown = 1000;

    /// <summary>Saves the picture if a path was given, or says why there is no file.</summary>
    public static void Save(string? path, Estimate? estimate, Terminal terminal)
    {
        if (path is null)
        {
            return;
        }

        if (estimate is null)
        {
            terminal.Error.WriteLine($"There is no estimate to draw, so {path} was not written.");
        }
        else
        {
            AtomicFile.Write(path, Of(estimate));
        }
    }

    private static string Of(Estimate estimate)
    {
        (FittedRun Run, int Row)[] rows = [.. estimate.Runs.SelectMany(run => Enumerable.Range(0, run.Count).Select(row => (run, row)))];
        int stride = (rows.Length + ResidualsShown - 1) / ResidualsShown;
        int dimension = estimate.Class.Dimension;
        IEnumerable<int> coordinates = Enumerable.Range(0, Math.Min(dimension, CoordinatesShown));

        // The times of a single run rise, and so can serve as the axis.
        IReadOnlyList<double>? times = estimate.Runs is [{ Trajectory.Times: { } own }] ? own : null;
        double Place(int row) => times?[row] ?? row + 1;

        Panel BesideModel(int coordinate)
        {
            List<(double, double)> observed = [];
            List<(double, double)> fitted = [];
            foreach ((int index, (FittedRun run, int row)) in rows.Take(RowsBesideModel).Index())
            {
                if (row == 0)
                {
                    fitted.Add((double.NaN, double.NaN));
                }

                observed.Add((Place(index), run.Observed(row, coordinate)));
                fitted.Add((Place(index), run.Fitted(row, coordinate)));
            }

            return new Panel(NameOf(estimate, coordinate), [new Curve("fitted model", fitted), new Curve("data", observed) { HasLine = false, DotSize = 2 }]);
        }

        Panel Residuals(int coordinate)
        {
            (double, double)[] points =
            [
                .. from entry in rows.Index()
                   where entry.Index % stride == 0
                   select (Place(entry.Index), entry.Item.Run.Residual(entry.Item.Row, coordinate)),
            ];
            Curve zero = new("fitted model", [(Place(0), 0), (Place(rows.Length - 1), 0)]);
            return new Panel($"residual of {NameOf(estimate, coordinate)}", [new Curve("data", points) { HasLine = false, DotSize = 1.3 }, zero]);
        }

        string axis = times is null ? "row" : "time";
        string left = rows.Length > RowsBesideModel ? $"{axis} (the first {RowsBesideModel} rows)" : axis;
        string right = stride > 1 ? $"{axis} (one row in {stride})" : axis;
        var plot = new PanelPlot("The data against the estimated model", [(left, [.. coordinates.Select(BesideModel)]), (right, [.. coordinates.Select(Residuals)])])
        {
            Subtitle = Subtitle(estimate),
        };
        return plot.ToSvg();
    }

    private static bool FitsVelocities(Estimate estimate) => estimate.Runs[0].Trajectory.Times is null && estimate.Class.Layout.IsContinuous;

    private static string NameOf(Estimate estimate, int coordinate)
    {
        string name = estimate.Runs[0].Trajectory.Names[coordinate];
        return FitsVelocities(estimate) ? $"d{name}/dt" : name;
    }

    private static string Subtitle(Estimate estimate)
    {
        string meaning = (FitsVelocities(estimate), estimate.Options.Noise) switch
        {
            (true, _) => "The model gives the velocity at each state.",
            (_, NoiseKind.Process) => "The model predicts each row from the one before.",
            _ => "The model gives the estimated true states.",
        };
        int dimension = estimate.Class.Dimension;
        return dimension > CoordinatesShown ? $"{meaning} The first {CoordinatesShown} of {dimension} coordinates are shown." : meaning;
    }
}
