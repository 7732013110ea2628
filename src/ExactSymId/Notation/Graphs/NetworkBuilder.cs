using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Notation.Graphs;

/// <summary>An edge as a file lists it, before repeats are merged.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="From">The first end.</param>
/// <param name="To">The second end.</param>
/// <param name="IsArc">Whether it has a direction; null if the file does not say.</param>
/// <param name="Weight">The weight, where the format has a place for one.</param>
/// <param name="Attributes">Named values, among which a weight and a label may be.</param>
internal readonly record struct ListedEdge(int Line, int From, int To, bool? IsArc, Cyclotomic Weight, Attributes? Attributes);

/// <summary>
/// Collects the vertices and edges that a reader finds, and makes the <see cref="Network"/>.
/// Direction, repeats and attributes are settled here, so that they mean the same in every format.
/// </summary>
/// <param name="source">The file.</param>
/// <param name="format">What the file was read as, such as "an edge list".</param>
internal sealed class NetworkBuilder(GraphSource source, string format)
{
    private readonly List<string> names = [];
    private readonly List<Attributes?> vertexAttributes = [];
    private readonly Dictionary<string, int> vertexOfId = [];
    private readonly List<ListedEdge> listed = [];

    /// <summary>Whether the format means an edge that is listed twice as two parallel edges.</summary>
    public bool HasParallelEdges { get; set; }

    /// <summary>The attribute that the format itself defines as a vertex's colour.</summary>
    public string? ColourAttribute { get; set; }

    public int VertexCount => names.Count;

    /// <summary>Adds the next coordinate's vertex. Edges refer to it by its id, and the user by its name.</summary>
    public int AddVertex(int line, string id, string? name = null, Attributes? attributes = null)
    {
        if (!vertexOfId.TryAdd(id, names.Count))
        {
            throw source.Error(line, $"the vertex '{id}' is declared twice. Give each vertex its own name");
        }

        names.Add(string.IsNullOrEmpty(name) ? id : name);
        vertexAttributes.Add(attributes);
        return names.Count - 1;
    }

    /// <summary>Adds vertices that are named by consecutive numbers.</summary>
    public void AddNumberedVertices(int first, long count)
    {
        LimitExceededException.ThrowIfAbove(count, GroupLimits.MaxDegree, "The number of vertices of a graph");
        for (long number = first; number < first + count; number++)
        {
            AddVertex(1, GraphSource.NameOf(number));
        }
    }

    public int? FindVertex(string id) => vertexOfId.TryGetValue(id, out int vertex) ? vertex : null;

    public int Vertex(int line, string id) => FindVertex(id) ?? throw source.Error(line, $"'{id}' is none of the file's {names.Count} vertices. Declare it, or correct it");

    public Attributes AttributesOf(int vertex) => vertexAttributes[vertex] ??= [];

    public void AddEdge(int line, int from, int to, bool? isArc, Cyclotomic? weight = null, Attributes? attributes = null)
    {
        if (listed.Count == Limits.GraphEdges)
        {
            LimitExceededException.ThrowIfAbove(listed.Count + 1, Limits.GraphEdges, "The number of edges of a graph");
        }

        listed.Add(new ListedEdge(line, from, to, isArc, weight ?? Cyclotomic.One, attributes));
    }

    /// <summary>Adds the nonzero entries of a matrix. Entry (i, j) is an arc from i to j, and a symmetric matrix is undirected.</summary>
    public void AddMatrix(Dictionary<(int Row, int Column), Cyclotomic> entries, Func<int, int> lineOfRow)
    {
        bool isSymmetric = entries.All(entry => entries.GetValueOrDefault((entry.Key.Column, entry.Key.Row)) == entry.Value);
        bool asEdges = isSymmetric && source.Options.Directed != true;
        bool isTriangular = entries.Keys.All(at => at.Row <= at.Column) || entries.Keys.All(at => at.Row >= at.Column);
        if (isTriangular && !isSymmetric && source.Options.Directed is null)
        {
            source.Notes.Add($"The matrix is triangular. If it is half of a symmetric one, write {GraphSource.Spell("undirected")}.");
        }

        foreach (((int row, int column), Cyclotomic weight) in entries)
        {
            if (!weight.IsZero && (!asEdges || row <= column))
            {
                AddEdge(lineOfRow(row), row, column, !asEdges, weight);
            }
        }
    }

