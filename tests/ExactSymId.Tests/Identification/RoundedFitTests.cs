using System.Globalization;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Identification;

public sealed class RoundedFitTests
{
    private static readonly Polynomial X = Polynomial.Variable(0), Y = Polynomial.Variable(1);
    private static readonly Polynomial[] Logistic = [Cyclotomic.Fraction(39, 10) * (X - (X * X))];
    private static readonly Polynomial[] Henon = [Polynomial.Constant(1) + Y - (Cyclotomic.Fraction(7, 5) * (X * X)), Cyclotomic.Fraction(3, 10) * X];

    [SeededProperty(100)]
    public void AfterRoundingTheTrueCoefficientsLieInsideTheBounds(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.Group(random);
        var basis = EquivariantBasis.Compute(group, random.Next(3) == 0 ? RandomProblems.ListedFeatures(group, random) : RandomProblems.WholeDegrees(group.Dimension, random, group.Dimension > 3 ? 2 : 3));
        IReadOnlyList<Polynomial> system = basis.Combine([.. RandomProblems.Integers(basis.Count, random).Select(n => n / 1_000_003)]);
        (int digits, int steps) = (3 + random.Next(random.Next(5) == 0 ? 60 : 14), 1 + random.Next(3));
        string Round(Cyclotomic real) => RoundedDecimal.Round(real.Numerator, real.Denominator, digits) is var rounded ? $"{rounded.Mantissa}e{rounded.Place}" : "";
        string Spell(Cyclotomic value) => BigFloat.Parts(value, 256) is var (real, imaginary) && basis.Conductor == 1 ? Round(value)
            : $"{Round(real.ToExact())}{(imaginary.Sign < 0 ? "" : "+")}{Round(imaginary.ToExact())}j";
        Trajectory[] data = [.. Enumerable.Range(0, 1 + random.Next(2 * (int)basis.Features.Count / steps + 2))
            .Select(_ => Orbit.Read(Orbit.Csv(Orbit.Exact(system, [.. RandomProblems.Integers(group.Dimension, random).Select(n => n / 999_983)], steps), Spell)))];

        var problem = new FitProblem(data, basis.Class, new FitOptions());
        var fit = new Fit(problem, problem.Solve(basis));
        Assert.NotEqual(FitStatus.Infeasible, fit.Status);
        Orbit.AssertInside(fit, system);
    }

    [Theory]
    [InlineData("G6", 2, 1e-3)]
    [InlineData("G6", 5, 1e-1)]
    [InlineData("F6", 4, 1e-2)]
    [InlineData("R", 12, 1e-3)]
    [InlineData("E18", 2, 1e-12)]
    [InlineData("F30", 2, 1e-12)]
    public void TheLogisticMapIsRecoveredFromEachFormat(string format, int degree, double bound) =>
        AssertRecovered(Orbit.Fit(Csv(Orbit.Logistic(2000), format), "trivial(1)", $"poly:{degree}"), Logistic, bound);

    [Theory]
    [InlineData("R")]
    [InlineData("E18")]
    public void SinglePrecisionIsNoticed(string format)
    {
        Fit fit = Orbit.Fit(Orbit.Csv(Orbit.Of([0.2f], 500, float[] (x) => [3.9f * x[0] * (1 - x[0])]), x => x.ToString(format, CultureInfo.InvariantCulture)), "trivial(1)", "poly:3");
        Assert.Equal(24, fit.Rounding!.ArithmeticBits);
        AssertRecovered(fit, Logistic, 1e-2);
    }

    [Fact]
    public void DigitsBeyondADoubleAreUsed()
    {
        List<Cyclotomic[]> states = Orbit.Exact(Logistic, [Cyclotomic.Fraction(1, 7)], 80, x => RoundedDecimal.Round(x.Numerator, x.Denominator, 50).Value);
        string csv = Orbit.Csv(states, x => RoundedDecimal.Round(x.Numerator, x.Denominator, 50).ToString());
        AssertRecovered(Orbit.Fit(csv, "trivial(1)", "poly:25"), Logistic, 1e-20);
        Assert.Equal(FitStatus.Underdetermined, Orbit.Fit(csv, "trivial(1)", "poly:25", 1e-15).Status);
    }

