namespace ExactSymId.Verifier;

/// <summary>
/// The orbit of a point, its root, under some generators, and for each point x of the orbit one element u(x) that takes the root to x.
/// The elements are held as a tree: each edge is labelled by an element of the group that takes the parent to the child.
/// </summary>
internal sealed class Transversal(int degree, int root, Allowance allowance)
{
    private const int Outside = -1;
    private const int AtRoot = -2;

    /// <summary>The most entries of the inverses of all u(x) that <see cref="Tabulate"/> stores.</summary>
    private const int LargestTable = 1 << 22;

    /// <summary>Each label stands beside its inverse: label k undoes label k ^ 1.</summary>
    private readonly List<int[]> labels = [];
    private readonly int[] labelInto = [.. Enumerable.Range(0, degree).Select(point => point == root ? AtRoot : Outside)];
    private int labelledGenerators;
    private int[][]? inverses;

    public int Root => root;

    public List<int[]> Generators { get; } = [];

    /// <summary>Each parent comes before its children.</summary>
    public List<int> Orbit { get; } = [root];

    public bool Reaches(int point) => labelInto[point] != Outside;

    public void Add(int[] generator)
    {
        Generators.Add(generator);
        allowance.Spend(Orbit.Count);
        if (Orbit.TrueForAll(point => Reaches(generator[point])))
        {
            return;
        }

        // The tree grows under all the generators, since the new points may lead further under the old ones.
        inverses = null;
        for (; labelledGenerators < Generators.Count; labelledGenerators++)
        {
            AddLabel(Generators[labelledGenerators]);
        }

        // A long path would make every use slow, so its product becomes a label too.
        while (Grow() is int tooDeep)
        {
            AddLabel(Element(tooDeep));
        }
    }

    /// <summary>u(x).</summary>
    public int[] Element(int x)
    {
        int[] images = Permutations.Identity(degree);
        Apply(x, images);
        return images;
    }

    /// <summary>g·u(x).</summary>
    public int[] After(int[] g, int x)
    {
        int[] images = Element(x);
        Permutations.Apply(g, images);
        return images;
    }

    /// <summary>Replaces each of some points by its image under u(x).</summary>
    public void Apply(int x, Span<int> points)
    {
        if (x != root)
        {
            Apply(ToParent(x)[x], points);
            allowance.Spend(points.Length);
            Permutations.Apply(labels[labelInto[x]], points);
        }
    }

    /// <summary>Replaces each of some points by its image under the inverse of u(x).</summary>
    public void Undo(int x, Span<int> points)
    {
        while (x != root)
        {
            int[] step = inverses?[x] ?? ToParent(x);
            allowance.Spend(points.Length);
            Permutations.Apply(step, points);
            x = step[x];
        }
    }

    /// <summary>Makes <see cref="Undo"/> a single step, if the table for that is small. Gives the entries that it holds.</summary>
    public long Tabulate()
    {
        long entries = (long)Orbit.Count * degree;
        if (inverses is null && entries <= LargestTable)
        {
            allowance.Spend(entries);
            inverses = new int[degree][];
            inverses[root] = Permutations.Identity(degree);
            foreach (int x in Orbit.Skip(1))
            {
                inverses[x] = Permutations.Times(inverses[ToParent(x)[x]], ToParent(x));
            }
        }

        return inverses is null ? 0 : entries;
    }

    private int[] ToParent(int x) => labels[labelInto[x] ^ 1];

    private void AddLabel(int[] element)
    {
        allowance.Spend(degree);
        labels.AddRange(element, Permutations.Inverse(element));
    }

    /// <summary>Grows the tree afresh, breadth first. If it becomes too deep, this stops and gives a point at that depth.</summary>
    private int? Grow()
    {
        foreach (int point in Orbit.Skip(1))
        {
            labelInto[point] = Outside;
        }

        Orbit.RemoveRange(1, Orbit.Count - 1);
        int layerStart = 0;
        for (int depth = 0; layerStart < Orbit.Count; depth++)
        {
            if (depth > BitOperations.Log2((uint)degree) + 3)
            {
                return Orbit[^1];
            }

            int layerEnd = Orbit.Count;
            allowance.Spend(2.0 * (layerEnd - layerStart) * labels.Count);
            for (; layerStart < layerEnd; layerStart++)
            {
                for (int k = 0; k < labels.Count; k++)
                {
                    int image = labels[k][Orbit[layerStart]];
                    if (labelInto[image] == Outside)
                    {
                        labelInto[image] = k;
                        Orbit.Add(image);
                    }
                }
            }
        }

        return null;
    }
}
