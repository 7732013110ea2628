using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// Builds the levels of a <see cref="StabilizerChain"/>, where the terms are defined, and proves them complete.
/// </summary>
/// <remarks>
/// <para>
/// A random element that does not sift to the identity shows a gap in the chain, and what is left of it is a new generator that
/// narrows the gap. Once many in a row have sifted, the chain is probably complete. There are two proofs (proofs/groups.md).
/// </para>
/// <para>
/// The product of the orbits' lengths never exceeds the order, so if it reaches an upper bound on the order, nothing is missing.
/// Failing that, Schreier's lemma is used. Let t(x) be the transversal element of the point x. The <i>Schreier generators</i>
/// t(s·x)⁻¹·s·t(x), for all generators s of a level and points x of its orbit, generate the stabiliser of its base point.
/// If they all sift through the later levels, those levels hold the whole stabiliser.
/// </para>
/// </remarks>
/// <param name="degree">The number of points.</param>
/// <param name="levels">The levels so far, which are changed in place. Each level's group always lies in the one before.</param>
/// <param name="determiningPoints">Points that only the identity fixes all of, if some are known.</param>
internal sealed class SchreierSims(int degree, List<ChainLevel> levels, int[]? determiningPoints)
{
    /// <summary>The most entries of the transversals that are stored in full.</summary>
    private const int MaxStoredEntries = 24_000_000;

    /// <summary>How many random elements in a row must sift before the proof is tried.</summary>
    private const int QuietRun = 16;

    /// <summary>A level with fewer generators than this is given random ones.</summary>
    private const int SeedsEachLevel = 4;

    /// <summary>From this many generators on, the chain is filled each time that their number has doubled.</summary>
    private const int ManyGenerators = 16;

    /// <summary>From this length of the base on, looking for blocks costs less than the verification that it may save.</summary>
    private const int LongBase = 24;

    private readonly RandomSource random = new(RandomSource.DefaultSeed);
    private long steps;

    public int Degree => degree;

    /// <summary>Tests turn this off, so that the verification has to find every missing generator.</summary>
    public bool UsesRandomElements { get; init; } = true;

    public List<ChainLevel> Levels => levels;

    public BigInteger Order
    {
        get
        {
            BigInteger order = 1;
            foreach (ChainLevel level in levels)
            {
                order *= level.Orbit.Count;
            }

            return order;
        }
    }

    /// <summary>Divides by transversal elements, from a level on, while it can: what is left, and the level where it stopped.</summary>
    public static (Permutation Residue, int Level) Sift(List<ChainLevel> levels, Permutation element, int from)
    {
        int[] images = [.. element.Images];
        int index = from;
        while (index < levels.Count)
        {
            ChainLevel level = levels[index];
            int image = images[level.BasePoint];
            if (!level.InOrbit(image))
            {
                break;
            }

            level.ApplyInverse(image, images);
            index++;
        }

        return (Permutation.Wrap(images), index);
    }

    /// <summary>Refuses at once a group whose chain would pass the limit: each level multiplies the order by at most the degree.</summary>
    public static void CheckOrder(BigInteger order, int degree)
    {
        int bitsEachLevel = BitOperations.Log2((uint)degree) + 1;
        long leastLength = (order.GetBitLength() - 1) / bitsEachLevel;
        LimitExceededException.ThrowIfAbove(
            leastLength * degree,
            Limits.StabilizerChainSize,
            "A lower bound on the length of a stabiliser chain times its number of points",
            "Use fewer coordinates.");
    }

    public void AddLevel(int basePoint)
    {
        LimitExceededException.ThrowIfAbove(
            (levels.Count + 1L) * degree,
            Limits.StabilizerChainSize,
            "The length of a stabiliser chain times its number of points",
            "Give the group by name if it has one.");
        levels.Add(new ChainLevel(degree, basePoint));
    }

    /// <summary>Gives a generator to a run of levels. It must fix the base points before the last of them.</summary>
    public void AddToLevels(Permutation generator, int first, int last)
    {
        Permutation inverse = generator.Inverse();
        for (int i = first; i <= last; i++)
        {
            levels[i].Add(generator, inverse);
        }

        Work.Checkpoint();
    }

