using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>Looks for a larger group that the features cannot tell from a given one, because it has the same equivariant systems.</summary>
internal static class ClassClosure
{
    /// <summary>
    /// Such a group, or null if none was found. A permutation group is compared with all permutations, a group of monomial
    /// matrices with all those over the same roots of unity, and any other with its product by −1. Those groups would not keep a network, an
    /// ansatz, functions, or the inputs apart from the state, so only a dense class with none of those is looked at.
    /// </summary>
    public static FiniteGroup? Larger(EquivariantBasis basis)
    {
        if (basis.Class is not DenseClass { Layout.Functions.Count: 0 } || basis.Group.Dimension != basis.Class.Dimension)
        {
            return null;
        }

        try
        {
            return FrameOf(basis.Group) is { } frame ? LargerInside(frame, basis) : WithNegation(basis);
        }
        catch (Exception error) when (error is FeaturesNotClosedException or LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>The group of all permutations, or monomial matrices, of the group's kind; null if it is of neither kind.</summary>
    private static FiniteGroup? FrameOf(FiniteGroup group)
    {
        if (group.IsPermutationGroup)
        {
            return FiniteGroup.Symmetric(group.Dimension);
        }

        return GroupNames.RootOrder(group) is int rootOrder ? FiniteGroup.Imprimitive(Math.Max(rootOrder, 2), 1, group.Dimension) : null;
    }

    private static FiniteGroup? LargerInside(FiniteGroup frame, EquivariantBasis basis)
    {
        // This throws if the frame does not act on the systems.
        _ = basis.Class.Under(frame);
        FiniteGroup group = basis.Group;
        if (frame.Order == group.Order || FullSymmetry.ByGraph(basis, frame) is not { } full)
        {
            return null;
        }

        return full.Order > group.Order && group.IsSubgroupOf(full) ? full : null;
    }

    private static FiniteGroup? WithNegation(EquivariantBasis basis)
    {
        FiniteGroup group = basis.Group;
        ExactMatrix negation = -ExactMatrix.Identity(group.Dimension);
        FiniteGroup doubled = FiniteGroup.FromMatrices([.. group.Generators.Select(generator => generator.ToMatrix()), negation]);
        return doubled.Order > group.Order && FullSymmetry.KeepsEverySystem(doubled, basis) ? doubled : null;
    }
}
