namespace ExactSymId.Verifier;

/// <summary>Writes a threshold certificate with the rule "blocks" as a GAP record. It holds the problem as stated, and nothing that the verifier derives.</summary>
internal sealed class GapClassRecord : GapSyntax
{
    private readonly ClassProblem problem;
    private readonly Layout layout;

    private GapClassRecord(ClassProblem problem) : base(problem.Space.Field, problem.Space.Layout.Variables)
    {
        this.problem = problem;
        layout = problem.Space.Layout;
    }

    public static string Of(Node certificate, Budget budget)
    {
        string claim = Claim(ThresholdClaim.Read(certificate["claim"]));
        var problem = new ClassProblem(certificate, budget, "trajectoryCount");
        if (problem.HasWaves)
        {
            throw GapScript.NotExportable();
        }

        var writer = new GapClassRecord(problem);
        return $"rec(problem := {writer.ProblemRecord(certificate["problem"])},\nclaim := {claim},\nevidence := {writer.Evidence(certificate["evidence"])})";
    }

    /// <summary>A permutation is written by the points that it moves, and their images.</summary>
    private static string Permutation(Dictionary<int, int> images) => $"MappingPermListList({Points(images.Keys)},{Points(images.Values)})";

    private string ProblemRecord(Node node) => Record(
        node,
        [
            .. LayoutFields,
            ("group", _ => Group()),
            ("features", Features),
            ("network", NetworkRecord),
            ("ansatz", ansatz => Record(ansatz, ("known", Map), ("maps", ListOf(Map)))),
        ]);

    private string Group()
    {
        if (problem.Symmetry.Type is "permutations")
        {
            return $"rec(type := \"permutations\", generators := {List(problem.Symmetry.Permutations.Generators.Select(Permutation))})";
        }

        return MatrixGroup(problem.Symmetry.Matrices);
    }

    /// <summary>The problem's reader has checked that the listed terms use only the template's variables.</summary>
    private string Features(Node features) => Record(
        features,
        ("degrees", ListOf(Natural)),
        ("polynomials", ListOf(ExactPolynomial)),
        ("squaredRadius", Natural),
        ("terms", ListOf(term => Points(Monomial.ReadFactors(term.Text, int.MaxValue, term)))));

    /// <summary>The problem's reader has matched the coupling with a fixed word.</summary>
    private string NetworkRecord(Node network) => Record(
        network,
        ("nodeDimension", Natural),
        ("coupling", _ => $"\"{problem.Network!.Coupling}\""),
        ("directed", Boolean),
        ("edges", ListOf(Edge)));

    private string Edge(Node edge)
    {
        Node[] parts = edge.Items();
        return List([Natural(parts[0]), Natural(parts[1]), parts.Length == 3 ? ExactScalar(parts[2]) : "1"]);
    }

    private string Evidence(Node evidence)
    {
        evidence["rule"].Check(evidence["rule"].Is("blocks"), "must be orbits or blocks");
        evidence.Optional("orbitSeeds")?.Check(problem.Symmetry.Type is "matrices", "is allowed only with a group of matrices");
        return Rule(
            evidence,
            "blocks",
            ("prime", Natural),
            ("conductor", Natural),
            ("root", Natural),
            ("orbitSeeds", ListOf(ListOf(ExactScalar, layout.Points))),
            ("basis", ListOf(Map)),
            ("offset", Map),
            ("lower", LowerBound));
    }

    private string LowerBound(Node lower) => lower["rule"].Text switch
    {
        "rows" => Rule(lower, "rows", ("coordinate", Natural)),
        "thin" => Rule(lower, "thin", ("maps", ListOf(SparseMap)), ("annihilators", ListOf(SparseMap))),
        "sampled" => Rule(lower, "sampled", ("coordinate", Natural), ("steps", Natural)),
        _ => throw lower["rule"].Wrong("must be rows, thin or sampled"),
    };

    private string Map(Node map) => Equations(map.Items(layout.Dimension).Index());

    private string SparseMap(Node map) => Equations(problem.Space.Equations(map));

    /// <summary>A list of [coordinate, polynomial].</summary>
    private string Equations(IEnumerable<(int Coordinate, Node Polynomial)> equations) =>
        List(equations.Select(equation => List([Number(equation.Coordinate + 1), ExactPolynomial(equation.Polynomial)])));
}
