using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>The brackets [X, Y] = XY − YX of a real Lie algebra of matrices, and the invariants that follow from them. All are exact.</summary>
internal sealed class BracketTable
{
    /// <summary>How many random members are tried for a regular one. Almost every member is.</summary>
    private const int RegularTries = 8;

    private readonly int size;

    /// <summary>For each member X of the basis, the matrix ad X of the map Y ↦ [X, Y].</summary>
    private readonly ExactMatrix[] adjoints;

    /// <param name="spanning">Real matrices whose span is closed under brackets.</param>
    /// <param name="size">The number of their rows.</param>
    public BracketTable(IReadOnlyList<ExactMatrix> spanning, int size)
    {
        this.size = size;
        ExactMatrix echelon = RealSpan.AsRows(spanning, size).ReducedEchelon(out int[] pivots);
        Basis = [.. Enumerable.Range(0, echelon.Rows).Select(row => new ExactMatrix(size, size, (i, j) => echelon[row, (i * size) + j]))];

        // In an echelon basis, the coordinates of a member are its entries at the pivots.
        Cyclotomic Coordinate(ExactMatrix left, ExactMatrix right, int pivot)
        {
            (int row, int column) = Math.DivRem(pivot, size);
            return Enumerable.Range(0, size).Aggregate(Cyclotomic.Zero, (sum, k) => sum + (left[row, k] * right[k, column]) - (right[row, k] * left[k, column]));
        }

        adjoints = Array.ConvertAll(Basis, member => new ExactMatrix(Dimension, Dimension, (i, j) => Coordinate(member, Basis[j], pivots[i])));
    }

    public ExactMatrix[] Basis { get; }

    public int Dimension => Basis.Length;

    /// <summary>The Killing form tr(ad X · ad Y). It is nondegenerate exactly when the algebra is semisimple.</summary>
    public ExactMatrix KillingForm => field ??=
        RealSpan.AsRows(adjoints, Dimension) * RealSpan.AsRows(Array.ConvertAll(adjoints, adjoint => adjoint.Transpose()), Dimension).Transpose();

    /// <summary>Whether every ad X has the trace zero.</summary>
    public bool IsUnimodular => Array.TrueForAll(adjoints, adjoint => adjoint.Trace().IsZero);

    /// <summary>A basis of the members that commute with all.</summary>
    public ExactMatrix[] Centre() => RealSpan.Satisfying(Basis, RealSpan.AsRows(adjoints, Dimension).Transpose());

    /// <summary>The derived algebra, which the brackets span.</summary>
    public BracketTable Derived()
    {
        var brackets = new ExactMatrix(Dimension * Dimension, Dimension, (pair, k) => adjoints[pair / Dimension][k, pair % Dimension]);
        ExactMatrix span = brackets.ReducedEchelon(out _);
        return span.Rows == Dimension ? this : new BracketTable([.. Enumerable.Range(0, span.Rows).Select(row => RealSpan.Combine(Basis, span.Row(row)))], size);
    }

    /// <summary>
    /// The rank of a semisimple algebra; null after bad luck. If ad X and its square have the same kernel, and that is abelian,
    /// then it is a Cartan subalgebra, whose dimension is the rank.
    /// </summary>
    public int? Rank()
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        for (int attempt = 0; attempt < RegularTries; attempt++)
        {
            ExactMatrix adjoint = RealSpan.Combine(adjoints, [.. Basis.Select(_ => (Cyclotomic)(random.Next(19) - 9))]);
            ExactMatrix[] commuting = RealSpan.Satisfying(Basis, adjoint);
            bool isAbelian = commuting.All(first => commuting.All(second => first * second == second * first));
            if (isAbelian && (adjoint * adjoint).Rank() == Dimension - commuting.Length)
            {
                return commuting.Length;
            }
        }

        return null;
    }
}
