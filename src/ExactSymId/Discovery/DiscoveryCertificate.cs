using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Identification;

namespace ExactSymId.Discovery;

/// <summary>
/// Writes the certificate of a discovery: those of several fits, with the data that they share written once (docs/reference/certificates.md).
/// </summary>
internal static class DiscoveryCertificate
{
    public static string Write(IEnumerable<Fit> fits)
    {
        JsonElement[] certificates = [.. fits.Select(fit => JsonElement.Parse(fit.ToCertificate()))];
        int format = certificates[0].GetProperty("format").GetInt32();
        return ProblemJson.Certificate(format, "discovery", WriteProblem, json => WriteEach(json, "claim"), json => WriteEach(json, "evidence"));

        void WriteProblem(Utf8JsonWriter json)
        {
            Copy(json, ProblemFields(certificates[0]).Where(field => !DependsOnGroup(field)));
            json.Array("groups", certificates, certificate =>
                json.Object(null, _ => Copy(json, ProblemFields(certificate).Where(DependsOnGroup))));
        }

        void WriteEach(Utf8JsonWriter json, string section) =>
            json.Array("verdicts", certificates, certificate => certificate.GetProperty(section).WriteTo(json));
    }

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
