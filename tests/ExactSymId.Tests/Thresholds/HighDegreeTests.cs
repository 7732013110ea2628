using System.Text.Json.Nodes;
using ExactSymId.Decomposition;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;
using ExactSymId.Thresholds;
using ExactSymId.Verifier;
using FsCheck;

namespace ExactSymId.Tests.Thresholds;

/// <summary>The method of products, against expansion, character tables and the theory of reflection groups.</summary>
public class HighDegreeTests
{
    private const int ManyCosets = 100_000;

    /// <summary>
    /// The invariants of a reflection group are the polynomials in basic ones of known degrees. The equivariant maps are a free module
    /// over them, whose generators have the codegrees plus 1 as their degrees, the first being x. So T counts the invariants below the top degree.
    /// </summary>
    [Theory]
    [InlineData("point:Ih", 60, new[] { 2, 6, 10 }, new[] { 1, 5, 9 })]
    [InlineData("coxeter:F4", 23, new[] { 2, 6, 8, 12 }, new[] { 1, 5, 7, 11 })]
    [InlineData("coxeter:H4", 45, new[] { 2, 12, 20, 30 }, new[] { 1, 11, 19, 29 })]
    [InlineData("coxeter:E6", 14, new[] { 2, 5, 6, 8, 9, 12 }, new[] { 1, 4, 5, 7, 8, 11 })]
    [InlineData("coxeter:E7", 19, new[] { 2, 6, 8, 10, 12, 14, 18 }, new[] { 1, 5, 7, 9, 11, 13, 17 })]
    [InlineData("coxeter:E8", 31, new[] { 2, 8, 12, 14, 18, 20, 24, 30 }, new[] { 1, 7, 11, 13, 17, 19, 23, 29 })]
    [InlineData("coxeter:D8", 13, new[] { 2, 4, 6, 8, 8, 10, 12, 14 }, new[] { 1, 3, 5, 7, 7, 9, 11, 13 })]
    [InlineData("G(4,2,4)", 30, new[] { 4, 8, 8, 12 }, new[] { 1, 5, 9, 13 })]
    [InlineData("coxeter:A20", 6, new[] { 2, 3, 4, 5, 6 }, new[] { 1, 2, 3, 4, 5, 6 })]
    public void AReflectionGroupTakesAStepForEachInvariant(string name, int degree, int[] invariantDegrees, int[] mapDegrees)
    {
        int[] invariants = new int[degree + 1];
        invariants[0] = 1;
        foreach (int basic in invariantDegrees)
        {
            for (int k = basic; k <= degree; k++)
            {
                invariants[k] += invariants[k - basic];
            }
        }

        int UpTo(int top) => invariants.Take(top + 1).Sum();
        Threshold threshold = Certified(name, $"poly:{degree}");
        Assert.Equal(UpTo(degree - 1), threshold.Steps);
        Assert.Equal(mapDegrees.Sum(mapDegree => UpTo(degree - mapDegree)), threshold.Parameters);
    }

    [Theory]
    [InlineData("point:C3v", "poly:18")]
    [InlineData("point:I", "poly:19")]
    [InlineData("point:T", "poly:24")]
    [InlineData("point:C5h", "degrees:3,20")]
    [InlineData("point:Ih", "degrees:20")]
    [InlineData("tensor(coxeter:A3,trivial(2))", "poly:6")]
    [InlineData("coxeter:H3 x coxeter:A2", "poly:7")]
    [InlineData("coxeter:A2 wr C3", "poly:6")]
    [InlineData("[[0,-1,0],[1,E(5)+E(5)^4,0],[0,1/2,-1]]", "poly:17")]
    public void ProductsGiveTheAnswerOfExpansion(string name, string features)
    {
        Threshold threshold = Certified(name, features);
        var random = new RandomSource(1);
        Witness expanded = Witness.Run(ExpandedClass.ModuloEachPrime((DenseClass)threshold.Class, random).First(), random);
        Assert.Equal(expanded.FullAt, (int?)threshold.Steps);
        Assert.Equal(expanded.Class.Parameters, threshold.Parameters);
    }

