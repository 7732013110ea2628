using ExactSymId.Discovery;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Systems;
using ExactSymId.Testing;

namespace ExactSymId.Tests.Discovery;

/// <summary>The groups that are tried replace the group of a class. They do not add to it.</summary>
public sealed class ClassOverloadTests
{
    private static readonly FiniteGroup Ring = FiniteGroup.Cyclic(3);
    private static readonly FiniteGroup All = FiniteGroup.Symmetric(3);
    private static readonly SystemClass Symmetric = new Problem(All, FeatureMap.Linear(3)).Class;

    [Fact]
    public void DiscoveryFindsASmallerGroupThanThatOfTheClass()
    {
        // x_i' = x_i + x_{i+1}.
        Trajectory data = Trajectory.FromExact([[1, 2, 5], [3, 7, 6], [10, 13, 9], [23, 22, 19]]);
        Assert.Equal(3, SymmetryDiscovery.Among([data], [Ring, All], Symmetric).Group!.Order);
        Assert.Equal(3, SymmetryDiscovery.Within([data], All, Symmetric).Group!.Order);
    }

    [Fact]
    public void SeparationTakesASmallerGroupAsTrue()
    {
        // One step is three equations, and the linear systems of S3 have two parameters.
        Assert.Equal(1, Separation.OfFamily([Ring, All], Symmetric).Horizon);
        Assert.Equal(1, Separation.OfBoundedIndex(All, 2, Symmetric).Horizon);

        // Those of a transposition have five, and two steps refute it.
        Assert.Equal(2, Separation.OfElements(Ring, All, Symmetric).Horizon);
    }
}
