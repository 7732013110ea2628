using System.Text.Json.Nodes;
using ExactSymId.Numbers;
using ExactSymId.Sweeps;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Sweeps;

public sealed class SweepTests : IDisposable
{
    private static readonly string Problems = TestFiles.Fixture("sweeps/problems.jsonl");
    private readonly TestFiles files = new();

    private string Out => files.PathOf("out.jsonl");

    [Fact]
    public void EveryLineGetsAResultAndEveryAnswerACertificate()
    {
        JsonNode summary = Symid.Ask("sweep", Problems, "--out", Out, "--certificates", files.PathOf("proofs"));
        Assert.Equal((8, 4, 4), ((int)summary["problems"]!, (int)summary["answered"]!, (int)summary["failed"]!));
        Assert.Equal(
            ["1 4 proved", "2 9 proved", "5 infinite probable", "6  invalid", "7  invalid", "8  limit", "9 5 proved", "10  invalid"],
            File.ReadLines(Out).Select(line => JsonNode.Parse(line)!).Select(result => $"{result["line"]} {result["threshold"]} {result["status"]}"));
        string[] certificates = Directory.GetFiles(files.PathOf("proofs"));
        Assert.Equal((4, 0), (certificates.Length, Symid.Run(["verify", .. certificates]).Exit));
    }

    [SeededProperty(25)]
    public void AFileCutAtAnyByteResumesToTheSameBytes(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        File.Delete(Out);
        Sweep.Run(Problems, Out, new() { Threads = 1 });
        byte[] whole = File.ReadAllBytes(Out);
        byte[] shuffled = System.Text.Encoding.UTF8.GetBytes(string.Concat(File.ReadAllLines(Out).OrderBy(_ => random.Next(100)).Select(line => line + "\n")));
        int cut = random.Next(shuffled.Length + 1);
        File.WriteAllBytes(Out, shuffled[..cut]);
        SweepSummary summary = Sweep.Run(Problems, Out, new() { Threads = 3 });
        Assert.Equal(shuffled.Take(cut + 1).Count(b => b == '\n'), summary.Resumed);
        Assert.Equal(whole, File.ReadAllBytes(Out));
    }

    [Fact]
    public void Format1OpensWhole()
    {
        File.Copy(TestFiles.Fixture("sweeps/format1.jsonl"), Out);
        Assert.Equal(8, (int)Symid.Ask("sweep", Problems, "--out", Out, "--csv", files.PathOf("out.csv"))["resumed"]!);
        Assert.Equal(File.ReadAllText(TestFiles.Fixture("sweeps/format1.jsonl")), File.ReadAllText(Out));
        Assert.Equal("1,\"'=SUM(A1) \"\"é\"\"\",,S10,\"poly:2\",10,3628800,66,7,4,proved,,,,,orbits,,", File.ReadLines(files.PathOf("out.csv")).ElementAt(1));
    }

    [Fact]
    public void MergedShardsEqualOneRunAndMissingOnesAreNamed()
    {
        string[] shards = [.. Enumerable.Range(1, 3).Select(i => files.PathOf($"{i}.jsonl"))];
        Assert.All(shards.Index(), shard => Symid.Ask("sweep", Problems, "--out", shard.Item, "--shard", $"{shard.Index + 1}/3"));
        Symid partial = Symid.Run("merge", Problems, shards[0], shards[2], "--out", Out);
        Assert.Equal(2, partial.Exit);
        Assert.Contains("shards: 2/3.", partial.Error);
        Assert.Equal(0, (int)Symid.Ask("merge", Problems, shards[1], "--out", Out)["missing"]!);
        Sweep.Run(Problems, files.PathOf("one.jsonl"));
        Assert.Equal(File.ReadAllText(files.PathOf("one.jsonl")), File.ReadAllText(Out));
    }

    [Fact]
    public void ASlowProblemIsAResultThatCanBeRetried()
    {
        string problems = files.Write("slow.jsonl", """{"group": "C400", "features": "poly:2", "method": "rank"}""");
        Symid.Ask("sweep", problems, "--out", Out, "--time-limit", "0.01");
        Assert.Equal("timeout", (string?)JsonNode.Parse(File.ReadAllText(Out))!["status"]);
        files.Write("slow.jsonl", """{"group": "(1,2)", "dim": 4.0, "features": "linear",}""");
        Assert.Contains("--retry-failed", Symid.Run("sweep", problems, "--out", Out).Error);
        Assert.Equal(1, (int)Symid.Ask("sweep", problems, "--out", Out, "--retry-failed")["answered"]!);
    }

