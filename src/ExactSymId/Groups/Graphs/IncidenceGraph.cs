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
    public static ulong Hash(ulong value)
    {
        value = (value + 0x632BE59BD9B4E019) * 0x9E3779B97F4A7C15;
        return (value ^ (value >> 29)) * 0xBF58476D1CE4E5B9;
    }
}

/// <summary>A coloured graph in the form that the searches read.</summary>
/// <param name="Incidences">For each vertex, its sorted incidences.</param>
/// <param name="Colours">For each vertex, its colour.</param>
internal sealed record IncidenceGraph(long[][] Incidences, long[] Colours)
{
    public int VertexCount => Colours.Length;

    /// <summary>The graph on some of the vertices, with the edges between them.</summary>
    /// <param name="vertices">The vertices to keep, in their new order.</param>
    /// <param name="newNumber">The place in that list of each of them, and −1 for their other neighbours.</param>
    public IncidenceGraph Induced(int[] vertices, int[] newNumber)
    {
        long[][] incidences = new long[vertices.Length][];
        List<long> kept = [];
        for (int i = 0; i < vertices.Length; i++)
        {
            kept.Clear();
            foreach (long incidence in Incidences[vertices[i]])
            {
                int neighbour = newNumber[Incidence.Neighbour(incidence)];
                if (neighbour >= 0)
                {
                    kept.Add(Incidence.Redirect(incidence, neighbour));
                }
            }

            kept.Sort();
            incidences[i] = [.. kept];
        }

        return new IncidenceGraph(incidences, Array.ConvertAll(vertices, vertex => Colours[vertex]));
    }

    /// <summary>This graph and another side by side, the other's vertices numbered after these.</summary>
    public IncidenceGraph Beside(IncidenceGraph other)
    {
        long Shift(long incidence) => Incidence.Redirect(incidence, Incidence.Neighbour(incidence) + VertexCount);

        long[][] shifted = Array.ConvertAll(other.Incidences, list => Array.ConvertAll(list, Shift));
        return new IncidenceGraph([.. Incidences, .. shifted], [.. Colours, .. other.Colours]);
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
