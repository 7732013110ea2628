using System.Buffers.Binary;
using System.Text;
using ExactSymId.Notation;

namespace ExactSymId.Formats;

/// <summary>One data element of a MATLAB 5 file: a code for its type, and its bytes.</summary>
internal readonly record struct Matlab5Element(int Type, ArraySegment<byte> Bytes)
{
    /// <summary>The type of a variable, whose bytes are further elements.</summary>
    public const int Matrix = 14;

    /// <summary>The type of an element that holds another, compressed with zlib.</summary>
    public const int Compressed = 15;

    /// <summary>The bytes as a name, which ends at the first zero.</summary>
    public string Text => Encoding.UTF8.GetString(Bytes).Split('\0')[0];
}

/// <summary>
/// Reads the elements in some bytes of a MATLAB 5 file, one after another. An element has a type and a length, of four bytes
/// each, and is padded to a multiple of eight. One of at most four bytes may have both in a single word instead.
/// </summary>
internal sealed class Matlab5Elements(ArraySegment<byte> rest, bool bigEndian)
{
    public bool IsAtEnd => rest.Count == 0;

    public Matlab5Element Next()
    {
        int firstWord = Word(Take(4));
        int smallLength = firstWord >>> 16;
        if (smallLength > 0)
        {
            return new Matlab5Element(firstWord & 0xFFFF, Take(4)[..smallLength]);
        }

        int length = Word(Take(4));
        var element = new Matlab5Element(firstWord, Take(length));
        int padding = firstWord == Matlab5Element.Compressed ? 0 : -length & 7;
        Take(Math.Min(padding, rest.Count));
        return element;
    }

    /// <summary>The next element as integers of four bytes.</summary>
    public int[] NextWords()
    {
        ArraySegment<byte> bytes = Next().Bytes;
        return [.. Enumerable.Range(0, bytes.Count / 4).Select(index => Word(bytes[(4 * index)..]))];
    }

    /// <summary>The type of the numbers in an element.</summary>
    public NpyEntryType EntryType(Matlab5Element element) => element.Type switch
    {
        1 => new(bigEndian, 'i', 1),
        2 => new(bigEndian, 'u', 1),
        3 => new(bigEndian, 'i', 2),
        4 => new(bigEndian, 'u', 2),
        5 => new(bigEndian, 'i', 4),
        6 => new(bigEndian, 'u', 4),
        7 => new(bigEndian, 'f', 4),
        9 => new(bigEndian, 'f', 8),
        12 => new(bigEndian, 'i', 8),
        13 => new(bigEndian, 'u', 8),
        _ => throw new InvalidDataException($"numbers have the unknown type {element.Type}"),
    };

    private int Word(ReadOnlySpan<byte> bytes) =>
        bigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes);

    private ArraySegment<byte> Take(int count)
    {
        if (count < 0 || count > rest.Count)
        {
            throw new InvalidDataException("it ends inside a variable");
        }

        ArraySegment<byte> taken = rest[..count];
        rest = rest[count..];
        return taken;
    }
}
