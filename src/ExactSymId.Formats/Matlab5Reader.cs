using System.Buffers.Binary;
using System.IO.Compression;
using ExactSymId.Notation;

namespace ExactSymId.Formats;

/// <summary>
/// Reads the files that MATLAB saves with -v6 and -v7, as Octave and SciPy also do. After a header come the variables.
/// Each has flags, a shape, a name, and then its numbers with the first index fastest, or else its fields or cells.
/// The arrays inside structures and cells are listed under the names that MATLAB gives them: s.x, s(2).x and c{1}.
/// </summary>
internal sealed class Matlab5Reader(Catalogue catalogue, bool bigEndian, string source)
{
    private const int HeaderBytes = 128;
    private const int ComplexFlag = 0x800;
    private const string SaveAsMatrix = "Convert it with table2array, full or double, and save that.";

    /// <summary>The classes of variables. Those between Single and LastInteger are the integers.</summary>
    private enum MatlabClass
    {
        Cell = 1,
        Structure = 2,
        Text = 4,
        Sparse = 5,
        Double = 6,
        Single = 7,
        LastInteger = 15,
        Opaque = 17,
    }

    public static Table Open(Stream file, string source, TrajectoryFormat format)
    {
        ArraySegment<byte> bytes = Hold(file, source, Limits.UnpackedBytes);
        bool bigEndian = bytes[HeaderBytes - 2] == 'M';
        var catalogue = new Catalogue(source, format);
        var reader = new Matlab5Reader(catalogue, bigEndian, source);
        long room = Limits.UnpackedBytes;
        for (var variables = new Matlab5Elements(bytes[HeaderBytes..], bigEndian); !variables.IsAtEnd;)
        {
            Matlab5Element variable = variables.Next();
            if (variable.Type == Matlab5Element.Compressed)
            {
                var packed = new MemoryStream(variable.Bytes.Array!, variable.Bytes.Offset, variable.Bytes.Count);
                using var unpacking = new ZLibStream(packed, CompressionMode.Decompress);
                ArraySegment<byte> unpacked = Hold(unpacking, source, room);
                room -= unpacked.Count;
                variable = new Matlab5Elements(unpacked, bigEndian).Next();
            }

            reader.List(variable, path: null, depth: 0);
        }

        return catalogue.Open();
    }

    /// <summary>Something that MATLAB holds as other than a plain array, such as a table.</summary>
    public static UnreadItem Unread(string name, string kind) => new(name, $"(a MATLAB {CsvText.WithoutControls(kind)})", SaveAsMatrix);

    private static ArraySegment<byte> Hold(Stream input, string source, long limit)
    {
        using MemoryStream held = PackedBytes.Hold(input, source, limit);
        return new ArraySegment<byte>(held.GetBuffer(), 0, (int)held.Length);
    }

    /// <summary>Lists a variable, or what a field or a cell holds. Only the latter have a path, which stands for their name.</summary>
    private void List(Matlab5Element variable, string? path, int depth)
    {
        catalogue.Visit(depth);
        if (variable.Type != Matlab5Element.Matrix)
        {
            throw new InvalidDataException($"a variable has the unknown type {variable.Type}");
        }

        if (variable.Bytes.Count == 0)
        {
            return;
        }

        var parts = new Matlab5Elements(variable.Bytes, bigEndian);
        int flags = parts.NextWords()[0];
        var kind = (MatlabClass)(flags & 0xFF);
        int[] shape = kind == MatlabClass.Opaque ? [] : parts.NextWords();
        string ownName = parts.Next().Text;
        string name = path ?? ownName;
        if (shape.Any(length => length < 0))
        {
            throw new InvalidDataException("an array has a negative length");
        }

        switch (kind)
        {
            case var _ when name.Length == 0:
                // MATLAB keeps the content of its objects in a last variable with no name.
                break;
            case MatlabClass.Cell:
                for (int index = 1; !parts.IsAtEnd; index++)
                {
                    List(parts.Next(), $"{name}{{{index}}}", depth + 1);
                }

                break;
            case MatlabClass.Structure:
                ListFields(parts, name, isAlone: NumberArray.CountEntries(shape) == 1, depth);
                break;
            case MatlabClass.Text:
                catalogue.Add(UnreadItem.Text(name));
                break;
            case >= MatlabClass.Double and <= MatlabClass.LastInteger:
                bool isComplex = (flags & ComplexFlag) != 0;
                catalogue.Add(ArrayItem.Of(name, shape, () => ReadNumbers(parts, name, shape, kind, isComplex) with { IsFromMatlab = true }));
                break;
            default:
                catalogue.Add(Unread(name, kind == MatlabClass.Sparse ? "sparse matrix" : "object, such as a table"));
                break;
        }
    }

    /// <summary>The names of the fields have one length. After them come all fields of the first structure, then of the next.</summary>
    private void ListFields(Matlab5Elements parts, string name, bool isAlone, int depth)
    {
        int nameLength = Math.Max(1, parts.NextWords()[0]);
        Matlab5Element names = parts.Next();
        int fieldCount = names.Bytes.Count / nameLength;
        for (int index = 0; fieldCount > 0 && !parts.IsAtEnd; index++)
        {
            (int structure, int field) = Math.DivRem(index, fieldCount);
            string fieldName = (names with { Bytes = names.Bytes.Slice(field * nameLength, nameLength) }).Text;
            List(parts.Next(), isAlone ? $"{name}.{fieldName}" : $"{name}({structure + 1}).{fieldName}", depth + 1);
        }
    }

    /// <summary>
    /// The class says what the numbers are, and not how they are stored: MATLAB saves doubles that are small whole numbers
    /// as bytes. All real parts come before the imaginary ones, and the two may be stored differently.
    /// </summary>
    private NumberArray ReadNumbers(Matlab5Elements parts, string name, int[] shape, MatlabClass kind, bool isComplex)
    {
        NumberArray.RequireRoom(NumberArray.CountEntries(shape), source);
        int count = (int)NumberArray.CountEntries(shape);
        Matlab5Element[] stored = isComplex ? [parts.Next(), parts.Next()] : [parts.Next()];
        if (stored.Any(part => part.Bytes.Count != count * parts.EntryType(part).Size))
        {
            throw new InvalidDataException($"the numbers of {TableRow.Quote(name)} do not fill its shape");
        }

        if (kind > MatlabClass.Single && !isComplex)
        {
            return NumberArray.Packed(name, shape, parts.EntryType(stored[0]), [.. stored[0].Bytes], firstIndexFastest: true);
        }

        int partSize = kind == MatlabClass.Single ? sizeof(float) : sizeof(double);
        var type = new NpyEntryType(BigEndian: false, isComplex ? 'c' : 'f', stored.Length * partSize);
        byte[] bytes = new byte[count * type.Size];
        foreach ((int index, Matlab5Element part) in stored.Index())
        {
            NpyEntryType storedType = parts.EntryType(part);
            for (int entry = 0; entry < count; entry++)
            {
                double value = storedType.Decode(part.Bytes.AsSpan(entry * storedType.Size, storedType.Size)).Real.Approximation;
                Span<byte> place = bytes.AsSpan((entry * type.Size) + (index * partSize));
                if (kind == MatlabClass.Single)
                {
                    BinaryPrimitives.WriteSingleLittleEndian(place, (float)value);
                }
                else
                {
                    BinaryPrimitives.WriteDoubleLittleEndian(place, value);
                }
            }
        }

        return NumberArray.Packed(name, shape, type, bytes, firstIndexFastest: true);
    }
}
