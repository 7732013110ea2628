using ExactSymId.Numbers;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ExactSymId.Estimation;

/// <summary>The tails of the distributions that the tests use, computed so that a tiny probability keeps its digits.</summary>
internal static class Chance
{
    /// <summary>Past this many degrees of freedom a variance is as good as known.</summary>
    private const double MostFreedom = 1e6;

    /// <summary>The chance that a χ² variable is at least so large.</summary>
    public static double OfChiSquared(double value, double freedom) =>
        value > 0 && freedom > 0 ? SpecialFunctions.GammaUpperRegularized(freedom / 2, value / 2) : 1;

    /// <summary>The chance that Fisher's F, a ratio of two independent estimates of one variance, is at least so large.</summary>
    public static double OfRatio(double ratio, double upperFreedom, double lowerFreedom)
    {
        if (!(ratio > 0 && upperFreedom > 0 && lowerFreedom > 0))
        {
            return 1;
        }

        lowerFreedom = Math.Min(lowerFreedom, MostFreedom);
        return SpecialFunctions.BetaRegularized(lowerFreedom / 2, upperFreedom / 2, lowerFreedom / (lowerFreedom + (upperFreedom * ratio)));
    }

    /// <summary>The chance that Student's t is at least so far from zero.</summary>
    public static double OfDeviation(double deviation, double freedom) => OfRatio(deviation * deviation, 1, freedom);

    /// <summary>The distance from zero that Student's t passes with a given chance.</summary>
    public static double DeviationWith(double chance, double freedom)
    {
        // The tail falls as the deviation grows, so bisect its logarithm.
        (double low, double high) = (1e-3, 1e30);
        while (high > low * (1 + 1e-9))
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = OfDeviation(middle, freedom) > chance ? (middle, high) : (low, middle);
        }

        return high;
    }

    /// <summary>A standard normal number.</summary>
    public static double NextNormal(this RandomSource random) => Normal.InvCDF(0, 1, Math.Max(random.NextDouble(), 1e-17));
}
