using System.Globalization;
using System.Text.Json;
using ExactSymId.Notation;
using ExactSymId.Systems;
using ExactSymId.Thresholds;

namespace ExactSymId.Sweeps;

/// <summary>Reads the fields of one problem of a sweep. They have the names of the command's options.</summary>
internal sealed class ProblemFields(JsonElement problem)
{
    /// <summary>The fields that state a problem. Others are the user's own, and are passed over.</summary>
    private static readonly string[] Known =
    [
        "group", "features", "dim", "ansatz", "network", "coupling", "nodeDim", "node-dim", "node_dim",
        "inputs", "delays", "continuous", "trajectories", "method",
    ];

    /// <summary>Whoever writes one of these means to change the problem, and would take our answer for the answer to theirs.</summary>
    private static readonly string[] Mistaken =
    [
        "dimension", "dims", "groups", "feature", "input", "delay", "lag", "lags", "nodedimension",
        "trajectory", "graph", "networks", "directed", "flow", "iscontinuous",
    ];

    /// <summary>Whether a field is copied to the result, as one by which a user knows the problem. The others have results of the same name.</summary>
    public static bool IsCopied(string name) => name is "name" or "id" || (Known.Contains(name) && name is not ("dim" or "method" or "trajectories"));

    /// <summary>Names a setting as the field that gives it, so that a result's message is the same whichever program ran the sweep.</summary>
    public static string? Spell(string setting, object? value)
    {
        string? name = setting switch
        {
            "dimension" => "dim",
            "ClassText.NodeDimension" => "nodeDim",
            "ClassText.IsContinuous" => "continuous",
            _ => Array.Find(Known, field => setting.EndsWith($".{field}", StringComparison.OrdinalIgnoreCase)),
        };
        return name is null ? null : $"the field \"{name}\"{(value is null or true ? "" : $" with the value {value}")}";
    }

    public ClassText ReadClass()
    {
        RefuseMistakenFields();
        return new ClassText
        {
            Group = Text("group"),
            Features = Field("features") switch
            {
                null => [],
                { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select(item => TextOf(item, "features"))],
                JsonElement one => [TextOf(one, "features")],
            },
            Ansatz = Text("ansatz"),
            Network = Text("network"),
            Coupling = Choice<Coupling>("coupling"),
            NodeDimension = NodeDimension(),
            Dimension = Whole("dim"),
            Inputs = Whole("inputs") ?? 0,
            Delays = Whole("delays") ?? 0,
            IsContinuous = Field("continuous")?.ValueKind switch
            {
                null or JsonValueKind.False => false,
                JsonValueKind.True => true,
                _ => throw new NotationException("The \"continuous\" of the problem is neither true nor false."),
            },
        };
    }

    /// <summary>The settings of the sweep, with those that the problem gives for itself.</summary>
    public ThresholdOptions ReadOptions(ThresholdOptions ofSweep) => ofSweep with
    {
        Method = Choice<ThresholdMethod>("method") ?? ofSweep.Method,
        Trajectories = Whole("trajectories") ?? ofSweep.Trajectories,
    };

    private static string TextOf(JsonElement value, string name) => value.ValueKind == JsonValueKind.String
        ? value.GetString()!
        : throw new NotationException($"The problem needs a string \"{name}\", as in {SweepProblem.Example}.");

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private void RefuseMistakenFields()
    {
        foreach (string name in problem.EnumerateObject().Select(field => field.Name).Except(Known))
        {
            if (Known.Concat(Mistaken).Any(meant => Letters(meant) == Letters(name)))
            {
                throw new NotationException($"A problem has no field \"{name}\". The fields that state it are {string.Join(", ", Known.DistinctBy(Letters))}.");
            }
        }
    }

    private int? NodeDimension() => new[] { Whole("nodeDim"), Whole("node-dim"), Whole("node_dim") }.OfType<int>().Distinct().ToArray() switch
    {
        [] => null,
        [int only] => only,
        _ => throw new NotationException("The problem gives \"nodeDim\" in two spellings, with different values."),
    };

    private JsonElement? Field(string name) => problem.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private string? Text(string name) => Field(name) is JsonElement value ? TextOf(value, name) : null;

    private int? Whole(string name) => Field(name)?.ToString() switch
    {
        null => null,
        string text when int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out int value) => value,
        _ => throw new NotationException($"The \"{name}\" of the problem is not a whole number."),
    };

    private T? Choice<T>(string name)
        where T : struct, Enum
    {
        if (Field(name)?.ToString() is not { } word)
        {
            return null;
        }

        string[] words = [.. Enum.GetNames<T>().Select(Letters)];
        return words.Contains(word)
            ? Enum.Parse<T>(word, ignoreCase: true)
            : throw new NotationException($"The \"{name}\" of the problem is neither {string.Join(" nor ", words)}.");
    }
}
