using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>Exact maps taken into a field, which give the rows of the design matrix: one for each coordinate at each state.</summary>
/// <remarks>The maps have as many coordinates as the state, unless the number of outputs is given.</remarks>
internal sealed class Design<T, TField>(TField field, MonomialSet terms, IEnumerable<SparseMap<Cyclotomic>> exact, int? outputs = null)
    where T : struct
    where TField : struct, IField<T>
{
    private readonly SparseMap<T>[] maps = [.. exact.Select(map => Reduce(field, map))];

    public TField Field => @field;

    /// <summary>Row c holds coordinate c of every map at the state, which with waves is a <see cref="FormalPoint"/>.</summary>
    public T[][] Rows(T[] state)
    {
        Work.Checkpoint();
        T[] monomials = terms.Evaluate(field, state);
        T[][] rows = [.. Enumerable.Range(0, outputs ?? terms.Dimension).Select(_ => new T[maps.Length])];
        for (int j = 0; j < maps.Length; j++)
        {
            (int[] pairs, T[] coefficients) = maps[j];
            for (int i = 0; i < pairs.Length; i++)
            {
                (int term, int coordinate) = Math.DivRem(pairs[i], rows.Length);
                rows[coordinate][j] = field.Add(rows[coordinate][j], field.Multiply(coefficients[i], monomials[term]));
            }
        }

        return rows;
    }

    /// <summary>The next state of the system with the given parameters, from the rows of this one.</summary>
    public T[] Step(T[][] rows, T[] parameters) => Array.ConvertAll(rows, row =>
    {
        T sum = default;
        for (int j = 0; j < row.Length; j++)
        {
            sum = field.Add(sum, field.Multiply(row[j], parameters[j]));
        }

        return sum;
    });

    private static SparseMap<T> Reduce(TField field, SparseMap<Cyclotomic> map) =>
        new(map.Pairs, Array.ConvertAll(map.Coefficients, coefficient => coefficient.IsOne ? field.One : field.From(coefficient)));
}

/// <summary>What a design can do modulo a word-sized prime.</summary>
internal static class Design
{
    /// <summary>The rows of one point, as a matrix.</summary>
    public static ModMatrix Matrix(this Design<uint, PrimeField> design, uint[] point)
    {
        uint[][] rows = design.Rows(point);
        return ModMatrix.FromRows(design.Field, rows[0].Length, rows);
    }
}
