using System.Text.Json.Nodes;
using ExactSymId.Tests.Support;
using ExactSymId.Verifier;
using static ExactSymId.Tests.Verifier.ClassCertificates;

namespace ExactSymId.Tests.Verifier;

/// <summary>Certificates for Lie groups: some worked out on paper, some forged, and some from the library.</summary>
public sealed class LieCertificateTests : IDisposable
{
    private const string Circle = "'group':{'type':'lie','algebra':[[['0','-1'],['1','0']]],'generators':[]}";

    /// <summary>The identity and the quarter turn, which span the linear maps that commute with the circle.</summary>
    private const string Rotations = "[{'x1':'1'},{'x2':'1'}],[{'x2':'-1'},{'x1':'1'}]";

    private readonly TestFiles files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void TheVerdictNamesTheGroup() =>
        Assert.Contains("under a Lie group with 1 generator of its algebra and 1 further generator,", Verify("lie", "").Claim, StringComparison.Ordinal);

    /// <summary>The fixture is O(2) on cubic maps, with the basis x and |x|²x.</summary>
    [Theory]
    [InlineData("evidence.basis.1=; claim.parameters=1; claim.threshold=1", "must have 2 maps")]
    [InlineData("evidence.basis.1=[{'x1^3':'1'},{'x2^3':'1'}]", "basis[1] is not equivariant")]
    [InlineData("evidence.basis.1=[{'x2':'-1'},{'x1':'1'}]", "basis[1] is not equivariant")]
    [InlineData("evidence.basis.1=[{'x1^3':'8388594','x1*x2^2':'1'},{'x1^2*x2':'1','x2^3':'8388594'}]", "basis[1] is not equivariant")]
    [InlineData("evidence.basis.1=[{'x1':'2'},{'x2':'2'}]", "depends on the maps before it")]
    [InlineData("evidence.basis=", "lacks the field 'basis'")]
    [InlineData("evidence.orbitSeeds=[]", "only with a group of matrices")]
    [InlineData("evidence={'rule':'orbits'}", "problem.group")]
    [InlineData("problem.group.generators=[]", "must have 4 maps")]
    [InlineData("problem.group.generators=[[['0','-1'],['1','0']]]", "must have 4 maps")]
    [InlineData("problem.group.generators=[[['1','1'],['1','1']]]", "singular")]
    [InlineData("problem.group.algebra=[]", "must not be empty")]
    [InlineData("problem.group.algebra.0=[['0','0'],['0','0']]", "must have 10 maps")]
    [InlineData("problem.group.algebra.0=[['1','0'],['0','-1']]", "basis[1] is not equivariant")]
    [InlineData("problem.group.algebra.0=[['8388593','-1'],['1','0']]", "basis[1] is not equivariant")]
    [InlineData("problem.group.algebra.0=[['0','-1/8388593'],['1/8388593','0']]", "divides a denominator")]
    [InlineData("problem.group.type='permutations'", "may have only")]
    [InlineData("problem.dimension=1; problem.inputs=1", "algebra[0] must keep the state and the inputs apart")]
    public void AForgeryIsRejected(string edits, string failure) => AssertRejected(failure, Verify("lie", edits));

    [Theory]
    [InlineData("problem.group.generators=[[['3/5','4/5'],['4/5','-3/5']]]")]
    [InlineData("problem.group.generators=[[['3/5','4/5'],['-4/5','3/5']],'(1,2)']")]
    [InlineData("problem.group.algebra=[[['0','-E(4)'],['E(4)','0']]]; evidence.conductor=4; evidence.root=325432")]
    [InlineData("problem.continuous=true")]
    public void TheSameClassMayBeStatedOtherwise(string edits) => Assert.Null(Verify("lie", edits).Failure);

    /// <summary>The linear maps that commute with a shear N are spanned by I and N.</summary>
    [Fact]
    public void AGeneratorMayBeNilpotent() => AssertTrueAndComplete(
        "'dimension':2,'group':{'type':'lie','algebra':[[['0','1'],['0','0']]],'generators':[]},'features':{'degrees':[1]}",
        "[{'x1':'1'},{'x2':'1'}],[{'x2':'1'},{}]",
        threshold: 1);

    [Fact]
    public void TheAlgebraActsOnEarlierStatesAndOnInputs() => AssertTrueAndComplete(
        """
        'dimension':2,'delays':1,'inputs':2,'features':{'degrees':[0,1]},
        'group':{'type':'lie','algebra':[[['0','-1','0','0'],['1','0','0','0'],['0','0','0','1'],['0','0','-1','0']]],'generators':[]}
        """,
        $"{Rotations},[{{'x3':'1'}},{{'x4':'1'}}],[{{'x4':'-1'}},{{'x3':'1'}}],[{{'x5':'1'}},{{'x6':'-1'}}],[{{'x6':'1'}},{{'x5':'1'}}]",
        threshold: 3);

