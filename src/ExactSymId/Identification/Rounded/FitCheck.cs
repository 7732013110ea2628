using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>How parameters that were fitted to a working set of steps fare on all steps.</summary>
/// <param name="Misfit">The multiple of the tolerance at which they fit every step.</param>
/// <param name="WorstStep">The step that needs that multiple.</param>
/// <param name="Residual">The largest error of least squares in predicting a step.</param>
/// <param name="NewSteps">The steps that would teach the fit most: those that it misses, or that determine something new.</param>
internal sealed record FitCheck<T>(double Misfit, int WorstStep, T Residual, int[] NewSteps)
    where T : struct, IReal<T>
{
    /// <summary>A step determines something new when an undetermined direction stands out from its noise there by this factor.</summary>
    private const double StandsOut = 4;

    /// <summary>The score above which a step is new. The worst step of the working set itself may score 1, up to rounding.</summary>
    private const double LeastScore = 1 + 1e-9;

    /// <summary>Makes one pass over the data.</summary>
    /// <param name="batches">The rows of all steps, in order.</param>
    /// <param name="steps">The number of all steps.</param>
    /// <param name="rowsPerStep">The number of rows that a step gives.</param>
    /// <param name="sides">Each side's result on the working set, and the parameters to check.</param>
    /// <param name="mostNewSteps">The most new steps that are wanted.</param>
    public static FitCheck<T> Run(IEnumerable<IntervalSystem<T>> batches, int steps, int rowsPerStep, (FeasibleSet<T> Set, Trial<T> Chosen)[] sides, int mostNewSteps)
    {
        T[]?[] undetermined = Array.ConvertAll(sides, side => mostNewSteps > 0 ? side.Set.UndeterminedDirection() : null);
        PriorityQueue<int, double> newSteps = new();
        double misfit = 0;
        int worstStep = 0, firstStep = 0;
        T residual = default;
        foreach (IntervalSystem<T> batch in batches)
        {
            Work.Report("Checking the fit", firstStep, steps);

            // The rows run through all steps for one coordinate, and then for the next.
            double[] scores = new double[batch.Rows / rowsPerStep];
            foreach (((FeasibleSet<T> set, Trial<T> chosen), T[]? direction) in sides.Zip(undetermined))
            {
                Intervals<T> right = batch.Sides[set.Side];
                residual = RealVector.Max(residual, RealVector.Largest(batch.Residual(right.Midpoint, set.LeastSquares)));
                Trial<T> trial = ReferenceEquals(batch, set.System) ? chosen : batch.Try(set.Side, chosen.Parameters);
                if (trial.Misfit > misfit)
                {
                    misfit = trial.Misfit;
                    worstStep = firstStep + (Array.IndexOf(trial.Ratios, misfit) % scores.Length);
                }

                RaiseScores(scores, trial, Math.Max(1, chosen.Misfit));
                if (direction is not null)
                {
                    IntervalSystem<T> homogeneous = batch.Termwise with { Sides = [right with { Midpoint = new T[batch.Rows] }] };
                    RaiseScores(scores, homogeneous.Try(0, direction), StandsOut);
                }
            }

            KeepHighest(newSteps, mostNewSteps, scores, firstStep);
            firstStep += scores.Length;
        }

        return new FitCheck<T>(misfit, worstStep, residual, [.. newSteps.UnorderedItems.Select(item => item.Element)]);
    }

    /// <summary>Raises each step's score to its rows' largest ratio, in units of the ratio that would be no surprise.</summary>
    private static void RaiseScores(double[] scores, Trial<T> trial, double expected)
    {
        if (trial.Misfit <= expected)
        {
            return;
        }

        for (int row = 0; row < trial.Ratios.Length; row++)
        {
            int step = row % scores.Length;
            scores[step] = Math.Max(scores[step], trial.Ratios[row] / expected);
        }
    }

    private static void KeepHighest(PriorityQueue<int, double> kept, int most, double[] scores, int firstStep)
    {
        for (int i = 0; i < scores.Length; i++)
        {
            if (scores[i] > LeastScore)
            {
                kept.Enqueue(firstStep + i, scores[i]);
            }

            if (kept.Count > most)
            {
                kept.Dequeue();
            }
        }
    }
}
