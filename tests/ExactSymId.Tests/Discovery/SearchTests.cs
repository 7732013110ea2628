using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Discovery;

public class SearchTests
{
    private static readonly Lazy<(FiniteGroup Group, List<FiniteGroup> Subgroups)[]> Lattices = new(() =>
        [.. ((string[])["S4", "D6", "S3 x S2", "B2", "signs(3)", "G(3,1,2)", "coxeter:A3"]).Select(text => GroupNotation.Parse(text)).Select(group => (group, Planted.Subgroups(group)))]);

    [SeededProperty(70)]
    public void FindsTheMaximalGroupsThatListingAllSubgroupsFinds(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        (FiniteGroup ambient, List<FiniteGroup> subgroups) = Lattices.Value[random.Next(Lattices.Value.Length)];
        FeatureMap features = RandomProblems.WholeDegrees(ambient.Dimension, random, maxDegree: 2);
        Trajectory[] data = [Planted.Run(Planted.System(subgroups[random.Next(subgroups.Count)], features, random), 1 + random.Next(5), random)];
        int bound = 1 + random.Next((int)ambient.Order);
        var problem = new FitProblem(data, SystemClass.Of(features), new FitOptions());
        List<FiniteGroup> fitting = subgroups.FindAll(group => group.Order * bound >= ambient.Order && problem.Solve(group).Dimension is not null);
        List<FiniteGroup> maximal = fitting.FindAll(group => !fitting.Exists(other => other.Order > group.Order && group.IsSubgroupOf(other)));

        SymmetryDiscovery result = SymmetryDiscovery.Within(data, ambient, features, bound);

        FiniteGroup[] found = result.Group is { } one ? [one] : [.. result.Rivals.Select(rival => rival.Group)];
        Assert.Equal((Standing.Proved, maximal.Count), (result.Standing, found.Length));
        Assert.All(maximal, group => Assert.Contains(found, other => Planted.Same(group, other)));
        Assert.Equal(maximal.Count == 1 && problem.Solve(maximal[0]).Dimension == 0, result.Status == DiscoveryStatus.Found);
    }

    /// <summary>Candidates have different conductors, and their verdicts modulo a prime are comparable only if E(n) has one image.</summary>
    [Theory]
    [InlineData(73)]
    [InlineData(2521)]
    public void ARootOfUnityHasOneImageModuloAPrime(int prime)
    {
        var whole = new BigPrimeField(prime, prime - 1);
        Assert.Equal(prime - 1, Enumerable.Range(0, prime - 1).Select(k => BigInteger.ModPow(whole.Root, k, prime)).Distinct().Count());
        Assert.All(Enumerable.Range(1, prime - 1).Where(n => (prime - 1) % n == 0), n => Assert.Equal(BigInteger.ModPow(whole.Root, (prime - 1) / n, prime), new BigPrimeField(prime, n).Root));
    }

    [SeededProperty(60)]
    public void CertainBranchesEnterEveryLargerGroupOfBoundedIndex(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        (FiniteGroup ambient, List<FiniteGroup> subgroups) = Lattices.Value[random.Next(Lattices.Value.Length)];
        (FiniteGroup small, int bound) = (subgroups[random.Next(1 + random.Next(subgroups.Count))], 1 + random.Next(8));
        ExtensionList list = ExtensionList.For(small.Action.Chain, ambient.Action.Chain, bound, 1, random, random)!;
        Permutation[] elements = [.. list.Elements];
        Assert.True(list.IsCertain);
        Assert.All(
            subgroups.Where(large => large.Order > small.Order && large.Order * bound >= ambient.Order && small.IsSubgroupOf(large)),
            large => Assert.Contains(elements, g => large.Action.Chain.Contains(g) && !small.Action.Chain.Contains(g)));
    }

