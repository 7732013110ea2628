using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Narrows proved bounds. Each method takes radii around a trial that hold for all parameters which fit at a multiple
/// of the tolerance, and returns such radii that are no larger.
/// </summary>
internal static class BoundTightening
{
    /// <summary>The most times that the programs are solved.</summary>
    private const int MaxRounds = 3;

    /// <summary>The programs are solved again only if some row of the polytope has shrunk to this share of its width.</summary>
    private const double WorthAnotherRound = 0.7;

    /// <summary>How often the same combinations of rows are applied to the shrinking bounds, which costs little.</summary>
    private const int Sweeps = 12;

    /// <summary>About the multiplications in one round for one right side.</summary>
    public static double EstimateWork(int rows, int parameters) => 2 * parameters * DualSimplex.EstimateWork(rows, parameters);

    /// <summary>Intersects the bounds with those that least squares proves on this system, which may hold only a part of the data.</summary>
    public static T[] ByLeastSquares<T>(IntervalSystem<T> system, Trial<T> trial, T[] radii, double multiple)
        where T : struct, IReal<T>
    {
        var qr = WeightedQr<T>.Truncated(system, Array.ConvertAll(trial.Allowance, allowance => 1 / allowance));
        if (qr.Pivots.Count < system.Width)
        {
            return radii;
        }

        var contraction = new Contraction<T>(system, [.. qr.Pivots], qr.LeftInverse(system.Width));
        return contraction.Enclose(trial, multiple) is { } others ? [.. radii.Zip(contraction.InParameterOrder(others), RealVector.Min)] : radii;
    }

    /// <summary>
    /// If every θ that fits has |θ − θ₀| ≤ v, then z = θ − θ₀ lies in the polytope |b − Aθ₀ − Az| ≤ (allowance at θ₀) + Δv.
    /// The extent of that polytope along each axis is a new v, which in turn gives a smaller polytope
    /// (proofs/identification.md, Theorem 3). A new row of data can only cut the polytope down.
    /// </summary>
    public static T[] ByLinearPrograms<T>(IntervalSystem<T> system, Trial<T> trial, T[] radii, double multiple)
        where T : struct, IReal<T>
    {
        radii = [.. radii];
        T[] halfWidths = HalfWidths(system, trial, radii, multiple);
        var qr = WeightedQr<T>.Complete(system, Array.ConvertAll(halfWidths, halfWidth => 1 / halfWidth));
        for (int round = 0; round < MaxRounds && qr.Pivots.Count == system.Width; round++)
        {
            var polytope = new ParameterPolytope<T>(qr, trial.Residual, halfWidths);
            var upper = new LinearBound<T>[system.Width];
            var lower = new LinearBound<T>[system.Width];
            Work.For(system.Width, j =>
            {
                upper[j] = Prove(system, trial, multiple, polytope.BestCombination(j, 1), j, 1);
                lower[j] = Prove(system, trial, multiple, polytope.BestCombination(j, -1), j, -1);
            });
            for (int sweep = 0; sweep < Sweeps; sweep++)
            {
                for (int j = 0; j < radii.Length; j++)
                {
                    (T above, T below) = (upper[j].At(radii), lower[j].At(radii));

                    // A value that is not a number fails these tests.
                    if (above < radii[j] && below < radii[j])
                    {
                        radii[j] = RealVector.Max(above, below);
                    }
                }
            }

            T[] before = halfWidths;
            halfWidths = HalfWidths(system, trial, radii, multiple);
            if (!halfWidths.Where((halfWidth, i) => halfWidth < before[i] * WorthAnotherRound).Any())
            {
                break;
            }
        }

        return radii;
    }

    private static T[] HalfWidths<T>(IntervalSystem<T> system, Trial<T> trial, T[] radii, double multiple)
        where T : struct, IReal<T>
    {
        T[] halfWidths = system.TermwiseError(radii);
        RealVector.AddScaled<T>(halfWidths, trial.Allowance, 1);
        return RealVector.Scaled(halfWidths, multiple);
    }

    /// <summary>
    /// What a combination y of rows proves, whatever y is. With e the j-th unit vector, λ the multiple and B the allowance,
    /// sign·z_j ≤ yᵀ(b − Aθ₀) + λ|y|ᵀB(θ₀) + (|sign·e − Aᵀy| + λΔᵀ|y|)·|z|.
    /// </summary>
    private static LinearBound<T> Prove<T>(IntervalSystem<T> system, Trial<T> trial, double multiple, RowCombination<T> y, int j, int sign)
        where T : struct, IReal<T>
    {
        const double Slack = IntervalSystem<T>.Slack;
        T sumError = system.Roundoff * (2.0 * (y.Rows.Length + 6));
        (T residual, T residualSize) = Combine(y, trial.Residual);
        T allowance = Combine(y, trial.Allowance).Size * multiple * Slack;
        T constant = residual + ((allowance + (sumError * residualSize)) * Slack);

        var slopes = new T[system.Width];
        for (int k = 0; k < slopes.Length; k++)
        {
            (T entry, T entrySize) = Combine(y, system.Columns[k].Midpoint);
            T defect = (entry - (k == j ? sign : 0)).Abs() + (sumError * entrySize);
            slopes[k] = defect + (Combine(y, system.Columns[k].Radius).Size * multiple);
        }

        return new LinearBound<T>(constant < 0 ? default : constant, slopes);
    }

    /// <summary>yᵀx and |y|ᵀ|x|.</summary>
    private static (T Sum, T Size) Combine<T>(RowCombination<T> y, T[] x)
        where T : struct, IReal<T>
    {
        T sum = default, size = default;
        for (int k = 0; k < y.Rows.Length; k++)
        {
            T product = y.Multipliers[k] * x[y.Rows[k]];
            sum += product;
            size += product.Abs();
        }

        return (sum, size);
    }

    /// <summary>The bound constant + slopes·v, in which nothing is negative.</summary>
    private readonly record struct LinearBound<T>(T Constant, T[] Slopes)
        where T : struct, IReal<T>
    {
        public T At(T[] radii) => (Constant + RealVector.Dot(Slopes, radii)) * IntervalSystem<T>.Slack;
    }
}
