namespace ExactSymId.Groups;

/// <summary>Finds the subgroup of the elements that have a property, by a backtrack search in a <see cref="StabilizerChain"/>.</summary>
/// <remarks>
/// An element is known from its images of the base points, so the group is a tree with one choice of image at each level.
/// The search works from the last base point up. For each possible image of a base point it needs just one member that fixes the earlier
/// base points and gives that image. It skips an image in the orbit, under the members so far, of one already settled (proofs/groups.md).
/// </remarks>
internal sealed class SubgroupSearch
{
    private readonly StabilizerChain chain;
    private readonly Func<ReadOnlySpan<int>, bool> isViable;
    private readonly Func<Permutation, bool> isMember;

    /// <summary>The images of the base points along the present branch.</summary>
    private readonly int[] images;
    private long nodes;

    private SubgroupSearch(StabilizerChain chain, Func<ReadOnlySpan<int>, bool> isViable, Func<Permutation, bool> isMember)
    {
        this.chain = chain;
        this.isViable = isViable;
        this.isMember = isMember;
        images = [.. chain.Base];
    }

    /// <summary>The subgroup.</summary>
    /// <param name="chain">The group to search, with its base in the order that prunes best.</param>
    /// <param name="isViable">
    /// Given the images of the first base points, false only if no member has them. It was true of the same images without the last,
    /// unless those are the base points themselves.
    /// </param>
    /// <param name="isMember">The property. The elements that have it must form a group.</param>
    /// <param name="found">Told of each generator as it is found, for a caller that may be interrupted.</param>
    public static StrongGenerators Find(
        StabilizerChain chain,
        Func<ReadOnlySpan<int>, bool> isViable,
        Func<Permutation, bool> isMember,
        Action<Permutation>? found = null)
    {
        var search = new SubgroupSearch(chain, isViable, isMember);
        var orbits = new OrbitPartition(chain.Degree);
        var subgroup = new StrongGenerators(chain.Degree);
        for (int level = chain.Base.Count - 1; level >= 0; level--)
        {
            // The generators so far generate all the members that fix this base point and those before it.
            orbits.ClearMarks();
            foreach (int image in chain.Levels[level].Orbit)
            {
                Work.Report("Searching for a subgroup", chain.Base.Count - 1 - level, chain.Base.Count);
                if (orbits.Together(chain.Base[level], image) || orbits.IsRuledOut(image))
                {
                    continue;
                }

                if (search.FindMember(level, image, prefix: null) is { } member)
                {
                    orbits.Add(member);
                    subgroup.Add(member);
                    found?.Invoke(member);
                }
                else
                {
                    orbits.RuleOut(image);
                }
            }

            subgroup.CloseLevel(chain.Base[level], orbits.Size(chain.Base[level]));
        }

        return subgroup;
    }

    /// <summary>The intersection of two groups of one degree.</summary>
    public static StabilizerChain Intersect(StabilizerChain first, StabilizerChain second)
    {
        (StabilizerChain small, StabilizerChain large) = first.Order <= second.Order ? (first, second) : (second, first);
        if (small.Generators.All(large.Contains))
        {
            return small;
        }

        // With the same base in both, the larger group can rule out a branch from its first images.
        StabilizerChain aligned = large.WithBase(small.Base);
        return Find(small, aligned.HasBaseImages, aligned.Contains).ToChain();
    }

    /// <summary>
    /// A member of the form prefix·t·…, where t is a level's transversal element for a point, and the later levels give the rest.
    /// Null if there is none. A null prefix stands for the identity.
    /// </summary>
    private Permutation? FindMember(int level, int point, Permutation? prefix)
    {
        Work.Checkpoint();
        nodes++;
        LimitExceededException.ThrowIfAbove(nodes, Limits.SubgroupSearchNodes, "The number of nodes in the search for a subgroup");
        images[level] = prefix?[point] ?? point;
        if (!isViable(images.AsSpan(0, level + 1)))
        {
            return null;
        }

        Permutation step = chain.Levels[level].Transversal(point);
        Permutation element = prefix is null ? step : prefix * step;
        if (level + 1 == images.Length)
        {
            return isMember(element) ? element : null;
        }

        foreach (int next in chain.Levels[level + 1].Orbit)
        {
            if (FindMember(level + 1, next, element) is { } member)
            {
                return member;
            }
        }

        return null;
    }
}
