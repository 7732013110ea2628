using System.Text.Json.Nodes;
using ExactSymId.Cli;
using ExactSymId.Features;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using ExactSymId.Verifier;
using FsCheck;

namespace ExactSymId.Tests.Discovery;

public sealed class DiscoverCommandTests : IDisposable
{
    private const string First = "(1,2)(3,4)(5,6)", Second = "(1,3)(2,5)(4,6)";

    private readonly TestFiles files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void ReportsATieAndTheStepsThatBreakIt()
    {
        string[] candidates = ["-f", "linear", "--candidate", First, "--candidate", Second];
        JsonNode tie = Symid.Ask(["discover", Data(First, 3), .. candidates]);
        Assert.Equal(("ambiguous", "rivals", 2, 4), ((string)tie["status"]!, (string)tie["reason"]!, tie["rivals"]!.AsArray().Count, (int)tie["stepsToPart"]!));
        Assert.Null(tie["order"]);
        Assert.Equal(3, Symid.Ask("discover", Data(First, 3), "-f", "linear", "--within", $"{First},{Second}", "--max-index", "3")["rivals"]!.AsArray().Count);

        JsonNode broken = Symid.Ask(["discover", Data(First, 4), .. candidates]);
        Assert.Equal(("found", First), ((string)broken["status"]!, (string)broken["generators"]![0]!));
        Assert.Equal(["unique", "infeasible"], broken["candidates"]!.AsArray().Select(verdict => (string)verdict!["status"]!));
    }

    [Fact]
    public void SaysWhenTheBestCandidateDoesNotFixTheSystem()
    {
        JsonNode answer = Symid.Ask("discover", Data("trivial(4)", 3), "-f", "linear", "--candidate", "trivial(4)", "--candidate", "S4");
        Assert.Equal(("ambiguous", "underdetermined", 4, 1), ((string)answer["status"]!, (string)answer["reason"]!, (int)answer["dimension"]!, (int)answer["shortfall"]!["missingSteps"]!));
    }

    [Fact]
    public void SaysWhenTheRivalsGenerateAGroupThatFits() =>
        Assert.Equal("D5", (string)Symid.Ask("discover", Data("D5", 6), "-f", "linear", "--candidate", "C5", "--candidate", "(2,5)(3,4)")["join"]!["name"]!);

    [Fact]
    public void SaysWhenTheFeaturesCannotTellGroupsApart()
    {
        Assert.Contains("cannot tell it from S5", Symid.Run("discover", Data("A5", 3), "-f", "linear", "--candidate", "A5").Out, StringComparison.Ordinal);
        JsonNode answer = Symid.Ask("discover", Data("A5", 3), "-f", "linear", "--candidates", files.Write("list", "# two\nA5\n\nGroup([ (1,2),\n  (1,2,3,4,5) ])\n"));
        Assert.Equal(("120", 2), ((string)answer["order"]!, (int)answer["candidates"]![0]!["sameSystemsAs"]!));
    }

