using System.IO.Compression;
using System.Text.Json.Nodes;
using ExactSymId.Formats;
using ExactSymId.Notation;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Notation;

/// <summary>The files are written by the tools of each format, and their values stand in Fixtures/formats/make.py.</summary>
public sealed class DataFormatTests
{
    private const string Real = "3/2 -2|1/4 4|3 1/2";
    private const string Whole = "1 -2|-128 4|127 6";
    private const string Trials = "0 1 4|9 16 25|36 49 64|81 100 121; 144 169 196|225 256 289|324 361 400|441 484 529";
    private const string Gaps = "1 2|3 4; 6 7|8 9; 11 12|13 14";
    private const string Dated = "1/2|3/2|5/2|7/2; 9/2|11/2";

    public static TheoryData<string> WholeFiles =>
        ["one.npz", "table.csv.gz", "table.zip", "latest.h5", "trials.npy", "v6.mat", "v7.mat", "v73.mat", "book.xlsx", "book.xls"];

    [Theory]
    [InlineData("table.csv.gz", null, Real)]
    [InlineData("table.zip", null, Real)]
    [InlineData("trials.npy", null, Trials)]
    [InlineData("trials-fortran.npy", null, Trials)]
    [InlineData("one.npz", null, Real)]
    [InlineData("several.npz", "X", Real)]
    [InlineData("several.npz", "t,x,y", Real)]
    [InlineData("several.npz", "time,trials", Trials)]
    [InlineData("latest.h5", null, Real)]
    [InlineData("several.h5", "/run/X", Real)]
    [InlineData("several.h5", "t,X", Real)]
    [InlineData("several.h5", "chunked", Real)]
    [InlineData("several.h5", "big", Real)]
    [InlineData("several.h5", "half", Real)]
    [InlineData("several.h5", "records", Real)]
    [InlineData("several.h5", "whole", Whole)]
    [InlineData("several.h5", "bigWhole", Whole)]
    [InlineData("several.h5", "truth", "1 0|0 1|1 0")]
    [InlineData("several.h5", "trials", Trials)]
    [InlineData("pandas.h5", "frame", "3/2 1 -2|1/4 -128 4|3 127 1/2")]
    [InlineData("pandas.h5", "joined", "3/2 1 -2|1/4 -128 4|3 127 1/2; 3/2 1 -2|1/4 -128 4|3 127 1/2")]
    [InlineData("pandas.h5", "dated", Real)]
    [InlineData("pandas.h5", "series", "3/2|1/4|3")]
    [InlineData("book.xlsx", "plain", Real)]
    [InlineData("book.xlsx", "gaps", Gaps)]
    [InlineData("book.xlsx", "dated", Dated)]
    [InlineData("book.xls", "plain", Real)]
    [InlineData("book.xls", "gaps", Gaps)]
    [InlineData("book.xls", "dated", Dated)]
    public void ReadsTheValuesThatWereSaved(string file, string? variable, string states) => Assert.Equal(states, Show(Read(file, variable)));

    [Theory]
    [InlineData("v6.mat")]
    [InlineData("v7.mat")]
    [InlineData("v73.mat")]
    public void EveryVersionOfMatlabGivesTheSameArrays(string file)
    {
        Assert.All(["X", "t,X", "s.x,s.y", "c{2}"], variable => Assert.Equal(Real, Show(Read(file, variable))));
        Assert.Equal(["x", "y"], Read(file, "s.x,s.y").Names);
        Assert.Equal(Whole, Show(Read(file, "whole")));
        Assert.Equal(Trials, Show(Read(file, "trials")));
        Assert.Contains("'X' (3, 2)", Refusal(file, null), StringComparison.Ordinal);
        Assert.Throws<InvalidInputException>(() => Read(file, "none"));
        Assert.Throws<InvalidInputException>(() => Read(file, "title"));
    }

    [Theory]
    [InlineData("several.npz", "Z")]
    [InlineData("several.h5", "Z")]
    [InlineData("several.h5", "bigZ")]
    [InlineData("v7.mat", "Z")]
    [InlineData("v73.mat", "Z")]
    public void ReadsComplexNumbers(string file, string variable)
    {
        Complex[] saved = [new(1.5, 3), new(-2, 0.5), new(0.25, 0.25), new(4, 4), new(3, 1.5), new(0.5, -2)];
        Assert.Equal(saved, Read(file, variable).Trajectories[0].Approximations().SelectMany(state => state));
    }

