using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// Puts one group after another on a class. A class with a known part may have no equivariant system at all. To someone who asks
/// for a threshold or a fit that is an error, but to a discovery it is a finding: the group is refuted, whatever the data.
/// </summary>
internal static class ClassUnderGroup
{
    /// <summary>The systems that are equivariant under a group; null if there is none.</summary>
    /// <param name="unconstrained">The class without symmetry.</param>
    /// <param name="group">The group.</param>
    /// <exception cref="InvalidInputException">The group does not act on the systems.</exception>
    public static SystemClass? Find(SystemClass unconstrained, SymmetryGroup group)
    {
        try
        {
            return unconstrained.Under(group);
        }
        catch (InvalidInputException) when (unconstrained is AnsatzClass)
        {
            if (HasEquivariantSystem(unconstrained.Basis, group))
            {
                throw;
            }

            return null;
        }
    }

    /// <summary>Checks that a group acts on the systems, and names it in the error if it does not.</summary>
    public static void RequireAction(SystemClass unconstrained, SymmetryGroup group, string name)
    {
        ArgumentNullException.ThrowIfNull(group);
        if (unconstrained.IsPlain && group.Dimension != unconstrained.Dimension)
        {
            throw new DimensionMismatchException(
                $"{name} has dimension {group.Dimension}, and the features {unconstrained.Dimension}. Give both the same dimension.");
        }

        try
        {
            _ = Find(unconstrained, group);
        }
        catch (InvalidInputException error)
        {
            string message = $"{name}: {error.Message}";
            throw error switch
            {
                FeaturesNotClosedException => new FeaturesNotClosedException(message),
                DimensionMismatchException => new DimensionMismatchException(message),
                _ => new InvalidInputException(message),
            };
        }
    }

    private static bool HasEquivariantSystem(EquivariantBasis unconstrained, SymmetryGroup group)
    {
        SystemLayout layout = unconstrained.Class.Layout;
        layout.RequireAction(group);
        return SpanCut.Complete(unconstrained.Terms, unconstrained.Offset, unconstrained.Maps, layout.Conditions(group)).Completion is not null;
    }
}
