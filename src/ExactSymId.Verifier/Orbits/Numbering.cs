using System.Runtime.InteropServices;

namespace ExactSymId.Verifier;

/// <summary>Numbers lists of integers from 0, in the order in which they are first added.</summary>
internal sealed class Numbering : IEqualityComparer<int[]>
{
    private readonly Dictionary<int[], int> numbers;

    public Numbering() => numbers = new(this);

    public int Count => numbers.Count;

    /// <summary>The number of a list, which is copied if it is new.</summary>
    public int Add(int[] list)
    {
        if (!numbers.TryGetValue(list, out int number))
        {
            number = numbers.Count;
            numbers.Add([.. list], number);
        }

        return number;
    }

    /// <summary>The number of a list, or −1.</summary>
    public int IndexOf(int[] list) => numbers.GetValueOrDefault(list, -1);

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
        return hash.ToHashCode();
    }
}
