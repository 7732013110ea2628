using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Notation;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Groups;

public sealed class LieGroupTests : IDisposable
{
    private readonly TestFiles files = new();

    [Theory]
    [InlineData("SO(5)", 10)]
    [InlineData("O(2,3)", 10)]
    [InlineData("SO(0,3)", 3)]
    [InlineData("SL(4,R)", 15)]
    [InlineData("GL(1)", 1)]
    [InlineData("GL(3)", 9)]
    [InlineData("Sp(2)", 3)]
    [InlineData("Sp(6)", 21)]
    [InlineData("U(1)", 1)]
    [InlineData("U(3)", 9)]
    [InlineData("SU(3)", 8)]
    [InlineData("SO(3) x S2 x SL(2)", 6)]
    [InlineData("tensor(S3, O(3))", 3)]
    [InlineData("tensor(GL(2), GL(3))", 12)]
    [InlineData("join(SO(2) x trivial(1), C3)", 3)]
    [InlineData("join(GL(1) x trivial(3), (1,2,3))", 3)]
    [InlineData("lie:[[[0,1,0],[0,0,0],[0,0,0]],[[0,0,0],[0,0,1],[0,0,0]]]", 3)]
    [InlineData("lie:[[[i,0],[0,-i]],[[0,-1],[1,0]]]", 3)]
    [InlineData("lie:[[[1]],[[i]]]", 2)]
    [InlineData("lie:[[1,2],[2,1]]", 1)]
    public void TheDimensionIsThatOfTheTextbookAndOfTheListedAlgebra(string text, int dimension)
    {
        var group = (LieGroup)GroupNotation.ParseSymmetry(text);
        Assert.Equal((dimension, dimension), (group.LieDimension, LieAlgebra.RealDimension(group)));

        SymmetryGroup again = GroupNotation.ParseSymmetry(group.ToString());
        Assert.Equal(group.LieGenerators, again.LieGenerators);
        Assert.Equal(group.Generators, again.Generators);
    }

    [Theory]
    [InlineData("O(3)", "[[1,0,0],[0,1,0],[0,0,1]]")]
    [InlineData("O(1,3)", "[[1,0,0,0],[0,-1,0,0],[0,0,-1,0],[0,0,0,-1]]")]
    [InlineData("Sp(4)", "[[0,0,1,0],[0,0,0,1],[-1,0,0,0],[0,-1,0,0]]")]
    [InlineData("U(2)", "[[1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]")]
    [InlineData("U(2)", "[[0,1,0,0],[-1,0,0,0],[0,0,0,1],[0,0,-1,0]]")]
    public void AClassicalGroupKeepsItsForm(string text, string formText)
    {
        SymmetryGroup group = GroupNotation.ParseSymmetry(text);
        ExactMatrix form = GroupNotation.ParseElements(formText)[0].ToMatrix();
        Assert.All(group.LieGenerators, generator => Assert.True(((generator.Transpose() * form) + (form * generator)).IsZero));
        Assert.All(group.Generators, generator => Assert.Equal(form, generator.ToMatrix().Transpose() * form * generator.ToMatrix()));
    }

    [Theory]
    [InlineData("O(1)", 2)]
    [InlineData("SO(1)", 1)]
    [InlineData("lie:[[0,0],[0,0]]", 1)]
    public void AFormWithNoContinuousParameterIsAFiniteGroup(string text, int order) => Assert.Equal(order, GroupNotation.Parse(text).Order);

