using System.Buffers;
using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Winograd's form of Strassen's product. Cut into quarters, a product of matrices takes seven products of quarters in place of
/// eight, at the price of fourteen sums. Each of the seven may be cut again. The identities are in proofs/linear-algebra.md.
/// </summary>
internal static class StrassenProduct
{
    /// <summary>With a side shorter than this, the sums cost more than the eighth product.</summary>
    private const int LeastSide = 1400;

    /// <summary>The places at which A is probed for zeros.</summary>
    private const int Probes = 64;

    /// <summary>A task adds about this many entries.</summary>
    private const int EntriesPerTask = 1 << 17;

    /// <summary>Whether the product is large and dense. The kernels skip the zeros of A, which sums of quarters would fill in.</summary>
    public static bool Pays(ModBlock a, ModBlock b)
    {
        if (Math.Min(a.Rows, Math.Min(b.Rows, b.Columns)) < LeastSide)
        {
            return false;
        }

        // The probes are short runs, in evenly spaced rows and scattered columns.
        const int Run = 16, Scatter = 27;
        int zeroRuns = 0;
        for (int probe = 0; probe < Probes; probe++)
        {
            int row = a.Rows / Probes * probe;
            int column = (a.Columns - Run) / Probes * (probe * Scatter % Probes);
            zeroRuns += a.Row(row).Slice(column, Run).ContainsAnyExcept(0u) ? 0 : 1;
        }

        return zeroRuns <= Probes / 8;
    }

    /// <summary>c += a·b, or c −= a·b.</summary>
    public static void Accumulate(PrimeField field, ModBlock c, ModBlock a, ModBlock b, bool subtract)
    {
        int rows = c.Rows & ~1, depth = a.Columns & ~1, columns = c.Columns & ~1;
        ModBlock even = c.Slice(0, rows, 0, columns);
        AccumulateEven(field, even, a.Slice(0, rows, 0, depth), b.Slice(0, depth, 0, columns), subtract);

        // An odd size leaves over one inner index, one column or one row.
        int oddDepth = a.Columns - depth, oddColumns = c.Columns - columns, oddRows = c.Rows - rows;
        ModProduct.Accumulate(field, even, a.Slice(0, rows, depth, oddDepth), b.Slice(depth, oddDepth, 0, columns), subtract);
        ModProduct.Accumulate(field, c.Slice(0, c.Rows, columns, oddColumns), a, b.Slice(0, b.Rows, columns, oddColumns), subtract);
        ModBlock lastRow = c.Slice(rows, oddRows, 0, columns);
        ModProduct.Accumulate(field, lastRow, a.Slice(rows, oddRows, 0, a.Columns), b.Slice(0, b.Rows, 0, columns), subtract);
    }

    private static void AccumulateEven(PrimeField field, ModBlock c, ModBlock a, ModBlock b, bool subtract)
    {
        (ModBlock a11, ModBlock a12, ModBlock a21, ModBlock a22) = Quarters(a);
        (ModBlock b11, ModBlock b12, ModBlock b21, ModBlock b22) = Quarters(b);
        (ModBlock c11, ModBlock c12, ModBlock c21, ModBlock c22) = Quarters(c);

        // Room for a sum s of quarters of A, a sum t of quarters of B, and a product z that several quarters of C share.
        int sSize = a11.Rows * a11.Columns, tSize = b11.Rows * b11.Columns, zSize = c11.Rows * c11.Columns;
        uint[] room = ArrayPool<uint>.Shared.Rent(sSize + tSize + zSize);
        var s = new ModBlock(room, 0, a11.Columns, a11.Rows, a11.Columns);
        var t = new ModBlock(room, sSize, b11.Columns, b11.Rows, b11.Columns);
        var z = new ModBlock(room, sSize + tSize, c11.Columns, c11.Rows, c11.Columns);

        void SetSum(ModBlock target, ModBlock left, ModBlock right) => Combine(field, target, left, right, subtract: false);
        void SetDifference(ModBlock target, ModBlock left, ModBlock right) => Combine(field, target, left, right, subtract: true);
        void AddProduct(ModBlock target, ModBlock left, ModBlock right) => ModProduct.Accumulate(field, target, left, right, subtract);

        // z = P₅.
        SetSum(s, a21, a22);
        SetDifference(t, b12, b11);
        z.Extent.Clear();
        AddProduct(z, s, t);
        SetSum(c12, c12, z);
        SetSum(c22, c22, z);

        // z = P₁, and C₁₁ gets P₁ + P₂.
        z.Extent.Clear();
        AddProduct(z, a11, b11);
        SetSum(c11, c11, z);
        AddProduct(c11, a12, b21);

        // z = P₁ + P₆.
        SetDifference(s, s, a11);
        SetDifference(t, b22, t);
        AddProduct(z, s, t);
        SetSum(c12, c12, z);

        // C₁₂ gets P₃, and C₂₁ gets P₄.
        SetDifference(s, a12, s);
        AddProduct(c12, s, b22);
        SetDifference(t, b21, t);
        AddProduct(c21, a22, t);

        // z = P₁ + P₆ + P₇.
        SetDifference(s, a11, a21);
        SetDifference(t, b22, b12);
        AddProduct(z, s, t);
        SetSum(c21, c21, z);
        SetSum(c22, c22, z);
        ArrayPool<uint>.Shared.Return(room);
    }

    private static (ModBlock, ModBlock, ModBlock, ModBlock) Quarters(ModBlock block)
    {
        int rows = block.Rows / 2, columns = block.Columns / 2;
        ModBlock Quarter(int down, int across) => block.Slice(down * rows, rows, across * columns, columns);
        return (Quarter(0, 0), Quarter(0, 1), Quarter(1, 0), Quarter(1, 1));
    }

    /// <summary>target = left ± right. The target may be either of them.</summary>
    private static void Combine(PrimeField field, ModBlock target, ModBlock left, ModBlock right, bool subtract)
    {
        int rowsPerTask = Math.Max(1, EntriesPerTask / target.Columns);
        Work.For(ModProduct.Ceiling(target.Rows, rowsPerTask), task =>
        {
            int end = Math.Min(target.Rows, (task + 1) * rowsPerTask);
            for (int i = task * rowsPerTask; i < end; i++)
            {
                ModVector.SetSum(field, target.Row(i), left.Row(i), right.Row(i), subtract);
            }
        });
    }
}
