namespace ExactSymId.Verifier;

/// <summary>
/// Gauss–Jordan elimination modulo a small prime, many rows at a time, so that nearly all the work is in matrix products.
/// Each kept row is 1 at its pivot and 0 at the other pivots, so only its entries in the other columns, the <i>free</i> ones, are stored.
/// </summary>
internal sealed class RowSpace(SmallField field, int columns)
{
    /// <summary>Rows are taken in batches of this many.</summary>
    public const int Batch = 512;

    private readonly List<int> pivots = [];

    /// <summary>The free columns, rising.</summary>
    private int[] free = [.. Enumerable.Range(0, columns)];

    /// <summary>Each starts with its entries in the free columns. What follows them means nothing.</summary>
    private double[][] rows = [];

    public int Rank => pivots.Count;

    public int Nullity => free.Length;

    /// <summary>Adds rows, which it may overwrite and keep, and gives the rank.</summary>
    public int Add(IEnumerable<double[]> more)
    {
        foreach (double[][] batch in more.TakeWhile(_ => Nullity > 0).Chunk(Batch))
        {
            Absorb(batch);
            rows = Array.ConvertAll(rows, row => row.Length > 1.25 * Nullity ? row[..Nullity] : row);
        }

        return Rank;
    }

    public bool Spans(double[] row)
    {
        double[] rest = [.. row];
        Reduce([rest]);
        return !rest.AsSpan(0, Nullity).ContainsAnyExcept(0);
    }

    public bool Annihilates(double[] vector)
    {
        double[][] expected = Kernel(1, j => [vector[free[j]]]);
        return pivots.TrueForAll(pivot => expected[pivot][0] == vector[pivot]);
    }

    /// <summary>A matrix whose columns are a basis of the kernel.</summary>
    public double[][] KernelBasis() => Kernel(Nullity, j => field.Unit(Nullity, j));

    /// <summary>A matrix whose columns lie in the kernel. Its row at the j-th free column is atFree(j), of the given width.</summary>
    public double[][] Kernel(int width, Func<int, double[]> atFree)
    {
        Budget.Table((double)columns * width);
        double[][] freeRows = [.. Enumerable.Range(0, Nullity).Select(atFree)];
        double[][] pivotRows = Matrix.Zero<double>(Rank, width);
        field.AddProduct(pivotRows, rows, freeRows, width);
        var kernel = new double[columns][];
        for (int j = 0; j < Nullity; j++)
        {
            kernel[free[j]] = freeRows[j];
        }

        for (int i = 0; i < Rank; i++)
        {
            kernel[pivots[i]] = field.Combine([field.Prime - 1], [pivotRows[i]], width);
        }

        return kernel;
    }

    /// <summary>Reduces new rows by the kept ones, finds their own echelon form by halves, and then reduces the kept rows by that.</summary>
    private void Absorb(double[][] batch)
    {
        Reduce(batch);
        var added = new RowSpace(field, Nullity);
        if (batch is [double[] only])
        {
            added.StartWith(only);
        }
        else if (Nullity > 0)
        {
            added.Absorb(batch[..(batch.Length / 2)]);
            added.Absorb(batch[(batch.Length / 2)..]);
        }

        added.Reduce(rows);
        rows = [.. rows, .. added.rows];
        pivots.AddRange(added.pivots.Select(column => free[column]));
        free = Array.ConvertAll(added.free, column => free[column]);
    }

    /// <summary>Makes a row the first of an empty space, unless it is zero. Its pivot is its first nonzero entry.</summary>
    private void StartWith(double[] row)
    {
        int pivot = row.AsSpan(0, columns).IndexOfAnyExcept(0);
        if (pivot >= 0)
        {
            // Adding (1/a − 1) times a row to itself divides it by a.
            double factor = field.Multiply(field.Inverse(row[pivot]), 1, plus: field.Prime - 1);
            field.AddMultiple(row.AsSpan(0, columns), row, factor);
            row.AsSpan((pivot + 1)..columns).CopyTo(row.AsSpan(pivot));
            pivots.Add(pivot);
            free = [.. free.AsSpan(0, pivot), .. free.AsSpan(pivot + 1)];
            rows = [row];
        }
    }

    /// <summary>Subtracts from each target the kept rows, times its entries at their pivots, and moves its free entries to its front.</summary>
    private void Reduce(double[][] targets)
    {
        if (Rank == 0)
        {
            return;
        }

        field.Budget.Spend(2.0 * targets.Length * columns);
        double[][] factors = Matrix.Zero<double>(targets.Length, Rank);
        int[] kept = free;
        foreach ((double[] target, double[] ofTarget) in targets.Zip(factors))
        {
            for (int i = 0; i < ofTarget.Length; i++)
            {
                double entry = target[pivots[i]];
                ofTarget[i] = entry == 0 ? 0 : field.Prime - entry;
            }

            for (int j = 0; j < kept.Length; j++)
            {
                target[j] = target[kept[j]];
            }
        }

        field.AddProduct(targets, factors, rows, Nullity);
    }
}
