using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>
/// The integer matrix M = 2N·A of a Cayley graph on N elements. It joins g to g·s, which inversion turns into the graph that joins g to s·g.
/// </summary>
internal sealed class Adjacency
{
    public Adjacency(StabilizerChain chain, IReadOnlyList<Permutation> elements)
    {
        var numbering = new ElementNumbering(chain);
        (int Number, int Weight)[] distinct = [.. elements.CountBy(s => Math.Min(numbering.NumberOf(s), numbering.NumberOf(s.Inverse()))).Select(pair => (pair.Key, pair.Value))];
        LimitExceededException.ThrowIfAbove((long)distinct.Length * numbering.Count, Limits.CayleyEdges, "The order times the number of distinct elements", "Give fewer elements.");
        (Order, Valency) = (numbering.Count, 2 * elements.Count);

        // Along a spanning tree g = t·parent, so g·s = t·(parent·s) costs one look-up.
        int[][] left = [.. chain.Generators.Select(t => numbering.Products(t, Permutation.Identity(chain.Degree)))];
        List<(int Vertex, int Parent, int[] Step)> tree = [(0, 0, [])];
        bool[] seen = new bool[Order];
        seen[0] = true;
        for (int next = 0; next < tree.Count; next++)
        {
            int parent = tree[next].Vertex;
            foreach (int[] step in left)
            {
                if (!seen[step[parent]])
                {
                    seen[step[parent]] = true;
                    tree.Add((step[parent], parent, step));
                }
            }
        }

        Edges = Array.ConvertAll(distinct, s =>
        {
            Work.Checkpoint();
            int[] targets = new int[Order];
            foreach ((int vertex, int parent, int[] step) in tree)
            {
                targets[vertex] = vertex == 0 ? s.Number : step[targets[parent]];
            }

            return (targets, s.Weight);
        });
    }

    public int Order { get; }

    /// <summary>2N, the sum of each row.</summary>
    public int Valency { get; }

    /// <summary>For each element s up to inversion, the map g → g·s and how often s or its inverse was given.</summary>
    public (int[] Targets, int Weight)[] Edges { get; }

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

    /// <summary>An exact upper bound on the least eigenvalue of 1 − sign·A off the constants: the Rayleigh quotient of a proposal, rounded and centred.</summary>
    public (BigInteger Numerator, BigInteger Denominator) RayleighGap(double[] proposal, int sign)
    {
        double largest = proposal.Max(Math.Abs);
        long[] vector = Array.ConvertAll(proposal, x => (long)Math.Round(x / largest * (1 << 30))), product = new long[Order];
        Multiply(vector, product);
        (Int128 sum, Int128 square, Int128 form) = (0, 0, 0);
        for (int g = 0; g < Order; g++)
        {
            (sum, square, form) = (sum + vector[g], square + (vector[g] * vector[g]), form + Math.BigMul(vector[g], product[g]));
        }

        BigInteger denominator = Valency * ((Order * (BigInteger)square) - (sum * sum));
        return denominator.IsZero ? (2, 1) : (denominator - (sign * ((Order * (BigInteger)form) - (Valency * (BigInteger)(sum * sum)))), denominator);
    }
}
