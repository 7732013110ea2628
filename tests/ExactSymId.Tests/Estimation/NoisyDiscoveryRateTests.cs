using ExactSymId.Estimation;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Tests.Support;
using Xunit.Abstractions;
using static ExactSymId.Tests.Estimation.PlantedSymmetry;

namespace ExactSymId.Tests.Estimation;

/// <summary>Over many draws of the noise, true groups are rejected no more often than is promised, and broken ones are rejected.</summary>
public class NoisyDiscoveryRateTests(ITestOutputHelper output)
{
    /// <summary>So large a chance makes false rejections common enough to count.</summary>
    private const double Delta = 0.1;

    [Theory]
    [InlineData("process", 200, 0.02, 100)]
    [InlineData("process", 32, 0.02, 100)]
    [InlineData("process", 12, 0.02, 100)]
    [InlineData("measurement", 200, 0.03, 20)]
    public void ATrueCandidateIsSeldomRejected(string kind, int rows, double noise, int draws)
    {
        Experiment ring = Planted("poly:2", 4, RingRule(0.05, 0.05));
        double[] levels = [noise, noise / 2];
        EstimatedDiscovery Test(int seed) => kind == "process"
            ? Among(ring, ring.Run(seed, rows, process: levels), Process, "D4")
            : Among(ring, ring.Run(seed, rows, measured: levels), Measurement, "D4");
        AssertSeldom($"D4, {kind} noise, {rows} rows", draws, seed => Test(seed).Candidates[0].PValue < Delta);
    }

    [Fact]
    public void HeavyTailsRaiseThatRateOnlyALittle()
    {
        // The first rows of these runs decide some coefficients almost alone, so the tails of the noise show in the test.
        var random = new Random(1);
        double Laplace() => Math.Log((1 - random.NextDouble()) / (1 - random.NextDouble()));
        Experiment ring = Planted("poly:2", 4, x => [.. RingRule(0.05, 0.05)(x).Select(next => next + (0.005 * Laplace()))]);
        AssertSeldom("D4, Laplace noise", 100, seed => Among(ring, ring.Run(seed, 200), Process, "D4").Candidates[0].PValue < Delta, 1.3 * Delta);
    }

    [Fact]
    public void ASearchSeldomLosesTheTrueGroup()
    {
        Experiment ring = Planted("poly:2", 5, RingRule(0.05, 0.05));
        bool IsLost(int seed) =>
            Within(ring, ring.Run(seed, 200, process: [0.01]), "S5", Process, Delta).Best?.Symmetry is not FiniteGroup found || found.Order != 10;
        AssertSeldom("D5 in S5", 30, IsLost);
    }

    [Fact]
    public void ATrueFlowIsSeldomRejected()
    {
        Trajectory Run(int seed) => Experiment.Lorenz.Run(seed, 200, measured: [0.4], step: 0.03);
        bool IsRejected(int seed) => Among(Experiment.Lorenz, Run(seed), Measurement, "[[-1,0,0],[0,-1,0],[0,0,1]]").Candidates[0].PValue < Delta;
        AssertSeldom("Lorenz", 10, IsRejected);
    }

    [Fact]
    public void ALieAlgebraInASkewedBasisIsSeldomLostAndItsErrorsAreRight()
    {
        // The generator is a multiple of S·J·S⁻¹ = [[s, −1 − s²], [1, −s]], and its largest entry is the pivot.
        const double Skew = 0.7;
        Experiment spiral = Spiral(Skew);
        List<double> deviations = [];
        bool IsLost(int seed)
        {
            EstimatedAlgebra algebra = Within(spiral, spiral.Run(seed, 400, process: [0.04]), "GL(2)", Process, Delta).Algebra!;
            if (algebra.Generators is [var generator])
            {
                double truth = generator[0][1] == 1 ? -Skew / (1 + (Skew * Skew)) : Skew;
                deviations.Add((generator[0][0] - truth) / algebra.StandardErrors[0][0][0]);
            }

            return algebra.Dimension != 1;
        }

        AssertSeldom("so(2) in GL(2)", 50, IsLost);
        double spread = Math.Sqrt(deviations.Average(deviation => deviation * deviation));
        output.WriteLine($"An entry is off by {spread:f2} standard errors, in the root mean square.");
        Assert.InRange(spread, 0.75, 1.3);
    }

