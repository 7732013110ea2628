using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// The parameters that are shown for one right side. They are simple numbers where the estimate suggests such, and
/// otherwise short decimals. They are tried as they stand, so what is said of their fit is said of these very numbers.
/// </summary>
/// <param name="Values">The numbers.</param>
/// <param name="Trial">The same numbers in floating point, and how well they fit.</param>
internal sealed record ShownParameters<T>(Cyclotomic[] Values, Trial<T> Trial)
    where T : struct, IReal<T>
{
    /// <summary>A simple number may lie so many standard errors from the estimate, but within these shares of the proved bound.</summary>
    private const double StandardErrors = 6, LeastShareOfBound = 0.02, MostShareOfBound = 0.5;

    /// <summary>With fewer spare rows than this, the size of the errors is not estimated from the residual.</summary>
    private const int LeastSpareRows = 8;

    /// <summary>The standard deviation that is then assumed, as a share of the allowance.</summary>
    private const double AssumedDeviation = 0.3;

    /// <summary>The units of the decimals' last places may together move a row by this share of its allowance, at first.</summary>
    private const double FirstRoundingShare = 0.1;

    /// <summary>The most times that one more digit is shown because the decimals do not fit.</summary>
    private const int MaxExtraDigits = 16;

    /// <summary>Numbers that fit if the witness does, and otherwise about as well as it.</summary>
    /// <param name="set">A side that is not infeasible.</param>
    /// <param name="precision">The bits of the working precision.</param>
    public static ShownParameters<T> Choose(FeasibleSet<T> set, int precision)
    {
        // Where nothing was found to fit, a little misfit is a fair price for short numbers.
        double acceptable = set.Witness.Misfit <= 1 ? 1 : set.Witness.Misfit * 1.005;
        T[] windows = Windows(set);
        T[] estimate = set.Estimate.Parameters;
        Cyclotomic?[] simple = [.. estimate.Select((value, j) => SimpleNumber.Near(value.ToBigFloat(), windows[j].ToBigFloat()))];
        T[] snapped = [.. estimate.Select((value, j) => simple[j] is { } number ? ToReal(number, precision) : value)];
        Trial<T> trial = set.System.Try(set.Side, snapped);

        // The other parameters may have to follow those that were moved.
        int[] others = [.. set.Qr.Pivots.Where(j => simple[j] is null)];
        if (trial.Misfit > acceptable && others.Length > 0 && others.Length < set.Qr.Pivots.Count)
        {
            T[] adjusted = WeightedQr<T>.Truncated(set.System, set.Qr.Weights, others).Solve(set.Side, snapped);
            trial = set.System.Try(set.Side, adjusted);
        }

        return trial.Misfit <= acceptable
            ? WriteAsDecimals(set, trial, simple, acceptable, precision)
            : WriteAsDecimals(set, set.Witness, new Cyclotomic?[estimate.Length], acceptable, precision);
    }

    /// <summary>Rounds the parameters that have no simple value, to digits enough that the misfit stays acceptable.</summary>
    private static ShownParameters<T> WriteAsDecimals(FeasibleSet<T> set, Trial<T> trial, Cyclotomic?[] simple, double acceptable, int precision)
    {
        Cyclotomic[] values = Array.ConvertAll(simple, number => number ?? Cyclotomic.Zero);
        int[] decimals = [.. Enumerable.Range(0, simple.Length).Where(j => simple[j] is null && trial.Parameters[j].Abs() > 0)];
        if (decimals.Length == 0)
        {
            return new ShownParameters<T>(values, trial);
        }

        T[] weights = Array.ConvertAll(trial.Allowance, allowance => 1 / allowance);
        T[] units = Array.ConvertAll(decimals, j => FirstRoundingShare / (set.System.Columns[j].LargestWeighted(weights) * decimals.Length));
        for (int extraDigits = 0; ; extraDigits++)
        {
            T[] rounded = [.. trial.Parameters];
            foreach ((int j, T unit) in decimals.Zip(units))
            {
                values[j] = SimpleNumber.Decimal(trial.Parameters[j].ToBigFloat(), unit.ToBigFloat());
                rounded[j] = ToReal(values[j], precision);
            }

            Trial<T> asShown = set.System.Try(set.Side, rounded);
            if (asShown.Misfit <= acceptable || extraDigits == MaxExtraDigits)
            {
                return new ShownParameters<T>(values, asShown);
            }

            units = RealVector.Scaled(units, 0.1);
        }
    }

    /// <summary>How far a simple number may lie from each estimate. It is zero unless all the estimated parameters are bounded.</summary>
    private static T[] Windows(FeasibleSet<T> set)
    {
        Contraction<T> contraction = set.Contraction;
        int rank = set.Qr.Pivots.Count;
        if (contraction.Columns.Length < rank || contraction.Enclose(set.Estimate, 1) is not { } radii)
        {
            return new T[set.System.Width];
        }

        int spareRows = set.System.Rows - rank;
        double deviation = spareRows < LeastSpareRows ? AssumedDeviation : Math.Sqrt(set.Estimate.Ratios.Sum(ratio => ratio * ratio) / spareRows);
        T[] standardErrors = contraction.StandardErrors(set.Estimate.Allowance);
        var windows = new T[radii.Length];
        for (int k = 0; k < windows.Length; k++)
        {
            T likely = standardErrors[k] * (StandardErrors * deviation);
            windows[k] = RealVector.Min(radii[k] * MostShareOfBound, RealVector.Max(radii[k] * LeastShareOfBound, likely));
        }

        return contraction.InParameterOrder(windows);
    }

    private static T ToReal(Cyclotomic number, int precision) => number.IsZero ? default : T.From(BigFloat.Parts(number, precision).Real);
}
