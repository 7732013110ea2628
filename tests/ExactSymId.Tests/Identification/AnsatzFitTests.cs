using System.Text.Json.Nodes;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using ExactSymId.Tests.Systems;
using ExactSymId.Thresholds;
using FsCheck;

namespace ExactSymId.Tests.Identification;

/// <summary>Fits with known terms, unknowns, functions and periods. The data are planted with the framework's own functions.</summary>
public sealed class AnsatzFitTests
{
    private const string Kicked = "x1' = x1 + x2 + k*sin(x1); x2' = x2 + k*sin(x1)";

    [SeededProperty(60)]
    public void APlantedSystemOfAnyClassIsNeverRefutedAndLiesWithinTheBounds(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        SystemClass systems = ClassCases.Any(random, isContinuous: random.Next(3) == 0);
        EquivariantBasis basis = EquivariantBasis.Compute(systems);
        IReadOnlyList<Polynomial> planted = basis.Combine([.. Enumerable.Range(0, basis.Count).Select(_ => Cyclotomic.Fraction(random.Next(2001) - 1000, 997))]);
        if (systems.Conductor > 1)
        {
            return;
        }

        // Each number is moved by nearly the whole tolerance, either way.
        double tolerance = Math.Pow(10, -3 - random.Next(8));
        double Blur(Cyclotomic value) => ToDouble(value) + (0.999 * tolerance * ((2 * random.Next(2)) - 1));
        Trajectory OneStep() => Trajectory.FromDoubles(RowsOfOneStep(systems.Layout, planted, random).Select(row => Array.ConvertAll(row, Blur)));
        Fit fit = Fit.Compute([.. Enumerable.Range(0, basis.Count + 6).Select(_ => OneStep())], systems, new() { Tolerance = tolerance });
        Assert.NotEqual(FitStatus.Infeasible, fit.Status);
        foreach ((int i, Polynomial error) in planted.Zip(fit.Model!.Equations, (truth, found) => truth - found).Index())
        {
            Assert.All(error.Terms, term => Assert.InRange(Math.Abs(ToDouble(term.Coefficient)), 0, fit.Model.ErrorBounds![i][term.Monomial]));
        }
    }

    [Theory]
    [InlineData("sin(x1)")]
    [InlineData("x1/(1 + x1^2)")]
    [InlineData("exp(-x1^2)*log(2 + x1^2)")]
    [InlineData("tanh(3*cos(x1))*sqrt(1 + x1^2)")]
    public void AFunctionIsRecoveredAndAnotherIsRefuted(string term)
    {
        double Function(double x) => term[0] switch
        {
            's' => Math.Sin(x),
            'x' => x / (1 + (x * x)),
            'e' => Math.Exp(-x * x) * Math.Log(2 + (x * x)),
            _ => Math.Tanh(3 * Math.Cos(x)) * Math.Sqrt(1 + (x * x)),
        };
        Trajectory data = Run([0.4], x => [(0.123456 * x[0]) + (2.345678 * Function(x[0]))], 20);
        Fit fit = FitOf(data, $"x1' = a*x1 + b*{term}");
        AssertUnknowns(fit, 1e-9, 0.123456, 2.345678);
        Assert.Equal(FitStatus.Infeasible, FitOf(data, $"x1' = a*x1 + b*{term} + cos(x1)/10^8").Status);
    }

    [Fact]
    public void ValuesPastTheRangeOfDoublesAreFittedInLongArithmetic()
    {
        Trajectory data = Run([0.3], x => [3.7 * x[0] * (1 - x[0])], 12);
        AssertUnknowns(FitOf(data, "x1' = a*x1*(1 - x1)*exp(2000*x1)*exp(-2000*x1)"), 1e-8, 3.7);
    }

    [Theory]
    [InlineData("a*sin(x1)^2 + b*cos(x1)^2 + c")]
    [InlineData("a*sin(2*x1) + b*sin(x1)*cos(x1)")]
    [InlineData("a/(2 + x2^2) + b*x2^2/(2 + x2^2) + c")]
    public void AnIdentityLeavesTheFitUnderdeterminedAndClaimsNothingOfGenericData(string extra)
    {
        Fit fit = FitOf(StandardMap(0.9, period: null), $"{Kicked} + {extra}");
        Assert.Equal(FitStatus.Underdetermined, fit.Status);
        Assert.Null(fit.Shortfall);
        Assert.False(fit.Unknowns!.Single(unknown => unknown.Name == "a").IsDetermined);
        Assert.Contains("a is undetermined", fit.ToText(details: true), StringComparison.Ordinal);
    }