    [Fact]
    public void NumbersBeyondTheRangeOfDoublesAreFitted()
    {
        Polynomial[] system = [Polynomial.Constant(3) + (2 * X) - (Cyclotomic.Fraction(3, 2) * (X * X))];
        string csv = Orbit.Csv(Orbit.Exact(system, [Cyclotomic.Fraction(22, 7)], 12), x => RoundedDecimal.Round(x.Numerator, x.Denominator, 12) is var r ? $"{r.Mantissa}e{r.Place}" : "");
        AssertRecovered(Orbit.Fit(csv, "trivial(1)", "poly:2"), system, 1e-6);
    }

    [Fact]
    public void ADecayIntoUnderflowKeepsWhatItsFirstStepsSay()
    {
        string csv = Csv(Orbit.Of([1.3, 0.7], 1500, double[] (x) => [(0.5 * x[0]) - (0.25 * x[1]), (0.25 * x[0]) + (0.5 * x[1])]), "R");
        (Cyclotomic half, Cyclotomic quarter) = (Cyclotomic.Fraction(1, 2), Cyclotomic.Fraction(1, 4));
        AssertRecovered(Orbit.Fit(csv, "trivial(2)", "poly:2"), [(half * X) - (quarter * Y), (quarter * X) + (half * Y)], 1e-10);
    }

    [Fact]
    public void ZerosAmongSubnormalNumbersDoNotRefuteADecay()
    {
        // The zeros have a far larger radius than their neighbours.
        List<double[]> states = Orbit.Of([1.0, 0], 1903, double[] (x) => [(0.6 * x[0]) + (0.3 * x[1]), (0.6 * x[1]) - (0.3 * x[0])]);
        (Cyclotomic a, Cyclotomic b) = (Cyclotomic.Fraction(3, 5), Cyclotomic.Fraction(3, 10));
        AssertRecovered(Orbit.Fit(Csv(states, "E18"), "[[0,-1],[1,0]]", "affine"), [(a * X) + (b * Y), (a * Y) - (b * X)], 1e-12);
    }

    [Theory]
    [InlineData("R", 1e-8)]
    [InlineData("G6", 1)]
    public void AnEpidemicThatDiesOutKeepsWhatItsPeakSays(string format, double bound)
    {
        List<double[]> states = Orbit.Of([999.0, 1], 1000, double[] (x) => [x[0] - (0.0003 * x[0] * x[1]), (0.9 * x[1]) + (0.0003 * x[0] * x[1])]);
        Polynomial infections = Cyclotomic.Fraction(3, 10_000) * (X * Y);
        AssertRecovered(Orbit.Fit(Csv(states, format), "trivial(2)", "poly:2"), [X - infections, (Cyclotomic.Fraction(9, 10) * Y) + infections], bound);
    }

    [Fact]
    public void ALongStayAtAFixedPointDoesNotDrownTheTransient()
    {
        string csv = Csv(Orbit.Of([0.3], 20_000, double[] (x) => [2.5 * x[0] * (1 - x[0])]), "F4");
        Fit fit = Orbit.Fit(csv, "trivial(1)", "poly:2");
        Assert.Equal(FitStatus.Unique, fit.Status);
        Orbit.AssertInside(fit, [Cyclotomic.Fraction(5, 2) * (X - (X * X))]);
    }

    [Theory]
    [InlineData(1.5, 100)]
    [InlineData(0.7, 50)]
    public void ASpreadsheetKeepsFewerDigitsOfItsExtremeNumbers(double rate, int states)
    {
        string csv = Orbit.Csv(Orbit.Of([Math.PI], states, double[] (x) => [rate * x[0]]), x => x.ToString(x is < 1e-4 or >= 1e11 ? "0.#####E+00" : "G10", CultureInfo.InvariantCulture));
        AssertRecovered(Orbit.Fit(csv, "trivial(1)", "linear"), [Cyclotomic.Fraction((int)(10 * rate), 10) * X], 1e-7);
    }

    [Fact]
    public void ColumnsOfVeryDifferentScaleKeepTheirOwnDigits()
    {
        (Cyclotomic small, Cyclotomic large) = (((Cyclotomic)10).Pow(-9), ((Cyclotomic)10).Pow(12));
        Polynomial[] scaled = [.. Henon.Zip([small, large], (equation, scale) => scale * equation.Substitute([small.Inverse() * X, large.Inverse() * Y]))];
        AssertRecovered(Orbit.Fit(Csv(Orbit.Henon(300).Select(x => new[] { x[0] * 1e-9, x[1] * 1e12 }), "G8"), "trivial(2)", "poly:2"), scaled, 1e25);
    }

