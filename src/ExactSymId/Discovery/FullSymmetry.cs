using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// Finds the elements of an ambient group under which every system of a class is equivariant (proofs/separation.md).
/// All of them are symmetries of one random system of the class, and those can be found as in discovery. That system
/// could have more by accident, so each find is then checked exactly against the whole class.
/// The class must be dense, so that it has no known part and the ambient group keeps its terms.
/// </summary>
internal static class FullSymmetry
{
    /// <summary>The subgroup of the ambient group, which need not contain the class's own group.</summary>
    public static FiniteGroup Of(EquivariantBasis basis, FiniteGroup ambient)
    {
        if (ambient.IsSubgroupOf(basis.Group))
        {
            return ambient;
        }

        FiniteGroup found = ByGraph(basis, ambient) ?? ByBacktracking(basis, ambient);
        return found.Order == ambient.Order ? ambient : found;
    }

    /// <summary>The same subgroup, or null where the ambient group has no <see cref="CoefficientGraph"/>.</summary>
    public static FiniteGroup? ByGraph(EquivariantBasis basis, FiniteGroup ambient)
    {
        var terms = new TermAction(basis.Class, ambient.Dimension);
        if (CoefficientGraph.For(ambient, terms) is not { } graph)
        {
            return null;
        }

        return RandomSystems(basis, terms)
            .Select(system => graph.Symmetries(system))
            .First(symmetries => KeepsEverySystem(symmetries, basis));
    }

    /// <summary>Whether every system of a class is equivariant under a group.</summary>
    public static bool KeepsEverySystem(FiniteGroup group, EquivariantBasis basis)
    {
        if (group.IsSubgroupOf(basis.Group))
        {
            return true;
        }

        // Put after the group's own basis, each of our maps must depend on those before it.
        SparseMap<Cyclotomic>[] both = [.. basis.Class.Under(group).Basis.Maps, .. basis.Maps];
        return Combination.FindIndependent(both, basis.Class.Dimension).Relations.Count == basis.Count;
    }

    private static FiniteGroup ByBacktracking(EquivariantBasis basis, FiniteGroup ambient)
    {
        var terms = new TermAction(basis.Class, ambient.Dimension);
        return StabilizerSearch.For(ambient, terms).Exact(
            RandomSystems(basis, terms).First(),
            modulus: null,
            isSymmetry: element => KeepsEverySystem(ambient.SubgroupOfAction([element]), basis));
    }

    /// <summary>Members of the class, without end. One with a symmetry that the others lack is very rare.</summary>
    private static IEnumerable<Coefficients> RandomSystems(EquivariantBasis basis, TermAction terms)
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        while (true)
        {
            Cyclotomic[] parameters = [.. basis.Maps.Select(_ => (Cyclotomic)(BigInteger)random.NextWord())];
            yield return terms.Read(basis.Combine(parameters), errorBounds: null);
        }
    }
}
