using ExactSymId.Thresholds;

namespace ExactSymId.Sweeps;

/// <summary>
/// What passes between a sweep and a worker process. The sweep sends the settings, and the worker says that it is ready.
/// Then each problem is answered by one attempt. Both ends are the same version of this library, and none of it is saved.
/// </summary>
internal static class WorkerMessages
{
    /// <summary>The byte by which a worker says that it is ready. No UTF-8 text holds it.</summary>
    public const byte Ready = 0xFF;

    public static void WriteSettings(this BinaryWriter writer, SweepOptions options, long memory)
    {
        writer.Write((int)options.Threshold.Method);
        writer.Write(options.Threshold.Blocks);
        writer.Write(options.Threshold.Trajectories);
        writer.Write(options.Threshold.Seed);
        writer.Write(options.Threshold.ErrorBoundLog2);
        writer.WriteOptional(options.Shard?.ToString());
        writer.Write(options.TimeLimit?.Ticks ?? 0);
        writer.WriteOptional(options.CertificateFolder);
        writer.Write(options.Threads);
        writer.Write(options.MemoryLimit ?? 0);
        writer.Write(memory);
        writer.Flush();
    }

    /// <summary>The options, and the bytes of memory that the worker may use.</summary>
    public static (SweepOptions Options, long Memory) ReadSettings(this BinaryReader reader)
    {
        var options = new SweepOptions
        {
            Threshold = new ThresholdOptions
            {
                Method = (ThresholdMethod)reader.ReadInt32(),
                Blocks = reader.ReadBoolean(),
                Trajectories = reader.ReadInt32(),
                Seed = reader.ReadUInt64(),
                ErrorBoundLog2 = reader.ReadInt32(),
            },
            Shard = reader.ReadOptional() is { } shard ? Shard.Parse(shard) : null,
            TimeLimit = reader.ReadInt64() is > 0 and long ticks ? TimeSpan.FromTicks(ticks) : null,
            CertificateFolder = reader.ReadOptional(),
            Threads = reader.ReadInt32(),
            MemoryLimit = reader.ReadInt64() is > 0 and long bytes ? bytes : null,
        };
        return (options, reader.ReadInt64());
    }

    public static void WriteProblem(this BinaryWriter writer, SweepProblem problem)
    {
        writer.Write(problem.Line);
        writer.Write(problem.Text);
        writer.Flush();
    }

    public static SweepProblem ReadProblem(this BinaryReader reader) => new(reader.ReadInt32(), reader.ReadString());

    public static void WriteAttempt(this BinaryWriter writer, Attempt attempt)
    {
        writer.Write((int)attempt.Ending);
        writer.Write(attempt.Result.Json);
        writer.WriteOptional(attempt.Certificate);
        writer.Flush();
    }

    public static Attempt ReadAttempt(this BinaryReader reader)
    {
        var ending = (Ending)reader.ReadInt32();
        SweepResult result = SweepResult.Parse(reader.ReadString()) ?? throw new IOException("A worker process sent something that is no result.");
        return new Attempt(result, reader.ReadOptional(), ending);
    }

    private static void WriteOptional(this BinaryWriter writer, string? text)
    {
        writer.Write(text is not null);
        writer.Write(text ?? "");
    }

    private static string? ReadOptional(this BinaryReader reader)
    {
        bool isPresent = reader.ReadBoolean();
        string text = reader.ReadString();
        return isPresent ? text : null;
    }
}
