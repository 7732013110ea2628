using System.Runtime.CompilerServices;
using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// Chooses the terms that the data support, by backward elimination.
/// <para>
/// A <i>candidate</i> is a form that is zero when some terms are absent. The one that is fewest standard errors from zero is set
/// to zero, which moves and sharpens all the others, until each that is left passes a threshold. The threshold allows for the
/// number of parameters, by Bonferroni's inequality. When terms are nearly alike, a false one may end up standing in for a true
/// one. So each term that was kept is then dropped first in its turn, and the best of these choices wins.
/// If another comes within the price of one term, the data do not settle the choice, and the estimate says so.
/// </para>
/// </summary>
internal static class TermSelection
{
    /// <summary>The chance of keeping any term that the true system lacks.</summary>
    public const double ChanceOfFalseTerm = 0.01;

    /// <summary>The most multiplications that are spent on such second tries.</summary>
    private const double MostWorkOnRetries = 1e9;

    /// <summary>Fits a class, leaves out what the data do not support, and fits again until nothing more is left out.</summary>
    public static (Subclass Kept, LikelihoodFit Fit) Select(Estimator estimator, LikelihoodFit whole)
    {
        AffineForm[] candidates = [.. CandidatesOf(whole.Basis)];
        List<AffineForm> dropped = [];
        var kept = new Subclass(whole.Basis, dropped);
        LikelihoodFit fit = whole;
        while (true)
        {
            // Candidates that have become multiples of each other are one test.
            Dictionary<AffineForm, AffineForm> originalOf = [];
            foreach (AffineForm candidate in candidates)
            {
                originalOf.TryAdd(kept.Restrict(candidate).Normalised(), candidate);
            }

            (IEnumerable<AffineForm> Forms, bool HasRival)[] ofBlocks = [.. Unsupported(fit, originalOf.Keys, ChanceOfFalseTerm / whole.Basis.Count)];
            AffineForm[] unsupported = [.. ofBlocks.SelectMany(block => block.Forms)];
            if (unsupported.Length == 0)
            {
                return (kept, fit);
            }

            dropped.AddRange(unsupported.Select(form => originalOf[form]));
            kept = new Subclass(whole.Basis, dropped) { HasRival = kept.HasRival || ofBlocks.Any(block => block.HasRival) };
            fit = estimator.FitAlone(kept.Basis, start: fit);
        }
    }

    /// <summary>The unknowns of an ansatz, the terms of a network's one law, and otherwise the coefficients, whatever the basis is.</summary>
    private static IEnumerable<AffineForm> CandidatesOf(EquivariantBasis basis)
    {
        IEnumerable<AffineForm> parameters = Enumerable.Range(0, basis.Count).Select(AffineForm.OfParameter);
        IEnumerable<AffineForm> candidates = basis.Class switch
        {
            AnsatzClass ansatz => ansatz.Unknowns.Where(unknown => unknown.IsIdentifiable).Select(AffineForm.Of).Concat(parameters),
            NetworkClass { Coupling: Coupling.Identical } => parameters,
            _ => AffineForm.OfCoefficients(basis).Select(coefficient => coefficient.Form),
        };
        return candidates.Select(form => form.Normalised()).Distinct();
    }