    [SeededProperty(200)]
    public void PowersAndQuotientsEnterAGroupWhoseIndexIsTheBound(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        (string Ambient, string Large)[] pairs = [("S6", "S3 wr S2"), ("S7", "S5 x S2"), ("S8", "S4 wr S2"), ("S12", "S11 x trivial(1)"), ("B5", "B4 x signs(1)"), ("signs(9)", "signs(6) x trivial(3)")];
        (string ambientText, string largeText) = pairs[random.Next(pairs.Length)];
        FiniteGroup ambient = GroupNotation.Parse(ambientText), large = ambient.Subgroup(GroupNotation.Parse(largeText).Generators);
        FiniteGroup small = large.Subgroup([.. Enumerable.Range(0, random.Next(2)).Select(_ => large.Sample(random))]);
        ExtensionList list = ExtensionList.For(small.Action.Chain, ambient.Action.Chain, ambient.Order / large.Order, 5, random, random)!;
        Assert.True(list.IsCertain);
        Assert.Contains(list.Elements, g => large.Action.Chain.Contains(g) && !small.Action.Chain.Contains(g));
    }

    [Fact]
    public void RandomBranchesMissTheGroupNoMoreOftenThanStated()
    {
        var random = new RandomSource(7);
        (FiniteGroup truth, FiniteGroup ambient, FeatureMap features) = (FiniteGroup.Dihedral(4), FiniteGroup.Symmetric(4), FeatureMap.UpToDegree(4, 2));
        var problem = new FitProblem([Planted.Run(Planted.System(truth, features, random), 5, random, modular: true)], SystemClass.Of(features), Planted.Modular(random).Fit);
        var oracle = new FitOracle(problem, ambient, null);
        int Misses(double delta) => Enumerable.Range(0, 200).Count(_ => new JointSearch(oracle.Reopen(), ambient, 3, delta, random) { DrawsOnly = true }.Run().Maximal is not [{ } found] || !Planted.Same(found, truth));

        // One tree misses with a chance of at most 0.21, and 42 + 18 is three deviations above that.
        Assert.InRange(Misses(0.5), 1, 60);
        Assert.Equal(0, Misses(1e-6));
    }

    [SeededProperty(60)]
    public void WithNoBoundFindsEverySymmetryOfTheSystem(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        string[] ambients = ["S5", "A5", "S2 wr C3", "B3", "G(4,2,2)", "G(3,3,3)", "[[0,2],[1/2,0]],[[-1,0],[0,1]]", "coxeter:H3", "point:D6h", "coxeter:A3"];
        FiniteGroup ambient = GroupNotation.Parse(ambients[random.Next(ambients.Length)]);
        FeatureMap features = RandomProblems.WholeDegrees(ambient.Dimension, random, ambient.Dimension > 3 ? 2 : 3);
        IReadOnlyList<Polynomial> system = Planted.System(Planted.Subgroup(ambient, random), features, random);
        bool rounded = random.Next(2) == 0;

        SymmetryDiscovery result = SymmetryDiscovery.Within(Planted.Probes(system, (int)features.Count + 6, random, rounded), ambient, features);

        Assert.Equal((DiscoveryStatus.Found, Standing.Proved), (result.Status, result.Standing));
        Assert.True(Planted.Same(Planted.Symmetries(system, ambient, random), result.Group!));
        Assert.True(rounded || system.SequenceEqual(result.Fit!.Model!.Equations));
    }

    [Theory]
    [InlineData("S9", "S8 x trivial(1)", 9, 7)]
    [InlineData("S6", "S4 x S2", 15, 8)]
    [InlineData("S6", "S3 wr S2", 10, 6)]
    public void FindsALargeSubgroupFromAFewExactSteps(string ambient, string truth, int bound, int steps)
    {
        var random = new RandomSource(3);
        FiniteGroup group = GroupNotation.Parse(truth);
        FeatureMap features = FeatureMap.UpToDegree(group.Dimension, 2);
        Model model = Simulation.RandomModel(group, features);
        SymmetryDiscovery result = SymmetryDiscovery.Within([Planted.Run(model.Equations, steps, random)], GroupNotation.Parse(ambient), features, bound);
        Assert.Equal(DiscoveryStatus.Found, result.Status);
        Assert.True(Planted.Same(group, result.Group!));
        Assert.Equal(model.Equations, result.Fit!.Model!.Equations);
    }

