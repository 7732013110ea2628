using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Notation.Graphs;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>The order in which the columns of some data list the nodes of a network.</summary>
/// <param name="placeOf">The place of each node, from 0; null when the columns were matched by position.</param>
internal sealed class NetworkOrder(int[]? placeOf)
{
    private bool MovesNodes => placeOf is not null && placeOf.Index().Any(node => node.Index != node.Item);

    /// <summary>The group of a graph that has the network's nodes, in the network's order. Any other group stays as it is.</summary>
    public static ParsedGroup ByNamesOf(Network network, ParsedGroup parsed)
    {
        if (parsed.IsCycles || parsed.Build() is not FiniteGroup { CoordinateNames: { } vertices } group)
        {
            return parsed;
        }

        return VertexMatching.ByNameOrNumber([.. network.Names], vertices) is { } places
            ? new ParsedGroup(group.Renumbered(places, WithoutOrder(group.Notes)))
            : parsed;
    }

    /// <summary>The network with its nodes in this order, and a note on how they were matched.</summary>
    public Network Apply(Network network)
    {
        int nodes = network.Names.Count;
        int[] places = placeOf ?? [.. Enumerable.Range(0, nodes)];
        int[] nodeAt = Permutation.Wrap(places).Inverse().Images;
        NetworkEdge Moved(NetworkEdge edge) => edge with { From = places[edge.From], To = places[edge.To] };

        string[] names = Array.ConvertAll(nodeAt, node => network.Names[node]);
        int[] colours = Array.ConvertAll(nodeAt, node => network.Colours[node]);
        string note = $"The columns were matched to the network's nodes by {(placeOf is null ? "position" : "name")}: they are {ColumnNames.List(names)}";
        string[] notes = [.. WithoutOrder(network.Notes), note.EndsWith("...", StringComparison.Ordinal) ? note : $"{note}."];
        return new Network(names, network.IsDirected, [.. network.Edges.Select(Moved)], colours, notes);
    }

    /// <summary>A group on the coordinates of a network, and perhaps its inputs, as it acts once the nodes are in this order.</summary>
    public SymmetryGroup Apply(SymmetryGroup group, Network listed, int nodeDimension)
    {
        if (!MovesNodes)
        {
            return group;
        }

        int dimension = placeOf!.Length * nodeDimension;
        int Place(int coordinate) => coordinate < dimension
            ? (placeOf[coordinate / nodeDimension] * nodeDimension) + (coordinate % nodeDimension)
            : coordinate;

        int[] places = [.. Enumerable.Range(0, group.Dimension).Select(Place)];
        int[] before = Permutation.Wrap(places).Inverse().Images;
        ExactMatrix Renumber(ExactMatrix matrix) => new(group.Dimension, group.Dimension, (i, j) => matrix[before[i], before[j]]);
        GroupElement Conjugate(GroupElement element)
        {
            if (element.AsMonomial() is var (targets, scales))
            {
                var permutation = new Permutation(before.Select(old => places[targets[old]]));
                return new GroupElement(permutation, element.Permutation is null ? Array.ConvertAll(before, old => scales[old]) : null);
            }

            return new GroupElement(Renumber(element.ToMatrix()));
        }

        string note = $"The group numbers the nodes as the network's file does ({ColumnNames.List(listed.Names)}), and was carried over to the columns.";
        SymmetryGroup moved = group is LieGroup lie
            ? lie.Transformed(Renumber, Conjugate)
            : FiniteGroup.FromElements(group.Generators.Select(Conjugate), () => group.RequireFinite().Order);
        return moved.WithNotes([.. WithoutOrder(group.Notes), note]);
    }

    private static IEnumerable<string> WithoutOrder(IEnumerable<string> notes) =>
        notes.Where(note => !note.StartsWith(VertexNameNotes.OrderNote, StringComparison.Ordinal));
}
