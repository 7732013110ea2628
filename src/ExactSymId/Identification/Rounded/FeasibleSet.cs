using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// What is proved about the set of parameters that fit one right side of an interval system. There are three questions.
/// <list type="bullet">
/// <item>Has it a member? A <see cref="Witness"/> is sought by least squares, and then by approaching the minimax fit.</item>
/// <item>Is it empty? The residual of each of those fits is tried as a refutation.</item>
/// <item>Is it bounded? A <see cref="Contraction{T}"/> shows that, and gives the <see cref="Radii"/>.</item>
/// </list>
/// </summary>
internal sealed class FeasibleSet<T>
    where T : struct, IReal<T>
{
    /// <summary>Where nothing bounds the parameters, the data count as infeasible only if they exclude this many times the fitted size.</summary>
    private const double LeastExclusion = 17;

    /// <summary>The most rounds of Lawson's iteration.</summary>
    private const int MaxMinimaxRounds = 60;

    /// <summary>The most rounds, once no fit can come, when a refutation is unlikely because nothing is bounded.</summary>
    private const int MaxHopelessRounds = 8;

    /// <summary>Lawson's iteration has converged when its upper and lower estimates of the least misfit are within this factor.</summary>
    private const double MinimaxGap = 1.01;

    /// <summary>Lawson's iteration leaves each row at least this share of the largest emphasis.</summary>
    private const double LeastEmphasis = 1e-8;

    /// <summary>The most fits that are tried on the first columns alone.</summary>
    private const int MaxNestedFits = 12;

    /// <summary>A fit on fewer columns is preferred while its residual is within this factor of that on all.</summary>
    private const double NestedResidualFactor = 2;

    /// <summary>With fewer rows than this beyond its rank, a small residual of least squares means nothing.</summary>
    private const int LeastSpareRows = 8;

    /// <summary>Where least squares has a misfit below this, the minimax fit may well have one below 1.</summary>
    private const double NearFit = 3;

    /// <summary>Up to this many multiplications for all sides, each gets weights of its own.</summary>
    private static readonly double MaxSeparateWork = typeof(T) == typeof(Float64) ? 1 << 25 : 1 << 21;

    private readonly WeightedLeastSquares<T> leastSquares;

    private FeasibleSet(IntervalSystem<T> system, int side, WeightedLeastSquares<T> leastSquares)
    {
        this.leastSquares = leastSquares;
        System = system;
        Side = side;
        Qr = leastSquares.Truncated;
        Contraction = leastSquares.Contraction;
        Witness = Estimate = system.Try(side, leastSquares.Solve(side));
    }

    public IntervalSystem<T> System { get; }

    /// <summary>The number of the right side.</summary>
    public int Side { get; }

    /// <summary>The least squares behind <see cref="Estimate"/>.</summary>
    public WeightedQr<T> Qr { get; private set; }

    /// <summary>The proof for the parameters that are bounded once the others are given.</summary>
    public Contraction<T> Contraction { get; private set; }

    /// <summary>The weighted least-squares solution on the columns that the data determine. It need not fit.</summary>
    public Trial<T> Estimate { get; private set; }

    /// <summary>The parameters that were found to fit, or else those of least misfit.</summary>
    public Trial<T> Witness { get; private set; }

    /// <summary>The weighted least-squares solution on all columns.</summary>
    public T[] LeastSquares => field ??= leastSquares.LeavesColumnsOut ? leastSquares.Complete.Solve(Side) : Estimate.Parameters;

    /// <summary>All parameters that fit lie this close to the estimate; null when that is not proved.</summary>
    public T[]? Radii { get; private set; }

    /// <summary>How many parameters must be given before the rest are proved to be bounded.</summary>
    public int FreeParameters => Radii is not null ? 0 : Math.Max(1, System.Width - Contraction.Columns.Length);

    public bool IsInfeasible { get; private set; }

    /// <summary>For infeasible data that bound nothing: only parameters up to this size are proved not to fit.</summary>
    public T? CoefficientLimit { get; private set; }

    /// <summary>About the multiplications that went into Lawson's iteration and into linear programs.</summary>
    public double SearchWork { get; private set; }

    private bool IsUndecided => !IsInfeasible && Witness.Misfit > 1;

    /// <summary>The result for each side, up to the first that is infeasible.</summary>
    public static List<FeasibleSet<T>> Solve(IntervalSystem<T> system)
    {
        int sides = system.Sides.Length;
        bool shareWeights = sides > 1 && (double)sides * system.Rows * system.Width * system.Width > MaxSeparateWork;
        WeightedLeastSquares<T>? shared = shareWeights ? WeightedLeastSquares<T>.Compute(system, [.. Enumerable.Range(0, sides)]) : null;
        var optimal = new OptimalContraction<T>(system);
        List<FeasibleSet<T>> results = [];
        for (int side = 0; side < sides; side++)
        {
            Work.Report("Fitting", side, sides);
            double workBefore = optimal.Multiplications;
            FeasibleSet<T>? result = shared is null ? null : ByLeastSquares(system, side, shared, optimal);
            if (result is null || result.IsUndecided)
            {
                result = ByLeastSquares(system, side, WeightedLeastSquares<T>.Compute(system, [side]), optimal);
                result.ApproachMinimax();
            }

            result.SearchWork += optimal.Multiplications - workBefore;
            results.Add(result);
            if (result.IsInfeasible)
            {
                break;
            }
        }

        return results;
    }

    /// <summary>Makes the radii hold for all parameters that fit at a multiple, at least 1, of the tolerance.</summary>
    public void EncloseAt(double multiple)
    {
        T[]? radii = Contraction.IsComplete ? Contraction.Enclose(Estimate, multiple) : null;
        Radii = radii is null ? null : Contraction.InParameterOrder(radii);
    }

    /// <summary>A random combination of the columns that these rows cannot tell from zero; null if no column was left out.</summary>
    public T[]? UndeterminedDirection()
    {
        int[] unused = [.. Enumerable.Range(0, System.Width).Except(Qr.Pivots).Except(Contraction.Columns)];
        if (unused.Length == 0)
        {
            return null;
        }

        var random = new RandomSource(RandomSource.DefaultSeed);
        var direction = new T[System.Width];
        var image = new T[System.Rows];
        foreach (int j in unused)
        {
            direction[j] = (1 + random.NextDouble()) / Qr.Noise[j];
            RealVector.AddScaled<T>(image, System.Columns[j].Midpoint, direction[j]);
        }

        // The pivots cancel all of the image but its noise.
        RealVector.AddScaled<T>(direction, Qr.Apply(image), -1);
        return direction;
    }

    /// <summary>All that can be had with one choice of weights, the cheapest first.</summary>
    private static FeasibleSet<T> ByLeastSquares(IntervalSystem<T> system, int side, WeightedLeastSquares<T> leastSquares, OptimalContraction<T> optimal)
    {
        var result = new FeasibleSet<T>(system, side, leastSquares);
        result.EncloseAt(1);
        result.TryToRefute(result.Estimate, result.Qr);
        if (result is { IsInfeasible: false, Radii: null } && optimal.IsWithinReach && optimal.Find(leastSquares.Complete) is { } contraction)
        {
            // Every parameter is bounded after all, so none is left out of the estimate.
            result.Contraction = contraction;
            result.Qr = leastSquares.Complete;
            result.Witness = result.Estimate = system.Try(side, leastSquares.Complete.Solve(side));
            result.EncloseAt(1);
            result.TryToRefute(result.Estimate, result.Qr);
        }

        if (result.IsUndecided && leastSquares.LeavesColumnsOut)
        {
            result.TryNestedFits();
        }

        return result;
    }

    /// <summary>Whether least squares on all columns nearly fits, and does so by explaining the estimate's residual, not by interpolating it.</summary>
    private bool OmittedColumnsMatter()
    {
        int spareRows = leastSquares.LeavesColumnsOut ? System.Rows - leastSquares.Complete.Pivots.Count : 0;
        if (spareRows < LeastSpareRows)
        {
            return false;
        }

        Trial<T> onAll = System.Try(Side, LeastSquares);
        T deviationOnAll = WeightedNorm(onAll) / Math.Sqrt(spareRows);
        T deviationOfEstimate = WeightedNorm(Estimate) / Math.Sqrt(System.Rows - Qr.Pivots.Count);
        return onAll.Misfit < NearFit && deviationOnAll * NestedResidualFactor < deviationOfEstimate;
    }

    private T WeightedNorm(Trial<T> trial) => RealVector.Norm(RealVector.Times(trial.Residual, Qr.Weights));

    /// <summary>
    /// Seeks a witness among the least-squares fits on the first columns, for more and more of them. A column that is too
    /// noisy to be determined may still be needed for a fit. Columns come in order of degree, so this also meets the
    /// fits that fewer features would give, and prefers them.
    /// </summary>
    private void TryNestedFits()
    {
        WeightedQr<T> complete = leastSquares.Complete;
        Trial<T> onAll = System.Try(Side, LeastSquares);
        T acceptable = WeightedNorm(onAll) * NestedResidualFactor;
        int rank = complete.Pivots.Count;
        int stride = Math.Max(1, (rank + MaxNestedFits - 1) / MaxNestedFits);
        for (int columns = stride; columns < rank; columns += stride)
        {
            Trial<T> trial = System.Try(Side, complete.Solve(Side, rank: columns));
            if (trial.Misfit <= 1 && WeightedNorm(trial) < acceptable)
            {
                Witness = trial;
                return;
            }

            KeepIfBetter(trial);
        }

        Witness = onAll.Misfit <= Math.Max(1, Witness.Misfit) ? onAll : Witness;
    }

    /// <summary>Lowers the largest ratio until parameters fit or the data are refuted: on the estimate's columns, and then on all.</summary>
    private void ApproachMinimax()
    {
        bool usesAll = Qr != leastSquares.Truncated;
        if (!usesAll)
        {
            RunLawson(Estimate, weights => WeightedQr<T>.Truncated(System, weights, Qr.Pivots));
        }

        if (IsUndecided && (usesAll || leastSquares.LeavesColumnsOut))
        {
            RunLawson(Witness, weights => WeightedQr<T>.Complete(System, weights));
        }
    }

    /// <summary>
    /// Lawson's iteration: least squares in which each row's emphasis is multiplied by its last ratio.
    /// The emphasis gathers on the worst rows, and the solutions tend to the minimax fit.
    /// </summary>
    private void RunLawson(Trial<T> trial, Func<T[], WeightedQr<T>> factorise)
    {
        double[] emphasis = [.. Enumerable.Repeat(1.0, System.Rows)];
        for (int round = 0; round < MaxMinimaxRounds && IsUndecided; round++)
        {
            SearchWork += (double)System.Rows * (System.Width + 8) * (Math.Min(System.Rows, System.Width) + 8);
            double[] raised = [.. emphasis.Zip(trial.Ratios, (value, ratio) => value * ratio)];
            double largest = raised.Max();
            emphasis = Array.ConvertAll(raised, value => Math.Max(value / largest, LeastEmphasis));

            WeightedQr<T> qr = factorise([.. emphasis.Zip(trial.Allowance, (value, allowance) => Math.Sqrt(value) / allowance)]);
            trial = System.Try(Side, qr.Solve(Side, trial.Parameters));
            KeepIfBetter(trial);
            TryToRefute(trial, qr);

            // The weighted root mean square estimates the least misfit from below. Once it passes 1, only a refutation can come.
            double squares = emphasis.Zip(trial.Ratios, (value, ratio) => value * ratio * ratio).Sum();
            double leastMisfit = Math.Sqrt(squares / emphasis.Sum());
            bool hasConverged = Witness.Misfit < MinimaxGap * leastMisfit;
            bool isHopeless = Radii is null && round >= MaxHopelessRounds;
            if (leastMisfit > 1 && (hasConverged || isHopeless))
            {
                break;
            }
        }
    }

    private void KeepIfBetter(Trial<T> trial) => Witness = trial.Misfit < Witness.Misfit ? trial : Witness;

    /// <summary>
    /// Tries to prove that nothing fits, from a least-squares solution that does not. Its weighted residual y is nearly
    /// orthogonal to the columns, so no change of the parameters does much to the combination y of the rows.
    /// </summary>
    private void TryToRefute(Trial<T> trial, WeightedQr<T> qr)
    {
        if (trial.Misfit <= 1)
        {
            return;
        }

        // The parameters' own rounding leaves a part along the columns, which large bounds would magnify.
        T[] orthogonal = System.Residual(trial.Residual, qr.Apply(trial.Residual));
        T[] y = RealVector.Times(RealVector.Times(orthogonal, qr.Weights), qr.Weights);
        if (Radii is { } radii)
        {
            T[] radiiAroundTrial = [.. radii.Select((radius, j) => radius + (trial.Parameters[j] - Estimate.Parameters[j]).Abs())];
            IsInfeasible = System.ExcludedMultiple(trial, y, radiiAroundTrial) > 1;
            return;
        }

        // With no bounds, only a box can be excluded. Each of its sides is a parameter's own size,
        // plus the size at which that column's noise would take up an equal share of the allowance.
        T share = RealVector.Norm(RealVector.Times(trial.Allowance, qr.Weights)) / System.Width;
        T[] sizes = [.. trial.Parameters.Select((value, j) => value.Abs() + (share / qr.Noise[j]))];
        T multiple = System.ExcludedMultiple(trial, y, sizes);

        // The box says little if it is too small for coefficients that the data plainly call for.
        if (multiple > LeastExclusion && !OmittedColumnsMatter())
        {
            IsInfeasible = true;
            CoefficientLimit = (multiple - 1) * sizes.Aggregate(RealVector.Min) / IntervalSystem<T>.Slack;
        }
    }
}
