using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>Finds an exact basis of the maps f with f(gx) = g·f(x), in the span of some features (proofs/exact-basis.md).</summary>
internal static class ExactMaps
{
    /// <summary>The basis in reduced echelon form. The group must act on the features.</summary>
    public static SparseMap<Cyclotomic>[] Equivariant(FiniteGroup group, FeatureMap features)
    {
        LimitExceededException.ThrowIfAbove(
            features.Count * features.Dimension,
            Limits.ExactBasisCoefficients,
            "The number of coefficients (dimension times features) for an exact basis",
            "Lower the degree or the dimension.");

        // A monomial matrix takes each term to a multiple of one term, so there is no linear system to solve.
        (int[] Targets, Cyclotomic[] Scales)?[] monomialForms = [.. group.Generators.Select(features.Terms.MonomialAction)];
        return features.SpansItsTerms && !monomialForms.Contains(null)
            ? OrbitSums(features.Terms, monomialForms.Select(form => form!.Value))
            : new LiftedBasis(group, features).Compute();
    }

    /// <summary>The basis, in reduced echelon form, under generators that permute and scale the terms. With none, each coefficient is a map.</summary>
    public static SparseMap<Cyclotomic>[] OrbitSums(MonomialSet terms, IEnumerable<(int[] Targets, Cyclotomic[] Scales)> generators)
    {
        var orbits = TermOrbits<Cyclotomic>.Search(default(CyclotomicField), terms, generators);
        var sums = new SparseMap<Cyclotomic>[orbits.Count];
        for (int orbit = 0; orbit < sums.Length; orbit++)
        {
            int[] pairs = orbits.Pairs(orbit).ToArray();
            sums[orbit] = SparseMap.OfPairs(pairs, Array.ConvertAll(pairs, orbits.Scale), orbits.Outputs);
        }

        return sums;
    }
}