    [SeededProperty(60)]
    public void ProductsGiveTheRanksOfExpansion(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.Group(random);
        var systems = (DenseClass)SystemClass.Of(RandomProblems.WholeDegrees(group.Dimension, random), group);
        Witness products = Witness.Run(ProductClass.ModuloEachPrime(systems, ManyCosets, random).First(), random);
        Witness expanded = Witness.Run(ExpandedClass.ModuloEachPrime(systems, random).First(), random);
        Assert.Equal((expanded.FullAt, expanded.Class.Parameters), (products.FullAt, products.Class.Parameters));
        Assert.All(Enumerable.Range(0, expanded.FullAt ?? 0), steps => Assert.Equal(expanded.Ranks.Total(steps), products.Ranks.Total(steps)));
    }

    /// <summary>Degree 400 makes the count exceed every single prime, unless the dimension is very small.</summary>
    [SeededProperty(40)]
    public void MoliensFormulaAgreesWithTheCharacterTable(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.Group(random);
        int degree = random.Next(2) == 0 ? 1 + random.Next(8) : 400;
        BigInteger expected = IsotypicDecomposition.Compute(group, FeatureNotation.Parse($"degrees:{degree}", group.Dimension)).Parameters;
        Assert.Equal(expected, MolienCounts.For(group, ManyCosets)!.Maps(degree)[degree]);

        // The verifier names its own count when it rejects another. The problem and the prime come from a linear certificate.
        JsonNode certificate = JsonNode.Parse(Threshold.Compute(group, FeatureMap.UpToDegree(group.Dimension, 1), new() { Method = ThresholdMethod.Rank }).ToCertificate())!;
        certificate["format"] = 2;
        certificate["problem"]!["features"]!["degrees"] = new JsonArray(degree);
        certificate["claim"]!["parameters"] = $"{expected + 1}";
        certificate["evidence"]!["rule"] = "products";
        certificate["evidence"]!.AsObject().Remove("frame");
        certificate["evidence"]!.AsObject().Remove("words");
        Assert.EndsWith($"have dimension {expected}.", CertificateVerifier.Verify(certificate.ToJsonString()).Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void TheSymmetricGroupNeedsOneElementForEachPartition() => Assert.Equal(627, WeightedElements.Find(FiniteGroup.Symmetric(20), ManyCosets)!.Count);

    /// <summary>A thin subspace of the exact basis gives the same figures.</summary>
    [Fact]
    public void MultiplesOfAnotherMapThanTheStateCanSetTheThreshold()
    {
        Threshold threshold = Certified("point:I", "degrees:30");
        Assert.Equal((9, 21), ((int)threshold.Steps!.Value, (int)threshold.Parameters));
        Assert.Contains("q(x)*f(x)", threshold.WhyNotFewer, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("point:C3v", "poly:100", "residues")]
    [InlineData("coxeter:E8", "poly:1000", "parameters")]
    public void AProblemPastTheLimitsIsRefusedBeforeTheWork(string name, string features, string limit)
    {
        FiniteGroup group = GroupNotation.Parse(name);
        var refusal = Assert.Throws<LimitExceededException>(() => Threshold.Compute(group, FeatureNotation.Parse(features, group.Dimension)));
        Assert.Contains(limit, refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>A proved threshold whose certificate has the rule "products" and verifies, and does not with a claim one step off.</summary>
    private static Threshold Certified(string name, string features)
    {
        FiniteGroup group = GroupNotation.Parse(name);
        Threshold threshold = Threshold.Compute(group, FeatureNotation.Parse(features, group.Dimension));
        JsonNode certificate = JsonNode.Parse(threshold.ToCertificate())!;
        Assert.Equal("products", (string?)certificate["evidence"]!["rule"]);
        Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(certificate.ToJsonString()).Status);
        foreach (int error in (int[])[-1, 1])
        {
            certificate["claim"]!["threshold"] = $"{BigInteger.Abs(threshold.Steps!.Value + error)}";
            Assert.Equal(VerdictStatus.Rejected, CertificateVerifier.Verify(certificate.ToJsonString()).Status);
        }

        return threshold;
    }
}
