using System.Text.Json;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>The JSON fields that say what the variables of some equations are.</summary>
internal static class LayoutJson
{
    /// <summary>The fields delays, inputs, continuous, nodeDimension and nodes. A map of the state alone has none of them.</summary>
    public static void Layout(this Utf8JsonWriter json, SystemLayout layout, NodeList? nodes)
    {
        layout.WriteFields(json);
        if (nodes is not null)
        {
            json.WriteNumber("nodeDimension", nodes.Dimension);
            json.Strings("nodes", nodes.Names);
        }
    }
}
