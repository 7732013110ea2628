namespace ExactSymId.Verifier;

/// <summary>
/// Builds a stabiliser chain, and proves it complete (proofs/groups.md). Each level is a group with a <see cref="Transversal"/> of one orbit,
/// and the next level's group lies in it and fixes that orbit's root. The chain is <i>complete</i> if that group is always the whole stabiliser.
/// To <i>sift</i> an element is to divide it, level by level, by the u(x) for which x is its image of the root.
/// </summary>
/// <remarks>
/// Mixed elements propose the levels. The proof is either that the orbits' lengths multiply to the known order or to an <see cref="OrderBound"/>,
/// or that Schreier's generators u(s·x)⁻¹·s·u(x) of each stabiliser lie in the next level's group.
/// </remarks>
internal sealed class SchreierSims
{
    /// <summary>About this many generators are proposed for each level. The proof takes time in proportion.</summary>
    private const int GeneratorsEachLevel = 3;

    /// <summary>After this many mixed elements in a row have sifted to the identity, the proof is tried.</summary>
    private const int QuietRun = 12;

    /// <summary>From this many levels on, a bound on the order costs less than the proof that it may save.</summary>
    private const int LongChain = 24;

    private readonly int degree;
    private readonly Allowance allowance;
    private readonly List<Transversal> levels = [];

    /// <summary>The levels from this one on are proved to be a complete chain of its group.</summary>
    private int provedFrom;
    private BigInteger? orderBound;
    private int proposedLevels;
    private int seed;

    private SchreierSims(int degree, BigInteger? knownOrder, Allowance allowance)
    {
        this.degree = degree;
        orderBound = knownOrder;
        this.allowance = allowance;
    }

    private bool ReachesBound => orderBound is not null && orderBound == OrderOf(levels);

    public static BigInteger OrderOf(IEnumerable<Transversal> levels) => levels.Aggregate(BigInteger.One, (order, level) => order * level.Orbit.Count);

    /// <summary>A complete chain of the group of at least one generator, with a given root at its first level.</summary>
    public static List<Transversal> Chain(IReadOnlyList<int[]> generators, int firstRoot, BigInteger? knownOrder, Allowance allowance)
    {
        var chain = new SchreierSims(generators[0].Length, knownOrder, allowance);
        chain.levels.Add(new Transversal(chain.degree, firstRoot, allowance));

        // A few mixed elements usually generate the group, and then each given generator sifts to the identity.
        bool areFew = generators.Count <= (knownOrder is null ? GeneratorsEachLevel : 2 * GeneratorsEachLevel);
        IEnumerable<int[]> first = areFew ? generators : Permutations.Mixed(generators, allowance).Take(GeneratorsEachLevel);
        foreach (int[] element in first.TakeWhile(_ => !chain.ReachesBound))
        {
            chain.Insert(element, siftFrom: 0, addFrom: 0);
        }

        chain.Propose();
        foreach (int[] generator in generators)
        {
            if (!chain.ReachesBound && chain.Insert(generator, siftFrom: 0, addFrom: 0))
            {
                chain.Propose();
            }
        }

        if (knownOrder is null && chain.levels.Count >= LongChain)
        {
            chain.orderBound = OrderBound.Of(generators, Permutations.Leaders(chain.degree, chain.levels[1].Generators), firstRoot, allowance);
        }

        // A chain that falls short of a bound is more often unlucky than complete, and the proof is costly.
        if (chain.orderBound is not null)
        {
            chain.Propose(4 * QuietRun);
        }

        while (!chain.ReachesBound && !chain.Prove())
        {
            chain.Propose();
        }

        return chain.levels;
    }

    /// <summary>Sifts an element's images of some points, among which are the roots. Gives the level where it stopped.</summary>
    private int Sift(int from, int[] images, Func<int, int> placeOfRoot)
    {
        for (int index = from; index < levels.Count; index++)
        {
            int x = images[placeOfRoot(index)];
            if (!levels[index].Reaches(x))
            {
                return index;
            }

            levels[index].Undo(x, images);
        }

        return levels.Count;
    }

    /// <summary>Sifts an element from one level on. Unless the identity is left, the rest joins the levels from another on.</summary>
    private bool Insert(int[] element, int siftFrom, int addFrom)
    {
        int[] rest = [.. element];
        int last = Sift(siftFrom, rest, index => levels[index].Root);
        int moved = 0;
        while (moved < degree && rest[moved] == moved)
        {
            moved++;
        }

        if (moved == degree)
        {
            return false;
        }

        if (last == levels.Count)
        {
            Limit((last + 1.0) * degree, 1 << 25, "The length of a stabiliser chain times its number of points");
            levels.Add(new Transversal(degree, moved, allowance));
        }

        for (int index = addFrom; index <= last; index++)
        {
            levels[index].Add(rest);
        }

        provedFrom = Math.Max(provedFrom, last + 1);
        return true;
    }

