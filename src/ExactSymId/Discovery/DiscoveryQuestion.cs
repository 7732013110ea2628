using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>What a discovery was asked, which its report repeats.</summary>
/// <param name="Options">The settings.</param>
/// <param name="Ambient">The group that was searched, or that holds the candidates; null for candidates alone.</param>
/// <param name="MaxIndex">The bound on the index that a search was given; null if it had none.</param>
internal sealed record DiscoveryQuestion(DiscoveryOptions Options, SymmetryGroup? Ambient, BigInteger? MaxIndex);
