using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace ExactSymId.Cli;

/// <summary>An option that names a file which the command writes from scratch.</summary>
internal sealed class OutputFileOption : Option<string>
{
    public OutputFileOption(string name, string description)
        : base(name)
    {
        Description = description;
        HelpName = "FILE";
    }
}

/// <summary>Checks the files that a command line will write, before any work is done, so that neither the work nor a file is lost.</summary>
internal static partial class OutputFiles
{
    /// <summary>Refuses a file that cannot be written, or that the command line also names for another purpose.</summary>
    public static void Check(ParseResult parsed)
    {
        foreach (OptionResult output in Outputs(parsed))
        {
            string path = output.Tokens[0].Value;
            AtomicFile.CheckWritable(path);
            foreach (SymbolResult other in parsed.CommandResult.Children.Where(other => other != output))
            {
                if (PathsNamedBy(other).Any(otherPath => AtomicFile.IsSameFile(path, otherPath)))
                {
                    string use = other is OptionResult option ? $"{option.Option.Name} names too" : "the command reads";
                    throw new InvalidInputException($"{output.Option.Name} would write to {path}, which {use}. They must be different files.");
                }
            }
        }
    }

    /// <summary>Whether a file goes to standard output, and the answer is text for people, which can make way for it.</summary>
    public static bool TakeStandardOutput(ParseResult parsed)
    {
        bool answerIsForPrograms = Arguments.FormatsAskedFor(parsed).Length > 0;
        return !answerIsForPrograms && Outputs(parsed).Any(output => AtomicFile.IsStandardOutput(output.Tokens[0].Value));
    }

    private static IEnumerable<OptionResult> Outputs(ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<OptionResult>().Where(result => result is { Option: OutputFileOption, Tokens.Count: > 0 });

    /// <summary>The files that an argument or an option names, whole or inside a text such as <c>graph:ring.edges</c>.</summary>
    private static IEnumerable<string> PathsNamedBy(SymbolResult result)
    {
        IEnumerable<string> values = result.Tokens.Select(token => token.Value);
        if (result is ArgumentResult or OptionResult { Option.HelpName: "FILE" })
        {
            return values;
        }

        return values.SelectMany(value => PathInText().Matches(value))
            .SelectMany(match => new[] { match.Groups["rest"].Value, match.Groups["word"].Value });
    }

    [GeneratedRegex("""(?:graph|file)[^:\s]*:(?=(?<rest>.*))["']?(?<word>[^\s"')]*)""")]
    private static partial Regex PathInText();
}
