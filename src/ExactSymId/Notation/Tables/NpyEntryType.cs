using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>The type of the entries of a NumPy array, such as &lt;f8.</summary>
/// <param name="BigEndian">Whether the most significant byte comes first.</param>
/// <param name="Kind">b for a Boolean, i and u for signed and unsigned integers, f for a float, c for a complex number.</param>
/// <param name="Size">The number of bytes.</param>
internal sealed record NpyEntryType(bool BigEndian, char Kind, int Size)
{
    private static readonly string[] Known = ["b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8", "c8", "c16"];

    /// <summary>The type that NumPy describes so, or null if it cannot be read.</summary>
    public static NpyEntryType? Parse(string descr)
    {
        string bare = descr is ['<' or '>' or '|' or '=', ..] ? descr[1..] : descr;
        if (!Known.Contains(bare))
        {
            return null;
        }

        bool bigEndian = descr[0] == '>' || (descr[0] != '<' && !BitConverter.IsLittleEndian);
        return new NpyEntryType(bigEndian, bare[0], int.Parse(bare[1..], CultureInfo.InvariantCulture));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Datum Decode(ReadOnlySpan<byte> bytes) => Kind switch
    {
        'f' => new Datum(Float(bytes)),
        'c' => new Datum(Float(bytes[..(Size / 2)]), Float(bytes[(Size / 2)..])),
        _ => new Datum(Integer(bytes)),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Bits(ReadOnlySpan<byte> bytes) => bytes.Length switch
    {
        8 => BigEndian ? BinaryPrimitives.ReadUInt64BigEndian(bytes) : BinaryPrimitives.ReadUInt64LittleEndian(bytes),
        4 => BigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        2 => BigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes),
        _ => bytes[0],
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Numeral Float(ReadOnlySpan<byte> bytes) => bytes.Length switch
    {
        2 => new Numeral(Spelling.Float16, (double)BitConverter.UInt16BitsToHalf((ushort)Bits(bytes))),
        4 => new Numeral(Spelling.Float32, BitConverter.UInt32BitsToSingle((uint)Bits(bytes))),
        _ => new Numeral(Spelling.Float64, BitConverter.UInt64BitsToDouble(Bits(bytes))),
    };

    private Numeral Integer(ReadOnlySpan<byte> bytes)
    {
        // Shifting up and down again spreads the sign bit.
        ulong bits = Bits(bytes);
        int unusedBits = 64 - (8 * Size);
        long signed = (long)(bits << unusedBits) >> unusedBits;
        bool isNegative = Kind == 'i' && signed < 0;
        ulong size = isNegative ? 0 - (ulong)signed : bits;

        int digits = 0;
        for (ulong rest = size; rest > 0; rest /= 10)
        {
            digits++;
        }

        return new Numeral(Spelling.Integer, isNegative ? -(double)size : size, digits, 0, size);
    }
}
