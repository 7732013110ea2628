using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>Exact maps taken into a field, which give the rows of the design matrix: one for each output at each point.</summary>
internal sealed class Design<T, TField>(TField field, MapList exact)
    where T : struct
    where TField : struct, IField<T>
{
    private readonly SparseMap<T>[] maps = [.. exact.Maps.Select(map => map.In<T, TField>(field))];

    public TField Field => @field;

    /// <summary>Row c holds output c of every map at the point, which with waves is a <see cref="Features.FormalPoint"/>.</summary>
    public T[][] Rows(T[] point)
    {
        Work.Checkpoint();
        return RowsFromTerms(exact.Terms.Evaluate(field, point));
    }

    /// <summary>The same rows, from the values of the terms.</summary>
    public T[][] RowsFromTerms(T[] termValues)
    {
        var rows = new T[exact.Outputs][];
        for (int output = 0; output < rows.Length; output++)
        {
            rows[output] = new T[maps.Length];
        }

        for (int j = 0; j < maps.Length; j++)
        {
            (int[] terms, int[] outputs, T[] coefficients) = maps[j];
            for (int i = 0; i < terms.Length; i++)
            {
                ref T entry = ref rows[outputs[i]][j];
                entry = field.Add(entry, field.Multiply(coefficients[i], termValues[terms[i]]));
            }
        }

        return rows;
    }

    /// <summary>The value of the combination with the given parameters, from the rows of a point.</summary>
    public T[] Step(T[][] rows, T[] parameters) => Array.ConvertAll(rows, row =>
    {
        T sum = default;
        for (int j = 0; j < row.Length; j++)
        {
            sum = field.Add(sum, field.Multiply(row[j], parameters[j]));
        }

        return sum;
    });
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
