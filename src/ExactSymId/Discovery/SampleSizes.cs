using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// The sample sizes N of Tahmasebi and Weber's two algorithms: so many uniform elements generate their group with
/// probability at least 1 − δ. The ceiling is decided in integers, for the exact value of the double δ.
/// </summary>
public static class SampleSizes
{
    /// <summary>N = ⌈8(⌈log₂ |G|max⌉ + ln(count / δ))⌉, for all the candidates of a family at once.</summary>
    /// <exception cref="InvalidInputException">δ is not strictly between 0 and 1, or the order or the count is not positive.</exception>
    public static long ForFamily(BigInteger largestOrder, int count, double delta)
    {
        CheckDelta(delta);
        if (largestOrder < 1 || count < 1)
        {
            throw new InvalidInputException($"A family cannot have {count} candidates with a largest order of {largestOrder}. Give positive numbers.");
        }

        // ⌈8 ln y⌉ is the least n with eⁿ > y⁸, and floating point misses it by at most 1.
        Cyclotomic exact = ((BigFloat)delta).ToExact();
        (BigInteger above, BigInteger below) = (BigInteger.Pow(count * exact.Denominator, 8), BigInteger.Pow(exact.Numerator, 8));
        int n = Math.Max(1, (int)(8 * (Math.Log(count) - Math.Log(delta))) - 1);
        while (!PowerOfEExceeds(n, above, below))
        {
            n++;
        }

        return (8 * (largestOrder - 1).GetBitLength()) + n;
    }

    /// <summary>N = ⌈8(⌈log₂ |Γ|⌉ + ln(1/δ))⌉, for an unknown subgroup of an ambient group Γ.</summary>
    /// <exception cref="InvalidInputException">δ is not strictly between 0 and 1, or the order is not positive.</exception>
    public static long ForAmbient(BigInteger order, double delta) => ForFamily(order, 1, delta);

    internal static double CheckDelta(double delta) => delta is > 0 and < 1
        ? delta
        : throw new InvalidInputException(FormattableString.Invariant($"The failure probability delta is {delta}. Give a number strictly between 0 and 1, such as 0.001."));

    /// <summary>Whether eⁿ exceeds a fraction. It is irrational, so the bounds a/k! &lt; e &lt; (a + 1)/k! decide at some k.</summary>
    private static bool PowerOfEExceeds(int n, BigInteger above, BigInteger below)
    {
        (BigInteger a, BigInteger factorial) = (1, 1);
        for (int k = 1; ; k++)
        {
            (a, factorial) = ((a * k) + 1, factorial * k);
            if (k % 12 == 0)
            {
                BigInteger target = above * BigInteger.Pow(factorial, n);
                bool surely = BigInteger.Pow(a, n) * below >= target;
                if (surely || BigInteger.Pow(a + 1, n) * below <= target)
                {
                    return surely;
                }
            }
        }
    }
}
