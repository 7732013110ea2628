using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

// Reads a class on which several groups will be tried.
public static partial class ClassNotation
{
    /// <summary>Reads a class for some data, and prepares to read candidates and ambient groups for it. The text's own group is ignored.</summary>
    /// <exception cref="InvalidInputException">A part cannot be read, is missing, or does not suit the data.</exception>
    /// <exception cref="LimitExceededException">A part is too large.</exception>
    public static GroupReader ParseForDiscovery(
        ClassText text, TrajectorySet data, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(data);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        if (text.Network is null)
        {
            SystemClass systems = Parse(text with { Group = null }, data, progress, cancellationToken);
            return new GroupReader(systems, group => data.ParseSymmetry(group), toFileOrder: null);
        }

        CheckCombination(text);
        return ReaderOnNetwork(SettledBy(data, text), NetworkFile.Read(text.Network, progress, cancellationToken), data);
    }

    /// <summary>A group on the nodes stays on the nodes, so that the answer speaks of them too.</summary>
    private static GroupReader ReaderOnNetwork(ClassText text, Network listed, TrajectorySet data)
    {
        int nodes = listed.Names.Count;
        int nodeDimension = text.NodeDimension ?? 1;
        NetworkOrder toColumns = data.OrderOf(listed, nodeDimension);
        Network matched = toColumns.Apply(listed);
        SystemClass systems = OnNetwork(text, matched, group: null);

        SymmetryGroup Renumber(SymmetryGroup group, NetworkOrder order) => order.Apply(group, listed, group.Dimension == nodes ? 1 : nodeDimension);
        SymmetryGroup Read(string groupText)
        {
            ParsedGroup group = NetworkOrder.ByNamesOf(listed, GroupParser.Read(groupText));
            bool actsOnNodes = group.IsCycles ? group.Dimension <= nodes : group.Dimension == nodes;
            return Renumber(actsOnNodes ? group.Build(nodes) : OnLayout(group, systems.Layout)!, toColumns);
        }

        if (matched.Names.SequenceEqual(listed.Names))
        {
            return new GroupReader(systems, Read, toFileOrder: null);
        }

        Dictionary<string, int> placeInFile = listed.Names.Index().ToDictionary(node => node.Item, node => node.Index);
        var toFile = new NetworkOrder([.. matched.Names.Select(name => placeInFile[name])]);
        return new GroupReader(systems, Read, group => Renumber(group, toFile));
    }
}
