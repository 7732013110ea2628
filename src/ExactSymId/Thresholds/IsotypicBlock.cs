namespace ExactSymId.Thresholds;

/// <summary>The generic rank h_π(T) of one block after some steps. It is always a proved lower bound.</summary>
/// <param name="Value">The rank.</param>
/// <param name="Standing">How sure it is that the generic rank is no larger.</param>
public readonly record struct ExcitationRank(int Value, Standing Standing);

/// <summary>A complex irreducible representation π that occurs in the state, and its block of the design matrix. Its dimension and multiplicities are proved.</summary>
public sealed partial class IsotypicBlock
{
    internal IsotypicBlock(int dimension, int stateMultiplicity, int featureMultiplicity, IReadOnlyList<ExcitationRank> ranks, bool isBottleneck)
    {
        Dimension = dimension;
        StateMultiplicity = stateMultiplicity;
        FeatureMultiplicity = featureMultiplicity;
        Ranks = ranks;
        IsBottleneck = isBottleneck;
    }

    /// <summary>The dimension d_π of the irreducible. One step adds so many rows to its block.</summary>
    public int Dimension { get; }

    /// <summary>How often it occurs in the state: n_π.</summary>
    public int StateMultiplicity { get; }

    /// <summary>How often it occurs in the features: m_π. The block is determined once it has this rank.</summary>
    public int FeatureMultiplicity { get; }

    /// <summary>
    /// h_π(1), h_π(2), … up to where it first takes its last value; empty when m_π is 0.
    /// When that value is below m_π, its standing also covers the claim that it is the last.
    /// </summary>
    public IReadOnlyList<ExcitationRank> Ranks { get; }

    /// <summary>Whether no block takes longer to reach its full rank.</summary>
    public bool IsBottleneck { get; }
}
