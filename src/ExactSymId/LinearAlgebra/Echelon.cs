using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>A growing row space over any field, by plain elimination. For word-sized primes use <see cref="ModEchelon"/>.</summary>
internal sealed class Echelon<T, TField>(TField field, int columns)
    where T : struct
    where TField : struct, IField<T>
{
    /// <summary>Each row starts with 1 at its pivot, and is zero at the pivots of the rows before it.</summary>
    private readonly List<T[]> basis = [];
    private readonly List<int> pivots = [];

    public int Rank => basis.Count;

    /// <summary>Adds a row, which is left as it was, and says whether the rank rose.</summary>
    public bool Add(T[] row)
    {
        T[] rest = Remainder(row, 0);
        int pivot = Leading(rest);
        if (pivot < 0)
        {
            return false;
        }

        T inverse = field.Invert(rest[pivot]);
        for (int j = pivot; j < columns; j++)
        {
            rest[j] = field.Multiply(rest[j], inverse);
        }

        basis.Add(rest);
        pivots.Add(pivot);
        return true;
    }

    /// <summary>Whether a row lies in the space.</summary>
    public bool Contains(T[] row) => Leading(Remainder(row, 0)) < 0;

    /// <summary>The nonzero rows of the reduced row echelon form.</summary>
    public T[][] ReducedEchelon(out int[] pivotColumns)
    {
        var reduced = new T[Rank][];
        pivotColumns = [.. pivots];
        Array.Sort(pivotColumns);
        for (int i = 0; i < Rank; i++)
        {
            reduced[Array.BinarySearch(pivotColumns, pivots[i])] = Remainder(basis[i], i + 1);
        }

        return reduced;
    }

    private int Leading(T[] row) => Array.FindIndex(row, entry => !field.IsZero(entry));

    /// <summary>A row less the multiples of the basis rows, from a given one on, that make it zero at their pivots.</summary>
    private T[] Remainder(T[] row, int firstBasisRow)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, columns);
        T[] rest = [.. row];
        for (int i = firstBasisRow; i < Rank; i++)
        {
            Work.Checkpoint();
            T scale = rest[pivots[i]];
            if (field.IsZero(scale))
            {
                continue;
            }

            T[] source = basis[i];
            for (int j = pivots[i]; j < columns; j++)
            {
                if (!field.IsZero(source[j]))
                {
                    rest[j] = field.Subtract(rest[j], field.Multiply(scale, source[j]));
                }
            }
        }

        return rest;
    }
}
