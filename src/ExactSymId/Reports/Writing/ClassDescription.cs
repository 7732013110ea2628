using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>What reports say about a class of systems. They ask here, and do not read its group or its features for themselves.</summary>
internal static class ClassDescription
{
    /// <summary>How the class was read from its input.</summary>
    public static IReadOnlyList<string> Notes(SystemClass systems) => systems.Group.Notes;

    /// <summary>A sentence with the sizes of the class.</summary>
    public static string Sizes(SystemClass systems, BigInteger parameters) =>
        $"Dimension {systems.Dimension}, group order {Wording.Number(systems.Group.Order)}, "
        + $"{Wording.Count(systems.Features.Count, "feature")}, {Wording.Count(parameters, "free parameter")}.";

    /// <summary>A sentence with the sizes of a fit of the class.</summary>
    public static string SizesOfFit(SystemClass systems, int steps, int parameters) =>
        $"{Wording.Count(steps, "step")}, {Wording.Count(systems.Features.Count, "feature")}, "
        + $"{Wording.Count(parameters, "parameter")} under a group of order {Wording.Number(systems.Group.Order)}.";

    /// <summary>The threshold of the same kind of systems with no symmetry: each equation then needs a step for each feature.</summary>
    public static BigInteger ThresholdWithoutSymmetry(SystemClass systems) => systems.Features.Count;

    /// <summary>The fields featureCount, parameters and order.</summary>
    public static void WriteSizes(Utf8JsonWriter json, SystemClass systems, BigInteger parameters)
    {
        json.Integer("featureCount", systems.Features.Count);
        json.Integer("parameters", parameters);
        json.Order(systems.Group);
    }
}
