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
    /// <summary>What moving one listed monomial by one generator costs, in the steps of a <see cref="StepCount"/>.</summary>
    private const int StepsEachImage = 32;

    /// <summary>A cycle index is always given this many steps, a few milliseconds, before the monomials are listed instead.</summary>
    private const long LeastSteps = 10_000_000;

    /// <summary>Whether the theorem's hypothesis holds: the features are linear, affine, or monomials that include x_i^q for all i and one q ≥ 2.</summary>
    public static bool Applies(FiniteGroup group, FeatureMap features)
    {
        if (!group.IsPermutationGroup || features.HasWaves)
        {
            return false;
        }

        return features.Degrees is not null ? features.Degree >= 1 : features.IsMonomial && HoldsOnePowerOfEveryCoordinate(features);
    }

    /// <summary>Whole degrees are counted by the cycle index. Other features are listed, and so are those for which that proves quicker.</summary>
    public static OrbitCounts Count(FiniteGroup group, FeatureMap features)
    {
        if (features.Degrees is not { } degrees)
        {
            return ByListing(group, features.Terms);
        }

        long? listingSteps = group.Shape is null ? StepsToList(group, features) : null;
        try
        {
            return ByCycleIndex(group, degrees, new StepCount(Math.Clamp(listingSteps ?? long.MaxValue, LeastSteps, Limits.OrbitCountSteps)));
        }
        catch (LimitExceededException) when (listingSteps is not null)
        {
            return ByListing(group, features.Terms);
        }
    }

    /// <summary>The counts for all monomials of some degrees, rising.</summary>
    internal static OrbitCounts ByCycleIndex(FiniteGroup group, IReadOnlyList<int> degrees, StepCount steps)
    {
        PowerSeries exponents = CycleIndex.Exponents(degrees[^1], group.Dimension);
        IndexValue index = group.Shape is { } shape
            ? CycleIndex.Evaluate(shape, exponents)
            : CycleIndex.Evaluate(group.Action.Structure, exponents, steps);

        BigInteger Total(PowerSeries byDegree) => degrees.Aggregate(BigInteger.Zero, (sum, degree) => sum + byDegree[degree]);
        return new OrbitCounts(Total(index.Value), Total(exponents * index.Slope));
    }

    private static bool HoldsOnePowerOfEveryCoordinate(FeatureMap features)
    {
        IEnumerable<int> exponentsOfPurePowers =
            from feature in features.Listed!
            let powers = feature.Terms[0].Monomial.Powers()
            where powers is [{ Exponent: >= 2 }]
            select powers[0].Exponent;
        return exponentsOfPurePowers.CountBy(exponent => exponent).Any(count => count.Value == features.Dimension);
    }

    /// <summary>Roughly what <see cref="ByListing"/> costs; null if the monomials or the work are past their limits.</summary>
    private static long? StepsToList(FiniteGroup group, FeatureMap features)
    {
        int orbits = group.Orbits().Count(orbit => orbit.Count > 1);
        BigInteger steps = features.Count * (orbits + 1) * group.Action.SparseGenerators.Count * StepsEachImage;
        bool canBeListed = features.Count * (features.Degree + 1) <= Limits.MonomialListSize;
        return canBeListed && steps <= Limits.OrbitCountSteps ? (long)steps : null;
    }

    /// <summary>The orbits on the pairs whose coordinate lies in one orbit match those of that coordinate's stabiliser on the monomials.</summary>
    internal static OrbitCounts ByListing(FiniteGroup group, MonomialSet terms)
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
