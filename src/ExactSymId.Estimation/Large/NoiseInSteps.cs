using System.Runtime.CompilerServices;
using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// How measurement noise shows in the residuals of single steps. To first order, a residual is a weighted sum of the noise in a
/// few numbers of the data. That gives the noise levels from the residuals, and the scatter of least squares from the noise levels.
/// </summary>
internal sealed class NoiseInSteps
{
    /// <summary>With fewer steps than this, like coordinates of all nodes get one noise level.</summary>
    private const int AmpleSteps = 50;

    private const int Sweeps = 30;

    private readonly Observations data;
    private readonly int nodeDimension;

    /// <summary>One for each block of a <see cref="Regression"/>, in its order.</summary>
    private readonly StepResiduals[] blocks;

    public NoiseInSteps(Observations data, EquivariantBasis basis)
    {
        this.data = data;
        nodeDimension = (basis.Class as NetworkClass)?.NodeDimension ?? 1;
        blocks =
        [
            .. from block in basis.Blocks
               from copy in block.Copies.Zip(basis.OffsetOf(block).Maps)
               select new StepResiduals(data, basis, block, copy.First, known: copy.Second),
        ];
    }

    public bool PoolsLevels => data.StepCount < AmpleSteps;

    /// <summary>
    /// The noise levels under a system. An equation's sum of squares has the mean Σ w·σ², over the coordinates that it depends on.
    /// Each sweep shares every sum out among its coordinates, in proportion to their parts, and so the variances stay positive.
    /// </summary>
    /// <param name="parameters">The system.</param>
    /// <param name="plain">The plain least-squares fit, which gives the degrees of freedom and the defects.</param>
    public double[] Levels(double[] parameters, LikelihoodFit plain)
    {
        var surveys = new (double[] Squares, double[] Weights)[blocks.Length];
        Work.For(blocks.Length, b => surveys[b] = Survey(blocks[b], parameters, plain.Data.Defects));

        int LevelOf(int coordinate) => PoolsLevels ? coordinate % nodeDimension : coordinate;
        double[] variances = [.. Enumerable.Repeat(1.0, data.Dimension)];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            double[] observed = new double[data.Dimension];
            double[] expected = new double[data.Dimension];
            foreach (int b in Enumerable.Range(0, blocks.Length).Where(b => !plain.Blocks[b].HasTooFewRows))
            {
                (double[] squares, double[] weights) = surveys[b];
                Dependence[] dependences = blocks[b].Dependences;
                double keptShare = 1 - ((double)plain.Blocks[b].Triangle.Rank / squares.Length / data.StepCount);
                double[] means = new double[squares.Length];
                foreach ((Dependence on, double weight) in dependences.Zip(weights))
                {
                    means[on.Output] += weight * variances[LevelOf(on.Coordinate)];
                }

                foreach ((Dependence on, double weight) in dependences.Zip(weights).Where(entry => means[entry.First.Output] > 0))
                {
                    double part = weight / means[on.Output];
                    observed[LevelOf(on.Coordinate)] += part * squares[on.Output] / means[on.Output];
                    expected[LevelOf(on.Coordinate)] += part * keptShare;
                }
            }

            variances = [.. variances.Select((variance, level) => Math.Max(variance * observed[level] / expected[level], 1e-200))];
        }

        // A coordinate that only equations with too few rows see is given the typical level.
        double typical = variances.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        return [.. variances.Select((_, i) => Math.Sqrt(double.IsFinite(variances[LevelOf(i)]) ? variances[LevelOf(i)] : typical))];
    }

    /// <summary>
    /// For each block, the triangle of the covariance of the right side of its normal equations. That side is a sum over the
    /// numbers of the data, of each one's noise times a vector, and the vectors are the rows here.
    /// </summary>
    /// <param name="parameters">The system.</param>
    /// <param name="plain">The plain least-squares fit, which gives the weights and the defects.</param>
    /// <param name="levels">The noise levels.</param>
    /// <param name="residuals">Gets each residual, in the row that holds its outcome.</param>
    /// <param name="deviations">Gets the standard deviation that the noise gives it.</param>
    public Triangle[] Scatter(double[] parameters, LikelihoodFit plain, double[] levels, double[] residuals, double[] deviations)
    {
        var triangles = new Triangle[blocks.Length];
        Work.For(blocks.Length, b =>
        {
            blocks[b].Use(parameters);
            triangles[b] = Scatter(blocks[b], plain, levels, residuals, deviations);
        });
        return triangles;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Squares, double[] Weights) Survey(StepResiduals block, double[] parameters, double[]? defects)
    {
        block.Use(parameters);
        double[] squares = new double[block.Residuals.Length];
        double[] weights = new double[block.Slopes.Length];
        foreach (int _ in data.Steps.Where(row => block.TryLoad(row, defects)))
        {
            for (int output = 0; output < squares.Length; output++)
            {
                squares[output] += block.Residuals[output] * block.Residuals[output];
            }

            for (int k = 0; k < weights.Length; k++)
            {
                weights[k] += block.Slopes[k] * block.Slopes[k];
            }
        }

        return (squares, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Triangle Scatter(StepResiduals block, LikelihoodFit plain, double[] levels, double[] residuals, double[] deviations)
    {
        int[] coordinates = [.. block.Dependences.Select(on => on.Coordinate).Distinct().Order()];
        int[] placeOf = Array.ConvertAll(block.Dependences, on => Array.BinarySearch(coordinates, on.Coordinate));
        int width = block.Copy.Parameters.Length;
        var reduction = new RunningQr(width, rightSides: 0);

        // The vectors of the rows that steps may still reach, each row's in the place of its number modulo their count.
        double[][] open = [.. Enumerable.Range(0, data.Layout.Delays + 2).Select(_ => new double[coordinates.Length * width])];
        void Close(int row)
        {
            for (int place = 0; place < coordinates.Length; place++)
            {
                Kernels.AddMultiple(reduction.NextRow(), levels[coordinates[place]], open[row % open.Length].AsSpan(place * width, width));
            }

            Array.Clear(open[row % open.Length]);
        }

        foreach (Stretch steps in data.Runs.Select(data.StepsOf).Where(steps => steps.Rows > 0))
        {
            for (int row = steps.First; row < steps.End; row++)
            {
                Work.Checkpoint();
                bool isLoaded = block.TryLoad(row, plain.Data.Defects);
                for (int k = 0; isLoaded && k < placeOf.Length; k++)
                {
                    (int output, int offset, int coordinate) = block.Dependences[k];
                    double level = plain.Noise[block.Copy.Coordinates[output]];
                    Span<double> vector = open[(row + offset) % open.Length].AsSpan(placeOf[k] * width);
                    Kernels.AddMultiple(vector, double.IsNaN(level) ? 0 : block.Slopes[k] / (level * level), block.Design[output]);

                    int place = ((row + 1) * data.Dimension) + block.Copy.Coordinates[output];
                    residuals[place] = block.Residuals[output];
                    deviations[place] = Math.Sqrt((deviations[place] * deviations[place]) + Math.Pow(block.Slopes[k] * levels[coordinate], 2));
                }

                Close(row - data.Layout.Delays);
            }

            for (int row = steps.End - data.Layout.Delays; row <= steps.End; row++)
            {
                Close(row);
            }
        }

        return reduction.Finish();
    }
}
