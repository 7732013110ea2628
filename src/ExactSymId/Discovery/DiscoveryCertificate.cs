using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Identification;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// Writes the certificate of a discovery: those of several fits, with the data that they share written once (docs/reference/certificates.md).
/// </summary>
internal static class DiscoveryCertificate
{
    public static string Write(IReadOnlyList<Fit> fits)
    {
        JsonElement[] certificates = [.. fits.Select(fit => JsonElement.Parse(fit.ToCertificate()))];
        int format = certificates.Max(FormatOf);
        return ProblemJson.Certificate(format, "discovery", WriteProblem, WriteClaims, WriteEvidence);

        void WriteProblem(Utf8JsonWriter json)
        {
            Copy(json, ProblemFields(certificates[0]).Where(field => !DependsOnGroup(field)));
            json.Array("groups", certificates, certificate =>
                json.Object(null, _ => Copy(json, ProblemFields(certificate).Where(DependsOnGroup))));
        }

        void WriteClaims(Utf8JsonWriter json) =>
            json.Array("verdicts", certificates, certificate => certificate.GetProperty("claim").WriteTo(json));

        // Beside a Lie group, a verdict of format 1 is read as format 2, in which the evidence lists the basis.
        void WriteEvidence(Utf8JsonWriter json) => json.Array("verdicts", certificates.Index(), verdict => json.Object(null, _ =>
        {
            JsonElement evidence = verdict.Item.GetProperty("evidence");
            Copy(json, evidence.EnumerateObject());
            if (FormatOf(verdict.Item) < format && !evidence.TryGetProperty("basis", out JsonElement _))
            {
                CertificateField.WriteBasis(json, fits[verdict.Index].Class.Basis);
            }
        }));
    }

    private static int FormatOf(JsonElement certificate) => certificate.GetProperty("format").GetInt32();

    private static JsonElement.ObjectEnumerator ProblemFields(JsonElement certificate) =>
        certificate.GetProperty("problem").EnumerateObject();

    /// <summary>A modulus names a root of unity that suits the group, so it goes with the group.</summary>
    private static bool DependsOnGroup(JsonProperty field) => field.Name is "group" or "modulus";

    private static void Copy(Utf8JsonWriter json, IEnumerable<JsonProperty> fields)
    {
        foreach (JsonProperty field in fields)
        {
            field.WriteTo(json);
        }
    }
}
