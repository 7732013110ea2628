using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// Decides which candidates are the largest (proofs/discovery.md). A finite group <i>covers</i> its subgroups. Whether a Lie group holds
/// a given matrix is hard to decide, so it covers a group if joining that to it changes neither its Lie algebra nor its equivariant
/// systems. That is decided exactly, and holds for every subgroup.
/// </summary>
internal static class CandidateOrder
{
    /// <summary>Some of the candidates that fit, which together cover all that do. Of two that cover each other, only one is listed.</summary>
    public static List<T> Maximal<T>(IEnumerable<T> fitting)
        where T : ICandidate
    {
        List<T> maximal = [];
        foreach (T verdict in LargestFirst(fitting))
        {
            if (!maximal.Exists(larger => Covers(larger, verdict)))
            {
                maximal.Add(verdict);
            }
        }

        return maximal;
    }

    /// <summary>Orders groups by their Lie dimension, then finite ones by their order, and Lie groups by how few systems they allow.</summary>
    public static T[] LargestFirst<T>(IEnumerable<T> verdicts)
        where T : ICandidate =>
    [
        .. verdicts
            .OrderByDescending(verdict => verdict.Symmetry.LieDimension)
            .ThenByDescending(verdict => verdict.Symmetry is FiniteGroup finite ? finite.Order : -verdict.Parameters)
            .ThenByDescending(verdict => verdict.Symmetry is LieGroup lie && HasMirror(lie))
            .ThenByDescending(verdict => verdict.Symmetry is LieGroup lie ? OrderOfSingleElements(lie) : 0),
    ];

    /// <summary>For each candidate, the index of one before it, in the order of size, that has the same equivariant systems; or null.</summary>
    public static int?[] EqualClasses(List<ICandidate> verdicts)
    {
        ICandidate[] bySize = LargestFirst(verdicts);
        bool HasSameSystems(ICandidate verdict, ICandidate other) => (verdict.Symmetry, other.Symmetry) switch
        {
            _ when verdict.Basis is null || other.Basis is null || other.Parameters != verdict.Parameters => false,
            (FiniteGroup smaller, FiniteGroup larger) => larger.Order > smaller.Order && smaller.IsSubgroupOf(larger),
            _ => Array.IndexOf(bySize, other) < Array.IndexOf(bySize, verdict) && Implies(other, verdict),
        };

        int? LargerWithSameSystems(ICandidate verdict)
        {
            Work.Checkpoint();
            int larger = verdicts.FindIndex(other => HasSameSystems(verdict, other));
            return larger < 0 ? null : larger;
        }

        return [.. verdicts.Select(LargerWithSameSystems)];
    }

    /// <summary>Whether every system of the first group is equivariant under the second too. Both must have systems.</summary>
    public static bool Implies(ICandidate first, ICandidate second)
    {
        if (first.Parameters > second.Parameters)
        {
            return false;
        }

        EquivariantBasis basis = first.Basis!;
        SparseMap<Cyclotomic>[] maps = [basis.Offset, .. basis.Maps];
        SymmetryCondition[] conditions = basis.Class.Layout.Conditions(second.Basis!.Class.Symmetry);
        Combination[] eachMap = [.. Enumerable.Range(0, maps.Length).Select(Combination.Of)];
        return new SpanCut(basis.Terms, maps, conditions).FindViolation(eachMap) is null;
    }

    /// <summary>Whether a Lie group keeps its algebra when another group is joined to it, as it does for any subgroup.</summary>
    public static bool KeepsAlgebra(LieGroup group, SymmetryGroup joined) => SymmetryGroup.Join(group, joined).LieDimension == group.LieDimension;

    /// <summary>Whether one group covers another. Both must have systems.</summary>
    public static bool Covers(ICandidate larger, ICandidate smaller) => (larger.Symmetry, smaller.Symmetry) switch
    {
        (FiniteGroup group, FiniteGroup subgroup) => subgroup.IsSubgroupOf(group),
        (LieGroup group, SymmetryGroup other) => Implies(larger, smaller) && KeepsAlgebra(group, other),
        _ => false,
    };

    /// <summary>A real matrix of determinant −1 lies outside the connected part. This only breaks ties, and puts O(3) before SO(3).</summary>
    private static bool HasMirror(LieGroup group) => group.IsReal && group.Generators.Any(generator => generator.ToMatrix().Determinant() == -1);

    /// <summary>The order of the group that the single generators generate. It breaks the remaining ties.</summary>
    private static BigInteger OrderOfSingleElements(LieGroup group)
    {
        try
        {
            return group.Generators.Count == 0 ? 1 : FiniteGroup.FromElements(group.Generators).Order;
        }
        catch (Exception error) when (error is InvalidInputException or LimitExceededException)
        {
            return group.Generators.Count + 1;
        }
    }
}
