using System.Text;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Notation;

public class GroupNotationTests
{
    private static readonly string[] Tokens =
    [
        "S3", "A4", "C2", "D2", "B2", "G(", "signs(2)", "trivial(0)", " x ", " wr ", "(", ")", "[", "]", ",", "1", "2", "0", "-", "/", "E(3)", "i", "(1,2)", "(2 3)", "[[0,1],[1,0]]",
        "[[0,-1],[1,-1]]", "Group(", "coxeter:", "I2(", "point:", "Oh", "file:", "graph:", "\"", ";", "\n", "\\", "\0", "é", "#", "99999999999",
        "Permutation(", "PermutationGroup(", "Cycles[", "{", "}", "<", ">", "'", "array(", "cos(", "pi", "Sym([", "..", "m", " ", "(12)", "tensor(", "join(",
    ];

    [Theory]
    [InlineData("D10", 10, 20)]
    [InlineData("A1", 1, 1)]
    [InlineData("trivial(10)", 10, 1)]
    [InlineData("signs(4)", 4, 16)]
    [InlineData("G(4, 2, 3)", 3, 192)]
    [InlineData("S5xS5", 10, 14400)]
    [InlineData("S3 wr C4", 12, 5184)]
    [InlineData("tensor(S3, C4) x S2", 14, 48)]
    [InlineData("tensor((1,2), (1,2,3))", 6, 6)]
    [InlineData("tensor([(1,2),(1,2,3)], coxeter:A2)", 6, 36)]
    [InlineData("tensor(B2, B2)", 4, 32)]
    [InlineData("tensor(coxeter:G2, [[E(4)]])", 2, 24)]
    [InlineData("tensor(trivial(2), trivial(2))", 4, 1)]
    [InlineData("join(C3, signs(3))", 3, 24)]
    [InlineData("join((1,2), C5)", 5, 120)]
    [InlineData("join((1,2), (3,4), (1,3)(2,4))", 4, 8)]
    [InlineData("join(tensor(S2, trivial(2)), tensor(trivial(2), S2))", 4, 4)]
    [InlineData("S2 x S2 wr C2", 6, 16)]
    [InlineData("(S2 x S2) wr C2", 8, 32)]
    [InlineData("B1 wr (1,2),(3,4)", 4, 64)]
    [InlineData("((1,2),(1,2,3)) x [[E(3)]]", 4, 18)]
    [InlineData("[(1 2),(1 2 3)]", 3, 6)]
    [InlineData("Group([ ( 1, 2)( 3,1\\\r\n0), \r\n  (5,6) ]);;", 10, 4)]
    [InlineData("# a comment\nGroup(())", 1, 1)]
    [InlineData("Group([  ])", 1, 1)]
    [InlineData("Sym( [ 1 .. 4 ] )", 4, 24)]
    [InlineData("[[0,-1],[1,0]]", 2, 4)]
    [InlineData("Group([ [ [ 0, 1 ], [ 1, 0 ] ], [ [ E(3), 0 ], [ 0, E(3)^2 ] ] ])", 2, 6)]
    [InlineData("[(1,2),[[-1,0],[0,1]]]", 2, 8)]
    [InlineData("coxeter:H4", 4, 14400)]
    [InlineData("coxeter:E6", 6, 51840)]
    [InlineData("coxeter:E7", 7, 2903040)]
    [InlineData("coxeter:A2 x coxeter:A1 x C3", 6, 36)]
    [InlineData("point:C2000", 3, 2000)]
    [InlineData("point:D_3h x S2", 5, 24)]
    public void ReadsEveryForm(string text, int dimension, int order)
    {
        FiniteGroup group = GroupNotation.Parse(text), again = GroupNotation.Parse(group.ToString(), dimension);
        Assert.Equal((dimension, order, order), (group.Dimension, (int)group.Order, (int)again.Order));
        Assert.Equal(group.Generators, again.Generators);
    }

