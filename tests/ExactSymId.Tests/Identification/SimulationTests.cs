using System.Globalization;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Identification;

public sealed class SimulationTests
{
    [SeededProperty(300)]
    public void RoundsAsTheRuntimeDoes(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        (double x, int digits) = (Math.ScaleB(random.NextDouble() - 0.5, random.Next(200) - 100), 1 + random.Next(25));
        Cyclotomic exact = ((BigFloat)x).ToExact();
        var rounded = RoundedDecimal.Round(exact.Numerator, exact.Denominator, digits);
        Assert.Equal(NumeralParser.ParseExact(x.ToString($"e{digits - 1}", CultureInfo.InvariantCulture)), NumeralParser.ParseExact(rounded.ToString()));
        Assert.Equal(digits, Numeral.Of(rounded).Digits);
    }

    [Theory]
    [InlineData(99996, 10000, 4, "10.00")]
    [InlineData(125, 1000, 2, "0.12")]
    [InlineData(-1200, 1, 3, "-1.20e+03")]
    [InlineData(5, 1, 1, "5e+00")]
    [InlineData(0, 1, 3, "0.00")]
    public void KeepsEveryDigit(int numerator, int denominator, int digits, string text) => Assert.Equal(text, RoundedDecimal.Round(numerator, denominator, digits).ToString());

    [Theory]
    [InlineData("S3", "poly:2")]
    [InlineData("[[[-1/2,-Sqrt(3)/2],[Sqrt(3)/2,-1/2]],[[1,0],[0,-1]]]", "poly:2")]
    [InlineData("[[E(3),0],[0,E(3)^2]]", "poly:2")]
    public void TheThreeArithmeticsAgreeWithPlainEvaluation(string groupText, string features)
    {
        Model model = Random(groupText, features, new() { Digits = 30 });
        Cyclotomic[] start = [.. Enumerable.Range(1, model.Dimension).Select(i => Cyclotomic.Fraction(i, 7))];
        List<IReadOnlyList<Cyclotomic>> truth = [start];
        while (truth.Count <= 4)
        {
            truth.Add([.. model.Equations.Select(equation => equation.Evaluate(truth[^1]))]);
        }

        Assert.Equal(truth, Simulation.Run(model, 4, new() { Start = start }).States());
        var field = new ModularImage(model, 1_000_033);
        Assert.Equal(truth.SelectMany(x => x).Select(field.Reduce), Simulation.Run(model, 4, new() { Start = start, Modulus = 1_000_033 }).States().SelectMany(x => x).Select(x => x.Numerator));
        Trajectory rounded = Simulation.Run(model, 4, new() { Start = start, Digits = 30 });
        Assert.Equal((false, model.Symmetry.IsReal), (rounded.IsExact, rounded.IsReal));
        foreach ((Cyclotomic exact, Cyclotomic near) in truth.SelectMany(x => x).Zip(rounded.States().SelectMany(x => x)))
        {
            var error = ComplexFloat.From(exact - near, 60);
            Assert.True(error.IsZero || error.Magnitude < ComplexFloat.From(exact, 60).Magnitude - 95);
            Assert.True(!exact.IsRational || near == RoundedDecimal.Round(exact.Numerator, exact.Denominator, 30).Value);
        }
    }

    /// <summary>The digits of the square root of 2 are OEIS A002193.</summary>
    [Fact]
    public void IrrationalNumbersGetAllTheirDigits() => Assert.Equal(
        "1.4142135623730950488016887242096980785696718753769",
        TrajectoryNotation.Rows(Simulation.Run(Map("Sqrt(2)*x1"), 1, new() { Start = [1], Digits = 50 })).Last()[0]);

