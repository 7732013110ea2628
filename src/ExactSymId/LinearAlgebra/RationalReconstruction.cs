using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Recovers fractions from their residues modulo one number. Two fractions whose numerators and denominators are at most a bound, with
/// 2·bound² below the modulus, cannot have one residue. The bound is kept well below that, so that few residues pass by chance.
/// The result is a candidate, for the caller to check.
/// </summary>
internal sealed class RationalReconstruction
{
    /// <summary>The bits of the modulus that are left to spare. A short modulus spares a quarter of its bits.</summary>
    private const int MarginBits = 32;

    /// <summary>The leading bits of two remainders from which Lehmer's method works. They fit a machine word.</summary>
    private const int LeadingBits = 62;

    private readonly BigInteger modulus;
    private readonly BigInteger bound;

    public RationalReconstruction(BigInteger modulus)
    {
        long bits = modulus.GetBitLength() - 1;
        long margin = Math.Min(MarginBits, bits / 4);
        this.modulus = modulus;
        bound = BigInteger.One << (int)Math.Max(0, (bits - 1 - margin) / 2);
    }

    /// <summary>A multiple of recent denominators. The entries of one solution mostly share theirs.</summary>
    public BigInteger SharedDenominator { get; private set; } = BigInteger.One;

    /// <summary>The fraction with this residue, which lies in 0 … modulus − 1; or null. It need not be in lowest terms.</summary>
    public (BigInteger Numerator, BigInteger Denominator)? Find(BigInteger residue)
    {
        if (OverSharedDenominator(residue * SharedDenominator, modulus) is { } known)
        {
            return known;
        }

        (BigInteger numerator, BigInteger denominator) = Euclid(modulus, residue, bound);
        if (denominator > bound)
        {
            return null;
        }

        BigInteger common = Integers.Lcm(SharedDenominator, denominator);
        SharedDenominator = common <= bound ? common : denominator;
        return (numerator, denominator);
    }

    /// <summary>
    /// The quick case, in which the denominator has been met before. It takes the residue times the shared denominator, which is
    /// the numerator, and needs that only modulo a divisor of the modulus well above its square root.
    /// </summary>
    public (BigInteger Numerator, BigInteger Denominator)? OverSharedDenominator(BigInteger scaledResidue, BigInteger divisor)
    {
        BigInteger numerator = scaledResidue % divisor;
        numerator = numerator <= bound ? numerator : numerator - divisor;
        return BigInteger.Abs(numerator) <= bound ? (numerator, SharedDenominator) : null;
    }

    /// <summary>
    /// Runs Euclid's algorithm on the modulus and the residue, and keeps beside each remainder r a cofactor t with r ≡ t·residue.
    /// The first remainder within the bound is the numerator, and its cofactor the denominator, which is made positive.
    /// </summary>
    internal static (BigInteger Numerator, BigInteger Denominator) Euclid(BigInteger modulus, BigInteger residue, BigInteger bound)
    {
        BigInteger r0 = modulus, r1 = residue;
        BigInteger t0 = 0, t1 = 1;

        // The matrix of a run of steps has entries below 2^62, so the earlier of the two remainders that it leaves is above r0/2^63.
        // With more bits than this that is still above the bound, and the run cannot pass the remainder that is sought.
        long safeBits = bound.GetBitLength() + LeadingBits + 2;
        while (r1 > bound)
        {
            if (r0.GetBitLength() > safeBits && LehmerRun(r0, r1) is var (a, b, c, d))
            {
                (r0, r1) = ((a * r0) + (b * r1), (c * r0) + (d * r1));
                (t0, t1) = ((a * t0) + (b * t1), (c * t0) + (d * t1));
            }
            else
            {
                var quotient = BigInteger.DivRem(r0, r1, out BigInteger rest);
                (r0, r1) = (r1, rest);
                (t0, t1) = (t1, t0 - (quotient * t1));
            }
        }

        return t1.Sign < 0 ? (-r1, -t1) : (r1, t1);
    }

    /// <summary>
    /// Lehmer's method: the matrix [[a, b], [c, d]] of as many steps of Euclid's algorithm as the leading bits of two remainders
    /// settle, or null if they settle none. A quotient is settled when it is the same for the least and the most that the dropped
    /// bits could add.
    /// </summary>
    private static (long A, long B, long C, long D)? LehmerRun(BigInteger r0, BigInteger r1)
    {
        Work.Checkpoint();
        int dropped = (int)(r0.GetBitLength() - LeadingBits);
        long x = (long)(r0 >> dropped), y = (long)(r1 >> dropped);
        long a = 1, b = 0, c = 0, d = 1;
        while (y + c > 0 && y + d > 0)
        {
            long quotient = (x + a) / (y + c);
            if (quotient != (x + b) / (y + d))
            {
                break;
            }

            (a, c) = (c, a - (quotient * c));
            (b, d) = (d, b - (quotient * d));
            (x, y) = (y, x - (quotient * y));
        }

        return b == 0 ? null : (a, b, c, d);
    }
}
