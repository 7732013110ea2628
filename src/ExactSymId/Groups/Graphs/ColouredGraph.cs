using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>
/// A graph with coloured vertices, edges and arcs (one-way edges), loops and parallel ones allowed. Any finite structure
/// can be written as one: give each of its tuples a further vertex, joined to the tuple's members.
/// </summary>
internal sealed class ColouredGraph
{
    // The kind of an incidence is three times the colour of its edge, plus one of these.
    private const int TwoWay = 0;
    private const int Outgoing = 1;
    private const int Incoming = 2;

    private readonly List<int> colours;

    // Both ends of every edge: the vertex, and the edge as it sees it.
    private readonly List<int> owners = [];
    private readonly List<long> incidences = [];

    /// <summary>A graph whose vertices have these colours, with no edges yet.</summary>
    public ColouredGraph(IEnumerable<int> vertexColours) => colours = [.. vertexColours];

    public int VertexCount => colours.Count;

    public int Colour(int vertex) => colours[vertex];

    /// <summary>Adds a vertex, and returns its number.</summary>
    public int AddVertex(int colour)
    {
        colours.Add(colour);
        return colours.Count - 1;
    }

    /// <summary>Joins two vertices both ways, in a colour from 0 to 2^30.</summary>
    public void AddEdge(int a, int b, int colour = 0)
    {
        AddIncidence(a, b, colour, TwoWay);
        AddIncidence(b, a, colour, TwoWay);
    }

    /// <summary>Joins two vertices one way, in a colour from 0 to 2^30.</summary>
    public void AddArc(int from, int to, int colour = 0)
    {
        AddIncidence(from, to, colour, Outgoing);
        AddIncidence(to, from, colour, Incoming);
    }

    /// <summary>Sorts the incidences by their vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IncidenceLists Incidences()
    {
        int[] starts = new int[VertexCount + 1];
        foreach (int owner in owners)
        {
            starts[owner]++;
        }

        // Make each entry the end of its vertex's list. Filling the lists from the back then leaves it at the start.
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            starts[vertex + 1] += starts[vertex];
        }

        long[] entries = new long[owners.Count];
        for (int i = entries.Length - 1; i >= 0; i--)
        {
            entries[--starts[owners[i]]] = incidences[i];
        }

        return new IncidenceLists(starts, entries);
    }

    /// <summary>The graph as the searches take it, with the first vertices given colours that come before all others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IncidenceGraph WithFirstApart(int firstVertices)
    {
        long[] wideColours = new long[VertexCount];
        for (int vertex = 0; vertex < wideColours.Length; vertex++)
        {
            long side = vertex < firstVertices ? 1 : 2;
            wideColours[vertex] = (side << 32) + (uint)colours[vertex];
        }

        return new IncidenceGraph(Incidences(), wideColours);
    }

    private void AddIncidence(int vertex, int neighbour, int colour, int direction)
    {
        owners.Add(vertex);
        incidences.Add(Incidence.Of((3L * colour) + direction, neighbour));
    }
}
