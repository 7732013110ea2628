using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.LinearAlgebra;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using ExactSymId.Tests.Systems;
using FsCheck;

namespace ExactSymId.Tests.Discovery;

/// <summary>Lie groups as candidates and as ambient groups, against planted answers.</summary>
public sealed class LieDiscoveryTests : IDisposable
{
    private const string QuarterTurn = "[[0,-1],[1,0]]";

    private readonly TestFiles files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void GeneratorsThatAFunctionKeepsFromTheSearchAreNotRuledOut()
    {
        // The system turns and shrinks the plane, so its algebra has dimension 2. The sines, which it does not use, allow no generator.
        string[] data = [SpiralVelocities(), "--velocity-columns", "3-4", "--tolerance", "1e-9"];
        JsonNode answer = Symid.Ask(["discover", .. data, "--features", "x1, x2, sin(x1), sin(x2)", "--within", "GL(2)"]);
        Assert.Equal("ambiguous bounded 0 4", $"{answer["status"]} {answer["standing"]} {answer["lieDimension"]} {answer["maxLieDimension"]}");
    }

    [Fact]
    public void NoCertificateIsWrittenForAnAlgebraThatItCouldNotName()
    {
        string[] search = ["discover", SpiralVelocities(), "--velocity-columns", "3-4", "--features", "x1, x2, x1^2", "--within", "GL(2)"];
        Assert.Equal(2, (int)Symid.Ask(search)["lieDimension"]!);
        Assert.Contains("no certificate can name it", Symid.Run([.. search, "--certificate", files.PathOf("c.json")]).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AGroupWithAMirrorIsPreferredToTheRotationsHoweverThoseAreWritten()
    {
        string shrinking = files.Write("shrinking.csv", "4,8,-12\n2,4,-6\n");
        string text = Symid.Run("discover", shrinking, "--features", "linear", "--candidate", "join(SO(2) x trivial(1), C3)", "--candidate", "O(3)").Out;
        Assert.Contains("Group: O(3)", text, StringComparison.Ordinal);
    }

    [SeededProperty(15)]
    public void APlantedAlgebraIsFoundAfterARandomChangeOfBasis(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        LieGroup planted = LieGroup.FromAlgebra(LieCases.Any(random).LieGenerators);
        int size = planted.Dimension;
        ExactMatrix change = RandomProblems.InvertibleMatrix(size, random);
        FeatureMap features = FeatureMap.UpToDegree(size, size > 4 ? 2 : 3);
        var basis = EquivariantBasis.Compute(SystemClass.Of(features, planted));
        IReadOnlyList<Polynomial> system = basis.Combine([.. Enumerable.Range(0, basis.Count).Select(_ => (Cyclotomic)(1 + random.Next(50)))]);

        SymmetryAlgebra FoundIn(ExactMatrix coordinates)
        {
            ExactMatrix inverse = coordinates.Inverse();
            Trajectory OneStep()
            {
                Cyclotomic[] start = [.. Enumerable.Range(0, size).Select(_ => (Cyclotomic)(random.Next(201) - 100))];
                return Trajectory.FromExact([inverse.Apply(start), inverse.Apply([.. system.Select(equation => equation.Evaluate(start))])]);
            }

            Trajectory[] data = [.. Enumerable.Range(0, (int)features.Count + 3).Select(_ => OneStep())];
            return SymmetryDiscovery.Within(data, LieGroup.GeneralLinear(size), SystemClass.Of(features)).Algebra!;
        }

        // A low degree may give the system more symmetry than was planted, but the same in every basis.
        SymmetryAlgebra straight = FoundIn(ExactMatrix.Identity(size));
        SymmetryAlgebra skewed = FoundIn(change);
        Assert.Equal((straight.Dimension, Standing.Proved), (skewed.Dimension, skewed.Standing));
        LieGroup expected = LieGroup.FromAlgebra([.. straight.Generators, .. planted.LieGenerators]).InBasis(change);
        Assert.Equal(skewed.Dimension, LieGroup.FromAlgebra([.. skewed.Generators, .. expected.LieGenerators]).LieDimension);
    }

    [Theory]
    [InlineData(0.0, "proved", "so(2)")]
    [InlineData(0.4, "proved", "so(2)")]
    [InlineData(Math.PI / 7, "estimated", null)]
    public void FindsARotationInRoundedAndShearedData(double shear, string standing, string? name)
    {
        string data = Steps(2, 30, y => Spiral(y[0] + (shear * y[1]), y[1]) is var x ? [x[0] - (shear * x[1]), x[1]] : []);
        JsonNode answer = Discover(data, "-f", "poly:3", "--within", "GL(2)");
        Assert.Equal(("found", standing, name), ((string)answer["status"]!, (string)answer["standing"]!, (string?)answer["name"]));
        Assert.Equal((1, 1, "infinite"), ((int)answer["lieDimension"]!, (int)answer["maxLieDimension"]!, (string)answer["order"]!));

        // The rotation in these coordinates is a multiple of [[−s, −1 − s²], [1, s]].
        double[][] generator = JsonSerializer.Deserialize<double[][]>((string)answer["lieGenerators"]![0]!)!;
        Assert.Equal(shear, generator[1][1] / generator[1][0], 1e-8);
        Assert.Equal(-1 - (shear * shear), generator[0][1] / generator[1][0], 1e-8);
        if (answer["group"] is { } group)
        {
            Assert.Equal("unique", (string)Symid.Ask("identify", data, "--run-column", "run", "-f", "poly:3", "--group", (string)group!)["status"]!);
        }
    }

    [Fact]
    public void ASlightlyBrokenRotationLeavesDimensionZero()
    {
        string data = Steps(2, 30, x => Spiral(x[0], x[1]) is var next ? [next[0] + (1e-7 * x[0] * x[0]), next[1]] : []);
        JsonNode answer = Discover(data, "-f", "poly:3", "--within", "GL(2)");
        Assert.Equal(("found", "proved", 0), ((string)answer["status"]!, (string)answer["standing"]!, (int)answer["lieDimension"]!));
    }

    [Theory]
    [InlineData("GL(6)", 3)]
    [InlineData("tensor(trivial(2), GL(3))", 3)]
    [InlineData("tensor(GL(2), trivial(3))", 0)]
    [InlineData("U(3)", 0)]
    public void SearchesOnlyTheAmbientAlgebra(string ambient, int dimension) =>
        Assert.Equal(dimension, (int)Discover(Steps(6, 120, TwoVectors), "-f", "poly:3", "--within", ambient)["lieDimension"]!);

    [Fact]
    public void SaysWhenATrajectoryStaysInAPlane()
    {
        List<double[]> rows = [[0.3, -0.2, 0.5, 0.1, 0.4, -0.3]];
        while (rows.Count < 14)
        {
            rows.Add(TwoVectors(rows[^1]));
        }

        string data = files.Write("plane.csv", string.Join('\n', rows.Select(Row)));
        JsonNode answer = Symid.Ask("discover", data, "-f", "poly:3", "--within", "GL(6)");
        Assert.Equal("notIdentified", (string)answer["reason"]!);
        Assert.Contains("dimension 4 in 6", (string)answer["shortfall"]!["subspace"]!, StringComparison.Ordinal);
        Assert.NotNull(Symid.Ask("identify", data, "-f", "poly:3")["shortfall"]!["subspace"]);
        Assert.Equal("found", (string)Symid.Ask("discover", data, "-f", "poly:3", "--candidate", "tensor(trivial(2), O(3))")["status"]!);
    }

    [Fact]
    public void ChoosesAmongFiniteAndLieCandidatesAndCertifiesThem()
    {
        // z' = (1 + i)z + i|z|²z, from z = 1.
        string data = files.Write("exact.csv", "1,0\n1,2\n-11,8\n-1499,-2038\n");
        string certificate = files.PathOf("certificate.json");
        JsonNode answer = Symid.Ask(
            "discover", data, "-f", "poly:3", "--certificate", certificate,
            "--candidate", QuarterTurn, "--candidate", "SO(2)", "--candidate", "O(2)", "--candidate", "B2");
        Assert.Equal(("found", "infinite", 1), ((string)answer["status"]!, (string)answer["order"]!, (int)answer["lieDimension"]!));
        Assert.Equal([true, true, false, false], answer["candidates"]!.AsArray().Select(verdict => (bool)verdict!["feasible"]!));
        Assert.Equal(0, Symid.Run("verify", certificate).Exit);
    }

    [Fact]
    public void ReportsEqualClassesAndGroupsThatAreNotComparable()
    {
        string data = files.Write("doubling.csv", "1,2,3\n2,4,6\n");
        JsonNode equal = Symid.Ask("discover", data, "-f", "linear", "--candidate", "SO(3)", "--candidate", "O(3)");
        Assert.Equal(("O(3)", 2), ((string)equal["name"]!, (int)equal["candidates"]![0]!["sameSystemsAs"]!));

        JsonNode rivals = Symid.Ask("discover", data, "-f", "linear", "--candidate", "SO(3)", "--candidate", "SO(1,2)");
        Assert.Equal(("rivals", 8), ((string)rivals["reason"]!, (int)rivals["join"]!["lieDimension"]!));
    }

    [Theory]
    [InlineData("SO(2)", "so(2), a rotation")]
    [InlineData("lie:[[0,-1,0,0],[1,0,0,0],[0,0,0,-2],[0,0,2,0]]", "so(2), a rotation with the speeds 1:2")]
    [InlineData("lie:[[0,-1,0,0],[1,0,0,0],[0,0,0,-2],[0,0,1,0]]", "R, a rotation")]
    [InlineData("lie:[[2,0,0],[0,-1,0],[0,0,3]]", "R, a scaling with the weights 3:2:-1")]
    [InlineData("lie:[[0,1],[0,0]]", "R, a shear")]
    [InlineData("lie:[[1,1],[0,1]]", "R")]
    [InlineData("lie:[[i,0],[0,3*i]]", "so(2), a rotation with the speeds 1:3")]
    [InlineData("SO(2) x SO(2)", "so(2) + so(2), a torus")]
    [InlineData("lie:[[1,0],[0,1]]", "R, the uniform scaling")]
    [InlineData("lie:[[[1,0],[0,1]],[[0,-1],[1,0]]]", "so(2) + R, a rotation, and the uniform scaling")]
    [InlineData("SO(3)", "so(3)")]
    [InlineData("SO(1,2)", "sl(2,R)")]
    [InlineData("U(2)", "u(2)")]
    [InlineData("SO(4)", "so(4)")]
    [InlineData("SO(3) x SO(3)", "so(3) + so(3)")]
    [InlineData("SO(1,3)", "so(1,3)")]
    [InlineData("SO(3) x GL(1)", "so(3) + R")]
    [InlineData("SL(3)", "sl(3,R)")]
    [InlineData("GL(2) x trivial(1)", "gl(2,R)")]
    [InlineData("Sp(4)", "sp(4,R)")]
    [InlineData("Sp(6)", "sp(6,R)")]
    [InlineData("SO(3,4)", null)]
    [InlineData("lie:[[[0,-1,0],[1,0,0],[0,0,0]],[[0,0,1],[0,0,0],[0,0,0]]]", "e(2)")]
    [InlineData("lie:[[[0,1,0],[0,0,0],[0,0,0]],[[0,0,0],[0,0,1],[0,0,0]]]", "heis(3), the Heisenberg algebra")]
    [InlineData("lie:[[[1,0],[0,0]],[[0,1],[0,0]]]", "aff(1)")]
    public void NamesAnAlgebraInAnyBasisIfItsInvariantsDecide(string text, string? name)
    {
        var group = (LieGroup)GroupNotation.ParseSymmetry(text);
        var shears = new ExactMatrix(group.Dimension, group.Dimension, (i, j) => i == j || i + 1 == j ? 1 : 0);
        Assert.Equal(name, AlgebraNames.Find(group.InBasis(shears * shears.Transpose()))?.ToString());
    }

    private static double[] Spiral(double x, double y)
    {
        double square = (x * x) + (y * y);
        return [(0.8 * x) - (0.9 * y) - (square * ((0.5 * x) + (0.3 * y))), (0.9 * x) + (0.8 * y) - (square * ((0.5 * y) - (0.3 * x)))];
    }

    private static double[] TwoVectors(double[] state)
    {
        (double[] a, double[] b) = (state[..3], state[3..]);
        static double Dot(double[] u, double[] v) => u.Zip(v, (p, q) => p * q).Sum();
        return
        [
            .. a.Zip(b, (p, q) => ((0.7 - (0.4 * Dot(a, a))) * p) + ((0.9 + (0.2 * Dot(a, b))) * q)),
            .. a.Zip(b, (p, q) => ((-0.8 + (0.1 * Dot(b, b))) * p) + ((0.6 - (0.5 * Dot(b, b))) * q)),
        ];
    }

    private static string Row(double[] values) => string.Join(',', values.Select(value => value.ToString("E13", CultureInfo.InvariantCulture)));

    private static JsonNode Discover(string data, params string[] options) => Symid.Ask(["discover", data, "--run-column", "run", .. options]);

    /// <summary>A file of single steps from random starts, to 14 digits.</summary>
    private string Steps(int dimension, int count, Func<double[], double[]> map)
    {
        var random = new RandomSource(7);
        List<string> lines = [$"run,{string.Join(',', Enumerable.Range(1, dimension).Select(i => $"x{i}"))}"];
        for (int run = 0; run < count; run++)
        {
            double[] start = [.. Enumerable.Range(0, dimension).Select(_ => (2 * random.NextDouble()) - 1)];
            lines.AddRange([$"{run},{Row(start)}", $"{run},{Row(map(start))}"]);
        }

        return files.Write("steps.csv", string.Join('\n', lines));
    }

    /// <summary>Samples of dx/dt = −x − 2y, dy/dt = 2x − y at whole points.</summary>
    private string SpiralVelocities()
    {
        (int X, int Y)[] points = [(-5, 9), (-7, -1), (-6, 6), (5, 6), (3, -3), (-9, 3), (4, -9), (1, 2)];
        IEnumerable<int[]> rows = points.Select(point => new[] { point.X, point.Y, -point.X - (2 * point.Y), (2 * point.X) - point.Y });
        return files.Write("spiral.csv", string.Join('\n', rows.Select(row => string.Join(',', row.Select(value => value.ToString(CultureInfo.InvariantCulture))))));
    }
}
