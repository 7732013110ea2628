using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>
/// A class that was read for some data, and the means to read the groups that a discovery will try on it. Each is read as
/// <see cref="ClassText.Group"/> would be. <see cref="ClassNotation.ParseForDiscovery"/> makes one. It is immutable.
/// </summary>
public sealed class GroupReader
{
    private readonly Func<string, SymmetryGroup> parse;
    private readonly Func<SymmetryGroup, SymmetryGroup>? toFileOrder;

    internal GroupReader(SystemClass systems, Func<string, SymmetryGroup> parse, Func<SymmetryGroup, SymmetryGroup>? toFileOrder)
    {
        Systems = systems;
        this.parse = parse;
        this.toFileOrder = toFileOrder;
    }

    /// <summary>The class.</summary>
    public SystemClass Systems { get; }

    /// <summary>Reads a group, finite or not, and numbers its coordinates or nodes as the columns of the data do.</summary>
    /// <exception cref="InvalidInputException">The text is no group of a dimension that suits the class.</exception>
    /// <exception cref="LimitExceededException">The group is too large.</exception>
    public SymmetryGroup Parse(string text, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return parse(text);
    }

    /// <summary>
    /// A group that was found, as it must be written to be read again: with the nodes numbered as the network's file numbers them.
    /// Null when there is no network, or the columns list its nodes in that same order.
    /// </summary>
    public SymmetryGroup? InFileOrder(SymmetryGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return toFileOrder?.Invoke(group);
    }

    /// <summary>The class for which groups are read.</summary>
    public override string ToString() => $"A reader of groups for: {Systems}";
}
