namespace ExactSymId.Estimation;

/// <summary>
/// One block of a fit in <i>whitened</i> coordinates W·θ, in which the errors of its estimate are independent standard normal
/// numbers. There the distance between two systems is the number of standard errors by which the data tell them apart.
/// </summary>
internal sealed class WhitenedBlock
{
    public WhitenedBlock(LikelihoodFit fit, FittedBlock block, double doubt)
    {
        Triangle information = block.Triangle;
        int[] parameters = block.Copy.Parameters;
        int[] usedRows = [.. Enumerable.Range(0, information.Width).Where(row => !information.IsDependent(row))];
        Parameters = parameters;
        Rank = usedRows.Length;
        Freedom = block.Noise.Freedom;

        // For least squares, the triangle R of the information whitens the errors.
        Columns = [.. Enumerable.Range(0, parameters.Length).Select(place => Array.ConvertAll(usedRows, row => information.Row(row)[place] / block.Scale))];
        if (!fit.TakesRowsAsExact)
        {
            Triangle remaining = RemainingCovariance(fit.Errors);
            Work.For(Columns.Length, place => remaining.Whiten(Columns[place]));
        }

        Array.ForEach(Columns, column => Kernels.Scale(column, 1 / doubt));
        Lengths = Array.ConvertAll(Columns, column => Math.Sqrt(Kernels.SquaredNorm(column)));
    }

    /// <summary>The block's parameters. The number of one in this list is its <i>place</i>.</summary>
    public int[] Parameters { get; }

    /// <summary>The number of whitened coordinates.</summary>
    public int Rank { get; }

    /// <summary>The degrees of freedom with which the block's noise was estimated.</summary>
    public double Freedom { get; }

    /// <summary>The columns of W, by place.</summary>
    public double[][] Columns { get; }

    /// <summary>Their lengths.</summary>
    public double[] Lengths { get; }

    /// <summary>
    /// Noise in the states makes the errors larger than the information says. This is a triangle T such that TᵀT is the
    /// covariance that the errors still have once R is applied.
    /// </summary>
    private Triangle RemainingCovariance(ParameterErrors errors)
    {
        double[][] loadings = Array.ConvertAll(Parameters, parameter => errors.Loadings([(parameter, 1)]));
        var reduction = new RunningQr(Rank, rightSides: 0);
        for (int source = 0; source < loadings[0].Length; source++)
        {
            Span<double> row = reduction.NextRow();
            for (int place = 0; place < Parameters.Length; place++)
            {
                Kernels.AddMultiple(row, loadings[place][source], Columns[place]);
            }
        }

        return reduction.Finish();
    }
}
