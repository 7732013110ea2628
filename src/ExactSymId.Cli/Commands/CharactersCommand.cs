using System.CommandLine;
using ExactSymId.Characters;
using ExactSymId.Groups;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid characters.</summary>
internal static class CharactersCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("characters", "The exact character table, with power maps and Frobenius-Schur indicators.");
        Option<string> group = CommonOptions.Group();
        Option<int?> dimension = CommonOptions.Dimension();
        command.AddOptions(group, dimension, CommonOptions.Seed());
        var answer = new AnswerOptions(command, terminal, hasLatex: true);
        command.SetAction(parsed =>
        {
            FiniteGroup read = GroupNotation.Parse(parsed.GetRequiredValue(group), parsed.GetValue(dimension), terminal.Progress, terminal.Interrupt);
            var table = CharacterTable.Compute(read, terminal.Progress, terminal.Interrupt);
            answer.Print(parsed, table.ToText, table.ToJson, table.ToLatex);
        });
        return command;
    }
}
