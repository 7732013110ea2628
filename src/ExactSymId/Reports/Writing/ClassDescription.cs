using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>What reports say about a class of systems. They ask here, and do not read its group or its features for themselves.</summary>
internal static class ClassDescription
{
    /// <summary>How the class was read from its input.</summary>
    public static IReadOnlyList<string> Notes(SystemClass systems) => systems.Notes;

    /// <summary>A sentence with the sizes of the class.</summary>
    public static string Sizes(SystemClass systems, BigInteger parameters) =>
        $"Dimension {systems.Dimension}, group order {Wording.Number(systems.GroupOrder)}, "
        + $"{Wording.Count(systems.FeatureCount, "feature")}, {Wording.Count(parameters, "free parameter")}.";

    /// <summary>A sentence with the sizes of a fit of the class.</summary>
    public static string SizesOfFit(SystemClass systems, int steps, int parameters) =>
        $"{Wording.Count(steps, systems.Layout.IsContinuous ? "row" : "step")}, {Wording.Count(systems.FeatureCount, "feature")}, "
        + $"{Wording.Count(parameters, "parameter")} under a group of order {Wording.Number(systems.GroupOrder)}.";

    /// <summary>The fields featureCount, parameters and order.</summary>
    public static void WriteSizes(Utf8JsonWriter json, SystemClass systems, BigInteger parameters)
    {
        json.Integer("featureCount", systems.FeatureCount);
        json.Integer("parameters", parameters);
        json.Order(systems.GroupOrder);
    }
}
