using System.Text.Json.Nodes;
using ExactSymId.Decomposition;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using ExactSymId.Tests.Verifier;
using ExactSymId.Thresholds;
using ExactSymId.Verifier;
using FsCheck;

namespace ExactSymId.Tests.Thresholds;

public class FourierThresholdTests
{
    [Theory]
    [InlineData("thresholds.jsonl")]
    [InlineData("trajectories.jsonl")]
    public void ThresholdsAndRanksAreThoseOfTrueTrajectories(string file) => Assert.All(File.ReadLines(TestFiles.Fixture($"fourier/{file}")), line =>
    {
        JsonNode expected = JsonNode.Parse(line)!;
        Threshold answer = Solve((string)expected["group"]!, (string)expected["features"]!, blocks: expected["ranks"] is not null);
        Assert.Equal(($"{expected["threshold"]}", $"{expected["parameters"]}"), ($"{(answer.IsInfinite ? "infinite" : answer.Steps)}", $"{answer.Parameters}"));
        Assert.True(answer.Standing == Standing.Proved || answer.Features.Degree > 0);
        Assert.Null(CertificateVerifier.Verify(answer.ToCertificate()).Failure);
        Assert.All(expected["ranks"]?.AsArray() ?? [], (rank, t) => Assert.Equal(
            (int)rank!, answer.Blocks!.Sum(block => block.StateMultiplicity * block.Ranks.Take(t + 1).Select(h => h.Value).LastOrDefault())));
    });

    [SeededProperty(30)]
    public void TheVerifierAndTheCharactersAgreeWithTheRanks(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomWaves.Group(random);
        FeatureMap features = RandomWaves.Features(group, random, maxFrequencies: (int)BigInteger.Clamp(10 * group.Order, 30, 200));
        var answer = Threshold.Compute(group, features);
        Assert.True(answer.Standing == Standing.Proved || features.Degree > 0, $"{string.Join(',', group.Generators)} {features}");
        Assert.Equal(IsotypicDecomposition.Compute(group, features).Parameters, answer.Parameters);

        string certificate = answer.ToCertificate();
        Assert.Null(CertificateVerifier.Verify(certificate).Failure);
        Assert.All(
            answer.Steps is { } steps ? [steps - 1, steps + 1] : (BigInteger[])[1],
            wrong => Assert.Equal(VerdictStatus.Rejected, CertificateVerifier.Verify(Certificates.Edit(certificate, $"claim.threshold={wrong}")).Status));
    }

    [SeededProperty(25)]
    public void TheBasisCommutesWithTheGroupAtRealPoints(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomWaves.Group(random);
        var basis = EquivariantBasis.Compute(group, RandomWaves.Features(group, random));
        Assert.Equal(IsotypicDecomposition.Compute(group, basis.Features).Parameters, basis.Count);

        IReadOnlyList<Polynomial> system = basis.Combine([.. Enumerable.Range(0, basis.Count).Select(_ => (Cyclotomic)(1 + random.Next(9)))]);
        var g = group.Sample(random).ToMatrix();
        Complex[] Moved(Complex[] v) => [.. v.Select((_, i) => v.Select((entry, j) => g[i, j].ToComplex() * entry).Aggregate(Complex.Add))];
        Complex[] Step(Complex[] v) => [.. system.Select(equation => RandomWaves.Value(equation, v))];
        Complex[] x = [.. system.Select(_ => (Complex)random.NextDouble())];
        Assert.All(Step(Moved(x)).Zip(Moved(Step(x))), pair => Assert.True((pair.First - pair.Second).Magnitude < 1e-8));
    }

