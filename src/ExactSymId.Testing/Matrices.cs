using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Testing;

/// <summary>The constructions that make representations from smaller ones.</summary>
internal static class Matrices
{
    public static ExactMatrix Scalar(Cyclotomic value) => new(1, 1, (_, _) => value);

    /// <summary>The Kronecker product: each entry of the left matrix becomes a block, that entry times the right matrix.</summary>
    public static ExactMatrix Tensor(ExactMatrix left, ExactMatrix right) => new(
        left.Rows * right.Rows,
        left.Columns * right.Columns,
        (i, j) => left[i / right.Rows, j / right.Columns] * right[i % right.Rows, j % right.Columns]);

    /// <summary>The matrix with some square blocks along its diagonal.</summary>
    public static ExactMatrix DirectSum(IReadOnlyList<ExactMatrix> blocks)
    {
        (int Block, int Index)[] places = [.. blocks.SelectMany((block, b) => Enumerable.Range(0, block.Rows).Select(i => (b, i)))];
        return new ExactMatrix(places.Length, places.Length, (i, j) =>
        {
            (int block, int row) = places[i];
            return places[j].Block == block ? blocks[block][row, places[j].Index] : 0;
        });
    }

    /// <summary>The determinant of a matrix with one nonzero entry in each row and column: their product, with a sign.</summary>
    public static Cyclotomic MonomialDeterminant(ExactMatrix matrix)
    {
        int[] columns = [.. Enumerable.Range(0, matrix.Rows).Select(i => Array.FindIndex(matrix.Row(i), entry => !entry.IsZero))];
        Cyclotomic determinant = new Permutation(columns).IsEven ? 1 : -1;
        for (int row = 0; row < matrix.Rows; row++)
        {
            determinant *= matrix[row, columns[row]];
        }

        return determinant;
    }
}
