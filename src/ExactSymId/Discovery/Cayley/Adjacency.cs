using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>
/// The adjacency matrix M of a Cayley graph on N elements. The vertices are the elements of the group, numbered with the identity
/// as 0, and each given element s joins g to g·s. Each row sums to 2N, and A = M/2N is the <i>normalised</i> operator.
/// Inversion turns this graph into the one that joins g to s·g, so both have the same spectrum.
/// </summary>
internal sealed class Adjacency
{
    /// <summary>A proposed vector is rounded to integers of at most this size.</summary>
    private const int RoundedSize = 1 << 30;

    private Adjacency(int order, int valency, (int[] Targets, int Weight)[] edges)
    {
        Order = order;
        Valency = valency;
        Edges = edges;
    }

    /// <summary>The number of vertices.</summary>
    public int Order { get; }

    /// <summary>2N, the sum of each row.</summary>
    public int Valency { get; }

    /// <summary>For each element s up to inversion, the map g → g·s and how often s or its inverse was given.</summary>
    public (int[] Targets, int Weight)[] Edges { get; }

    /// <summary>Lists the neighbours of every vertex.</summary>
    public static Adjacency Of(StabilizerChain group, IReadOnlyList<Permutation> elements)
    {
        var numbering = new ElementNumbering(group);
        int NumberUpToInversion(Permutation s) => Math.Min(numbering.NumberOf(s), numbering.NumberOf(s.Inverse()));
        KeyValuePair<int, int>[] counts = [.. elements.CountBy(NumberUpToInversion)];
        LimitExceededException.ThrowIfAbove(
            (long)counts.Length * numbering.Count,
            Limits.CayleyEdges,
            "The order times the number of distinct elements",
            "Give fewer elements.");

        List<TreeEdge> tree = SpanningTree(group, numbering);
        (int[], int)[] edges = Array.ConvertAll(counts, count => (RightMultiplication(tree, element: count.Key), count.Value));
        return new Adjacency(numbering.Count, 2 * elements.Count, edges);
    }

    /// <summary>M times a vector whose entries are below 2^63 / <see cref="Valency"/>.</summary>
    public void Multiply(long[] vector, long[] product)
    {
        Array.Clear(product);
        foreach ((int[] targets, long weight) in Edges)
        {
            Work.Checkpoint();
            for (int g = 0; g < targets.Length; g++)
            {
                int h = targets[g];
                product[g] += weight * vector[h];
                product[h] += weight * vector[g];
            }
        }
    }

    /// <summary>
    /// An exact upper bound on the least eigenvalue of 1 − sign·A off the constants. Any vector v that is orthogonal to the
    /// constants gives one, its Rayleigh quotient 1 − sign·⟨v, Av⟩/⟨v, v⟩. Here v is a proposal, rounded and less its mean.
    /// </summary>
    public GapBound RayleighGap(double[] proposal, int sign)
    {
        double largest = proposal.Max(Math.Abs);
        long[] vector = Array.ConvertAll(proposal, x => (long)Math.Round(x / largest * RoundedSize));
        long[] product = new long[Order];
        Multiply(vector, product);
        Int128 sum = 0;
        Int128 square = 0;
        Int128 form = 0;
        for (int g = 0; g < Order; g++)
        {
            sum += vector[g];
            square += vector[g] * vector[g];
            form += Math.BigMul(vector[g], product[g]);
        }

        // Taking off the mean lowers both ⟨v, v⟩ and ⟨v, Av⟩ by sum²/n. These are the two, times n·2N.
        BigInteger sumSquared = sum * sum;
        BigInteger centredSquare = Valency * ((Order * (BigInteger)square) - sumSquared);
        BigInteger centredForm = (Order * (BigInteger)form) - (Valency * sumSquared);
        return centredSquare.IsZero ? GapBound.Two : new GapBound(centredSquare - (sign * centredForm), centredSquare);
    }

    /// <summary>Reaches every vertex from the identity by multiplying with generators on the left. Parents come first.</summary>
    private static List<TreeEdge> SpanningTree(StabilizerChain group, ElementNumbering numbering)
    {
        int[][] leftMultiplications = [.. group.Generators.Select(t => numbering.Products(t, Permutation.Identity(group.Degree)))];
        List<TreeEdge> tree = [new TreeEdge(Vertex: 0, Parent: 0, Step: [])];
        bool[] seen = new bool[numbering.Count];
        seen[0] = true;
        for (int next = 0; next < tree.Count; next++)
        {
            int parent = tree[next].Vertex;
            foreach (int[] step in leftMultiplications)
            {
                int vertex = step[parent];
                if (!seen[vertex])
                {
                    seen[vertex] = true;
                    tree.Add(new TreeEdge(vertex, parent, step));
                }
            }
        }

        return tree;
    }

    /// <summary>The map g → g·s. Along the tree g = t·parent, so g·s = t·(parent·s) costs one look-up.</summary>
    private static int[] RightMultiplication(List<TreeEdge> tree, int element)
    {
        Work.Checkpoint();
        int[] targets = new int[tree.Count];
        targets[0] = element;
        for (int i = 1; i < tree.Count; i++)
        {
            TreeEdge edge = tree[i];
            targets[edge.Vertex] = edge.Step[targets[edge.Parent]];
        }

        return targets;
    }

    /// <summary>The vertex is t times its parent, and the step is the map g → t·g.</summary>
    private readonly record struct TreeEdge(int Vertex, int Parent, int[] Step);
}