    /// <summary>These data are off by 10⁻⁸ to 10⁻⁶, so no system would fit them if they passed for doubles.</summary>
    [Theory]
    [InlineData("rounded.npy", null)]
    [InlineData("v7.mat", "rounded")]
    [InlineData("book.xlsx", "rounded")]
    [InlineData("book.xls", "rounded")]
    [InlineData("several.npz", "single")]
    [InlineData("several.npz", "widened")]
    [InlineData("several.h5", "single")]
    [InlineData("v7.mat", "single")]
    [InlineData("v73.mat", "single")]
    public void AFitKnowsHowPreciseTheNumbersAre(string file, string? variable)
    {
        string[] choice = variable is null ? [] : ["--variable", variable];
        JsonNode fit = Symid.Ask(["identify", PathOf(file), "--features", "linear", .. choice]);
        Assert.Equal("unique", (string?)fit["status"]);
    }

    [Fact]
    public void IntegersBesideDoublesAreNotTakenToBeRounded()
    {
        // The counts 1, -128, 127 beside 1.5, 0.25, 3 would leave every coefficient uncertain by about 1.
        string text = Symid.Run("identify", PathOf("several.npz"), "--variable", "counts,x", "--features", "linear").Out;
        Assert.Contains("x' = ", text, StringComparison.Ordinal);
        Assert.DoesNotContain("significant digits", text, StringComparison.Ordinal);
    }

    [Fact]
    public void ArraysSideBySideMayBeStatesAndVelocities()
    {
        TrajectorySet read = Read("several.npz", DataFormats.All with { Variable = "time,trials,rates", VelocityColumns = "5-7" });
        Assert.Equal(2, read.Trajectories.Count);
        Assert.StartsWith("0 1 4 0 -2 -8|9 16 25 -18 -32 -50|", Show(read), StringComparison.Ordinal);
    }

    [Fact]
    public void TheUserChoosesTheAxes()
    {
        TrajectorySet swapped = TrajectorySet.Read([PathOf("trials.npy")], new() { Axes = "time,trial,coordinate" });
        Assert.StartsWith("0 1 4|144 169 196; 9 16 25|225 256 289; ", Show(swapped), StringComparison.Ordinal);
        Assert.Contains("4 trials of 2 times and 3 coordinates", swapped.Notes[0], StringComparison.Ordinal);
        Assert.Equal("3/2|-2; 1/4|4; 3|1/2", Show(Read("one.npz", DataFormats.All with { Axes = "trial,time" })));
        Assert.Equal(Real, Show(Read("several.npz", DataFormats.All with { Variable = "t,Y", Transpose = true })));
        Assert.Throws<InvalidInputException>(() => Read("trials.npy", new TrajectoryFormat { Axes = "time,time,trial" }));
        Assert.Throws<InvalidInputException>(() => Read("trials.npy", new TrajectoryFormat { Transpose = true }));
    }

    [Fact]
    public void TrialsAreNeverJoined()
    {
        TrajectorySet read = Read("trials.npy", new TrajectoryFormat { Consecutive = true, Columns = "3-" });
        Assert.Equal("4|25|64|121; 196|289|400|529", Show(read));
    }

    [Fact]
    public void ANoteSaysWhatWasRead() =>
        Assert.EndsWith("'X' (3, 2) was read, and not 'dt' ().", Read("one.npz", variable: null).Notes[0], StringComparison.Ordinal);

    [Theory]
    [InlineData("several.npz", null, "'trials' (2, 4, 3)")]
    [InlineData("several.npz", "absent", "nothing named 'absent'")]
    [InlineData("several.npz", "t,Y", "TrajectoryFormat.Transpose")]
    [InlineData("several.npz", "words", "U1")]
    [InlineData("several.h5", "lzf", "filter")]
    [InlineData("pandas.h5", "table", "format='fixed'")]
    [InlineData("v6.mat", "sparse", "sparse matrix")]
    [InlineData("book.xlsx", null, "'plain' (a sheet of 6 rows and 2 columns)")]
    [InlineData("book.xlsx", "mistyped", "line 3, column 1")]
    [InlineData("book.xls", "plain,gaps", "one name")]
    [InlineData("table.csv.gz", "x", "TrajectoryFormat.Columns")]
    public void RefusesWithTheCause(string file, string? variable, string message) =>
        Assert.Contains(message, Refusal(file, variable), StringComparison.Ordinal);

