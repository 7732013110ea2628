using ExactSymId.Estimation;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Systems;

namespace ExactSymId.Tests.Estimation;

/// <summary>Estimates of planted systems, in each kind of class.</summary>
public sealed class EstimateTests
{
    private static readonly EstimateOptions Measurement = new(NoiseKind.Measurement);

    [Fact]
    public void TermsThatTheNoiseCannotTellApartAreNotChosenWithConfidence()
    {
        // The state stays near ±0.5, where x and x³ are nearly one function. Either alone fits.
        var random = new Random(1);
        double[][] rows = [.. Enumerable.Range(0, 60).Select(row =>
        {
            double state = (row % 2 == 0 ? 0.5 : -0.5) + (0.001 * Experiment.Normal(random));
            return new[] { state, state + (0.01 * Experiment.Normal(random)) };
        })];
        SystemClass odd = ClassNotation.Parse(new ClassText { Features = ["x1, x1^3"], Dimension = 1, IsContinuous = true });
        var estimate = Estimate.Compute([Trajectory.FromDoubles(rows)], odd, new EstimateOptions(NoiseKind.Process) { Sparse = true });
        Assert.Equal(1, estimate.KeptParameters);
        Assert.Contains(estimate.Warnings, warning => warning.Message.Contains("another choice of terms", StringComparison.Ordinal));
        Assert.DoesNotContain("The chance of keeping", estimate.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void ProcessNoiseGivesTheTextbookRegression()
    {
        double[] series = [1.0, 0.62, 0.25, 0.21, 0.02, -0.11, 0.04];
        double squares = series[..^1].Sum(x => x * x);
        double slope = series.Zip(series[1..], (x, next) => x * next).Sum() / squares;
        double noise = Math.Sqrt(series.Zip(series[1..], (x, next) => Math.Pow(next - (slope * x), 2)).Sum() / 5);

        Estimate estimate = Estimate.Compute([Trajectory.FromSeries(series)], SystemClass.Of(FeatureMap.Linear(1)), new(NoiseKind.Process));
        EstimatedNumber coefficient = estimate.Equations[0].Single().Coefficient;
        Assert.Equal(slope, coefficient.Value!.Value, 12);
        Assert.Equal(noise / Math.Sqrt(squares), coefficient.StandardError!.Value, 12);
        Assert.Equal(noise, estimate.Noise[0], 12);
        Assert.Equal(2.5706, estimate.IntervalFactor, 4);
        Assert.Equal(slope * series[2], estimate.Runs[0].Fitted(3, 0), 12);
        Assert.True(double.IsNaN(estimate.Runs[0].Residual(0, 0)));
        Assert.Equal(18, estimate.MoreStepsFor(coefficient.StandardError.Value / 1.999));
    }

    [Fact]
    public void PairsOfRowsGiveOrthogonalRegression()
    {
        var random = new Random(1);
        double[][] pairs = [.. Enumerable.Range(1, 15).Select(x => new[] { x + (0.3 * Experiment.Normal(random)), (0.5 * x) + (0.3 * Experiment.Normal(random)) })];
        (double xx, double xy, double yy) = (pairs.Sum(p => p[0] * p[0]), pairs.Sum(p => p[0] * p[1]), pairs.Sum(p => p[1] * p[1]));
        double slope = (yy - xx + Math.Sqrt(Math.Pow(yy - xx, 2) + (4 * xy * xy))) / (2 * xy);

        Estimate estimate = Estimate.Compute(pairs.Select(pair => Trajectory.FromSeries(pair)), SystemClass.Of(FeatureMap.Linear(1)), Measurement);
        Assert.Equal(slope, estimate.Equations[0][0].Coefficient.Value!.Value, 1e-5);
        Assert.Equal(14, estimate.DegreesOfFreedom);
    }

    [Fact]
    public void EachCoordinateHasItsOwnNoiseAndTheTrueStatesAreRecovered()
    {
        Estimate estimate = Estimate.Compute([Experiment.Henon.Run(1, rows: 2000, measured: [0.02, 0.002])], Experiment.Henon.Class, Measurement);
        Assert.InRange(estimate.Noise[0], 0.019, 0.021);
        Assert.InRange(estimate.Noise[1], 0.0018, 0.0022);

        double[] truth = [.. Experiment.Henon.Run(1, rows: 2000).Approximations().Select(state => state[0].Real)];
        double error = Math.Sqrt(truth.Select((x, row) => Math.Pow(estimate.Runs[0].Fitted(row, 0) - x, 2)).Average());
        Assert.InRange(error, 0, 0.01);
    }

    [Fact]
    public void DataFarFromZeroLoseNothing()
    {
        Trajectory run = Experiment.Logistic.Run(1, rows: 300, measured: [0.01]);
        Trajectory shifted = Trajectory.FromSeries(run.Approximations().Select(state => state[0].Real + 10_000));
        EstimatedNumber Square(Trajectory data) => Estimate.Compute([data], Experiment.Logistic.Class, Measurement).Equations[0][^1].Coefficient;
        Assert.Equal(Square(run).Value!.Value, Square(shifted).Value!.Value, 1e-4);
        Assert.Equal(Square(run).StandardError!.Value, Square(shifted).StandardError!.Value, 1e-5);
    }

    [Fact]
    public void DelaysAndInputs()
    {
        var random = new Random(2);
        List<double[]> rows = [];
        for ((double before, double now) = (0, 0.1); rows.Count < 300;)
        {
            double input = Experiment.Normal(random);
            rows.Add([now + (0.1 * Experiment.Normal(random)), input]);
            (before, now) = (now, (0.9 * now) - (0.5 * before) + input + (0.3 * Math.Tanh(before * input)));
        }

        SystemClass systems = ClassNotation.Parse(new ClassText { Ansatz = "x1' = a*x1 + b*x1[-1] + u1 + c*tanh(x1[-1]*u1)", Delays = 1, Inputs = 1 });
        AssertNear(Estimate.Compute([Trajectory.FromRows(rows)], systems, Measurement), ("a", 0.9), ("b", -0.5), ("c", 0.3));
    }

    [Fact]
    public void AWrappedAngleOfAFlowWithAFunction()
    {
        var pendulum = new Experiment(
            new() { Ansatz = "dx1/dt = x2; dx2/dt = -g*sin(x1) - c*x2 + k", IsContinuous = true },
            x => [x[1], (-9.81 * Math.Sin(x[0])) - (0.05 * x[1])],
            [0, 8]);
        Trajectory run = pendulum.Run(3, rows: 200, measured: [0.02], step: 0.04);
        Trajectory wrapped = Trajectory.FromRows(run.Approximations().Select(x => new[] { Math.IEEERemainder(x[0].Real, Math.Tau), x[1].Real }));

        EstimateOptions options = Measurement with { Periods = [new Period(Math.Tau, "x1")], Sparse = true };
        Estimate estimate = Estimate.Compute([wrapped.WithTimes(run.Times!)], pendulum.Class, options);
        AssertNear(estimate, ("g", 9.81), ("c", 0.05));
        Assert.Equal((0, 0), (estimate.Unknowns!["k"].Value, estimate.Unknowns["k"].StandardError));
    }

    [Fact]
    public void Waves()
    {
        var circle = new Experiment(
            new() { Features = ["fourier:1"], Dimension = 1 },
            x => [0.1 + (0.6 * Math.Sin(Math.Tau * x[0]))],
            [0.1],
            new Dictionary<string, double> { ["1"] = 0.1, ["sin(2*pi*x1)"] = 0.6 });
        Estimate estimate = Estimate.Compute([circle.Run(1, rows: 300, measured: [0.01])], circle.Class, Measurement);
        Assert.All(circle.Deviations(estimate), deviation => Assert.InRange(deviation, -3.5, 3.5));
        Assert.InRange(estimate.Noise[0], 0.009, 0.011);
    }

    [Fact]
    public void ALargeNetworkOfFlowsHasNoErrorOfQuadrature()
    {
        const int Nodes = 51;
        Experiment ring = CoverageTests.OnItsNetwork(Experiment.Ring(Nodes));
        var network = (NetworkClass)ring.Class;
        var flow = new Experiment(
            new() { Features = ["linear"], Dimension = 1, IsContinuous = true },
            x => [.. x.Select((own, i) => (0.5 * (x[(i + 1) % Nodes] + x[(i + Nodes - 1) % Nodes])) - (own * own * own))],
            ring.Start,
            new Dictionary<string, double> { ["x2"] = 0.5, [$"x{Nodes}"] = 0.5, ["x1^3"] = -1 });
        SystemClass systems = SystemClass.OnNetwork(
            network.Network, FeatureMap.UpToDegree(1, 3), Coupling.Identical, layout: new SystemLayout(Nodes) { IsContinuous = true });

        Estimate estimate = Estimate.Compute([flow.Run(1, rows: 12, measured: [1e-5], step: 0.3)], systems, Measurement with { Sparse = true });
        Assert.Equal(2, estimate.KeptParameters);
        Assert.All(flow.Deviations(estimate), deviation => Assert.InRange(deviation, -3.5, 3.5));
        Assert.InRange(estimate.Noise[0], 0.8e-5, 1.2e-5);
    }

    [Fact]
    public void SparseFindsTheTermsOfARingAndOfLorenz()
    {
        EstimateOptions sparse = Measurement with { Sparse = true };
        Experiment ring = Experiment.Ring(4);
        int right = Enumerable.Range(0, 25).Count(seed => ring.HasTrueTerms(Estimate.Compute([ring.Run(seed, 100, [0.02])], ring.Class, sparse)));
        Assert.InRange(right, 24, 25);

        Trajectory run = Experiment.Lorenz.Run(1, rows: 300, measured: [0.4], step: 0.02);
        Assert.True(Experiment.Lorenz.HasTrueTerms(Estimate.Compute([run], Experiment.Lorenz.Class, sparse)));
    }

    [Fact]
    public void SparseDropsATermThatIsNoParameter()
    {
        // In this class the coefficient of x1^3 is a combination of the other two, which vanishes for the planted system.
        SystemClass systems = ClassNotation.Parse(new ClassText { Features = ["1 + x1^3", "x1^2 + 5/9*x1^3"], Dimension = 1 });
        Estimate estimate = Estimate.Compute([Experiment.Logistic.Run(1, rows: 300, measured: [0.01])], systems, Measurement with { Sparse = true });
        Assert.Equal(["1", "x1^2"], estimate.Equations[0].Select(term => term.Term.ToString()));
        Assert.Equal(1, estimate.KeptParameters);
    }

    [Fact]
    public void OneCircleLeavesTheRadialTermsFreeThoughNoiseSeemsToShowThem()
    {
        var rotation = new Experiment(new() { Features = ["poly:3"], Group = "SO(2)", IsContinuous = true }, x => [-x[1], x[0]], [1, 0]);
        Trajectory outer = rotation.Run(1, rows: 100, measured: [0.02], step: 0.2);
        Estimate alone = Estimate.Compute([outer], rotation.Class, Measurement);
        Assert.Equal((EstimateStatus.Underdetermined, 2), (alone.Status, alone.Dimension));
        Assert.All(alone.Equations[0], term => Assert.Null(term.Coefficient.Value));

        Trajectory inner = (rotation with { Start = [0.5, 0] }).Run(2, rows: 100, measured: [0.02], step: 0.2);
        Assert.Equal(EstimateStatus.Estimated, Estimate.Compute([outer, inner], rotation.Class, Measurement).Status);
    }

    [Fact]
    public void AWrongModelIsWarnedOf()
    {
        static IEnumerable<WarningKind> Warnings(Experiment experiment, Trajectory run, NoiseKind kind) =>
            Estimate.Compute([run], experiment.Class, new(kind)).Warnings.Select(warning => warning.Kind);

        Experiment ring = Experiment.Ring(5, height: 1.6);
        Experiment tooSymmetric = ring.In(ring.Text with { Group = "S5" });
        Assert.Contains(WarningKind.DependsOnState, Warnings(tooSymmetric, ring.Run(1, 300, process: [0.005]), NoiseKind.Process));
        Assert.Contains(WarningKind.DependsOnState, Warnings(tooSymmetric, ring.Run(1, 300, measured: [0.005]), NoiseKind.Measurement));
        Assert.Contains(WarningKind.DependsOnPast, Warnings(ring, ring.Run(1, 300, measured: [0.01]), NoiseKind.Process));
        Assert.Contains(WarningKind.Drift, Warnings(ring, ring.Run(1, 300, process: [0.01]), NoiseKind.Measurement));

        double[][] rows = [.. ring.Run(1, 300, measured: [0.01]).Approximations().Select(state => state.Select(x => x.Real).ToArray())];
        rows[100][2] += 0.15;
        EstimateWarning outlier = Estimate.Compute([Trajectory.FromRows(rows)], ring.Class, Measurement).Warnings.Single(warning => warning.Kind == WarningKind.Outlier);
        Assert.Contains("row 101 of the trajectory, x3", outlier.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheAnswerDoesNotDependOnTheThreads()
    {
        Trajectory run = Experiment.Henon.Run(1, rows: 1000, measured: [0.01]);
        string On(int threads)
        {
            using (Parallelism.Limit(threads))
            {
                return Estimate.Compute([run], Experiment.Henon.Class, Measurement).ToJson();
            }
        }

        Assert.Equal(On(1), On(3));
    }

    [Fact]
    public void ManyParametersGiveTheSameTermsWithoutTheGroup()
    {
        Experiment ring = Experiment.Ring(5);
        Experiment free = ring.In(ring.Text with { Group = null, Dimension = 5 });
        Estimate estimate = Estimate.Compute([ring.Run(1, rows: 300, measured: [0.01])], free.Class, Measurement with { Sparse = true });
        Assert.Equal((105, 20), (estimate.Parameters, estimate.KeptParameters));
        Assert.True(ring.HasTrueTerms(estimate));
    }

    private static void AssertNear(Estimate estimate, params (string Name, double Value)[] truth)
    {
        Assert.Empty(estimate.Warnings);
        foreach ((string name, double value) in truth)
        {
            EstimatedNumber unknown = estimate.Unknowns![name];
            Assert.InRange(unknown.StandardError!.Value, 1e-5, Math.Abs(value) / 10);
            Assert.InRange((unknown.Value!.Value - value) / unknown.StandardError.Value, -3.5, 3.5);
        }
    }
}
