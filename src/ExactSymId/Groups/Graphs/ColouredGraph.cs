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
    private readonly List<List<long>> incidences = [];

    /// <summary>A graph whose vertices have these colours, with no edges yet.</summary>
    public ColouredGraph(IEnumerable<int> vertexColours)
    {
        colours = [.. vertexColours];
        colours.ForEach(_ => incidences.Add([]));
    }

    public int VertexCount => colours.Count;

    public int Colour(int vertex) => colours[vertex];

    /// <summary>Adds a vertex, and returns its number.</summary>
    public int AddVertex(int colour)
    {
        colours.Add(colour);
        incidences.Add([]);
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

    /// <summary>For each vertex, a fresh sorted list of its incidences (see <see cref="Incidence"/>).</summary>
    public long[][] Incidences() => [.. incidences.Select(list =>
    {
        long[] sorted = [.. list];
        Array.Sort(sorted);
        return sorted;
    })];

    /// <summary>The graph as the searches take it, with the first vertices given colours that come before all others.</summary>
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

    private void AddIncidence(int vertex, int neighbour, int colour, int direction) =>
        incidences[vertex].Add(Incidence.Of((3L * colour) + direction, neighbour));
}
