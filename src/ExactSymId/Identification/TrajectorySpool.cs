using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// The states of a trajectory in a compact binary form, in blocks of whole states that a <see cref="SpoolStore"/> keeps.
/// A state is its line and then its numerals. A numeral is a <see cref="Head"/>, followed by its digits if they are many.
/// One thread writes; once that is finished, any number may read.
/// </summary>
internal sealed class TrajectorySpool(int dimension, SpoolStore store)
{
    private const int BlockBytes = 1 << 16;

    /// <summary>A flag in a numeral's tag: a long integer or a cyclotomic follows the head.</summary>
    private const byte IsLarge = 0x40;

    /// <summary>A flag in a numeral's tag: the next numeral is its imaginary part.</summary>
    private const byte HasImaginary = 0x80;

    private readonly List<SpoolBlock> blocks = [];
    private ArrayBufferWriter<byte> pending = new();

    public int BlockCount => blocks.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<Datum> state, int line)
    {
        Put(line);
        foreach (ref readonly Datum datum in state)
        {
            bool complex = datum.Imaginary.Spelling != Spelling.Exact || datum.Imaginary.Approximation != 0 || !datum.Imaginary.IsZero;
            Put(datum.Real, complex ? HasImaginary : 0);
            if (complex)
            {
                Put(datum.Imaginary, 0);
            }
        }

        if (pending.WrittenCount >= BlockBytes)
        {
            EndBlock();
        }
    }

    /// <summary>Hands all states to the store, and gives up the buffer. More states may follow.</summary>
    public void Flush()
    {
        if (pending.Capacity > 0)
        {
            EndBlock();
            pending = new();
        }
    }

    /// <inheritdoc cref="SpoolStore.Load"/>
    public ReadOnlyMemory<byte> Load(int index, ref byte[] buffer) => store.Load(blocks[index], ref buffer);

    /// <summary>Decodes the first state, and returns the number of bytes that it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Decode(ReadOnlySpan<byte> bytes, Span<Datum> state, out int line)
    {
        int length = bytes.Length;
        line = Take<int>(ref bytes);
        for (int i = 0; i < dimension; i++)
        {
            bool complex = (bytes[0] & HasImaginary) != 0;
            state[i] = new Datum(TakeNumeral(ref bytes), complex ? TakeNumeral(ref bytes) : default);
        }

        return length - bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Take<T>(ref ReadOnlySpan<byte> bytes)
        where T : unmanaged
    {
        T value = MemoryMarshal.Read<T>(bytes);
        bytes = bytes[Unsafe.SizeOf<T>()..];
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Numeral TakeNumeral(ref ReadOnlySpan<byte> bytes)
    {
        Head head = Take<Head>(ref bytes);
        var spelling = (Spelling)(head.Tag & ~(IsLarge | HasImaginary));
        object? large = null;
        if ((head.Tag & IsLarge) != 0)
        {
            large = spelling == Spelling.Exact ? TakeCyclotomic(ref bytes) : (object)TakeInteger(ref bytes);
        }

        return new Numeral(spelling, head.Approximation, head.Digits, head.Place, head.Small, large);
    }

    private static BigInteger TakeInteger(ref ReadOnlySpan<byte> bytes)
    {
        int length = Take<int>(ref bytes);
        var value = new BigInteger(bytes[..length]);
        bytes = bytes[length..];
        return value;
    }

    private static Cyclotomic TakeCyclotomic(ref ReadOnlySpan<byte> bytes)
    {
        int conductor = Take<int>(ref bytes);
        var terms = new (int, BigInteger)[Take<int>(ref bytes)];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = (Take<int>(ref bytes), TakeInteger(ref bytes));
        }

        return Cyclotomic.FromNormalForm(conductor, terms, TakeInteger(ref bytes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put<T>(in T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(pending.GetSpan(Unsafe.SizeOf<T>()), in value);
        pending.Advance(Unsafe.SizeOf<T>());
    }

    private void Put(in Numeral numeral, int flags)
    {
        int tag = (int)numeral.Spelling | flags | (numeral.Large is null ? 0 : IsLarge);
        Put(new Head((byte)tag, numeral.Approximation, numeral.Digits, numeral.Place, numeral.Small));
        if (numeral.Large is BigInteger digits)
        {
            PutInteger(digits);
        }
        else if (numeral.Large is Cyclotomic exact)
        {
            Put(exact.Conductor);
            Put(exact.Terms.Length);
            foreach ((int exponent, BigInteger numerator) in exact.Terms)
            {
                Put(exponent);
                PutInteger(numerator);
            }

            PutInteger(exact.Denominator);
        }
    }

    private void PutInteger(BigInteger value)
    {
        Put(value.GetByteCount());
        value.TryWriteBytes(pending.GetSpan(value.GetByteCount()), out int written);
        pending.Advance(written);
    }

    private void EndBlock()
    {
        if (pending.WrittenCount > 0)
        {
            blocks.Add(store.Save(pending.WrittenSpan));
            pending.ResetWrittenCount();
        }
    }

    /// <summary>The part of a <see cref="Numeral"/> that has a fixed size. The tag is its spelling with the flags.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Head(byte Tag, double Approximation, int Digits, int Place, ulong Small);
}
