using System.Runtime.InteropServices;
using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>Adds up the entries of a sparse vector modulo a prime. Their places may repeat, and come in any order.</summary>
internal sealed class SparseSum(PrimeField field)
{
    private readonly Dictionary<long, uint> sums = [];

    public void Add(long place, uint value)
    {
        ref uint sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, place, out _);
        sum = field.Add(sum, value);
    }

    /// <summary>The entries that are not zero, by rising place.</summary>
    public (long Place, uint Value)[] Take()
    {
        long[] places = [.. sums.Where(sum => sum.Value != 0).Select(sum => sum.Key)];
        Array.Sort(places);
        return Array.ConvertAll(places, place => (place, sums[place]));
    }
}