    [Fact]
    public void WholeNumbersAreExactUnlessAToleranceIsGiven()
    {
        string counts = Csv(Orbit.Logistic(100).Select(x => new[] { x[0] * 1e5 }), "F0");
        Assert.Equal((FitStatus.Infeasible, true), Orbit.Fit(counts, "trivial(1)", "poly:2") is var fit ? (fit.Status, fit.IsExact) : default);
        Fit rounded = Orbit.Fit(counts, "trivial(1)", "poly:2", 0.5);
        Assert.Equal(FitStatus.Unique, rounded.Status);
        Orbit.AssertInside(rounded, [100_000 * Logistic[0].Substitute([Cyclotomic.Fraction(1, 100_000) * X])]);
    }

    [Fact]
    public void EulerStepsOfLorenzShowTheirSimpleFractions()
    {
        Fit fit = Orbit.Fit(Csv(Orbit.Of([1.0, 1, 1], 1000, double[] (x) => x.Plus(0.01, Orbit.Lorenz(x))), "R"), "[[-1,0,0],[0,-1,0],[0,0,1]]", "poly:2");
        Assert.StartsWith("x1' = 0.9*x1 + 0.1*x2\nx2' = 0.28*x1 + 0.99*x2 - 0.01*x1*x3\nx3' = 73/75*x3 + 0.01*x1*x2\n", EquationNotation.ToText(fit.Model!), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.1, "R", 0.1)]
    [InlineData(0.01, "G6", 1e-4)]
    public void RungeKuttaStepsOfLorenzAreNotQuadratic(double h, string format, double residual)
    {
        double[] Step(double[] x)
        {
            double[] a = Orbit.Lorenz(x), b = Orbit.Lorenz(x.Plus(h / 2, a)), c = Orbit.Lorenz(x.Plus(h / 2, b)), d = Orbit.Lorenz(x.Plus(h, c));
            return x.Plus(h / 6, a.Plus(2, b).Plus(2, c).Plus(1, d));
        }

        Fit fit = Orbit.Fit(Csv(Orbit.Of<double[]>([1.0, 1, 1], 500, Step), format), "trivial(3)", "poly:2");
        Assert.Equal((FitStatus.Infeasible, null, null), (fit.Status, fit.Model, fit.Rounding!.CoefficientLimit));
        Assert.InRange(fit.Rounding.Residual, residual, 100);
    }

    [Theory]
    [InlineData(0.51, FitStatus.Unique)]
    [InlineData(0.49, FitStatus.Infeasible)]
    public void TheVerdictFollowsTheMinimaxFitAndNotLeastSquares(double tolerance, FitStatus status)
    {
        // A constant fits 0, …, 0, 1 within 1/2, while their mean misses by nearly 1.
        Fit fit = Orbit.Fit(string.Concat(Enumerable.Repeat("0\n", 30)) + "1\n", "trivial(1)", "1", tolerance);
        Assert.Equal(status, fit.Status);
        Assert.True(status == FitStatus.Infeasible || (fit.Rounding!.Misfit <= 1 && fit.Model!.ErrorBounds![0][default] >= 0.51 - fit.Model.Equations[0][default].ToComplex().Real));
    }

    [Fact]
    public void DataOnTheEdgeOfTheToleranceAreUndecided()
    {
        // Only the constant 1/2 fits, with no room for the rounding errors of a proof either way.
        Fit fit = Orbit.Fit(string.Concat(Enumerable.Repeat("0\n", 30)) + "1\n", "trivial(1)", "1", 0.5);
        Assert.Equal((FitStatus.Undecided, 0, null), (fit.Status, fit.Dimension, fit.FirstBreak));
        Assert.InRange(fit.Rounding!.Misfit, Math.BitIncrement(1), 1.02);
        Orbit.AssertInside(fit, [Polynomial.Constant(Cyclotomic.Fraction(1, 2))]);
    }

    [Theory]
    [InlineData(0, FitStatus.Unique)]
    [InlineData(1e-3, FitStatus.Infeasible)]
    public void TermsThatCancelDoNotHideAWrongModel(double cubic, FitStatus status)
    {
        // Near 1000 the terms are a million times their sum, and so are their separate rounding errors.
        List<double[]> states = Orbit.Of([0.2], 500, double[] (x) => [(3.9 * x[0] * (1 - x[0])) - (cubic * x[0] * x[0] * x[0])]);
        Assert.Equal(status, Orbit.Fit(Csv(states.Select(x => new[] { 1000 + x[0] }), "G10"), "trivial(1)", "poly:2").Status);
    }

