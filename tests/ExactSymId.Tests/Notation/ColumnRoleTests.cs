using System.Text.Json.Nodes;
using ExactSymId.Notation;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Notation;

/// <summary>Inputs, velocities, times and the nodes of a network, as the command reads them from columns.</summary>
public sealed class ColumnRoleTests
{
    /// <summary>x' = 2x + 3u.</summary>
    private const string Driven = "1,1\n5,0\n10,2\n26,1\n55,4\n";

    private const string DrivenEquations = """[{"x1":"2","u1":"3"}]""";

    /// <summary>dx/dt = y, dy/dt = -2x.</summary>
    private const string FlowEquations = """[{"x2":"1"},{"x1":"-2"}]""";

    /// <summary>On the path a - b - c, the ends obey x' = 2x + b, and b' = a + c - b. The columns are b, c, a.</summary>
    private const string Path = "b,c,a\n1,2,5\n6,5,11\n10,16,28\n34,42,66\n";

    [Theory]
    [InlineData("x,valve\n" + Driven, "--input-columns", "valve", "")]
    [InlineData("x,valve\n" + Driven, "--inputs", "1", "for coming last")]
    [InlineData(Driven, "--inputs", "1", "for coming last")]
    [InlineData("u1,x\n1,1\n0,5\n2,10\n1,26\n,55\n", "--inputs", "1", "by name")]
    [InlineData("x,valve\n1,1\n5,0\n10,2\n26,1\n55\n", "--input-columns", "2", "line 6 is short")]
    [InlineData("x,valve\n1,1\n5,NaN\n10,2\n26,1\n55,\n", "--input-columns", "2", "an input is missing at line 3")]
    [InlineData("x,valve\n7,\n" + Driven, "--input-columns", "2", "move them up by one")]
    public void InputsActOnTheStepFromTheirRow(string file, string option, string value, string note)
    {
        JsonNode answer = Identify(file, "-f", "linear", option, value);
        Assert.Equal(DrivenEquations, answer["equations"]!.ToJsonString());
        Assert.Single(answer["names"]!.AsArray());
        Assert.Single(answer["inputNames"]!.AsArray());
        Assert.Contains(note, string.Join(' ', answer["notes"]!.AsArray()), StringComparison.Ordinal);
    }

    [Fact]
    public void TheLastStateCountsWithoutItsInputs() =>
        Assert.Equal(2, (int)Identify("x,u\n1,1\n5,0\n10,\n", "-f", "linear", "--inputs", "1")["steps"]!);

    [Theory]
    [InlineData("t,x,y,dx,dy\n3,1,2,2,-2\n1,3,1,1,-6\n\n0.5,4,4,4,-8\n", "dx,dy", 3)]
    [InlineData("t,x,y,dx,dy\n0,1,2,2,-2\n1,,7,7,1\n2,3,1,1,-6\n", "4-5", 2)]
    [InlineData("dy,dx,x,y\n-2,2,1,2\n-6,1,3,1\n", "dx,dy", 2)]
    public void NeitherTimesNorGapsCutAFlow(string file, string velocities, int rows)
    {
        JsonNode answer = Identify(file, "-f", "linear", "--velocity-columns", velocities);
        Assert.Equal((FlowEquations, rows, true), (answer["equations"]!.ToJsonString(), (int)answer["steps"]!, (bool)answer["continuous"]!));
    }

    [Fact]
    public void AColumnMayBeBothACoordinateAndAVelocity()
    {
        JsonNode answer = Identify("x,v,a\n1,2,-2\n3,1,-6\n", "-f", "linear", "--columns", "x,v", "--velocity-columns", "v,a");
        Assert.Equal(FlowEquations, answer["equations"]!.ToJsonString());
    }

    [Fact]
    public void VelocitiesFollowTheirCoordinatesFromFileToFile()
    {
        using var files = new TestFiles();
        string[] paths = [files.Write("a.csv", "x,y,p,q\n1,2,2,-2\n"), files.Write("b.csv", "q,y,p,x\n-6,1,1,3\n")];
        TrajectorySet data = TrajectorySet.Read(paths, new() { VelocityColumns = "p,q" });
        Assert.Equal((2, true), (data.Dimension, data.HasVelocities));
        Assert.Equal([3, 1, 1, -6], data.Trajectories[1].States().Single());
    }

    [Fact]
    public void AGivenTimeIsLeftOutAndShowsLostRows()
    {
        JsonNode answer = Identify("when,x\n0,1\n1,2\n2,4\n3,8\n4,16\n7,128\n8,256\n", "-f", "linear", "--time-column", "when");
        Assert.Equal(("""[{"x1":"2"}]""", 5), (answer["equations"]!.ToJsonString(), (int)answer["steps"]!));
    }

    [Theory]
    [InlineData("x,y,dx,dy\n1,2,2,-2\n3,1,1,-6\n", "--velocity-columns 3-4")]
    [InlineData("x,x_dot\n1,2\n3,1\n", "--velocity-columns 2")]
    [InlineData("x,control\n" + Driven, "--input-columns 2")]
    public void ColumnsThatAreNamedLikeOtherRolesGetANote(string file, string advice) =>
        Assert.Contains(advice, string.Join(' ', Identify(file, "-f", "linear")["notes"]!.AsArray()), StringComparison.Ordinal);

