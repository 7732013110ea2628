using Moves = System.Collections.Generic.Dictionary<int, int>;

namespace ExactSymId.Verifier;

/// <summary>
/// A proof that a group is a wreath product (proofs/orbit-counts.md). Its generators are split in two sets. The outer ones permute
/// some blocks, and each inner one stays inside a block. Every point has a place in its block. On places, the inner generators in
/// one orbit of blocks generate a group H. What an outer generator does to the places of a block must lie in H.
/// Then H acts on each block alone, and the rest of the group moves the blocks place by place.
/// </summary>
internal sealed class Wreath
{
    /// <summary>No wreath product is sought inside this many others, which guards the stack.</summary>
    private const int MaxDepth = 100;

    private readonly SparseGroup outer;
    private readonly Allowance allowance;

    // The points of each block by place, and the number of the first block of its orbit.
    private readonly List<int[]> blocks = [];
    private readonly List<int> firstInOrbit = [];

    private readonly int[] blockOf;
    private readonly int[] placeOf;

    /// <summary>The inner generators, by the first block of their orbit.</summary>
    private readonly ILookup<int, Moves> inner;

    private Wreath(SparseGroup outer, Moves[] innerGenerators, Allowance allowance)
    {
        this.outer = outer;
        this.allowance = allowance;
        allowance.Spend(256.0 * outer.Degree);
        blockOf = [.. Enumerable.Repeat(-1, outer.Degree)];
        placeOf = new int[outer.Degree];
        int[] partOf = outer.Blocks(innerGenerators.SelectMany(SparseGroup.Links), allowance);
        foreach (IGrouping<int, int> part in Enumerable.Range(0, outer.Degree).GroupBy(point => partOf[point]))
        {
            if (blockOf[part.Key] < 0)
            {
                AddOrbit([.. part]);
            }
        }

        inner = innerGenerators.ToLookup(generator => firstInOrbit[blockOf[generator.Keys.First()]]);
    }

    /// <summary>
    /// Looks for such a proof, with blocks smaller than the whole. An inner generator moves at most half as many points as one that
    /// moves its block. So wherever the condition fails, the generators that are more than half as large as the largest become outer ones.
    /// </summary>
    public static Wreath? Find(SparseGroup group, Allowance allowance, int depth)
    {
        static IEnumerable<Moves> Largest(IEnumerable<Moves> generators)
        {
            int most = generators.Max(generator => generator.Count);
            return generators.Where(generator => 2 * generator.Count > most);
        }

        Moves[] outer = [.. Largest(group.Generators)];
        while (depth < MaxDepth && outer.Length < group.Generators.Count)
        {
            var wreath = new Wreath(new SparseGroup(group.Degree, outer), [.. group.Generators.Except(outer)], allowance);
            Moves[] failing = [.. wreath.inner.Where(orbit => !wreath.Holds(orbit.Key, depth)).SelectMany(Largest)];
            if (failing.Length == 0)
            {
                return wreath;
            }

            outer = [.. outer, .. failing];
        }

        return null;
    }

    /// <summary>The group that permutes the blocks.</summary>
    public SparseGroup Top()
    {
        Moves OnBlocks(Moves generator) => SparseGroup.Renamed(generator.Where(move => placeOf[move.Key] == 0), point => blockOf[point]);
        return new SparseGroup(blocks.Count, [.. outer.Generators.Select(OnBlocks).Where(generator => generator.Count > 0)]);
    }

    /// <summary>A value for each block. It is worked out once for each orbit, from H and the points of the first block.</summary>
    public T[] ForEachBlock<T>(Func<SparseGroup, int[], T> evaluate)
    {
        var values = new T[blocks.Count];
        for (int block = 0; block < values.Length; block++)
        {
            values[block] = firstInOrbit[block] == block ? evaluate(GroupOnPlaces(block), blocks[block]) : values[firstInOrbit[block]];
        }

        return values;
    }

    private SparseGroup GroupOnPlaces(int first) =>
        new(blocks[first].Length, [.. inner[first].Select(generator => SparseGroup.Renamed(generator, point => placeOf[point]))]);

    /// <summary>Adds a block and all its images. Each image takes its places from the block that it was first reached from.</summary>
    private void AddOrbit(int[] firstBlock)
    {
        int first = blocks.Count;
        void Add(int[] block)
        {
            foreach ((int place, int point) in block.Index())
            {
                (blockOf[point], placeOf[point]) = (blocks.Count, place);
            }

            blocks.Add(block);
            firstInOrbit.Add(first);
        }

        Add(firstBlock);
        for (int next = first; next < blocks.Count; next++)
        {
            int[] block = blocks[next];
            foreach (Moves generator in outer.Moving(block[0]).Where(generator => blockOf[generator[block[0]]] < 0))
            {
                Add(Array.ConvertAll(block, point => generator[point]));
            }
        }
    }

    /// <summary>Whether the condition holds in the orbit of a first block. Further generators lie in H if they leave its order as it is.</summary>
    private bool Holds(int first, int depth)
    {
        int size = blocks[first].Length;
        if (size == outer.Degree)
        {
            return false;
        }

        var different = new Numbering();
        Moves[] twists = [.. Twists(first).DistinctBy(different.Add).Select(SparseGroup.FromImages)];
        if (twists.Length == 0)
        {
            return true;
        }

        // Orders are compared only on at most half the points, so that the tests inside those tests stay cheap.
        SparseGroup onPlaces = GroupOnPlaces(first);
        BigInteger OrderOf(SparseGroup group) => GeneratedOrder.Of(group, allowance, depth + 1);
        return 2 * size <= outer.Degree && OrderOf(onPlaces) == OrderOf(new SparseGroup(size, [.. onPlaces.Generators, .. twists]));
    }

    /// <summary>What the outer generators do to the places of the blocks in an orbit, where that is not the identity.</summary>
    private IEnumerable<int[]> Twists(int first)
    {
        for (int number = first; number < blocks.Count && firstInOrbit[number] == first; number++)
        {
            int[] block = blocks[number];
            IEnumerable<Moves> changingPlaces =
                from point in block
                from generator in outer.Moving(point)
                where placeOf[generator[point]] != placeOf[point]
                select generator;
            foreach (Moves generator in changingPlaces.Distinct())
            {
                allowance.Spend(32.0 * block.Length);
                yield return Array.ConvertAll(block, point => placeOf[SparseGroup.Image(generator, point)]);
            }
        }
    }
}
