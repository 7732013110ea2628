using ExactSymId.Decomposition;
using ExactSymId.Features;
using ExactSymId.Groups;

namespace ExactSymId.Thresholds;

/// <summary>
/// The blocks of a permutation group in the two cases where every block has the largest rank that its size allows, h_π(t) = min(m_π, t·d_π):
/// linear or affine features, and an abelian group with whole degrees (proofs/orbit-formula.md). Characters then give all the numbers.
/// </summary>
internal static class BlocksByCharacters
{
    // A character table is quick for a group of at most this order, and ranks are slow from this dimension on.
    private const int SmallOrder = 1_000_000;
    private const int LargeDimension = 500;

    /// <summary>For a problem with the orbit formula. Null if neither case holds, or if ranks are the better way.</summary>
    public static IReadOnlyList<IsotypicBlock>? TryCompute(FiniteGroup group, FeatureMap features)
    {
        try
        {
            bool isWorthwhile = features.Degrees is not null && (group.Dimension >= LargeDimension || group.Order <= SmallOrder);
            if (!isWorthwhile || !(features.Degree == 1 || group.IsAbelian()))
            {
                return null;
            }

            // A block lists a rank for each step, so the limit on parameters bounds the answer's length here too.
            var decomposition = IsotypicDecomposition.Compute(group, features);
            return decomposition.Parameters > Limits.RankRouteParameters ? null : Blocks(decomposition);
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private static IReadOnlyList<IsotypicBlock> Blocks(IsotypicDecomposition decomposition)
    {
        IsotypicBlock Block(IsotypicComponent component)
        {
            int dimension = (int)component.Dimension;
            int multiplicity = (int)component.FeatureMultiplicity;
            int steps = (int)component.StepsAtLeast;
            ExcitationRank RankAfter(int t) => new(Math.Min(multiplicity, t * dimension), Standing.Proved);
            ExcitationRank[] ranks = [.. Enumerable.Range(1, steps).Select(RankAfter)];
            bool isBottleneck = steps == decomposition.RepresentationBound;
            return new IsotypicBlock(dimension, component.StateMultiplicity, multiplicity, ranks.AsReadOnly(), isBottleneck);
        }

        return BlockProfile.InOrder(decomposition.Components.Where(component => component.StateMultiplicity > 0).Select(Block));
    }
}
