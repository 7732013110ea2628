using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Notation;

namespace ExactSymId.Sweeps;

/// <summary>Reads the problems of a sweep: one JSON object a line, or one JSON array of them.</summary>
internal static class ProblemFile
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>The problems, in order. A single bad line is still a problem, whose result will say what is wrong with it.</summary>
    /// <exception cref="InvalidInputException">The file as a whole is in another form.</exception>
    public static List<SweepProblem> Read(string path)
    {
        List<SweepProblem> lines = [.. TextFile.ReadAllText(path).Split('\n')
            .Select((text, index) => new SweepProblem(index + 1, text.Trim()))
            .Where(line => !IsBlankOrComment(line.Text))];
        if (lines.Count == 0)
        {
            return lines;
        }

        if (lines[0].Text.StartsWith('[') && lines[^1].Text.EndsWith(']'))
        {
            return FromArray(string.Join('\n', lines.Select(line => line.Text)), path);
        }

        if (!lines.Exists(line => line.Text is ['{', .., '}']))
        {
            throw new NotationException($"No line of {path} is a problem. Write each problem on one line, as {SweepProblem.Example}, or make the file one JSON array of them.");
        }

        return lines;
    }

    private static bool IsBlankOrComment(string line) => line is "" or ['#', ..] or ['/', '/', ..];

    private static List<SweepProblem> FromArray(string text, string path)
    {
        try
        {
            JsonElement array = JsonElement.Parse(text, Lenient);
            return [.. array.EnumerateArray().Select((item, index) => new SweepProblem(index + 1, OnOneLine(item)))];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new NotationException($"{path} starts with '[', but is not one JSON array of objects such as {SweepProblem.Example}. Mend it, or write one object a line with no brackets around them.");
        }
    }

    private static string OnOneLine(JsonElement problem) => ProblemJson.Line(json =>
    {
        foreach (JsonProperty field in problem.EnumerateObject())
        {
            field.WriteTo(json);
        }
    });
}
