using System.Text.Json.Nodes;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using ExactSymId.Tests.Systems;
using ExactSymId.Verifier;
using FsCheck;

namespace ExactSymId.Tests.Identification;

/// <summary>The advice and the certificates of exact fits, for networks, ansätze, inputs, delays and flows.</summary>
public sealed class ClassFitTests
{
    private const int Prime = 1_000_003;

    [SeededProperty(60)]
    public void EachVerdictOnAPlantedSystemHasACertificate(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        SystemClass systems = ClassCases.Any(random, isContinuous: random.Next(3) == 0);
        int? modulus = systems.Conductor == 1 && random.Next(2) == 0 ? Prime : null;
        IReadOnlyList<Polynomial> planted = Plant(systems, random);

        // Short runs keep exact numbers short, and as many as there are parameters determine any class.
        int enough = EquivariantBasis.Compute(systems).Count + 2;
        List<Cyclotomic[]>[] runs = [.. Enumerable.Range(0, enough).Select(_ => Run(systems.Layout, planted, steps: 2, random, modulus))];
        FitStatus Certified(IEnumerable<List<Cyclotomic[]>> data)
        {
            Fit fit = Fit.Compute(data.Select(rows => Trajectory.FromExact(rows)), systems, new() { Modulus = modulus });
            Verdict verdict = CertificateVerifier.Verify(fit.ToCertificate());
            Assert.True(verdict.Status == VerdictStatus.Proved, $"{systems}: {verdict}");
            return fit.Status;
        }

        Assert.Equal(FitStatus.Unique, Certified(runs));
        Assert.NotEqual(FitStatus.Infeasible, Certified([runs[0][..^1]]));
        runs[^1][^1][systems.Layout.ColumnOfOutput(0)] += 1;
        Assert.Equal(FitStatus.Infeasible, Certified(runs));
    }

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(1, 0, false)]
    [InlineData(2, 1, false)]
    [InlineData(0, 1, true)]
    public void ABadRowIsFoundWhereverItLies(int delays, int inputs, bool isContinuous)
    {
        SystemClass systems = Affine(new SystemLayout(1) { Delays = delays, Inputs = inputs, IsContinuous = isContinuous });
        var random = new RandomSource(1);
        List<Cyclotomic[]> rows = Run(systems.Layout, Plant(systems, random), steps: 24, random, Prime);
        for (int bad = 0; bad < rows.Count; bad++)
        {
            rows[bad][0] += 1;
            Outlier outlier = FitModuloPrime(systems, rows).Outlier!;
            Assert.Equal((bad + 1, false), (outlier.State, outlier.IsJump));
            rows[bad][0] -= 1;
        }
    }

    [Fact]
    public void WithDelaysANewRunAndAWrongInputAreJumps()
    {
        SystemClass systems = Affine(new SystemLayout(1) { Delays = 2, Inputs = 1 });
        var random = new RandomSource(2);
        IReadOnlyList<Polynomial> planted = Plant(systems, random);
        List<Cyclotomic[]> first = Run(systems.Layout, planted, steps: 20, random, Prime);
        Outlier joint = FitModuloPrime(systems, [.. first, .. Run(systems.Layout, planted, steps: 10, random, Prime)]).Outlier!;
        Assert.Equal((first.Count + 1, true), (joint.State, joint.IsJump));

        first[12][1] += 1;
        Fit fit = FitModuloPrime(systems, first);
        Assert.Equal((11, 14, true), (fit.FirstBreak!.Step, fit.Outlier!.State, fit.Outlier.IsJump));
        Assert.Contains("Check the inputs of the row before it.", fit.ToText(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x\n1\n1\n2\n3\n5\n8\n14\n21\n34\n55\n89\n144\n", "--delays 1", "step 5 of standard input, which ends on line 8.\nWithout line 8 ")]
    [InlineData("x,v\n1,2\n2,4\n\n3,7\n4,8\n5,10\n", "--velocity-columns v", "row 3 of standard input, which is on line 5.\nWithout line 5 ")]
    [InlineData("x\n1\n1\n2\n", "--delays 1", "Too short by 1 step: the threshold for generic data is 2, or 4 rows (proved).")]
    [InlineData("x,y,p,q\n1,2,3,4\n", "--velocity-columns p,q", "Too short by 1 row: the threshold for generic data is 2 (proved).")]
    [InlineData("x,u\n1,3\n5,3\n13,3\n29,3\n61,\n", "--inputs 1 -f affine", "Here the input u is constant.")]
    public void TheTextCountsLinesStepsAndRows(string file, string options, string expected)
    {
        string[] features = options.Contains("-f", StringComparison.Ordinal) ? [] : ["-f", "linear"];
        Assert.Contains(expected, Symid.RunWithInput(file, ["identify", "-", .. features, .. options.Split(' ')]).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void WhenOneTrajectoryIsNeverEnoughItSaysHowManyAre()
    {
        // The second coordinate never moves, so on one trajectory it is a second constant.
        Polynomial x = Polynomial.Variable(0), y = Polynomial.Variable(1);
        var ansatz = new Ansatz(new SystemLayout(2), [x, y], [("a", [x, Polynomial.Zero]), ("b", [x * y, Polynomial.Zero])]);
        Fit fit = Fit.Compute([Trajectory.FromExact([[1, 2], [3, 2], [9, 2], [27, 2]])], SystemClass.Of(ansatz));
        Assert.Null(fit.Shortfall!.MissingSteps);
        Assert.Equal("""{"trajectories":2,"steps":1}""", JsonNode.Parse(fit.ToJson())!["shortfall"]!["enough"]!.ToJsonString());
        Assert.Contains("2 generic trajectories of 1 step each are enough (proved).", fit.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void WhatIsFreeIsNamedInTheVariablesOfTheClass()
    {
        SystemClass systems = SystemClass.Of(new SystemLayout(1) { Delays = 1, Inputs = 1 }, FeatureMap.Linear(3));
        JsonNode answer = JsonNode.Parse(Fit.Compute([Trajectory.FromExact([[2, 0], [1, 3], [5, 0]])], systems).ToJson())!;
        Assert.Equal("""[["x1","x1[-1]","u1"]]""", answer["freeTerms"]!.ToJsonString());
        Assert.Equal("""[[{"x1":"-2","x1[-1]":"1"}],[{"x1":"-3","u1":"1"}]]""", answer["basis"]!.ToJsonString());
    }

    [Fact]
    public void LongDataGiveTheSameStepsByColumnsAsByRows()
    {
        var layout = new SystemLayout(200) { Delays = 1, Inputs = 1 };
        Trajectory Numbered(int first, int rows) =>
            Trajectory.FromRows([.. Enumerable.Range(first, rows).Select(row => Enumerable.Range(row * 1000, layout.RowWidth).ToArray())]);

        Steps steps = new Steps([Numbered(0, 700), Numbered(700, 700)], layout).Without(first: 690, count: 20);
        IEnumerable<Cyclotomic> byRows = steps.Exactly(1000).SelectMany(step => new[] { step.From[3], step.From[205], step.From[400], step.To[7] });
        Assert.Equal(byRows, steps.Exactly(1000, variables: [3, 205, 400], coordinates: [7]).SelectMany(step => step.From.Concat(step.To)));
    }

    private static SystemClass Affine(SystemLayout layout) => SystemClass.Of(layout, FeatureMap.Affine(layout.VariableCount));

    private static Fit FitModuloPrime(SystemClass systems, List<Cyclotomic[]> rows) =>
        Fit.Compute([Trajectory.FromExact(rows)], systems, new() { Modulus = Prime });

    private static Cyclotomic[] Draw(int count, RandomSource random) => [.. Enumerable.Range(0, count).Select(_ => (Cyclotomic)(1 + random.Next(10_000)))];

    private static IReadOnlyList<Polynomial> Plant(SystemClass systems, RandomSource random)
    {
        EquivariantBasis basis = EquivariantBasis.Compute(systems);
        return basis.Combine(Draw(basis.Count, random));
    }

    /// <summary>The rows of so many steps from a random start. Those of a flow are at unrelated states.</summary>
    private static List<Cyclotomic[]> Run(SystemLayout layout, IReadOnlyList<Polynomial> equations, int steps, RandomSource random, int? modulus)
    {
        Cyclotomic Reduce(Cyclotomic value) => modulus is int prime ? new BigPrimeField(prime).From(value) : value;
        Cyclotomic[] Outcome(Cyclotomic[] variables) => [.. equations.Select(equation => Reduce(equation.Evaluate(variables)))];
        if (layout.IsContinuous)
        {
            return [.. Enumerable.Range(0, steps).Select(_ => Draw(layout.VariableCount, random)).Select(Cyclotomic[] (point) => [.. point, .. Outcome(point)])];
        }

        int d = layout.Dimension;
        List<Cyclotomic[]> rows = [.. Enumerable.Range(0, layout.Delays + 1).Select(_ => Draw(layout.RowWidth, random))];
        for (int step = 0; step < steps; step++)
        {
            Cyclotomic[] variables = [.. Enumerable.Range(1, layout.Delays + 1).SelectMany(back => rows[^back][..d]), .. rows[^1][d..]];
            rows.Add([.. Outcome(variables), .. Draw(layout.Inputs, random)]);
        }

        return rows;
    }
}
