namespace ExactSymId.Verifier;

/// <summary>Checks certificates. It trusts nothing in them, and shares no code with the library that writes them.</summary>
public static class CertificateVerifier
{
    /// <summary>The most characters that a certificate may have.</summary>
    public static int MaxLength => 1 << 28;

    /// <summary>Checks one certificate. Any text gets a verdict.</summary>
    /// <param name="json">The text of the certificate.</param>
    /// <param name="seed">Together with the text, it fixes the samples for a probable claim. A proved claim does not depend on it.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <exception cref="OperationCanceledException">The check was stopped.</exception>
    /// <example>
    /// <code>
    /// Verdict verdict = CertificateVerifier.Verify("""
    ///     {
    ///       "format": 1,
    ///       "kind": "threshold",
    ///       "problem": {"dimension": 10, "group": {"type": "symmetric", "degree": 10}, "features": {"degrees": [0, 1, 2]}},
    ///       "claim": {"threshold": 3, "parameters": 7, "status": "proved"},
    ///       "evidence": {"rule": "orbits"}
    ///     }
    ///     """);
    /// Console.WriteLine(verdict.Status);  // Rejected
    /// Console.WriteLine(verdict.Failure); // claim.threshold is false: the group has 4 orbits on the features.
    /// </code>
    /// </example>
    public static Verdict Verify(string json, ulong seed = 0, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            Node certificate = Open(json);
            var budget = new Budget(cancellationToken);
            return certificate["kind"].Text switch
            {
                "threshold" => ThresholdCertificate.Check(certificate, budget, () => new HashStream(seed, json)),
                "identification" => IdentificationCertificate.Check(certificate, budget),
                "discovery" => DiscoveryCertificate.Check(certificate, budget),
                _ => throw certificate["kind"].Wrong("is not a kind of certificate that this version knows"),
            };
        }
        catch (Refusal refusal)
        {
            return new Verdict(refusal);
        }
    }

    internal static Node Open(string json)
    {
        Node certificate = Node.Parse(json).Only("format", "kind", "problem", "claim", "evidence");
        BigInteger format = certificate["format"].Natural();
        certificate["format"].Check(format == 1 || format == 2, "must be 1 or 2, the formats that this version reads");
        return certificate;
    }

    internal static bool HasFormat1(Node certificate) => certificate["format"].Natural() == 1;
}
