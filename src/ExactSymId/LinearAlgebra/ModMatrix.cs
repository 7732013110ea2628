using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>A mutable, row-major matrix of residues 0 … p − 1. It may have no rows or no columns.</summary>
internal sealed class ModMatrix
{
    private readonly uint[] data;

    /// <summary>The zero matrix.</summary>
    public ModMatrix(PrimeField field, int rows, int columns)
    {
        Field = field;
        Rows = rows;
        Columns = columns;
        data = new uint[CheckedSize(rows, columns)];
    }

    public PrimeField Field { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>All entries, row after row.</summary>
    public Span<uint> Entries => data;

    public bool IsZero => !Entries.ContainsAnyExcept(0u);

    private ModBlock Block => new(data, 0, Columns, Rows, Columns);

    public uint this[int row, int column]
    {
        get => data[(row * Columns) + column];
        set => data[(row * Columns) + column] = value;
    }

    public static ModMatrix operator *(ModMatrix left, ModMatrix right)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(right.Rows, left.Columns);
        var product = new ModMatrix(left.Field, left.Rows, right.Columns);
        ModProduct.Accumulate(left.Field, product.Block, left.Block, right.Block, subtract: false);
        return product;
    }

    public static ModMatrix operator +(ModMatrix left, ModMatrix right) => left.Plus(right, 1);

    public static ModMatrix operator -(ModMatrix left, ModMatrix right) => left.Plus(right, left.Field.Prime - 1);

    /// <summary>The number of entries in a matrix of this shape, which is refused if it is too large.</summary>
    public static int CheckedSize(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows | columns);
        LimitExceededException.ThrowIfAbove((long)rows * columns, Limits.ModularMatrixEntries, "The number of entries in a matrix modulo a prime");
        return rows * columns;
    }

    public static ModMatrix Identity(PrimeField field, int n)
    {
        var identity = new ModMatrix(field, n, n);
        for (int i = 0; i < n; i++)
        {
            identity[i, i] = 1;
        }

        return identity;
    }

    public static ModMatrix Random(PrimeField field, int rows, int columns, RandomSource random)
    {
        var matrix = new ModMatrix(field, rows, columns);
        foreach (ref uint entry in matrix.Entries)
        {
            entry = field.Random(random);
        }

        return matrix;
    }

    public static ModMatrix FromRows(PrimeField field, int columns, IEnumerable<uint[]> rows)
    {
        List<uint[]> list = [.. rows];
        var matrix = new ModMatrix(field, list.Count, columns);
        for (int i = 0; i < list.Count; i++)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(list[i].Length, columns);
            list[i].CopyTo(matrix.Row(i));
        }

        return matrix;
    }

    /// <summary>The rows of one or more matrices, in order.</summary>
    public static ModMatrix Stack(params ReadOnlySpan<ModMatrix> parts)
    {
        int rows = 0, filled = 0;
        foreach (ModMatrix part in parts)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(part.Columns, parts[0].Columns);
            rows = checked(rows + part.Rows);
        }

        var stack = new ModMatrix(parts[0].Field, rows, parts[0].Columns);
        foreach (ModMatrix part in parts)
        {
            part.data.CopyTo(stack.data, filled);
            filled += part.data.Length;
        }

        return stack;
    }

    public Span<uint> Row(int i) => data.AsSpan(i * Columns, Columns);

    /// <summary>M·v.</summary>
    public uint[] Apply(ReadOnlySpan<uint> vector)
    {
        uint[] image = new uint[Rows];
        for (int i = 0; i < Rows; i++)
        {
            image[i] = ModVector.Dot(Field, Row(i), vector);
        }

        return image;
    }

    public ModMatrix Transpose()
    {
        // A band of rows at a time, so that each write fills a cache line.
        const int Band = 16;
        var transpose = new ModMatrix(Field, Columns, Rows);
        for (int first = 0; first < Rows; first += Band)
        {
            for (int j = 0; j < Columns; j++)
            {
                Span<uint> target = transpose.Row(j).Slice(first, Math.Min(Band, Rows - first));
                for (int i = 0; i < target.Length; i++)
                {
                    target[i] = this[first + i, j];
                }
            }
        }

        return transpose;
    }

    public ModMatrix Clone() => Stack(this);

    public ModMatrix SelectRows(IReadOnlyList<int> rows)
    {
        var selected = new ModMatrix(Field, rows.Count, Columns);
        for (int i = 0; i < rows.Count; i++)
        {
            Row(rows[i]).CopyTo(selected.Row(i));
        }

        return selected;
    }

    public ModMatrix SelectColumns(IReadOnlyList<int> columns)
    {
        int[] chosen = [.. columns];
        var selected = new ModMatrix(Field, Rows, chosen.Length);
        for (int i = 0; i < Rows; i++)
        {
            Span<uint> source = Row(i), target = selected.Row(i);
            for (int j = 0; j < chosen.Length; j++)
            {
                target[j] = source[chosen[j]];
            }
        }

        return selected;
    }

    /// <summary>The column of the first nonzero entry in each row, or −1. In an echelon form these are the pivots.</summary>
    public int[] LeadingColumns()
    {
        int[] leading = new int[Rows];
        for (int i = 0; i < Rows; i++)
        {
            leading[i] = Row(i).IndexOfAnyExcept(0u);
        }

        return leading;
    }

    public int Rank() => ModEchelon.RankOf(this);

    /// <summary>The nonzero rows of the reduced row echelon form.</summary>
    public ModMatrix ReducedEchelon(out int[] pivotColumns) => RowSpace().ReducedEchelon(out pivotColumns);

    /// <summary>A basis of {v: Mv = 0}, as rows: each has 1 at one free column, in rising order, and 0 at the others.</summary>
    public ModMatrix Kernel() => RowSpace().Kernel();

    /// <summary>The inverse, or null if there is none.</summary>
    public ModMatrix? Inverse() => Rows == Columns ? Solve(Identity(Field, Rows)) : null;

    /// <summary>The solution of M·X = right that is zero in the rows of free columns, or null if there is none.</summary>
    public ModMatrix? Solve(ModMatrix right)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(right.Rows, Rows);
        var augmented = new ModMatrix(Field, Rows, Columns + right.Columns);
        for (int i = 0; i < Rows; i++)
        {
            Row(i).CopyTo(augmented.Row(i));
            right.Row(i).CopyTo(augmented.Row(i)[Columns..]);
        }

        // A pivot on the right-hand side is the equation 0 = 1.
        ModMatrix reduced = augmented.ReducedEchelon(out int[] pivots);
        if (pivots.Length > 0 && pivots[^1] >= Columns)
        {
            return null;
        }

        var solution = new ModMatrix(Field, Columns, right.Columns);
        for (int i = 0; i < pivots.Length; i++)
        {
            reduced.Row(i)[Columns..].CopyTo(solution.Row(pivots[i]));
        }

        return solution;
    }

    private ModEchelon RowSpace()
    {
        var echelon = new ModEchelon(Field, Columns);
        echelon.Add(this);
        return echelon;
    }

    private ModMatrix Plus(ModMatrix other, uint scale)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.Rows, Rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.Columns, Columns);
        ModMatrix sum = Clone();
        ModVector.AddScaled(Field, sum.data, other.data, scale);
        return sum;
    }
}
