using ExactSymId.Identification;

namespace ExactSymId.Discovery;

/// <summary>How groups are put to the data.</summary>
public enum DiscoveryMethod
{
    /// <summary>Candidates by their known generators; inside an ambient group, a search that tests elements together.</summary>
    Joint,

    /// <summary>Tahmasebi and Weber's algorithms: candidates by uniform samples, and the elements of an ambient group one by one.</summary>
    Paper,
}

/// <summary>Settings for <see cref="SymmetryDiscovery"/>.</summary>
public sealed record DiscoveryOptions
{
    /// <summary>How the data are read, and the seed.</summary>
    public FitOptions Fit { get; init; } = new();

    /// <summary>What reports call each candidate, in their order. By default they go by their generators. A search ignores this.</summary>
    public IReadOnlyList<string>? CandidateNames { get; init => field = value is null ? null : [.. value]; }

    /// <summary>The method.</summary>
    public DiscoveryMethod Method { get; init; }

    /// <summary>The failure probability δ that is allowed where elements are drawn at random.</summary>
    /// <exception cref="InvalidInputException">It is not strictly between 0 and 1.</exception>
    public double Delta { get; init => field = SampleSizes.CheckDelta(value); } = 0.001;

    /// <summary>The tests after which a search is cut short. By default it stops after a fixed amount of estimated work.</summary>
    /// <exception cref="InvalidInputException">It is not positive.</exception>
    public long? MaxTests
    {
        get;
        init => field = value is null or > 0
            ? value
            : throw new InvalidInputException($"The most tests allowed is {value}. Give at least 1.");
    }
}
