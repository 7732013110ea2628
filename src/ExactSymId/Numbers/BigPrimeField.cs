namespace ExactSymId.Numbers;

/// <summary>The counterpart of <see cref="PrimeField"/> for a prime of any size.</summary>
internal readonly struct BigPrimeField : IFiniteField<BigInteger>
{
    /// <summary>Divisors below this are tried before the costlier test of primality.</summary>
    private const int TrialDivisionBound = 1000;

    /// <summary>
    /// The field of a prime p ≡ 1 modulo the conductor. The image of each E(n) depends only on p and n, and not on the conductor,
    /// so that fits under several groups agree.
    /// </summary>
    public BigPrimeField(BigInteger prime, int conductor = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((prime - 1) % conductor, BigInteger.Zero);
        Prime = prime;
        Conductor = conductor;
        Root = StandardRoot(prime, conductor);
    }

    /// <summary>The same field, with the same root.</summary>
    public BigPrimeField(PrimeField field)
    {
        Prime = field.Prime;
        Conductor = field.Conductor;
        Root = field.Root;
    }

    public BigInteger Prime { get; }

    public int Conductor { get; }

    /// <summary>The image of E(Conductor).</summary>
    public BigInteger Root { get; }

    public BigInteger One => BigInteger.One;

    /// <summary>Miller and Rabin's test. A composite passes with probability at most 4^-rounds.</summary>
    public static bool IsProbablePrime(BigInteger n, int rounds, RandomSource random)
    {
        if (n <= int.MaxValue)
        {
            return n > 1 && Integers.IsPrime((int)n);
        }

        for (int small = 2; small < TrialDivisionBound; small++)
        {
            if ((n % small).IsZero)
            {
                return false;
            }
        }

        // Write n − 1 = odd·2^twos. Modulo a prime, a^odd is 1, or reaches −1 by fewer than that many squarings.
        int twos = (int)BigInteger.TrailingZeroCount(n - 1);
        for (int round = 0; round < rounds; round++)
        {
            Work.Checkpoint();
            BigInteger x = BigInteger.ModPow(1 + random.Next(n - 1), (n - 1) >> twos, n);
            bool passes = x.IsOne;
            for (int i = 0; i < twos && !passes; i++)
            {
                passes = x == n - 1;
                x = x * x % n;
            }

            if (!passes)
            {
                return false;
            }
        }

        return true;
    }

    public bool IsZero(BigInteger a) => a.IsZero;

    public BigInteger Add(BigInteger a, BigInteger b) => Subtract(a, Prime - b);

    public BigInteger Subtract(BigInteger a, BigInteger b) => a >= b ? a - b : a - b + Prime;

    public BigInteger Negate(BigInteger a) => Subtract(0, a);

    public BigInteger Multiply(BigInteger a, BigInteger b) => a * b % Prime;

    public BigInteger Invert(BigInteger a) => a.IsZero ? throw new DivideByZeroException() : BigInteger.ModPow(a, Prime - 2, Prime);

    public BigInteger[] RandomVector(int length, RandomSource random) => [.. Enumerable.Repeat(Prime, length).Select(random.Next)];

    public BigInteger From(Cyclotomic value)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(Conductor % value.Conductor, 0);
        BigInteger sum = 0;
        foreach ((int exponent, BigInteger numerator) in value.Terms)
        {
            sum += numerator * BigInteger.ModPow(Root, exponent * (Conductor / value.Conductor), Prime);
        }

        sum = ((sum % Prime) + Prime) % Prime;
        return value.Denominator.IsOne ? sum : Multiply(sum, Invert(value.Denominator % Prime));
    }

    /// <summary>
    /// The image of E(n). For each prime power q^a in n, E(q^a) goes to c^((p − 1)/q^a), where c is the least residue that is no q-th
    /// power. By the Chinese remainder theorem E(n) is the product of the E(q^a)^k, where k inverts n/q^a modulo q^a.
    /// </summary>
    private static BigInteger StandardRoot(BigInteger prime, int n)
    {
        BigInteger root = 1;
        foreach (int q in Integers.PrimeFactors(n))
        {
            int nonPower = 2;
            while (BigInteger.ModPow(nonPower, (prime - 1) / q, prime).IsOne)
            {
                nonPower++;
            }

            int primePower = Integers.LargestPowerDividing(q, n);
            int totient = primePower / q * (q - 1);
            BigInteger k = BigInteger.ModPow(n / primePower, totient - 1, primePower);
            root = root * BigInteger.ModPow(nonPower, (prime - 1) / primePower * k, prime) % prime;
        }

        return root;
    }
}
