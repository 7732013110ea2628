using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>Chooses the prime modulo which the verifier derives a class, and writes the evidence that it needs to do so.</summary>
internal static class CertificateField
{
    /// <summary>The first prime that reduces every number that the verifier will read.</summary>
    public static PrimeField For(EquivariantBasis basis, IEnumerable<Cyclotomic> further) => Candidates(basis, further).First();

    /// <summary>The primes that reduce the numbers of the class, of its basis, and some further ones. No nonzero one of the class vanishes.</summary>
    public static IEnumerable<PrimeField> Candidates(EquivariantBasis basis, IEnumerable<Cyclotomic> further)
    {
        HashSet<Cyclotomic> ofClass = [.. basis.Class.DefiningNumbers(), .. basis.Coefficients];
        HashSet<Cyclotomic> all = [.. ofClass, .. basis.Class.OrbitSeeds().SelectMany(seed => seed), .. further];
        return PrimeField.Descending(Cyclotomic.CommonConductor(all))
            .Where(field => all.All(field.Accepts) && ofClass.All(number => number.IsZero || field.From(number) != 0));
    }

    /// <summary>Writes the prime, and for a matrix group the vectors that prove it finite.</summary>
    public static void Write(Utf8JsonWriter json, EquivariantBasis basis, PrimeField field)
    {
        json.Field(field);
        if (basis.Class.OrbitSeeds() is { Count: > 0 } seeds)
        {
            json.Array("orbitSeeds", seeds, seed => json.Scalars(null, seed));
        }
    }

    /// <summary>Writes the exact basis, and for an ansatz one of its systems.</summary>
    public static void WriteBasis(Utf8JsonWriter json, EquivariantBasis basis)
    {
        long size = (long)basis.Count * basis.Class.Dimension;
        LimitExceededException.ThrowIfAbove(size, Limits.ExactBasisCoefficients, "The number of equations in the basis of a certificate");
        json.Maps("basis", Enumerable.Range(0, basis.Count).Select(j => basis[j]));
        if (basis.Class is AnsatzClass)
        {
            json.Polynomials("offset", basis.KnownPart);
        }
    }
}
