using System.Globalization;
using System.Text;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Notation;

public sealed class TrajectoryFileTests
{
    private const string Real = "1/2 -5/4|3 1/8|-15/2 100";
    private const string Complex = "1/2-15/2*E(4) -5/4+100*E(4)|3+3*E(4) 1/8+1/8*E(4)|-15/2+1/2*E(4) 100-5/4*E(4)";

    [Theory]
    [InlineData("0.5,-1.25\n3,0.125\n-7.5,100", "x1 x2", "")]
    [InlineData("\uFEFFx,y\r\n0.5,-1.25\r\n3,0.125\r\n-7.5,100\r\n\r\n", "x y", "")]
    [InlineData("x, y\r0.5, -1.25\r+3., .125\r\u22127.5, 1E2\r", "x y", "")]
    [InlineData("x;y\n0,5;-1,25\n3;0,125\n-7,5;1,0E+02\n;\n", "x y", "")]
    [InlineData("sep=;\nx;y\n0,5;-1,25\n3;0,125\n-7,5;100\n", "x y", "")]
    [InlineData("0,5 -1,25\n3 0,125\n-7,5 100\n", "x1 x2", "")]
    [InlineData("0,5\t-1,25\t\n3\t0,125\t\n-7,5\t100\t\n", "x1 x2", "column 3 is empty")]
    [InlineData("x,site,y\n0.5,Lake 1,-1.25\n3,Lake 1,0.125\n-7.5,Lake 1,100\n", "x y", "holds words")]
    [InlineData("x,y\n\"0,5\",\"-1,25\"\n3,\"0,125\"\n\"-7,5\",100\n", "x y", "")]
    [InlineData("% saved\n   5.0D-01  -1.25d0\n   3 \t 1/8 # second\n  -15/2 100\n", "x1 x2", "")]
    [InlineData("# x,y\n0.5,-1.25\n3,0.125\n-7.5,100\n", "x y", "")]
    [InlineData("# t, x, y\n0 0.5 -1.25\n1 3 0.125\n2 -7.5 100\n", "x y", "'t'")]
    [InlineData("# time series\n0.5 -1.25\n3 0.125\n-7.5 100\n", "time series", "")]
    [InlineData(",x,y\n0,0.5,-1.25\n1,3,0.125\n2,-7.5,100\n", "x y", "column 1 (unnamed)")]
    [InlineData(",0,1\n0,0.5,-1.25\n1,3,0.125\n2,-7.5,100\n", "x1 x2", "column 1 (unnamed)")]
    [InlineData("0,1\n0.5,-1.25\n3.0,0.125\n-7.5,100.0\n", "x1 x2", "TrajectoryFormat.HasHeader = false")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",0.5,-1.25\n\"2\",3,0.125\n\"3\",-7.5,100\n", "V1 V2", "column 1")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 0.5 -1.25\n\"2\" 3 0.125\n\"3\" -7.5 100\n", "V1 V2", "column 1")]
    [InlineData("V1\tV2\na\t0.5\t-1.25\nb\t3\t0.125\nc\t-7.5\t100\n", "V1 V2", "column 1")]
    [InlineData("x,Time (s),y\n0.5,0,-1.25\n3,0.1,0.125\n-7.5,0.3,100\n", "x y", "equal steps at line 4")]
    [InlineData("date,S,I\n2020-01-01 10:00,0.5,-1.25\n2020-01-02 10:00,3,0.125\n2020-01-03 10:00,-7.5,100\n", "S I", "'date'")]
    [InlineData("n,T,N\n1,0.5,-1.25\n2,3,0.125\n3,-7.5,100\n", "T N", "'n'")]
    [InlineData("T,N\n0.5,-1.25\n3,0.125\n-7.5,100\n", "T N", "")]
    [InlineData("Run 3, 2024\n\nx,y\n[m],[m/s]\n0.5,-1.25\n3,0.125\n-7.5,100\n", "x y", "units")]
    [InlineData("Lorenz 96 on a ring\n0.5 -1.25\n3 0.125\n-7.5 100\n", "x1 x2", "title")]
    [InlineData(",Results,,\n,,,\n,x,y,\n,0.5,-1.25,\n,3,0.125,\n,-7.5,100,\n", "x y", "column 1 is empty")]
    [InlineData("0.5,-1.25\n\n3,0.125\n# pause\n-7.5,100\n", "x1 x2", "follows every row")]
    [InlineData("1.5,\n0.5,-1.25\n3,0.125\n-7.5,100\n", "x1 x2", "line 1, column 2: the value is missing")]
    [InlineData("NA,NA\n0.5,-1.25\n3,0.125\n-7.5,100\n", "x1 x2", "line 1, column 1: the value is missing")]
    [InlineData("#N/A,1\n0.5,-1.25\n3,0.125\n-7.5,100\n", "x1 x2", "line 1, column 1: the value is missing")]
    [InlineData("x,x\n0.5,-1.25\n3,0.125\n-7.5,100\n", "x1 x2", "repeated")]
    public void ReadsWhatProgramsSave(string text, string names, string note)
    {
        Trajectory read = Read(text);
        Assert.Equal((Real, names), (Show(read), string.Join(' ', read.Names)));
        Assert.Contains(note, string.Join(' ', read.Notes), StringComparison.Ordinal);
        Assert.Equal(note.Length == 0, read.Notes.Count == 0);
    }

    [Theory]
    [InlineData("x\n0.5\n0.25", "1/2|1/4", false)]
    [InlineData("A logistic map\nx\n0.5\n0.25", "1/2|1/4", false)]
    [InlineData("Run 2024\nx,y\n3,14\n5,2", "3 14|5 2", true)]
    [InlineData("Logistic map, r = 3.9\n0.5\n0.25", "1/2|1/4", false)]
    [InlineData("t\n1\n2\n3", "1|2|3", true)]
    [InlineData("0,1\n1,1\n1,2", "0 1|1 1|1 2", true)]
    [InlineData("123456789012345678901234567890123,-1/3", "123456789012345678901234567890123 -1/3", true)]
    [InlineData("0.12345678901234567890123456789012345", "2469135780246913578024691357802469/20000000000000000000000000000000000", false)]
    [InlineData("E(5)+E(5)^4,Sqrt(-4)\n1+2i,1/2-3/4*I", "E(5)+E(5)^4 2*E(4)|1+2*E(4) 1/2-3/4*E(4)", true)]
    [InlineData("   1.5000 + 2.0000i   0.0000 - 1.0000i\n (1e+00+-2e-01j) 2j", "3/2+2*E(4) -E(4)|1-1/5*E(4) 2*E(4)", false)]
    [InlineData("1.234,5;2\n1'000;0,5", "2469/2 2|1000 1/2", false)]
    [InlineData("\"1,234.5\",2", "2469/2 2", false)]
    public void ReadsEachNumberAsItIsSpelled(string text, string states, bool isExact) => Assert.Equal((states, isExact), (Show(Read(text)), Read(text).IsExact));

    [Theory]
    [InlineData("", "no states")]
    [InlineData("x,y\n", "no numbers")]
    [InlineData("1.5,2.5\n3.5,NaN\n", "line 2, column 2: the value is missing")]
    [InlineData("x,y\n1.5,\n3.5,\n", "line 2, column 2: the value is missing")]
    [InlineData("x\n1.5\n\"\"\n2.5\n", "line 3 has no values")]
    [InlineData("1.5,1\n#DIV/0!,1\n4,5\n", "line 2, column 1")]
    [InlineData("1.5x,2.5\n3.5,1\n4,5\n", "line 1, column 1: '1.5x' is not a number")]
    [InlineData("abc,2.5\n3.5,1\n4,5\n", "line 1, column 1")]
    [InlineData("O.125\n0.5\n0.25\n", "line 1, column 1")]
    [InlineData("x\nabc\n0.5\n0.25\n", "line 2, column 1")]
    [InlineData("1.5;2.5\n3.5,1\n4.5,5\n6.5,7\n", "line 1")]
    [InlineData("1.5 2.5\n3.5 1 2\n4 5 6\n", "line 1, column 3")]
    [InlineData("1.5,2.5\n3.5,1\n4,5,6\n", "line 3, column 3")]
    [InlineData("x,y\n1.5,2.5\nx,y\n3.5,1\n", "repeated header")]
    [InlineData("1.5,2.5\n3.5,1\nmean,1.75\n", "line 3, column 1")]
    [InlineData("2020-01-05,1.5\n2020-01-06,2.5\n", "TrajectoryFormat.Columns")]
    [InlineData("1/5/2020,1.5\n1/6/2020,2.5\n", "TrajectoryFormat.Columns")]
    [InlineData("1.5,1.0-100\n2.5,1\n", "line 1, column 2")]
    [InlineData("1.5,(2.5)\n2.5,1/0\n", "line 1, column 2")]
    [InlineData("1,5;2\n2.5;1\n", "TrajectoryFormat.DecimalMark")]
    [InlineData("1,234\t5\n12,500\t6\n", "TrajectoryFormat.DecimalMark")]
    [InlineData("x\n0,5\n0,25\n", "TrajectoryFormat.DecimalMark = ','")]
    [InlineData("0,5\n0,025\n", "TrajectoryFormat.DecimalMark = ','")]
    [InlineData("0,1,2\n5,6,7\n", "TrajectoryFormat.HasHeader = false")]
    [InlineData("PK\u0003\u0004abc", ".xlsx")]
    [InlineData("1.5,2\n3\0,4", "NUL")]
    public void NamesTheCauseAndThePlace(string text, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<InvalidInputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void OptionsSettleWhatIsAmbiguous()
    {
        Assert.Equal("1/2|1/40", Show(Read("0,5\n0,025\n", new() { DecimalMark = ',' })));
        Assert.Equal("0 5|0 25", Show(Read("0,5\n0,025\n", new() { Delimiter = ',' })));
        Assert.Equal("1234 5", Show(Read("1,234\t5\n", new() { DecimalMark = '.' })));
        Assert.Equal("5 6 7", Show(Read("0,1,2\n5,6,7\n", new() { HasHeader = true })));
        Assert.Equal("0 1 2|5 6 7", Show(Read("0,1,2\n5,6,7\n", new() { HasHeader = false })));
        Assert.Equal("5 -6", Show(Read("12\n3 4\n5 -6\n", new() { SkipLines = 2 })));
        Assert.Equal("3 1", Show(Read("t,label,y\n1,a b,3\n", new() { Columns = "Y,t" })));
        Assert.Equal("2 3", Show(Read("NaN 2 3\n", new() { Columns = "2-" })));
        Assert.Equal(Real, Show(Read("t,0,1,2\nx,0.5,3,-7.5\ny,-1.25,0.125,100\n", new() { Transpose = true })));
        Assert.Contains("line 2, column 3", Read("1 2 3\n4 5 NaN\n", new() { Transpose = true }).Notes[0], StringComparison.Ordinal);
        Assert.All(["0", "1-4", "2-1", "1,1", "z", "", "99999999999"], columns => Assert.Throws<InvalidInputException>(() => Read("x y\n1 2\n", new() { Columns = columns })));
        Assert.Contains("TrajectoryFormat.Columns = \"2-3\"", Read("0 5 1\n1 3 1\n2 8 1\n3 1 1\n").Notes.Single(), StringComparison.Ordinal);
        Assert.Contains("TrajectoryFormat.Columns = \"2-3\"", TrajectoryFile.ExplainShape(Read("0 5 1\n"), 2), StringComparison.Ordinal);
        Assert.Contains("TrajectoryFormat.Transpose = true", TrajectoryFile.ExplainShape(Read("1 2 3 4\n5 6 7 8\n"), 2), StringComparison.Ordinal);
        Assert.Throws<LimitExceededException>(() => Read("1e999999999999"));
    }

    [Fact]
    public void TheCommandLineNamesTheOptionThatSettlesTheShape()
    {
        using var files = new TestFiles();
        string[] problem = ["--group", "S2", "--features", "linear"];
        string Refusal(params string[] data) => Symid.RunWithInput("1 2 4 8\n3 6 12 24\n", ["identify", .. data, .. problem]) is { Exit: 2 } run ? run.Error : "";
        Assert.Contains("--transpose", Refusal("-"), StringComparison.Ordinal);
        Assert.Contains("twice", Refusal("-", "-"), StringComparison.Ordinal);
        Assert.Contains("--columns 2-3", Refusal(files.Write("wide.csv", "0,1,-3\n1,2,-6\n")), StringComparison.Ordinal);
        Assert.Contains("--by-position", Refusal(files.Write("a.csv", "x,y\n1,3\n2,6\n"), files.Write("b.csv", "y,z\n3,1\n6,2\n")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void ReadsEncodings(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        Trajectory read = Read([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Höhe\ty\r\n0.5\t-1.25\r\n3\t0.125\r\n-7.5\t100\r\n")]);
        Assert.Equal((Real, "Höhe"), (Show(read), read.Names[0]));
        Assert.Equal(name == "latin1", read.Notes.Any(note => note.Contains("TrajectoryFormat.Encoding", StringComparison.Ordinal)));
    }

    [Fact]
    public void KeepsWhatTheSpellingSays()
    {
        TrajectoryCursor cursor = Read("# data\n\n-0.01250 1.20e5 5000 0.000 2/4\n").Open();
        Assert.True(cursor.MoveNext());
        Assert.Equal(3, cursor.Line);
        Assert.Equal(
            [(Spelling.Decimal, 4, -5, -0.0125), (Spelling.Decimal, 3, 3, 120000), (Spelling.Integer, 4, 0, 5000), (Spelling.Decimal, 0, -3, 0), (Spelling.Exact, 0, 0, 0.5)],
            cursor.State.ToArray().Select(datum => (datum.Real.Spelling, datum.Real.Digits, datum.Real.Place, datum.Real.Approximation)));
    }

    /// <summary>The files were written by NumPy, with make.py beside them.</summary>
    [Theory]
    [InlineData("real-f8.npy", Real)]
    [InlineData("real-f8-big-v2.npy", Real)]
    [InlineData("real-f4-fortran-v3.npy", Real)]
    [InlineData("real-f2.npy", Real)]
    [InlineData("real-savetxt.txt", Real)]
    [InlineData("transposed.npy", Real)]
    [InlineData("transposed-fortran.npy", Real)]
    [InlineData("whole-i1.npy", "1 -2|-128 4|127 6")]
    [InlineData("whole-i4-big.npy", "1 -2|-128 4|127 6")]
    [InlineData("whole-i8.npy", "1 -2|-128 4|127 6")]
    [InlineData("column-u8.npy", "18446744073709551615|0")]
    [InlineData("complex-c16.npy", Complex)]
    [InlineData("complex-c8-big.npy", Complex)]
    [InlineData("complex-savetxt.txt", Complex)]
    [InlineData("complex-savetxt.csv", Complex)]
    public void ReadsNumPyFiles(string name, string states) =>
        Assert.Equal(states, Show(TrajectoryFile.Read(TestFiles.Fixture($"trajectories/{name}"), new() { Transpose = name.StartsWith("transposed", StringComparison.Ordinal) })));

    [Theory]
    [InlineData("nan.npy", "row 2, column 2")]
    [InlineData("cube.npy", "(2, 2, 2)")]
    [InlineData("records.npy", "records")]
    [InlineData("strings.npy", "U1")]
    public void RefusesOtherArrays(string name, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<InvalidInputException>(() => TrajectoryFile.Read(TestFiles.Fixture($"trajectories/{name}"))).Message, StringComparison.Ordinal);

    [Fact]
    public void ALongFileSurvivesTheSpool()
    {
        var random = new RandomSource(1);
        double[][] rows = [.. Enumerable.Range(0, 20_000).Select(_ => Enumerable.Range(0, 4).Select(_ => Math.ScaleB(random.NextDouble() - 0.5, random.Next(80) - 40)).ToArray())];
        Trajectory read = Read(string.Join("\r\n", rows.Select(row => string.Join(' ', row.Select((x, i) => x.ToString(i == 0 ? "R" : $"e{15 + (2 * i)}", CultureInfo.InvariantCulture))))));
        Parallel.For(0, 2, _ => Assert.True(rows.SelectMany(row => row).SequenceEqual(read.Approximations().SelectMany(row => row).Select(z => z.Real))));
        Assert.Empty(read.Notes);
    }

    [SeededProperty(200)]
    public void ReadsBackWhatItWrites(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        Cyclotomic Number() => Cyclotomic.Fraction(random.Next(BigInteger.One << random.Next(200)) - 9, 1 + random.Next(3)) * Cyclotomic.RootOfUnity(1 + random.Next(6), random.Next(6));
        string[] names = ["=1+1", "a,\"b\"", "-x", "höhe 1"];
        var written = Trajectory.FromExact([.. Enumerable.Range(0, 1 + random.Next(4)).Select(_ => names.Select(_ => Number()).ToArray())], names);
        using var csv = new StringWriter();
        TrajectoryNotation.WriteCsv(written, csv);
        Assert.StartsWith("\"'=1+1\",", csv.ToString(), StringComparison.Ordinal);
        Assert.Equal(Show(written), Show(Read(csv.ToString())));
        Assert.Equal(names, Read(csv.ToString()).Names);
    }

    [SeededProperty(500)]
    public void ADamagedCellIsNeverPassedOver(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        (int width, int height, char delimiter) = (1 + random.Next(4), 3 + random.Next(3), ",;\t "[random.Next(4)]);
        string[][] rows = [.. Enumerable.Range(0, height).Select(_ => Enumerable.Range(0, width).Select(_ => $"{random.Next(20) - 9}.{1000 + random.Next(9000)}").ToArray())];
        (int row, int column) = (random.Next(2), random.Next(width));
        rows[row][column] = random.Next(4) == 0 ? "NaN" : rows[row][column].Insert(random.Next(6), "xO?_$"[random.Next(5)].ToString());
        string header = random.Next(2) == 0 ? "" : string.Join(delimiter, Enumerable.Range(0, width).Select(i => $"u{i}")) + "\n";
        string text = header + string.Join('\n', rows.Select(cells => string.Join(delimiter, cells)));

        // A missing value that leaves one trajectory gets a note, and anything else an error.
        bool leavesOne = rows[row][column] == "NaN" && row == 0;
        string message = leavesOne ? Read(text).Notes[0] : Assert.ThrowsAny<InvalidInputException>(() => Read(text)).Message;
        Assert.Contains($"line {row + (header.Length == 0 ? 1 : 2)}, column {column + 1}", message, StringComparison.Ordinal);
    }

    [SeededProperty(4000)]
    public void AnyBytesGiveATrajectoryOrATypedError(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        string[] pieces = ["\n", "\n", "\n", ",", ",", ";", "\t", " ", "\"", "'", "0", "1", "2", "1.5", "-", "+", "e", "i", "/", "#", "t", "x", "NaN", "E(3)", "(", ")", "[", "]", "sep=", "\r", "."];
        byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, random.Next(25)).Select(_ => pieces[random.Next(pieces.Length)])));
        if (random.Next(5) == 0)
        {
            bytes = File.ReadAllBytes(TestFiles.Fixture("trajectories/real-f4-fortran-v3.npy"));
            bytes[random.Next(80)] = (byte)random.Next(128);
            bytes = bytes[..^random.Next(2)];
        }

        var format = new TrajectoryFormat { Transpose = random.Next(4) == 0, HasHeader = random.Next(4) switch { 0 => true, 1 => false, _ => null }, Columns = random.Next(6) == 0 ? "2" : null };
        Exception? error = Record.Exception(() => Assert.NotEmpty(Show(Read(bytes, format))));
        Assert.True(error is null or ExactSymIdException, $"{Encoding.UTF8.GetString(bytes)}\n{format}\n{error}");
    }

    private static Trajectory Read(string text, TrajectoryFormat? format = null) => Read(Encoding.UTF8.GetBytes(text), format);

    private static Trajectory Read(byte[] bytes, TrajectoryFormat? format = null) => TrajectoryFile.ReadStream(new MemoryStream(bytes), "the file", format);

    private static string Show(Trajectory trajectory) => string.Join('|', trajectory.States().Select(state => string.Join(' ', state)));
}