    [Fact]
    public void ADirectionThatOnlyRoundingDeterminesIsFree()
    {
        // On a circle, x² + y² − 1 may be added to each equation.
        string csv = Csv(Orbit.Of([1.0, 0], 300, double[] (x) => [(0.6 * x[0]) - (0.8 * x[1]), (0.8 * x[0]) + (0.6 * x[1])]), "G6");
        Fit fit = Orbit.Fit(csv, "trivial(2)", "poly:2");
        Assert.Equal((2, true), (fit.Dimension, fit.Shortfall!.IsDegenerate));
        Assert.InRange(Orbit.Fit(csv, "S2", "poly:2").Rounding!.CoefficientLimit!.Value, 1000, double.MaxValue);
    }

    [Fact]
    public void CoordinatesThatShareAMatrixAreEachRecovered()
    {
        string csv = Csv(Orbit.Ring(12, 400), "G8");
        Assert.Equal(Orbit.Fit(csv, "D12", "poly:2").Model!.Equations, Orbit.Fit(csv, "trivial(12)", "poly:2").Model!.Equations);
    }

    [Fact]
    public void OneBadRowOutsideTheWorkingSetIsFound()
    {
        List<double[]> states = Orbit.Ring(12, 4000);
        Assert.Equal(FitStatus.Unique, Orbit.Fit(Csv(states, "G8"), "D12", "poly:2").Status);
        states[3002][5] += 1e-5;
        Assert.Equal((3002, 3003), Orbit.Fit(Csv(states, "G8"), "D12", "poly:2").FirstBreak is { } place ? (place.Step, place.Line) : default);
    }

    [Fact]
    public void AFewTellingStepsAmongManyDullOnesAreFound()
    {
        // The telling file is too far down the list to be in the first working set.
        Trajectory dull = Trajectory.FromDoubles(Orbit.Of([.. Enumerable.Repeat(0.3, 12)], 400, double[] (x) => Array.ConvertAll(x, v => 1 - (1.9 * v * v))));
        Fit fit = Fit.Compute([.. Enumerable.Repeat(dull, 30), Trajectory.FromDoubles(Orbit.Ring(12, 13))], GroupNotation.Parse("D12"), FeatureMap.UpToDegree(12, 2));
        Assert.Equal(FitStatus.Unique, fit.Status);
    }

    [SeededProperty(100)]
    public void BigFloatsRoundAsTheyClaim(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int bits = 64 + random.Next(100);
        BigFloat Draw() => new((1 + random.Next(BigInteger.One << (1 + random.Next(200)))) * ((2 * random.Next(2)) - 1), random.Next(400) - 200, bits);
        (BigFloat a, BigFloat b) = (Draw(), Draw());
        void Near(BigFloat computed, Cyclotomic exact, int lost = 0) => Assert.True(
            exact.IsZero ? computed.Sign == 0 : ((computed.ToExact() - exact) / exact * (BigInteger.One << (bits - lost))).ToComplex().Magnitude <= 1.000001);
        Near(a + b, a.ToExact() + b.ToExact());
        Near(a * b, a.ToExact() * b.ToExact());
        Near(a / b, a.ToExact() / b.ToExact());
        Near(a.Abs().Sqrt() * a.Abs().Sqrt(), a.Abs().ToExact(), 2);
        int n = 2 + random.Next(50);
        BigFloat root = BigFloat.Parts(Cyclotomic.Sqrt(n), bits).Real;
        Near(root * root, n, 3);
    }

    private static string Csv(IEnumerable<double[]> states, string format) => Orbit.Csv(states, x => x.ToString(format, CultureInfo.InvariantCulture));

    private static void AssertRecovered(Fit fit, Polynomial[] truth, double bound)
    {
        Assert.Equal((FitStatus.Unique, false), (fit.Status, fit.IsExact));
        Assert.Equal(truth, fit.Model!.Equations);
        Assert.InRange(fit.Rounding!.Misfit, 0, 1);
        Assert.InRange(fit.Model.ErrorBounds!.Max(bounds => bounds.Values.Max()), double.Epsilon, bound);
    }
}
