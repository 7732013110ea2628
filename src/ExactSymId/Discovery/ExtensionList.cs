using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// The elements g with which a search extends a subgroup L of a group A to ⟨L, g⟩. The search must be able to climb into
/// every <i>target</i>: a group K with L &lt; K ≤ A whose index in A is within a bound. So the list has to meet K∖L,
/// whatever K is. Three kinds of list do so for certain, and random draws do so twice on average (proofs/discovery.md).
/// </summary>
/// <param name="Elements">The list, which is made as it is read.</param>
/// <param name="IsCertain">Whether it is proved to meet every target outside L.</param>
internal sealed record ExtensionList(IEnumerable<Permutation> Elements, bool IsCertain)
{
    /// <summary>A list of this length is always preferred to random draws.</summary>
    private const int ShortList = 256;

    /// <summary>How many random elements are tried for the one that gives the best list, when L has many cosets or few.</summary>
    private const int ManyTrials = 48, FewTrials = 6;

    /// <summary>Double cosets are listed when L has at most this many cosets for each element of the list of quotients.</summary>
    private const int CosetsPerQuotient = 4;

    /// <summary>Whether larger subgroups will mostly get the same elements from the same choices.</summary>
    public bool IsShared { get; private init; }

    /// <summary>Chooses the kind of list that promises the least work; null when any would be too long.</summary>
    /// <param name="subgroup">L.</param>
    /// <param name="group">A.</param>
    /// <param name="maxIndex">The bound on the index of K in A.</param>
    /// <param name="repeats">How often random draws would have to be made again; 0 to allow nothing but random draws.</param>
    /// <param name="choices">The source of the choices behind a certain list, which holds whatever they are.</param>
    /// <param name="random">The source of random draws.</param>
    public static ExtensionList? For(
        StabilizerChain subgroup, StabilizerChain group, BigInteger maxIndex, int repeats, RandomSource choices, RandomSource random)
    {
        BigInteger index = group.Order / subgroup.Order;
        BigInteger targetIndex = LargestTargetIndex(index, maxIndex);
        if (targetIndex.IsZero)
        {
            return new([], IsCertain: true);
        }

        // A draw is in K∖L with a chance of at least p = 1/targetIndex − 1/index, and this is ⌈2/p⌉.
        BigInteger draws = (((2 * targetIndex * index) - 1) / (index - targetIndex)) + 1;
        if (draws > Limits.BranchDraws)
        {
            return null;
        }

        // An element of L gives no list, so such elements come last.
        TrialElement best = Enumerable.Range(0, index <= ShortList ? FewTrials : ManyTrials)
            .Select(_ => TrialElement.Assess(subgroup, group.Sample(choices), (int)targetIndex))
            .MinBy(trial => (trial.RelativeOrder.IsOne, trial.Cost))!;
        if (repeats > 0 && best.RelativeOrder > targetIndex)
        {
            return new(best.Powers, IsCertain: true);
        }

        // A certain list is used once, so it may be as long as all the repeated draws together.
        double affordableLength = repeats == 0 ? 0 : Math.Clamp(repeats * (double)draws, ShortList, Limits.BranchDraws);
        if ((double)index <= Math.Min(affordableLength, CosetsPerQuotient * best.ListLength))
        {
            return new(DoubleCosets(subgroup, group), IsCertain: true);
        }

        if (best.ListLength <= affordableLength)
        {
            return new(Quotients(subgroup, group, best.Element, (int)targetIndex, choices), IsCertain: true) { IsShared = true };
        }

        return new(Enumerable.Range(0, (int)draws).Select(_ => group.Sample(random)), IsCertain: false);
    }

    /// <summary>A bound on the index of a target, which is a proper divisor of the index of L; 0 when there is no target.</summary>
    private static BigInteger LargestTargetIndex(BigInteger index, BigInteger maxIndex)
    {
        BigInteger largest = BigInteger.Min(maxIndex, index / 2);
        while (largest > 1 && largest <= Limits.BranchDraws && !(index % largest).IsZero)
        {
            largest--;
        }

        return largest;
    }

    /// <summary>
    /// By the pigeonhole principle, of more cosets hL than K has, two lie in one coset of K, and so their quotient h⁻¹h′ lies
    /// in K. The cosets are taken in whole orbits of one element, since most quotients then repeat or are powers of others.
    /// </summary>
    private static IEnumerable<Permutation> Quotients(
        StabilizerChain subgroup, StabilizerChain group, Permutation element, int targetIndex, RandomSource random)
    {
        List<(Permutation InverseOfStart, int Length)> earlierOrbits = [];
        HashSet<Permutation> cosets = [];
        for (Permutation start = Permutation.Identity(element.Degree); cosets.Count <= targetIndex; start = group.Sample(random))
        {
            List<Permutation> orbit = [];
            for (Permutation next = start; cosets.Add(subgroup.LeastInCoset(next)); next = element * next)
            {
                Work.Checkpoint();
                orbit.Add(next);
            }

            if (orbit.Count == 0)
            {
                continue;
            }

            // Between two orbits, only the offset modulo the greatest common divisor of their lengths matters.
            foreach ((Permutation inverseOfEarlier, int length) in earlierOrbits)
            {
                foreach (Permutation member in orbit.Take((int)Integers.Gcd(length, orbit.Count)))
                {
                    yield return inverseOfEarlier * member;
                }
            }

            // Within one orbit, some power of each quotient has prime order modulo L.
            Permutation inverseOfStart = start.Inverse();
            foreach (int prime in Integers.PrimeFactors(orbit.Count))
            {
                yield return inverseOfStart * orbit[orbit.Count / prime];
            }

            earlierOrbits.Add((inverseOfStart, orbit.Count));
        }
    }

    /// <summary>One element of each set LgL ∪ Lg⁻¹L other than L, since all of such a set generate the same group with L.</summary>
    private static IEnumerable<Permutation> DoubleCosets(StabilizerChain subgroup, StabilizerChain group)
    {
        List<Permutation> cosets = [.. subgroup.CosetOrbit(Permutation.Identity(group.Degree), group.Generators, [])];
        HashSet<Permutation> seen = [cosets[0]];
        foreach (Permutation coset in cosets)
        {
            if (!seen.Contains(coset))
            {
                MarkDoubleCoset(coset);
                MarkDoubleCoset(coset.Inverse());
                yield return coset;
            }
        }

        // LgL is the orbit of the coset gL under L, and walking the orbit adds its cosets to those seen.
        void MarkDoubleCoset(Permutation g) => _ = subgroup.CosetOrbit(g, subgroup.Generators, seen).Count();
    }
}
