using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Gaussian elimination on vectors with few nonzero entries, whose columns may be any numbers from 0 up. Each vector that is
/// kept has a different first column, its pivot. A new one is reduced by the kept vector with its first column, again and again,
/// until it is zero or has a first column of its own.
/// </summary>
internal sealed class SparseEchelon<T, TField>(TField field)
    where T : struct
    where TField : struct, IField<T>
{
    /// <summary>Labels are carried as further columns, after all the true ones, and so record each vector's history.</summary>
    private const long FirstLabelColumn = 1L << 62;

    /// <summary>The kept vectors, each scaled to start with 1, by their pivots.</summary>
    private readonly Dictionary<long, (long Column, T Value)[]> byPivot = [];

    public int Rank => byPivot.Count;

    /// <summary>Adds a vector, whose columns may repeat and come in any order, and says whether it is independent of those before it.</summary>
    public bool Add(IEnumerable<(long Column, T Value)> entries) => Reduce(Collect(entries)) is null;

    /// <summary>
    /// Adds a vector under a label. If it is independent the result is null. Otherwise the result is a relation: weights for some
    /// labels, with 1 for this one, whose vectors combine to zero. Only labels of independent vectors occur beside it.
    /// </summary>
    public (int Label, T Weight)[]? AddOrRelate(IEnumerable<(long Column, T Value)> entries, int label)
    {
        (long Column, T Value)[]? rest = Reduce(Collect(entries.Append((FirstLabelColumn + label, field.One))));
        return rest is null ? null : Array.ConvertAll(rest, entry => ((int)(entry.Column - FirstLabelColumn), entry.Value));
    }

    /// <summary>Keeps the vector and returns null, or returns what is left of it when all its true columns have cancelled.</summary>
    private (long Column, T Value)[]? Reduce((long Column, T Value)[] vector)
    {
        while (vector is [( < FirstLabelColumn and long first, T leading), ..])
        {
            Work.Checkpoint();
            if (!byPivot.TryGetValue(first, out (long Column, T Value)[]? kept))
            {
                T scale = field.Invert(leading);
                byPivot[first] = Array.ConvertAll(vector, entry => (entry.Column, field.Multiply(scale, entry.Value)));
                return null;
            }

            T multiple = field.Negate(leading);
            vector = Collect(vector.Concat(kept.Select(entry => (entry.Column, field.Multiply(multiple, entry.Value)))));
        }

        return vector;
    }

    /// <summary>The nonzero sums of the entries, by rising column.</summary>
    private (long Column, T Value)[] Collect(IEnumerable<(long Column, T Value)> entries)
    {
        List<(long Column, T Value)> sums = [];
        foreach ((long column, T value) in entries.OrderBy(entry => entry.Column))
        {
            if (sums.Count > 0 && sums[^1].Column == column)
            {
                sums[^1] = (column, field.Add(sums[^1].Value, value));
            }
            else
            {
                sums.Add((column, value));
            }
        }

        return [.. sums.Where(sum => !field.IsZero(sum.Value))];
    }
}
