using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>The certificate that the first steps fit as an exact solution says, and that the next one breaks if there is one.</summary>
/// <param name="problem">The data.</param>
/// <param name="solution">The solution of the first steps.</param>
/// <param name="fitted">Their number.</param>
internal sealed class FitCertificate(FitProblem problem, ExactSolution solution, int fitted)
{
    private EquivariantBasis Basis => solution.Basis;

    private bool Breaks => fitted < problem.Steps.Count;

    private BigPrimeField? Modulus => problem.Options.Modulus is { } prime ? PrimeModulus.Field(prime, Basis, problem.Steps) : null;

    /// <exception cref="LimitExceededException">The data, the modulus or the solutions are too large.</exception>
    public string Write()
    {
        long numbers = (long)problem.Steps.Count * Basis.Class.Layout.RowWidth;
        LimitExceededException.ThrowIfAbove(numbers, Limits.CertificateNumbers, "The count of numbers in the trajectories of a certificate", "Give fewer steps.");
        long modulusBits = problem.Options.Modulus?.GetBitLength() ?? 0;
        LimitExceededException.ThrowIfAbove(modulusBits, Limits.CertificateModulusBits, "The number of bits in the modulus of a certificate", "Give a smaller prime.");
        if (!solution.IsListable)
        {
            throw new LimitExceededException(
                "The certificate must list the systems that fit, and they are past the limit of size. Lower the degree, or give a larger group or a modulus.");
        }

        return ProblemJson.Certificate(Basis.Class.IsPlain ? 1 : 2, "identification", WriteProblem, WriteClaim, WriteEvidence);
    }

    private void WriteProblem(Utf8JsonWriter json)
    {
        Basis.Class.WriteProblem(json);
        json.Array("trajectories", problem.Steps.Trajectories, trajectory => json.Array(null, trajectory.States(), row => json.Scalars(null, row)));
        if (Modulus is { } field)
        {
            json.Object("modulus", _ =>
            {
                json.Integer("prime", field.Prime);
                json.WriteNumber("conductor", field.Conductor);
                json.Integer("root", field.Root);
            });
        }
    }

    private void WriteClaim(Utf8JsonWriter json)
    {
        if (Breaks)
        {
            json.WriteString("status", "infeasible");
            json.WriteNumber("firstBreak", fitted + 1);
            return;
        }

        json.WriteString("status", solution.Dimension == 0 ? "unique" : "underdetermined");
        json.WriteNumber("dimension", solution.Dimension!.Value);
        json.Polynomials("equations", solution.Equations);
    }

    private void WriteEvidence(Utf8JsonWriter json)
    {
        CertificateField.Write(json, Basis, ChoosePrime());
        if (Breaks)
        {
            json.Polynomials("equations", solution.Equations);
        }

        json.Maps("directions", solution.Directions);
        if (Modulus is not null || !(Basis.Class.IsPlain || Basis.Class.VerifierDerivesBasis))
        {
            CertificateField.WriteBasis(json, Basis);
        }
    }

    /// <summary>The verifier's prime must reduce everything that it reads, and keep the rank of the data.</summary>
    private PrimeField ChoosePrime()
    {
        IEnumerable<Polynomial> directions = solution.Directions.SelectMany(direction => direction);
        IEnumerable<Cyclotomic> numbers =
        [
            Cyclotomic.RootOfUnity(problem.Steps.Conductor),
            .. directions.SelectMany(polynomial => polynomial.Terms).Select(term => term.Coefficient),
            .. problem.Steps.Exactly(fitted).SelectMany(step => step.From.Concat(step.To)),
        ];
        bool KeepsRank(PrimeField field) => ExactSolution.Fit(problem.Steps, Basis, fitted, new BigPrimeField(field)).Dimension == solution.Dimension;
        return CertificateField.Candidates(Basis, numbers).First(field => problem.Options.Modulus is not null || KeepsRank(field));
    }
}
