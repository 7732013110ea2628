using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

// Reads a class whose coordinates are the columns of some data.
public static partial class ClassNotation
{
    /// <summary>
    /// Reads a class for some data. They settle the dimension, the number of inputs and whether it is a flow, and lend it the names
    /// of their columns. A network's nodes are put in the order of the columns that have their names. A group given beside
    /// a network numbers the nodes as the network's file does, and is carried along.
    /// </summary>
    /// <exception cref="InvalidInputException">A part cannot be read, is missing, or does not suit the data.</exception>
    /// <exception cref="LimitExceededException">A part is too large.</exception>
    public static SystemClass Parse(ClassText text, TrajectorySet data, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(data);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        CheckCombination(text);
        text = SettledBy(data, text);
        if (text.Network is not null)
        {
            return OnMatchedNetwork(text, NetworkFile.Read(text.Network, progress, cancellationToken), data);
        }

        string[] columnNames = [.. data.Names, .. data.InputNames];
        SymmetryGroup group = data.ParseSymmetry(text.Group, text.Dimension, progress, cancellationToken);
        if (text.Ansatz is not null)
        {
            Ansatz ansatz = AnsatzNotation.Parse(text, columnNames, data.OtherNames);
            RequireColumnsFor(ansatz.Layout, data);
            return SystemClass.Of(ansatz, group);
        }

        SystemLayout layout = text.LayoutFor(data.Dimension);
        return SystemClass.Of(layout, FeatureNotation.Parse(text.Features, layout, columnNames), group);
    }

    /// <summary>The text with the inputs and the kind of time that the data have.</summary>
    private static ClassText SettledBy(TrajectorySet data, ClassText text)
    {
        data.RequireDimension(text.Dimension);
        if (text.Inputs != 0)
        {
            RequireInputs(text.Inputs, data);
        }

        if (text.IsContinuous)
        {
            RequireFlow(data);
        }

        return text with { Inputs = data.InputNames.Count, IsContinuous = data.IsFlow };
    }

    private static void RequireInputs(int inputs, TrajectorySet data)
    {
        if (inputs != data.InputNames.Count)
        {
            throw new DimensionMismatchException(
                $"The systems have {CutLog.Count(inputs, "input", "inputs")}, and the data were read with {data.InputNames.Count}. "
                + $"Say which columns hold them with {Setting.InputColumns}.");
        }
    }

    private static void RequireFlow(TrajectorySet data)
    {
        if (data.IsFlow)
        {
            return;
        }

        string advice = data.NamedLikeVelocities() is [_, ..] columns
            ? $"Add {ColumnChoice.Advise(Setting.VelocityColumns, columns, "their columns")}, if the names do not mislead."
            : $"Pick their columns with {Setting.VelocityColumns}. With states alone at even times, leave out {Setting.Continuous} and fit the map from row to row.";
        throw new InvalidInputException($"A flow is fitted to states and their velocities, and the data were read without velocities. {advice} "
            + $"To estimate a flow from its samples alone, add {Setting.Noise.To("measurement")}.");
    }

    /// <summary>An ansatz may say more than the options did. No column is dropped unasked, since it may act on the others.</summary>
    private static void RequireColumnsFor(SystemLayout layout, TrajectorySet data)
    {
        if (layout.IsContinuous)
        {
            RequireFlow(data);
        }

        RequireInputs(layout.Inputs, data);
        if (layout.Dimension != data.Dimension)
        {
            throw new DimensionMismatchException(
                $"The ansatz has {CutLog.Count(layout.Dimension, "equation", "equations")}, and the state has the columns {ColumnNames.List(data.Names)}. "
                + $"Give an equation for each, or pick the state with {Setting.Columns}, and inputs with {Setting.InputColumns}.");
        }
    }

    private static SystemClass OnMatchedNetwork(ClassText text, Network listed, TrajectorySet data)
    {
        int nodeDimension = text.NodeDimension ?? 1;
        NetworkOrder order = data.OrderOf(listed, nodeDimension);
        Network matched = order.Apply(listed);
        if (text.Group is null)
        {
            return OnNetwork(text, matched, group: null);
        }

        // The group is checked against the network as both were written, so that a message speaks in the user's numbers.
        ParsedGroup group = NetworkOrder.ByNamesOf(listed, GroupParser.Read(text.Group));
        SymmetryGroup onCoordinates = OnNetwork(text, listed, group).Symmetry;
        return OnNetwork(text, matched, new ParsedGroup(order.Apply(onCoordinates, listed, nodeDimension)));
    }
}
