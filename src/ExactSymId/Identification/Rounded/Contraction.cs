using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// A proof that the data bound some parameters once the others are given, in the manner of Krawczyk and Rump
/// (proofs/identification.md, Theorem 1).
/// <para>
/// Let R be an approximate left inverse of their columns, and θ₀ a trial. If θ fits, then z = |θ − θ₀| has z ≤ c + Kz,
/// where K = |I − RA| + |R|Δ and c = |R(b − Aθ₀)| + |R|·(the allowance at θ₀). So z is bounded if K is a contraction:
/// any v &gt; 0 with c + Kv &lt; v has z ≤ v.
/// </para>
/// </summary>
internal sealed class Contraction<T>
    where T : struct, IReal<T>
{
    /// <summary>The left inverse of least squares is accepted when this multiple of K is still a contraction.</summary>
    private const double LeastSquaresMargin = 2;

    /// <summary>The search for v inflates each guess by this factor, so that the inequality can become strict.</summary>
    private const double Inflation = 1.02;

    /// <summary>The most rounds of that search, and of the power method.</summary>
    private const int MaxRounds = 60;

    /// <summary>So many rows of R stay in the cache while the columns of A pass.</summary>
    private const int RowsPerBand = 16;

    private readonly IntervalSystem<T> system;

    /// <summary>R, |R| and K, by rows.</summary>
    private readonly T[][] leftInverse, leftInverseSize, iterationMatrix;

    /// <summary>Computes K for the rows of R that belong to these columns.</summary>
    public Contraction(IntervalSystem<T> system, int[] columns, T[][] leftInverse)
    {
        this.system = system;
        this.leftInverse = leftInverse;
        Columns = columns;
        Estimator = leftInverse;
        leftInverseSize = Array.ConvertAll(leftInverse, RealVector.Abs);
        iterationMatrix = IterationMatrix();
    }

    /// <summary>The parameters that are bounded.</summary>
    public int[] Columns { get; }

    /// <summary>The left inverse of least squares, which gives the estimate. It is R unless a better R was sought.</summary>
    public T[][] Estimator { get; init; }

    /// <summary>Whether they are all the parameters.</summary>
    public bool IsComplete => Columns.Length == system.Width;

    /// <summary>The contraction that least squares gives, on as many of its first pivots as it is found to hold for.</summary>
    public static Contraction<T> FromLeastSquares(IntervalSystem<T> system, WeightedQr<T> qr)
    {
        int rank = qr.Pivots.Count;
        while (true)
        {
            var contraction = new Contraction<T>(system, [.. qr.Pivots.Take(rank)], qr.LeftInverse(rank));
            T[] scales = Array.ConvertAll(contraction.Columns, j => 1 / qr.Noise[j]);
            if (contraction.Holds(scales, LeastSquaresMargin))
            {
                return contraction;
            }

            // Stop short of the first pivot that is half as noisy as the noisiest. With no pivot left, it always holds.
            double tooNoisy = qr.NoiseLevels.Take(rank).Max() / 2;
            rank = qr.NoiseLevels.FindIndex(level => level >= tooNoisy);
        }
    }

    /// <summary>Whether a multiple of K is shown to be a contraction. The scales are any positive sizes for the parameters.</summary>
    public bool Holds(T[] scales, double multiple) => BoundFixedPoint(scales, multiple) is not null;

    /// <summary>Estimates of the spectral radius of K and of its positive eigenvector, by the power method from a positive start.</summary>
    public (T Radius, T[] Vector) DominantEigenpair(T[] start)
    {
        T radius = default;
        T[] vector = start;
        for (int round = 0; round < MaxRounds; round++)
        {
            T[] image = Array.ConvertAll(iterationMatrix, row => RealVector.Dot(row, vector));
            radius = RealVector.Largest([.. image.Select((entry, j) => entry / start[j])]);
            vector = RealVector.Scaled(image, 1 / radius);
        }

        return (radius, vector);
    }

    /// <summary>
    /// How far from a trial the bounded parameters can lie while they fit at a multiple, at least 1, of the tolerance.
    /// The radii are in the order of <see cref="Columns"/>, and null if none were found.
    /// </summary>
    public T[]? Enclose(Trial<T> trial, double multiple)
    {
        T[] rowErrors = RealVector.Scaled(trial.Allowance, multiple * IntervalSystem<T>.Slack);
        RealVector.AddScaled<T>(rowErrors, RealVector.Abs(trial.Residual), system.DotError + (system.Roundoff * 4));
        var constant = new T[Columns.Length];
        for (int j = 0; j < constant.Length; j++)
        {
            constant[j] = RealVector.Dot(leftInverse[j], trial.Residual).Abs() + RealVector.Dot(leftInverseSize[j], rowErrors);
        }

        return BoundFixedPoint(constant, multiple);
    }

    /// <summary>The standard deviation of each parameter's estimate, under independent errors of these sizes. It is a guide, not a bound.</summary>
    public T[] StandardErrors(T[] errors) => Array.ConvertAll(Estimator, row => RealVector.Norm(RealVector.Times(row, errors)));

    /// <summary>Values for the bounded parameters, put in their places among all. The others are zero.</summary>
    public T[] InParameterOrder(T[] values)
    {
        var all = new T[system.Width];
        for (int k = 0; k < values.Length; k++)
        {
            all[Columns[k]] = values[k];
        }

        return all;
    }

    /// <summary>K = |I − RA| + |R|Δ, with Δ widened by the rounding of the product RA.</summary>
    private T[][] IterationMatrix()
    {
        int count = Columns.Length;
        var radii = new T[count][];
        var matrix = new T[count][];
        for (int k = 0; k < count; k++)
        {
            Intervals<T> column = system.Columns[Columns[k]];
            radii[k] = [.. column.Radius];
            RealVector.AddScaled<T>(radii[k], RealVector.Abs(column.Midpoint), system.DotError);
            matrix[k] = new T[count];
        }

        Work.For((count + RowsPerBand - 1) / RowsPerBand, band =>
        {
            int first = band * RowsPerBand;
            int end = Math.Min(count, first + RowsPerBand);
            for (int k = 0; k < count; k++)
            {
                for (int j = first; j < end; j++)
                {
                    T defect = RealVector.Dot(leftInverse[j], system.Columns[Columns[k]].Midpoint) - (j == k ? 1 : 0);
                    matrix[j][k] = defect.Abs() + RealVector.Dot(leftInverseSize[j], radii[k]);
                }
            }
        });
        return matrix;
    }

    /// <summary>An upper bound on every z ≥ 0 with z ≤ c + multiple·Kz, for c &gt; 0; or null.</summary>
    private T[]? BoundFixedPoint(T[] constant, double multiple)
    {
        T[] bound = constant;
        for (int round = 0; round < MaxRounds; round++)
        {
            Work.Checkpoint();
            T[] guess = RealVector.Scaled(bound, Inflation);
            bound = new T[guess.Length];
            bool mapsInside = true;
            for (int j = 0; j < bound.Length; j++)
            {
                bound[j] = (constant[j] + (RealVector.Dot(iterationMatrix[j], guess) * multiple)) * IntervalSystem<T>.Slack;
                mapsInside &= bound[j] < guess[j];
            }

            if (mapsInside)
            {
                return bound;
            }
        }

        return null;
    }
}
