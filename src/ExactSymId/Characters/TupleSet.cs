using System.Runtime.CompilerServices;

namespace ExactSymId.Characters;

/// <summary>Tuples of one length, numbered in the order of their arrival and stored end to end.</summary>
internal sealed class TupleSet(int width)
{
    private const int FirstCapacity = 16;

    private int[] entries = new int[FirstCapacity * width];

    // A hash table with open addressing. A slot holds a tuple's number plus 1, or 0 if it is free. At most half are taken.
    private int[] slots = new int[2 * FirstCapacity];

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int index] => entries.AsSpan(index * width, width);

    /// <summary>The tuple's number, or −1.</summary>
    public int IndexOf(ReadOnlySpan<int> tuple) => slots[Slot(tuple)] - 1;

    /// <summary>Adds a tuple unless it is there.</summary>
    public void Add(ReadOnlySpan<int> tuple)
    {
        int slot = Slot(tuple);
        if (slots[slot] != 0)
        {
            return;
        }

        tuple.CopyTo(entries.AsSpan(Count * width));
        slots[slot] = ++Count;
        if (2 * Count == slots.Length)
        {
            Array.Resize(ref entries, 2 * entries.Length);
            slots = new int[2 * slots.Length];
            for (int i = 0; i < Count; i++)
            {
                slots[Slot(this[i])] = i + 1;
            }
        }
    }

    /// <summary>The slot that holds a tuple, or else the free one where it belongs. The search starts at its hash's top bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Slot(ReadOnlySpan<int> tuple)
    {
        ulong hash = 0;
        foreach (int entry in tuple)
        {
            hash = (hash + (uint)entry + 1) * 0x9E3779B97F4A7C15;
        }

        int slot = (int)(hash >> (64 - BitOperations.Log2((uint)slots.Length)));
        while (slots[slot] != 0 && !this[slots[slot] - 1].SequenceEqual(tuple))
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        return slot;
    }
}
