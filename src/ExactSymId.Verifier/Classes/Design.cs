namespace ExactSymId.Verifier;

/// <summary>
/// The basis and the offset of a class modulo a prime, sorted by equation. From the values of the terms at a step it gives that step's
/// rows of the design matrix: a row for each equation of a block, with the value there of each of the block's maps.
/// </summary>
internal sealed class Design<T> where T : struct, IEquatable<T>
{
    /// <summary>In place of a map's number and column, for a coefficient of the offset.</summary>
    private const int OfOffset = -1;

    /// <summary>The coefficients of equation i stand from start[i] to before start[i + 1].</summary>
    private readonly int[] start;

    private readonly Coefficient[] coefficients;
    private readonly int parameterCount;

    public Design(DerivedClass systems, ResidueMap<T> residues)
    {
        Field = residues.Field;
        parameterCount = systems.Basis.Length;
        start = Starts(systems);
        coefficients = new Coefficient[start[^1]];

        int[] nextFree = [.. start];
        Insert(systems.Offset, OfOffset, OfOffset);
        foreach (Block block in systems.Blocks.All)
        {
            for (int column = 0; column < block.Maps.Count; column++)
            {
                Insert(systems.Basis[block.Maps[column]], block.Maps[column], column);
            }
        }

        void Insert(SparseMap<Exact> map, int number, int column)
        {
            for (int i = 0; i < map.Count; i++)
            {
                Slot slot = map.Slots[i];
                bool isOne = map.Values[i].Equals(systems.Space.Field.One);
                coefficients[nextFree[slot.Coordinate]++] = new Coefficient(slot.Term, number, column, isOne ? Field.One : residues.Of(map.Values[i]));
            }
        }
    }

    public Field<T> Field { get; }

    /// <summary>The rows of one step in a block.</summary>
    public IEnumerable<T[]> Rows(Block block, T[] termValues)
    {
        foreach (int equation in block.Coordinates)
        {
            Field.Budget.Spend(16.0 * (start[equation + 1] - start[equation]));
            var row = new T[block.Maps.Count];
            for (int i = start[equation]; i < start[equation + 1]; i++)
            {
                (int term, _, int column, T value) = coefficients[i];
                if (column != OfOffset)
                {
                    row[column] = Field.Multiply(value, termValues[term], plus: row[column]);
                }
            }

            yield return row;
        }
    }

    /// <summary>Adds the rows of one step to those of a block, and says whether the rank is then full.</summary>
    public bool Fills(Echelon<T> earlierRows, Block block, T[] termValues)
    {
        foreach (T[] row in Rows(block, termValues))
        {
            earlierRows.Add(row);
            if (earlierRows.Nullity == 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The offset plus a random combination of the basis. It takes the values of the terms, and writes those of the equations.</summary>
    public Action<T[], T[]> DrawSystem(Func<int, T[]> draw)
    {
        T[] parameters = draw(parameterCount);
        int[] terms = Array.ConvertAll(coefficients, entry => entry.Term);
        T[] weights = Array.ConvertAll(coefficients, entry => entry.Map == OfOffset ? entry.Value : Field.Multiply(entry.Value, parameters[entry.Map]));
        return (termValues, result) =>
        {
            Field.Budget.Spend(16.0 * (terms.Length + start.Length));
            for (int equation = 0; equation < start.Length - 1; equation++)
            {
                Range range = start[equation]..start[equation + 1];
                result[equation] = Field.DotAt(weights.AsSpan(range), termValues, terms.AsSpan(range));
            }
        };
    }

    private static int[] Starts(DerivedClass systems)
    {
        int[] starts = new int[systems.Space.Layout.Dimension + 1];
        foreach (SparseMap<Exact> map in systems.Basis.Append(systems.Offset))
        {
            foreach (Slot slot in map.Slots)
            {
                starts[slot.Coordinate + 1]++;
            }
        }

        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        return starts;
    }

    /// <summary>The coefficient of a term in a basis map, which has the given column in its block.</summary>
    private readonly record struct Coefficient(int Term, int Map, int Column, T Value);
}
