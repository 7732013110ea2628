using ExactSymId.Groups;
using ExactSymId.Numbers;
using KnownSubgroups = System.Collections.Generic.Dictionary<
    int, System.Collections.Generic.List<(ExactSymId.Groups.StabilizerChain Subgroup, int Number)>>;

namespace ExactSymId.Discovery;

/// <summary>A conjugacy class of subgroups. Generator i of the ambient chain conjugates member j to member Moves[j][i].</summary>
internal sealed record SubgroupClass(List<StabilizerChain> Members, List<int[]> Moves);

/// <summary>
/// Lists the subgroups of bounded index, with no list of elements and no presentation (proofs/low-index.md).
/// <para>
/// A stabiliser chain is G = G₀ ≥ G₁ ≥ … ≥ 1, where each <i>level</i> fixes one more base point. A subgroup of Gᵢ meets Gᵢ₊₁
/// in a subgroup of no greater index, which is its stabiliser of that point. So the lists are made from the foot of the chain up:
/// for each subgroup found at one level, find all those of the level above that have it as their stabiliser.
/// </para>
/// </summary>
internal sealed class LowIndexSubgroups
{
    private const string Advice = "Lower the index bound, or list the candidates.";

    /// <summary>A sift costs about as much for each base point as a product of permutations with this many more points.</summary>
    private const int SiftOverhead = 32;

    /// <summary>Building a chain of known order takes about this many sifts for each base point and each generator.</summary>
    private const int SiftsPerChainEntry = 10;

    private readonly StabilizerChain chain;
    private readonly int[] basePoints;

    /// <summary>Some fixed elements. A subgroup's hash comes from its cosets through them.</summary>
    private readonly Permutation[] probes;
    private long work;

    private LowIndexSubgroups(StabilizerChain chain)
    {
        this.chain = chain;
        basePoints = [.. chain.Base];
        var random = new RandomSource(RandomSource.DefaultSeed);
        probes = [chain.Sample(random), chain.Sample(random), chain.Sample(random)];
    }

    /// <summary>Every subgroup of at most the given index, once, in classes of falling order.</summary>
    public static List<SubgroupClass> Of(StabilizerChain chain, BigInteger maxIndex)
    {
        var search = new LowIndexSubgroups(chain);
        StabilizerChain trivial = search.Build([], order: 1);
        List<SubgroupClass> classes = [new SubgroupClass([trivial], Moves: [[]])];
        BigInteger levelOrder = 1;
        for (int level = chain.Levels.Count - 1; level >= 0; level--)
        {
            levelOrder *= chain.Levels[level].Orbit.Count;
            classes = search.ClassesAt(level, levelOrder, maxIndex, classesBelow: classes);
        }

        return [.. classes.OrderByDescending(conjugates => conjugates.Members[0].Order)];
    }

    private static void CheckCount(int count) =>
        LimitExceededException.ThrowIfAbove(count, Limits.LowIndexSubgroups, "The number of subgroups found so far", Advice);

    /// <summary>The classes of one level. One stabiliser from each class below is enough, since conjugates are added anyway.</summary>
    private List<SubgroupClass> ClassesAt(int level, BigInteger levelOrder, BigInteger maxIndex, List<SubgroupClass> classesBelow)
    {
        KnownSubgroups known = [];
        List<SubgroupClass> classes = [];
        int subgroups = 0;
        foreach (StabilizerChain subgroup in classesBelow.SelectMany(below => WithStabilizer(below.Members[0], level)))
        {
            Work.Report("Listing the subgroups", chain.Levels.Count - 1 - level, chain.Levels.Count);
            bool isWithinBound = subgroup.Order * maxIndex >= levelOrder;
            if (isWithinBound && FindOrAdd(known, subgroup, number: 0) is null)
            {
                SubgroupClass conjugates = Conjugates(subgroup, chain.GeneratorsFrom(level), known, foundBefore: subgroups);
                classes.Add(conjugates);
                subgroups += conjugates.Members.Count;
            }
        }

        return classes;
    }

    /// <summary>The orbit of a subgroup under conjugation by some generators. Each member becomes known by its place in it.</summary>
    private SubgroupClass Conjugates(StabilizerChain subgroup, IReadOnlyList<Permutation> generators, KnownSubgroups known, int foundBefore)
    {
        List<StabilizerChain> members = [subgroup];
        List<int[]> moves = [];
        for (int next = 0; next < members.Count; next++)
        {
            CheckCount(foundBefore + members.Count);
            moves.Add([.. generators.Select(g => PlaceOfConjugate(next, g))]);
        }

        return new SubgroupClass(members, moves);

        int PlaceOfConjugate(int place, Permutation g)
        {
            StabilizerChain member = members[place];
            if (member.Contains(g))
            {
                return place;
            }

            Permutation inverse = g.Inverse();
            StabilizerChain conjugate = Build([.. member.Generators.Select(h => g * h * inverse)], member.Order);
            if (FindOrAdd(known, conjugate, members.Count) is int knownPlace)
            {
                return knownPlace;
            }

            members.Add(conjugate);
            return members.Count - 1;
        }
    }

