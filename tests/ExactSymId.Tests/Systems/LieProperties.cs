using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using ExactSymId.Thresholds;
using ExactSymId.Verifier;
using FsCheck;

namespace ExactSymId.Tests.Systems;

/// <summary>Classes under Lie groups, against finite groups, single elements, and other kinds of class.</summary>
public sealed class LieProperties
{
    [SeededProperty(25)]
    public void TheThresholdIsUnchangedByAChangeOfBasis(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        LieGroup group = LieCases.Any(random);
        LieGroup skewed = group.InBasis(RandomProblems.InvertibleMatrix(group.Dimension, random));
        FeatureMap features = RandomProblems.WholeDegrees(group.Dimension, random);
        Threshold expected = Threshold.Compute(SystemClass.Of(features, group));
        Threshold found = Threshold.Compute(SystemClass.Of(features, skewed));
        Assert.Equal((expected.Steps, expected.IsInfinite, expected.Parameters), (found.Steps, found.IsInfinite, found.Parameters));
        Assert.Null(CertificateVerifier.Verify(found.ToCertificate()).Failure);
    }

    [SeededProperty(20)]
    public void ACircleGivesTheClassOfALargeEnoughCyclicSubgroup(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int[] speeds = [1 + random.Next(2), .. Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(5) - 2)];
        int degree = 1 + random.Next(3);
        int order = ((degree + 1) * speeds.Max(Math.Abs)) + 1 + random.Next(3);
        Cyclotomic Entry(int row, int column)
        {
            Cyclotomic turn = Cyclotomic.RootOfUnity(order, speeds[row / 2]);
            Cyclotomic sine = (turn - turn.Conjugate()) / (2 * Cyclotomic.RootOfUnity(4));
            return row == column ? (turn + turn.Conjugate()) / 2 : row / 2 == column / 2 ? (row - column) * sine : 0;
        }

