using System.Globalization;

namespace ExactSymId.Verifier;

/// <summary>
/// Writes the parts of a certificate as GAP values. GAP computes with values of any type and lists of any shape, and passes over
/// fields that nobody asks for. So each field is read here as what the format says it is, and a field out of place is rejected.
/// The result holds only parsed numbers and fixed words, and never the certificate's own text.
/// </summary>
internal abstract class GapSyntax(ExactField scalars, int variables)
{
    private const int LongLine = 120;

    /// <summary>The plain fields of a problem. Format 1 has only the first.</summary>
    protected static (string Name, Func<Node, string> Write)[] LayoutFields =>
    [
        ("dimension", Natural),
        ("delays", Natural),
        ("inputs", Natural),
        ("continuous", Boolean),
        ("trajectoryCount", count => Number(count.Integer(1, int.MaxValue))),
    ];

    protected static string Claim(ThresholdClaim claim)
    {
        string threshold = claim.Threshold is BigInteger steps ? Number(steps) : "\"infinite\"";
        string status = claim.ErrorBoundLog2 is int bound ? $"\"probable\", errorBoundLog2 := {Number(bound)}" : "\"proved\"";
        return $"rec(threshold := {threshold}, parameters := {Number(claim.Parameters)}, status := {status})";
    }

    /// <summary>A record of those of the fields that are present, each written by its function. The script rejects a missing one.</summary>
    protected static string Record(Node node, params (string Name, Func<Node, string> Write)[] fields)
    {
        node.Only([.. fields.Select(field => field.Name)]);
        IEnumerable<string> present = fields
            .Where(field => node.Optional(field.Name) is not null)
            .Select(field => $"{field.Name} := {field.Write(node[field.Name])}");
        return $"rec({string.Join(",\n", present)})";
    }

    /// <summary>A record for a rule, whose name the caller has matched with a fixed word.</summary>
    protected static string Rule(Node node, string name, params (string Name, Func<Node, string> Write)[] fields) =>
        Record(node, [("rule", _ => $"\"{name}\""), .. fields]);

    protected static Func<Node, string> ListOf(Func<Node, string> write, int? count = null) => node => List(node.Items(count).Select(write));

    protected static string List(IEnumerable<string> items)
    {
        string text = string.Join(',', items);
        return text.Length > LongLine ? $"[{text}\n]" : $"[{text}]";
    }

    protected static string Natural(Node node) => Number(node.Integer(0, int.MaxValue));

    protected static string Boolean(Node node) => node.Boolean() ? "true" : "false";

    protected static string Number(BigInteger n) => n.ToString(CultureInfo.InvariantCulture);

    /// <summary>Points and variables count from 0 here, and from 1 in GAP.</summary>
    protected static string Points(IEnumerable<int> points) => List(points.Select(point => Number(point + 1)));

    protected string MatrixGroup(Exact[][][] generators)
    {
        IEnumerable<string> matrices = generators.Select(matrix => List(matrix.Select(row => List(row.Select(Scalar)))));
        return $"rec(type := \"matrices\", generators := {List(matrices)})";
    }

    protected string ExactPolynomial(Node polynomial) => Polynomial(polynomial, ExactScalar);

    /// <summary>A list of terms [variables, coefficient], so that 5·x1²·x3 is [[[1,1,3],5]].</summary>
    protected string Polynomial(Node polynomial, Func<Node, string> writeCoefficient) => List(polynomial.Fields().Select(term =>
    {
        int[] monomial = Monomial.ReadFactors(term.Name, variables, polynomial);
        return List([Points(monomial), writeCoefficient(term.Value)]);
    }));

    protected string ExactScalar(Node scalar) => Scalar(scalars.Read(scalar));

    protected string Scalar(Exact x)
    {
        if (x.Terms is null)
        {
            return "0";
        }

        string division = x.Denominator.IsOne ? "" : $"/{Number(x.Denominator)}";
        return string.Join('+', x.Terms.Select(term =>
        {
            string root = term.Exponent == 0 ? "" : $"*E({scalars.Conductor})^{term.Exponent}";
            return Number(term.Numerator) + division + root;
        }));
    }
}
