using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Searches for the left inverse R that makes K ≈ |R|Δ the best contraction, for when that of least squares is none.
/// <para>
/// For a fixed v &gt; 0, the least possible entry j of |R|Δv is a linear program in row j of R. Taking for v the dominant
/// eigenvector of the last K, and solving these programs, never raises the spectral radius (policy iteration).
/// A new row of data only adds choices for R, so it cannot make the optimum worse. The right side plays no part,
/// so one search serves all sides of a system.
/// </para>
/// </summary>
internal sealed class OptimalContraction<T>(IntervalSystem<T> system)
    where T : struct, IReal<T>
{
    /// <summary>The most parameters for which the search is made. Its work grows with their fourth power.</summary>
    private static readonly int MaxParameters = typeof(T) == typeof(Float64) ? 128 : 24;

    /// <summary>There is no search when the spectral radius for least squares is above this.</summary>
    private const double HopelessForLeastSquares = 32;

    /// <summary>The search ends when a sample of the rows of K still stretches v by more than this.</summary>
    private const double HopelessStretch = 1.5;

    /// <summary>The number of rows in that sample.</summary>
    private const int SampledRows = 4;

    /// <summary>This multiple of K must be a contraction, or the bounds would be too wide to be of use.</summary>
    private const double Margin = 1.1;

    private const int MaxRounds = 3;

    private bool hasSearched;
    private Contraction<T>? found;

    /// <summary>About the multiplications that went into linear programs.</summary>
    public double Multiplications { get; private set; }

    /// <summary>Whether the system has rows enough, and is small enough, for a search.</summary>
    public bool IsWithinReach => system.Width <= Math.Min(system.Rows, MaxParameters);

    /// <summary>A contraction on all parameters; null if none was found. Only the first call searches.</summary>
    /// <param name="leastSquares">A complete factorisation of the system, with any weights.</param>
    public Contraction<T>? Find(WeightedQr<T> leastSquares)
    {
        if (!hasSearched && leastSquares.Pivots.Count == system.Width)
        {
            hasSearched = true;
            found = Search(leastSquares);
        }

        return found;
    }

    private Contraction<T>? Search(WeightedQr<T> leastSquares)
    {
        int[] columns = [.. leastSquares.Pivots];
        T[] scales = Array.ConvertAll(columns, j => 1 / leastSquares.Noise[j]);
        var contraction = new Contraction<T>(system, columns, leastSquares.LeftInverse(columns.Length));
        for (int round = 0; round < MaxRounds; round++)
        {
            (T radius, T[] eigenvector) = contraction.DominantEigenpair(scales);
            if (!(radius < HopelessForLeastSquares) || BestLeftInverse(eigenvector) is not { } leftInverse)
            {
                return null;
            }

            contraction = new Contraction<T>(system, columns, leftInverse) { Estimator = contraction.Estimator };
            if (contraction.Holds(eigenvector, Margin))
            {
                return contraction;
            }
        }

        return null;
    }

    /// <summary>The left inverse that makes |R|Δv least; null if a sample of its rows shows that to be far above v.</summary>
    private T[][]? BestLeftInverse(T[] sizes)
    {
        T[] halfWidths = system.TermwiseError(sizes);
        var qr = WeightedQr<T>.Complete(system, Array.ConvertAll(halfWidths, halfWidth => 1 / halfWidth));
        if (qr.Pivots.Count < system.Width)
        {
            return null;
        }

        var polytope = new ParameterPolytope<T>(qr, new T[system.Rows], halfWidths);
        var rows = new T[system.Width][];
        int[] sample = [.. Enumerable.Range(0, SampledRows).Select(k => k * (system.Width - 1) / (SampledRows - 1)).Distinct()];
        SolveRows(sample);
        if (sample.All(j => RealVector.Dot(RealVector.Abs(rows[j]), halfWidths) > sizes[j] * HopelessStretch))
        {
            return null;
        }

        SolveRows([.. Enumerable.Range(0, system.Width).Except(sample)]);
        return rows;

        void SolveRows(int[] chosen)
        {
            Multiplications += chosen.Length * DualSimplex.EstimateWork(system.Rows, system.Width);
            Work.For(chosen.Length, k => rows[chosen[k]] = polytope.BestCombination(chosen[k], 1).ToVector(system.Rows));
        }
    }
}
