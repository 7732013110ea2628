using System.Globalization;

namespace ExactSymId.Notation;

/// <summary>An array of binary numbers in memory, or a view of part of one.</summary>
/// <param name="Name">Its name in the file; empty if it has none.</param>
/// <param name="Shape">The length along each axis, in the order that the program which saved it shows.</param>
/// <param name="Type">The type of the entries.</param>
/// <param name="Bytes">Where the entries lie.</param>
/// <param name="Strides">For each axis, the bytes from one entry to the next.</param>
/// <param name="Offset">The byte at which the first entry starts.</param>
internal sealed record NumberArray(string Name, int[] Shape, NpyEntryType Type, byte[] Bytes, int[] Strides, int Offset = 0)
{
    /// <summary>Whether MATLAB's habits hold: a vector has two axes, and trials lie along the last of three.</summary>
    public bool IsFromMatlab { get; init; }

    /// <summary>An array whose entries follow one another with no gap.</summary>
    public static NumberArray Packed(string name, int[] shape, NpyEntryType type, byte[] bytes, bool firstIndexFastest)
    {
        int[] strides = new int[shape.Length];
        int stride = type.Size;
        for (int k = 0; k < shape.Length; k++)
        {
            int axis = firstIndexFastest ? k : shape.Length - 1 - k;
            strides[axis] = stride;
            stride *= shape[axis];
        }

        return new NumberArray(name, shape, type, bytes, strides);
    }

    /// <summary>The number of entries in an array of some shape.</summary>
    public static BigInteger CountEntries(IEnumerable<int> shape) => shape.Aggregate(BigInteger.One, (product, length) => product * length);

    /// <summary>Refuses to hold too many entries. Call it before the memory is taken.</summary>
    public static void RequireRoom(BigInteger entries, string source) => LimitExceededException.ThrowIfAbove(
        entries,
        Limits.HeldTableCells,
        $"The number of entries to be held from {source}",
        "A .npy file in C order with a row for each time step, or a CSV file, may be of any length.");

    /// <summary>A shape as NumPy prints it, such as (100, 3).</summary>
    public static string ShapeText(IEnumerable<int> shape) =>
        $"({string.Join(", ", shape.Select(length => length.ToString(CultureInfo.InvariantCulture)))})";

    /// <summary>Words such as "the array 'X' of shape (100, 3)".</summary>
    public override string ToString() =>
        Name.Length == 0 ? $"the array of shape {ShapeText(Shape)}" : $"the array {TableRow.Quote(Name)} of shape {ShapeText(Shape)}";
}
