using Moves = System.Collections.Generic.Dictionary<int, int>;

namespace ExactSymId.Verifier;

/// <summary>
/// The problem of a certificate with the rule "orbits": permutations, and features that are distinct single monomials.
/// Reading it takes no memory in proportion to the dimension, which may be very large.
/// </summary>
internal sealed class OrbitProblem
{
    private readonly string description;

    /// <summary><paramref name="otherFields"/> are the further fields of the problem that the caller reads.</summary>
    public OrbitProblem(Node certificate, Budget budget, params string[] otherFields)
    {
        Node problem = certificate["problem"].Only(["dimension", "group", "features", .. otherFields]);
        Dimension = problem["dimension"].Integer(1, int.MaxValue);
        var field = new ExactField(certificate, budget);

        Node group = problem["group"];
        Named = Problem.ReadGroupName(group, Dimension);
        if (Named is null)
        {
            IEnumerable<Moves> generators = group["type"].Is("matrices")
                ? new Problem(certificate, budget, otherFields).Permutations().Select(SparseGroup.FromImages)
                : group["generators"].Items().Select(generator => Cycles.Read(generator, Dimension));
            Generators = [.. generators.Select(generator => SparseGroup.Renamed(generator, point => point)).Where(generator => generator.Count > 0)];
        }

        Node features = problem["features"];
        Require(features.Optional("frequencies")?.Items() is null or [], "The orbit rule does not cover Fourier features.");
        if (features.Optional("degrees") is not null)
        {
            Degrees = Problem.ReadDegrees(features.Only("degrees", "frequencies"));
            Monomials = new WholeDegrees(Degrees, Dimension);
        }
        else
        {
            Monomials = ReadListed(features.Only("polynomials", "frequencies")["polynomials"], field);
        }

        string featureText = Degrees is null ? Words.Counted((int)Monomials.Count, "listed feature") : Words.Monomials(Degrees);
        description = Problem.Describe(group, Named, Dimension, featureText);
    }

    public int Dimension { get; }

    /// <summary>Null when the group is given by generators.</summary>
    public NamedGroup? Named { get; }

    /// <summary>The generators but the identity, each with only the points that it moves; none for a named group.</summary>
    public Moves[] Generators { get; } = [];

    /// <summary>The degrees in rising order, or null when the features are listed.</summary>
    public int[]? Degrees { get; }

    public MonomialList Monomials { get; }

    public override string ToString() => description;

    private GivenMonomials ReadListed(Node polynomials, ExactField field)
    {
        const string NotMonomials = "The orbit rule needs features that are distinct single monomials.";
        int[] ReadMonomial(Node feature)
        {
            List<int[]> terms = [];
            foreach ((string key, Node scalar) in feature.Fields())
            {
                int[] monomial = Monomial.ReadFactors(key, Dimension, scalar);
                if (!ExactField.IsZero(field.Read(scalar)))
                {
                    field.Budget.Hold(16 + (2.0 * monomial.Length));
                    terms.Add(monomial);
                }
            }

            Require(terms.Count == 1, NotMonomials);
            return terms[0];
        }

        var monomials = new GivenMonomials(Array.ConvertAll(polynomials.Items(), ReadMonomial));
        Require(monomials.AreDistinct, NotMonomials);
        return monomials;
    }
}