    [Theory]
    [InlineData("Candidate 2, 'S5'", "--candidate", "C4", "--candidate", "S5")]
    [InlineData("Candidate 1, '(1,2)': Its generator (1,2) is outside", "--candidate", "(1,2)", "--within", "A4")]
    [InlineData("delta is 1.", "--candidate", "C4", "--delta", "1")]
    [InlineData("delta is NaN.", "--candidate", "C4", "--delta", "NaN")]
    [InlineData("--max-index is '0'", "--within", "S4", "--max-index", "0")]
    [InlineData("needs a bound", "--within", "S4", "--method", "paper")]
    [InlineData("Leave out one", "--candidate", "C4", "--max-index", "2")]
    [InlineData("nothing to choose from")]
    public void NamesBadInput(string message, params string[] arguments)
    {
        Symid run = Symid.Run(["discover", Data("C4", 3), "-f", "linear", .. arguments]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [SeededProperty(60)]
    public void AnyFileOfCandidatesGetsAnAnswerOrAMessage(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        string[] pieces = ["C4", "S4", "(1,2)", "S2 x S2", "\n", "\n", "\r\n", "# c", ",", "(", "]", "\\", "\0", "é", " "];
        string text = string.Concat(Enumerable.Range(0, random.Next(6)).Select(_ => pieces[random.Next(pieces.Length)]));
        Symid run = Symid.Run("discover", Data("C4", 2), "-f", "linear", "--candidates", files.Write("list", text));
        Assert.True(run.Exit == 0 ? run.Out.Length > 0 : run.Exit == 2 && run.Error.Length > 0, run.Error);
    }

    [Fact]
    public void AnInterruptedSearchReportsTheLargestGroupSoFar()
    {
        using var stop = new CancellationTokenSource();
        using StringWriter output = new(), error = new();
        string[] arguments = ["discover", Data("D6", 6), "-f", "linear", "--candidate", "C6", "--candidate", "S6", "--candidate", "D6", "--json"];
        Assert.Equal(130, App.Run(arguments, new Terminal(() => Stream.Null, output, error, new StopAtThirdCandidate(stop), stop.Token)));
        JsonNode answer = JsonNode.Parse(output.ToString())!;
        Assert.Equal((true, "ambiguous", "6"), ((bool)answer["partial"]!, (string)answer["status"]!, (string)answer["order"]!));
    }

    [Fact]
    public void TheCertificateIsAcceptedAndForgeriesAreNot()
    {
        string path = files.PathOf("certificate.json");
        Symid.Ask("discover", Data("D4", 3), "-f", "linear", "--candidate", "C4", "--candidate", "D4", "--candidate", "S4", "--candidate", "B4", "--certificate", path);
        string text = File.ReadAllText(path);
        Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(text).Status);
        Assert.Equal(["unique", "infeasible", "infeasible"], JsonNode.Parse(text)!["claim"]!["verdicts"]!.AsArray().Select(verdict => (string)verdict!["status"]!));
        Action<JsonNode>[] forgeries =
        [
            c => c["problem"]!["groups"]![1] = c["problem"]!["groups"]![0]!.DeepClone(),
            c => c["problem"]!["groups"]![0] = c["problem"]!["groups"]![1]!.DeepClone(),
            c => c["problem"]!["groups"]![0]!["group"]!["generators"] = new JsonArray("()"),
            c => c["problem"]!["groups"]![0]!["trajectories"] = new JsonArray(),
            c => c["problem"]!["trajectories"]![0]![3]![0] = "1",
            c => c["claim"]!["verdicts"]![0]!["equations"]![0]!["x1"] = "1",
            c => c["claim"]!["largest"] = true,
            c => c["evidence"]!["verdicts"]!.AsArray().RemoveAt(2),
        ];
        Assert.All(forgeries, forge =>
        {
            JsonNode forged = JsonNode.Parse(text)!;
            forge(forged);
            Assert.Equal(VerdictStatus.Rejected, CertificateVerifier.Verify(forged.ToJsonString()).Status);
        });
    }

    [Fact]
    public void ACertificateOfFormatOneIsStillAccepted() =>
        Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(File.ReadAllText(TestFiles.Fixture("Certificates/Discovery/candidates.json"))).Status);

    /// <summary>A file with some steps of a generic linear system of a group.</summary>
    private string Data(string text, int steps)
    {
        (var random, var group) = (new RandomSource(11), GroupNotation.Parse(text));
        var states = Planted.Run(Planted.System(group, FeatureMap.Linear(group.Dimension), random), steps, random).States();
        return files.Write("data.csv", string.Join('\n', states.Select(state => string.Join(',', state.Select(x => $"{x}")))));
    }

    private sealed class StopAtThirdCandidate(CancellationTokenSource stop) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
            if (value is { Stage: "Testing candidates", Done: 2 })
            {
                stop.Cancel();
            }
        }
    }
}
