namespace ExactSymId.Estimation;

/// <summary>What a warning is about.</summary>
public enum WarningKind
{
    /// <summary>The search did not reach a maximum of the likelihood.</summary>
    NotConverged,

    /// <summary>The residuals depend on the state, so the class lacks a term or has a symmetry that the system does not.</summary>
    DependsOnState,

    /// <summary>The residuals of successive rows depend on each other.</summary>
    DependsOnPast,

    /// <summary>The residuals of different coordinates depend on each other.</summary>
    DependsOnOthers,

    /// <summary>The size of the residuals depends on the state.</summary>
    UnevenNoise,

    /// <summary>One residual is far larger than the noise.</summary>
    Outlier,

    /// <summary>Under measurement noise, the system follows the data over short stretches better than over long ones.</summary>
    Drift,

    /// <summary>The noise is so large, and the data so long, that a bias matters beside the scatter.</summary>
    Bias,

    /// <summary>A sparse system was chosen among others that fit as well.</summary>
    AmbiguousTerms,
}

/// <summary>A sign that an assumption of an estimate does not hold, so that its standard errors may be too small.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Message">What was seen, and what to try.</param>
/// <param name="PValue">For a test, the chance of such a sign if the assumptions hold, allowing for all the places that were searched.</param>
public sealed record EstimateWarning(WarningKind Kind, string Message, double? PValue = null)
{
    /// <summary>The message.</summary>
    public override string ToString() => Message;
}
