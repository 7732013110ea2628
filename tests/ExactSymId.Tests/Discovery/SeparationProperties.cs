using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Tests.Groups;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Discovery;

/// <summary>The brute force here simulates a system, and asks the identification code about every outsider, with no use of conjugacy.</summary>
public class SeparationProperties
{
    private static readonly BigInteger Prime = BigInteger.Pow(2, 61) - 1;

    [SeededProperty(25)]
    public void EveryElementFitsAsLongAsInASimulation(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        (FiniteGroup ambient, FeatureMap features) = Problem(random);
        FiniteGroup truth = ambient.Subgroup(ambient.Sample(random));
        Separation answer = Separation.OfElements(truth, ambient, features);
        Trajectory data = Simulate(truth, features, random);
        Assert.Equal(
            SmallGroups.Closure(ambient).Where(g => !truth.Contains(g)).Select(g => Horizon(data, ambient.Subgroup(g), features)).Order(),
            answer.Rivals.SelectMany(rival => Enumerable.Repeat(rival.Steps, rival.Count)).Order());
        Assert.All(answer.Rivals, rival => Assert.InRange(rival.Steps, rival.Lower, rival.Upper));
        Assert.Equal(FullOrder(truth, ambient, features), answer.Candidates[0].FullGroup.Order);
    }

    [SeededProperty(10)]
    public void ABoundedIndexIsItsListOfSubgroups(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        (FiniteGroup ambient, FeatureMap features) = Problem(random);
        int bound = 2 + random.Next(7);
        FiniteGroup[] family = [.. LowIndexSubgroups.Of(ambient.Action.Chain, bound).SelectMany(c => c.Members).Select(chain => ambient.SubgroupOfAction(chain.Generators))];
        Separation reduced = Separation.OfBoundedIndex(ambient, bound, features), listed = Separation.OfFamily(family, features);
        Assert.Equal((listed.Threshold, listed.Horizon, listed.Candidates.Count(c => c.IsFull)), (reduced.Threshold, reduced.Horizon, reduced.Candidates.Where(c => c.IsFull).Sum(c => c.Count)));
        foreach (IGrouping<FiniteGroup, Rival> rivals in reduced.Rivals.GroupBy(rival => rival.Truth))
        {
            Trajectory data = Simulate(rivals.Key, features, random);
            Assert.Equal(family.Where(group => !group.IsSubgroupOf(rivals.Key)).Max(group => Horizon(data, group, features)), rivals.Max(rival => rival.Steps));
        }
    }

    [SeededProperty(40)]
    public void NestedFamiliesSeparate(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        List<FiniteGroup> family = [RandomProblems.Group(random)];
        FeatureMap features = FeatureMap.UpToDegree(family[0].Dimension, 1 + random.Next(2));
        for (int generators = 2; generators >= 0; generators--)
        {
            family.Add(family[^1].Subgroup([.. Enumerable.Range(0, generators).Select(_ => family[^1].Sample(random))]));
        }

        Separation answer = Separation.OfFamily(family, features);
        Assert.True(answer.IsSeparating);
        Assert.All(answer.Candidates, candidate => Assert.Equal(FullOrder(candidate.Group, family[0], features), candidate.FullGroup.Order));
    }

    private static (FiniteGroup Ambient, FeatureMap Features) Problem(RandomSource random)
    {
        FiniteGroup ambient = random.Next(5) switch
        {
            0 => FiniteGroup.Symmetric(4),
            1 => FiniteGroup.Dihedral(5),
            2 => FiniteGroup.SignedPermutations(2),
            3 => RandomProblems.Conjugate(FiniteGroup.Imprimitive(2, 2, 3), RandomProblems.InvertibleMatrix(3, random)),
            _ => FiniteGroup.Imprimitive(3, 1, 2),
        };

        // Roots of unity have no fixed image modulo a prime, so those groups get exact trajectories, which must stay short.
        return (ambient, ambient.Conductor > 1 ? FeatureMap.Affine(2) : ambient.Dimension == 2 ? RandomProblems.ListedFeatures(ambient, random) : RandomProblems.WholeDegrees(ambient.Dimension, random, 2));
    }

    private static int FullOrder(FiniteGroup group, FiniteGroup ambient, FeatureMap features)
    {
        int parameters = EquivariantBasis.Compute(group, features).Count;
        return SmallGroups.Closure(ambient).Count(g => group.Contains(g) || EquivariantBasis.Compute(ambient.Subgroup([g, .. group.Generators]), features).Count == parameters);
    }

    private static bool IsExact(FeatureMap features) => features.Degrees is [0, 1] && features.Dimension == 2;

    private static Trajectory Simulate(FiniteGroup group, FeatureMap features, RandomSource random)
    {
        EquivariantBasis basis = EquivariantBasis.Compute(group, features);
        var model = new Model(group, features, basis.Combine(RandomProblems.Integers(basis.Count, random)), isExact: true);
        var options = new SimulationOptions { Modulus = IsExact(features) ? null : Prime, Start = RandomProblems.Integers(group.Dimension, random) };
        return Simulation.Run(model, group.Dimension + (int)features.Count + 2, options);
    }

    private static int Horizon(Trajectory data, FiniteGroup rival, FeatureMap features) =>
        Fit.Compute([data], rival, features, new FitOptions { Modulus = IsExact(features) ? null : Prime }).FirstBreak?.Step ?? PairHorizon.Never;
}