    [Fact]
    public void TheLibraryAloneNamesThePackage()
    {
        var error = Assert.Throws<InvalidInputException>(() => TrajectoryFile.Read(PathOf("v7.mat")));
        Assert.Contains("ExactSymId.Formats", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void SmallFilesThatStandForHugeOnesMeetALimit()
    {
        Assert.Throws<LimitExceededException>(() => Read("several.h5", "huge"));
        Assert.Throws<LimitExceededException>(() => Read("loop.h5", variable: null));
        Assert.Throws<LimitExceededException>(() => PackedBytes.Gunzip(new MemoryStream(Gzip(new byte[100_000])), "zeros", limit: 10_000));
    }

    [Fact]
    public void AnyFormatMayBeGzipped()
    {
        var packed = new MemoryStream(Gzip(File.ReadAllBytes(PathOf("v73.mat"))));
        Assert.Equal(3, TrajectoryFile.ReadStream(packed, "the file", DataFormats.All with { Variable = "X" }).Count);
        Assert.Equal(8, GroupNotation.Parse($"graph:{PathOf("ring.edges.gz")}").Order);
    }

    [Theory]
    [MemberData(nameof(WholeFiles))]
    public void AFileThatIsCutShortIsBadInput(string file)
    {
        using var files = new TestFiles();
        byte[] bytes = File.ReadAllBytes(PathOf(file));
        string[] choice = VariableOf(file) is { } variable ? ["--variable", variable] : [];
        foreach (int length in new[] { 12, bytes.Length / 3, bytes.Length - 9 })
        {
            File.WriteAllBytes(files.PathOf(file), bytes[..length]);
            Symid run = Symid.Run(["identify", files.PathOf(file), "--features", "linear", .. choice]);
            Assert.True(run.Exit == 2, $"{length} bytes: {run}");
        }
    }

    [Theory]
    [MemberData(nameof(WholeFiles))]
    public void AChangedByteGivesATypedErrorOrElseAReading(string file)
    {
        bool hasChecksum = Path.GetExtension(file) is ".npz" or ".gz" or ".zip" or ".xlsx";
        TrajectoryFormat format = DataFormats.All with { Variable = VariableOf(file) };
        string whole = Show(Read(file, format));
        using var files = new TestFiles();
        byte[] bytes = File.ReadAllBytes(PathOf(file));
        for (int place = 0; place < bytes.Length; place += 1 + (bytes.Length / 40))
        {
            byte[] changed = [.. bytes];
            changed[place] ^= 0x11;
            File.WriteAllBytes(files.PathOf(file), changed);
            string? read = null;
            Exception? error = Record.Exception(() => read = Show(TrajectorySet.Read([files.PathOf(file)], format)));
            Assert.True(error is ExactSymIdException || (error is null && (read == whole || !hasChecksum)), $"byte {place}: {read} {error}");
        }
    }

    private static string? VariableOf(string file) => Path.GetExtension(file) switch
    {
        ".mat" => "X",
        ".xls" or ".xlsx" => "plain",
        _ => null,
    };

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionMode.Compress))
        {
            packing.Write(bytes);
        }

        return packed.ToArray();
    }

    private static string PathOf(string file) => TestFiles.Fixture($"formats/{file}");

    private static TrajectorySet Read(string file, string? variable) => Read(file, DataFormats.All with { Variable = variable });

    private static TrajectorySet Read(string file, TrajectoryFormat format) => TrajectorySet.Read([PathOf(file)], format);

    private static string Refusal(string file, string? variable) => Assert.Throws<InvalidInputException>(() => Read(file, variable)).Message;

    private static string Show(TrajectorySet data) =>
        string.Join("; ", data.Trajectories.Select(run => string.Join('|', run.States().Select(state => string.Join(' ', state)))));
}
