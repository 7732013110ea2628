using System.Text.Json;
using ExactSymId.Discovery;
using ExactSymId.Estimation;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Systems;
using static ExactSymId.Tests.Estimation.PlantedSymmetry;

namespace ExactSymId.Tests.Estimation;

/// <summary>Planted symmetries are found in noisy data, and data that cannot decide say so.</summary>
public class NoisyDiscoveryTests
{
    [Fact]
    public void ARingIsFoundWhateverTheOrderOfItsNodes()
    {
        int[] order = [3, 0, 5, 1, 6, 2, 4];
        double[] Shuffled(double[] x) => Scatter(RingRule(0.05, 0.05)(Array.ConvertAll(order, node => x[node])), order);
        Experiment ring = Planted("poly:2", 7, Shuffled);
        EstimatedDiscovery result = Within(ring, ring.Run(1, 250, process: [0.01]), "S7", Process);

        Assert.Equal(DiscoveryOutcome.Found, result.Outcome);
        FiniteGroup found = Assert.IsType<FiniteGroup>(result.Best!.Symmetry);
        Assert.Equal(14, found.Order);
        Assert.True(found.Contains(new GroupElement(Permutation.FromCycles(7, order))));
    }

    [Fact]
    public void ARingWithADirectionLosesItsReflectionsUnderMeasurementNoise()
    {
        Experiment ring = Planted("poly:2", 6, RingRule(0.07, 0.03));
        EstimatedDiscovery result = Within(ring, ring.Run(2, 300, measured: [0.01]), "S6", Measurement);
        Assert.Equal(DiscoveryOutcome.Found, result.Outcome);
        Assert.True(FiniteGroup.Cyclic(6).IsSameGroupAs((FiniteGroup)result.Best!.Symmetry));
    }

    [Fact]
    public void TheHalfTurnOfLorenzIsFoundInSamplesOfTheFlow()
    {
        Trajectory run = Experiment.Lorenz.Run(1, 300, measured: [0.2], step: 0.02);
        EstimatedDiscovery result = Within(Experiment.Lorenz, run, "B3", Measurement with { Sparse = true });
        Assert.Equal("[[-1,0,0],[0,-1,0],[0,0,1]]", Assert.Single(result.Best!.Symmetry.Generators).ToString());
        Assert.True(Experiment.Lorenz.HasTrueTerms(result.Estimate!));
    }

    [Fact]
    public void AGroupOfMatricesThatAreNotMonomialIsSearched()
    {
        // The map z → 0.5·z + 0.15·conj(z)² has the symmetry of a triangle. Its real form has the basis 1, exp(2πi/3).
        static double[] Triangle(double[] x)
        {
            Complex z = x[0] + (x[1] * Complex.FromPolarCoordinates(1, Math.Tau / 3));
            Complex next = (0.5 * z) + (0.15 * Complex.Conjugate(z * z));
            double second = next.Imaginary / Math.Sin(Math.Tau / 3);
            return [next.Real + (second / 2), second];
        }

        Experiment map = Planted("poly:2", 2, Triangle);
        EstimatedDiscovery result = Within(map, map.Run(1, 4000, process: [0.3]), "[[[1,-1],[1,0]],[[1,-1],[0,-1]]]", Process);
        Assert.Equal(DiscoveryOutcome.Found, result.Outcome);
        Assert.Equal(6, ((FiniteGroup)result.Best!.Symmetry).Order);
    }

    [Fact]
    public void AHugeSubgroupIsFoundWithoutListingIt()
    {
        Experiment crowd = Planted("linear", 12, x => [.. x.Select((own, i) => ((i == 4 ? 0.7 : 0.3) * own) + (0.3 * x.Average()))]);
        EstimatedDiscovery result = Within(crowd, crowd.Run(1, 1000, process: [1]), "S12", Process);
        Assert.True(FiniteGroup.Symmetric(12).Stabilizer(4).IsSameGroupAs((FiniteGroup)result.Best!.Symmetry));
    }

    [Fact]
    public void TwoIncomparableGroupsThatBothFitAreRivals()
    {
        Experiment ring = Planted("poly:2", 4, RingRule(0.05, 0.05));
        EstimatedDiscovery result = Among(ring, ring.Run(1, 200, process: [0.01]), Process, "C4", "[(1,3)(4)]", "S4");
        Assert.Equal(DiscoveryOutcome.Rivals, result.Outcome);
        Assert.Equal([false, false, true], result.Candidates.Select(verdict => verdict.IsRejected));
        Assert.Null(result.Estimate);
    }

