using ExactSymId.Numbers;
using SparseVector = (long Place, uint Value)[];

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Finds all linear relations between sparse vectors modulo a prime. A vector lists its nonzero entries by rising place.
/// <para>
/// Vectors that share no place, even through others, have no relation in common. So they are split into such <i>components</i>,
/// and each is eliminated alone. A relation is again a sparse vector, whose places are the numbers of the given vectors.
/// </para>
/// </summary>
internal static class SparseKernel
{
    /// <summary>A component of more vectors is eliminated sparsely, unless its vectors are so long that they would fill in anyway.</summary>
    private const int MostForDense = 3000, ShortVector = 8;

    /// <summary>A basis of the relations, in reduced echelon form.</summary>
    /// <exception cref="LimitExceededException">A component is too large.</exception>
    public static List<SparseVector> Of(IReadOnlyList<SparseVector> vectors, PrimeField field, RandomSource random)
    {
        List<SparseVector> relations = [];
        foreach (int[] members in Components(vectors))
        {
            Work.Checkpoint();
            foreach (SparseVector relation in OfComponent(Array.ConvertAll(members, member => vectors[member]), field, random))
            {
                relations.Add(Array.ConvertAll(relation, entry => ((long)members[entry.Place], entry.Value)));
            }
        }

        relations.Sort((left, right) => left[0].Place.CompareTo(right[0].Place));
        return relations;
    }

    /// <summary>The rising numbers of the vectors in each component.</summary>
    public static IEnumerable<int[]> Components(IReadOnlyList<SparseVector> vectors)
    {
        int[] leader = [.. Enumerable.Range(0, vectors.Count)];
        int Find(int vector)
        {
            while (leader[vector] != vector)
            {
                vector = leader[vector] = leader[leader[vector]];
            }

            return vector;
        }

        Dictionary<long, int> firstAt = [];
        for (int vector = 0; vector < vectors.Count; vector++)
        {
            foreach ((long place, _) in vectors[vector])
            {
                if (!firstAt.TryAdd(place, vector))
                {
                    leader[Find(vector)] = Find(firstAt[place]);
                }
            }
        }

        return Enumerable.Range(0, vectors.Count).GroupBy(Find).Select(component => component.ToArray());
    }

    /// <summary>The sum of the vectors, each times its entry in the weights.</summary>
    public static SparseVector Combine(SparseVector weights, IReadOnlyList<SparseVector> vectors, PrimeField field)
    {
        var sum = new SparseSum(field);
        foreach ((long index, uint weight) in weights)
        {
            foreach ((long place, uint value) in vectors[(int)index])
            {
                sum.Add(place, field.Multiply(weight, value));
            }
        }

        return sum.Take();
    }

    /// <summary>The nonzero entries of each row.</summary>
    public static List<SparseVector> RowsOf(ModMatrix matrix) =>
    [
        .. from row in Enumerable.Range(0, matrix.Rows)
           select Enumerable.Range(0, matrix.Columns).Where(column => matrix[row, column] != 0).Select(column => ((long)column, matrix[row, column])).ToArray(),
    ];

    private static List<SparseVector> OfComponent(SparseVector[] vectors, PrimeField field, RandomSource random)
    {
        if (vectors is [var only])
        {
            return only.Length == 0 ? [[(0, 1)]] : [];
        }

        if (vectors.Length > MostForDense && vectors.Average(vector => vector.Length) <= ShortVector)
        {
            return BySparseElimination(vectors, field);
        }

        // Folding keeps every true relation, and seldom adds a false one. What a false one leaves over is eliminated in turn.
        LimitExceededException.ThrowIfAbove(vectors.Length, Limits.CoupledUnknowns, "The number of unknowns that one generator ties together", "Lower the degree.");
        List<SparseVector> candidates = RowsOf(Folded(vectors, field, random).Kernel().ReducedEchelon(out _));
        List<SparseVector> leftOver = candidates.ConvertAll(candidate => Combine(candidate, vectors, field));
        return leftOver.TrueForAll(vector => vector.Length == 0)
            ? candidates
            : Of(leftOver, field, random).ConvertAll(weights => Combine(weights, candidates, field));
    }

    /// <summary>The matrix with the vectors as columns, and at most twice as many rows: further rows are added to those, with random weights.</summary>
    private static ModMatrix Folded(SparseVector[] vectors, PrimeField field, RandomSource random)
    {
        int mostRows = 2 * vectors.Length;
        Dictionary<long, (int Row, uint Weight)> rowOf = [];
        foreach ((long place, _) in vectors.SelectMany(vector => vector))
        {
            if (!rowOf.ContainsKey(place))
            {
                rowOf[place] = rowOf.Count < mostRows ? (rowOf.Count, 1) : (random.Next(mostRows), field.Random(random));
            }
        }

        var folded = new ModMatrix(field, Math.Min(rowOf.Count, mostRows), vectors.Length);
        for (int column = 0; column < vectors.Length; column++)
        {
            foreach ((long place, uint value) in vectors[column])
            {
                (int row, uint weight) = rowOf[place];
                folded[row, column] = field.Add(folded[row, column], field.Multiply(weight, value));
            }
        }

        return folded;
    }

    /// <summary>Adds the vectors from the last to the first, so that each relation starts with a vector that no other holds.</summary>
    private static List<SparseVector> BySparseElimination(SparseVector[] vectors, PrimeField field)
    {
        LimitExceededException.ThrowIfAbove(vectors.Length, Limits.SparselyCoupledUnknowns, "The number of unknowns that one generator ties together", "Lower the degree.");
        var echelon = new SparseEchelon<uint, PrimeField>(field);
        List<SparseVector> relations = [];
        for (int vector = vectors.Length - 1; vector >= 0; vector--)
        {
            if (echelon.AddOrRelate(vectors[vector], vector) is { } relation)
            {
                relations.Add(Array.ConvertAll(relation, entry => ((long)entry.Label, entry.Weight)));
            }
        }

        return relations;
    }
}
