using System.Runtime.CompilerServices;
using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>One number of the data that one residual of a step depends on.</summary>
/// <param name="Output">The residual's equation, by its place in the block.</param>
/// <param name="Offset">The number's row, counted from the row at which the step starts.</param>
/// <param name="Coordinate">Its coordinate.</param>
internal readonly record struct Dependence(int Output, int Offset, int Coordinate);

/// <summary>
/// The residuals of one block's equations in one step, as <see cref="BlockDesign"/> forms them, and how the noise of each number in
/// the data moves them. It is for one thread.
/// </summary>
internal sealed class StepResiduals
{
    private readonly Observations data;
    private readonly RealEquations equations;
    private readonly double[] slots;

    /// <summary>Where each entry of the Jacobian goes in <see cref="Slopes"/>, at the start of a step and for a flow at its end.</summary>
    private readonly int[] placesAtStart;
    private readonly int[] placesAtEnd;

    /// <summary>The slopes that do not come from the equations: 1 for the outcome, and for a flow −1 for the present state.</summary>
    private readonly double[] fixedSlopes;

    private RealSystem? system;

    public StepResiduals(Observations data, EquivariantBasis basis, ParameterBlock block, BlockCopy copy, SparseMap<Cyclotomic> known)
    {
        this.data = data;
        Copy = copy;
        equations = new RealEquations(basis.Class, block.Maps, known, block.Outputs);
        slots = new double[equations.Program.SlotCount];

        Dictionary<Dependence, int> places = [];
        int PlaceOf(int output, int offset, int coordinate) =>
            places.TryGetValue(new(output, offset, coordinate), out int place) ? place : places[new(output, offset, coordinate)] = places.Count;

        SystemLayout layout = data.Layout;
        int[] ofOutcomes = [.. copy.Coordinates.Select((coordinate, output) => PlaceOf(output, 1, coordinate))];
        int[] ofPresent = data.IsSampledFlow ? [.. copy.Coordinates.Select((coordinate, output) => PlaceOf(output, 0, coordinate))] : [];
        placesAtStart = [.. equations.SlopePlaces.Select(entry => PlaceOf(entry.Output, -layout.DelayOf(entry.Variable), layout.ColumnOf(entry.Variable)))];
        placesAtEnd = data.IsSampledFlow ? [.. equations.SlopePlaces.Select(entry => PlaceOf(entry.Output, 1, entry.Variable))] : [];
        Dependences = [.. places.OrderBy(entry => entry.Value).Select(entry => entry.Key)];
        fixedSlopes = new double[places.Count];
        Array.ForEach(ofOutcomes, place => fixedSlopes[place] = 1);
        Array.ForEach(ofPresent, place => fixedSlopes[place] = -1);

        Slopes = new double[places.Count];
        Residuals = new double[block.Outputs];
        Design = [.. copy.Coordinates.Select(_ => new double[block.Width])];
    }

    public BlockCopy Copy { get; }

    public Dependence[] Dependences { get; }

    /// <summary>For each of the <see cref="Dependences"/>, the derivative of the residual by the number.</summary>
    public double[] Slopes { get; }

    public double[] Residuals { get; }

    /// <summary>For each equation, the coefficients of the block's parameters.</summary>
    public double[][] Design { get; }

    /// <summary>Sets the system, by the parameters of the whole class.</summary>
    public void Use(double[] parameters) => system = equations.With(Array.ConvertAll(Copy.Parameters, parameter => parameters[parameter]));

    /// <summary>Loads the step from a row. It returns false if a term has no finite value there.</summary>
    /// <param name="row">The row.</param>
    /// <param name="defects">For a flow, the errors of the trapezoid rule.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryLoad(int row, double[]? defects)
    {
        fixedSlopes.CopyTo(Slopes, 0);
        for (int output = 0; output < Residuals.Length; output++)
        {
            int coordinate = Copy.Coordinates[output];
            Residuals[output] = data.Change(row, coordinate) - (defects?[(row * data.Dimension) + coordinate] ?? 0);
            Array.Clear(Design[output]);
        }

        double weight = data.IsSampledFlow ? data.Duration(row) / 2 : 1;
        data.Evaluate(equations.Program, row, slots);
        Subtract(weight, placesAtStart);
        if (data.IsSampledFlow)
        {
            data.EvaluateAtEnd(equations.Program, row, slots);
            Subtract(weight, placesAtEnd);
        }

        return double.IsFinite(Kernels.SquaredNorm(Residuals) + Kernels.SquaredNorm(Slopes));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(double weight, int[] places)
    {
        for (int output = 0; output < Residuals.Length; output++)
        {
            Residuals[output] -= weight * system!.Values.At(output, slots);
        }

        for (int k = 0; k < places.Length; k++)
        {
            Slopes[places[k]] -= weight * system!.Slopes.At(k, slots);
        }

        MapTable maps = equations.BasisMaps;
        for (int k = 0; k < maps.Count; k++)
        {
            Design[maps.Outputs[k]][maps.Maps[k]] += weight * maps.Values.At(k, slots);
        }
    }
}
