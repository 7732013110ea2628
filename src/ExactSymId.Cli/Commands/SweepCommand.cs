using System.CommandLine;
using ExactSymId.Sweeps;

namespace ExactSymId.Cli.Commands;

/// <summary>
/// The commands symid sweep, which finds the threshold of each problem in a file, and symid merge. A sweep may be split into
/// <i>shards</i>, parts that separate processes run, and merge joins their results. The two share their files and their report.
/// </summary>
internal sealed class SweepCommand
{
    /// <summary>Longer than any time limit that <see cref="SweepOptions"/> accepts, and short enough for a <see cref="TimeSpan"/>.</summary>
    private const double MostSeconds = 1e9;

    private readonly Argument<string> problems = new("PROBLEMS")
    {
        Description = """One JSON object a line, such as {"group": "S10", "features": "poly:2"}.""",
    };

    private readonly Option<string> results = new("--out")
    {
        Description = "The results, one JSON object a line. Those already there are kept.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string> certificates = new("--certificates")
    {
        Description = "Write a certificate for each answer into this folder.",
        HelpName = "FOLDER",
    };

    private readonly Option<double?> seconds = new("--time-limit")
    {
        Description = "The seconds that one problem may take.",
        HelpName = "S",
    };

    private readonly Option<int?> megabytes = new("--memory-limit")
    {
        Description = "The megabytes that one problem may take. By default it is what the machine has.",
        HelpName = "MB",
    };

    private readonly Option<string> shard = new("--shard")
    {
        Description = "Run only part i of n, for i from 1 to n. 'symid merge' joins the parts.",
        HelpName = "i/n",
    };

    private readonly Option<bool> retry = new("--retry-failed") { Description = "Run the problems again whose results hold no answer." };
    private readonly Option<string> csv = CommonOptions.OutputFile("--csv", "Also write the results as CSV.");

    public static Command Create(Terminal terminal)
    {
        var self = new SweepCommand();
        var command = new Command("sweep", "The thresholds of a file of problems, on all cores. The same command resumes a run that was stopped.");
        command.Add(self.problems);
        command.AddOptions(self.results, self.csv, self.certificates, self.seconds, self.megabytes, self.shard, self.retry);
        var settings = new ThresholdSettings(command);
        var answer = new AnswerOptions(command, terminal);
        command.SetAction(parsed => self.Run(parsed, answer, (problemsPath, resultsPath) =>
        {
            SweepOptions options = self.ReadOptions(parsed, settings) with { WorkerCommand = terminal.WorkerCommand };
            return Sweep.Run(problemsPath, resultsPath, options, terminal.Progress, terminal.Interrupt);
        }));
        return command;
    }

    public static Command CreateMerge(Terminal terminal)
    {
        var self = new SweepCommand();
        var shards = new Argument<string[]>("SHARDS") { Description = "The results of 'symid sweep --shard'.", Arity = ArgumentArity.OneOrMore };
        var command = new Command("merge", "Join the results of a sweep's shards, and name those that are missing.") { self.problems, shards };

        // Merging draws nothing at random, so the seed is accepted and never read.
        command.AddOptions(self.results, self.csv, CommonOptions.Seed());
        var answer = new AnswerOptions(command, terminal);
        command.SetAction(parsed => self.Run(parsed, answer, (problemsPath, resultsPath) =>
        {
            string[] shardPaths = parsed.GetRequiredValue(shards);
            return Sweep.Merge(problemsPath, shardPaths, resultsPath);
        }));
        return command;
    }

    /// <summary>
    /// Converts any number of seconds without overflow. One that is out of range, or is NaN, gives a time that is out of range too,
    /// so that <see cref="SweepOptions.TimeLimit"/> refuses it with its own message.
    /// </summary>
    private static TimeSpan ToTimeLimit(double givenSeconds)
    {
        double convertible = givenSeconds > 0 ? Math.Min(givenSeconds, MostSeconds) : 0;
        return TimeSpan.FromSeconds(convertible);
    }

    private SweepOptions ReadOptions(ParseResult parsed, ThresholdSettings settings) => new()
    {
        Threshold = settings.Read(parsed),
        CertificateFolder = parsed.GetValue(certificates),
        TimeLimit = parsed.GetValue(seconds) is double limit ? ToTimeLimit(limit) : null,
        MemoryLimit = (long?)parsed.GetValue(megabytes) << 20,
        Shard = parsed.GetValue(shard) is { } part ? Shard.Parse(part) : null,
        RetryFailed = parsed.GetValue(retry),
    };

    /// <summary>Does the work, which takes the paths of the problems and of the results, and reports on it.</summary>
    private void Run(ParseResult parsed, AnswerOptions answer, Func<string, string, SweepSummary> work)
    {
        string resultsPath = parsed.GetRequiredValue(results);
        string? csvPath = parsed.GetValue(csv);
        if (csvPath is not null && Sweep.HoldsResults(csvPath))
        {
            throw new InvalidInputException($"--csv would replace {csvPath}, which holds the results of a sweep. Give --csv a file of its own.");
        }

        SweepSummary summary = work(parsed.GetRequiredValue(problems), resultsPath);
        if (csvPath is not null)
        {
            AtomicFile.Write(csvPath, writer => Sweep.WriteCsv(resultsPath, writer));
        }

        answer.Print(parsed, summary.ToText, summary.ToJson);

        // An incomplete merge is written and reported like any other, and only then ends in an error.
        if (summary.Missing > 0)
        {
            string lack = summary.Missing == 1 ? "1 result" : $"{summary.Missing} results";
            throw new InvalidInputException(
                $"{resultsPath} lacks {lack}. Missing or unfinished shards: {string.Join(", ", summary.MissingShards)}. Run them and merge again.");
        }
    }
}