    [Fact]
    public void DataThatAreMostlyNoiseFindNothing()
    {
        Experiment weak = Planted("linear", 3, x => [0.2 * x[1], 0.1 * x[2], 0]);
        EstimatedDiscovery result = Within(weak, weak.Run(1, 40, process: [1]), "S3", Process);
        Assert.Equal(DiscoveryOutcome.TooLittlePower, result.Outcome);
        Assert.Equal(DiscoveryStatus.Ambiguous, result.Status);
    }

    [Fact]
    public void WithTooFewRowsCandidatesAreTestedAgainstEachOther()
    {
        Experiment ring = Planted("poly:2", 8, RingRule(0.05, 0.05));
        Trajectory run = ring.Run(1, 30, process: [0.001]);
        EstimatedDiscovery result = Among(ring, run, Process, "C8", "D8", "S8");
        Assert.Same(result.Candidates[1], result.Best);
        Assert.Contains(result.Assumptions, sentence => sentence.Contains("against each other", StringComparison.Ordinal));

        Assert.Equal(DiscoveryOutcome.NeedsBound, Within(ring, run, "S8", Process).Outcome);
        EstimatedDiscovery bounded = EstimatedDiscovery.Within([run], FiniteGroup.Dihedral(8), ring.Class, Process, maxIndex: 2);
        Assert.Equal(16, ((FiniteGroup)bounded.Best!.Symmetry).Order);
    }

    [Fact]
    public void AGroupThatMetNoTestIsNotFound()
    {
        Experiment ring = Planted("poly:2", 7, RingRule(0.05, 0.05));
        EstimatedDiscovery result = Among(ring, ring.Run(1, 20, process: [0.001]), Process, "C7");
        Assert.Equal(DiscoveryOutcome.TooLittlePower, result.Outcome);
    }

    [Fact]
    public void TheKnownTermsOfAnAnsatzRejectAGroup()
    {
        var ansatz = new ClassText { Ansatz = "x1' = 0.5*x1 + a*x2; x2' = 0.5*x2 + b*x1; x3' = 0.2*x3 + c*x1 + d*x2" };
        Experiment system = new(ansatz, x => [(0.5 * x[0]) + (0.3 * x[1]), (0.5 * x[1]) + (0.3 * x[0]), (0.2 * x[2]) + (0.4 * (x[0] + x[1]))], [0, 0, 0]);
        Trajectory run = system.Run(1, 1000, process: [1]);
        EstimatedDiscovery result = Among(system, run, Process, "S3", "[(1,2)(3)]");
        Assert.Equal(0, result.Candidates[0].PValue);
        Assert.Equal(0.4, result.Estimate!.Unknowns!["d"].Value!.Value, tolerance: 0.05);
        Assert.Equal(2, ((FiniteGroup)Within(system, run, "S3", Process).Best!.Symmetry).Order);
    }

