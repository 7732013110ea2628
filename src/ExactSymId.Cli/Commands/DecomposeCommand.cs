using System.CommandLine;
using ExactSymId.Decomposition;
using ExactSymId.Systems;

namespace ExactSymId.Cli.Commands;

/// <summary>symid decompose.</summary>
internal static class DecomposeCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("decompose", "The multiplicity of every irreducible in the state and in each degree of the features.");
        var problem = new ProblemOptions(command, terminal, CommonOptions.Group());
        var molien = new Option<bool>("--molien")
        {
            Description = "Add the Molien series of each irreducible, which covers all degrees. It needs the character table.",
        };
        command.AddOptions(molien, CommonOptions.Seed());
        var answer = new AnswerOptions(command, terminal, hasLatex: true);
        command.SetAction(parsed =>
        {
            bool wantsSeries = parsed.GetValue(molien);
            if (wantsSeries && answer.WantsLatex(parsed))
            {
                throw new InvalidInputException("--molien is printed as text or JSON only. Leave out --latex.");
            }

            SystemClass systems = problem.Read(parsed);
            var result = IsotypicDecomposition.Compute(systems.Group, systems.Features, terminal.Progress, terminal.Interrupt);
            IReadOnlyDictionary<string, MolienSeries>? series = wantsSeries ? result.ComputeMolienSeries(terminal.Progress, terminal.Interrupt) : null;
            answer.Print(parsed, () => result.ToText(series), () => result.ToJson(series), result.ToLatex);
        });
        return command;
    }
}
