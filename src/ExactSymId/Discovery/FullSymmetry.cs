using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Finds the elements of an ambient group under which every system of a class is equivariant. The symmetries of one
/// random system hold them all, and exact arithmetic lets them in (proofs/separation.md).
/// </summary>
internal static class FullSymmetry
{
    /// <summary>The subgroup of the ambient group, which need not contain the class's own group.</summary>
    public static FiniteGroup Of(EquivariantBasis basis, FiniteGroup ambient)
    {
        FiniteGroup found = ambient.IsSubgroupOf(basis.Group) ? ambient : ByGraph(basis, ambient) ?? ByBacktracking(basis, ambient);
        return found.Order == ambient.Order ? ambient : found;
    }

    /// <summary>The same subgroup, or null where the ambient group has no <see cref="CoefficientGraph"/>.</summary>
    public static FiniteGroup? ByGraph(EquivariantBasis basis, FiniteGroup ambient)
    {
        var terms = new TermAction(basis.Class);
        return CoefficientGraph.For(ambient, terms) is { } graph
            ? RandomSystems(basis, terms).Select(system => graph.Symmetries(system)).First(group => KeepsEverySystem(group, basis))
            : null;
    }

    /// <summary>Whether every system of a class is equivariant under a group.</summary>
    public static bool KeepsEverySystem(FiniteGroup group, EquivariantBasis basis)
    {
        if (group.IsSubgroupOf(basis.Group))
        {
            return true;
        }

        // Both bases are in reduced echelon form, so a map lies in the group's class when it is the sum that its values at the pivots dictate.
        Dictionary<int, SparseMap<Cyclotomic>> byPivot = basis.Class.Under(group).Basis.Maps.ToDictionary(map => map.Pairs[0]);
        return basis.Maps.All(map =>
        {
            Dictionary<int, Cyclotomic> rest = map.Pairs.Zip(map.Coefficients).ToDictionary();
            foreach ((int pivot, Cyclotomic scale) in map.Pairs.Zip(map.Coefficients).Where(term => byPivot.ContainsKey(term.First)))
            {
                foreach ((int pair, Cyclotomic coefficient) in byPivot[pivot].Pairs.Zip(byPivot[pivot].Coefficients))
                {
                    rest[pair] = rest.GetValueOrDefault(pair) - (scale * coefficient);
                }
            }

            return rest.Values.All(value => value.IsZero);
        });
    }

    private static FiniteGroup ByBacktracking(EquivariantBasis basis, FiniteGroup ambient)
    {
        var terms = new TermAction(basis.Class);
        return new StabilizerSearch(ambient, terms).Exact(RandomSystems(basis, terms).First(), null, g => KeepsEverySystem(ambient.SubgroupOfAction([g]), basis));
    }

    /// <summary>Members of the class, without end. One with a symmetry that the others lack is very rare.</summary>
    private static IEnumerable<Coefficients> RandomSystems(EquivariantBasis basis, TermAction terms)
    {
        for (var random = new RandomSource(RandomSource.DefaultSeed); ;)
        {
            yield return terms.Read(basis.Combine([.. basis.Maps.Select(_ => (Cyclotomic)(BigInteger)random.NextWord())]), null);
        }
    }
}
