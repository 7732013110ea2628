using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>A vector of intervals.</summary>
internal sealed record Intervals<T>(T[] Midpoint, T[] Radius)
    where T : struct, IReal<T>
{
    /// <summary>The largest absolute value in each interval.</summary>
    public T[] Magnitudes()
    {
        T[] magnitudes = RealVector.Abs(Midpoint);
        RealVector.AddScaled<T>(magnitudes, Radius, 1);
        return magnitudes;
    }

    /// <summary>The largest product of a magnitude and its weight.</summary>
    public T LargestWeighted(T[] weights)
    {
        T largest = default;
        for (int i = 0; i < weights.Length; i++)
        {
            largest = RealVector.Max(largest, (Midpoint[i].Abs() + Radius[i]) * weights[i]);
        }

        return largest;
    }
}

/// <summary>Parameters θ, and how well they fit one right side.</summary>
/// <param name="Parameters">θ.</param>
/// <param name="Residual">b − Aθ.</param>
/// <param name="Allowance">How large the residual may be in each row.</param>
/// <param name="Ratios">The size of the residual over the allowance in each row, rounded up.</param>
/// <param name="Misfit">The largest ratio. The parameters fit if it is at most 1.</param>
internal sealed record Trial<T>(T[] Parameters, T[] Residual, T[] Allowance, double[] Ratios, double Misfit);

/// <summary>
/// Linear systems Aθ = b that are known only to within intervals: a matrix A ± Δ, and right sides b ± δ with δ &gt; 0.
/// Parameters θ fit a side when in every row |b − Aθ| is at most the allowance B(θ) = δ + Δ|θ| (Oettli and Prager),
/// or the smaller one of <see cref="PropagatedError"/>. proofs/identification.md accounts for every rounding.
/// </summary>
/// <param name="Columns">The columns of A ± Δ.</param>
/// <param name="Sides">The right sides.</param>
/// <param name="Roundoff">The unit roundoff of the arithmetic.</param>
internal sealed record IntervalSystem<T>(Intervals<T>[] Columns, Intervals<T>[] Sides, T Roundoff)
    where T : struct, IReal<T>
{
    /// <summary>A sum of up to 2^28 nonnegative products, or a residual beside its allowance, is right to within this factor.</summary>
    public const double Slack = 1 + (1.0 / (1 << 20));

    /// <summary>It stands for a ratio that is too large for a double.</summary>
    private const double Huge = 1e300;

    /// <summary>
    /// A sharper bound than Δ|θ| on the error in Aθ, which knows that the entries of a row err together.
    /// Its value at θ₀, plus Δ|θ − θ₀|, bounds its value at θ, and that is all that the proofs need.
    /// </summary>
    public Func<T[], T[]>? PropagatedError { get; init; }

    /// <summary>The system in which each entry errs on its own.</summary>
    public IntervalSystem<T> Termwise => this with { PropagatedError = null };

    public int Rows => Sides[0].Midpoint.Length;

    /// <summary>The number of parameters.</summary>
    public int Width => Columns.Length;

    /// <summary>The error of a dot product over the rows, relative to the dot product of the absolute values.</summary>
    public T DotError => Roundoff * (2.0 * RealVector.DotRoundings<T>(Rows));

    /// <summary>right − Aθ, summed as if in twice the precision.</summary>
    public T[] Residual(T[] right, T[] parameters)
    {
        T[] residual = [.. right];
        var carry = new T[Rows];
        for (int j = 0; j < Width; j++)
        {
            RealVector.AddScaledWithCarry<T>(residual, carry, Columns[j].Midpoint, -parameters[j]);
        }

        RealVector.AddScaled<T>(residual, carry, 1);
        return residual;
    }

    /// <summary>Δ|θ|.</summary>
    public T[] TermwiseError(T[] parameters)
    {
        var error = new T[Rows];
        for (int j = 0; j < Width; j++)
        {
            RealVector.AddScaled<T>(error, Columns[j].Radius, parameters[j].Abs());
        }

        return error;
    }

    /// <summary>B(θ).</summary>
    public T[] Allowance(int side, T[] parameters)
    {
        T[] allowance = PropagatedError?.Invoke(parameters) ?? TermwiseError(parameters);
        RealVector.AddScaled<T>(allowance, Sides[side].Radius, 1);
        return allowance;
    }

    /// <summary>Measures how well parameters fit a side.</summary>
    public Trial<T> Try(int side, T[] parameters)
    {
        Work.Checkpoint();
        T[] residual = Residual(Sides[side].Midpoint, parameters);
        T[] allowance = Allowance(side, parameters);
        double[] ratios = new double[Rows];
        double misfit = 0;
        for (int i = 0; i < ratios.Length; i++)
        {
            double ratio = (residual[i].Abs() / allowance[i]).ToDouble();
            ratios[i] = ratio < Huge ? (ratio * Slack) + (Slack - 1) : Huge;
            misfit = Math.Max(misfit, ratios[i]);
        }

        return new Trial<T>(parameters, residual, allowance, ratios, misfit);
    }

    /// <summary>
    /// A number κ such that no θ within κ·sizes of the trial's parameters fits; it is negative when nothing is shown
    /// (proofs/identification.md, Theorem 2). For any y, a θ that fits has |y·(b − Aθ)| ≤ |y|·B(θ). If the trial breaks
    /// this by some margin, then so does every θ too near it to make up that margin.
    /// </summary>
    public T ExcludedMultiple(Trial<T> trial, T[] y, T[] sizes)
    {
        T[] ySize = RealVector.Abs(y);
        T allowed = Slack * RealVector.Dot(ySize, trial.Allowance) * Slack;
        T rounding = (DotError + (Slack - 1)) * RealVector.Dot(ySize, RealVector.Abs(trial.Residual));
        T margin = RealVector.Dot(y, trial.Residual).Abs() - allowed - rounding;
        if (!(margin > 0))
        {
            return -1;
        }

        if (Width == 0)
        {
            return Huge;
        }

        // The margin falls by at most this much for each unit of κ.
        T slope = default;
        for (int j = 0; j < Width; j++)
        {
            (T[] midpoint, T[] radius) = Columns[j];
            T alongColumn = RealVector.Dot(y, midpoint).Abs() + (DotError * RealVector.Dot(ySize, RealVector.Abs(midpoint)));
            slope += sizes[j] * (alongColumn + RealVector.Dot(ySize, radius));
        }

        return slope > 0 ? margin / (slope * Slack) : -1;
    }
}
