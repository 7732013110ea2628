namespace ExactSymId.Groups;

/// <summary>Reads the <see cref="GroupStructure"/> of a permutation group off its generators (proofs/orbit-counts.md).</summary>
/// <remarks>
/// <para>
/// Generators that move separate points give a direct product. In each factor, small generators may act inside blocks that the large ones
/// move as wholes, which gives a wreath product (<see cref="WreathSplit"/>). The groups inside the blocks and on the blocks are split
/// in turn. What does not split may be a symmetric or an alternating group (<see cref="FullGroups"/>).
/// Each step is proved as it is taken. Generators that hide the structure only leave a larger group whole.
/// </para>
/// <para>
/// A point of the group on the blocks stands for a whole block. So every method takes the group <i>inside</i> each point,
/// and gives the structure of the wreath product with those.
/// </para>
/// </remarks>
internal static class StructureFinder
{
    /// <summary>Splitting stops at this depth, which guards the stack. A million points allow only 20 nested wreath products.</summary>
    private const int MaxDepth = 100;

    /// <param name="degree">The number of points.</param>
    /// <param name="generators">Any number of permutations of that degree.</param>
    /// <param name="chainOfWhole">Gives the chain of the group, for use if it does not split.</param>
    public static GroupStructure Find(int degree, IReadOnlyList<SparsePermutation> generators, Func<StabilizerChain> chainOfWhole)
    {
        GroupStructure[] inside = SinglePoints(degree);
        GroupStructure structure = OfGroup(generators, inside, depth: 0);
        bool isWhole = structure is GeneralWreath wreath && wreath.Bases.Length == degree;
        return isWhole ? new GeneralWreath(inside, Deferred(chainOfWhole)) : structure;
    }

    private static GroupStructure[] SinglePoints(int count) => [.. Enumerable.Repeat(new FixedPoints(1), count)];

    /// <summary>Puts two generators in one factor when they move a common point, or are linked through others that do.</summary>
    private static GroupStructure OfGroup(IReadOnlyList<SparsePermutation> generators, GroupStructure[] inside, int depth)
    {
        SparsePermutation[] moving = [.. generators.Where(generator => !generator.IsIdentity)];
        var linked = new OrbitPartition(inside.Length);
        foreach (SparsePermutation generator in moving)
        {
            foreach (int point in generator.MovedPoints)
            {
                linked.Join(generator.MovedPoints[0], point);
            }
        }

        // Number the points of each factor from 0. A factor is filed under the point that stands for its linked set.
        List<GroupStructure> factors = [];
        var insideFactor = new List<GroupStructure>?[inside.Length];
        int[] placeInFactor = new int[inside.Length];
        for (int point = 0; point < inside.Length; point++)
        {
            List<GroupStructure> list = linked.Size(point) == 1 ? factors : insideFactor[linked.Find(point)] ??= [];
            placeInFactor[point] = list.Count;
            list.Add(inside[point]);
        }

        foreach (IGrouping<int, SparsePermutation> factor in moving.GroupBy(generator => linked.Find(generator.MovedPoints[0])))
        {
            Work.Checkpoint();
            GroupStructure[] ofFactor = [.. insideFactor[factor.Key]!];
            SparsePermutation[] renamed = [.. factor.Select(generator => generator.Renamed(placeInFactor, ofFactor.Length))];
            factors.Add(OfFactor(renamed, ofFactor, depth));
        }

        return GroupStructure.Product(factors);
    }

    private static GroupStructure OfFactor(SparsePermutation[] generators, GroupStructure[] inside, int depth)
    {
        int degree = inside.Length;
        GroupStructure[] Inside(int[] points) => Array.ConvertAll(points, point => inside[point]);

        if (FullGroups.FindSymmetricRow(degree, generators) is { } row)
        {
            return new NamedWreath(GroupStructure.Product(Inside(row)), new NamedShape(GroupFamily.Symmetric, degree / row.Length));
        }

        BigInteger OrderOf(List<SparsePermutation> inBlock) => OfGroup(inBlock, SinglePoints(inBlock[0].Degree), depth + 1).Order();
        if (depth < MaxDepth && WreathSplit.Find(degree, generators, OrderOf) is { } split)
        {
            List<GroupStructure> insideBlocks = [];
            foreach (WreathSplit.BlockOrbit orbit in split.Orbits)
            {
                GroupStructure ofBlock = orbit.FirstBlock is [int point]
                    ? inside[point]
                    : OfGroup(orbit.InnerGenerators, Inside(orbit.FirstBlock), depth + 1);
                insideBlocks.AddRange(Enumerable.Repeat(ofBlock, orbit.BlockCount));
            }

            return OfGroup(split.OnBlocks(), [.. insideBlocks], depth + 1);
        }

        Permutation[] dense = SparsePermutation.ToDense(generators, degree);
        if (FullGroups.Recognise(dense) is { } full)
        {
            return new NamedWreath(inside[0], full);
        }

        return new GeneralWreath(inside, Deferred(() => StabilizerChain.Build(degree, dense)));
    }

    /// <summary>No exception is kept, so a call that was cancelled can be made again.</summary>
    private static Lazy<StabilizerChain> Deferred(Func<StabilizerChain> build) => new(build, LazyThreadSafetyMode.PublicationOnly);
}
