using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// What <see cref="ProductKernel{TLanes, TVector}"/> needs of a processor's vector of doubles, whose entries are called lanes.
/// There is one implementation for each width.
/// </summary>
internal unsafe interface ILanes<TVector>
    where TVector : unmanaged
{
    /// <summary>The vector with one value in every lane.</summary>
    static abstract TVector Broadcast(double value);

    /// <summary>a + b.</summary>
    static abstract TVector Add(TVector a, TVector b);

    /// <summary>The sum of the lanes.</summary>
    static abstract double Sum(TVector values);

    /// <summary>a·b + c, with one rounding or two.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);

    /// <summary>Reads one residue into each lane.</summary>
    static abstract TVector LoadResidues(uint* source);

    /// <summary>
    /// Stores integers of size below the prime as residues 0 … p − 1.
    /// Read without a sign, a negative x is huge, so the smaller of x and x + p is the residue.
    /// </summary>
    static abstract void StoreResidues(uint* target, TVector values, uint prime);
}

internal readonly unsafe struct Avx512Lanes : ILanes<Vector512<double>>
{
    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static double Sum(Vector512<double> values) => Vector512.Sum(values);

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.FusedMultiplyAdd(a, b, c);

    public static Vector512<double> LoadResidues(uint* source) => Avx512F.ConvertToVector512Double(Vector256.Load((int*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreResidues(uint* target, Vector512<double> values, uint prime)
    {
        Vector256<uint> signed = Avx512F.ConvertToVector256Int32(values).AsUInt32();
        Vector256.Min(signed, signed + Vector256.Create(prime)).Store(target);
    }
}

internal readonly unsafe struct Avx2Lanes : ILanes<Vector256<double>>
{
    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    public static Vector256<double> Add(Vector256<double> a, Vector256<double> b) => a + b;

    public static double Sum(Vector256<double> values) => Vector256.Sum(values);

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) => Fma.MultiplyAdd(a, b, c);

    public static Vector256<double> LoadResidues(uint* source) => Avx.ConvertToVector256Double(Vector128.Load((int*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreResidues(uint* target, Vector256<double> values, uint prime)
    {
        Vector128<uint> signed = Avx.ConvertToVector128Int32(values).AsUInt32();
        Vector128.Min(signed, signed + Vector128.Create(prime)).Store(target);
    }
}

internal readonly unsafe struct PortableLanes : ILanes<Vector128<double>>
{
    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    public static Vector128<double> Add(Vector128<double> a, Vector128<double> b) => a + b;

    public static double Sum(Vector128<double> values) => Vector128.Sum(values);

    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Vector128.MultiplyAddEstimate(a, b, c);

    public static Vector128<double> LoadResidues(uint* source) => Vector128.Create((double)(int)source[0], (int)source[1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreResidues(uint* target, Vector128<double> values, uint prime)
    {
        uint first = (uint)(int)values[0], second = (uint)(int)values[1];
        target[0] = Math.Min(first, first + prime);
        target[1] = Math.Min(second, second + prime);
    }
}
