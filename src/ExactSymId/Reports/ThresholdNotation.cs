using ExactSymId.Thresholds;

namespace ExactSymId.Notation;

/// <summary>Writes a threshold for programs.</summary>
public static class ThresholdNotation
{
    /// <summary>The same as <see cref="Threshold.ToJson"/>.</summary>
    public static string ToJson(Threshold threshold)
    {
        ArgumentNullException.ThrowIfNull(threshold);
        return threshold.ToJson();
    }
}
