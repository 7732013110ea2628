using System.Globalization;
using System.Text.Json.Nodes;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Identification;

public sealed class FourierFitTests : IDisposable
{
    private const string HalfTurn = "[[-1,0],[0,-1]]";

    private readonly TestFiles files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("R", 40, 1e-11)]
    [InlineData("R", 5000, 1e-10)]
    [InlineData("F6", 200, 1e-3)]
    public void TheStandardMapIsRecoveredFromDoubles(string format, int steps, double accuracy)
    {
        JsonNode fit = Identify(StandardMap(format, steps), HalfTurn);
        Assert.Equal("unique", (string)fit["status"]!);
        Assert.Equal("""[{"x1":"1","x2":"1","sin(2*pi*x1)":"0.35"},{"x2":"1","sin(2*pi*x1)":"0.35"}]""", fit["equations"]!.ToJsonString());
        Assert.InRange((double)fit["errorBounds"]![1]!["sin(2*pi*x1)"]!, 0, accuracy);
    }

    [Fact]
    public void ItTakesTheThresholdsStepsAndNoFalseSymmetry()
    {
        Assert.Equal(6, (int)Symid.Ask("threshold", "--group", HalfTurn, "--features", "affine; fourier:1.5")["threshold"]!);
        Assert.Equal("unique", (string)Identify(StandardMap("R", 6), HalfTurn)["status"]!);
        Assert.Equal(2, (int)Identify(StandardMap("R", 5), HalfTurn)["dimension"]!);
        Assert.Equal("infeasible", (string)Identify(StandardMap("R", 40), "S2")["status"]!);
    }

    [SeededProperty(15)]
    public void ASimulatedSystemStepsAsInDoublesAndLiesWithinTheBoundsOfItsFit(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomWaves.Group(random);
        FeatureMap features = RandomWaves.Features(group, random, maxFrequencies: 12);
        var basis = ExactSymId.Equivariance.EquivariantBasis.Compute(group, features);
        var drawn = new Model(group, features, basis.Combine([.. Enumerable.Range(0, basis.Count).Select(_ => Cyclotomic.Fraction(random.Next(19) - 9, 500))]), isExact: true);
        Model model = ModelFile.Read(files.Write("model.json", ModelFile.ToJson(drawn)));
        Assert.Equal(drawn.Equations, model.Equations);
        Assert.Equal(features.ToPolynomials(), model.Features.ToPolynomials());

        int digits = 9 + random.Next(25);
        Trajectory[] runs = [.. Enumerable.Range(0, 30).Select(_ => Simulation.Run(model, 2, new SimulationOptions { Digits = digits, Seed = random.NextWord() }))];
        (Cyclotomic[] from, Cyclotomic[] to) = new Steps(runs, new(runs[0].Dimension)).Exactly(2).Last();
        Assert.All(model.Equations, (equation, c) => Assert.True((RandomWaves.Value(equation, Array.ConvertAll(from, x => x.ToComplex())) - to[c].ToComplex()).Magnitude < 1e-5 * (1 + to[c].ToComplex().Magnitude)));

        Model fitted = Fit.Compute(runs, group, features).Model!;
        Assert.All(model.Equations, (equation, c) => Assert.All((equation - fitted.Equations[c]).Terms, error =>
            Assert.InRange(error.Coefficient.ToComplex().Magnitude, 0, fitted.ErrorBounds![c][error.Monomial])));
    }

    [Fact]
    public void ARandomSystemRunsToDigitsByDefault()
    {
        string data = files.Write("random.csv", Symid.Run("simulate", "--group", "C3", "--features", "fourier:1", "--steps", "9").Out);
        Assert.Equal("unique", (string)Symid.Ask("identify", data, "--group", "C3", "--features", "fourier:1")["status"]!);
    }

    [Fact]
    public void ExactArithmeticIsRefused()
    {
        string data = files.Write("exact.csv", "1/3\n1/5\n1/7\n");
        Assert.All(
            (string[][])[["identify", data], ["identify", data, "--modulus", "101"], ["simulate", "--modulus", "101"]],
            command => Assert.Equal(2, Symid.Run([.. command, "--group", "trivial(1)", "--features", "fourier:1"]).Exit));
    }

    [Fact]
    public void WavesAreWrittenForLatexAndPython()
    {
        Model model = ModelFile.Read(TestFiles.InRepository("examples/kuramoto.json"));
        Assert.Contains(@"\sin(2\,\pi\,(x_{1}-x_{2}))", EquationNotation.ToLatex(model), StringComparison.Ordinal);
        Assert.Contains("1/5*np.sin(2*np.pi*(x[0]-x[1]))", EquationNotation.ToNumPy(model), StringComparison.Ordinal);
    }

    private static JsonNode Identify(string data, string group) => Symid.Ask("identify", data, "--group", group, "--features", "affine", "--features", "fourier:1.5");

    private string StandardMap(string format, int steps)
    {
        List<string> rows = [];
        for ((double q, double p) = (0.1234567890123, 0.2718281828459); rows.Count <= steps; q += p += 0.35 * Math.Sin(2 * Math.PI * q))
        {
            rows.Add($"{q.ToString(format, CultureInfo.InvariantCulture)},{p.ToString(format, CultureInfo.InvariantCulture)}\n");
        }

        return files.Write("standard.csv", string.Concat(rows));
    }
}
