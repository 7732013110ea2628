using System.CommandLine;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid basis.</summary>
internal static class BasisCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("basis", "The general equivariant system, with its free parameters.");
        var problem = new ProblemOptions(command);
        (Option<bool> latex, Option<bool> json) = (CommonOptions.Latex(), CommonOptions.Json());
        command.AddOptions(latex, CommonOptions.Seed(), json);
        command.SetAction(parsed =>
        {
            (FiniteGroup group, FeatureMap features) = problem.Read(parsed, terminal);
            var basis = EquivariantBasis.Compute(group, features, terminal.Progress, terminal.Interrupt);
            terminal.ClearProgress();
            if (parsed.GetValue(json))
            {
                terminal.Out.WriteObject(writer =>
                {
                    writer.WriteString("status", Standing.Proved.Word());
                    writer.WriteNumber("dim", group.Dimension);
                    writer.WriteInteger("featureCount", features.Count);
                    writer.WriteNumber("parameters", basis.Count);
                    writer.WriteOrder(group.Order);
                    writer.WriteArray("basis", Enumerable.Range(0, basis.Count), j => writer.WriteEquations(null, basis[j]));
                    GroupNotes.WriteJson(writer, group.Notes);
                });
            }
            else if (parsed.GetValue(latex))
            {
                terminal.Out.Write(BasisNotation.ToLatex(basis));
                GroupNotes.WriteLatex(terminal.Out, group.Notes);
            }
            else
            {
                terminal.Out.WriteLine($"The general equivariant system has {Wording.Count(basis.Count, "free parameter")} (proved).");
                GroupNotes.WriteText(terminal.Out, group.Notes);
                terminal.Out.Write(BasisNotation.ToText(basis));
            }
        });
        return command;
    }
}
