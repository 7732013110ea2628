using System.CommandLine;
using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Systems;

namespace ExactSymId.Cli.Commands;

/// <summary>symid separation.</summary>
internal sealed class SeparationCommand
{
    private readonly Option<string[]> candidate = new("--candidate")
    {
        Description = "A member of the family, written as for --group elsewhere. Repeat it for each.",
        HelpName = "G",
    };

    private readonly Option<string> group = new("--group", "-g")
    {
        Description = "The true group, to test against single elements of --within.",
        HelpName = "H",
    };

    private readonly Option<string> within = new("--within")
    {
        Description = "The ambient group. For candidates it defaults to the group that they generate.",
        HelpName = "G",
    };

    private readonly Option<string> maxIndex = CommonOptions.MaxIndex("The family is all subgroups of --within of at most this index.");
    private readonly Option<int> errorBound = CommonOptions.ErrorBound();
    private readonly Option<ulong> seed = CommonOptions.Seed();
    private readonly ProblemOptions problem;
    private readonly AnswerOptions answer;
    private readonly Terminal terminal;

    private SeparationCommand(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.AddOptions(candidate, group, within, maxIndex);
        problem = new ProblemOptions(command, terminal, group: null);
        command.AddOptions(errorBound, seed);
        answer = new AnswerOptions(command, terminal);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "separation",
            "Whether a trajectory of the threshold's length rules out all that lies outside the true group, and how many steps do.");
        command.SetAction(new SeparationCommand(command, terminal).Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        Separation separation = Compute(parsed);
        answer.Print(parsed, separation.ToText, separation.ToJson);
    }

    private Separation Compute(ParseResult parsed)
    {
        string[] family = parsed.GetValue(candidate) ?? [];
        string? truth = parsed.GetValue(group);
        string? ambientText = parsed.GetValue(within);
        BigInteger? indexBound = parsed.GetPositive(maxIndex);
        bool[] questions = [family.Length > 0, truth is not null, indexBound is not null];
        if (questions.Count(isAsked => isAsked) != 1 || (family.Length == 0 && ambientText is null))
        {
            throw new InvalidInputException(
                "These options state no question. Give --candidate G for each member of a family, or --group H --within G, or --within G --max-index B.");
        }

        var options = new SeparationOptions { Seed = parsed.GetValue(seed), ErrorBoundLog2 = parsed.GetValue(errorBound) };
        string[] texts = [.. new[] { ambientText, truth }.OfType<string>(), .. family];
        IReadOnlyList<FiniteGroup> groups = GroupNotation.ParseAll(texts, problem.Dimension(parsed), terminal.Progress, terminal.Interrupt);
        FiniteGroup? ambient = ambientText is null ? null : groups[0];
        SystemClass systems = problem.ReadWithoutGroup(parsed, groups[0].Dimension);
        if (indexBound is { } bound)
        {
            return Separation.OfBoundedIndex(ambient!, bound, systems, options, terminal.Progress, terminal.Interrupt);
        }

        return truth is not null
            ? Separation.OfElements(groups[1], ambient!, systems, options, terminal.Progress, terminal.Interrupt)
            : Separation.OfFamily(groups.TakeLast(family.Length), systems, ambient, options, terminal.Progress, terminal.Interrupt);
    }
}
