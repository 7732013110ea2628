using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Identification;

/// <summary>Simulations of systems with delays, inputs, known parts and networks, and their way back through a fit.</summary>
public sealed class ClassSimulationTests
{
    private static readonly Network Kite = Network.FromEdges(5, [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)]);

    [SeededProperty(10)]
    public void ARandomMapOfEachKindIsRecoveredModuloAPrime(DoNotSize<ulong> seed)
    {
        BigInteger prime = (BigInteger.One << 61) - 1;
        foreach (SystemClass systems in Kinds(isContinuous: false))
        {
            var options = new SimulationOptions { Modulus = prime, Seed = seed.Item };
            Model model = Simulation.RandomModel(systems, options);
            Trajectory run = Simulation.Run(ModelFile.Parse(model.ToJson()), steps: 30, options);
            Fit fit = Fit.Compute([run], systems, new FitOptions { Modulus = prime });
            Assert.Equal(FitStatus.Unique, fit.Status);
            Assert.Equal(model.Equations, fit.Model!.Equations);
        }
    }

    [SeededProperty(2)]
    public void ARandomRoundedSystemOfEachKindIsRecoveredWithinItsBounds(DoNotSize<ulong> seed)
    {
        foreach (SystemClass systems in Kinds(isContinuous: false).Concat(Kinds(isContinuous: true)))
        {
            var options = new SimulationOptions { Digits = 30, Seed = seed.Item };
            Model model = Simulation.RandomModel(systems, options);
            Fit fit = Fit.Compute([Simulation.Run(model, steps: 20, options)], systems);
            Assert.Equal(FitStatus.Unique, fit.Status);
            for (int i = 0; i < model.Dimension; i++)
            {
                foreach ((Monomial term, Cyclotomic error) in (fit.Model!.Equations[i] - model.Equations[i]).Terms)
                {
                    Assert.InRange(error.ToComplex().Magnitude, 0, fit.Model.ErrorBounds![i][term]);
                }
            }
        }
    }

    [Fact]
    public void TheHistoryComesOldestFirstAndInputsActOnTheStepFromTheirRow()
    {
        // x' = 10·x[-1] + x + u
        var layout = new SystemLayout(1) { Delays = 1, Inputs = 1 };
        Model model = Model.FromEquations(layout, [(10 * Polynomial.Variable(1)) + Polynomial.Variable(0) + Polynomial.Variable(2)], ["x", "push"]);
        Trajectory inputs = Trajectory.FromExact([[0, 900], [0, 100], [0, 200], [0, 300]], ["other", "push"]);
        var options = new SimulationOptions { Start = [1, 2], InputValues = inputs };
        foreach (SimulationOptions each in new[] { options, options with { Digits = 6 }, options with { Modulus = 1009 } })
        {
            Assert.Equal<IReadOnlyList<Cyclotomic>>([[1, 900], [2, 100], [112, 200], [332, 300]], Simulation.Run(model, 2, each).States());
        }

        Assert.Contains("has only 4", Assert.Throws<InvalidInputException>(() => Simulation.Run(model, 3, options)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("b a\nb c\nc d\n", "--delays 1", "")]
    [InlineData("30 10\n10 20\n20 70\n", "--inputs 1", "--input-columns u1")]
    [InlineData("v3 v1\nv1 v2\nv2 v4\n", "--continuous", "--velocity-columns 6-9")]
    [InlineData("v3 v1\nv1 v2\nv2 v4\n", "--node-dim 2", "")]
    public void WhatIsWrittenGoesBackIntoIdentify(string edges, string classOptions, string dataOptions)
    {
        using var files = new TestFiles();
        File.WriteAllText(files.PathOf("edges.txt"), edges);
        string[] ofClass = ["--network", files.PathOf("edges.txt"), "--features", "linear", .. classOptions.Split(' ')];
        var drawn = Symid.Ask(["simulate", .. ofClass, "--digits", "25", "--steps", "12", "--out", files.PathOf("run.csv")]);
        var fit = Symid.Ask(["identify", files.PathOf("run.csv"), .. ofClass, .. dataOptions.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal("unique", (string)fit["status"]!);
        Assert.Equal(Coefficients(drawn), Coefficients(fit));

        static IEnumerable<(string, Cyclotomic)> Coefficients(System.Text.Json.Nodes.JsonNode report) =>
            report["equations"]!.AsArray().SelectMany(equation => equation!.AsObject()).Select(term => (term.Key, NumeralParser.ParseExact((string)term.Value!)));
    }

    [Fact]
    public void ALargeNetworkIsRunSavedAndPrintedWithoutItsDenseGroup()
    {
        // Pairs of leaves on a path give a thousand generators.
        const int Spine = 1000;
        IEnumerable<(int, int)> path = Enumerable.Range(1, Spine - 1).Select(node => (node - 1, node));
        IEnumerable<(int, int)> leaves = Enumerable.Range(0, 2 * Spine).Select(leaf => (leaf / 2, Spine + leaf));
        SystemClass systems = SystemClass.OnNetwork(Network.FromEdges(3 * Spine, path.Concat(leaves)), FeatureMap.Linear(1));
        var options = new SimulationOptions { Modulus = 1_000_003 };
        Model model = Simulation.RandomModel(systems, options);
        Model read = ModelFile.Parse(model.ToJson());
        Assert.Equal(model.ToJson(), read.ToJson());
        Assert.Equal(Simulation.Run(model, 2, options).States(), Simulation.Run(read, 2, options).States());
        Assert.InRange(model.ToJson().Length, 0, 300 * model.Dimension);
        Assert.InRange(read.ToText().Length, 0, 10_000);
        Assert.InRange(systems.Basis.ToText().Length, 0, 10_000);
        Assert.Contains("\"sparseBasis\":[{\"x1\":{\"x1\":\"1\"},", systems.Basis.ToJson(), StringComparison.Ordinal);
    }

    private static IEnumerable<SystemClass> Kinds(bool isContinuous)
    {
        var text = new ClassText { IsContinuous = isContinuous };
        string Left(int coordinate) => isContinuous ? $"dx{coordinate}/dt" : $"x{coordinate}'";
        yield return ClassNotation.Parse(text with { Group = "S2", Features = ["poly:2"], Inputs = 1 });
        yield return ClassNotation.Parse(text with { Dimension = 1, Features = ["poly:2"], Delays = isContinuous ? 0 : 2 });
        yield return ClassNotation.Parse(text with { Ansatz = $"{Left(1)} = x1/2 - b*x1*x2; {Left(2)} = b*x1*x2 - g*x2" });
        foreach (Coupling coupling in Enum.GetValues<Coupling>())
        {
            var layout = new SystemLayout(5) { IsContinuous = isContinuous };
            yield return SystemClass.OnNetwork(Kite, FeatureMap.UpToDegree(1, coupling == Coupling.Neighbourhood ? 1 : 2), coupling, layout: layout);
        }
    }
}
