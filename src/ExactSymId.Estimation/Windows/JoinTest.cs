using MathNet.Numerics.Distributions;

namespace ExactSymId.Estimation;

/// <summary>
/// Whether windows that were joined in pairs still fit. Joining gives up one start. Under the right model, that adds to the misfit
/// a χ² with a degree of freedom for each number in the start.
/// </summary>
/// <param name="Ratio">What it added for each such number, relative to the misfit of each number before.</param>
/// <param name="PValue">The chance of so large a ratio under the right model.</param>
/// <param name="IsWidespread">Whether clearly more than half of the joins added too much. If only a few did, they may be local minima.</param>
internal sealed record JoinTest(double Ratio, double PValue, bool IsWidespread)
{
    /// <summary>In long data a ratio just above 1 is unlikely by chance, but is within what the approximations leave.</summary>
    private const double MostRatio = 1.1;

    private const double ChanceOfSoMany = 0.05;

    public bool Fails => PValue < ResidualChecks.ChanceOfFalseAlarm && Ratio > MostRatio;

    /// <summary>Compares two fits with the same noise levels.</summary>
    public static JoinTest Of(WindowFit shorter, WindowFit joined)
    {
        double variance = Math.Max(1, shorter.Misfit / shorter.DegreesOfFreedom);
        long givenUp = joined.DegreesOfFreedom - shorter.DegreesOfFreedom;
        double ratio = (joined.Misfit - shorter.Misfit) / givenUp / variance;

        // The median of χ², by the formula of Wilson and Hilferty.
        int startSize = joined.Problem.Data.Layout.FirstInput;
        double median = variance * startSize * Math.Pow(1 - (2.0 / (9 * startSize)), 3);
        double[] added = [.. AddedMisfits(shorter, joined)];
        double chanceOfSoMany = Binomial.CDF(0.5, added.Length, added.Count(each => !(each > median)));
        return new JoinTest(ratio, Chance.OfRatio(ratio, givenUp, shorter.DegreesOfFreedom), chanceOfSoMany < ChanceOfSoMany);
    }

    private static IEnumerable<double> AddedMisfits(WindowFit shorter, WindowFit joined)
    {
        int first = 0;
        foreach ((Stretch window, double misfit) in joined.Problem.Windows.Zip(joined.Found.Misfits))
        {
            bool isPair = window != shorter.Problem.Windows[first];
            if (isPair)
            {
                yield return misfit - shorter.Found.Misfits[first] - shorter.Found.Misfits[first + 1];
            }

            first += isPair ? 2 : 1;
        }
    }
}