    /// <summary>Adds generators and leaves the levels a complete chain.</summary>
    public void Complete(IReadOnlyList<Permutation> generators, BigInteger? orderBound)
    {
        AbsorbGenerators(generators, orderBound);
        bool complete = FillAtRandom(orderBound);
        if (!complete && levels.Count >= LongBase && OrderBound.Of(degree, levels[0].Generators, findBlocks: true) is { } byBlocks)
        {
            orderBound = BigInteger.Min(byBlocks, orderBound ?? byBlocks);
            complete = FillAtRandom(orderBound);
        }

        while (!complete)
        {
            complete = VerifyAllLevels() || FillAtRandom(orderBound);
        }

        foreach (ChainLevel level in levels)
        {
            level.IsVerified = true;
            level.ForgetTransversals();
        }
    }

    /// <summary>Adds the given generators, but for those that are found to be products of the others.</summary>
    private void AbsorbGenerators(IReadOnlyList<Permutation> generators, BigInteger? orderBound)
    {
        int kept = 0;
        foreach (Permutation generator in generators)
        {
            Work.Checkpoint();
            if (!Absorb(generator, siftFrom: 0, addFrom: 0))
            {
                continue;
            }

            // Filling the chain now and then lets it recognise most later generators as redundant.
            kept++;
            bool timeToFill = kept >= ManyGenerators && BitOperations.IsPow2(kept) && kept < generators.Count / 2;
            if (timeToFill && FillAtRandom(orderBound))
            {
                return;
            }
        }
    }

    /// <summary>Sifts an element from one level on, and gives the rest to the levels from another on. False if none is left.</summary>
    private bool Absorb(Permutation element, int siftFrom, int addFrom)
    {
        (Permutation residue, int last) = Sift(levels, element, siftFrom);
        int moved = Permutation.FirstMoved(residue.Images);
        if (moved < 0)
        {
            return false;
        }

        if (last == levels.Count)
        {
            AddLevel(moved);
        }

        AddToLevels(residue, addFrom, last);
        return true;
    }

    private ProductReplacement<Permutation> RandomElements(int level, int warmUp) =>
        new(levels[level].Generators, (a, b) => a * b, random, warmUp);

    /// <summary>Makes the chain probably complete. True if it is proved so, by its order.</summary>
    private bool FillAtRandom(BigInteger? orderBound)
    {
        if (levels.Count == 0 || levels[0].Generators.Count == 0 || Order == orderBound)
        {
            return true;
        }

        if (!UsesRandomElements)
        {
            return false;
        }

        ProductReplacement<Permutation> wholeGroup = RandomElements(0, warmUp: 100);
        SeedLevels(0, wholeGroup);
        int siftedInARow = 0;
        while (siftedInARow < QuietRun)
        {
            if (siftedInARow == 0 && Order == orderBound)
            {
                return true;
            }

            Work.Checkpoint();
            int levelsBefore = levels.Count;
            bool wasNew = Absorb(wholeGroup.Next(), siftFrom: 0, addFrom: 1);
            siftedInARow = wasNew ? 0 : siftedInARow + 1;
            if (levels.Count > levelsBefore)
            {
                SeedLevels(levelsBefore - 1, wholeGroup);
            }
        }

        return false;
    }

    /// <summary>
    /// From one level down, passes a few random members of each level's group on to the next level.
    /// A level that has such generators does not need those of all the levels below it.
    /// </summary>
    private void SeedLevels(int first, ProductReplacement<Permutation> wholeGroup)
    {
        for (int i = first; i < levels.Count && levels[i].Generators.Count > 0; i++)
        {
            Work.Report("Building a stabiliser chain", i);
            if (levels[i].IsVerified)
            {
                continue;
            }

            ProductReplacement<Permutation>? source = i == 0 ? wholeGroup : null;
            while (i + 1 == levels.Count || levels[i + 1].Generators.Count < SeedsEachLevel)
            {
                source ??= RandomElements(i, warmUp: 12);
                if (!Absorb(source.Next(), siftFrom: i, addFrom: i + 1))
                {
                    break;
                }
            }
        }
    }

