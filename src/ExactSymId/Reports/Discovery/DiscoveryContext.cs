using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>What the report of a discovery may say about the question, beyond what the result holds. Every part is optional.</summary>
public sealed record DiscoveryContext
{
    /// <summary>What to call each candidate, in their order. By default they go by their generators.</summary>
    public IReadOnlyList<string>? CandidateNames { get; init; }

    /// <summary>The group that was searched, or that holds the candidates. With it, the report gives the index of each group.</summary>
    public FiniteGroup? Ambient { get; init; }

    /// <summary>The bound on the index that the search of <see cref="Ambient"/> was given; null if it had none.</summary>
    public BigInteger? MaxIndex { get; init; }

    /// <summary>The failure probability from which the paper's method took its sample size.</summary>
    public double? Delta { get; init; }
}
