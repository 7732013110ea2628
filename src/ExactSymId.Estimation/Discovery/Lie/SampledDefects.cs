using System.Runtime.CompilerServices;
using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// The defect Df(x)·Ax − A·f(x) of the systems of a class under a real matrix A, at some states of the data. It is zero when the
/// flow of A is a symmetry of f. Values at states, unlike coefficients, weigh each direction as the data do, whatever the basis.
/// A system is given by its parameters, followed by a 1 for the known part if the class has one. It is for one thread.
/// </summary>
internal sealed class SampledDefects
{
    /// <summary>The states are so many for each term of an equation, so that no defect vanishes at them all by chance.</summary>
    private const int StatesPerTerm = 3;
    private const int LeastStates = 120;

    private readonly Observations data;
    private readonly MapTable table;
    private readonly Sample[] samples;
    private readonly double[][] rows;

    public SampledDefects(EquivariantBasis basis, Observations data)
    {
        this.data = data;
        HasKnownPart = basis.Offset.Length > 0;
        Width = basis.Count + (HasKnownPart ? 1 : 0);
        rows = [.. Enumerable.Range(0, data.Dimension).Select(_ => new double[Width])];

        var program = new TermProgram(basis.Class.Layout);
        table = new MapTable(program, basis.Terms, basis.Maps.Append(basis.Offset));
        SlotSums sums = table.Values;
        var derivatives = (
            from entry in Enumerable.Range(0, table.Count)
            from summand in Enumerable.Range(sums.Starts[entry], sums.Starts[entry + 1] - sums.Starts[entry])
            from part in program.DerivativesOf(sums.Slots[summand])
            select (Entry: entry, part.Variable, part.Slot, Weight: part.Weight * sums.Weights[summand])).ToArray();

        Sample SampleAt(int row)
        {
            double[] slots = new double[program.SlotCount];
            data.Evaluate(program, row, slots);
            return new Sample(
                [.. Enumerable.Range(0, data.Layout.VariableCount).Select(variable => data.Variable(row, variable))],
                [.. Enumerable.Range(0, table.Count).Select(entry => sums.At(entry, slots))],
                Array.ConvertAll(derivatives, part => (part.Entry, part.Variable, part.Weight * slots[part.Slot])));
        }

        int[] steps = [.. data.Steps];
        int count = Math.Min(steps.Length, Math.Max(LeastStates, StatesPerTerm * basis.Class.TermsInEquation));
        samples = [.. Enumerable.Range(0, count).Select(k => SampleAt(steps[(int)((long)k * steps.Length / count)])).Where(sample => sample.IsFinite)];

        MapSizes = new double[Width];
        foreach ((int entry, double value) in samples.SelectMany(sample => sample.Values.Index()))
        {
            MapSizes[table.Maps[entry]] = double.Hypot(MapSizes[table.Maps[entry]], value / data.Spreads[table.Outputs[entry]]);
        }
    }

    public bool HasKnownPart { get; }

    /// <summary>The number of entries in a system.</summary>
    public int Width { get; }

    /// <summary>The number of states.</summary>
    public int Count => samples.Length;

    /// <summary>The length of each map's values at all the states, in the units of the defects.</summary>
    public double[] MapSizes { get; }

    /// <summary>
    /// The defect of every map at one state, as a row for each equation, in units of that coordinate's spread.
    /// The rows are overwritten by the next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] At(int state, double[,] generator)
    {
        Sample sample = samples[state];
        double[] velocity = Velocity(sample.Variables, generator);
        Array.ForEach(rows, Array.Clear);
        foreach ((int entry, int variable, double slope) in sample.Slopes)
        {
            rows[table.Outputs[entry]][table.Maps[entry]] += slope * velocity[variable];
        }

        for (int equation = 0; equation < rows.Length; equation++)
        {
            double[] row = rows[equation];
            for (int entry = 0; entry < sample.Values.Length; entry++)
            {
                row[table.Maps[entry]] -= generator[equation, table.Outputs[entry]] * sample.Values[entry];
            }

            Kernels.Scale(row, 1 / data.Spreads[equation]);
        }

        return rows;
    }

    /// <summary>Ax for all the variables. A acts on each earlier state as on the present one, and on the inputs if it is that large.</summary>
    private double[] Velocity(double[] variables, double[,] generator)
    {
        SystemLayout layout = data.Layout;
        double[] velocity = new double[variables.Length];
        for (int variable = 0; variable < variables.Length; variable++)
        {
            (int row, int delay) = (layout.ColumnOf(variable), layout.DelayOf(variable));
            int columns = row >= generator.GetLength(0) ? 0 : delay > 0 ? layout.Dimension : generator.GetLength(0);
            for (int column = 0; column < columns; column++)
            {
                velocity[variable] += generator[row, column] * variables[layout.VariableAt(column, delay)];
            }
        }

        return velocity;
    }

    /// <summary>A state, with the value and the derivatives of each entry of the table there.</summary>
    private sealed record Sample(double[] Variables, double[] Values, (int Entry, int Variable, double Slope)[] Slopes)
    {
        public bool IsFinite => Values.All(double.IsFinite) && Slopes.All(part => double.IsFinite(part.Slope));
    }
}
