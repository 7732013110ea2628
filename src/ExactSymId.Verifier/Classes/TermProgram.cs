namespace ExactSymId.Verifier;

/// <summary>The steps that evaluate some terms of a <see cref="TermTable"/>: first the waves, and then each product from its parent.</summary>
internal sealed class TermProgram
{
    public TermProgram(TermTable table, IEnumerable<Slot[]> slotLists)
    {
        Size = table.Count;
        bool[] isNeeded = new bool[Size];
        foreach (Slot[] slots in slotLists)
        {
            foreach (Slot slot in slots)
            {
                for (int term = slot.Term; term != TermTable.NoParent && !isNeeded[term]; term = table.ParentOf(term))
                {
                    isNeeded[term] = true;
                }
            }
        }

        List<(int, SparseWave)> waves = [];
        List<Product> products = [];
        for (int number = 0; number < Size; number++)
        {
            Term term = table[number];
            if (isNeeded[number] && term.Factors.Length > 0)
            {
                products.Add(new Product(number, table.ParentOf(number), term.Factors[^1]));
                Degree = Math.Max(Degree, term.Factors.Length);
            }
            else if (isNeeded[number] && term.Wave is SparseWave wave)
            {
                waves.Add((number, wave));
            }
        }

        Waves = [.. waves];
        Products = [.. products];
    }

    /// <summary>The length of an array of values, which is indexed by the terms' numbers.</summary>
    public int Size { get; }

    /// <summary>The largest degree of a monomial.</summary>
    public int Degree { get; }

    public (int Term, SparseWave Wave)[] Waves { get; }

    public Product[] Products { get; }

    /// <summary>
    /// Random angles for some variables, or none when there is no wave. A field has no sine,
    /// so the angle 2π·x_i is a point of the circle that is unrelated to x_i.
    /// </summary>
    public Angle<T>[] DrawAngles<T>(Field<T> field, Func<int, T[]> draw, int count) where T : struct, IEquatable<T> =>
        Waves.Length == 0 ? [] : Array.ConvertAll(draw(count), tangent => Angle<T>.FromHalfTangent(field, tangent));

    /// <summary>Writes the terms' values at a point, whose variables have the given angles.</summary>
    public void Evaluate<T>(Field<T> field, T[] point, Angle<T>[] angles, T[] values) where T : struct, IEquatable<T>
    {
        field.Budget.Spend(16.0 * (point.Length + Products.Length));
        values[TermTable.Constant] = field.One;
        foreach ((int term, SparseWave wave) in Waves)
        {
            field.Budget.Spend(2.0 * Budget.Step * wave.Frequency.Length);
            Angle<T> phase = wave.Phase(angles);
            values[term] = wave.IsSine ? phase.Sin : phase.Cos;
        }

        foreach ((int term, int parent, int variable) in Products)
        {
            values[term] = field.Multiply(values[parent], point[variable]);
        }
    }

    /// <summary>A term that is its parent times a variable.</summary>
    internal readonly record struct Product(int Term, int Parent, int Variable);
}