    /// <summary>x2 is zero from the first step on, so only the start tells anything about its two powers.</summary>
    [Fact]
    public void TheOrbitRuleIsRejectedForWavesEvenUnderPermutations()
    {
        FeatureMap features = FeatureMap.UpToDegree(3, 2).Join(FeatureMap.Fourier(3, 1));
        JsonNode certificate = JsonNode.Parse(Threshold.Compute(FiniteGroup.Symmetric(3), features).ToCertificate())!;
        certificate["evidence"] = new JsonObject { ["rule"] = "orbits" };
        Assert.Contains("does not cover", CertificateVerifier.Verify(certificate.ToJsonString()).Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void PolynomialsBesideTheWavesCanMakeTheThresholdInfinite()
    {
        Threshold answer = Solve("[[1,0],[0,-1]]", "x2^2, x2^4; fourier:[[1,0],[-1,0]]");
        Assert.True(answer.IsInfinite);
        Assert.Equal(VerdictStatus.Probable, CertificateVerifier.Verify(answer.ToCertificate()).Status);
    }

    /// <summary>The matrices need only preserve the frequencies.</summary>
    [Theory]
    [InlineData("[[1,0],[0,E(3)]]", "linear; fourier:[[1,0],[-1,0]]", 3, 4)]
    [InlineData("[[0,2],[1/2,0]]", "fourier:[[1,0],[0,2]]", 1, 2)]
    public void MatricesThatAreNotIntegralMayPreserveTheFrequencies(string group, string features, int steps, int parameters)
    {
        Threshold answer = Solve(group, features);
        Assert.Equal((steps, parameters), ((int)answer.Steps!, (int)answer.Parameters));
        Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(answer.ToCertificate()).Status);
    }

    [Theory]
    [InlineData("evidence.witness.tangents=[[1,2,3],[1,2,3],[1,2,3],[1,2,3],[1,2,3]]", "has rank")]
    [InlineData("evidence.witness.tangents=", "lacks the field")]
    [InlineData("evidence.witness.system.0={'sin(2*pi*(x1))':1}", "not a monomial")]
    [InlineData("evidence.witness.system.0={'sin(2*pi*(-x1))':1}", "not a monomial")]
    [InlineData("evidence.witness.system.0={'sin(2*pi*(9*x1))':1}", "no feature has")]
    [InlineData("evidence.witness.system.0={'cos(2*pi*x1)':1}", "vanishes")]
    [InlineData("evidence.lower.annihilators.0=[{'cos(2*pi*x2)':'1'},{'cos(2*pi*x1)':'-1'},{}]", "does not annihilate")]
    [InlineData("evidence.lower.annihilators.0=[{'sin(2*pi*x2)':'1'},{'sin(2*pi*x1)':'1'},{}]", "does not annihilate")]
    [InlineData("evidence.lower.annihilators.0=", "does not exclude")]
    [InlineData("evidence.lower.maps.0=[{'sin(2*pi*x1)':'1'},{'sin(2*pi*x2)':'1'},{}]", "not equivariant")]
    [InlineData("evidence.words=[[1]]", "not allowed")]
    [InlineData("evidence={'rule':'orbits'}", "must consist of permutation")]
    [InlineData("problem.features.frequencies.0=[7,0,0]; problem.features.frequencies.1=[-7,0,0]", "not closed")]
    [InlineData("problem.features.frequencies.0=[0,0,0]", "is zero, or repeats")]
    [InlineData("problem.features.degrees=; problem.features.polynomials=[{'cos(2*pi*(9*x1))':'1'}]", "only by their frequencies")]
    public void AForgedCertificateIsRejectedForItsFault(string edits, string fault)
    {
        string certificate = File.ReadAllText(TestFiles.Fixture("fourier/certificate.json"));
        Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(certificate).Status);
        Verdict verdict = CertificateVerifier.Verify(Certificates.Edit(certificate, edits));
        Assert.Equal(VerdictStatus.Rejected, verdict.Status);
        Assert.Contains(fault, verdict.Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void AWitnessThatADenseGeneratorMovesIsRejected()
    {
        string certificate = Solve("[[0,-1],[1,-1]]", "fourier:[[1,0],[-1,0],[0,1],[0,-1],[1,-1],[-1,1]]").ToCertificate();
        Assert.Contains("not an equivariant map", CertificateVerifier.Verify(Certificates.Edit(certificate, "evidence.witness.system.0={'cos(2*pi*x1)':1}")).Failure, StringComparison.Ordinal);
    }

    private static Threshold Solve(string group, string features, bool blocks = false)
    {
        FiniteGroup parsed = GroupNotation.Parse(group);
        return Threshold.Compute(parsed, FeatureNotation.Parse(features, parsed.Dimension), new ThresholdOptions { Blocks = blocks });
    }
}
