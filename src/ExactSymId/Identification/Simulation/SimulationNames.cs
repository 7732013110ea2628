using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>The names of a simulation's columns, chosen so that a fit reads each column as what it is.</summary>
internal static class SimulationNames
{
    /// <summary>The names of the coordinates and the inputs of a random system. Inputs from a table keep the names in its header.</summary>
    public static IReadOnlyList<string> OfClass(SystemClass systems, Trajectory? inputValues)
    {
        SystemLayout layout = systems.Layout;
        string[] usual = [.. Enumerable.Range(0, layout.Dimension + layout.Inputs).Select(column => layout.NameOf(layout.VariableAt(column)))];
        IReadOnlyList<string>? ofState = NodeList.Of(systems) is { } nodes
            ? OfNodes(nodes)
            : systems.ColumnNames ?? VariableNames.OfShuffledVertices((systems.Symmetry as FiniteGroup)?.CoordinateNames);
        bool hasOwnNames = inputValues?.Dimension == layout.Inputs && !inputValues.Names.Intersect(usual).Any();
        string[] names = [.. ofState?.Take(layout.Dimension) ?? usual[..layout.Dimension], .. hasOwnNames ? inputValues!.Names : usual[layout.Dimension..]];
        return names.Distinct().Count() == usual.Length ? names : usual;
    }

    /// <summary>The names of the state, the inputs and a flow's velocities.</summary>
    public static IReadOnlyList<string> OfRow(Model model)
    {
        HashSet<string> taken = [.. model.ColumnNames];
        IEnumerable<string> velocities = model.Layout.IsContinuous ? model.Names.Select(name => Unused($"d{name}/dt", taken)) : [];
        return [.. model.ColumnNames, .. velocities];
    }

    /// <summary>A name, with as many underscores after it as set it apart from those taken, to which it is added.</summary>
    public static string Unused(string name, HashSet<string> taken) => taken.Add(name) ? name : Unused(name + "_", taken);

    /// <summary>Names that say which node each coordinate belongs to; null if the nodes only count, so that x1, x2, … do.</summary>
    private static string[]? OfNodes(NodeList nodes)
    {
        bool CountFrom(int first) => nodes.Names.SequenceEqual(Enumerable.Range(first, nodes.Names.Count).Select(number => $"{number}"));
        if (nodes.Dimension > 1 || CountFrom(0) || CountFrom(1))
        {
            return null;
        }

        // A header of numbers alone would be read as a state.
        bool areNumbers = nodes.Names.All(name => name.All(char.IsAsciiDigit));
        return [.. nodes.Names.Select(name => areNumbers ? "n" + name : name)];
    }
}
