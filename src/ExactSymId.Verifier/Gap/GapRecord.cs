using System.Globalization;

namespace ExactSymId.Verifier;

/// <summary>
/// Writes a threshold certificate as a GAP record. GAP computes with values of any type and lists of any shape, and passes over
/// fields that nobody asks for. So each field is read here as what the format says it is, and a field out of place is rejected.
/// The result holds only parsed numbers and fixed words, and never the certificate's own text.
/// </summary>
internal sealed class GapRecord
{
    private const int LongLine = 120;
    private readonly Problem problem;

    private GapRecord(Problem problem) => this.problem = problem;

    private int Dimension => problem.Dimension;

    public static string Of(Node certificate, Budget budget)
    {
        string claim = Claim(ThresholdClaim.Read(certificate["claim"]));
        var writer = new GapRecord(new Problem(certificate, budget));
        string problem = Record(certificate["problem"], ("dimension", Natural), ("group", writer.Group), ("features", writer.Features));
        return $"rec(problem := {problem},\nclaim := {claim},\nevidence := {writer.Evidence(certificate["evidence"])})";
    }

    private static string Claim(ThresholdClaim claim)
    {
        string threshold = claim.Threshold is BigInteger steps ? Number(steps) : "\"infinite\"";
        string status = claim.ErrorBoundLog2 is int bound ? $"\"probable\", errorBoundLog2 := {Number(bound)}" : "\"proved\"";
        return $"rec(threshold := {threshold}, parameters := {Number(claim.Parameters)}, status := {status})";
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

    /// <summary>A record of those of the fields that are present, each written by its function. The script rejects a missing one.</summary>
    private static string Record(Node node, params (string Name, Func<Node, string> Write)[] fields)
    {
        node.Only([.. fields.Select(field => field.Name)]);
        IEnumerable<string> present = fields
            .Where(field => node.Optional(field.Name) is not null)
            .Select(field => $"{field.Name} := {field.Write(node[field.Name])}");
        return $"rec({string.Join(",\n", present)})";
    }

    /// <summary>A record for a rule, whose name the caller has matched with a fixed word.</summary>
    private static string Rule(Node node, string name, params (string Name, Func<Node, string> Write)[] fields) =>
        Record(node, [("rule", _ => $"\"{name}\""), .. fields]);

    private static Func<Node, string> ListOf(Func<Node, string> write, int? count = null) => node => List(node.Items(count).Select(write));

    private static string List(IEnumerable<string> items)
    {
        string text = string.Join(',', items);
        return text.Length > LongLine ? $"[{text}\n]" : $"[{text}]";
    }

    private static string Natural(Node node) => Number(node.Integer(0, int.MaxValue));

    private static string Number(BigInteger n) => n.ToString(CultureInfo.InvariantCulture);

    /// <summary>Points and variables count from 0 here, and from 1 in GAP.</summary>
    private static string Points(IEnumerable<int> points) => List(points.Select(point => Number(point + 1)));

    private string Group(Node group)
    {
        if (problem.Named is NamedGroup named)
        {
            return NamedGroupRecord(named);
        }

        if (problem.HasMatrices)
        {
            IEnumerable<string> matrices = problem.Matrices().Select(matrix => List(matrix.Select(row => List(row.Select(Scalar)))));
            return $"rec(type := \"matrices\", generators := {List(matrices)})";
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
            ("lower", LowerBound));
    }

    private string LowerBound(Node lower)
    {
        Func<Node, string> maps = ListOf(ListOf(ExactPolynomial, Dimension));
        return lower["rule"].Text switch
        {
            "summand" => Rule(lower, "summand", ("index", Natural)),
            "invariants" => Rule(lower, "invariants"),
            "thin" => Rule(lower, "thin", ("maps", maps), ("annihilators", maps)),
            "sampled" => Rule(lower, "sampled", ("basis", maps), ("steps", Natural)),
            _ => throw lower["rule"].Wrong("must be summand, invariants, thin or sampled"),
        };
    }

    private string ExactPolynomial(Node polynomial) => Polynomial(polynomial, ExactScalar);

    /// <summary>A list of terms [variables, coefficient], so that 5·x1²·x3 is [[[1,1,3],5]].</summary>
    private string Polynomial(Node polynomial, Func<Node, string> writeCoefficient) => List(polynomial.Fields().Select(term =>
    {
        string monomial = Monomial.Read(term.Name, Dimension, polynomial);
        return List([Points(monomial.Select(variable => (int)variable)), writeCoefficient(term.Value)]);
    }));

    private string ExactScalar(Node scalar) => Scalar(problem.Field.Read(scalar));

    private string Scalar(Exact x)
    {
        if (x.Terms is null)
        {
            return "0";
        }

        string division = x.Denominator.IsOne ? "" : $"/{Number(x.Denominator)}";
        return string.Join('+', x.Terms.Select(term =>
        {
            string root = term.Exponent == 0 ? "" : $"*E({problem.Field.Conductor})^{term.Exponent}";
            return Number(term.Numerator) + division + root;
        }));
    }
}
