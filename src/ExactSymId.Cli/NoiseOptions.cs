using System.CommandLine;
using ExactSymId.Estimation;
using ExactSymId.Identification;
using ExactSymId.Notation;

namespace ExactSymId.Cli;

/// <summary>The options --noise, --sparse, --precision and --dt, which ask for an estimate in place of an exact or rounded fit.</summary>
internal sealed class NoiseOptions
{
    public const string NoCertificate = "A certificate is a proof, and an estimate from noisy data proves nothing. Leave out --certificate, or --noise.";

    private readonly Option<string> noise = CommonOptions.Choice(
        "--noise",
        "Estimate, with standard errors: each step adds noise to the state, or each row is the state plus noise.",
        "process",
        "measurement");

    private readonly Option<bool> sparse = new("--sparse") { Description = "With --noise, leave out the terms that the data do not support." };

    private readonly Option<double?> precision = new("--precision")
    {
        Description = "With --noise, say how many more steps bring every standard error down to this.",
        HelpName = "X",
    };

    private readonly Option<double?> timeStep = new("--dt")
    {
        Description = "With --noise and --continuous, the time between rows, if no column gives the times.",
        HelpName = "X",
    };

    public NoiseOptions(Command command)
    {
        noise.DefaultValueFactory = null;
        command.AddOptions(noise, sparse, precision, timeStep);
    }

    /// <summary>The options of the estimate; null if none is asked for.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="fit">What it says about fits.</param>
    public EstimateOptions? Read(ParseResult parsed, FitOptions fit)
    {
        if (parsed.GetValue(noise) is not { } kind)
        {
            Option? idle = Array.Find<Option>([sparse, precision, timeStep], option => parsed.GetResult(option) is { Implicit: false });
            return idle is null ? null : throw new InvalidInputException($"{idle.Name} belongs to an estimate. Add --noise process or --noise measurement.");
        }

        if (fit.Tolerance is not null || fit.Modulus is not null)
        {
            string other = fit.Modulus is null ? "--tolerance" : "--modulus";
            throw new InvalidInputException($"--noise estimates the size of the errors from real data, so it does not go with {other}. Give one of them.");
        }

        return new EstimateOptions(Enum.Parse<NoiseKind>(kind, ignoreCase: true))
        {
            Sparse = parsed.GetValue(sparse),
            Periods = fit.Periods,
            Precision = parsed.GetValue(precision),
        };
    }

    /// <summary>Reads the data of an estimate. Those of a flow without velocities keep their times.</summary>
    public TrajectorySet ReadData(ParseResult parsed, DataOptions files, ClassOptions problem, Terminal terminal)
    {
        bool isContinuous = problem.Text(parsed).IsContinuous;
        double? step = parsed.GetValue(timeStep);
        return files.Read(parsed, terminal, format =>
        {
            bool isSampledFlow = isContinuous && format.VelocityColumns is null;
            return isSampledFlow || step is null
                ? format with { IsSampledFlow = isSampledFlow, TimeStep = step }
                : throw new InvalidInputException("--dt gives the times of a flow's samples. Give it with --continuous, and without --velocity-columns.");
        });
    }
}
