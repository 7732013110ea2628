using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Reports;

/// <summary>Equations and model files of systems with delays, inputs, functions, unknowns and nodes.</summary>
public sealed class ClassEquationTests
{
    private static readonly string Kept = File.ReadAllText(TestFiles.Fixture("models/format-2.json"));

    [Fact]
    public void ReadsFormatTwoAndLosesNothingOnSaving()
    {
        Model first = ModelFile.Parse(Kept);
        Model model = ModelFile.Parse(first.ToJson());
        Assert.Equal((1, 1, 1, 2, "feed rate"), (model.Layout.Delays, model.Layout.Inputs, model.FreeParameters, (int)model.Group.Order, model.InputNames[0]));
        Assert.Equal(first.ToJson(), model.ToJson());
        Assert.Equal([1e-7, double.PositiveInfinity], model.ErrorBounds![1].Values.Order());

        var options = new SimulationOptions { Start = [4, 6, 1, 2], InputValues = Trajectory.FromExact([[0], [5], [0]]) };
        IReadOnlyList<Complex> last = Simulation.Run(model, 1, options).Approximations().Last();
        Assert.Equal(2 + (Math.Sin(1) / 4) + 5, last[0].Real, tolerance: 1e-14);
        Assert.Equal(3 - (Math.Sin(1) / 4) + 2, last[1].Real, tolerance: 1e-14);
    }

    [Fact]
    public void WritesDelaysInputsAndFunctionsInThreeLanguages()
    {
        Model model = ModelFile.Parse(Kept);
        Assert.StartsWith("a' = 0.5*a[-1] + 0.25*sin(-a + b) + 2*\"feed rate\"/(1 + a^2)\n", model.ToText(), StringComparison.Ordinal);
        Assert.Contains("a is node left; b is node right.", model.ToText(), StringComparison.Ordinal);
        Assert.Contains(@"0.5\,a[-1] + 0.25\,\sin(-a + b) + 2\,\frac{\text{feed rate}}{", model.ToLatex(), StringComparison.Ordinal);
        string python = EquationNotation.ToNumPy(model);
        Assert.Contains("def step(x, past, u):", python, StringComparison.Ordinal);
        Assert.Contains("0.5*past[0][0] + 0.25*np.sin(-x[0] + x[1]) + 2*u[0]/(1 + x[0]**2),", python, StringComparison.Ordinal);
    }

    [Fact]
    public void AFlowIsNeverWrittenWithAPrime()
    {
        Model model = Model.FromEquations(new SystemLayout(1) { IsContinuous = true }, [-1 * Polynomial.Variable(0)]);
        Assert.StartsWith("dx1/dt = -x1\n", model.ToText(), StringComparison.Ordinal);
        Assert.Contains(@"\frac{dx_{1}}{dt} &= -x_{1}", model.ToLatex(), StringComparison.Ordinal);
        Assert.Contains("def velocity(x):", EquationNotation.ToNumPy(model), StringComparison.Ordinal);
        Assert.DoesNotContain("prime", model.ToText() + model.ToLatex(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"format\": 2", "\"format\": 1", "unknown field 'delays'")]
    [InlineData("\"delays\": 1,", "", "x1[-1] is an earlier state")]
    [InlineData("\"delays\": 1,", "\"delays\": 1, \"continuous\": true,", "a flow has none")]
    [InlineData("[\"feed rate\"]", "[]", "must have 1")]
    [InlineData("[\"feed rate\"]", "[\"a\"]", "same name")]
    [InlineData("\"left\", ", "", "make up the dimension")]
    [InlineData("(1,2)", "(1,3)", "among the inputs")]
    [InlineData("(1,2)", "(1,2)(2,1)", "repeats")]
    [InlineData("\"x1[-1]\": \"0.5\"", "\"sin(x1-x2)\": \"0.5\"", "twice")]
    public void NamesWhatIsBroken(string old, string replacement, string message)
    {
        string text = Kept.Replace(old, replacement, StringComparison.Ordinal);
        Assert.Contains(message, Assert.ThrowsAny<InvalidInputException>(() => ModelFile.Parse(text)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnAnsatzKeepsItsKnownPartAndTheNamesOfItsUnknowns()
    {
        var text = new ClassText { Ansatz = "x1' = x1 + k*x2 + c; x2' = m*x2 + h*x1 + 3", Group = "S2" };
        string report = EquivariantBasis.Compute(ClassNotation.Parse(text)).ToText();
        Assert.Contains("x1' = 3 + x1 + k*x2\nx2' = 3 + x2 + k*x1\n", report, StringComparison.Ordinal);
        Assert.Contains("The symmetry forces c = 3, m = 1, h = k.", report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("C6", "linear", 1, 1, false)]
    [InlineData("[[E(3),0],[0,E(3)^2]]", "poly:2", 0, 0, true)]
    [InlineData("[[[-1/2,-Sqrt(3)/2],[Sqrt(3)/2,-1/2]]]", "poly:2", 0, 1, false)]
    [InlineData("S2", "fourier:1.5", 0, 0, true)]
    public void TheGeneralSystemPastesInAsAnAnsatz(string group, string features, int delays, int inputs, bool isContinuous)
    {
        var layout = new ClassText { Delays = delays, Inputs = inputs, IsContinuous = isContinuous };
        EquivariantBasis basis = ClassNotation.Parse(layout with { Group = group, Features = [features] }).Basis;
        EquivariantBasis pasted = ClassNotation.Parse(layout with { Ansatz = basis.ToText(details: true) }).Basis;
        IEnumerable<string> Maps(EquivariantBasis each) => Enumerable.Range(0, each.Count).Select(j => string.Join("; ", each[j])).Order(StringComparer.Ordinal);
        Assert.Equal(Maps(basis), Maps(pasted));
    }
}
