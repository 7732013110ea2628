using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>For each vertex of a graph, its sorted incidences (see <see cref="Incidence"/>). The lists stand one after another in one array.</summary>
internal sealed class IncidenceLists
{
    /// <summary>Up to this length, a list is sorted by insertion.</summary>
    private const int ShortList = 16;

    private readonly int[] starts;
    private readonly long[] entries;

    /// <summary>Takes over the arrays, and sorts each list.</summary>
    /// <param name="starts">Where each vertex's list begins, and then where the last ends.</param>
    /// <param name="entries">The lists.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IncidenceLists(int[] starts, long[] entries)
    {
        this.starts = starts;
        this.entries = entries;
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            Sort(entries.AsSpan(starts[vertex]..starts[vertex + 1]));
        }
    }

    public int VertexCount => starts.Length - 1;

    public ReadOnlySpan<long> this[int vertex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => entries.AsSpan(starts[vertex], starts[vertex + 1] - starts[vertex]);
    }

    /// <summary>Whether a permutation of the vertices takes the edges at one vertex to those at its image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AreKeptAt(int vertex, int[] imageOf)
    {
        ReadOnlySpan<long> edges = this[vertex];
        Span<long> moved = edges.Length <= ShortList ? stackalloc long[ShortList] : new long[edges.Length];
        moved = moved[..edges.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            moved[i] = Incidence.Redirect(edges[i], imageOf[Incidence.Neighbour(edges[i])]);
        }

        Sort(moved);
        return this[imageOf[vertex]].SequenceEqual(moved);
    }

    /// <summary>Sorts a list. Most are short and nearly in order, and then the general sort would spend its time setting up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sort<T>(Span<T> list)
        where T : IComparisonOperators<T, T, bool>
    {
        if (list.Length > ShortList)
        {
            list.Sort();
            return;
        }

        for (int next = 1; next < list.Length; next++)
        {
            T entry = list[next];
            int place = next;
            for (; place > 0 && list[place - 1] > entry; place--)
            {
                list[place] = list[place - 1];
            }

            list[place] = entry;
        }
    }
}
