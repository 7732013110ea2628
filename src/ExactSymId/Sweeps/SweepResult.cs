using System.Text.Json;
using ExactSymId.Equivariance;

namespace ExactSymId.Sweeps;

/// <summary>One line of a file of results (docs/reference/sweeps.md).</summary>
internal sealed record SweepResult(string Json, SweepProblem Problem, bool Failed, string Settings, Shard? Shard)
{
    public const int Format = 1;

    /// <summary>Whether some text may be a result that was cut short.</summary>
    public static bool CouldStartWith(string text) =>
        $"{{\"format\":{Format},\"line\":" is string opening && opening.AsSpan().CommonPrefixLength(text) == Math.Min(text.Length, opening.Length);

    /// <summary>The result, or null when the text is not one.</summary>
    /// <exception cref="InvalidInputException">It is in a later format.</exception>
    public static SweepResult? Parse(string text)
    {
        try
        {
            JsonElement result = JsonElement.Parse(text);
            string Text(string name) => result.GetProperty(name).GetString() ?? throw new JsonException();
            return result.GetProperty("format").GetInt32() is int format and not Format
                ? throw new InvalidInputException($"A result has format {format}, and this version reads format {Format}. Use a later version of symid.")
                : new SweepResult(
                    text,
                    new SweepProblem(result.GetProperty("line").GetInt32(), Text("input")),
                    result.TryGetProperty("error", out _),
                    WithPlainMinus(Text("settings")),
                    result.TryGetProperty("shard", out _) ? Shard.Parse(Text("shard")) : null);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The result as a sweep without shards would have written it.</summary>
    public SweepResult Unsharded() => Shard is null ? this : Parse(ProblemJson.Line(json =>
    {
        foreach (JsonProperty field in JsonElement.Parse(Json).EnumerateObject().Where(field => field.Name != "shard"))
        {
            field.WriteTo(json);
        }
    }))!;

    /// <summary>A file in format 1 may hold the minus sign of its writer's culture, with marks for the direction of writing around it.</summary>
    private static string WithPlainMinus(string settings) => string.Concat(settings.Replace('\u2212', '-').Where(char.IsAscii));
}
