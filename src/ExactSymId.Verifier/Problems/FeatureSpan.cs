namespace ExactSymId.Verifier;

/// <summary>The span of the features, as a subspace of the polynomials on their support. For single monomials it is all of those.</summary>
internal sealed class FeatureSpan
{
    private readonly Support support;

    /// <summary>The features' coefficients, or null when they are single monomials.</summary>
    private readonly Echelon<Exact>? rows;

    private FeatureSpan(Support support, Echelon<Exact>? rows, double[][] relations)
    {
        this.support = support;
        this.rows = rows;
        Relations = relations;
    }

    /// <summary>
    /// A matrix with a row for each monomial, or with none when there is no relation to meet.
    /// Modulo the prime, a polynomial is in the span when every column annihilates its coefficients.
    /// </summary>
    public double[][] Relations { get; }

    /// <summary>Rejects features that are dependent modulo the prime.</summary>
    public static FeatureSpan Of(Problem problem, ResidueMap<double> residues)
    {
        Support support = problem.Support;
        if (problem.HasMonomialFeatures)
        {
            return new FeatureSpan(support, null, []);
        }

        var reduced = new Echelon<double>(residues.Field, support.Count);
        reduced.AddAll(problem.Listed.Select(feature => support.AllCoefficients(residues.Of(feature))));
        Require(reduced.Rank == problem.Listed.Length, "The features are dependent modulo the prime.");
        double[][] relations = reduced.KernelBasis();

        var exact = new Echelon<Exact>(problem.Field, support.Count);
        exact.AddAll(problem.Listed.Select(support.AllCoefficients));
        return new FeatureSpan(support, exact, relations);
    }

    /// <summary>Whether every coordinate of a polynomial is exactly in the span.</summary>
    public bool Contains(Polynomial<Exact> polynomial)
    {
        if (rows is null)
        {
            return polynomial.Terms.All(term => support.IndexOf(term.Key) >= 0 || Array.TrueForAll(term.Value, ExactField.IsZero));
        }

        return Enumerable.Range(0, polynomial.Width).All(i => support.Coefficients(polynomial, i) is Exact[] row && rows.Spans(row));
    }
}
