using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// The sample sizes N of Tahmasebi and Weber's two algorithms: so many uniform elements generate their group with
/// probability at least 1 − δ. The ceiling is decided in integers, for the exact value of the double δ.
/// </summary>
/// <example>
/// <code>
/// Console.WriteLine(SampleSizes.ForAmbient(FiniteGroup.Symmetric(10).Order, delta: 0.001));
/// </code>
/// </example>
public static class SampleSizes
{
    /// <summary>Powers of the bounds on e are costly, so they are compared only after every so many terms of its series.</summary>
    private const int TermsPerComparison = 12;

    /// <summary>N = ⌈8(⌈log₂ |G|max⌉ + ln(count / δ))⌉, for all the candidates of a family at once.</summary>
    /// <exception cref="InvalidInputException">δ is not strictly between 0 and 1, or the order or the count is not positive.</exception>
    public static long ForFamily(BigInteger largestOrder, int count, double delta)
    {
        CheckDelta(delta);
        if (largestOrder < 1 || count < 1)
        {
            throw new InvalidInputException(
                $"A family cannot have {count} candidates with a largest order of {largestOrder}. Give positive numbers.");
        }

        // For y = count/δ, ⌈8 ln y⌉ is the least n with eⁿ > y⁸. Floating point misses it by at most 1.
        Cyclotomic exactDelta = ((BigFloat)delta).ToExact();
        BigInteger numerator = BigInteger.Pow(count * exactDelta.Denominator, 8);
        BigInteger denominator = BigInteger.Pow(exactDelta.Numerator, 8);
        int n = Math.Max(1, (int)(8 * (Math.Log(count) - Math.Log(delta))) - 1);
        while (!PowerOfEExceeds(n, numerator, denominator))
        {
            n++;
        }

        long log2Ceiling = (largestOrder - 1).GetBitLength();
        return (8 * log2Ceiling) + n;
    }

    /// <summary>N = ⌈8(⌈log₂ |Γ|⌉ + ln(1/δ))⌉, for an unknown subgroup of an ambient group Γ.</summary>
    /// <exception cref="InvalidInputException">δ is not strictly between 0 and 1, or the order is not positive.</exception>
    public static long ForAmbient(BigInteger order, double delta) => ForFamily(order, 1, delta);

    internal static double CheckDelta(double delta) => delta is > 0 and < 1
        ? delta
        : throw new InvalidInputException(
            $"The failure probability delta is {delta}. Give a number strictly between 0 and 1, such as 0.001.");

    /// <summary>
    /// Whether eⁿ exceeds a fraction. The series of e up to 1/k! sums to some a/k!, and a/k! &lt; e &lt; (a + 1)/k!.
    /// As eⁿ is irrational, these bounds decide at some k.
    /// </summary>
    private static bool PowerOfEExceeds(int n, BigInteger numerator, BigInteger denominator)
    {
        BigInteger a = 1;
        BigInteger factorial = 1;
        for (int k = 1; ; k++)
        {
            a = (a * k) + 1;
            factorial *= k;
            if (k % TermsPerComparison != 0)
            {
                continue;
            }

            BigInteger target = numerator * BigInteger.Pow(factorial, n);
            if (BigInteger.Pow(a, n) * denominator >= target)
            {
                return true;
            }

            if (BigInteger.Pow(a + 1, n) * denominator <= target)
            {
                return false;
            }
        }
    }
}
