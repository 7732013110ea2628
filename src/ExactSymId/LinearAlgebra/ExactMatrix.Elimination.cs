using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

// Everything here is read from the reduced row echelon form. In it each nonzero row starts with a 1, its pivot, further right than the
// row above, and a pivot is the only nonzero entry of its column. Columns with no pivot are called free.
public sealed partial class ExactMatrix
{
    /// <summary>Working on the exact entries is quicker than working modulo primes up to this rank, where they cannot grow much.</summary>
    private const int PlainRank = 3;

    /// <summary>It is also quicker above this conductor, where each prime takes an image for each of many embeddings.</summary>
    private const int PlainConductor = 2000;

    /// <summary>And it is quicker for this many fractions, with fewer than so many bits in each.</summary>
    private const int PlainEntries = 128, PlainBits = 16;

    /// <summary>Whether to work on the exact entries, and not modulo primes.</summary>
    private bool IsPlain => Math.Min(Rows, Columns) <= PlainRank
        || Conductor > PlainConductor
        || (entries.Length <= PlainEntries && Array.TrueForAll(entries, IsShortFraction));

    /// <summary>The rank: the largest number of independent rows.</summary>
    /// <example><code>
    /// Console.WriteLine(ExactMatrix.FromRows([[1, 2], [2, 4]]).Rank());   // 1
    /// </code></example>
    public int Rank(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        int full = Math.Min(Rows, Columns);
        if (!IsPlain)
        {
            // A minor that is nonzero modulo a prime is nonzero, so full rank there is a proof.
            PrimeField field = PrimeField.Descending(Conductor).First();
            if (IsDefinedModulo(field) && Reduce(field).Rank() == full)
            {
                return full;
            }
        }

        // Of the matrix and its transpose, the one with fewer columns has the smaller kernel, which is the cheaper to prove.
        ExactMatrix tall = Rows < Columns ? Transpose() : this;
        return tall.RowReduce().Rows;
    }

    /// <summary>The nonzero rows of the reduced row echelon form.</summary>
    /// <param name="pivotColumns">The column of each row's leading 1.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <example><code>
    /// ExactMatrix reduced = ExactMatrix.FromRows([[2, 4, 1], [1, 2, 0]]).ReducedEchelon(out int[] pivots);
    /// Console.WriteLine(reduced);                     // [[1,2,0],[0,0,1]]
    /// Console.WriteLine(string.Join(", ", pivots));   // 0, 2
    /// </code></example>
    public ExactMatrix ReducedEchelon(
        out int[] pivotColumns,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        ExactMatrix reduced = RowReduce();
        pivotColumns = reduced.LeadingColumns();
        return reduced;
    }

    /// <summary>
    /// A basis of {v: Mv = 0}, as rows. Call a column free if it is a combination of those before it.
    /// Each row has 1 at one free column, in rising order, and 0 at the others.
    /// </summary>
    /// <example><code>
    /// Console.WriteLine(ExactMatrix.FromRows([[1, 2], [2, 4]]).Kernel());   // [[-2,1]]
    /// </code></example>
    public ExactMatrix Kernel(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ExactMatrix reduced = ReducedEchelon(out int[] pivots, progress, cancellationToken);
        int[] free = Complement(pivots, Columns);
        var kernel = new ExactMatrix(free.Length, Columns);
        for (int k = 0; k < free.Length; k++)
        {
            kernel.entries[(k * Columns) + free[k]] = Cyclotomic.One;
            for (int i = 0; i < pivots.Length; i++)
            {
                kernel.entries[(k * Columns) + pivots[i]] = -reduced[i, free[k]];
            }
        }

        return kernel;
    }

    /// <summary>The solution of M·X = right that is zero in the rows of free columns, or null if there is no solution.</summary>
    /// <exception cref="DimensionMismatchException">The two sides have different numbers of rows.</exception>
    /// <example><code>
    /// ExactMatrix matrix = ExactMatrix.FromRows([[2, 1], [1, 3]]);
    /// ExactMatrix right = ExactMatrix.FromRows([[1], [0]]);
    /// Console.WriteLine(matrix.Solve(right));   // [[3/5],[-1/5]]
    /// </code></example>
    public ExactMatrix? Solve(ExactMatrix right, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        Require(Rows == right.Rows, this, right, "The two sides of a system need equally many rows");
        var augmented = new ExactMatrix(Rows, Columns + right.Columns, (i, j) => j < Columns ? this[i, j] : right[i, j - Columns]);
        ExactMatrix reduced = augmented.ReducedEchelon(out int[] pivots, progress, cancellationToken);

        // A pivot on the right-hand side is the equation 0 = 1.
        if (pivots.Length > 0 && pivots[^1] >= Columns)
        {
            return null;
        }

        var solution = new ExactMatrix(Columns, right.Columns);
        for (int i = 0; i < pivots.Length; i++)
        {
            reduced.RowSpan(i)[Columns..].CopyTo(solution.entries.AsSpan(pivots[i] * right.Columns));
        }

        return solution;
    }

