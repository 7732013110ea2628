using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Notation;
using ExactSymId.Thresholds;

namespace ExactSymId.Sweeps;

/// <summary>One line of a file of problems.</summary>
internal sealed record SweepProblem(int Line, string Text)
{
    public const string Example = """{"group": "S10", "features": "poly:2"}""";

    /// <summary>The result, whatever the problem does. Only an interrupt, or a certificate that cannot be written, ends the sweep.</summary>
    public SweepResult Solve(SweepOptions options)
    {
        using var timer = new CancellationTokenSource(options.TimeLimit ?? Timeout.InfiniteTimeSpan);
        Action<Utf8JsonWriter> outcome;
        string? certificate = null;
        try
        {
            using Work.Scope scope = Work.Begin(new Silence(), timer.Token);
            using IDisposable spelling = SettingNames.Use(ProblemFields.Spell);
            Threshold threshold = Compute(options.Threshold);

            // The size of the group is computed on first use, which must fall within the time limit.
            _ = threshold.Class.GroupOrder ?? threshold.Class.Lie!.LieDimension;
            certificate = options.CertificateFolder is null || threshold.Standing == Standing.Bounded ? null : threshold.ToCertificate();
            outcome = threshold.WriteFields;
        }
        catch (Exception error)
        {
            Work.Checkpoint();
            outcome = json => WriteFailure(json, error, options);
        }

        // The certificate goes first, so that a result always has its certificate.
        if (certificate is not null)
        {
            AtomicFile.Write(Path.Combine(options.CertificateFolder!, $"{Line}.json"), certificate);
        }

        return SweepResult.Parse(ProblemJson.Line(json =>
        {
            json.WriteNumber("format", SweepResult.Format);
            json.WriteNumber("line", Line);
            WriteLabels(json);
            outcome(json);
            if (certificate is not null)
            {
                json.WriteString("certificate", $"{Line}.json");
            }

            json.WriteString("input", Text);
            json.WriteString("settings", options.Settings);
            if (options.Shard is not null)
            {
                json.WriteString("shard", options.Shard.ToString());
            }
        }))!;
    }

    private static void WriteFailure(Utf8JsonWriter json, Exception error, SweepOptions options)
    {
        (string status, string message) = error switch
        {
            InvalidInputException => ("invalid", error.Message),
            LimitExceededException => ("limit", error.Message),
            OutOfMemoryException => ("limit", "The problem is past the limit of this machine's memory."),
            OperationCanceledException => ("timeout", $"The problem is past the time limit of {options.TimeLimit?.TotalSeconds} s."),
            _ => ("error", $"An internal error, which is a fault of symid: {error.GetType().Name}: {error.Message}"),
        };
        json.WriteNull("threshold");
        json.WriteString("status", status);
        json.WriteString("error", message);
    }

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
