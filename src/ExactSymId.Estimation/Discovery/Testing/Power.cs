namespace ExactSymId.Estimation;

/// <summary>How large a break of a symmetry could have passed its test.</summary>
internal static class Power
{
    /// <summary>A test has too little power if a break that moves the fitted values by this share of their spread could pass.</summary>
    public const double MostHiddenBreak = 0.25;

    /// <summary>So it has if an estimated generator is off by this share of its size.</summary>
    public const double MostGeneratorError = 0.15;

    /// <summary>A normal variable stays below this nine times in ten.</summary>
    private const double NineInTen = 1.28;

    /// <summary>
    /// The break that the test of all constraints would reject nine times in ten, whatever its direction. Its size is the change
    /// that it makes in the fitted values, as a share of their spread, in the root mean square over rows and coordinates.
    /// </summary>
    public static double HiddenBreak(ReferenceFit reference, int constraints, double level)
    {
        // A break of λ squared standard errors adds λ to the misfit's mean, and 4λ to its variance of 2q. The root is about normal.
        LikelihoodFit fit = reference.Fit;
        double deviation = Chance.DeviationWith(Math.Min(0.5, 2 * level), fit.DegreesOfFreedom) + NineInTen;
        double variance = 2.0 * constraints * (1 + ((double)constraints / fit.DegreesOfFreedom));
        double squaredErrors = (deviation * Math.Sqrt(variance)) + (deviation * deviation);

        Observations data = fit.Data;
        double noiseToSignal = Enumerable.Range(0, data.Dimension).Average(i => Math.Pow(fit.Noise[i], 2) / VarianceOfOutcomes(data, i));
        return Math.Sqrt(squaredErrors * noiseToSignal / fit.Equations);
    }

    private static double VarianceOfOutcomes(Observations data, int coordinate)
    {
        double mean = data.Steps.Average(row => data.Outcome(row, coordinate));
        return Math.Max(data.Steps.Average(row => Math.Pow(data.Outcome(row, coordinate) - mean, 2)), double.Epsilon);
    }
}
