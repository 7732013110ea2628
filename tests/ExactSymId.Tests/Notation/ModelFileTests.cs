using System.Text;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Notation;

public sealed class ModelFileTests
{
    private static readonly string Kept = File.ReadAllText(TestFiles.Fixture("models/format-1.json"));

    [Fact]
    public void ReadsFormatOneAndLosesNothingOnSaving()
    {
        Model model = ModelFile.Parse(ModelFile.ToJson(ModelFile.Parse(Kept)));
        Assert.Equal((false, 1, 2, "poly:2"), (model.IsExact, model.FreeParameters, (int)model.Group.Order, model.Features.ToString()));
        Assert.Equal("21/20*x1 - 1/40000*x1*x2", model.Equations[0].ToString());
        Assert.Equal((2e-12, double.PositiveInfinity), (model.ErrorBounds![0][new Monomial(0, 1)], model.ErrorBounds[1][new Monomial(0, 0)]));
    }

    [Fact]
    public void WritesEquationsInThreeLanguages()
    {
        Model model = ModelFile.Parse(Kept);
        Assert.StartsWith("prey' = 1.05*prey - 2.5e-05*prey*\"wolves (100s)\"\n\"wolves (100s)\"' = 3 + 73/75*\"wolves (100s)\"\nA prime", EquationNotation.ToText(model), StringComparison.Ordinal);
        Assert.Contains(@"\mathrm{prey}' &\approx 1.05\,\mathrm{prey} - 2.5 \times 10^{-5}\,\mathrm{prey}\,\text{wolves (100s)} \\", EquationNotation.ToLatex(model), StringComparison.Ordinal);
        Assert.Contains("        1.05*x[0] - 2.5e-05*x[0]*x[1],\n        3 + 73/75*x[1],\n", EquationNotation.ToNumPy(model), StringComparison.Ordinal);
        Assert.Equal("0.5-1e-07*E(4)", EquationNotation.FormatCoefficient(ScalarNotation.Parse("1/2-i/10^7"), isExact: false));
        Assert.Equal("0.33333333333333333", EquationNotation.FormatCoefficient(ScalarNotation.Parse("1/3+1/7^40"), isExact: false));
    }

    [Fact]
    public void ANameInALegacyCodePageIsRefusedAndNotGarbled()
    {
        string text = Kept.Replace("prey", "Höhe", StringComparison.Ordinal);
        Model Read(Encoding encoding) => ModelFile.ReadStream(new MemoryStream(encoding.GetBytes(text)), "the file");
        Assert.Equal("Höhe", Read(Encoding.Unicode).Names[0]);
        Assert.Contains("line 8 is not Unicode", Assert.Throws<InvalidInputException>(() => Read(Encoding.Latin1)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void NamesStayText()
    {
        var model = new Model(GroupNotation.Parse("trivial(1)"), FeatureMap.Linear(1), [Polynomial.Variable(0)], isExact: true, names: ["}\\bf $a_%\"\né"]);
        Assert.Contains(@"\text{\}\textbackslash{}bf \$a\_\%"" é}' &=", EquationNotation.ToLatex(model), StringComparison.Ordinal);
        Assert.Contains("NAMES = [\"}\\\\bf $a_%\\\"\\u000a\\u00e9\"]\n", EquationNotation.ToNumPy(model), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("S3", "poly:2", null, null)]
    [InlineData("trivial(2)", "x1, x1*x2+x2", 6, null)]
    [InlineData("G(3,1,2)", "degrees:1,4", 6, null)]
    [InlineData("coxeter:H3", "linear", null, null)]
    [InlineData("C4", "affine", null, "2^89-1")]
    public void ReadsBackWhatItWrites(string groupText, string features, int? digits, string? modulus)
    {
        FiniteGroup group = GroupNotation.Parse(groupText);
        Model model = Simulation.RandomModel(group, FeatureNotation.Parse(features, group.Dimension), new() { Digits = digits, Modulus = modulus is null ? null : ScalarNotation.Parse(modulus).Numerator });
        Model read = ModelFile.Parse(ModelFile.ToJson(model));
        Assert.Equal(model.Equations, read.Equations);
        Assert.Equal((group.Order, model.Modulus, ModelFile.ToJson(model)), (read.Group.Order, read.Modulus, ModelFile.ToJson(read)));
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 3", "Upgrade")]
    [InlineData("\"model\"", "\"threshold\"", "not a model")]
    [InlineData("\"exact\": false,", "", "no \"exact\"")]
    [InlineData("\"exact\": false", "\"exact\": true", "no error bounds")]
    [InlineData("\"exact\": false", "\"exact\": false, \"exact\": true", "exact")]
    [InlineData("\"freeParameters\"", "\"modulo\"", "unknown field 'modulo'")]
    [InlineData("\"dimension\": 2", "\"dimension\": 2000000000", "for each of the")]
    [InlineData("\"1.05\"", "\"1,050\"", "equations[0].x1")]
    [InlineData("\"1\": \"3\"", "\"x3\": \"3\"", "no variable x3")]
    [InlineData("\"x1\": \"1.05\"", "\"x2*x1\": \"1.05\"", "twice")]
    [InlineData("\"prey\"", "\"\\ud800\"", "surrogate")]
    [InlineData("\"names\":", "\"names\"", "line 8")]
    public void NamesWhatIsBroken(string old, string replacement, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<InvalidInputException>(() => ModelFile.Parse(Kept.Replace(old, replacement, StringComparison.Ordinal))).Message, StringComparison.Ordinal);

    [SeededProperty(1000)]
    public void ADamagedFileGivesAModelOrATypedError(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        string[] pieces = ["", "0", "-", "9e999", "\"", "[", "]", "{}", "[]", "null", ",", "x", "^9", "\\ud800", "/0"];
        int at = random.Next(Kept.Length - 12);
        string text = Kept.Remove(at, random.Next(2) * random.Next(12)).Insert(at, pieces[random.Next(pieces.Length)]);
        Exception? error = Record.Exception(() => ModelFile.ToJson(ModelFile.Parse(text)));
        Assert.True(error is null or ExactSymIdException, $"{text}\n{error}");
    }
}
