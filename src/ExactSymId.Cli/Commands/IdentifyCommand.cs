using System.CommandLine;
using ExactSymId.Estimation;
using ExactSymId.Identification;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid identify.</summary>
internal sealed class IdentifyCommand
{
    public const string DetailsHelp = "Give every equation, each error bound, and what the data leave free.";

    private readonly Option<string> model = CommonOptions.OutputFile("--model", "Save the system, for 'symid simulate'.");
    private readonly Option<string> certificate = CommonOptions.OutputFile("--certificate", "For exact data, write a certificate that 'symid verify' checks.");
    private readonly Option<string> plot = CommonOptions.OutputFile(
        "--plot",
        "Draw, as SVG, the dimension of the set of systems that fit against the steps. With --noise, draw the data against the model, and the residuals.");
    private readonly Option<bool> numpy = new("--numpy") { Description = "Print the equations as a Python function." };
    private readonly ClassOptions problem;
    private readonly AnswerOptions answer;
    private readonly DataOptions files;
    private readonly FitSettings settings;
    private readonly NoiseOptions noise;
    private readonly Terminal terminal;

    private IdentifyCommand(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        files = new DataOptions(command);
        problem = new ClassOptions(command, terminal);
        settings = new FitSettings(command);
        noise = new NoiseOptions(command);
        command.AddOptions(model, certificate, plot, numpy);
        answer = new AnswerOptions(command, terminal, hasLatex: true, DetailsHelp);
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
            AtomicFile.Write(path, system.ToJson());
        }
    }

    private void Run(ParseResult parsed)
    {
        FitOptions options = settings.Read(parsed);
        if (noise.Read(parsed, options) is { } estimateOptions)
        {
            RunEstimate(parsed, estimateOptions);
        }
        else
        {
            RunFit(parsed, options);
        }
    }

    private void RunEstimate(ParseResult parsed, EstimateOptions options)
    {
        if (parsed.GetValue(certificate) is not null)
        {
            throw new InvalidInputException(NoiseOptions.NoCertificate);
        }

        TrajectorySet data = noise.ReadData(parsed, files, problem, terminal);
        var estimate = Estimate.Compute(data.Trajectories, problem.Read(parsed, data), options, terminal.Progress, terminal.Interrupt);
        Print(parsed, estimate.ToText, _ => estimate.ToVerdictText(), estimate.ToJson, estimate.ToLatex, estimate.Model);
        SaveModel(parsed.GetValue(model), estimate.Model, terminal);
        EstimatePlot.Save(parsed.GetValue(plot), estimate, terminal);
    }

    private void RunFit(ParseResult parsed, FitOptions options)
    {
        TrajectorySet data = files.Read(parsed, terminal);
        Fit fit = Fit.Compute(data.Trajectories, problem.Read(parsed, data), options, terminal.Progress, terminal.Interrupt);

        // These may be refused, so they are made before anything is printed.
        List<(string Path, string Text)> outputs = [];
        if (parsed.GetValue(certificate) is { } certificatePath)
        {
            outputs.Add((certificatePath, fit.ToCertificate(terminal.Progress, terminal.Interrupt)));
        }

        if (parsed.GetValue(plot) is { } plotPath)
        {
            outputs.Add((plotPath, Plots.Of(fit, fit.Dimensions(terminal.Progress, terminal.Interrupt))));
        }

        Print(parsed, fit.ToText, fit.ToVerdictText, fit.ToJson, () => fit.Model?.ToLatex(), fit.Model);
        outputs.ForEach(output => AtomicFile.Write(output.Path, output.Text));
        SaveModel(parsed.GetValue(model), fit.Model, terminal);
    }

    private void Print(ParseResult parsed, Func<bool, string> toText, Func<bool, string> toVerdict, Func<string> toJson, Func<string?> toLatex, Model? system)
    {
        bool details = answer.WantsDetails(parsed);
        bool wantsLatex = answer.WantsLatex(parsed);
        if (!wantsLatex && !parsed.GetValue(numpy))
        {
            answer.Print(parsed, () => toText(details), toJson);
            return;
        }

        // Standard output holds only the code, so that it can be saved as a file.
        terminal.ClearProgress();
        terminal.Error.Write(toVerdict(details));
        if (system is not null)
        {
            terminal.Out.Write(wantsLatex ? toLatex() : EquationNotation.ToNumPy(system));
        }
    }
}
