using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Testing;

/// <summary>Dictionaries from lists of polynomials that may be dependent.</summary>
internal static class Spans
{
    /// <summary>The polynomials that the earlier ones do not span; null when all are zero.</summary>
    public static FeatureMap? Of(int dimension, IEnumerable<Polynomial> polynomials)
    {
        FeatureMap? span = null;
        foreach (Polynomial polynomial in polynomials.Where(polynomial => !polynomial.IsZero))
        {
            FeatureMap single = FeatureMap.FromPolynomials(dimension, [polynomial]);
            span = span?.Join(single) ?? single;
        }

        return span;
    }

    /// <summary>The least dictionary that spans the polynomials and is closed under the group; null when all are zero.</summary>
    public static FeatureMap? Closure(FiniteGroup group, IEnumerable<Polynomial> polynomials)
    {
        if (Of(group.Dimension, polynomials) is not { } span)
        {
            return null;
        }

        // Add the images under each generator, until a whole round adds nothing.
        BigInteger countBefore;
        do
        {
            countBefore = span.Count;
            foreach (GroupElement generator in group.Generators)
            {
                span = span.Join(FeatureMap.FromPolynomials(span.Dimension, Composed(span, generator.ToMatrix())));
            }
        }
        while (span.Count > countBefore);
        return span;
    }

    /// <summary>The polynomials φ(Ax), in as many variables as A has columns.</summary>
    public static IEnumerable<Polynomial> Composed(FeatureMap features, ExactMatrix matrix)
    {
        Polynomial LinearForm(int row) => new(matrix.Row(row).Select((entry, column) => (new Monomial(column), entry)));
        Polynomial[] forms = [.. Enumerable.Range(0, matrix.Rows).Select(LinearForm)];
        return features.ToPolynomials().Select(feature =>
            new Polynomial(feature.Terms.SelectMany(term => Substitute(term.Coefficient, term.Monomial, forms).Terms)));
    }

    /// <summary>A term, with a polynomial in place of each variable.</summary>
    private static Polynomial Substitute(Cyclotomic coefficient, Monomial monomial, Polynomial[] replacements)
    {
        Polynomial product = Polynomial.Constant(coefficient);
        foreach (int variable in monomial.Variables)
        {
            product *= replacements[variable];
        }

        return product;
    }
}
