using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using ExactSymId.Verifier;

namespace ExactSymId.Tests.Discovery;

/// <summary>Discovery with delays, inputs, flows, networks and ansätze, against fits of every subgroup one by one.</summary>
public sealed class ClassDiscoveryTests
{
    private static readonly Network Square = Network.FromEdges(4, [(0, 1), (1, 2), (2, 3), (3, 0)]);
    private static readonly Network Triangle = Network.FromEdges(3, [(0, 1), (1, 2), (2, 0)]);
    private static readonly Network Path = Network.FromEdges(3, [(0, 1), (1, 2)]);
    private static readonly Polynomial X = Polynomial.Variable(0), Y = Polynomial.Variable(1), Z = Polynomial.Variable(2);

    public static TheoryData<string, string> Cases => new()
    {
        { "delays", "B2" },
        { "delays", "coxeter:G2" },
        { "inputs", "B2" },
        { "inputs", "coxeter:A2" },
        { "inputs", "S2 x [[[0,1],[1,0]],[[-1,0],[0,-1]]]" },
        { "inputs", "coxeter:A2 x signs(1) x trivial(1)" },
        { "flow", "B2" },
        { "pairwise", "D4" },
        { "neighbourhood", "join(S3, [[-1,0,0],[0,-1,0],[0,0,-1]])" },
        { "identical", "join((1,3), signs(3))" },
        { "two coordinates", "S3" },
        { "two coordinates", "join(C3, [[-1,0,0],[0,-1,0],[0,0,-1]])" },
        { "two coordinates", "tensor(S3, S2)" },
        { "two coordinates", "tensor(C3, [[0,-1],[1,-1]])" },
        { "ansatz", "join(S3, [[-1,0,0],[0,-1,0],[0,0,-1]])" },
        { "ansatz", "coxeter:A2 x signs(1)" },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void ASearchAndCandidatesFindTheMaximalGroupsThatFit(string kind, string ambientText)
    {
        SystemClass systems = ClassOf(kind);
        FiniteGroup ambient = GroupNotation.Parse(ambientText);
        List<FiniteGroup> subgroups = Planted.Subgroups(ambient);
        List<FiniteGroup> possible = subgroups.FindAll(group => Under(systems, group) is not null);
        var random = new RandomSource(3);
        foreach (int steps in (int[])[1, 2, 4, 16])
        {
            FiniteGroup truth = possible[random.Next(possible.Count)];
            Trajectory[] data = Probes(systems.Layout, RandomSystem(systems.Under(truth), random), steps, random);
            List<FiniteGroup> fitting = possible.FindAll(group => Fit.Compute(data, systems.Under(group)).Status != FitStatus.Infeasible);
            List<FiniteGroup> maximal = fitting.FindAll(group => !fitting.Exists(other => other.Order > group.Order && group.IsSubgroupOf(other)));
            Assert.Contains(maximal, truth.IsSubgroupOf);

            SymmetryDiscovery search = SymmetryDiscovery.Within(data, ambient, systems, ambient.Order);
            SymmetryDiscovery among = SymmetryDiscovery.Among(data, subgroups, systems);
            foreach (SymmetryDiscovery result in (SymmetryDiscovery[])[search, among])
            {
                FiniteGroup[] found = result.Group is { } single ? [single] : [.. result.Rivals.Select(rival => rival.Group)];
                Assert.Equal(Standing.Proved, result.Standing);
                Assert.Equal(maximal.Count, found.Length);
                Assert.All(maximal, group => Assert.Contains(found, group.IsSameGroupAs));
                Assert.StartsWith(result.ToString(), result.ToText(details: true), StringComparison.Ordinal);
                Assert.StartsWith("{", result.ToJson(), StringComparison.Ordinal);
            }

            Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(among.ToCertificate()).Status);
        }
    }

