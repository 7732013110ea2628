using System.Text.Json.Nodes;
using ExactSymId.Verifier;
using static ExactSymId.Tests.Verifier.ClassCertificates;

namespace ExactSymId.Tests.Verifier;

/// <summary>The saved certificates of format 2, which must stay readable, and a way to fail each check that the verifier makes on them.</summary>
public class ClassFixtureTests
{
    public static TheoryData<string> FiniteThresholds() =>
        ["orbits", "delays", "thin", "sampled", "flow", "ansatz", "matrices", "cyclotomic", "pairwise", "neighbourhood", "identical", "waves", "zero", "lie"];

    [Theory]
    [InlineData("orbits", "The threshold is 4, with 14 free parameters, for 2 trajectories of maps that are equivariant under S4 in dimension 4, with all monomials of degrees {0, 1, 2, 3}.")]
    [InlineData("flow", "for 1 trajectory of flows in dimension 3 with 1 input, equivariant under a group with 1 permutation generator, with all monomials of degrees {0, 1, 2}.")]
    [InlineData("identical", "on a directed network with 3 nodes of dimension 1 and 3 edges, with identical coupling through all monomials of degrees {1} and 1 listed term.")]
    [InlineData("ansatz", "equivariant under a group with 1 matrix generator, in the stated ansatz of 3 known terms and 4 maps.")]
    [InlineData("unique", "the only equivariant system that fits the 3 steps, for maps in dimension 1 with 1 delay and 1 input,")]
    [InlineData("discovery", "Group 2: No equivariant system fits the 2 steps, and step 2 is the first that breaks, for flows in dimension 2,")]
    public void TheVerdictNamesTheClass(string name, string words) => Assert.Contains(words, Verify(name, "").Claim, StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(FiniteThresholds))]
    public void AChangedClaimIsRejected(string name)
    {
        JsonNode claim = JsonNode.Parse(Text(name))!["claim"]!;
        int threshold = (int)claim["threshold"]!;
        int parameters = (int)claim["parameters"]!;
        string[] edits =
        [
            $"claim.threshold={threshold - 1}",
            $"claim.threshold={threshold + 1}",
            "claim.threshold='infinite'",
            "claim.threshold='100000000000000000000'",
            $"claim.parameters={parameters - 1}",
            $"claim.parameters={parameters + 1}",
        ];
        Assert.All(edits, edit => Assert.Equal(VerdictStatus.Rejected, Verify(name, edit).Status));
    }

    [Theory]
    [InlineData("orbits", "problem.delays=1", "does not cover flows, delays or inputs")]
    [InlineData("orbits", "problem.continuous=true", "does not cover flows, delays or inputs")]
    [InlineData("orbits", "problem.trajectoryCount=3", "7 orbits")]
    [InlineData("delays", "format=1", "problem may have only")]
    [InlineData("delays", "evidence.rule='rank'", "must be orbits, products or blocks")]
    [InlineData("delays", "problem.continuous=true", "a flow with delays")]
    [InlineData("delays", "problem.trajectoryCount=2", "does not exclude 18 steps")]
    [InlineData("delays", "problem.group={'type':'trivial','degree':1}", "must be permutations, matrices or lie")]
    [InlineData("delays", "evidence.offset=[{}]", "only with the basis of an ansatz")]
    [InlineData("delays", "evidence.orbitSeeds=[]", "only with a group of matrices")]
    [InlineData("delays", "evidence.basis=[[{'1':'1'}]]; claim.parameters=1; claim.threshold=1", "must have 10 maps")]
    [InlineData("delays", "claim.status='probable'; claim.errorBoundLog2=-1", "must be proved")]
    [InlineData("flow", "evidence.prime=7", "must exceed the threshold")]
    [InlineData("flow", "problem.group.generators=['(3,4)']", "keep the state and the inputs apart")]
    [InlineData("flow", "claim.status='proved'; claim.errorBoundLog2=", "must be probable")]
    [InlineData("cyclotomic", "problem.group.generators.0.0.1='1'", "keep the state and the inputs apart")]
    [InlineData("cyclotomic", "evidence.basis.0=[{'x1':'1'}]", "is not of the form")]
    [InlineData("matrices", "evidence.basis=", "lacks the field 'basis'")]
    [InlineData("matrices", "evidence.basis.3=; claim.parameters=3", "must have 4 maps")]
    [InlineData("matrices", "evidence.basis.3=[{'x1':'2'},{'x2':'2'}]", "depends on the maps before it")]
    [InlineData("matrices", "evidence.basis.3=[{'x4':'1'},{'x3':'1'}]", "basis[3] is not equivariant")]
    [InlineData("matrices", "evidence.orbitSeeds=[]", "do not span")]
    [InlineData("matrices", "problem.group.generators.0=[['1','1'],['1','1']]", "singular")]
    [InlineData("ansatz", "evidence.basis.2=; claim.parameters=2", "must have 3 maps")]
    [InlineData("ansatz", "evidence.offset=[{},{},{}]", "offset is not of the form")]
    [InlineData("ansatz", "evidence.offset.0={'1':'1'}", "offset is not equivariant")]
    [InlineData("ansatz", "evidence.offset=", "lacks the field 'offset'")]
    [InlineData("ansatz", "problem.features={'degrees':[1]}", "beside an ansatz")]
    [InlineData("ansatz", "problem.ansatz.known.0={'x1*sin(2*pi*x1)':'1'}", "product of a monomial and a wave")]
    [InlineData("infinite", "claim.threshold=3", "may have only")]
    [InlineData("infinite", "claim.threshold=3; evidence.lower.steps=", "short of full rank")]
    [InlineData("infinite", "evidence.lower.steps=2", "from 3 to")]
    [InlineData("infinite", "evidence.lower.steps=4", "still rises")]
    [InlineData("infinite-flow", "problem.trajectoryCount=2", "determine the block")]
    [InlineData("delays", "claim={'threshold':'infinite','parameters':10,'status':'probable','errorBoundLog2':-128}; evidence.lower={'rule':'sampled','coordinate':1,'steps':6}", "still rises")]
    [InlineData("flow", "claim.threshold='infinite'; evidence.lower.steps=6", "still rises")]
    [InlineData("pairwise", "problem.network.edges=[[1,2],[2,3],[3,4],[4,5],[5,6],[6,7],[1,3]]", "does not keep the network")]
    [InlineData("pairwise", "problem.network.edges=[[1,2],[2,3],[3,4],[4,5],[5,6],[6,7],[1,7]]", "claim.parameters is false")]
    [InlineData("pairwise", "problem.network.edges.5=[2,1]", "repeats an earlier edge")]
    [InlineData("pairwise", "problem.network.directed=true", "does not keep the network")]
    [InlineData("pairwise", "problem.network.nodeDimension=2", "does not divide")]
    [InlineData("pairwise", "problem.features={}", "must not be empty")]
    [InlineData("pairwise", "evidence.lower.coordinate=1", "does not exclude")]
    [InlineData("neighbourhood", "problem.features.terms=['x1']", "may have only")]
    [InlineData("identical", "problem.features.terms=['x3']", "not from 1 to 2")]
    [InlineData("waves", "problem.network.edges.0=[1,2,'2']", "lacks the field 'basis'")]
    [InlineData("thin", "evidence.lower.maps.0={'1':{'x4':'1'}}", "is not equivariant")]
    [InlineData("thin", "evidence.lower.maps.0={'01':{'x4':'1'}}", "starts with 0")]
    [InlineData("thin", "evidence.lower.annihilators.0={'1':{'1':'1'}}", "does not annihilate")]
    [InlineData("thin", "evidence.lower.annihilators.0=", "does not exclude")]
    [InlineData("pairwise", "evidence.lower={'rule':'thin','maps':[{'4':{'1':'1'}}],'annihilators':[{'1':{'1':'1'}}]}", "no map names")]
    [InlineData("unique", "claim.equations.0.x3='4'", "do not fit step 1")]
    [InlineData("unique", "problem.trajectories.0.4=", "are too few")]
    [InlineData("unique", "problem.features.frequencies=[[1,0,0],[-1,0,0]]", "only for a polynomial class")]
    [InlineData("unique", "problem.trajectoryCount=1", "problem may have only")]
    [InlineData("unique", "problem.modulus={'prime':7,'conductor':1,'root':1}", "which a modulus needs")]
    [InlineData("infeasible", "problem.trajectories.1.2=['2','0']", "Step 4 does not break")]
    [InlineData("underdetermined", "evidence.directions.0.1.x1='1'", "does not vanish at step 1")]
    [InlineData("underdetermined", "evidence.directions.0=[{'x1':'2','x2':'-1'},{}]", "is not of the form")]
    [InlineData("underdetermined", "evidence.directions=[]; claim.dimension=0; claim.status='unique'", "are too few")]
    [InlineData("modular", "claim.equations.0.x1='2'", "not in the class")]
    [InlineData("modular", "problem.trajectories.0.1.1='2'", "do not fit step 1")]
    [InlineData("modular", "evidence.basis.1=[{},{'x2':'7'}]", "dependent modulo the problem's prime")]
    [InlineData("discovery", "problem.trajectories.0.1.3='1'", "For group 1")]
    public void EachCheckCanFail(string name, string edits, string failure)
    {
        Verdict verdict = Verify(name, edits);
        Assert.Equal(VerdictStatus.Rejected, verdict.Status);
        Assert.Contains(failure, verdict.Failure, StringComparison.Ordinal);
    }

    /// <summary>With one heavier edge the rotation keeps only the maps that ignore the edges, and those must then be listed.</summary>
    [Fact]
    public void AGroupCutsDownIdenticalCoupling()
    {
        string basis = "evidence.basis=[[{'1':'1'},{'1':'1'},{'1':'1'},{'1':'1'}],[{'x1':'1'},{'x2':'1'},{'x3':'1'},{'x4':'1'}]]";
        Assert.Null(Verify("waves", $"problem.network.edges.0=[1,2,'2']; claim.parameters=2; {basis}").Failure);
    }

    [Theory]
    [InlineData("problem.dimension=2000000000; problem.delays=2000000000")]
    [InlineData("problem.dimension=1000; problem.features.degrees=[50]")]
    public void AHugeClassIsLeftUndecided(string edits) => Assert.Equal(VerdictStatus.PastLimit, Verify("delays", edits).Status);
}
