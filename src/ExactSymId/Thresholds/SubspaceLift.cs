using ExactSymId.Equivariance;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Thresholds;

/// <summary>Guesses an exact subspace from its echelon forms modulo primes, when these come from random draws and may be wrong.</summary>
internal static class SubspaceLift
{
    /// <summary>Draws that may lead nowhere are cut off after this many primes.</summary>
    private const int PrimesTried = 40;

    /// <summary>A candidate that also matches at a prime that it was not built from, and that the caller accepts; or null.</summary>
    /// <param name="basis">The basis whose field holds the answer.</param>
    /// <param name="image">The reduced echelon form modulo a prime, or null to pass over that prime.</param>
    /// <param name="accept">The caller's exact check.</param>
    public static ExactMatrix? Find(MapList basis, Func<PrimeField, ModMatrix?> image, Func<ExactMatrix, bool> accept)
    {
        PrimeField spare = PrimeField.Descending(basis.Conductor, PrimeField.KernelPrimeBound / 2).First(basis.IsDefinedModulo);
        if (image(spare) is not { } expected)
        {
            return null;
        }

        bool MatchesAtSparePrime(ExactMatrix candidate) =>
            candidate.Rows == expected.Rows && candidate.IsDefinedModulo(spare) && (candidate.Reduce(spare) - expected).IsZero;
        return Lifting.Reconstruct(
            basis.Conductor,
            field => basis.IsDefinedModulo(field) ? image(field) : null,
            candidate => MatchesAtSparePrime(candidate) && accept(candidate),
            PrimesTried);
    }
}
