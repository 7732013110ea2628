namespace ExactSymId.Decomposition;

public sealed partial class IsotypicComponent
{
    /// <summary>The label, the dimension and the two multiplicities, on one line.</summary>
    public override string ToString() =>
        $"{Label}, of dimension {Dimension}: {StateMultiplicity} in the state, {FeatureMultiplicity} in the features";
}

public sealed partial class SymmetryAdaptedBasis
{
    /// <summary>A line with the sizes of the two bases.</summary>
    public override string ToString() =>
        $"Symmetry-adapted bases of {Reports.Wording.Count(State.Rows, "coordinate")} and {Reports.Wording.Count(Features.Rows, "feature")}, "
        + $"in {Reports.Wording.Count(Components.Count, "component")}";
}
