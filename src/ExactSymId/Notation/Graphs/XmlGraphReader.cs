using System.Xml;
using System.Xml.Linq;

namespace ExactSymId.Notation.Graphs;

/// <summary>Reads GraphML and Gephi's GEXF. Both list node and edge elements, and declare their attributes beforehand.</summary>
internal sealed class XmlGraphReader(GraphSource source, XElement root)
{
    public static bool Recognises(GraphSource source) =>
        source.Lines[0].Text is ['<', '?' or '!', ..] || source.Lines[0].Text.StartsWith("<graph", StringComparison.Ordinal) || source.Lines[0].Text.StartsWith("<gexf", StringComparison.Ordinal);

    public static NetworkBuilder Read(GraphSource source)
    {
        try
        {
            // Nothing outside the file is fetched, and no entity is expanded.
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
            using var reader = XmlReader.Create(new StringReader(source.Text.TrimStart()), settings);
            return new XmlGraphReader(source, XElement.Load(reader, LoadOptions.SetLineInfo)).ReadGraph();
        }
        catch (XmlException error)
        {
            throw source.Error(Math.Max(1, error.LineNumber), $"this is not well-formed XML. {error.Message.TrimEnd('.')}");
        }
    }

    private static IEnumerable<XElement> Below(XElement parent, string name) => parent.Descendants().Where(element => element.Name.LocalName == name);

    private static string? Property(XElement element, string name) => element.Attribute(name)?.Value;

    private static int Line(XElement element) => ((IXmlLineInfo)element).LineNumber;

    private NetworkBuilder ReadGraph()
    {
        bool isGexf = root.Name.LocalName == "gexf";
        if ((!isGexf && root.Name.LocalName != "graphml") || Below(root, "graph").ToList() is not [XElement graph] || Below(root, "hyperedge").Any())
        {
            throw source.Error(Line(root), "expected GraphML or GEXF with exactly one graph, and no nested graphs or hyperedges");
        }

        var network = new NetworkBuilder(source, isGexf ? "GEXF" : "GraphML") { HasParallelEdges = true };
        Dictionary<string, Declaration> declared = Declarations("node");
        foreach (XElement node in Below(graph, "node"))
        {
            Attributes attributes = Values(node, declared);
            string? name = Property(node, "label") ?? attributes.Take("name") ?? attributes.Take("label");
            network.AddVertex(Line(node), Required(node, "id"), name, attributes);
        }

        declared = Declarations("edge");
        string? usualDirection = Property(graph, isGexf ? "defaultedgetype" : "edgedefault");
        foreach (XElement edge in Below(graph, "edge"))
        {
            Attributes attributes = Values(edge, declared);
            foreach (XAttribute own in edge.Attributes().Where(own => own.Name.LocalName is "weight" or "kind" or "label"))
            {
                attributes[own.Name.LocalName] = own.Value;
            }

            bool? isArc = (Property(edge, isGexf ? "type" : "directed") ?? usualDirection)?.ToUpperInvariant() switch
            {
                null => null,
                "DIRECTED" or "TRUE" or "1" => true,
                "UNDIRECTED" or "MUTUAL" or "FALSE" or "0" => false,
                _ => throw source.Error(Line(edge), "the direction of this edge should be 'directed' or 'undirected'"),
            };
            int from = network.Vertex(Line(edge), Required(edge, "source"));
            int to = network.Vertex(Line(edge), Required(edge, "target"));
            network.AddEdge(Line(edge), from, to, isArc, attributes: attributes);
        }

        return network;
    }

    /// <summary>The attributes that nodes or edges may have, by their ids.</summary>
    private Dictionary<string, Declaration> Declarations(string owner)
    {
        IEnumerable<XElement> ofGraphMl = Below(root, "key").Where(key => (Property(key, "for") ?? "all") is var holder && (holder == owner || holder == "all"));
        IEnumerable<XElement> ofGexf = Below(root, "attribute").Where(attribute => Property(attribute.Parent!, "class") == owner);
        Dictionary<string, Declaration> declared = [];
        foreach (XElement element in ofGraphMl.Concat(ofGexf))
        {
            string id = Required(element, "id");
            string name = Property(element, "attr.name") ?? Property(element, "title") ?? id;
            declared[id] = new Declaration(name, Below(element, "default").FirstOrDefault()?.Value.Trim());
        }

        return declared;
    }

    private Attributes Values(XElement element, Dictionary<string, Declaration> declared)
    {
        Attributes attributes = [];
        foreach (Declaration declaration in declared.Values.Where(declaration => declaration.Default is not null))
        {
            attributes[declaration.Name] = declaration.Default!;
        }

        string NameOf(string id) => declared.GetValueOrDefault(id)?.Name ?? id;

        // Data with elements inside describe the drawing.
        foreach (XElement data in Below(element, "data").Where(data => !data.HasElements))
        {
            attributes[NameOf(Required(data, "key"))] = data.Value.Trim();
        }

        foreach (XElement value in Below(element, "attvalue"))
        {
            attributes[NameOf(Property(value, "for") ?? Required(value, "id"))] = Required(value, "value");
        }

        return attributes;
    }

    private string Required(XElement element, string name) =>
        Property(element, name) ?? throw source.Error(Line(element), $"this {element.Name.LocalName} has no {name}");

    private sealed record Declaration(string Name, string? Default);
}
