using Moves = System.Collections.Generic.Dictionary<int, int>;

namespace ExactSymId.Verifier;

/// <summary>
/// The <see cref="CycleIndex"/> of a group that is given by generators (proofs/orbit-counts.md). The group is split into direct and wreath
/// products as far as its generators prove such a split. Symmetric and alternating parts have a formula, and the rest go to <see cref="CosetMeans"/>.
/// A point of a wreath product's top stands for a block, so each point comes with the index of the group inside it.
/// </summary>
internal sealed class GeneratedIndex(SeriesRing ring, Allowance allowance)
{
    // Most factors of a network's group repeat. Equal ones are given one object, so that they can be gathered into powers.
    private readonly Dictionary<(IndexValue Inside, int Count), IndexValue> powers = [];
    private readonly Dictionary<(IndexValue Inside, int Count, bool EvenOnly), IndexValue> fullGroups = [];

    /// <summary>The index on so many points, of which the group has some and fixes the others, for a series that is the same at each.</summary>
    public IndexValue Of(SparseGroup group, int pointCount, IndexValue atPoint)
    {
        IndexValue onOwnPoints = OfGroup(group, [.. Enumerable.Repeat(atPoint, group.Degree)], depth: 0);
        return ring.Product(onOwnPoints, ring.Copies(atPoint, pointCount - group.Degree));
    }

    private static IndexValue[] At(IEnumerable<int> points, IndexValue[] inside) => [.. points.Select(point => inside[point])];

    private IndexValue OfGroup(SparseGroup group, IndexValue[] inside, int depth)
    {
        List<IndexValue> factors = [];
        bool[] isMoved = new bool[group.Degree];
        foreach (IEnumerable<Moves> generators in group.Factors())
        {
            (SparseGroup factor, int[] points) = SparseGroup.OnMovedPoints(generators);
            allowance.Spend(256.0 * points.Length);
            factors.Add(OfFactor(factor, At(points, inside), depth));
            Array.ForEach(points, point => isMoved[point] = true);
        }

        return Product([.. factors, .. inside.Where((_, point) => !isMoved[point])]);
    }

    private IndexValue OfFactor(SparseGroup group, IndexValue[] inside, int depth)
    {
        if (FullGroup.RowOfSymmetricGroup(group, allowance) is { } row)
        {
            return OfFullGroup(Product(At(row, inside)), group.Degree / row.Count, evenOnly: false);
        }

        if (Wreath.Find(group, allowance, depth) is { } wreath)
        {
            IndexValue[] insideBlocks = wreath.ForEachBlock((inBlock, points) =>
                points is [int only] ? inside[only] : OfGroup(inBlock, At(points, inside), depth + 1));
            return OfGroup(wreath.Top(), insideBlocks, depth + 1);
        }

        int[][] generators = group.Dense();
        return FullGroup.HoldsAlternatingGroup(generators, allowance)
            ? OfFullGroup(inside[0], group.Degree, evenOnly: Array.TrueForAll(generators, Permutations.IsEven))
            : CosetMeans.Of(ChainedGroup.Of(generators, allowance), inside, ring, allowance);
    }

    private IndexValue OfFullGroup(IndexValue inside, int count, bool evenOnly)
    {
        if (!fullGroups.TryGetValue((inside, count, evenOnly), out IndexValue? value))
        {
            var top = new NamedGroup(evenOnly ? "alternating" : "symmetric", count, []);
            fullGroups[(inside, count, evenOnly)] = value = new CycleIndex(ring).Wreath(inside, top);
        }

        return value;
    }

    private IndexValue Product(IndexValue[] factors)
    {
        IndexValue Power(IndexValue factor, int count) =>
            powers.TryGetValue((factor, count), out IndexValue? known) ? known : powers[(factor, count)] = ring.Copies(factor, count);

        IEnumerable<IndexValue> gathered = factors.CountBy(factor => factor).Select(equal => Power(equal.Key, equal.Value));
        return gathered.DefaultIfEmpty(new IndexValue(ring.One, ring.Zero)).Aggregate(ring.Product);
    }
}
