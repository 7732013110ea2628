using ExactSymId.Equivariance;

namespace ExactSymId.Estimation;

/// <summary>
/// Estimates a system under measurement noise when it is too large for windows, block by block, in time that grows with its terms.
/// <para>
/// Least squares is biased because noise adds to the sums in its normal equations. What it adds is a smooth function of its
/// variance, and for quadratic terms exactly a parabola. Adding more noise to the data shows the sums at two and three times the
/// true variance. The parabola through those and the plain sums is followed back to no noise, and the equations are solved there.
/// Each added noise is used with both signs, so that its random effect cancels.
/// The result is less precise than that of windows, and has no likelihood by which to compare classes.
/// </para>
/// </summary>
internal static class ExtrapolatedFit
{
    private const int MostDefectRounds = 12;

    /// <summary>Multiples of the added noise, with their weights in the parabola's value at no noise. The plain data come first.</summary>
    private static readonly (double Factor, double Weight)[] Parabola = [(0, 3), (1, -1.5), (-1, -1.5), (Math.Sqrt(2), 0.5), (-Math.Sqrt(2), 0.5)];

    /// <summary>Whether windows, whose time grows as the cube of the dimension, would be too slow.</summary>
    public static bool Suits(EquivariantBasis basis) => basis.Class.Layout.FirstInput > Limits.SmallStart || basis.Count > Limits.SmallParameters;

    public static LikelihoodFit Fit(Observations data, EquivariantBasis basis)
    {
        (LikelihoodFit plain, bool hasConverged) = data.IsSampledFlow ? FitWithDefects(data, basis) : (Regression.Fit(data, basis), true);
        if (plain.Blocks.All(block => block.HasTooFewRows))
        {
            return plain;
        }

        // The first levels come from a biased system, so all is done twice.
        var noise = new NoiseInSteps(data, basis);
        Extrapolation first = Extrapolate(plain, noise.Levels(plain.Parameters, plain));
        double[] levels = noise.Levels(first.Parameters, plain);
        Extrapolation final = Extrapolate(plain, levels);

        double[] residuals = [.. Enumerable.Repeat(double.NaN, data.States.Length)];
        double[] deviations = new double[residuals.Length];
        Triangle[] scatter = noise.Scatter(final.Parameters, plain, levels, residuals, deviations);
        double[] means = MeansOfResiduals(plain.Data, basis, final.Parameters, levels);
        return new LikelihoodFit
        {
            Data = data,
            Basis = basis,
            Parameters = final.Parameters,
            Blocks =
            [
                .. final.Blocks.Select((block, b) => block with
                {
                    Noise = plain.Blocks[b].Noise with { ArePooled = noise.PoolsLevels },
                    Sandwich = new Sandwich(final.Spurious[b], scatter[b]),
                }),
            ],
            Noise = levels,
            Misfit = double.NaN,
            Equations = plain.Equations,
            States = data.States,
            Residuals = residuals,
            HasConverged = hasConverged,
            StandardisedSteps = [.. residuals.Select((residual, place) => (residual - means[place]) / deviations[place])],
        };
    }

    /// <summary>
    /// Least squares on the integrals of a flow, without the error of the trapezoid rule. That error, the <i>defect</i>, is computed
    /// on exact paths of the estimated system and taken from the data, until it no longer changes beside the residuals.
    /// </summary>
    private static (LikelihoodFit Fit, bool HasConverged) FitWithDefects(Observations data, EquivariantBasis basis)
    {
        var equations = new RealEquations(basis);
        LikelihoodFit fit = Regression.Fit(data, basis);
        for (int round = 0; round < MostDefectRounds; round++)
        {
            double share = 0.1 / Math.Sqrt(data.States.Length);
            double[] tolerances = [.. fit.Noise.Select((level, i) => Math.Max(double.IsNaN(level) ? 0 : share * level, 1e-12 * data.Spreads[i]))];
            double[] defects = Defects(data, equations.With(fit.Parameters), tolerances);
            double change = defects
                .Select((defect, place) => Math.Pow((defect - (fit.Data.Defects?[place] ?? 0)) / fit.Noise[place % data.Dimension], 2))
                .Where(double.IsFinite)
                .Sum();
            fit = Regression.Fit(data with { Defects = defects }, basis);
            if (change < 0.01 * fit.Blocks.Count)
            {
                return (fit, true);
            }
        }

        return (fit, false);
    }

