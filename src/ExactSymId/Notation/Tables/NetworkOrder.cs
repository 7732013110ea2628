using ExactSymId.Groups;
using ExactSymId.Notation.Graphs;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>The order in which the columns of some data list the nodes of a network.</summary>
/// <param name="placeOf">The place of each node, from 0; null when the columns were matched by position.</param>
internal sealed class NetworkOrder(int[]? placeOf)
{
    private bool MovesNodes => placeOf is not null && placeOf.Index().Any(node => node.Index != node.Item);

    /// <summary>A group whose vertices are the network's nodes, in the network's order. Any other group stays as it is.</summary>
    public static ParsedGroup ByNamesOf(Network network, ParsedGroup parsed)
    {
        if (parsed.IsCycles || parsed.Build() is not { Vertices: { } vertices } group)
        {
            return parsed;
        }

        return VertexMatching.ByNameOrNumber([.. network.Names], vertices) is { } places
            ? new ParsedGroup(group.WithBlocksMoved(places, group.Dimension / vertices.Count, WithoutOrder(group.Notes)))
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

        string note = $"The group numbers the nodes as the network's file does ({ColumnNames.List(listed.Names)}), and was carried over to the columns.";
        return group.WithBlocksMoved(placeOf!, nodeDimension, [.. WithoutOrder(group.Notes), note]);
    }

    /// <summary>The notes, less that which lists the vertices in an order that no longer holds.</summary>
    public static IEnumerable<string> WithoutOrder(IEnumerable<string> notes) =>
        notes.Where(note => !note.StartsWith(VertexNameNotes.OrderNote, StringComparison.Ordinal));
}
