using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// An immutable matrix of exact numbers, compared by value. Indices start at 0, and there may be no rows or no columns.
/// Every result is proved.
/// </summary>
/// <example><code>
/// ExactMatrix quarterTurn = ExactMatrix.FromArray(new[,] { { 0, -1 }, { 1, 0 } });
/// Console.WriteLine(quarterTurn * quarterTurn);   // [[-1,0],[0,-1]]
/// </code></example>
public sealed partial class ExactMatrix : IEquatable<ExactMatrix>
{
    /// <summary>The entries, row after row.</summary>
    private readonly Cyclotomic[] entries;

    /// <summary>The conductor, or 0 until it is first needed.</summary>
    private int conductor;

    /// <summary>The matrix with the given entry at each row and column.</summary>
    /// <exception cref="LimitExceededException">It has more than 250,000,000 entries.</exception>
    /// <example><code>
    /// var hilbert = new ExactMatrix(2, 2, (i, j) => Cyclotomic.Fraction(1, i + j + 1));
    /// Console.WriteLine(hilbert);   // [[1,1/2],[1/2,1/3]]
    /// </code></example>
    public ExactMatrix(int rows, int columns, Func<int, int, Cyclotomic> entry)
        : this(rows, columns)
    {
        ArgumentNullException.ThrowIfNull(entry);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                entries[(i * columns) + j] = entry(i, j);
            }
        }
    }

    private ExactMatrix(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        LimitExceededException.ThrowIfAbove((long)rows * columns, Limits.ExactMatrixEntries, "The number of entries in an exact matrix");
        Rows = rows;
        Columns = columns;
        entries = new Cyclotomic[rows * columns];
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The least n for which all entries lie in the field of the n-th roots of unity.</summary>
    public int Conductor => conductor == 0 ? conductor = Cyclotomic.CommonConductor(entries) : conductor;

    /// <summary>Whether all entries are 0.</summary>
    public bool IsZero => Array.TrueForAll(entries, entry => entry.IsZero);

    /// <summary>The entry at a row and a column.</summary>
    public Cyclotomic this[int row, int column] => (uint)row < (uint)Rows && (uint)column < (uint)Columns
        ? entries[(row * Columns) + column]
        : throw new ArgumentOutOfRangeException((uint)row < (uint)Rows ? nameof(column) : nameof(row));

    /// <summary>Whether two matrices are equal.</summary>
    public static bool operator ==(ExactMatrix? left, ExactMatrix? right) => Equals(left, right);

    /// <summary>Whether two matrices differ.</summary>
    public static bool operator !=(ExactMatrix? left, ExactMatrix? right) => !Equals(left, right);

    /// <summary>The sum.</summary>
    /// <exception cref="DimensionMismatchException">The shapes differ.</exception>
    public static ExactMatrix operator +(ExactMatrix left, ExactMatrix right)
    {
        Require(left.Rows == right.Rows && left.Columns == right.Columns, left, right, "A sum needs two matrices of one shape");
        return new(left.Rows, left.Columns, (i, j) => left[i, j] + right[i, j]);
    }

    /// <summary>The negative.</summary>
    public static ExactMatrix operator -(ExactMatrix matrix) => new(matrix.Rows, matrix.Columns, (i, j) => -matrix[i, j]);

    /// <summary>The difference.</summary>
    /// <exception cref="DimensionMismatchException">The shapes differ.</exception>
    public static ExactMatrix operator -(ExactMatrix left, ExactMatrix right) => left + -right;

    /// <summary>A scalar multiple.</summary>
    public static ExactMatrix operator *(Cyclotomic scale, ExactMatrix matrix) =>
        new(matrix.Rows, matrix.Columns, (i, j) => scale * matrix[i, j]);

    /// <summary>A scalar multiple.</summary>
    public static ExactMatrix operator *(ExactMatrix matrix, Cyclotomic scale) => scale * matrix;

    /// <summary>The product.</summary>
    /// <exception cref="DimensionMismatchException">The left has not as many columns as the right has rows.</exception>
    public static ExactMatrix operator *(ExactMatrix left, ExactMatrix right)
    {
        Require(left.Columns == right.Rows, left, right, "A product needs as many columns on the left as rows on the right");
        var product = new ExactMatrix(left.Rows, right.Columns);
        ExactProduct.Multiply(left, right, product.entries);
        return product;
    }

    /// <summary>The n × n identity.</summary>
    public static ExactMatrix Identity(int n) => new(n, n, (i, j) => i == j ? Cyclotomic.One : Cyclotomic.Zero);

    /// <summary>The matrix with these rows. No rows give the 0 × 0 matrix.</summary>
    /// <exception cref="DimensionMismatchException">The rows differ in length.</exception>
    /// <example><code>
    /// ExactMatrix matrix = ExactMatrix.FromRows([[1, Cyclotomic.Fraction(1, 2)], [0, Cyclotomic.RootOfUnity(3)]]);
    /// Console.WriteLine(matrix);   // [[1,1/2],[0,E(3)]]
    /// </code></example>
    public static ExactMatrix FromRows(IEnumerable<IReadOnlyList<Cyclotomic>> rows)
    {
        List<IReadOnlyList<Cyclotomic>> list = [.. rows];
        int columns = list.Count == 0 ? 0 : list[0].Count;
        int misfit = list.FindIndex(row => row.Count != columns);
        if (misfit >= 0)
        {
            throw new DimensionMismatchException(
                $"Row {misfit + 1} of the matrix has {list[misfit].Count} entries and row 1 has {columns}. Give all rows one length.");
        }

        return new(list.Count, columns, (i, j) => list[i][j]);
    }

    /// <summary>A copy of one row.</summary>
    public Cyclotomic[] Row(int row) =>
        (uint)row < (uint)Rows ? RowSpan(row).ToArray() : throw new ArgumentOutOfRangeException(nameof(row));

    /// <summary>The product with a column vector.</summary>
    /// <exception cref="DimensionMismatchException">The vector's length is not the number of columns.</exception>
    public Cyclotomic[] Apply(IReadOnlyList<Cyclotomic> vector) => (this * new ExactMatrix(vector.Count, 1, (i, _) => vector[i])).entries;

    /// <summary>The transpose.</summary>
    public ExactMatrix Transpose() => new(Columns, Rows, (i, j) => this[j, i]);

    /// <summary>The sum of the diagonal.</summary>
    /// <exception cref="DimensionMismatchException">The matrix is not square.</exception>
    public Cyclotomic Trace()
    {
        RequireSquare("a trace");
        Cyclotomic sum = Cyclotomic.Zero;
        for (int i = 0; i < Rows; i++)
        {
            sum += this[i, i];
        }

        return sum;
    }

    /// <inheritdoc/>
    public bool Equals(ExactMatrix? other) =>
        other is not null && Rows == other.Rows && Columns == other.Columns && entries.AsSpan().SequenceEqual(other.entries);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ExactMatrix);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        int hash = Columns;
        foreach (Cyclotomic entry in entries)
        {
            hash = HashCode.Combine(hash, entry.GetHashCode());
        }

        return hash;
    }

    /// <summary>GAP's notation, such as <c>[[0,-1],[1,E(3)]]</c>.</summary>
    public override string ToString()
    {
        IEnumerable<string> rows = Enumerable.Range(0, Rows).Select(i => $"[{string.Join(',', Row(i))}]");
        return $"[{string.Join(',', rows)}]";
    }

    internal static ExactMatrix Zero(int rows, int columns) => new(rows, columns);

    internal ReadOnlySpan<Cyclotomic> RowSpan(int row) => entries.AsSpan(row * Columns, Columns);

    internal ExactMatrix SelectRows(IReadOnlyList<int> rows) => new(rows.Count, Columns, (i, j) => this[rows[i], j]);

    internal ExactMatrix SelectColumns(IReadOnlyList<int> columns) => new(Rows, columns.Count, (i, j) => this[i, columns[j]]);

    /// <summary>The entries that are not zero, row after row.</summary>
    internal IEnumerable<(int Row, int Column, Cyclotomic Value)> NonzeroEntries() =>
        from place in Enumerable.Range(0, entries.Length)
        where !entries[place].IsZero
        select (place / Columns, place % Columns, entries[place]);

    /// <summary>A larger square matrix, with this one on its diagonal from an offset on, and zeros elsewhere.</summary>
    internal ExactMatrix PaddedWithZeros(int offset, int size) =>
        new(size, size, (i, j) => (uint)(i - offset) < (uint)Rows && (uint)(j - offset) < (uint)Columns ? this[i - offset, j - offset] : Cyclotomic.Zero);

    /// <summary>The Kronecker product: each entry of this matrix is replaced by that multiple of the other.</summary>
    internal ExactMatrix Kronecker(ExactMatrix inner) =>
        new(Rows * inner.Rows, Columns * inner.Columns, (i, j) => this[i / inner.Rows, j / inner.Columns] * inner[i % inner.Rows, j % inner.Columns]);

    /// <summary>Whether the field holds the roots of unity in the entries, and its prime divides no denominator.</summary>
    internal bool IsDefinedModulo(PrimeField field) => field.Conductor % Conductor == 0 && Array.TrueForAll(entries, field.Accepts);

    /// <summary>The image over a field modulo which the matrix is defined.</summary>
    internal ModMatrix Reduce(PrimeField field)
    {
        var image = new ModMatrix(field, Rows, Columns);
        Span<uint> residues = image.Entries;
        for (int i = 0; i < entries.Length; i++)
        {
            residues[i] = entries[i].IsZero ? 0 : field.From(entries[i]);
        }

        return image;
    }

    private static void Require(bool fits, ExactMatrix left, ExactMatrix right, string rule)
    {
        if (!fits)
        {
            throw new DimensionMismatchException(
                $"{rule}, but they are {left.Rows} × {left.Columns} and {right.Rows} × {right.Columns}.");
        }
    }

    private void RequireSquare(string what)
    {
        if (Rows != Columns)
        {
            throw new DimensionMismatchException($"Only a square matrix has {what}, and this one is {Rows} × {Columns}.");
        }
    }
}
