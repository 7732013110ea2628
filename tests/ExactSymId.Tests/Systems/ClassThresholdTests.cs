using System.Text.Json.Nodes;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Sweeps;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using ExactSymId.Thresholds;
using ExactSymId.Verifier;
using FsCheck;

namespace ExactSymId.Tests.Systems;

/// <summary>Thresholds of every kind of class, against values from elsewhere and against the verifier.</summary>
public sealed class ClassThresholdTests : IDisposable
{
    private static readonly string Path7 = TestFiles.Fixture("classes/path7.edges");
    private readonly TestFiles files = new();

    [Theory]
    [InlineData("classes/thresholds.jsonl")]
    [InlineData("classes/lie.jsonl")]
    public void TheReferenceValuesHoldAndTheirCertificatesVerify(string fixture) => Assert.All(File.ReadLines(TestFiles.Fixture(fixture)), line =>
    {
        JsonNode expected = JsonNode.Parse(line)!;
        IEnumerable<string> args = expected["args"]!.AsArray().Select(arg => $"{arg}")
            .Select(arg => arg.EndsWith(".edges", StringComparison.Ordinal) ? TestFiles.Fixture($"classes/{arg}") : arg);
        JsonNode answer = Symid.Ask(["threshold", .. args, "--certificate", files.PathOf("c.json")]);
        string status = $"{expected["threshold"]}" == "infinite" ? "probable" : "proved";
        Assert.Equal($"{expected["threshold"]} {expected["parameters"]} {status}", $"{answer["threshold"]} {answer["parameters"]} {answer["status"]}");
        Assert.Equal(0, Symid.Run("verify", files.PathOf("c.json")).Exit);
    });

    [SeededProperty(40)]
    public void TheVerifierConfirmsEveryAnswerAndNoNeighbouringOne(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        SystemClass systems = ClassCases.Any(random, isContinuous: random.Next(3) == 0);
        Threshold threshold = Threshold.Compute(systems, new() { Trajectories = 1 + (random.Next(3) / 2) });
        if (threshold.Standing == Standing.Bounded)
        {
            Assert.True(systems.Layout.IsContinuous);
            return;
        }

        JsonNode certificate = JsonNode.Parse(threshold.ToCertificate())!;
        Assert.Null(CertificateVerifier.Verify(certificate.ToJsonString()).Failure);
        foreach (int wrong in threshold.Steps is { } steps ? [(int)steps - 1, (int)steps + 1] : (int[])[3])
        {
            certificate["claim"]!["threshold"] = wrong;
            Assert.Equal(VerdictStatus.Rejected, CertificateVerifier.Verify(certificate.ToJsonString()).Status);
        }
    }

    [SeededProperty(25)]
    public void ACertificateThatDropsATermOfItsClassIsRejected(DoNotSize<ulong> seed)
    {
        // The evidence is that of a smaller class, and is true of it. The problem is the whole class.
        RandomSource random = seed.Source();
        Ansatz whole = ClassCases.RandomAnsatz(random);
        int dropped = random.Next(whole.Unknowns.Count);
        var smaller = new Ansatz(whole.Layout, whole.Known, whole.Unknowns.Zip(whole.Maps).Where((_, k) => k != dropped));
        Threshold ofWhole = Threshold.Compute(SystemClass.Of(whole));
        Threshold ofSmaller = Threshold.Compute(SystemClass.Of(smaller));
        JsonNode forged = JsonNode.Parse(ofSmaller.ToCertificate())!;
        forged["problem"] = JsonNode.Parse(ofWhole.ToCertificate())!["problem"]!.DeepClone();
        bool lostNothing = ofSmaller.Parameters == ofWhole.Parameters;
        Assert.Equal(!lostNothing, CertificateVerifier.Verify(forged.ToJsonString()).Status == VerdictStatus.Rejected);
    }

