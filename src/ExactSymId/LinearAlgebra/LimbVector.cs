using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// A dense vector of integers, cut into digits of 24 bits that are called limbs: it is Σ limbs[l]·2^(24·l). A dot product of two such
/// vectors is a sum of dot products of machine words, which run in the vector unit.
/// </summary>
internal sealed class LimbVector
{
    private const int LimbBytes = 3, LimbBits = 8 * LimbBytes;

    /// <summary>A shorter vector does not repay the cutting.</summary>
    private const int MinLength = 24;

    /// <summary>Limbs are below 2^24 in size, so 2^15 products of them sum to less than 2^63.</summary>
    private const int MaxLength = 1 << 15;

    /// <summary>Every entry is padded to the longest. That may multiply the number of limbs by at most this.</summary>
    private const int PaddingRatio = 8;

    /// <summary>A product with at most this many limbs is summed on the stack.</summary>
    private const int StackLimbs = 1024;

    /// <summary>The lowest limbs of all entries, then the next ones, and so on.</summary>
    private readonly int[] limbs;
    private readonly int length;

    private LimbVector(int[] limbs, int length)
    {
        this.limbs = limbs;
        this.length = length;
    }

    public int Limbs => limbs.Length / length;

    /// <summary>A vector whose entries are below 2^24 in size, and so are their own limbs.</summary>
    public static LimbVector OfDigits(int[] digits) => new(digits, digits.Length);

    /// <summary>Splits a vector of algebraic integers; or null if it is short, irrational, or would be mostly padding.</summary>
    public static LimbVector? TrySplit(Cyclotomic[] values)
    {
        if (values.Length is < MinLength or > MaxLength || !Array.TrueForAll(values, value => value.IsRational))
        {
            return null;
        }

        long most = 0, total = 0;
        foreach (Cyclotomic value in values)
        {
            long count = (BigInteger.Abs(value.Numerator).GetBitLength() + LimbBits - 1) / LimbBits;
            most = Math.Max(most, count);
            total += count;
        }

        if (most == 0 || most * values.Length > Math.Min(PaddingRatio * total, Array.MaxLength))
        {
            return null;
        }

        int[] limbs = new int[most * values.Length];
        byte[] bytes = new byte[most * LimbBytes];
        for (int k = 0; k < values.Length; k++)
        {
            BigInteger value = values[k].Numerator;
            Array.Clear(bytes);
            BigInteger.Abs(value).TryWriteBytes(bytes, out int written, isUnsigned: true);
            for (int l = 0, at = 0; at < written; l++, at += LimbBytes)
            {
                limbs[(l * values.Length) + k] = value.Sign * (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16));
            }
        }

        return new LimbVector(limbs, values.Length);
    }

    /// <summary>The dot product, as in long multiplication: the products of limbs are summed by their powers, and then carried.</summary>
    public BigInteger Dot(LimbVector other)
    {
        if (limbs.Length == length && other.limbs.Length == length)
        {
            return ModVector.IntegerDot(limbs, other.limbs);
        }

        // One more limb takes the carry from the length, and the sign of the two's complement.
        (LimbVector longer, LimbVector shorter) = limbs.Length >= other.limbs.Length ? (this, other) : (other, this);
        int longerLimbs = longer.Limbs, shorterLimbs = shorter.Limbs, powers = longerLimbs + shorterLimbs + 1;
        Span<Int128> sums = powers <= StackLimbs ? stackalloc Int128[powers] : new Int128[powers];
        Span<long> dots = powers <= StackLimbs ? stackalloc long[longerLimbs] : new long[longerLimbs];
        for (int l = 0; l < shorterLimbs; l++)
        {
            ModVector.IntegerDots(longer.limbs, shorter.limbs.AsSpan(l * length, length), dots);
            for (int k = 0; k < dots.Length; k++)
            {
                sums[l + k] += dots[k];
            }
        }

        byte[] bytes = new byte[powers * LimbBytes];
        Int128 carry = 0;
        for (int power = 0; power < powers; power++)
        {
            carry += sums[power];
            int low = (int)carry;
            int at = power * LimbBytes;
            bytes[at] = (byte)low;
            bytes[at + 1] = (byte)(low >> 8);
            bytes[at + 2] = (byte)(low >> 16);
            carry >>= LimbBits;
        }

        return new BigInteger(bytes);
    }
}
