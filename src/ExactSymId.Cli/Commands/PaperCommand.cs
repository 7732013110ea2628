using System.CommandLine;
using ExactSymId.Reports;

namespace ExactSymId.Cli.Commands;

/// <summary>symid paper.</summary>
internal static class PaperCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("paper", "Recompute the table and the figure of Tahmasebi and Weber's paper, from exact trajectories.");
        Option<string> plot = CommonOptions.OutputFile("--plot", "Draw the paper's figure, the dimension of the feasible set against the steps, as SVG.");
        Option<ulong> seed = CommonOptions.Seed();
        command.AddOptions(plot, seed);
        var answer = new AnswerOptions(command, terminal, hasLatex: true);
        command.SetAction(parsed =>
        {
            var table = PaperTable.Compute(parsed.GetValue(seed), terminal.Progress, terminal.Interrupt);
            answer.Print(parsed, table.ToText, table.ToJson, table.ToLatex);
            if (parsed.GetValue(plot) is { } path)
            {
                AtomicFile.Write(path, Plots.Of(table));
            }
        });
        return command;
    }
}
