using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using ExactSymId.Tests.Systems;
using ExactSymId.Thresholds;
using FsCheck;

namespace ExactSymId.Tests.Notation;

public sealed class AnsatzNotationTests
{
    private static readonly SystemLayout Driven = new(2) { Delays = 1, Inputs = 1 };

    [SeededProperty(30)]
    public void TheTextOfABasisPastedAsAnAnsatzHasTheSameThreshold(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        SystemClass systems = random.Next(5) == 0 && RandomWaves.Group(random) is var group
            ? SystemClass.Of(RandomWaves.Features(group, random, maxFrequencies: 12), group)
            : ClassCases.Any(random, isContinuous: random.Next(3) == 0);
        EquivariantBasis basis = EquivariantBasis.Compute(systems);
        Ansatz pasted = AnsatzNotation.Parse(basis.ToText(details: true), systems.Layout);
        Assert.Equal(basis.KnownPart, pasted.Known);
        Assert.Equal(Enumerable.Range(0, basis.Count).Select(j => string.Join("; ", basis[j])).Order(), pasted.Maps.Select(map => string.Join("; ", map)).Order());

        Threshold expected = Threshold.Compute(systems);
        Threshold found = Threshold.Compute(SystemClass.Of(pasted));
        Assert.Equal((expected.Steps, expected.IsInfinite, expected.Parameters), (found.Steps, found.IsInfinite, found.Parameters));
    }

    [Theory]
    [InlineData("x2' = b*x1; x1' = 2e-3*x2 + e", "1/500*x2; 0 | b: 0; x1 | e: 1; 0")]
    [InlineData("S' = S - b*S*I # infection; still a comment\nI' = I + b*S*I\n  - g*I;", "x1; x2 | b: -x1*x2; x1*x2 | g: 0; -x2")]
    [InlineData("y2' = y1; y1' = I*y2 + E", "0; x1 | I: x2; 0 | E: 1; 0")]
    [InlineData("i' = a*i; pi' = E(4)*pi", "0; E(4)*x2 | a: x1; 0")]
    [InlineData("x1' = (a + 2*b)*(x1 - 1)/4 + i", "E(4) | a: -1/4 + 1/4*x1 | b: -1/2 + 1/2*x1")]
    [InlineData("θ′ = ω + cos(2*pi/3)*k*sin(2*pi*θ)", "0 | ω: 1 | k: -1/2*sin(2*pi*x1)")]
    public void EquationsAreReadAsTheyAreMeant(string text, string expected) => Assert.Equal(expected, Show(AnsatzNotation.Parse(text)));

    [Fact]
    public void ColumnsDelaysAndInputsGoByName()
    {
        Ansatz ansatz = AnsatzNotation.Parse("\"my wolves\"' = a*prey[-1]*u1; prey' = valve + my wolves[-1]", Driven, ["prey (kg)", "my wolves", "valve"]);
        Assert.Equal("x2[-1] + u1; 0 | a: 0; x1[-1]*u1", Show(ansatz));
        Assert.Equal("x2; 0 | d: 0; x1", Show(AnsatzNotation.Parse("dx/dt = v; d(v)/dt = d*x", new SystemLayout(2) { IsContinuous = true })));
    }

