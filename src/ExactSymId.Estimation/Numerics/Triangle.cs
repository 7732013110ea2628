using System.Runtime.CompilerServices;

namespace ExactSymId.Estimation;

/// <summary>
/// A least-squares problem in the form R·θ = c, with R upper triangular. When each row had noise of variance 1, RᵀR is the
/// <i>information matrix</i>, and its inverse is the covariance of the solution.
/// <para>
/// A column that is a combination of those before it is <i>dependent</i>. Its row is zero, and its unknown is left at 0.
/// </para>
/// </summary>
internal sealed class Triangle
{
    /// <summary>A column is dependent if no more than this share of its length is new. Rounding leaves about 1e-15.</summary>
    private const double LeastNewShare = 1e-12;

    private readonly double[][] rows;

    /// <param name="rows">The rows of R, each followed by its right sides. They are kept, and changed.</param>
    /// <param name="mostRank">The number of rows that the problem had.</param>
    public Triangle(double[][] rows, long mostRank)
    {
        this.rows = rows;
        ColumnLengths = [.. Enumerable.Range(0, Width).Select(column => Math.Sqrt(rows.Sum(row => row[column] * row[column])))];
        for (int column = 0; column < Width; column++)
        {
            if (Rank < mostRank && Math.Abs(rows[column][column]) > LeastNewShare * ColumnLengths[column])
            {
                Rank++;
            }
            else
            {
                MakeDependent(column);
            }
        }
    }

    private Triangle(Triangle other, double[] rightSide)
    {
        rows = [.. other.rows.Select(double[] (_, i) => [.. other.Row(i), rightSide[i]])];
        (ColumnLengths, Rank) = (other.ColumnLengths, other.Rank);
    }

    /// <summary>The number of unknowns.</summary>
    public int Width => rows.Length;

    public int Rank { get; }

    public double[] ColumnLengths { get; }

    public bool IsDependent(int column) => rows[column][column] == 0;

    /// <summary>A row of R.</summary>
    public ReadOnlySpan<double> Row(int index) => rows[index].AsSpan(0, Width);

    /// <summary>The least-squares solution for one right side.</summary>
    public double[] Solve(int rightSide = 0) => BackSubstitute(Array.ConvertAll(rows, row => row[Width + rightSide]));

    /// <summary>The problem with the same R, and the normal equations RᵀR·θ = <paramref name="slope"/>.</summary>
    public Triangle WithSlope(double[] slope)
    {
        double[] rightSide = [.. slope];
        Whiten(rightSide);
        return new Triangle(this, rightSide);
    }

    /// <summary>How much the solution lowers the sum of squares.</summary>
    public double Gain(int rightSide = 0) => rows.Sum(row => row[Width + rightSide] * row[Width + rightSide]);

    /// <summary>Replaces a vector v by v·R⁻¹. The squared length of that is the variance of the combination v of the unknowns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Whiten(Span<double> vector)
    {
        for (int i = 0; i < Width; i++)
        {
            vector[i] = IsDependent(i) ? 0 : vector[i] / rows[i][i];
            if (vector[i] != 0)
            {
                Kernels.AddMultiple(vector[(i + 1)..], -vector[i], Row(i)[(i + 1)..]);
            }
        }
    }

    /// <summary>The leverage of some rows that stand one after another. That of all the problem's own rows is its rank.</summary>
    public double Leverage(ReadOnlySpan<double> someRows)
    {
        double[] whitened = [.. someRows];
        for (int first = 0; first < whitened.Length; first += Width)
        {
            Whiten(whitened.AsSpan(first, Width));
        }

        return Kernels.SquaredNorm(whitened);
    }

    /// <summary>A basis of the changes of the unknowns that change no row: one for each dependent column.</summary>
    public IEnumerable<double[]> NullVectors()
    {
        foreach (int column in Enumerable.Range(0, Width).Where(IsDependent))
        {
            double[] change = BackSubstitute(Array.ConvertAll(rows, row => -row[column]));
            change[column] = 1;
            yield return change;
        }
    }

    /// <summary>Replaces a vector c by the solution of R·θ = c, and returns it.</summary>
    public double[] BackSubstitute(double[] values)
    {
        for (int i = Width - 1; i >= 0; i--)
        {
            double later = Kernels.Dot(Row(i)[(i + 1)..], values.AsSpan(i + 1));
            values[i] = IsDependent(i) ? 0 : (values[i] - later) / rows[i][i];
        }

        return values;
    }

    /// <summary>Empties a column's row. What it says about the later unknowns is rotated into their rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeDependent(int column)
    {
        double[] spare = rows[column];
        for (int later = column + 1; later < Width; later++)
        {
            if (spare[later] == 0)
            {
                continue;
            }

            double[] row = rows[later];
            double length = double.Hypot(row[later], spare[later]);
            (double cosine, double sine) = (row[later] / length, spare[later] / length);
            for (int k = later; k < row.Length; k++)
            {
                (row[k], spare[k]) = ((cosine * row[k]) + (sine * spare[k]), (cosine * spare[k]) - (sine * row[k]));
            }
        }

        Array.Clear(spare);
    }
}
