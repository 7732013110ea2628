using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// The systems on a network: each node's equations hold only the terms that <see cref="NetworkTerms"/> allows, and a group ties
/// their coefficients. Nothing here has the size of the nodes times the terms, so time and memory grow with the edges.
/// </summary>
internal sealed class NetworkClass : SystemClass
{
    private readonly NetworkTerms terms;

    /// <summary>The group on the coordinates, if one was given; null for all automorphisms.</summary>
    private readonly SymmetryGroup? given;

    private NetworkClass(NetworkTerms terms, SymmetryGroup? given)
        : base(terms.Layout)
    {
        this.terms = terms;
        this.given = given;
    }

    public Network Network => terms.Network;

    public Coupling Coupling => terms.Coupling;

    public int NodeDimension => terms.NodeDimension;

    public override SymmetryGroup Symmetry => field ??= given ?? NetworkGroup.Spread(Network.Automorphisms(), NodeDimension);

    public override FeatureMap Features => field ??= FeatureMap.OfTerms(Terms).With(Layout.Functions);

    /// <summary>The generators as permutations of the state and the inputs; null for matrices or a Lie group.</summary>
    public IReadOnlyList<SparsePermutation>? Permutations => field ??= given switch
    {
        null => [.. Network.Symmetry.Generators.Select(generator => NetworkGroup.Spread(generator, terms))],
        FiniteGroup { IsPermutationGroup: true } => [.. given.Generators.Select(OnColumns)],
        _ => null,
    };

    internal override LieGroup? Lie => given as LieGroup;

    internal override BigInteger? GroupOrder => given is null ? Network.Symmetry.Order : base.GroupOrder;

    internal override IReadOnlyList<string> Notes => [.. Network.Notes.Union(given?.Notes ?? [])];

    internal override MonomialSet Terms => terms.Listed.Terms;

    internal override int TermsInEquation => terms.Listed.OfNode.Max(own => own.Length);

    internal override int Conductor => Cyclotomic.CommonConductor(DefiningNumbers());

    internal override UnconstrainedSize? WithoutSymmetry => Coupling == Coupling.Identical
        ? null
        : new(terms.Listed.OfNode.Sum(own => (long)own.Length) * NodeDimension, TermsInEquation);

    internal override bool VerifierDerivesBasis => Coupling == Coupling.Identical ? OnlyMovesWholeNodes : Permutations is not null;

    internal override ModularBehaviour ModularBehaviour => (Coupling, VerifierDerivesBasis) switch
    {
        (Coupling.Identical, true) => ModularBehaviour.Spanned,
        (_, true) => ModularBehaviour.OrbitSums,
        _ => Lie is null ? ModularBehaviour.MayGrow : ModularBehaviour.Spanned,
    };

    /// <summary>Whether the generators permute the nodes and do no more. Every system with identical coupling is equivariant under those.</summary>
    private bool OnlyMovesWholeNodes => given is null || Permutations?.All(MovesWholeNodes) == true;

    public static NetworkClass Create(NetworkTerms terms, SymmetryGroup? group) =>
        new(terms, group is null ? null : NetworkGroup.OnCoordinates(group, terms));

    public override SystemClass Under(SymmetryGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return Create(terms, group);
    }

    public override string ToString() => $"Systems with {Coupling.ToString().ToLowerInvariant()} coupling on a network of {terms.Nodes} nodes";

    internal override string Describe(int coordinate) => $"node {Network.Names[coordinate / NodeDimension]}";

    internal override IEnumerable<Cyclotomic> DefiningNumbers()
    {
        IEnumerable<Cyclotomic> weights = Coupling == Coupling.Identical ? Network.Edges.Select(edge => edge.Weight).Distinct() : [];
        return given is null ? weights : weights.Concat(given.Entries);
    }

    internal override IReadOnlyList<Cyclotomic[]> OrbitSeeds() => given is null ? [] : base.OrbitSeeds();

    private protected override void WriteGroup(Utf8JsonWriter json, bool byOrbitFormula)
    {
        if (Permutations is { } permutations)
        {
            json.Cycles("group", permutations.Select(permutation => permutation.ToString()));
        }
        else
        {
            base.WriteGroup(json, byOrbitFormula);
        }
    }

    private protected override void WriteMaps(Utf8JsonWriter json) => terms.Write(json);

    private protected override EquivariantBasis ListBasis() => new(this, Coupling == Coupling.Identical ? IdenticalBasis() : FreeBasis());

    /// <summary>Each allowed coefficient is free, but for the group. Its permutations cost no linear system, so they go first.</summary>
    private SparseMap<Cyclotomic>[] FreeBasis()
    {
        if (Permutations is { } permutations)
        {
            return NetworkOrbits.Sums(terms, permutations);
        }

        // With functions, every term must be proved independent of the others before any is tied to them.
        ILookup<bool, GroupElement> byIsEasy = Symmetry.Generators.ToLookup(generator => generator.Permutation is not null && Layout.Functions.Count == 0);
        return CutByGroup(NetworkOrbits.Sums(terms, [.. byIsEasy[true].Select(OnColumns)]), byIsEasy[false]);
    }

    /// <summary>The maps of f and g can be dependent: on a ring, summing x_i over the two neighbours only doubles a term of f.</summary>
    private SparseMap<Cyclotomic>[] IdenticalBasis()
    {
        SparseMap<Cyclotomic>[] spanning = terms.IdenticalMaps();
        SparseMap<Cyclotomic>[] basis = [.. Combination.FindIndependent(spanning, Dimension).Independent.Select(j => spanning[j])];
        return OnlyMovesWholeNodes ? basis : CutByGroup(basis, Symmetry.Generators);
    }

    /// <summary>Imposes the Lie algebra, if there is one, and some single elements.</summary>
    private SparseMap<Cyclotomic>[] CutByGroup(SparseMap<Cyclotomic>[] maps, IEnumerable<GroupElement> elements)
    {
        SymmetryCondition[] conditions = Layout.Conditions(Symmetry.LieGenerators, elements);
        FunctionIndependence.Require(Layout, Terms, maps, conditions);
        return SpanCut.Equivariant(Terms, maps, conditions);
    }

    private SparsePermutation OnColumns(GroupElement permutation) => SparsePermutation.FromPermutation(Layout.OnColumns(permutation).Permutation!);

    private bool MovesWholeNodes(SparsePermutation permutation) =>
        permutation.MovedPoints.ToArray().All(column => column < Dimension && permutation[column] % NodeDimension == column % NodeDimension);
}
