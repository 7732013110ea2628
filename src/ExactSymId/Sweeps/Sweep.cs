using System.Text.Json;
using ExactSymId.Notation;

namespace ExactSymId.Sweeps;

/// <summary>Computes the thresholds of a file of problems, one JSON object a line, in a way that survives being killed.</summary>
/// <example>
/// <code>
/// File.WriteAllText("problems.jsonl", """{"group": "S10", "features": "poly:2"}""");
/// SweepSummary summary = Sweep.Run("problems.jsonl", "answers.jsonl");
/// Console.WriteLine(summary.Answered);
/// </code>
/// </example>
public static class Sweep
{
    private static readonly string[] Columns =
    [
        "line", "name", "id", "group", "features", "dim", "order", "featureCount", "parameters", "threshold", "status",
        "errorBoundLog2", "lowerBound", "upperBound", "representationBound", "method", "certificate", "error",
    ];

    /// <summary>These follow the others, each only if some result has it.</summary>
    private static readonly string[] OptionalColumns =
        ["ansatz", "network", "coupling", "nodeDim", "node-dim", "node_dim", "inputs", "delays", "continuous", "trajectories", "bottleneck", "lieDimension"];

    /// <summary>
    /// Runs the problems that have no result yet, and adds each result as it is found. At the end the results are in the order
    /// of the problems. A problem that is wrong, too large or too slow gets a result that says so.
    /// With a <see cref="SweepOptions.WorkerCommand"/>, so does one whose process is killed or crashes.
    /// </summary>
    /// <param name="problemsPath">The problems.</param>
    /// <param name="resultsPath">The results, which may exist from an earlier run of the same sweep.</param>
    /// <param name="options">The settings.</param>
    /// <param name="progress">Told of each result.</param>
    /// <param name="cancellationToken">Stops the sweep. Finished results are kept.</param>
    /// <exception cref="InvalidInputException">A file cannot be read, or the results belong to other problems or settings.</exception>
    /// <exception cref="IOException">A file cannot be written, another sweep has it open, or a worker process does not start.</exception>
    public static SweepSummary Run(string problemsPath, string resultsPath, SweepOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new SweepOptions();
        if (options is { MemoryLimit: not null, WorkerCommand: null })
        {
            throw new InvalidInputException("A memory limit holds for a whole process, so it needs SweepOptions.WorkerCommand.");
        }

        RequireApart(problemsPath, resultsPath);
        bool IsOurs(int position) => options.Shard is null || Shard.Of(position, options.Shard.Count) == options.Shard;
        List<SweepProblem> problems = [.. ProblemFile.Read(problemsPath).Where((_, position) => IsOurs(position))];
        using var file = new ResultFile(resultsPath);
        List<SweepResult> kept = file.Results.FindAll(result => !(options.RetryFailed && result.Failed));
        CheckBelong(kept, problems, options.Settings, resultsPath);
        if (kept.Count < file.Results.Count)
        {
            file.Replace(kept);
        }

        if (options.CertificateFolder is { } folder)
        {
            Directory.CreateDirectory(folder.Length > 0 ? folder : throw new InvalidInputException("The folder for certificates has no name. Give one."));
        }

        SweepProblem[] waiting = [.. problems.Except(kept.Select(result => result.Problem))];
        int done = problems.Count - waiting.Length;
        SweepRounds.Run(waiting, options, attempt =>
        {
            // The certificate goes first, so that a result always has its certificate.
            attempt.Result.Problem.SaveCertificate(attempt.Certificate, options);
            file.Append(attempt.Result);
            Work.Report("Problems", Interlocked.Increment(ref done), problems.Count);
        });
        List<SweepResult> ordered = InOrder(file.Results);
        if (!ordered.SequenceEqual(file.Results))
        {
            file.Replace(ordered);
        }

        return Summarise(problems, ordered, problems.Count - waiting.Length, []);
    }

