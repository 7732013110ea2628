using System.Buffers.Binary;
using System.IO.Compression;
using ExactSymId.Notation;

namespace ExactSymId.Formats;

/// <summary>
/// Reads version 5 of the MAT-file format, which MATLAB saves with -v6 and -v7, as Octave and SciPy also do.
/// The file is a sequence of elements (<see cref="Matlab5Elements"/>). After a header come the variables, one element for each.
/// Each has flags, a shape, a name, and then its numbers with the first index fastest, or else its fields or cells.
/// The arrays inside structures and cells are listed under the names that MATLAB gives them: s.x, s(2).x and c{1}.
/// To list an array is to enter its name and shape in the <see cref="Catalogue"/>. Its numbers are decoded only if it is picked.
/// </summary>
internal sealed class Matlab5Reader(Catalogue catalogue, bool bigEndian, string source)
{
    private const int HeaderBytes = 128;

    // The first word of a variable's flags holds its class in the lowest byte, and a bit that marks complex numbers.
    private const int ClassMask = 0xFF;
    private const int ComplexFlag = 0x800;

    private const string SaveAsMatrix = "Convert it with table2array, full or double, and save that.";

    /// <summary>
    /// The file's codes for the types of variables, which MATLAB calls classes. Those above Single, up to LastInteger, are the integers.
    /// Opaque is an object, such as a table, and has no shape in the file.
    /// </summary>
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

        // The header ends in "MI" if the most significant byte of a number comes first, and otherwise in "IM".
        bool bigEndian = bytes[HeaderBytes - 2] == 'M';
        var catalogue = new Catalogue(source, format);
        var reader = new Matlab5Reader(catalogue, bigEndian, source);

        // The compressed variables share one limit on the bytes that they unpack to.
        long bytesLeft = Limits.UnpackedBytes;
        var variables = new Matlab5Elements(bytes[HeaderBytes..], bigEndian);
        while (!variables.IsAtEnd)
        {
            Matlab5Element variable = variables.Next();
            if (variable.Type == Matlab5Element.Compressed)
            {
                var packed = new MemoryStream(variable.Bytes.Array!, variable.Bytes.Offset, variable.Bytes.Count);
                using var unpacking = new ZLibStream(packed, CompressionMode.Decompress);
                ArraySegment<byte> unpacked = Hold(unpacking, source, bytesLeft);
                bytesLeft -= unpacked.Count;
                variable = new Matlab5Elements(unpacked, bigEndian).Next();
            }

            reader.List(variable, path: null, depth: 0);
        }

        return catalogue.Open();
    }

    /// <summary>Something that MATLAB holds as other than a plain array, such as a table.</summary>
    public static UnreadItem Unread(string name, string kind) => new(name, $"(a MATLAB {CsvText.WithoutControls(kind)})", SaveAsMatrix);

    /// <summary>Reads a stream into memory, and refuses one of more bytes than the limit.</summary>
    private static ArraySegment<byte> Hold(Stream input, string source, long limit)
    {
        using MemoryStream held = PackedBytes.Hold(input, source, limit);
        return new ArraySegment<byte>(held.GetBuffer(), 0, (int)held.Length);
    }

    /// <summary>
    /// Lists a variable, or what a field or a cell holds. Those two have no name in the file, so they are given a path such as s.x.
    /// The depth is the number of structures and cells around it.
    /// </summary>
    private void List(Matlab5Element variable, string? path, int depth)
    {
        catalogue.Visit(depth);
        if (variable.Type != Matlab5Element.Matrix)
        {
            throw new InvalidDataException($"a variable has the unknown type {variable.Type}");
        }

        if (variable.Bytes.Count == 0)
        {
            // An empty field or cell may be saved with no parts at all.
            return;
        }

        var parts = new Matlab5Elements(variable.Bytes, bigEndian);
        int flags = parts.NextWords()[0];
        var kind = (MatlabClass)(flags & ClassMask);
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
                ListFields(parts, name, isOneStructure: NumberArray.CountEntries(shape) == 1, depth);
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

    /// <summary>
    /// Lists the fields of an array of structures. The file gives a length, and the fields' names, each padded with zeros to that length.
    /// After them come the values of all fields of the first structure, then those of the next.
    /// </summary>
    private void ListFields(Matlab5Elements parts, string name, bool isOneStructure, int depth)
    {
        int nameLength = Math.Max(1, parts.NextWords()[0]);
        Matlab5Element names = parts.Next();
        int fieldCount = names.Bytes.Count / nameLength;
        for (int index = 0; fieldCount > 0 && !parts.IsAtEnd; index++)
        {
            (int structure, int field) = Math.DivRem(index, fieldCount);
            Matlab5Element fieldName = names with { Bytes = names.Bytes.Slice(field * nameLength, nameLength) };
            string owner = isOneStructure ? name : $"{name}({structure + 1})";
            List(parts.Next(), $"{owner}.{fieldName.Text}", depth + 1);
        }
    }

    /// <summary>
    /// Decodes an array into the layout of a .npy file, which is how the library holds the arrays of every format.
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

        bool holdsIntegers = kind > MatlabClass.Single;
        if (holdsIntegers && !isComplex)
        {
            // Integers are exact however they are stored, so their bytes are kept as they are.
            return NumberArray.Packed(name, shape, parts.EntryType(stored[0]), [.. stored[0].Bytes], firstIndexFastest: true);
        }

        // All else becomes floats ('f') or complex floats ('c'), in which each real part is followed by its imaginary part.
        int partSize = kind == MatlabClass.Single ? sizeof(float) : sizeof(double);
        var type = new NpyEntryType(BigEndian: false, isComplex ? 'c' : 'f', stored.Length * partSize);
        byte[] bytes = new byte[count * type.Size];
        foreach ((int index, Matlab5Element part) in stored.Index())
        {
            NpyEntryType storedType = parts.EntryType(part);
            for (int entry = 0; entry < count; entry++)
            {
                Span<byte> storedBytes = part.Bytes.AsSpan(entry * storedType.Size, storedType.Size);
                double value = storedType.Decode(storedBytes).Real.Approximation;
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