    /// <summary>The inverse.</summary>
    /// <exception cref="DimensionMismatchException">The matrix is not square.</exception>
    /// <exception cref="SingularMatrixException">It is singular.</exception>
    /// <example><code>
    /// Console.WriteLine(ExactMatrix.FromRows([[1, 2], [3, 4]]).Inverse());   // [[-2,1],[3/2,-1/2]]
    /// </code></example>
    public ExactMatrix Inverse(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        RequireSquare("an inverse");
        return Solve(Identity(Rows), progress, cancellationToken)
            ?? throw new SingularMatrixException($"The {Rows} × {Rows} matrix is singular, so it has no inverse. Check its entries.");
    }

    /// <summary>The determinant. That of the 0 × 0 matrix is 1.</summary>
    /// <exception cref="DimensionMismatchException">The matrix is not square.</exception>
    /// <example><code>
    /// ExactMatrix matrix = ExactMatrix.FromArray(new[,] { { 1, 2 }, { 3, 4 } });
    /// Console.WriteLine(matrix.Determinant());   // -2
    /// </code></example>
    public Cyclotomic Determinant(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        RequireSquare("a determinant");
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return IsPlain ? Determinants.WithoutDivision(this) : Determinants.ByPrimes(this);
    }

    /// <summary>The numbers below the count that are not in a rising list.</summary>
    internal static int[] Complement(int[] rising, int count)
    {
        int[] rest = new int[count - rising.Length];
        for (int j = 0, passed = 0; j < count; j++)
        {
            if (passed < rising.Length && rising[passed] == j)
            {
                passed++;
            }
            else
            {
                rest[j - passed] = j;
            }
        }

        return rest;
    }

    /// <summary>The matrix with the identity in the pivot columns, and these entries, row after row, in the free columns.</summary>
    internal static ExactMatrix FromEchelon(int[] pivots, int[] free, Cyclotomic[] freeEntries)
    {
        var form = new ExactMatrix(pivots.Length, pivots.Length + free.Length);
        for (int i = 0; i < pivots.Length; i++)
        {
            form.entries[(i * form.Columns) + pivots[i]] = Cyclotomic.One;
            for (int k = 0; k < free.Length; k++)
            {
                form.entries[(i * form.Columns) + free[k]] = freeEntries[(i * free.Length) + k];
            }
        }

        return form;
    }

    /// <summary>The column of the first nonzero entry in each row.</summary>
    internal int[] LeadingColumns()
    {
        int[] leading = new int[Rows];
        for (int i = 0; i < Rows; i++)
        {
            while (leading[i] < Columns && this[i, leading[i]].IsZero)
            {
                leading[i]++;
            }
        }

        return leading;
    }

    /// <summary>
    /// Whether every row is a combination of the rows of a reduced echelon form.
    /// A row's entries at the pivots are the only possible coefficients, so it is enough to try those on the free columns.
    /// </summary>
    internal bool LiesInRowSpace(ExactMatrix reduced)
    {
        int[] pivots = reduced.LeadingColumns();
        int[] free = Complement(pivots, Columns);
        return free.Length == 0 || SelectColumns(pivots) * reduced.SelectColumns(free) == SelectColumns(free);
    }

    /// <summary>The reduced echelon form, by elimination on the exact entries.</summary>
    internal ExactMatrix RowReducePlainly()
    {
        var echelon = new Echelon<Cyclotomic, CyclotomicField>(default, Columns);
        for (int i = 0; i < Rows && echelon.Rank < Columns; i++)
        {
            echelon.Add(Row(i));
        }

        Cyclotomic[][] rows = echelon.ReducedEchelon(out _);
        return new(rows.Length, Columns, (i, j) => rows[i][j]);
    }

    /// <summary>
    /// The reduced echelon form, from its images modulo primes. A candidate has as many rows as the rank modulo a prime, which is at
    /// most the rank. So if its row space holds this matrix's, the two are equal, and it is the one reduced echelon form of that space.
    /// </summary>
    internal ExactMatrix? RowReduceByPrimes(int maxPrimes = int.MaxValue)
    {
        ModMatrix? Image(PrimeField field) => IsDefinedModulo(field) ? Reduce(field).ReducedEchelon(out _) : null;
        return Lifting.Reconstruct(Conductor, Image, LiesInRowSpace, maxPrimes);
    }

    private static bool IsShortFraction(Cyclotomic x) =>
        x.IsRational && x.Numerator.GetBitLength() + x.Denominator.GetBitLength() < PlainBits;

    private ExactMatrix RowReduce()
    {
        if (IsPlain)
        {
            return RowReducePlainly();
        }

        if (Conductor == 1 && Dixon.RowReduce(this) is { } lifted)
        {
            return lifted;
        }

        return RowReduceByPrimes()!;
    }
}
