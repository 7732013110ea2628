using System.Runtime.CompilerServices;
using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// Weighted least squares in a class, block by block. It is maximum likelihood when the variables are exact and each outcome has
/// independent normal noise. Under measurement noise it is biased, and serves only as a start.
/// <para>
/// The equations of a block share parameters, so each is weighted by its noise level. The levels come from the residuals, and the
/// two are found in turn until they agree.
/// </para>
/// </summary>
internal sealed class Regression
{
    private const int MostReweightings = 20;

    /// <summary>The weights have settled when none changes by more than this share.</summary>
    private const double SettledChange = 0.01;

    /// <summary>With so many steps for each parameter, it does not matter how the parameters are shared out among the coordinates.</summary>
    private const int AmpleSteps = 50;

    /// <summary>The relative error of evaluating an equation.</summary>
    private const double Rounding = 1e-13;

    private readonly Observations data;
    private readonly EquivariantBasis basis;
    private readonly Stretch[] sums;
    private readonly double[]? heldNoise;
    private readonly double[] parameters;
    private readonly double[] noise;
    private readonly double[] squares;
    private readonly double[] residuals;

    private Regression(Observations data, EquivariantBasis basis, Stretch[] sums, double[]? heldNoise)
    {
        this.data = data;
        this.basis = basis;
        this.sums = sums;
        this.heldNoise = heldNoise;
        parameters = new double[basis.Count];
        noise = new double[data.Dimension];
        squares = new double[data.Dimension];
        residuals = new double[data.States.Length];
        Array.Fill(residuals, double.NaN);
    }

    /// <summary>Fits a basis.</summary>
    /// <param name="data">The data.</param>
    /// <param name="basis">The systems.</param>
    /// <param name="heldNoise">The noise level of each coordinate; null to estimate them.</param>
    /// <param name="sums">The steps whose equations are added up, for each equation that is fitted; by default each step alone.</param>
    public static LikelihoodFit Fit(Observations data, EquivariantBasis basis, double[]? heldNoise = null, Stretch[]? sums = null) =>
        new Regression(data, basis, sums ?? SingleSteps(data), heldNoise).Fit();

    /// <summary>The residuals of single steps under a given system.</summary>
    public static double[] ResidualsOf(Observations data, EquivariantBasis basis, double[] parameters)
    {
        var regression = new Regression(data, basis, SingleSteps(data), heldNoise: null);
        parameters.CopyTo(regression.parameters, 0);
        foreach (ParameterBlock block in basis.Blocks)
        {
            regression.FindResiduals(block, new BlockDesign(data, basis, block), [.. Enumerable.Range(0, block.Copies.Count)]);
        }

        return regression.residuals;
    }

    /// <summary>Each step as a sum of its own.</summary>
    public static Stretch[] SingleSteps(Observations data) => [.. data.Steps.Select(row => new Stretch(row, 1))];

    private LikelihoodFit Fit()
    {
        IReadOnlyList<ParameterBlock> blocks = basis.Blocks;
        BlockDesign[] designs = [.. blocks.Select(block => new BlockDesign(data, basis, block))];
        var fitted = new List<FittedBlock>[blocks.Count];
        Work.For(blocks.Count, b => fitted[b] = FitBlock(blocks[b], designs[b]));

        FittedBlock[] all = [.. fitted.SelectMany(copies => copies)];
        return new LikelihoodFit
        {
            Data = data,
            Basis = basis,
            Parameters = parameters,
            Blocks = all,
            Noise = heldNoise ?? noise,
            Misfit = squares.Zip(noise, (sum, level) => double.IsNaN(level) ? 0 : sum / (level * level)).Sum(),
            Equations = (long)sums.Length * data.Dimension,
            States = data.States,
            Residuals = residuals,
        };
    }

    private List<FittedBlock> FitBlock(ParameterBlock block, BlockDesign design)
    {
        int[] copies = [.. Enumerable.Range(0, block.Copies.Count)];
        if (block.Outputs > 1)
        {
            return [.. copies.Select(copy => FitWeighted(block, design, copy))];
        }

        // One equation needs no weight, so all copies share one triangle.
        Triangle triangle = Solve(block, design, copies, levels: [1]);
        return [.. copies.Select(copy => Describe(block.Copies[copy], triangle, [sums.Length - triangle.Rank], usedLevels: [1]))];
    }

    private FittedBlock FitWeighted(ParameterBlock block, BlockDesign design, int copy)
    {
        int[] coordinates = block.Copies[copy].Coordinates;
        double[] levels = Array.ConvertAll(coordinates, coordinate => heldNoise is null || double.IsNaN(heldNoise[coordinate]) ? 1 : heldNoise[coordinate]);
        for (int round = 1; ; round++)
        {
            Triangle triangle = Solve(block, design, [copy], levels);
            FittedBlock fitted = Describe(block.Copies[copy], triangle, FreedomOfOutputs(block, design, triangle, levels), levels);
            double[] ratios = [.. coordinates.Select((coordinate, output) => noise[coordinate] / levels[output])];
            if (!(ratios.Max() > (1 + SettledChange) * ratios.Min()) || round == MostReweightings)
            {
                return fitted;
            }

            levels = Array.ConvertAll(coordinates, coordinate => noise[coordinate]);
        }
    }

