using System.IO.Compression;
using System.IO.Hashing;
using ExactSymId.Notation;

namespace ExactSymId.Formats;

/// <summary>Reads a zip archive: NumPy's .npz, which holds a .npy file for each array; an .xlsx workbook; or zipped text files.</summary>
internal static class ZipFileReader
{
    private const string NpyExtension = ".npy";

    public static Table Open(Stream file, string source, TrajectoryFormat format)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.GetEntry("xl/workbook.xml") is not null)
        {
            RequireWhole(archive.Entries, source);
            file.Position = 0;
            return WorkbookReader.Open(file, source, format);
        }

        if (archive.GetEntry("[Content_Types].xml") is not null || archive.GetEntry("mimetype") is not null)
        {
            throw new InvalidInputException($"{source} is an office document, such as .ods or .xlsb, that cannot be read. Save it as .xlsx or CSV.");
        }

        var catalogue = new Catalogue(source, format);
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            catalogue.Visit(depth: 0);

            // macOS adds a folder of its own to the archives that it makes.
            if (entry.Name.Length > 0 && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal))
            {
                catalogue.Add(entry.Name.EndsWith(NpyExtension, StringComparison.Ordinal) ? ListArray(entry, source) : ListFile(entry, source, format));
            }
        }

        return catalogue.Open();
    }

    private static Item ListArray(ZipArchiveEntry entry, string source)
    {
        string name = entry.FullName[..^NpyExtension.Length];
        NumberArray Read()
        {
            RequireWhole([entry], source);
            using Stream content = entry.Open();
            return ReadHeader(content, source).ReadArray(content, name, source);
        }

        try
        {
            using Stream content = entry.Open();
            return ArrayItem.Of(name, ReadHeader(content, source).Shape, Read);
        }
        catch (InvalidInputException error)
        {
            return new UnreadItem(name, "(no plain array of numbers)", error.Message);
        }
    }

    private static NpyHeader ReadHeader(Stream content, string source)
    {
        byte[] magic = NpyHeader.Fill(new byte[NpyHeader.Magic.Length], content, source);
        return NpyHeader.Magic.SequenceEqual(magic) ? NpyHeader.Read(content, source) : throw new InvalidDataException("an array has no header");
    }

    private static TableItem ListFile(ZipArchiveEntry entry, string source, TrajectoryFormat format)
    {
        Table Open()
        {
            RequireWhole([entry], source);
            using Stream content = entry.Open();
            TrajectoryFormat inner = format with { Variable = null, Containers = RefuseNested };
            return TableFormats.Open(PackedBytes.Hold(content, source), source, inner);
        }

        return new TableItem(entry.FullName, $"({entry.Length} bytes)", Open);
    }

    private static Table RefuseNested(Stream file, ContainerKind kind, string source, TrajectoryFormat format) =>
        throw new InvalidInputException($"{source} is an archive that holds {TableFormats.Describe(kind)}. Unpack it first.");

    /// <summary>
    /// Refuses entries that unpack to too much, or that differ from their checksums. The framework never unpacks more than
    /// the length that an entry declares, but it does not look at the checksum, and a changed bit would be a wrong number.
    /// </summary>
    private static void RequireWhole(IReadOnlyCollection<ZipArchiveEntry> entries, string source)
    {
        BigInteger length = entries.Aggregate(BigInteger.Zero, (sum, entry) => sum + entry.Length);
        LimitExceededException.ThrowIfAbove(length, Limits.UnpackedBytes, $"The number of bytes that {source} unpacks to", "Save less in one file.");
        foreach (ZipArchiveEntry entry in entries)
        {
            Work.Checkpoint();
            using Stream content = entry.Open();
            var checksum = new Crc32();
            checksum.Append(content);
            if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InvalidDataException($"the checksum of {TableRow.Quote(entry.FullName)} is wrong");
            }
        }
    }
}
