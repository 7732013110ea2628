namespace ExactSymId.Systems;

/// <summary>The nodes to which the coordinates of a state belong.</summary>
/// <param name="Names">The names of the nodes, in the order of their coordinates.</param>
/// <param name="Dimension">The number of consecutive coordinates that each has.</param>
internal sealed record NodeList(IReadOnlyList<string> Names, int Dimension)
{
    /// <summary>The nodes of a class; null if it is on no network.</summary>
    public static NodeList? Of(SystemClass? systems) =>
        systems is NetworkClass network ? new(network.Network.Names, network.NodeDimension) : null;
}