    /// <summary>The graph and the backtrack search are each compared with the definition of a symmetry, with no fit to mend a miss.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void TheSymmetriesOfOneSystemAreThoseThatCommuteWithIt(string kind, string ambientText)
    {
        SystemClass systems = ClassOf(kind);
        SystemClass unconstrained = systems.Under(FiniteGroup.Trivial(systems.Dimension));
        FiniteGroup ambient = GroupNotation.Parse(ambientText);
        var terms = new TermAction(unconstrained, ambient.Dimension);
        var random = new RandomSource(5);
        foreach (FiniteGroup truth in Planted.Subgroups(ambient).Where(group => Under(systems, group) is not null).Take(12))
        {
            IReadOnlyList<Polynomial> system = RandomSystem(systems.Under(truth), random);
            FiniteGroup expected = ambient.Subgroup(ambient.Elements().Where(element => Commutes(systems, system, element, random)));
            Coefficients exact = terms.Read(system, errorBounds: null);
            Coefficients estimate = exact with { Bounds = Array.ConvertAll(exact.Values, _ => 1e-9) };
            StabilizerSearch backtrack = StabilizerSearch.For(ambient, terms);
            Assert.True(expected.IsSameGroupAs(backtrack.Approximate(estimate, boundFactor: 1)));
            Assert.True(expected.IsSameGroupAs(backtrack.Exact(exact, null, expected.Action.Chain.Contains)));
            if (CoefficientGraph.For(ambient, terms) is { } graph)
            {
                Assert.True(expected.IsSameGroupAs(graph.Symmetries(exact)));
                Assert.True(expected.IsSameGroupAs(graph.Symmetries(estimate, precision: 100)));
            }
            else
            {
                var screen = new SymmetryScreen(terms, estimate);
                Assert.All(ambient.Elements(), element => Assert.Equal(!expected.Contains(element), screen.Excludes(element)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void RoundedDataGiveTheSymmetriesOfThePlantedSystem(string kind, string ambientText)
    {
        SystemClass systems = ClassOf(kind);
        FiniteGroup ambient = GroupNotation.Parse(ambientText);
        var random = new RandomSource(8);
        List<FiniteGroup> possible = Planted.Subgroups(ambient).FindAll(group => Under(systems, group) is not null);
        IReadOnlyList<Polynomial> system = RandomSystem(systems.Under(possible[possible.Count / 2]), random);
        FiniteGroup expected = ambient.Subgroup(ambient.Elements().Where(element => Commutes(systems, system, element, random)));

        var options = new DiscoveryOptions { Fit = new FitOptions { Tolerance = 1e-9 } };
        SymmetryDiscovery result = SymmetryDiscovery.Within(Probes(systems.Layout, system, 40, random), ambient, systems, options: options);
        Assert.Equal((DiscoveryStatus.Found, Standing.Proved, false), (result.Status, result.Standing, result.IsExact));
        Assert.True(expected.IsSameGroupAs(result.Group!));
    }

    [Theory]
    [InlineData("S2")]
    [InlineData("B2")]
    [InlineData("B2 x signs(1)")]
    public void WavesOfFixedAndMovedInputsKeepTheirSymmetries(string ambientText)
    {
        var layout = new SystemLayout(2) { Inputs = 1 };
        SystemClass systems = SystemClass.Of(layout, FeatureNotation.Parse(["fourier:1.5"], layout.VariableCount));
        FiniteGroup ambient = GroupNotation.Parse(ambientText);
        var terms = new TermAction(systems, ambient.Dimension);
        foreach (FiniteGroup truth in Planted.Subgroups(ambient).Take(12))
        {
            SystemClass planted = systems.Under(truth);
            bool KeepsClass(GroupElement element) => systems.Under(ambient.Subgroup([.. truth.Generators, element])).Basis.Count == planted.Basis.Count;
            FiniteGroup found = CoefficientGraph.For(ambient, terms)!.Symmetries(terms.Read(RandomSystem(planted, new RandomSource(2)), null));
            Assert.True(ambient.Subgroup(ambient.Elements().Where(KeepsClass)).IsSameGroupAs(found));
        }
    }

    [Fact]
    public void ANetworkIsSearchedInsideItsAutomorphismsOnItsNodes()
    {
        SystemClass systems = ClassOf("two coordinates");
        var random = new RandomSource(1);
        Trajectory[] data = Probes(systems.Layout, RandomSystem(systems.Under(FiniteGroup.Cyclic(3)), random), 20, random);
        SymmetryDiscovery result = SymmetryDiscovery.Within(data, ambient: null, systems);
        Assert.True(result.Group!.IsSameGroupAs(FiniteGroup.Cyclic(3)));
        Assert.Equal(6, result.Ambient!.Order);
        Assert.Contains("act on the nodes", result.ToText(), StringComparison.Ordinal);
        Assert.Throws<InvalidInputException>(() => SymmetryDiscovery.Within(data, ambient: null, ClassOf("flow")));

        // Beside a group on the coordinates, one on the nodes is written on the coordinates too.
        SymmetryDiscovery mixed = SymmetryDiscovery.Among(data, [FiniteGroup.Cyclic(3), FiniteGroup.Trivial(6)], systems, FiniteGroup.Symmetric(3));
        Assert.Equal((6, 3), (mixed.Group!.Dimension, (int)mixed.Group.Order));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    public void AGroupThatTheKnownTermsBreakIsRefuted(double tolerance)
    {
        // x' = x + a·y and y' = 2y + a·x differ in their known terms, whatever a is.
        SystemClass systems = SystemClass.Of(new Ansatz(new SystemLayout(2), [X, 2 * Y], [("a", [Y, X])]));
        Trajectory[] data = [Trajectory.FromExact([[1, 2], [7, 7], [28, 35]])];
        var options = new DiscoveryOptions { Fit = new FitOptions { Tolerance = tolerance } };
        SymmetryDiscovery among = SymmetryDiscovery.Among(data, [FiniteGroup.Symmetric(2)], systems, options: options);
        Assert.Equal((DiscoveryStatus.None, false), (among.Status, among.Candidates[0].HasSystems));
        Assert.Contains("the known terms of the ansatz break it", among.ToText(), StringComparison.Ordinal);
        Assert.Throws<InvalidInputException>(() => among.Candidates[0].ToFit());

        Assert.Equal(DiscoveryStatus.None, SymmetryDiscovery.Within(data, FiniteGroup.Symmetric(2), systems, 1, options).Status);
        Assert.Equal(2, SymmetryDiscovery.Within(data, FiniteGroup.SignedPermutations(2), systems, options: options).Group!.Order);
    }

    [Fact]
    public void AGroupThatDoesNotActIsAnErrorAndNoRefutation()
    {
        Trajectory[] data = [Trajectory.FromExact([[1, 2, 3], [4, 5, 6]])];
        var offNetwork = Assert.Throws<InvalidInputException>(() => SymmetryDiscovery.Among(data, [FiniteGroup.Cyclic(3)], ClassOf("identical")));
        Assert.StartsWith("Candidate 1: The group does not keep the network", offNetwork.Message, StringComparison.Ordinal);
        Assert.Throws<DimensionMismatchException>(() => SymmetryDiscovery.Within(data, FiniteGroup.Cyclic(4), ClassOf("ansatz")));
    }

    [Fact]
    public void SeparationRefusesWhatItsProofsDoNotCover()
    {
        var error = Assert.Throws<InvalidInputException>(() => Separation.OfFamily([FiniteGroup.Symmetric(2)], ClassOf("delays")));
        Assert.Contains("only for a map of the state alone", error.Message, StringComparison.Ordinal);
    }

    private static SystemClass ClassOf(string kind)
    {
        FeatureMap quadratic = FeatureMap.UpToDegree(1, 2);
        static SystemClass Dense(SystemLayout layout) => SystemClass.Of(layout, FeatureMap.UpToDegree(layout.VariableCount, 2));
        return kind switch
        {
            "delays" => Dense(new SystemLayout(2) { Delays = 1 }),
            "inputs" => Dense(new SystemLayout(2) { Inputs = 2 }),
            "flow" => Dense(new SystemLayout(2) { Inputs = 1, IsContinuous = true }),
            "pairwise" => SystemClass.OnNetwork(Square, quadratic),
            "neighbourhood" => SystemClass.OnNetwork(Triangle, quadratic, Coupling.Neighbourhood),
            "identical" => SystemClass.OnNetwork(Path, quadratic, Coupling.Identical),
            "two coordinates" => SystemClass.OnNetwork(Triangle, FeatureMap.UpToDegree(1, 1), layout: new SystemLayout(6) { Delays = 1, Inputs = 1 }),
            _ => SystemClass.Of(LopsidedAnsatz()),
        };
    }

    /// <summary>No group keeps its terms, and the known term z is alone of its kind, so some groups have no system.</summary>
    private static Ansatz LopsidedAnsatz()
    {
        Polynomial none = 0 * X;
        return new Ansatz(
            new SystemLayout(3),
            known: [X, Y, 2 * Z],
            unknowns: [("a", [Y, none, none]), ("b", [none, X, none]), ("c", [X * Z, Y * Z, none]), ("d", [none, none, X * Y]), ("e", [X, Y, none]), ("f", [X * X, none, Y])]);
    }

    private static SystemClass? Under(SystemClass systems, FiniteGroup group)
    {
        try
        {
            return systems.Under(group);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static IReadOnlyList<Polynomial> RandomSystem(SystemClass systems, RandomSource random)
    {
        var basis = EquivariantBasis.Compute(systems);
        return basis.Combine([.. Enumerable.Range(0, basis.Count).Select(_ => Cyclotomic.Fraction(1 + random.Next(4000), 1000))]);
    }

    private static Cyclotomic[] RandomPoint(int count, RandomSource random) =>
        [.. Enumerable.Range(0, count).Select(_ => Cyclotomic.Fraction(random.Next(2049) - 1024, 1024))];

    private static Cyclotomic[] Evaluate(IReadOnlyList<Polynomial> system, Cyclotomic[] point) => [.. system.Select(equation => equation.Evaluate(point))];

    /// <summary>Single steps from random values of all the variables.</summary>
    private static Trajectory[] Probes(SystemLayout layout, IReadOnlyList<Polynomial> system, int count, RandomSource random)
    {
        Trajectory Probe(int _)
        {
            Cyclotomic[] point = RandomPoint(layout.VariableCount, random);
            Cyclotomic[] inputs = point[layout.FirstInput..];
            Cyclotomic[] output = Evaluate(system, point);
            if (layout.IsContinuous)
            {
                return Trajectory.FromExact([(Cyclotomic[])[.. point, .. output]]);
            }

            IEnumerable<Cyclotomic[]> states = point[..layout.FirstInput].Chunk(layout.Dimension).Reverse().Append(output);
            return Trajectory.FromExact(states.Select(Cyclotomic[] (state) => [.. state, .. inputs]));
        }

        return [.. Enumerable.Range(0, count).Select(Probe)];
    }

    /// <summary>Whether f(gv) = g·f(v) at a random point.</summary>
    private static bool Commutes(SystemClass systems, IReadOnlyList<Polynomial> system, GroupElement element, RandomSource random)
    {
        SystemLayout layout = systems.Layout;
        if (element.Dimension < layout.Dimension)
        {
            element = FiniteGroup.Tensor(FiniteGroup.FromElements([element]), FiniteGroup.Trivial(layout.Dimension / element.Dimension)).Generators[0];
        }

        var matrix = layout.OnVariables(element).ToMatrix();
        Cyclotomic[] point = RandomPoint(layout.VariableCount, random);
        Cyclotomic[] paddedValue = [.. Evaluate(system, point), .. point[layout.Dimension..]];
        return Evaluate(system, matrix.Apply(point)).SequenceEqual(matrix.Apply(paddedValue).Take(layout.Dimension));
    }
}
