using ExactSymId.Estimation;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Systems;
using Xunit.Abstractions;

namespace ExactSymId.Tests.Estimation;

/// <summary>Over many draws of the noise, intervals cover the planted coefficients as often as they claim, and tests keep their levels.</summary>
public sealed class CoverageTests(ITestOutputHelper output)
{
    [Fact]
    public void UnderProcessNoise()
    {
        Experiment ring = Experiment.Ring(5, height: 1.6);
        AssertCovers(ring, NoiseKind.Process, draws: 300, seed => ring.Run(seed, rows: 100, process: [0.01, 0.02]));
    }

    [Fact]
    public void UnderMeasurementNoiseInAChaoticMap() =>
        AssertCovers(Experiment.Henon, NoiseKind.Measurement, draws: 200, seed => Experiment.Henon.Run(seed, rows: 200, measured: [0.035, 0.01]));

    [Fact]
    public void UnderMeasurementNoiseInAChaoticFlowAtUnevenTimes() => AssertCovers(
        Experiment.Lorenz, NoiseKind.Measurement, draws: 100, seed => Experiment.Lorenz.Run(seed, rows: 100, measured: [0.4], step: 0.03, unevenness: 0.5));

    [Fact]
    public void InAFlowWithLittleNoiseAndLongSteps() =>
        AssertCovers(Experiment.VanDerPol, NoiseKind.Measurement, draws: 60, seed => Experiment.VanDerPol.Run(seed, rows: 40, measured: [1e-5], step: 0.25));

    [Fact]
    public void OnANetworkThatIsTooLargeForWindows()
    {
        Experiment ring = OnItsNetwork(Experiment.Ring(52));
        Assert.Null(Estimate.Compute([ring.Run(0, rows: 30, measured: [0.02])], ring.Class, new(NoiseKind.Measurement)).WindowRows);
        AssertCovers(ring, NoiseKind.Measurement, draws: 60, seed => ring.Run(seed, rows: 30, measured: [0.02]));
    }

    [Fact]
    public void LongAndNoisyDataLeaveNoBiasWhereLeastSquaresHasALargeOne()
    {
        Trajectory run = Experiment.Logistic.Run(seed: 1, rows: 100_000, measured: [0.06]);
        double Farthest(NoiseKind kind) => Experiment.Logistic.Deviations(Estimate.Compute([run], Experiment.Logistic.Class, new(kind))).Max(Math.Abs);
        Assert.InRange(Farthest(NoiseKind.Measurement), 0, 2.5);
        Assert.InRange(Farthest(NoiseKind.Process), 30, 1000);
    }

    [Theory]
    [InlineData(NoiseKind.Process)]
    [InlineData(NoiseKind.Measurement)]
    public void TheLikelihoodRatioKeepsATrueGroupAndRejectsAFalseOne(NoiseKind kind)
    {
        const int Draws = 50;
        Experiment ring = Experiment.Ring(4, height: 1.6);
        SystemClass rotations = ring.In(ring.Text with { Group = "C4" }).Class;
        SystemClass allSwaps = ring.In(ring.Text with { Group = "S4" }).Class;
        List<double> ofTrueGroup = [];
        for (int seed = 0; seed < Draws; seed++)
        {
            Trajectory run = kind == NoiseKind.Process ? ring.Run(seed, rows: 100, process: [0.005]) : ring.Run(seed, rows: 100, measured: [0.005]);
            var estimator = new Estimator([run], rotations, new(kind));
            LikelihoodFit wide = estimator.Fit(rotations);
            LikelihoodFit narrow = estimator.FitLike(ring.Class, wide);
            Assert.True(narrow.LogLikelihood <= wide.LogLikelihood + 0.01);
            ofTrueGroup.Add(narrow.PValueWithin(wide));
            Assert.True(seed >= 5 || estimator.FitLike(allSwaps, wide).PValueWithin(wide) < 1e-6);
        }

        Assert.InRange(ofTrueGroup.Count(chance => chance < 0.05), 0, 7);
        Assert.InRange(ofTrueGroup.Average(), 0.38, 0.62);
    }

    internal static Experiment OnItsNetwork(Experiment ring)
    {
        using var files = new Support.TestFiles();
        int nodes = ring.Start.Length;
        string edges = string.Concat(Enumerable.Range(1, nodes).Select(node => $"{node} {(node % nodes) + 1}\n"));
        return ring.In(new ClassText { Features = ["poly:2"], Network = files.Write("ring.edges", edges) });
    }

    private void AssertCovers(Experiment experiment, NoiseKind kind, int draws, Func<int, Trajectory> run)
    {
        Estimate[] estimates = [.. Enumerable.Range(0, draws).Select(seed => Estimate.Compute([run(seed)], experiment.Class, new(kind)))];
        double coverage = estimates
            .SelectMany(estimate => experiment.Deviations(estimate), (estimate, deviation) => Math.Abs(deviation) <= estimate.IntervalFactor ? 1.0 : 0)
            .Average();
        int alarms = estimates.Count(estimate => estimate.Warnings.Count > 0);
        output.WriteLine($"Coverage {coverage:P1}, with warnings in {alarms} of {draws} draws.");

        Assert.All(estimates, estimate => Assert.Equal(EstimateStatus.Estimated, estimate.Status));
        Assert.InRange(coverage, 0.925, 0.98);
        Assert.InRange(alarms, 0, 2 + (draws / 100));
    }
}
