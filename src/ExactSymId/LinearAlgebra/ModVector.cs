using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>Arithmetic on vectors of residues. Short vectors take scalar loops, which are compiled ahead of time.</summary>
internal static class ModVector
{
    /// <summary>This many products of two numbers below 2^23 sum to less than 2^62.</summary>
    public const int MaxDotLength = 1 << 16;

    /// <summary>A vector shorter than this takes the scalar loop.</summary>
    private const int ShortLength = 32;

    /// <summary>target += scale·source, over the length of the source.</summary>
    public static void AddScaled(PrimeField field, Span<uint> target, ReadOnlySpan<uint> source, uint scale)
    {
        if (scale != 0)
        {
            Combine(field, target[..source.Length], keep: uint.MaxValue, source, scale);
        }
    }

    /// <summary>target *= scale.</summary>
    public static void Scale(PrimeField field, Span<uint> target, uint scale) => Combine(field, target, keep: 0, target, scale);

    /// <summary>target = left ± right. A sum r below 2p is reduced as min(r, r − p), since a negative r − p wraps to a huge one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SetSum(PrimeField field, Span<uint> target, ReadOnlySpan<uint> left, ReadOnlySpan<uint> right, bool subtract)
    {
        Span<Vector<uint>> sums = MemoryMarshal.Cast<uint, Vector<uint>>(target);
        ReadOnlySpan<Vector<uint>> x = MemoryMarshal.Cast<uint, Vector<uint>>(left);
        ReadOnlySpan<Vector<uint>> y = MemoryMarshal.Cast<uint, Vector<uint>>(right);
        Vector<uint> p = new(field.Prime);
        for (int i = 0; i < sums.Length; i++)
        {
            Vector<uint> sum = x[i] + (subtract ? p - y[i] : y[i]);
            sums[i] = Vector.Min(sum, sum - p);
        }

        for (int i = sums.Length * Vector<uint>.Count; i < target.Length; i++)
        {
            target[i] = subtract ? field.Subtract(left[i], right[i]) : field.Add(left[i], right[i]);
        }
    }

    public static uint Dot(PrimeField field, ReadOnlySpan<uint> left, ReadOnlySpan<uint> right)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(right.Length, left.Length);
        ulong sum = 0;
        if (left.Length >= ShortLength && field.Prime < PrimeField.KernelPrimeBound)
        {
            for (int i = 0; i < left.Length; i += MaxDotLength)
            {
                int length = Math.Min(MaxDotLength, left.Length - i);
                ReadOnlySpan<int> leftPart = MemoryMarshal.Cast<uint, int>(left.Slice(i, length));
                ReadOnlySpan<int> rightPart = MemoryMarshal.Cast<uint, int>(right.Slice(i, length));
                sum += field.Reduce((ulong)IntegerDot(leftPart, rightPart));
            }
        }
        else
        {
            // The sum is below 2^63 before each step, and a product is below 2^62.
            for (int i = 0; i < left.Length; i++)
            {
                sum += (ulong)left[i] * right[i];
                sum = (long)sum < 0 ? field.Reduce(sum) : sum;
            }
        }

