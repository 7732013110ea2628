using System.Globalization;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Benchmarks;

/// <summary>Generators and the order of a graph's automorphism group. We start from the list of edges, and Traces from sorted adjacency lists.</summary>
internal sealed class AutomorphismComparison(string family, int nodes, Func<int, List<(int A, int B)>> makeEdges) : Comparison($"{family}-{nodes}")
{
    public static Comparison[] All { get; } =
    [
        new AutomorphismComparison("tree", 10_000, RandomTree),
        new AutomorphismComparison("tree", 100_000, RandomTree),
        new AutomorphismComparison("attachment", 10_000, PreferentialAttachment),
        new AutomorphismComparison("attachment", 100_000, PreferentialAttachment),
        new AutomorphismComparison("grid", 100 * 100, SquareGrid),
        new AutomorphismComparison("grid", 316 * 316, SquareGrid),
    ];

    protected override Func<object> PrepareOurCall()
    {
        ColouredGraph graph = Graph();
        return () => GraphSymmetry.Find(graph, nodes).Order;
    }

    protected override (IEnumerable<Route>, Action<string[]>) PreparePeers()
    {
        List<(int A, int B)> edges = makeEdges(nodes);
        string input = $"{nodes} {edges.Count}\n{string.Concat(edges.Select(edge => $"{edge.A} {edge.B}\n"))}";
        FiniteGroup group = GraphSymmetry.Find(Graph(), nodes).Group;
        void Check(string[] lines)
        {
            // Traces gives the order in floating point.
            double logOfOrder = double.Parse(lines[1], CultureInfo.InvariantCulture);
            Measure.AssertEqual($"{group.Orbits().Count}", lines[0], "The number of orbits");
            Measure.AssertEqual(Math.Abs(BigInteger.Log10(group.Order) - logOfOrder) < 1e-4, true, "Agreement on the order");
        }

        return ([NativePeers.Traces("static", input), NativePeers.Traces("shared", input)], Check);
    }

    /// <summary>Each node is joined to a uniformly drawn earlier one.</summary>
    private static List<(int, int)> RandomTree(int nodes)
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        return [.. Enumerable.Range(1, nodes - 1).Select(node => (random.Next(node), node))];
    }

    /// <summary>Each node is joined to an earlier one, drawn in proportion to its degree: an end of a uniformly drawn edge.</summary>
    private static List<(int, int)> PreferentialAttachment(int nodes)
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        List<(int A, int B)> edges = [(0, 1)];
        for (int node = 2; node < nodes; node++)
        {
            (int a, int b) = edges[random.Next(edges.Count)];
            edges.Add((random.Next(2) == 0 ? a : b, node));
        }

        return edges;
    }

    private static List<(int, int)> SquareGrid(int nodes)
    {
        int side = (int)Math.Sqrt(nodes);
        IEnumerable<(int, int)> across = Enumerable.Range(0, nodes).Where(node => node % side > 0).Select(node => (node - 1, node));
        IEnumerable<(int, int)> down = Enumerable.Range(side, nodes - side).Select(node => (node - side, node));
        return [.. across, .. down];
    }

    private ColouredGraph Graph()
    {
        var graph = new ColouredGraph(new int[nodes]);
        makeEdges(nodes).ForEach(edge => graph.AddEdge(edge.A, edge.B));
        return graph;
    }
}
