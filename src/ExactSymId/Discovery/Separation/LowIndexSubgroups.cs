using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>A conjugacy class of subgroups. Generator i of the ambient chain conjugates member j to member Moves[j][i].</summary>
internal sealed record SubgroupClass(List<StabilizerChain> Members, List<int[]> Moves);

/// <summary>
/// Lists the subgroups of bounded index, from the foot of a stabiliser chain up: such a subgroup meets each
/// stabiliser in a subgroup of no greater index (proofs/low-index.md). No element list and no presentation is needed.
/// </summary>
internal sealed class LowIndexSubgroups
{
    private const string Mend = "Lower the index bound, or list the candidates.";

    private readonly StabilizerChain chain;
    private readonly int[] basePoints;
    private readonly Permutation[] probes;
    private long work;

    private LowIndexSubgroups(StabilizerChain chain)
    {
        var random = new Numbers.RandomSource(Numbers.RandomSource.DefaultSeed);
        (this.chain, basePoints, probes) = (chain, [.. chain.Base], [chain.Sample(random), chain.Sample(random), chain.Sample(random)]);
    }

    /// <summary>Every subgroup of at most the given index, once, in classes of falling order.</summary>
    public static List<SubgroupClass> Of(StabilizerChain chain, BigInteger maxIndex)
    {
        var search = new LowIndexSubgroups(chain);
        List<SubgroupClass> classes = [new([search.Build([], 1)], [[]])];
        BigInteger order = 1;
        for (int level = chain.Levels.Count - 1; level >= 0; level--)
        {
            order *= chain.Levels[level].Orbit.Count;
            Dictionary<int, List<(StabilizerChain, int)>> known = [];
            List<SubgroupClass> above = [];
            int count = 0;
            foreach (StabilizerChain subgroup in classes.SelectMany(c => search.WithStabilizer(c.Members[0], level)))
            {
                Work.Report("Listing the subgroups", chain.Levels.Count - 1 - level, chain.Levels.Count);
                if (subgroup.Order * maxIndex >= order && search.FindOrAdd(known, subgroup, 0) is null)
                {
                    above.Add(search.Conjugates(subgroup, chain.GeneratorsFrom(level), known, count));
                    count += above[^1].Members.Count;
                }
            }

            classes = above;
        }

        return [.. classes.OrderByDescending(c => c.Members[0].Order)];
    }

    private static void CheckCount(int count) => LimitExceededException.ThrowIfAbove(count, Limits.LowIndexSubgroups, "The number of subgroups found so far", Mend);

    private SubgroupClass Conjugates(StabilizerChain subgroup, IReadOnlyList<Permutation> generators, Dictionary<int, List<(StabilizerChain, int)>> known, int others)
    {
        var found = new SubgroupClass([subgroup], []);
        for (int next = 0; next < found.Members.Count; next++)
        {
            CheckCount(others + found.Members.Count);
            StabilizerChain member = found.Members[next];
            found.Moves.Add([.. generators.Select(g =>
            {
                if (member.Contains(g))
                {
                    return next;
                }

                Permutation inverse = g.Inverse();
                StabilizerChain image = Build([.. member.Generators.Select(h => g * h * inverse)], member.Order);
                if (FindOrAdd(known, image, found.Members.Count) is int number)
                {
                    return number;
                }

                found.Members.Add(image);
                return found.Members.Count - 1;
            })]);
        }

        return found;
    }

    /// <summary>All subgroups of a level's group in which the level's base point has the given stabiliser.</summary>
    private List<StabilizerChain> WithStabilizer(StabilizerChain stabilizer, int level)
    {
        ChainLevel top = chain.Levels[level];
        List<Permutation> cosets = Cosets(stabilizer, chain.GeneratorsFrom(level + 1));
        List<StabilizerChain> found = [stabilizer];
        Dictionary<int, List<(StabilizerChain, int)>> known = [];
        for (int next = 0; next < found.Count; next++)
        {
            IReadOnlyList<Permutation> generators = found[next].Generators;
            foreach (int[] orbit in Orbits.Of(chain.Degree, generators).Where(orbit => top.InOrbit(orbit[0]) && !orbit.Contains(top.BasePoint)))
            {
                Permutation there = top.Transversal(orbit[0]);
                foreach (Permutation coset in cosets)
                {
                    Permutation[] extended = [there * coset, .. generators];
                    if (OrbitLength(extended, top.BasePoint, stabilizer) is int length && Build(extended, stabilizer.Order * length) is var larger && FindOrAdd(known, larger, 0) is null)
                    {
                        found.Add(larger);
                        CheckCount(found.Count);
                    }
                }
            }
        }

        return found;
    }

    /// <summary>The length of a point's orbit, or null when a Schreier generator lies outside the stabiliser that is wanted.</summary>
    private int? OrbitLength(Permutation[] generators, int point, StabilizerChain stabilizer)
    {
        List<Permutation> transversal = [Permutation.Identity(chain.Degree)];
        Dictionary<int, Permutation> inverses = new() { [point] = transversal[0] };
        for (int next = 0; next < transversal.Count; next++)
        {
            LimitExceededException.ThrowIfAbove((long)transversal.Count * chain.Degree, GroupLimits.MaxGeneratorEntries, "The length of an orbit times the number of points", Mend);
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
    private int? FindOrAdd(Dictionary<int, List<(StabilizerChain, int)>> known, StabilizerChain subgroup, int number)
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
        Charge(10 * (basePoints.Length + generators.Length));
        return StabilizerChain.Build(chain.Degree, generators, basePoints, order, basePoints);
    }

    private void Charge(int sifts)
    {
        Work.Checkpoint();
        work += (long)sifts * (chain.Degree + 32) * (basePoints.Length + 2);
        if (work > Limits.LowIndexWork)
        {
            throw new LimitExceededException($"Listing the subgroups takes more than the limit of {Limits.LowIndexWork} steps. {Mend}");
        }
    }
}
