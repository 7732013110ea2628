using ExactSymId.Notation;
using PureHDF;

namespace ExactSymId.Formats;

/// <summary>Turns the datasets and attributes that PureHDF finds into arrays and texts.</summary>
internal static class Hdf5Datasets
{
    /// <summary>The length along each axis, of which the last runs fastest.</summary>
    public static int[] Shape(this IH5Dataset dataset) => [.. dataset.Space.Dimensions.Select(length => (int)Math.Min(length, int.MaxValue))];

    /// <summary>An attribute that holds one text; null if there is no such attribute.</summary>
    public static string? Text(this IH5Object owner, string name)
    {
        if (!owner.AttributeExists(name))
        {
            return null;
        }

        IH5Attribute attribute = owner.Attribute(name);
        bool isText = attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;
        return isText && attribute.Space.Type == H5DataspaceType.Scalar ? attribute.Read<string>() : null;
    }

    /// <summary>The type of some numbers; null for anything else.</summary>
    public static NpyEntryType? EntryType(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FixedPoint => NumberType(type, type.FixedPoint.IsSigned ? 'i' : 'u'),
        H5DataTypeClass.FloatingPoint => NumberType(type, 'f'),

        // h5py stores a Boolean as an enumeration of one byte, and PyTables as a field of eight bits.
        H5DataTypeClass.Enumerated or H5DataTypeClass.BitField when type.Size == 1 => NpyEntryType.Parse("u1"),
        H5DataTypeClass.Compound => ComplexType(type),
        _ => null,
    };

    /// <summary>The entries of a dataset of numbers.</summary>
    public static NumberArray ReadArray(this IH5Dataset dataset, string name, string source) =>
        NumberArray.Packed(name, dataset.Shape(), EntryType(dataset.Type)!, ReadBytes(dataset, source), firstIndexFastest: false);

    /// <summary>The fields of a list of records, each as a vector.</summary>
    public static NumberArray[] ReadFields(this IH5Dataset dataset, string source)
    {
        byte[] bytes = ReadBytes(dataset, source);
        NumberArray Field(CompoundMember field) => field.Offset >= 0 && field.Offset <= dataset.Type.Size - field.Type.Size
            ? new NumberArray(field.Name, dataset.Shape(), EntryType(field.Type)!, bytes, [dataset.Type.Size], field.Offset)
            : throw new InvalidDataException("a field lies outside its record");
        return [.. dataset.Type.Compound.Members.Select(Field)];
    }

    /// <summary>A complex number is a record of two floats, called r and i by h5py, and real and imag by MATLAB.</summary>
    private static NpyEntryType? ComplexType(IH5DataType type)
    {
        if (type.Compound.Members is not [{ Offset: 0 } real, var imaginary] || EntryType(real.Type) is not { Kind: 'f' } part)
        {
            return null;
        }

        bool hasNames = (real.Name, imaginary.Name) is ("r", "i") or ("real", "imag") or ("re", "im");
        bool isPair = EntryType(imaginary.Type) == part && type.Size == 2 * part.Size;
        return hasNames && isPair ? part with { Kind = 'c', Size = type.Size } : null;
    }

    private static NpyEntryType? NumberType(IH5DataType type, char kind) =>
        Hdf5BitLayout.OrderMark(type) is char order ? NpyEntryType.Parse($"{order}{kind}{type.Size}") : null;

    private static byte[] ReadBytes(IH5Dataset dataset, string source)
    {
        BigInteger entries = NumberArray.CountEntries(dataset.Shape());
        NumberArray.RequireRoom(entries, source);
        LimitExceededException.ThrowIfAbove(entries * dataset.Type.Size, Limits.UnpackedBytes, $"The number of bytes in a dataset of {source}");
        if (entries == 0)
        {
            return [];
        }

        byte[] bytes = dataset.Read<byte[]>();
        return bytes.Length == entries * dataset.Type.Size ? bytes : throw new InvalidDataException("a dataset does not fill its shape");
    }
}
