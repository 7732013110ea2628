using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Notation;

/// <summary>Rows become trajectories, and columns become coordinates. In expected values, | parts states and / parts trajectories.</summary>
public sealed class TrajectorySetTests
{
    private const string Two = "3 1|4 9 / 5 7|2 8";
    private const string One = "3 1|4 9|5 7|2 8";

    /// <summary>A hub, in the last column, that gains the sum of its three leaves, each of which doubles and loses the hub.</summary>
    private const string StarRows = "1,2,5,3\n-1,1,7,11\n-13,-9,3,18\n-44,-36,-12,-1\n-87,-71,-23,-93\n";

    [Theory]
    [InlineData("x,y\n3,1\n4,9\n,\n5,7\n2,8\n", Two, "line 4 has no values")]
    [InlineData("x\ty\n3\t1\n4\t9\n\t\n5\t7\n2\t8\n", Two, "line 4 has no values")]
    [InlineData("x,y\n3,1\n4,9\n6,NA\n5,7\n2,8\n", Two, "line 4, column 2")]
    [InlineData("x,y\n3,1\n4,9\n6,\n5,7\n2,8\n", Two, "an empty field")]
    [InlineData("x y\n3 1\n4 9\nNaN\n5 7\n2 8\n", Two, "'NaN'")]
    [InlineData("x;y\n3;1\n4;9\n#DIV/0!;-nan(ind)\n5;7\n2;8\n", Two, "#DIV/0!")]
    [InlineData("x,y\nNA,0\n3,1\n4,9\nInf,0\n6,6\nNA,NA\n5,7\n2,8\n", Two, "without the 1 row")]
    [InlineData("x,y\n3,1\n4,9\n\n5,7\n2,8\n", Two, "above line 5")]
    [InlineData("# x y\n3 1\n4 9\n# x y\n5 7\n2 8\n", Two, "above line 5")]
    [InlineData("x,y\nm,m/s\n3,1\n4,9\nx,y\nm,m/s\n5,7\n2,8\n", Two, "above line 7")]
    [InlineData("0,1\n3.0,1.0\n4.0,9.0\n0,1\n5.0,7.0\n2.0,8.0\n", Two, "above line 5")]
    [InlineData("x,y\r\r\n3,1\r\r\n4,9\r\r\n5,7\r\r\n2,8\r\r\n", One, "follows every row")]
    [InlineData("t,x,y\n0,3,1\n1,4,9\n\nt,x,y\n2,5,7\n3,2,8\n", One, "'t'")]
    [InlineData("t,x,y\n0,3,1\n0.1,4,9\n0,5,7\n0.1,2,8\n", Two, "does not rise at line 4")]
    [InlineData("t,x,y\n0,3,1\n0.1,4,9\n0.4,5,7\n0.5,2,8\n", Two, "usual step at line 4")]
    [InlineData("t,x,y\n0.001,3,1\n0.102,4,9\n0.199,5,7\n0.304,2,8\n", One, "equal steps")]
    [InlineData("t,x,y\n0,3,1\n1,4,9\n,5,7\n3,2,8\n", One, "'t'")]
    [InlineData(",x,y\n0,3,1\n1,4,9\n3,5,7\n4,2,8\n", Two, "usual step at line 4")]
    [InlineData("date,x,y\n2024-02-27,3,1\n2024-02-28,4,9\n2024-03-01,5,7\n2024-03-02,2,8\n", Two, "usual step at line 4")]
    [InlineData("date,x,y\n11/01/2024,3,1\n12/01/2024,4,9\n13/01/2024,5,7\n14/01/2024,2,8\n", One, "'date'")]
    [InlineData("date,time,x,y\n2024-01-01,10:00,3,1\n2024-01-01,10:05,4,9\n2024-01-01,10:10,5,7\n2024-01-01,10:15,2,8\n", One, "'time'")]
    [InlineData("t,x,y\n0 days 00:00:00,3,1\n0 days 00:00:01,4,9\n1 days 00:00:02,5,7\n1 days 00:00:03,2,8\n", Two, "usual step at line 4")]
    [InlineData("time,x,y\ndawn,3,1\nnoon,4,9\ndusk,5,7\nnight,2,8\n", One, "cannot show")]
    [InlineData("   x  y\n0  3  1\n1  4  9\n2  5  7\n3  2  8\n", One, "column 1 (unnamed)")]
    [InlineData("x,y,Notes\n3,1,\n4,9,\n5,7,\n2,8,\n", One, "'Notes'")]
    [InlineData("time_ms,x,y\n3,3,1\n104,4,9\n199,5,7\n305,2,8\n", One, "'time_ms'")]
    [InlineData("run,x,y\n1,3,1\n1,4,9\n2,5,7\n2,2,8\n", Two, "names 2 runs")]
    [InlineData(",mouse_id,k,x,y\n0,a,0,3,1\n1,b,0,5,7\n2,a,1,4,9\n3,b,1,2,8\n", Two, "names 2 runs")]
    [InlineData("id,t,x,y\na,0,3,1\nb,0,5,7\na,1,4,9\nb,1,2,8\n", Two, "names 2 runs")]
    [InlineData("subject,trial,x,y\na,1,3,1\na,1,4,9\nb,1,5,7\nb,1,2,8\n", Two, "names 2 runs")]
    [InlineData("id,x,y\n17,3,1\n5,4,9\n23,5,7\n11,2,8\n", One, "is a label")]
    [InlineData("x,y,site\n3,1,north\n4,9,north\n5,7,south\n2,8,south\n", One, "TrajectoryFormat.RunColumn = \"3\"")]
    [InlineData("x,y,remark\n3,1,\n4,9,\"see\n\n# 6,6,\"\"so\"\"\"\n5,7,\n2,8,a 5\" pipe\n", One, "lines 3 to 5")]
    [InlineData("\"x\n(m)\",y\n3,1\n4,9\n5,7\n2,8\n", One, "lines 1 to 2")]
    [InlineData("x,y\n-,-\n3,1\n4,9\n5,7\n2,8\n", One, "units")]
    [InlineData("t,x,y\ns,1,°C\n0,3,1\n1,4,9\n2,5,7\n3,2,8\n", One, "units")]
    [InlineData("x,y\nanimals,animals\n3,1\n4,9\n5,7\n2,8\n", One, "units")]
    public void JoinsOnlyRowsThatFollowOneAnother(string text, string states, string note)
    {
        TrajectorySet data = Read(text);
        Assert.Contains(note, string.Join(' ', data.Notes), StringComparison.Ordinal);
        Assert.Equal(states, Show(data));
    }

