using ExactSymId.Characters;
using ExactSymId.LinearAlgebra;

namespace ExactSymId.Decomposition;

/// <summary>The copies of one irreducible π in a <see cref="SymmetryAdaptedBasis"/>.</summary>
public sealed class AdaptedComponent
{
    internal AdaptedComponent(IrreducibleCharacter character, ExactMatrix[] generators, IsotypicSubspace state, IsotypicSubspace features)
    {
        Character = character;
        Generators = Array.AsReadOnly(generators);
        State = state;
        Features = features;
    }

    /// <summary>The character of π.</summary>
    public IrreducibleCharacter Character { get; }

    /// <summary>π(g) for each generator g of the group. These act on every copy, and need not be unitary.</summary>
    public IReadOnlyList<ExactMatrix> Generators { get; }

    /// <summary>The copies in the state.</summary>
    public IsotypicSubspace State { get; }

    /// <summary>The copies in the space of feature vectors.</summary>
    public IsotypicSubspace Features { get; }
}

/// <summary>The sum of the copies of one irreducible in the state or in the space of feature vectors.</summary>
public sealed class IsotypicSubspace
{
    internal IsotypicSubspace(int multiplicity, ExactMatrix projector, ExactMatrix basis)
    {
        Multiplicity = multiplicity;
        Projector = projector;
        Basis = basis;
    }

    /// <summary>The number of copies, which may be 0.</summary>
    public int Multiplicity { get; }

    /// <summary>The projector onto this subspace along those of the other irreducibles. It commutes with the group.</summary>
    public ExactMatrix Projector { get; }

    /// <summary>A basis as columns, copy after copy. In it the group acts as I ⊗ π: block diagonally, with π in each block.</summary>
    public ExactMatrix Basis { get; }
}
