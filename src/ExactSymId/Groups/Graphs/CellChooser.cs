namespace ExactSymId.Groups;

/// <summary>
/// Chooses the cells that the first path of an <see cref="AutomorphismSearch"/> branches on. Cells before a given position come first;
/// then the youngest, so that a wrong choice shows before the search wanders to another part of the graph; then the largest.
/// </summary>
/// <remarks>
/// The cells wait in a heap, so that a choice does not cost a pass over all of them. A cell that changes is entered again, and its
/// old entry is dropped when it comes up. The partition may be refined between choices, but not undone.
/// </remarks>
internal sealed class CellChooser
{
    private readonly OrderedPartition partition;
    private readonly int preferredBefore;
    private readonly PriorityQueue<Entry, Entry> waiting = new();
    private int splitsSeen;

    public CellChooser(OrderedPartition partition, int preferredBefore)
    {
        this.partition = partition;
        this.preferredBefore = preferredBefore;
        splitsSeen = partition.Mark;
        for (int start = 0; start < partition.Vertices.Length; start += partition.Cell(start).Length)
        {
            Enter(start);
        }
    }

    /// <summary>The cell to branch on now, or null when every vertex is alone in its cell.</summary>
    public int? Next()
    {
        for (; splitsSeen < partition.Mark; splitsSeen++)
        {
            int start = partition.CellFromSplit(splitsSeen);
            Enter(start);
            Enter(partition.CellAt(start - 1));
        }

        while (waiting.TryDequeue(out Entry entry, out _))
        {
            if (entry.Size == partition.Cell(entry.Start).Length)
            {
                return entry.Start;
            }
        }

        return null;
    }

    private void Enter(int start)
    {
        int size = partition.Cell(start).Length;
        if (size > 1)
        {
            var entry = new Entry(start, size, partition.BornAt(start), IsPreferred: start < preferredBefore);
            waiting.Enqueue(entry, entry);
        }
    }

    /// <summary>A cell as it was when it was entered. The better cell compares as the lesser.</summary>
    private readonly record struct Entry(int Start, int Size, int BornAt, bool IsPreferred) : IComparable<Entry>
    {
        public int CompareTo(Entry other)
        {
            if (IsPreferred != other.IsPreferred)
            {
                return IsPreferred ? -1 : 1;
            }

            if (BornAt != other.BornAt)
            {
                return other.BornAt - BornAt;
            }

            return Size != other.Size ? other.Size - Size : Start - other.Start;
        }
    }
}
