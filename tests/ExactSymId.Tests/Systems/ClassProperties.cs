using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using ExactSymId.Thresholds;
using FsCheck;

namespace ExactSymId.Tests.Systems;

/// <summary>Each kind of class against another kind, or against a plain computation that shares no code with it.</summary>
public sealed class ClassProperties
{
    private static readonly BigInteger Prime = (BigInteger.One << 61) - 1;

    [SeededProperty(15)]
    public void ACompleteNetworkWithNeighbourhoodCouplingIsTheDenseClass(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.PermutationGroup(random, 5);
        int nodes = group.Dimension;
        Network complete = Network.FromEdges(nodes, from a in Enumerable.Range(0, nodes) from b in Enumerable.Range(0, a) select (a, b));
        FeatureMap features = random.Next(4) == 0 ? FeatureMap.Fourier(nodes, 1) : FeatureMap.UpToDegree(nodes, 1 + random.Next(3));
        SystemClass dense = SystemClass.Of(features, group);
        SystemClass network = SystemClass.OnNetwork(complete, features, Coupling.Neighbourhood, group);
        Assert.Equal(MapsOf(dense), MapsOf(network));
        Assert.Equal(Threshold.Compute(dense).Steps, Threshold.Compute(network).Steps);
    }

    [SeededProperty(25)]
    public void TheBasisAsAnAnsatzHasTheSameThreshold(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        SystemClass systems = ClassCases.Any(random, isContinuous: random.Next(3) == 0);
        EquivariantBasis basis = EquivariantBasis.Compute(systems);
        var ansatz = new Ansatz(systems.Layout, basis.KnownPart, Enumerable.Range(0, basis.Count).Select(j => ($"a{j}", basis[j])));
        Threshold expected = Threshold.Compute(systems);

        // The group finds nothing more to cut, which shows by substitution that the basis is equivariant.
        Threshold found = Threshold.Compute(SystemClass.Of(ansatz, systems.Group));
        Assert.Equal((expected.Steps, expected.IsInfinite, expected.Parameters), (found.Steps, found.IsInfinite, found.Parameters));
    }

    [SeededProperty(25)]
    public void AGroupCutsTheSameClassOutOfTheWholeAnsatz(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        SystemClass systems = random.Next(2) == 0 ? ClassCases.Dense(random) : ClassCases.OnNetwork(random);
        EquivariantBasis all = EquivariantBasis.Compute(systems.Under(FiniteGroup.Trivial(systems.Dimension)));
        var ansatz = new Ansatz(systems.Layout, all.KnownPart, Enumerable.Range(0, all.Count).Select(j => ($"a{j}", all[j])));
        Assert.Equal(EquivariantBasis.Compute(systems).Count, EquivariantBasis.Compute(SystemClass.Of(ansatz, systems.Group)).Count);
    }

    [SeededProperty(25)]
    public void MoreTrajectoriesNeverNeedMoreSteps(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        SystemClass systems = ClassCases.Any(random, isContinuous: random.Next(3) == 0);
        Threshold[] thresholds = [.. Enumerable.Range(1, 3).Select(count => Threshold.Compute(systems, new() { Trajectories = count }))];
        BigInteger[] steps = [.. thresholds.Select(threshold => threshold.UpperBound ?? int.MaxValue)];
        Assert.Equal(steps.OrderDescending(), steps);
    }

    [SeededProperty(20)]
    public void TheOrbitFormulaForSeveralTrajectoriesAgreesWithRanks(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.PermutationGroup(random, 5);
        SystemClass systems = SystemClass.Of(FeatureMap.UpToDegree(group.Dimension, 1 + random.Next(3)), group);
        var options = new ThresholdOptions { Trajectories = 2 + random.Next(3) };
        Assert.Equal(Threshold.Compute(systems, options).Steps, Threshold.Compute(systems, options with { Method = ThresholdMethod.Rank }).Steps);
    }

    [SeededProperty(40)]
    public void APlantedMapIsRecoveredAtItsThresholdAndNotAStepSooner(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        SystemClass systems = ClassCases.Any(random);
        int trajectories = 1 + random.Next(2);
        if (systems.Conductor > 1 || Threshold.Compute(systems, new() { Trajectories = trajectories }).Steps is not { IsZero: false } threshold)
        {
            return;
        }

        IReadOnlyList<Polynomial> planted = Plant(systems, random, Prime);
        List<Cyclotomic[]>[] runs = [.. Enumerable.Range(0, trajectories).Select(_ => RunModuloPrime(systems.Layout, planted, (int)threshold, random))];
        Fit FitOf(int dropped) => Fit.Compute(runs.Select(rows => Trajectory.FromExact(rows.SkipLast(dropped))), systems, new() { Modulus = Prime });
        Assert.Equal(FitStatus.Unique, FitOf(dropped: 0).Status);
        Assert.Equal(planted.Select(Reduce), FitOf(dropped: 0).Model!.Equations);
        Assert.True(threshold.IsOne || FitOf(dropped: 1).Status == FitStatus.Underdetermined);
    }

