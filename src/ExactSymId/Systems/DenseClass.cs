using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>The class of the paper: x' = WΦ(x), where any equation may hold any feature, and only a finite group constrains W.</summary>
/// <param name="features">The features.</param>
/// <param name="group">A group that acts on them.</param>
internal sealed class DenseClass(FeatureMap features, FiniteGroup group) : SystemClass
{
    public override int Dimension => features.Dimension;

    public override FiniteGroup Group => group;

    public override FeatureMap Features => features;

    internal override bool HasOrbitFormula => OrbitFormula.Applies(group, features);

    /// <summary>Under permutations the basis consists of orbit sums, which have coefficients 1 and no term in common.</summary>
    internal override Height? KnownHeight =>
        group.IsPermutationGroup && features.SpansItsTerms ? new Height(Denominator: 1, Norm: features.Count * Dimension) : null;

    internal override string Fingerprint => $"{Dimension}\n{string.Join(',', group.Generators)}\n{features}";

    public override SystemClass Under(FiniteGroup group) => OfPair(group, features);

    public override string ToString() => $"Systems x' = W Phi(x) with the features {features}, equivariant under {group}";

    internal override OrbitCounts CountOrbits() => OrbitFormula.Count(group, features);

    internal override IEnumerable<ModularClass> Reductions(RandomSource random) => ModularClass.Reductions(this, random);

    internal override void WriteProblem(Utf8JsonWriter json, bool byOrbitFormula = false) =>
        json.Problem(group, features, named: byOrbitFormula && features.Degrees is not null);

    private protected override SparseMap<Cyclotomic>[] ListMaps() => ExactMaps.Equivariant(group, features);
}
