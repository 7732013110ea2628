using ExactSymId.Groups;
using ExactSymId.Thresholds;

namespace ExactSymId.Discovery;

/// <summary>A member of a family, or a conjugacy class of members. It is immutable.</summary>
public sealed partial class SeparationCandidate
{
    internal SeparationCandidate(Threshold threshold, FiniteGroup fullGroup, int count)
    {
        Threshold = threshold;
        FullGroup = fullGroup;
        Count = count;
    }

    /// <summary>The group.</summary>
    public FiniteGroup Group => Threshold.Group;

    /// <summary>Its threshold when it is known to be the true group.</summary>
    public Threshold Threshold { get; }

    /// <summary>
    /// The group of the ambient elements under which all its systems are equivariant. It is proved. With no ambient group
    /// it is the group of such elements in the first candidate that has any outside this one, and otherwise this one.
    /// </summary>
    public FiniteGroup FullGroup { get; }

    /// <summary>Whether it is the full symmetry group of some system, and then of a generic one.</summary>
    public bool IsFull => FullGroup.IsSubgroupOf(Group);

    /// <summary>How many conjugate members it stands for, itself included.</summary>
    public int Count { get; }
}
