using System.CommandLine;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Reports;

namespace ExactSymId.Cli.Commands;

/// <summary>symid simulate.</summary>
internal sealed class SimulateCommand
{
    private readonly Option<string> modelIn = new("--model")
    {
        Description = "The saved model to run; - is standard input. Without it, a random system for --group and --features.",
        HelpName = "FILE",
    };

    private readonly Option<int> steps = new("--steps")
    {
        Description = "The number of steps. There is one row more.",
        HelpName = "T",
        DefaultValueFactory = _ => 10,
    };

    private readonly Option<string> start = new("--start")
    {
        Description = "The first state, such as 0.1,-2,1/3. By default it is random.",
        HelpName = "X",
    };

    private readonly Option<int?> digits = new("--digits")
    {
        Description = "Round the states to N significant digits. By default an exact model runs exactly.",
        HelpName = "N",
    };

    private readonly Option<string> modulus = CommonOptions.Modulus("Run modulo a prime.");
    private readonly Option<string> output = CommonOptions.OutputFile("--out", "Write the trajectory there, and not to standard output.");
    private readonly Option<string> modelOut = CommonOptions.OutputFile("--model-out", "Save the system that was run.");
    private readonly Option<ulong> seed = CommonOptions.Seed();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly ProblemOptions problem;
    private readonly Terminal terminal;

    private SimulateCommand(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(modelIn);
        problem = new ProblemOptions(command, terminal, CommonOptions.Group(required: false), featuresRequired: false);
        command.AddOptions(steps, start, digits, modulus, output, modelOut, seed, json);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command("simulate", "Write a trajectory as CSV, from a saved model or a random equivariant system.");
        command.SetAction(new SimulateCommand(command, terminal).Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var options = new SimulationOptions
        {
            Digits = parsed.GetValue(digits),
            Modulus = parsed.GetPositive(modulus, "a prime"),
            Start = parsed.GetValue(start) is { } text ? TrajectoryNotation.ParseState(text) : null,
            Seed = parsed.GetValue(seed),
        };
        Model model = ReadModel(parsed, options);
        if (problem.Dimension(parsed) is int size && size != model.Dimension)
        {
            string coordinates = model.Dimension == 1 ? "1 coordinate" : $"{model.Dimension} coordinates";
            throw new DimensionMismatchException($"--dim is {size}, but the model has {coordinates}. Leave out --dim.");
        }

        Trajectory trajectory = Simulation.Run(model, parsed.GetValue(steps), options, terminal.Progress, terminal.Interrupt);
        terminal.ClearProgress();
        foreach (string note in model.Notes)
        {
            terminal.Error.WriteLine($"Note: {note}");
        }

        if (parsed.GetValue(modelOut) is { } modelPath)
        {
            AtomicFile.Write(modelPath, model.ToJson());
        }

        string? outPath = parsed.GetValue(output);
        if (outPath is not null)
        {
            AtomicFile.Write(outPath, writer => TrajectoryNotation.WriteCsv(trajectory, writer, terminal.Interrupt));
        }

        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(SimulationReport.ToJson(model, trajectory, options, includeStates: outPath is null));
        }
        else if (outPath is null)
        {
            TrajectoryNotation.WriteCsv(trajectory, terminal.Out, terminal.Interrupt);
        }
    }

    /// <summary>The saved model, or a random one.</summary>
    private Model ReadModel(ParseResult parsed, SimulationOptions options)
    {
        string? path = parsed.GetValue(modelIn);
        bool hasGroup = problem.HasGroup(parsed);
        bool hasFeatures = problem.HasFeatures(parsed);
        if (path is not null && !hasGroup && !hasFeatures)
        {
            return path == "-"
                ? ModelFile.ReadStream(terminal.OpenInput(), "standard input", terminal.Progress, terminal.Interrupt)
                : ModelFile.Read(path, terminal.Progress, terminal.Interrupt);
        }

        if (path is not null || !hasGroup || !hasFeatures)
        {
            throw new InvalidInputException(
                "Give either --model FILE to run a saved system, or --group and --features to draw a random one (--model-out saves it).");
        }

        return Simulation.RandomModel(problem.Read(parsed), options, terminal.Progress, terminal.Interrupt);
    }
}
