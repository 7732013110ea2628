using System.Globalization;
using ExactSymId.Thresholds;

namespace ExactSymId.Sweeps;

/// <summary>One of several equal parts of a sweep. Part i takes every n-th problem, from the i-th on.</summary>
public sealed record Shard
{
    /// <summary>Part <paramref name="index"/> of <paramref name="count"/>.</summary>
    /// <exception cref="InvalidInputException">The index is not from 1 to the count, or the count is above 1,000,000.</exception>
    public Shard(int index, int count)
    {
        if (index < 1 || index > count || count > Limits.Shards)
        {
            throw new InvalidInputException($"There is no shard {index}/{count}. Shards run from 1/n to n/n, with n at most {Limits.Shards}.");
        }

        Index = index;
        Count = count;
    }

    /// <summary>The number of this part, from 1.</summary>
    public int Index { get; }

    /// <summary>The number of parts.</summary>
    public int Count { get; }

    /// <summary>Reads the form <c>3/16</c>.</summary>
    /// <exception cref="InvalidInputException">The text is not a shard.</exception>
    public static Shard Parse(string text) =>
        text?.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
            ? new Shard(index, count)
            : throw new NotationException($"'{text}' is not a shard. Write i/n, such as 3/16.");

    /// <summary>The form <c>3/16</c>.</summary>
    public override string ToString() => $"{Index}/{Count}";

    /// <summary>The shard that takes the problem of a position from 0.</summary>
    internal static Shard Of(int position, int count) => new((position % count) + 1, count);
}

/// <summary>Settings for <see cref="Sweep.Run"/>.</summary>
public sealed record SweepOptions
{
    /// <summary>The runtime needs some memory before any problem does.</summary>
    private const long LeastMemory = 32 << 20;

    /// <summary>The settings of every threshold. A problem may give its own method.</summary>
    public ThresholdOptions Threshold { get; init; } = new();

    /// <summary>The part to run, or null for all.</summary>
    public Shard? Shard { get; init; }

    /// <summary>The time that one problem may take, or null for any.</summary>
    /// <exception cref="InvalidInputException">It is not positive, or is over 24 days.</exception>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value is null || (value > TimeSpan.Zero && value <= TimeSpan.FromDays(24))
            ? value
            : throw new InvalidInputException("The time limit must be above 0 and at most 24 days.");
    }

    /// <summary>
    /// A program and its arguments, such as <c>["symid", "sweep-worker"]</c>, that calls <see cref="Sweep.Serve"/> of this version.
    /// Problems then run in such processes, so the sweep survives a crash or a kill of one, and can stop any at its time limit.
    /// If it is null, they run on threads of this process.
    /// </summary>
    /// <exception cref="InvalidInputException">It names no program.</exception>
    public IReadOnlyList<string>? WorkerCommand
    {
        get;
        init => field = value switch
        {
            null => null,
            [{ Length: > 0 }, ..] => [.. value],
            _ => throw new InvalidInputException("The worker command names no program."),
        };
    }

    /// <summary>The bytes of memory that one problem may take, or null for what the machine has. It needs a <see cref="WorkerCommand"/>.</summary>
    /// <exception cref="InvalidInputException">It is below 32 MB.</exception>
    public long? MemoryLimit
    {
        get;
        init => field = value is null or >= LeastMemory
            ? value
            : throw new InvalidInputException($"The memory limit must be at least {LeastMemory >> 20} MB.");
    }

    /// <summary>A folder for certificates, which are named by the lines of their problems; null for none.</summary>
    public string? CertificateFolder { get; init; }

    /// <summary>Whether to drop the results that hold no answer, so that their problems run again.</summary>
    public bool RetryFailed { get; init; }

    /// <summary>How many threads the sweep may use. By default it is <see cref="Parallelism.Threads"/>.</summary>
    /// <exception cref="InvalidInputException">It is not from 1 to 4096.</exception>
    public int Threads
    {
        get;
        init => field = Parallelism.Check(value);
    } = Parallelism.Threads;

    /// <summary>What must not change when a sweep is resumed or merged.</summary>
    internal string Settings =>
        $"method={(Threshold.Method == ThresholdMethod.Rank ? "rank" : "auto")} seed={Threshold.Seed} error-bound-log2={Threshold.ErrorBoundLog2}"
        + (Threshold.Trajectories > 1 ? $" trajectories={Threshold.Trajectories}" : "")
        + (Threshold.Blocks ? " blocks" : "") + (CertificateFolder is null ? "" : " certificates");
}

/// <summary>What a file of results holds.</summary>
/// <param name="Problems">The problems that it should hold.</param>
/// <param name="Answered">The results with a threshold or bounds.</param>
/// <param name="Failed">The results that hold a message instead.</param>
/// <param name="Resumed">The results that were there before this run.</param>
/// <param name="MissingShards">After a merge, the shards that lack results.</param>
public sealed partial record SweepSummary(int Problems, int Answered, int Failed, int Resumed, IReadOnlyList<Shard> MissingShards)
{
    /// <summary>The problems with no result.</summary>
    public int Missing => Problems - Answered - Failed;
}
