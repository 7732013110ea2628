using System.Text.Json;
using System.Text.Json.Nodes;
using ExactSymId.Tests.Support;
using ExactSymId.Verifier;

namespace ExactSymId.Tests.Verifier;

/// <summary>An accepted certificate has one meaning, and holds nothing that was left unread.</summary>
public class OneReadingTests
{
    /// <summary>The steps 1 → E(3) and 1 → 2 modulo 7. They agree if E(3) is read as 2, and contradict each other if it is read as 4.</summary>
    private const string TwoRoots = """
        {"format": 1, "kind": "discovery",
         "problem": {"dimension": 1, "features": {"degrees": [1]}, "trajectories": [[["1"], ["E(3)"]], [["1"], ["2"]]], "groups": [
           {"group": {"type": "permutations", "generators": ["()"]}, "modulus": {"prime": 7, "conductor": 3, "root": 2}},
           {"group": {"type": "permutations", "generators": ["()"]}, "modulus": {"prime": 7, "conductor": 3, "root": 4}}]},
         "claim": {"verdicts": [{"status": "unique", "dimension": 0, "equations": [{"x1": "2"}]}, {"status": "infeasible", "firstBreak": 2}]},
         "evidence": {"verdicts": [
           {"prime": 10009, "conductor": 3, "root": 8964, "directions": [], "basis": [[{"x1": "1"}]]},
           {"prime": 10009, "conductor": 3, "root": 8964, "directions": [], "basis": [[{"x1": "1"}]], "equations": [{"x1": "4"}]}]}}
        """;

    private const string BothUnique = "claim.verdicts.1={'status':'unique','dimension':0,'equations':[{'x1':'2'}]}; evidence.verdicts.1.equations=";

    public static TheoryData<string> Fixtures() =>
    [
        "fourier/certificate.json",
        .. Directory.EnumerateFiles(TestFiles.Fixture("Certificates"), "*.json", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(TestFiles.Fixture(""), path)),
    ];

    [Theory]
    [InlineData("", "reads E(3) as 4, and an earlier group reads it as 2")]
    [InlineData("problem.groups.1.modulus={'prime':7,'conductor':6,'root':5}", "reads E(3) as 4")]
    [InlineData("problem.groups.1.modulus={'prime':13,'conductor':3,'root':3}", "another modulus")]
    [InlineData("problem.groups.1.modulus=", "another modulus")]
    [InlineData("problem.groups.1.modulus.root=9", "less than the prime")]
    [InlineData("problem.groups.0.modulus={'prime':37,'conductor':9,'root':7}; problem.groups.1.modulus={'prime':37,'conductor':12,'root':8}", "reads E(3) as 26")]
    public void AllGroupsOfADiscoveryReadTheDataAlike(string edits, string failure) =>
        Assert.Contains(failure, CertificateVerifier.Verify(Certificates.Edit(TwoRoots, edits)).Failure, StringComparison.Ordinal);

    /// <summary>With 3 for E(6), its square E(3) is 2 modulo 7, as in the first group.</summary>
    [Theory]
    [InlineData("{'prime':7,'conductor':3,'root':2}")]
    [InlineData("{'prime':7,'conductor':6,'root':3}")]
    public void ConductorsMayDifferWhenTheirRootsAgree(string modulus) =>
        Assert.Null(CertificateVerifier.Verify(Certificates.Edit(TwoRoots, $"{BothUnique}; problem.groups.1.modulus={modulus}")).Failure);

    /// <summary>1/7 is no number modulo 7, although no step that is solved uses it.</summary>
    [Fact]
    public void EveryStateHasAResidue()
    {
        string edits = $"{BothUnique}; problem.groups.1.modulus.root=2; problem.trajectories=[[['1'],['2']],[['1/7']]]";
        Assert.Contains("divides a denominator", CertificateVerifier.Verify(Certificates.Edit(TwoRoots, edits)).Failure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Certificates/Small/summand.json")]
    [InlineData("Certificates/Identification/unique.json")]
    public void PermutationsHaveNoOrbitSeeds(string fixture)
    {
        string text = Certificates.Edit(File.ReadAllText(TestFiles.Fixture(fixture)), "evidence.orbitSeeds={'threshold':1}");
        Assert.Contains("only with a group of matrices", CertificateVerifier.Verify(text).Failure, StringComparison.Ordinal);
    }

    /// <summary>If a value could be replaced by nonsense, or an object could gain a field, a reader might take it for something that was checked.</summary>
    [Theory]
    [MemberData(nameof(Fixtures))]
    public void EveryPartIsRead(string fixture)
    {
        string text = File.ReadAllText(TestFiles.Fixture(fixture));
        Assert.True(CertificateVerifier.Verify(text).Accepted);
        bool exportable = (string?)JsonNode.Parse(text)!["kind"] == "threshold" && !text.Contains("frequencies", StringComparison.Ordinal)
            && !text.Contains("2*pi", StringComparison.Ordinal) && !text.Contains("\"lie\"", StringComparison.Ordinal);
        foreach ((string path, JsonNode node) in Parts(JsonNode.Parse(text)!, ""))
        {
            string nonsense = node.GetValueKind() is JsonValueKind.True or JsonValueKind.False ? "1" : "true";
            string edit = node is JsonObject ? $"{path}.threshold2=1" : $"{path}={nonsense}";
            string altered = Certificates.Edit(text, edit);
            Assert.False(CertificateVerifier.Verify(altered).Accepted, edit);
            Assert.False(exportable && GapScript.TryExport(altered, 0, out _, out _), edit);
        }
    }

    /// <summary>Every value with its path. Of a list or a polynomial, only the last entry is visited.</summary>
    private static IEnumerable<(string Path, JsonNode Node)> Parts(JsonNode node, string prefix)
    {
        IEnumerable<(string Name, JsonNode? Value)> children = node switch
        {
            JsonArray { Count: > 0 } list => [($"{list.Count - 1}", list[^1])],
            JsonObject terms when terms.All(term => term.Key[0] is '1' or 'x' || term.Key.Contains('(')) => terms.TakeLast(1).Select(term => (term.Key, term.Value)),
            JsonObject fields => fields.Select(field => (field.Key, field.Value)),
            _ => [],
        };
        return children.SelectMany(child => Parts(child.Value!, $"{prefix}{child.Name}.").Prepend((prefix + child.Name, child.Value!)));
    }
}