    /// <summary>
    /// All subgroups of a level's group in which the level's base point has the given stabiliser. Each is reached from a smaller
    /// one by an element that takes the base point to another orbit, and only its coset of the stabiliser matters (Theorem 2).
    /// </summary>
    private List<StabilizerChain> WithStabilizer(StabilizerChain stabilizer, int level)
    {
        ChainLevel top = chain.Levels[level];
        List<Permutation> cosets = Cosets(stabilizer, chain.GeneratorsFrom(level + 1));
        List<StabilizerChain> found = [stabilizer];
        KnownSubgroups known = [];
        for (int next = 0; next < found.Count; next++)
        {
            IReadOnlyList<Permutation> generators = found[next].Generators;
            IEnumerable<int[]> otherOrbits = Orbits.Of(chain.Degree, generators)
                .Where(orbit => top.InOrbit(orbit[0]) && !orbit.Contains(top.BasePoint));
            foreach (int[] orbit in otherOrbits)
            {
                Permutation toOrbit = top.Transversal(orbit[0]);
                foreach (Permutation coset in cosets)
                {
                    KeepIfNew([toOrbit * coset, .. generators]);
                }
            }
        }

        return found;

        void KeepIfNew(Permutation[] generators)
        {
            if (OrbitLength(generators, top.BasePoint, stabilizer) is not int length)
            {
                return;
            }

            StabilizerChain larger = Build(generators, stabilizer.Order * length);
            if (FindOrAdd(known, larger, number: 0) is null)
            {
                found.Add(larger);
                CheckCount(found.Count);
            }
        }
    }

    /// <summary>
    /// The length of a point's orbit, or null when the point's stabiliser is larger than the one that is wanted. By Schreier's
    /// lemma the stabiliser is generated by the quotients of two ways to reach one point of the orbit.
    /// </summary>
    private int? OrbitLength(Permutation[] generators, int point, StabilizerChain stabilizer)
    {
        List<Permutation> transversal = [Permutation.Identity(chain.Degree)];
        Dictionary<int, Permutation> inverses = new() { [point] = transversal[0] };
        for (int next = 0; next < transversal.Count; next++)
        {
            LimitExceededException.ThrowIfAbove(
                (long)transversal.Count * chain.Degree,
                GroupLimits.MaxGeneratorEntries,
                "The length of an orbit times the number of points",
                Advice);
            foreach (Permutation generator in generators)
            {
                Charge(1);
                Permutation product = generator * transversal[next];
                if (!inverses.TryGetValue(product[point], out Permutation? back))
                {
                    transversal.Add(product);
                    inverses.Add(product[point], product.Inverse());
                }
                else if (!stabilizer.Contains(back * product))
                {
                    return null;
                }
            }
        }

        return transversal.Count;
    }

    /// <summary>One element from each left coset of a subgroup, in the group of some generators.</summary>
    private List<Permutation> Cosets(StabilizerChain subgroup, IReadOnlyList<Permutation> generators)
    {
        HashSet<Permutation> seen = [];
        List<Permutation> cosets = [];
        foreach (Permutation coset in subgroup.CosetOrbit(Permutation.Identity(chain.Degree), generators, seen))
        {
            GroupLimits.CheckGenerators(seen.Count, chain.Degree);
            Charge(2 * generators.Count);
            cosets.Add(coset);
        }

        return cosets;
    }

    /// <summary>The number under which a subgroup is known; null when it is new, and is now known under the given one.</summary>
    private int? FindOrAdd(KnownSubgroups known, StabilizerChain subgroup, int number)
    {
        // All chains here have one base, so the least member of a coset depends on the coset alone.
        Charge(2 * probes.Length);
        int hash = probes.Aggregate(subgroup.Order.GetHashCode(), (sum, probe) => HashCode.Combine(sum, subgroup.LeastInCoset(probe)));
        known.TryAdd(hash, []);
        foreach ((StabilizerChain other, int otherNumber) in known[hash])
        {
            if (other.Order == subgroup.Order && subgroup.Generators.All(other.Contains))
            {
                return otherNumber;
            }
        }

        known[hash].Add((subgroup, number));
        return null;
    }

    private StabilizerChain Build(Permutation[] generators, BigInteger order)
    {
        Charge(SiftsPerChainEntry * (basePoints.Length + generators.Length));
        return StabilizerChain.Build(chain.Degree, generators, basePoints, order, basePoints);
    }

    /// <summary>Counts work in <i>sifts</i>: passes of one element down a chain, as in a test of membership.</summary>
    private void Charge(int sifts)
    {
        Work.Checkpoint();
        work += (long)sifts * (chain.Degree + SiftOverhead) * (basePoints.Length + 2);
        if (work > Limits.LowIndexWork)
        {
            throw new LimitExceededException($"Listing the subgroups takes more than the limit of {Limits.LowIndexWork} steps. {Advice}");
        }
    }
}