    [Theory]
    [InlineData("D8", "poly:2")]
    [InlineData("B2", "poly:3")]
    [InlineData("S4", "affine")]
    public void ARandomRoundedSystemStaysBoundedAndKeepsASynchronisedStart(string group, string features)
    {
        Model model = Random(group, features, new() { Digits = 8 });
        Assert.All(Simulation.Run(model, 300, new() { Digits = 8 }).Approximations().SelectMany(x => x), z => Assert.InRange(z.Magnitude, 0, 100));
        Cyclotomic[] start = [.. Enumerable.Repeat(Cyclotomic.Fraction(1, 10), model.Dimension)];
        Assert.Single(Simulation.Run(model, 5, new() { Digits = 60, Start = start }).States().Last().Distinct());
    }

    [Fact]
    public void AnExactRunIsRefusedOnlyWhenItsNumbersGrow()
    {
        Assert.Throws<LimitExceededException>(() => Simulation.Run(Map("x1^2+1"), 40, new() { Start = [1] }));
        Assert.Throws<LimitExceededException>(() => Simulation.Run(Map("3*x1"), 1_000_000, new() { Start = [1] }));
        Assert.Equal(-1, Simulation.Run(Map("x1^2-1"), 1001, new() { Start = [0] }).States().Last()[0]);
        Assert.Equal(BigInteger.Pow(3, 3000), Simulation.Run(Map("3*x1"), 3000, new() { Start = [1] }).States().Last()[0]);
    }

    [Fact]
    public void ASavedModelRepeatsTheRunThatDrewIt()
    {
        using var files = new TestFiles();
        var drawn = Symid.Run("simulate", "-g", "C3", "-f", "poly:2", "--digits", "9", "--seed", "5", "--model-out", files.PathOf("m.json"));
        Assert.Equal(12, drawn.Out.Count(c => c == '\n'));
        Assert.Equal(9, (int)Symid.Ask("simulate", "--model", files.PathOf("m.json"), "--digits", "9", "--seed", "5", "--out", files.PathOf("t.csv"))["digits"]!);
        Assert.Equal(drawn.Out, File.ReadAllText(files.PathOf("t.csv")));
    }

    [Fact]
    public void ARoundedFitNeverRunsAsExact()
    {
        string[] command = ["simulate", "--model", TestFiles.Fixture("models/format-1.json"), "--start", "-1,0", "--steps", "1"];
        Assert.Equal("""[["-1.0000000000000000","0.0000000000000000"],["-1.0500000000000000","3.0000000000000000"]]""", Symid.Ask(command)["states"]!.ToJsonString());
        Assert.Equal(2, Symid.Run([.. command, "--modulus", "7"]).Exit);
    }

    [Theory]
    [InlineData("--digits 6 --start 2 --steps 50", 2, "diverges: x1 passes 1e300 at step 10")]
    [InlineData("--digits 6 --start 1/2 --steps 50", 2, "collapses")]
    [InlineData("--start 2 --steps 50", 3, "--digits")]
    [InlineData("--modulus 91", 2, "not a prime")]
    [InlineData("--modulus 7 --start 1/7", 2, "no residue")]
    [InlineData("--modulus 7 --digits 3", 2, "either")]
    [InlineData("--start 1,2", 2, "--start")]
    [InlineData("--steps -1", 2, "0 or more")]
    [InlineData("--steps 2147483647 --digits 3", 3, "limit")]
    [InlineData("--group S2", 2, "either")]
    public void RefusesWithTheMendAndPrintsNothing(string options, int exit, string message)
    {
        var run = Symid.RunWithInput(ModelFile.ToJson(Map("x1^2")), ["simulate", "--model", "-", .. options.Split(' ')]);
        Assert.Equal((exit, ""), (run.Exit, run.Out));
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static Model Map(string equation)
    {
        FeatureMap features = FeatureNotation.Parse(equation, 1);
        return new Model(GroupNotation.Parse("trivial(1)"), features, features.ToPolynomials(), isExact: true);
    }

    private static Model Random(string groupText, string features, SimulationOptions options)
    {
        FiniteGroup group = GroupNotation.Parse(groupText);
        return Simulation.RandomModel(group, FeatureNotation.Parse(features, group.Dimension), options);
    }
}
