namespace ExactSymId.Verifier;

/// <summary>
/// Gaussian elimination on sparse vectors. The kept rows have different first slots, and are 1 there. A nonzero combination of them
/// therefore starts at one of those slots. So a vector is in their span exactly when clearing its first slot, again and again, leaves nothing.
/// </summary>
internal sealed class SparseEchelon<T>(Field<T> field) where T : struct, IEquatable<T>
{
    private readonly Dictionary<Slot, SparseMap<T>> rowStartingAt = [];
    private double storedValues;

    public int Rank => rowStartingAt.Count;

    /// <summary>Adds a row, and says whether the rank rose.</summary>
    public bool Add(SparseMap<T> row)
    {
        SparseMap<T> rest = Reduce(row);
        if (rest.Count == 0)
        {
            return false;
        }

        if (!rest.Values[0].Equals(field.One))
        {
            T scale = field.Inverse(rest.Values[0]);
            rest = new SparseMap<T>(rest.Slots, Array.ConvertAll(rest.Values, value => field.Multiply(value, scale)));
        }

        storedValues += rest.Count;
        Budget.Table(4 * storedValues);
        rowStartingAt.Add(rest.Slots[0], rest);
        return true;
    }

    /// <summary>Adds rows, and gives the rank.</summary>
    public int AddAll(IEnumerable<SparseMap<T>> rows)
    {
        foreach (SparseMap<T> row in rows)
        {
            Add(row);
        }

        return Rank;
    }

    public bool Spans(SparseMap<T> row) => Reduce(row).Count == 0;

    /// <summary>Subtracts kept rows until nothing is left, or the rest starts where no kept row does.</summary>
    private SparseMap<T> Reduce(SparseMap<T> row)
    {
        if (row.Count == 0 || !rowStartingAt.ContainsKey(row.Slots[0]))
        {
            return row;
        }

        Dictionary<Slot, T> rest = [];
        PriorityQueue<Slot, Slot> inOrder = new();
        for (int i = 0; i < row.Count; i++)
        {
            rest.Add(row.Slots[i], row.Values[i]);
            inOrder.Enqueue(row.Slots[i], row.Slots[i]);
        }

        while (inOrder.TryDequeue(out Slot first, out _))
        {
            if (!Field<T>.IsZero(rest[first]))
            {
                if (!rowStartingAt.TryGetValue(first, out SparseMap<T>? kept))
                {
                    break;
                }

                AddTail(kept, field.Negate(rest[first]));
            }

            rest.Remove(first);
        }

        var remainder = new MapBuilder<T>(field);
        foreach ((Slot slot, T value) in rest)
        {
            remainder.Add(slot, value);
        }

        return remainder.Build();

        // Adds a multiple of a kept row, without the first slot, which cancels.
        void AddTail(SparseMap<T> kept, T factor)
        {
            field.Budget.Spend(64.0 * kept.Count);
            for (int i = 1; i < kept.Count; i++)
            {
                Slot slot = kept.Slots[i];
                if (!rest.TryGetValue(slot, out T value))
                {
                    inOrder.Enqueue(slot, slot);
                }

                rest[slot] = field.Multiply(kept.Values[i], factor, plus: value);
            }
        }
    }
}
