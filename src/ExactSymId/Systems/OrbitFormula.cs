using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>What the orbit formula counts.</summary>
/// <param name="OnFeatures">The orbits on the features, whose number is the threshold.</param>
/// <param name="Parameters">The orbits on pairs (coordinate, feature). Each holds coefficients that must be equal, and so one parameter.</param>
internal readonly record struct OrbitCounts(BigInteger OnFeatures, BigInteger Parameters);

/// <summary>For a permutation group and suitable monomials, the threshold is the number of orbits on them (proofs/orbit-formula.md).</summary>
internal static class OrbitFormula
{
    /// <summary>Whether the theorem's hypothesis holds: the features are linear, affine, or monomials that include x_i^q for all i and one q ≥ 2.</summary>
    public static bool Applies(FiniteGroup group, FeatureMap features)
    {
        if (!group.IsPermutationGroup || features.HasWaves)
        {
            return false;
        }

        return features.Degrees is not null ? features.Degree >= 1 : features.IsMonomial && HoldsOnePowerOfEveryCoordinate(features);
    }

    public static OrbitCounts Count(FiniteGroup group, FeatureMap features) =>
        group.Shape is { } shape && features.Degrees is { } degrees ? ByCycleIndex(shape, degrees) : ByListing(group, features.Terms);

    private static bool HoldsOnePowerOfEveryCoordinate(FeatureMap features)
    {
        IEnumerable<int> exponentsOfPurePowers =
            from feature in features.Listed!
            let powers = feature.Terms[0].Monomial.Powers()
            where powers is [{ Exponent: >= 2 }]
            select powers[0].Exponent;
        return exponentsOfPurePowers.CountBy(exponent => exponent).Any(count => count.Value == features.Dimension);
    }

    private static OrbitCounts ByCycleIndex(GroupShape shape, IReadOnlyList<int> degrees)
    {
        (PowerSeries monomials, PowerSeries pairs) = CycleIndex.CountOrbits(shape, topDegree: degrees[^1]);
        BigInteger Total(PowerSeries byDegree) => degrees.Aggregate(BigInteger.Zero, (sum, degree) => sum + byDegree[degree]);
        return new OrbitCounts(Total(monomials), Total(pairs));
    }

    /// <summary>The orbits on the pairs whose coordinate lies in one orbit match those of that coordinate's stabiliser on the monomials.</summary>
    private static OrbitCounts ByListing(FiniteGroup group, MonomialSet terms)
    {
        Permutation[] generators = [.. group.Generators.Select(generator => generator.Permutation!)];
        int orbits = CountOrbits(terms, generators);
        List<int> representatives = Orbits.Of(group.Dimension, generators).ConvertAll(orbit => orbit[0]);
        long parameters = 0;
        foreach ((int index, int coordinate) in representatives.Index())
        {
            Work.Report("Counting orbits", index, representatives.Count);
            bool isFixed = Array.TrueForAll(generators, generator => generator[coordinate] == coordinate);
            parameters += isFixed ? orbits : CountOrbits(terms, group.StabilizerGenerators(coordinate));
        }

        return new OrbitCounts(orbits, parameters);
    }

    private static int CountOrbits(MonomialSet terms, IEnumerable<Permutation> generators)
    {
        var orbits = new OrbitPartition(terms.Count);
        foreach (Permutation generator in generators)
        {
            orbits.Add(Permutation.Wrap(terms.Renamed(generator.Images)));
        }

        return orbits.Count;
    }
}
