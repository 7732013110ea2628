namespace ExactSymId.Numbers;

/// <summary>
/// The residues 0 … p − 1 modulo a prime below 2^31, with a primitive n-th root of unity that stands for E(n); n is the conductor.
/// That choice is a ring map from the cyclotomic numbers whose conductor divides n and whose denominator p does not divide.
/// </summary>
internal readonly struct PrimeField : IFiniteField<uint>
{
    /// <summary>Primes below this are the quickest: the vector unit multiplies their residues in one piece.</summary>
    public const int KernelPrimeBound = 1 << 23;

    /// <summary>The supply of primes under a bound ends at the bound over this, and a computation that needs more is refused.</summary>
    private const int PrimeRangeRatio = 16;

    /// <summary>2^64/p, rounded down, by which <see cref="Reduce"/> avoids a division.</summary>
    private readonly ulong reciprocal;

    /// <summary>The field of a prime p ≡ 1 modulo the conductor.</summary>
    public PrimeField(int prime, int conductor = 1)
        : this(prime, conductor, PrimitiveRoot(prime, conductor))
    {
    }

    private PrimeField(int prime, int conductor, uint root)
    {
        Prime = (uint)prime;
        Conductor = conductor;
        Root = root;
        reciprocal = ulong.MaxValue / Prime;
    }

    public uint Prime { get; }

    public int Conductor { get; }

    /// <summary>The image of E(Conductor).</summary>
    public uint Root { get; }

    public uint One => 1;

    /// <summary>The fields of the primes ≡ 1 modulo the conductor, falling from a bound to a sixteenth of it.</summary>
    /// <exception cref="LimitExceededException">The caller asked for more of them than there are.</exception>
    public static IEnumerable<PrimeField> Descending(int conductor, int below = KernelPrimeBound)
    {
        int largestCandidate = ((below - 2) / conductor * conductor) + 1;
        for (int p = largestCandidate; p > below / PrimeRangeRatio; p -= conductor)
        {
            if ((p & 1) == 1 && Integers.IsPrime(p))
            {
                yield return new PrimeField(p, conductor);
            }
        }

        throw new LimitExceededException(
            $"The computation needs more primes that are 1 modulo {conductor} than lie under the limit of {below}.");
    }

    /// <summary>The same prime with E(n) sent to Root^k, for k coprime to n.</summary>
    public PrimeField Conjugate(int k) => new((int)Prime, Conductor, this.Power(Root, k));

    /// <summary>The image of E(order), for an order that divides the conductor.</summary>
    public uint RootOfUnity(int order) => Conductor % order == 0
        ? this.Power(Root, Conductor / order)
        : throw new ArgumentException($"E({order}) has no image in a field of conductor {Conductor}.", nameof(order));

    public bool IsZero(uint a) => a == 0;

    // Of the two candidates here and in Subtract, the wrong one is larger or has wrapped around, so the minimum needs no branch.
    public uint Add(uint a, uint b) => Math.Min(a + b, a + b - Prime);

    public uint Subtract(uint a, uint b) => Math.Min(a - b, a - b + Prime);

    public uint Negate(uint a) => Subtract(0, a);

    public uint Multiply(uint a, uint b) => Reduce((ulong)a * b);

    /// <summary>Barrett reduction: the estimated quotient is short by at most 1, so the rest is below 2p &lt; 2^32.</summary>
    public uint Reduce(ulong value)
    {
        uint rest = (uint)(value - (Math.BigMul(value, reciprocal, out _) * Prime));
        return Math.Min(rest, rest - Prime);
    }

    /// <summary>By Euclid's algorithm on p and a. Each remainder r is kept with a cofactor s for which r ≡ s·a.</summary>
    public uint Invert(uint a)
    {
        if (a == 0)
        {
            throw new DivideByZeroException();
        }

        int remainder = (int)Prime, nextRemainder = (int)a;
        long cofactor = 0, nextCofactor = 1;
        while (nextRemainder != 0)
        {
            int quotient = remainder / nextRemainder;
            (remainder, nextRemainder) = (nextRemainder, remainder - (quotient * nextRemainder));
            (cofactor, nextCofactor) = (nextCofactor, cofactor - (quotient * nextCofactor));
        }

        return (uint)(cofactor < 0 ? cofactor + Prime : cofactor);
    }

    /// <summary>The integer of least size that has a residue.</summary>
    public long ToSigned(uint residue) => residue > Prime / 2 ? (long)residue - Prime : residue;

    public uint From(BigInteger value)
    {
        int rest = (int)(value % Prime);
        return (uint)(rest < 0 ? rest + Prime : rest);
    }

    public uint From(long value) => From((BigInteger)value);

    /// <summary>Whether the number has an image: the prime does not divide its denominator.</summary>
    public bool Accepts(Cyclotomic value) => value.Denominator.IsOne || From(value.Denominator) != 0;

    public uint From(Cyclotomic value)
    {
        uint root = value.IsRational ? 1 : RootOfUnity(value.Conductor);
        uint sum = 0;
        foreach ((int exponent, BigInteger numerator) in value.Terms)
        {
            sum = Add(sum, Multiply(From(numerator), this.Power(root, exponent)));
        }

        return value.Denominator.IsOne ? sum : Multiply(sum, Invert(From(value.Denominator)));
    }

    public uint Random(RandomSource random) => (uint)random.Next((int)Prime);

    public uint[] RandomVector(int length, RandomSource random)
    {
        uint[] vector = new uint[length];
        for (int i = 0; i < length; i++)
        {
            vector[i] = Random(random);
        }

        return vector;
    }

    /// <summary>The first c^((p − 1)/n), for c = 1, 2, …, whose order is n: no power n/q of it is 1, for the primes q of n.</summary>
    private static uint PrimitiveRoot(int prime, int n)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((prime - 1) % n, 0);
        var field = new PrimeField(prime, 1, 1);
        List<int> factors = Integers.PrimeFactors(n);
        uint root = 1;
        for (uint candidate = 2; factors.Exists(q => field.Power(root, n / q) == 1); candidate++)
        {
            root = field.Power(candidate, (prime - 1) / n);
        }

        return root;
    }
}
