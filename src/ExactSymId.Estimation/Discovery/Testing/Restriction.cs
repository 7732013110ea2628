using ExactSymId.Numbers;
using SparseVector = (int Parameter, double Weight)[];

namespace ExactSymId.Estimation;

/// <summary>The part of a <see cref="Restriction"/> in some blocks that the hypothesis ties together.</summary>
/// <param name="Directions">The hypothesis's directions in them.</param>
/// <param name="Triangle">The information about the weights of those directions.</param>
/// <param name="Solution">The weights of the nearest system.</param>
internal sealed record RestrictedPart(SparseVector[] Directions, Triangle Triangle, double[] Solution)
{
    public required int Constraints { get; init; }

    public required double Misfit { get; init; }

    /// <summary>The degrees of freedom behind the noise level of each block.</summary>
    public required double[] NoiseFreedom { get; init; }

    /// <summary>For each parameter that the hypothesis binds, by how many standard errors the data would move it if it alone were freed.</summary>
    public required Func<IEnumerable<double>> SingleDeviations { get; init; }
}

/// <summary>The system of a hypothesis that is nearest to the estimate of a <see cref="ReferenceFit"/>, and the tests of that distance.</summary>
internal sealed class Restriction(ReferenceFit reference, Hypothesis hypothesis, RestrictedPart[] parts, int weakDirections)
{
    // The shares of the chance of a false rejection that go to the three kinds of test.
    private const double ShareOfWhole = 0.8, ShareOfSingles = 0.1, ShareOfWider = 0.1;

    /// <summary>The squared distance, in standard errors.</summary>
    public double Misfit { get; } = parts.Sum(part => part.Misfit);

    /// <summary>The number of independent conditions of the hypothesis that the data test. It is the misfit to expect.</summary>
    public int Constraints { get; } = parts.Sum(part => part.Constraints);

    /// <summary>The number of directions that the data leave free under the hypothesis.</summary>
    public int FreeCount => hypothesis.Directions.Count + weakDirections - parts.Sum(part => part.Triangle.Rank);

    /// <summary>Akaike's criterion: the misfit, less 2 for each parameter that is saved. The hypothesis with less is expected to predict better.</summary>
    public double Criterion => Misfit - (2 * Constraints);

    private ILookup<int, (int Part, int Direction, double Weight)> DirectionsOfParameter => field ??= (
        from part in parts.Index()
        from direction in part.Item.Directions.Index()
        from entry in direction.Item
        select (entry.Parameter, Place: (part.Index, direction.Index, entry.Weight))).ToLookup(entry => entry.Parameter, entry => entry.Place);

    /// <summary>The parameters of the nearest system.</summary>
    public double[] Nearest() =>
        Hypothesis.Combine(parts.SelectMany(part => part.Directions.Zip(part.Solution)).Append((hypothesis.Offset, 1)), reference.Parameters.Length);

    /// <summary>
    /// The error of a combination of those parameters, in each part that it depends on, as weights on independent standard normal
    /// numbers. It means nothing if the combination is free.
    /// </summary>
    public (int Part, double[] Loadings)[] ErrorOf(IEnumerable<(int Parameter, double Weight)> combination)
    {
        Dictionary<int, double[]> loadingsOf = [];
        foreach ((int parameter, double weight) in combination)
        {
            foreach ((int part, int direction, double share) in DirectionsOfParameter[parameter])
            {
                double[] loadings = loadingsOf.GetValueOrDefault(part) ?? (loadingsOf[part] = new double[parts[part].Directions.Length]);
                loadings[direction] += weight * share;
            }
        }

        foreach ((int part, double[] loadings) in loadingsOf)
        {
            parts[part].Triangle.Whiten(loadings);
        }

        return [.. loadingsOf.Select(entry => (entry.Key, entry.Value))];
    }

    /// <summary>The same hypothesis, imposed on the weak directions too. That gives a sharper estimate, but no valid test.</summary>
    public Restriction InAllDirections() => weakDirections == 0 ? this : reference.Restrict(hypothesis, sparesWeakDirections: false);

    /// <summary>A random error such as those parameters have.</summary>
    public double[] DrawError(RandomSource random)
    {
        double[] ErrorOfWeights(RestrictedPart part) => part.Triangle.BackSubstitute(Array.ConvertAll(part.Solution, _ => random.NextNormal()));
        return Hypothesis.Combine(parts.SelectMany(part => part.Directions.Zip(ErrorOfWeights(part))), reference.Parameters.Length);
    }

    /// <summary>
    /// The p-value of the hypothesis. A test of many constraints at once is slow to see that a few are broken, so sharper tests join
    /// it: of each parameter alone, and against some hypotheses that are only a little wider. Šidák's inequality combines them.
    /// </summary>
    /// <param name="wider">Gives those wider hypotheses.</param>
    /// <param name="level">Once the p-value is below this, no further test is made. The result is then an upper bound.</param>
    public double PValue(Func<IReadOnlyList<Restriction>> wider, double level)
    {
        double pValue = LeastOf([PValueOfWhole()], ShareOfWhole);
        if (pValue >= level && Constraints > 0)
        {
            pValue = Math.Min(pValue, LeastOf([.. wider().Where(other => other.Constraints > 0).Select(PValueWithin)], ShareOfWider));
        }

        if (pValue >= level)
        {
            IEnumerable<double> deviations = parts.SelectMany(part => part.SingleDeviations());
            pValue = Math.Min(pValue, LeastOf([.. deviations.Select(deviation => Chance.OfDeviation(deviation, reference.Freedom))], ShareOfSingles));
        }

        return pValue;
    }

    /// <summary>
    /// The test of all constraints at once. Each block has its own estimated noise level, so the misfit is a sum of F variables.
    /// It is read as the one F variable with about the same mean and variance.
    /// </summary>
    public double PValueOfWhole()
    {
        if (Constraints == 0)
        {
            return 1;
        }

        // An estimate with ν degrees of freedom raises the mean by ν/(ν − 2), and adds about 2·mean²/(ν − 4) to the variance.
        static double Inflation(double freedom) => freedom / (freedom - 2);
        double mean = parts.Sum(part => part.Constraints * part.NoiseFreedom.Average(Inflation));
        double addedVariance = parts.Sum(part => Math.Pow(part.Constraints, 2) / part.NoiseFreedom.Sum(freedom => freedom - 4));
        double jointFreedom = 4 + (Math.Pow(Constraints, 2) / addedVariance);
        return Chance.OfRatio(Misfit / mean * Inflation(jointFreedom), Constraints, jointFreedom);
    }

    /// <summary>The p-value of the constraints that this hypothesis adds to a wider one.</summary>
    public double PValueWithin(Restriction wider)
    {
        int added = Constraints - wider.Constraints;
        return Chance.OfRatio((Misfit - wider.Misfit) / added, added, reference.Freedom);
    }

    /// <summary>The least of some p-values, raised to allow for their number and for their share of the chance.</summary>
    private static double LeastOf(double[] pValues, double share)
    {
        if (pValues.Length == 0)
        {
            return 1;
        }

        // A tiny p-value would be lost in 1 − p, so it takes the first term of the series.
        (double least, double tests) = (pValues.Min(), pValues.Length / share);
        return least * tests < 1e-6 ? least * tests : 1 - Math.Pow(1 - least, tests);
    }
}
