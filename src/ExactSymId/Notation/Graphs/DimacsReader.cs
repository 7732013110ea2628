namespace ExactSymId.Notation.Graphs;

/// <summary>
/// Reads DIMACS: 'p edge n m' declares the vertices 1 to n, 'e u v' is an edge, 'a u v w' an arc,
/// 'n v c' gives a vertex its colour (or its part in a flow problem), and 'c' opens a comment.
/// </summary>
internal static class DimacsReader
{
    public static bool Recognises(GraphSource source) =>
        source.Lines.Select(line => line.Words()).FirstOrDefault(words => words[0] != "c") is ["p", string problem, string size, _]
        && !source.IsNumber(problem)
        && source.IsWhole(size);

    public static NetworkBuilder Read(GraphSource source)
    {
        var network = new NetworkBuilder(source, "DIMACS") { ColourAttribute = "colour" };
        (int announced, int announcedAt, int found) = (0, 0, 0);
        foreach (TextLine line in source.Lines)
        {
            switch (line.Words())
            {
                case ["c", ..]:
                    break;
                case ["p", _, string vertices, string edges] when announcedAt == 0:
                    network.AddNumberedVertices(1, source.Count(vertices, line.Number));
                    (announced, announcedAt) = (source.Count(edges, line.Number), line.Number);
                    break;
                case ["n", string vertex, string colour]:
                    network.AttributesOf(network.Vertex(line.Number, vertex))["colour"] = colour;
                    break;
                case [("e" or "a") and var kind, string from, string to, .. { Length: <= 1 } weight]:
                    network.AddEdge(
                        line.Number,
                        network.Vertex(line.Number, from),
                        network.Vertex(line.Number, to),
                        kind == "a" ? true : null,
                        source.Weight(weight is [string given] ? given : "1", line.Number));
                    found++;
                    break;
                default:
                    throw source.Error(line.Number, "expected 'e u v' or 'a u v', perhaps with a weight, or 'n v colour'");
            }
        }

        // A vertex with no line 'n' has colour 0, as in bliss.
        for (int vertex = 0; vertex < network.VertexCount; vertex++)
        {
            network.AttributesOf(vertex).TryAdd("colour", "0");
        }

        // Some files count each edge once for either direction.
        bool countsAgree = announced == found || announced == 2 * found || found == 2L * announced;
        return countsAgree ? network : throw source.Error(announcedAt, $"this line announces {announced} edges, but {found} follow. Correct it, or export the graph again");
    }
}
