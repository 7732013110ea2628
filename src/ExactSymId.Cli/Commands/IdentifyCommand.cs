using System.CommandLine;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid identify.</summary>
internal sealed class IdentifyCommand
{
    private readonly Option<string> group = CommonOptions.Group(required: false);
    private readonly Option<string[]> features = CommonOptions.Features();
    private readonly Option<int?> dimension = CommonOptions.Dimension();
    private readonly Option<string> model = CommonOptions.OutputFile("--model", "Save the system, for 'symid simulate'.");
    private readonly Option<string> certificate = CommonOptions.OutputFile("--certificate", "For exact data, write a certificate that 'symid verify' checks.");
    private readonly Option<string> plot = CommonOptions.OutputFile("--plot", "Draw the dimension of the set of systems that fit against the steps, as SVG.");
    private readonly Option<bool> latex = CommonOptions.Latex();
    private readonly Option<bool> numpy = new("--numpy") { Description = "Print the equations as a Python function." };
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly DataOptions files;
    private readonly FitSettings settings;
    private readonly Terminal terminal;

    private IdentifyCommand(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        files = new DataOptions(command);
        group.Description += " By default there is no symmetry.";
        command.AddOptions(group, features, dimension);
        settings = new FitSettings(command);
        command.AddOptions(model, certificate, plot, latex, numpy, json);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command("identify", "The equivariant system that fits trajectories, or the reason why they do not determine one.");
        command.SetAction(new IdentifyCommand(command, terminal).Run);
        return command;
    }

    /// <summary>Saves a system if a path was given, or says why there is no file.</summary>
    public static void SaveModel(string? path, Model? system, Terminal terminal)
    {
        if (path is null)
        {
            return;
        }

        if (system is null)
        {
            terminal.Error.WriteLine($"There is no system to save, so {path} was not written.");
        }
        else
        {
            AtomicFile.Write(path, ModelFile.ToJson(system));
        }
    }

    private void Run(ParseResult parsed)
    {
        FitOptions options = settings.Read(parsed);
        TrajectorySet data = files.Read(parsed, terminal);
        FiniteGroup symmetry = data.ParseGroup(parsed.GetValue(group), parsed.GetValue(dimension), terminal.Progress, terminal.Interrupt);
        FeatureMap dictionary = FeatureNotation.Parse(parsed.GetRequiredValue(features), data.Names);
        Fit fit = Fit.Compute(data.Trajectories, symmetry, dictionary, options, terminal.Progress, terminal.Interrupt);

        // These may be refused, so they are made before anything is printed.
        List<(string Path, string Text)> outputs = [];
        if (parsed.GetValue(certificate) is { } certificatePath)
        {
            outputs.Add((certificatePath, fit.ToCertificate(terminal.Progress, terminal.Interrupt)));
        }

        if (parsed.GetValue(plot) is { } plotPath)
        {
            outputs.Add((plotPath, IdentifyReport.Plot(fit, fit.Dimensions(terminal.Progress, terminal.Interrupt))));
        }

        terminal.ClearProgress();
        Print(parsed, fit, Data.Of(data, symmetry), options);
        outputs.ForEach(output => AtomicFile.Write(output.Path, output.Text));
        SaveModel(parsed.GetValue(model), fit.Model, terminal);
    }

    private void Print(ParseResult parsed, Fit fit, Data data, FitOptions options)
    {
        var report = new IdentifyReport(fit, data, options);
        if (parsed.GetValue(json))
        {
            terminal.Out.WriteObject(writer => IdentifyJson.Write(writer, fit, data, options));
        }
        else if (parsed.GetValue(latex) || parsed.GetValue(numpy))
        {
            // Standard output holds only the code, so that it can be saved as a file.
            report.WriteVerdict(terminal.Error);
            if (fit.Model is { } system)
            {
                terminal.Out.Write(parsed.GetValue(latex) ? EquationNotation.ToLatex(system) : EquationNotation.ToNumPy(system));
            }
        }
        else
        {
            report.WriteVerdict(terminal.Out);
            report.WriteEquations(terminal.Out);
        }
    }
}
