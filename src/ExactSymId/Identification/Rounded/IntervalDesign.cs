using ExactSymId.Equivariance;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Builds the design matrix of one block of parameters on rounded steps, as a real interval system. Column j holds the
/// block's j-th map at the start of each step, and each copy of the block gives a right side, the ends of the steps.
/// <para>
/// The rows run through all steps for one coordinate, and then for the next. A complex system is written as a real one
/// of twice the size: the real parts of all rows come before the imaginary parts, and each parameter has two columns.
/// </para>
/// </summary>
internal sealed class IntervalDesign<T>
    where T : struct, IReal<T>
{
    /// <summary>A batch of a pass over all steps has about so many values, and from the fewest to the most steps.</summary>
    private const int BatchValues = 1 << 15, FewestBatchSteps = 16, MostBatchSteps = 1024;

    /// <summary>The coefficients of the maps in floating point, by parameter and by output.</summary>
    private readonly List<Entry>[] entriesOfParameter, entriesOfOutput;

    /// <summary>For each copy, the coefficients of the known part of its equations.</summary>
    private readonly ILookup<int, Entry> knownEntries;

    public IntervalDesign(RoundedSteps<T> data, ParameterBlock block, MapList knownPart, bool isComplex)
    {
        Data = data.For(block, knownPart);
        Block = block;
        Parts = isComplex ? 2 : 1;
        entriesOfParameter = [.. block.Maps.Select(_ => new List<Entry>())];
        entriesOfOutput = [.. Enumerable.Range(0, block.Outputs).Select(_ => new List<Entry>())];
        knownEntries = Entries(knownPart).ToLookup(entry => entry.Parameter);
        foreach (Entry entry in Entries(block.List))
        {
            entriesOfParameter[entry.Parameter].Add(entry);
            entriesOfOutput[entry.Output].Add(entry);
        }
    }

    public RoundedSteps<T> Data { get; }

    public ParameterBlock Block { get; }

    /// <summary>The real numbers in one number: 1, or 2 for a complex system.</summary>
    public int Parts { get; }

    /// <summary>The number of real parameters.</summary>
    public int Width => Parts * Block.Width;

    public int RowsPerStep => Parts * Block.Outputs;

    /// <summary>The system of some rising steps, of which there is at least one.</summary>
    public IntervalSystem<T> Build(int[] steps) => Build(Data.Select(steps));

    /// <summary>The system of the first steps, in pieces that fit in the cache.</summary>
    public IEnumerable<IntervalSystem<T>> BuildInBatches(int steps)
    {
        int valuesPerStep = Math.Max(Data.Terms, Block.Outputs * Block.Width);
        int batchSteps = Math.Clamp(BatchValues / valuesPerStep, FewestBatchSteps, MostBatchSteps);
        return Data.InBatches(steps, batchSteps).Select(Build);
    }

    private IEnumerable<Entry> Entries(MapList list)
    {
        // Few coefficients are distinct, and converting one is slow.
        Dictionary<Cyclotomic, (T Real, T Imaginary)> converted = [];
        foreach ((int parameter, SparseMap<Cyclotomic> map) in list.Maps.Index())
        {
            foreach ((int term, int output, Cyclotomic exact) in map.Entries)
            {
                if (!converted.TryGetValue(exact, out (T Real, T Imaginary) value))
                {
                    (BigFloat real, BigFloat imaginary) = BigFloat.Parts(exact, Data.Precision);
                    converted[exact] = value = (T.From(real), T.From(imaginary));
                }

                yield return new Entry(parameter, Data.PlaceOfTerm(term), output, value.Real, value.Imaginary);
            }
        }
    }

    private IntervalSystem<T> Build(TermTable<T> table)
    {
        var columns = new Intervals<T>[Width];
        var carry = new T[table.Steps * RowsPerStep];
        for (int parameter = 0; parameter < Block.Width; parameter++)
        {
            Work.Checkpoint();
            Intervals<T> column = Column(table, entriesOfParameter[parameter], carry);
            columns[Parts * parameter] = column;
            if (Parts == 2)
            {
                // The imaginary part of the parameter multiplies i times the column.
                int half = carry.Length / 2;
                T[] timesI = [.. column.Midpoint[half..].Select(entry => -entry), .. column.Midpoint[..half]];
                columns[(2 * parameter) + 1] = column with { Midpoint = timesI };
            }
        }

        Intervals<T>[] sides = [.. Block.Copies.Select(copy => RightSide(table, copy.Coordinates))];
        foreach (IGrouping<int, Entry> known in knownEntries)
        {
            // Both radii allow several roundoffs of their own size, which covers the one of this subtraction.
            Intervals<T> value = Column(table, known, carry);
            RealVector.AddScaled<T>(sides[known.Key].Midpoint, value.Midpoint, -1);
            RealVector.AddScaled<T>(sides[known.Key].Radius, value.Radius, 1);
        }

        return new IntervalSystem<T>(columns, sides, Data.Roundoff)
        {
            PropagatedError = Parts == 1 ? parameters => PropagatedError(table, parameters) : null,
        };
    }

    /// <summary>The values of one map, by compensated sums. The carry is work space of the column's length.</summary>
    private Intervals<T> Column(TermTable<T> table, IEnumerable<Entry> entries, T[] carry)
    {
        int imaginaryRows = table.Steps * Block.Outputs;
        var midpoint = new T[carry.Length];
        var radius = new T[carry.Length];
        Array.Clear(carry);
        foreach (Entry entry in entries)
        {
            Discs<T> term = table.Terms[entry.Term];
            int firstRow = entry.Output * table.Steps;
            RealVector.AddScaled<T>(radius.AsSpan(firstRow), term.Radius, entry.Real.Abs() + entry.Imaginary.Abs());
            Add(firstRow, term.Real, entry.Real);
            if (Parts == 2)
            {
                Add(firstRow, term.Imaginary, -entry.Imaginary);
                Add(imaginaryRows + firstRow, term.Real, entry.Imaginary);
                Add(imaginaryRows + firstRow, term.Imaginary, entry.Real);
            }
        }

        RealVector.AddScaled<T>(midpoint, carry, 1);
        if (Parts == 2)
        {
            // The radius of a disc serves both of its parts.
            Array.Copy(radius, 0, radius, imaginaryRows, imaginaryRows);
        }

        return new Intervals<T>(midpoint, radius);

        void Add(int row, T[]? source, T scale) => RealVector.AddScaledWithCarry<T>(midpoint.AsSpan(row), carry.AsSpan(row), source, scale);
    }

    private Intervals<T> RightSide(TermTable<T> table, int[] coordinates)
    {
        var midpoint = new T[table.Steps * RowsPerStep];
        var radius = new T[midpoint.Length];
        int firstRow = 0;
        for (int part = 0; part < Parts; part++)
        {
            foreach (int coordinate in coordinates)
            {
                Discs<T> target = table.Targets[Data.PlaceOfCoordinate(coordinate)];
                T[]? values = part == 0 ? target.Real : target.Imaginary;
                values?.CopyTo(midpoint, firstRow);
                target.Radius.CopyTo(radius, firstRow);
                firstRow += table.Steps;
            }
        }

        return new Intervals<T>(midpoint, radius);
    }

    /// <summary>
    /// The error that the states' radii ρ cause in the value of a real system f: Σ_i |∂f/∂x_i|·ρ_i, in which the terms of
    /// each derivative may cancel, plus the remainders of the terms, which may not.
    /// </summary>
    private T[] PropagatedError(TermTable<T> table, T[] parameters)
    {
        var error = new T[table.Steps * Block.Outputs];
        var effectOfVariable = new T[]?[table.States.Length];
        SortedSet<int> touched = [];
        for (int output = 0; output < Block.Outputs; output++)
        {
            Span<T> rows = error.AsSpan(output * table.Steps, table.Steps);
            touched.Clear();
            foreach (Entry entry in entriesOfOutput[output])
            {
                T coefficient = parameters[entry.Parameter] * entry.Real;
                Expansion<T> expansion = table.Expansions[entry.Term];
                RealVector.AddScaled<T>(rows, expansion.Remainder, coefficient.Abs());
                foreach ((int variable, T[] slope) in expansion.Slopes)
                {
                    touched.Add(variable);
                    effectOfVariable[variable] ??= new T[table.Steps];
                    RealVector.AddScaled<T>(effectOfVariable[variable], slope, coefficient);
                }
            }

            foreach (T[] effect in touched.Select(variable => effectOfVariable[variable]!))
            {
                for (int step = 0; step < effect.Length; step++)
                {
                    rows[step] += effect[step].Abs();
                    effect[step] = default;
                }
            }
        }

        return error;
    }

    /// <summary>The coefficient of one term in one output of one parameter's map. The term goes by its place in a table.</summary>
    private readonly record struct Entry(int Parameter, int Term, int Output, T Real, T Imaginary);
}