    [Fact]
    public void WhatFunctionsCannotDoIsRefusedWithTheWayOut()
    {
        static void AssertRefused(string cause, Action action) =>
            Assert.Contains(cause, Assert.ThrowsAny<InvalidInputException>(action).Message, StringComparison.Ordinal);

        Trajectory counts = Trajectory.FromExact([[1], [2], [3]]);
        Trajectory throughZero = Trajectory.FromSeries([1.5, 0, -1.5, 2.5]);
        AssertRefused("No threshold is known", () => Threshold.Compute(SystemClass.Of(AnsatzNotation.Parse(Kicked))));
        AssertRefused("positive FitOptions.Tolerance", () => FitOf(counts, "x1' = a*exp(x1)"));
        AssertRefused("no modulus", () => FitOf(counts, "x1' = a/x1", new() { Modulus = 101 }));
        AssertRefused("step 2 of the trajectory, 1/x1 has no bound", () => FitOf(throughZero, "x1' = a/x1"));
        AssertRefused("step 3 of the trajectory, sqrt(x1) has no real value", () => FitOf(throughZero, "x1' = a*sqrt(x1)"));
    }

    [Fact]
    public void PermutationsAndSignChangesActOnFunctions()
    {
        static int Parameters(string group, string ansatz) => EquivariantBasis.Compute(ClassNotation.Parse(new ClassText { Group = group, Ansatz = ansatz })).Count;

        Assert.Equal(2, Parameters("S2", "x1' = a*sin(x2 - x1) + b*cos(x1 - x2); x2' = c*sin(x1 - x2) + d*cos(x2 - x1)"));
        Assert.Equal(3, Parameters("[[-1]]", "x1' = a*tanh(x1) + b*cos(x1) + c*exp(x1) + d*exp(-x1) + f*x1/(1 + x1^2)"));
        Assert.Throws<FeaturesNotClosedException>(() => Parameters("[[-1]]", "x1' = a*exp(x1)"));

        // Here a = −c gives equivariant systems that comparing coefficients would lose.
        const string Hidden = "x1' = a*sin(x1)^2 + b + e*cos(x1); x2' = c*cos(x2)^2 + d + f*sin(x2)";
        Assert.Contains("not proved independent", Assert.Throws<InvalidInputException>(() => Parameters("S2", Hidden)).Message, StringComparison.Ordinal);

        SystemClass odd = ClassNotation.Parse(new ClassText { Group = "[[-1,0],[0,-1]]", Features = ["affine; sin(x1), cos(x1)"] });
        Fit fit = Fit.Compute([StandardMap(0.9, period: null)], odd);
        Assert.Equal((FitStatus.Unique, 6), (fit.Status, fit.Parameters));
        Assert.Equal("x2 + 9/10*sin(x1)", odd.Layout.Spelling().Sum(fit.Model!.Equations[1]));
    }

    [Fact]
    public void ExactUnknownsAreGivenWhereTheDataFixThem()
    {
        // The second coordinate stays at 1, so only c + d is fixed. No data tell e from f.
        Trajectory data = Trajectory.FromExact([[2, 1, 1], [3, 1, 2], [Cyclotomic.Fraction(9, 2), 1, 4]]);
        const string Ansatz = "x1' = x1 + a*x1 + b; x2' = c*x2 + d; x3' = (e + f)*x3";
        Assert.Equal("""{"a":"1/2","b":"0","c":null,"d":null,"e":null,"f":null}""", JsonNode.Parse(FitOf(data, Ansatz).ToJson())!["unknowns"]!.ToJsonString());
        Assert.Equal(51, FitOf(data, Ansatz, new() { Modulus = 101 }).Unknowns![0].Value);
    }

