namespace ExactSymId.Verifier;

/// <summary>
/// The rule "orbits", for a permutation group and monomial features (proofs/orbit-formula.md). An equivariant map has one free coefficient
/// for each orbit on the pairs of a coordinate and a feature. The threshold is the number of orbits on the features.
/// Several trajectories share those steps among them (proofs/classes.md, Theorem 16).
/// </summary>
internal static class OrbitRule
{
    /// <summary>The most that the degree times the smaller of degree and dimension may be. The work for a cycle index grows with it.</summary>
    private const int LargestCycleIndex = 40_000;

    /// <summary>A cycle index is always given this many steps before the monomials are listed instead.</summary>
    private const double LeastSteps = 1e7;

    public static void Check(OrbitProblem problem, ThresholdClaim claim, Budget budget, int trajectories = 1)
    {
        bool applies = problem.Monomials is GivenMonomials given ? given.HoldOnePowerOfAll(problem.Dimension) : problem.Degrees is [.., >= 1];
        Require(applies, "The orbit rule needs linear or affine features, or the same power, at least the second, of every variable.");
        (BigInteger orbits, BigInteger parameters) = Count(problem, budget);
        BigInteger threshold = (orbits + trajectories - 1) / trajectories;
        Require(claim.Threshold == threshold, $"claim.threshold is false: the group has {Words.Counted(orbits, "orbit")} on the features.");
        claim.RequireParameters(parameters);
    }

    /// <summary>Whole degrees are counted by the cycle index. Other features are listed, and so are those for which that proves quicker.</summary>
    private static (BigInteger OnFeatures, BigInteger OnPairs) Count(OrbitProblem problem, Budget budget)
    {
        var listing = new ListedOrbits(problem.Monomials, problem.Dimension, budget);
        if (problem.Degrees is not int[] degrees)
        {
            return ByListing(problem, listing, budget);
        }

        Limit((double)degrees[^1] * Math.Min(degrees[^1], problem.Dimension), LargestCycleIndex, "The degree times the smaller of degree and dimension");
        var ring = new SeriesRing(degrees[^1], budget);
        BigInteger[] geometric = ring.Build(_ => 1);
        (BigInteger, BigInteger) Totals(IndexValue value)
        {
            BigInteger Total(BigInteger[] byDegree) => degrees.Aggregate(BigInteger.Zero, (sum, degree) => sum + byDegree[degree]);
            return (Total(value.Index), Total(ring.Times(geometric, value.Derivative)));
        }

        if (problem.Named is NamedGroup named)
        {
            return Totals(new CycleIndex(ring).Substitute(named, geometric));
        }

        (SparseGroup moving, _) = SparseGroup.OnMovedPoints(problem.Generators);
        double stepsToList = listing.Steps(problem.Generators.Length, longOrbits: moving.Orbits().Distinct().Count());
        return Allowance.Either(
            budget,
            allowance => Totals(new GeneratedIndex(ring, allowance).Of(moving, problem.Dimension, new IndexValue(geometric, ring.One))),
            Math.Max(LeastSteps, stepsToList),
            () => ByListing(problem, listing, budget));
    }

    private static (BigInteger OnFeatures, BigInteger OnPairs) ByListing(OrbitProblem problem, ListedOrbits listing, Budget budget)
    {
        if (problem.Named is NamedGroup named)
        {
            return listing.Count([.. named.Generators()], (point, _) => named.Generators(fixing: point));
        }

        int[][] generators = new SparseGroup(problem.Dimension, problem.Generators).Dense();
        return listing.Count(generators, (point, allowance) => SchreierSims.Chain(generators, point, knownOrder: null, allowance) is [_, var next, ..] ? next.Generators : []);
    }
}
