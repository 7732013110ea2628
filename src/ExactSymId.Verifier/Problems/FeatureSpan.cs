namespace ExactSymId.Verifier;

/// <summary>The span of the features, as a subspace of the polynomials on their support. For single monomials it is all of those.</summary>
internal sealed class FeatureSpan
{
    private readonly Func<Polynomial<Exact>, bool> contains;

    private FeatureSpan(Func<Polynomial<Exact>, bool> contains, double[][] relations)
    {
        this.contains = contains;
        Relations = relations;
    }

    /// <summary>
    /// A matrix with a row for each monomial, or with none when there is no relation to meet.
    /// Modulo the prime, a polynomial is in the span when every column annihilates its coefficients.
    /// </summary>
    public double[][] Relations { get; }

    /// <summary>All monomials of some degrees.</summary>
    public static FeatureSpan OfDegrees(int[] degrees) => OfMonomials(monomial => degrees.Contains(monomial.Length));

    /// <summary>Rejects features that are dependent modulo the prime.</summary>
    public static FeatureSpan Of(Problem problem, ResidueMap<double> residues)
    {
        Support support = problem.Support;
        if (problem.HasMonomialFeatures)
        {
            return OfMonomials(monomial => support.IndexOf(monomial) >= 0);
        }

        var reduced = new RowSpace((SmallField)residues.Field, support.Count);
        reduced.Add(problem.Listed.Select(feature => support.AllCoefficients(residues.Of(feature))));
        Require(reduced.Rank == problem.Listed.Length, "The features are dependent modulo the prime.");
        double[][] relations = reduced.KernelBasis();

        var exact = new Echelon<Exact>(problem.Field, support.Count);
        exact.AddAll(problem.Listed.Select(support.AllCoefficients));
        bool Spans(Polynomial<Exact> polynomial, int coordinate) => support.Coefficients(polynomial, coordinate) is Exact[] row && exact.Spans(row);
        return new FeatureSpan(polynomial => Enumerable.Range(0, polynomial.Width).All(i => Spans(polynomial, i)), relations);
    }

    /// <summary>Whether every coordinate of a polynomial is exactly in the span.</summary>
    public bool Contains(Polynomial<Exact> polynomial) => contains(polynomial);

    private static FeatureSpan OfMonomials(Func<string, bool> isFeature) =>
        new(polynomial => polynomial.Terms.All(term => isFeature(term.Key) || Array.TrueForAll(term.Value, ExactField.IsZero)), relations: []);
}
