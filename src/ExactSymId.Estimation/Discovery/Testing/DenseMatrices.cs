namespace ExactSymId.Estimation;

/// <summary>Steps on small dense matrices, which are given as arrays of their rows or columns.</summary>
internal static class DenseMatrices
{
    /// <summary>The triangle of the least-squares problem with some columns and right sides, all of one length.</summary>
    public static Triangle Reduce(double[][] columns, double[][] rightSides)
    {
        double[][] all = [.. columns, .. rightSides];
        var reduction = new RunningQr(columns.Length, rightSides.Length);
        for (int i = 0; columns.Length > 0 && i < columns[0].Length; i++)
        {
            Span<double> row = reduction.NextRow();
            for (int j = 0; j < all.Length; j++)
            {
                row[j] = all[j][i];
            }
        }

        return reduction.Finish();
    }

    /// <summary>
    /// The directions v in which |S·v|² / |N·v|² is stationary, with that ratio, least first: the generalised singular vectors.
    /// In coordinates where SᵀS + NᵀN is the identity, they are the eigenvectors of SᵀS.
    /// </summary>
    /// <param name="signal">The triangle S.</param>
    /// <param name="noise">The triangle N, which has full rank.</param>
    public static (double Ratio, double[] Direction)[] ByRatio(Triangle signal, Triangle noise)
    {
        int width = signal.Width;
        var stacked = new RunningQr(width, rightSides: 0);
        for (int i = 0; i < width; i++)
        {
            signal.Row(i).CopyTo(stacked.NextRow());
            noise.Row(i).CopyTo(stacked.NextRow());
        }

        Triangle both = stacked.Finish();
        var axes = SpuriousAxes.Of(both, [(signal, 1)]);
        static double RatioOf(double share) => share < 1 ? Math.Max(share, 0) / (1 - share) : double.PositiveInfinity;
        return [.. axes.Shares.Zip(axes.Axes, (share, axis) => (RatioOf(share), both.BackSubstitute(axis))).Reverse()];
    }

    /// <summary>
    /// Recombines independent vectors so that each has the entry 1 at a place of its own, its pivot, where the others have 0.
    /// Each pivot is the largest entry that is left, which keeps all entries moderate.
    /// </summary>
    /// <param name="vectors">The vectors, which are changed.</param>
    /// <param name="scales">What a unit at each place weighs.</param>
    /// <returns>The vectors by rising pivot.</returns>
    public static (int Pivot, double[] Vector)[] Echelon(IEnumerable<double[]> vectors, double[] scales)
    {
        int LargestPlace(double[] vector) => Enumerable.Range(0, scales.Length).MaxBy(place => Math.Abs(vector[place]) * scales[place]);
        double[][] all = [.. vectors];
        int[] pivots = new int[all.Length];
        for (int k = 0; k < all.Length; k++)
        {
            int pivot = pivots[k] = LargestPlace(all[k]);
            Kernels.Scale(all[k], 1 / all[k][pivot]);
            all[k][pivot] = 1;
            foreach (double[] other in all.Where(other => other != all[k]))
            {
                Kernels.AddMultiple(other, -other[pivot], all[k]);
            }
        }

        return [.. pivots.Zip(all).OrderBy(entry => entry.First)];
    }
}