    [Fact]
    public void UnknownsThatAGroupTiesFollowFromThoseThatAreLeft()
    {
        SystemClass systems = ClassNotation.Parse(new ClassText { Group = "S2", Ansatz = "x1' = x1 + a*x2 + c; x2' = 2*b*x1 + d*x2 + 0.25" });
        AssertUnknowns(Fit.Compute([Run([0.31, 0.77], x => [x[0] - (0.3 * x[1]) + 0.25, x[1] - (0.3 * x[0]) + 0.25], 6)], systems), 1e-12, -0.3, 0.25, -0.15, 1);
    }

    [Fact]
    public void ALimitOnUnknownsBecomesOneOnCoefficients()
    {
        // The state never changes in the second coordinate, so nothing bounds b and c. Scaling the unknowns must not scale the claim.
        Trajectory data = Run([0.3, 0.7], x => [3.9 * x[0] * (1 - x[0]), x[1]], 30);
        double LimitWith(string scale) => FitOf(data, $"x1' = (b + c*x2)*{scale}; x2' = x2").Rounding!.CoefficientLimit!.Value;
        Assert.InRange(LimitWith("2^-20") / LimitWith("1"), 0.99, 1.01);
    }

    [Fact]
    public void WrappedAnglesAreUnwrappedAroundTheKnownTerms()
    {
        Trajectory chaotic = StandardMap(-2.6, Math.Tau);
        Assert.Equal(FitStatus.Infeasible, FitOf(chaotic, Kicked).Status);
        Fit fit = FitOf(chaotic, Kicked, new() { Periods = PeriodNotation.Parse("2*pi") });
        AssertUnknowns(fit, 1e-11, -2.6);
        Assert.Contains("within half a period of x1 + x2", fit.ToText(), StringComparison.Ordinal);

        // Without the known terms, a step can be of any size.
        var error = Assert.Throws<InvalidInputException>(() => FitOf(chaotic, "x1' = a*x1 + b*x2; x2' = x2", new() { Periods = [new(Math.Tau, "x1")] }));
        Assert.Contains("either way round", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void EarlierAnglesAreUnwrappedToo()
    {
        List<double> angles = [10, 50];
        while (angles.Count < 40)
        {
            angles.Add(angles[^1] + (0.8 * (angles[^1] - angles[^2])) + 20.5);
        }

        Ansatz damped = AnsatzNotation.Parse("x1' = x1 + g*(x1 - x1[-1]) + w", new SystemLayout(1) { Delays = 1 });
        var options = new FitOptions { Periods = PeriodNotation.Parse("x1=360"), Tolerance = 1e-11 };
        AssertUnknowns(Fit.Compute([Trajectory.FromSeries(angles.Select(angle => angle % 360))], SystemClass.Of(damped), options), 1e-8, 0.8, 20.5);
    }

    [Theory]
    [InlineData("1", "either way round")]
    [InlineData("y=1", "no column of the state")]
    [InlineData("x1=1, x1=2", "two periods")]
    [InlineData("x1=tau", "expected a real number")]
    [InlineData("-pi", "Give a number from")]
    public void ADoubtfulPeriodIsRefused(string periods, string cause)
    {
        Trajectory halfTurns = Trajectory.FromSeries([0.1, 0.6, 0.1, 0.6]);
        var error = Assert.ThrowsAny<InvalidInputException>(() => FitOf(halfTurns, "x1' = x1 + a", new() { Periods = PeriodNotation.Parse(periods) }));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EachSmallBlockOfALargeNetworkFindsItsOwnLaw(bool hasWaves)
    {
        const int Nodes = 120;
        double Rate(int node) => 1.7 + (node / 1000.0);
        double Term(double x) => hasWaves ? Math.Sin(Math.Tau * x) : x * x;
        var random = new RandomSource(1);
        double[] start = [.. Enumerable.Range(0, Nodes).Select(_ => random.NextDouble() - 0.5)];
        Trajectory data = Run(start, x => [.. x.Select((own, i) => 1 - (Rate(i) * Term(own)) + (0.01 * Term(x[(i + 1) % Nodes])))], 30);
        Network ring = Network.FromEdges(Nodes, Enumerable.Range(0, Nodes).Select(i => (i, (i + 1) % Nodes)));
        FeatureMap features = hasWaves ? FeatureMap.Fourier(1, 1).Join(FeatureMap.Linear(1)) : FeatureMap.UpToDegree(1, 2);
        Fit fit = Fit.Compute([data], SystemClass.OnNetwork(ring, features, group: FiniteGroup.Trivial(Nodes)));
        Assert.Equal(FitStatus.Unique, fit.Status);
        Assert.All(Enumerable.Range(0, Nodes), node =>
        {
            Monomial own = hasWaves ? Polynomial.Sine([.. new int[node], 1]).Terms[0].Monomial : new Monomial(node, node);
            Assert.Equal(-Rate(node), ToDouble(fit.Model!.Equations[node][own]), 1e-6);
        });
    }

    [Theory]
    [InlineData(Coupling.Pairwise, 10)]
    [InlineData(Coupling.Identical, 5)]
    public void AKuramotoNetworkInRadiansIsRecoveredFromWrappedPhases(Coupling coupling, int parameters)
    {
        // A path of five nodes has three kinds of node, each with 1 and x1, and four kinds of arc. One law has a term for the degree too.
        int[][] neighbours = [[1], [0, 2], [1, 3], [2, 4], [3]];
        double[] Step(double[] x) => [.. x.Select((own, i) => (own + 0.7 + (0.05 * neighbours[i].Sum(j => Math.Sin(x[j] - own)))) % Math.Tau)];
        FeatureMap features = FeatureNotation.ParseOnTemplate(["1, x1, sin(x2 - x1)"], new SystemLayout(1));
        SystemClass systems = SystemClass.OnNetwork(Network.FromEdges(5, [(0, 1), (1, 2), (2, 3), (3, 4)]), features, coupling);
        Fit fit = Fit.Compute([Run([0.1, 2.3, 4.4, 1.2, 5.9], Step, 30)], systems, new() { Periods = [new(Math.Tau)] });
        Assert.Equal((FitStatus.Unique, parameters), (fit.Status, fit.Parameters));
        Assert.Equal("7/10 + x2 - 1/20*sin(-x1 + x2) + 1/20*sin(-x2 + x3)", systems.Layout.Spelling().Sum(fit.Model!.Equations[1]));
    }

    private static Fit FitOf(Trajectory data, string ansatz, FitOptions? options = null) => Fit.Compute([data], SystemClass.Of(AnsatzNotation.Parse(ansatz)), options);

    private static double ToDouble(Cyclotomic value) => BigFloat.Parts(value, 64).Real.ToDouble();

    private static void AssertUnknowns(Fit fit, double widestBound, params double[] planted)
    {
        Assert.Equal(FitStatus.Unique, fit.Status);
        Assert.Equal(planted.Length, fit.Unknowns!.Count);
        foreach ((FittedUnknown unknown, double truth) in fit.Unknowns.Zip(planted))
        {
            Assert.InRange(unknown.ErrorBound!.Value, Math.Abs(ToDouble(unknown.Value!.Value) - truth), widestBound);
        }
    }

    private static Trajectory Run(double[] start, Func<double[], double[]> map, int steps)
    {
        List<double[]> states = [start];
        while (states.Count <= steps)
        {
            states.Add(map(states[^1]));
        }

        return Trajectory.FromDoubles(states);
    }

    private static Trajectory StandardMap(double kick, double? period) => Run([2, 0.3], x =>
    {
        double momentum = x[1] + (kick * Math.Sin(x[0]));
        double[] next = [x[0] + momentum, momentum];
        return period is double length ? Array.ConvertAll(next, angle => angle - (length * Math.Floor(angle / length))) : next;
    }, 150);

    /// <summary>The exact rows of one step from random variables.</summary>
    private static List<Cyclotomic[]> RowsOfOneStep(SystemLayout layout, IReadOnlyList<Polynomial> equations, RandomSource random)
    {
        Cyclotomic[] point = [.. Enumerable.Range(0, layout.VariableCount).Select(_ => Cyclotomic.Fraction(random.Next(4001) - 2000, 1009))];
        Cyclotomic[] inputs = point[layout.FirstInput..];
        Cyclotomic[] output = [.. equations.Select(equation => equation.Evaluate(point))];
        return layout.IsContinuous
            ? [[.. point, .. output]]
            : [.. point[..layout.FirstInput].Chunk(layout.Dimension).Reverse().Append(output).Select(Cyclotomic[] (state) => [.. state, .. inputs])];
    }
}
