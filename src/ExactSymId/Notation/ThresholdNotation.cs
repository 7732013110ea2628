using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Thresholds;

namespace ExactSymId.Notation;

/// <summary>Writes a threshold for programs.</summary>
public static class ThresholdNotation
{
    /// <summary>The JSON object that <c>symid threshold --json</c> prints, on one line.</summary>
    public static string ToJson(Threshold threshold)
    {
        ArgumentNullException.ThrowIfNull(threshold);
        return ProblemJson.Line(json => WriteFields(json, threshold));
    }

    internal static void WriteFields(Utf8JsonWriter json, Threshold threshold)
    {
        if (threshold.IsInfinite)
        {
            json.WriteString("threshold", "infinite");
        }
        else
        {
            json.Integer("threshold", threshold.Steps);
        }

        json.WriteString("status", threshold.Standing.Word());
        if (threshold.ErrorBoundLog2 is int error)
        {
            json.WriteNumber("errorBoundLog2", error);
        }

        if (threshold.Standing == Standing.Bounded)
        {
            json.Integer("lowerBound", threshold.LowerBound);
            json.Integer("upperBound", threshold.UpperBound);
        }

        json.WriteString("method", threshold.UsedOrbitFormula ? "orbits" : "rank");
        json.WriteNumber("dim", threshold.Group.Dimension);
        json.Integer("featureCount", threshold.Features.Count);
        json.Integer("parameters", threshold.Parameters);
        json.WriteString("order", Integers.ToDecimal(threshold.Group.Order));
        if (threshold.Blocks is { } blocks)
        {
            json.Integer("representationBound", threshold.RepresentationBound);
            json.Array("blocks", blocks, block => json.Object(null, _ => WriteBlock(json, block)));
        }

        if (threshold.Group.Notes.Count > 0)
        {
            json.Array("notes", threshold.Group.Notes, note => json.WriteStringValue(note));
        }
    }

    private static void WriteBlock(Utf8JsonWriter json, IsotypicBlock block)
    {
        json.WriteNumber("dimension", block.Dimension);
        json.WriteNumber("stateMultiplicity", block.StateMultiplicity);
        json.WriteNumber("featureMultiplicity", block.FeatureMultiplicity);
        json.Array("ranks", block.Ranks, rank => json.WriteNumberValue(rank.Value));
        json.Array("rankStatus", block.Ranks, rank => json.WriteStringValue(rank.Standing.Word()));
        json.WriteBoolean("bottleneck", block.IsBottleneck);
    }
}
