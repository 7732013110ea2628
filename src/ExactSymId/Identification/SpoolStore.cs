using Microsoft.Win32.SafeHandles;

namespace ExactSymId.Identification;

/// <summary>Where a <see cref="SpoolStore"/> put some bytes: in memory, or else at an offset in its file.</summary>
internal readonly record struct SpoolBlock(byte[]? Bytes, long Offset, int Length);

/// <summary>
/// Keeps blocks of bytes for all the trajectories of one file. The first megabyte stays in memory. The rest goes to a
/// temporary file, which the system removes when its handle is collected or the process ends.
/// One thread writes; once that is finished, any number may read.
/// </summary>
internal sealed class SpoolStore
{
    private const int BytesInMemory = 1 << 20;

    private SafeFileHandle? file;
    private long fileLength;
    private long heldBytes;
    private bool diskFailed;

    public SpoolBlock Save(ReadOnlySpan<byte> bytes)
    {
        long offset = fileLength;
        if (heldBytes >= BytesInMemory && TryAppend(bytes))
        {
            return new SpoolBlock(null, offset, bytes.Length);
        }

        heldBytes += bytes.Length;
        return new SpoolBlock(bytes.ToArray(), 0, bytes.Length);
    }

    /// <summary>The bytes of a block. The buffer is the reader's own, and is grown when it must be.</summary>
    public ReadOnlyMemory<byte> Load(SpoolBlock block, ref byte[] buffer)
    {
        if (block.Bytes is not null)
        {
            return block.Bytes;
        }

        if (buffer.Length < block.Length)
        {
            buffer = new byte[block.Length + (block.Length / 8)];
        }

        for (int done = 0; done < block.Length;)
        {
            int count = RandomAccess.Read(file!, buffer.AsSpan(done, block.Length - done), block.Offset + done);
            if (count == 0)
            {
                throw new EndOfStreamException("The temporary file that holds the trajectory was cut short.");
            }

            done += count;
        }

        return buffer.AsMemory(0, block.Length);
    }

    private static SafeFileHandle CreateFile()
    {
        // GetTempFileName makes the file readable by its owner alone.
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        SafeFileHandle handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return handle;
    }

    /// <summary>Without a usable temporary folder this fails, and the states stay in memory.</summary>
    private bool TryAppend(ReadOnlySpan<byte> bytes)
    {
        if (diskFailed)
        {
            return false;
        }

        try
        {
            file ??= CreateFile();
            RandomAccess.Write(file, bytes, fileLength);
            fileLength += bytes.Length;
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            diskFailed = true;
            return false;
        }
    }
}