    [Theory]
    [InlineData("t,x\n0,3\n0,5\n1,4\n1,2\n2,8\n2,1\n", "TrajectoryFormat.RunColumn")]
    [InlineData("t,x\n3,3\n2,5\n1,4\n0,2\n", "Sort the rows")]
    [InlineData("run,x\n1,3.5\n1,5.5\n,4.5\n2,2.5\n", "line 4, column 1: the run is missing")]
    [InlineData("x,y\n3,1\n4,\"9\n5,7\n", "line 3 opens a quote")]
    [InlineData("x,y\n3,1\n4,9\ny,x\n5,7\n", "repeated with other columns")]
    [InlineData("x,y\n3,1\nNA,9\n5,7\n", "no step")]
    public void RefusesRowsThatCannotBePutInOrder(string text, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<InvalidInputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void OptionsSayWhichRowsBelongTogether()
    {
        Assert.Equal(Two, Show(Read("7,3,1\n8,5,7\n7,4,9\n8,2,8\n", new() { RunColumn = "1" })));
        Assert.Equal(Two, Show(Read("run,x,y\n1,3,1\n1,4,9\n2,5,7\n2,2,8\n", new() { Columns = "x,y" })));
        Assert.Equal("3|4 / 5|2|8", Show(Read("c,x\na,3\nb,5\na,4\nb,2\na,NA\nb,8\na,1\n", new() { RunColumn = "c" })));
        Assert.Equal(One, Show(Read("t,x,y\n0,3,1\n1,4,9\n\n0,5,7\n1,2,8\n", new() { Consecutive = true })));
        Assert.Equal("3|4 / 5|2", Show(Read("x\n3\n4\n\n5\n2\n", new() { Consecutive = true })));

        const string Coded = "x,y\n3,1\n4,9\n-999,0\n5,7\n2,8\n";
        Assert.Contains("TrajectoryFormat.MissingValue", Read(Coded).Notes.Single(), StringComparison.Ordinal);
        Assert.Equal(Two, Show(Read(Coded, new() { MissingValue = -999 })));
    }

    [Theory]
    [InlineData("x,y\n3,1\n4,9\n,\n5,7\n2,8\n")]
    [InlineData("x\n3\n\n4\n5\n")]
    [InlineData("run,x\n1,3\n1,4\n2,5\n2,2\n")]
    public void TheReaderOfOneTrajectoryNeverJoinsTwo(string text)
    {
        var error = Assert.Throws<InvalidInputException>(() => TrajectoryFile.ReadStream(Bytes(text), "the file"));
        Assert.Contains("TrajectorySet.Read", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1,0,0.5,0.2\n1,1,0.9,0.7\n1,2,0.1,0.4\n2,0,0.3,0.6\n2,1,0.8,0.1\n2,2,0.2,0.9\n", 2, "add TrajectoryFormat.Columns = \"3-4\"")]
    [InlineData("t,a,b,c\n0,0.5,0.2,0.1\n1,0.9,0.7,0.3\n", 2, "Pick 2 of the columns 2-4")]
    [InlineData("0.5,0,0.2\n0.9,1,0.7\n0.1,2,0.4\n0.3,3,0.6\n", 2, "add TrajectoryFormat.Columns = \"1,3\"")]
    public void AHintNeverPicksATimeOrALabel(string text, int dimension, string hint)
    {
        var error = Assert.Throws<DimensionMismatchException>(() => Read(text).ParseGroup($"S{dimension}"));
        Assert.Contains(hint, error.Message, StringComparison.Ordinal);
    }

    /// <summary>Interleaved runs with lost values are written out, and must come back as exactly the steps that are left.</summary>
    [SeededProperty(100)]
    public void EveryStepThatIsReadWasTaken(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int[] next = new int[1 + random.Next(4)];
        var text = new StringBuilder("c,x,y\n");
        HashSet<(int Run, int Step)> whole = [];
        for (int row = 0; row < 300; row++)
        {
            int run = random.Next(next.Length);
            bool isLost = random.Next(10) == 0;
            text.Append(CultureInfo.InvariantCulture, $"r{run},{run},{(isLost ? "NA" : $"{next[run]}")}\n");
            whole.UnionWith(isLost ? [] : [(run, next[run])]);
            next[run]++;
        }

        IEnumerable<string> expected = whole
            .Where(state => whole.Contains((state.Run, state.Step + 1)))
            .Select(state => $"{state.Run} {state.Step} to {state.Run} {state.Step + 1}");
        IEnumerable<string> read = Read(text.ToString(), new() { RunColumn = "c" }).Trajectories
            .SelectMany(run => run.States().Zip(run.States().Skip(1), (from, to) => $"{from[0]} {from[1]} to {to[0]} {to[1]}"));
        Assert.Equal(expected.Order(), read.Order());
    }

    [Fact]
    public void ManyLongRunsSurviveTheSharedStore()
    {
        const int Runs = 50;
        IEnumerable<string> rows = Enumerable.Range(0, 150_000).Select(row => $"{row % Runs},{row},{2 * row}\n");
        TrajectorySet data = Read("run,a,b\n" + string.Concat(rows));
        Assert.Equal(Runs, data.Trajectories.Count);
        Assert.All(data.Trajectories, (run, first) => Assert.Equal(
            Enumerable.Range(0, 3000).Select(step => 2.0 * (first + (Runs * step))),
            run.Approximations().Select(state => state[1].Real)));
    }

    [Fact]
    public void FilesAreMatchedByName()
    {
        using var files = new TestFiles();
        string first = files.Write("a.csv", "x,y\n3,1\n4,9\n");
        string swapped = files.Write("b.csv", "y,x\n7,5\n8,2\n");
        Assert.Equal(Two, Show(TrajectorySet.Read([first, swapped])));
        Assert.Equal("3 1|4 9 / 7 5|8 2", Show(TrajectorySet.Read([first, swapped], new() { MatchByPosition = true })));
        Assert.Throws<InvalidInputException>(() => TrajectorySet.Read([first, files.Write("c.csv", "y,z\n7,5\n8,2\n")]));
    }

    [Theory]
    [InlineData("a,b,c,hub", "hub,a\nhub,b\nhub,c\n")]
    [InlineData("A (V),B (V),C (V),Hub (V)", "hub,a\nhub,b\nhub,c\n")]
    [InlineData("a,b,c,New.York", "\"New York\",a\n\"New York\",b\n\"New York\",c\n")]
    [InlineData("x2,x4,x3,x1", "0 1\n0 2\n0 3\n")]
    [InlineData("n30,n20,n40,n10", "10 20\n10 30\n10 40\n")]
    public void ColumnsAreMatchedToVerticesByName(string header, string edges)
    {
        using var files = new TestFiles();
        string data = files.Write("star.csv", $"{header}\n{StarRows}");
        string graph = "graph:" + files.Write("star.edges", edges);
        JsonNode fit = Symid.Ask("identify", data, "--group", graph, "--features", "linear");
        Assert.Equal("unique", (string)fit["status"]!);
        Assert.Equal("""{"x1":"2","x4":"-1"}""", fit["equations"]![0]!.ToJsonString());
        Assert.Contains("4 vertices", fit["notes"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.DoesNotContain("the vertices are", fit["notes"]!.ToJsonString(), StringComparison.Ordinal);

        Symid found = Symid.Run("discover", data, "--candidate", graph, "--candidate", "S4", "--features", "linear");
        Assert.Contains("(order 6)", found.Out, StringComparison.Ordinal);
        Assert.Contains("by name", found.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a,b,c,centre\n1,2,5,3\n", "the column 'centre' is no vertex")]
    [InlineData("a,b,c,load,hub\n1,2,5,0,3\n", "Add TrajectoryFormat.Columns = \"1-3,5\"")]
    [InlineData("a,b,hub\n1,2,3\n", "no column is named for the vertex 'c'")]
    public void AColumnThatIsNoVertexIsNamed(string text, string message)
    {
        using var files = new TestFiles();
        string graph = "graph:" + files.Write("star.edges", "hub,a\nhub,b\nhub,c\n");
        Assert.Contains(message, Assert.ThrowsAny<InvalidInputException>(() => Read(text).ParseGroup(graph)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ASimulationOfShuffledVerticesIsMatchedAsItWasWritten()
    {
        using var files = new TestFiles();
        string[] problem = ["--group", "graph:" + files.Write("path.edges", "v2 v1\nv2 v3\n"), "--features", "linear"];
        string data = files.Write("run.csv", Symid.Run(["simulate", .. problem]).Out);
        Assert.Equal("unique", (string)Symid.Ask(["identify", data, .. problem])["status"]!);

        string wide = files.Write("wide.csv", "x1,x2,x3,x4\n" + StarRows);
        Assert.Contains("'x4' is no vertex", Symid.Run(["identify", wide, .. problem]).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void PositionServesWhereThereAreNoNames()
    {
        using var files = new TestFiles();
        string graph = "graph:" + files.Write("star.edges", "hub,a\nhub,b\nhub,c\n");
        TrajectorySet[] unnamed = [Read(StarRows), Read("x1,x2,x3,x4\n" + StarRows), Read("a,b,c,hub\n" + StarRows, new() { MatchByPosition = true })];
        foreach (FiniteGroup group in unnamed.Select(data => data.ParseGroup(graph)))
        {
            Assert.Equal("hub", group.CoordinateNames![0]);
            Assert.Contains("by position", group.Notes[^1], StringComparison.Ordinal);
        }

        Assert.Contains("4 vertices", Symid.Run("simulate", "--group", graph, "--features", "linear").Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("prey|hunter", "1, hunter, prey^2*x2", "1, x2, x1^2*x2")]
    [InlineData("x2|x1", "x1, x2^2", "x2, x1^2")]
    [InlineData("x0|x1", "x1, x0^2", "x2, x1^2")]
    [InlineData("i|E", "i^2, E(3)*E", "x1^2, E(3)*x2")]
    [InlineData("S|I", "S*I, I", "x1*x2, x2")]
    [InlineData("x (m)|wolves (100s)", "x, wolves (100s)^2, \"x (m)\"*wolves", "x1, x2^2, x1*x2")]
    [InlineData("a-b|höhe", "\"a-b\"*höhe", "x1*x2")]
    [InlineData("linear|poly", "linear; linear*poly", "linear; x1*x2")]
    public void FeaturesMayUseTheNames(string names, string text, string positional) =>
        Assert.Equal(FeatureNotation.Parse(positional, 2).ToPolynomials(), FeatureNotation.Parse([text], names.Split('|')).ToPolynomials());

    [Theory]
    [InlineData("prey|hunter", "prey*wolf", "'wolf' is no column")]
    [InlineData("x0|x1", "x1, x2", "'x2' is no column")]
    [InlineData("S|I", "S*i", "'i' is no column")]
    public void AFeatureWithAnotherNameIsRefused(string names, string text, string message) =>
        Assert.Contains(message, Assert.Throws<NotationException>(() => FeatureNotation.Parse([text], names.Split('|'))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData]
    [InlineData("--latex")]
    [InlineData("--numpy")]
    public void WithNoGroupTheEquationsComeWithTheirMeaning(params string[] form)
    {
        Symid run = Symid.RunWithInput("n\n8\n4\n2\n", ["identify", "-", "--features", "n", .. form]);
        Assert.Equal(0, run.Exit);
        Assert.Contains("next state", run.Out, StringComparison.Ordinal);
    }

    private static MemoryStream Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    private static TrajectorySet Read(string text, TrajectoryFormat? format = null) => TrajectorySet.Read(["-"], format, () => Bytes(text));

    private static string Show(TrajectorySet data) =>
        string.Join(" / ", data.Trajectories.Select(run => string.Join('|', run.States().Select(state => string.Join(' ', state)))));
}
