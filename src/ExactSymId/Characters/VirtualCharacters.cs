using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// Exact arithmetic on <i>virtual characters</i>, the integer combinations of a group's irreducible characters.
/// Each is held as one vector of <see cref="ClassFunctions"/> for each of a few primes.
/// The inner product of two is an integer, and its residues give it back if it is no larger than <see cref="Capacity"/>.
/// </summary>
internal sealed class VirtualCharacters
{
    /// <summary>Inner products stay this far below the largest 64-bit integer.</summary>
    private const long LargestCapacity = 1L << 61;

    /// <summary>Primes are added until the capacity is this many times the group's order, which leaves room for products.</summary>
    private const int WantedHeadroom = 1 << 12;

    private readonly ClassFunctions[] byPrime;

    /// <summary>For each prime, the inverse of the product of the primes before it.</summary>
    private readonly uint[] inverseOfEarlier;

    /// <param name="route">The group's classes.</param>
    /// <param name="first">The functions modulo the first prime that <see cref="ClassFunctions.Fields"/> gives.</param>
    public VirtualCharacters(GeneralRoute route, ClassFunctions first)
    {
        BigInteger wanted = BigInteger.Min(route.Chain.Order * WantedHeadroom, LargestCapacity);
        List<ClassFunctions> chosen = [first];
        List<uint> inverses = [1];
        BigInteger modulus = first.Field.Prime;
        foreach (PrimeField field in ClassFunctions.Fields(route).Skip(1).TakeWhile(_ => modulus / 2 < wanted))
        {
            chosen.Add(new ClassFunctions(route, field));
            inverses.Add(field.Invert(field.From(modulus)));
            modulus *= field.Prime;
        }

        byPrime = [.. chosen];
        inverseOfEarlier = [.. inverses];
        Capacity = (long)BigInteger.Min(modulus / 2, LargestCapacity);
    }

    /// <summary>The largest size of an inner product that <see cref="InnerProduct"/> gets right.</summary>
    public long Capacity { get; }

    /// <summary>The virtual character with these exact values on the leaders of the families.</summary>
    public uint[][] FromLeaders(Cyclotomic[] values) => Array.ConvertAll(byPrime, functions => functions.FromLeaders(values));

    /// <summary>The form in which a virtual character is the second argument of an inner product.</summary>
    public uint[][] Dual(uint[][] a) => ForEachPrime(i => byPrime[i].Dual(a[i]));

    /// <summary>
    /// ⟨a, b⟩, by Garner's form of the Chinese remainder theorem: each prime adds the least multiple of the product of the earlier ones
    /// that makes the sum right modulo this prime too.
    /// </summary>
    public long InnerProduct(uint[][] a, uint[][] dualOfB)
    {
        long sum = 0;
        long productOfEarlier = 1;
        for (int i = 0; i < byPrime.Length; i++)
        {
            PrimeField field = byPrime[i].Field;
            uint missing = field.Subtract(ModVector.Dot(field, a[i], dualOfB[i]), Residue(field, sum));
            sum += productOfEarlier * field.ToSigned(field.Multiply(missing, inverseOfEarlier[i]));
            productOfEarlier *= field.Prime;
        }

        return sum;
    }

    /// <summary>target −= multiple·source.</summary>
    public void Subtract(uint[][] target, long multiple, uint[][] source)
    {
        for (int i = 0; i < byPrime.Length; i++)
        {
            PrimeField field = byPrime[i].Field;
            ModVector.AddScaled(field, target[i], source[i], Residue(field, -multiple));
        }
    }

    /// <summary>Takes every copy of an irreducible χ out of the target: target −= ⟨target, χ⟩·χ.</summary>
    public void RemoveCopies(uint[][] target, uint[][] irreducible, uint[][] dualOfIrreducible)
    {
        for (int i = 0; i < byPrime.Length; i++)
        {
            PrimeField field = byPrime[i].Field;
            uint copies = ModVector.Dot(field, target[i], dualOfIrreducible[i]);
            ModVector.AddScaled(field, target[i], irreducible[i], field.Negate(copies));
        }
    }

    /// <summary>Turns ±χ into χ, for an irreducible χ. Its degree is positive, and below half of each prime.</summary>
    public void MakeDegreePositive(uint[][] a)
    {
        if (byPrime[0].Field.ToSigned(a[0][0]) < 0)
        {
            Subtract(a, 2, [.. a.Select(vector => vector.ToArray())]);
        }
    }

    /// <summary>The function a(g)·b(g). For characters it is that of the tensor product.</summary>
    public uint[][] Product(uint[][] a, uint[][] b) => ForEachPrime(i => byPrime[i].Product(a[i], b[i]));

    /// <summary>The function a(g^exponent), which is a virtual character for every exponent.</summary>
    public uint[][] OnPowers(uint[][] a, int exponent) => ForEachPrime(i => byPrime[i].OnPowers(a[i], exponent));

    /// <summary>The function (a(g)² − a(g²))/2. For a character it is that of the antisymmetric tensors.</summary>
    public uint[][] ExteriorSquare(uint[][] a)
    {
        uint[][] square = Product(a, a);
        Subtract(square, 1, OnPowers(a, 2));
        for (int i = 0; i < byPrime.Length; i++)
        {
            PrimeField field = byPrime[i].Field;
            ModVector.Scale(field, square[i], field.Invert(2));
        }

        return square;
    }

    private static uint Residue(PrimeField field, long value) =>
        value < 0 ? field.Negate(field.Reduce((ulong)-value)) : field.Reduce((ulong)value);

    private uint[][] ForEachPrime(Func<int, uint[]> vectorAt)
    {
        uint[][] vectors = new uint[byPrime.Length][];
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] = vectorAt(i);
        }

        return vectors;
    }
}
