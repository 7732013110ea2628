namespace ExactSymId.Verifier;

/// <summary>
/// A few elements of a permutation group, with rational weights, such that a function that is constant on conjugacy classes has the
/// same sum over them as over the group (proofs/products.md, Lemma 1).
/// </summary>
/// <remarks>
/// <para>
/// A coset t·H is split by the image of a point b into cosets of the stabiliser H_b. The group H fixes the points that were followed
/// before, and all their images but perhaps the last. If it moves the last, that is b. So H_b fixes them all, and conjugation by it
/// keeps the coset and permutes the parts as it permutes the images of b. One part of each orbit then stands for the orbit.
/// </para>
/// <para>
/// If H fixes the last image, b is a free <i>start</i>, and any other point of its orbit would give the same sum. So an element counts
/// only if no point of that orbit lies on a longer cycle than b, and its weight is divided by the share of the points that are as good.
/// </para>
/// </remarks>
internal sealed class WeightedElements
{
    private readonly Budget budget;
    private readonly int mostCosets;
    private int cosets;

    public WeightedElements(int[][] generators, int degree, int mostCosets, Budget budget)
    {
        this.budget = budget;
        this.mostCosets = mostCosets;
        int[] identity = Permutations.Identity(degree);
        ChainedGroup group = ChainedGroup.Of(generators.Length > 0 ? generators : [identity], new Allowance(budget));
        Order = group.Order;
        StartCycle(identity, group, weight: 1, starts: []);
    }

    public BigInteger Order { get; }

    /// <summary>Each weight is a numerator over a denominator, which is a product of numbers up to the degree.</summary>
    public List<(int[] Element, BigInteger Numerator, BigInteger Denominator)> All { get; } = [];

    /// <summary>The length of the cycle through each point.</summary>
    private static int[] CycleLengths(int[] element)
    {
        int[] lengths = new int[element.Length];
        for (int first = 0; first < lengths.Length; first++)
        {
            if (lengths[first] == 0)
            {
                int length = 1;
                for (int point = element[first]; point != first; point = element[point])
                {
                    length++;
                }

                for (int point = first; lengths[point] == 0; point = element[point])
                {
                    lengths[point] = length;
                }
            }
        }

        return lengths;
    }

    /// <summary>Takes a coset t·H that H keeps under conjugation. All its elements have the cycles of t through the points that H fixes.</summary>
    private void StartCycle(int[] t, ChainedGroup group, BigInteger weight, Start[] starts)
    {
        int[] lengths = CycleLengths(t);
        if (group.Order.IsOne)
        {
            Weigh(t, lengths, weight, starts);
            return;
        }

        // A start's cycle may be no longer than those of the earlier starts for which it was a choice.
        int LongestAllowed(int point) => starts.Where(start => start.Choices.Reaches(point)).Min(start => (int?)lengths[start.Choices.Root]) ?? int.MaxValue;
        if (starts is [.., Start latest] && lengths[latest.Choices.Root] > latest.LongestAllowed)
        {
            return;
        }

        // Any point that is moved will do, and a short orbit gives few parts.
        int[] orbitLengths = new int[t.Length];
        Array.ForEach(group.Leaders, leader => orbitLengths[leader]++);
        int next = group.Representatives.Where(leader => orbitLengths[leader] > 1).MinBy(leader => orbitLengths[leader]);
        Follow(t, group, weight, [.. starts, new Start(group.At(next).Orbit!, LongestAllowed(next))], next, length: 1);
    }

    /// <summary>Splits t·H by the image of a point, which H moves. So many points of the latest start's cycle are known, with this one.</summary>
    private void Follow(int[] t, ChainedGroup group, BigInteger weight, Start[] starts, int point, int length)
    {
        if (length > starts[^1].LongestAllowed)
        {
            return;
        }

        // The part t·u(x)·H_b holds the elements that send b to t(x).
        (Transversal? transversal, ChainedGroup stabilizer) = group.At(point);
        foreach ((int image, int conjugates) in transversal!.Orbit.CountBy(x => stabilizer.Leaders[t[x]]))
        {
            Limit(++cosets, mostCosets, "The number of cosets in Molien's formula");
            budget.Spend(16.0 * (Budget.Step + t.Length));
            int[] part = Permutations.Times(t, transversal.Element(Array.IndexOf(t, image)));
            if (stabilizer.Generators.All(generator => generator[image] == image))
            {
                StartCycle(part, stabilizer, weight * conjugates, starts);
            }
            else
            {
                Follow(part, stabilizer, weight * conjugates, starts, image, length + 1);
            }
        }
    }

    /// <summary>Keeps an element, unless for some start another choice lies on a longer cycle.</summary>
    private void Weigh(int[] element, int[] lengths, BigInteger numerator, Start[] starts)
    {
        BigInteger denominator = 1;
        foreach (Transversal choices in starts.Select(start => start.Choices))
        {
            int length = lengths[choices.Root];
            if (choices.Orbit.Exists(point => lengths[point] > length))
            {
                return;
            }

            numerator *= choices.Orbit.Count;
            denominator *= choices.Orbit.Count(point => lengths[point] == length);
        }

        All.Add((element, numerator, denominator));
    }

    /// <summary>A free start, as the root of the orbit that it was chosen from. If its cycle is longer than allowed, <see cref="Weigh"/> would drop the element.</summary>
    private sealed record Start(Transversal Choices, int LongestAllowed);
}
