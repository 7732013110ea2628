using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Decomposition;

/// <summary>
/// Counts the invariants and the equivariant maps of each degree by Molien's formula, with no character table and no list of monomials.
/// <para>
/// The trace h_k(g) of g on the polynomials of degree k is the coefficient of t^k in 1/det(1 − t·g). Its mean over the group is the
/// number of independent invariants of degree k. For a projector e that commutes with the group, the mean of tr(e·g⁻¹)·h_k(g) is the
/// number of independent equivariant maps with values in the image of e (proofs/products.md, Lemma 2).
/// </para>
/// </summary>
internal sealed class MolienCounts
{
    private readonly FiniteGroup group;
    private readonly List<WeightedElement> elements;
    private readonly ExactMatrix vectors;

    private MolienCounts(FiniteGroup group, List<WeightedElement> elements)
    {
        this.group = group;
        this.elements = elements;
        vectors = ModularPoints.Vectors(group);
        Conductor = Cyclotomic.CommonConductor(group.Conductor, vectors.Conductor);
    }

    /// <summary>A prime must be 1 modulo this.</summary>
    public int Conductor { get; }

    /// <summary>Prepares the counts for a group; null when the search for its <see cref="WeightedElements"/> meets more than so many cosets.</summary>
    public static MolienCounts? For(FiniteGroup group, int mostCosets) =>
        WeightedElements.Find(group, mostCosets) is { } elements ? new MolienCounts(group, elements) : null;

    /// <summary>The group's points modulo a prime; null when it does not suit them.</summary>
    public ModularPoints? Points(PrimeField field) => ModularPoints.Reduce(group, vectors, field);

    /// <summary>The number of independent equivariant maps of each degree from 0 to a top one, exactly.</summary>
    public BigInteger[] Maps(int topDegree)
    {
        // No count exceeds the number of coefficients, so its residues determine it once the product of the primes does.
        BigInteger bound = group.Dimension * MonomialSet.CountOfDegree(group.Dimension, topDegree);
        var counts = new BigInteger[topDegree + 1];
        BigInteger modulus = 1;
        foreach (ModularPoints points in PrimeField.Descending(Conductor, int.MaxValue).Select(Points).OfType<ModularPoints>())
        {
            PrimeField field = points.Field;
            uint[] residues = Modulo(points, [ModMatrix.Identity(field, group.Dimension)], topDegree).Maps[0];
            uint inverse = field.Invert(field.From(modulus));
            for (int degree = 0; degree <= topDegree; degree++)
            {
                counts[degree] += modulus * field.Multiply(field.Subtract(residues[degree], field.From(counts[degree])), inverse);
            }

            modulus *= field.Prime;
            if (modulus > bound)
            {
                break;
            }
        }

        return counts;
    }

    /// <summary>For each degree up to a top one: the number of invariants, and of maps into each projector's image, modulo a prime.</summary>
    public (uint[] Invariants, uint[][] Maps) Modulo(ModularPoints points, IReadOnlyList<ModMatrix> projectors, int topDegree)
    {
        PrimeField field = points.Field;
        ModMatrix plainTable = points.TraceTable(ModMatrix.Identity(field, points.Dimension));
        ModMatrix[] tables = [.. projectors.Select(points.TraceTable)];
        uint[] reciprocals = [0, .. Enumerable.Range(1, points.Dimension).Select(k => field.Invert((uint)k))];
        uint[] invariants = new uint[topDegree + 1];
        uint[][] maps = Array.ConvertAll(tables, _ => new uint[topDegree + 1]);
        foreach ((Permutation member, BigInteger numerator, BigInteger denominator) in elements)
        {
            Work.Checkpoint();
            IEnumerable<int[]> powers = points.ImagesUnderPowers(member).Take(Math.Min(points.Dimension, topDegree));
            uint[] series = TracesOnPolynomials(field, [.. powers.Select(images => points.Trace(plainTable, images))], reciprocals, topDegree);
            uint share = field.Multiply(field.From(numerator), field.Invert(field.From(denominator * group.Order)));
            ModVector.AddScaled(field, invariants, series, share);

            int[] underInverse = points.ImagesUnderPowers(member.Inverse()).First();
            for (int i = 0; i < tables.Length; i++)
            {
                ModVector.AddScaled(field, maps[i], series, field.Multiply(share, points.Trace(tables[i], underInverse)));
            }
        }

        return (invariants, maps);
    }

    /// <summary>The first coefficients of 1/det(1 − t·g), from the traces of g, g², ….</summary>
    private static uint[] TracesOnPolynomials(PrimeField field, uint[] powerTraces, uint[] reciprocals, int topDegree)
    {
        // By Newton's identities the determinant Σ c_k·t^k has k·c_k = −Σ c_j·tr(g^(k − j)), over j < k.
        uint[] determinant = new uint[powerTraces.Length + 1];
        determinant[0] = 1;
        for (int k = 1; k < determinant.Length; k++)
        {
            uint sum = 0;
            for (int j = 0; j < k; j++)
            {
                sum = field.Subtract(sum, field.Multiply(determinant[j], powerTraces[k - j - 1]));
            }

            determinant[k] = field.Multiply(sum, reciprocals[k]);
        }

        // The series times the determinant is 1, so that product has no term in t^k.
        uint[] series = new uint[topDegree + 1];
        series[0] = 1;
        for (int k = 1; k <= topDegree; k++)
        {
            for (int j = 1; j <= k && j < determinant.Length; j++)
            {
                series[k] = field.Subtract(series[k], field.Multiply(determinant[j], series[k - j]));
            }
        }

        return series;
    }
}
