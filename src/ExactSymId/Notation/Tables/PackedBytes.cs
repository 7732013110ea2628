using System.IO.Compression;

namespace ExactSymId.Notation;

/// <summary>Unpacks compressed data into memory, within a limit, since a small file may unpack to any size.</summary>
internal static class PackedBytes
{
    private const int BufferBytes = 1 << 16;

    private static ReadOnlySpan<byte> EndMark => "the end of a whole gzip file"u8;

    /// <summary>Whether a file that starts so is compressed with gzip.</summary>
    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    /// <summary>The text of a file, which may be compressed with gzip.</summary>
    public static string ReadText(string path)
    {
        using FileStream file = TextFile.OpenFile(path);
        byte[] start = new byte[2];
        int count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        var whole = new ResumedStream(start.AsMemory(0, count), file);
        Stream content = IsGzip(start) ? Gunzip(whole, path, Limits.TextFileBytes) : whole;
        return TextFile.ReadToEnd(content, path, mustBeUnicode: false);
    }

    /// <summary>The rest of a stream, ready to be read from its start.</summary>
    public static MemoryStream Hold(Stream input, string source, long limit = Limits.UnpackedBytes)
    {
        var held = new MemoryStream();
        byte[] buffer = new byte[BufferBytes];
        for (int count; (count = input.Read(buffer)) > 0;)
        {
            Work.Checkpoint();
            if (held.Length + count > limit)
            {
                throw new LimitExceededException($"{source} unpacks to more bytes than the limit of {limit}. Unpack it first, or save less in one file.");
            }

            held.Write(buffer, 0, count);
        }

        held.Position = 0;
        return held;
    }

    /// <summary>
    /// The content of a gzip file. The framework reads a file that is cut short as if it ended there. But gzip files may be
    /// joined, so a short one of ours is put after the input: its content comes out only if all before it was whole.
    /// </summary>
    public static MemoryStream Gunzip(Stream input, string source, long limit = Limits.UnpackedBytes)
    {
        using MemoryStream packed = Hold(input, source, limit);
        packed.Position = packed.Length;
        using (var last = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
        {
            last.Write(EndMark);
        }

        packed.Position = 0;
        try
        {
            using var unpacking = new GZipStream(packed, CompressionMode.Decompress);
            MemoryStream content = Hold(unpacking, source, limit);
            if (content.GetBuffer().AsSpan(0, (int)content.Length).EndsWith(EndMark))
            {
                content.SetLength(content.Length - EndMark.Length);
                return content;
            }
        }
        catch (InvalidDataException)
        {
            // A wrong checksum gets the same message as a missing end.
        }

        throw new InvalidInputException($"{source} is compressed with gzip, and is cut short or damaged. Save or copy it again.");
    }
}