    /// <summary>
    /// Makes this process a worker of the sweep that started it through <see cref="SweepOptions.WorkerCommand"/>.
    /// It limits the memory of the whole process, and returns when the sweep is over. The process should then end.
    /// </summary>
    /// <param name="input">The process's standard input.</param>
    /// <param name="output">Its standard output, to which nothing else may write.</param>
    public static void Serve(Stream input, Stream output)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        WorkerLoop.Run(input, output);
    }

    /// <summary>
    /// Joins the results of shards into the file that one sweep would have written, and finds the shards that lack results.
    /// Results that the file already holds are kept, and <see cref="Run"/> can finish it.
    /// </summary>
    /// <exception cref="InvalidInputException">A file cannot be read, or its results belong to other problems or settings.</exception>
    /// <exception cref="IOException">A file cannot be written, or a sweep has it open.</exception>
    public static SweepSummary Merge(string problemsPath, IEnumerable<string> shardPaths, string resultsPath)
    {
        RequireApart(problemsPath, resultsPath);
        List<SweepProblem> problems = ProblemFile.Read(problemsPath);
        List<(string Path, List<SweepResult> Results)> parts = [.. shardPaths.Select(path => (path, ResultFile.Read(path)))];
        using var file = new ResultFile(resultsPath);
        int before = file.Results.Count;
        parts.Add((resultsPath, file.Results));
        SweepResult[] all = [.. parts.SelectMany(part => part.Results)];
        parts.ForEach(part => CheckBelong(part.Results, problems, all.FirstOrDefault()?.Settings, part.Path));
        file.Replace(InOrder(all.Select(result => result.Unsharded())));

        int count = all.Max(result => result.Shard?.Count) ?? 1;
        HashSet<int> found = [.. all.Select(result => result.Problem.Line)];
        IEnumerable<Shard> missing = problems.Index()
            .Where(problem => !found.Contains(problem.Item.Line))
            .Select(problem => Shard.Of(problem.Index, count));
        return Summarise(problems, file.Results, before, [.. missing.Distinct().OrderBy(shard => shard.Index)]);
    }

    /// <summary>Writes results as CSV with a header. Text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or does not hold results.</exception>
    public static void WriteCsv(string resultsPath, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        JsonElement[] results = [.. ResultFile.Read(resultsPath).Select(result => JsonElement.Parse(result.Json))];
        string[] columns = [.. Columns, .. OptionalColumns.Where(column => results.Any(result => result.TryGetProperty(column, out _)))];
        writer.Write(string.Join(',', columns) + "\n");
        foreach (JsonElement result in results)
        {
            writer.Write(string.Join(',', columns.Select(column => Cell(result, column))) + "\n");
        }
    }

    /// <summary>Whether a file exists and begins as the results of a sweep do. Ask before writing something else in its place.</summary>
    public static bool HoldsResults(string path)
    {
        // A pipe or a device has no length, and reading from it could wait for ever.
        if (!File.Exists(path) || FilePaths.IsDevice(path) || new FileInfo(FilePaths.Resolve(path)).Length == 0)
        {
            return false;
        }

        using TextReader reader = TextFile.Open(path);
        return reader.ReadLine() is { Length: > 0 } line && SweepResult.CouldStartWith(line);
    }

    private static string Cell(JsonElement result, string column)
    {
        if (!result.TryGetProperty(column, out JsonElement value))
        {
            return "";
        }

        return value.ValueKind == JsonValueKind.Number ? value.GetRawText() : CsvText.Field(value.ToString());
    }

    /// <summary>One result for each problem, preferring an answer to a failure.</summary>
    private static List<SweepResult> InOrder(IEnumerable<SweepResult> results) =>
        [.. results.OrderBy(result => result.Problem.Line).ThenBy(result => result.Failed).DistinctBy(result => result.Problem.Line)];

    private static SweepSummary Summarise(List<SweepProblem> problems, List<SweepResult> results, int resumed, Shard[] missing) =>
        new(problems.Count, results.Count(result => !result.Failed), results.Count(result => result.Failed), resumed, missing.AsReadOnly());

    private static void RequireApart(string problemsPath, string resultsPath)
    {
        if (AtomicFile.IsSameFile(problemsPath, resultsPath))
        {
            throw new InvalidInputException($"The problems and the results must be different files, but both are {resultsPath}.");
        }
    }

    private static void CheckBelong(List<SweepResult> results, List<SweepProblem> problems, string? settings, string path)
    {
        HashSet<SweepProblem> known = [.. problems];
        if (results.Find(result => !known.Contains(result.Problem)) is { } stray)
        {
            throw new InvalidInputException($"{path} holds a result for line {stray.Problem.Line}, but that problem has changed, moved, or is in another shard. "
                + (stray.Failed ? $"That result is a failure: {Setting.RetryFailed} drops it." : "Name another file for the results, or restore the line."));
        }

        if (results.Find(result => result.Settings != settings) is { } other)
        {
            throw new InvalidInputException($"{path} holds results for the settings '{other.Settings}', not '{settings}'. Give the same settings, or name another file.");
        }
    }
}
