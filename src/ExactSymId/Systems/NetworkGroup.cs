using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;

namespace ExactSymId.Systems;

/// <summary>Puts a group on a network: spreads one on the nodes over their coordinates, and checks that it keeps the edges.</summary>
internal static class NetworkGroup
{
    /// <summary>The group on the coordinates, given one on the nodes, on the state, or on the state and the inputs.</summary>
    /// <exception cref="InvalidInputException">It has another dimension, or does not keep the network.</exception>
    public static SymmetryGroup OnCoordinates(SymmetryGroup group, NetworkTerms network)
    {
        RequireSameNames(group, network.Network);
        SymmetryGroup spread = (group, group.Dimension == network.Nodes) switch
        {
            (FiniteGroup finite, true) => Spread(finite, network.NodeDimension),
            (_, true) when network.NodeDimension > 1 => SymmetryGroup.Tensor(group, FiniteGroup.Trivial(network.NodeDimension)),
            _ => group,
        };
        network.Layout.RequireAction(spread);
        foreach ((ExactMatrix given, ExactMatrix onCoordinates) in group.LieGenerators.Zip(spread.LieGenerators))
        {
            RequireWithinNodes(given, onCoordinates, network);
        }

        HashSet<NetworkEdge> arcs = [.. network.Network.Arcs];
        foreach ((GroupElement given, GroupElement onCoordinates) in group.Generators.Zip(spread.Generators))
        {
            RequireAutomorphism(given, OnNodes(onCoordinates, network), network.Network, arcs);
        }

        return spread;
    }

    /// <summary>A group on the nodes, moving each node's coordinates together.</summary>
    public static FiniteGroup Spread(FiniteGroup onNodes, int nodeDimension) => nodeDimension == 1
        ? onNodes
        : FiniteGroup.FromElements(onNodes.Generators.Select(generator => Spread(generator, nodeDimension)), () => onNodes.Order).WithNotes(onNodes.Notes);

    /// <summary>A permutation of the nodes, as one of the columns of a layout.</summary>
    public static SparsePermutation Spread(SparsePermutation onNodes, NetworkTerms network)
    {
        int size = network.NodeDimension;
        int[] Coordinates(ReadOnlySpan<int> nodes) => [.. nodes.ToArray().SelectMany(node => Enumerable.Range(node * size, size))];
        int columns = network.Layout.Dimension + network.Layout.Inputs;
        return columns == onNodes.Degree ? onNodes : SparsePermutation.FromMoves(columns, Coordinates(onNodes.MovedPoints), Coordinates(onNodes.Images));
    }

    private static GroupElement Spread(GroupElement onNodes, int size)
    {
        int dimension = onNodes.Dimension * size;
        if (onNodes.Permutation is { } permutation)
        {
            return new GroupElement(new Permutation(Enumerable.Range(0, dimension).Select(c => (permutation[c / size] * size) + (c % size))));
        }

        return new GroupElement(onNodes.ToMatrix().Kronecker(ExactMatrix.Identity(size)));
    }

    private static void RequireSameNames(SymmetryGroup group, Network network)
    {
        if (group.Vertices is { } names && !names.SequenceEqual(network.Names) && names.ToHashSet().SetEquals(network.Names))
        {
            throw new InvalidInputException("The group's graph lists the network's nodes in another order. List them in the same order in both files.");
        }
    }

    /// <summary>A continuous motion cannot carry one node to another, so it must stay inside each.</summary>
    private static void RequireWithinNodes(ExactMatrix given, ExactMatrix onCoordinates, NetworkTerms network)
    {
        IReadOnlyList<string> names = network.Network.Names;
        foreach ((int row, int column, _) in onCoordinates.NonzeroEntries().Where(entry => entry.Column < network.Layout.Dimension))
        {
            (int node, int other) = (column / network.NodeDimension, row / network.NodeDimension);
            if (node != other)
            {
                throw new InvalidInputException(
                    $"The group does not keep the network: its Lie generator {FeatureMap.Short(given)} mixes node {names[node]} with node {names[other]}. "
                    + $"A Lie group G acts inside every node at once as tensor(trivial({network.Nodes}), G).");
            }
        }
    }

    /// <summary>The node to which an element carries each node's coordinates.</summary>
    private static int[] OnNodes(GroupElement element, NetworkTerms network)
    {
        IReadOnlyList<string> names = network.Network.Names;
        int?[] images = new int?[network.Nodes];
        foreach ((int row, int column, _) in element.NonzeroEntries().Where(entry => entry.Column < network.Layout.Dimension))
        {
            (int node, int image) = (column / network.NodeDimension, row / network.NodeDimension);
            if (images[node] is int other && other != image)
            {
                throw new InvalidInputException(
                    $"The group does not keep the network: {FeatureMap.Short(element)} spreads node {names[node]} over "
                    + $"{names[other]} and {names[image]}. It must carry each node's coordinates to those of one node.");
            }

            images[node] = image;
        }

        return Array.ConvertAll(images, image => image!.Value);
    }

    private static void RequireAutomorphism(GroupElement element, int[] images, Network network, HashSet<NetworkEdge> arcs)
    {
        string Show(NetworkEdge edge) => $"{network.Names[edge.From]} {(network.IsDirected ? "->" : "--")} {network.Names[edge.To]}";
        InvalidInputException Refusal(string fault) => new(
            $"The group does not keep the network: {FeatureMap.Short(element)} turns {fault}. Its points count the nodes from 1, "
            + $"starting with node {network.Names[0]}. Give a smaller group, or none for all its automorphisms.");

        foreach (NetworkEdge edge in network.Edges)
        {
            NetworkEdge image = edge with { From = images[edge.From], To = images[edge.To] };
            if (!arcs.Contains(image))
            {
                bool hasOtherKind = arcs.Any(arc => arc.From == image.From && arc.To == image.To);
                throw Refusal($"the edge {Show(edge)} into {Show(image)}, which {(hasOtherKind ? "has another weight or label" : "is no edge")}");
            }
        }

        for (int node = 0; node < images.Length; node++)
        {
            if (network.Colours[node] != network.Colours[images[node]])
            {
                throw Refusal($"node {network.Names[node]} into {network.Names[images[node]]}, which has another colour");
            }
        }
    }
}
