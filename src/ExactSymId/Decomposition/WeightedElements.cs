using ExactSymId.Groups;

namespace ExactSymId.Decomposition;

/// <summary>A member of a group's action that stands for Numerator/Denominator elements of the group.</summary>
internal sealed record WeightedElement(Permutation Member, BigInteger Numerator, BigInteger Denominator);

/// <summary>
/// Finds a few elements that stand for a whole group in a sum over it. If a function takes equal values on conjugate elements, as a
/// trace does, then its sum over the group is its sum over these, each times its weight (proofs/products.md, Lemma 1).
/// <para>
/// The search builds an element one cycle after another. The elements that agree on the points so far form a coset t·H, which is split
/// by the image of the next point b into cosets of the stabiliser H_b. Conjugation by H_b permutes those parts as it permutes the images,
/// so one part of each orbit is followed, with the orbit's length as a factor of its weight.
/// </para>
/// <para>
/// When a new cycle starts, every point of an orbit of H is as good a start as any other. So the search keeps only the elements for
/// which no point of that orbit has a longer cycle than the start, and divides by the share of such points. For the symmetric group
/// that leaves one element for each partition.
/// </para>
/// </summary>
internal static class WeightedElements
{
    /// <summary>The elements; null if the search meets more than so many cosets.</summary>
    public static List<WeightedElement>? Find(FiniteGroup group, int mostCosets)
    {
        var tree = new StabilizerTree(group.Action.Chain, spend: _ => Work.Checkpoint());
        var open = new Stack<Coset>([new Coset(Permutation.Identity(group.Action.Degree), tree, Weight: 1, Cycle: null, Last: 0, Steps: 0)]);
        List<Coset> leaves = [];
        Dictionary<StabilizerTree, int> starts = [];
        int met = 0;
        while (met <= mostCosets && open.TryPop(out Coset? coset))
        {
            // When H fixes the last point, the whole coset agrees on the cycle.
            Work.Checkpoint();
            bool continues = coset.Cycle is not null && coset.Group.BranchAt(coset.Last).Level is not null;
            if (coset.Cycle is { } cycle && (continues ? coset.Steps + 1 : CycleLength(coset.Member, cycle.Start)) > cycle.LongestAllowed)
            {
                continue;
            }

            if (!coset.Group.Order.IsOne)
            {
                int before = open.Count;
                Split(continues ? coset : StartCycle(coset, starts), open);
                met += open.Count - before;
            }
            else
            {
                leaves.Add(coset);
            }
        }

        return met <= mostCosets ? [.. leaves.Select(Weigh).OfType<WeightedElement>()] : null;
    }

    private static int CycleLength(Permutation member, int start)
    {
        int length = 1;
        for (int point = member[start]; point != start; point = member[point])
        {
            length++;
        }

        return length;
    }

    /// <summary>Starts a cycle in the shortest orbit that is more than a point, which gives few parts. Each subgroup's start is kept.</summary>
    private static Coset StartCycle(Coset coset, Dictionary<StabilizerTree, int> starts)
    {
        if (!starts.TryGetValue(coset.Group, out int start))
        {
            IEnumerable<KeyValuePair<int, int>> orbits = Enumerable.Range(0, coset.Member.Degree).CountBy(coset.Group.Representative);
            start = orbits.Where(orbit => orbit.Value > 1).MinBy(orbit => orbit.Value).Key;
            starts[coset.Group] = start;
        }

        int longestAllowed = int.MaxValue;
        for (Cycle? earlier = coset.Cycle; earlier is not null && longestAllowed == int.MaxValue; earlier = earlier.Earlier)
        {
            longestAllowed = earlier.Choices.InOrbit(start) ? CycleLength(coset.Member, earlier.Start) : int.MaxValue;
        }

        var cycle = new Cycle(start, coset.Group.BranchAt(start).Level!, longestAllowed, coset.Cycle);
        return coset with { Cycle = cycle, Last = start, Steps = 0 };
    }

    /// <summary>Adds one part from each set of conjugate parts. The elements t·h with h(b) = a send b to t(a).</summary>
    private static void Split(Coset coset, Stack<Coset> open)
    {
        (IReadOnlyList<int> orbit, ChainLevel? level, StabilizerTree stabilizer) = coset.Group.BranchAt(coset.Last);
        Permutation inverse = coset.Member.Inverse();
        foreach ((int image, int conjugates) in orbit.CountBy(point => stabilizer.Representative(coset.Member[point])))
        {
            Permutation member = coset.Member * level!.Transversal(inverse[image]);
            open.Push(new Coset(member, stabilizer, coset.Weight * conjugates, coset.Cycle, image, coset.Steps + 1));
        }
    }

    /// <summary>The single element of a coset, with its weight; null if some cycle's start was not among the longest of its choices.</summary>
    private static WeightedElement? Weigh(Coset coset)
    {
        int[] lengths = new int[coset.Member.Degree];
        Array.Fill(lengths, 1);
        foreach (int[] points in coset.Member.Cycles())
        {
            Array.ForEach(points, point => lengths[point] = points.Length);
        }

        BigInteger numerator = coset.Weight;
        BigInteger denominator = 1;
        for (Cycle? cycle = coset.Cycle; cycle is not null; cycle = cycle.Earlier)
        {
            int length = lengths[cycle.Start];
            if (cycle.Choices.Orbit.Any(point => lengths[point] > length))
            {
                return null;
            }

            numerator *= cycle.Choices.Orbit.Count;
            denominator *= cycle.Choices.Orbit.Count(point => lengths[point] == length);
        }

        return new WeightedElement(coset.Member, numerator, denominator);
    }

    /// <summary>A cycle that was started: its first point, the orbit that it was chosen from, a bound from the earlier cycles, and the one before.</summary>
    private sealed record Cycle(int Start, ChainLevel Choices, int LongestAllowed, Cycle? Earlier);

    /// <summary>The coset t·H: all elements that agree with t on the points followed so far.</summary>
    /// <param name="Member">The element t.</param>
    /// <param name="Group">The stabiliser H of those points. It also fixes their images, except perhaps the last.</param>
    /// <param name="Weight">The number of conjugate cosets that this one stands for.</param>
    /// <param name="Cycle">The cycle that is being followed.</param>
    /// <param name="Last">The point that it has reached.</param>
    /// <param name="Steps">The steps from its start to that point.</param>
    private sealed record Coset(Permutation Member, StabilizerTree Group, BigInteger Weight, Cycle? Cycle, int Last, int Steps);
}
