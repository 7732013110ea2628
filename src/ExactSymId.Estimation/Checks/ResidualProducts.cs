namespace ExactSymId.Estimation;

/// <summary>One coordinate, and another one some rows later.</summary>
internal readonly record struct CoordinatePair(int First, int Second, int Lag);

/// <summary>
/// Tests whether residuals depend on each other, by the sums of their products. Independent noise gives such a sum the mean 0,
/// but fitting does not leave it so. What the starts of windows take from it is computed, and what the parameters take is bounded.
/// </summary>
/// <param name="fit">The fit.</param>
/// <param name="residuals">Its residuals in units of the noise, with 0 where there is none.</param>
/// <param name="blockOf">The block of each coordinate.</param>
internal sealed class ResidualProducts(LikelihoodFit fit, double[] residuals, FittedBlock[] blockOf)
{
    private const int LongestLag = 2;

    /// <summary>A coordinate is paired with at most so many of the next ones in its block, so that the pairs do not grow as a square.</summary>
    private const int MostPartners = 20;

    /// <summary>The pairs to test. Noise that two blocks share does no harm to either's errors.</summary>
    /// <remarks>The residuals of an extrapolated fit share their noise, unless their steps have no row in common.</remarks>
    public static (CoordinatePair[] InTime, CoordinatePair[] Across) PairsOf(LikelihoodFit fit) =>
    (
        [
            .. from coordinate in Enumerable.Range(0, fit.Data.Dimension)
               from lag in fit.IsExtrapolated ? [fit.Data.Layout.Delays + 2] : Enumerable.Range(1, LongestLag)
               select new CoordinatePair(coordinate, coordinate, lag),
        ],
        [
            .. from block in fit.IsExtrapolated ? [] : fit.Blocks
               from first in block.Copy.Coordinates.Index()
               from second in block.Copy.Coordinates.Skip(first.Index + 1).Take(MostPartners)
               select new CoordinatePair(first.Item, second, Lag: 0),
        ]);

    /// <summary>The chance of each pair's sum under independent noise, and then that of all the pairs together.</summary>
    public double[] Test(CoordinatePair[] pairs)
    {
        double[] means = fit.Windows is { } windows ? MeansInWindows(windows, pairs) : new double[pairs.Length];
        (double Excess, double Slack, double Variance)[] sums = [.. pairs.Select((pair, k) => Measure(pair, means[k]))];
        (double, double, double) together = (sums.Sum(sum => sum.Excess), sums.Sum(sum => sum.Slack), sums.Sum(sum => sum.Variance));
        return [.. sums.Append(together).Select(ChanceOf)];
    }

    private static double ChanceOf((double Excess, double Slack, double Variance) sum) =>
        Chance.OfDeviation(Math.Max(0, Math.Abs(sum.Excess) - sum.Slack) / Math.Sqrt(sum.Variance), sum.Variance);

    private (double Excess, double Slack, double Variance) Measure(CoordinatePair pair, double mean)
    {
        int dimension = fit.Data.Dimension;
        (double products, double firstSquares, double secondSquares) = (0, 0, 0);
        foreach (Stretch run in fit.Data.Runs)
        {
            for (int row = run.First; row + pair.Lag < run.End; row++)
            {
                double first = residuals[(row * dimension) + pair.First];
                double second = residuals[((row + pair.Lag) * dimension) + pair.Second];
                products += first * second;
                firstSquares += first * first;
                secondSquares += second * second;
            }
        }

        FittedBlock block = blockOf[pair.First];
        double parametersOfCoordinate = (double)block.Triangle.Rank / block.Copy.Coordinates.Length;
        return (products - mean, parametersOfCoordinate, Math.Sqrt(firstSquares * secondSquares));
    }

    /// <summary>The residuals of a window have the covariance I − Q·Qᵀ, for the basis Q of its tangent plane.</summary>
    private static double[] MeansInWindows(WindowFit fit, CoordinatePair[] pairs)
    {
        (WindowProblem problem, TrueStates found) = (fit.Problem, fit.Found);
        int dimension = problem.Data.Dimension;
        double[][] parts = problem.InParts(found.System, (path, windows) =>
        {
            double[] means = new double[pairs.Length];
            foreach (Stretch window in windows.Where(w => !found.IsLost(w)).Select(w => problem.Windows[w]))
            {
                path.FollowWithTangents(window, problem.StartOf(window, found));
                path.FindTangentPlane();
                for (int a = 0; a < path.StartSize; a++)
                {
                    Span<double> tangent = path.Tangent(a);
                    for (int k = 0; k < pairs.Length; k++)
                    {
                        (int first, int second, int lag) = pairs[k];
                        for (int row = 0; row + lag < window.Rows; row++)
                        {
                            means[k] -= tangent[(row * dimension) + first] * tangent[((row + lag) * dimension) + second];
                        }
                    }
                }
            }

            return means;
        });
        return [.. pairs.Select((_, k) => parts.Sum(means => means[k]))];
    }
}
