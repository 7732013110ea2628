using System.Text.Json.Nodes;
using ExactSymId.Characters;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Characters;

public class CharacterTableTests
{
    // Budgets for one class matrix, which decide between the two methods of the general route.
    private const long LatticeFirst = 0;
    private const long ClassMatricesOnly = long.MaxValue;

    [Theory]
    [InlineData("degrees.jsonl")]
    [InlineData("large.jsonl")]
    public void ClassSizesAndDegreesAreGaps(string file)
    {
        foreach (JsonNode expected in File.ReadLines(TestFiles.Fixture($"characters/{file}")).Select(line => JsonNode.Parse(line)!))
        {
            CharacterTable table = Table((string)expected["group"]!);
            Assert.Equal(expected["classSizes"]!.AsArray().Select(size => (long)size!), table.Classes.Select(c => (long)c.Size).Order());
            Assert.Equal(expected["degrees"]!.AsArray().Select(degree => (long)degree!), table.Characters.Select(c => (long)c.Degree).Order());
            if (expected["valueCounts"] is JsonObject counts)
            {
                Dictionary<string, int> ours = table.Characters.SelectMany(c => c.Values).CountBy(value => value.ToString()).ToDictionary();
                Assert.Equal(counts.ToDictionary(count => count.Key, count => (int)count.Value!), ours);
            }
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(LatticeFirst)]
    [InlineData(ClassMatricesOnly)]
    public void WholeTablesAndIndicatorsAreGaps(long? stepsEachSplit)
    {
        foreach (string[] fields in File.ReadLines(TestFiles.Fixture("characters/tables.tsv")).Select(line => line.Split('\t')))
        {
            CharacterTable table = stepsEachSplit is { } steps ? GeneralTable(GroupNotation.Parse(fields[0]), steps) : Table(fields[0]);
            IEnumerable<string> expected = fields[2][2..^2].Split("],[").Zip(fields[3][1..^1].Split(','), (row, indicator) => $"{row} {indicator}");
            Assert.Equal(expected.Order(), Rows(table, GroupNotation.Parse(fields[1], table.Group.Dimension).Generators));
        }
    }

    [SeededProperty(40)]
    public void BothOrthogonalityRelationsHold(DoNotSize<ulong> seed)
    {
        CharacterTable table = CharacterTable.Compute(RandomGroup(seed.Source()));
        int[] all = [.. Enumerable.Range(0, table.Classes.Count)];
        Assert.Equal(table.Group.Order, table.Characters.Aggregate(BigInteger.Zero, (sum, c) => sum + (c.Degree * c.Degree)));
        Assert.All(table.Characters[0].Values, value => Assert.True(value.IsOne));
        Assert.True(table.Classes[0].Representative.IsIdentity);
        foreach ((int a, int b) in all.SelectMany(a => all.Take(a + 1).Select(b => (a, b))))
        {
            Assert.Equal(a == b ? table.Group.Order : 0, Sum(all.Select(j => table.Classes[j].Size * table[a, j] * table[b, j].Conjugate())));
            Assert.Equal(a == b ? table.Group.Order / table.Classes[a].Size : 0, Sum(all.Select(i => table[i, a] * table[i, b].Conjugate())));
        }
    }

    [SeededProperty(40)]
    public void ClassesAndPowerMapsAgreeWithAListOfTheElements(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        CharacterTable table = CharacterTable.Compute(RandomGroup(random));
        foreach ((int j, ConjugacyClass c) in table.Classes.Index())
        {
            List<Permutation> members = [c.Member];
            HashSet<Permutation> seen = [c.Member];
            for (int next = 0; next < members.Count; next++)
            {
                members.AddRange(table.Group.Action.Generators.Select(g => g * members[next] * g.Inverse()).Where(seen.Add));
            }

            int exponent = random.Next(41) - 20;
            Assert.Equal((c.Size, c.ElementOrder), (members.Count, (int)c.Member.Order));
            Assert.All(members, member => Assert.Equal(j, table.ClassOf(member)));
            Assert.Equal(table.ClassOf(c.Member.Pow(exponent)), table.PowerClass(j, exponent));
        }
    }

    [SeededProperty(40)]
    public void TheLatticeAgreesWithClassMatrices(DoNotSize<ulong> seed)
    {
        FiniteGroup group = RandomGroup(seed.Source());
        CharacterTable byMatrices = GeneralTable(group, ClassMatricesOnly);
        GroupElement[] representatives = [.. byMatrices.Classes.Select(c => c.Representative)];
        Assert.Equal(Rows(byMatrices, representatives), Rows(GeneralTable(group, LatticeFirst), representatives));
    }

    [SeededProperty(40)]
    public void CentralisersAreGeneratedByElementsThatCommute(DoNotSize<ulong> seed)
    {
        StabilizerChain chain = RandomGroup(seed.Source()).Action.Chain;
        var route = GeneralRoute.Build(chain, new SearchBudget());
        foreach ((Permutation element, Centralizer centralizer) in route.Representatives.Zip(route.Centralizers))
        {
            Assert.All(centralizer.Generators, c => Assert.True(chain.Contains(c) && c * element == element * c));
            Assert.Equal(centralizer.Order, StabilizerChain.Build(chain.Degree, centralizer.Generators).Order);
        }
    }

    [Fact]
    public void ADihedralGroupOfManyClassesHasItsCosines()
    {
        const int Sides = 307;
        CharacterTable table = Table($"coxeter:I2({Sides})");
        int rotation = table.Classes.Count - 1;
        IEnumerable<Cyclotomic> cosines = Enumerable.Range(1, Sides / 2).Select(k => Cyclotomic.RootOfUnity(Sides, k) + Cyclotomic.RootOfUnity(Sides, -k));
        Assert.Equal(cosines.ToHashSet(), table.Characters.Where(c => c.Degree == 2).Select(c => c.Values[rotation]).ToHashSet());
    }

    [Fact]
    public void ASearchEndsWithItsBudget()
    {
        FiniteGroup group = GroupNotation.Parse("S5 wr S2");
        var budget = new SearchBudget(10_000);
        var refusal = Assert.Throws<LimitExceededException>(() => CharacterTable.FromRoute(group, GeneralRoute.Build(group.Action.Chain, budget)));
        Assert.Contains("10000 operations", refusal.Message);
    }

    [Theory]
    [InlineData("B5")]
    [InlineData("G(4,2,3)")]
    [InlineData("G(6,6,2)")]
    [InlineData("B2 x G(3,1,2)")]
    public void TheCountForMonomialGroupsIsALowerBound(string text)
    {
        CharacterTable table = Table(text);
        Assert.InRange(TableLimits.CountMonomialClasses(table.Group.Action.Domain, table.Group.Order), 1, table.Classes.Count);
    }

    [Theory]
    [InlineData("S8")]
    [InlineData("A5")]
    [InlineData("A6")]
    [InlineData("A9")]
    [InlineData("C60")]
    [InlineData("(1,2,3,4)(5,6),(1,3)(2,4)(7,8,9,10),(7,9)(8,10)(11,12,13)")]
    [InlineData("S3 x trivial(2) x A4 x C4")]
    public void DirectRoutesAgreeWithDixonSchneider(string text)
    {
        CharacterTable direct = Table(text), general = GeneralTable(direct.Group, ClassMatricesOnly);
        GroupElement[] representatives = [.. direct.Classes.Select(c => c.Representative)];
        Assert.Equal(Rows(general, representatives), Rows(direct, representatives));
    }

    [Theory]
    [InlineData("()", "1", "1")]
    [InlineData("[[1,0],[0,1]]", "1", "1")]
    [InlineData("(),(1,2),(1,3),(2,3),(1,2,3),(1,3,2)", "1 2 1", "1 1 1")]
    [InlineData("(2,5),(2,5,9)", "1 2 1", "1 1 1")]
    [InlineData("(1,2)(4,5),(1,2,3)", "1 1 2", "1 1 1")]
    [InlineData("[[E(3)]]", "1 1 1", "1 0 0")]
    [InlineData("C4", "1 1 1 1", "1 1 0 0")]
    [InlineData("[[[i,0],[0,-i]],[[0,1],[-1,0]]]", "1 1 1 1 2", "1 1 1 1 -1")]
    [InlineData("(1,2,3,4,5,6,7),(2,3,5)(4,7,6)", "1 1 1 3 3", "1 0 0 0 0")]
    public void AwkwardGeneratorsGiveTheKnownDegreesAndIndicators(string text, string degrees, string indicators)
    {
        CharacterTable table = Table(text);
        Assert.Equal((degrees, indicators), (string.Join(' ', table.Characters.Select(c => c.Degree)), string.Join(' ', table.Characters.Select(c => $"{c.Indicator}"))));
    }

    [Theory]
    [InlineData("S4 wr S3")]
    [InlineData("D5 x D6 x C3")]
    [InlineData("C3 wr C3")]
    [InlineData("S3 wr A4")]
    [InlineData("A8")]
    [InlineData("D101")]
    public void ClassCountsOfNamedGroupsAreExactOrLowerBounds(string text)
    {
        CharacterTable table = Table(text);
        (BigInteger count, bool exact) = TableLimits.CountClasses(table.Group.Shape!);
        Assert.InRange(table.Classes.Count, count, exact ? count : Limits.ConjugacyClasses);
    }

    [Theory]
    [InlineData("S40", "has 37338 rows")]
    [InlineData("C6000", "has 6000 rows")]
    [InlineData("S100000", "at least")]
    [InlineData("signs(30)", "at least 1073741824 rows")]
    [InlineData("B16", "at least 5822 rows")]
    [InlineData("B60", "at least")]
    [InlineData("B100000", "A lower bound on the number of class representatives")]
    [InlineData("S13 wr S2", "5252 rows")]
    [InlineData("A13 wr S2", "No formula")]
    [InlineData("S3 wr C20", "at least")]
    public void ALargeTableIsRefusedWithItsSize(string text, string size)
    {
        Symid run = Symid.Run("characters", "--group", text);
        Assert.Equal((3, ""), (run.Exit, run.Out));
        Assert.Contains(size, run.Error);
        Assert.Contains("threshold --blocks", run.Error);
    }

    [Fact]
    public void AWrongTableFailsTheCheck()
    {
        Assert.Equal(5, TableEntries.ComputeAndCheck(new Altered(SymmetricRoute.Build(4), 0), 24).Columns.Length);

        // This error vanishes modulo the first prime of the check.
        Assert.Throws<InvalidOperationException>(() => TableEntries.ComputeAndCheck(new Altered(SymmetricRoute.Build(4), PrimeField.Descending(1).First().Prime), 24));
        Assert.Throws<InvalidOperationException>(() => TableEntries.ComputeAndCheck(new Altered(SymmetricRoute.Build(4), Cyclotomic.RootOfUnity(4)), 24));
    }

    [Fact]
    public void AnOutsiderHasNoClass() => Assert.Throws<InvalidInputException>(() => Table("A4").ClassOf(new GroupElement(Permutation.Cycle(4, 0, 1))));

    [Fact]
    public void TheCommandPrintsJsonTextAndLatex()
    {
        JsonNode answer = Symid.Ask("characters", "--group", "S3");
        Assert.Equal("""[["1","1","1"],["2","0","-1"],["1","-1","1"]]""", answer["characters"]!.ToJsonString());
        Assert.Equal(["()", "(1,2)", "(1,2,3)"], answer["classes"]!.AsArray().Select(c => (string)c!["representative"]!));
        Assert.Equal("""{"2":[1,1,3],"3":[1,2,1]}""", answer["powerMaps"]!.ToJsonString());
        Assert.Equal("[[1]]", (string)Symid.Ask("characters", "--group", "[[-1]]")["classes"]![0]!["representative"]!);
        Assert.Contains("z1 = E(3)", Symid.Run("characters", "--group", "C3").Out);
        Assert.Contains(@"\chi_{2} & 1 & \zeta_{3} & \zeta_{3}^{2} \\", Symid.Run("characters", "--group", "C3", "--latex").Out);
    }

    private static FiniteGroup RandomGroup(RandomSource random)
    {
        string[] names = ["S7", "S2 wr S4", "S3 wr S2", "S4 x D5"];
        FiniteGroup ambient = GroupNotation.Parse(names[random.Next(names.Length)]);
        return random.Next(3) == 0 ? RandomProblems.MatrixGroup(random) : ambient.Subgroup(ambient.Sample(random), ambient.Sample(random));
    }

    private static CharacterTable Table(string text) => CharacterTable.Compute(GroupNotation.Parse(text));

    private static CharacterTable GeneralTable(FiniteGroup group, long stepsEachSplit)
    {
        var route = GeneralRoute.Build(group.Action.Chain, new SearchBudget());
        route.StepsEachSplit = stepsEachSplit;
        return CharacterTable.FromRoute(group, route);
    }

    private static Cyclotomic Sum(IEnumerable<Cyclotomic> terms) => terms.Aggregate((a, b) => a + b);

    private static string[] Rows(CharacterTable table, IEnumerable<GroupElement> representatives)
    {
        int[] columns = [.. representatives.Select(table.ClassOf)];
        return [.. table.Characters.Select(c => $"{string.Join(',', columns.Select(j => c.Values[j]))} {c.Indicator}").Order()];
    }

    /// <summary>A route with an error added to its last entry.</summary>
    private sealed class Altered : TableRoute
    {
        private readonly TableRoute inner;
        private readonly Cyclotomic error;

        public Altered(TableRoute inner, Cyclotomic error)
        {
            (this.inner, this.error) = (inner, error);
            Representatives.AddRange(inner.Representatives);
            Sizes.AddRange(inner.Sizes);
        }

        public override int ClassOf(Permutation element) => inner.ClassOf(element);

        public override Cyclotomic[] Column(int index)
        {
            Cyclotomic[] column = inner.Column(index);
            column[^1] += index == Count - 1 ? error : 0;
            return column;
        }
    }
}
