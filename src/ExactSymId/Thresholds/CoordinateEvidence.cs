using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>What the <see cref="CoordinateRoute"/> found, and how a certificate records it. The verifier draws its own trajectories.</summary>
/// <param name="Basis">The exact basis.</param>
/// <param name="Field">The prime field of the ranks.</param>
/// <param name="Upper">The steps that are proved to suffice, if any are.</param>
/// <param name="Lower">The best lower bound; null when the class has no parameter.</param>
/// <param name="Slowest">A block that takes as long as any.</param>
internal sealed record CoordinateEvidence(EquivariantBasis Basis, PrimeField Field, int? Upper, LowerEvidence? Lower, ParameterBlock Slowest)
{
    public const string AnglesNotFree = "some angle in the waves is driven by no wave, and no upper bound is proved for such a map";

    private const string TimesOfFlow = "the Taylor coefficients of the flow give the upper bound, and no proof that fewer times fail was found within the limit of work";

    /// <summary>Why the bounds do not meet, as a clause for people, when it is not a limit of work.</summary>
    public string? Gap
    {
        get => field ?? (Standing == Standing.Bounded && Upper is not null && Basis.Class.Layout.IsContinuous ? TimesOfFlow : null);
        init;
    }

    /// <summary>That of the lower bound, if it meets the upper one.</summary>
    public Standing Standing => Lower switch
    {
        null => Standing.Proved,
        _ when Lower.Steps == Upper => Lower.Standing,
        _ => Standing.Bounded,
    };

    /// <summary>Why the upper bound's steps suffice, as a clause for people; null when there is no such bound.</summary>
    public string? WhyEnough
    {
        get
        {
            string full = $"for a random system modulo {Field.Prime} the design matrix reaches its full rank {Basis.Count}";
            return Upper switch
            {
                null => null,
                0 => "the class holds only one system",
                _ when Basis.Class.Layout.IsContinuous => $"{full} on so many Taylor coefficients, and so it does at so many generic times",
                _ => $"{full}, so it does for almost every system",
            };
        }
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("rule", "blocks");
        CertificateField.Write(json, Basis, Lower is { Numbers.Count: > 0 } ? CertificateField.For(Basis, Lower.Numbers) : Field);
        if (!Basis.Class.VerifierDerivesBasis)
        {
            CertificateField.WriteBasis(json, Basis);
        }

        if (Lower is not null)
        {
            json.Object("lower", Lower.Write);
        }
    }
}
