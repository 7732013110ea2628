using ExactSymId.Identification.Rounded;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>The coefficients of one system, numbered by pairs (term, equation) as in <see cref="CoefficientPairs"/>.</summary>
/// <param name="Values">The coefficients.</param>
/// <param name="Bounds">For an estimate, how far those of any system that fits may lie from them. Null when they are exact.</param>
internal sealed record Coefficients(Cyclotomic[] Values, double[]? Bounds)
{
    /// <summary>A relative difference that is much less than the roundoff of a double, which every user of the bounds allows for.</summary>
    private const double Negligible = 1e-18;

    /// <summary>Whether another system lies within the bounds.</summary>
    public bool BoundsHold(Coefficients other) => Enumerable.Range(0, Values.Length).All(pair =>
        Values[pair] == other.Values[pair]
        || Size(Values[pair] - other.Values[pair]) <= Bounds![pair] + (Negligible * Size(Values[pair])));

    private static double Size(Cyclotomic value) => BoundedNumber.Size(value).ToDouble();
}
