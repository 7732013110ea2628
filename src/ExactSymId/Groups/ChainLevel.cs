namespace ExactSymId.Groups;

/// <summary>
/// One level of a <see cref="StabilizerChain"/>: a group, the orbit of a base point under it, and for each point of the orbit
/// a transversal element, one that takes the base point there.
/// </summary>
/// <remarks>
/// Storing those elements would take quadratic memory. A Schreier tree is stored instead: its root is the base point, and each
/// edge is labelled by a member of the group that takes the parent to the child. The labels along a point's path multiply to its
/// transversal element. Shortcuts are added as labels until every path has logarithmic length.
/// </remarks>
internal sealed class ChainLevel
{
    // Values of labelInto for the points that no edge leads into.
    private const int Outside = -1;
    private const int Root = -2;

    private readonly List<Permutation> generators = [];
    private readonly List<int> orbit = [];

    /// <summary>The images of the tree's labels, each beside its inverse: label k undoes label k ^ 1.</summary>
    private readonly List<int[]> labels = [];

    /// <summary>For each point, the number of the label on the edge from its parent.</summary>
    private readonly int[] labelInto;
    private readonly byte[] depth;
    private readonly int maxDepth;
    private int[]?[]? inverseTransversals;

    /// <summary>A level with no generators yet.</summary>
    public ChainLevel(int degree, int basePoint)
    {
        BasePoint = basePoint;
        labelInto = new int[degree];
        depth = new byte[degree];
        maxDepth = BitOperations.Log2((uint)degree) + 3;
        ResetTree();
    }

    /// <summary>A copy that can grow apart from the original.</summary>
    public ChainLevel(ChainLevel other)
    {
        BasePoint = other.BasePoint;
        IsVerified = other.IsVerified;
        generators = [.. other.generators];
        orbit = [.. other.orbit];
        labels = [.. other.labels];
        labelInto = [.. other.labelInto];
        depth = [.. other.depth];
        maxDepth = other.maxDepth;
    }

    public int BasePoint { get; }

    /// <summary>Generators of the stabiliser of all earlier base points; none when it is trivial.</summary>
    public IReadOnlyList<Permutation> Generators => generators;

    /// <summary>The orbit of the base point, which comes first.</summary>
    public IReadOnlyList<int> Orbit => orbit;

    /// <summary>Whether the next level's group is proved to be the whole stabiliser of the base point.</summary>
    public bool IsVerified { get; set; }

    public bool InOrbit(int point) => labelInto[point] != Outside;

    /// <summary>The chosen element that takes the base point to a point of the orbit.</summary>
    public Permutation Transversal(int point)
    {
        int[] images = Permutation.Range(labelInto.Length);
        Apply(point, images);
        return Permutation.Wrap(images);
    }

    /// <summary>Replaces each of some points by its image under a transversal element.</summary>
    public void Apply(int point, Span<int> points)
    {
        if (point != BasePoint)
        {
            int parent = StepToParent(point)[point];
            Apply(parent, points);
            Permutation.Compose(labels[labelInto[point]], points, points);
        }
    }

    /// <summary>Replaces each of some points by its image under the inverse of a transversal element.</summary>
    public void ApplyInverse(int point, Span<int> points)
    {
        if (point != BasePoint && inverseTransversals?[point] is { } stored)
        {
            Permutation.Compose(stored, points, points);
            return;
        }

        while (point != BasePoint)
        {
            int[] back = StepToParent(point);
            Permutation.Compose(back, points, points);
            point = back[point];
        }
    }

    /// <summary>Whether the generator is the tree's edge out of the point, so that their Schreier generator is trivial.</summary>
    public bool IsTreeEdge(int point, Permutation generator)
    {
        int intoImage = labelInto[generator[point]];
        int intoPoint = labelInto[point];
        bool leadsToChild = intoImage >= 0 && labels[intoImage] == generator.Images;
        return leadsToChild || (intoPoint >= 0 && labels[intoPoint ^ 1] == generator.Images);
    }

    /// <summary>Stores every inverse transversal element in full, which makes a sifting step one product.</summary>
    public void StoreTransversals()
    {
        if (inverseTransversals is not null)
        {
            return;
        }

        int[]?[] stored = new int[labelInto.Length][];

        // The orbit lists each parent before its children. Nothing is stored for the root, which comes first.
        for (int i = 1; i < orbit.Count; i++)
        {
            int point = orbit[i];
            int[] back = StepToParent(point);
            if (stored[back[point]] is { } fromParentToRoot)
            {
                stored[point] = new int[labelInto.Length];
                Permutation.Compose(fromParentToRoot, back, stored[point]);
            }
            else
            {
                stored[point] = back;
            }
        }

        inverseTransversals = stored;
    }

    public void ForgetTransversals() => inverseTransversals = null;

    /// <summary>Adds a generator. Where the size of the final orbit is known, a tree that has reached it is left alone.</summary>
    public void Add(Permutation generator, Permutation inverse, int? finalSize = null)
    {
        generators.Add(generator);
        AddLabel(generator, inverse, finalSize);
    }

    /// <summary>Lets the tree use a member of the level's final group, and closes the orbit under it.</summary>
    public void AddLabel(Permutation member, Permutation inverse, int? finalSize)
    {
        labels.Add(member.Images);
        labels.Add(inverse.Images);
        IsVerified = false;
        inverseTransversals = null;
        if (orbit.Count == finalSize || Grow(firstNewLabel: labels.Count - 2) < 0)
        {
            return;
        }

        // The tree became too deep, so grow it afresh. While that is not enough, add a shortcut to the first point that is too deep.
        ResetTree();
        while (Grow(firstNewLabel: 0) is int tooDeep and >= 0)
        {
            Permutation shortcut = Transversal(tooDeep);
            labels.Add(shortcut.Images);
            labels.Add(shortcut.Inverse().Images);
            ResetTree();
        }
    }

    /// <summary>The images of the label that takes a point to its parent in the tree.</summary>
    private int[] StepToParent(int point) => labels[labelInto[point] ^ 1];

    private void ResetTree()
    {
        Array.Fill(labelInto, Outside);
        labelInto[BasePoint] = Root;
        orbit.Clear();
        orbit.Add(BasePoint);
    }

    /// <summary>Closes the orbit breadth first and returns −1, or stops at a point that lies too deep and returns it.</summary>
    private int Grow(int firstNewLabel)
    {
        int knownPoints = orbit.Count;
        for (int next = 0; next < orbit.Count; next++)
        {
            // The points that were known have met the old labels already.
            int point = orbit[next];
            int firstLabel = next < knownPoints ? firstNewLabel : 0;
            for (int k = firstLabel; k < labels.Count; k++)
            {
                int image = labels[k][point];
                if (labelInto[image] == Outside)
                {
                    labelInto[image] = k;
                    depth[image] = (byte)(depth[point] + 1);
                    orbit.Add(image);
                    if (depth[image] > maxDepth)
                    {
                        return image;
                    }
                }
            }
        }

        return -1;
    }
}