    [Fact]
    public void AWrongModelIsFlagged()
    {
        Experiment ring = Planted("linear", 3, RingRule(0.05, 0.05));
        EstimatedDiscovery result = Within(ring, ring.Run(1, 300, process: [0.01]), "S3", Process);
        Assert.Contains(result.Warnings, warning => warning.Kind == WarningKind.DependsOnState);
        Assert.Contains("p-values mean less", result.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void LieGroupsAreCandidates()
    {
        Experiment spiral = Spiral(skew: 0);
        EstimatedDiscovery result = Among(spiral, spiral.Run(1, 500, process: [0.03]), Process, "O(2)", "SO(2)", "[[0,-1],[1,0]]");
        Assert.Equal([true, false, false], result.Candidates.Select(verdict => verdict.IsRejected));
        Assert.Same(result.Candidates[1], result.Best);
    }

    [Fact]
    public void RotationsOfSpaceAreFoundInASkewedBasis()
    {
        static double[] Radial(double[] x) => [.. x.Select(entry => (2.3 - x.Sum(each => each * each)) * entry)];
        Experiment ball = Planted("poly:3", 3, Skewed(Radial, 0.6));
        EstimatedDiscovery result = Within(ball, ball.Run(1, 1500, process: [0.03]), "GL(3)", Process);
        Assert.Equal(DiscoveryOutcome.Found, result.Outcome);
        Assert.Equal(3, result.Algebra!.Dimension);

        // With x1 = y1 + 0.6·y2, each generator A keeps the form Q = |y|², so that Q·A is antisymmetric.
        double[][] form = [[1, -0.6, 0], [-0.6, 1.36, 0], [0, 0, 1]];
        foreach (var generator in result.Algebra.Generators)
        {
            double Product(int i, int j) => Enumerable.Range(0, 3).Sum(k => form[i][k] * generator[k][j]);
            Assert.All(Enumerable.Range(0, 9), place => Assert.InRange(Product(place / 3, place % 3) + Product(place % 3, place / 3), -0.05, 0.05));
        }
    }

    [Fact]
    public void ANilpotentGeneratorIsFound()
    {
        // The shear x1 → x1 + t·x2 commutes with (g(x2)·x1 + h(x2), g(x2)·x2).
        Experiment shear = Planted("poly:2", 2, x => [((0.5 + (0.2 * x[1])) * x[0]) + 0.3 + (0.3 * x[1]), (0.5 + (0.2 * x[1])) * x[1]]);
        EstimatedAlgebra algebra = Within(shear, shear.Run(1, 4000, process: [0.3]), "GL(2)", Process).Algebra!;
        var generator = Assert.Single(algebra.Generators);
        Assert.Equal(1, generator[0][1]);
        Assert.All([generator[0][0], generator[1][0], generator[1][1]], entry => Assert.InRange(entry, -0.1, 0.1));
    }

    [Fact]
    public void TheSystemUnderAnAlgebraHasFewerParametersAndSaves()
    {
        Experiment spiral = Spiral(skew: 0.7);
        EstimatedDiscovery result = Within(spiral, spiral.Run(1, 500, process: [0.03]), "GL(2)", Process);

        // There are four for the system and two for the basis, and no term of even degree.
        Assert.Equal(6, result.Estimate!.KeptParameters);
        Assert.All(result.Estimate.Equations.SelectMany(terms => terms), term => Assert.Equal(1, term.Term.Degree % 2));
        Assert.NotEmpty(result.Estimate.Model!.ToJson());

        using JsonDocument json = JsonDocument.Parse(result.ToJson());
        Assert.Equal(1, json.RootElement.GetProperty("lieDimension").GetInt32());
        Assert.Equal("estimated", json.RootElement.GetProperty("standing").GetString());
        Assert.DoesNotContain("prove", result.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void TheSymmetriesOfALinearSystemAreTheMatricesThatCommuteWithIt()
    {
        Experiment shift = Planted("linear", 3, x => [0.6 * x[1], 0.6 * x[2], 0.6 * x[0]]);
        EstimatedDiscovery result = Within(shift, shift.Run(1, 2000, process: [1]), "GL(3)", Process);
        Assert.Equal(DiscoveryOutcome.Found, result.Outcome);
        Assert.Equal(3, result.Algebra!.Dimension);
        Assert.Equal(DiscoveryOutcome.NotIdentified, Within(shift, shift.Run(1, 5, process: [1]), "GL(3)", Process).Outcome);
    }

    [Fact]
    public void QuestionsThatMakeNoSenseAreRefused()
    {
        Experiment ring = Planted("poly:2", 3, RingRule(0.05, 0.05));
        Trajectory[] runs = [ring.Run(1, 50, process: [0.01])];
        SystemClass systems = ring.Class;
        var paper = new DiscoveryOptions { Method = DiscoveryMethod.Paper };
        Assert.Throws<InvalidInputException>(() => EstimatedDiscovery.Among(runs, [], systems, Process));
        Assert.Throws<InvalidInputException>(() => EstimatedDiscovery.Within(runs, Group("S3"), systems, Process, options: paper));
        Assert.Throws<InvalidInputException>(() => EstimatedDiscovery.Within(runs, Group("GL(3)"), systems, Process, maxIndex: 2));
        Assert.Throws<InvalidInputException>(() => EstimatedDiscovery.Within(runs, FiniteGroup.Imprimitive(4, 1, 3), systems, Process));
    }

    private static double[] Scatter(double[] values, int[] places) => [.. places.Zip(values).OrderBy(entry => entry.First).Select(entry => entry.Second)];
}
