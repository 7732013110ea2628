using ExactSymId.Discovery;

namespace ExactSymId.Estimation;

/// <summary>What one way of choosing a group has found. An <see cref="EstimatedDiscovery"/> draws the conclusions.</summary>
/// <param name="Reference">The fit against which groups were tested; null if the rows were too few for any.</param>
/// <param name="Level">The p-value below which they were rejected.</param>
/// <param name="Tests">How many were tested.</param>
internal sealed record Finding(ReferenceFit? Reference, double Level, int Tests)
{
    /// <summary>The fit on which the reference rests, whose residuals show whether the tests can be trusted.</summary>
    public LikelihoodFit? Checked { get; init; }

    /// <summary>The verdict on each candidate; empty for a search.</summary>
    public IReadOnlyList<TestedGroup> Candidates { get; init; } = [];

    /// <summary>The groups that were not rejected and lie in no other such group. The data prefer none of them clearly.</summary>
    public IReadOnlyList<TestedGroup> Maximal { get; init; } = [];

    /// <summary>Every group that a search tested.</summary>
    public IReadOnlyList<TestedGroup> Tested { get; init; } = [];

    /// <summary>Groups that a search did not reject and that lie in none of the maximal ones, but explain the data far less well.</summary>
    public IReadOnlyList<TestedGroup> Outdone { get; init; } = [];

    /// <summary>What a search inside a Lie group found.</summary>
    public EstimatedAlgebra? Algebra { get; init; }

    /// <summary>Whether a search followed every element that the data allow.</summary>
    public bool IsExhaustive { get; init; } = true;

    /// <summary>Why the search could not be made or finished, if it could not.</summary>
    public DiscoveryOutcome? Failure { get; init; }
}
