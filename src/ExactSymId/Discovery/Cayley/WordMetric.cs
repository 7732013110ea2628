using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>
/// Shortest words in a Cayley graph, and the bounds on the gaps that they give when it is connected (proofs/cayley.md).
/// A <i>word</i> for g is a product of the given elements and their inverses, its <i>letters</i>, that equals g: a path from the
/// identity. The bounds hold however slowly the graph mixes, and are within a small factor on long cycles.
/// </summary>
internal sealed class WordMetric
{
    private const int Unreached = -1;

    private readonly Adjacency graph;

    /// <summary>For each vertex, the length of its word.</summary>
    private readonly int[] length;

    /// <summary>For each element s, the sum over all g of the length of g's word times the letters s or s⁻¹ in it.</summary>
    private readonly long[] load;

    /// <summary>The length of the shortest closed walk of odd length; 0 when there is none.</summary>
    private readonly int oddGirth;

    private WordMetric(Adjacency graph, List<TreeEdge> tree, int[] length, int oddGirth)
    {
        this.graph = graph;
        this.length = length;
        this.oddGirth = oddGirth;
        load = Loads(tree, length, graph.Edges.Length);
        Reached = tree.Count;
        Diameter = length[tree[^1].Vertex];
    }

    /// <summary>The order of the subgroup that the elements generate.</summary>
    public int Reached { get; }

    /// <summary>The length of the longest word.</summary>
    public int Diameter { get; }

    public bool IsBipartite => oddGirth == 0;

    /// <summary>N, the number of given elements with their repeats.</summary>
    private BigInteger ElementCount => graph.Valency / 2;

    /// <summary>Finds a shortest word for every vertex that has one, by a breadth-first search from the identity.</summary>
    public static WordMetric Of(Adjacency graph)
    {
        int[] length = new int[graph.Order];
        Array.Fill(length, Unreached);
        length[0] = 0;
        int oddGirth = 0;
        List<TreeEdge> tree = [new TreeEdge(Vertex: 0, Parent: 0, Letter: 0)];

        // Moves 2i and 2i + 1 multiply by element i and by its inverse.
        int[][] moves = [.. graph.Edges.SelectMany(edge => new[] { edge.Targets, Permutation.Wrap(edge.Targets).Inverse().Images })];
        for (int next = 0; next < tree.Count; next++)
        {
            Work.Checkpoint();
            int g = tree[next].Vertex;
            for (int move = 0; move < moves.Length; move++)
            {
                int neighbour = moves[move][g];
                if (length[neighbour] == Unreached)
                {
                    length[neighbour] = length[g] + 1;
                    tree.Add(new TreeEdge(neighbour, Parent: g, Letter: move / 2));
                }
                else if (oddGirth == 0 && length[neighbour] == length[g])
                {
                    // An edge between words of equal length closes an odd walk, and the first such is the shortest.
                    oddGirth = (2 * length[g]) + 1;
                }
            }
        }

        return new WordMetric(graph, tree, length, oddGirth);
    }

    /// <summary>Bounds on the least eigenvalue of 1 − sign·A off the constants. For the sign −1 the graph must not be bipartite.</summary>
    public (GapBound Lower, GapBound Upper) Bounds(int sign) => sign > 0 ? TopBounds() : BottomBounds();

    /// <summary>
    /// A tree edge is a letter in the words of all the vertices below it, so their lengths are summed from the leaves up.
    /// </summary>
    private static long[] Loads(List<TreeEdge> tree, int[] length, int letters)
    {
        long[] load = new long[letters];
        long[] lengthsBelow = Array.ConvertAll(length, steps => (long)steps);
        for (int i = tree.Count - 1; i > 0; i--)
        {
            TreeEdge edge = tree[i];
            load[edge.Letter] += lengthsBelow[edge.Vertex];
            lengthsBelow[edge.Parent] += lengthsBelow[edge.Vertex];
        }

        return load;
    }

    /// <summary>Theorem 3 gives the lower bound, from the letter with the most load for its weight.</summary>
    private (GapBound Lower, GapBound Upper) TopBounds()
    {
        int busiest = 0;
        for (int s = 1; s < load.Length; s++)
        {
            if (Math.BigMul(load[s], graph.Edges[busiest].Weight) > Math.BigMul(load[busiest], graph.Edges[s].Weight))
            {
                busiest = s;
            }
        }

        var lower = new GapBound((BigInteger)graph.Edges[busiest].Weight * graph.Order, ElementCount * load[busiest]);

        // A function that changes slowly with the distance is nearly fixed by A. On a cycle this one is an eigenvector.
        double[] slowWave = Array.ConvertAll(length, steps => Math.Cos(Math.PI * steps / Diameter));
        return (lower, graph.RayleighGap(slowWave, sign: 1));
    }

    /// <summary>Theorem 4 gives the lower bound, from the shortest odd closed walk.</summary>
    private (GapBound Lower, GapBound Upper) BottomBounds()
    {
        var lower = new GapBound(2 * graph.Edges.Min(edge => edge.Weight), ElementCount * oddGirth * oddGirth);
        return (lower, graph.RayleighGap(Array.ConvertAll(length, Alternating), sign: -1));

        // Up to half the odd girth the graph looks bipartite, so A nearly negates a function that alternates and fades there.
        double Alternating(int steps)
        {
            int parity = steps % 2 == 0 ? 1 : -1;
            return 2 * steps > oddGirth ? 0 : parity * Math.Cos(Math.PI * steps / oddGirth);
        }
    }

    /// <summary>The word of a vertex is that of its parent and one more letter.</summary>
    private readonly record struct TreeEdge(int Vertex, int Parent, int Letter);
}
