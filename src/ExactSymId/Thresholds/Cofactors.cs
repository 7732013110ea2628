using ExactSymId.Features;
using ExactSymId.LinearAlgebra;

namespace ExactSymId.Thresholds;

/// <summary>
/// Annihilators by Cramer's rule. They need no guess at their terms, which suits maps with waves.
/// <para>
/// Let s maps span the values of all the others. Put them as rows, with any map f of the span below them. On any s + 1 columns
/// that matrix is singular, and expanding its determinant along the last row writes zero as a dot product with f.
/// </para>
/// </summary>
internal sealed class Cofactors
{
    /// <summary>The minors found so far, by the list of their columns.</summary>
    private readonly Dictionary<string, Polynomial> minors = new() { [""] = Polynomial.Constant(1) };
    private readonly IReadOnlyList<Polynomial>[] rows;
    private long products;

    private Cofactors(IReadOnlyList<Polynomial>[] rows) => this.rows = rows;

    /// <summary>For maps that span s dimensions at a point, d − s annihilators of them all, independent there; null if there are none.</summary>
    /// <param name="maps">The maps.</param>
    /// <param name="values">Their values at the point, as rows.</param>
    /// <exception cref="LimitExceededException">The minors are too long.</exception>
    public static List<Annihilator>? Annihilators(IReadOnlyList<Polynomial>[] maps, ModMatrix values)
    {
        // The shortest maps that span the values give the shortest minors.
        int[] shortestFirst = [.. Enumerable.Range(0, maps.Length).OrderBy(i => maps[i].Sum(output => output.Terms.Count))];
        var span = new ModEchelon(values.Field, values.Columns);
        int[] spanning = span.Add(values.SelectRows(shortestFirst));
        LimitExceededException.ThrowIfAbove(span.Rank, Limits.AnnihilatorMinorSize, "The size of a minor in an annihilator");
        var cofactors = new Cofactors([.. spanning.Select(i => maps[shortestFirst[i]])]);

        // Each annihilator uses the pivot columns and one other, which no other annihilator uses. So they are independent.
        int[] pivots = span.Pivots;
        List<Annihilator> annihilators = [];
        foreach (int other in ExactMatrix.Complement(pivots, values.Columns))
        {
            annihilators.Add(cofactors.OnColumns([.. pivots.Append(other).Order()]));
        }

        bool allVanish = annihilators.TrueForAll(annihilator => maps.All(map => cofactors.Dot(annihilator.PairedWith(map)).IsZero));
        return allVanish ? annihilators : null;
    }

    /// <summary>The vector whose dot product with f is the determinant of the rows and f, on some rising columns, up to sign.</summary>
    private Annihilator OnColumns(int[] columns) => new(columns.Select((column, place) => (column, Cofactor(columns, place))));

    /// <summary>The minor without one of the columns, with an alternating sign.</summary>
    private Polynomial Cofactor(int[] columns, int place)
    {
        int sign = place % 2 == 0 ? 1 : -1;
        return sign * Minor([.. columns[..place], .. columns[(place + 1)..]]);
    }

    /// <summary>The minor of the first rows on some rising columns, up to a sign that depends only on its size, by Laplace's expansion.</summary>
    private Polynomial Minor(int[] columns)
    {
        string key = string.Join(' ', columns);
        if (!minors.TryGetValue(key, out Polynomial? minor))
        {
            IReadOnlyList<Polynomial> lastRow = rows[columns.Length - 1];
            minor = Dot(
                from place in Enumerable.Range(0, columns.Length)
                where !lastRow[columns[place]].IsZero
                select (lastRow[columns[place]], Cofactor(columns, place)));
            minors[key] = minor;
        }

        return minor;
    }

    private Polynomial Dot(IEnumerable<(Polynomial Left, Polynomial Right)> pairs) => new(pairs.SelectMany(pair =>
    {
        Work.Checkpoint();
        products += 1 + ((long)pair.Left.Terms.Count * pair.Right.Terms.Count);
        LimitExceededException.ThrowIfAbove(products, Limits.AnnihilatorProducts, "The number of products of terms in the annihilators");
        return (pair.Left * pair.Right).Terms;
    }));
}
