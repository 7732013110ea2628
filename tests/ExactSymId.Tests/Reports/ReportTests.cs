using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ExactSymId.Characters;
using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Tests.Support;
using ExactSymId.Thresholds;

namespace ExactSymId.Tests.Reports;

public sealed partial class ReportTests
{
    private static readonly FiniteGroup Ring = FiniteGroup.Cyclic(10);

    [Fact]
    public void ARingPrintsItsEquationOnce()
    {
        Model model = RingModel(_ => 2);
        Assert.Equal(["x1' = 2*x1 + x2"], EquationLines(model.ToText()));
        Assert.Contains("and likewise for the others.", model.ToText());
        Assert.Contains("For x2': x1 -> x2, x2 -> x3.", model.ToText());
        Assert.Equal(10, EquationLines(model.ToText(details: true)).Length);
    }

    [Fact]
    public void AnEquationThatBreaksTheNamedSymmetryIsPrinted()
    {
        string text = RingModel(node => node == 7 ? 3 : 2).ToText();
        Assert.Equal(["x1' = 2*x1 + x2", "x8' = 3*x8 + x9", "x9' = 2*x9 + x10"], EquationLines(text));
        Assert.Contains("likewise for x2', x3', x4', x5', x6', x7'.", text);
        Assert.DoesNotContain("the others", text);
    }

    [Fact]
    public void EquationsThatDifferByASignAreNotAlike()
    {
        // The generator is a cycle of six that negates one coordinate, so renaming alone does not turn one equation into the next.
        FiniteGroup twisted = GroupNotation.Parse("[[0,0,0,0,0,-1],[1,0,0,0,0,0],[0,1,0,0,0,0],[0,0,1,0,0,0],[0,0,0,1,0,0],[0,0,0,0,1,0]]");
        Assert.Equal(6, EquationLines(EquivariantBasis.Compute(twisted, FeatureMap.Linear(6)).ToText()).Length);
    }

    [Fact]
    public void SinesAreAlikeThoughTheirSignsChangeAroundTheRing()
    {
        Polynomial Coupling(int node) => Polynomial.Sine(Enumerable.Range(0, 10).Select(i => i == node ? 1 : i == (node + 1) % 10 ? -1 : 0));
        var model = new Model(Ring, FeatureMap.Linear(10), Enumerable.Range(0, 10).Select(Coupling), isExact: true);
        Assert.Single(EquationLines(model.ToText()));
    }

    [Theory]
    [InlineData("S3", 3)]
    [InlineData("D10", 1)]
    [InlineData("S4 x S4", 2)]
    public void ABasisIsShortByDefaultAndWholeOnRequest(string group, int shortLines)
    {
        string brief = Symid.Run("basis", "-g", group, "-f", "linear").Out;
        string whole = Symid.Run("basis", "-g", group, "-f", "linear", "--details").Out;
        FiniteGroup read = GroupNotation.Parse(group);
        Assert.Equal(shortLines, EquationLines(brief).Length);
        Assert.Contains(EquationNotation.TextLegend, brief);
        Assert.Contains(BasisNotation.ToText(EquivariantBasis.Compute(read, FeatureMap.Linear(read.Dimension))), whole);
    }

    [Fact]
    public void ResultsPrintAsWhatTheyAre()
    {
        var table = CharacterTable.Compute(FiniteGroup.Symmetric(3));
        Assert.Matches(@"(?m)^ *size +1 +3 +2$", table.ToString());
        Assert.Equal("T = 4 (proved)", Threshold.Compute(FiniteGroup.Symmetric(10), FeatureMap.UpToDegree(10, 2)).ToString());
        Assert.Equal("T = 4 \\quad \\text{(proved)}\n", Symid.Run("threshold", "-g", "S10", "-f", "poly:2", "--latex").Out);
    }

    [Fact]
    public void NotesOnTheFilesReachAFitAndADiscovery()
    {
        string folder = Directory.CreateTempSubdirectory().FullName;
        string[] paths = [Path.Combine(folder, "a.csv"), Path.Combine(folder, "b.csv")];
        File.WriteAllText(paths[0], "time,p,q\n0,1,5\n1,2,10\n2,4,20\n");
        File.WriteAllText(paths[1], "r,s\n3,1\n6,2\n");
        var data = TrajectorySet.Read(paths);
        Directory.Delete(folder, recursive: true);

        var fit = Fit.Compute(data.Trajectories, FiniteGroup.Symmetric(2), FeatureMap.Linear(2));
        var discovery = SymmetryDiscovery.Within(data.Trajectories, FiniteGroup.Symmetric(2), FeatureMap.Linear(2));
        Assert.Equal(2, data.Notes.Count);
        Assert.Equal(data.Notes, JsonNode.Parse(fit.ToJson())!["notes"]!.AsArray().Select(note => (string)note!));
        Assert.All(data.Notes, note => Assert.Contains(note, discovery.ToText()));
        Assert.Contains("list it in TrajectoryFormat.Columns", fit.ToText());
    }

    [Fact]
    public void TheQuestionOfASeparationIsKeptWithItsAnswer()
    {
        FiniteGroup ambient = FiniteGroup.Symmetric(3);
        FiniteGroup cycle = FiniteGroup.Cyclic(3);
        FeatureMap features = FeatureMap.Linear(3);
        Assert.DoesNotContain("subgroups", Separation.OfFamily([ambient], features).ToJson());
        Assert.Contains("\"outsideElements\":0", Separation.OfElements(ambient, ambient, features).ToJson());
        Assert.Contains("\"outsideElements\":3", Separation.OfElements(cycle, ambient, features).ToJson());
        Assert.Contains("\"subgroups\":1", Separation.OfBoundedIndex(ambient, 1, features).ToJson());
    }

    [Fact]
    public void TheThreadsChangeNoAnswer()
    {
        string[] question = ["threshold", "-g", "D6", "-f", "poly:2", "--json"];
        Assert.Equal(Symid.Run(question), Symid.Run([.. question, "--threads", "1"]));
        Assert.Contains("The number of threads is 0", Symid.Run([.. question, "--threads", "0"]).Error);
    }

    /// <summary>Each node follows itself, with a weight that may depend on the node, and the next node.</summary>
    private static Model RingModel(Func<int, int> weight)
    {
        Polynomial Equation(int node) => (weight(node) * Polynomial.Variable(node)) + Polynomial.Variable((node + 1) % 10);
        return new Model(Ring, FeatureMap.Linear(10), Enumerable.Range(0, 10).Select(Equation), isExact: true);
    }

    private static string[] EquationLines(string text) => [.. EquationLine().Matches(text).Select(match => match.Value)];

    [GeneratedRegex(@"^x\d+' = .*", RegexOptions.Multiline)]
    private static partial Regex EquationLine();
}
