using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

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
/// </summary>
internal sealed class ParameterErrors
{
    /// <summary>A direction is weak if more than this share of its information is spurious.</summary>
    private const double MostSpurious = 0.5;

    /// <summary>A combination is free if more than this share of its variance comes from weak directions.</summary>
    private const double MostWeakVariance = 0.25;

    /// <summary>A null direction changes a combination if the cosine of their angle is above this, when all columns have length 1.</summary>
    private const double LeastOverlap = 1e-7;

    private readonly LikelihoodFit fit;
    private readonly (int Block, int Place)[] whereIs;
    private readonly BlockErrors[] blocks;

    public ParameterErrors(LikelihoodFit fit)
    {
        this.fit = fit;
        whereIs = new (int, int)[fit.Parameters.Length];
        Triangle? spurious = fit.Windows?.Problem.SpuriousInformation(fit.Windows.Found);
        Dictionary<Triangle, BlockErrors> known = [];
        blocks = new BlockErrors[fit.Blocks.Count];
        foreach ((int b, FittedBlock block) in fit.Blocks.Index())
        {
            blocks[b] = known.GetValueOrDefault(block.Triangle) ?? (known[block.Triangle] = ErrorsOf(block.Triangle, spurious));
            foreach ((int place, int parameter) in block.Copy.Parameters.Index())
            {
                whereIs[parameter] = (b, place);
            }
        }
    }

    /// <summary>The number of independent directions that the data leave free.</summary>
    public int FreeCount => blocks.Sum(block => block.Null.Length) + WeakCount;

    public int WeakCount => blocks.Sum(block => block.Weak);

    /// <summary>A basis of those directions, each as a change of some parameters.</summary>
    public IEnumerable<(int Parameter, double Change)[]> FreeDirections()
    {
        foreach ((FittedBlock block, BlockErrors errors) in fit.Blocks.Zip(blocks))
        {
            IEnumerable<double[]> weak = Enumerable.Range(0, errors.Weak).Select(k => Array.ConvertAll(errors.Root, row => row[k]));
            foreach (double[] direction in errors.Null.Concat(weak))
            {
                yield return [.. block.Copy.Parameters.Zip(direction).Where(entry => entry.Second != 0)];
            }
        }
    }

    /// <summary>The number, in <see cref="LikelihoodFit.Blocks"/>, of a parameter's block.</summary>
    public int BlockOf(int parameter) => whereIs[parameter].Block;

    /// <summary>The covariance of two parameters. It means nothing for one that is free.</summary>
    public double Covariance(int first, int second) =>
        BlockOf(first) == BlockOf(second) ? Kernels.Dot(Loadings([(first, 1)]), Loadings([(second, 1)])) : 0;

    /// <summary>The standard error of a combination of the parameters; null if the data leave it free.</summary>
    public double? StandardError(IEnumerable<(int Parameter, double Weight)> combination)
    {
        double variance = 0;
        foreach (var ofBlock in combination.GroupBy(entry => BlockOf(entry.Parameter)))
        {
            (int, double)[] part = [.. ofBlock];
            double[] loadings = Loadings(part);
            double ofPart = Kernels.SquaredNorm(loadings);
            double weak = Kernels.SquaredNorm(loadings.AsSpan(0, blocks[ofBlock.Key].Weak));
            if (!double.IsFinite(ofPart) || weak > MostWeakVariance * ofPart || ChangesAlongNull(part))
            {
                return null;
            }

            variance += ofPart;
        }

        return Math.Sqrt(variance);
    }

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
        double[] loadings = new double[blocks[b].Root.Length];
        foreach ((int parameter, double weight) in combination)
        {
            Kernels.AddMultiple(loadings, weight * fit.Blocks[b].Scale, blocks[b].Root[whereIs[parameter].Place]);
        }

        return loadings;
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

    private static BlockErrors ErrorsOf(Triangle triangle, Triangle? spurious)
    {
        int width = triangle.Width;
        double[][] nullVectors = [.. triangle.NullVectors().Select(vector => Normalised(vector, triangle))];
        double[][] inverse = [.. Enumerable.Range(0, width).Select(_ => new double[width])];
        for (int j = 0; j < width; j++)
        {
            inverse[j][j] = 1;
            triangle.Whiten(inverse[j]);
        }

        if (spurious is null || width == 0)
        {
            return new BlockErrors(inverse, 0, nullVectors);
        }

        // The axes of the spurious information, where the whole information is the identity. The most spurious comes first.
        Evd<double> decomposition = Matrix<double>.Build.DenseOfRowArrays(SpuriousShares(triangle, spurious)).Evd(Symmetricity.Symmetric);
        double[] shares = [.. decomposition.EigenValues.Select(value => value.Real).Reverse()];
        double[][] axes = [.. decomposition.EigenVectors.ToColumnArrays().Reverse()];
        double[] RootRow(double[] row) => [.. axes.Select((axis, k) => Kernels.Dot(row, axis) / (1 - Math.Min(shares[k], MostSpurious)))];
        return new BlockErrors(Array.ConvertAll(inverse, RootRow), shares.Count(share => share > MostSpurious), nullVectors);
    }

    /// <summary>The matrix R⁻ᵀ·SᵀS·R⁻¹, for the triangles R of the information and S of its spurious part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] SpuriousShares(Triangle triangle, Triangle spurious)
    {
        double[][] shares = [.. Enumerable.Range(0, triangle.Width).Select(_ => new double[triangle.Width])];
        for (int k = 0; k < triangle.Width; k++)
        {
            double[] row = [.. spurious.Row(k)];
            triangle.Whiten(row);
            for (int i = k; i < row.Length; i++)
            {
                Kernels.AddMultiple(shares[i], row[i], row);
            }
        }

        return shares;
    }

    /// <summary>A null vector whose largest effect through one column is 1, without the entries that are only rounding.</summary>
    private static double[] Normalised(double[] vector, Triangle triangle)
    {
        double Effect(int column) => Math.Abs(vector[column]) * LengthOf(triangle, column);
        double largest = Enumerable.Range(0, vector.Length).Max(Effect);
        return [.. vector.Select((entry, column) => Effect(column) > LeastOverlap * largest ? entry / largest : 0)];
    }

    /// <param name="Root">The rows of L, before the block's scale.</param>
    /// <param name="Weak">How many of its first columns are weak directions.</param>
    /// <param name="Null">The null directions.</param>
    private sealed record BlockErrors(double[][] Root, int Weak, double[][] Null);
}
