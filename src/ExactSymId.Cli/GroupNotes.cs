using System.Text.Json;

namespace ExactSymId.Cli;

/// <summary>Prints how a group was read, with an answer about it. A group with no notes adds nothing.</summary>
internal static class GroupNotes
{
    public static void WriteText(TextWriter output, IEnumerable<string> notes) => WriteLines(output, "Note: ", notes);

    /// <summary>As comments, so that the output still pastes into a document.</summary>
    public static void WriteLatex(TextWriter output, IEnumerable<string> notes) => WriteLines(output, "% ", notes);

    public static void WriteJson(Utf8JsonWriter json, IReadOnlyList<string> notes)
    {
        if (notes.Count > 0)
        {
            json.WriteArray("notes", notes, json.WriteStringValue);
        }
    }

    private static void WriteLines(TextWriter output, string prefix, IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            output.WriteLine(prefix + note.ReplaceLineEndings(" "));
        }
    }
}