    /// <summary>Sifts every Schreier generator, from the last level up. False if one failed and was added.</summary>
    private bool VerifyAllLevels()
    {
        long stored = 0;
        for (int i = levels.Count - 1; i >= 0; i--)
        {
            long size = (long)levels[i].Orbit.Count * degree;
            if (determiningPoints is null && stored + size <= MaxStoredEntries)
            {
                stored += size;
                levels[i].StoreTransversals();
            }

            if (!levels[i].IsVerified && !VerifyLevel(i))
            {
                return false;
            }

            levels[i].IsVerified = true;
        }

        return true;
    }

    /// <summary>Sifts the Schreier generators of one level. Only the images of a few tracked points are computed.</summary>
    private bool VerifyLevel(int index)
    {
        ChainLevel level = levels[index];
        int[] tracked = TrackedPoints(index);
        int[] underTransversal = new int[tracked.Length];
        int[] images = new int[tracked.Length];
        foreach (int point in level.Orbit)
        {
            Work.Report("Verifying a stabiliser chain", levels.Count - 1 - index, levels.Count);
            LimitExceededException.ThrowIfAbove(
                steps,
                Limits.StabilizerChainSteps,
                "The number of steps to verify a stabiliser chain",
                "Give the group by name, or as a product, if it is one.");
            tracked.CopyTo(underTransversal, 0);
            level.Apply(point, underTransversal);
            foreach (Permutation generator in level.Generators)
            {
                if (level.IsTreeEdge(point, generator))
                {
                    continue;
                }

                // This is s·t(x). The first step of sifting it divides by t(s·x), which gives the Schreier generator.
                Permutation.Compose(generator.Images, underTransversal, images);
                if (!SiftsToIdentity(index, tracked, images))
                {
                    Absorb(generator * level.Transversal(point), siftFrom: index, addFrom: index + 1);
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The base from a level on, then enough other points to tell the identity of that level's group.</summary>
    private int[] TrackedPoints(int index)
    {
        List<int> points = [];
        bool[] isBasePoint = new bool[degree];
        for (int i = 0; i < levels.Count; i++)
        {
            isBasePoint[levels[i].BasePoint] = true;
            if (i >= index)
            {
                points.Add(levels[i].BasePoint);
            }
        }

        foreach (int point in determiningPoints ?? TellingPoints(index))
        {
            if (!isBasePoint[point] && levels[index].Generators.Any(generator => generator[point] != point))
            {
                points.Add(point);
            }
        }

        return [.. points];
    }

    /// <summary>
    /// Points on which it is enough to test the Schreier generators of a level: the base, its images under the generators, and one point
    /// of each orbit, closed under the next level's group. If the test passes there, the stabiliser of the base is a normal subgroup
    /// that fixes a point of each orbit, and so is trivial (proofs/groups.md). With a small stabiliser these points are few.
    /// </summary>
    private int[] TellingPoints(int index)
    {
        IReadOnlyList<Permutation> generators = levels[index].Generators;
        HashSet<int> seeds = [.. Orbits.Of(degree, generators).Select(orbit => orbit[0])];
        foreach (ChainLevel level in levels.Skip(index))
        {
            seeds.Add(level.BasePoint);
            seeds.UnionWith(generators.Select(generator => generator[level.BasePoint]));
        }

        IReadOnlyList<Permutation> ofStabilizer = index + 1 < levels.Count ? levels[index + 1].Generators : [];
        return [.. Orbits.Of(degree, ofStabilizer).Where(seeds.Overlaps).SelectMany(orbit => orbit)];
    }

    /// <summary>Sifts from a level on the element that gives the tracked points these images, which are overwritten.</summary>
    private bool SiftsToIdentity(int index, int[] tracked, int[] images)
    {
        for (int k = 0; index + k < levels.Count; k++)
        {
            if (images[k] != tracked[k])
            {
                ChainLevel level = levels[index + k];
                if (!level.InOrbit(images[k]))
                {
                    return false;
                }

                steps += images.Length - k;
                level.ApplyInverse(images[k], images.AsSpan(k));
            }
        }

        steps += images.Length;
        return images.AsSpan().SequenceEqual(tracked);
    }
}
