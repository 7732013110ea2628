using ExactSymId.Verifier;
using static ExactSymId.Tests.Verifier.ClassCertificates;

namespace ExactSymId.Tests.Verifier;

/// <summary>Format 2 accepts the true threshold of a class and no other.</summary>
public class ClassThresholdTests
{
    private const string Path7 = "'directed':false,'edges':[[1,2],[2,3],[3,4],[4,5],[5,6],[6,7]]";
    private const string Arrows7 = "'directed':true,'edges':[[1,2],[1,3],[2,4],[2,5],[3,6],[3,7],[7,1]]";
    private const string Ring4 = "'directed':false,'edges':[[1,2],[2,3],[3,4],[4,1]]";

    /// <summary>The values are from the reference cases classes.jsonl and fourier.jsonl.</summary>
    [Theory]
    [InlineData("'dimension':4,'trajectoryCount':5", "(1,2,3,4) (1,2)", "'degrees':[0,1,2,3]", 14, 2)]
    [InlineData("'dimension':3,'trajectoryCount':2", "", "'degrees':[0,1,2]", 30, 5)]
    [InlineData("'dimension':5,'continuous':true", "(1,2,3,4,5)", "'degrees':[0,1,2]", 21, 5)]
    [InlineData("'dimension':5,'continuous':true", "(1,2,3,4,5) (2,5)(3,4)", "'degrees':[0,1,2,3]", 32, 10)]
    [InlineData("'dimension':4,'inputs':2", "(1,2,3,4) (1,2)", "'degrees':[0,1,2]", 16, 11)]
    [InlineData("'dimension':4,'inputs':4", "(1,2,3,4)(5,6,7,8) (1,3)(5,7)", "'degrees':[0,1,2]", 31, 12)]
    [InlineData("'dimension':3,'delays':2", "(1,2,3) (1,2)", "'degrees':[0,1,2]", 34, 16)]
    [InlineData("'dimension':2", "(1,2)", "'degrees':[0],'frequencies':[[1,0],[-1,0],[0,1],[0,-1]]", 5, 3)]
    [InlineData("'dimension':1", "", "'degrees':[0],'frequencies':[[1],[-1],[2],[-2]]", 5, 5)]
    public void DenseClassesHaveTheirReferenceThresholds(string layout, string group, string features, int parameters, int threshold) =>
        AssertOnlyThreshold($"{layout},{Permutations(group)},'features':{{{features}}}", parameters, threshold, Sampled);

    /// <summary>The values are from the reference cases networks.jsonl.</summary>
    [Theory]
    [InlineData(Path7, "(1,7)(2,6)(3,5)", "identical", 1, "0,1,2,3", 1, 14, 2)]
    [InlineData(Path7, "", "pairwise", 1, "0,1,2,3", 2, 100, 16)]
    [InlineData(Path7, "(1,13)(2,14)(3,11)(4,12)(5,9)(6,10)", "pairwise", 2, "0,1,2", 7, 156, 15)]
    [InlineData(Arrows7, "(4,5)", "pairwise", 1, "0,1,2", 1, 36, 6)]
    [InlineData(Arrows7, "(4,5)", "neighbourhood", 1, "0,1,2", 1, 36, 6)]
    [InlineData(Arrows7, "", "identical", 3, "0,1,2", 1, 84, 4)]
    public void NetworksHaveTheirReferenceThresholds(
        string edges, string group, string coupling, int nodeDimension, string degrees, int bottleneck, int parameters, int threshold)
    {
        string network = $"'network':{{'nodeDimension':{nodeDimension},'coupling':'{coupling}',{edges}}}";
        string problem = $"'dimension':{7 * nodeDimension},{Permutations(group)},{network},'features':{{'degrees':[{degrees}]}}";
        AssertOnlyThreshold(problem, parameters, threshold, $"{{'rule':'rows','coordinate':{bottleneck}}}");
    }

