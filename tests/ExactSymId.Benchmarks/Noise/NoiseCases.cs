using System.Text.Json.Nodes;
using ExactSymId.Cli;
using ExactSymId.Estimation;
using MathNet.Numerics.LinearAlgebra;
using Column = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace ExactSymId.Benchmarks;

/// <summary>Estimates from noisy measurements: beside SINDy's method on the same data, and on long runs.</summary>
internal static class NoiseCases
{
    /// <summary>So many runs are drawn, each with its own start and noise.</summary>
    private const int Draws = 5;

    /// <summary>The errors are compared on so many rows.</summary>
    private const int RowsForError = 1000;

    private static readonly double[] NoiseLevels = [0.0001, 0.001, 0.01, 0.05];

    /// <summary>The lengths that are tried: from 4 to 256 each about a fifth more than the last, and then two fifths more, up to 16,384.</summary>
    private static readonly int[] Lengths = [.. Enumerable.Range(8, 49).Where(k => k <= 32 || k % 2 == 0).Select(k => (int)Math.Round(Math.Pow(2, k / 4.0)))];

    public static Case[] All { get; } = [new("sindy", BesideSindy), new("long", OnLongRuns)];

    public static bool HaveSameTerms(Column found, Column truth) => found.Zip(truth).All(pair => pair.First == 0 == (pair.Second == 0));

    public static double RelativeError(Matrix<double> found, Matrix<double> truth) => (found - truth).FrobeniusNorm() / truth.FrobeniusNorm();

    /// <summary>The table. The variable SYMID_FIGURE may name a file for its picture.</summary>
    private static List<Row> BesideSindy()
    {
        NoisySystem[] systems = [NoisySystem.Ring, NoisySystem.Lorenz96];
        Outcome[] outcomes = [.. from system in systems from noise in NoiseLevels select Compare(system, noise)];
        if (Environment.GetEnvironmentVariable("SYMID_FIGURE") is { } path)
        {
            AtomicFile.Write(path, Figure(outcomes));
        }

        static object Shown(double rows) => double.IsFinite(rows) ? (int)rows : $"over {Lengths[^1]}";
        return
        [
            .. outcomes.Select(outcome => new Row(
                ("case", outcome.System.Name),
                ("noise_percent", 100 * outcome.Noise),
                ("rows", Shown(outcome.Rows.Ours)),
                ("peer_rows", Shown(outcome.Rows.Theirs)),
                ("error", outcome.Error.Ours),
                ("peer_error", outcome.Error.Theirs))),
        ];
    }

    private static Outcome Compare(NoisySystem system, double noise)
    {
        double[][][] runs = [.. Enumerable.Range(1, Draws).Select(seed => system.Measurements(Lengths[^1], noise, seed))];
        double Median(Func<double[][], double> figure) => runs.Select(figure).Order().ElementAt(Draws / 2);
        Matrix<double> truth = system.Truth;
        bool WeFindTheTerms(double[][] rows) =>
            Ours(system, rows) is { } found && found.EnumerateColumns().Zip(truth.EnumerateColumns()).All(pair => HaveSameTerms(pair.First, pair.Second));

        Console.Error.WriteLine($"{system.Name}, noise {noise}");
        return new Outcome(
            system,
            noise,
            (RowsNeeded(runs, WeFindTheTerms), RowsNeeded(runs, rows => new ThresholdedLeastSquares(system, rows).FindsTheTerms())),
            (Median(run => RelativeError(Ours(system, run[..RowsForError])!, truth)), Median(run => new ThresholdedLeastSquares(system, run[..RowsForError]).LeastError())));
    }

    /// <summary>The first length at which a method finds the terms in all runs but at most one; infinite if there is none.</summary>
    private static double RowsNeeded(double[][][] runs, Func<double[][], bool> findsTheTerms)
    {
        bool FailsTwice(int length) => runs.Where(run => !findsTheTerms(run[..length])).Skip(1).Any();
        return Lengths.Where(length => !FailsTwice(length)).Select(length => (double)length).FirstOrDefault(double.PositiveInfinity);
    }

