using System.Text.Json.Nodes;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Testing;
using ExactSymId.Tests.Support;
using FsCheck;
using FsCheck.Fluent;

namespace ExactSymId.Tests.Testing;

public class ConjectureTests
{
    /// <summary>The tests of the manual run the page's example, and compare what it prints.</summary>
    [Fact]
    public void TheCounterexampleInTheManualPastesIntoTheCommand()
    {
        string page = Directory.GetFiles(TestFiles.InRepository("docs"), "*conjecture*.md", SearchOption.AllDirectories).Single();
        string shrunk = File.ReadLines(page).First(line => line.StartsWith("$ symid threshold", StringComparison.Ordinal));
        JsonNode answer = Symid.Ask([.. Words(shrunk).Skip(2).Where(word => word != "--blocks"), "--blocks"]);
        Assert.Equal("proved", (string)answer["status"]!);
        Assert.True((int)answer["threshold"]! > (int)answer["representationBound"]!);
    }

    [SeededProperty(20)]
    public void ShrinkingKeepsTheKindOfAProblemAndEveryCandidateReadsBack(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int kind = random.Next(3);
        FiniteGroup group = kind == 0 ? RandomProblems.PermutationGroup(random) : kind == 1 ? RandomProblems.AbelianGroup(random, 3) : RandomProblems.Representation(random, 4);
        bool listed = random.Next(3) == 0;
        var problem = new Problem(group, listed ? RandomProblems.ListedFeatures(group, random) : RandomProblems.UpToDegree(group.Dimension, random));
        for (Problem[] smaller; (smaller = [.. Shrink.Problem(problem).Take(6)]).Length > 0;)
        {
            problem = smaller[random.Next(smaller.Length)];
            string[] words = Words(problem.ToString());
            int d = problem.Group.Dimension;
            Assert.Equal(problem.Group.Generators, GroupNotation.Parse(words[1], d).Generators);
            Assert.Equal(problem.Features.ToPolynomials(), FeatureNotation.Parse(words[5], d).ToPolynomials());
            Assert.True(kind != 0 || problem.Group.IsPermutationGroup);
            Assert.True(kind != 1 || problem.Group.Generators.All(a => problem.Group.Generators.All(b => a * b == b * a)));
            Assert.True(listed || problem.Features.Count == FeatureMap.UpToDegree(d, Math.Max(1, problem.Features.Degree)).Count);
        }

        Assert.Equal(1, problem.Group.Order);
    }

    [Fact]
    public void AScrambledGroupShrinksToTheSummandThatMatters()
    {
        FiniteGroup group = RandomProblems.Conjugate(GroupNotation.Parse("G(6,1,1) x S3"), RandomProblems.InvertibleMatrix(4, new RandomSource(1)));
        while (Shrink.Group(group).FirstOrDefault(g => g.Generators.Any(a => g.Generators.Any(b => a * b != b * a))) is { } smaller)
        {
            group = smaller;
        }

        Assert.Equal((2, 6, 2), (group.Dimension, (int)group.Order, group.Generators.Count));
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        Assert.Throws<InvalidInputException>(() => RandomProblems.Representation(new RandomSource(1), 0));
        Assert.Throws<DimensionMismatchException>(() => RandomProblems.Composed(FeatureMap.Linear(2), RandomProblems.InvertibleMatrix(3, new RandomSource(1))));
        Assert.Throws<FeaturesNotClosedException>(() => new Problem(FiniteGroup.Symmetric(2), FeatureNotation.Parse("x1", 2)));
    }

    /// <summary>As a shell splits them.</summary>
    private static string[] Words(string line) => [.. line.Split('\'').SelectMany((part, i) => i % 2 == 1 ? [part] : part.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
}
