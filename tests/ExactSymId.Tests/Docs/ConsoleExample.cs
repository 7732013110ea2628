using System.Globalization;
using System.Text.RegularExpressions;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Docs;

/// <summary>
/// A line "$ symid …" of a console block, with the output under it: first standard output, then standard error.
/// It must exit with 0, unless the next command is "$ echo $?" and shows another code.
/// </summary>
internal sealed partial record ConsoleExample(string Command, string[] Shown, int Exit = 0) : Example
{
    private const string Prompt = "$ ";

    public static List<ConsoleExample> InBlock(string[] block)
    {
        string[] lines = string.Join('\n', block).Replace("\\\n", " ", StringComparison.Ordinal).Split('\n');
        Assert.True(IsCommand(lines[0]), $"A console block must start with '{Prompt}': {lines[0]}");

        List<ConsoleExample> examples = [];
        foreach ((int i, string line) in lines.Index().Where(line => IsCommand(line.Item)))
        {
            string command = line[Prompt.Length..];
            string[] shown = [.. lines.Skip(i + 1).TakeWhile(next => !IsCommand(next))];
            if (command == "echo $?")
            {
                examples[^1] = examples[^1] with { Exit = int.Parse(Assert.Single(shown), CultureInfo.InvariantCulture) };
            }
            else
            {
                examples.Add(new ConsoleExample(command, shown));
            }
        }

        return examples;
    }

    public override void Check()
    {
        string[] words = [.. Word().Matches(Command).Select(word => Unquoted(word.Value))];
        Assert.Equal("symid", words[0]);
        Symid run = Symid.Run(words[1..]);
        AssertPrints(Command, Shown, run.Out + run.Error);
        Assert.True(run.Exit == Exit, $"{Command}\nexited with {run.Exit}, not {Exit}. If that is meant, show it with '$ echo $?'.");
    }

    private static bool IsCommand(string line) => line.StartsWith(Prompt, StringComparison.Ordinal);

    private static string Unquoted(string word) => word[0] is '\'' or '"' ? word[1..^1] : word;

    [GeneratedRegex("""'[^']*'|"[^"]*"|\S+""")]
    private static partial Regex Word();
}
