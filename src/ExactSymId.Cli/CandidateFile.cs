using ExactSymId.Cli.Commands;
using ExactSymId.Notation;

namespace ExactSymId.Cli;

/// <summary>Splits the file of <c>--candidates</c> into the texts that <c>--candidate</c> would take.</summary>
internal static class CandidateFile
{
    /// <summary>A group goes on over lines while a bracket is open or a line ends in a comma or a backslash, as in GAP's output.</summary>
    public static List<string> Read(string path)
    {
        List<string> groups = [];
        List<string> pending = [];
        int openBrackets = 0;
        foreach (string line in TextFile.ReadAllText(path).Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line is "" or ['#', ..])
            {
                continue;
            }

            pending.Add(line);
            openBrackets += line.Count(c => c is '(' or '[') - line.Count(c => c is ')' or ']');
            if (openBrackets <= 0 && line[^1] is not (',' or '\\'))
            {
                groups.Add(string.Join('\n', pending));
                pending.Clear();
                openBrackets = 0;
            }
        }

        if (pending.Count > 0)
        {
            throw new InvalidInputException($"In {path}, the group that starts '{DiscoverCommand.Shown(pending[0])}' does not end. Close its brackets.");
        }

        return groups.Count > 0 ? groups : throw new InvalidInputException($"There is no group in {path}. Write one on each line.");
    }
}