    [SeededProperty(24)]
    public void FindsTheSymmetriesOfASystemWithWaves(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        (string Group, string Waves)[] cases = [("S4", "fourier:1.5"), ("B3", "fourier:1.5"), ("[[0,-1],[1,1]],[[0,1],[1,0]]", "fourier:[[1,0],[-1,0],[0,1],[0,-1],[1,1],[-1,-1]]"), ("[[0,2],[1/2,0]],[[-1,0],[0,1]]", "fourier:[[1,0],[-1,0],[0,2],[0,-2]]")];
        (string text, string waves) = cases[random.Next(cases.Length)];
        FiniteGroup ambient = GroupNotation.Parse(text);
        FeatureMap features = FeatureNotation.Parse(["affine", waves], ambient.Dimension);
        FiniteGroup truth = Planted.Subgroup(ambient, random);
        IReadOnlyList<Polynomial> system = Planted.System(truth, features, random);
        Trajectory[] data = [.. Enumerable.Range(0, (int)features.Count + 10).Select(_ => system.Select(_ => random.NextDouble()).ToArray()).Select(x => Trajectory.FromDoubles([x, [.. system.Select(equation => equation.Terms.Sum(term => term.Coefficient.ToComplex().Real * Value(term.Monomial, x)))]]))];

        SymmetryDiscovery result = SymmetryDiscovery.Within(data, ambient, features);

        // An element is a symmetry of the generic system when it leaves the class as it is.
        int parameters = EquivariantBasis.Compute(truth, features).Count;
        Assert.Equal((DiscoveryStatus.Found, false), (result.Status, result.MetNearSymmetry));
        Assert.All(Planted.Elements(ambient), g => Assert.Equal(EquivariantBasis.Compute(ambient.Subgroup([.. truth.Generators, g]), features).Count == parameters, result.Group!.Contains(g)));

        static double Value(Monomial term, double[] x) => term.Wave is not { } wave ? term.Variables.ToArray().Aggregate(1.0, (product, i) => product * x[i])
            : Math.SinCos(2 * Math.PI * wave.Frequency.Sum(entry => entry.Multiple * x[entry.Variable])) is var (sin, cos) && wave.IsSine ? sin : cos;
    }

    [Fact]
    public void AGroupThatOnlyTheErrorBoundsAllowIsRefutedAndSearchedInside()
    {
        // The first coordinate's rate differs from the others' by more and more, so the answer must pass from S3 to S2.
        FeatureMap features = FeatureMap.UpToDegree(3, 3);
        SymmetryDiscovery[] results = [.. Enumerable.Range(0, 14).Select(k =>
        {
            Polynomial[] system = [.. Enumerable.Range(0, 3).Select(c => (Cyclotomic.Fraction(1, 2) + Cyclotomic.Fraction(c == 0 ? 1 << k : 0, 10_000_000)) * Polynomial.Variable(c))];
            return SymmetryDiscovery.Within(Planted.Probes(system, 30, new RandomSource(1), rounded: true), FiniteGroup.Symmetric(3), features, options: new() { Fit = new() { Tolerance = 1e-6 } });
        })];
        Assert.Equal((6, 2), ((int)results[0].Group!.Order, (int)results[^1].Group!.Order));
        Assert.Contains(results, result => result is { MetNearSymmetry: true, Status: DiscoveryStatus.Found, Standing: Standing.Proved } && result.Group!.Order == 2);
    }

    [SeededProperty(12)]
    public void TheScreenKeepsEverySymmetryAndExcludesTheRest(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup ambient = GroupNotation.Parse(((string[])["coxeter:A3", "point:D6h", "coxeter:H3"])[random.Next(3)]), truth = ambient.Subgroup(ambient.Sample(random));
        FeatureMap features = FeatureMap.UpToDegree(3, 2);
        Solution estimate = new FitProblem(Planted.Probes(Planted.System(truth, features, random), 30, random, rounded: true), SystemClass.Of(features), new FitOptions()).Solve(ambient.SubgroupOfAction([], 1));
        var terms = new TermAction(SystemClass.Of(features), ambient.Dimension);
        var screen = new SymmetryScreen(terms, terms.Read(estimate.Equations, estimate.ErrorBounds));
        int parameters = EquivariantBasis.Compute(truth, features).Count;
        Assert.All(Planted.Elements(truth), g => Assert.False(screen.Excludes(g)));
        Assert.All(Enumerable.Range(0, 10).Select(_ => ambient.Sample(random)), g => Assert.Equal(EquivariantBasis.Compute(ambient.Subgroup([.. truth.Generators, g]), features).Count < parameters, screen.Excludes(g)));
    }

