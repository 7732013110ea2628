using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Thresholds;

/// <summary>
/// Finds generic ranks by sampling. A rank along a random trajectory modulo a prime is too low only if a certain nonzero minor
/// vanishes there. The minor's degree and coefficients can be bounded, so for a random prime that is large enough, this has a
/// probability below 2^-128 (proofs/error-bounds.md).
/// </summary>
internal static class GenericTrajectory
{
    // The proof gets an error of 2^-BitsPerTrial from these two and the number of draws.
    private const int BitsPerTrial = 128;
    private const int PrimalityRounds = 75;
    private const int SpareBits = 151;

    /// <summary>How many trials reach an error bound.</summary>
    public static int Trials(int errorBoundLog2) => (BitsPerTrial - 1 - errorBoundLog2) / BitsPerTrial;

    /// <summary>The generic rank of the design matrix after 0, 1, … steps, each within the error bound; null past the limit of work.</summary>
    public static int[]? Ranks(EquivariantBasis basis, int steps, int errorBoundLog2, RandomSource random)
    {
        BigInteger minorBits = MinorBits(basis, steps);
        if (!IsAffordable(basis.Class.Dimension, basis.Count, steps, PrimeBits(minorBits, basis.Conductor)))
        {
            return null;
        }

        // No trial gives more than the generic rank, so the largest is kept.
        int[] ranks = new int[steps + 1];
        for (int trial = 0; trial < Trials(errorBoundLog2); trial++)
        {
            BigPrimeField field = DrawField(minorBits, basis.Conductor, random);
            Design<BigInteger, BigPrimeField> design = basis.In<BigInteger, BigPrimeField>(field);
            var rowSpace = new Echelon<BigInteger, BigPrimeField>(field, basis.Count);
            BigInteger[] state = field.RandomVector(basis.Class.Dimension, random);
            BigInteger[] parameters = field.RandomVector(basis.Count, random);
            for (int step = 1; step <= steps; step++)
            {
                Work.Report("Bounding the rank", step, steps);
                BigInteger[][] rows = design.Rows(basis.Terms.Point(field, state, random));
                state = design.Step(rows, parameters);
                Array.ForEach(rows, row => rowSpace.Add(row));
                ranks[step] = Math.Max(ranks[step], rowSpace.Rank);
            }
        }

        return ranks;
    }

    /// <summary>Whether the ranks, and the search for a prime of so many bits, are within the limit of work.</summary>
    public static bool IsAffordable(int dimension, int parameters, int steps, int bits = 256)
    {
        double words = bits / 32.0;
        double rows = (double)dimension * steps;
        double elimination = rows * Math.Min(rows, parameters) * parameters * words * words;
        double primeSearch = 100.0 * bits * words * words * words;
        return elimination + primeSearch <= Limits.SampledTrialWork;
    }

    /// <summary>A field in which two fixed nonzero minors, whose degrees and bits are at most the bound, stay nonzero at a random point.</summary>
    public static BigPrimeField DrawField(BigInteger minorBits, int conductor, RandomSource random)
    {
        BigInteger range = BigInteger.One << PrimeBits(minorBits, conductor);
        for (int draw = 0; draw < Limits.PrimeDraws; draw++)
        {
            BigInteger candidate = 1 + (conductor * (range + random.Next(range)));
            if (BigPrimeField.IsProbablePrime(candidate, PrimalityRounds, random))
            {
                return new BigPrimeField(candidate, conductor);
            }
        }

        throw new LimitExceededException($"No prime was found within the limit of {Limits.PrimeDraws} draws. Try another seed.");
    }

    /// <summary>The size of the primes that <see cref="DrawField"/> draws, without the factor of the conductor.</summary>
    public static int PrimeBits(BigInteger minorBits, int conductor) => SpareBits + (int)(conductor * minorBits).GetBitLength();

    /// <summary>A bound on both the degree of a minor of so many steps and the bits of its coefficients (Lemma 1 of the proof).</summary>
    private static BigInteger MinorBits(EquivariantBasis basis, int steps)
    {
        BigInteger entryDegree = steps * BigInteger.Pow(Math.Max(1, basis.Class.Degree), steps);
        BigInteger minorDegree = basis.Count * entryDegree;
        long bitsPerDegree = (basis.Count * basis.Height.Norm).GetBitLength();
        return minorDegree * bitsPerDegree * basis.Terms.MinorFactor(steps);
    }
}
