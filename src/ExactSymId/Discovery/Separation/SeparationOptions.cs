using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>Settings for <see cref="Separation"/>.</summary>
public sealed record SeparationOptions
{
    private const int LeastErrorBoundLog2 = -4000;

    /// <summary>Fixes all randomness.</summary>
    public ulong Seed { get; init; } = RandomSource.DefaultSeed;

    /// <summary>The chance that any probable part of an answer is wrong is at most 2 to this power, which lies from -4000 to -1.</summary>
    /// <exception cref="InvalidInputException">The value is outside that range.</exception>
    public int ErrorBoundLog2
    {
        get;
        init => field = value is >= LeastErrorBoundLog2 and <= -1
            ? value
            : throw new InvalidInputException($"The logarithm of the error bound is {value}. Give one from {LeastErrorBoundLog2} to -1.");
    } = -128;
}
