namespace ExactSymId.Verifier;

/// <summary>
/// The class of a problem, as an exact offset plus the span of an exact basis that is known to be complete (proofs/classes.md, Theorem 3).
/// Where it can, the verifier builds the basis itself. A basis from the evidence is checked from both sides: its maps are
/// independent and in the class, and the problem alone shows that the class has no larger dimension.
/// </summary>
internal sealed class DerivedClass
{
    /// <summary>The fields of the evidence that are read here.</summary>
    public static readonly string[] EvidenceFields = ["prime", "conductor", "root", "orbitSeeds", "basis", "offset"];

    private readonly ClassProblem problem;

    private DerivedClass(ClassProblem problem, Node evidence)
    {
        this.problem = problem;
        (Field, Residues) = Reduction.ReadPrime(Space.Field, evidence, leastPrime: 3);
        RequireSuitableGroup(evidence);
        Basis = evidence.Optional("basis") is Node basis ? ReadBasis(basis) : OwnBasis(evidence);
        Offset = ReadOffset(evidence);
        Blocks = new Blocks(Space.Layout.Dimension, Basis);
        Program = new TermProgram(Space.Terms, Basis.Append(Offset).Select(map => map.Slots));
    }

    public MapSpace Space => problem.Space;

    /// <summary>The residues modulo the evidence's prime.</summary>
    public SmallField Field { get; }

    public ResidueMap<double> Residues { get; }

    public SparseMap<Exact>[] Basis { get; }

    /// <summary>One system of the class. It is zero except for an ansatz.</summary>
    public SparseMap<Exact> Offset { get; }

    public Blocks Blocks { get; }

    /// <summary>Evaluates the terms of the basis and the offset.</summary>
    public TermProgram Program { get; }

    /// <summary>
    /// Runs checks on the class, and then proves a group of the type "matrices" finite. That comes last because an infinite orbit
    /// ends only at a limit, and a fault that the other checks can name should be named.
    /// </summary>
    public static void Use(ClassProblem problem, Node evidence, Action<DerivedClass> checks)
    {
        var derived = new DerivedClass(problem, evidence);
        checks(derived);
        if (problem.Symmetry.Type is "matrices")
        {
            Finiteness.Check(problem.Space.Field, problem.Space.Layout.Points, problem.Symmetry.Matrices, evidence["orbitSeeds"], derived.Residues);
        }
    }

    /// <summary>Reads an exact map, and checks that it is a system of the class.</summary>
    public SparseMap<Exact> ReadSystem(Node item)
    {
        SparseMap<Exact> system = Space.ReadMap(item);
        SparseMap<Exact> unknownPart = system.Minus(Space.Field, problem.Ambient.Known);
        item.Check(problem.Ambient.LinearPartContains(unknownPart), "is not of the form that the problem allows");
        item.Check(problem.Symmetry.FindNotEquivariant([system]) is null, "is not equivariant");
        return system;
    }

    /// <summary>Reads exact maps, and checks that they lie in the linear part of the class and are independent. They are if their reductions are.</summary>
    public SparseMap<Exact>[] ReadIndependentMaps(Node list, Converter<Node, SparseMap<Exact>> read)
    {
        Node[] items = list.Items();
        SparseMap<Exact>[] maps = Array.ConvertAll(items, read);
        var span = new SparseEchelon<double>(Field);
        foreach ((Node item, SparseMap<Exact> map) in items.Zip(maps))
        {
            item.Check(problem.Ambient.LinearPartContains(map), "is not of the form that the problem allows");
            item.Check(span.Add(Residues.Of(map)), "depends on the maps before it, modulo the prime");
        }

        if (problem.Symmetry.FindNotEquivariant(maps) is int faulty)
        {
            throw items[faulty].Wrong("is not equivariant");
        }

        return maps;
    }

    private void RequireSuitableGroup(Node evidence)
    {
        Symmetry symmetry = problem.Symmetry;
        Require(symmetry.Matrices.All(g => Field.IsInvertible(Residues.Of(g))), "A generator is singular modulo the prime.");
        evidence.Optional("orbitSeeds")?.Check(symmetry.Type is "matrices", "is allowed only with a group of matrices");
        if (problem.Network is Network network)
        {
            symmetry.RequirePermutationsToKeep(network);
        }
    }

    /// <summary>The orbit sums. Or else the ambient space's own basis, when the group cuts nothing away.</summary>
    private SparseMap<Exact>[] OwnBasis(Node evidence)
    {
        if (OrbitSums() is SparseMap<Exact>[] sums)
        {
            return sums;
        }

        SparseMap<Exact>[] basis = problem.Ambient.Basis;
        bool allAreEquivariant = problem.Symmetry.FindNotEquivariant([.. basis, problem.Ambient.Known]) is null;
        evidence.Check(allAreEquivariant, "lacks the field 'basis', which this class needs");
        return basis;
    }

    private SparseMap<Exact>[] ReadBasis(Node list)
    {
        int mostParameters = OrbitSums()?.Length ?? new DimensionBound(problem, Field, Residues).Compute();
        list.Check(list.Items().Length == mostParameters, $"must have {Words.Counted(mostParameters, "map")} to be a complete basis");
        return ReadIndependentMaps(list, Space.ReadMap);
    }

    /// <summary>Without a basis in the evidence, the known map is zero or <see cref="OwnBasis"/> has found it equivariant.</summary>
    private SparseMap<Exact> ReadOffset(Node evidence)
    {
        if (problem.IsAnsatz && evidence.Optional("basis") is not null)
        {
            return ReadSystem(evidence["offset"]);
        }

        evidence.Optional("offset")?.Check(false, "is allowed only with the basis of an ansatz");
        return problem.Ambient.Known;
    }

    private SparseMap<Exact>[]? OrbitSums() =>
        problem is { Symmetry.Type: "permutations", Ambient.FreeSlots: SparseMap<Exact> slots } ? problem.Symmetry.Permutations.OrbitSums(slots) : null;
}