    /// <summary>Makes the chain probably complete.</summary>
    private void Propose(int quietRun = QuietRun)
    {
        ProposeNewLevels();
        int quiet = 0;
        foreach (int[] element in MixedAt(0).TakeWhile(_ => quiet < quietRun && !ReachesBound))
        {
            quiet = Insert(element, siftFrom: 0, addFrom: 1) ? 0 : quiet + 1;
            ProposeNewLevels();
        }
    }

    /// <summary>Each new level passes a few of its own elements on to the next, which then needs no others from above.</summary>
    private void ProposeNewLevels()
    {
        for (; proposedLevels < levels.Count; proposedLevels++)
        {
            int next = proposedLevels + 1;
            bool NextNeedsMore() => !ReachesBound && (next == levels.Count || levels[next].Generators.Count < GeneratorsEachLevel);
            foreach (int[] element in MixedAt(proposedLevels).Take(2 * GeneratorsEachLevel).TakeWhile(_ => NextNeedsMore()))
            {
                Insert(element, siftFrom: proposedLevels, addFrom: next);
            }
        }
    }

    private IEnumerable<int[]> MixedAt(int index) =>
        ReachesBound || levels[index].Generators.Count == 0 ? [] : Permutations.Mixed([.. levels[index].Generators], allowance, ++seed);

    /// <summary>Proves the levels from the last up. False if a missing generator was found, and added.</summary>
    private bool Prove()
    {
        // Each of Schreier's generators passes most of the later levels, and in a long chain nearly all points are followed.
        allowance.Expect(levels.Take(provedFrom).Select((level, index) => ForecastOfProof(level, later: levels.Count - 1 - index)).Sum());
        long tabulated = 0;
        for (int index = levels.Count - 1; index >= 0; index--)
        {
            tabulated += tabulated < 1 << 25 ? levels[index].Tabulate() : 0;
            if (index < provedFrom && !ProveLevel(index))
            {
                return false;
            }

            provedFrom = Math.Min(provedFrom, index);
        }

        return true;
    }

    private double ForecastOfProof(Transversal level, int later) =>
        later < QuietRun ? 0 : 0.25 * level.Orbit.Count * level.Generators.Count * later * degree;

    private bool ProveLevel(int index)
    {
        Transversal level = levels[index];
        int[] followed = PointsToFollow(index);
        int[] underElement = new int[followed.Length];
        int[] images = new int[followed.Length];
        Func<int, int> placeOfRoot = later => later - index;
        foreach (int x in level.Orbit)
        {
            followed.CopyTo(underElement, 0);
            level.Apply(x, underElement);
            foreach (int[] generator in level.Generators)
            {
                // This is s·u(x). The first step of sifting divides it by u(s·x).
                allowance.Spend(followed.Length);
                underElement.CopyTo(images, 0);
                Permutations.Apply(generator, images);
                Sift(index, images, placeOfRoot);
                if (!images.AsSpan().SequenceEqual(followed))
                {
                    Insert(level.After(generator, x), siftFrom: index, addFrom: index + 1);
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>
    /// The roots from a level on, then their images under its generators and one point of each of its orbits, all closed under the next group.
    /// If Schreier's generators pass on these, the elements that fix the roots form a normal subgroup that fixes a point of every orbit, so it is trivial.
    /// </summary>
    private int[] PointsToFollow(int index)
    {
        List<int[]> generators = levels[index].Generators;
        int[] roots = [.. levels.Skip(index).Select(level => level.Root)];
        IEnumerable<int> imagesOfRoots = generators.SelectMany(generator => roots.Select(root => generator[root]));
        IEnumerable<int> inEachOrbit = Permutations.Representatives(Permutations.Leaders(degree, generators));

        int[] leaders = Permutations.Leaders(degree, index + 1 < levels.Count ? levels[index + 1].Generators : []);
        HashSet<int> chosen = [.. roots.Concat(imagesOfRoots).Concat(inEachOrbit).Select(point => leaders[point])];
        bool IsMoved(int point) => generators.Exists(generator => generator[point] != point);
        allowance.Spend(16.0 * degree * generators.Count);
        return [.. roots.Union(Enumerable.Range(0, degree).Where(point => chosen.Contains(leaders[point]) && IsMoved(point)))];
    }
}
