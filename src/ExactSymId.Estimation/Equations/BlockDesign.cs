using System.Runtime.CompilerServices;
using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// The linear equations that the steps of some data give for the parameters of one block, if the rows are taken to be exact.
/// For a map, or a flow with velocities, a step gives f(x) = its outcome. For samples of a flow it gives ∫f dt = the change of
/// the state, by the trapezoid rule, which needs no derivative of noisy data.
/// </summary>
internal sealed class BlockDesign
{
    private readonly Observations data;
    private readonly ParameterBlock block;
    private readonly TermProgram program;
    private readonly MapTable maps;
    private readonly MapTable known;
    private readonly double[] slots;
    private readonly double[] matrix;
    private readonly double[] targets;

    public BlockDesign(Observations data, EquivariantBasis basis, ParameterBlock block)
    {
        this.data = data;
        this.block = block;
        program = new TermProgram(basis.Class.Layout);
        maps = new MapTable(program, basis.Terms, block.Maps);
        known = new MapTable(program, basis.Terms, basis.OffsetOf(block).Maps);
        slots = new double[program.SlotCount];
        matrix = new double[block.Outputs * block.Width];
        targets = new double[block.Outputs * block.Copies.Count];
    }

    /// <summary>The coefficients of the parameters in one of the equations that were loaded.</summary>
    public ReadOnlySpan<double> Row(int output) => matrix.AsSpan(output * block.Width, block.Width);

    /// <summary>Its right side in one copy of the block: what was observed, less the known part.</summary>
    public double Target(int output, int copy) => targets[(output * block.Copies.Count) + copy];

    /// <summary>Loads the sum of the equations of some consecutive steps. It returns false if a term has no finite value there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryLoad(Stretch steps)
    {
        Array.Clear(matrix);
        Array.Clear(targets);
        for (int row = steps.First; row < steps.End; row++)
        {
            data.Evaluate(program, row, slots);
            if (data.IsSampledFlow)
            {
                double halfStep = data.Duration(row) / 2;
                AddTerms(halfStep);
                data.EvaluateAtEnd(program, row, slots);
                AddTerms(halfStep);
            }
            else
            {
                AddTerms(1);
            }

            AddOutcomes(row);
        }

        return double.IsFinite(Kernels.SquaredNorm(matrix) + Kernels.SquaredNorm(targets));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTerms(double weight)
    {
        (int width, int copies) = (block.Width, block.Copies.Count);
        for (int k = 0; k < maps.Count; k++)
        {
            matrix[(maps.Outputs[k] * width) + maps.Maps[k]] += weight * maps.Values.At(k, slots);
        }

        for (int k = 0; k < known.Count; k++)
        {
            targets[(known.Outputs[k] * copies) + known.Maps[k]] -= weight * known.Values.At(k, slots);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOutcomes(int row)
    {
        int copies = block.Copies.Count;
        for (int copy = 0; copy < copies; copy++)
        {
            int[] coordinates = block.Copies[copy].Coordinates;
            for (int output = 0; output < coordinates.Length; output++)
            {
                double defect = data.Defects?[(row * data.Dimension) + coordinates[output]] ?? 0;
                targets[(output * copies) + copy] += data.Change(row, coordinates[output]) - defect;
            }
        }
    }
}
