namespace ExactSymId.Characters;

/// <summary>
/// The characters of a symmetric group. Each is named by a partition λ, drawn as a diagram with λ_i cells in row i. A rim hook is a
/// connected strip of the diagram's border whose removal leaves a diagram. By Murnaghan and Nakayama's rule, χ_λ on a permutation with
/// a cycle of length k is Σ ±χ_μ on the permutation without that cycle, over the μ that are λ less a rim hook of k cells.
/// The degree is at most 32, so values fit a word: they are below √(n!).
/// </summary>
internal sealed class MurnaghanNakayama(int degree)
{
    /// <summary>The partitions of each number up to the degree.</summary>
    private readonly List<int[]>[] shapes = [.. Enumerable.Range(0, degree + 1).Select(Partitions.Of)];

    // What has been worked out so far, since many cycle types end alike.
    private readonly Dictionary<(int Size, int Length), List<Removal>> knownRemovals = [];
    private readonly Dictionary<string, long[]> knownColumns = [];

    /// <summary>The partitions of the degree, which name the characters.</summary>
    public List<int[]> Shapes => shapes[^1];

    /// <summary>The value of each character on a cycle type. The longest cycle comes off as a rim hook.</summary>
    public long[] Column(int[] type)
    {
        if (type.Length == 0)
        {
            return [1];
        }

        int[] otherCycles = type[1..];
        string key = Partitions.Label(otherCycles);
        if (!knownColumns.TryGetValue(key, out long[]? smaller))
        {
            smaller = Column(otherCycles);
            knownColumns[key] = smaller;
        }

        int size = type.Sum();
        int length = type[0];
        if (!knownRemovals.TryGetValue((size, length), out List<Removal>? removals))
        {
            removals = RimHooks(size, length);
            knownRemovals[(size, length)] = removals;
        }

        long[] column = new long[shapes[size].Count];
        foreach ((int from, int to, int sign) in removals)
        {
            column[from] = checked(column[from] + (sign * smaller[to]));
        }

        return column;
    }

    /// <summary>
    /// All the ways to remove a rim hook of a length from a partition of a size. In terms of <see cref="Beads"/>, one bead drops
    /// by that length to a free place, and the sign changes for each bead that it passes.
    /// </summary>
    private List<Removal> RimHooks(int size, int length)
    {
        Dictionary<ulong, int> smallerShapes = shapes[size - length].Index().ToDictionary(pair => Beads(pair.Item), pair => pair.Index);
        List<Removal> removals = [];
        foreach ((int from, int[] shape) in shapes[size].Index())
        {
            ulong beads = Beads(shape);
            ulong landingPlaces = (beads >> length) & ~beads;
            while (landingPlaces != 0)
            {
                ulong landing = 1UL << BitOperations.TrailingZeroCount(landingPlaces);
                ulong start = landing << length;
                int passed = BitOperations.PopCount(beads & (start - landing));
                removals.Add(new Removal(from, smallerShapes[beads ^ start ^ landing], passed % 2 == 0 ? 1 : -1));
                landingPlaces ^= landing;
            }
        }

        return removals;
    }

    /// <summary>A partition as the bits of a word: each of n rows, even if empty, has a bead at its length plus the rows below.</summary>
    private ulong Beads(int[] shape)
    {
        ulong beads = 0;
        for (int i = 0; i < degree; i++)
        {
            int rowLength = i < shape.Length ? shape[i] : 0;
            int rowsBelow = degree - 1 - i;
            beads |= 1UL << (rowLength + rowsBelow);
        }

        return beads;
    }

    /// <summary>The positions of a partition and of what is left of it without a rim hook, and the hook's sign.</summary>
    private readonly record struct Removal(int From, int To, int Sign);
}
