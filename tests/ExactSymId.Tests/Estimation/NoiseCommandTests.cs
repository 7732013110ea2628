using System.Globalization;
using System.Text.Json.Nodes;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Estimation;

/// <summary>symid identify --noise, and how it reads times.</summary>
public sealed class NoiseCommandTests : IDisposable
{
    private static readonly string[] Decay = ["--features", "linear", "--continuous", "--noise", "measurement"];

    private readonly TestFiles files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("t", "", 1, "gave the times, in steps of 1.")]
    [InlineData("clock", "--time-column clock", 1, "column 1 ('clock') gave the times")]
    [InlineData("index", "--dt 0.5", 2, "taken to be 0.5 apart in time")]
    public void TimesComeFromAColumnOrAStep(string name, string options, double factor, string note)
    {
        JsonNode answer = Symid.Ask(["identify", Samples(name, k => $"{k}"), .. Decay, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal(("estimated", "estimated"), ((string)answer["status"]!, (string)answer["standing"]!));
        Assert.Equal(-0.1 * factor, Rate(answer), 1e-4);
        Assert.InRange((double)answer["standardErrors"]![0]!["x1"]!, 1e-7, 1e-4);
        Assert.Contains(answer["notes"]!.AsArray(), each => ((string)each!).Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void RoundedTimesAreEvenedOutAndDatesKeepTheirFractions()
    {
        JsonNode frames = Symid.Ask(["identify", Samples("t", k => $"{k / 30.0:F3}"), .. Decay]);
        Assert.InRange((double)frames["noise"]![0]!, 0, 1e-4);

        JsonNode dated = Symid.Ask(["identify", Samples("time", k => $"2024-03-01T12:00:00.{k:D3}"), .. Decay]);
        Assert.Equal(-100, Rate(dated), 0.01);
        Assert.InRange((double)dated["noise"]![0]!, 0, 1e-4);
    }

    [Fact]
    public void LostRowsAreBridgedAndATimeThatStartsAgainBeginsARun()
    {
        int[] times = [0, 1, 2, 5, 6, 7, 0, 1, 2, 3];
        string rows = string.Concat(times.Select((time, row) => $"{time},{(row < 6 ? 5 : 2) * Math.Exp(-0.1 * time):F4}\n"));
        JsonNode answer = Symid.Ask(["identify", files.Write("runs.csv", "t,x\n" + rows), .. Decay]);
        Assert.Equal(8, (int)answer["steps"]!);
        Assert.Equal(-0.1, Rate(answer), 1e-4);
    }

    [Theory]
    [InlineData("t,x\n0,1.5\n1,1.2\n1,1.1\n2,0.9\n", "--continuous --noise measurement", "line 4, column 1: the time does not rise")]
    [InlineData("t,x\n0,1.5\n2,1.2\n1,1.1\n3,0.9\n", "--continuous --noise measurement", "it is earlier than in line 3")]
    [InlineData("t,x\n0,1.5\n1,1.2\n2s,1.1\n3,0.9\n", "--continuous --noise measurement", "line 4, column 1: '2s' is not a time")]
    [InlineData("date,x\n01/02/2024,1.5\n02/02/2024,1.2\n05/02/2024,1.1\n", "--continuous --noise measurement", "the day or the month first")]
    [InlineData("x\n1.5\n1.2\n1.1\n", "--continuous --noise measurement", "--time-column, or give the time between rows with --dt")]
    [InlineData("t,x\n0,1.5\n1,1.2\n2,1.1\n", "--continuous --noise process", "stochastic differential equation")]
    [InlineData("t,x\n0,1.5\n1,1.2\n2,1.1\n", "--continuous --noise measurement --dt 1 --time-column t", "both give the times")]
    [InlineData("x\n1.5\n1.2\n1.1\n", "--noise measurement --dt 1", "Give it with --continuous")]
    [InlineData("x\n1.5\n1.2\n1.1\n", "--continuous --noise measurement --dt 0", "Give a positive number")]
    [InlineData("x,y\n1.5,2.5\n1.2,2.5\n1.1,2.5\n", "--noise process", "The column y is constant")]
    [InlineData("x\n1.5\n", "--noise process", "too few rows")]
    [InlineData("x\n1.5+1i\n1.2\n1.1\n", "--noise process", "complex numbers")]
    [InlineData("x,y\n1.5,1\n1.2,2.5\n1.1,0\n", "--noise process --group [[0,1],[E(4),0]]", "complex coefficients")]
    [InlineData("x\n1.5\n1.2\n1.1\n", "--noise process --certificate -", "proves nothing")]
    [InlineData("x\n1.5\n1.2\n1.1\n", "--noise process --tolerance 0.1", "does not go with --tolerance")]
    [InlineData("x\n1.5\n1.2\n1.1\n", "--sparse", "--sparse belongs to an estimate")]
    public void ARefusalNamesItsCause(string table, string options, string cause)
    {
        Symid run = Symid.Run(["identify", files.Write("data.csv", table), "--features", "linear", .. options.Split(' ')]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("process")]
    [InlineData("measurement")]
    public void TooFewRowsEstimateNothing(string kind)
    {
        JsonNode answer = Symid.Ask("identify", files.Write("short.csv", "x\n0.3\n0.84\n-0.27\n0.87\n"), "--features", "poly:2", "--noise", kind, "--sparse");
        Assert.Equal("underdetermined", (string)answer["status"]!);
        Assert.Contains("too few rows", (string)answer["cause"]!, StringComparison.Ordinal);
        Assert.Equal("[{}]", answer["equations"]!.ToJsonString());
        Assert.Equal("[null]", answer["noise"]!.ToJsonString());
    }

    [Fact]
    public void AConstantInputLeavesItsTermFreeAndTheRestEstimated()
    {
        string path = files.Write("driven.csv", "x,u\n0.0,2\n1.02,2\n1.49,2\n1.76,2\n1.86,2\n1.95,2\n");
        JsonNode answer = Symid.Ask("identify", path, "--features", "poly:1", "--input-columns", "u", "--noise", "process");
        Assert.Equal(("underdetermined", 1), ((string)answer["status"]!, (int)answer["dimension"]!));
        Assert.Equal("""[["1","u1"]]""", answer["freeTerms"]!.ToJsonString());
        Assert.Equal(0.5, Rate(answer), 0.03);
        Assert.Equal(-0.5, (double)answer["freeDirections"]![0]![1]!["change"]!, 1e-9);
    }

    [Fact]
    public void AnAnsatzWithNoUnknownsGivesTheNoiseAlone()
    {
        JsonNode answer = Symid.Ask("identify", Samples("t", k => $"{k}"), "--ansatz", "dx/dt = -x/10", "--continuous", "--noise", "measurement", "--sparse");
        Assert.Equal(-0.1, Rate(answer));

        // Rounding to four decimals is noise of 0.0001/√12.
        Assert.InRange((double)answer["noise"]![0]!, 2e-5, 4e-5);
    }

    [Fact]
    public void VelocitiesAreRegressedOnTheStates()
    {
        string path = files.Write("velocities.csv", "x,dx\n1.0,-2.1\n2.0,-3.9\n3.0,-6.1\n");
        JsonNode answer = Symid.Ask("identify", path, "--features", "linear", "--velocity-columns", "dx", "--noise", "process");
        Assert.Equal(-28.2 / 14, Rate(answer), 1e-12);
    }

    [Fact]
    public void AnEstimatedFlowSavesWithItsErrorsAndSimulates()
    {
        string path = files.PathOf("model.json");
        JsonNode answer = Symid.Ask(["identify", Samples("t", k => $"{k}"), .. Decay, "--model", path]);
        Model model = ModelFile.Read(path);
        Assert.Equal((double)answer["standardErrors"]![0]!["x1"]!, model.StandardErrors![0][new Monomial(0)]);

        JsonNode run = Symid.Ask("simulate", "--model", path, "--start", "5", "--steps", "1", "--dt", "10");
        Assert.Equal(5 / Math.E, Number(run["states"]![1]![0]!), 1e-3);
    }

    [Fact]
    public void ASavedEstimateOpensAndIsWrittenBackAsItWas()
    {
        string path = TestFiles.Fixture("models/format-2-estimated.json");
        Model model = ModelFile.Read(path);
        Assert.Equal(double.PositiveInfinity, model.StandardErrors![0][default]);
        Assert.Equal(File.ReadAllText(path).ReplaceLineEndings("\n"), model.ToJson());
    }

    [Fact]
    public void LatexGivesEachErrorAndNoFormSaysProved()
    {
        string[] command = ["identify", Samples("t", k => $"{k}"), .. Decay];
        Assert.Matches(@"\\frac\{dx\}\{dt\} &\\approx -\(0\.(1000|0999)\d+ \\pm ", Symid.Run([.. command, "--latex"]).Out);
        Assert.All(["--latex", "--json", "--details"], form => Assert.DoesNotContain("proved", Symid.Run([.. command, form]).Out, StringComparison.Ordinal));
    }

    [Fact]
    public void AnInfeasibleFitPointsToEstimates()
    {
        Symid run = Symid.Run("identify", files.Write("noisy.csv", "x\n8.0213\n3.9742\n2.0311\n0.9808\n"), "--features", "linear");
        Assert.StartsWith("Infeasible", run.Out, StringComparison.Ordinal);
        Assert.Contains("--noise measurement or --noise process", run.Out, StringComparison.Ordinal);
    }

    private static double Number(JsonNode text) => double.Parse((string)text!, CultureInfo.InvariantCulture);

    private static double Rate(JsonNode answer) => Number(answer["equations"]![0]!["x1"]!);

    /// <summary>A file of 5·exp(−k/10) in row k, with a time in its first column.</summary>
    private string Samples(string name, Func<int, string> time) =>
        files.Write("samples.csv", $"{name},x\n" + string.Concat(Enumerable.Range(0, 30).Select(k => $"{time(k)},{5 * Math.Exp(-0.1 * k):F4}\n")));
}
