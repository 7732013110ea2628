using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>A product of generators, known modulo a prime and multiplied out exactly only on demand.</summary>
internal sealed class MatrixWord
{
    /// <summary>Longer orders are not looked for one step at a time.</summary>
    private const int LongestOrder = 500;

    // The two factors of a product. A generator has none.
    private readonly MatrixWord? left;
    private readonly MatrixWord? right;
    private ExactMatrix? exact;

    public MatrixWord(ExactMatrix generator, PrimeField field)
    {
        exact = generator;
        Residues = generator.Reduce(field);
    }

    private MatrixWord(MatrixWord left, MatrixWord right)
    {
        this.left = left;
        this.right = right;
        Residues = left.Residues * right.Residues;
    }

    public ModMatrix Residues { get; }

    public ExactMatrix Exact => exact ??= left!.Exact * right!.Exact;

    public static MatrixWord operator *(MatrixWord left, MatrixWord right) => new(left, right);

    /// <summary>A positive power, by repeated squaring.</summary>
    public MatrixWord Pow(int exponent)
    {
        Work.Checkpoint();
        if (exponent == 1)
        {
            return this;
        }

        return exponent % 2 == 1 ? this * Pow(exponent - 1) : (this * this).Pow(exponent / 2);
    }

    /// <summary>The order modulo the prime, as one random vector shows it; null when it is long.</summary>
    public int? LikelyOrder(RandomSource random)
    {
        uint[] start = Residues.Field.RandomVector(Residues.Rows, random);
        uint[] vector = start;
        for (int order = 1; order <= LongestOrder; order++)
        {
            vector = Residues.Apply(vector);
            if (vector.AsSpan().SequenceEqual(start))
            {
                return order;
            }
        }

        return null;
    }

    /// <summary>True proves that the order is infinite. False proves nothing.</summary>
    /// <remarks>
    /// If a prime power q divides the order of a d × d matrix, then the root of unity E(q) is a power of an eigenvalue, and so has
    /// degree at most d over the field of the entries. Let L be the product of the largest q that each prime allows.
    /// Every matrix of finite order has g^L = 1, also modulo the prime (proofs/groups.md).
    /// </remarks>
    public bool HasInfiniteOrder()
    {
        int dimension = Residues.Rows;
        int conductor = Residues.Field.Conductor;
        MatrixWord power = this;
        foreach (int prime in Enumerable.Range(2, dimension).Where(Integers.IsPrime).Union(Integers.PrimeFactors(conductor)))
        {
            for (long primePower = prime; DegreeOfRoot(prime, primePower, conductor) <= dimension; primePower *= prime)
            {
                power = power.Pow(prime);
            }
        }

        return !(power.Residues - ModMatrix.Identity(Residues.Field, dimension)).IsZero;
    }

    /// <summary>The degree of E(q), for a power q of a prime, over the field with conductor N. It is φ(lcm(N, q))/φ(N).</summary>
    private static long DegreeOfRoot(int prime, long primePower, int conductor)
    {
        long inField = (long)Integers.Gcd(primePower, conductor);
        return inField == 1 ? primePower / prime * (prime - 1) : primePower / inField;
    }
}
