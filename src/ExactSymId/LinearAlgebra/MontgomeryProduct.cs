using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// A running product modulo a long odd number, up to a power of 2, which is all that a gcd with that number needs.
/// Montgomery's method needs no division: it adds the multiple of the modulus that makes the lowest word zero, and drops that word.
/// </summary>
internal sealed class MontgomeryProduct
{
    private readonly ulong[] modulus;

    /// <summary>The lowest word of a number, times this, is the multiple of the modulus that cancels it.</summary>
    private readonly ulong canceller;

    /// <summary>The product so far, which is below twice the modulus. Words are listed from the lowest.</summary>
    private ulong[] product;

    public MontgomeryProduct(BigInteger odd)
    {
        // Two spare bits keep every sum below within its words.
        modulus = Words(odd, spareBits: 2);
        canceller = 0 - InverseModuloWord(modulus[0]);
        product = new ulong[modulus.Length];
        product[0] = 1;
    }

    /// <summary>A number that is congruent to the product of all factors, divided by some power of 2.</summary>
    public BigInteger Value => new(MemoryMarshal.AsBytes(product.AsSpan()), isUnsigned: true);

    /// <summary>The inverse modulo 2^64, by Newton's method. An odd number is its own inverse to 3 bits, and each step doubles them.</summary>
    public static ulong InverseModuloWord(ulong odd)
    {
        ulong inverse = odd;
        while (inverse * odd != 1)
        {
            inverse *= 2 - (inverse * odd);
        }

        return inverse;
    }

    /// <summary>
    /// Multiplies by a positive factor f, and divides by R = 2^(64·words of f). With a spare bit f is below R/2. So for a product x below
    /// twice the modulus m, and the multiple q below R that is added, (x·f + q·m)/R is again below 2m.
    /// </summary>
    public void MultiplyBy(BigInteger factor)
    {
        ulong[] words = Words(factor, spareBits: 1);
        int length = modulus.Length;
        ulong[] sum = new ulong[words.Length + length];
        for (int i = 0; i < words.Length; i++)
        {
            Span<ulong> window = sum.AsSpan(i, length);
            ulong carry = AddMultiple(window, product, words[i]);
            sum[i + length] = carry + AddMultiple(window, modulus, window[0] * canceller);
        }

        product = sum[words.Length..];
    }

    private static ulong[] Words(BigInteger positive, int spareBits)
    {
        ulong[] words = new ulong[(positive.GetBitLength() + spareBits + 63) / 64];
        positive.TryWriteBytes(MemoryMarshal.AsBytes(words.AsSpan()), out _, isUnsigned: true);
        return words;
    }

    /// <summary>target += scale·source. Returns the word that is carried out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong AddMultiple(Span<ulong> target, ReadOnlySpan<ulong> source, ulong scale)
    {
        source = source[..target.Length];
        ulong carry = 0;
        for (int j = 0; j < target.Length; j++)
        {
            ulong high = Math.BigMul(source[j], scale, out ulong low);
            ulong partial = target[j] + low;
            high += partial < low ? 1UL : 0UL;
            ulong total = partial + carry;
            carry = high + (total < partial ? 1UL : 0UL);
            target[j] = total;
        }

        return carry;
    }
}
