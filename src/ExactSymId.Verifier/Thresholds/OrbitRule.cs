using System.Collections;

namespace ExactSymId.Verifier;

/// <summary>
/// The rule "orbits", for a permutation group and monomial features (proofs/orbit-formula.md). An equivariant map has one free coefficient
/// for each orbit on the pairs of a coordinate and a feature. The threshold is the number of orbits on the features.
/// Several trajectories share those steps among them (proofs/classes.md, Theorem 16).
/// </summary>
internal static class OrbitRule
{
    public static void Check(Problem problem, ThresholdClaim claim, int trajectories = 1)
    {
        Require(problem.Waves.Frequencies == 0, "The orbit rule does not cover Fourier features.");
        Require(problem.HasMonomialFeatures, "The orbit rule needs features that are distinct single monomials.");
        Require(Applies(problem), "The orbit rule needs linear or affine features, or the same power, at least the second, of every variable.");
        (BigInteger orbits, BigInteger parameters) = problem is { Named: NamedGroup group, Degrees: int[] degrees }
            ? CountByFormula(group, degrees, problem.Field.Budget)
            : CountBySearch(problem);
        BigInteger threshold = (orbits + trajectories - 1) / trajectories;
        Require(claim.Threshold == threshold, $"claim.threshold is false: the group has {Words.Counted(orbits, "orbit")} on the features.");
        claim.RequireParameters(parameters);
    }

    /// <summary>The theorem's hypothesis: the features hold x_i^q for every i, and either q ≥ 2 or no feature has a degree above 1.</summary>
    private static bool Applies(Problem problem)
    {
        if (problem.Degrees is int[] degrees)
        {
            return degrees.LastOrDefault() >= 1;
        }

        string[] monomials = problem.Support.Monomials;
        IEnumerable<string> purePowers = monomials.Where(monomial => monomial.Length > 0 && monomial[0] == monomial[^1]);
        IEnumerable<int> commonExponents = purePowers.CountBy(power => power.Length)
            .Where(exponent => exponent.Value == problem.Dimension)
            .Select(exponent => exponent.Key);
        return commonExponents.Any(exponent => exponent >= 2 || monomials[^1].Length == 1);
    }

    private static (BigInteger OnFeatures, BigInteger OnPairs) CountByFormula(NamedGroup group, int[] degrees, Budget budget)
    {
        (BigInteger[] monomials, BigInteger[] pairs) = new CycleIndex(degrees[^1], budget).Orbits(group);
        BigInteger Total(BigInteger[] byDegree) => degrees.Aggregate(BigInteger.Zero, (sum, degree) => sum + byDegree[degree]);
        return (Total(monomials), Total(pairs));
    }

    private static (BigInteger OnFeatures, BigInteger OnPairs) CountBySearch(Problem problem)
    {
        Budget budget = problem.Field.Budget;
        int[][] onCoordinates = problem.Permutations();
        Support features = problem.Support;
        Support.LimitPairs(features.Count, problem.Dimension);
        int[][] onFeatures = Array.ConvertAll(onCoordinates, generator => features.Action(generator, budget));

        // A feature alone is a pair of it and one fixed point.
        int[][] onOnePoint = Array.ConvertAll(onCoordinates, _ => new int[1]);
        return (
            CountOrbits(onOnePoint, 1, onFeatures, features.Count, budget),
            CountOrbits(onCoordinates, problem.Dimension, onFeatures, features.Count, budget));
    }

    /// <summary>The number of orbits on pairs (i, j), where generator g sends them to (left[g][i], right[g][j]).</summary>
    private static int CountOrbits(int[][] left, int rows, int[][] right, int columns, Budget budget)
    {
        var seen = new BitArray(rows * columns);
        Queue<int> queue = [];
        int orbits = 0;
        for (int first = 0; first < seen.Length; first++)
        {
            if (seen[first])
            {
                continue;
            }

            orbits++;
            seen[first] = true;
            queue.Enqueue(first);
            while (queue.TryDequeue(out int pair))
            {
                budget.Spend(32.0 * left.Length);
                (int i, int j) = Math.DivRem(pair, columns);
                for (int g = 0; g < left.Length; g++)
                {
                    int image = (left[g][i] * columns) + right[g][j];
                    if (!seen[image])
                    {
                        seen[image] = true;
                        queue.Enqueue(image);
                    }
                }
            }
        }

        return orbits;
    }
}
