using System.Text;
using System.Text.Unicode;

namespace ExactSymId.Notation;

/// <summary>
/// Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
/// Bytes that are not UTF-8 are read as Windows-1252, which keeps different names different.
/// </summary>
public static class TextFile
{
    /// <summary>How many bytes are looked at to tell the encoding of a stream.</summary>
    private const int SampleBytes = 1 << 16;

    /// <summary>What Western editions of Windows save. It agrees with Latin-1 on every printable character of that.</summary>
    private static readonly Encoding Legacy = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <summary>The text of a file, with every line break as <c>\n</c>.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or is not text.</exception>
    /// <exception cref="LimitExceededException">It has more than 256 MiB.</exception>
    public static string ReadAllText(string path)
    {
        using FileStream file = OpenFile(path);
        return ReadToEnd(file, path, mustBeUnicode: false);
    }

    /// <summary>Opens a file to read a line at a time.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read.</exception>
    public static TextReader Open(string path) => Attempt(path, () => Open(OpenFile(path)));

    /// <summary>Decodes a stream, which need not be seekable. Disposing of the reader closes the stream.</summary>
    public static TextReader Open(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        byte[] sample = new byte[SampleBytes];
        int count = stream.ReadAtLeast(sample, sample.Length, throwOnEndOfStream: false);
        Encoding encoding = Detect(sample.AsSpan(0, count), whole: count < sample.Length);
        var resumed = new ResumedStream(sample.AsMemory(0, count), stream);
        return new StreamReader(resumed, encoding, detectEncodingFromByteOrderMarks: true, SampleBytes);
    }

    /// <summary>The rest of a stream as text, with every line break as <c>\n</c>.</summary>
    /// <param name="stream">The bytes.</param>
    /// <param name="source">What messages call them.</param>
    /// <param name="mustBeUnicode">Whether to refuse a legacy code page, which can only be guessed.</param>
    internal static string ReadToEnd(Stream stream, string source, bool mustBeUnicode)
    {
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[SampleBytes];
        long knownLength = stream.CanSeek ? stream.Length : 0;
        for (int count; (count = Attempt(source, () => stream.Read(buffer))) > 0;)
        {
            LimitExceededException.ThrowIfAbove(Math.Max(knownLength, bytes.Length + count), Limits.TextFileBytes, $"The number of bytes in {source}");
            bytes.Write(buffer, 0, count);
        }

        ReadOnlySpan<byte> all = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
        Encoding encoding = Detect(all, whole: true);
        string text = encoding.GetString(all).TrimStart('\uFEFF').TrimEnd('\u001A');
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new InvalidInputException($"{source} is not a text file: it holds NUL characters. Save it as plain text.");
        }

        if (mustBeUnicode && (encoding.IsSingleByte || encoding is UTF8Encoding) && !Utf8.IsValid(all))
        {
            Utf8.ToUtf16(all, new char[all.Length], out int validBytes, out _, replaceInvalidSequences: false);
            int line = all[..validBytes].Count((byte)'\n') + 1;
            throw new InvalidInputException($"In {source}, line {line} is not Unicode, and its code page cannot be told. Save the file as UTF-8.");
        }

        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    internal static FileStream OpenFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Directory.Exists(path)
            ? throw new InvalidInputException($"{path} is a folder. Give the path of a file.")
            : Attempt(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
    }

    /// <summary>Turns the system's errors in reaching a file into one that names it.</summary>
    private static T Attempt<T>(string path, Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            bool isAbsent = error is FileNotFoundException or DirectoryNotFoundException or ArgumentException;
            string cause = isAbsent ? "there is no such file" : error.Message.TrimEnd('.');
            throw new InvalidInputException($"Cannot read '{path}': {cause}. Check the path.");
        }
    }

    /// <summary>Without a mark, the zero bytes of a first character below 256 show a wide encoding.</summary>
    private static Encoding Detect(ReadOnlySpan<byte> start, bool whole) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(whole ? start : UpToLastAscii(start)) ? Encoding.UTF8 : Legacy,
    };

    /// <summary>A sample may end in the middle of a character, but never does after an ASCII one.</summary>
    private static ReadOnlySpan<byte> UpToLastAscii(ReadOnlySpan<byte> sample) => sample[..(sample.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)];
}
