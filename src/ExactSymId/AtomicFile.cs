using System.Text;

namespace ExactSymId;

/// <summary>
/// Writes a file whole or not at all: the text goes to a draft beside it, which is then renamed. What cannot be replaced
/// by renaming is written directly: a device, a named pipe, and standard output, which the path <c>-</c> also names.
/// </summary>
public static class AtomicFile
{
    /// <summary>Refuses a path that cannot be written. Call it before long work, so that the work is not lost.</summary>
    /// <param name="path">The path; null passes.</param>
    /// <exception cref="InvalidInputException">It names a folder, or its folder does not exist.</exception>
    public static void CheckWritable(string? path)
    {
        if (path is null)
        {
            return;
        }

        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new InvalidInputException($"Cannot write '{path}': it is not the name of a file.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InvalidInputException($"Cannot write '{path}': its folder does not exist. Create the folder first.");
        }
    }

    /// <summary>Whether two paths lead to one ordinary file, so that writing to one would replace the other. Symbolic links are followed.</summary>
    public static bool IsSameFile(string first, string second)
    {
        static bool IsOrdinary(string path) => path is not ("" or "-") && !FilePaths.IsDevice(path);

        // The usual file systems of Windows and macOS do not tell capitals from small letters.
        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return IsOrdinary(first) && IsOrdinary(second) && FilePaths.Resolve(first).Equals(FilePaths.Resolve(second), comparison);
    }

    /// <summary>Whether writing to the path writes to standard output: it is <c>-</c>, /dev/stdout, or the file to which the output is redirected.</summary>
    public static bool IsStandardOutput(string path) => path == "-" || (path is not "" && FilePaths.IsDescriptor(path, 1));

    /// <summary>Writes text as UTF-8. If that fails, a file of the same name is left as it was.</summary>
    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes what an action writes, as UTF-8. If that fails, a file of the same name is left as it was. A file that is replaced keeps its permissions.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        CheckWritable(path);
        using Stream? direct = OpenUnlessReplaceable(path);
        if (direct is not null)
        {
            WriteText(direct, write);
        }
        else
        {
            Replace(FilePaths.Resolve(path), write);
        }
    }

    /// <summary>A stream to a destination that must be written directly; null for an ordinary file, or for one that does not exist yet.</summary>
    private static Stream? OpenUnlessReplaceable(string path)
    {
        // Opening /dev/stdout anew would start at the beginning of a redirected file, where other output would overwrite ours.
        if (IsStandardOutput(path))
        {
            return Console.OpenStandardOutput();
        }

        if (FilePaths.IsDescriptor(path, 2))
        {
            return Console.OpenStandardError();
        }

        bool isDevice = FilePaths.IsDevice(path);
        if (!isDevice && !File.Exists(FilePaths.Resolve(path)))
        {
            return null;
        }

        // Only by opening a named pipe can .NET tell it from a file: it cannot seek.
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (stream.CanSeek && !isDevice)
        {
            stream.Dispose();
            return null;
        }

        if (stream.CanSeek)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        return stream;
    }

    private static void Replace(string target, Action<TextWriter> write)
    {
        string draft = $"{target}.{Path.GetRandomFileName()}.tmp";
        try
        {
            using (FileStream stream = CreateLike(draft, target))
            {
                WriteText(stream, write);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Creates a draft with the permissions of the file that it will replace, so that private text is never readable by others.</summary>
    private static FileStream CreateLike(string draft, string target)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.ReadWrite };
        if (OperatingSystem.IsWindows() || !File.Exists(target))
        {
            return new FileStream(draft, options);
        }

        UnixFileMode mode = File.GetUnixFileMode(target);
        options.UnixCreateMode = mode;
        var stream = new FileStream(draft, options);
        if (File.GetUnixFileMode(stream.SafeFileHandle) != mode)
        {
            // The process's umask took some permissions away.
            File.SetUnixFileMode(stream.SafeFileHandle, mode);
        }

        return stream;
    }

    private static void WriteText(Stream stream, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }
}
