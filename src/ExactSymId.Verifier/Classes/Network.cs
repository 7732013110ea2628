namespace ExactSymId.Verifier;

/// <summary>The nodes of a network, counted from 0, and its arcs. An arc from j to i lets j act on i. An undirected edge is two arcs.</summary>
internal sealed class Network
{
    private readonly HashSet<(int From, int To)> arcs = [];
    private readonly List<int>[] targets;
    private readonly string description;

    public Network(MapSpace space, Node network)
    {
        network.Only("nodeDimension", "coupling", "directed", "edges");
        int dimension = space.Layout.Dimension;
        NodeDimension = network["nodeDimension"].Integer(1, dimension);
        network["nodeDimension"].Check(dimension % NodeDimension == 0, "does not divide the dimension");
        Coupling = network["coupling"].Text;
        network["coupling"].Check(Coupling is "pairwise" or "neighbourhood" or "identical", "must be pairwise, neighbourhood or identical");

        int nodes = dimension / NodeDimension;
        bool directed = network["directed"].Boolean();
        Node[] edges = network["edges"].Items();
        space.Budget.Hold(16.0 * (nodes + edges.Length));
        Sources = Array.ConvertAll(new int[nodes], _ => new List<(int, Exact)>());
        targets = Array.ConvertAll(new int[nodes], _ => new List<int>());
        foreach (Node edge in edges)
        {
            Node[] parts = edge.Items();
            edge.Check(parts.Length is 2 or 3, "must be two nodes, and perhaps a weight");
            int from = parts[0].Integer(1, nodes) - 1;
            int to = parts[1].Integer(1, nodes) - 1;
            Exact weight = parts.Length == 3 ? space.Field.Read(parts[2]) : space.Field.One;
            AddArc(edge, from, to, weight);
            if (!directed && from != to)
            {
                AddArc(edge, to, from, weight);
            }
        }

        string size = $"{Words.Counted(nodes, "node")} of dimension {NodeDimension} and {Words.Counted(edges.Length, "edge")}";
        description = $"{(directed ? "a directed" : "an undirected")} network with {size}";
    }

    /// <summary>Each node has so many consecutive coordinates.</summary>
    public int NodeDimension { get; }

    public string Coupling { get; }

    /// <summary>For each node, the nodes that act on it, itself too if it has a loop.</summary>
    public List<(int Node, Exact Weight)>[] Sources { get; }

    /// <summary>Whether a permutation of the points sends nodes onto nodes, and arcs between different nodes onto arcs.</summary>
    public bool IsKeptBy(Dictionary<int, int> images)
    {
        int ImageOf(int node) => images.GetValueOrDefault(node * NodeDimension, node * NodeDimension) / NodeDimension;
        bool KeepsArc(int from, int to) => from == to || arcs.Contains((ImageOf(from), ImageOf(to)));

        IEnumerable<int> touched = images.Keys.Select(point => point / NodeDimension).Where(node => node < Sources.Length).Distinct();
        foreach (int node in touched)
        {
            int image = ImageOf(node);
            bool movesAsOne = Enumerable.Range(node * NodeDimension, NodeDimension).All(point => images.GetValueOrDefault(point, point) / NodeDimension == image);
            bool keepsArcs = Sources[node].TrueForAll(source => KeepsArc(source.Node, node)) && targets[node].TrueForAll(target => KeepsArc(node, target));
            if (!movesAsOne || !keepsArcs)
            {
                return false;
            }
        }

        return true;
    }

    public override string ToString() => description;

    private void AddArc(Node edge, int from, int to, Exact weight)
    {
        edge.Check(arcs.Add((from, to)), "repeats an earlier edge");
        Sources[to].Add((from, weight));
        targets[from].Add(to);
    }
}