    public Network Build()
    {
        if (names.Count == 0)
        {
            throw source.Error(source.Lines[0].Number, "the graph has no vertices. Give one with at least one");
        }

        GroupLimits.CheckDimension(names.Count);
        RefuseIdleOptions();
        var choice = new AttributeChoice(source);
        int[] colours = choice.Colours(vertexAttributes, ColourAttribute);
        Func<ListedEdge, NetworkEdge> interpret = choice.ForEdges(listed);

        // Dropping directions makes a pair of opposite arcs one edge, not two parallel ones.
        bool dropsDirections = source.Options.Directed == false && listed.Exists(edge => edge.IsArc == true);
        bool addsParallel = source.Options.AddParallel ?? (HasParallelEdges && !dropsDirections);
        bool isDirected = source.Options.Directed ?? listed.Exists(edge => edge.IsArc == true);
        var merger = new EdgeMerger(source, isDirected, addsParallel);
        foreach (ListedEdge edge in listed)
        {
            NetworkEdge read = interpret(edge);
            merger.Add(edge.Line, source.Options.Reverse ? read with { From = read.To, To = read.From } : read);
            if (isDirected && edge.IsArc == false && edge.From != edge.To)
            {
                merger.Add(edge.Line, source.Options.Reverse ? read : read with { From = read.To, To = read.From });
            }
        }

        source.RefuseThousandsSeparators();
        List<NetworkEdge> edges = merger.Edges();
        string[] distinctNames = DistinctNames();
        bool directionIsUnstated = source.Options.Directed is null && listed.Exists(edge => edge.IsArc is null);
        string summary = $"Read {source.Path} as {format}: {Describe(edges, colours, isDirected)}, {merger.DescribeRepeats()}.";
        string[] notes = [summary, .. merger.Advice(directionIsUnstated), .. source.Notes, .. VertexNameNotes.For(distinctNames, source)];
        return new Network(Array.AsReadOnly(distinctNames), isDirected, edges, colours, notes);
    }

    /// <summary>A number and its noun, as in "1 edge" and "2 edges".</summary>
    public static string Counted(int count, string one, string? many = null) => $"{count} {(count == 1 ? one : many ?? one + "s")}";

    private void RefuseIdleOptions()
    {
        if (source.Options.Directed == true && listed.Count > 0 && listed.TrueForAll(edge => edge.IsArc == false))
        {
            throw source.Error(listed[0].Line, "the file says that its edges have no direction. Leave out the option directed");
        }
    }

    private string Describe(List<NetworkEdge> edges, int[] colours, bool isDirected)
    {
        int colourCount = colours.Distinct().Count();
        int loops = edges.Count(edge => edge.From == edge.To);
        int weights = edges.Select(edge => edge.Weight).Distinct().Count();
        int labels = edges.Select(edge => edge.Label).Distinct().Count();
        List<string> details = [];
        if (loops > 0)
        {
            details.Add(Counted(loops, "loop"));
        }

        if (weights > 1)
        {
            details.Add($"{weights} different weights");
        }

        if (labels > 1)
        {
            details.Add($"{labels} different labels");
        }

        string vertexPart = Counted(names.Count, "vertex", "vertices") + (colourCount > 1 ? $" in {colourCount} colours" : "");
        string edgePart = Counted(edges.Count, "edge") + (details.Count > 0 ? $" ({string.Join(", ", details)})" : "");
        return $"{vertexPart}, {edgePart}, {(isDirected ? "directed" : "undirected")}";
    }

    /// <summary>Two vertices may share a label, and then only the ids can serve as names.</summary>
    private string[] DistinctNames()
    {
        if (names.Distinct().Count() == names.Count)
        {
            return [.. names];
        }

        source.Notes.Add("Some vertices share a label, so all are named by their ids. Labels do not colour them.");
        return [.. vertexOfId.OrderBy(pair => pair.Value).Select(pair => pair.Key)];
    }
}
