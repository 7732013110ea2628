using System.CommandLine;
using System.Text.Json;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid simulate.</summary>
internal sealed class SimulateCommand
{
    private readonly Option<string> modelIn = new("--model")
    {
        Description = "The saved model to run; - is standard input. Without it, a random system for --group and --features.",
        HelpName = "FILE",
    };

    private readonly Option<string> group = CommonOptions.Group(required: false);
    private readonly Option<string[]> features = CommonOptions.Features(required: false);
    private readonly Option<int?> dimension = CommonOptions.Dimension();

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

    public static Command Create(Terminal terminal)
    {
        var command = new Command("simulate", "Write a trajectory as CSV, from a saved model or a random equivariant system.");
        var self = new SimulateCommand();
        command.AddOptions(self.modelIn, self.group, self.features, self.dimension, self.steps, self.start);
        command.AddOptions(self.digits, self.modulus, self.output, self.modelOut, self.seed, self.json);
        command.SetAction(parsed => self.Run(parsed, terminal));
        return command;
    }

    /// <summary>How the group was read, and whether the data that gave the model left it open.</summary>
    private static IEnumerable<string> Notes(Model model)
    {
        string parameters = Wording.Count(model.FreeParameters, "parameter");
        string freedom = $"the data left {parameters} of this model free, so it is only one of the systems that fit.";
        return model.FreeParameters > 0 ? model.Group.Notes.Append(freedom) : model.Group.Notes;
    }

    private static void WriteSummary(Utf8JsonWriter writer, Model model, Trajectory trajectory, SimulationOptions options)
    {
        writer.WriteNumber("dim", model.Dimension);
        writer.WriteNumber("steps", trajectory.Count - 1);
        writer.WriteBoolean("exact", trajectory.IsExact);
        writer.WriteBoolean("modelExact", model.IsExact);
        writer.WriteInteger("digits", trajectory.IsExact ? null : options.Digits ?? Simulation.DefaultDigits);
        writer.WriteInteger("modulus", model.Modulus ?? options.Modulus);
        writer.WriteArray("names", model.Names, writer.WriteStringValue);
        writer.WriteArray("notes", Notes(model), writer.WriteStringValue);
        writer.WriteObjects("equations", model.Equations, equation =>
        {
            foreach (var (monomial, coefficient) in equation.Terms)
            {
                writer.WriteString(monomial.ToString(), EquationNotation.FormatCoefficient(coefficient, model.IsExact));
            }
        });
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        var options = new SimulationOptions
        {
            Digits = parsed.GetValue(digits),
            Modulus = parsed.GetPositive(modulus, "a prime"),
            Start = parsed.GetValue(start) is { } text ? TrajectoryNotation.ParseState(text) : null,
            Seed = parsed.GetValue(seed),
        };
        Model model = ReadModel(parsed, options, terminal);
        if (parsed.GetValue(dimension) is int size && size != model.Dimension)
        {
            throw new DimensionMismatchException($"--dim is {size}, but the model has {Wording.Count(model.Dimension, "coordinate")}. Leave out --dim.");
        }

        Trajectory trajectory = Simulation.Run(model, parsed.GetValue(steps), options, terminal.Progress, terminal.Interrupt);
        terminal.ClearProgress();
        foreach (string note in Notes(model))
        {
            terminal.Error.WriteLine($"Note: {note}");
        }

        if (parsed.GetValue(modelOut) is { } modelPath)
        {
            AtomicFile.Write(modelPath, ModelFile.ToJson(model));
        }

        string? outPath = parsed.GetValue(output);
        if (outPath is not null)
        {
            AtomicFile.Write(outPath, writer => TrajectoryNotation.WriteCsv(trajectory, writer, terminal.Interrupt));
        }

        if (parsed.GetValue(json))
        {
            terminal.Out.WriteObject(writer =>
            {
                WriteSummary(writer, model, trajectory, options);
                if (outPath is null)
                {
                    writer.WriteArray("states", TrajectoryNotation.Rows(trajectory), row => writer.WriteArray(null, row, writer.WriteStringValue));
                }
            });
        }
        else if (outPath is null)
        {
            TrajectoryNotation.WriteCsv(trajectory, terminal.Out, terminal.Interrupt);
        }
    }

    /// <summary>The saved model, or a random one.</summary>
    private Model ReadModel(ParseResult parsed, SimulationOptions options, Terminal terminal)
    {
        string? path = parsed.GetValue(modelIn);
        string? groupText = parsed.GetValue(group);
        string[] featureTexts = parsed.GetValue(features) ?? [];
        if (path is not null && groupText is null && featureTexts.Length == 0)
        {
            return path == "-"
                ? ModelFile.ReadStream(terminal.OpenInput(), "standard input", terminal.Progress, terminal.Interrupt)
                : ModelFile.Read(path, terminal.Progress, terminal.Interrupt);
        }

        if (path is not null || groupText is null || featureTexts.Length == 0)
        {
            throw new InvalidInputException(
                "Give either --model FILE to run a saved system, or --group and --features to draw a random one (--model-out saves it).");
        }

        FiniteGroup symmetry = GroupNotation.Parse(groupText, parsed.GetValue(dimension), terminal.Progress, terminal.Interrupt);
        FeatureMap dictionary = FeatureNotation.Parse(featureTexts, symmetry.Dimension);
        return Simulation.RandomModel(symmetry, dictionary, options, terminal.Progress, terminal.Interrupt);
    }
}
