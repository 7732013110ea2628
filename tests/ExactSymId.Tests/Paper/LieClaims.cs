using System.Text.Json.Nodes;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Paper;

/// <summary>The figures about Lie groups in proofs/beyond-the-paper.md.</summary>
public sealed class LieClaims
{
    [Theory]
    [InlineData("tensor(trivial(7), O(2))", "linear", 49, 4)]
    [InlineData("lie:[[0,1],[0,0]]", "linear", 2, 1)]
    [InlineData("lie:[[0,1],[0,0]]", "poly:3", 7, 4)]
    [InlineData("SO(3)", "poly:5", 3, 3)]
    [InlineData("tensor(trivial(2), O(3))", "poly:3", 16, 4)]
    public void TheThresholdsAreAsStated(string group, string features, int parameters, int threshold)
    {
        JsonNode answer = Symid.Ask("threshold", "--group", group, "--features", features);
        Assert.Equal((parameters, threshold, "proved"), ((int)answer["parameters"]!, (int)answer["threshold"]!, $"{answer["status"]}"));
    }

    [Fact]
    public void NoFiniteGroupOfRotationsHasTheQuinticClassOfThemAll()
    {
        // Every other finite group of rotations lies in one of the last two.
        static int Parameters(string group) => Basis(group, "poly:5").Count;
        Assert.Equal(4, Parameters("point:I"));
        Assert.True(Parameters("point:O") > 4);
        Assert.True(Parameters("join(SO(2) x trivial(1), [[1,0,0],[0,-1,0],[0,0,-1]])") > 4);
    }

    [Theory]
    [InlineData("SO(3)", "O(3)")]
    [InlineData("lie:[[0,-1,0,0],[1,0,0,0],[0,0,0,-Sqrt(2)],[0,0,Sqrt(2),0]]", "SO(2) x SO(2)")]
    public void AGroupCanHaveTheClassOfALargerOne(string smaller, string larger) =>
        Assert.Equal(Basis(larger, "poly:5").ToJsonString(), Basis(smaller, "poly:5").ToJsonString());

    [Fact]
    public void TwoVectorsThatStayInAPlaneNeverDetermineAGeneralSystem()
    {
        using var files = new TestFiles();
        string[] cubic = ["--features", "poly:3", "--modulus", "1000003"];
        string run = files.Write("run.csv", Symid.Run(["simulate", "--group", "tensor(trivial(2), O(3))", "--steps", "200", .. cubic]).Out);

        // On two vectors of one plane, the 84 features span only the 35 cubic polynomials in four variables.
        Assert.Equal(6 * (84 - 35), (int)Symid.Ask(["identify", run, .. cubic])["dimension"]!);
    }

    private static JsonArray Basis(string group, string features) => Symid.Ask("basis", "--group", group, "--features", features)["basis"]!.AsArray();
}
