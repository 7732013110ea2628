using System.Security.Cryptography;
using System.Text;

namespace ExactSymId.Verifier;

/// <summary>Random numbers that a certificate's author cannot choose: SHA-256 in counter mode, keyed by the seed and the text.</summary>
internal sealed class HashStream(ulong seed, string certificate)
{
    public const int MaxPrimeBits = 4096;

    private const int MillerRabinRounds = 75;
    private readonly string key = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{seed}:{certificate}")));
    private long counter;

    /// <summary>Exactly uniform in [0, bound), by rejection.</summary>
    public BigInteger Below(BigInteger bound)
    {
        int bits = (int)bound.GetBitLength();
        while (true)
        {
            List<byte> bytes = [];
            while (8 * bytes.Count < bits)
            {
                bytes.AddRange(SHA256.HashData(Encoding.UTF8.GetBytes($"{key}:{counter++}")));
            }

            BigInteger drawn = new BigInteger([.. bytes], isUnsigned: true) >> ((8 * bytes.Count) - bits);
            if (drawn < bound)
            {
                return drawn;
            }
        }
    }

    public BigInteger[] Vector(BigField field, int length) => Array.ConvertAll(new int[length], _ => Below(field.Prime));

    /// <summary>The first probable prime among at most 2^20 candidates 1 + nj, with j uniform in [2^bits, 2^(bits+1)) (proofs/error-bounds.md).</summary>
    public BigField Prime(int n, int bits, Budget budget)
    {
        Limit(bits, MaxPrimeBits, "The number of bits in the sampled prime");
        BigInteger least = BigInteger.One << bits;
        for (int draw = 0; draw < 1 << 20; draw++)
        {
            BigInteger q = 1 + (n * (least + Below(least)));
            bool hasSmallFactor = Enumerable.Range(2, 2000).Any(divisor => (q % divisor).IsZero);
            if (!hasSmallFactor && Enumerable.Range(0, MillerRabinRounds).All(_ => PassesMillerRabin(q, budget)))
            {
                return new BigField(q, budget);
            }
        }

        throw new Refusal("No prime was found for the sample. Try another seed.");
    }

    /// <summary>An element of order n, for a prime that is 1 modulo n.</summary>
    public BigInteger Root(BigField field, int n)
    {
        for (int draw = 0; draw < 1000; draw++)
        {
            BigInteger root = field.Power(Below(field.Prime), (field.Prime - 1) / n);
            if (field.HasOrder(root, n))
            {
                return root;
            }
        }

        throw new Refusal("No root of unity was found for the sample. Try another seed.");
    }

    private bool PassesMillerRabin(BigInteger q, Budget budget)
    {
        budget.Spend(Math.Pow(q.GetBitLength(), 3) / 256);
        return Primes.PassesMillerRabin(q, testBase: 1 + Below(q - 1));
    }
}
