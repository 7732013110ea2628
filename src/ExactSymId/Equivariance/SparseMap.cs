using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// A polynomial map by its nonzero coefficients. A coefficient belongs to a <i>pair</i> of a term t and a coordinate c,
/// which has the number t·d + c when the map has d coordinates.
/// </summary>
internal sealed record SparseMap<T>(int[] Pairs, T[] Coefficients)
    where T : struct;

/// <summary>Operations on exact sparse maps.</summary>
internal static class SparseMap
{
    /// <summary>The rows of a matrix with a column for each pair.</summary>
    public static SparseMap<Cyclotomic>[] FromRows(ExactMatrix matrix) => [.. Enumerable.Range(0, matrix.Rows).Select(i =>
    {
        int[] pairs = [.. Enumerable.Range(0, matrix.Columns).Where(pair => !matrix[i, pair].IsZero)];
        return new SparseMap<Cyclotomic>(pairs, Array.ConvertAll(pairs, pair => matrix[i, pair]));
    })];

    /// <summary>One polynomial for each coordinate.</summary>
    public static Polynomial[] ToPolynomials(this SparseMap<Cyclotomic> map, MonomialSet terms)
    {
        int d = terms.Dimension;
        ILookup<int, (Monomial, Cyclotomic)> byCoordinate = Enumerable.Range(0, map.Pairs.Length)
            .ToLookup(i => map.Pairs[i] % d, i => (terms[map.Pairs[i] / d], map.Coefficients[i]));
        return [.. Enumerable.Range(0, d).Select(c => byCoordinate.Contains(c) ? new Polynomial(byCoordinate[c]) : Polynomial.Zero)];
    }
}
