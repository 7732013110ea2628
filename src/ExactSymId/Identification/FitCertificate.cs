using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>Writes the certificate of an exact fit (docs/reference/certificates.md).</summary>
internal static class FitCertificate
{
    /// <summary>The certificate that the first steps fit as the solution says, and that the next one breaks if there is one.</summary>
    public static string Write(FitProblem problem, ExactSolution solution, int fitted)
    {
        (Steps steps, EquivariantBasis basis) = (problem.Steps, solution.Basis);
        LimitExceededException.ThrowIfAbove((long)steps.Count * basis.Class.Dimension, Limits.CertificateNumbers, "The count of numbers in the trajectories of a certificate", "Give fewer steps.");
        LimitExceededException.ThrowIfAbove(problem.Options.Modulus?.GetBitLength() ?? 0, Limits.CertificateModulusBits, "The number of bits in the modulus of a certificate", "Give a smaller prime.");
        if (!solution.IsListable)
        {
            throw new LimitExceededException("The certificate must list the systems that fit, and they are past the limit of size. Lower the degree, or give a larger group or a modulus.");
        }

        BigPrimeField? modulus = problem.Options.Modulus is { } prime ? PrimeModulus.Field(prime, basis, steps) : null;
        return ProblemJson.Certificate("identification", WriteProblem, WriteClaim, json => WriteEvidence(json, problem, solution, fitted, withEquations: fitted < steps.Count));

        void WriteProblem(Utf8JsonWriter json)
        {
            basis.Class.WriteProblem(json);
            json.Array("trajectories", steps.Trajectories, trajectory => json.Array(null, trajectory.States(), state => json.Scalars(null, state)));
            if (modulus is { } field)
            {
                json.Object("modulus", _ =>
                {
                    json.Integer("prime", field.Prime);
                    json.WriteNumber("conductor", field.Conductor);
                    json.Integer("root", field.Root);
                });
            }
        }

        void WriteClaim(Utf8JsonWriter json)
        {
            json.WriteString("status", fitted < steps.Count ? "infeasible" : solution.Dimension == 0 ? "unique" : "underdetermined");
            if (fitted < steps.Count)
            {
                json.WriteNumber("firstBreak", fitted + 1);
            }
            else
            {
                json.WriteNumber("dimension", solution.Dimension!.Value);
                json.Polynomials("equations", solution.Equations);
            }
        }
    }

    private static void WriteEvidence(Utf8JsonWriter json, FitProblem problem, ExactSolution solution, int fitted, bool withEquations)
    {
        (EquivariantBasis basis, bool modular) = (solution.Basis, problem.Options.Modulus is not null);
        FiniteGroup group = basis.Group;
        IReadOnlyList<Cyclotomic[]> seeds = group.IsPermutationGroup ? [] : group.OrbitSeeds;

        // The verifier's prime must reduce everything that it reads, and keep the rank of the data.
        IEnumerable<Polynomial> polynomials = solution.Directions.SelectMany(direction => direction).Concat(basis.Features.Listed ?? []);
        HashSet<Cyclotomic> numbers =
        [
            .. seeds.SelectMany(seed => seed),
            .. polynomials.SelectMany(polynomial => polynomial.Terms).Select(term => term.Coefficient),
            .. problem.Steps.Exactly(fitted).SelectMany(step => step.From.Concat(step.To)),
            .. group.IsPermutationGroup ? [] : group.Generators.Select(generator => generator.ToMatrix()).SelectMany(Entries),
        ];
        int conductor = new[] { Cyclotomic.CommonConductor(numbers), basis.Conductor, problem.Steps.Conductor }.Aggregate(Cyclotomic.CommonConductor);
        PrimeField field = PrimeField.Descending(conductor).First(field => basis.IsDefinedModulo(field) && numbers.All(field.Accepts)
            && (modular || new ExactSolution(problem.Steps, basis, fitted, new BigPrimeField(field)).Dimension == solution.Dimension));
        json.WriteNumber("prime", field.Prime);
        json.WriteNumber("conductor", field.Conductor);
        json.WriteNumber("root", field.Root);
        if (!group.IsPermutationGroup)
        {
            json.Array("orbitSeeds", seeds, seed => json.Scalars(null, seed));
        }

        if (withEquations)
        {
            json.Polynomials("equations", solution.Equations);
        }

        json.Maps("directions", solution.Directions);
        if (modular)
        {
            json.Maps("basis", Enumerable.Range(0, basis.Count).Select(j => basis[j]));
        }
    }

    private static IEnumerable<Cyclotomic> Entries(ExactMatrix matrix) => Enumerable.Range(0, matrix.Rows).SelectMany(matrix.Row);
}
