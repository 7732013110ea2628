using System.Buffers;
using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// A growing row space modulo a prime, kept in reduced echelon form (proofs/linear-algebra.md).
/// <para>
/// Columns are swapped so that the pivot columns are stored first. The basis is then (I | X), and only X is kept up to date. New rows
/// come in batches, which are halved again and again; what one half must subtract from the other is a single matrix product. So
/// Gauss–Jordan elimination of a square costs the n³/3 products of an LU decomposition, nearly all of them in the quick kernel.
/// </para>
/// </summary>
/// <param name="field">The field.</param>
/// <param name="columns">The length of a row.</param>
/// <param name="leafRows">This many rows are eliminated one by one, without a matrix product.</param>
internal sealed class ModEchelon(PrimeField field, int columns, int leafRows = ModProduct.TileRows)
{
    /// <summary>A batch has as many rows as could be independent, but at least this many, to keep the products efficient.</summary>
    private const int LeastBatch = 240;

    /// <summary>The sizes of work array that are borrowed from the shared pool.</summary>
    private const int LeastBorrowed = 1 << 16, MostBorrowed = 1 << 24;

    /// <summary>A task copies about this many entries.</summary>
    private const int EntriesPerTask = 1 << 19;

    /// <summary>The column that is stored at each position.</summary>
    private readonly int[] columnAt = [.. Enumerable.Range(0, columns)];

    /// <summary>The rows of the basis, and beneath them the rows of the batch that is being added.</summary>
    private uint[] data = [];
    private int batchEnd;

    /// <summary>Whether any columns have been swapped.</summary>
    private bool permuted;

    /// <summary>The product of the pivots before they were scaled to 1, with a change of sign for each swap of columns.</summary>
    private uint pivotProduct = 1;

    public int Rank { get; private set; }

    /// <summary>The pivot columns, rising.</summary>
    public int[] Pivots
    {
        get
        {
            int[] pivots = columnAt[..Rank];
            Array.Sort(pivots);
            return pivots;
        }
    }

    /// <summary>
    /// The rank of a matrix. A work array of some megabytes is borrowed, since touching fresh pages can take as long as the elimination.
    /// </summary>
    public static int RankOf(ModMatrix matrix)
    {
        long size = Math.Min(matrix.Rows, (long)matrix.Columns + LeastBatch) * matrix.Columns;
        uint[] borrowed = size is >= LeastBorrowed and <= MostBorrowed ? ArrayPool<uint>.Shared.Rent((int)size) : [];
        var echelon = new ModEchelon(matrix.Field, matrix.Columns) { data = borrowed };
        echelon.Add(matrix);
        ArrayPool<uint>.Shared.Return(borrowed);
        return echelon.Rank;
    }

