using System.Collections;
using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>
/// Cuts down the rivals of a true group H to those that need testing (proofs/separation.md, Lemma 3). A group fits no longer than
/// its subgroups do, so only the minimal groups outside H matter. Conjugate pairs behave alike, so one rival is enough from each
/// orbit of the <i>normaliser</i> of H, the elements that conjugate H to itself.
/// </summary>
internal static class MinimalRivals
{
    /// <summary>One minimal rival from each orbit of the normaliser, with the length of the orbit.</summary>
    /// <param name="truth">The conjugacy class whose first member is H.</param>
    /// <param name="classes">All the conjugacy classes, in falling order.</param>
    public static List<(StabilizerChain Rival, int Count)> Of(SubgroupClass truth, List<SubgroupClass> classes)
    {
        List<(StabilizerChain, int)> rivals = [];
        List<StabilizerChain> minimal = [];

        // Small groups come first, so a group is minimal unless it holds one that was already kept.
        foreach (SubgroupClass other in Enumerable.Reverse(classes))
        {
            var seenPairs = new BitArray(truth.Members.Count * other.Members.Count);
            for (int j = 0; j < other.Members.Count; j++)
            {
                if (seenPairs[j])
                {
                    continue;
                }

                StabilizerChain rival = other.Members[j];
                List<StabilizerChain> orbit = NormalizerOrbit(truth, other, j, seenPairs);
                if (!IsInside(rival, truth.Members[0]) && !minimal.Exists(smaller => IsInside(smaller, rival)))
                {
                    minimal.AddRange(orbit);
                    rivals.Add((rival, orbit.Count));
                }
            }
        }

        return rivals;
    }

    public static bool IsInside(StabilizerChain inner, StabilizerChain outer) =>
        (outer.Order % inner.Order).IsZero && inner.Generators.All(outer.Contains);

    /// <summary>
    /// The orbit of a member K of another class under the normaliser of H, which is never computed: among the conjugates of the
    /// pair (H, K), it takes those whose first part is still H. The pair of members (i, j) has the number i·size + j.
    /// </summary>
    private static List<StabilizerChain> NormalizerOrbit(SubgroupClass truth, SubgroupClass other, int member, BitArray seenPairs)
    {
        Work.Checkpoint();
        int size = other.Members.Count;
        List<StabilizerChain> orbit = [];
        Queue<int> pairs = new([member]);
        seenPairs[member] = true;
        while (pairs.TryDequeue(out int pair))
        {
            (int first, int second) = Math.DivRem(pair, size);
            if (first == 0)
            {
                orbit.Add(other.Members[second]);
            }

            for (int generator = 0; generator < truth.Moves[first].Length; generator++)
            {
                int image = (truth.Moves[first][generator] * size) + other.Moves[second][generator];
                if (!seenPairs[image])
                {
                    seenPairs[image] = true;
                    pairs.Enqueue(image);
                }
            }
        }

        return orbit;
    }
}