    [Theory]
    [InlineData("process")]
    [InlineData("measurement")]
    public void OneCoefficientThatIsOffByTenStandardErrorsIsSeen(string kind)
    {
        // Among hundreds of constraints, the test of all at once would miss some such breaks.
        int nodes = kind == "process" ? 7 : 4;
        EstimateOptions noise = kind == "process" ? Process : Measurement;
        Trajectory Run(Experiment system, int seed) => kind == "process" ? system.Run(seed, 300, process: [0.01]) : system.Run(seed, 300, measured: [0.005]);
        Experiment ring = Planted("poly:2", nodes, RingRule(0.05, 0.05));
        double error = ErrorOf("x2*x3", Estimate.Compute([Run(ring, 0)], ring.Class, noise));
        Experiment broken = Planted("poly:2", nodes, x => [.. ring.Rule(x).Select((next, i) => next + (i == 0 ? 10 * error * x[1] * x[2] : 0))]);
        AssertAlways($"one coefficient, {kind} noise", 8, seed => Among(broken, Run(broken, seed), noise, $"D{nodes}").Candidates[0].IsRejected);
    }

    [Fact]
    public void SoIsABreakThatKeepsHalfOfTheGroup()
    {
        Experiment ring = Planted("poly:2", 8, RingRule(0.05, 0.05));
        Estimate cyclic = Estimate.Compute([ring.Run(0, 300, process: [0.01])], ring.Class.Under(FiniteGroup.Cyclic(8)), Process);

        // The two couplings differ by ten standard errors of their difference.
        double half = 10 * Math.Sqrt(2) * ErrorOf("x2^2", cyclic) / 1.8 / 2;
        Experiment broken = Planted("poly:2", 8, RingRule(0.05 + half, 0.05 - half));
        AssertAlways("a direction in a ring", 8, seed => Among(broken, broken.Run(seed, 300, process: [0.01]), Process, "D8").Candidates[0].IsRejected);
    }

    [Fact]
    public void SoIsABreakOfALieAlgebra()
    {
        Experiment spiral = Spiral(skew: 0.7);
        double error = ErrorOf("x1*x2", Estimate.Compute([spiral.Run(0, 400, process: [0.04])], spiral.Class, Process));
        Experiment broken = Spiral(skew: 0.7, 10 * error);
        AssertAlways("so(2)", 16, seed => Within(broken, broken.Run(seed, 400, process: [0.04]), "GL(2)", Process).Algebra!.Dimension == 0);
    }

    /// <summary>The standard error of a term in the first equation.</summary>
    private static double ErrorOf(string term, Estimate estimate) =>
        estimate.Equations[0].Single(each => estimate.Class.Layout.Format(each.Term) == term).Coefficient.StandardError!.Value;

    private (int Count, int Draws) Count(string what, int draws, Func<int, bool> happens)
    {
        draws *= SeededPropertyAttribute.Setting("SYMID_TEST_SCALE");
        int count = Enumerable.Range(1, draws).Count(happens);
        output.WriteLine($"{what}: rejected in {count} of {draws}.");
        return (count, draws);
    }

    /// <summary>The count may pass its expected value by two and a half standard deviations.</summary>
    private void AssertSeldom(string what, int draws, Func<int, bool> isRejected, double chance = Delta)
    {
        (int count, draws) = Count(what, draws, isRejected);
        Assert.InRange(count, 0, (chance * draws) + (2.5 * Math.Sqrt(chance * (1 - chance) * draws)));
    }

    private void AssertAlways(string what, int draws, Func<int, bool> isRejected)
    {
        (int count, draws) = Count(what, draws, isRejected);
        Assert.Equal(draws, count);
    }
}
