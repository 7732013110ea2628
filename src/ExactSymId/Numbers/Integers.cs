using System.Globalization;
using System.Text;

namespace ExactSymId.Numbers;

/// <summary>Elementary number theory.</summary>
internal static class Integers
{
    /// <summary>A product of more factors than this takes long enough to check for cancellation.</summary>
    private const int LongProduct = 1000;

    public static long Gcd(long a, long b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return Math.Abs(a);
    }

    public static long Lcm(long a, long b) => checked(a / Gcd(a, b) * b);

    public static BigInteger Lcm(BigInteger a, BigInteger b) => a / BigInteger.GreatestCommonDivisor(a, b) * b;

    /// <summary>The distinct primes of a positive number, rising.</summary>
    public static List<int> PrimeFactors(int n)
    {
        List<int> primes = [];
        for (int p = 2; (long)p * p <= n; p++)
        {
            if (n % p == 0)
            {
                primes.Add(p);
                while (n % p == 0)
                {
                    n /= p;
                }
            }
        }

        if (n > 1)
        {
            primes.Add(n);
        }

        return primes;
    }

    public static bool IsPrime(int n) => n > 1 && PrimeFactors(n)[0] == n;

    /// <summary>The largest power of a prime that divides n.</summary>
    public static int LargestPowerDividing(int prime, int n)
    {
        int power = 1;
        while (n / power % prime == 0)
        {
            power *= prime;
        }

        return power;
    }

    /// <summary>The residues coprime to n, from 1 to n.</summary>
    public static List<int> Units(int n)
    {
        List<int> units = [];
        for (int k = 1; k <= n; k++)
        {
            if (Gcd(k, n) == 1)
            {
                units.Add(k);
            }
        }

        return units;
    }

    public static BigInteger Binomial(long n, long k)
    {
        if (k < 0 || k > n)
        {
            return 0;
        }

        k = Math.Min(k, n - k);
        return Product(n - k + 1, n) / Factorial(k);
    }

    /// <summary>The integer part of the square root, by Newton's iteration from above.</summary>
    public static BigInteger FloorSqrt(BigInteger n)
    {
        BigInteger root = n.IsZero ? 0 : BigInteger.One << (int)((n.GetBitLength() + 1) / 2);
        while (root * root > n)
        {
            root = (root + (n / root)) >> 1;
        }

        return root;
    }

    /// <summary>The decimal digits, by halving. On hundreds of thousands of digits the framework's own conversion takes seconds.</summary>
    public static string ToDecimal(BigInteger n)
    {
        // The framework converts pieces of this many digits.
        const int Piece = 500;
        if (n.GetBitLength() < 8 * Piece)
        {
            return n.ToString(CultureInfo.InvariantCulture);
        }

        // Dividing by 10^k is a shift by k and a division by the shorter 5^k. A bit holds less than 0.302 digits.
        List<BigInteger> fives = [BigInteger.Pow(5, Piece)];
        while ((long)Piece << fives.Count <= (n.GetBitLength() * 0.302) + 1)
        {
            fives.Add(fives[^1] * fives[^1]);
        }

        var text = new StringBuilder();
        Append(BigInteger.Abs(n), fives.Count);
        return (n.Sign < 0 ? "-" : "") + text.ToString().TrimStart('0');

        // Writes exactly Piece·2^level digits.
        void Append(BigInteger value, int level)
        {
            if (level == 0)
            {
                text.Append(value.ToString(CultureInfo.InvariantCulture).PadLeft(Piece, '0'));
                return;
            }

            int digits = Piece << (level - 1);
            (BigInteger high, BigInteger rest) = BigInteger.DivRem(value >> digits, fives[level - 1]);
            BigInteger shiftedOut = value & ((BigInteger.One << digits) - 1);
            BigInteger low = (rest << digits) | shiftedOut;
            Append(high, level - 1);
            Append(low, level - 1);
        }
    }

    public static BigInteger Factorial(long n) => Product(2, n);

    /// <summary>The product of the integers from first to last, by halving so that factors are of equal size.</summary>
    private static BigInteger Product(long first, long last)
    {
        if (first >= last)
        {
            return first > last ? 1 : first;
        }

        long middle = first + ((last - first) / 2);
        BigInteger low = Product(first, middle);
        BigInteger high = Product(middle + 1, last);
        if (last - first > LongProduct)
        {
            Work.Checkpoint();
        }

        return low * high;
    }
}