    [Theory]
    [InlineData("--features", "fourier:1.5")]
    [InlineData("--features", "linear; fourier:[[0,0],[1,-1],[-1,1]]", "--coupling", "identical")]
    [InlineData("--features", "fourier:[[0,0],[1,-1],[-1,1]]", "--continuous")]
    [InlineData("--features", "fourier:1", "--delays", "1", "--inputs", "1")]
    [InlineData("--features", "fourier:1", "--coupling", "neighbourhood")]
    [InlineData("--features", "1, x1, x1*x2, x2[-1]*u1", "--delays", "1", "--inputs", "1")]
    [InlineData("--features", "poly:3", "--group", "[[-1,0,0,0,0,0,0],[0,-1,0,0,0,0,0],[0,0,-1,0,0,0,0],[0,0,0,-1,0,0,0],[0,0,0,0,-1,0,0],[0,0,0,0,0,-1,0],[0,0,0,0,0,0,-1]]")]
    [InlineData("--features", "poly:2", "--node-dim", "2", "--group", "tensor(trivial(7), S2)")]
    [InlineData("--features", "poly:3", "--node-dim", "2", "--group", "tensor(trivial(7), [[0,-1],[1,-1]])", "--coupling", "identical")]
    public void OtherClassesOnAPathHaveCertificates(params string[] args)
    {
        Symid.Ask(["threshold", "--network", Path7, .. args, "--certificate", files.PathOf("c.json")]);
        Symid check = Symid.Run("verify", files.PathOf("c.json"));
        Assert.True(check.Exit == 0, check.Out);
    }

    [Fact]
    public void AnAngleThatNoWaveDrivesGivesNoUpperBound()
    {
        // The first node is constant after one step, so its angle is not new at each step.
        Network arrow = Network.FromEdges(2, [(0, 1)], isDirected: true);
        Threshold threshold = Threshold.Compute(SystemClass.OnNetwork(arrow, FeatureNotation.Parse("fourier:[[0,0],[0,1],[0,-1]]", 2)));
        Assert.Equal((Standing.Bounded, null), (threshold.Standing, threshold.UpperBound));
        Assert.Contains("driven by no wave", threshold.ToString());
        Assert.Null(threshold.BottleneckCoordinate);
    }

