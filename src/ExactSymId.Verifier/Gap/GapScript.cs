using System.Diagnostics.CodeAnalysis;

namespace ExactSymId.Verifier;

/// <summary>Writes a GAP program that checks a threshold certificate again. No verdict of <see cref="CertificateVerifier"/> depends on it.</summary>
public static class GapScript
{
    /// <summary>Translates a well-formed certificate, true or not. GAP exits with 0 when the script confirms the claim, and with 1 otherwise.</summary>
    /// <param name="json">The text of a threshold certificate with polynomial features and a finite group.</param>
    /// <param name="seed">Together with the text, it fixes GAP's samples.</param>
    /// <param name="script">The program, which needs no GAP package.</param>
    /// <param name="failure">Why the text could not be translated.</param>
    /// <param name="cancellationToken">Stops the translation.</param>
    /// <returns>Whether there is a script.</returns>
    /// <exception cref="NotSupportedException">The certificate is of an identification or a discovery, or has Fourier features or a Lie group.</exception>
    public static bool TryExport(
        string json,
        ulong seed,
        [NotNullWhen(true)] out string? script,
        [NotNullWhen(false)] out Verdict? failure,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(json);
        script = null;
        failure = null;
        try
        {
            Node certificate = CertificateVerifier.Open(json);
            RequireExportable(certificate);
            var budget = new Budget(cancellationToken);
            Node rule = certificate["evidence"]["rule"];
            bool isPlain = CertificateVerifier.HasFormat1(certificate) || rule.Is("products");
            string record = isPlain || rule.Is("orbits") ? GapRecord.Of(certificate, budget) : GapClassRecord.Of(certificate, budget);
            BigInteger gapSeed = new HashStream(seed, json).Below(BigInteger.One << 128);

            // launcher.g says why the check stands inside a string. classes.g is the body of an inner function, so its names are local too.
            string run = $"\n## The certificate\n\nreturn {(isPlain ? "RunCheck" : "RunClassCheck")}({gapSeed},\n{record});";
            string check = Resource("threshold.g") + (isPlain ? run : $"\nreturn CallFuncList(function()\n{Resource("classes.g")}{run}\nend, []);");
            script = Resource("launcher.g").Replace("THE CHECK", check, StringComparison.Ordinal);
            return true;
        }
        catch (Refusal refusal)
        {
            failure = new Verdict(refusal);
            return false;
        }
    }

    internal static NotSupportedException NotExportable() => new("Only threshold certificates with polynomial features can be exported to GAP.");

    private static void RequireExportable(Node certificate)
    {
        Node kind = certificate["kind"];
        if (kind.Text is "identification" or "discovery" || certificate["problem"].Optional("features")?.Optional("frequencies") is not null)
        {
            throw NotExportable();
        }

        kind.Check(kind.Is("threshold"), "is not a kind of certificate that this version knows");
        if (certificate["problem"]["group"]["type"].Is("lie"))
        {
            throw new NotSupportedException("A certificate for a Lie group cannot be exported to GAP: the script checks only finite groups.");
        }
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(GapScript).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
