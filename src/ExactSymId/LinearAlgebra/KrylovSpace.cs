using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// A growing subspace that a square matrix M maps to itself. The order of a vector v modulo the subspace is the monic polynomial f
/// of least degree for which f(M)·v lies in it.
/// </summary>
internal sealed class KrylovSpace(ModMatrix matrix)
{
    /// <summary>Each row starts with 1 at its pivot, and is zero at the pivots of the rows before it.</summary>
    private readonly List<(uint[] Row, int Pivot)> basis = [];

    /// <summary>
    /// For vectors that generate the whole space, the order of each modulo the space that those before it generate.
    /// Their product is the characteristic polynomial.
    /// </summary>
    public static IEnumerable<ModPolynomial> Orders(ModMatrix matrix)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.Columns, matrix.Rows);
        var space = new KrylovSpace(matrix);
        for (int i = 0; space.basis.Count < matrix.Rows; i++)
        {
            uint[] unit = new uint[matrix.Rows];
            unit[i] = 1;
            if (space.Spin(unit) is { Degree: > 0 } order)
            {
                yield return order;
            }
        }
    }

    /// <summary>Adds v, Mv, M²v, … until one depends on the rest, and returns the order of v modulo the space as it was before.</summary>
    public ModPolynomial Spin(uint[] vector)
    {
        // Modulo the earlier space, each new row is f(M)·v for the polynomial f that is kept beside it.
        PrimeField field = matrix.Field;
        int earlier = basis.Count;
        List<uint[]> polynomials = [];
        uint[] row = [.. vector];
        uint[] polynomial = [1];
        while (true)
        {
            Work.Checkpoint();
            for (int k = 0; k < basis.Count; k++)
            {
                (uint[] source, int column) = basis[k];
                uint scale = field.Negate(row[column]);
                ModVector.AddScaled(field, row.AsSpan(column), source.AsSpan(column), scale);
                if (k >= earlier)
                {
                    ModVector.AddScaled(field, polynomial, polynomials[k - earlier], scale);
                }
            }

            int pivot = row.AsSpan().IndexOfAnyExcept(0u);
            if (pivot < 0)
            {
                return new ModPolynomial(field, polynomial).Monic();
            }

            uint inverse = field.Invert(row[pivot]);
            ModVector.Scale(field, row, inverse);
            ModVector.Scale(field, polynomial, inverse);
            basis.Add((row, pivot));
            polynomials.Add(polynomial);

            // Applying M to the row multiplies its polynomial by x.
            row = matrix.Apply(row);
            polynomial = [0, .. polynomial];
        }
    }
}
