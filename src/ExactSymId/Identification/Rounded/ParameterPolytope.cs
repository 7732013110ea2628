using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>A combination y of a few rows of a system.</summary>
internal sealed record RowCombination<T>(int[] Rows, T[] Multipliers)
{
    /// <summary>The vector y, with an entry for each of so many rows.</summary>
    public T[] ToVector(int length)
    {
        var vector = new T[length];
        for (int k = 0; k < Rows.Length; k++)
        {
            vector[Rows[k]] = Multipliers[k];
        }

        return vector;
    }
}

/// <summary>
/// The polytope of the z with |centre − Az| ≤ halfWidth in every row. It proposes the combination of rows that bounds one
/// coordinate of z best. Least squares combines all rows, so rows that say little weaken its bound; a linear program
/// ignores them. The program is posed in an orthonormal basis of the columns, where it is well conditioned.
/// </summary>
internal sealed class ParameterPolytope<T>
    where T : struct, IReal<T>
{
    private readonly WeightedQr<T> qr;
    private readonly DualSimplex simplex;

    /// <summary>The factorisation must have every column as a pivot, in order.</summary>
    public ParameterPolytope(WeightedQr<T> qr, T[] centre, T[] halfWidth)
    {
        this.qr = qr;
        int width = qr.Pivots.Count;
        var rows = new Float64[centre.Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = DualSimplex.NewVector(width);
            for (int k = 0; k < width; k++)
            {
                rows[i][k] = qr.Orthonormal(i, k).ToDouble();
            }
        }

        simplex = new DualSimplex(width, rows, Weighted(centre), Weighted(halfWidth));
    }

    /// <summary>A y that bounds sign·z_j from above: yᵀA is close to sign times the j-th unit vector.</summary>
    public RowCombination<T> BestCombination(int j, int sign)
    {
        T[] gradient = qr.ParameterInOrthonormalBasis(j);
        T scale = RealVector.Largest(gradient);
        Float64[] objective = DualSimplex.NewVector(gradient.Length);
        for (int k = 0; k < gradient.Length; k++)
        {
            objective[k] = sign * (gradient[k] / scale).ToDouble();
        }

        (int[] rows, double[] multipliers) = simplex.Maximise(objective);
        var unscaled = new T[rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            // Any y is sound, so one that has failed may as well be zero.
            unscaled[k] = double.IsFinite(multipliers[k]) ? qr.Weights[rows[k]] * scale * multipliers[k] : default;
        }

        return new RowCombination<T>(rows, unscaled);
    }

    private double[] Weighted(T[] vector) => Array.ConvertAll(RealVector.Times(vector, qr.Weights), entry => entry.ToDouble());
}
