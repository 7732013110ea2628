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

    private readonly int[][] limbs;

    private LimbVector(int[][] limbs) => this.limbs = limbs;

    public int Limbs => limbs.Length;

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

        if (most == 0 || most * values.Length > PaddingRatio * total)
        {
            return null;
        }

        int[][] limbs = new int[most][];
        for (int l = 0; l < most; l++)
        {
            limbs[l] = new int[values.Length];
        }

        byte[] bytes = new byte[most * LimbBytes];
        for (int k = 0; k < values.Length; k++)
        {
            BigInteger value = values[k].Numerator;
            Array.Clear(bytes);
            BigInteger.Abs(value).TryWriteBytes(bytes, out int written, isUnsigned: true);
            for (int l = 0, at = 0; at < written; l++, at += LimbBytes)
            {
                limbs[l][k] = value.Sign * (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16));
            }
        }

        return new LimbVector(limbs);
    }

    /// <summary>The dot product, one limb of the result at a time from the lowest, as in long multiplication.</summary>
    public BigInteger Dot(LimbVector other)
    {
        if (Limbs == 1 && other.Limbs == 1)
        {
            return ModVector.IntegerDot(limbs[0], other.limbs[0]);
        }

        // One more limb takes the carry from the length, and the sign of the two's complement.
        byte[] bytes = new byte[(Limbs + other.Limbs + 1) * LimbBytes];
        Int128 carry = 0;
        for (int power = 0; power * LimbBytes < bytes.Length; power++)
        {
            for (int l = Math.Max(0, power - other.Limbs + 1); l < Limbs && l <= power; l++)
            {
                carry += ModVector.IntegerDot(limbs[l], other.limbs[power - l]);
            }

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
