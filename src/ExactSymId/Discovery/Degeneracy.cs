using ExactSymId.Equivariance;
using ExactSymId.Identification;

namespace ExactSymId.Discovery;

/// <summary>
/// A sign that the group that was found may belong to the data and not to the system. The data say less about a system
/// without symmetry than generic trajectories of that group's systems would, so the system or the start is special,
/// or rounded data have too few digits. An eigenvector of any linear system, for one, fits a multiple of the identity.
/// </summary>
/// <param name="Dimension">The dimension of the set of systems without symmetry that fit; for rounded data, an upper bound.</param>
/// <param name="GenericDimension">
/// Generic trajectories of the same lengths, of a system with the group, are proved to leave at most this.
/// </param>
public sealed record Degeneracy(int Dimension, int GenericDimension)
{
    /// <summary>Compares the data with generic ones of a class. Null if they say as much, or the comparison is too large or not proved.</summary>
    internal static Degeneracy? Find(FitProblem problem, EquivariantBasis found)
    {
        // With waves, a random run is proved to stand for a true trajectory only in the class of the paper.
        if (!found.Class.IsPlain && !found.Class.IsPolynomial)
        {
            return null;
        }

        int mostFeatures = problem.Precision switch
        {
            null => Limits.DegeneracyParameters,
            { Bits: <= WorkEstimate.DoubleBits } => Limits.DegeneracyRoundedFeatures,
            _ => Limits.DegeneracyLongFeatures,
        };
        var size = UnconstrainedFit.Of(problem.Class);
        if (size.WidestBlock > mostFeatures || size.Parameters > Limits.DegeneracyParameters)
        {
            return null;
        }

        try
        {
            EquivariantBasis unconstrained = problem.Class.Basis;

            // What a random system with the group would leave open, on trajectories of the same lengths.
            int generic = new GenericRun(found, unconstrained, problem.Options.Seed).Imitate(problem.Steps).Dimension;
            if (problem.Options.Modulus is { } prime && PrimeModulus.VanishingDimension(prime, unconstrained, problem.Steps) > 0)
            {
                // No data modulo this prime are like generic ones.
                return null;
            }

            // One prime can overstate the dimension, so a finding for exact data is confirmed.
            Solution solution = problem.Screen(unconstrained, problem.Steps.Count);
            if (solution.IsExact && solution.Dimension > generic)
            {
                solution = problem.Solve(unconstrained);
            }

            return solution.Dimension > generic ? new Degeneracy(solution.Dimension.Value, generic) : null;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
