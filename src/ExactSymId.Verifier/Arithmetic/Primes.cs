namespace ExactSymId.Verifier;

/// <summary>Factors of small positive integers, by trial division, and a test of primality for large ones.</summary>
internal static class Primes
{
    public static bool IsPrime(int n) => n > 1 && Dividing(n)[0] == n;

    /// <summary>The distinct primes that divide n, in rising order.</summary>
    public static List<int> Dividing(int n)
    {
        List<int> primes = [];
        for (int trial = 2; (long)trial * trial <= n; trial++)
        {
            if (n % trial == 0)
            {
                primes.Add(trial);
                n /= HighestPowerDividing(n, trial);
            }
        }

        if (n > 1)
        {
            primes.Add(n);
        }

        return primes;
    }

    public static int HighestPowerDividing(int n, int prime)
    {
        int power = 1;
        while (n / power % prime == 0)
        {
            power *= prime;
        }

        return power;
    }

    /// <summary>Write n − 1 = 2^s·m with m odd. If n is prime, then the base's m-th power is 1, or it becomes −1 within s − 1 squarings.</summary>
    public static bool PassesMillerRabin(BigInteger n, BigInteger testBase)
    {
        int twos = (int)BigInteger.TrailingZeroCount(n - 1);
        BigInteger power = BigInteger.ModPow(testBase, (n - 1) >> twos, n);
        bool passes = power.IsOne;
        for (int i = 0; i < twos; i++)
        {
            passes |= power == n - 1;
            power = power * power % n;
        }

        return passes;
    }

    /// <summary>Euler's φ(n): how many of 1, …, n are coprime to n.</summary>
    public static int Totient(int n) => Dividing(n).Aggregate(n, (count, prime) => count / prime * (prime - 1));
}