    [Theory]
    [InlineData("my notes", "not the result")]
    [InlineData("""{"format":1,"kind":"threshold"}""", "not the result")]
    [InlineData("""{"format":2,"line":1}""", "later version")]
    [InlineData("""{"format":1,"line":1,"input":"other","settings":""}""" + "\n", "has changed")]
    public void AnotherFileIsLeftAsItIs(string text, string cause)
    {
        Symid run = Symid.Run("sweep", Problems, "--out", files.Write("out.jsonl", text));
        Assert.Equal((2, text), (run.Exit, File.ReadAllText(Out)));
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData("""[{"group": "S4", "features": "poly:2"}, {"group": "C3", "features": "linear"}]""")]
    [InlineData("[\n  {\n    \"group\": \"S4\",\n    \"features\": [\"poly:2\"]\n  },\n  {\"group\": \"C3\", \"features\": \"linear\"}\n]\n")]
    public void AJsonArrayIsAListOfProblems(string text)
    {
        Symid.Ask("sweep", files.Write("array.json", text), "--out", Out);
        Assert.Equal(["1 4", "2 1"], File.ReadLines(Out).Select(line => JsonNode.Parse(line)!).Select(result => $"{result["line"]} {result["threshold"]}"));
    }

    [Theory]
    [InlineData("group,features\nS4,poly:2\n")]
    [InlineData("{\n\"group\": \"S4\",\n\"features\": \"poly:2\"\n}\n")]
    [InlineData("[\n{\"group\": \"S4\", \"features\": \"poly:2\"}\n{\"group\": \"S5\", \"features\": \"poly:2\"}\n]")]
    [InlineData("""["S4", "poly:2"]""")]
    public void AFileOfAnotherFormIsRefusedWhole(string text)
    {
        Assert.Equal(2, Symid.Run("sweep", files.Write("other.txt", text), "--out", Out).Exit);
        Assert.False(File.Exists(Out));
    }

    [Theory]
    [InlineData("Dim")]
    [InlineData("dimension")]
    [InlineData("--dim")]
    public void AMisspeltFieldDoesNotChangeTheProblemSilently(string name)
    {
        SweepResult result = new SweepProblem(1, $$"""{"group": "(1,2)", "features": "linear", "{{name}}": 5}""").Solve(new()).Result;
        Assert.True(result.Failed);
        Assert.Contains($"no field \\\"{name}\\\"", result.Json);
    }

    [Fact]
    public void ResultsWrittenWithAnotherMinusSignResume()
    {
        files.Write("out.jsonl", File.ReadAllText(TestFiles.Fixture("sweeps/format1.jsonl")).Replace("log2=-", "log2=\u200e\u2212", StringComparison.Ordinal));
        Assert.Equal(8, Sweep.Run(Problems, Out).Resumed);
    }

    [Fact]
    public void TheCsvFileDoesNotReplaceAShard()
    {
        string[] shards = [files.PathOf("1.jsonl"), files.PathOf("2.jsonl")];
        Assert.All(shards.Index(), shard => Symid.Ask("sweep", Problems, "--out", shard.Item, "--shard", $"{shard.Index + 1}/2"));
        string before = File.ReadAllText(shards[0]);
        Symid run = Symid.Run("merge", Problems, "--out", Out, "--csv", shards[0], shards[1]);
        Assert.Equal((2, before), (run.Exit, File.ReadAllText(shards[0])));
    }

    [Fact]
    public void OtherSettingsAndASecondWriterAreRefused()
    {
        Sweep.Run(Problems, Out);
        Assert.Contains("seed=1", Symid.Run("sweep", Problems, "--out", Out, "--seed", "2").Error);
        using var first = new ResultFile(Out);
        Assert.Throws<IOException>(() => Sweep.Run(Problems, Out));
    }

    [SeededProperty(300)]
    public void ADamagedLineGivesAnAnswerOrATypedFailure(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        string[] pieces = ["", "\"", "{", "}", "[", "]", ",", ":", "null", "-1", "2", "1e99", "\\ud800", "\\", "\"dim\":3,", "é"];
        string line = """{"name":"a","group":"(1,2)","dim":3,"features":["linear","x3^2"],"method":"rank"}""";
        int at = random.Next(line.Length);
        var problem = new SweepProblem(1, line[..at] + pieces[random.Next(pieces.Length)] + line[Math.Min(line.Length, at + random.Next(3))..]);
        SweepResult result = problem.Solve(new()).Result;
        Assert.Equal(problem, result.Problem);
        Assert.Matches("\"status\":\"(proved|probable|invalid|limit)\"", result.Json);
    }

    public void Dispose() => files.Dispose();
}