    [Theory]
    [InlineData("lie:[[[0,1],[0,0]],[[1,0,0],[0,1,0],[0,0,1]]]", "linear", "generator 2 is 3 by 3, but an earlier one is 2 by 2")]
    [InlineData("join(SO(2), SO(3))", "linear", "one has 2 and the other 3")]
    [InlineData("lie:(1,2)", "linear", "lie: takes matrices")]
    [InlineData("lie:[[0,-1],[1,0]],[[1,0],[0,-1]]", "linear", "in square brackets")]
    [InlineData("lie:[[2*i,0],[0,i]]", "x1, x2, sqrt(x1)", "changes the argument of sqrt(x1)")]
    [InlineData("lie:", "linear", "lie: takes matrices")]
    [InlineData("[[1,1],[0,1]]", "linear", "lie:[[0,-1],[1,0]]")]
    [InlineData("[[2,0],[0,1]]", "linear", "lie:[[0,-1],[1,0]]")]
    [InlineData("SO3", "linear", "is written SO(3)")]
    [InlineData("Sp(3)", "linear", "Sp(2n)")]
    [InlineData("SL(2,5)", "linear", "finite field")]
    [InlineData("SO(1,4,3)", "linear", "finite field")]
    [InlineData("SE(3)", "linear", "translations")]
    [InlineData("SO(2) wr S3", "linear", "needs a finite group")]
    [InlineData("SO(2)", "x1, x2, x1^2", "[[0,-1],[1,0]] changes x1^2 at the rate -2*x1*x2")]
    [InlineData("SO(2)", "fourier:1", "changes the frequency of cos(2*pi*x1)")]
    [InlineData("SO(2)", "sin(x1), sin(x2)", "changes the argument of sin(x1)")]
    [InlineData("join(GL(1) x trivial(1), (1,2))", "x1", "(1,2) turns x1 into x2")]
    public void BadInputIsNamed(string group, string features, string cause) => AssertRefused(cause, "basis", "--group", group, "--features", features);

    [Theory]
    [InlineData("characters")]
    [InlineData("decompose", "--features", "linear")]
    [InlineData("threshold", "--features", "linear", "--blocks")]
    public void WhatNeedsAFiniteGroupSaysSo(params string[] command) => AssertRefused("finite group", [.. command, "--group", "SO(3)"]);

    [Theory]
    [InlineData("O(3)", "x1, x2, x3, x1/sqrt(x1^2+x2^2+x3^2)^3, x2/sqrt(x1^2+x2^2+x3^2)^3, x3/sqrt(x1^2+x2^2+x3^2)^3", 2)]
    [InlineData("lie:[[1,0],[0,1]]", "x1^2/x2, x1/x2", 2)]
    [InlineData("lie:[[2,0],[0,1]]", "x1, sqrt(x1)", 2)]
    [InlineData("SO(2) x trivial(1)", "linear; fourier:[[0,0,1],[0,0,-1]]", 5)]
    public void FunctionsAndWavesThatTheAlgebraKeepsAreAllowed(string group, string features, int parameters) =>
        Assert.Equal(parameters, (int)Symid.Ask("basis", "--group", group, "--features", features)["parameters"]!);

    [Fact]
    public void AnAnsatzLosesTheWavesThatTheAlgebraMovesAndMayHaveNoSystem()
    {
        const string WithWaves = "x1' = x1 + a*x1*x2 + b*sin(2*pi*x1); x2' = c*sin(2*pi*x1) + g*cos(2*pi*x2)";
        Assert.Contains("forces b = 0, c = 0", Symid.Run("basis", "--group", "GL(1) x trivial(1)", "--ansatz", WithWaves).Out, StringComparison.Ordinal);
        AssertRefused("known terms break the symmetry", "basis", "--group", "SO(2)", "--ansatz", "x1' = x1 + a*x2; x2' = 2*x2 + b*x1");
    }

    [Theory]
    [InlineData("SO(2)", "tensor(trivial(3), G)")]
    [InlineData("SO(6)", "mixes node")]
    public void OnANetworkTheAlgebraActsInsideEveryNode(string group, string cause) =>
        AssertRefused(cause, "basis", "--network", files.Write("path.edges", "a b\nb c\n"), "--node-dim", "2", "--features", "linear", "--group", group);

