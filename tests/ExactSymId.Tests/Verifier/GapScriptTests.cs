using System.Text.RegularExpressions;
using ExactSymId.Verifier;

namespace ExactSymId.Tests.Verifier;

/// <summary>What can be seen in an exported script without GAP. .ci/check-gap-export runs it in GAP.</summary>
public class GapScriptTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void EveryNameThatTheScriptDefinesIsLocal(int format)
    {
        string check = Export(format).Split("\"\"\"")[1];
        IEnumerable<string> locals = Regex.Matches(check, "^local ([^;]*);", RegexOptions.Multiline).SelectMany(match => Regex.Split(match.Groups[1].Value, @",\s+"));
        string functions = check[..check.IndexOf("## The certificate", StringComparison.Ordinal)];
        IEnumerable<string> defined = Regex.Matches(functions, @"^(\w+) :=", RegexOptions.Multiline).Select(match => match.Groups[1].Value);
        Assert.Equal(locals.Order(), defined.Order());
    }

    [Fact]
    public void AClassWithWavesIsNotExported() =>
        Assert.Throws<NotSupportedException>(() => GapScript.TryExport(ClassCertificates.Text("waves"), 0, out _, out _));

    [Fact]
    public void ALieGroupIsNotExported()
    {
        NotSupportedException error = Assert.Throws<NotSupportedException>(() => GapScript.TryExport(ClassCertificates.Text("lie"), 0, out _, out _));
        Assert.Contains("Lie group", error.Message, StringComparison.Ordinal);
    }

    /// <summary>After a syntax error in piped input GAP runs the later statements, so none of them may mean success.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void NoStatementExitsWithZeroOnItsOwn(int format)
    {
        string script = Export(format);
        Assert.StartsWith("GapExitCode(1);", script, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"(QuitGap|GapExitCode)\((0|true)?\)", script);
    }

    [Theory]
    [InlineData("named", "evidence.prime=7")]
    [InlineData("summand", "evidence.threshold=1")]
    [InlineData("summand", "evidence.orbitSeeds=[]")]
    [InlineData("summand", "evidence.lower.maps=[]")]
    [InlineData("summand", "evidence.witness.start=[1,2]")]
    [InlineData("summand", "evidence.witness.summands.0.dimension=3")]
    [InlineData("infinite", "evidence.lower.steps='infinite'")]
    public void AFieldOutOfPlaceIsNotExported(string name, string edits)
    {
        Assert.False(GapScript.TryExport(Certificates.Edit(Certificates.Text(name), edits), 0, out _, out Verdict? failure));
        Assert.Equal(VerdictStatus.Rejected, failure.Status);
    }

    private static string Export(int format)
    {
        string certificate = format == 1 ? Certificates.Text("thin") : ClassCertificates.Text("thin");
        Assert.True(GapScript.TryExport(certificate, 0, out string? script, out _));
        return script;
    }
}
