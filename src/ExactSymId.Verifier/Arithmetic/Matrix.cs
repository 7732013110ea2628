namespace ExactSymId.Verifier;

/// <summary>What can be done with a matrix, an array of rows, without arithmetic. The rest is in <see cref="Field{T}"/>.</summary>
internal static class Matrix
{
    public static T[][] Zero<T>(int rows, int columns) => Array.ConvertAll(new int[rows], _ => new T[columns]);

    /// <summary>The matrix with the given columns. The number of rows is given because there may be no column.</summary>
    public static T[][] FromColumns<T>(T[][] columns, int rows) =>
        [.. Enumerable.Range(0, rows).Select(i => Array.ConvertAll(columns, column => column[i]))];

    /// <summary>Whether each row and each column has exactly one nonzero entry.</summary>
    public static bool IsMonomial<T>(T[][] matrix) where T : struct, IEquatable<T> => Pattern(matrix) is not null;

    /// <summary>For a monomial matrix, the row of each column's nonzero entry; otherwise null.</summary>
    public static int[]? Pattern<T>(T[][] matrix) where T : struct, IEquatable<T>
    {
        int[] rowOfColumn = new int[matrix.Length];
        Array.Fill(rowOfColumn, -1);
        for (int row = 0; row < matrix.Length; row++)
        {
            int first = matrix[row].AsSpan().IndexOfAnyExcept(default(T));
            int last = matrix[row].AsSpan().LastIndexOfAnyExcept(default(T));
            if (first < 0 || first != last || rowOfColumn[first] >= 0)
            {
                return null;
            }

            rowOfColumn[first] = row;
        }

        return rowOfColumn;
    }
}
