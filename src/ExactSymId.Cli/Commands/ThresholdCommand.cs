using System.CommandLine;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Thresholds;

namespace ExactSymId.Cli.Commands;

/// <summary>symid threshold.</summary>
internal static class ThresholdCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("threshold", "How many steps of one trajectory determine an equivariant system, with the evidence.");
        var problem = new ProblemOptions(command);
        var settings = new ThresholdSettings(command);
        Option<string> certificate = CommonOptions.OutputFile("--certificate", "Write a certificate that 'symid verify' checks.");
        Option<string> plot = CommonOptions.OutputFile("--plot", "Draw each block's rank against the steps, as SVG. Implies --blocks.");
        Option<bool> json = CommonOptions.Json();
        command.AddOptions(certificate, plot, json);
        command.SetAction(parsed =>
        {
            (string? certificatePath, string? plotPath) = (parsed.GetValue(certificate), parsed.GetValue(plot));
            AtomicFile.CheckWritable(certificatePath);
            AtomicFile.CheckWritable(plotPath);
            ThresholdOptions options = settings.Read(parsed, needBlocks: plotPath is not null);
            (FiniteGroup group, FeatureMap features) = problem.Read(parsed, terminal);
            Threshold threshold = Threshold.Compute(group, features, options, terminal.Progress, terminal.Interrupt);
            terminal.ClearProgress();
            if (parsed.GetValue(json))
            {
                terminal.Out.WriteLine(ThresholdNotation.ToJson(threshold));
            }
            else
            {
                ThresholdReport.WriteText(terminal.Out, threshold);
                GroupNotes.WriteText(terminal.Out, group.Notes);
            }

            if (plotPath is not null)
            {
                AtomicFile.Write(plotPath, ThresholdReport.Plot(threshold));
            }

            if (certificatePath is not null)
            {
                AtomicFile.Write(certificatePath, threshold.ToCertificate());
            }
        });
        return command;
    }
}
