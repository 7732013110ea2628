using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Groups;
using ExactSymId.Tests.Support;
using ExactSymId.Tests.Verifier;
using ExactSymId.Thresholds;
using ExactSymId.Verifier;
using FsCheck;

namespace ExactSymId.Tests.Thresholds;

/// <summary>The orbit formula's counts for groups that are given by generators, in the library and in the verifier.</summary>
public class OrbitCountTests
{
    private const string Mathieu24 = "(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23), "
        + "(3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16), "
        + "(1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19)";

    [SeededProperty(300)]
    public void TheCycleIndexAgreesWithMovingEveryPair(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int dimension = 1 + random.Next(24);
        int degree = 1 + random.Next(dimension <= 12 ? 5 : 3);
        Permutation[] generators = BuiltGroups.Generators(dimension, random);
        FiniteGroup group = FiniteGroup.FromPermutations(generators);
        OrbitCounts expected = ByMovingEveryPair(generators, degree);

        Assert.Equal(expected, OrbitFormula.ByCycleIndex(group, [degree], new StepCount(long.MaxValue)));
        Assert.Equal(group.Action.Chain.Order, group.Action.Structure.Order());
        Assert.Equal(expected, CountAndVerify(group, FeatureMap.OfDegrees(dimension, [degree])));
    }

    [SeededProperty(60)]
    public void ListedMonomialsGiveTheSameCounts(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int dimension = 1 + random.Next(12);
        Permutation[] generators = BuiltGroups.Generators(dimension, random);
        OrbitCounts ofCubics = ByMovingEveryPair(generators, 3);
        int orbits = Orbits.Of(dimension, generators).Count;

        // The constant adds one orbit on the features, and one parameter for each orbit of coordinates.
        FiniteGroup group = FiniteGroup.FromPermutations(generators);
        string certificate = Threshold.Compute(group, FeatureMap.OfDegrees(dimension, [0, 3])).ToCertificate();
        IEnumerable<string> cubics = FeatureMap.OfDegrees(dimension, [3]).ToPolynomials().Select(monomial => $"{{'{monomial}':'1'}}");
        string listed = Certificates.Edit(certificate, $"problem.features={{'polynomials':[{{'1':'2'}},{string.Join(',', cubics)}]}}");

        RequireOnlyTrueClaim(listed, new OrbitCounts(ofCubics.OnFeatures + 1, ofCubics.Parameters + orbits));
    }

    [Theory]
    [InlineData("S3 wr S4", 30)]
    [InlineData("S5 wr S4", 5)]
    [InlineData("(S2 wr C3) wr D4", 7)]
    [InlineData("A9 x C6", 9)]
    [InlineData("S8 wr S8", 3)]
    [InlineData("A7 wr A7", 3)]
    [InlineData("(S3 wr S4) wr S4", 2)]
    [InlineData("S20 x S15", 3)]
    [InlineData("A300", 12)]
    [InlineData("S301", 12)]
    [InlineData("D700", 3)]
    public void MixedGeneratorsGiveTheCountsOfTheName(string name, int degree)
    {
        FiniteGroup named = GroupNotation.Parse(name);
        FiniteGroup mixed = FiniteGroup.FromPermutations(BuiltGroups.Mixed(named.Action.Generators, new RandomSource(1)));
        var features = FeatureMap.UpToDegree(named.Dimension, degree);

        Assert.Equal(named.Order, mixed.Order);
        Assert.Equal(OrbitFormula.Count(named, features), CountAndVerify(mixed, features));
    }