    [Theory]
    [InlineData("", typeof(NotationException), "expected a group")]
    [InlineData("Z10q", typeof(NotationException), "unknown name Z10q")]
    [InlineData("E8", typeof(NotationException), "coxeter:E8")]
    [InlineData("(1,2,2)", typeof(NotationException), "character 6")]
    [InlineData("(1,2)(2,3)", typeof(NotationException), "disjoint")]
    [InlineData("(0,1)", typeof(NotationException), "from 1")]
    [InlineData("(1,2", typeof(NotationException), "closes the cycle")]
    [InlineData("[[1,0],[0]]", typeof(NotationException), "row 2")]
    [InlineData("coxeter:E9", typeof(NotationException), "no finite Coxeter type")]
    [InlineData("coxeter:A2 x A1", typeof(NotationException), "coxeter:A1")]
    [InlineData("point:D3v", typeof(NotationException), "no finite point group")]
    [InlineData("[[1,0]]", typeof(DimensionMismatchException), "square")]
    [InlineData("[[[-1]],[[0,1],[1,0]]]", typeof(DimensionMismatchException), "generator 2")]
    [InlineData("[[[0,1],[1,0]],[[1,2],[2,4]]]", typeof(SingularMatrixException), "Generator 2")]
    [InlineData("[[0]]", typeof(SingularMatrixException), "singular")]
    [InlineData("D2", typeof(InvalidInputException), "S2 x S2")]
    [InlineData("S0", typeof(InvalidInputException), "at least 1")]
    [InlineData("G(4,3,2)", typeof(InvalidInputException), "divide")]
    [InlineData("S2 wr B2", typeof(InvalidInputException), "right side")]
    [InlineData("file:no/such/file", typeof(InvalidInputException), "no such file")]
    [InlineData("S10000 wr S10000", typeof(LimitExceededException), "coordinates")]
    [InlineData("signs(100000)", typeof(LimitExceededException), "generators")]
    [InlineData("coxeter:A100000", typeof(LimitExceededException), "generators")]
    public void BadInputNamesItsCause(string text, Type type, string words) =>
        Assert.Contains(words, Assert.Throws(type, () => GroupNotation.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void TheDimensionPadsCyclesAndMustAgreeWithTheRest()
    {
        Assert.Equal(5, GroupNotation.Parse("Group((1,2))", 5).Dimension);
        Assert.Equal([4, 4], GroupNotation.ParseAll(["(1,2)", "(3,4)"]).Select(group => group.Dimension));
        Assert.Equal([6, 6], GroupNotation.ParseAll(["(1,2)", "S6"]).Select(group => group.Dimension));
        Assert.Equal([3, 3], GroupNotation.ParseElements("(1,2), ()", 3).Select(element => element.Dimension));
        Assert.Throws<DimensionMismatchException>(() => GroupNotation.Parse("(1,5)", 4));
        Assert.Throws<DimensionMismatchException>(() => GroupNotation.Parse("S3", 4));
        Assert.Throws<DimensionMismatchException>(() => GroupNotation.ParseElements("[[1]]", 2));
        Assert.Contains("'C5'", Assert.Throws<DimensionMismatchException>(() => GroupNotation.ParseAll(["S4", "C5"])).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void FilesAreReadInAnyEncoding()
    {
        using var files = new TestFiles();
        const string text = "# Möbius\r\nGroup([ (1,2),\r\n (1,2,3) ])\r\n";
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1];
        foreach (byte[] bytes in encodings.SelectMany(encoding => new[] { encoding.GetBytes(text), [.. encoding.Preamble, .. encoding.GetBytes(text)] }))
        {
            File.WriteAllBytes(files.PathOf("a group.g"), bytes);
            using TextReader reader = TextFile.Open(new MemoryStream(bytes));
            Assert.Equal(text, reader.ReadToEnd());
            Assert.Equal(4, GroupNotation.Parse($"file:{files.PathOf("a group.g")}", 4).Dimension);
            Assert.Equal(12, GroupNotation.Parse($"file:{files.PathOf("a group.g")} x S2").Order);
        }

        Assert.Throws<LimitExceededException>(() => GroupNotation.Parse($"file:{files.Write("self", $"file:{files.PathOf("self")}")}"));
    }

    [SeededProperty(3000)]
    public void AnyTextGivesAGroupOrATypedError(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        string text = string.Concat(Enumerable.Range(0, 1 + random.Next(6)).Select(_ => Tokens[random.Next(Tokens.Length)]));
        Exception? error = Record.Exception(() => Assert.True(GroupNotation.Parse(text).Order >= 1));
        Assert.True(error is null or ExactSymIdException, $"{text}: {error}");
    }
}
