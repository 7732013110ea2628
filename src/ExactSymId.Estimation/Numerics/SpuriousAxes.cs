using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ExactSymId.Estimation;

/// <summary>
/// How much of the information RᵀR of a fit is <i>spurious</i>: due only to the scatter that noise gives the states, and not to any
/// variety in the true ones. It is written in the coordinates R·θ, in which the whole information is the identity.
/// </summary>
/// <param name="Shares">The spurious share along each axis, from the largest down.</param>
/// <param name="Axes">The orthonormal axes.</param>
internal sealed record SpuriousAxes(double[] Shares, double[][] Axes)
{
    /// <summary>An axis with a larger share than this is taken to hold no information of its own.</summary>
    public const double MostShare = 0.7;

    /// <param name="whole">The triangle of the whole information.</param>
    /// <param name="parts">Triangles S with weights, such that the spurious information is the weighted sum of the SᵀS.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SpuriousAxes Of(Triangle whole, IEnumerable<(Triangle Triangle, double Weight)> parts)
    {
        if (whole.Width == 0)
        {
            return new([], []);
        }

        double[][] matrix = [.. Enumerable.Range(0, whole.Width).Select(_ => new double[whole.Width])];
        foreach ((Triangle part, double weight) in parts)
        {
            for (int k = 0; k < whole.Width; k++)
            {
                double[] row = [.. part.Row(k)];
                whole.Whiten(row);
                for (int i = k; i < row.Length; i++)
                {
                    Kernels.AddMultiple(matrix[i], weight * row[i], row);
                }
            }
        }

        Evd<double> decomposition = Matrix<double>.Build.DenseOfRowArrays(matrix).Evd(Symmetricity.Symmetric);
        return new([.. decomposition.EigenValues.Select(value => value.Real).Reverse()], [.. decomposition.EigenVectors.ToColumnArrays().Reverse()]);
    }

    /// <summary>The coordinates of a vector along the axes, each divided by the share of the information that is real.</summary>
    public double[] Magnified(double[] vector) => [.. Axes.Select((axis, k) => Kernels.Dot(vector, axis) / (1 - Math.Min(Shares[k], MostShare)))];

    /// <summary>The vector with some coordinates along the axes.</summary>
    public double[] Combine(double[] coordinates)
    {
        double[] vector = new double[Axes.Length];
        for (int k = 0; k < Axes.Length; k++)
        {
            Kernels.AddMultiple(vector, coordinates[k], Axes[k]);
        }

        return vector;
    }
}
