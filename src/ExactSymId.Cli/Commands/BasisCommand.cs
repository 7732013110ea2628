using System.CommandLine;
using ExactSymId.Equivariance;

namespace ExactSymId.Cli.Commands;

/// <summary>symid basis.</summary>
internal static class BasisCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("basis", "The general equivariant system, with its free parameters.");
        var problem = new ClassOptions(command, terminal);
        command.Add(CommonOptions.Seed());
        var answer = new AnswerOptions(command, terminal, hasLatex: true, "Give every equation, also those that differ only by renaming the variables.");
        command.SetAction(parsed =>
        {
            var basis = EquivariantBasis.Compute(problem.Read(parsed), terminal.Progress, terminal.Interrupt);
            answer.Print(parsed, () => basis.ToText(answer.WantsDetails(parsed)), basis.ToJson, basis.ToLatex);
        });
        return command;
    }
}
