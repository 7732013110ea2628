namespace ExactSymId.Estimation;

/// <summary>
/// The errors of the parameters of a fit: their covariance, and the directions that the data leave free.
/// <para>
/// The errors of a block are written as L·z, where z has independent standard normal entries, so the covariance is L·Lᵀ. The error
/// of a combination of the parameters is then a vector, its <i>loadings</i> on z, whose length is its standard error.
/// </para>
/// <para>
/// A direction is free in one of two ways. A <i>null</i> one changes no fitted value at all. Along a <i>weak</i> one, most of what
/// looks like information is only the scatter that noise gives the estimated states (<see cref="WindowProblem.SpuriousInformation"/>).
/// If a share s of it is spurious, the likelihood curves by only 1 − s, while its slope scatters as before. So the standard error
/// grows by 1/(1 − s).
/// </para>
/// <para>Where a bias had to be estimated, the doubt about it is one more entry of z.</para>
/// </summary>
internal sealed class ParameterErrors
{
    /// <summary>
    /// With few windows a spurious share is uncertain. A direction is then weak unless noise alone would give its information with
    /// less than this chance.
    /// </summary>
    private const double ChanceOfInformation = 1e-4;

    /// <summary>An extrapolation is not trusted along a direction of whose information it takes away more than this share.</summary>
    private const double MostExtrapolatedShare = 0.5;

    /// <summary>The share of an estimated bias that is taken as its own standard error.</summary>
    private const double DoubtedShare = 0.5;

    /// <summary>A combination is free if more than this share of its variance comes from weak directions.</summary>
    private const double MostWeakVariance = 0.25;

    /// <summary>A null direction changes a combination if the cosine of their angle is above this, when all columns have length 1.</summary>
    private const double LeastOverlap = 1e-7;

    private readonly LikelihoodFit fit;
    private readonly (int Block, int Place)[] whereIs;
    private readonly BlockErrors[] blocks;
    private readonly double[]? bias;

    public ParameterErrors(LikelihoodFit fit)
    {
        this.fit = fit;
        whereIs = new (int, int)[fit.Parameters.Length];
        bias = fit.Windows is null ? null : RemainingBias.Of(fit.Windows);
        Parameters = bias is null ? fit.Parameters : [.. fit.Parameters.Zip(bias, (value, excess) => value - excess)];
        Dictionary<Triangle, BlockErrors> known = [];
        blocks = new BlockErrors[fit.Blocks.Count];
        foreach ((int b, FittedBlock block) in fit.Blocks.Index())
        {
            BlockErrors plain = known.GetValueOrDefault(block.Triangle) ?? (known[block.Triangle] = ErrorsOf(block.Triangle));
            blocks[b] = fit.Windows is not null ? InWindows(plain, fit.Windows)
                : block.Sandwich is not null ? WithSandwich(plain, block)
                : plain;
            foreach ((int place, int parameter) in block.Copy.Parameters.Index())
            {
                whereIs[parameter] = (b, place);
            }
        }
    }

    /// <summary>The parameters of the fit, less any bias that was estimated.</summary>
    public double[] Parameters { get; }

    /// <summary>The number of independent directions that the data leave free.</summary>
    public int FreeCount => blocks.Sum(block => block.Null.Length) + WeakCount;

    public int WeakCount => blocks.Sum(block => block.Weak);

    /// <summary>A basis of those directions, each as a change of some parameters.</summary>
    public IEnumerable<(int Parameter, double Change)[]> FreeDirections()
    {
        foreach ((FittedBlock block, BlockErrors errors) in fit.Blocks.Zip(blocks))
        {
            IEnumerable<double[]> weak = Enumerable.Range(0, errors.Weak).Select(k => Array.ConvertAll(errors.AlongAxes, row => row[k]));
            foreach (double[] direction in errors.Null.Concat(weak))
            {
                yield return [.. block.Copy.Parameters.Zip(direction).Where(entry => entry.Second != 0)];
            }
        }
    }

    /// <summary>The number, in <see cref="LikelihoodFit.Blocks"/>, of a parameter's block.</summary>
    public int BlockOf(int parameter) => whereIs[parameter].Block;

    /// <summary>The standard error of a combination of the parameters; null if the data leave it free.</summary>
    public double? StandardError(IEnumerable<(int Parameter, double Weight)> combination)
    {
        double variance = 0;
        foreach (var ofBlock in combination.GroupBy(entry => BlockOf(entry.Parameter)))
        {
            (int, double)[] part = [.. ofBlock];
            double ofPart = Kernels.SquaredNorm(Loadings(part));
            if (!double.IsFinite(ofPart) || ChangesAlongNull(part) || IsMostlyWeak(part))
            {
                return null;
            }

            variance += ofPart;
        }

        return Math.Sqrt(variance);
    }

    /// <summary>The loading of a combination on the doubt about the bias.</summary>
    public double BiasDoubt(IEnumerable<(int Parameter, double Weight)> combination) =>
        bias is null ? 0 : DoubtedShare * combination.Sum(entry => entry.Weight * bias[entry.Parameter]);

    /// <summary>The least standard error that a combination would have if all but one of its parameters were known.</summary>
    public double Resolution(IEnumerable<(int Parameter, double Weight)> combination) => combination
        .Select(entry => (entry.Weight, Block: fit.Blocks[BlockOf(entry.Parameter)], whereIs[entry.Parameter].Place))
        .Select(entry => Math.Abs(entry.Weight) * entry.Block.Scale / LengthOf(entry.Block.Triangle, entry.Place))
        .DefaultIfEmpty()
        .Min();

