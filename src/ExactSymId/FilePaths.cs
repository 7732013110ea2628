namespace ExactSymId;

/// <summary>Finds out what a path leads to.</summary>
internal static class FilePaths
{
    /// <summary>Links are followed at most this often, since they may form a loop.</summary>
    private const int MaxLinks = 40;

    /// <summary>The full path with every symbolic link followed, those of its folders too. The file need not exist.</summary>
    public static string Resolve(string path) => Resolve(Path.GetFullPath(path), MaxLinks);

    /// <summary>Whether the path names a device or an open descriptor, such as /dev/null or /dev/fd/3.</summary>
    public static bool IsDevice(string path)
    {
        string full = Path.GetFullPath(path);
        return IsUnderDevices(full) || IsUnderDevices(Resolve(full));
    }

    /// <summary>Whether the path leads to what this process has open as a descriptor: 1 for standard output, 2 for standard error.</summary>
    public static bool IsDescriptor(string path, int descriptor)
    {
        string name = descriptor == 1 ? "/dev/stdout" : "/dev/stderr";
        if (path == name || path == $"/dev/fd/{descriptor}")
        {
            return true;
        }

        // Discarding the output does not make every other use of /dev/null a use of the output.
        string target = Resolve(path);
        return target != "/dev/null" && target == Resolve(name);
    }

    private static bool IsUnderDevices(string full) =>
        full.StartsWith("/proc/", StringComparison.Ordinal)
        || (full.StartsWith("/dev/", StringComparison.Ordinal) && !full.StartsWith("/dev/shm/", StringComparison.Ordinal));

    private static string Resolve(string full, int linksLeft)
    {
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = Resolve(parent, linksLeft);
        string file = Path.Combine(folder, Path.GetFileName(full));
        if (new FileInfo(file).LinkTarget is not { } target)
        {
            return file;
        }

        return linksLeft > 0
            ? Resolve(Path.GetFullPath(target, folder), linksLeft - 1)
            : throw new InvalidInputException($"'{full}' leads through a loop of symbolic links. Give another path.");
    }
}