        int dimension = 2 * speeds.Length;
        FeatureMap features = FeatureMap.UpToDegree(dimension, degree);
        SystemClass circle = SystemClass.Of(features, LieGroup.FromAlgebra(LieCases.Rotation(speeds)));
        SystemClass cyclic = SystemClass.Of(features, FiniteGroup.FromMatrices([new ExactMatrix(dimension, dimension, Entry)]));
        Assert.Equal(MapsOf(cyclic), MapsOf(circle));
        Assert.Equal(Threshold.Compute(cyclic).Steps, Threshold.Compute(circle).Steps);
    }

    [SeededProperty(30)]
    public void BasisMapsCommuteExactlyWithRationalElements(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        LieGroup group = LieCases.Any(random);
        ExactMatrix element = group.LieGenerators.Select(generator => LieCases.Exponential(generator, random))
            .Concat(group.Generators.Select(generator => generator.ToMatrix()))
            .Aggregate((product, factor) => product * factor);
        Assert.Equal(1, element.Conductor);

        EquivariantBasis basis = EquivariantBasis.Compute(SystemClass.Of(FeatureMap.UpToDegree(group.Dimension, 3), group));
        Cyclotomic[] state = RandomProblems.Integers(group.Dimension, random);
        Assert.NotEqual(0, basis.Count);
        for (int map = 0; map < basis.Count; map++)
        {
            Cyclotomic[] ValueAt(Cyclotomic[] point) => [.. basis[map].Select(equation => equation.Evaluate(point))];
            Assert.Equal(element.Apply(ValueAt(state)), ValueAt(element.Apply(state)));
        }
    }

    [SeededProperty(20)]
    public void NoMapThatCommutesWithDenseElementsIsMissing(DoNotSize<ulong> seed)
    {
        // The powers of each element are dense in its curve, as far as polynomials can tell. So a plain kernel at random points is the class.
        RandomSource random = seed.Source();
        LieGroup group = LieCases.Any(random);
        int size = group.Dimension;
        FeatureMap features = FeatureMap.OfDegrees(size, [size > 3 ? 2 : 1 + random.Next(3)]);
        IReadOnlyList<Polynomial> terms = features.ToPolynomials();
        List<Cyclotomic[]> conditions = [];
        foreach (ExactMatrix element in group.LieGenerators.Select(generator => LieCases.Exponential(generator, random)).Concat(group.Generators.Select(g => g.ToMatrix())))
        {
            for (int point = 0; point < terms.Count + 2; point++)
            {
                Cyclotomic[] state = [.. Enumerable.Range(0, size).Select(_ => (Cyclotomic)random.Next(1000))];
                (Cyclotomic Before, Cyclotomic After)[] values = [.. terms.Select(term => (term.Evaluate(state), term.Evaluate(element.Apply(state))))];
                conditions.AddRange(Enumerable.Range(0, size).Select(Cyclotomic[] (row) =>
                [
                    .. from value in values
                       from output in Enumerable.Range(0, size)
                       select (output == row ? value.After : 0) - (element[row, output] * value.Before),
                ]));
            }
        }

        Assert.Equal((terms.Count * size) - ExactMatrix.FromRows(conditions).Rank(), EquivariantBasis.Compute(SystemClass.Of(features, group)).Count);
    }

    [SeededProperty(20)]
    public void FeaturesAndTheirAnsatzGiveOneClassWithDelaysAndInputs(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        LieGroup group = LieCases.Any(random);
        var layout = new SystemLayout(group.Dimension) { Delays = group.Dimension < 4 ? random.Next(2) : 0, Inputs = random.Next(2) };
        SystemClass dense = SystemClass.Of(layout, FeatureMap.UpToDegree(layout.VariableCount, 2), group);
        EquivariantBasis all = EquivariantBasis.Compute(dense.Under(FiniteGroup.Trivial(group.Dimension)));
        var ansatz = new Ansatz(layout, all.KnownPart, Enumerable.Range(0, all.Count).Select(j => ($"a{j}", all[j])));
        Assert.Equal(MapsOf(dense), MapsOf(SystemClass.Of(ansatz, group)));
        Assert.Null(CertificateVerifier.Verify(Threshold.Compute(dense).ToCertificate()).Failure);
    }

    [SeededProperty(8)]
    public void ACompleteNetworkGivesTheDenseClass(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup onNodes = RandomProblems.PermutationGroup(random, 3);
        LieGroup[] inNode = [LieGroup.SpecialOrthogonal(2), LieGroup.Orthogonal(2), LieGroup.SpecialLinear(2)];
        SymmetryGroup group = SymmetryGroup.Tensor(onNodes, inNode[random.Next(inNode.Length)]);
        Network complete = Network.FromEdges(onNodes.Dimension, from a in Enumerable.Range(0, onNodes.Dimension) from b in Enumerable.Range(0, a) select (a, b));
        FeatureMap features = FeatureMap.UpToDegree(group.Dimension, 3);
        SystemClass network = SystemClass.OnNetwork(complete, features, Coupling.Neighbourhood, group, new SystemLayout(group.Dimension));
        Assert.Equal(MapsOf(SystemClass.Of(features, group)), MapsOf(network));
        Assert.Null(CertificateVerifier.Verify(Threshold.Compute(network).ToCertificate()).Failure);
    }

    [SeededProperty(15)]
    public void AWeightFrameFindsTheKernelThatEliminationFinds(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        LieGroup plain = LieCases.Any(random);
        LieGroup group = plain.InBasis(RandomProblems.InvertibleMatrix(plain.Dimension, random));
        var layout = new SystemLayout(group.Dimension);
        var substitution = new LinearSubstitution(group.Dimension, degree: random.Next(4));
        SparseMap<Cyclotomic>[] eachCoefficient = ExactMaps.OrbitSums(substitution.Terms, generators: []);
        var cut = new SpanCut(substitution.Terms, eachCoefficient, layout.Conditions(group));
        var frame = new WeightFrame([.. group.LieGenerators.Select(layout.LieGeneratorOnVariables)], substitution, eachCoefficient);
        Assert.Equal(cut.Solve().Select(map => map.Weights), cut.Solve(frame.KernelModulo).Select(map => map.Weights));
    }

    private static string[] MapsOf(SystemClass systems)
    {
        EquivariantBasis basis = EquivariantBasis.Compute(systems);
        return [.. Enumerable.Range(0, basis.Count).Select(map => string.Join("; ", basis[map]))];
    }
}
