using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactSymId.Estimation;

/// <summary>
/// Reduces the rows of a least-squares problem, as they come, to a triangle with the same solution.
/// <para>
/// A row holds the coefficients of the unknowns and then its right sides. A few rows at a time are folded into the triangle by
/// Householder reflections, so memory does not grow with the rows. Reflections lose only half as many digits as the normal
/// equations would. That matters for the powers of data that lie far from zero, which are nearly dependent.
/// </para>
/// </summary>
internal sealed class RunningQr
{
    private const int RowsInBatch = 32;

    private readonly int unknowns;
    private readonly int stride;
    private readonly double[][] triangle;
    private readonly double[] batch;
    private readonly double[] reflector = new double[RowsInBatch];
    private int waiting;
    private long rowCount;

    public RunningQr(int unknowns, int rightSides)
    {
        this.unknowns = unknowns;
        stride = Kernels.Padded(unknowns + rightSides);
        triangle = [.. Enumerable.Range(0, unknowns).Select(_ => new double[stride])];
        batch = new double[RowsInBatch * stride];
    }

    /// <summary>A new row of zeros, which the caller fills before asking for the next.</summary>
    public Span<double> NextRow()
    {
        if (waiting == RowsInBatch)
        {
            FoldBatch();
        }

        rowCount++;
        Span<double> row = batch.AsSpan(waiting++ * stride, stride);
        row.Clear();
        return row;
    }

    /// <summary>Adds all the rows that another reduction of the same shape has seen.</summary>
    public void Absorb(RunningQr other)
    {
        other.FoldBatch();
        long total = rowCount + other.rowCount;
        foreach (double[] row in other.triangle)
        {
            row.CopyTo(NextRow());
        }

        rowCount = total;
    }

    /// <summary>The triangle of all the rows. No more may be added.</summary>
    public Triangle Finish()
    {
        FoldBatch();
        return new Triangle(triangle, rowCount);
    }

    /// <summary>For each column in turn, one reflection moves all that the batch has in it onto the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FoldBatch()
    {
        for (int column = 0; column < unknowns; column++)
        {
            double squares = 0;
            for (int i = 0; i < waiting; i++)
            {
                reflector[i] = batch[(i * stride) + column];
                squares += reflector[i] * reflector[i];
            }

            // What rounding leaves of a zero shrinks from column to column, and its square would underflow.
            if (squares < 1e-280)
            {
                continue;
            }

            // The reflection is I − weight·v·vᵀ, where v is 1 in the triangle's row and the reflector in the batch.
            double[] row = triangle[column];
            double diagonal = row[column];
            double newDiagonal = -Math.CopySign(Math.Sqrt((diagonal * diagonal) + squares), diagonal);
            Kernels.Scale(reflector.AsSpan(0, waiting), 1 / (diagonal - newDiagonal));
            int firstColumn = column / Vector<double>.Count * Vector<double>.Count;
            Reflect(row, firstColumn, weight: (newDiagonal - diagonal) / newDiagonal);
            row.AsSpan(firstColumn..column).Clear();
            row[column] = newDiagonal;
        }

        waiting = 0;
    }

    /// <summary>Reflects the columns from a given one on. Four vectors at a time keep the processor busy while each sum waits for its last term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reflect(double[] row, int firstColumn, double weight)
    {
        Span<Vector<double>> top = MemoryMarshal.Cast<double, Vector<double>>(row.AsSpan());
        Span<Vector<double>> below = MemoryMarshal.Cast<double, Vector<double>>(batch.AsSpan());
        ReadOnlySpan<double> entries = reflector.AsSpan(0, waiting);
        int k = firstColumn / Vector<double>.Count;
        for (; k + 4 <= top.Length; k += 4)
        {
            (Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) = (top[k], top[k + 1], top[k + 2], top[k + 3]);
            for (int i = 0; i < entries.Length; i++)
            {
                Span<Vector<double>> strip = below.Slice((i * top.Length) + k, 4);
                var entry = new Vector<double>(entries[i]);
                a = Vector.MultiplyAddEstimate(entry, strip[0], a);
                b = Vector.MultiplyAddEstimate(entry, strip[1], b);
                c = Vector.MultiplyAddEstimate(entry, strip[2], c);
                d = Vector.MultiplyAddEstimate(entry, strip[3], d);
            }

            (a, b, c, d) = (-weight * a, -weight * b, -weight * c, -weight * d);
            top[k] += a;
            top[k + 1] += b;
            top[k + 2] += c;
            top[k + 3] += d;
            for (int i = 0; i < entries.Length; i++)
            {
                Span<Vector<double>> strip = below.Slice((i * top.Length) + k, 4);
                var entry = new Vector<double>(entries[i]);
                strip[0] = Vector.MultiplyAddEstimate(entry, a, strip[0]);
                strip[1] = Vector.MultiplyAddEstimate(entry, b, strip[1]);
                strip[2] = Vector.MultiplyAddEstimate(entry, c, strip[2]);
                strip[3] = Vector.MultiplyAddEstimate(entry, d, strip[3]);
            }
        }

        for (; k < top.Length; k++)
        {
            Vector<double> sum = top[k];
            for (int i = 0; i < entries.Length; i++)
            {
                sum += entries[i] * below[(i * top.Length) + k];
            }

            sum *= -weight;
            top[k] += sum;
            for (int i = 0; i < entries.Length; i++)
            {
                below[(i * top.Length) + k] += entries[i] * sum;
            }
        }
    }
}
