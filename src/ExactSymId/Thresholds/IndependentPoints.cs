using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>
/// Bounds generic ranks from above. A trajectory is a special choice of points, so its rank is at most that at independent
/// generic points. There the minors have low degree, and a trial modulo a word-sized prime already sees the generic rank with
/// high probability. Repeated trials reach any error bound (proofs/blocks.md).
/// </summary>
internal static class IndependentPoints
{
    /// <summary>The primes lie between 2 to this power and its double.</summary>
    private const int PrimeBits = 22;

    /// <summary>Smaller blocks are not worth having fewer primes than this for each bad one.</summary>
    private const int PrimesForEachBadOne = 16;

    /// <summary>Whether every trial keeps the rank after t steps at or below ranks[t]. If not, nothing is claimed.</summary>
    /// <param name="known">The class modulo some prime.</param>
    /// <param name="ranks">The bounds to confirm, from 0 steps on.</param>
    /// <param name="height">The height of an exact basis in reduced echelon form.</param>
    /// <param name="errorBoundLog2">The logarithm of the chance that a false bound is confirmed.</param>
    /// <param name="random">Draws that the problem's author could not know.</param>
    public static bool Confirm(ModularClass known, IReadOnlyList<int> ranks, Height height, int errorBoundLog2, RandomSource random)
    {
        (BigInteger badPrimes, BigInteger degree) = BoundFailures(known, ranks, height);

        // More roots of unity give smaller blocks, but leave fewer primes to draw from.
        int conductor = known.PreferredConductor;
        List<int> primes = Primes(1 << PrimeBits, conductor);
        if (primes.Count < PrimesForEachBadOne * badPrimes && conductor != known.LeastConductor)
        {
            conductor = known.LeastConductor;
            primes = Primes(1 << PrimeBits, conductor);
        }

        // A trial errs with probability at most badPrimes / primes + degree / 2^PrimeBits, which is this fraction.
        BigInteger numerator = (badPrimes << PrimeBits) + (degree * primes.Count);
        BigInteger denominator = (BigInteger)primes.Count << PrimeBits;
        long bitsPerTrial = (denominator / numerator).GetBitLength() - 1;
        if (bitsPerTrial <= 0)
        {
            return false;
        }

        for (long bits = 0; bits < -errorBoundLog2; bits += bitsPerTrial)
        {
            Work.Report("Bounding the ranks", bits, -errorBoundLog2);
            var field = new PrimeField(primes[random.Next(primes.Count)], conductor);
            if (known.Modulo(field, random) is not { } reduced || !StaysWithin(reduced, ranks, random))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// If a bound is false, some minor is a nonzero polynomial in the points and the random columns. A trial misses that in two
    /// ways: its prime divides a denominator or the norm of a chosen coefficient, or it draws a zero of the minor. This bounds
    /// the number of such primes, and the degree of the minor.
    /// </summary>
    private static (BigInteger BadPrimes, BigInteger Degree) BoundFailures(ModularClass known, IReadOnlyList<int> ranks, Height height)
    {
        SystemClass systems = known.Exact;
        long minorSize = Math.Min(known.Parameters, ranks[^1] + 1);
        long heightBits = (height.Norm + height.Denominator).GetBitLength();
        BigInteger fromWaves = systems.IsPolynomial ? 0 : (minorSize + ranks.Count) * systems.Terms.MinorFactor(1);
        BigInteger coefficientBits = (minorSize * (heightBits + BitOperations.Log2((ulong)minorSize) + 1)) + fromWaves;
        long embeddings = Integers.Units(systems.Conductor).Count;
        BigInteger badPrimes = (((embeddings * coefficientBits) + heightBits) / PrimeBits) + 1;
        BigInteger degree = (minorSize * systems.Degree) + fromWaves + known.Parameters;
        return (badPrimes, degree);
    }

    private static bool StaysWithin(ModularClass reduced, IReadOnlyList<int> ranks, RandomSource random)
    {
        PrimeField field = reduced.Field;
        var trial = new BlockRanks(reduced, random);
        trial.Add(ranks.Count - 1, () => reduced.TermValues(field.RandomVector(reduced.Exact.Dimension, random), field.RandomVector(reduced.Angles, random)));
        return Enumerable.Range(0, ranks.Count).All(steps => trial.Total(steps) <= ranks[steps]);
    }

    /// <summary>The primes ≡ 1 modulo the conductor between a number and its double, by the sieve of Eratosthenes.</summary>
    private static List<int> Primes(int low, int conductor)
    {
        // Entry i stands for the number low + i.
        bool[] isComposite = new bool[low];
        for (int divisor = 3; divisor * divisor < 2 * low; divisor += 2)
        {
            if (!Integers.IsPrime(divisor))
            {
                continue;
            }

            for (int i = (divisor - (low % divisor)) % divisor; i < low; i += divisor)
            {
                isComposite[i] = true;
            }
        }

        List<int> primes = [];
        int stride = (int)Integers.Lcm(2, conductor);
        for (int candidate = (((low / stride) + 1) * stride) + 1; candidate < 2 * low; candidate += stride)
        {
            if (!isComposite[candidate - low])
            {
                primes.Add(candidate);
            }
        }

        return primes;
    }
}
