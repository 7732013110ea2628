using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Notation.Graphs;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Notation;

public class GraphFileTests
{
    private static readonly string[] Tokens = ["a", "b", "1", "2", "0", " ", " ", "\n", "\n", ",", ";", "\t", "\"", "#", "->", " -- ", "{", "}", "'weight':", "e", ".", "/", "-", "~", "?", "Bw", ">>graph6<<", "sep=", "source",
        "[", "]", "(", ")", ":", "&", "graph ", "node ", "id ", "*Vertices ", "*Edges", "p edge ", "<graphml>", "% bip\n", "[,1]", "=", "'"];

    [Fact]
    public void AGraphWithManyGeneratorsHasTheRightMembers()
    {
        const int Pentagons = 40;
        static int Next(int vertex) => (vertex / 5 * 5) + ((vertex + 1) % 5);
        using var files = new TestFiles();
        FiniteGroup group = GroupNotation.Parse($"graph:{files.Write("pentagons", string.Concat(Enumerable.Range(0, 5 * Pentagons).Select(v => $"{v} {Next(v)}\n")))}");
        FiniteGroup named = GroupNotation.Parse($"D5 wr S{Pentagons}");
        var random = new RandomSource(RandomSource.DefaultSeed);
        Assert.Equal(named.Order, group.Action.Chain.Order);
        Assert.All(Enumerable.Range(0, 20), _ => Assert.True(named.Contains(group.Sample(random)) && group.Contains(named.Sample(random))));
        Assert.False(group.Contains(new GroupElement(Permutation.Cycle(5 * Pentagons, 0, 1))));
    }

    [Fact]
    public void ABinaryTreeHasAnOrbitOfPairsForAnyTwoDepthsAndTheirMeetingPoint()
    {
        const int Levels = 10;
        using var files = new TestFiles();
        string tree = files.Write("tree", string.Concat(Enumerable.Range(2, (1 << Levels) - 2).Select(v => $"{v / 2} {v}\n")));
        int pairs = Enumerable.Range(1, Levels).Sum(a => Enumerable.Range(1, Levels).Sum(b => Math.Min(a, b)));
        Assert.Equal(pairs, (int)Symid.Ask("threshold", "--group", $"graph:{tree}", "--features", "linear")["parameters"]!);
    }

    [Theory]
    [InlineData("petersen.g6", 10, 120)]
    [InlineData("hoffman_singleton.g6", 50, 252000)]
    [InlineData("karate.edges", 34, 480)]
    public void OrdersAreNautys(string name, int vertices, int order)
    {
        FiniteGroup group = GroupNotation.Parse($"graph:{TestFiles.Fixture($"groups/{name}")}");
        Assert.Equal((vertices, order, order), (group.Dimension, (int)group.Order, (int)FiniteGroup.FromElements(group.Generators).Order));
    }

    [Theory]
    [InlineData("10 2\n2 7\n", "2 7 10", "(2,3)")]
    [InlineData("1.0e+00 2.0e+00\n2 03", "1 2 3", "(1,3)")]
    [InlineData("# a path\nb a\n\n% more\na c # the last\n", "b a c", "(1,3)")]
    [InlineData("Source,Target\nAnn Lee,\"Bo, Jr\"\n\"Bo, Jr\",Cy\n", "Ann Lee Bo, Jr Cy", "(1,3)")]
    [InlineData("u;v;w\nx;y;0,5\ny;z;1/2\nz;x;5e1\n;;\n", "x y z", "(1,3)")]
    [InlineData("i\tj\n1\t2\n2\t1\n2\t3\n", "1 2 3", "(1,3)")]
    [InlineData("0 1 {}\n1 2 {'weight': 1.0}\n0 2 {'weight': 3}", "0 1 2", "(1,3)")]
    [InlineData("weight,target,source\n7,1,2\n7,2,3\n", "1 2 3", "(1,3)")]
    [InlineData(",source,target\n0,1,2\n1,2,3\n", "1 2 3", "(1,3)")]
    [InlineData("a -- b;\nc c 0\n", "a b c", "(1,2)")]
    [InlineData("a a\na b\nb c\nc a", "a b c", "(2,3)")]
    [InlineData("a -> b\nb->c\nc -> a\n", "a b c", "(1,2,3)")]
    [InlineData("DQc\n", "0 1 2 3 4", "(1,4)(2,3)")]
    public void ReadsTheUsualForms(string text, string names, string generators)
    {
        using var files = new TestFiles();
        FiniteGroup group = GroupNotation.Parse($"graph:{files.Write("graph.txt", text)}"), expected = GroupNotation.Parse(generators, group.Dimension);
        Assert.Equal(names, string.Join(' ', group.CoordinateNames!));
        Assert.True(group.IsSubgroupOf(expected) && expected.IsSubgroupOf(group), group.ToString());
    }

    [Fact]
    public void Graph6HasALongFormOfTheSize()
    {
        Network network = GraphFile.Parse($"~??~_{new string('?', 325)}", "g", GraphOptions.None);
        Assert.Equal(63, network.Names.Count);
        Assert.Equal(2 * Integers.Factorial(61), network.Automorphisms().Order);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("1 2\n\n3\n", 3)]
    [InlineData("1 2 1\n2 3 heavy\n", 2)]
    [InlineData("1 2\n2 3 4 5\n", 2)]
    [InlineData("1 2 5\n2 3\n", 2)]
    [InlineData("1 2 5\n2 1 6\n", 2)]
    [InlineData("1,2\n,3\n", 2)]
    [InlineData("1 2 0,5\n", 1)]
    [InlineData("a b\n\"c d\n", 2)]
    [InlineData("a b\nb -> c\n", 2)]
    [InlineData("4 5\n0 1\n1 2\n2 3\n3 0\n0 2\n", 1)]
    [InlineData("# short\nDQ\n", 2)]
    [InlineData("DQd\n", 1)]
    [InlineData(">>graph6<<DQc\nDQc\n", 2)]
    [InlineData("&DOO\n", 1)]
    public void AMalformedFileGetsItsLine(string text, int line) =>
        Assert.Contains($"line {line}:", Assert.Throws<NotationException>(() => GraphFile.Parse(text, "g", GraphOptions.None)).Message, StringComparison.Ordinal);

    [SeededProperty(3000)]
    public void AnyTextGivesAGraphOrATypedError(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        string text = string.Concat(Enumerable.Range(0, random.Next(14)).Select(_ => Tokens[random.Next(Tokens.Length)]));
        Exception? error = Record.Exception(() => Assert.NotEmpty(GraphFile.Parse(text, "g", GraphOptions.None).Names));
        Assert.True(error is null or NotationException or LimitExceededException, $"{text}: {error}");
    }
}
