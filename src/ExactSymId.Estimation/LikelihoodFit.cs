using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>Parameters whose estimates are independent of all others.</summary>
/// <param name="Copy">The parameters, and the coordinates whose equations hold them.</param>
/// <param name="Triangle">R, such that their information matrix is RᵀR / scale².</param>
/// <param name="Scale">That scale. It is NaN if the rows were too few to show the noise.</param>
/// <param name="Noise">The noise of those coordinates.</param>
internal sealed record FittedBlock(BlockCopy Copy, Triangle Triangle, double Scale, NoiseLevels Noise)
{
    /// <summary>What takes the place of the information in an <see cref="ExtrapolatedFit"/>; otherwise null.</summary>
    public Sandwich? Sandwich { get; init; }

    public bool HasTooFewRows => double.IsNaN(Scale);
}

/// <summary>The most likely system of a class, as an <see cref="Estimator"/> finds it.</summary>
internal sealed class LikelihoodFit
{
    public required Observations Data { get; init; }

    public required EquivariantBasis Basis { get; init; }

    /// <summary>The weight of each basis map. One that the data leave free is 0.</summary>
    public required double[] Parameters { get; init; }

    /// <summary>The information that the data hold about the parameters. Under measurement noise there is one block.</summary>
    public required IReadOnlyList<FittedBlock> Blocks { get; init; }

    /// <summary>The standard deviation of the noise in each coordinate; NaN where the rows were too few to show it.</summary>
    public required double[] Noise { get; init; }

    /// <summary>The sum of the squared residuals, each divided by its noise level: χ².</summary>
    public required double Misfit { get; init; }

    /// <summary>The numbers that were fitted, less the true states that were estimated.</summary>
    public required long Equations { get; init; }

    /// <summary>The true state of each row: as it was observed, or under measurement noise as it is estimated.</summary>
    public required double[] States { get; init; }

    /// <summary>What was observed less what was fitted, for each coordinate of each row; NaN where nothing was fitted.</summary>
    public required double[] Residuals { get; init; }

    /// <summary>Whether the search reached a maximum of the likelihood. Least squares always does.</summary>
    public bool HasConverged { get; init; } = true;

    /// <summary>The rest of a fit in windows; otherwise null.</summary>
    public WindowFit? Windows { get; init; }

    /// <summary>For an <see cref="ExtrapolatedFit"/>, the residuals less their means, in units of their own standard deviations; otherwise null.</summary>
    public double[]? StandardisedSteps { get; init; }

    /// <summary>Whether this is an <see cref="ExtrapolatedFit"/>, which has no misfit and no likelihood.</summary>
    public bool IsExtrapolated => StandardisedSteps is not null;

    /// <summary>Whether this is plain least squares.</summary>
    public bool TakesRowsAsExact => Windows is null && !IsExtrapolated;

    /// <summary>The number of independent combinations of the parameters that were fitted.</summary>
    public int Rank => Blocks.Sum(block => block.Triangle.Rank);

    /// <summary>The value that <see cref="Misfit"/> is expected to have if the class holds the true system.</summary>
    public long DegreesOfFreedom => Equations - Rank;

    /// <summary>Whether some equation had no residual to spare, so that its noise is unknown, and no test is possible.</summary>
    public bool HasTooFewRows => Blocks.Any(block => block.HasTooFewRows);

    /// <summary>
    /// The logarithm of the likelihood, at the noise levels <see cref="Noise"/>. Compare it only between fits that
    /// <see cref="Estimator.FitLike(EquivariantBasis, LikelihoodFit, LikelihoodFit)"/> made alike.
    /// </summary>
    public double LogLikelihood => (-Misfit / 2) - (Equations * Noise.Average(level => Math.Log(Math.Sqrt(Math.Tau) * level)));

    /// <summary>The covariance of the parameters, and what the data leave free. It costs a few more iterations, on first use.</summary>
    public ParameterErrors Errors => field ??= new ParameterErrors(this);

    /// <summary>
    /// The p-value of the hypothesis that the true system lies in this fit's class, against a class that contains it.
    /// It is the likelihood-ratio test in the form of Fisher's F, which allows for the noise being estimated.
    /// </summary>
    /// <param name="wider">The fit of the wider class. One of the two is the other's reference, or they have the same.</param>
    public double PValueWithin(LikelihoodFit wider)
    {
        if (!ReferenceEquals(Noise, wider.Noise))
        {
            throw new ArgumentException("Only fits with the same reference can be compared.", nameof(wider));
        }

        int constraints = wider.Rank - Rank;
        double ratio = (Misfit - wider.Misfit) / constraints / (wider.Misfit / wider.DegreesOfFreedom);
        return Chance.OfRatio(ratio, constraints, wider.DegreesOfFreedom);
    }
}
