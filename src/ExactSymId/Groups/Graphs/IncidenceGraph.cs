using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>
/// An incidence is an edge as one of its ends sees it. It is packed in one number: the kind of the edge (its colour and direction)
/// in the high half, and the neighbour at its other end in the low half. The kind at one end determines the kind at the other.
/// </summary>
internal static class Incidence
{
    public static long Of(long kind, int neighbour) => (kind << 32) | (uint)neighbour;

    public static long Kind(long incidence) => incidence >>> 32;

    public static int Neighbour(long incidence) => (int)incidence;

    /// <summary>An edge of the same kind to another neighbour.</summary>
    public static long Redirect(long incidence, int neighbour) => Of(Kind(incidence), neighbour);

    /// <summary>Scatters the bits of a number, so that sums of the results serve as hashes of multisets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(ulong value)
    {
        value = (value + 0x632BE59BD9B4E019) * 0x9E3779B97F4A7C15;
        return (value ^ (value >> 29)) * 0xBF58476D1CE4E5B9;
    }
}

/// <summary>A coloured graph in the form that the searches read.</summary>
/// <param name="Incidences">For each vertex, its sorted incidences.</param>
/// <param name="Colours">For each vertex, its colour.</param>
internal sealed record IncidenceGraph(IncidenceLists Incidences, long[] Colours)
{
    public int VertexCount => Colours.Length;

    /// <summary>The graph on some of the vertices, with the edges between them.</summary>
    /// <param name="vertices">The vertices to keep, in their new order.</param>
    /// <param name="newNumber">The place in that list of each of them, and −1 for their other neighbours.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IncidenceGraph Induced(int[] vertices, int[] newNumber)
    {
        int room = 0;
        foreach (int vertex in vertices)
        {
            room += Incidences[vertex].Length;
        }

        int[] starts = new int[vertices.Length + 1];
        long[] entries = new long[room];
        long[] colours = new long[vertices.Length];
        int kept = 0;
        for (int i = 0; i < vertices.Length; i++)
        {
            foreach (long incidence in Incidences[vertices[i]])
            {
                int neighbour = newNumber[Incidence.Neighbour(incidence)];
                if (neighbour >= 0)
                {
                    entries[kept++] = Incidence.Redirect(incidence, neighbour);
                }
            }

            starts[i + 1] = kept;
            colours[i] = Colours[vertices[i]];
        }

        return new IncidenceGraph(new IncidenceLists(starts, entries), colours);
    }

    /// <summary>This graph and another side by side, the other's vertices numbered after these.</summary>
    public IncidenceGraph Beside(IncidenceGraph other)
    {
        List<int> starts = [0];
        List<long> entries = [];
        foreach ((IncidenceGraph side, int offset) in (ReadOnlySpan<(IncidenceGraph, int)>)[(this, 0), (other, VertexCount)])
        {
            for (int vertex = 0; vertex < side.VertexCount; vertex++)
            {
                foreach (long incidence in side.Incidences[vertex])
                {
                    entries.Add(Incidence.Redirect(incidence, Incidence.Neighbour(incidence) + offset));
                }

                starts.Add(entries.Count);
            }
        }

        return new IncidenceGraph(new IncidenceLists([.. starts], [.. entries]), [.. Colours, .. other.Colours]);
    }

    /// <summary>The same graph with a run of vertices each in a colour of its own, so that every automorphism fixes them.</summary>
    public IncidenceGraph Fixing(int first, int count)
    {
        long[] colours = [.. Colours];
        for (int vertex = first; vertex < first + count; vertex++)
        {
            // All other colours are at least 0.
            colours[vertex] = -1L - vertex;
        }

        return this with { Colours = colours };
    }
}