    /// <summary>The loadings of a combination of the parameters of one block.</summary>
    public double[] Loadings(IReadOnlyList<(int Parameter, double Weight)> combination)
    {
        int b = BlockOf(combination[0].Parameter);
        double[] loadings = Combine(blocks[b].Root, combination);
        Kernels.Scale(loadings, fit.Blocks[b].Scale);
        return [.. loadings, BiasDoubt(combination)];
    }

    /// <summary>Whether a null direction changes a combination of the parameters of one block.</summary>
    public bool ChangesAlongNull(IReadOnlyList<(int Parameter, double Weight)> combination)
    {
        int b = BlockOf(combination[0].Parameter);
        Triangle triangle = fit.Blocks[b].Triangle;
        double size = combination.Sum(entry => Math.Abs(entry.Weight) / LengthOf(triangle, whereIs[entry.Parameter].Place));
        double Change(double[] direction) => combination.Sum(entry => entry.Weight * direction[whereIs[entry.Parameter].Place]);
        return blocks[b].Null.Any(direction => Math.Abs(Change(direction)) > LeastOverlap * size);
    }

    private static double LengthOf(Triangle triangle, int column) => triangle.ColumnLengths[column] > 0 ? triangle.ColumnLengths[column] : 1;

    private static BlockErrors ErrorsOf(Triangle triangle)
    {
        int width = triangle.Width;
        double[][] nullVectors = [.. triangle.NullVectors().Select(vector => Normalised(vector, triangle))];
        double[][] inverse = [.. Enumerable.Range(0, width).Select(_ => new double[width])];
        for (int j = 0; j < width; j++)
        {
            inverse[j][j] = 1;
            triangle.Whiten(inverse[j]);
        }

        return new BlockErrors(inverse, inverse, 0, nullVectors);
    }

    private static BlockErrors InWindows(BlockErrors plain, WindowFit fit)
    {
        int windows = fit.Problem.Windows.Length;
        bool IsWeak(double share) =>
            share > SpuriousAxes.MostShare || (share > 1e-3 && Chance.OfChiSquared(windows / share, windows) > ChanceOfInformation);

        var spurious = SpuriousAxes.Of(fit.Triangle, [(fit.Problem.SpuriousInformation(fit.Found, fit.Triangle), 1)]);
        double[][] root = Array.ConvertAll(plain.Root, spurious.Magnified);
        return new BlockErrors(root, root, WeakThatMatter(root, spurious.Shares.Count(IsWeak)), plain.Null);
    }

    private static BlockErrors WithSandwich(BlockErrors plain, FittedBlock block)
    {
        (SpuriousAxes spurious, Triangle scatter) = block.Sandwich!;
        double[][] whitened = [.. Enumerable.Range(0, scatter.Width).Select(k => scatter.Row(k).ToArray())];
        Array.ForEach(whitened, row => block.Triangle.Whiten(row));
        double factor = block.Scale * Math.Sqrt(block.Noise.Inflation);
        double[] RootRow(double[] row) => Array.ConvertAll(whitened, other => factor * Kernels.Dot(row, other));

        double[][] alongAxes = Array.ConvertAll(plain.Root, spurious.Magnified);
        double[][] root = Array.ConvertAll(alongAxes, row => RootRow(spurious.Combine(row)));
        int weak = spurious.Shares.Count(share => share > MostExtrapolatedShare);
        return new BlockErrors(root, alongAxes, WeakThatMatter(alongAxes, weak), plain.Null);
    }

    /// <summary>One window at a sharp fold can make an axis weak that other rows fix well. If no parameter is left free, nothing is.</summary>
    private static int WeakThatMatter(double[][] alongAxes, int weak) => alongAxes.Any(parameter => IsMostlyWeak(parameter, weak)) ? weak : 0;

    private static bool IsMostlyWeak(double[] alongAxes, int weak) =>
        Kernels.SquaredNorm(alongAxes.AsSpan(0, weak)) > MostWeakVariance * Kernels.SquaredNorm(alongAxes);

    /// <summary>A null vector whose largest effect through one column is 1, without the entries that are only rounding.</summary>
    private static double[] Normalised(double[] vector, Triangle triangle)
    {
        double Effect(int column) => Math.Abs(vector[column]) * LengthOf(triangle, column);
        double largest = Enumerable.Range(0, vector.Length).Max(Effect);
        return [.. vector.Select((entry, column) => Effect(column) > LeastOverlap * largest ? entry / largest : 0)];
    }

    private bool IsMostlyWeak((int Parameter, double Weight)[] combination)
    {
        BlockErrors errors = blocks[BlockOf(combination[0].Parameter)];
        return errors.Weak > 0 && IsMostlyWeak(Combine(errors.AlongAxes, combination), errors.Weak);
    }

    private double[] Combine(double[][] rows, IEnumerable<(int Parameter, double Weight)> combination)
    {
        double[] sum = new double[rows.Length];
        foreach ((int parameter, double weight) in combination)
        {
            Kernels.AddMultiple(sum, weight, rows[whereIs[parameter].Place]);
        }

        return sum;
    }

    /// <param name="Root">The rows of L, before the block's scale.</param>
    /// <param name="AlongAxes">For each parameter, how it changes along each axis of the spurious information.</param>
    /// <param name="Weak">How many of the first axes are weak directions.</param>
    /// <param name="Null">The null directions.</param>
    private sealed record BlockErrors(double[][] Root, double[][] AlongAxes, int Weak, double[][] Null);
}
