using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// Counts the equivariant maps q(x)·x, where q is an invariant polynomial. At any state they all point along x, so one step
/// tells only one number about them, and their count is a lower bound on the threshold (proofs/thin-subspace.md).
/// </summary>
internal static class RadialMaps
{
    /// <summary>The number of independent invariants q with q(x)·x in the span of the features; 0 unless the features are monomials.</summary>
    public static int Count(ModularAction action, FeatureMap features, RandomSource random) =>
        features.IsMonomial ? ModularMaps.Invariants(action, Quotients(features), random).Count : 0;

    /// <summary>The monomials q such that q·x_i is a feature for every coordinate i.</summary>
    private static MonomialSet Quotients(FeatureMap features)
    {
        if (features.Degrees is { } degrees)
        {
            return new MonomialSet(features.Dimension, [.. degrees.Where(degree => degree > 0).Select(degree => degree - 1)]);
        }

        // Any such q is a feature divided by the first coordinate.
        MonomialSet terms = features.Terms;
        IEnumerable<Monomial> candidates = Enumerable.Range(0, terms.Count)
            .Where(term => terms.Variables(term) is [0, ..])
            .Select(term => new Monomial(terms.Variables(term)[1..]));
        bool TimesEveryCoordinateIsFeature(Monomial q) =>
            Enumerable.Range(0, features.Dimension).All(i => terms.IndexOf((q * new Monomial(i)).Variables) >= 0);
        return new MonomialSet(features.Dimension, candidates.Where(TimesEveryCoordinateIsFeature));
    }
}
