namespace ExactSymId.Notation;

/// <summary>The kinds of file that hold several arrays or sheets under names. The package ExactSymId.Formats reads them.</summary>
internal enum ContainerKind
{
    /// <summary>A zip archive, as .npz and .xlsx files are.</summary>
    Zip,

    /// <summary>Excel's older format, .xls.</summary>
    Xls,

    Hdf5,

    /// <summary>What MATLAB saves by default: the format of its versions 5 to 7.</summary>
    Matlab5,

    /// <summary>An HDF5 file under MATLAB's header.</summary>
    Matlab73,
}

/// <summary>Opens the table that a format picks in a container. The stream can seek, and the file starts at its position 0.</summary>
internal delegate Table ContainerReader(Stream file, ContainerKind kind, string source, TrajectoryFormat format);

/// <summary>Tells the format of a file from its first bytes, since a stream has no name and a name may mislead.</summary>
internal static class TableFormats
{
    /// <summary>An HDF5 file may open with a block of the user's, whose length is 512 or a higher power of two.</summary>
    private static readonly int[] Hdf5Starts = [0, 512, 1024, 2048, 4096];

    private static ReadOnlySpan<byte> Hdf5Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>So many bytes show the format.</summary>
    public static int StartLength => Hdf5Starts[^1] + Hdf5Signature.Length;

    /// <summary>Opens a file of any format as a table.</summary>
    public static Table Open(Stream stream, string source, TrajectoryFormat format) => Open(stream, source, format, mayBeGzip: true);

    /// <summary>Where the HDF5 data of a file begin; null if it has none.</summary>
    public static int? FindHdf5(ReadOnlySpan<byte> start)
    {
        foreach (int offset in Hdf5Starts)
        {
            if (offset < start.Length && start[offset..].StartsWith(Hdf5Signature))
            {
                return offset;
            }
        }

        return null;
    }

    private static Table Open(Stream stream, string source, TrajectoryFormat format, bool mayBeGzip)
    {
        bool canRewind = stream.CanSeek && stream.Position == 0;
        byte[] buffer = new byte[StartLength];
        Memory<byte> start = buffer.AsMemory(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        var whole = new ResumedStream(start, stream);
        if (mayBeGzip && PackedBytes.IsGzip(start.Span))
        {
            return Open(PackedBytes.Gunzip(whole, source), source, format, mayBeGzip: false);
        }

        bool isNpy = start.Span.StartsWith(NpyHeader.Magic);
        if (!isNpy && ContainerOf(start.Span) is { } kind)
        {
            ContainerReader read = format.Containers ?? throw new InvalidInputException(
                $"{source} is {Describe(kind)}. To read it, add the package ExactSymId.Formats and start the format from DataFormats.All.");
            Stream file = canRewind ? stream : PackedBytes.Hold(whole, source);
            file.Position = 0;
            return read(file, kind, source, format);
        }

        if (UnreadFormat(start.Span) is { } other)
        {
            throw new InvalidInputException($"{source} is {other}, which cannot be read. Unpack it, or save the table as CSV or .npy.");
        }

        if (format.Variable is not null)
        {
            throw new InvalidInputException($"{source} is a single table, with nothing for {Setting.Variable} to pick. Pick columns with {Setting.Columns}.");
        }

        if (isNpy)
        {
            var afterMagic = new ResumedStream(start[NpyHeader.Magic.Length..], stream);
            return NpyTable.Open(new BufferedStream(afterMagic, 1 << 16), source, format);
        }

        TextReader text = format.Encoding is null
            ? TextFile.Open(whole)
            : new StreamReader(whole, format.Encoding, detectEncodingFromByteOrderMarks: true);
        return OpenText(text, source, format);
    }

    /// <summary>Opens delimited text, which has no axes to name.</summary>
    public static Table OpenText(TextReader text, string source, TrajectoryFormat format) => format.Axes is null
        ? new DelimitedTable(text, source, format)
        : throw new InvalidInputException($"{source} is a table, and {Setting.Axes} is for arrays. Use {Setting.Transpose} or {Setting.RunColumn}.");

    /// <summary>Words such as "an HDF5 file".</summary>
    public static string Describe(ContainerKind kind) => kind switch
    {
        ContainerKind.Zip => "a zip archive, such as an .xlsx or .npz file",
        ContainerKind.Xls => "an .xls workbook",
        ContainerKind.Hdf5 => "an HDF5 file",
        _ => "a MATLAB file",
    };

    private static ContainerKind? ContainerOf(ReadOnlySpan<byte> start)
    {
        // MATLAB's header of 128 bytes ends in a version and the letters MI, both in the writer's byte order.
        ReadOnlySpan<byte> matlabMark = start.Length >= 128 ? start[124..128] : [];
        return start switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => ContainerKind.Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => ContainerKind.Xls,
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => ContainerKind.Hdf5,
            _ when matlabMark is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'] => ContainerKind.Matlab5,
            _ when matlabMark is [0, 2, (byte)'I', (byte)'M'] or [2, 0, (byte)'M', (byte)'I'] => ContainerKind.Matlab73,
            _ when FindHdf5(start) is not null => ContainerKind.Hdf5,
            _ => null,
        };
    }

    private static string? UnreadFormat(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, ..] => "compressed twice with gzip",
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] => "compressed with bzip2",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "compressed with xz",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "compressed with Zstandard",
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15, ..] => "a Parquet file",
        [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => "a classic NetCDF file",
        _ => null,
    };
}