    /// <summary>The coefficients of the sparse estimate, with no tuning; null if the data leave some free, or no fit is found.</summary>
    private static Matrix<double>? Ours(NoisySystem system, double[][] rows)
    {
        Estimate estimate;
        try
        {
            estimate = Estimate.Compute([system.AsTrajectory(rows)], system.Class, new EstimateOptions(NoiseKind.Measurement) { Sparse = true });
        }
        catch (InvalidInputException)
        {
            return null;
        }

        double Coefficient(int term, int site) => estimate.Equations[site].FirstOrDefault(found => found.Term == NoisySystem.Terms[term])?.Coefficient.Value ?? 0;
        return estimate.Status == EstimateStatus.Estimated ? Matrix<double>.Build.Dense(NoisySystem.Terms.Count, NoisySystem.Sites, Coefficient) : null;
    }

    private static string Figure(Outcome[] outcomes)
    {
        static Panel PanelOf(string title, IEnumerable<Outcome> ofSystem, Func<Outcome, (double Ours, double Theirs)> figure)
        {
            Curve CurveOf(string label, Func<Outcome, double> value) =>
                new(label, [.. ofSystem.Select(outcome => (100 * outcome.Noise, value(outcome))).Where(point => double.IsFinite(point.Item2))]) { DotSize = 4 };
            return new Panel(title, [CurveOf("symid, given the group", outcome => figure(outcome).Ours), CurveOf("SINDy's method, at its best threshold", outcome => figure(outcome).Theirs)]);
        }

        static (string, IReadOnlyList<Panel>) ColumnOf(IGrouping<NoisySystem, Outcome> ofSystem) => (
            $"noise in % ({ofSystem.Key.Name})",
            [PanelOf("rows for the terms", ofSystem, outcome => outcome.Rows), PanelOf($"error at {RowsForError} rows", ofSystem, outcome => outcome.Error)]);
        var plot = new PanelPlot("Finding a sparse system from noisy measurements", [.. outcomes.GroupBy(outcome => outcome.System).Select(ColumnOf)])
        {
            IsLogarithmic = true,
            Subtitle = $"Lower is better. A missing point would take over {Lengths[^1]} rows.",
        };
        return plot.ToSvg();
    }

    /// <summary>Whole commands on 10,000 and 100,000 rows with 1% of noise. The flow has its own four terms, since all 66 would take many minutes.</summary>
    private static IEnumerable<Row> OnLongRuns()
    {
        static string X(int site) => $"x{((site + NoisySystem.Sites) % NoisySystem.Sites) + 1}";
        static string AtSite(int i) => $"d{X(i)}/dt = f - a*{X(i)} + b*{X(i - 1)}*{X(i + 1)} - c*{X(i - 2)}*{X(i - 1)}";
        string[] ofRing = ["--group", "D10", "--features", "poly:2"];
        string[] ofFlow = ["--ansatz", string.Join("; ", Enumerable.Range(0, NoisySystem.Sites).Select(AtSite)), "--continuous", "--dt", $"{NoisySystem.Lorenz96.TimeStep}"];
        (NoisySystem System, string Noise, string[] Class)[] cases =
            [(NoisySystem.Ring, "process", ofRing), (NoisySystem.Ring, "measurement", ofRing), (NoisySystem.Lorenz96, "measurement", ofFlow)];
        foreach ((NoisySystem system, string noise, string[] systems) in cases)
        {
            double[][] run = system.Measurements(100_000, 0.01, seed: 1);
            ProcessRun Identify(int rows)
            {
                using var folder = new ScratchFolder();
                File.WriteAllLines(folder.PathOf("run.csv"), run.Take(rows).Select(state => string.Join(',', state.Select(value => $"{value:f6}"))));
                ProcessRun fit = Measure.Symid(["identify", folder.PathOf("run.csv"), "--noise", noise, "--json", .. systems]);
                Measure.AssertEqual($"{JsonNode.Parse(fit.Output)!["status"]}", "estimated", "The status");
                return fit;
            }

            (ProcessRun shorter, ProcessRun longer) = (Identify(10_000), Identify(100_000));
            yield return new Row(
                ("case", $"{system.Name}, {noise}"),
                ("cpu_seconds_10000", shorter.CpuSeconds),
                ("cpu_seconds_100000", longer.CpuSeconds),
                ("cpu_ratio", longer.CpuSeconds / shorter.CpuSeconds),
                ("megabytes_100000", longer.PeakMegabytes));
        }
    }

    private sealed record Outcome(NoisySystem System, double Noise, (double Ours, double Theirs) Rows, (double Ours, double Theirs) Error);
}