    /// <summary>For each block, the candidates to set to zero. One about which the data say nothing at all is kept, and so is reported as free.</summary>
    private static IEnumerable<(IEnumerable<AffineForm> Forms, bool HasRival)> Unsupported(LikelihoodFit fit, IEnumerable<AffineForm> candidates, double chance)
    {
        ParameterErrors errors = fit.Errors;
        var byBlock =
            from form in candidates
            where form.Weights.Count > 0
            let block = errors.BlockOf(form.Weights[0].Parameter)
            where form.Weights.All(entry => errors.BlockOf(entry.Parameter) == block)
            where !fit.Blocks[block].HasTooFewRows && !errors.ChangesAlongNull(form.RealWeights)
            group form by block;
        Dictionary<double, double> thresholds = [];
        foreach (IGrouping<int, AffineForm> block in byBlock)
        {
            AffineForm[] forms = [.. block];
            double freedom = fit.Blocks[block.Key].Noise.Freedom;
            if (!thresholds.TryGetValue(freedom, out double threshold))
            {
                threshold = thresholds[freedom] = Chance.DeviationWith(chance, freedom);
            }

            double[] values = Array.ConvertAll(forms, form => form.At(errors.Parameters));
            double[][] loadings = Array.ConvertAll(forms, form => errors.Loadings(form.RealWeights));
            (List<int> dropped, bool hasRival) = BestChoice(values, loadings, threshold);
            yield return (dropped.Select(index => forms[index]), hasRival);
        }
    }

    private static (List<int> Dropped, bool HasRival) BestChoice(double[] values, double[][] loadings, double threshold)
    {
        List<int> forced = [];
        Choice best = Eliminate(values, loadings, threshold, forced);
        double retries = MostWorkOnRetries / ((double)values.Length * loadings[0].Length * loadings[0].Length);
        List<Choice> choices = [best];
        var untried = new Queue<int>(best.Kept);
        for (int tried = 1; tried <= retries && untried.TryDequeue(out int candidate); tried++)
        {
            Choice other = Eliminate(values, loadings, threshold, [.. forced, candidate]);
            choices.Add(other);
            if (other.Cost < best.Cost - 1e-6)
            {
                best = other;
                forced.Add(candidate);
                untried = new Queue<int>(best.Kept);
            }
        }

        bool IsRival(Choice other) => other.Cost < best.Cost + (threshold * threshold) && other.Kept.Except(best.Kept).Any();
        return (best.Dropped, choices.Exists(IsRival));
    }

    /// <summary>Drops some given candidates, and then the weakest one as long as it is below the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Choice Eliminate(double[] firstValues, double[][] firstLoadings, double threshold, List<int> forced)
    {
        double[] values = [.. firstValues];
        double[][] loadings = Array.ConvertAll(firstLoadings, double[] (each) => [.. each]);
        double[] firstVariances = Array.ConvertAll(loadings, each => Kernels.SquaredNorm(each));
        double[] variances = [.. firstVariances];
        List<int> kept = [.. Enumerable.Range(0, values.Length).Where(k => variances[k] > 0)];
        List<int> dropped = [];
        double cost = 0;
        double SquaredDeviation(int k) => values[k] * values[k] / variances[k];
        while (kept.Count > 0)
        {
            Work.Checkpoint();
            int next = forced.Where(kept.Contains).DefaultIfEmpty(kept.MinBy(SquaredDeviation)).First();
            if (!forced.Contains(next) && SquaredDeviation(next) >= threshold * threshold)
            {
                break;
            }

            cost += SquaredDeviation(next) - (threshold * threshold);
            dropped.Add(next);
            kept.Remove(next);

            // Given that this one is zero, each other loses the part of its error that the two share.
            foreach (int k in kept)
            {
                double shared = Kernels.Dot(loadings[k], loadings[next]) / variances[next];
                values[k] -= shared * values[next];
                Kernels.AddMultiple(loadings[k], -shared, loadings[next]);
                variances[k] = Kernels.SquaredNorm(loadings[k]);
            }

            // One with no error left is fixed by those that were dropped.
            kept.RemoveAll(k => variances[k] <= 1e-24 * firstVariances[k]);
        }

        return new Choice(dropped, kept, cost);
    }

    /// <param name="Dropped">The candidates that are set to zero.</param>
    /// <param name="Kept">Those that are still free.</param>
    /// <param name="Cost">What that adds to the misfit, less the square of the threshold for each parameter that it saves.</param>
    private sealed record Choice(List<int> Dropped, List<int> Kept, double Cost);
}