    /// <summary>Sets the parameters and the residuals of some copies of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Triangle Solve(ParameterBlock block, BlockDesign design, int[] copies, double[] levels)
    {
        var reduction = new RunningQr(block.Width, copies.Length);
        foreach (Stretch steps in sums)
        {
            Work.Checkpoint();
            if (!design.TryLoad(steps))
            {
                continue;
            }

            for (int output = 0; output < block.Outputs; output++)
            {
                Span<double> row = reduction.NextRow();
                Kernels.AddMultiple(row, 1 / levels[output], design.Row(output));
                for (int k = 0; k < copies.Length; k++)
                {
                    row[block.Width + k] = design.Target(output, copies[k]) / levels[output];
                }
            }
        }

        Triangle triangle = reduction.Finish();
        for (int k = 0; k < copies.Length; k++)
        {
            foreach ((int parameter, double value) in block.Copies[copies[k]].Parameters.Zip(triangle.Solve(k)))
            {
                parameters[parameter] = value;
            }
        }

        FindResiduals(block, design, copies);
        return triangle;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindResiduals(ParameterBlock block, BlockDesign design, int[] copies)
    {
        double[][] solutions = Array.ConvertAll(copies, copy => Array.ConvertAll(block.Copies[copy].Parameters, parameter => parameters[parameter]));
        foreach (int coordinate in copies.SelectMany(copy => block.Copies[copy].Coordinates))
        {
            squares[coordinate] = 0;
        }

        foreach (Stretch steps in sums)
        {
            if (!design.TryLoad(steps))
            {
                continue;
            }

            // A residual belongs to the row that holds its outcome.
            int row = data.Outcomes is null ? steps.End : steps.First;
            for (int k = 0; k < copies.Length; k++)
            {
                int[] coordinates = block.Copies[copies[k]].Coordinates;
                for (int output = 0; output < coordinates.Length; output++)
                {
                    double residual = design.Target(output, copies[k]) - Kernels.Dot(design.Row(output), solutions[k]);
                    residuals[(row * data.Dimension) + coordinates[output]] = residual;
                    squares[coordinates[output]] += residual * residual;
                }
            }
        }
    }

    /// <summary>The degrees of freedom of each output: its equations, less their leverages, which add up to the rank.</summary>
    private double[] FreedomOfOutputs(ParameterBlock block, BlockDesign design, Triangle triangle, double[] levels)
    {
        if (heldNoise is not null || sums.Length >= AmpleSteps * triangle.Rank)
        {
            return [.. levels.Select(_ => sums.Length - ((double)triangle.Rank / block.Outputs))];
        }

        double[] freedom = [.. levels.Select(_ => (double)sums.Length)];
        foreach (Stretch _ in sums.Where(design.TryLoad))
        {
            for (int output = 0; output < block.Outputs; output++)
            {
                freedom[output] -= triangle.Leverage(design.Row(output)) / (levels[output] * levels[output]);
            }
        }

        return freedom;
    }

    /// <summary>Sets the noise levels of a copy that was solved with some weights. They are NaN if it has no equation to spare.</summary>
    private FittedBlock Describe(BlockCopy copy, Triangle triangle, double[] freedom, double[] usedLevels)
    {
        double[] Pick(double[] values) => Array.ConvertAll(copy.Coordinates, coordinate => values[coordinate]);

        // Velocities have other units than the state, so their own size sets the scale.
        double[] sizes = Array.ConvertAll(copy.Coordinates, SizeOfOutcomes);
        double[] floors = Array.ConvertAll(sizes, size => Rounding * size);
        NoiseLevels levels =
            heldNoise is not null ? new(Pick(heldNoise), Math.Max(0, freedom.Sum()), 1, ArePooled: false)
            : freedom.Sum() < 0.5 ? new(Array.ConvertAll(freedom, _ => double.NaN), 0, 1, ArePooled: false)
            : NoiseLevels.From(Pick(squares), freedom, data.Outcomes is null ? Pick(data.Spreads) : sizes, floors);
        foreach ((int coordinate, double level) in copy.Coordinates.Zip(levels.Levels))
        {
            noise[coordinate] = level;
        }

        double scale = levels.Levels.Zip(usedLevels, (level, used) => level / used).Average() * Math.Sqrt(levels.Inflation);
        return new FittedBlock(copy, triangle, scale, levels);
    }

    private double SizeOfOutcomes(int coordinate)
    {
        double largest = sums.Select(steps => Math.Abs(data.Outcome(steps.First, coordinate))).DefaultIfEmpty().Max();
        return largest > 0 ? largest : data.Spreads[coordinate];
    }
}
