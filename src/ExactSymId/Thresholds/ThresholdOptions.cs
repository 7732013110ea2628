using ExactSymId.Numbers;

namespace ExactSymId.Thresholds;

/// <summary>The routes to a threshold.</summary>
public enum ThresholdMethod
{
    /// <summary>The orbit formula where it applies, and otherwise ranks.</summary>
    Auto,

    /// <summary>Ranks along a trajectory, with no closed form.</summary>
    Rank,
}

/// <summary>Settings for the computation of a <see cref="Threshold"/>.</summary>
public sealed record ThresholdOptions
{
    internal const int LeastErrorBoundLog2 = -4096;

    /// <summary>The route.</summary>
    public ThresholdMethod Method { get; init; }

    /// <summary>Whether to compute <see cref="Threshold.Blocks"/>.</summary>
    public bool Blocks { get; init; }

    /// <summary>The number of trajectories, from independent generic starts. The threshold counts the steps of each.</summary>
    /// <exception cref="InvalidInputException">It is not from 1 to 1,000,000.</exception>
    public int Trajectories
    {
        get;
        init => field = value is >= 1 and <= Limits.Trajectories
            ? value
            : throw new InvalidInputException($"The number of trajectories is {value}. Give one from 1 to {Limits.Trajectories}.");
    } = 1;

    /// <summary>Fixes all randomness.</summary>
    public ulong Seed { get; init; } = RandomSource.DefaultSeed;

    /// <summary>A probable answer is wrong with probability at most 2 to this power, which lies from -4096 to -1.</summary>
    /// <exception cref="InvalidInputException">The value is outside that range.</exception>
    public int ErrorBoundLog2
    {
        get;
        init => field = value is >= LeastErrorBoundLog2 and <= -1
            ? value
            : throw new InvalidInputException($"The logarithm of the error bound is {value}. Give one from {LeastErrorBoundLog2} to -1.");
    } = -128;
}
