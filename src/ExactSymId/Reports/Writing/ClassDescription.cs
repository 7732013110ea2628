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
        $"Dimension {systems.Dimension}, {(systems.GroupOrder is { } order ? $"group order {Wording.Number(order)}" : SizeOfGroup(systems))}, "
        + $"{Wording.Count(systems.FeatureCount, "feature")}, {Wording.Count(parameters, "free parameter")}.";

    /// <summary>A sentence with the sizes of a fit of the class.</summary>
    public static string SizesOfFit(SystemClass systems, int steps, int parameters, string? stepWord = null) =>
        $"{Wording.Count(steps, stepWord ?? (systems.Layout.IsContinuous ? "row" : "step"))}, {Wording.Count(systems.FeatureCount, "feature")}, "
        + $"{Wording.Count(parameters, "parameter")} under {SizeOfGroup(systems)}.";

    /// <summary>The group by its size, as a noun: "a group of order 8", or "a Lie group of dimension 3".</summary>
    public static string SizeOfGroup(SystemClass systems) =>
        systems.GroupOrder is { } order ? $"a group of order {Wording.Number(order)}" : $"a Lie group of dimension {systems.Lie!.LieDimension}";

    /// <summary>The fields featureCount, parameters and order, and for a Lie group lieDimension.</summary>
    public static void WriteSizes(Utf8JsonWriter json, SystemClass systems, BigInteger parameters)
    {
        json.Integer("featureCount", systems.FeatureCount);
        json.Integer("parameters", parameters);
        if (systems.GroupOrder is { } order)
        {
            json.Order(order);
        }
        else
        {
            json.Order(systems.Symmetry);
        }
    }
}
