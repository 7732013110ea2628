using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Reports;

namespace ExactSymId.Discovery;

public sealed partial class CayleyGraph
{
    /// <summary>Whether the elements generate the group, and the shape and the gaps of their graph, for people.</summary>
    public string ToText()
    {
        string connection = Generates ? "connected" : "disconnected";
        string sides = IsBipartite ? "bipartite" : "not bipartite";
        string diameter = Diameter is int length ? $", with diameter {length}" : "";
        return new Page()
            .Line(ToString())
            .Line($"The Cayley graph is {connection} and {sides}{diameter}.")
            .Line($"Gap 1 - lambda_2: {DescribeGap(Gap)}")
            .Line($"Two-sided gap:    {DescribeGap(TwoSidedGap)}")
            .Notes(Group.Notes)
            .ToString();
    }

    /// <summary>One JSON object on one line.</summary>
    public string ToJson() => ProblemJson.Line(json =>
    {
        json.WriteBoolean("generates", Generates);
        json.Order(Group);
        json.WriteString("generatedOrder", Integers.ToDecimal(GeneratedOrder));
        json.WriteBoolean("bipartite", IsBipartite);
        json.Integer("diameter", Diameter);
        WriteGap(json, "gap", Gap);
        WriteGap(json, "twoSidedGap", TwoSidedGap);
        json.WriteString("status", Standing.Proved.Word());
        json.Strings("elements", Elements);
        json.OptionalNotes(Group.Notes);
    });

    /// <summary>A line that says whether the elements generate the group.</summary>
    public override string ToString()
    {
        string subject = Elements.Count == 1 ? "The element generates" : $"The {Elements.Count} elements generate";
        string order = Wording.Number(Group.Order);
        return Generates
            ? $"{subject} the group, of order {order} (proved)."
            : $"{subject} only a subgroup of order {Wording.Number(GeneratedOrder)} in the group of order {order} (proved).";
    }

    private static void WriteGap(Utf8JsonWriter json, string name, SpectralGap? gap)
    {
        if (gap is null)
        {
            json.WriteNull(name);
            return;
        }

        json.Object(name, _ =>
        {
            json.WriteNumber("lower", gap.Lower);
            json.WriteNumber("upper", gap.Upper);
        });
    }

    private string DescribeGap(SpectralGap? gap) => gap switch
    {
        null when Group.Order.IsOne => "none, as there is one vertex",
        null => $"positive, but the order is past the limit of {Limits.CayleyOrder:N0} for bounds on it",
        _ when gap.Lower == gap.Upper => $"exactly {gap.Lower} (proved)",
        _ => $"from {gap.Lower} to {gap.Upper} (proved)",
    };
}