    /// <summary>Stretching x2 leaves the waves of x1 in the first equation, and no other wave.</summary>
    [Fact]
    public void AWaveMustKeepItsPhase()
    {
        string certificate = AssertTrueAndComplete(
            """
            'dimension':2,'continuous':true,'features':{'degrees':[1],'frequencies':[[1,0],[-1,0],[0,1],[0,-1]]},
            'group':{'type':'lie','algebra':[[['0','0'],['0','1']]],'generators':[]}
            """,
            "[{'x1':'1'},{}],[{'cos(2*pi*x1)':'1'},{}],[{'sin(2*pi*x1)':'1'},{}],[{},{'x2':'1'}]",
            threshold: 3);
        AssertRejected("is not equivariant", Edited(certificate, "evidence.basis.2=[{'sin(2*pi*x2)':'1'},{}]"));
        AssertRejected("is not equivariant", Edited(certificate, "evidence.basis.2=[{},{'sin(2*pi*x2)':'1'}]"));
        AssertRejected("is not equivariant", Edited(certificate, "evidence.basis.2=[{},{'sin(2*pi*x1)':'1'}]"));
    }

    /// <summary>The unknown multiple of (x1, 0) must cancel the known one, but for a multiple of the identity.</summary>
    [Fact]
    public void AnAnsatzNeedsAnEquivariantOffset()
    {
        string certificate = AssertTrueAndComplete(
            $"'dimension':2,{Circle},'ansatz':{{'known':[{{'x1':'3'}},{{}}],'maps':[[{{'x1':'1'}},{{}}],{Rotations}]}}",
            Rotations,
            threshold: 1,
            "'offset':[{},{}],");
        AssertRejected("offset is not equivariant", Edited(certificate, "evidence.offset=[{'x1':'3'},{}]"));
    }

    /// <summary>
    /// Cayley and Sylvester: the equivariant maps of degree k on binary forms of degree n are as many as the monomials of degree k
    /// and weight n, less those of weight n + 2. Shears make the matrices dense, and leave that number as it is.
    /// </summary>
    [Theory]
    [InlineData(6, 7, 0)]
    [InlineData(6, 5, 40)]
    [InlineData(4, 6, 25)]
    [InlineData(3, 9, 10)]
    public void BinaryFormsHaveTheClassicalCount(int n, int degree, int shears)
    {
        long[][] raising = Square(n + 1, (i, j) => j == i + 1 ? j : 0);
        long[][] lowering = Square(n + 1, (i, j) => j == i - 1 ? n - j : 0);
        var random = new Random(n);
        for (int shear = 0; shear < shears; shear++)
        {
            int from = random.Next(n + 1);
            int to = (from + 1 + random.Next(n)) % (n + 1);
            Shear(raising, from, to);
            Shear(lowering, from, to);
        }

        string group = $"'group':{{'type':'lie','algebra':[{Json(raising)},{Json(lowering)}],'generators':[]}}";
        string certificate = Threshold($"'dimension':{n + 1},{group},'features':{{'degrees':[{degree}]}}", 0, 0, Rows, "'basis':[],");
        int expected = Monomials(n, degree, weight: n) - Monomials(n, degree, weight: n + 2);
        AssertRejected($"must have {expected} map", CertificateVerifier.Verify(certificate));

        // The variables have the weights −n, 2 − n, …, top.
        int Monomials(int top, int factors, int weight) =>
            factors == 0 ? (weight == 0 ? 1 : 0) : top < -n ? 0 : Monomials(top, factors - 1, weight - top) + Monomials(top - 2, factors, weight);
    }

    [Theory]
    [InlineData("--group|tensor(S3, O(3))|--features|poly:3")]
    [InlineData("--group|tensor(trivial(2), O(3))|--features|poly:3|--delays|1")]
    [InlineData("--group|join(tensor(trivial(2), SO(3)), (1,2)(4,5))|--features|poly:3|--continuous")]
    [InlineData("--group|lie:[[[0,1,0],[0,0,0],[0,0,0]],[[0,0,0],[0,0,1],[0,0,0]]]|--features|poly:3")]
    [InlineData("--group|lie:[[0,-1,0,0],[1,0,0,0],[0,0,0,-sqrt(2)],[0,0,sqrt(2),0]]|--features|poly:3")]
    [InlineData("--group|tensor(D4, SO(2))|--features|poly:3|--network|RING|--node-dim|2")]
    public void TheLibrarysThresholdsPassAndNeedEveryMap(string options)
    {
        string ring = files.Write("ring.edges", "1 2\n2 3\n3 4\n4 1\n");
        string path = files.PathOf("threshold.json");
        Symid.Ask(["threshold", .. options.Split('|').Select(word => word == "RING" ? ring : word), "--certificate", path]);
        AssertTrueAndComplete(File.ReadAllText(path));
    }

