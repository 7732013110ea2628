using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Notation.Graphs;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Notation;

/// <summary>Each file is small enough that its vertices and edges can be read off by eye. An edge is written a-b, a&gt;b, or a-b:weight.</summary>
public class GraphFormatTests
{
    [Theory]
    [InlineData("", "(1, 2)\n(2, 3)", "1 2 3", "1-2 2-3")]
    [InlineData("", "[[1 2]\n [2 3]\n [3 4]]", "1 2 3 4", "1-2 2-3 3-4")]
    [InlineData("", "array([[1., 2.],\n [2., 3.], [3., 4.]], dtype=float32)", "1 2 3 4", "1-2 2-3 3-4")]
    [InlineData("", "OutEdgeView([('a', 'b'), ('b', 'c')])", "a b c", "a>b b>c")]
    [InlineData("", "[(0, 1, {'weight': np.float64(2.5)}), (1, 2, {})]", "0 1 2", "0-1:5/2 1-2")]
    [InlineData("", "[(0, 1, None), (1, 2, None)]", "0 1 2", "0-1 1-2")]
    [InlineData("", "(0,0) (0,1) {}\n(0,1) (1,1) {}", "(0, 0) (0, 1) (1, 1)", "(0, 0)-(0, 1) (0, 1)-(1, 1)")]
    [InlineData("", "  (0, 1)\t2.0\n  (1, 2)\t1.0", "0 1 2", "0>1:2 1>2")]
    [InlineData("", "Graph[{1 <-> 2, 2 \\[UndirectedEdge] 3}]", "1 2 3", "1-2 2-3")]
    [InlineData("", "{DirectedEdge[1, 2], DirectedEdge[2, 3]}", "1 2 3", "1>2 2>3")]
    [InlineData("", "{0: [1, 2], 3: []}", "0 1 2 3", "0-1 0-2")]
    [InlineData("", "A = [0 1 0; 0 0 1; 1 0 0];", "1 2 3", "1>2 2>3 3>1")]
    [InlineData("", "[0 1 1]\n[1 0 0]\n[1 0 0]", "1 2 3", "1-2 1-3")]
    [InlineData("", "     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n[3,]    3    4", "1 2 3 4", "1-2 2-3 3-4")]
    [InlineData("", "\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",6,7", "5 6 7", "5-6 6-7")]
    [InlineData("", "\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 6 7\n\"3\" 7 8", "5 6 7 8", "5-6 6-7 7-8")]
    [InlineData("", "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"", "a b c", "a-b b-c")]
    [InlineData("", "Source,Target,Type,Id,Label,Weight\n1,2,Directed,0,,2\n2,3,Undirected,1,,1", "1 2 3", "1>2:2 2>3 3>2")]
    [InlineData("", "EndNodes_1,EndNodes_2,Weight\na,b,2\nb,c,3", "a b c", "a-b:2 b-c:3")]
    [InlineData("", "gene1\tgene2\nG1\tG2\nG2\tG3", "G1 G2 G3", "G1-G2 G2-G3")]
    [InlineData("", "0,1\na,b\nb,c", "a b c", "a-b b-c")]
    [InlineData("", "# Directed graph\n# Nodes: 4 Edges: 2\n0 1\n1 2", "0 1 2 3", "0>1 1>2")]
    [InlineData("", "# directed: false\n0 1\n1 2", "0 1 2", "0-1 1-2")]
    [InlineData("", "% asym positive\n% 3 3 3\n1 2 1 100\n1 2 1 200\n2 1 1 300", "1 2 3", "1>2:2 2>1")]
    [InlineData("", "% bip unweighted\n1 1\n1 2", "L1 R1 R2", "L1-R1 L1-R2")]
    [InlineData("", ",b,a,c\na,2,0,0\nb,0,2,1\nc,1,0,0", "a b c", "a-b:2 b-c")]
    [InlineData("", "a b c\n0 1 0\n1 0 1\n0 1 0", "a b c", "a-b b-c")]
    [InlineData("", "0,1,2\n0,1,0\n1,0,1\n0,1,0", "0 1 2", "0-1 1-2")]
    [InlineData("", "0 1 1\n1 0 1\n1 1 0", "1 2 3", "1-2 1-3 2-3")]
    [InlineData("", "0 1\n1 2", "0 1 2", "0-1 1-2")]
    [InlineData("", "a 2\nb {}\nc {'weight': 3}\nb 0\nc 0\nd 0", "a b c d", "a-b a-c:3")]
    [InlineData("", "0 : 1 2;\n1 : 0;\n2 : 0;\n3 : ;", "0 1 2 3", "0-1 0-2")]
    [InlineData("", "# GMT now\n(0, 0) (0, 1) (1, 0)\n(0, 1)", "(0, 0) (0, 1) (1, 0)", "(0, 0)-(0, 1) (0, 0)-(1, 0)")]
    [InlineData("", "u,v,weight,id\n1,2,1,0\n2,3,1,1\n3,4,1,2\n4,5,1,3", "1 2 3 4 5", "1-2 2-3 3-4 4-5")]
    [InlineData("", "a b,c;d\na\u00A0b,e", "a b c;d e", "a b-c;d a b-e")]
    [InlineData("", ",a.b,c\na b,0,1\nc,1,0", "a b c", "a b-c")]
    [InlineData("", ":Fa@x^", "0 1 2 3 4 5 6", "0-1 0-2 1-2 5-6")]
    [InlineData("", "&DI?AO?", "0 1 2 3 4", "0>2 0>4 3>1 3>4")]
    [InlineData("", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1", "1 2 3", "1-2")]
    [InlineData("", "%%MatrixMarket matrix array real general\n2 2\n0\n0.5\n0\n0", "1 2", "2>1:1/2")]
    [InlineData("", "%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 1\n2 1 3", "1 2", "2>1:3 1>2:-3")]
    [InlineData("", "c path\np edge 4 2\ne 1 2\ne 2 3", "1 2 3 4", "1-2 2-3")]
    [InlineData("", "*Vertices 3\n1 \"a b\" 0.1 0.2\n*Arcs\n1 2 2 c Blue\n*Edges\n2 3", "a b 2 3", "a b>2:2 2>3 3>2")]
    [InlineData("", "Creator \"x\"\ngraph\n[ node [ id 7 label \"&#233;\" ] node [ id 8 ] edge [ source 7 target 8 value 2 ] edge [ source 8 target 7 ] ]", "é 8", "é-8:3")]
    [InlineData("", "digraph G { rankdir=LR; a -> {b c} [weight=2]; d }", "a b c d", "a>b:2 a>c:2")]
    [InlineData("", "<graphml><key id='w' for='edge' attr.name='weight'><default>2</default></key><graph edgedefault='directed'><node id='a'/><node id='b'/><edge source='a' target='b'/></graph></graphml>", "a b", "a>b:2")]
    [InlineData("", "<gexf><graph><nodes><node id='0' label='a'/><node id='1' label='b'/></nodes><edges><edge source='0' target='1' weight='2'/></edges></graph></gexf>", "a b", "a-b:2")]
    [InlineData("", "{\"directed\": true, \"graph\": {}, \"nodes\": [{\"id\": \"\\u00e9\"}, {\"id\": 1}], \"links\": [{\"source\": 1, \"target\": \"é\"}]}", "é 1", "1>é")]
    [InlineData("(directed)", "1 2\n2 1\n2 3", "1 2 3", "1>2 2>1 2>3")]
    [InlineData("(directed, reverse)", "1 2", "1 2", "2>1")]
    [InlineData("(undirected)", "1 -> 2\n2 -> 1", "1 2", "1-2")]
    [InlineData("(multi)", "1 2\n2 1\n2 3", "1 2 3", "1-2:2 2-3")]
    [InlineData("(unweighted)", "1 2 0\n2 3 7", "1 2 3", "1-2 2-3")]
    [InlineData("(weight=4)", "1 2 9 5\n2 3 8 6", "1 2 3", "1-2:5 2-3:6")]
    [InlineData("(target=3, label=2)", "a pp b\nb pp c", "a b c", "a-b b-c")]
    [InlineData("(vertices=1..3)", "1 3", "1 2 3", "1-3")]
    [InlineData("(counts)", "4 2\n0 1\n1 2", "0 1 2 3", "0-1 1-2")]
    [InlineData("(metis)", "3 1\n3\n\n1", "1 2 3", "1-3")]
    [InlineData("(adjlist)", "1 2 3\n4", "1 2 3 4", "1-2 1-3")]
    [InlineData("(header)", "Regulator Gene\nAbc Def", "Abc Def", "Abc-Def")]
    [InlineData("(rownames)", "0,5,6\n1,6,7", "5 6 7", "5-6 6-7")]
    [InlineData("(matrix, bipartite)", "1 0 1\n0 1 0", "L1 L2 R1 R2 R3", "L1-R1 L1-R3 L2-R2")]
    public void ReadsWhatTheFileSays(string options, string text, string names, string edges)
    {
        Network network = Read(options, text);
        string Written(NetworkEdge edge) => network.IsDirected
            ? $"{network.Names[edge.From]}>{network.Names[edge.To]}"
            : $"{network.Names[Math.Min(edge.From, edge.To)]}-{network.Names[Math.Max(edge.From, edge.To)]}";

        Assert.Equal(names, string.Join(' ', network.Names));
        Assert.Equal(edges, string.Join(' ', network.Edges.Select(edge => Written(edge) + (edge.Weight.IsOne ? "" : $":{edge.Weight}"))));
    }

    [Theory]
    [InlineData("1 2 3\n2 3 1\n3 1 2", "graph(matrix)")]
    [InlineData("1 0\n0 1\n1 1\n1 0", "graph(matrix,bipartite)")]
    [InlineData("3 3\n1 2\n2 3\n3 1", "graph(counts)")]
    [InlineData("regulator gene\nG1 G2\nG2 G3", "graph(header)")]
    [InlineData("BRCA1 BRCA2\nTP53 MDM2\nMDM2 AKT1", "graph(noheader)")]
    [InlineData("My graph\nsource target\n1 2", "'#'")]
    [InlineData("# made from a directed graph\n1 2", "graph(directed)")]
    [InlineData("# Nodes: 5 Edges: 1\n1 2", "graph(vertices=1..5)")]
    [InlineData("1 2 5\n1 2 6\n2 3 1\n3 4 1", "graph(multi)")]
    [InlineData("1 2 {'capacity': 1}\n2 3 {'capacity': 2}", "graph(weight=capacity)")]
    [InlineData("graph [ node [ id 0 color 1 ] node [ id 1 color 2 ] ]", "graph(colour=color)")]
    [InlineData("[[0 1 ... 0]\n [1 0 ... 0]]", "not printed")]
    [InlineData("1,2\n2,3\n3,NA", "missing")]
    [InlineData("#REF!,2\n2,3\n3,4", "missing")]
    [InlineData("Zo\u00C3\u00AB,Bo\nBo,Zo\u00EB", "UTF-8")]
    [InlineData("user,friend\nann,bob\nbob,eve", "graph(header)")]
    [InlineData("1 a\n2 b\n#\n1 2", "Trivial Graph Format")]
    [InlineData(",2\n2,3\n3,4", "empty")]
    [InlineData("a;b;1,000\nb;c;1", "thousands")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n2 1", "announce 2")]
    public void RefusesWhatIsOpenAndSaysHowToSettleIt(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<NotationException>(() => Read("", text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("", "p edge 3 2\nn 1 5\ne 1 2\ne 2 3", 1)]
    [InlineData("", "source,target,sign\na,b,+\nb,c,-", 1)]
    [InlineData("", "graph [ node [ id 0 club 1 ] node [ id 1 club 2 ] ]", 2)]
    [InlineData("(colour=club)", "graph [ node [ id 0 club 1 ] node [ id 1 club 2 ] ]", 1)]
    [InlineData("(bipartite)", "1 1", 2)]
    [InlineData("(bipartite, colour=side)", "1 1", 1)]
    public void SymmetriesKeepColoursAndLabels(string options, string text, int order) => Assert.Equal(order, Read(options, text).Automorphisms().Order);

    [Theory]
    [InlineData("1 2\n2 1\n2 3", "3 vertices, 2 edges, undirected, 1 repeat merged")]
    [InlineData("1 2\n1 2\n2 3", "graph(multi)")]
    [InlineData("1 2\n2 4", "graph(vertices=1..4)")]
    [InlineData("Ann Bo\nBo ann", "'Ann' and 'ann' differ only")]
    [InlineData("Zoë Bo\nBo Zoe\u0308", "Unicode form")]
    public void NotesSayWhatWasRead(string text, string words) =>
        Assert.Contains(Read("", text).Notes, note => note.Contains(words, StringComparison.Ordinal));

    [Fact]
    public void OptionsAndNotesTravelThroughProducts()
    {
        using var files = new TestFiles();
        FiniteGroup group = GroupNotation.Parse($"S2 x (graph(directed):{files.Write("ring", "1 2\n2 3\n3 1")}) wr C2");
        Assert.Equal(2 * 3 * 3 * 2, group.Order);
        Assert.EndsWith("3 vertices, 3 edges, directed, no repeats.", Assert.Single(group.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("threshold --features linear")]
    [InlineData("basis --features linear")]
    [InlineData("decompose --features linear")]
    [InlineData("separation --features linear --within S3")]
    [InlineData("characters")]
    [InlineData("cayley")]
    public void EveryAnswerSaysWhatWasRead(string command)
    {
        using var files = new TestFiles();
        string[] args = [.. command.Split(' '), "--group", $"graph:{files.Write("path", "1 2\n2 3")}"];
        Assert.Contains("3 vertices, 2 edges, undirected", Symid.Run(args).Out, StringComparison.Ordinal);
        Assert.Contains("3 vertices, 2 edges, undirected", (string)Symid.Ask(args)["notes"]![0]!, StringComparison.Ordinal);
    }

    private static Network Read(string options, string text) => GraphFile.Parse(text, "g", GraphOptions.Read(new Scanner(options, "the options")));
}
