using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// The equivariant maps q(x)·f(x) of a class, for one equivariant map f and all invariant polynomials q. At any state they all point
/// along f(x), so one step tells only one number about them, and their count is a lower bound on the threshold (proofs/thin-subspace.md).
/// </summary>
/// <param name="Count">The number of independent invariants q for which q·f is in the class.</param>
/// <param name="Degree">The degree of f. For degree 1 it is the state itself, f(x) = x.</param>
internal sealed record ParallelMaps(int Count, int Degree)
{
    /// <summary>The maps q(x)·x in the span of the features; none unless the features are monomials.</summary>
    public static ParallelMaps AlongState(ModularAction action, FeatureMap features, RandomSource random) =>
        new(features.IsMonomial ? ModularMaps.Invariants(action, Quotients(features), random).Count : 0, Degree: 1);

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