    /// <summary>The step from (1, 0) to (2, 1) fixes the rotation 2 + i, which sends (2, 1) to (3, 4). No multiple of the identity fits.</summary>
    [Theory]
    [InlineData("")]
    [InlineData(",'modulus':{'prime':101,'conductor':1,'root':1}")]
    public void ADiscoveryMayHoldLieGroups(string modulus)
    {
        const string Prime = "'prime':8388593,'conductor':1,'root':1,'directions':[]";
        string withReflection = Circle.Replace("[]", "['(1,2)']", StringComparison.Ordinal);
        string certificate = $$$"""
            {'format':2,'kind':'discovery',
             'problem':{'dimension':2,'features':{'degrees':[1]},'trajectories':[[['1','0'],['2','1'],['3','4']]],
                        'groups':[{ {{{Circle}}}{{{modulus}}} },{ {{{withReflection}}}{{{modulus}}} }]},
             'claim':{'verdicts':[{'status':'unique','dimension':0,'equations':[{'x1':'2','x2':'-1'},{'x1':'1','x2':'2'}]},{'status':'infeasible','firstBreak':1}]},
             'evidence':{'verdicts':[{ {{{Prime}}},'basis':[{{{Rotations}}}] },
                                     {'prime':8388593,'conductor':1,'root':1,'basis':[[{'x1':'1'},{'x2':'1'}]],'equations':[{},{}],'directions':[[{'x1':'1'},{'x2':'1'}]]}]}}
            """.Replace('\'', '"');
        Assert.Null(CertificateVerifier.Verify(certificate).Failure);
        AssertRejected("For group 1", Edited(certificate, "problem.groups.0.group.algebra.0.0.1='1'"));
        AssertRejected("For group 2", Edited(certificate, "problem.groups.1.group.generators=[]"));
    }

    private static Verdict Edited(string certificate, string edits) => CertificateVerifier.Verify(Certificates.Edit(certificate, edits));

    private static void AssertRejected(string failure, Verdict verdict)
    {
        Assert.Equal(VerdictStatus.Rejected, verdict.Status);
        Assert.Contains(failure, verdict.Failure, StringComparison.Ordinal);
    }

    private static string AssertTrueAndComplete(string problem, string basis, int threshold, string moreEvidence = "")
    {
        int parameters = JsonNode.Parse($"[{basis}]".Replace('\'', '"'))!.AsArray().Count;
        string certificate = Threshold(problem, parameters, threshold, Rows, $"'basis':[{basis}],{moreEvidence}");
        AssertTrueAndComplete(certificate);
        return certificate;
    }

    /// <summary>The certificate passes, and fails with one map fewer or with another threshold.</summary>
    private static void AssertTrueAndComplete(string certificate)
    {
        Assert.Null(CertificateVerifier.Verify(certificate).Failure);
        JsonNode claim = JsonNode.Parse(certificate)!["claim"]!;
        int parameters = (int)claim["parameters"]!;
        int threshold = (int)claim["threshold"]!;
        AssertRejected($"must have {parameters} maps", Edited(certificate, $"evidence.basis.0=; claim.parameters={parameters - 1}"));
        Assert.Equal(VerdictStatus.Rejected, Edited(certificate, $"claim.threshold={threshold - 1}").Status);
        Assert.Equal(VerdictStatus.Rejected, Edited(certificate, $"claim.threshold={threshold + 1}").Status);
    }

    private static long[][] Square(int size, Func<int, int, long> entry) =>
        [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => entry(i, j)).ToArray())];

    /// <summary>Conjugates by the matrix that adds one coordinate to another.</summary>
    private static void Shear(long[][] matrix, int from, int to)
    {
        matrix[to] = [.. matrix[to].Zip(matrix[from], (a, b) => a + b)];
        foreach (long[] row in matrix)
        {
            row[from] -= row[to];
        }
    }

    private static string Json(long[][] matrix) =>
        $"[{string.Join(',', matrix.Select(row => $"[{string.Join(',', row.Select(entry => $"'{entry}'"))}]"))}]";
}
