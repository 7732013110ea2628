using System.Runtime.CompilerServices;
using ExactSymId.Features;
using MathNet.Numerics.Statistics;

namespace ExactSymId.Estimation;

/// <summary>
/// Tests whether residuals, or their sizes, depend on the state, by asking how much some <see cref="Probes"/> would explain if they
/// were added to one equation. Independent noise lets k probes explain a χ² with at most k degrees of freedom.
/// </summary>
/// <param name="fit">The fit.</param>
/// <param name="residuals">Its residuals in units of the noise, with 0 where there is none.</param>
/// <param name="blockOf">The block of each coordinate.</param>
internal sealed class StateDependence(LikelihoodFit fit, double[] residuals, FittedBlock[] blockOf)
{
    private const int MostProbes = 40;
    private const int StepsForProbe = 5;

    /// <summary>Windows carry the probes of all equations at once. These limit their number, and the numbers of the data that are used.</summary>
    private const int MostProbesInWindows = 300;
    private const int MostNumbersInWindows = 50_000;

    /// <summary>Sizes are tested only with so many steps for each parameter. With fewer, the fit itself makes some residuals smaller.</summary>
    private const int StepsForParameter = 10;

    /// <summary>Normal residuals have a mean size of 0.8. Much smaller ones are only the rounding of exact data.</summary>
    private const double LeastMeanSize = 0.2;

    /// <summary>Sizes are skewed, which makes large sums likelier than χ² says. Their variance is raised by this factor to allow for it.</summary>
    private const double MarginOfSizes = 1.2;

    private readonly Observations data = fit.Data with { States = fit.IsExtrapolated ? Earlier(fit.Data) : fit.States };
    private readonly int[] steps = [.. fit.Data.Steps];
    private readonly ILookup<int, Monomial> termsOf =
        fit.Basis.Maps.Append(fit.Basis.Offset).SelectMany(map => map.Entries).ToLookup(entry => entry.Output, entry => fit.Basis.Terms[entry.Term]);

    /// <summary>For each coordinate, the chances that noise would let the probes explain as much of its residuals, and of their sizes.</summary>
    public (double Mean, double Size)[] Test()
    {
        // In a window, the size of a residual depends on how much of it the start absorbs, so sizes are not tested.
        if (fit.Windows is { } windows)
        {
            return [.. InWindows(windows.Problem, windows.Found).Select((triangle, i) => (ChanceOfGain(triangle, i), 1.0))];
        }

        var chances = new (double, double)[data.Dimension];
        Work.For(data.Dimension, coordinate => chances[coordinate] = InSteps(coordinate));
        return chances;
    }

    /// <summary>The residual of a noisy step shares its noise with the step's own rows. So each row is replaced by the last one before its history.</summary>
    private static double[] Earlier(Observations data)
    {
        int shift = Math.Min(data.States.Length, data.Layout.FirstInput);
        return [.. data.States[^shift..], .. data.States[..^shift]];
    }

    private Probes ProbesFor(int coordinate, int most) =>
        new(data, fit.Basis.Class.Layout, coordinate, termsOf[coordinate], Math.Min(most, steps.Length / StepsForProbe));

    private double ChanceOfGain(Triangle triangle, int coordinate) =>
        Chance.OfRatio(triangle.Gain() / triangle.Rank, triangle.Rank, blockOf[coordinate].Noise.Freedom);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Mean, double Size) InSteps(int coordinate)
    {
        Probes probes = ProbesFor(coordinate, MostProbes);
        double[] own = Array.ConvertAll(steps, step => residuals[((data.Outcomes is null ? step + 1 : step) * data.Dimension) + coordinate]);
        (double meanSize, double varianceOfSize) = own.Select(Math.Abs).MeanVariance();
        var reduction = new RunningQr(probes.Count, rightSides: 2);
        for (int t = 0; t < steps.Length; t++)
        {
            Span<double> row = reduction.NextRow();
            probes.AddTo(row, steps[t], 1);
            row[probes.Count] = own[t];
            row[probes.Count + 1] = Math.Abs(own[t]) - meanSize;
        }

        Triangle triangle = reduction.Finish();
        FittedBlock block = blockOf[coordinate];
        bool hasAmpleSteps = steps.Length * block.Copy.Coordinates.Length >= StepsForParameter * block.Triangle.Rank;
        double ofSize = Chance.OfRatio(triangle.Gain(1) / triangle.Rank / (MarginOfSizes * varianceOfSize), triangle.Rank, steps.Length - triangle.Rank);
        return (ChanceOfGain(triangle, coordinate), fit.TakesRowsAsExact && hasAmpleSteps && meanSize > LeastMeanSize ? ofSize : 1);
    }

    /// <summary>
    /// For each coordinate, the least-squares problem of its probes. A probe pushes the path at each step, the later steps carry
    /// that push along, and the start absorbs a part of it. What is left is compared with the residuals.
    /// </summary>
    private Triangle[] InWindows(WindowProblem problem, TrueStates found)
    {
        int each = Math.Clamp(MostProbesInWindows / data.Dimension, 1, MostProbes);
        Probes[] probes = [.. Enumerable.Range(0, data.Dimension).Select(coordinate => ProbesFor(coordinate, each))];
        each = probes.Max(ofCoordinate => ofCoordinate.Count);
        int columns = each * data.Dimension;
        void Push(int row, int coordinate, Span<double> derivatives) =>
            probes[coordinate].AddTo(derivatives[(coordinate * each)..], row, data.IsSampledFlow ? data.Duration(row) : 1);

        RunningQr[] reductions = Array.ConvertAll(probes, _ => new RunningQr(each, rightSides: 1));
        var path = new WindowPath(problem, found.System);
        double[] design = new double[problem.LongestWindow * data.Dimension * columns];
        long spacing = 1 + (problem.Equations / MostNumbersInWindows);
        foreach (Stretch window in problem.Windows.Where((_, w) => w % spacing == 0 && !found.IsLost(w)))
        {
            Work.Checkpoint();
            if (!double.IsFinite(path.FollowWithPushes(window, problem.StartOf(window, found), columns, Push)))
            {
                continue;
            }

            path.FindTangentPlane();
            path.CopyDesignTo(design);
            for (int place = 0; place < path.Size; place++)
            {
                for (int coordinate = 0; coordinate < probes.Length; coordinate++)
                {
                    Span<double> row = reductions[coordinate].NextRow();
                    design.AsSpan((place * columns) + (coordinate * each), each).CopyTo(row);
                    row[each] = path.Residuals[place];
                }
            }
        }

        return Array.ConvertAll(reductions, reduction => reduction.Finish());
    }
}
