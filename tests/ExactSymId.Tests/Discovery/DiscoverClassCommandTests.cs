using System.Text.Json.Nodes;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Discovery;

/// <summary>The command on data with inputs, velocities, and the named nodes of a network.</summary>
public sealed class DiscoverClassCommandTests : IDisposable
{
    private readonly TestFiles files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void FindsTheHalfTurnOfLorenzsFlowFromVelocities()
    {
        static int[] Velocity(int[] s) => [10 * (s[1] - s[0]), (s[0] * (28 - s[2])) - s[1], (s[0] * s[1]) - (3 * s[2])];
        IEnumerable<int[]> rows = RandomRows(14, 3).Select(int[] (state) => [.. state, .. Velocity(state)]);
        JsonNode answer = Symid.Ask("discover", Table("x,y,z,dx,dy,dz", rows), "--velocity-columns", "dx,dy,dz", "-f", "poly:2", "--within", "B3");
        Assert.Equal(("found", "[[-1,0,0],[0,-1,0],[0,0,1]]"), ((string)answer["status"]!, (string)answer["generators"]![0]!));
    }

    [Fact]
    public void TellsAGroupThatSwapsTheInputsFromOneThatFixesThem()
    {
        List<int[]> rows = [];
        (int x, int y) = (1, 2);
        foreach (int[] input in RandomRows(8, 2))
        {
            rows.Add([x, y, .. input]);
            (x, y) = (x + (2 * y) + input[0], y + (2 * x) + input[1]);
        }

        JsonNode answer = Symid.Ask(
            "discover", Table("x,y,u,v", rows), "--input-columns", "u,v", "-f", "linear", "--candidate", "S2", "--candidate", "(1,2)(3,4)");
        Assert.Equal(["infeasible", "unique"], answer["candidates"]!.AsArray().Select(verdict => (string)verdict!["status"]!));
    }

    [Fact]
    public void NumbersTheNodesAsTheColumnsDoAndAlsoAsTheFileDoes()
    {
        // The leaves a and b are alike. They are the nodes 2 and 3 of the file, and the columns 3 and 4 of the state.
        static int[] Step(int[] s) => [(3 * s[0]) + s[1], s.Sum(), (2 * s[2]) + s[1], (2 * s[3]) + s[1]];
        IEnumerable<int[]> rows = RandomRows(6, 4).SelectMany((state, run) => (int[][])[[run, .. state], [run, .. Step(state)]]);
        string network = files.Write("star.txt", "hub a\nhub b\nhub c\n");
        string[] question = ["discover", Table("run,c,hub,a,b", rows), "--run-column", "run", "--network", network, "-f", "linear"];

        JsonNode search = Symid.Ask(question);
        Assert.Equal(("found", "(3,4)", 3), ((string)search["status"]!, (string)search["generators"]![0]!, (int)search["index"]!));
        Assert.EndsWith("the group is (2,3)\n", Symid.Run(question).Out, StringComparison.Ordinal);

        JsonNode among = Symid.Ask([.. question, "--candidate", "(2,3)", "--candidate", "(3,4)"]);
        Assert.Equal(["unique", "infeasible"], among["candidates"]!.AsArray().Select(verdict => (string)verdict!["status"]!));
    }

    [Fact]
    public void SearchesAnAnsatzWithSinesInRadians()
    {
        // Three oscillators with one coupling, of which the first two have the same frequency.
        double[] frequencies = [0.3, 0.3, 0.7];
        IEnumerable<double[]> states = RandomRows(12, 3).Select(row => Array.ConvertAll(row, number => number / 7.0));
        double[] Row(double[] x) => [.. x, .. frequencies.Select((frequency, i) => frequency + (0.5 * x.Sum(other => Math.Sin(other - x[i]))))];
        string data = Table("p,q,r,dp,dq,dr", states.Select(Row));
        const string Oscillators = "p' = a + k*(sin(q-p) + sin(r-p)); q' = b + k*(sin(p-q) + sin(r-q)); r' = c + k*(sin(p-r) + sin(q-r))";
        string[] question = ["discover", data, "--velocity-columns", "dp,dq,dr", "--tolerance", "1e-10", "--ansatz", Oscillators];

        JsonNode search = Symid.Ask([.. question, "--within", "S3"]);
        Assert.Equal(("found", "proved", "(1,2)"), ((string)search["status"]!, (string)search["standing"]!, (string)search["generators"]![0]!));
        Assert.Equal(["0.3", "0.3", "0.7", "0.5"], ((string[])["a", "b", "c", "k"]).Select(name => (string)search["unknowns"]![name]!));
        Assert.Equal("2", (string)Symid.Ask([.. question, "--candidate", "S3", "--candidate", "(1,2)"])["order"]!);
        Assert.Contains("The ambient group: The functions are not closed", Symid.Run([.. question, "--within", "B3"]).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void SaysWhenMoreTestsWouldNotHelpBecauseTheBoundIsTooHigh()
    {
        string data = Table("a,b,c,d,e,f,g,h,k,l", RandomRows(3, 10));
        string text = Symid.Run("discover", data, "-f", "linear", "--within", "S10", "--max-index", "200000").Out;
        Assert.Contains("too many subgroups of so high an index", text, StringComparison.Ordinal);
        Assert.DoesNotContain("--max-tests", text, StringComparison.Ordinal);
    }

    private static List<int[]> RandomRows(int count, int width)
    {
        var random = new RandomSource(1);
        return [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, width).Select(_ => random.Next(41) - 20).ToArray())];
    }

    private string Table<T>(string header, IEnumerable<T[]> rows) =>
        files.Write("data.csv", string.Join('\n', rows.Select(row => string.Join(',', row.Select(number => $"{number}"))).Prepend(header)) + "\n");
}
