namespace ExactSymId.Verifier;

/// <summary>Gaussian elimination, a row at a time. A kept row is 1 at its pivot, and 0 before it and at the pivots of earlier rows.</summary>
internal sealed class Echelon<T>(Field<T> field, int columns) where T : struct, IEquatable<T>
{
    private readonly List<T[]> rows = [];
    private readonly List<int> pivots = [];

    public int Rank => rows.Count;

    public int Nullity => columns - Rank;

    /// <summary>Adds a row, cut to the number of columns, and says whether the rank rose.</summary>
    public bool Add(T[] row)
    {
        T[] rest = Reduce(row);
        int pivot = rest.AsSpan().IndexOfAnyExcept(default(T));
        if (pivot >= 0)
        {
            Budget.Table((Rank + 1.0) * columns);
            rows.Add(field.Combine([field.Inverse(rest[pivot])], [rest], columns));
            pivots.Add(pivot);
        }

        return pivot >= 0;
    }

    /// <summary>Adds rows, and gives the rank.</summary>
    public int AddAll(IEnumerable<T[]> more)
    {
        foreach (T[] row in more)
        {
            Add(row);
        }

        return Rank;
    }

    /// <summary>Adds rows, and says whether any of them was new.</summary>
    public bool RaisesRank(IEnumerable<T[]> more)
    {
        int before = Rank;
        return AddAll(more) > before;
    }

    public bool Spans(T[] row) => !Reduce(row).AsSpan().ContainsAnyExcept(default(T));

    public bool Annihilates(T[] vector) => rows.TrueForAll(row => Field<T>.IsZero(field.Dot(row, vector)));

    /// <summary>A matrix whose columns are a basis of the kernel.</summary>
    public T[][] KernelBasis() => Kernel(Nullity, j => field.Unit(Nullity, j));

    /// <summary>A matrix whose columns lie in the kernel. Its row at the j-th column without a pivot is free(j), of the given width.</summary>
    public T[][] Kernel(int width, Func<int, T[]> free)
    {
        Budget.Table((double)columns * width);
        var kernel = new T[columns][];
        pivots.ForEach(pivot => kernel[pivot] = new T[width]);
        for (int column = 0, j = 0; column < columns; column++)
        {
            kernel[column] ??= free(j++);
        }

        // Back substitution: each kept row, from the last, gives the value at its pivot from values that are known by then.
        T minusOne = field.Negate(field.One);
        for (int i = Rank - 1; i >= 0; i--)
        {
            field.AddMultiple(kernel[pivots[i]], field.Combine(rows[i], kernel, width), minusOne);
        }

        return kernel;
    }

    /// <summary>What is left of a row when the kept rows have cleared its entries at their pivots.</summary>
    private T[] Reduce(T[] row)
    {
        field.Budget.Spend(4.0 * columns);
        T[] rest = row.AsSpan(0, columns).ToArray();
        T minusOne = field.Negate(field.One);
        for (int i = 0; i < Rank; i++)
        {
            if (!Field<T>.IsZero(rest[pivots[i]]))
            {
                T factor = field.Multiply(rest[pivots[i]], minusOne);
                field.AddMultiple(rest.AsSpan(pivots[i]), rows[i].AsSpan(pivots[i]), factor);
            }
        }

        return rest;
    }
}
