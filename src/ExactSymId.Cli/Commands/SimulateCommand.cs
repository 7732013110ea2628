using System.CommandLine;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Reports;

namespace ExactSymId.Cli.Commands;

/// <summary>symid simulate.</summary>
internal sealed class SimulateCommand
{
    private readonly Option<string> modelIn = new("--model")
    {
        Description = "The saved model to run; - is standard input. Without it, a random system of the class that the next options state.",
        HelpName = "FILE",
    };

    private readonly Option<int> steps = new("--steps")
    {
        Description = "The number of steps. There is one row more, and one for each delay. With --input-file, by default as many as it has rows for.",
        HelpName = "T",
        DefaultValueFactory = _ => 10,
    };

    private readonly Option<string> start = new("--start")
    {
        Description = "The first state, such as 0.1,-2,1/3. With delays, the first states one after another, the oldest first. By default it is random.",
        HelpName = "X",
    };

    private readonly Option<int?> digits = new("--digits")
    {
        Description = "Round the states to N significant digits. By default an exact model runs exactly. A flow needs this.",
        HelpName = "N",
    };

    private readonly Option<string> timeStep = new("--dt")
    {
        Description = "For a flow, the time between two rows. By default it is 0.1.",
        HelpName = "X",
    };

    private readonly Option<string> inputFile = new("--input-file")
    {
        Description = "A table with the inputs of each row. By default they are random.",
        HelpName = "FILE",
    };

    private readonly Option<string> inputColumns = new("--input-columns")
    {
        Description = "The columns of --input-file that hold the inputs, by number or name.",
        HelpName = "LIST",
    };

    private readonly Option<string> modulus = CommonOptions.Modulus("Run modulo a prime.");
    private readonly Option<string> output = CommonOptions.OutputFile("--out", "Write the trajectory there, and not to standard output.");
    private readonly Option<string> modelOut = CommonOptions.OutputFile("--model-out", "Save the system that was run.");
    private readonly Option<ulong> seed = CommonOptions.Seed();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly ClassOptions problem;
    private readonly Terminal terminal;

    private SimulateCommand(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(modelIn);
        problem = new ClassOptions(command, terminal);
        command.AddOptions(steps, start, timeStep, inputFile, inputColumns, digits, modulus, output, modelOut, seed, json);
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
            TimeStep = ReadTimeStep(parsed),
            InputValues = ReadInputs(parsed),
            Seed = parsed.GetValue(seed),
        };
        Model model = ReadModel(parsed, options);
        int stepCount = options.InputValues is { } table && parsed.GetResult(steps) is not { Implicit: false }
            ? Math.Max(0, table.Count - 1 - model.Layout.Delays)
            : parsed.GetValue(steps);
        Trajectory trajectory = Simulation.Run(model, stepCount, options, terminal.Progress, terminal.Interrupt);
        terminal.ClearProgress();
        foreach (string note in model.Notes.Concat(options.InputValues?.Notes ?? []).Concat(trajectory.Notes))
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
            AtomicFile.Write(outPath, writer => SimulationReport.WriteCsv(model, trajectory, options, writer, terminal.Interrupt));
        }

        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(SimulationReport.ToJson(model, trajectory, options, includeStates: outPath is null));
        }
        else if (outPath is null)
        {
            SimulationReport.WriteCsv(model, trajectory, options, terminal.Out, terminal.Interrupt);
        }
    }

    private Cyclotomic? ReadTimeStep(ParseResult parsed)
    {
        if (parsed.GetValue(timeStep) is not { } text)
        {
            return null;
        }

        return TrajectoryNotation.ParseState(text) is [Cyclotomic only]
            ? only
            : throw new InvalidInputException($"--dt is '{text}'. Give one number, such as 0.01 or 1/30.");
    }

    private Trajectory? ReadInputs(ParseResult parsed)
    {
        string? columns = parsed.GetValue(inputColumns);
        if (parsed.GetValue(inputFile) is not { } path)
        {
            return columns is null ? null : throw new InvalidInputException("--input-columns picks columns of a file. Give --input-file too.");
        }

        // The library's advice on picking columns must name this command's flag.
        using IDisposable spelling = SettingNames.Use((setting, value) =>
            Flags.Spell(setting == "TrajectoryFormat.Columns" ? "TrajectoryFormat.InputColumns" : setting, value));
        return TrajectoryFile.Read(path, new TrajectoryFormat { Columns = columns }, terminal.Progress, terminal.Interrupt);
    }

    /// <summary>The saved model, or a random one.</summary>
    private Model ReadModel(ParseResult parsed, SimulationOptions options)
    {
        string? path = parsed.GetValue(modelIn);
        ClassText text = problem.Text(parsed);
        bool namesTerms = text.Features.Count > 0 || text.Ansatz is not null;
        bool statesMore = text is not { Group: null, Network: null, Coupling: null, NodeDimension: null, Inputs: 0, Delays: 0, IsContinuous: false };
        if (path is null ? !namesTerms : namesTerms || statesMore)
        {
            throw new InvalidInputException(
                "Give either --model FILE to run a saved system, or --group and --features to draw a random one (--model-out saves it). "
                + "An ansatz, a network, inputs, delays and --continuous also describe a random one.");
        }

        if (path is null)
        {
            return Simulation.RandomModel(problem.Read(parsed), options, terminal.Progress, terminal.Interrupt);
        }

        Model model = path == "-"
            ? ModelFile.ReadStream(terminal.OpenInput(), "standard input", terminal.Progress, terminal.Interrupt)
            : ModelFile.Read(path, terminal.Progress, terminal.Interrupt);
        if (text.Dimension is int size && size != model.Dimension)
        {
            string coordinates = model.Dimension == 1 ? "1 coordinate" : $"{model.Dimension} coordinates";
            throw new DimensionMismatchException($"--dim is {size}, but the model has {coordinates}. Leave out --dim.");
        }

        return model;
    }
}
