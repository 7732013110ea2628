using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// The systems x' = WΦ that are equivariant under a Lie group: any equation may hold any feature. A finite group's class splits into
/// irreducible blocks, and is a <see cref="DenseClass"/>. This one need not, and is found as a kernel (proofs/lie-groups.md).
/// </summary>
internal sealed class LieClass : SystemClass
{
    /// <summary>A larger linear system costs more than a change to a <see cref="WeightFrame"/>.</summary>
    private const int LargestSystemWithoutFrame = 700;

    private readonly LieGroup group;

    private LieClass(SystemLayout layout, FeatureMap features, LieGroup group)
        : base(layout)
    {
        Features = features;
        this.group = group;
    }

    public override SymmetryGroup Symmetry => group;

    public override FeatureMap Features { get; }

    internal override MonomialSet Terms => Features.Terms;

    internal override int Conductor => Cyclotomic.CommonConductor(DefiningNumbers());

    internal override UnconstrainedSize? WithoutSymmetry => new(Features.Count * Dimension, Features.Count);

    internal override ModularBehaviour ModularBehaviour => ModularBehaviour.Spanned;

    /// <param name="layout">The variables, with the functions of the features.</param>
    /// <param name="features">Features of those variables.</param>
    /// <param name="group">The group.</param>
    public static LieClass Create(SystemLayout layout, FeatureMap features, LieGroup group)
    {
        layout.RequireAction(group);
        Func<Polynomial, string> spell = layout.Spelling().Sum;
        foreach (ExactMatrix generator in group.LieGenerators)
        {
            features.RequireKeptBy(layout.LieGeneratorOnVariables(generator), generator, spell);
        }

        features.RequireClosedUnder([.. group.Generators.Select(layout.OnVariables)], spell);
        return new LieClass(layout, features, group);
    }

    public override SystemClass Under(SymmetryGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return Of(Layout, Features, group);
    }

    public override string ToString() => $"Systems with the features {Features}, equivariant under {group}";

    internal override IEnumerable<Cyclotomic> DefiningNumbers() => group.Entries.Concat(Features.ListedCoefficients);

    private protected override void WriteMaps(Utf8JsonWriter json) => json.Features("features", Features);

    private protected override EquivariantBasis ListBasis()
    {
        LimitExceededException.ThrowIfAbove(
            Features.Count * Layout.VariableCount,
            Limits.LieCoefficients,
            "The number of coefficients (variables times features) under a Lie group",
            "Lower the degree or the dimension.");

        if (Layout.Functions.Count > 0)
        {
            FunctionIndependence.Require(Layout, Terms, EachFeatureInEachEquation(), Layout.Conditions(group));
        }

        // Generators that only permute and scale the terms cost no linear system, so they go first.
        ILookup<bool, GroupElement> byIsEasy = group.Generators.ToLookup(generator => Features.SpansItsTerms && MonomialActionOf(generator) is not null);
        SparseMap<Cyclotomic>[] start = Features.SpansItsTerms
            ? ExactMaps.OrbitSums(Terms, byIsEasy[true].Select(generator => MonomialActionOf(generator)!.Value))
            : EachFeatureInEachEquation();
        start = Array.FindAll(start, IsOfState);

        var cut = new SpanCut(Terms, start, Layout.Conditions(group.LieGenerators, byIsEasy[false]));
        if (Features.Degrees is { } degrees && cut.LargestFirstSystem() > LargestSystemWithoutFrame)
        {
            return new EquivariantBasis(this, [.. degrees.SelectMany(InWeightFrame).Where(IsOfState)]);
        }

        return new EquivariantBasis(this, [.. cut.Solve().Select(combination => combination.Apply(start))]);
    }

    /// <summary>The group keeps the state apart from the other variables, so a map of an echelon basis has equations for only one of the two.</summary>
    private bool IsOfState(SparseMap<Cyclotomic> map) => map.Outputs[0] < Dimension;

    private (int[] Targets, Cyclotomic[] Scales)? MonomialActionOf(GroupElement generator) => Terms.MonomialAction(Layout.OnVariables(generator));

    /// <summary>The features are brought to echelon form first, so that the basis depends only on their span.</summary>
    private SparseMap<Cyclotomic>[] EachFeatureInEachEquation() =>
    [
        .. from feature in SparseMap.FromRows(Features.OnTerms(Features.ToPolynomials()).ReducedEchelon(out _), outputs: 1)
           from equation in Enumerable.Range(0, Dimension)
           select feature with { Outputs = [.. Enumerable.Repeat(equation, feature.Length)] },
    ];

    /// <summary>The equivariant maps of one degree, with an equation for every variable.</summary>
    private IEnumerable<SparseMap<Cyclotomic>> InWeightFrame(int degree)
    {
        var substitution = new LinearSubstitution(Layout.VariableCount, degree);
        MonomialSet ofDegree = substitution.Terms;
        SparseMap<Cyclotomic>[] eachCoefficient = ExactMaps.OrbitSums(ofDegree, generators: []);
        var frame = new WeightFrame([.. group.LieGenerators.Select(Layout.LieGeneratorOnVariables)], substitution, eachCoefficient);
        var cut = new SpanCut(ofDegree, eachCoefficient, Layout.Conditions(group));
        return
            from combination in cut.Solve(frame.KernelModulo)
            let map = combination.Apply(eachCoefficient)
            select map with { Terms = Array.ConvertAll(map.Terms, term => Terms.IndexOf(ofDegree.Variables(term))) };
    }
}
