using System.Text.Json.Nodes;
using ExactSymId.Tests.Support;
using ExactSymId.Verifier;

namespace ExactSymId.Tests.Verifier;

/// <summary>Certificates of format 2, made without the library. They need no witness, so a problem and a claim are nearly all of one.</summary>
internal static class ClassCertificates
{
    public const string Rows = "{'rule':'rows','coordinate':1}";
    public const string Sampled = "{'rule':'sampled','coordinate':1}";

    public static string Text(string name) => File.ReadAllText(TestFiles.Fixture($"Certificates/Format2/{name}.json"));

    public static Verdict Verify(string name, string edits) => CertificateVerifier.Verify(Certificates.Edit(Text(name), edits));

    /// <summary>The fields of a problem and the lower bound are JSON with single quotes. A null threshold is infinite.</summary>
    public static string Threshold(string problem, int parameters, int? threshold, string lower, string moreEvidence = "")
    {
        string steps = threshold is null ? "'infinite'" : $"{threshold}";
        string status = lower.Contains("sampled", StringComparison.Ordinal) ? "'probable','errorBoundLog2':-128" : "'proved'";
        string text = $$$"""
            {'format':2,'kind':'threshold','problem':{ {{{problem}}} },
             'claim':{'threshold':{{{steps}}},'parameters':{{{parameters}}},'status':{{{status}}} },
             'evidence':{'rule':'blocks','prime':8388593,'conductor':4,'root':325432,{{{moreEvidence}}}'lower':{{{lower}}} }}
            """;
        return JsonNode.Parse(text.Replace('\'', '"'))!.ToJsonString();
    }

    /// <summary>The field "group", from cycles that are parted by spaces.</summary>
    public static string Permutations(string generators)
    {
        IEnumerable<string> quoted = generators.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(cycles => $"'{cycles}'");
        return $"'group':{{'type':'permutations','generators':[{string.Join(',', quoted)}]}}";
    }
}
