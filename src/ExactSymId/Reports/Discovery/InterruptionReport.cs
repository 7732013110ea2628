using ExactSymId.Equivariance;
using ExactSymId.Reports;

namespace ExactSymId.Discovery;

/// <summary>Writes what was known when a discovery was cancelled.</summary>
public static class InterruptionReport
{
    /// <summary>The largest group that had been confirmed, for people.</summary>
    public static string ToText(this DiscoveryInterruptedException interruption)
    {
        ArgumentNullException.ThrowIfNull(interruption);
        if (interruption.Largest is not { } largest)
        {
            return "Partial: the search was interrupted before any group was confirmed.\n";
        }

        return new Page()
            .Line($"Partial: the search was interrupted. The largest group confirmed to fit has order {Wording.Number(largest.Order)}; others may fit too.")
            .Line($"Generators: {Wording.Generators(largest)}")
            .ToString();
    }

    /// <summary>One JSON object on one line, with those fields of a discovery that are known.</summary>
    public static string ToJson(this DiscoveryInterruptedException interruption)
    {
        ArgumentNullException.ThrowIfNull(interruption);
        return ProblemJson.Line(json =>
        {
            json.Word("status", DiscoveryStatus.Ambiguous);
            json.WriteString("reason", "interrupted");
            json.WriteString("standing", Standing.Bounded.Word());
            json.WriteBoolean("partial", true);

            // Finding the group's name may take long, and the user has asked to stop.
            DiscoveryJson.WriteGroup(json, interruption.Largest, ambient: null, findName: false);
            json.WriteNull("equations");
        });
    }
}
