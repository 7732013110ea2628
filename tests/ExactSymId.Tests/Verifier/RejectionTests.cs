using ExactSymId.Verifier;

namespace ExactSymId.Tests.Verifier;

/// <summary>For each check that the verifier makes, a certificate that fails at that check.</summary>
public class RejectionTests
{
    [Theory]
    [InlineData("named", "format=3", "format must be 1 or 2")]
    [InlineData("named", "kind='other'", "kind is not")]
    [InlineData("named", "note='x'", "certificate may have only")]
    [InlineData("named", "claim.order=5", "claim may have only")]
    [InlineData("named", "claim.errorBoundLog2=-128", "claim may have only")]
    [InlineData("named", "problem.name='M24'", "problem may have only")]
    [InlineData("named", "problem.group.generators=[]", "problem.group may have only")]
    [InlineData("named", "problem.features.polynomials=[]", "problem.features may have only")]
    [InlineData("named", "claim.status='bounded'", "must be proved or probable")]
    [InlineData("named", "claim.status='probable'; claim.errorBoundLog2=-128", "must be proved for")]
    [InlineData("named", "claim.threshold=4.5", "whole number")]
    [InlineData("named", "claim.threshold=3", "4 orbits")]
    [InlineData("named", "claim.threshold='infinite'", "4 orbits")]
    [InlineData("named", "claim.parameters=5", "dimension 7")]
    [InlineData("named", "problem.dimension=11", "problem's dimension")]
    [InlineData("named", "problem.group.type='sporadic'", "not a known type")]
    [InlineData("named", "problem.dimension=2; problem.group={'type':'dihedral','degree':2}", "from 3 to")]
    [InlineData("named", "problem.features.degrees=[0,1,2,2]", "a degree twice")]
    [InlineData("named", "problem.features.degrees=[0]", "same power")]
    [InlineData("named", "evidence.rule='trust'", "orbits or rank")]
    [InlineData("orbits", "problem.features.polynomials.3=", "same power")]
    [InlineData("orbits", "problem.features.polynomials=[{'x1':'1'},{'x2':'1'},{'x3':'1'},{'x1*x2':'1'}]", "same power")]
    [InlineData("orbits", "problem.features.polynomials.4={'x1*x3':'1'}", "not closed")]
    [InlineData("orbits", "problem.features.polynomials.4={'1':'2'}", "distinct single")]
    [InlineData("orbits", "problem.features.polynomials.4={'x1*x2':'1','x3':'1'}", "distinct single")]
    [InlineData("orbits", "problem.features.polynomials.4={'x1*x2':'1+E(3)+E(3)^2'}", "distinct single")]
    [InlineData("orbits", "problem.features.polynomials.4={'x2*x1':'1'}", "do not rise")]
    [InlineData("orbits", "problem.features.polynomials.4={'x01':'1'}", "not a monomial")]
    [InlineData("orbits", "problem.features.polynomials.4={'x4':'1'}", "not from 1 to 3")]
    [InlineData("orbits", "problem.features.polynomials.0={'1':'1/0'}", "divides by zero")]
    [InlineData("orbits", "problem.features.polynomials.0={'1':'E(3'}", "whole number|sum of terms")]
    [InlineData("orbits", "problem.group.generators.0='(1,2)(2,3)'", "a point twice")]
    [InlineData("orbits", "problem.group.generators.0='(1,4)'", "not from 1 to 3")]
    [InlineData("orbits", "problem.group.generators.0='1,2'", "must be cycles")]
    [InlineData("orbits", "problem.group={'type':'matrices','generators':[[['0','1','0'],['1','0','0'],['0','0','-1']]]}", "permutation matrices")]
    [InlineData("summand", "problem.group={'type':'cyclic','degree':3}", "given by generators")]
    [InlineData("summand", "evidence.prime=10011", "is not prime")]
    [InlineData("summand", "evidence.prime=3", "from 5 to 8388607")]
    [InlineData("summand", "evidence.prime=8388617", "from 5 to 8388607")]
    [InlineData("summand", "evidence.root=2", "as its order")]
    [InlineData("summand", "evidence.conductor=2", "as its order")]
    [InlineData("summand", "claim.parameters=4; evidence.witness.summands.2.parameters=0", "dimension 5")]
    [InlineData("summand", "claim.threshold=0", "0 exactly when")]
    [InlineData("summand", "claim.threshold=1", "has rank 1 after 1 step")]
    [InlineData("summand", "claim.threshold=3", "does not exclude 2 steps")]
    [InlineData("summand", "claim.threshold='99999999999999999999'", "at most the dimension plus")]
    [InlineData("summand", "claim.threshold='infinite'", "no witness")]
    [InlineData("summand", "claim.threshold='infinite'; evidence.witness=", "must be sampled")]
    [InlineData("summand", "evidence.witness=", "lacks the field 'witness'")]
    [InlineData("summand", "evidence.lower=", "lacks the field 'lower'")]
    [InlineData("summand", "evidence.lower.index=3", "does not exclude 1 step")]
    [InlineData("summand", "evidence.lower.index=4", "from 1 to 3")]
    [InlineData("summand", "evidence.witness.start=[3,3,11]", "has rank 0")]
    [InlineData("summand", "evidence.witness.start=[3,5,10009]", "from 0 to 10008")]
    [InlineData("summand", "evidence.witness.system=[{'x1':1},{},{'x3':1}]", "has rank 1")]
    [InlineData("summand", "evidence.witness.system.1={'1':1}", "no feature has")]
    [InlineData("summand", "evidence.witness.summands.2=", "too few vectors")]
    [InlineData("summand", "evidence.witness.summands.2.basis=[[1,1,0]]", "vectors are dependent")]
    [InlineData("summand", "evidence.witness.summands.2.basis=[[1,0,0]]", "not all invariant")]
    [InlineData("summand", "evidence.witness.summands.2.parameters=0", "do not add up")]
    [InlineData("summand", "claim.threshold=3; evidence.witness.summands.0.parameters=3; evidence.witness.summands.1.parameters=1", "has rank 2")]
    [InlineData("invariants", "claim.threshold=3", "it has 2 maps")]
    [InlineData("invariants", "evidence.witness.system.0.x1^3=2", "not an equivariant map")]
    [InlineData("invariants", "evidence.orbitSeeds=[['0','0']]", "do not span")]
    [InlineData("invariants", "evidence.orbitSeeds=", "lacks the field 'orbitSeeds'")]
    [InlineData("invariants", "problem.group.generators.0.0.0='1/10009'", "divides a denominator")]
    [InlineData("invariants", "problem.group.generators.0=[['1','1'],['1','1']]", "generator is singular")]
    [InlineData("frame", "evidence.frame=[[1,1],[1,1]]", "frame is singular")]
    [InlineData("frame", "evidence.words=[[3]]", "from 1 to 2")]
    [InlineData("frame", "evidence.witness.system.0.x2=1", "orbit sum vanishes")]
    [InlineData("thin", "claim.threshold=3", "does not exclude 2 steps")]
    [InlineData("thin", "evidence.lower.annihilators=[]", "values in 2 dimensions")]
    [InlineData("thin", "evidence.lower.annihilators=[[{},{}]]", "values in 2 dimensions")]
    [InlineData("thin", "evidence.lower.annihilators.0.0.x2='10010'", "does not annihilate")]
    [InlineData("thin", "evidence.lower.maps.1=[{'x1':'2'},{'x2':'2'}]", "depends on the maps before")]
    [InlineData("thin", "evidence.lower.maps.1=[{'x1^2':'1'},{'x1*x2':'1'}]", "not equivariant")]
    [InlineData("thin", "evidence.lower.maps.1.0.x1^4='1'", "not in the span")]
    [InlineData("sampled", "claim.threshold=3", "determines the system in 2 steps")]
    [InlineData("sampled", "claim.threshold='infinite'; evidence.witness=; evidence.lower.steps=9", "determines the system in 2 steps")]
    [InlineData("sampled", "claim.status='proved'; claim.errorBoundLog2=", "must be probable")]
    [InlineData("sampled", "claim.errorBoundLog2=-4097", "from -4096")]
    [InlineData("sampled", "evidence.lower.basis.2=", "complete basis")]
    [InlineData("sampled", "evidence.lower.basis.0.0.x1='10010'", "not equivariant")]
    [InlineData("infinite", "evidence.lower.steps=2", "from 3 to")]
    [InlineData("infinite", "evidence.lower.steps=3", "still rises")]
    [InlineData("infinite", "evidence.frame=[[1,0],[0,1]]", "only with features given by degrees")]
    [InlineData("infinite", "problem.group.generators.0=[['0','1'],['1','0']]", "not closed")]
    [InlineData("infinite", "problem.features.polynomials.0={'1':'1','x2^3':'10009'}", "not closed")]
    [InlineData("infinite", "problem.features.polynomials.0={'x2':'1','1':'10009'}", "dependent modulo")]
    [InlineData("cyclotomic", "evidence.conductor=1; evidence.root=1", "multiple of every conductor")]
    [InlineData("cyclotomic", "evidence.witness.system.0.x2=2", "in the span of the features")]
    [InlineData("cyclotomic", "evidence.lower.basis.0.0.x2='10009+1/2'", "not in the span")]
    [InlineData("cyclotomic", "evidence.lower={'rule':'invariants'}", "single monomials")]
    [InlineData("zero", "claim.threshold=1", "0 exactly when")]
    [InlineData("zero", "evidence.lower={}", "no lower bound")]
    public void FailsAtItsStep(string name, string edits, string failure)
    {
        Verdict verdict = CertificateVerifier.Verify(Certificates.Edit(Certificates.Text(name), edits));
        Assert.Equal(VerdictStatus.Rejected, verdict.Status);
        Assert.Matches(failure, verdict.Failure);
    }

