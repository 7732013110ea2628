using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using ExactSymId.Notation;
using ExactSymId.Tests.Support;
using ExactSymId.Verifier;

namespace ExactSymId.Tests.Identification;

public sealed class IdentifyCommandTests
{
    private const string Swap = "1,2\n4,5\n13,14\n";

    [Fact]
    public void AnExactFitWritesItsModelCertificateAndPlot()
    {
        using var files = new TestFiles();
        (string model, string certificate, string plot) = (files.PathOf("m.json"), files.PathOf("c.json"), files.PathOf("p.svg"));
        JsonNode answer = Symid.Ask("identify", files.Write("d.csv", "u,v\n" + Swap), "-g", "S2", "-f", "linear", "--model", model, "--certificate", certificate, "--plot", plot);
        Assert.Equal(("unique", true, 0), ((string)answer["status"]!, (bool)answer["exact"]!, (int)answer["dimension"]!));
        Assert.Equal("""[{"x1":"2","x2":"1"},{"x1":"1","x2":"2"}]""", answer["equations"]!.ToJsonString());
        Assert.StartsWith("u' = 2*u + v\nv' = u + 2*v\n", EquationNotation.ToText(ModelFile.Read(model)), StringComparison.Ordinal);
        Assert.Equal(0, Symid.Run("verify", certificate).Exit);
        Assert.Contains("dimension", XDocument.Load(plot).Root!.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void ShortDataListWhatIsFreeAndWhatIsMissing()
    {
        Symid run = Symid.RunWithInput("1,2\n4,5\n", "identify", "-", "-g", "trivial(2)", "-f", "linear", "--json");
        JsonNode answer = JsonNode.Parse(run.Out)!;
        Assert.Equal((2, 1, "proved"), ((int)answer["dimension"]!, (int)answer["shortfall"]!["missingSteps"]!, (string)answer["shortfall"]!["status"]!));
        Assert.Equal("""[[{"x1":"-2","x2":"1"},{}],[{},{"x1":"-2","x2":"1"}]]""", answer["basis"]!.ToJsonString());
    }

    [Fact]
    public void InfeasibleDataNameTheLineAndWriteNoModel()
    {
        using var files = new TestFiles();
        Symid run = Symid.RunWithInput(Swap + "40,42\n", "identify", "-", "-g", "S2", "-f", "linear", "--model", files.PathOf("m.json"));
        Assert.Equal(0, run.Exit);
        Assert.Contains("step 3 of standard input, which ends on line 4", run.Out, StringComparison.Ordinal);
        Assert.False(File.Exists(files.PathOf("m.json")));
    }

    [Fact]
    public void ARoundedFitStatesItsToleranceAndIsNeverCalledExact()
    {
        string csv = Orbit.Csv(Orbit.Henon(50), x => x.ToString("G6", CultureInfo.InvariantCulture));
        Symid run = Symid.RunWithInput(csv, "identify", "-", "-g", "trivial(2)", "-f", "poly:2");
        Assert.Contains("at 6 significant digits (auto)", run.Out, StringComparison.Ordinal);
        Assert.Contains("x1' = 1 + x2 - 1.4*x1^2\n", run.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("exact", run.Out, StringComparison.OrdinalIgnoreCase);
        Assert.StartsWith("import numpy", Symid.RunWithInput(csv, "identify", "-", "-g", "trivial(2)", "-f", "poly:2", "--numpy").Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Swap, "--tolerance", "-1", "at least 0")]
    [InlineData(Swap, "--tolerance", "NaN", "finite")]
    [InlineData(Swap, "--tolerance", "1e-999", "from 1e-308")]
    [InlineData(Swap, "--modulus", "seven", "Give a prime")]
    [InlineData("1,2\n", "--seed", "1", "at least two rows")]
    [InlineData("0.123,0.456\n0.789,0.321\n", "--certificate", "never.json", "only an exact verdict")]
    public void BadInputIsNamed(string csv, string option, string value, string message)
    {
        Symid run = Symid.RunWithInput(csv, "identify", "-", "-g", "S2", "-f", "linear", option, value);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("unique", "the only equivariant system")]
    [InlineData("underdetermined", "dimension 1")]
    [InlineData("infeasible", "step 3 is the first that breaks")]
    [InlineData("modular", "modulo 7")]
    public void CertificatesOfFormat1AreAccepted(string name, string claim) =>
        Assert.Contains(claim, CertificateVerifier.Verify(Certificate(name).ToJsonString()).Claim, StringComparison.Ordinal);

    [Theory]
    [InlineData("unique", "claim", """{"status":"underdetermined"}""", "claim.status")]
    [InlineData("unique", "claim", """{"equations":[{"x1":"1","x2":"2"},{"x1":"2","x2":"1"}]}""", "do not fit step 1")]
    [InlineData("unique", "claim", """{"equations":[{"x1":"2","x2":"1"},{"1":"1","x1":"2","x2":"1"}]}""", "span")]
    [InlineData("unique", "problem", """{"trajectories":[[["1","1"],["3","3"]]]}""", "too few")]
    [InlineData("unique", "problem", """{"group":{"type":"matrices","generators":[[["1","0"],["0","-1"]]]}}""", "not equivariant")]
    [InlineData("underdetermined", "claim", """{"status":"unique","dimension":0}""", "claim.dimension")]
    [InlineData("underdetermined", "evidence", """{"directions":[[{"x1":"1"},{"x2":"1"}]]}""", "does not vanish")]
    [InlineData("underdetermined", "evidence", """{"directions":[[{},{}]]}""", "depends")]
    [InlineData("infeasible", "claim", """{"firstBreak":2}""", "does not break")]
    [InlineData("infeasible", "claim", """{"firstBreak":1}""", "does not break")]
    [InlineData("infeasible", "claim", """{"firstBreak":4}""", "from 1 to 3")]
    [InlineData("infeasible", "problem", """{"trajectories":[[["1","1"],["3","3"],["9","9"]],[["1","0"],["3","0"]]]}""", "too few")]
    [InlineData("modular", "problem", """{"modulus":{"prime":11,"conductor":1,"root":1}}""", "do not fit")]
    [InlineData("modular", "problem", """{"modulus":{"prime":3215031751,"conductor":1,"root":1}}""", "not prime")]
    [InlineData("modular", "problem", """{"trajectories":[[["1","8"],["3","3"]]]}""", "too few")]
    [InlineData("modular", "evidence", """{"basis":[[{"x1":"7"},{"x2":"7"}],[{"x2":"1"},{"x1":"1"}]]}""", "dependent")]
    [InlineData("modular", "evidence", """{"basis":[[{"x1":"2","x2":"1"},{"x1":"1","x2":"2"}]]}""", "complete basis")]
    [InlineData("modular", "claim", """{"equations":[{"x1":"2","x2":"1"},{"x1":"5"}]}""", "not an equivariant system")]
    public void ForgedCertificatesAreRejected(string name, string part, string changes, string failure)
    {
        JsonNode certificate = Certificate(name);
        foreach ((string field, JsonNode? value) in JsonNode.Parse(changes)!.AsObject())
        {
            certificate[part]![field] = value!.DeepClone();
        }

        Verdict verdict = CertificateVerifier.Verify(certificate.ToJsonString());
        Assert.Equal(VerdictStatus.Rejected, verdict.Status);
        Assert.Contains(failure, verdict.Failure, StringComparison.Ordinal);
    }

    private static JsonNode Certificate(string name) => JsonNode.Parse(File.ReadAllText(TestFiles.Fixture($"Certificates/Identification/{name}.json")))!;
}
