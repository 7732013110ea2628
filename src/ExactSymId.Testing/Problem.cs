using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Testing;

/// <summary>A group with features that it preserves. It is immutable, and prints as arguments of <c>symid</c>.</summary>
public sealed class Problem
{
    /// <summary>Pairs a group with features.</summary>
    /// <exception cref="InvalidInputException">The group does not act on the features.</exception>
    public Problem(FiniteGroup group, FeatureMap features)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(features);
        Class = SystemClass.Of(features, group);
    }

    /// <summary>The systems with these features that are equivariant under the group, as thresholds and fits take them.</summary>
    public SystemClass Class { get; }

    /// <summary>The group, as it acts on the state.</summary>
    public FiniteGroup Group => Class.Group;

    /// <summary>The features.</summary>
    public FeatureMap Features => Class.Features;

    /// <summary>The options <c>--group</c>, <c>--dim</c> and <c>--features</c>, quoted for a POSIX shell or PowerShell.</summary>
    public override string ToString() =>
        $"--group '[{string.Join(',', Group.Generators)}]' --dim {Group.Dimension} --features '{Features}'";
}