    [Theory]
    [InlineData("named", "problem.features.degrees=[1001]", "degree of a monomial")]
    [InlineData("summand", "problem.dimension=2000000000", "dimension of a matrix")]
    [InlineData("summand", "problem.dimension=100; problem.features.degrees=[50]", "number of monomials")]
    [InlineData("orbits", "problem.dimension=2000; problem.features={'degrees':[1000]}", "smaller of degree and dimension")]
    [InlineData("orbits", "problem.features.polynomials.0={'1':'E(4001)+E(4003)'}", "conductor")]
    [InlineData("zero", "problem.group.generators.0=[['10008']]", "may be infinite")]
    [InlineData("sampled", "problem.group.generators=[[['3/5','4/5'],['4/5','-3/5']]]; problem.features.degrees=[1000]", "arithmetic operations")]
    public void StopsAtALimit(string name, string edits, string limit)
    {
        Verdict verdict = CertificateVerifier.Verify(Certificates.Edit(Certificates.Text(name), edits));
        Assert.Equal(VerdictStatus.PastLimit, verdict.Status);
        Assert.Contains(limit, verdict.Failure, StringComparison.Ordinal);
    }

    /// <summary>Modulo 5 there are nonzero polynomials of degree 9 that vanish at every point.</summary>
    [Fact]
    public void PointsAloneNeverEstablishEquivariance()
    {
        string edits = "evidence.prime=5; problem.features.degrees=[9]; evidence.witness.system=[{},{}]";
        Assert.Contains("larger prime", CertificateVerifier.Verify(Certificates.Edit(Certificates.Text("invariants"), edits)).Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void HostileJsonIsRejected()
    {
        string text = Certificates.Text("named");
        Assert.All(
            [
                "null", "[]", "{}", "1e999", "{\"\\ud800\":1}", new string('[', 100_000) + new string(']', 100_000),
                text.Replace("\"threshold\": 4", "\"threshold\": 3, \"threshold\": 4", StringComparison.Ordinal),
                text.Replace("\"threshold\": 4", "\"threshold\": 4, \"\\u0074hreshold\": 3", StringComparison.Ordinal),
            ],
            json => Assert.Equal(VerdictStatus.Rejected, CertificateVerifier.Verify(json).Status));
        Assert.All(["", "T = 4", text[..^3], text + text], json => Assert.Equal(VerdictStatus.NotJson, CertificateVerifier.Verify(json).Status));
    }
}
