using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Reports;

namespace ExactSymId.Estimation;

/// <summary>What noisy data say about one group. It is immutable.</summary>
public sealed class TestedGroup : ICandidate
{
    /// <summary>A group that is not yet tested.</summary>
    internal TestedGroup(SymmetryGroup group, EquivariantBasis? basis)
    {
        Symmetry = group;
        Basis = basis;
    }

    /// <summary>The group.</summary>
    public SymmetryGroup Symmetry { get; }

    /// <summary>
    /// A bound on the chance of data that disagree with the group so much, if the true system has it as a symmetry. It is null if
    /// the rows are too few to test the group, and 0 if the known terms of an ansatz break it.
    /// </summary>
    public double? PValue { get; internal init; }

    /// <summary>Whether its p-value, or that of a subgroup among the candidates, is below <see cref="EstimatedDiscovery.Level"/>.</summary>
    public bool IsRejected { get; internal init; }

    /// <summary>The dimension of its equivariant class; 0 if that is empty.</summary>
    public int Parameters => Basis?.Count ?? 0;

    /// <summary>The number of independent conditions on the coefficients that were tested. With none, the p-value is 1 and says nothing.</summary>
    public int Constraints => Restriction?.Constraints ?? 0;

    /// <summary>Its equivariant systems; null if it has none.</summary>
    internal EquivariantBasis? Basis { get; }

    /// <summary>The nearest of them; null if it was not tested.</summary>
    internal Restriction? Restriction { get; init; }

    EquivariantBasis? ICandidate.Basis => Basis;

    /// <summary>A line such as "C3 (order 3): not rejected (p = 0.42)".</summary>
    public override string ToString() => $"{DiscoveryText.Describe(Symmetry)}: {DiscoveryWording.Finding(this)}{DiscoveryWording.InBrackets(PValue)}";

    /// <summary>Whether another group lies in this one, as far as the systems can show.</summary>
    internal bool Holds(TestedGroup other) => Basis is not null && other.Basis is not null && CandidateOrder.Covers(this, other);
}
