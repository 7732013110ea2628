using System.CommandLine;
using ExactSymId.Thresholds;

namespace ExactSymId.Cli.Commands;

/// <summary>symid threshold.</summary>
internal static class ThresholdCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("threshold", "How many steps of one trajectory determine an equivariant system, with the evidence.");
        var problem = new ClassOptions(command, terminal);
        var settings = new ThresholdSettings(command);
        Option<string> certificate = CommonOptions.OutputFile("--certificate", "Write a certificate that 'symid verify' checks.");
        Option<string> plot = CommonOptions.OutputFile("--plot", "Draw each block's rank against the steps, as SVG. Implies --blocks.");
        command.AddOptions(certificate, plot);
        var answer = new AnswerOptions(command, terminal, hasLatex: true, "Add the sizes of the problem, and why the answer holds.");
        command.SetAction(parsed =>
        {
            string? plotPath = parsed.GetValue(plot);
            ThresholdOptions options = settings.Read(parsed, needBlocks: plotPath is not null);
            var threshold = Threshold.Compute(problem.Read(parsed), options, terminal.Progress, terminal.Interrupt);
            answer.Print(parsed, () => threshold.ToText(answer.WantsDetails(parsed)), threshold.ToJson, threshold.ToLatex);
            if (plotPath is not null)
            {
                AtomicFile.Write(plotPath, Plots.Of(threshold));
            }

            if (parsed.GetValue(certificate) is { } certificatePath)
            {
                AtomicFile.Write(certificatePath, threshold.ToCertificate());
            }
        });
        return command;
    }
}
