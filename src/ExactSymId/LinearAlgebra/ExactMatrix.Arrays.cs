using ExactSymId.Numbers;
using Rationals;

namespace ExactSymId.LinearAlgebra;

public sealed partial class ExactMatrix
{
    /// <summary>The matrix with a copy of an array's entries. The array's first index is the row.</summary>
    /// <param name="entries">The entries. In F#, <c>array2D [[1; 2]; [3; 4]]</c> makes such an array.</param>
    /// <exception cref="LimitExceededException">There are more than 250,000,000 entries.</exception>
    /// <example><code>
    /// ExactMatrix matrix = ExactMatrix.FromArray(new[,] { { 1, 2, 3 }, { 4, 5, 6 } });
    /// Console.WriteLine(matrix);   // [[1,2,3],[4,5,6]]
    /// </code></example>
    public static ExactMatrix FromArray(int[,] entries) => FromArray(entries, entry => entry);

    /// <inheritdoc cref="FromArray(int[,])"/>
    public static ExactMatrix FromArray(long[,] entries) => FromArray(entries, entry => entry);

    /// <inheritdoc cref="FromArray(int[,])"/>
    public static ExactMatrix FromArray(BigInteger[,] entries) => FromArray(entries, entry => entry);

    /// <inheritdoc cref="FromArray(int[,])"/>
    public static ExactMatrix FromArray(Cyclotomic[,] entries) => FromArray(entries, entry => entry);

    /// <summary>The matrix with a copy of an array's entries. The array's first index is the row.</summary>
    /// <param name="entries">The entries.</param>
    /// <param name="unfilled">
    /// The value of the entries that were never filled. To <see cref="Rational"/> they are NaN, and stay so after <c>+= 1</c>,
    /// so they are refused unless this is given. An array of <see cref="Cyclotomic"/> starts as true zeros.
    /// </param>
    /// <exception cref="InvalidInputException">An entry is not a number.</exception>
    /// <exception cref="LimitExceededException">There are more than 250,000,000 entries.</exception>
    /// <example><code>
    /// var entries = new Rationals.Rational[2, 2];
    /// entries[0, 1] = new Rationals.Rational(1, 2);
    /// Console.WriteLine(ExactMatrix.FromArray(entries, unfilled: 0));   // [[0,1/2],[0,0]]
    /// </code></example>
    public static ExactMatrix FromArray(Rational[,] entries, Cyclotomic? unfilled = null) =>
        FromArray(entries, entry => entry.IsNaN && unfilled is Cyclotomic value ? value : (Cyclotomic)entry);

    private static ExactMatrix FromArray<T>(T[,] entries, Func<T, Cyclotomic> convert)
    {
        ArgumentNullException.ThrowIfNull(entries);

        // The indices of an array need not start at 0. Those of a spreadsheet's range start at 1.
        int firstRow = entries.GetLowerBound(0);
        int firstColumn = entries.GetLowerBound(1);
        return new(entries.GetLength(0), entries.GetLength(1), (i, j) => convert(entries[firstRow + i, firstColumn + j]));
    }
}
