using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Cancels many long fractions over one denominator d with a single long gcd. Let g be the gcd of d and the product of the nonzero
/// numerators. Whatever a numerator has in common with d divides g, and g is mostly short (proofs/linear-algebra.md).
/// </summary>
internal static class LowestTerms
{
    /// <summary>For a denominator with fewer bits, a gcd is no slower than a product modulo it.</summary>
    private const int LongBits = 512;

    /// <summary>The fractions in lowest terms. The denominators are positive, and equal ones mostly stand together.</summary>
    public static Cyclotomic[] Of((BigInteger Numerator, BigInteger Denominator)[] fractions)
    {
        var cancelled = new Cyclotomic[fractions.Length];
        for (int start = 0, end = 0; start < fractions.Length; start = end)
        {
            BigInteger denominator = fractions[start].Denominator;
            while (end < fractions.Length && fractions[end].Denominator == denominator)
            {
                end++;
            }

            bool sharesWork = end - start > 2 && denominator.GetBitLength() >= LongBits;
            BigInteger cancellable = sharesWork ? CancellablePart(denominator, fractions.AsSpan(start..end)) : denominator;
            for (int i = start; i < end; i++)
            {
                Work.Checkpoint();
                BigInteger numerator = fractions[i].Numerator;
                if (!numerator.IsZero)
                {
                    var common = BigInteger.GreatestCommonDivisor(numerator, cancellable);
                    cancelled[i] = Cyclotomic.CoprimeFraction(numerator / common, denominator / common);
                }
            }
        }

        return cancelled;
    }

    /// <summary>A divisor of the denominator that holds all that any nonzero numerator has in common with it.</summary>
    private static BigInteger CancellablePart(BigInteger denominator, ReadOnlySpan<(BigInteger Numerator, BigInteger Denominator)> fractions)
    {
        // The product needs an odd modulus, so all twos are taken as cancellable.
        int twos = (int)BigInteger.TrailingZeroCount(denominator);
        BigInteger odd = denominator >> twos;
        var product = new MontgomeryProduct(odd);
        foreach ((BigInteger numerator, _) in fractions)
        {
            Work.Checkpoint();
            if (!numerator.IsZero)
            {
                product.MultiplyBy(BigInteger.Abs(numerator));
            }
        }

        return BigInteger.GreatestCommonDivisor(product.Value, odd) << twos;
    }
}