    /// <summary>
    /// Counted by hand, for one node of a ring. With delays and inputs its linear terms are 2 of its own, 2 for each neighbour and the input.
    /// The waves with |w|² ≤ 2 have 1 frequency on the node and 3 more with each neighbour, and 9 on the node with both neighbours.
    /// </summary>
    [Theory]
    [InlineData("'delays':1,'inputs':1,", "pairwise", "'degrees':[1]", 7)]
    [InlineData("", "pairwise", "'squaredRadius':2", 14)]
    [InlineData("'continuous':true,", "pairwise", "'degrees':[0],'squaredRadius':2", 15)]
    [InlineData("", "neighbourhood", "'squaredRadius':2", 18)]
    public void EachTermOfANodeTakesAStep(string layout, string coupling, string features, int terms)
    {
        string network = $"'network':{{'nodeDimension':1,'coupling':'{coupling}',{Ring4}}}";
        AssertOnlyThreshold($"'dimension':4,{layout}{Permutations("")},{network},'features':{{{features}}}", 4 * terms, terms, Rows);
    }

    /// <summary>The swap fixes equation 3 and turns sin(x1 − x2) into its negative. That leaves 2 maps in equations 1 and 2, and the cosine in equation 3.</summary>
    [Fact]
    public void AnOrbitWhoseSignsClashGivesNoMap() =>
        AssertOnlyThreshold($"'dimension':3,{Permutations("(1,2)")},'features':{{'degrees':[],'frequencies':[[1,-1,0],[-1,1,0]]}}", 3, 1, Rows);

    /// <summary>A frequency without its negative is one complex feature, and not a sine and a cosine.</summary>
    [Fact]
    public void ALoneFrequencyIsOneFeature() =>
        AssertOnlyThreshold($"'dimension':1,{Permutations("")},'features':{{'degrees':[0],'frequencies':[[1]]}}", 2, 2, Rows);

    /// <summary>Under x ↦ −x only the sine is odd. Under a matrix that takes the frequency (1, 0) to (0, 1/2), no wave is left.</summary>
    [Theory]
    [InlineData("[['-1','0'],['0','-1']]", "[{'sin(2*pi*x1)':'1'},{}],[{},{'sin(2*pi*x1)':'1'}]", "[0]", 2)]
    [InlineData("[['0','1/2'],['2','0']]", "[{'1':'1'},{'1':'2'}]", "[0]", 1)]
    public void MatricesActOnWaves(string generator, string basis, string degrees, int parameters)
    {
        string problem = $"'dimension':2,'continuous':true,'group':{{'type':'matrices','generators':[{generator}]}},"
            + $"'features':{{'degrees':{degrees},'frequencies':[[1,0],[-1,0]]}}";
        AssertOnlyThreshold(problem, parameters, 1, Rows, $"'orbitSeeds':[['1','0'],['0','1']],'basis':[{basis}],");
    }

    /// <summary>One trajectory keeps x1 + x2 fixed, and two starts give it two values.</summary>
    [Fact]
    public void SeveralTrajectoriesCanDoWhatOneNeverDoes()
    {
        Assert.Equal(VerdictStatus.Probable, Verify("infinite", "").Status);
        Assert.Equal(VerdictStatus.Rejected, Verify("infinite", "problem.trajectoryCount=2").Status);
        Assert.Null(Verify("infinite", "problem.trajectoryCount=2; claim.threshold=2; evidence.lower.steps=").Failure);
    }

    /// <summary>If x1 and x2 turn at the same speed, then along one trajectory cos x2 is a combination of cos x1 and sin x1.</summary>
    [Fact]
    public void TheWavesOfAFlowTurnWithTheirAngles()
    {
        static string Rotors(int speed) => $"'dimension':3,'continuous':true,{Permutations("")},'ansatz':{{'known':[{{'1':'1'}},{{'1':'{speed}'}},{{}}],"
            + "'maps':[[{},{},{'cos(2*pi*x1)':'1'}],[{},{},{'sin(2*pi*x1)':'1'}],[{},{},{'cos(2*pi*x2)':'1'}]]}";
        const string ThirdEquation = "{'rule':'rows','coordinate':3}";
        const string Stalls = "{'rule':'sampled','coordinate':3,'steps':4}";

        AssertOnlyThreshold(Rotors(2), 3, 3, ThirdEquation);
        Assert.Equal(VerdictStatus.Rejected, CertificateVerifier.Verify(Threshold(Rotors(2), 3, null, Stalls)).Status);
        Assert.Equal(VerdictStatus.Rejected, CertificateVerifier.Verify(Threshold(Rotors(1), 3, 3, ThirdEquation)).Status);
        Assert.Equal(VerdictStatus.Probable, CertificateVerifier.Verify(Threshold(Rotors(1), 3, null, Stalls)).Status);
    }