    [Theory]
    [InlineData("x,y,dx,dy\n1,2,2,-2\n3,1,1,-6\n", "--continuous", "Add --velocity-columns 3-4")]
    [InlineData("x,y\n1,2\n3,1\n", "--continuous", "leave out --continuous")]
    [InlineData("x,y,dx,dy\n1,2,2,-2\n3,1,1,-6\n", "--velocity-columns dy,dx", "named like the velocity of column 2")]
    [InlineData("x,y,dx,dy\n1,2,2,-2\n3,1,1,-6\n", "--velocity-columns dx", "the state has 3")]
    [InlineData("x,y,dx,dy\n1,2,2,-2\n3,1,1,-6\n", "--velocity-columns dx,dy --delays 1", "a flow has none")]
    [InlineData("x,u1,u2\n1,2,3\n3,1,1\n", "--inputs 1", "suggest 2")]
    [InlineData("x,w\n" + Driven, "--inputs 2", "too few columns")]
    [InlineData("x,w\n" + Driven, "--inputs 2 --input-columns w", "picks 1 column")]
    public void WhatCannotBeReadIsRefusedWithTheWayOut(string file, string options, string message) =>
        AssertRefused(file, message, ["-f", "linear", .. options.Split(' ')]);

    [Theory]
    [InlineData(null)]
    [InlineData("(1,3)")]
    [InlineData("[[0,0,1],[0,1,0],[1,0,0]]")]
    public void NodesGoByNameAndAGroupKeepsItsNodes(string? group)
    {
        using var files = new TestFiles();
        string[] symmetry = group is null ? [] : ["-g", group];
        JsonNode answer = Identify(Path, ["-f", "linear", "--network", files.Write("path.txt", "a b\nb c\n"), .. symmetry]);
        Assert.Equal("""["b","c","a"]""", answer["nodes"]!.ToJsonString());
        Assert.Equal(4, (int)answer["parameters"]!);
        Assert.Equal("""[{"x1":"-1","x2":"1","x3":"1"},{"x1":"1","x2":"2"},{"x1":"1","x3":"2"}]""", answer["equations"]!.ToJsonString());
    }

    [Fact]
    public void AGraphAsTheGroupMayListTheNodesInAnotherOrder()
    {
        using var files = new TestFiles();
        (string network, string graph) = (files.Write("path.txt", "a b\nb c\n"), files.Write("other.txt", "b a\nb c\n"));
        Assert.Equal("unique", (string)Identify(Path, "-f", "linear", "--network", network, "-g", $"graph:{graph}")["status"]!);
    }

    [Theory]
    [InlineData("b_x,b_y,a_x,a_y")]
    [InlineData("x.b,y.b,x.a,y.a")]
    [InlineData("V[b],w[b],V[a],w[a]")]
    [InlineData("bx (m),by (m),ax (m),ay (m)")]
    public void NodesOfSeveralCoordinatesGoByName(string header)
    {
        using var files = new TestFiles();
        string network = files.Write("arc.txt", "a -> b\n");
        JsonNode answer = Identify(header + "\n1,2,3,4\n5,6,7,9\n", "-f", "linear", "--network", network, "--node-dim", "2");
        Assert.Equal("""["b","a"]""", answer["nodes"]!.ToJsonString());
        Assert.Equal([4, 4, 2, 2], answer["freeTerms"]!.AsArray().Select(terms => terms!.AsArray().Count));
    }

    [Theory]
    [InlineData("a,z\n1,2\n3,5\n", "1", "the column 'z' is no vertex")]
    [InlineData("a_x,a_y,z_x,b_y\n1,2,3,4\n5,6,7,9\n", "2", "the column 'z_x' is named for no vertex")]
    [InlineData("x_a,x_b,y_a,y_b\n1,2,3,4\n5,6,7,9\n", "2", "--columns 1,3,2,4")]
    [InlineData("a_x,a_y,b_y,b_x\n1,2,3,4\n5,6,7,9\n", "2", "--columns 1-2,4,3")]
    [InlineData("a_x,a_y,b_x,b_y\n1,2,3,4\n5,6,7,9\n", "1", "--node-dim 2")]
    public void ColumnsThatDoNotSuitTheNetworkAreNamed(string file, string nodeDimension, string message)
    {
        using var files = new TestFiles();
        AssertRefused(file, message, ["-f", "linear", "--network", files.Write("arc.txt", "a -> b\n"), "--node-dim", nodeDimension]);
    }

    [Fact]
    public void AGroupMayActOnTheInputs()
    {
        JsonNode answer = Identify("x,y,p,q\n1,2,5,3\n7,7,0,0\n", "-f", "linear", "--input-columns", "p,q", "-g", "(1,2)(3,4)");
        Assert.Equal((4, 2), ((int)answer["parameters"]!, (int)answer["inputs"]!));
    }

    [Fact]
    public void AnAnsatzTakesFewerColumnsOnlyWhenTheyArePicked()
    {
        const string File = "x,w\n1,7\n2,1\n4,3\n";
        Assert.Equal("unique", (string)Identify(File, "--ansatz", "x' = a*x", "--columns", "x")["status"]!);
        AssertRefused(File, "--columns", ["--ansatz", "x' = a*x"]);

        // A column that was left out must not pass for an unknown.
        AssertRefused(File, "--input-columns", ["--ansatz", "x' = a*x + w", "--columns", "x"]);
    }

    private static JsonNode Identify(string file, params string[] options)
    {
        Symid run = Symid.RunWithInput(file, ["identify", "-", "--json", .. options]);
        Assert.True(run.Exit == 0, run.Error + run.Out);
        return JsonNode.Parse(run.Out)!;
    }

    private static void AssertRefused(string file, string message, string[] options)
    {
        Symid run = Symid.RunWithInput(file, ["identify", "-", .. options]);
        Assert.NotEqual(0, run.Exit);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }
}
