using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>Arithmetic on vectors of floating-point numbers. Doubles take the vector unit.</summary>
internal static class RealVector
{
    public static T Max<T>(T left, T right)
        where T : struct, IReal<T> => left < right ? right : left;

    public static T Min<T>(T left, T right)
        where T : struct, IReal<T> => right < left ? right : left;

    public static T[] Abs<T>(T[] vector)
        where T : struct, IReal<T>
    {
        var sizes = new T[vector.Length];
        for (int i = 0; i < sizes.Length; i++)
        {
            sizes[i] = vector[i].Abs();
        }

        return sizes;
    }

    /// <summary>The products entry by entry.</summary>
    public static T[] Times<T>(T[] left, T[] right)
        where T : struct, IReal<T>
    {
        var product = new T[left.Length];
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = left[i] * right[i];
        }

        return product;
    }

    /// <summary>The largest absolute value.</summary>
    public static T Largest<T>(T[] vector)
        where T : struct, IReal<T>
    {
        T largest = default;
        foreach (T entry in vector)
        {
            largest = Max(largest, entry.Abs());
        }

        return largest;
    }

    /// <summary>The Euclidean norm, with no overflow in the squares.</summary>
    public static T Norm<T>(T[] vector)
        where T : struct, IReal<T>
    {
        T largest = Largest(vector);
        T[] scaled = largest > 0 ? Scaled(vector, 1 / largest) : vector;
        return Dot(scaled, scaled).Sqrt() * largest;
    }

    public static T[] Scaled<T>(T[] vector, T scale)
        where T : struct, IReal<T>
    {
        var scaled = new T[vector.Length];
        AddScaled<T>(scaled, vector, scale);
        return scaled;
    }

    /// <summary>
    /// The error of <see cref="Dot"/> is at most this many unit roundoffs times Σ|left·right|. Doubles are spread over at least eight
    /// partial sums, so a term passes through an eighth as many additions, and a few more where those sums and the tail are joined.
    /// </summary>
    public static int DotRoundings<T>(int length) => typeof(T) == typeof(Float64) ? (length / 8) + 80 : length + 2;

    /// <summary>The dot product, over the length of the left vector.</summary>
    public static T Dot<T>(T[] left, T[] right)
        where T : struct, IReal<T>
    {
        T sum = default;
        int done = 0;
        if (typeof(T) == typeof(Float64))
        {
            sum = DotWhole(Whole<T>(left), Whole<T>(right), out done);
        }

        for (int i = done; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>target += scale·source, over the length of the source.</summary>
    public static void AddScaled<T>(Span<T> target, ReadOnlySpan<T> source, T scale)
        where T : struct, IReal<T>
    {
        int done = typeof(T) == typeof(Float64) ? AddWhole(Whole(target), Whole(source), scale.ToDouble()) : 0;
        for (int i = done; i < source.Length; i++)
        {
            target[i] += scale * source[i];
        }
    }

    /// <summary>
    /// target += scale·source, with the rounding errors of doubles collected in the carry (Ogita, Rump and Oishi's
    /// Dot2). After n calls, target + carry is as good as a sum in twice the precision. Other types have guard bits instead.
    /// </summary>
    public static void AddScaledWithCarry<T>(Span<T> target, Span<T> carry, ReadOnlySpan<T> source, T scale)
        where T : struct, IReal<T>
    {
        if (typeof(T) == typeof(Float64))
        {
            AddCompensated(
                MemoryMarshal.Cast<T, double>(target),
                MemoryMarshal.Cast<T, double>(carry),
                MemoryMarshal.Cast<T, double>(source),
                scale.ToDouble());
        }
        else
        {
            AddScaled(target, source, scale);
        }
    }

    /// <summary>As many of the doubles as fill whole machine vectors. The callers finish the tail one entry at a time.</summary>
    private static Span<Vector<double>> Whole<T>(Span<T> vector)
        where T : struct => MemoryMarshal.Cast<T, Vector<double>>(vector);

    private static ReadOnlySpan<Vector<double>> Whole<T>(ReadOnlySpan<T> vector)
        where T : struct => MemoryMarshal.Cast<T, Vector<double>>(vector);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double DotWhole(ReadOnlySpan<Vector<double>> left, ReadOnlySpan<Vector<double>> right, out int done)
    {
        Vector<double> a = default, b = default, c = default, d = default;
        int i = 0;
        for (; i + 3 < left.Length; i += 4)
        {
            a = Vector.MultiplyAddEstimate(left[i], right[i], a);
            b = Vector.MultiplyAddEstimate(left[i + 1], right[i + 1], b);
            c = Vector.MultiplyAddEstimate(left[i + 2], right[i + 2], c);
            d = Vector.MultiplyAddEstimate(left[i + 3], right[i + 3], d);
        }

        done = i * Vector<double>.Count;
        return Vector.Sum(a + b + (c + d));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddWhole(Span<Vector<double>> target, ReadOnlySpan<Vector<double>> source, double scale)
    {
        var factor = new Vector<double>(scale);
        for (int i = 0; i < source.Length; i++)
        {
            target[i] = Vector.MultiplyAddEstimate(source[i], factor, target[i]);
        }

        return source.Length * Vector<double>.Count;
    }

    /// <summary>
    /// Both rounding errors are found exactly: that of a product by a fused multiply-add, and that of a sum by Knuth's TwoSum, which
    /// asks how much of each term the rounded sum holds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddCompensated(Span<double> target, Span<double> carry, ReadOnlySpan<double> source, double scale)
    {
        Span<Vector<double>> sums = Whole(target), carries = Whole(carry);
        ReadOnlySpan<Vector<double>> terms = Whole(source);
        var factor = new Vector<double>(scale);
        for (int i = 0; i < terms.Length; i++)
        {
            Vector<double> old = sums[i];
            Vector<double> product = terms[i] * factor;
            Vector<double> sum = old + product;
            Vector<double> productHeld = sum - old;
            Vector<double> sumError = old - (sum - productHeld) + (product - productHeld);
            carries[i] += Vector.FusedMultiplyAdd(terms[i], factor, -product) + sumError;
            sums[i] = sum;
        }

        for (int i = terms.Length * Vector<double>.Count; i < source.Length; i++)
        {
            double old = target[i];
            double product = source[i] * scale;
            double sum = old + product;
            double productHeld = sum - old;
            double sumError = old - (sum - productHeld) + (product - productHeld);
            carry[i] += Math.FusedMultiplyAdd(source[i], scale, -product) + sumError;
            target[i] = sum;
        }
    }
}