        return field.Reduce(sum);
    }

    /// <summary>The dot product over the integers. The caller sees that it fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe long IntegerDot(ReadOnlySpan<int> left, ReadOnlySpan<int> right)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(right.Length, left.Length);
        long sum = 0;
        int done = 0;
        if (Avx2.IsSupported)
        {
            Vector256<long> sums = default;
            fixed (int* x = left, y = right)
            {
                for (; done + Vector256<int>.Count <= left.Length; done += Vector256<int>.Count)
                {
                    sums += LaneProducts(x + done, Vector256.Load(y + done));
                }
            }

            sum = Vector256.Sum(sums);
        }

        for (int i = done; i < left.Length; i++)
        {
            sum += (long)left[i] * right[i];
        }

        return sum;
    }

    /// <summary>
    /// The dot products over the integers of a vector with each row of a row-major matrix, modulo 2^64.
    /// Four rows are taken at once, so that they share the loads of the vector.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void IntegerDots(ReadOnlySpan<int> matrix, ReadOnlySpan<int> vector, Span<long> dots)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.Length, (long)dots.Length * vector.Length);
        int length = vector.Length, lanes = Vector256<int>.Count;
        int done = 0;
        if (Avx2.IsSupported && length >= lanes)
        {
            // The last step is moved back to end with the row, and the lanes that it would count twice are zero in its part of the vector.
            int last = length - lanes;
            Vector256<int> isNew = Vector256.GreaterThanOrEqual(Vector256<int>.Indices, Vector256.Create(-length & (lanes - 1)));
            Vector256<int> ending = Vector256.Create(vector[last..]) & isNew;
            fixed (int* rows = matrix, entries = vector)
            {
                for (; done + 4 <= dots.Length; done += 4)
                {
                    int* row0 = rows + (done * length), row1 = row0 + length, row2 = row1 + length, row3 = row2 + length;
                    Vector256<long> sum0 = LaneProducts(row0 + last, ending), sum1 = LaneProducts(row1 + last, ending);
                    Vector256<long> sum2 = LaneProducts(row2 + last, ending), sum3 = LaneProducts(row3 + last, ending);
                    for (nint j = 0; j < last; j += lanes)
                    {
                        var part = Vector256.Load(entries + j);
                        sum0 += LaneProducts(row0 + j, part);
                        sum1 += LaneProducts(row1 + j, part);
                        sum2 += LaneProducts(row2 + j, part);
                        sum3 += LaneProducts(row3 + j, part);
                    }

                    dots[done] = Vector256.Sum(sum0);
                    dots[done + 1] = Vector256.Sum(sum1);
                    dots[done + 2] = Vector256.Sum(sum2);
                    dots[done + 3] = Vector256.Sum(sum3);
                }
            }
        }

        for (int i = done; i < dots.Length; i++)
        {
            dots[i] = IntegerDot(matrix.Slice(i * length, length), vector);
        }
    }

    /// <summary>Eight products, added in pairs. The instruction multiplies the even lanes, and a shift brings the odd ones to their places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector256<long> LaneProducts(int* source, Vector256<int> y)
    {
        var x = Vector256.Load(source);
        return Avx2.Multiply(x, y) + Avx2.Multiply((x.AsInt64() >>> 32).AsInt32(), (y.AsInt64() >>> 32).AsInt32());
    }

    /// <summary>target = (target &amp; keep) + scale·source. A mask of all ones adds to the target, and zero replaces it.</summary>
    private static void Combine(PrimeField field, Span<uint> target, uint keep, ReadOnlySpan<uint> source, uint scale)
    {
        int done = source.Length >= ShortLength ? CombineVectors(field.Prime, target, keep, source, scale) : 0;
        for (int i = done; i < source.Length; i++)
        {
            target[i] = field.Reduce((target[i] & keep) + ((ulong)source[i] * scale));
        }
    }

    /// <summary>
    /// The same for as many entries as fill whole vectors, whose number is returned. The residue of x·s is x·s − q·p for the right
    /// quotient q. An estimate of q leaves a rest so small that 32-bit arithmetic gets it right, though both products wrap around.
    /// A number r below 2p is then reduced as min(r, r − p), since a negative r − p wraps to a huge one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CombineVectors(uint prime, Span<uint> target, uint keep, ReadOnlySpan<uint> source, uint scale)
    {
        Span<Vector<uint>> y = MemoryMarshal.Cast<uint, Vector<uint>>(target);
        ReadOnlySpan<Vector<uint>> x = MemoryMarshal.Cast<uint, Vector<uint>>(source);
        Vector<uint> p = new(prime), s = new(scale), mask = new(keep);
        Vector<float> ratio = new((float)scale / prime);
        Vector<ulong> shoup = new(((ulong)scale << 32) / prime), low = new(uint.MaxValue);
        for (int i = 0; i < x.Length; i++)
        {
            Vector<uint> rest = x[i] * s;
            if (prime < PrimeField.KernelPrimeBound)
            {
                // For x < 2^23 the two roundings each move x·s/p by at most 1/4, so the rest lies in (−p, 2p).
                Vector<int> quotient = Vector.ConvertToInt32Native(Vector.ConvertToSingle((Vector<int>)x[i]) * ratio);
                rest -= (Vector<uint>)quotient * p;
                rest = Vector.Min(rest, rest + p);
            }
            else
            {
                // Shoup's quotient is the top half of x·⌊2^32·s/p⌋. It is short by at most 1, so the rest lies in [0, 2p), below 2^32.
                var pairs = (Vector<ulong>)x[i];
                Vector<ulong> evenQuotients = ((pairs & low) * shoup) >>> 32;
                Vector<ulong> oddQuotients = Vector.AndNot((pairs >>> 32) * shoup, low);
                rest -= (Vector<uint>)(evenQuotients | oddQuotients) * p;
            }

            rest = Vector.Min(rest, rest - p) + (y[i] & mask);
            y[i] = Vector.Min(rest, rest - p);
        }

        return x.Length * Vector<uint>.Count;
    }
}
