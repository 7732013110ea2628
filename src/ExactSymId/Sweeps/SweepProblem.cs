using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Notation;
using ExactSymId.Thresholds;

namespace ExactSymId.Sweeps;

/// <summary>One line of a file of problems.</summary>
internal sealed record SweepProblem(int Line, string Text)
{
    public const string Example = """{"group": "S10", "features": "poly:2"}""";

    private string CertificateName => $"{Line}.json";

    /// <summary>The message of a problem that ran out of memory.</summary>
    public static string PastMemory(SweepOptions options) => options.MemoryLimit is long bytes
        ? $"The problem is past the memory limit of {bytes >> 20} MB."
        : "The problem is past the limit of this machine's memory.";

    /// <summary>Tries the problem in this process. Whatever it throws becomes its result, unless the sweep was interrupted.</summary>
    public Attempt Solve(SweepOptions options)
    {
        using var timer = new CancellationTokenSource(options.TimeLimit ?? Timeout.InfiniteTimeSpan);
        try
        {
            using Work.Scope threads = Work.LimitThreads(options.Threads);
            using Work.Scope scope = Work.Begin(new Silence(), timer.Token);
            using IDisposable spelling = SettingNames.Use(ProblemFields.Spell);
            Threshold threshold = Compute(options.Threshold);
            bool isCertified = options.CertificateFolder is not null && threshold.Standing != Standing.Bounded;

            // Some fields, such as the order of the group, are computed only now. That too must fall within the limits.
            SweepResult result = ResultWith(options, json =>
            {
                threshold.WriteFields(json);
                if (isCertified)
                {
                    json.WriteString("certificate", CertificateName);
                }
            });
            return new Attempt(result, isCertified ? threshold.ToCertificate() : null, Ending.Settled);
        }
        catch (Exception error)
        {
            Work.Checkpoint();
            return Failure(error, options);
        }
    }

    /// <summary>Writes an attempt's certificate, if it has one.</summary>
    public void SaveCertificate(string? certificate, SweepOptions options)
    {
        if (certificate is not null)
        {
            AtomicFile.Write(Path.Combine(options.CertificateFolder!, CertificateName), certificate);
        }
    }

    /// <summary>The attempt that an exception ended. A cancellation means the time limit.</summary>
    public Attempt Failure(Exception error, SweepOptions options)
    {
        // A lack of memory may come wrapped, as it does from a sort or from the initialiser of a type.
        if (error.GetBaseException() is OutOfMemoryException)
        {
            return Failure("limit", PastMemory(options), Ending.OutOfMemory, options);
        }

        (string status, string message) = error switch
        {
            InvalidInputException => ("invalid", error.Message),
            LimitExceededException => ("limit", error.Message),
            OperationCanceledException => ("timeout", $"The problem is past the time limit of {options.TimeLimit?.TotalSeconds} s."),
            _ => ("error", $"An internal error, which is a fault of symid: {error.GetType().Name}: {error.Message}"),
        };
        return Failure(status, message, Ending.Settled, options);
    }

    public Attempt Failure(string status, string message, Ending ending, SweepOptions options)
    {
        SweepResult result = ResultWith(options, json =>
        {
            json.WriteNull("threshold");
            json.WriteString("status", status);
            json.WriteString("error", message);
        });
        return new Attempt(result, Certificate: null, ending);
    }

    /// <summary>The fields that every result has, around those of the outcome.</summary>
    private SweepResult ResultWith(SweepOptions options, Action<Utf8JsonWriter> writeOutcome) => SweepResult.Parse(ProblemJson.Line(json =>
    {
        json.WriteNumber("format", SweepResult.Format);
        json.WriteNumber("line", Line);
        WriteLabels(json);
        writeOutcome(json);
        json.WriteString("input", Text);
        json.WriteString("settings", options.Settings);
        if (options.Shard is not null)
        {
            json.WriteString("shard", options.Shard.ToString());
        }
    }))!;

    private JsonElement Parse()
    {
        try
        {
            JsonElement problem = JsonElement.Parse(Text, new JsonDocumentOptions { AllowDuplicateProperties = false, AllowTrailingCommas = true });

            // Writing decodes every string, and so finds a broken escape.
            _ = ProblemJson.Line(json =>
            {
                json.WritePropertyName("problem");
                problem.WriteTo(json);
            });
            return problem.ValueKind == JsonValueKind.Object ? problem : throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new NotationException($"Line {Line} is not one JSON object with distinct keys. Write each problem on a line, as {Example}.");
        }
    }

    private Threshold Compute(ThresholdOptions options)
    {
        var fields = new ProblemFields(Parse());
        return Threshold.Compute(ClassNotation.Parse(fields.ReadClass()), fields.ReadOptions(options));
    }

    /// <summary>Copies the fields by which a user knows the problem.</summary>
    private void WriteLabels(Utf8JsonWriter json)
    {
        try
        {
            foreach (JsonProperty field in Parse().EnumerateObject().Where(field => ProblemFields.IsCopied(field.Name)))
            {
                field.WriteTo(json);
            }
        }
        catch (NotationException)
        {
            // The result already says that the line is not JSON.
        }
    }

    /// <summary>The sweep reports problems, so their own stages are not shown.</summary>
    private sealed class Silence : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
        }
    }
}
