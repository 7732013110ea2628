using System.Runtime.CompilerServices;
using ExactSymId.Features;
using ExactSymId.Systems;
using MathNet.Numerics.Statistics;

namespace ExactSymId.Estimation;

/// <summary>
/// Tests whether residuals, or their sizes, depend on the state. Each coordinate's are fitted by some <i>probes</i>, which are low
/// powers of the variables of the step that led to them. Independent noise lets k probes explain a χ² with at most k degrees of freedom.
/// </summary>
/// <param name="fit">The fit.</param>
/// <param name="residuals">Its residuals in units of the noise, with 0 where there is none.</param>
internal sealed class StateDependence(LikelihoodFit fit, double[] residuals)
{
    private const int MostVariables = 12;
    private const int MostProbes = 60;
    private const int StepsForProbe = 5;

    /// <summary>Sizes are tested only with so many steps for each parameter. With fewer, the fit itself makes some residuals smaller.</summary>
    private const int StepsForParameter = 10;

    /// <summary>Normal residuals have a mean size of 0.8. Much smaller ones are only the rounding of exact data.</summary>
    private const double LeastMeanSize = 0.2;

    /// <summary>A variable counts as at most so many standard deviations from its mean, so that no one row decides.</summary>
    private const double FarthestValue = 3;

    private readonly Observations data = fit.Data with { States = fit.IsExtrapolated ? Earlier(fit.Data) : fit.States };
    private readonly int[] steps = [.. fit.Data.Steps];

    /// <summary>For each coordinate, the chances that noise would let the probes explain as much of its residuals, and of their sizes.</summary>
    public (double Mean, double Size)[] Test(FittedBlock[] blockOf)
    {
        ILookup<int, int> termsOf = fit.Basis.Maps.Append(fit.Basis.Offset).SelectMany(map => map.Entries).ToLookup(entry => entry.Output, entry => entry.Term);
        var chances = new (double, double)[data.Dimension];
        Work.For(data.Dimension, i => chances[i] = steps.Length < StepsForProbe ? (1, 1) : Test(i, VariablesFor(i, termsOf[i]), blockOf[i]));
        return chances;
    }

    /// <summary>The residual of a noisy step shares its noise with the step's own rows. So each row is replaced by the last one before its history.</summary>
    private static double[] Earlier(Observations data)
    {
        int shift = Math.Min(data.States.Length, data.Layout.FirstInput);
        return [.. data.States[^shift..], .. data.States[..^shift]];
    }

    /// <summary>Products of the variables, by their places in a list whose first is the coordinate's own. The likeliest omissions come first.</summary>
    private static IEnumerable<Monomial> Probes(int variables)
    {
        IEnumerable<int> all = Enumerable.Range(0, variables);
        IEnumerable<Monomial> probes =
        [
            default, new(0), new(0, 0), new(0, 0, 0),
            .. all.Select(a => new Monomial(a)),
            .. all.Select(a => new Monomial(a, a)),
            new(0, 0, 0, 0), new(0, 0, 0, 0, 0),
            .. from a in all from b in all select new Monomial(a, b),
            .. from a in all from b in all from c in all select new Monomial(a, b, c),
        ];
        return probes.Distinct();
    }

    /// <summary>The coordinate itself, then the variables in its equation, and in a small system all the others.</summary>
    private int[] VariablesFor(int coordinate, IEnumerable<int> terms)
    {
        SystemLayout layout = fit.Basis.Class.Layout;
        IEnumerable<int> inEquation = layout.Functions.NeededBy(terms.Distinct().SelectMany(term => fit.Basis.Terms[term].DistinctVariables()));
        IEnumerable<int> others = Enumerable.Range(0, layout.FirstFunction <= MostVariables ? layout.FirstFunction : 0);
        return [.. inEquation.Prepend(coordinate).Concat(others).Where(variable => variable < layout.FirstFunction).Distinct().Take(MostVariables)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Mean, double Size) Test(int coordinate, int[] variables, FittedBlock block)
    {
        Monomial[] probes = [.. Probes(variables.Length).Take(Math.Min(MostProbes, steps.Length / StepsForProbe))];
        double[][] values = Array.ConvertAll(variables, Standardised);
        double[] own = Array.ConvertAll(steps, step => residuals[((data.Outcomes is null ? step + 1 : step) * data.Dimension) + coordinate]);
        (double meanSize, double varianceOfSize) = own.Select(Math.Abs).MeanVariance();
        var reduction = new RunningQr(probes.Length, rightSides: 2);
        for (int t = 0; t < steps.Length; t++)
        {
            Span<double> row = reduction.NextRow();
            for (int k = 0; k < probes.Length; k++)
            {
                row[k] = 1;
                foreach (int place in probes[k].Variables)
                {
                    row[k] *= values[place][t];
                }
            }

            row[probes.Length] = own[t];
            row[probes.Length + 1] = Math.Abs(own[t]) - meanSize;
        }

        Triangle triangle = reduction.Finish();
        double ofMean = Chance.OfRatio(triangle.Gain(0) / triangle.Rank, triangle.Rank, block.Noise.Freedom);

        // In a window, the size of a residual depends on how much of it the start absorbs. Sizes are skewed, so their variance gets a margin.
        bool testsSize = fit.TakesRowsAsExact && meanSize > LeastMeanSize && steps.Length * block.Copy.Coordinates.Length >= StepsForParameter * block.Triangle.Rank;
        double ofSize = Chance.OfRatio(triangle.Gain(1) / triangle.Rank / (1.2 * varianceOfSize), triangle.Rank, steps.Length - triangle.Rank);
        return (ofMean, testsSize ? ofSize : 1);
    }

    private double[] Standardised(int variable)
    {
        double[] values = Array.ConvertAll(steps, step => data.Variable(step, variable));
        (double mean, double deviation) = values.MeanStandardDeviation();
        return Array.ConvertAll(values, value => deviation > 0 ? Math.Clamp((value - mean) / deviation, -FarthestValue, FarthestValue) : 0);
    }
}