    /// <summary>
    /// The determinant of a square matrix. Elimination takes an invertible one to the identity, and changes its determinant only where
    /// it scales a row or swaps two columns.
    /// </summary>
    public static uint DeterminantOf(ModMatrix matrix)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.Columns, matrix.Rows);
        var echelon = new ModEchelon(matrix.Field, matrix.Columns);
        echelon.Add(matrix);
        return echelon.Rank == matrix.Rows ? echelon.pivotProduct : 0;
    }

    /// <summary>Makes room for a full basis, if there is no row yet. An array that doubles as rows come needs up to twice the memory.</summary>
    public ModEchelon Reserved()
    {
        data = data.Length > 0 ? data : GC.AllocateUninitializedArray<uint>(ModMatrix.CheckedSize(columns + Math.Min(columns, LeastBatch), columns));
        return this;
    }

    /// <summary>Adds rows, and returns the rising indices of those that are independent of all rows before them.</summary>
    public int[] Add(ModMatrix rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Columns, columns);
        List<int> independent = [];
        int first = 0;
        while (first < rows.Rows && Rank < columns)
        {
            int count = Math.Min(rows.Rows - first, Math.Max(LeastBatch, columns - Rank));
            int batchStart = Rank;
            int foundBefore = independent.Count;
            LoadBatch(rows, first, count);
            Extend(0, batchStart, batchEnd, independent);

            // The new indices count rows of the work array, and must count the caller's.
            for (int i = foundBefore; i < independent.Count; i++)
            {
                independent[i] += first - batchStart;
            }

            first += count;
        }

        return [.. independent];
    }

    /// <summary>The nonzero rows of the reduced row echelon form.</summary>
    public ModMatrix ReducedEchelon(out int[] pivots)
    {
        pivots = Pivots;
        var reduced = new ModMatrix(field, Rank, columns);
        for (int i = 0; i < Rank; i++)
        {
            Span<uint> source = Row(i);
            Span<uint> target = reduced.Row(Array.BinarySearch(pivots, columnAt[i]));
            target[columnAt[i]] = 1;
            for (int j = Rank; j < columns; j++)
            {
                target[columnAt[j]] = source[j];
            }
        }

        return reduced;
    }

    /// <summary>The vectors that all rows annihilate, in the basis of <see cref="ModMatrix.Kernel"/>.</summary>
    public ModMatrix Kernel()
    {
        int[] free = columnAt[Rank..];
        Array.Sort(free);
        var kernel = new ModMatrix(field, free.Length, columns);
        for (int j = Rank; j < columns; j++)
        {
            Span<uint> target = kernel.Row(Array.BinarySearch(free, columnAt[j]));
            target[columnAt[j]] = 1;
            for (int i = 0; i < Rank; i++)
            {
                target[columnAt[i]] = field.Negate(data[(i * columns) + j]);
            }
        }

        return kernel;
    }

    private Span<uint> Row(int i) => data.AsSpan(i * columns, columns);

    /// <summary>Copies some rows to beneath the basis, with their columns in the stored order.</summary>
    private void LoadBatch(ModMatrix rows, int first, int count)
    {
        batchEnd = Rank + count;
        int size = ModMatrix.CheckedSize(batchEnd, columns);
        if (size > data.Length)
        {
            // The array doubles, up to what a full basis and one batch can need.
            long mostNeeded = Math.Min(Limits.ModularMatrixEntries, ((long)columns + LeastBatch) * columns);
            int doubled = (int)Math.Min(2L * data.Length, mostNeeded);
            uint[] larger = GC.AllocateUninitializedArray<uint>(Math.Max(size, doubled));
            data.AsSpan(0, Rank * columns).CopyTo(larger);
            data = larger;
        }

        int rowsPerTask = Math.Max(1, EntriesPerTask / columns);
        Work.For((count + rowsPerTask - 1) / rowsPerTask, task =>
        {
            int end = Math.Min(count, (task + 1) * rowsPerTask);
            for (int i = task * rowsPerTask; i < end; i++)
            {
                CopyInOrder(rows.Row(first + i), Row(Rank + i));
            }
        });
    }

    private void CopyInOrder(ReadOnlySpan<uint> source, Span<uint> target)
    {
        if (!permuted)
        {
            source.CopyTo(target);
            return;
        }

        for (int j = 0; j < target.Length; j++)
        {
            target[j] = source[columnAt[j]];
        }
    }

    /// <summary>
    /// Joins the batch's rows from … to to the basis. They must already be zero at the pivots of the basis rows before
    /// <paramref name="firstBasisRow"/>. The basis rows from that one on are zero at each other's pivots, before and after.
    /// </summary>
    private void Extend(int firstBasisRow, int from, int to, List<int> independent)
    {
        // Clear the old pivots from the new rows.
        int oldRank = Rank;
        ClearPivots(from, to, firstBasisRow);

        // Reduce the new rows among themselves.
        if (to - from <= leafRows)
        {
            EliminateRowByRow(from, to, independent);
        }
        else if (Rank < columns)
        {
            int leaves = (to - from) / leafRows;
            int middle = from + ((leaves + 1) / 2 * leafRows);
            Extend(oldRank, from, middle, independent);
            Extend(oldRank, middle, to, independent);
        }

        // Clear the new pivots from the old rows.
        ClearPivots(firstBasisRow, oldRank, oldRank);
    }

    /// <summary>
    /// Subtracts from the rows from … to their components along the basis rows from <paramref name="firstBasisRow"/> on.
    /// The components are their entries at those rows' pivots. These become zero, and are simply never read again.
    /// </summary>
    private void ClearPivots(int from, int to, int firstBasisRow)
    {
        int rows = to - from;
        int pivots = Rank - firstBasisRow;
        int free = columns - Rank;
        if (rows > 0 && pivots > 0 && free > 0)
        {
            var all = new ModBlock(data, 0, columns, batchEnd, columns);
            ModBlock target = all.Slice(from, rows, Rank, free);
            ModBlock components = all.Slice(from, rows, firstBasisRow, pivots);
            ModBlock basis = all.Slice(firstBasisRow, pivots, Rank, free);
            ModProduct.Accumulate(field, target, components, basis, subtract: true);
        }
    }

    /// <summary>
    /// Plain Gauss–Jordan elimination on a few rows. Each new pivot's column is swapped into place at once in the rows at hand,
    /// and in all other rows in one pass at the end.
    /// </summary>
    private void EliminateRowByRow(int from, int to, List<int> independent)
    {
        int oldRank = Rank;
        Span<int> swaps = stackalloc int[to - from];
        bool swapped = false;
        for (int i = from; i < to; i++)
        {
            Span<uint> row = Row(i);
            ApplySwaps(row, oldRank, swaps[..(Rank - oldRank)]);
            for (int k = oldRank; k < Rank; k++)
            {
                ModVector.AddScaled(field, row[Rank..], Row(k)[Rank..], field.Negate(row[k]));
            }

            int pivot = LeadingPosition(row);
            if (pivot >= 0)
            {
                swaps[Rank - oldRank] = pivot;
                swapped |= pivot != Rank;
                AppendToBasis(row, pivot, oldRank);
                independent.Add(i);
            }
        }

        for (int i = 0; swapped && i < batchEnd; i++)
        {
            if (i < oldRank || i >= to)
            {
                ApplySwaps(Row(i), oldRank, swaps[..(Rank - oldRank)]);
            }
        }
    }

    /// <summary>Makes a reduced row the next of the basis, and clears its pivot from the basis rows from a given one on.</summary>
    private void AppendToBasis(Span<uint> row, int pivot, int firstBasisRow)
    {
        pivotProduct = field.Multiply(pivotProduct, row[pivot]);
        if (pivot != Rank)
        {
            (columnAt[Rank], columnAt[pivot]) = (columnAt[pivot], columnAt[Rank]);
            (row[Rank], row[pivot]) = (row[pivot], row[Rank]);
            pivotProduct = field.Negate(pivotProduct);
            permuted = true;
        }

        Span<uint> tail = row[(Rank + 1)..];
        ModVector.Scale(field, tail, field.Invert(row[Rank]));
        for (int k = firstBasisRow; k < Rank; k++)
        {
            Span<uint> earlier = Row(k);
            (earlier[Rank], earlier[pivot]) = (earlier[pivot], earlier[Rank]);
            ModVector.AddScaled(field, earlier[(Rank + 1)..], tail, field.Negate(earlier[Rank]));
        }

        tail.CopyTo(Row(Rank)[(Rank + 1)..]);
        Rank++;
    }

    /// <summary>Swaps the position first + k with the position swaps[k], for each k in turn.</summary>
    private static void ApplySwaps(Span<uint> row, int first, ReadOnlySpan<int> swaps)
    {
        for (int k = 0; k < swaps.Length; k++)
        {
            (row[first + k], row[swaps[k]]) = (row[swaps[k]], row[first + k]);
        }
    }

    /// <summary>The position of the nonzero entry whose column is leftmost, which makes the form canonical; or −1.</summary>
    private int LeadingPosition(ReadOnlySpan<uint> row)
    {
        int best = row[Rank..].IndexOfAnyExcept(0u);
        if (best < 0)
        {
            return -1;
        }

        best += Rank;
        for (int j = best + 1; permuted && j < columns; j++)
        {
            if (columnAt[j] < columnAt[best] && row[j] != 0)
            {
                best = j;
            }
        }

        return best;
    }
}
