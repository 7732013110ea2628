using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Notation;

namespace ExactSymId.Tests.Groups;

/// <summary>Listing and comparing groups, and the orders, powers and cycles of their elements.</summary>
public class GroupElementsTests
{
    [Theory]
    [InlineData("trivial(2)")]
    [InlineData("S4")]
    [InlineData("C3 x S2")]
    [InlineData("G(4,2,2)")]
    [InlineData("[[[0,-1],[1,-1]],[[0,1],[1,0]]]")]
    public void TheListOfElementsIsTheClosureOfTheGenerators(string text)
    {
        FiniteGroup group = GroupNotation.Parse(text);

        IReadOnlyList<GroupElement> elements = group.Elements();

        Assert.Equal(group.Order, elements.Count);
        Assert.True(SmallGroups.Closure(group).SetEquals(elements));
        Assert.True(elements[0].IsIdentity);
        Assert.Equal(elements[0], group.Identity);
        Assert.Equal(elements.All(a => elements.All(b => a * b == b * a)), group.IsAbelian());
        foreach (GroupElement element in elements)
        {
            int order = 1;
            for (GroupElement power = element; !power.IsIdentity; power *= element)
            {
                Assert.Equal(power, element.Pow(order));
                Assert.Equal(power.Inverse(), element.Pow(-order));
                order++;
            }

            Assert.Equal(order, element.Order);
            Assert.True(element.Pow(0).IsIdentity);
        }
    }

    [Fact]
    public void ALargeGroupIsNotListed()
    {
        Assert.Equal(24, FiniteGroup.Symmetric(4).Elements(limit: 24).Count);
        Assert.Throws<LimitExceededException>(() => FiniteGroup.Symmetric(4).Elements(limit: 23));
        Assert.Throws<LimitExceededException>(() => FiniteGroup.Symmetric(20).Elements(int.MaxValue));
        Assert.Throws<LimitExceededException>(() => FiniteGroup.Cyclic(50_000).Elements());
    }

    [Fact]
    public void AMatrixOutsideEveryFiniteGroupHasNoOrder()
    {
        Assert.Throws<InfiniteGroupException>(() => new GroupElement(ExactMatrix.FromRows([[1, 1], [0, 1]])).Order);
        Assert.Throws<InfiniteGroupException>(() => new GroupElement(ExactMatrix.FromRows([[2, 0], [0, 1]])).Order);
        Assert.Throws<SingularMatrixException>(() => new GroupElement(ExactMatrix.FromRows([[1, 1], [1, 1]])).Order);
    }

    [Fact]
    public void GroupsAreTheSameWhenTheirMapsAre()
    {
        FiniteGroup symmetric = FiniteGroup.Symmetric(3);
        FiniteGroup asMatrices = FiniteGroup.FromMatrices(FiniteGroup.Dihedral(3).Generators.Select(generator => generator.ToMatrix()));
        FiniteGroup firstSwap = FiniteGroup.FromPermutations(Permutation.FromCycles(3, [0, 1]));
        FiniteGroup secondSwap = FiniteGroup.FromPermutations(Permutation.FromCycles(3, [1, 2]));

        Assert.True(symmetric.IsSameGroupAs(asMatrices));
        Assert.False(symmetric.Equals(asMatrices));
        Assert.False(symmetric.IsSameGroupAs(firstSwap));
        Assert.False(firstSwap.IsSameGroupAs(symmetric));
        Assert.False(firstSwap.IsSameGroupAs(secondSwap));
        Assert.False(FiniteGroup.Trivial(2).IsSameGroupAs(FiniteGroup.Trivial(3)));
        Assert.True(asMatrices.Stabilizer(0).IsSameGroupAs(secondSwap));
    }

    [Fact]
    public void OrbitsAndStabilisersAreThoseOfTheCoordinates()
    {
        FiniteGroup group = FiniteGroup.FromPermutations(Permutation.FromCycles(6, [0, 5, 2], [1, 4]));

        Assert.Equal(["0 2 5", "1 4", "3"], group.Orbits().Select(orbit => string.Join(' ', orbit)));
        for (int coordinate = 0; coordinate < 6; coordinate++)
        {
            IEnumerable<GroupElement> expected = group.Elements().Where(element => element.Permutation![coordinate] == coordinate);
            Assert.True(expected.ToHashSet().SetEquals(group.Stabilizer(coordinate).Elements()));
        }

        Assert.Throws<InvalidInputException>(() => group.Stabilizer(6));
        Assert.Throws<InvalidInputException>(() => FiniteGroup.Signs(2).Orbits());
        Assert.Throws<InvalidInputException>(() => FiniteGroup.Signs(2).Stabilizer(0));
    }

    [Fact]
    public void CyclesGiveAPermutationAndComeBack()
    {
        Permutation permutation = Permutation.FromCycles(6, [4, 2, 3], [0, 1], [5]);

        Assert.Equal("(1,2)(3,4,5)", permutation.ToString());
        Assert.Equal([1, 0, 3, 4, 2, 5], permutation.ToArray());
        Assert.Equal(permutation, Permutation.FromCycles(6, permutation.ToCycles()));
        Assert.True(Permutation.FromCycles(3).IsIdentity);
        Assert.Throws<InvalidInputException>(() => Permutation.FromCycles(3, [1, 2, 3]));
        Assert.Throws<InvalidInputException>(() => Permutation.FromCycles(3, [0, 1], [1, 2]));
    }

    [Fact]
    public void ACallerCannotChangeAGroupThroughItsLists()
    {
        FiniteGroup group = FiniteGroup.OfGraph(new ColouredGraph([0, 0]), new List<string> { "a", "b" }).WithNotes(["A note."]);

        Assert.Throws<NotSupportedException>(() => ((IList<string>)group.CoordinateNames!)[0] = "c");
        Assert.Throws<NotSupportedException>(() => ((IList<string>)group.Notes)[0] = "Another.");
        Assert.Throws<NotSupportedException>(() => ((IList<GroupElement>)group.Generators)[0] = group.Identity);
    }
}
