namespace ExactSymId.Estimation;

/// <summary>The standard deviations of the noise in some coordinates that are fitted together.</summary>
/// <param name="Levels">One for each coordinate.</param>
/// <param name="Freedom">The degrees of freedom behind them, for Student's t.</param>
/// <param name="Inflation">The factor by which the variance of an estimate grows because its weights were estimated too.</param>
/// <param name="ArePooled">Whether several coordinates were given one level, because each has too few residuals for its own.</param>
internal sealed record NoiseLevels(double[] Levels, double Freedom, double Inflation, bool ArePooled)
{
    /// <summary>With so many degrees of freedom, each coordinate always gets its own level.</summary>
    private const double AmpleFreedom = 20;

    /// <summary>With fewer than so many, it never does: a level near zero by chance would give its coordinate all the weight.</summary>
    private const double LeastFreedom = 2;

    /// <summary>In between, the levels are separate if equal ones would differ as much with less than this chance.</summary>
    private const double ChanceOfSeparating = 0.01;

    /// <summary>No level is taken to be below this share of the largest, each relative to the spread of its coordinate.</summary>
    private const double LeastRatio = 1e-5;

    /// <summary>Estimates the levels from residuals.</summary>
    /// <param name="squares">For each coordinate, the sum of its squared residuals.</param>
    /// <param name="freedom">Their number, less the share of the fitted unknowns that falls on them.</param>
    /// <param name="spreads">The size of each coordinate's values.</param>
    /// <param name="floors">The error of the arithmetic in each coordinate, below which no level can be seen.</param>
    public static NoiseLevels From(double[] squares, double[] freedom, double[] spreads, double[] floors)
    {
        int count = squares.Length;
        double pooled = squares.Sum() / freedom.Sum();
        double least = freedom.Min();
        bool areSeparate = count == 1 || least >= AmpleFreedom || (least >= LeastFreedom && ChanceIfEqual(squares, freedom) < ChanceOfSeparating);
        double[] levels = [.. squares.Select((sum, i) => Math.Sqrt(areSeparate ? sum / freedom[i] : pooled))];
        double largest = levels.Zip(spreads, (level, spread) => level / spread).Max();
        for (int i = 0; i < count; i++)
        {
            levels[i] = Math.Max(levels[i], Math.Max(floors[i], areSeparate ? LeastRatio * largest * spreads[i] : 0));
        }

        // To first order, a mean of k values with weights from ν degrees of freedom each has 1 + 4(1 − 1/k)/ν times its nominal variance.
        // An estimate may rest on one coordinate or on all, so its degrees of freedom lie between the least and the sum.
        return areSeparate
            ? new NoiseLevels(levels, Math.Max(least, Math.Min(freedom.Sum(), 4 * least)), 1 + (4 * (1 - (1.0 / count)) / least), ArePooled: false)
            : new NoiseLevels(levels, freedom.Sum(), 1, ArePooled: true);
    }

    /// <summary>The largest change of a level from some earlier ones, as the size of the logarithm of their ratio.</summary>
    public double ChangeFrom(double[] earlier) => Levels.Zip(earlier, (now, before) => Math.Abs(Math.Log(now / before))).Max();

    /// <summary>Bartlett's test that all the variances are equal.</summary>
    private static double ChanceIfEqual(double[] squares, double[] freedom)
    {
        double total = freedom.Sum();
        double pooled = Math.Max(squares.Sum() / total, 1e-280);
        double statistic = squares.Select((sum, i) => -freedom[i] * Math.Log(Math.Max(sum / freedom[i] / pooled, 1e-30))).Sum();
        double correction = 1 + ((freedom.Sum(each => 1 / each) - (1 / total)) / (3 * (squares.Length - 1)));
        return Chance.OfChiSquared(statistic / correction, squares.Length - 1);
    }
}
