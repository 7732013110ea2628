using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// An immutable linear map of the state: a permutation of the coordinates or a matrix, as its group was given.
/// Elements are equal when they are the same map, so a permutation equals its matrix.
/// </summary>
/// <example><code>
/// var swap = new GroupElement(Permutation.FromCycles(2, [0, 1]));
/// var mirror = new GroupElement(ExactMatrix.FromRows([[-1, 0], [0, 1]]));
/// GroupElement quarterTurn = mirror * swap;
/// Console.WriteLine(quarterTurn.Order);   // 4
/// </code></example>
public sealed class GroupElement : IEquatable<GroupElement>
{
    // There are three forms. A permutation has targets alone. A monomial matrix (one with a single nonzero entry in each row
    // and column) has targets and scales, and sends e_i to scales[i]·e_targets(i). Any other matrix is dense.
    private readonly Permutation? targets;
    private readonly Cyclotomic[]? scales;
    private readonly ExactMatrix? dense;

    /// <summary>The map e_i → e_g(i).</summary>
    public GroupElement(Permutation permutation) => targets = permutation ?? throw new ArgumentNullException(nameof(permutation));

    /// <summary>The map x → matrix·x on column vectors.</summary>
    /// <exception cref="DimensionMismatchException">The matrix is not square.</exception>
    public GroupElement(ExactMatrix matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        if (matrix.Rows != matrix.Columns)
        {
            throw new DimensionMismatchException(
                $"A matrix of {matrix.Rows} rows and {matrix.Columns} columns is no group element. Give a square matrix.");
        }

        (targets, scales) = FindMonomialForm(matrix);
        dense = targets is null ? matrix : null;
    }

    /// <summary>The map e_i → scales[i]·e_targets(i). It takes over the array.</summary>
    internal GroupElement(Permutation targets, Cyclotomic[]? scales)
    {
        this.targets = targets;
        this.scales = scales;
    }

    /// <summary>The number of coordinates.</summary>
    public int Dimension => targets?.Degree ?? dense!.Rows;

    /// <summary>The permutation, or null when this was given as a matrix.</summary>
    public Permutation? Permutation => scales is null ? targets : null;

    /// <summary>Whether this moves nothing.</summary>
    public bool IsIdentity => targets is { IsIdentity: true } && IsUnscaled;

    /// <summary>The least positive power that is the identity.</summary>
    /// <exception cref="InfiniteGroupException">No power is the identity.</exception>
    /// <exception cref="SingularMatrixException">The matrix is singular.</exception>
    /// <exception cref="LimitExceededException">The order of a matrix is too large to find.</exception>
    public BigInteger Order => AsPermutation()?.Order ?? FiniteGroup.FromElements([this]).Action.Generators[0].Order;

    /// <summary>The least n whose cyclotomic field holds the entries.</summary>
    internal int Conductor => dense?.Conductor ?? Cyclotomic.CommonConductor(scales ?? []);

    internal bool IsMonomial => dense is null;

    private bool IsUnscaled => scales is null || Array.TrueForAll(scales, scale => scale.IsOne);

    /// <summary>The map that applies <paramref name="right"/> first. It is a permutation when both factors are.</summary>
    /// <exception cref="DimensionMismatchException">The dimensions differ.</exception>
    public static GroupElement operator *(GroupElement left, GroupElement right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        if (left.targets is null || right.targets is null)
        {
            return new(left.ToMatrix() * right.ToMatrix());
        }

        Permutation product = left.targets * right.targets;
        if (left.scales is null && right.scales is null)
        {
            return new(product);
        }

        var scales = new Cyclotomic[product.Degree];
        for (int i = 0; i < scales.Length; i++)
        {
            scales[i] = left.Scale(right.targets[i]) * right.Scale(i);
        }

        return new(product, scales);
    }