    [SeededProperty(25)]
    public void APlantedFlowIsRecoveredAtItsThresholdAndNotATimeSooner(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        SystemClass systems = ClassCases.Any(random, isContinuous: true);
        if (Threshold.Compute(systems).Steps is not { IsZero: false } threshold)
        {
            return;
        }

        // No exact trajectory of a flow is at hand, so these are unrelated states. No fewer of those ever do than of times.
        IReadOnlyList<Polynomial> planted = Plant(systems, random, 1000);
        Cyclotomic[] Row(Cyclotomic[] point) => [.. point, .. planted.Select(equation => equation.Evaluate(point))];
        Cyclotomic[][] rows = [.. Enumerable.Range(0, (int)threshold).Select(_ => Row(Draw(systems.Layout.VariableCount, 1_000_000, random)))];
        Assert.Equal(planted, Fit.Compute([Trajectory.FromExact(rows)], systems).Model!.Equations);
        Assert.True(threshold.IsOne || Fit.Compute([Trajectory.FromExact(rows.Skip(1))], systems).Status == FitStatus.Underdetermined);
    }

    [SeededProperty(20)]
    public void TheSeriesOfAFlowIsThatOfItsKnownSolution(DoNotSize<ulong> seed)
    {
        // The solution of dx/dt = θ·x² is x/(1 − θx·t).
        RandomSource random = seed.Source();
        var field = PrimeField.Descending(1).First();
        Polynomial x = Polynomial.Variable(0);
        var ansatz = new Ansatz(new SystemLayout(1) { IsContinuous = true }, [Polynomial.Zero], [("a", [x * x])]);
        SystemClass systems = SystemClass.Of(ansatz);
        var system = new RandomSystem<uint, PrimeField>(systems.Basis, field, random);
        RandomTrajectory<uint> run = system.Start();
        uint[] squares = [.. Enumerable.Range(0, 6).Select(_ => run.Advance()[0])];

        // The square is x²·Σ (k + 1)(θx·t)^k.
        uint ratio = field.Multiply(squares[1], field.Invert(field.Multiply(2, squares[0])));
        Assert.Equal(Enumerable.Range(0, 6).Select(k => field.Multiply(field.Multiply((uint)k + 1, squares[0]), field.Power(ratio, k))), squares);
    }

    [Fact]
    public void TheWavesOfAFlowStayOnTheirCircle()
    {
        var field = PrimeField.Descending(1).First();
        SystemClass systems = SystemClass.Of(new SystemLayout(1) { IsContinuous = true }, FeatureMap.Fourier(1, 2));
        RandomTrajectory<uint> run = new RandomSystem<uint, PrimeField>(systems.Basis, field, new RandomSource(1)).Start();
        uint[][] series = [.. Enumerable.Range(0, 6).Select(_ => run.Advance())];
        uint Square(int term, int order) =>
            Enumerable.Range(0, order + 1).Aggregate(0u, (sum, k) => field.Add(sum, field.Multiply(series[k][term], series[order - k][term])));

        // The terms are 1, cos x, sin x, cos 2x and sin 2x.
        Assert.All(Enumerable.Range(0, 6), order => Assert.Equal(series[order][0], field.Add(Square(1, order), Square(2, order))));
        Assert.All(Enumerable.Range(0, 6), order => Assert.Equal(series[order][3], field.Subtract(Square(1, order), Square(2, order))));
        Assert.NotEqual(0u, series[5][1]);
    }

    private static string[] MapsOf(SystemClass systems)
    {
        EquivariantBasis basis = EquivariantBasis.Compute(systems);
        return [.. Enumerable.Range(0, basis.Count).Select(j => string.Join("; ", basis[j]))];
    }

    private static Cyclotomic[] Draw(int count, BigInteger bound, RandomSource random) => [.. Enumerable.Range(0, count).Select(_ => (Cyclotomic)random.Next(bound))];

    private static IReadOnlyList<Polynomial> Plant(SystemClass systems, RandomSource random, BigInteger bound)
    {
        EquivariantBasis basis = EquivariantBasis.Compute(systems);
        return basis.Combine(Draw(basis.Count, bound, random));
    }

    private static Cyclotomic Reduce(Cyclotomic value) => new BigPrimeField(Prime).From(value);

    private static Polynomial Reduce(Polynomial equation) => new(equation.Terms.Select(term => (term.Monomial, Reduce(term.Coefficient))));

    /// <summary>The rows of so many steps, each a state and then its inputs.</summary>
    private static List<Cyclotomic[]> RunModuloPrime(SystemLayout layout, IReadOnlyList<Polynomial> equations, int steps, RandomSource random)
    {
        int d = layout.Dimension;
        List<Cyclotomic[]> rows = [.. Enumerable.Range(0, layout.Delays + 1).Select(_ => Draw(layout.RowWidth, Prime, random))];
        for (int step = 0; step < steps; step++)
        {
            Cyclotomic[] variables = [.. Enumerable.Range(1, layout.Delays + 1).SelectMany(back => rows[^back][..d]), .. rows[^1][d..]];
            rows.Add([.. equations.Select(equation => Reduce(equation.Evaluate(variables))), .. Draw(layout.Inputs, Prime, random)]);
        }

        return rows;
    }
}
