using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>The sampling in Tahmasebi and Weber's two algorithms.</summary>
internal static class PaperSampling
{
    /// <summary>The subgroup that so many exactly uniform elements generate.</summary>
    public static FiniteGroup Sample(FiniteGroup group, long count, RandomSource random) =>
        Span(group, Draws(group, random).Take((int)Math.Min(count, int.MaxValue)));

    /// <summary>
    /// Algorithm 2's loop: draws until so many elements have fitted, each on its own. With a group of index at most B that fits,
    /// 2B times as many draws fall short with probability at most δ² (proofs/discovery.md), so it stops there.
    /// </summary>
    public static (List<GroupElement> Accepted, long Draws) Accept(
        FitOracle oracle, FiniteGroup ambient, BigInteger maxIndex, long count, RandomSource random)
    {
        BigInteger mostDraws = 2 * maxIndex * count;
        List<GroupElement> accepted = [];
        long draws = 0;
        while (accepted.Count < count && draws < mostDraws && oracle.Spent < 1)
        {
            GroupElement element = ambient.Sample(random);
            draws++;
            FiniteGroup cyclic = ambient.SubgroupOfAction([ambient.Action.ToPermutation(element)!]);
            if (oracle.Confirm(cyclic))
            {
                accepted.Add(element);
            }
        }

        return (accepted, draws);
    }

    /// <summary>The subgroup that some elements generate, by those that enlarge it: the others add no constraint on a system.</summary>
    public static FiniteGroup Span(FiniteGroup group, IEnumerable<GroupElement> elements)
    {
        List<Permutation> kept = [];
        FiniteGroup span = group.SubgroupOfAction(kept, 1);
        foreach (GroupElement element in elements)
        {
            if (span.Order == group.Order)
            {
                break;
            }

            Work.Checkpoint();
            Permutation image = group.Action.ToPermutation(element)!;
            if (!span.Action.Chain.Contains(image))
            {
                kept.Add(image);
                span = group.SubgroupOfAction(kept);
            }
        }

        return span;
    }

    private static IEnumerable<GroupElement> Draws(FiniteGroup group, RandomSource random)
    {
        while (true)
        {
            yield return group.Sample(random);
        }
    }
}