    [Theory]
    [InlineData("S1 x S2 x A2 x A3 x A4 x A5 x C4 x D5 x D6")]
    [InlineData("(S3 x C2) wr (D4 x trivial(2))")]
    [InlineData("S2 wr A4 wr S3")]
    [InlineData("S70000")]
    public void NamedGroupsAreVerifiedWithListedFeatures(string name)
    {
        // The group acts on the squares as on the coordinates, so the counts are those of linear features.
        FiniteGroup group = GroupNotation.Parse(name);
        Threshold linear = Threshold.Compute(group, FeatureMap.Linear(group.Dimension));
        IEnumerable<string> squares = Enumerable.Range(1, group.Dimension).Select(i => $"{{'x{i}^2':'1'}}");
        string listed = Certificates.Edit(linear.ToCertificate(), $"problem.features={{'polynomials':[{string.Join(',', squares)}]}}");

        Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(listed).Status);
    }

    [Theory]
    [InlineData("tensor(S100, S3)")]
    [InlineData("tensor(A40, C3 x S2)")]
    [InlineData("tensor(S3, S2 wr S14)")]
    public void TensorProductsHaveTheCountsOfTheListing(string name)
    {
        FiniteGroup group = GroupNotation.Parse(name);
        var features = FeatureMap.UpToDegree(group.Dimension, 2);

        Assert.Equal(OrbitFormula.ByListing(group, features.Terms), CountAndVerify(group, features));
    }

    /// <summary>The values are from GAP, by Burnside's lemma over the conjugacy classes.</summary>
    [Theory]
    [InlineData(3, 7, 14)]
    [InlineData(6, 31, 80)]
    [InlineData(40, 1_050_100_274, 24_777_615_586)]
    public void TheLargestMathieuGroup(int degree, long orbits, long parameters) =>
        Assert.Equal(new OrbitCounts(orbits, parameters), CountAndVerify(GroupNotation.Parse(Mathieu24), FeatureMap.UpToDegree(24, degree)));

    [Fact]
    public void ATreeTooLargeForDenseGeneratorsHasTheCountsOfItsName()
    {
        // A path ends in a loop, so it cannot be turned round. Each of its first 6,000 nodes has two leaves, which can be swapped.
        List<(int, int)> edges = [];
        int nodes = 0;
        for (int hub = 0; hub < 6000; hub++, nodes += 3)
        {
            edges.AddRange((nodes, nodes + 1), (nodes, nodes + 2), (nodes, nodes + 3));
        }

        edges.Add((nodes, nodes + 1));
        FiniteGroup group = Network.FromEdges(nodes + 2, edges.Append((nodes + 1, nodes + 1))).Automorphisms();
        var swaps = new WreathShape(new NamedShape(GroupFamily.Symmetric, 2), new NamedShape(GroupFamily.Trivial, 6000));
        var shape = new ProductShape([swaps, new NamedShape(GroupFamily.Trivial, 6002)]);
        PowerSeries exponents = CycleIndex.Exponents(3, group.Dimension);
        IndexValue index = CycleIndex.Evaluate(shape, exponents);

        Assert.Equal(new OrbitCounts(index.Value[3], (exponents * index.Slope)[3]), CountAndVerify(group, FeatureMap.OfDegrees(group.Dimension, [3])));
        Assert.Throws<LimitExceededException>(() => group.Generators);
        Assert.StartsWith("Group([ (2,3), (5,6), ", group.ToString(), StringComparison.Ordinal);
        Assert.Equal(BigInteger.One << 6000, group.Order);
        Assert.Equal(12_002, group.Orbits().Count);
        Assert.Equal(12_003, group.Stabilizer(1).Orbits().Count);
        Assert.True(group.IsAbelian());
        Assert.Equal(BigInteger.One << 12_001, FiniteGroup.Wreath(group, FiniteGroup.Symmetric(2)).Action.Structure.Order());
    }

    [Fact]
    public void CopiesOfADeepTreeAreAnIteratedWreathProduct()
    {
        // Three complete binary trees with 511 nodes each.
        IEnumerable<(int, int)> edges =
            from copy in Enumerable.Range(0, 3)
            from child in Enumerable.Range(1, 510)
            select ((511 * copy) + ((child - 1) / 2), (511 * copy) + child);
        string tree = Enumerable.Range(0, 8).Aggregate("S1", (subtree, _) => $"(S1 x ({subtree} wr S2))");
        var features = FeatureMap.UpToDegree(1533, 8);

        OrbitCounts counts = CountAndVerify(Network.FromEdges(1533, edges).Automorphisms(), features);

        Assert.Equal(OrbitFormula.Count(GroupNotation.Parse($"{tree} wr S3"), features), counts);
    }

    [Fact]
    public void GeneratorsFromADeepSearchShowTheirWreathProducts()
    {
        // Each of two joined hubs is a corner of 300 pentagons. Nothing folds, and the search's generators do not keep the places of blocks.
        const int Pentagons = 600;
        static int[] Corners(int pentagon) => [pentagon % 2, .. Enumerable.Range(2 + (4 * pentagon), 4), pentagon % 2];
        IEnumerable<(int, int)> edges = Enumerable.Range(0, Pentagons).Select(Corners).SelectMany(corners => corners.Zip(corners[1..]));
        FiniteGroup group = Network.FromEdges(2 + (4 * Pentagons), edges.Append((0, 1))).Automorphisms();
        var features = FeatureMap.UpToDegree(group.Dimension, 4);

        // A pentagon's reflection swaps two rows of two corners.
        OrbitCounts expected = OrbitFormula.Count(GroupNotation.Parse("(S1 x ((trivial(2) wr S2) wr S300)) wr S2"), features);

        Assert.Equal(expected, CountAndVerify(group, features));
    }

    [Fact]
    public void ACountThatIsOutOfReachIsRefusedOnBothSides()
    {
        FiniteGroup group = FiniteGroup.FromPermutations(BuiltGroups.Mixed(GroupNotation.Parse("S4 wr S10").Action.Generators, new RandomSource(1)));
        string certificate = Threshold.Compute(group, FeatureMap.Linear(40)).ToCertificate();

        Assert.Throws<LimitExceededException>(() => Threshold.Compute(group, FeatureMap.UpToDegree(40, 100)));
        Assert.Equal(VerdictStatus.PastLimit, CertificateVerifier.Verify(Certificates.Edit(certificate, "problem.features.degrees=[100]")).Status);
    }

    [SeededProperty(60)]
    public void BlocksFromCharactersAreThoseFromRanks(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int dimension = 1 + random.Next(9);
        Permutation[] generators = BuiltGroups.Generators(dimension, random);
        bool isCyclic = random.Next(2) == 0;
        FiniteGroup group = FiniteGroup.FromPermutations(isCyclic ? generators[..1] : generators);
        int degree = isCyclic ? 1 + random.Next(3) : 1;
        FeatureMap features = random.Next(2) == 0 ? FeatureMap.UpToDegree(dimension, degree) : FeatureMap.OfDegrees(dimension, [degree]);
        static string Describe(IsotypicBlock block) => $"{block} {block.IsBottleneck}";

        Threshold byRanks = Threshold.Compute(group, features, new() { Blocks = true, Method = ThresholdMethod.Rank });

        Assert.Equal(byRanks.Blocks!.Select(Describe), BlocksByCharacters.TryCompute(group, features)!.Select(Describe));
    }

    private static OrbitCounts CountAndVerify(FiniteGroup group, FeatureMap features)
    {
        Threshold threshold = Threshold.Compute(group, features);
        var counts = new OrbitCounts(threshold.Steps!.Value, threshold.Parameters);
        RequireOnlyTrueClaim(threshold.ToCertificate(), counts);
        return counts;
    }

    private static void RequireOnlyTrueClaim(string certificate, OrbitCounts counts)
    {
        Verdict Check(BigInteger parameters) =>
            CertificateVerifier.Verify(Certificates.Edit(certificate, $"claim.threshold='{counts.OnFeatures}'; claim.parameters='{parameters}'"));

        Assert.Null(Check(counts.Parameters).Failure);
        Assert.Equal(VerdictStatus.Rejected, Check(counts.Parameters + 1).Status);
    }

    private static OrbitCounts ByMovingEveryPair(Permutation[] generators, int degree)
    {
        int dimension = generators[0].Degree;
        var monomials = new MonomialSet(dimension, [degree]);
        var onMonomials = new OrbitPartition(monomials.Count);
        var onPairs = new OrbitPartition(monomials.Count * dimension);
        foreach (Permutation generator in generators)
        {
            foreach ((int monomial, int image) in monomials.Renamed(generator.Images).Index())
            {
                onMonomials.Join(monomial, image);
                for (int coordinate = 0; coordinate < dimension; coordinate++)
                {
                    onPairs.Join((monomial * dimension) + coordinate, (image * dimension) + generator[coordinate]);
                }
            }
        }

        return new OrbitCounts(onMonomials.Count, onPairs.Count);
    }
}
