using System.Runtime.CompilerServices;

namespace ExactSymId.Estimation;

/// <summary>The loops over vectors in which an estimate spends its time.</summary>
internal static class Kernels
{
    /// <summary>A length rounded up to whole vectors of the processor.</summary>
    public static int Padded(int length) => (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    /// <summary>Adds a multiple of the source to the target, which is at least as long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<double> target, double multiple, ReadOnlySpan<double> source)
    {
        target = target[..source.Length];
        var factor = new Vector<double>(multiple);
        int i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> sum = Vector.MultiplyAddEstimate(factor, Vector.LoadUnsafe(in source[i]), Vector.LoadUnsafe(in target[i]));
            sum.StoreUnsafe(ref target[i]);
        }

        for (; i < source.Length; i++)
        {
            target[i] += multiple * source[i];
        }
    }

    /// <summary>The inner product. The second vector is at least as long as the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        second = second[..first.Length];
        Vector<double> sums = Vector<double>.Zero;
        int i = 0;
        for (; i <= first.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(in first[i]), Vector.LoadUnsafe(in second[i]), sums);
        }

        double sum = Vector.Sum(sums);
        for (; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SquaredNorm(ReadOnlySpan<double> vector) => Dot(vector, vector);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> vector, double factor)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] *= factor;
        }
    }
}
