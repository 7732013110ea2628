using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Least squares for some right sides of a system, with the weights of its rows chosen. Two things are asked of weights:
/// that they estimate the parameters well, and that they prove as many as possible to be bounded. The best for the first
/// are the reciprocals of the rows' allowances. Others are tried for the second, since the proofs hold for any weights.
/// </summary>
internal sealed class WeightedLeastSquares<T>
    where T : struct, IReal<T>
{
    /// <summary>Other weights are tried only when a factorisation takes at most this many multiplications.</summary>
    private static readonly double MaxRetryWork = typeof(T) == typeof(Float64) ? 1 << 27 : 1 << 20;

    /// <summary>The most times that weights are computed again from their own result.</summary>
    private const int MaxReweightings = 3;

    /// <summary>Weights have settled when their changes differ by less than this factor from row to row.</summary>
    private const double SettledFactor = 4;

    /// <summary>Other weights are worth a trial when they differ by this factor from row to row.</summary>
    private const double DistinctFactor = 16;

    /// <summary>When rows are weighted by leverage, each is granted this share of the mean, so that none is lost.</summary>
    private const double LeastLeverage = 1e-4;

    private readonly IntervalSystem<T> system;

    /// <summary>The least squares with other weights that gave <see cref="Contraction"/>, if it took other weights.</summary>
    private readonly WeightedQr<T>? alternative;

    private WeightedLeastSquares(IntervalSystem<T> system, WeightedQr<T> truncated, Contraction<T> contraction, WeightedQr<T>? alternative)
    {
        this.system = system;
        this.alternative = alternative;
        Truncated = truncated;
        Contraction = contraction;
    }

    /// <summary>Least squares on the columns that stand out from their noise, with each row weighted by its allowance.</summary>
    public WeightedQr<T> Truncated { get; }

    /// <summary>The same on all independent columns.</summary>
    public WeightedQr<T> Complete => field ??= WeightedQr<T>.Complete(system, Truncated.Weights);

    /// <summary>Whether <see cref="Complete"/> may fit better than <see cref="Truncated"/>.</summary>
    public bool LeavesColumnsOut => Truncated.Pivots.Count < Math.Min(system.Width, system.Rows);

    /// <summary>The proof for as many parameters as any of the weights bound.</summary>
    public Contraction<T> Contraction { get; }

    /// <summary>Chooses weights that serve these right sides together.</summary>
    public static WeightedLeastSquares<T> Compute(IntervalSystem<T> system, int[] sides)
    {
        // Weights should not hang on cancellations that an early estimate has by chance, so errors are taken term by term.
        system = system.Termwise;
        WeightedQr<T> qr = Reweight(system, sides, side => RowwiseSizes(system, side));
        var contraction = Contraction<T>.FromLeastSquares(system, qr);
        bool hasSpareRows = system.Rows >= 2 * system.Width;
        bool isAffordable = (double)system.Rows * system.Width * system.Width <= MaxRetryWork;
        if (contraction.IsComplete || !hasSpareRows || !isAffordable)
        {
            return new WeightedLeastSquares<T>(system, qr, contraction, null);
        }

        WeightedQr<T>? best = null;
        foreach (WeightedQr<T> other in Alternatives(system, sides, qr))
        {
            Contraction<T>? rival = other.Pivots.Count > contraction.Columns.Length ? Contraction<T>.FromLeastSquares(system, other) : null;
            if (rival?.Columns.Length > contraction.Columns.Length)
            {
                (best, contraction) = (other, rival);
            }

            if (contraction.IsComplete)
            {
                break;
            }
        }

        WeightedQr<T> settled = best is null ? qr : Reweight(system, sides, side => best.Solve(side));
        return new WeightedLeastSquares<T>(system, settled, contraction, best);
    }

    /// <summary>The estimate for a side. A parameter that only the other weights see is taken from them, or is zero if that fits better.</summary>
    public T[] Solve(int side)
    {
        T[] plain = Truncated.Solve(side);
        if (alternative is null)
        {
            return plain;
        }

        T[] other = alternative.Solve(side);
        T[][] candidates = [plain, Truncated.Solve(side, start: other), other];
        return candidates.MinBy(parameters => system.Try(side, parameters).Misfit)!;
    }

    /// <summary>The allowances depend on the parameters, so the weights and the parameters are improved in turn from a first guess.</summary>
    private static WeightedQr<T> Reweight(IntervalSystem<T> system, int[] sides, Func<int, T[]> firstGuess)
    {
        var qr = WeightedQr<T>.Truncated(system, Weights(system, sides, firstGuess));
        for (int round = 0; round < MaxReweightings; round++)
        {
            T[] weights = Weights(system, sides, side => qr.Solve(side));
            if (AreAlike(weights, qr.Weights, SettledFactor))
            {
                break;
            }

            qr = WeightedQr<T>.Truncated(system, weights);
        }

        return qr;
    }

    /// <summary>Weights under which the long tail of a trajectory that settles down does not drown what its transient says.</summary>
    private static IEnumerable<WeightedQr<T>> Alternatives(IntervalSystem<T> system, int[] sides, WeightedQr<T> qr)
    {
        // Where a coordinate dies out, its rows have a tiny allowance at the estimate,
        // but not at the other parameters that they must exclude.
        T[] evenWeights = Weights(system, sides, side => OverallSizes(system, side));
        if (!AreAlike(evenWeights, qr.Weights, DistinctFactor))
        {
            qr = WeightedQr<T>.Truncated(system, evenWeights);
            yield return qr;
        }

        // Rows that repeat each other add noise and no signal. They share their leverage, so weighting by it counts them once.
        T[] baseWeights = qr.Weights;
        for (int round = 0; round < MaxReweightings && qr.Pivots.Count > 0; round++)
        {
            T[] leverages = qr.Leverages();
            T mean = (T)(double)qr.Pivots.Count / system.Rows;
            if (!(RealVector.Largest(leverages) > mean * DistinctFactor))
            {
                break;
            }

            T[] factors = Array.ConvertAll(leverages, leverage => (leverage + (mean * LeastLeverage)).Sqrt());
            qr = WeightedQr<T>.Truncated(system, RealVector.Times(baseWeights, factors));
            yield return qr;
        }
    }

    /// <summary>The reciprocal of each row's allowance, summed over the sides at some parameters for each.</summary>
    private static T[] Weights(IntervalSystem<T> system, int[] sides, Func<int, T[]> parametersOf)
    {
        var total = new T[system.Rows];
        foreach (int side in sides)
        {
            RealVector.AddScaled<T>(total, system.Allowance(side, parametersOf(side)), 1);
        }

        return Array.ConvertAll(total, allowance => 1 / allowance);
    }

    /// <summary>Whether two lists of weights are proportional to within a factor.</summary>
    private static bool AreAlike(T[] weights, T[] others, double factor)
    {
        T[] ratios = [.. weights.Select((weight, i) => weight / others[i])];
        return ratios.Aggregate(RealVector.Max) < ratios.Aggregate(RealVector.Min) * factor;
    }

    /// <summary>A guess at the parameters' sizes: the largest that keep each term within its share of the right side in every row.</summary>
    private static T[] RowwiseSizes(IntervalSystem<T> system, int side)
    {
        T[] sizes = system.Sides[side].Magnitudes();
        var reciprocalShares = new T[sizes.Length];
        for (int i = 0; i < sizes.Length; i++)
        {
            // The neighbouring rows stand in for one that is small by chance.
            T nearby = sizes[i] + sizes[Math.Max(i - 1, 0)] + sizes[Math.Min(i + 1, sizes.Length - 1)];
            reciprocalShares[i] = system.Width / nearby;
        }

        return Array.ConvertAll(system.Columns, column => 1 / column.LargestWeighted(reciprocalShares));
    }

    /// <summary>Another guess: the parameters with which each term at its largest equals the right side at its largest.</summary>
    private static T[] OverallSizes(IntervalSystem<T> system, int side)
    {
        T largest = RealVector.Largest(system.Sides[side].Magnitudes());
        return Array.ConvertAll(system.Columns, column => largest / RealVector.Largest(column.Magnitudes()));
    }
}
