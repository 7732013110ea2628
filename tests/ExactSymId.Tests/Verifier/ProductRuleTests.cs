using ExactSymId.Verifier;
using static ExactSymId.Tests.Verifier.ClassCertificates;

namespace ExactSymId.Tests.Verifier;

/// <summary>A way to fail each check of the rule "products". The fixture has the odd maps of the plane, of degrees 1 and 3.</summary>
public class ProductRuleTests
{
    [Theory]
    [InlineData("")]
    [InlineData("evidence.lower.index=2")]
    [InlineData("evidence.witness.summands.1.maps=[[1,0],[3,0],[1,1],[1,2],[3,1],[3,2]]; evidence.witness.orbits.0.vector=[1,1]; evidence.witness.orbits.1.vector=[1,1]")]
    public void ATrueCertificateIsProved(string edits) => Assert.Equal(VerdictStatus.Proved, Verify("products", edits).Status);

    [Theory]
    [InlineData("format=1", "must be orbits or rank")]
    [InlineData("problem.trajectoryCount=2", "may have only the fields")]
    [InlineData("problem.features={'polynomials':[{'x1':'1'},{'x2':'1'}]}", "by their degrees")]
    [InlineData("problem.features.degrees=[1,3,5]", "have dimension 24")]
    [InlineData("problem.features.degrees=[5]", "not one of the features'")]
    [InlineData("problem.group.generators=[]", "have dimension 18")]
    [InlineData("problem.group.generators.0=[['1','1'],['0','1']]", "infinite order")]
    [InlineData("evidence.orbitSeeds=[['1','0']]", "do not span")]
    [InlineData("claim.threshold=5", "has rank 5 after 5 steps")]
    [InlineData("claim.threshold=7", "does not exclude 6 steps")]
    [InlineData("evidence.witness.start=[0,0]", "has rank 0")]
    [InlineData("evidence.witness.orbits.0.degrees=[2,1]", "must rise")]
    [InlineData("evidence.witness.invariants.0=[2,1]", "from 0 to 0")]
    [InlineData("evidence.witness.summands.0.maps.0=[5,0]", "from 1 to 4")]
    [InlineData("evidence.witness.summands.0.maps.0=[3,0]", "has rank 5")]
    [InlineData("evidence.witness.summands.0.maps=", "is no copy")]
    [InlineData("evidence.witness.summands.1.weights=[1]", "must have 6 entries")]
    [InlineData("evidence.witness.summands.1.parameters=5", "do not add up")]
    [InlineData("evidence.lower={'rule':'invariants'}", "it has 4 maps")]
    [InlineData("evidence.lower={'rule':'invariants','degree':2}", "no equivariant map")]
    [InlineData("evidence.lower={'rule':'invariants','degree':3}", "it has 1 map")]
    public void FailsAtItsStep(string edits, string failure)
    {
        Verdict verdict = Verify("products", edits);
        Assert.Equal(VerdictStatus.Rejected, verdict.Status);
        Assert.Contains(failure, verdict.Failure, StringComparison.Ordinal);
    }

    /// <summary>A mirror has one linear map into each axis, but acts on the two by different matrices.</summary>
    [Fact]
    public void ASummandOfTheSameSizeIsNoCopy()
    {
        const string Edits = "problem.group.generators.0=[['-1','0'],['0','1']]; problem.features.degrees=[1]; claim.parameters=2; claim.threshold=1; "
            + "evidence.witness.summands=[{'basis':[[1,0]],'parameters':1,'weights':[1],'maps':[[1,0]]},{'basis':[[0,1]],'parameters':1,'weights':[1]}]";
        Assert.Contains("is no copy", Verify("products", Edits).Failure, StringComparison.Ordinal);
    }

    /// <summary>Short certificates on which expansion, an orbit or a sample would take minutes.</summary>
    [Theory]
    [InlineData("zero", "problem.dimension=3; problem.group.generators=[[['0','-1','0'],['1','-1','0'],['0','0','1']]]; problem.features.degrees=[100]; evidence.orbitSeeds=[['1','0','0'],['0','0','1']]", "have dimension 5151")]
    [InlineData("zero", "problem.dimension=2; problem.group.generators=[[['-1','0'],['0','-1']],[['1','0'],['0','-1']],[['1','1'],['0','-1']]]", "infinite order")]
    [InlineData("sampled", "problem.group.generators=[[['3/5','4/5'],['4/5','-3/5']]]; problem.features={'polynomials':[{'x1^500*x2^500':'1'}]}", "not closed")]
    [InlineData("infinite", "evidence.lower.steps=1000000", null)]
    public void AShortCertificateIsDecidedWithoutItsWork(string name, string edits, string? failure)
    {
        Verdict verdict = CertificateVerifier.Verify(Certificates.Edit(Certificates.Text(name), edits));
        Assert.Equal(failure is null ? VerdictStatus.Probable : VerdictStatus.Rejected, verdict.Status);
        Assert.Contains(failure ?? "", verdict.Failure ?? "", StringComparison.Ordinal);
    }
}
