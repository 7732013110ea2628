namespace ExactSymId.Notation.Graphs;

/// <summary>Reads METIS: the numbers of vertices and edges, and then the neighbours of vertex i on the i-th line, which may be blank.</summary>
internal static class MetisReader
{
    public static bool Recognises(GraphSource source)
    {
        if (source.Options.Layout is not null || source.HasExtension(".metis"))
        {
            return source.Options.Layout is null or GraphLayout.Metis;
        }

        // Edge lists have the extension .graph too, so the counts must agree with the lines.
        return source.HasExtension(".graph")
            && source.Lines[0].Words() is [string vertices, string edges]
            && source.Natural(vertices) >= source.Lines.Count - 1
            && 2L * source.Natural(edges) == source.Lines.Skip(1).Sum(line => (long)line.Words().Length);
    }

    public static NetworkBuilder Read(GraphSource source)
    {
        TextLine first = source.Lines[0];
        int[] counts = Array.ConvertAll(first.Words(), word => source.Count(word, first.Number));
        if (counts is not ([_, _] or [_, _, 0 or 1]))
        {
            throw source.Error(first.Number, "expected the numbers of vertices and edges, and then 1 if the edges have weights. Weights of vertices are not read");
        }

        var network = new NetworkBuilder(source, "METIS");
        network.AddNumberedVertices(1, counts[0]);
        int wordsPerEdge = counts is [_, _, 1] ? 2 : 1;
        HashSet<int> commentLines = [.. source.Comments.Select(comment => comment.Number)];
        Dictionary<int, TextLine> lineAt = source.Lines.ToDictionary(line => line.Number);
        int[] vertexLines = [.. Enumerable.Range(first.Number + 1, source.Lines[^1].Number - first.Number).Where(number => !commentLines.Contains(number))];
        HashSet<(int From, int To)> pairs = [];
        foreach ((int vertex, int number) in vertexLines.Index())
        {
            string[] words = lineAt.TryGetValue(number, out TextLine line) ? line.Words() : [];
            if (vertex >= counts[0] || words.Length % wordsPerEdge != 0)
            {
                throw source.Error(number, $"expected one line for each of the {counts[0]} vertices, with its neighbours");
            }

            foreach (string[] edge in words.Chunk(wordsPerEdge))
            {
                int neighbour = network.Vertex(number, edge[0]);
                pairs.Add((vertex, neighbour));
                network.AddEdge(number, vertex, neighbour, isArc: false, source.Weight(edge is [_, string weight] ? weight : "1", number));
            }
        }

        bool isComplete = pairs.Count == 2L * counts[1] && pairs.All(pair => pairs.Contains((pair.To, pair.From)));
        return isComplete ? network : throw source.Error(first.Number, $"METIS lists each of its {counts[1]} edges at both ends, but this file does not");
    }
}
