using ExactSymId.Decomposition;
using ExactSymId.Features;
using ExactSymId.Groups;

namespace ExactSymId.Thresholds;

/// <summary>
/// The thresholds and bounds that Tahmasebi and Weber's <i>Adaptive Symmetry Discovery for Dynamical System Identification</i>
/// gives in terms of multiplicities. They come from characters, with no rank, and each refuses input outside its hypotheses.
/// </summary>
/// <remarks>
/// The state and the span of the features each split into irreducible representations π of the group. Here d_π is the
/// dimension of π, n_π is how often it occurs in the state, and m_π how often in the features.
/// </remarks>
/// <example>
/// <code>
/// Console.WriteLine(ClosedForms.LinearThreshold(FiniteGroup.Cyclic(10)));
/// </code>
/// </example>
public static class ClosedForms
{
    /// <summary>T_rep = max ⌈m_π/d_π⌉ over the irreducibles in the state, a lower bound on the threshold.</summary>
    /// <exception cref="InvalidInputException">The group does not act on the features.</exception>
    /// <exception cref="LimitExceededException">The character table is too large.</exception>
    public static BigInteger RepresentationBound(FiniteGroup group, FeatureMap features, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default) =>
        IsotypicDecomposition.Compute(group, features, progress, cancellationToken).RepresentationBound;

    /// <summary>The threshold of linear systems, max ⌈n_π/d_π⌉.</summary>
    /// <exception cref="LimitExceededException">The character table is too large.</exception>
    public static BigInteger LinearThreshold(FiniteGroup group, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        return RepresentationBound(group, FeatureMap.Linear(group.Dimension), progress, cancellationToken);
    }

    /// <summary>The threshold of affine systems: that of linear ones, with n_π + 1 in place of n_π for a trivial irreducible in the state.</summary>
    /// <exception cref="LimitExceededException">The character table is too large.</exception>
    public static BigInteger AffineThreshold(FiniteGroup group, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        return RepresentationBound(group, FeatureMap.Affine(group.Dimension), progress, cancellationToken);
    }

    /// <summary>The threshold of an abelian group with features that span the coordinates: max m_π over the irreducibles in the state.</summary>
    /// <exception cref="InvalidInputException">The group is not abelian or does not act on the features, or they do not span the coordinates.</exception>
    /// <exception cref="LimitExceededException">The character table is too large.</exception>
    public static BigInteger AbelianThreshold(FiniteGroup group, FeatureMap features, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(features);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        IReadOnlyList<GroupElement> generators = group.Generators;
        for (int i = 0; i < generators.Count; i++)
        {
            Work.Checkpoint();
            for (int j = 0; j < i; j++)
            {
                if (generators[i] * generators[j] != generators[j] * generators[i])
                {
                    throw new InvalidInputException($"The formula needs an abelian group, and generators {j + 1} and {i + 1} do not commute. Use Threshold.Compute.");
                }
            }
        }

        bool spansCoordinates = features.Join(FeatureMap.Linear(features.Dimension)).Count == features.Count;
        if (!spansCoordinates)
        {
            throw new InvalidInputException(
                "The formula needs features that span the coordinates; without them the threshold can be infinite. Join the linear features, or use Threshold.Compute.");
        }

        return LargestMultiplicity(group, features);
    }

    /// <summary>
    /// The upper bound max m_π, over the irreducibles in the state, for permutations of the coordinates and all monomials
    /// up to a degree of at least 2. The <see cref="Threshold"/> itself can be smaller.
    /// </summary>
    /// <exception cref="InvalidInputException">A generator does not permute the coordinates, or the degree is below 2.</exception>
    /// <exception cref="LimitExceededException">The character table is too large.</exception>
    public static BigInteger PermutationBound(FiniteGroup group, int degree, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        int permutations = group.Generators.TakeWhile(generator => generator.AsPermutation() is not null).Count();
        if (permutations < group.Generators.Count)
        {
            throw new InvalidInputException($"The bound needs permutations of the coordinates, and generator {permutations + 1} is not one. Use Threshold.Compute.");
        }

        if (degree < 2)
        {
            throw new InvalidInputException($"The bound needs a degree of at least 2, not {degree}. For degree 1, use AffineThreshold.");
        }

        return LargestMultiplicity(group, FeatureMap.UpToDegree(group.Dimension, degree));
    }

    /// <summary>The largest m_π over the irreducibles that occur in the state.</summary>
    private static BigInteger LargestMultiplicity(FiniteGroup group, FeatureMap features) =>
        IsotypicDecomposition.Compute(group, features).Components
            .Where(component => component.StateMultiplicity > 0)
            .Max(component => component.FeatureMultiplicity);
}
