using System.Runtime.InteropServices;

namespace ExactSymId.Groups;

/// <summary>Numbers sequences from 0, in the order in which they are first seen. Two have the same number only if they are equal.</summary>
internal sealed class SequenceNumbering
{
    private readonly Dictionary<long[], int> numbers = new(new Comparer());

    public int NumberOf(ReadOnlySpan<long> sequence)
    {
        if (!numbers.GetAlternateLookup<ReadOnlySpan<long>>().TryGetValue(sequence, out int number))
        {
            number = numbers.Count;
            numbers.Add([.. sequence], number);
        }

        return number;
    }

    public int NumberOf(List<long> sequence) => NumberOf(CollectionsMarshal.AsSpan(sequence));

    /// <summary>Compares by entries, and lets a span be looked up without being copied.</summary>
    private sealed class Comparer : IEqualityComparer<long[]>, IAlternateEqualityComparer<ReadOnlySpan<long>, long[]>
    {
        public bool Equals(long[]? x, long[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<long> alternate, long[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(long[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<long> alternate)
        {
            ulong hash = 0;
            foreach (long entry in alternate)
            {
                hash = Incidence.Hash(hash ^ (ulong)entry);
            }

            return (int)(hash >> 32);
        }

        public long[] Create(ReadOnlySpan<long> alternate) => [.. alternate];
    }
}