    [Fact]
    public void AGroupOnANetworkFollowsItsNodesToTheColumnsOfTheData()
    {
        // Only node a may be scaled, and its column is the last.
        string[] problem = ["--network", files.Write("pair.edges", "a b\n"), "--features", "linear", "--group", "GL(1) x trivial(1)"];
        string doubling = files.Write("doubling.csv", "b,a\n1,1\n2,3\n4,9\n");
        Assert.Equal("""[{"x1":"2"},{"x2":"3"}]""", Symid.Ask(["identify", doubling, .. problem])["equations"]!.ToJsonString());

        // Scaling a allows a' = a·b, and scaling b would not.
        problem[3] = "degrees:2";
        string product = files.Write("product.csv", "b,a\n2,3\n4,6\n16,24\n");
        Assert.Equal("""[{"x1^2":"1"},{"x1*x2":"1"}]""", Symid.Ask(["identify", product, .. problem])["equations"]!.ToJsonString());
    }

    [Theory]
    [InlineData("tensor(graph:PATH, GL(1))")]
    [InlineData("tensor(graph:PATH, signs(1))")]
    [InlineData("join(graph:PATH, lie:[[1,0,0],[0,1,0],[0,0,1]])")]
    [InlineData("join(graph:PATH, [[-1,0,0],[0,-1,0],[0,0,-1]])")]
    public void AGraphInAProductIsMatchedToTheColumnsByName(string group)
    {
        // The file lists the hub b first. The system a' = 2a + b, b' = a + c, c' = 2c + b has the symmetry that swaps a and c.
        string text = group.Replace("PATH", files.Write("hub.edges", "b a\nb c\n"), StringComparison.Ordinal);
        string run = files.Write("run.csv", "a,b,c\n1,0,0\n2,1,0\n5,2,1\n12,6,4\n");
        Assert.Equal("""{"x1":"2","x2":"1"}""", Symid.Ask("identify", run, "--features", "linear", "--group", text)["equations"]![0]!.ToJsonString());
    }

    [Fact]
    public void AGraphInATensorProductIsMatchedToNodesOfSeveralCoordinates()
    {
        string group = $"tensor(graph:{files.Write("hub.edges", "b a\nb c\n")}, GL(2))";
        string run = files.Write("run.csv", "a_x,a_y,b_x,b_y,c_x,c_y\n1,0,0,0,0,0\n2,0,1,0,0,0\n5,0,2,0,1,0\n12,0,6,0,4,0\n");
        string[] onTriangle = ["--network", files.Write("triangle.edges", "c a\na b\nb c\n"), "--node-dim", "2"];
        foreach (string[] network in (string[][])[[], onTriangle])
        {
            Assert.Equal("""{"x1":"2","x3":"1"}""", Symid.Ask(["identify", run, "--features", "linear", "--group", group, .. network])["equations"]![0]!.ToJsonString());
        }
    }

    [Fact]
    public void ASimulatedSystemIsIdentifiedAtTheThresholdAndNotSooner()
    {
        string[] problem = ["--group", "tensor(S3, SO(2))", "--features", "poly:3", "--modulus", "1000003"];
        string StatusAfter(string steps) =>
            $"{Symid.Ask(["identify", files.Write("run.csv", Symid.Run(["simulate", "--steps", steps, .. problem]).Out), .. problem])["status"]}";
        Assert.Equal(("underdetermined", "unique"), (StatusAfter("4"), StatusAfter("5")));
    }

    [Fact]
    public void ASweepGivesTheDimensionInPlaceOfAnOrder()
    {
        string problems = files.Write("problems.jsonl", """{"group": "SO(3)", "features": "poly:5"}""");
        Assert.Equal(0, Symid.Run("sweep", problems, "--out", files.PathOf("results.jsonl"), "--csv", files.PathOf("results.csv")).Exit);
        Assert.Contains("\"order\":\"infinite\",\"lieDimension\":3", File.ReadAllText(files.PathOf("results.jsonl")), StringComparison.Ordinal);
        Assert.Contains("lieDimension", File.ReadAllText(files.PathOf("results.csv")), StringComparison.Ordinal);
    }

    public void Dispose() => files.Dispose();

    private static void AssertRefused(string cause, params string[] arguments)
    {
        Symid run = Symid.Run(arguments);
        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }
}
