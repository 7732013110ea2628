using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>The class of the paper, x' = WΦ: any equation may hold any feature, and only a finite group constrains W.</summary>
internal sealed class DenseClass : SystemClass
{
    /// <summary>The group as it acts on all the variables.</summary>
    private readonly FiniteGroup onVariables;

    private DenseClass(SystemLayout layout, FeatureMap features, FiniteGroup group, FiniteGroup onVariables)
        : base(layout)
    {
        Features = features;
        Symmetry = group;
        this.onVariables = onVariables;
    }

    public override SymmetryGroup Symmetry { get; }

    public override FeatureMap Features { get; }

    // Whole degrees may be far too many to list, so none of these lists them.
    internal override BigInteger FeatureCount => Features.Count;

    internal override int Degree => Features.Degree;

    internal override bool IsPolynomial => !Features.HasWaves && Layout.Functions.Count == 0;

    internal override MonomialSet Terms => Features.Terms;

    internal override int Conductor => Cyclotomic.CommonConductor(Group.Conductor, Features.Conductor);

    internal override bool IsPlain => Layout.IsPlain;

    internal override bool HasOrbitFormula => IsPlain && OrbitFormula.Applies(Group, Features);

    /// <summary>Under permutations the basis consists of orbit sums, which have coefficients 1 and no term in common.</summary>
    internal override Height? KnownHeight =>
        Group.IsPermutationGroup && Features.SpansItsTerms ? new Height(Denominator: 1, Norm: Features.Count * Dimension) : null;

    internal override UnconstrainedSize? WithoutSymmetry => new(Features.Count * Dimension, Features.Count);

    internal override bool VerifierDerivesBasis => Group.IsPermutationGroup && Features.IsMonomial;

    internal override ModularBehaviour ModularBehaviour => VerifierDerivesBasis ? ModularBehaviour.OrbitSums : ModularBehaviour.Averaged;

    internal override string Fingerprint => IsPlain ? $"{Dimension}\n{string.Join(',', Group.Generators)}\n{Features}" : base.Fingerprint;

    public static DenseClass Create(SystemLayout layout, FeatureMap features, FiniteGroup group)
    {
        FiniteGroup onVariables = group;
        if (layout.VariableCount > layout.Dimension)
        {
            layout.RequireAction(group);
            onVariables = FiniteGroup.FromElements(group.Generators.Select(layout.OnVariables), () => group.Order);
        }

        features.RequireClosedUnder(onVariables, layout.Spelling().Sum);
        return new DenseClass(layout, features, group, onVariables);
    }

    public override SystemClass Under(SymmetryGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return Of(Layout, Features, group);
    }

    public override string ToString() => $"Systems with the features {Features}, equivariant under {Group}";

    internal override OrbitCounts CountOrbits() => OrbitFormula.Count(Group, Features);

    internal override IEnumerable<ModularClass> Reductions(RandomSource random) => ModularClass.Reductions(this, random);

    internal override IEnumerable<Cyclotomic> DefiningNumbers() => Group.Entries.Concat(Features.ListedCoefficients);

    private protected override void WriteGroup(Utf8JsonWriter json, bool byOrbitFormula)
    {
        if (byOrbitFormula && Features.Degrees is not null && Group.Shape is { } shape)
        {
            json.Shape("group", shape);
        }
        else if (byOrbitFormula)
        {
            // The group of a large network has too many generators to write out in full first.
            json.Cycles("group", Group.SparsePermutations().Select(generator => generator.ToString()));
        }
        else
        {
            base.WriteGroup(json, byOrbitFormula);
        }
    }

    private protected override void WriteMaps(Utf8JsonWriter json) => json.Features("features", Features);

    /// <summary>
    /// Finds the equivariant maps that have an equation for every variable, and keeps those for the state. The group keeps the
    /// state apart from the other variables, so each map of the echelon basis has equations for only one of the two.
    /// </summary>
    private protected override EquivariantBasis ListBasis() =>
        new(this, Array.FindAll(ExactMaps.Equivariant(onVariables, Features), map => map.Outputs[0] < Dimension));
}
