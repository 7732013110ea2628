using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;

namespace ExactSymId.Cli;

/// <summary>Reads a command line, by the same rules in every command, and says what is wrong with it in a user's words.</summary>
internal static class Arguments
{
    private delegate bool TryRead<T>(string text, NumberStyles style, IFormatProvider culture, out T value);

    public static ParseResult Parse(string[] args, Terminal terminal)
    {
        args = args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args;
        RootCommand root = CommandList.Create(terminal, args[0]);
        if (!args[0].StartsWith('-') && !root.Subcommands.Any(command => command.Name == args[0]))
        {
            throw new InvalidInputException($"There is no command '{args[0]}'. Give one of {string.Join(", ", root.Subcommands.Select(command => command.Name))}.");
        }

        foreach (Option option in root.Subcommands.SelectMany(command => command.Options))
        {
            ReadNumbersStrictly(option);
        }

        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is not HelpAction && Fault(parsed) is { } fault)
        {
            throw new InvalidInputException($"{fault} See 'symid {(parsed.CommandResult.Parent is null ? "" : $"{parsed.CommandResult.Command.Name} ")}--help'.");
        }

        if (parsed.Action is not HelpAction)
        {
            OutputFiles.Check(parsed);
        }

        return parsed;
    }

    /// <summary>The options on the command line that replace the text for people by another form.</summary>
    public static string[] FormatsAskedFor(ParseResult parsed) =>
    [
        .. from result in parsed.CommandResult.Children.OfType<OptionResult>()
           where result is { Implicit: false, Option.Name: "--json" or "--latex" or "--numpy" }
           select result.Option.Name,
    ];

    /// <summary>The value of --threads; null if it is not given, or only help is asked for.</summary>
    public static int? Threads(ParseResult parsed)
    {
        Option? option = parsed.CommandResult.Command.Options.FirstOrDefault(each => each.Name == CommonOptions.ThreadsName);
        return option is Option<int?> threads && parsed.Action is not HelpAction ? parsed.GetValue(threads) : null;
    }

    private static string? Fault(ParseResult parsed)
    {
        // The parser takes whatever comes next for a value or a file, even another option.
        foreach (SymbolResult result in parsed.CommandResult.Children)
        {
            if (result.Tokens.FirstOrDefault(token => LooksLikeOption(token.Value, result)) is { } stray)
            {
                return result is OptionResult option ? $"{option.Option.Name} needs a value before {stray.Value}." : $"There is no option {stray.Value}.";
            }
        }

        if (parsed.UnmatchedTokens is [string extra, ..])
        {
            return extra is ['-', _, ..] ? $"There is no option {extra}." : $"'{extra}' belongs to no option. Put a value with spaces in quotes.";
        }

        if (parsed.Errors.Count > 0)
        {
            return string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct());
        }

        string[] formats = FormatsAskedFor(parsed);
        return formats.Length > 1 ? $"{string.Join(" and ", formats)} each fill the output. Give one of them." : null;
    }

    /// <summary>Whether a value is more likely an option, whose owner was left without a value.</summary>
    private static bool LooksLikeOption(string value, SymbolResult owner)
    {
        if (owner is OptionResult { Option: OutputFileOption })
        {
            // A file whose name starts with a dash can be given as ./-name.
            return value is ['-', _, ..];
        }

        bool hasShapeOfOption = value is ['-', '-', >= 'a' and <= 'z', ..] or "-g" or "-f" or "-h";
        return hasShapeOfOption && !File.Exists(value);
    }

    /// <summary>The parser's own conversions name .NET's types in their errors, and read 0,5 as 5.</summary>
    private static void ReadNumbersStrictly(Option option)
    {
        const string Whole = "a whole number", Within32 = $"{Whole} of at most 2147483647 in size";
        switch (option)
        {
            case Option<int> number:
                number.CustomParser = result => Read<int>(result, int.TryParse, Within32);
                break;
            case Option<int?> number:
                number.CustomParser = result => Read<int>(result, int.TryParse, Within32);
                break;
            case Option<long?> number:
                number.CustomParser = result => Read<long>(result, long.TryParse, $"{Whole} below 2^63, in digits");
                break;
            case Option<ulong> number:
                number.CustomParser = result => Read<ulong>(result, ulong.TryParse, $"{Whole} from 0 up and below 2^64, in digits");
                break;
            case Option<double?> number:
                number.CustomParser = result => Read<double>(result, double.TryParse, "a number such as 0.5 or 1e-3", NumberStyles.Float);
                break;
        }
    }

    private static T Read<T>(ArgumentResult result, TryRead<T> read, string expected, NumberStyles style = NumberStyles.Integer)
    {
        if (!read(result.Tokens[0].Value, style, CultureInfo.InvariantCulture, out T value))
        {
            result.AddError($"{((OptionResult)result.Parent!).Option.Name} is '{result.Tokens[0].Value}'. Give {expected}.");
        }

        return value;
    }
}
