using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using ExactSymId.Systems;
using ExactSymId.Thresholds;
using ExactSymId.Verifier;
using FsCheck;

namespace ExactSymId.Tests.Thresholds;

public class ThresholdProperties
{
    private static readonly ThresholdOptions ByRank = new() { Method = ThresholdMethod.Rank };

    [SeededProperty]
    public void AChangeOfBasisChangesNothing(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.Group(random);
        FeatureMap features = RandomProblems.Features(group, random);
        ExactMatrix change = RandomProblems.InvertibleMatrix(group.Dimension, random);
        FeatureMap moved = features.Degrees is null ? RandomProblems.Composed(features, change.Inverse()) : features;
        Assert.Equal(Answer(Threshold.Compute(group, features)), Answer(Threshold.Compute(RandomProblems.Conjugate(group, change), moved)));
    }

    [SeededProperty]
    public void AChangeOfGeneratorsOrOfSeedChangesNothing(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.Group(random), other = group.Subgroup(group.Sample(random));
        while (other.Order < group.Order)
        {
            other = group.Subgroup([.. other.Generators, group.Sample(random)]);
        }

        FeatureMap features = RandomProblems.Features(group, random);
        Assert.Equal(Answer(Threshold.Compute(group, features, ByRank)), Answer(Threshold.Compute(other, features, ByRank with { Seed = seed.Item })));
    }

    [SeededProperty]
    public void TheOrbitFormulaEqualsTheRankRoute(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.PermutationGroup(random, 7);
        FeatureMap features = RandomProblems.WholeDegrees(group.Dimension, random);
        (Threshold formula, Threshold rank) = (Threshold.Compute(group, features), Threshold.Compute(group, features, ByRank));
        Assert.True(formula.UsedOrbitFormula && !rank.UsedOrbitFormula);
        Assert.Equal(Answer(formula), Answer(rank));
    }

    [SeededProperty(100)]
    public void TheCycleIndexEqualsTheOrbitSearch(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        Func<int, FiniteGroup>[] families = [FiniteGroup.Symmetric, FiniteGroup.Alternating, FiniteGroup.Cyclic, FiniteGroup.Trivial, n => FiniteGroup.Dihedral(n + 2)];
        FiniteGroup Named(int most) => families[random.Next(families.Length)](1 + random.Next(most));
        FiniteGroup group = random.Next(3) switch { 0 => Named(6), 1 => FiniteGroup.DirectProduct(Named(4), Named(4)), _ => FiniteGroup.Wreath(Named(3), Named(3)) };
        FeatureMap features = RandomProblems.WholeDegrees(group.Dimension, random, group.Dimension < 8 ? 8 : 4);
        Assert.NotNull(group.Shape);
        Assert.Equal(OrbitFormula.Count(FiniteGroup.FromPermutations(group.Generators.Select(g => g.Permutation!)), features), OrbitFormula.Count(group, features));
    }

    [SeededProperty]
    public void TheBlocksAddUpToTheRanksOfAnExactTrajectory(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.Group(random);
        FeatureMap features = RandomProblems.Features(group, random);
        var basis = EquivariantBasis.Compute(group, features);
        IReadOnlyList<IsotypicBlock> blocks = Threshold.Compute(group, features, new() { Blocks = true }).Blocks!;
        Assert.Equal(basis.Count, blocks.Sum(block => block.StateMultiplicity * block.FeatureMultiplicity));
        Assert.Equal(group.Dimension, blocks.Sum(block => block.StateMultiplicity * block.Dimension));

        IReadOnlyList<Polynomial> system = basis.Combine(RandomProblems.Integers(basis.Count, random));
        Cyclotomic[] state = RandomProblems.Integers(group.Dimension, random);
        List<Cyclotomic[]> rows = [];
        for (int t = 1; basis.Count > 0 && t <= (features.Degree < 2 ? 8 : 6 - features.Degree); t++)
        {
            rows.AddRange(Enumerable.Range(0, group.Dimension).Select(c => Enumerable.Range(0, basis.Count).Select(j => basis[j][c].Evaluate(state)).ToArray()));
            Assert.Equal(ExactMatrix.FromRows(rows).Rank(), blocks.Sum(block => block.StateMultiplicity * block.Ranks.Take(t).LastOrDefault().Value));
            state = [.. system.Select(equation => equation.Evaluate(state))];
        }
    }

    [SeededProperty(100)]
    public void TheVerifierAcceptsEveryCertificate(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.Group(random);
        Threshold threshold = Threshold.Compute(group, RandomProblems.Features(group, random), random.Next(2) == 0 ? ByRank : null);
        Verdict verdict = CertificateVerifier.Verify(threshold.ToCertificate(), seed.Item);
        Assert.True(verdict.Accepted, verdict.ToString());
    }

    private static (BigInteger? Steps, bool IsInfinite, BigInteger Parameters) Answer(Threshold threshold) => (threshold.Steps, threshold.IsInfinite, threshold.Parameters);
}
