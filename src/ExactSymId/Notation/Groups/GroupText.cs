using System.Text.RegularExpressions;

namespace ExactSymId.Notation;

/// <summary>Removes what surrounds a group that was copied from a session or a script.</summary>
internal static partial class GroupText
{
    /// <summary>Joins the lines that GAP continued with a backslash, and drops comments, a prompt, an assignment and closing semicolons.</summary>
    public static string Clean(string text)
    {
        string joined = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace("\\\n", "", StringComparison.Ordinal);
        string bare = string.Join('\n', joined.Split('\n').Select(WithoutComment)).TrimEnd().TrimEnd(';');

        // Blanks take the place of the opening, so that messages still give the right column.
        return Opening().Replace(bare, match => string.Concat(match.Value.Select(c => c == '\n' ? c : ' ')));
    }

    private static string WithoutComment(string line)
    {
        int mark = line.IndexOf('#', StringComparison.Ordinal);
        bool mayBeInPath = mark >= 0 && PathPrefix().IsMatch(line.AsSpan(0, mark));
        return mark < 0 || mayBeInPath ? line : line[..mark];
    }

    [GeneratedRegex(@"\A\s*(?:gap>|sage:|>>>)?\s*(?:return\s|[A-Za-z_]\w*\s*:?=)?")]
    private static partial Regex Opening();

    [GeneratedRegex("graph|file")]
    private static partial Regex PathPrefix();
}
