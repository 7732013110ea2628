using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Elements with which to enlarge a subgroup L of a group A, so that every K with L &lt; K ≤ A and a bounded index in A
/// holds one that is outside L: for certain, or else two of them on average (proofs/discovery.md).
/// </summary>
internal sealed record Branching(IEnumerable<Permutation> Elements, bool IsCertain)
{
    /// <summary>A list of this length is always preferred to random draws.</summary>
    public const int ShortList = 256;

    /// <summary>How many elements are looked at for the one that gives the best list.</summary>
    private const int Trials = 48;

    /// <summary>Whether larger subgroups will mostly get the same elements from the same choices.</summary>
    public bool IsShared { get; private init; }

    /// <summary>The elements; null when there would be too many.</summary>
    /// <param name="subgroup">L.</param>
    /// <param name="group">A.</param>
    /// <param name="maxIndex">The bound on the index of K in A.</param>
    /// <param name="repeats">How often random draws would have to be made again; 0 to allow nothing else.</param>
    /// <param name="choices">The source of the choices behind a certain list, which holds whatever they are.</param>
    /// <param name="random">The source of random draws.</param>
    public static Branching? For(StabilizerChain subgroup, StabilizerChain group, BigInteger maxIndex, int repeats, RandomSource choices, RandomSource random)
    {
        // The index of K is a proper divisor of that of L.
        BigInteger index = group.Order / subgroup.Order, reach = BigInteger.Min(maxIndex, index / 2);
        while (reach > 1 && reach <= Limits.BranchDraws && !(index % reach).IsZero)
        {
            reach--;
        }

        if (reach.IsZero)
        {
            return new([], true);
        }

        // A draw is in K and outside L with a chance of at least p = 1/reach − 1/index, and this is ⌈2/p⌉.
        BigInteger draws = (((2 * reach * index) - 1) / (index - reach)) + 1;
        if (draws > Limits.BranchDraws)
        {
            return null;
        }

        double affordable = repeats == 0 ? 0 : Math.Clamp(repeats * (double)draws, ShortList, Limits.BranchDraws);
        Cycle cycle = Enumerable.Range(0, index <= ShortList ? Trials / 8 : Trials).Select(_ => new Cycle(subgroup, group.Sample(choices), (int)reach)).MinBy(trial => (trial.Length.IsOne, trial.Cost))!;
        return repeats > 0 && cycle.Length > reach ? new(cycle.Powers, true)
            : (double)index <= Math.Min(affordable, 4 * cycle.Count) ? new(DoubleCosets(subgroup, group), true)
            : cycle.Count <= affordable ? new(Quotients(subgroup, group, cycle.Element, (int)reach, choices), true) { IsShared = true }
            : new(Enumerable.Range(0, (int)draws).Select(_ => group.Sample(random)), false);
    }

    /// <summary>
    /// Of more cosets of L than K has, two lie in one coset of K, and so their quotient lies in K. The cosets are taken
    /// in whole orbits of one element c, since the quotients from two orbits repeat, and within one they are powers.
    /// </summary>
    private static IEnumerable<Permutation> Quotients(StabilizerChain subgroup, StabilizerChain group, Permutation c, int reach, RandomSource random)
    {
        List<(Permutation Back, int Length)> orbits = [];
        HashSet<Permutation> cosets = [];
        for (Permutation h = Permutation.Identity(c.Degree); cosets.Count <= reach; h = group.Sample(random))
        {
            List<Permutation> orbit = [];
            for (Permutation next = h; cosets.Add(subgroup.LeastInCoset(next)); next = c * next)
            {
                Work.Checkpoint();
                orbit.Add(next);
            }

            if (orbit.Count > 0)
            {
                Permutation back = h.Inverse();
                IEnumerable<Permutation> between = orbits.SelectMany(earlier => orbit.Take((int)Integers.Gcd(earlier.Length, orbit.Count)).Select(member => earlier.Back * member));
                foreach (Permutation quotient in between.Concat(Integers.PrimeFactors(orbit.Count).Select(prime => back * orbit[orbit.Count / prime])))
                {
                    yield return quotient;
                }

                orbits.Add((back, orbit.Count));
            }
        }
    }

    /// <summary>One element of each set LgL ∪ Lg⁻¹L other than L, since all of such a set generate the same group with L.</summary>
    private static IEnumerable<Permutation> DoubleCosets(StabilizerChain subgroup, StabilizerChain group)
    {
        List<Permutation> cosets = Orbit(Permutation.Identity(group.Degree), group, []);
        HashSet<Permutation> seen = [cosets[0]];
        foreach (Permutation coset in cosets.Where(coset => !seen.Contains(coset)))
        {
            Orbit(coset, subgroup, seen);
            Orbit(coset.Inverse(), subgroup, seen);
            yield return coset;
        }

        List<Permutation> Orbit(Permutation start, StabilizerChain under, HashSet<Permutation> known) => [.. subgroup.CosetOrbit(start, under.Generators, known)];
    }

    /// <summary>An element whose first power in L is the <see cref="Length"/>-th, and the list that it would give.</summary>
    private sealed class Cycle
    {
        public Cycle(StabilizerChain subgroup, Permutation element, int reach)
        {
            int[] primes = [.. element.Cycles().Select(cycle => cycle.Length).Distinct().SelectMany(Integers.PrimeFactors).Distinct()];
            BigInteger n = element.Order;
            foreach (int prime in primes)
            {
                while ((n % prime).IsZero && subgroup.Contains(element.Pow(n / prime)))
                {
                    n /= prime;
                }
            }

            // The first power in K has an exponent within the bound that divides n, and a multiple of it serves as well.
            List<BigInteger> divisors = [1];
            foreach (int prime in primes)
            {
                for (int i = 0; i < divisors.Count; i++)
                {
                    divisors.AddRange(Divides(divisors[i] * prime) ? [divisors[i] * prime] : []);
                }
            }

            (Element, Length) = (element, n);
            Powers = [.. divisors.Where(k => k < n && !primes.Any(prime => Divides(k * prime))).Select(element.Pow)];

            // An element that moves few points says little, and so has a large tree above it.
            double orbits = (double)(reach / n) + 1, between = orbits == 1 ? 0 : (double)n * orbits * (orbits - 1) / 2;
            Count = (orbits * Powers.Count) + between;
            Cost = (orbits * Powers.Sum(power => Math.Pow((double)power.Degree / power.Images.Where((image, point) => image != point).Count(), 3))) + between;

            bool Divides(BigInteger k) => k <= reach && k < n && (n % k).IsZero;
        }

        public Permutation Element { get; }

        public BigInteger Length { get; }

        /// <summary>If the length is above the bound, every K holds one of these. Otherwise they are its powers of prime order modulo L.</summary>
        public List<Permutation> Powers { get; }

        /// <summary>The length of the list, if all orbits are as long as the first.</summary>
        public double Count { get; }

        /// <summary>A guess at the work that the list would lead to.</summary>
        public double Cost { get; }
    }
}
