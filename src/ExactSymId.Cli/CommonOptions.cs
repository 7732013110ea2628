using System.CommandLine;
using System.CommandLine.Parsing;
using ExactSymId.Notation;
using ExactSymId.Numbers;

namespace ExactSymId.Cli;

/// <summary>Options that mean the same in every command.</summary>
internal static class CommonOptions
{
    public const string ThreadsName = "--threads";

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON object and nothing else." };

    public static Option<int?> Threads() => new(ThreadsName)
    {
        Description = "How many threads to use; all cores by default. No answer depends on it.",
        HelpName = "N",
    };

    public static Option<int> ErrorBound() => new("--error-bound-log2")
    {
        Description = "A probable answer is wrong with probability at most 2^N, for a negative N.",
        HelpName = "N",
        DefaultValueFactory = _ => -128,
    };

    public static Option<ulong> Seed() => new("--seed")
    {
        Description = "Fixes all randomness.",
        HelpName = "N",
        DefaultValueFactory = _ => RandomSource.DefaultSeed,
    };

    public static Option<string> Group(bool required = true) => new("--group", "-g")
    {
        Description = "The symmetry group: S10, D12, B4, 'S3 wr C4', '(1,2),(1,2,3)', '[[0,-1],[1,0]]', coxeter:E8, point:Oh, graph:PATH or file:PATH. "
            + "Lie groups: 'SO(3)', 'tensor(S5, O(3))', 'lie:[[0,-1],[1,0]]'. "
            + "graph(options):PATH says how to read the graph, as in 'graph(directed):ring.edges'.",
        HelpName = "G",
        Required = required,
    };

    public static Option<int?> Dimension() => new("--dim") { Description = "The dimension of the state. For cycles it adds fixed coordinates.", HelpName = "D" };

    public static Option<string[]> Features(bool required = true) => new("--features", "-f")
    {
        Description = "The features: linear, affine, poly:3, degrees:1,3, a list such as '1, x2, x1*x2', fourier:1.5 or 'fourier:[[1,0],[-1,0]]'. Repeat it to join dictionaries.",
        HelpName = "F",
        Required = required,
    };

    public static Option<string> Modulus(string description) => new("--modulus") { Description = $"{description} Write it as 1000003 or 2^61-1.", HelpName = "P" };

    public static Option<string> MaxIndex(string description) => new("--max-index") { Description = description, HelpName = "B" };

    /// <summary>The value of an option that may be a long positive integer, in digits or as an expression; null if it is not given.</summary>
    public static BigInteger? GetPositive(this ParseResult parsed, Option<string> option, string expected = "a whole number of at least 1")
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        InvalidInputException Refusal() => new($"{option.Name} is '{text}'. Give {expected}, in digits or as an expression such as 2^61-1.");
        try
        {
            Cyclotomic value = ScalarNotation.Parse(text);
            bool isWhole = value is { IsRational: true, Denominator.IsOne: true };
            return isWhole && value.ToRational().Numerator is { Sign: > 0 } positive ? positive : throw Refusal();
        }
        catch (NotationException)
        {
            throw Refusal();
        }
    }

    /// <summary>One of some words, of which the first is the default.</summary>
    public static Option<string> Choice(string name, string description, params string[] words) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', words),
        DefaultValueFactory = _ => words[0],
        CustomParser = result => OneOf(result, name, words),
    };

    public static Option<string> OutputFile(string name, string description) => new OutputFileOption(name, description);

    public static void AddOptions(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    private static string OneOf(ArgumentResult result, string name, string[] words)
    {
        string word = result.Tokens[0].Value;
        if (!words.Contains(word))
        {
            result.AddError($"{name} is '{word}'. Give {string.Join(" or ", words)}.");
        }

        return word;
    }
}