    [Fact]
    public void ASearchDoesNotRepeatWhatSmallerSubgroupsSettled()
    {
        var random = new RandomSource(5);
        FeatureMap features = FeatureMap.UpToDegree(10, 2);
        Trajectory data = Planted.Run(Planted.System(GroupNotation.Parse("S5 x S5"), features, random), 20, random, modular: true);
        SymmetryDiscovery result = SymmetryDiscovery.Within([data], FiniteGroup.Symmetric(10), features, 252, Planted.Modular(random) with { MaxTests = 15_000 });
        Assert.Equal((DiscoveryStatus.Found, Standing.Proved, 14_400), (result.Status, result.Standing, (int)result.Group!.Order));
    }

    [Fact]
    public void AGroupIsNeverFoundUnlessItIsShownToFit()
    {
        // As the tolerance rises through the noise, the verdict passes from refuted to confirmed.
        var random = new RandomSource(4);
        Trajectory[] data = [.. Enumerable.Range(0, 25).Select(_ => (X: random.NextDouble(), Y: random.NextDouble()))
            .Select(p => Trajectory.FromDoubles([[p.X, p.Y], [(p.X * p.Y) + (0.02 * random.NextDouble()), (p.X * p.Y) + (0.02 * random.NextDouble())]]))];
        SymmetryDiscovery[] results = [.. Enumerable.Range(10, 60).Select(k => SymmetryDiscovery.Among(data, [FiniteGroup.Symmetric(2)], FeatureMap.UpToDegree(2, 2), new() { Fit = new() { Tolerance = k * 1e-4 } }))];
        Assert.Equal((DiscoveryStatus.None, DiscoveryStatus.Found), (results[0].Status, results[^1].Status));
        Assert.All(results, result => Assert.Equal(result.Candidates[0] is { Status: FitStatus.Unique, Misfit: <= 1 }, result.Status == DiscoveryStatus.Found));
        Assert.Contains(results, result => result.Outcome == DiscoveryOutcome.Unconfirmed);
    }

    [Fact]
    public void ASearchThatMeetsItsLimitIsNeverFound()
    {
        var random = new RandomSource(5);
        FeatureMap features = FeatureMap.UpToDegree(6, 2);
        Trajectory data = Planted.Run(Planted.System(GroupNotation.Parse("S5 x trivial(1)"), features, random), 7, random, modular: true);
        SymmetryDiscovery result = SymmetryDiscovery.Within([data], FiniteGroup.Symmetric(6), features, 6, Planted.Modular(random) with { MaxTests = 3 });
        Assert.Equal((DiscoveryStatus.Ambiguous, DiscoveryOutcome.CutShort, Standing.Bounded, 3), (result.Status, result.Outcome, result.Standing, result.Tests));
    }

    [Fact]
    public void ShortDataWithNoBoundSayWhatWouldDo()
    {
        var random = new RandomSource(5);
        FeatureMap features = FeatureMap.UpToDegree(6, 2);
        Trajectory data = Planted.Run(Planted.System(GroupNotation.Parse("S5 x trivial(1)"), features, random), 7, random, modular: true);
        SymmetryDiscovery result = SymmetryDiscovery.Within([data], FiniteGroup.Symmetric(6), features, null, Planted.Modular(random));
        Assert.Equal((DiscoveryOutcome.NeedsBound, 28 - 7, 6), (result.Outcome, result.Shortfall!.MissingSteps!.Value, (int)result.SuggestedIndex!.Value));
        Assert.Null(result.Group);
    }
}
