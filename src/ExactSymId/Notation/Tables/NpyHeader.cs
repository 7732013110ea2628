using System.Buffers.Binary;
using System.Text;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>
/// The header of NumPy's .npy format, versions 1.0 to 3.0. After the magic string come two bytes of version,
/// the length of the header, and a Python dictionary with the keys descr, fortran_order and shape.
/// </summary>
/// <param name="Type">The type of the entries.</param>
/// <param name="FortranOrder">Whether the first index runs fastest.</param>
/// <param name="Shape">The length along each axis.</param>
internal sealed record NpyHeader(NpyEntryType Type, bool FortranOrder, int[] Shape)
{
    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>Reads the header from the bytes after the magic string.</summary>
    public static NpyHeader Read(Stream input, string source)
    {
        byte[] version = Fill(new byte[2], input, source);
        long length = version switch
        {
            [1, 0] => BinaryPrimitives.ReadUInt16LittleEndian(Fill(new byte[2], input, source)),
            [2 or 3, 0] => BinaryPrimitives.ReadUInt32LittleEndian(Fill(new byte[4], input, source)),
            _ => throw new InvalidInputException(
                $"{source} has version {version[0]}.{version[1]} of the .npy format, and only 1.0 to 3.0 are known. Save it as CSV."),
        };
        LimitExceededException.ThrowIfAbove(length, Limits.NpyHeaderBytes, $"The number of bytes in the header of {source}");
        string dictionary = Encoding.UTF8.GetString(Fill(new byte[length], input, source)).TrimEnd();
        return Parse(new Scanner(dictionary, $"the header of {source}"), source);
    }

    /// <summary>Reads the whole array, from the bytes after the header.</summary>
    public NumberArray ReadArray(Stream input, string name, string source)
    {
        BigInteger entries = NumberArray.CountEntries(Shape);
        NumberArray.RequireRoom(entries, source);
        byte[] bytes = Fill(new byte[(int)entries * Type.Size], input, source);
        return NumberArray.Packed(name, Shape, Type, bytes, FortranOrder);
    }

    /// <summary>Fills an array with the next bytes of the file, and returns it.</summary>
    public static byte[] Fill(byte[] bytes, Stream input, string source)
    {
        if (input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw new InvalidInputException($"{source} is cut short: it ends before the array that its header describes. Save or copy it again.");
        }

        return bytes;
    }

    private static NpyHeader Parse(Scanner scanner, string source)
    {
        string? descr = null;
        bool? fortranOrder = null;
        int[]? shape = null;
        scanner.Expect("{");
        while (!scanner.TryTake("}"))
        {
            string key = TakeString(scanner);
            scanner.Expect(":");
            switch (key)
            {
                case "descr":
                    descr = scanner.Peek() == '[' ? throw Unsupported(source, "records") : TakeString(scanner);
                    break;
                case "fortran_order":
                    fortranOrder = scanner.TryTake("True");
                    scanner.Expect(fortranOrder.Value ? "" : "False");
                    break;
                case "shape":
                    shape = TakeShape(scanner);
                    break;
                default:
                    throw scanner.Error("the keys must be descr, fortran_order and shape; save the array again");
            }

            scanner.Expect(scanner.Peek() == '}' ? "" : ",");
        }

        scanner.ExpectEnd();
        if (descr is null || fortranOrder is null || shape is null)
        {
            throw scanner.Error("descr, fortran_order or shape is absent; save the array again");
        }

        NpyEntryType type = NpyEntryType.Parse(descr) ?? throw Unsupported(source, $"entries of type {TableRow.Quote(descr)}");
        return new NpyHeader(type, fortranOrder.Value, shape);
    }

    private static string TakeString(Scanner scanner)
    {
        char quote = scanner.Peek() == '"' ? '"' : '\'';
        scanner.Expect(quote.ToString());
        string text = scanner.TakeWhile(c => c != quote);
        scanner.Expect(quote.ToString());
        return text;
    }

    private static int[] TakeShape(Scanner scanner)
    {
        List<int> shape = [];
        scanner.Expect("(");
        while (!scanner.TryTake(")"))
        {
            shape.Add(scanner.TakeNatural("a length", Limits.TrajectoryStates));

            // Python 2 wrote long integers with a suffix.
            scanner.TryTake("L");
            scanner.Expect(scanner.Peek() == ')' ? "" : ",");
        }

        return [.. shape];
    }

    private static InvalidInputException Unsupported(string source, string what) => new(
        $"{source} holds {what}. Save a plain array of integers, or of floats or complex numbers of up to double precision; "
        + "longer numbers go in a CSV file.");
}
