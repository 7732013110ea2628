using System.Text.Json.Nodes;
using ExactSymId.Sweeps;
using ExactSymId.Tests.Support;
using ExactSymId.Thresholds;

namespace ExactSymId.Tests.Sweeps;

/// <summary>Sweeps through real worker processes. Those that need a shell or a named pipe assume a Unix system.</summary>
public sealed class WorkerProcessTests : IDisposable
{
    private const string Easy = """{"group": "S4", "features": "poly:2"}""";
    private static readonly string Command = Path.Combine(AppContext.BaseDirectory, "symid.dll");
    private static readonly SweepOptions InWorkers = new() { WorkerCommand = ["dotnet", Command, "sweep-worker"], Threads = 1 };
    private readonly TestFiles files = new();

    private string Out => files.PathOf("out.jsonl");

    private IEnumerable<string?> Statuses => File.ReadLines(Out).Select(line => (string?)JsonNode.Parse(line)!["status"]);

    [Fact]
    public void WorkersWriteTheSameBytesAsThreads()
    {
        string problems = TestFiles.Fixture("sweeps/problems.jsonl");
        var threshold = new ThresholdOptions { Seed = 7, Blocks = true, ErrorBoundLog2 = -40, Method = ThresholdMethod.Rank };
        SweepOptions options = InWorkers with { Threshold = threshold, Threads = 2, Shard = new Shard(1, 2), CertificateFolder = files.PathOf("a") };
        Sweep.Run(problems, Out, options);
        Sweep.Run(problems, files.PathOf("threads.jsonl"), options with { WorkerCommand = null, CertificateFolder = files.PathOf("b") });
        Assert.Equal(File.ReadAllText(files.PathOf("threads.jsonl")), File.ReadAllText(Out));
        Assert.Equal(File.ReadAllText(files.PathOf("b/1.json")), File.ReadAllText(files.PathOf("a/1.json")));
    }

    [Fact]
    public void AProblemPastTheMemoryLimitIsRecordedAndNotTriedAgain()
    {
        // The text of this graph's file alone is larger than the limit.
        string graph = files.Write("large.edges", string.Concat(Enumerable.Repeat("1 2\n", 5_000_000)));
        string problems = files.Write("problems.jsonl", $"{OnGraph(graph)}\n{Easy}");
        SweepOptions options = InWorkers with { MemoryLimit = 32 << 20 };
        Sweep.Run(problems, Out, options);
        Assert.Equal(["limit", "proved"], Statuses);
        Assert.Contains("memory limit of 32 MB", File.ReadAllText(Out));
        Assert.Equal(2, Sweep.Run(problems, Out, options with { WorkerCommand = ["no-such-program"] }).Resumed);
    }

    [Fact]
    public void AProblemThatReachesNoCheckpointIsStopped()
    {
        Sweep.Run(files.Write("problems.jsonl", OnGraph(NamedPipe())), Out, InWorkers with { TimeLimit = TimeSpan.FromSeconds(0.01) });
        Assert.Equal(["timeout"], Statuses);
    }

    [Theory]
    [InlineData("KILL", "limit")]
    [InlineData("USR1", "error")]
    public void TheDeathOfAWorkerIsAResult(string signal, string status)
    {
        string pipe = NamedPipe();
        Sweep.Run(files.Write("problems.jsonl", $"{OnGraph(pipe)}\n{Easy}"), Out, DyingAt(pipe, signal, before: ":"));
        Assert.Equal([status, "proved"], Statuses);
    }

    [Fact]
    public void ProblemsThatDieBesideOthersAreTriedAlone()
    {
        // Once each worker waits at its pipe, the pipes become ordinary files, and both workers are killed.
        string first = NamedPipe(), second = NamedPipe("second.edges");
        string mend = $"exec 4> '{second}'; rm '{first}' '{second}'; echo 1 2 | tee '{first}' '{second}'";
        string problems = files.Write("problems.jsonl", $"{OnGraph(first)}\n{OnGraph(second)}");
        Sweep.Run(problems, Out, DyingAt(first, "KILL", before: mend) with { Threads = 2 });
        Assert.Equal(["proved", "proved"], Statuses);
    }

    [Theory]
    [InlineData("no-such-program")]
    [InlineData("false")]
    public void AWorkerThatDoesNotStartIsNoFaultOfTheProblem(string program)
    {
        Assert.Throws<IOException>(() => Sweep.Run(files.Write("problems.jsonl", Easy), Out, new() { WorkerCommand = [program] }));
        Assert.Empty(Statuses);
    }

    public void Dispose() => files.Dispose();

    private static string OnGraph(string path) => new JsonObject { ["group"] = $"graph:{path}", ["features"] = "linear" }.ToJsonString();

    /// <summary>A file whose reader waits until someone writes to it.</summary>
    private string NamedPipe(string name = "pipe.edges")
    {
        string path = files.PathOf(name);
        using var make = System.Diagnostics.Process.Start("mkfifo", [path]);
        make.WaitForExit();
        return path;
    }

    /// <summary>
    /// Each worker notes its process number, and the first also starts a watcher. When a worker opens the pipe, the watcher runs some
    /// commands and then sends the signal to all workers so far.
    /// </summary>
    private SweepOptions DyingAt(string pipe, string signal, string before)
    {
        string workers = files.PathOf("workers");
        string watcher = $"(exec 3> '{pipe}'; {before}; kill -{signal} $(cat '{workers}')) > /dev/null 2>&1 &";
        string script = $"echo $$ >> '{workers}'; if mkdir '{files.PathOf("watched")}' 2> /dev/null; then {watcher} fi; exec dotnet '{Command}' sweep-worker";
        return InWorkers with { WorkerCommand = ["sh", "-c", script] };
    }
}
