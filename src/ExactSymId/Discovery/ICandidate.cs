using ExactSymId.Equivariance;
using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>A group with its equivariant systems, which is all that <see cref="CandidateOrder"/> needs to know of a verdict.</summary>
internal interface ICandidate
{
    SymmetryGroup Symmetry { get; }

    /// <summary>The systems; null if there is none.</summary>
    EquivariantBasis? Basis { get; }

    /// <summary>Their dimension; 0 if there is none.</summary>
    int Parameters { get; }
}
