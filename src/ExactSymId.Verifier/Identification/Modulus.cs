namespace ExactSymId.Verifier;

/// <summary>
/// How a problem reads its numbers modulo a prime: the prime, and the residue <paramref name="Root"/> that stands for
/// the root of unity E(<paramref name="Conductor"/>). Another choice of that residue poses another problem.
/// </summary>
internal sealed record Modulus(BigField Field, int Conductor, BigInteger Root)
{
    /// <summary>No composite below 2^81 passes Miller and Rabin's test for all of these bases (Sorenson and Webster).</summary>
    private static readonly int[] Bases = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

    public static Modulus Read(Node modulus, Budget budget)
    {
        modulus.Only("prime", "conductor", "root");
        BigInteger prime = modulus["prime"].Natural();
        Limit(prime.GetBitLength(), 81, "The number of bits in the modulus");
        modulus["prime"].Check(IsPrime(prime), "is not prime");

        var field = new BigField(prime, budget);
        int conductor = modulus["conductor"].Integer(1, ExactField.MaxConductor);
        BigInteger root = modulus["root"].Natural();
        modulus["root"].Check(root < prime, "must be less than the prime");
        modulus["root"].Check(field.HasOrder(root, conductor), "does not have the conductor as its order");
        return new Modulus(field, conductor, root);
    }

    /// <summary>The residue that stands for E(n), where n divides the conductor.</summary>
    public BigInteger RootOfUnity(int n) => Field.Power(Root, Conductor / n);

    private static bool IsPrime(BigInteger n) => n > 1 && Array.TrueForAll(Bases, a => n == a || Primes.PassesMillerRabin(n, a));
}
