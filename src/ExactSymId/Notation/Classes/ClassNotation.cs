using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>Reads a whole class of systems. The command and sweeps both state theirs through this.</summary>
/// <example>
/// <code>
/// SystemClass systems = ClassNotation.Parse(new ClassText { Group = "S4", Features = ["poly:2"], Inputs = 2 });
/// Console.WriteLine(Threshold.Compute(systems).Steps); // 11
/// </code>
/// </example>
public static partial class ClassNotation
{
    /// <summary>Reads a class.</summary>
    /// <exception cref="InvalidInputException">A part cannot be read, is missing, or contradicts another.</exception>
    /// <exception cref="LimitExceededException">A part is too large.</exception>
    public static SystemClass Parse(ClassText text, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        CheckCombination(text);
        ParsedGroup? group = text.Group is null ? null : GroupParser.Read(text.Group);
        if (text.Ansatz is not null)
        {
            Ansatz ansatz = AnsatzNotation.Parse(text, columnNames: null);
            return SystemClass.Of(ansatz, OnLayout(group, ansatz.Layout));
        }

        if (text.Network is not null)
        {
            return OnNetwork(text, NetworkFile.Read(text.Network, progress, cancellationToken), group);
        }

        int dimension = text.Dimension ?? group?.Dimension
            ?? throw new InvalidInputException($"Nothing says how many coordinates the state has. Give {Setting.Dimension}, or a group, a network or an ansatz.");
        SystemLayout layout = text.LayoutFor(dimension);
        SymmetryGroup? built = OnLayout(group, layout);
        return SystemClass.Of(layout, FeatureNotation.Parse(text.Features, layout, columnNames: null), built);
    }

    private static void CheckCombination(ClassText text)
    {
        bool hasFeatures = text.Features.Count > 0;
        if (hasFeatures == text.Ansatz is not null)
        {
            throw new InvalidInputException(hasFeatures
                ? $"An ansatz names its own terms. Give {Setting.Features} or {Setting.Ansatz}, and not both."
                : $"Nothing says which terms the equations may hold. Give {Setting.Features}, such as poly:2, or {Setting.Ansatz}.");
        }

        if (text is { Ansatz: not null, Network: not null })
        {
            throw new InvalidInputException(
                $"An ansatz already says which node acts on which. Leave out {Setting.Network}; for its symmetry, give the group graph:PATH.");
        }

        if (text.Network is null && (text.Coupling is not null || text.NodeDimension is not null))
        {
            throw new InvalidInputException($"{Setting.Coupling} and {Setting.NodeDimension} describe a network. Give {Setting.Network} too, or leave them out.");
        }

        if (text.NodeDimension < 1)
        {
            throw new InvalidInputException($"{Setting.NodeDimension} is {text.NodeDimension}. Give at least 1.");
        }
    }

    private static SystemClass OnNetwork(ClassText text, Network network, ParsedGroup? group)
    {
        int nodes = network.Names.Count;
        int nodeDimension = text.NodeDimension ?? 1;
        LimitExceededException.ThrowIfAbove((long)nodes * nodeDimension, Limits.Variables, "The number of coordinates of the network");
        SystemLayout layout = text.LayoutFor(nodes * nodeDimension);
        if (text.Dimension is int dimension && dimension != layout.Dimension)
        {
            throw new DimensionMismatchException(
                $"The network has {nodes} nodes of {nodeDimension} coordinates, which makes {layout.Dimension} and not {dimension}. "
                + $"Leave out {Setting.Dimension}, or give {Setting.NodeDimension}.");
        }

        bool actsOnNodes = group is not null && (group.IsCycles ? group.Dimension <= nodes : group.Dimension == nodes);
        if (!actsOnNodes && nodes > 1 && group is { IsCycles: false } && group.Dimension == nodeDimension)
        {
            throw new DimensionMismatchException(
                $"The group acts on {nodeDimension} coordinates, as many as one node has. For it to act in every node at once, write tensor(trivial({nodes}), G), "
                + "or tensor(graph:PATH, G) to keep the network's own symmetry too.");
        }

        SymmetryGroup? built = actsOnNodes ? group!.Build(nodes) : OnLayout(group, layout);
        if (group is { IsCycles: true })
        {
            built = built!.WithNotes(HowCyclesWereRead(network, actsOnNodes, nodeDimension));
        }

        FeatureMap features = FeatureNotation.ParseOnTemplate(text.Features, text.LayoutFor(nodeDimension));
        return SystemClass.OnNetwork(network, features, text.Coupling ?? Coupling.Pairwise, built, layout);
    }

    /// <summary>A note, unless the nodes are named 1, 2, … in order and have one coordinate, when cycles can mean only one thing.</summary>
    private static IEnumerable<string> HowCyclesWereRead(Network network, bool actsOnNodes, int nodeDimension)
    {
        if (!actsOnNodes)
        {
            return [$"The cycles of the group go past the {network.Names.Count} nodes, so their points were read as coordinates."];
        }

        if (network.Names.Where((name, node) => name != $"{node + 1}").Any())
        {
            string first = string.Join(", ", network.Names.Take(3).Select((name, node) => $"{node + 1} is node {name}"));
            return [$"The points in the cycles of the group were read as places in the order of the nodes, and not as their names: {first}."];
        }

        return nodeDimension == 1 ? [] : ["The points in the cycles of the group were read as nodes, each with all its coordinates."];
    }

    /// <summary>A group that is too large for the state acts on the inputs too.</summary>
    private static SymmetryGroup? OnLayout(ParsedGroup? group, SystemLayout layout) =>
        group?.Build(group.Dimension > layout.Dimension && layout.Inputs > 0 ? layout.Dimension + layout.Inputs : layout.Dimension);
}