    /// <summary>x1 never moves, so every step gives the same row. New angles at each step would "prove" that 2 steps suffice.</summary>
    [Fact]
    public void AnglesThatAreNotFreeProveNothing()
    {
        string problem = $"'dimension':2,{Permutations("")},"
            + "'ansatz':{'known':[{'x1':'1'},{}],'maps':[[{},{'cos(2*pi*x1)':'1'}],[{},{'sin(2*pi*x1)':'1'}]]}";
        Verdict verdict = CertificateVerifier.Verify(Threshold(problem, 2, 2, "{'rule':'rows','coordinate':2}"));
        Assert.Contains("not known to be free", verdict.Failure, StringComparison.Ordinal);
    }

    /// <summary>The maps are multiples of (cos, sin), which (sin, −cos) annihilates only by the product formulas.</summary>
    [Theory]
    [InlineData("-1", VerdictStatus.Proved)]
    [InlineData("1", VerdictStatus.Rejected)]
    public void AnnihilatorsMayHoldWaves(string sign, VerdictStatus status)
    {
        // 2·cos(x1)·(cos(x1), sin(x1)) = (1 + cos(2·x1), sin(2·x1)).
        const string Plain = "{'cos(2*pi*x1)':'1'},{'sin(2*pi*x1)':'1'}";
        const string Doubled = "{'1':'1','cos(2*pi*(2*x1))':'1'},{'sin(2*pi*(2*x1))':'1'}";
        static string Sparse(string equations) => $"{{'1':{equations.Replace("},{", "},'2':{", StringComparison.Ordinal)}}}";
        string problem = $"'dimension':2,'continuous':true,{Permutations("")},'ansatz':{{'known':[{{}},{{}}],'maps':[[{Plain}],[{Doubled}]]}}";
        string annihilator = Sparse($"{{'x2*sin(2*pi*x1)':'1'}},{{'x2*cos(2*pi*x1)':'{sign}'}}");
        string lower = $"{{'rule':'thin','maps':[{Sparse(Plain)},{Sparse(Doubled)}],'annihilators':[{annihilator}]}}";
        Assert.Equal(status, CertificateVerifier.Verify(Threshold(problem, 2, 2, lower)).Status);
    }

    /// <summary>
    /// It has more variables than format 1 allows, and a generator for each star. In a star with two leaves the centre has the
    /// linear maps x_c and x_a + x_b, which take 2 steps, and the leaves have 2 more.
    /// </summary>
    [Fact]
    public void ALargeNetworkWithManyGeneratorsIsChecked()
    {
        const int Stars = 23_000;
        int[] centres = [.. Enumerable.Range(0, Stars).Select(star => (3 * star) + 1)];
        string edges = string.Join(',', centres.Select(centre => $"[{centre},{centre + 1}],[{centre},{centre + 2}]"));
        string group = Permutations(string.Join(' ', centres.Select(centre => $"({centre + 1},{centre + 2})")));
        string network = $"'network':{{'nodeDimension':1,'coupling':'pairwise','directed':false,'edges':[{edges}]}}";
        string problem = $"'dimension':{3 * Stars},{group},{network},'features':{{'degrees':[1]}}";
        Assert.Null(CertificateVerifier.Verify(Threshold(problem, 4 * Stars, 2, Rows)).Failure);
    }

    private static void AssertOnlyThreshold(string problem, int parameters, int threshold, string lower, string moreEvidence = "")
    {
        Verdict Claim(int r, int? steps) => CertificateVerifier.Verify(Threshold(problem, r, steps, lower, moreEvidence));
        Assert.Null(Claim(parameters, threshold).Failure);
        Verdict[] others = [Claim(parameters, threshold - 1), Claim(parameters, threshold + 1), Claim(parameters, null), Claim(parameters + 1, threshold)];
        Assert.All(others, verdict => Assert.Equal(VerdictStatus.Rejected, verdict.Status));
    }
}
