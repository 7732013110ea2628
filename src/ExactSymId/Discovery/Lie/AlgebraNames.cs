using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>What a Lie algebra is called.</summary>
/// <param name="Name">Its type, such as <c>so(3) + R</c>, where + is the direct sum.</param>
/// <param name="Action">What it does to the coordinates, such as "a shear", if that is known.</param>
internal sealed record AlgebraName(string Name, string? Action = null)
{
    public override string ToString() => Action is null ? Name : $"{Name}, {Action}";
}

/// <summary>Names familiar Lie algebras, and only where exact invariants leave one possibility (proofs/discovery.md).</summary>
internal static class AlgebraNames
{
    /// <summary>The name of a group's Lie algebra; null if it is not familiar, not decided, or too large to examine.</summary>
    public static AlgebraName? Find(LieGroup group)
    {
        LieGroup real = RealSpan.OnRealCoordinates(group);
        int size = real.Dimension;
        if (size > 1 && group.LieDimension == size * size)
        {
            return new AlgebraName($"gl({size},R)");
        }

        if (group.LieDimension > Limits.NamedAlgebraDimension || size > Limits.NamedAlgebraCoordinates)
        {
            return null;
        }

        var algebra = new BracketTable(LieAlgebra.Basis(real), size);
        BracketTable derived = algebra.Derived();
        ExactMatrix[] centre = algebra.Centre();
        if (derived.Dimension == 0)
        {
            return AbelianNames.Find(centre);
        }

        (int positive, int negative) = RealSpan.Signature(derived.KillingForm);
        bool isReductive = positive + negative == derived.Dimension && derived.Dimension + centre.Length == algebra.Dimension;
        return isReductive ? Reductive(derived, negative, centre) : NotReductive(algebra, derived, centre);
    }

    /// <summary>The direct sum of a semisimple algebra and a centre.</summary>
    private static AlgebraName? Reductive(BracketTable semisimple, int compactDimension, ExactMatrix[] centre)
    {
        int size = semisimple.Basis[0].Rows;
        if (semisimple.Rank() is not int rank || SemisimpleNames.Find(semisimple.Dimension, rank, compactDimension, size) is not { } name)
        {
            return null;
        }

        name = name switch
        {
            "so(3)" when HasSpinOneHalf(semisimple) => "su(2)",

            // On fewer than six coordinates the two summands cannot act apart.
            "so(3) + so(3)" when size < 6 => "so(4)",
            _ => name,
        };
        string? centreName = centre.Length == 0 ? null : AbelianNames.Find(centre).Name;
        return new AlgebraName(centreName switch
        {
            null => name,
            "so(2)" when IsSingle(name, "su(") => name[1..],
            "R" when IsSingle(name, "sl(") && name.EndsWith(",R)", StringComparison.Ordinal) => $"g{name[1..]}",
            _ => $"{name} + {centreName}",
        });
    }

    private static bool IsSingle(string name, string family) => name.StartsWith(family, StringComparison.Ordinal) && !name.Contains('+', StringComparison.Ordinal);

    /// <summary>In spin 1/2 a member A turns every plane at half the speed of ad A. So 8A³ = K(A, A)·A, for the Killing form K.</summary>
    private static bool HasSpinOneHalf(BracketTable rotations)
    {
        ExactMatrix member = rotations.Basis[0];
        return (Cyclotomic)8 * (member * member * member) == rotations.KillingForm[0, 0] * member;
    }

    /// <summary>Central members outside the derived algebra split off as an abelian summand. The rest, the core, is named if it is small.</summary>
    private static AlgebraName? NotReductive(BracketTable algebra, BracketTable derived, ExactMatrix[] centre)
    {
        int splitOff = RealSpan.AsRows([.. derived.Basis, .. centre], algebra.Basis[0].Rows).Rank() - derived.Dimension;
        int coreDimension = algebra.Dimension - splitOff;
        bool coreHasCentre = centre.Length > splitOff;
        AlgebraName? core = (coreDimension, derived.Dimension, RealSpan.Signature(algebra.KillingForm)) switch
        {
            (_, 1, _) when coreHasCentre => new AlgebraName($"heis({coreDimension})", splitOff == 0 ? "the Heisenberg algebra" : null),
            (2, 1, _) => new AlgebraName("aff(1)"),
            (3, 2, (0, 1)) when algebra.IsUnimodular => new AlgebraName("e(2)"),
            (3, 2, (1, 0)) when algebra.IsUnimodular => new AlgebraName("e(1,1)"),
            (6, 6, (0, 3)) => new AlgebraName("e(3)"),
            _ => null,
        };
        return core is null || splitOff == 0 ? core : new AlgebraName($"{core.Name} + {AbelianNames.Lines(splitOff)}");
    }
}
