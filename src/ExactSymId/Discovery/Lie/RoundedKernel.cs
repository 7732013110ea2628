using ExactSymId.Identification.Rounded;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>A vector near the kernel of a matrix of intervals.</summary>
/// <param name="Weights">Its entries. One is 1, and those of the other columns outside the pivots are 0.</param>
/// <param name="Errors">About how far each may lie from that of a true kernel vector. It is a guide, and no bound.</param>
/// <param name="RelativeError">The largest of those errors, in units that make the columns equally noisy.</param>
internal sealed record NearKernelVector(double[] Weights, double[] Errors, double RelativeError);

/// <summary>
/// The kernel of a <see cref="DefectMatrix"/> when the system's coefficients are known only to within bounds. A <see cref="Contraction{T}"/>
/// proves that some columns are independent for every system within them, which bounds the kernel's dimension (proofs/discovery.md).
/// Least squares then writes each other column in terms of those, which proposes a basis.
/// </summary>
internal sealed class RoundedKernel
{
    /// <summary>The relative error of one summand, from its conversion to doubles, its product and its addition, with room to spare.</summary>
    private const double SummandRoundoff = 1.0 / (1L << 49);

    private const double UnitRoundoff = 1.0 / (1L << 53);

    /// <summary>Every radius is at least this, which covers underflow. A row with a number above the inverse is left out, and that can only weaken the bound.</summary>
    private const double LeastRadius = 1e-100;

    private readonly IntervalSystem<Float64> system;
    private readonly WeightedQr<Float64> qr;

    public RoundedKernel(DefectMatrix defects, Coefficients estimate)
    {
        Intervals<Float64>[] columns = Enclose(defects, estimate);
        int rows = columns[0].Midpoint.Length;
        var zero = new Intervals<Float64>(new Float64[rows], [.. Enumerable.Repeat<Float64>(LeastRadius, rows)]);
        system = new IntervalSystem<Float64>(columns, [zero], UnitRoundoff);

        // Each row counts by how well it is known, except the last, which is zero.
        Float64 WeightOf(int row) => row == rows - 1 ? 1 : 1 / columns.Max(column => column.Radius[row].ToDouble());
        qr = WeightedQr<Float64>.Truncated(system, [.. Enumerable.Range(0, rows).Select(WeightOf)]);
        LikelyDimension = system.Width - qr.Pivots.Count;
        MaxDimension = system.Width - Contraction<Float64>.FromLeastSquares(system, qr).Columns.Length;
    }

    /// <summary>It is proved that no system within the bounds has a larger kernel.</summary>
    public int MaxDimension { get; }

    /// <summary>The number of columns that do not stand out from their errors. It is at most <see cref="MaxDimension"/>.</summary>
    public int LikelyDimension { get; }

    /// <summary>A basis of the kernel, if it has this dimension, which must be at least <see cref="LikelyDimension"/>.</summary>
    public NearKernelVector[] Propose(int dimension)
    {
        int rank = system.Width - dimension;
        int[] pivots = [.. qr.Pivots.Take(rank)];
        Float64[][] inverseSizes = Array.ConvertAll(qr.LeftInverse(rank), RealVector.Abs);
        NearKernelVector Through(int freeColumn)
        {
            var start = new Float64[system.Width];
            start[freeColumn] = 1;
            Float64[] weights = qr.Solve(side: 0, start, rank);
            Float64[] allowance = system.Allowance(side: 0, weights);
            double[] errors = new double[system.Width];
            foreach ((int pivot, Float64[] inverseRow) in pivots.Zip(inverseSizes))
            {
                errors[pivot] = RealVector.Dot(inverseRow, allowance).ToDouble();
            }

            double[] noise = Array.ConvertAll(qr.Noise, length => length.ToDouble());
            double[] values = Array.ConvertAll(weights, weight => weight.ToDouble());
            double size = values.Zip(noise, (value, unit) => Math.Abs(value) * unit).Max();
            return new NearKernelVector(values, errors, errors.Zip(noise, (error, unit) => error * unit).Max() / size);
        }

        return [.. Enumerable.Range(0, system.Width).Except(pivots).Select(Through)];
    }

    /// <summary>The columns as intervals. The weights of a combination are real, so a complex row gives two real ones.</summary>
    private static Intervals<Float64>[] Enclose(DefectMatrix defects, Coefficients estimate)
    {
        Complex[] coefficients = Array.ConvertAll(estimate.Values, default(ComplexField).From);
        Dictionary<Cyclotomic, Complex> weights = defects.Summands.Select(summand => summand.Weight).Distinct().ToDictionary(weight => weight, default(ComplexField).From);
        var entries = new (Complex Midpoint, double FromData, double Size, int Summands)[defects.Rows * defects.Columns];
        foreach ((int row, int column, int coefficient, Cyclotomic exactWeight) in defects.Summands)
        {
            Complex weight = weights[exactWeight];
            ref (Complex Midpoint, double FromData, double Size, int Summands) entry = ref entries[(row * defects.Columns) + column];
            entry.Midpoint += weight * coefficients[coefficient];
            entry.FromData += weight.Magnitude * estimate.Bounds![coefficient];
            entry.Size += weight.Magnitude * coefficients[coefficient].Magnitude;
            entry.Summands++;
        }

        Complex Midpoint(int row, int column) => entries[(row * defects.Columns) + column].Midpoint;
        double Radius(int row, int column)
        {
            (_, double fromData, double size, int summands) = entries[(row * defects.Columns) + column];
            return ((fromData + (summands * SummandRoundoff * size)) * IntervalSystem<Float64>.Slack) + LeastRadius;
        }

        int[] allColumns = [.. Enumerable.Range(0, defects.Columns)];
        bool IsInRange(int row) => Array.TrueForAll(allColumns, column => Midpoint(row, column).Magnitude + Radius(row, column) < 1 / LeastRadius);
        int[] realRows = [.. Enumerable.Range(0, defects.Rows).Where(IsInRange)];
        int[] imaginaryRows = Array.FindAll(realRows, row => Array.Exists(allColumns, column => Midpoint(row, column).Imaginary != 0));

        // A last row of zeros says nothing, and keeps the matrix from being empty.
        return Array.ConvertAll(allColumns, column => new Intervals<Float64>(
            [.. realRows.Select(row => (Float64)Midpoint(row, column).Real), .. imaginaryRows.Select(row => (Float64)Midpoint(row, column).Imaginary), 0.0],
            [.. realRows.Concat(imaginaryRows).Select(row => (Float64)Radius(row, column)), LeastRadius]));
    }
}
