namespace ExactSymId.Decomposition;

/// <summary>How often one complex irreducible π occurs in the state and in the features.</summary>
public sealed partial class IsotypicComponent
{
    internal IsotypicComponent(string label, BigInteger dimension, int stateMultiplicity, BigInteger[] byDegree, int inWaves = 0)
    {
        Label = label;
        Dimension = dimension;
        StateMultiplicity = stateMultiplicity;
        ByDegree = Array.AsReadOnly(byDegree);
        InWaves = inWaves;
        FeatureMultiplicity = byDegree.Aggregate((BigInteger)inWaves, BigInteger.Add);
    }

    /// <summary>The label of its row in the character table.</summary>
    public string Label { get; }

    /// <summary>d_π, the dimension of one copy of π.</summary>
    public BigInteger Dimension { get; }

    /// <summary>n_π, the number of copies of π in the state.</summary>
    public int StateMultiplicity { get; }

    /// <summary>m_π, the number of copies of π in the space of feature vectors.</summary>
    public BigInteger FeatureMultiplicity { get; }

    /// <summary>The share of m_π in each of <see cref="IsotypicDecomposition.Degrees"/>.</summary>
    public IReadOnlyList<BigInteger> ByDegree { get; }

    /// <summary>The share of m_π in the Fourier features of nonzero frequency.</summary>
    public int InWaves { get; }

    /// <summary>
    /// ⌈m_π/d_π⌉, the fewest steps that can determine π's block of W: a row of the block has m_π unknowns, and a step gives it
    /// d_π equations. It is 0 when π is not in the state.
    /// </summary>
    public BigInteger StepsAtLeast => StateMultiplicity == 0 ? 0 : (FeatureMultiplicity + Dimension - 1) / Dimension;
}
