using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Thresholds;

/// <summary>
/// Finds vectors a of polynomials with a(x)·f(x) = 0 for each of some maps f. For a bounded degree, every point gives linear
/// conditions on the coefficients of a. They are solved modulo primes, and the lifted solutions are checked by multiplying out.
/// </summary>
internal static class PolynomialAnnihilators
{
    /// <summary>Tries rising degrees, until enough annihilators are independent at one point; null past the limit of size.</summary>
    /// <param name="basis">The basis of the class.</param>
    /// <param name="combinations">The maps, as rows of parameters.</param>
    /// <param name="maps">The same maps, as polynomials.</param>
    /// <param name="needed">How many annihilators are wanted.</param>
    /// <param name="random">Draws the points.</param>
    public static List<Annihilator>? Find(
        MapList basis, ExactMatrix combinations, IReadOnlyList<Polynomial>[] maps, int needed, RandomSource random)
    {
        int variables = basis.Terms.Dimension;
        Cyclotomic[] point = [.. Enumerable.Range(0, variables).Select(_ => (Cyclotomic)(1 + random.Next(1 << 20)))];
        bool IsWithinLimit(int degree) => Integers.Binomial(variables + degree, variables) * basis.Outputs <= Limits.ThinSubspaceUnknowns;
        for (int degree = 0; degree <= Limits.FeatureDegree && IsWithinLimit(degree); degree++)
        {
            var terms = new MonomialSet(variables, [.. Enumerable.Range(0, degree + 1)]);
            ModMatrix? Image(PrimeField field) =>
                combinations.IsDefinedModulo(field) ? SolveModulo(basis, combinations.Reduce(field), terms, random) : null;

            // A candidate with too few is accepted unchecked: it only sends the search on to the next degree.
            List<Annihilator> chosen = [];
            bool Accept(ExactMatrix candidate)
            {
                chosen = [.. IndependentAt(point, candidate, terms, basis.Outputs).Take(needed)];
                return chosen.Count < needed || chosen.TrueForAll(annihilator => maps.All(map => Dot(annihilator, map).IsZero));
            }

            if (SubspaceLift.Find(basis, Image, Accept) is not null && chosen.Count == needed)
            {
                return chosen;
            }
        }

        return null;
    }

    /// <summary>The rows of a matrix of coefficients, as polynomials, whose values at the point are independent of those before.</summary>
    private static IEnumerable<Annihilator> IndependentAt(Cyclotomic[] point, ExactMatrix coefficients, MonomialSet terms, int outputs)
    {
        var values = new Echelon<Cyclotomic, CyclotomicField>(default, outputs);
        foreach (SparseMap<Cyclotomic> row in SparseMap.FromRows(coefficients, outputs))
        {
            Polynomial[] vector = row.ToPolynomials(terms, outputs);
            if (values.Add(Array.ConvertAll(vector, entry => entry.Evaluate(point))))
            {
                yield return new Annihilator(vector.Index());
            }
        }
    }

    private static Polynomial Dot(Annihilator annihilator, IReadOnlyList<Polynomial> map) =>
        new(annihilator.PairedWith(map).SelectMany(pair => (pair.Left * pair.Right).Terms));

    /// <summary>The vectors over the given terms that annihilate the maps at random points, in reduced echelon form.</summary>
    private static ModMatrix SolveModulo(MapList basis, ModMatrix combinations, MonomialSet terms, RandomSource random)
    {
        PrimeField field = combinations.Field;
        int d = basis.Outputs;
        Design<uint, PrimeField> design = basis.In<uint, PrimeField>(field);
        var conditions = new ModEchelon(field, terms.Count * d);
        while (true)
        {
            uint[] point = field.RandomVector(terms.Dimension, random);
            uint[] termValues = terms.Evaluate(field, point);
            ModMatrix mapValues = (combinations * design.Matrix(point).Transpose()).ReducedEchelon(out _);

            // In a(x)·v, the coefficient of term t in entry c of a is multiplied by t(x)·v_c.
            var rows = new ModMatrix(field, mapValues.Rows, terms.Count * d);
            for (int i = 0; i < rows.Rows; i++)
            {
                for (int pair = 0; pair < rows.Columns; pair++)
                {
                    rows[i, pair] = field.Multiply(termValues[pair / d], mapValues[i, pair % d]);
                }
            }

            if (conditions.Add(rows).Length == 0)
            {
                return conditions.Kernel().ReducedEchelon(out _);
            }
        }
    }
}