    [Fact]
    public void OneStepNeedsNoDrivenAngle()
    {
        // The second coordinate never moves. One value of its sine is not zero, and that gives a.
        Threshold threshold = Threshold.Compute(ClassNotation.Parse(new ClassText { Ansatz = "x1' = a*sin(2*pi*x2); x2' = x2" }));
        Assert.Equal("T = 1 (proved)", threshold.ToString());
        Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(threshold.ToCertificate()).Status);
    }

    [Fact]
    public void InputsSharedByManyNodesAreProvedThin()
    {
        // The 10 terms in the inputs alone act alike on all nodes, so a step tells one number about them.
        Network ring = Network.FromEdges(300, Enumerable.Range(0, 300).Select(node => (node, (node + 1) % 300)));
        string path = files.Write("ring.edges", string.Concat(ring.Edges.Select(edge => $"{edge.From} {edge.To}\n")));
        JsonNode answer = Symid.Ask(
            "threshold", "--network", path, "--features", "poly:2", "--coupling", "identical", "--inputs", "3", "--certificate", files.PathOf("c.json"));
        Assert.Equal("10 proved", $"{answer["threshold"]} {answer["status"]}");
        Assert.Equal(0, Symid.Run("verify", files.PathOf("c.json")).Exit);
    }

    [Theory]
    [InlineData("0 1\n1 2\n", "(1,3)", "1", "1 is node 0")]
    [InlineData("1 2\n2 3\n", "(1,3)", "2", "read as nodes")]
    [InlineData("1 2\n2 3\n", "(1,5)(2,6)", "2", "read as coordinates")]
    public void TheAnswerSaysHowCyclesOnANetworkWereRead(string edges, string group, string nodeDimension, string note)
    {
        JsonNode answer = Symid.Ask("threshold", "--network", files.Write("p.edges", edges), "--group", group, "--node-dim", nodeDimension, "--features", "linear");
        Assert.Contains(note, answer["notes"]!.ToString());
    }

    [Fact]
    public void AConservedTotalNeedsASecondTrajectory()
    {
        JsonNode answer = Symid.Ask("threshold", "--ansatz", "x1' = x1 + a*x1 + b*x2 + c; x2' = x2 - a*x1 - b*x2 - c");
        Assert.Equal("""infinite {"trajectories":2,"steps":2}""", $"{answer["threshold"]} {answer["enough"]!.ToJsonString()}");
    }

    [Fact]
    public void AnAnsatzKeepsTheNamesOfItsLeftSides()
    {
        const string Epidemic = "S' = S - beta*S*I; I' = I + beta*S*I - gamma*I";
        Assert.Contains("I' =", Symid.Run("basis", "--ansatz", Epidemic).Out);
        Assert.Contains("S,I", Symid.Run("simulate", "--ansatz", Epidemic, "--steps", "2").Out);
    }

    [Fact]
    public void TheAnswerNamesTheBottleneckAndTheSaving()
    {
        // The hub has 3 terms of its own and 3 for each leaf, and each leaf has 6.
        JsonNode answer = Symid.Ask("threshold", "--network", files.Write("star.edges", "hub a\nhub b\nhub c\n"), "--features", "poly:2");
        Assert.Equal("""hub {"parameters":30,"lowerBound":12}""", $"{answer["bottleneck"]} {answer["withoutSymmetry"]!.ToJsonString()}");
    }

    [Theory]
    [InlineData("the edge 1 -- 2 into 0 -- 2, which is no edge", "--network", "PATH", "--group", "(1,2)", "--features", "linear")]
    [InlineData("mixes the state with the inputs", "--group", "S3", "--dim", "2", "--inputs", "1", "--features", "linear")]
    [InlineData("a flow has none", "--dim", "2", "--delays", "1", "--continuous", "--features", "linear")]
    [InlineData("describe a network", "--dim", "2", "--coupling", "identical", "--features", "linear")]
    [InlineData("cannot be listed", "--network", "PATH", "--coupling", "neighbourhood", "--features", "1, x1")]
    [InlineData("single terms", "--network", "PATH", "--features", "x2 - x1")]
    [InlineData("known terms break the symmetry", "--group", "S2", "--ansatz", "x1' = x1 + a; x2' = b")]
    [InlineData("irreducible blocks", "--dim", "2", "--inputs", "1", "--features", "linear", "--blocks")]
    [InlineData("how many coordinates", "--features", "linear")]
    public void ACombinationWithNoMeaningIsNamed(string cause, params string[] args)
    {
        string path = files.Write("path.edges", "0 1\n1 2\n2 3\n3 4\n");
        Symid run = Symid.Run(["threshold", .. args.Select(arg => arg == "PATH" ? path : arg)]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void ASweepTakesEveryOptionAsAField()
    {
        JsonObject[] problems =
        [
            new() { ["network"] = Path7, ["features"] = "poly:2", ["coupling"] = "identical", ["node-dim"] = 3 },
            new() { ["group"] = "C3", ["features"] = "poly:2", ["inputs"] = 1, ["continuous"] = true },
            new() { ["group"] = "C5", ["features"] = "linear", ["delays"] = 2 },
            new() { ["ansatz"] = "x1' = a; x2' = b*x2 + c*x1*x2 + d*x1^2*x2", ["trajectories"] = 2 },
        ];
        Sweep.Run(files.Write("problems.jsonl", string.Join('\n', problems.Select(problem => problem.ToJsonString()))), files.PathOf("out.jsonl"));
        Assert.Equal([6, 7, 3, 2], File.ReadLines(files.PathOf("out.jsonl")).Select(line => (int)JsonNode.Parse(line)!["threshold"]!));
    }

    public void Dispose() => files.Dispose();
}
