using System.Runtime.InteropServices;

namespace ExactSymId.Verifier;

/// <summary>The place of one coefficient in a map: an equation, and the number of a term in the <see cref="TermTable"/>.</summary>
internal readonly record struct Slot(int Coordinate, int Term) : IComparable<Slot>
{
    public int CompareTo(Slot other) => Coordinate == other.Coordinate ? Term.CompareTo(other.Term) : Coordinate.CompareTo(other.Coordinate);
}

/// <summary>A map, or any other vector, given by its nonzero coefficients. The slots rise. Neither array is ever written to.</summary>
internal sealed class SparseMap<T>(Slot[] slots, T[] values) where T : struct, IEquatable<T>
{
    public static SparseMap<T> Zero { get; } = new([], []);

    public Slot[] Slots => slots;

    public T[] Values => values;

    public int Count => slots.Length;

    /// <summary>It is negative when the coefficient is zero.</summary>
    public int IndexOf(Slot slot) => slots.AsSpan().BinarySearch(slot);

    public SparseMap<T> Minus(Field<T> field, SparseMap<T> other)
    {
        var difference = new MapBuilder<T>(field);
        difference.AddMultiple(this, field.One);
        difference.AddMultiple(other, field.Negate(field.One));
        return difference.Build();
    }

    public SparseMap<TImage> Image<TImage>(Field<TImage> target, Func<T, TImage> image) where TImage : struct, IEquatable<TImage>
    {
        var result = new MapBuilder<TImage>(target);
        for (int i = 0; i < Count; i++)
        {
            result.Add(slots[i], image(values[i]));
        }

        return result.Build();
    }

    /// <summary>The map's value where the terms have the given values. It is a constant map.</summary>
    public SparseMap<T> Evaluate(Field<T> field, T[] termValues)
    {
        var value = new MapBuilder<T>(field);
        for (int i = 0; i < Count; i++)
        {
            value.AddProduct(slots[i] with { Term = TermTable.Constant }, values[i], termValues[slots[i].Term]);
        }

        return value.Build();
    }
}

/// <summary>Adds up coefficients that come in any order.</summary>
internal sealed class MapBuilder<T>(Field<T> field) where T : struct, IEquatable<T>
{
    private readonly Dictionary<Slot, T> sums = [];

    public void Add(Slot slot, T value)
    {
        ref T sum = ref At(slot);
        sum = Field<T>.IsZero(sum) ? value : field.Multiply(value, field.One, plus: sum);
    }

    public void AddProduct(Slot slot, T a, T b)
    {
        ref T sum = ref At(slot);
        sum = field.Multiply(a, b, plus: sum);
    }

    public void AddMultiple(SparseMap<T> map, T factor)
    {
        for (int i = 0; i < map.Count; i++)
        {
            AddProduct(map.Slots[i], map.Values[i], factor);
        }
    }

    public SparseMap<T> Build()
    {
        foreach ((Slot slot, T sum) in sums)
        {
            if (Field<T>.IsZero(sum))
            {
                sums.Remove(slot);
            }
        }

        Slot[] slots = [.. sums.Keys];
        T[] values = [.. sums.Values];
        Array.Sort(slots, values);
        return new SparseMap<T>(slots, values);
    }

    private ref T At(Slot slot)
    {
        field.Budget.Spend(Budget.Step);
        Budget.Table(8.0 * sums.Count);
        return ref CollectionsMarshal.GetValueRefOrAddDefault(sums, slot, out _);
    }
}