    /// <summary>Whether two elements are the same map.</summary>
    public static bool operator ==(GroupElement? left, GroupElement? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two elements are different maps.</summary>
    public static bool operator !=(GroupElement? left, GroupElement? right) => !(left == right);

    /// <summary>The matrix that acts on column vectors.</summary>
    /// <exception cref="LimitExceededException">It is too large to hold in full.</exception>
    /// <example><code>Console.WriteLine(FiniteGroup.Cyclic(3).Generators[0].ToMatrix());</code></example>
    public ExactMatrix ToMatrix()
    {
        if (targets is null)
        {
            return dense!;
        }

        return new ExactMatrix(Dimension, Dimension, (row, column) => targets[column] == row ? Scale(column) : Cyclotomic.Zero);
    }

    /// <summary>The map that undoes this one.</summary>
    /// <exception cref="SingularMatrixException">The matrix is singular.</exception>
    /// <example><code>Console.WriteLine(FiniteGroup.Cyclic(3).Generators[0].Inverse());   // (1,3,2)</code></example>
    public GroupElement Inverse()
    {
        if (targets is null)
        {
            return new(dense!.Inverse());
        }

        Permutation inverse = targets.Inverse();
        if (scales is null)
        {
            return new(inverse);
        }

        return new(inverse, Array.ConvertAll(inverse.Images, source => RootsOfUnity.Reciprocal(scales[source])));
    }

    /// <summary>This map to an integer power, which may be zero or negative.</summary>
    /// <exception cref="SingularMatrixException">The power is negative and the matrix is singular.</exception>
    /// <example><code>Console.WriteLine(FiniteGroup.Cyclic(4).Generators[0].Pow(2));   // (1,3)(2,4)</code></example>
    public GroupElement Pow(int exponent)
    {
        if (Permutation is not null)
        {
            return new(Permutation.Pow(exponent));
        }

        // Multiply together the repeated squares that the binary digits of the exponent name.
        GroupElement power = new(Permutation.Identity(Dimension), Ones(Dimension));
        GroupElement square = exponent < 0 ? Inverse() : this;
        for (long digits = Math.Abs((long)exponent); digits > 0; digits /= 2)
        {
            if (digits % 2 == 1)
            {
                power *= square;
            }

            if (digits > 1)
            {
                square *= square;
            }
        }

        return power;
    }

    /// <inheritdoc/>
    public bool Equals(GroupElement? other)
    {
        if (other is null || targets != other.targets)
        {
            return false;
        }

        if (targets is null)
        {
            return dense!.Equals(other.dense);
        }

        if (scales is null || other.scales is null)
        {
            return IsUnscaled && other.IsUnscaled;
        }

        return scales.AsSpan().SequenceEqual(other.scales);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as GroupElement);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        // Scales of 1 are left out, so that a permutation and its matrix have the same hash.
        int hash = targets?.GetHashCode() ?? dense!.GetHashCode();
        for (int i = 0; i < scales?.Length; i++)
        {
            hash = scales[i].IsOne ? hash : HashCode.Combine(hash, i, scales[i]);
        }

        return hash;
    }

    /// <summary>GAP's notation: cycles, or the list of the matrix's rows.</summary>
    public override string ToString() => Permutation?.ToString() ?? ToMatrix().ToString();

    /// <summary>g·e_i = Scales[i]·e_Targets[i], or null when g is not monomial. Never write to the arrays.</summary>
    internal (int[] Targets, Cyclotomic[] Scales)? AsMonomial() => targets is null ? null : (targets.Images, scales ?? Ones(Dimension));

    /// <summary>The entries of the matrix that are not zero.</summary>
    internal IEnumerable<(int Row, int Column, Cyclotomic Value)> NonzeroEntries() =>
        dense?.NonzeroEntries() ?? Enumerable.Range(0, Dimension).Select(column => (targets![column], column, Scale(column)));

    /// <summary>The permutation that is the same map, however this was given; null if there is none.</summary>
    internal Permutation? AsPermutation() => IsUnscaled ? targets : null;

    /// <summary>The same map, given as a matrix.</summary>
    internal GroupElement AsMatrixElement() => Permutation is null ? this : new(Permutation, Ones(Dimension));

    /// <summary>Acts on the coordinates from an offset on, in a larger state.</summary>
    internal GroupElement Embed(int offset, int dimension)
    {
        if (targets is null)
        {
            GroupLimits.CheckDense(dimension);
            return new(new ExactMatrix(dimension, dimension, (row, column) => DenseEntryOrIdentity(row - offset, column - offset)));
        }

        if (scales is null)
        {
            return new(targets.Embed(offset, dimension));
        }

        Cyclotomic[] embeddedScales = Ones(dimension);
        scales.CopyTo(embeddedScales, offset);
        return new(targets.Embed(offset, dimension), embeddedScales);
    }

    private static Cyclotomic[] Ones(int count)
    {
        var ones = new Cyclotomic[count];
        Array.Fill(ones, Cyclotomic.One);
        return ones;
    }

    /// <summary>The targets and scales of a monomial matrix, or two nulls for any other.</summary>
    private static (Permutation? Targets, Cyclotomic[]? Scales) FindMonomialForm(ExactMatrix matrix)
    {
        int[] images = new int[matrix.Rows];
        var scales = new Cyclotomic[matrix.Rows];
        for (int row = 0; row < images.Length; row++)
        {
            bool rowHasEntry = false;
            for (int column = 0; column < images.Length; column++)
            {
                if (matrix[row, column].IsZero)
                {
                    continue;
                }

                bool columnHasEntry = !scales[column].IsZero;
                if (rowHasEntry || columnHasEntry)
                {
                    return (null, null);
                }

                rowHasEntry = true;
                images[column] = row;
                scales[column] = matrix[row, column];
            }

            if (!rowHasEntry)
            {
                return (null, null);
            }
        }

        return (Permutation.Wrap(images), scales);
    }

    /// <summary>An entry of the dense matrix, continued beyond its edges as the identity.</summary>
    private Cyclotomic DenseEntryOrIdentity(int row, int column)
    {
        if (row >= 0 && row < Dimension && column >= 0 && column < Dimension)
        {
            return dense![row, column];
        }

        return row == column ? 1 : 0;
    }

    private Cyclotomic Scale(int column) => scales?[column] ?? Cyclotomic.One;
}