    [Theory]
    [InlineData("x1' = x1 + a*x1*b - 1", "the term a*x1*b is not linear")]
    [InlineData("x1' = r*x1*(1 - x1/K) + 1", "the term r*x1*(1 - x1/K) is not linear")]
    [InlineData("x1' = a^2", "the term a^2 is not linear")]
    [InlineData("x1' = x1^p", "the term x1^p is not linear")]
    [InlineData("x1' = a*sin(t)", "If t is the time")]
    [InlineData("x1' = a*e^x1", "Euler")]
    [InlineData("x1' = a*x1 + u1", "u1 would be an input")]
    [InlineData("x1' = a*x1[-1]", "there are no delays")]
    [InlineData("x1' = a*x1[1]", "is written x1[-1]")]
    [InlineData("x1' = a*x1 + x4", "there is no variable x4")]
    [InlineData("x1' = a*x1 + x0", "there is no variable x0")]
    [InlineData("x1' = a*x1 + x_1", "but x1 is")]
    [InlineData("y1' = a*y2; y2' = y3", "named like the variable y1")]
    [InlineData("x1' = a; x3' = b", "no x3")]
    [InlineData("x1' = a; x1' = b", "has an equation already")]
    [InlineData("dx/dt = a*x", "the system is a map")]
    [InlineData("x'' = a*x", "second derivative")]
    [InlineData("x = a*x", "expected a left side")]
    [InlineData("x' = a x", "expected an operator")]
    [InlineData("x' = a*x; + b", "expected an equation")]
    [InlineData("x' = a*x\nb*x", "expected an operator")]
    [InlineData("x' = 2j*x", "imaginary number or a product")]
    [InlineData("x' = abs(x)", "none of the functions")]
    [InlineData("x' = a*exp(i*x)", "must be real")]
    [InlineData("x' = a*x^0.3", "exp(p*log(x))")]
    [InlineData("x1' = a*x1\n  and likewise for the others.", "left out")]
    [InlineData("# nothing", "there is no equation")]
    public void WhatCouldBeMisreadIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.ThrowsAny<InvalidInputException>(() => AnsatzNotation.Parse(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("a' = k*a; b' = rain", "rain is a column of the data")]
    [InlineData("x1' = a*x1; x2' = c*x2", "by its place, x1, and one by its name, a")]
    [InlineData("a' = k*a", "no equation for b")]
    [InlineData("a' = k*a; c' = b", "'c' is no column")]
    public void WithDataNoColumnIsTakenForAnUnknownOrTheReverse(string text, string cause)
    {
        var error = Assert.ThrowsAny<InvalidInputException>(() => AnsatzNotation.Parse(new ClassText { Ansatz = text }, ["a", "b"], ["rain (mm)"]));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void NotesSayHowDoubtfulNamesWereRead()
    {
        using var files = new TestFiles();
        string notes = string.Join('\n', AnsatzNotation.Parse("file:" + files.Write("a.txt", "q' = t*q + i*p\r\np' = pi*c\r\n")).Notes);
        Assert.All(["are t, c.", "x1 = q, x2 = p", "not as the time", "imaginary unit", "3.14159"], part => Assert.Contains(part, notes, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("x1*sin(x2[-1] - x1)^2/(1 + u1^2)^3")]
    [InlineData("1/x1/(2*x2)")]
    [InlineData("exp(-1/x1^2)*log(2)*sqrt(1 + tanh(x1))")]
    [InlineData("x1*sin(2*pi*x2)*pi")]
    [InlineData("1/(1/x1)^2 + tan(x1) + x2^1.5")]
    public void TermsWithFunctionsReadBackAsTheyAreWritten(string feature)
    {
        double[] Values(string text, out string written)
        {
            FeatureMap features = FeatureNotation.Parse([text], Driven, columnNames: null);
            SystemLayout layout = SystemClass.Of(Driven, features).Layout;
            Polynomial sum = features.ToPolynomials()[0];
            written = layout.Spelling().Sum(sum);
            Float64[] point = new FunctionEvaluator<Float64>(layout.Functions, 53).WithFunctions([0.7, 0.3, 1.1, -0.4, 0.9], variable => layout.NameOf(variable));
            var value = new BallPolynomial<Float64>(sum, new BallArithmetic<Float64>(53)).At(Array.ConvertAll(point, x => new Ball<Float64>(x, 0)));
            return [Math.Round(value.Centre.ToDouble(), 11), layout.Functions.Count];
        }

        double[] first = Values(feature, out string written);
        Assert.Equal(first, Values(written, out _));
    }

    [Theory]
    [InlineData("x1, x3", "there is no variable x3")]
    [InlineData("x1[-2]", "the delays end at 1")]
    [InlineData("u2", "there is no input u2")]
    [InlineData("u1[-1]", "only the state has delays")]
    public void FeaturesNameOnlyVariablesOfTheLayout(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<NotationException>(() => FeatureNotation.Parse([text], Driven, columnNames: null)).Message, StringComparison.Ordinal);

    [Fact]
    public void FeaturesMixNamesWithDelaysAndInputs()
    {
        Assert.Equal("x3, 1/500*x5, x4*x5", FeatureNotation.Parse(["x1[-1], 2e-3*u1, e[-1]*valve"], Driven, ["prey", "e", "valve"]).ToString());

        // The template lists a node now and earlier, then its neighbour, and then the input.
        var ofNode = new SystemLayout(1) { Delays = 1, Inputs = 1 };
        Assert.Equal("x1, x2, x3, x4, x5", FeatureNotation.ParseOnTemplate(["x1, x1[-1], x2, x2[-1], u1"], ofNode).ToString());
        Assert.Throws<NotationException>(() => FeatureNotation.ParseOnTemplate(["x3"], ofNode));
    }

    private static string Show(Ansatz ansatz)
    {
        string Map(IReadOnlyList<Polynomial> map) => string.Join("; ", map.Select(ansatz.Layout.Spelling().Sum));
        return string.Join(" | ", ansatz.Unknowns.Zip(ansatz.Maps, (name, map) => $"{name}: {Map(map)}").Prepend(Map(ansatz.Known)));
    }
}
