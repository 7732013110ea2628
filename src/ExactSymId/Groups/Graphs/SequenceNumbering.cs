using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactSymId.Groups;

/// <summary>Numbers sequences from 0, in the order in which they are first seen. Two have the same number only if they are equal.</summary>
/// <remarks>A large graph asks for a number at every vertex, so this is a hash table that copies all the sequences into one list.</remarks>
internal sealed class SequenceNumbering
{
    private const int Empty = 0;

    // Sequence n lies in the entries from starts[n] up to starts[n + 1].
    private readonly List<long> entries = [];
    private readonly List<int> starts = [0];

    /// <summary>Each sequence's number plus 1, in the first slot that was empty from its hash on. At most half are full.</summary>
    private int[] slots = new int[16];

    private int Count => starts.Count - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NumberOf(params ReadOnlySpan<long> sequence)
    {
        int slot = SlotOf(sequence);
        if (slots[slot] != Empty)
        {
            return slots[slot] - 1;
        }

        entries.AddRange(sequence);
        starts.Add(entries.Count);
        slots[slot] = Count;
        if (2 * Count > slots.Length)
        {
            slots = new int[4 * slots.Length];
            for (int number = 0; number < Count; number++)
            {
                slots[SlotOf(Sequence(number))] = number + 1;
            }
        }

        return Count - 1;
    }

    public int NumberOf(List<long> sequence) => NumberOf(CollectionsMarshal.AsSpan(sequence));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<long> Sequence(int number) => CollectionsMarshal.AsSpan(entries)[starts[number]..starts[number + 1]];

    /// <summary>The slot that holds a sequence, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SlotOf(ReadOnlySpan<long> sequence)
    {
        ulong hash = 0;
        foreach (long entry in sequence)
        {
            hash = Incidence.Hash(hash ^ (ulong)entry);
        }

        int slot = (int)(hash >> 32) & (slots.Length - 1);
        while (slots[slot] != Empty && !sequence.SequenceEqual(Sequence(slots[slot] - 1)))
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        return slot;
    }
}
