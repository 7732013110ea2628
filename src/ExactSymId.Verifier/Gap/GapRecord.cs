namespace ExactSymId.Verifier;

/// <summary>Writes a threshold certificate as a GAP record, if it has format 1 or the rule "orbits" or "products".</summary>
internal sealed class GapRecord : GapSyntax
{
    private readonly Problem problem;

    private GapRecord(Problem problem) : base(problem.Field, problem.Dimension) => this.problem = problem;

    private int Dimension => problem.Dimension;

    public static string Of(Node certificate, Budget budget)
    {
        string claim = Claim(ThresholdClaim.Read(certificate["claim"]));
        bool hasFormat1 = CertificateVerifier.HasFormat1(certificate);
        bool hasProducts = !hasFormat1 && certificate["evidence"]["rule"].Is("products");
        var writer = new GapRecord(new Problem(certificate, budget, hasFormat1 || hasProducts ? [] : ThresholdCertificate.RequirePlainMap(certificate)));
        string problem = Record(certificate["problem"], [.. LayoutFields, ("group", writer.Group), ("features", writer.Features)]);
        string evidence = hasProducts ? writer.ProductEvidence(certificate["evidence"]) : writer.Evidence(certificate["evidence"]);
        return $"rec(problem := {problem},\nclaim := {claim},\nevidence := {evidence})";
    }

    private static string NamedGroupRecord(NamedGroup group)
    {
        string[] parts = Array.ConvertAll(group.Parts, NamedGroupRecord);
        string content = group.Type switch
        {
            "product" => $"factors := {List(parts)}",
            "wreath" => $"base := {parts[0]}, top := {parts[1]}",
            _ => $"degree := {Number(group.Degree)}",
        };
        return $"rec(type := \"{group.Type}\", {content})";
    }

    private string Group(Node group)
    {
        if (problem.Named is NamedGroup named)
        {
            return NamedGroupRecord(named);
        }

        if (problem.HasMatrices)
        {
            return MatrixGroup(problem.Matrices());
        }

        IEnumerable<string> permutations = problem.Permutations().Select(images => $"PermList({Points(images)})");
        return $"rec(type := \"permutations\", generators := {List(permutations)})";
    }

    private string Features(Node features) => Record(features, ("degrees", ListOf(Natural)), ("polynomials", ListOf(ExactPolynomial)));

    private string Evidence(Node evidence)
    {
        if (evidence["rule"].Is("orbits"))
        {
            return Rule(evidence, "orbits");
        }

        evidence["rule"].Check(evidence["rule"].Is("rank"), "must be orbits or rank");
        problem.RequireSeedsOnlyForMatrices(evidence);
        Func<Node, string> residues = ListOf(Natural, Dimension);
        Func<Node, string> system = ListOf(coordinate => Polynomial(coordinate, Natural), Dimension);
        Func<Node, string> summands = ListOf(summand => Record(summand, ("basis", ListOf(residues)), ("parameters", Natural)));
        return Rule(
            evidence,
            "rank",
            ("prime", Natural),
            ("conductor", Natural),
            ("root", Natural),
            ("orbitSeeds", ListOf(ListOf(ExactScalar, Dimension))),
            ("frame", ListOf(residues, Dimension)),
            ("words", ListOf(ListOf(Natural))),
            ("witness", witness => Record(witness, ("start", residues), ("system", system), ("summands", summands))),
            ("lower", lower => LowerBound(lower)));
    }

    private string ProductEvidence(Node evidence)
    {
        problem.RequireSeedsOnlyForMatrices(evidence);
        Func<Node, string> residues = ListOf(Natural, Dimension);
        Func<Node, string> products = ListOf(ListOf(Natural, 2));
        Func<Node, string> orbits = ListOf(orbit => Record(orbit, ("form", residues), ("vector", residues), ("degrees", ListOf(Natural))));
        Func<Node, string> summands = ListOf(summand =>
            Record(summand, ("basis", ListOf(residues)), ("parameters", Natural), ("weights", ListOf(Natural)), ("maps", products)));
        return Rule(
            evidence,
            "products",
            ("prime", Natural),
            ("conductor", Natural),
            ("root", Natural),
            ("orbitSeeds", ListOf(ListOf(ExactScalar, Dimension))),
            ("witness", witness => Record(witness, ("start", residues), ("orbits", orbits), ("invariants", products), ("summands", summands))),
            ("lower", lower => LowerBound(lower, ("degree", Natural))));
    }

    private string LowerBound(Node lower, params (string Name, Func<Node, string> Write)[] ofInvariants)
    {
        Func<Node, string> maps = ListOf(ListOf(ExactPolynomial, Dimension));
        return lower["rule"].Text switch
        {
            "summand" => Rule(lower, "summand", ("index", Natural)),
            "invariants" => Rule(lower, "invariants", ofInvariants),
            "thin" => Rule(lower, "thin", ("maps", maps), ("annihilators", maps)),
            "sampled" => Rule(lower, "sampled", ("basis", maps), ("steps", Natural)),
            _ => throw lower["rule"].Wrong("must be summand, invariants, thin or sampled"),
        };
    }
}
