namespace ExactSymId.Notation.Graphs;

/// <summary>Reads the JSON of NetworkX and D3: an object with a list of nodes, and a list of links or edges.</summary>
internal static class NodeLinkReader
{
    public static NetworkBuilder Read(GraphSource source, Literal graph)
    {
        if (graph.Find("nodes")?.Items is not { } nodes || (graph.Find("links") ?? graph.Find("edges"))?.Items is not { } links)
        {
            throw source.Error(graph.Line, "expected a list 'nodes', and a list 'links' or 'edges'");
        }

        var network = new NetworkBuilder(source, "node-link JSON") { HasParallelEdges = Flag(source, graph, "multigraph") == true };
        foreach (Literal node in nodes)
        {
            // Links refer to a node with no id by its place in the list.
            Attributes attributes = node.IsDictionary ? node.ToAttributes() : new() { ["id"] = node.Text };
            string? id = attributes.Take("id");
            network.AddVertex(node.Line, id ?? GraphSource.NameOf(network.VertexCount), id ?? attributes.Take("name"), attributes);
        }

        bool? isDirected = Flag(source, graph, "directed");
        foreach (Literal link in links)
        {
            Attributes attributes = link.Items switch
            {
                not null when link.IsDictionary => link.ToAttributes(),
                [var first, var second] => new() { ["source"] = first.Text, ["target"] = second.Text },
                _ => [],
            };
            (string from, string to) = TakeEnds(source, link.Line, attributes);
            network.AddEdge(link.Line, network.Vertex(link.Line, from), network.Vertex(link.Line, to), isDirected, attributes: attributes);
        }

        return network;
    }

    public static (string From, string To) TakeEnds(GraphSource source, int line, Attributes link)
    {
        string? from = link.Take("source") ?? link.Take("from");
        string? to = link.Take("target") ?? link.Take("to");
        return from is null || to is null ? throw source.Error(line, "an edge needs a 'source' and a 'target'") : (from, to);
    }

    private static bool? Flag(GraphSource source, Literal graph, string name) =>
        graph.Find(name) is { } flag ? !source.Weight(flag.Text, flag.Line).IsZero : null;
}