    private static double[] Defects(Observations data, RealSystem system, double[] tolerances)
    {
        int dimension = data.Dimension;
        var stepper = new Stepper(data, system, tolerances);
        TermProgram program = system.Equations.Program;
        double[] slots = new double[program.SlotCount];
        double[] defects = new double[data.States.Length];

        // Each step is taken from the observed row, and written over the next row of a copy of the data.
        Observations exact = data with { States = [.. data.States] };
        stepper.Restart();
        foreach (int row in data.Steps)
        {
            Work.Checkpoint();
            Array.Copy(data.States, row * dimension, exact.States, row * dimension, dimension);
            if (!stepper.TryAdvance(row, exact.States, row * dimension, new FrameShape(1)))
            {
                stepper.Restart();
                continue;
            }

            exact.Evaluate(program, row, slots);
            double[] atStart = [.. Enumerable.Range(0, dimension).Select(i => system.Values.At(i, slots))];
            exact.EvaluateAtEnd(program, row, slots);
            for (int i = 0; i < dimension; i++)
            {
                defects[(row * dimension) + i] = exact.Change(row, i) - (data.Duration(row) * (atStart[i] + system.Values.At(i, slots)) / 2);
            }
        }

        return defects;
    }

    private static Extrapolation Extrapolate(LikelihoodFit plain, double[] levels)
    {
        Observations data = plain.Data;
        double[] added = data.DrawNoise(levels);
        LikelihoodFit[] fits = Array.ConvertAll(Parabola, point => Regression.Fit(data.Plus(point.Factor, added), plain.Basis, plain.Noise));
        double[] parameters = [.. fits[0].Parameters];
        Dictionary<Triangle, SpuriousAxes> known = [];
        foreach ((int b, FittedBlock block) in fits[0].Blocks.Index())
        {
            // The spurious information is the plain information less the extrapolated one.
            var parts = fits.Select((fit, k) => (fit.Blocks[b].Triangle, (k == 0 ? 1 : 0) - Parabola[k].Weight));
            SpuriousAxes spurious = known.GetValueOrDefault(block.Triangle) ?? (known[block.Triangle] = SpuriousAxes.Of(block.Triangle, parts));

            double[] imbalance = Imbalance(fits, b);
            block.Triangle.Whiten(imbalance);
            double[] correction = block.Triangle.BackSubstitute(spurious.Combine(spurious.Magnified(imbalance)));
            foreach ((int parameter, double change) in block.Copy.Parameters.Zip(correction))
            {
                parameters[parameter] += change;
            }
        }

        return new Extrapolation(parameters, fits[0].Blocks, [.. fits[0].Blocks.Select(block => known[block.Triangle])]);
    }

    /// <summary>By how much the plain solution misses a block's extrapolated normal equations. Those of one fit are RᵀR·θ = RᵀR·(its own solution).</summary>
    private static double[] Imbalance(LikelihoodFit[] fits, int b)
    {
        int[] parameters = fits[0].Blocks[b].Copy.Parameters;
        double[] imbalance = new double[parameters.Length];
        foreach ((LikelihoodFit fit, (_, double weight)) in fits.Zip(Parabola))
        {
            double[] shift = Array.ConvertAll(parameters, parameter => fit.Parameters[parameter] - fits[0].Parameters[parameter]);
            for (int j = 0; j < shift.Length; j++)
            {
                ReadOnlySpan<double> row = fit.Blocks[b].Triangle.Row(j);
                Kernels.AddMultiple(imbalance, weight * Kernels.Dot(row, shift), row);
            }
        }

        return imbalance;
    }

    /// <summary>Noise gives the residual of a curved equation a mean: half its second difference along an added noise.</summary>
    private static double[] MeansOfResiduals(Observations data, EquivariantBasis basis, double[] parameters, double[] levels)
    {
        double[] added = data.DrawNoise(levels);
        double[] At(double factor) => Regression.ResidualsOf(data.Plus(factor, added), basis, parameters);
        return [.. At(1).Zip(At(-1), At(0)).Select(values => ((values.First + values.Second) / 2) - values.Third)];
    }

    /// <param name="Parameters">The parameters at no noise.</param>
    /// <param name="Blocks">The blocks of the plain fit, at the weights that were used.</param>
    /// <param name="Spurious">For each, the information that the extrapolation took away.</param>
    private sealed record Extrapolation(double[] Parameters, IReadOnlyList<FittedBlock> Blocks, SpuriousAxes[] Spurious);
}

/// <summary>The covariance of a block whose residuals share their noise: H⁻¹·V·H⁻¹, where H is the information less its spurious part.</summary>
/// <param name="Spurious">That part.</param>
/// <param name="Scatter">The triangle of V, the covariance of the right side of the normal equations.</param>
internal sealed record Sandwich(SpuriousAxes Spurious, Triangle Scatter);
