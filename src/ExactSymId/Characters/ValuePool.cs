using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>Numbers the distinct values of a table, which are far fewer than its entries.</summary>
internal sealed class ValuePool
{
    private readonly List<Cyclotomic> values = [];
    private readonly Dictionary<Cyclotomic, int> numbers = [];
    private readonly Dictionary<(int Number, int Unit), int> conjugates = [];

    public Cyclotomic this[int number] => values[number];

    /// <summary>The value's number. A new value gets the next one.</summary>
    public int Number(Cyclotomic value)
    {
        if (!numbers.TryGetValue(value, out int number))
        {
            number = values.Count;
            numbers[value] = number;
            values.Add(value);
        }

        return number;
    }

    /// <summary>The number of a value's image under E(n) → E(n)^unit.</summary>
    public int Galois(int number, int unit)
    {
        Cyclotomic value = values[number];
        if (value.IsRational)
        {
            return number;
        }

        (int, int) key = (number, unit % value.Conductor);
        if (!conjugates.TryGetValue(key, out int image))
        {
            image = Number(value.Galois(unit));
            conjugates[key] = image;
        }

        return image;
    }

    /// <summary>A fixed order of algebraic integers: rational ones first and falling, then by conductor and normal form.</summary>
    public int Compare(int left, int right)
    {
        Cyclotomic a = values[left], b = values[right];
        if (a.Conductor != b.Conductor)
        {
            return a.Conductor - b.Conductor;
        }

        return a.IsRational ? b.Numerator.CompareTo(a.Numerator) : a.Terms.SequenceCompareTo(b.Terms);
    }
}
