namespace ExactSymId.Groups;

/// <summary>Shows a group to be a wreath product, by sorting its generators into inner and outer ones (proofs/orbit-counts.md).</summary>
/// <remarks>
/// <para>
/// The blocks are the smallest sets that the <i>outer</i> generators take to each other, and that hold the points of each <i>inner</i> one.
/// In each orbit of blocks, outer generators carry the order of the first block's points to the others, which gives every point a
/// <i>place</i> in its block. Read on places, the inner generators of the orbit generate a group H, and a copy of H acts on each block alone.
/// </para>
/// <para>
/// An outer generator may permute the places as it moves a block. That is its <i>twist</i> there. If every twist lies in H, the twists
/// can be undone block by block, and the group is the wreath product of the groups H with the group on the blocks.
/// </para>
/// </remarks>
internal sealed class WreathSplit
{
    private const int NoBlock = -1;

    private readonly MoveTable outer;

    // For each point, the number of its block and its place there. The blocks of an orbit have consecutive numbers.
    private readonly int[] blockOf;
    private readonly int[] placeOf;
    private readonly List<BlockOrbit> orbitOfBlock = [];

    private WreathSplit(int degree, List<SparsePermutation> outerGenerators, List<SparsePermutation> innerGenerators)
    {
        outer = new MoveTable(degree, outerGenerators);
        blockOf = new int[degree];
        placeOf = new int[degree];
        Array.Fill(blockOf, NoBlock);

        OrbitPartition blocks = outer.BlocksJoining(innerGenerators.SelectMany(LinksAmongMovedPoints));
        foreach (IGrouping<int, int> block in Enumerable.Range(0, degree).GroupBy(blocks.Find))
        {
            if (blockOf[block.Key] == NoBlock)
            {
                WalkOrbit([.. block]);
            }
        }

        foreach (SparsePermutation generator in innerGenerators)
        {
            BlockOrbit orbit = OrbitAround(generator);
            orbit.InnerGenerators.Add(generator.Renamed(placeOf, orbit.FirstBlock.Length));
        }
    }

    /// <summary>The orbits of blocks, in the order of the blocks' numbers.</summary>
    public List<BlockOrbit> Orbits { get; } = [];

    /// <summary>
    /// Splits a group whose generators are linked through common points; null if no split is found. A generator inside a block moves
    /// at most half as many points as one that moves that block. So wherever the test fails, the largest generators are made outer ones.
    /// </summary>
    /// <param name="degree">The number of points.</param>
    /// <param name="generators">The generators.</param>
    /// <param name="orderOf">Gives the order of the group that some permutations of a block's places generate.</param>
    public static WreathSplit? Find(int degree, SparsePermutation[] generators, Func<List<SparsePermutation>, BigInteger> orderOf)
    {
        List<SparsePermutation> outer = [.. Largest(generators)];
        List<SparsePermutation> inner = [.. generators.Except(outer)];
        while (inner.Count > 0)
        {
            Work.Checkpoint();
            var split = new WreathSplit(degree, outer, inner);
            var failing = inner.GroupBy(split.OrbitAround).Where(orbit => !split.Passes(orbit.Key, orderOf));
            SparsePermutation[] promoted = [.. failing.SelectMany(Largest)];
            if (promoted.Length == 0)
            {
                return split;
            }

            outer = [.. outer, .. promoted];
            inner = [.. inner.Except(promoted)];
        }

        return null;
    }

    /// <summary>The outer generators, as permutations of the blocks.</summary>
    public SparsePermutation[] OnBlocks() => [.. outer.Generators.Select(generator =>
    {
        int[] firstPoints = Array.FindAll(generator.MovedPoints.ToArray(), point => placeOf[point] == 0);
        int[] blocks = Array.ConvertAll(firstPoints, point => blockOf[point]);
        int[] images = Array.ConvertAll(firstPoints, point => blockOf[generator[point]]);
        return SparsePermutation.FromMoves(orbitOfBlock.Count, blocks, images);
    })];

    /// <summary>The generators that move more than half as many points as the largest.</summary>
    private static IEnumerable<SparsePermutation> Largest(IEnumerable<SparsePermutation> generators)
    {
        int most = generators.Max(generator => generator.MovedPoints.Length);
        return generators.Where(generator => 2 * generator.MovedPoints.Length > most);
    }

    private static IEnumerable<(int, int)> LinksAmongMovedPoints(SparsePermutation generator)
    {
        for (int i = 1; i < generator.MovedPoints.Length; i++)
        {
            yield return (generator.MovedPoints[i - 1], generator.MovedPoints[i]);
        }
    }

    private BlockOrbit OrbitAround(SparsePermutation innerGenerator) => orbitOfBlock[blockOf[innerGenerator.MovedPoints[0]]];

    /// <summary>Visits the blocks of an orbit breadth first, gives their points places, and notes the twists.</summary>
    private void WalkOrbit(int[] firstBlock)
    {
        var orbit = new BlockOrbit(firstBlock);
        Orbits.Add(orbit);
        Queue<int[]> waiting = new([NumberBlock(firstBlock, orbit)]);
        while (waiting.TryDequeue(out int[]? block))
        {
            foreach (int point in block)
            {
                foreach ((int generator, int image) in outer.From(point))
                {
                    if (blockOf[image] == NoBlock)
                    {
                        waiting.Enqueue(NumberBlock(ImageOf(block, generator), orbit));
                    }
                    else if (placeOf[image] != placeOf[point])
                    {
                        orbit.Twisted.Add((generator, block));
                    }
                }
            }
        }
    }

    private int[] ImageOf(int[] block, int generator) => Array.ConvertAll(block, point => outer.Generators[generator][point]);

    private int[] NumberBlock(int[] block, BlockOrbit orbit)
    {
        for (int place = 0; place < block.Length; place++)
        {
            blockOf[block[place]] = orbitOfBlock.Count;
            placeOf[block[place]] = place;
        }

        orbitOfBlock.Add(orbit);
        orbit.BlockCount++;
        return block;
    }

    /// <summary>Whether an orbit's blocks are smaller than the whole, and all its twists lie in the group of its inner generators.</summary>
    private bool Passes(BlockOrbit orbit, Func<List<SparsePermutation>, BigInteger> orderOf)
    {
        int size = orbit.FirstBlock.Length;
        if (orbit.Twisted.Count == 0)
        {
            return size < outer.Degree;
        }

        // Orders are compared only on at most half the points, so that the splits inside that comparison stay cheap.
        if (2 * size > outer.Degree)
        {
            return false;
        }

        Permutation Twist(int generator, int[] block) => Permutation.Wrap(Array.ConvertAll(ImageOf(block, generator), image => placeOf[image]));
        IEnumerable<Permutation> twists = orbit.Twisted.Select(twisted => Twist(twisted.Generator, twisted.Block)).Distinct();
        return orderOf(orbit.InnerGenerators) == orderOf([.. orbit.InnerGenerators, .. twists.Select(SparsePermutation.FromPermutation)]);
    }

    /// <summary>The blocks that the outer generators take one block to.</summary>
    internal sealed class BlockOrbit(int[] firstBlock)
    {
        /// <summary>The points of the first block, by place.</summary>
        public int[] FirstBlock => firstBlock;

        public int BlockCount { get; set; }

        /// <summary>The inner generators in any of the blocks, as permutations of the places.</summary>
        public List<SparsePermutation> InnerGenerators { get; } = [];

        /// <summary>The outer generators that do not keep the places of a block, each with that block.</summary>
        public HashSet<(int Generator, int[] Block)> Twisted { get; } = [];
    }
}
