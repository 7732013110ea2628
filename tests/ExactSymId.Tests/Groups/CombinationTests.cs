using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Thresholds;

namespace ExactSymId.Tests.Groups;

public class CombinationTests
{
    [Theory]
    [InlineData("tensor(C3, S2)", "(1,3,5)(2,4,6), (1,2)(3,4)(5,6)")]
    [InlineData("tensor(S2, [[0,-1],[1,0]])", "[[[0,0,1,0],[0,0,0,1],[1,0,0,0],[0,1,0,0]], [[0,-1,0,0],[1,0,0,0],[0,0,0,-1],[0,0,1,0]]]")]
    [InlineData("tensor([[0,-1],[1,-1]], trivial(2))", "[[0,0,-1,0],[0,0,0,-1],[1,0,-1,0],[0,1,0,-1]]")]
    [InlineData("join(C4, (1,3))", "D4")]
    public void HasTheElementsThatItsDefinitionGives(string text, string writtenOut)
    {
        FiniteGroup group = GroupNotation.Parse(text);
        FiniteGroup expected = GroupNotation.Parse(writtenOut);
        Assert.True(group.IsSameGroupAs(expected));
        Assert.Equal(expected.Order, group.Order);
        Assert.Equal(expected.IsPermutationGroup, group.IsPermutationGroup);
    }

    [Fact]
    public void AJoinOfCyclesTakesFixedCoordinates() => Assert.Equal(6, GroupNotation.Parse("join((1,2), (2,3))", dimension: 6).Dimension);

    [Theory]
    [InlineData("tensor(S2, S2, S2)", "two groups")]
    [InlineData("tensor(S2, S2", ")")]
    [InlineData("join(S2, S3)", "same coordinates")]
    [InlineData("join([[-1,0],[0,1]], [[-1,1],[0,1]])", "infinite")]
    public void RefusesWhatIsNoFiniteGroup(string text, string reason) =>
        Assert.Contains(reason, Assert.ThrowsAny<InvalidInputException>(() => GroupNotation.Parse(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("tensor(trivial(2), C4)", "linear", 2)]
    [InlineData("tensor(trivial(2), D4)", "poly:2", 12)]
    public void ActsOnAStateAndItsInputsAlike(string group, string features, int steps)
    {
        var text = new ClassText { Group = group, Features = [features], Dimension = 4, Inputs = 4 };
        Assert.Equal(steps, Threshold.Compute(ClassNotation.Parse(text)).Steps);
    }
}
