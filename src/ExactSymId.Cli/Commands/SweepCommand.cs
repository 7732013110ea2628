using System.CommandLine;
using ExactSymId.Sweeps;

namespace ExactSymId.Cli.Commands;

/// <summary>symid sweep and symid merge.</summary>
internal sealed class SweepCommand
{
    private readonly Argument<string> problems = new("PROBLEMS") { Description = """One JSON object a line, such as {"group": "S10", "features": "poly:2"}.""" };
    private readonly Option<string> results = new("--out") { Description = "The results, one JSON object a line. Those already there are kept.", HelpName = "FILE", Required = true };
    private readonly Option<string> csv = CommonOptions.OutputFile("--csv", "Also write the results as CSV.");
    private readonly Option<bool> json = CommonOptions.Json();

    public static Command Create(Terminal terminal)
    {
        var self = new SweepCommand();
        var command = new Command("sweep", "The thresholds of a file of problems, on all cores. The same command resumes a run that was stopped.") { self.problems, self.results, self.csv };
        var certificates = new Option<string>("--certificates") { Description = "Write a certificate for each answer into this folder.", HelpName = "FOLDER" };
        var seconds = new Option<double?>("--time-limit") { Description = "The seconds that one problem may take.", HelpName = "S" };
        var shard = new Option<string>("--shard") { Description = "Run only part i of n, for i from 1 to n. 'symid merge' joins the parts.", HelpName = "i/n" };
        var retry = new Option<bool>("--retry-failed") { Description = "Run the problems again whose results hold no answer." };
        var threads = new Option<int?>("--threads") { Description = "How many threads to use; all cores by default.", HelpName = "N" };
        command.AddOptions(certificates, seconds, shard, retry, threads);
        var settings = new ThresholdSettings(command);
        command.Add(self.json);
        command.SetAction(parsed => self.Run(parsed, terminal, (input, output) => Sweep.Run(input, output, new SweepOptions
        {
            Threshold = settings.Read(parsed),
            CertificateFolder = parsed.GetValue(certificates),
            TimeLimit = parsed.GetValue(seconds) is double limit ? TimeSpan.FromSeconds(limit > 0 ? Math.Min(limit, 1e9) : 0) : null,
            Shard = parsed.GetValue(shard) is { } part ? Shard.Parse(part) : null,
            RetryFailed = parsed.GetValue(retry),
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
        }, terminal.Progress, terminal.Interrupt)));
        return command;
    }

    public static Command CreateMerge(Terminal terminal)
    {
        var self = new SweepCommand();
        var shards = new Argument<string[]>("SHARDS") { Description = "The results of 'symid sweep --shard'.", Arity = ArgumentArity.OneOrMore };
        var command = new Command("merge", "Join the results of a sweep's shards, and name those that are missing.") { self.problems, shards, self.results, self.csv, CommonOptions.Seed(), self.json };
        command.SetAction(parsed => self.Run(parsed, terminal, (input, output) => Sweep.Merge(input, parsed.GetRequiredValue(shards), output)));
        return command;
    }

    private void Run(ParseResult parsed, Terminal terminal, Func<string, string, SweepSummary> work)
    {
        (string input, string output, string? table) = (parsed.GetRequiredValue(problems), parsed.GetRequiredValue(results), parsed.GetValue(csv));
        if (table is not null && Sweep.HoldsResults(table))
        {
            throw new InvalidInputException($"--csv would replace {table}, which holds the results of a sweep. Give --csv a file of its own.");
        }

        SweepSummary summary = work(input, output);
        if (table is not null)
        {
            AtomicFile.Write(table, writer => Sweep.WriteCsv(output, writer));
        }

        terminal.ClearProgress();
        if (parsed.GetValue(json))
        {
            terminal.Out.WriteObject(writer =>
            {
                writer.WriteNumber("problems", summary.Problems);
                writer.WriteNumber("answered", summary.Answered);
                writer.WriteNumber("failed", summary.Failed);
                writer.WriteNumber("resumed", summary.Resumed);
                writer.WriteNumber("missing", summary.Missing);
                writer.WriteArray("missingShards", summary.MissingShards, part => writer.WriteStringValue(part.ToString()));
            });
        }
        else
        {
            terminal.Out.WriteLine($"{Wording.Count(summary.Problems, "problem")}: {summary.Answered} answered, {summary.Failed} failed{(summary.Resumed > 0 ? $"; {summary.Resumed} already had results" : "")}.");
        }

        if (summary.Missing > 0)
        {
            throw new InvalidInputException($"{output} lacks {Wording.Count(summary.Missing, "result")}. Missing or unfinished shards: {string.Join(", ", summary.MissingShards)}. Run them and merge again.");
        }
    }
}
