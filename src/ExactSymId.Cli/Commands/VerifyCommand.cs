using System.CommandLine;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ExactSymId.Verifier;

namespace ExactSymId.Cli.Commands;

/// <summary>symid verify: checks certificates.</summary>
internal static class VerifyCommand
{
    private static readonly JsonSerializerOptions JsonStyle = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE") { Description = "The certificates; - is standard input.", Arity = ArgumentArity.OneOrMore };
        Option<bool> json = CommonOptions.Json();
        Option<ulong> seed = CommonOptions.Seed();
        Option<string> export = CommonOptions.OutputFile("--export-gap", "Also write a GAP script that checks one polynomial threshold certificate again: gap -q FILE.");
        var command = new Command("verify", "Check certificates, with code that shares nothing with the code that wrote them.") { files, json, seed, export };
        command.SetAction(parsed =>
        {
            string[] paths = parsed.GetRequiredValue(files);
            string? scriptPath = parsed.GetValue(export);
            RequireOneOtherFile(scriptPath, paths);
            AtomicFile.CheckWritable(scriptPath);
            List<Result> results = [];
            foreach (string path in paths)
            {
                Result result = Check(path, scriptPath, parsed.GetValue(seed), terminal);
                results.Add(result);
                if (result.Exit is ExitCode.BadInput or ExitCode.PastLimit)
                {
                    terminal.Error.WriteLine($"symid: {path}: {result.Text}");
                }
                else if (!parsed.GetValue(json))
                {
                    string bound = result.ErrorBoundLog2 is int e ? $", with a chance of error of at most 2^{e}" : "";
                    terminal.Out.WriteLine($"{path}: {result.Status}{bound}. {result.Text}");
                    terminal.Out.Flush();
                }
            }

            if (parsed.GetValue(json))
            {
                WriteJson(terminal.Out, results);
            }

            return results.Max(result => result.Exit);
        });
        return command;
    }

    /// <summary>A script is for one certificate, and must not replace it.</summary>
    private static void RequireOneOtherFile(string? scriptPath, string[] certificates)
    {
        if (scriptPath is null)
        {
            return;
        }

        bool bothNamed = scriptPath.Length > 0 && certificates[0].Length > 0;
        bool sameFile = bothNamed && Path.GetFullPath(scriptPath) == Path.GetFullPath(certificates[0]);
        if (certificates.Length > 1 || sameFile)
        {
            throw new InvalidInputException("--export-gap takes the name of a new script, and then one certificate: symid verify --export-gap check.g certificate.json.");
        }
    }

    /// <summary>A file that cannot be read gets a result too, so that the later ones are still checked.</summary>
    private static Result Check(string path, string? scriptPath, ulong seed, Terminal terminal)
    {
        string text;
        try
        {
            text = Read(path, terminal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or LimitExceededException)
        {
            return new(path, error is LimitExceededException ? ExitCode.PastLimit : ExitCode.BadInput, error.Message);
        }

        Verdict? notExported = scriptPath is null ? null : Export(text, scriptPath, seed, terminal);
        Verdict verdict = notExported ?? CertificateVerifier.Verify(text, seed, terminal.Interrupt);
        int exit = verdict.Status switch
        {
            VerdictStatus.NotJson => ExitCode.BadInput,
            VerdictStatus.PastLimit => ExitCode.PastLimit,
            _ => verdict.Accepted ? ExitCode.Answer : ExitCode.Rejected,
        };
        return new(path, exit, (verdict.Claim ?? verdict.Failure)!, verdict.ErrorBoundLog2);
    }

    /// <summary>Writes the script. Gives a verdict only when the text cannot be translated.</summary>
    private static Verdict? Export(string text, string path, ulong seed, Terminal terminal)
    {
        try
        {
            if (GapScript.TryExport(text, seed, out string? script, out Verdict? failure, terminal.Interrupt))
            {
                AtomicFile.Write(path, script);
                return null;
            }

            terminal.Error.WriteLine($"symid: '{path}' is not written, since the certificate cannot be read.");
            return failure;
        }
        catch (NotSupportedException error)
        {
            throw new InvalidInputException($"{error.Message} Leave out --export-gap to check this one.");
        }
    }

    /// <summary>Reads in pieces, since a pipe or a device has no length to check beforehand.</summary>
    private static string Read(string path, Terminal terminal)
    {
        if (path != "-" && !File.Exists(path))
        {
            throw new FileNotFoundException("There is no such file. Write a certificate with 'symid threshold --certificate FILE'.");
        }

        using var reader = new StreamReader(path == "-" ? terminal.OpenInput() : File.OpenRead(path));
        var text = new StringBuilder();
        char[] buffer = new char[1 << 14];
        while (reader.Read(buffer) is int count and > 0)
        {
            terminal.Interrupt.ThrowIfCancellationRequested();
            if (text.Length + count > CertificateVerifier.MaxLength)
            {
                throw new LimitExceededException($"The length of the file is past the limit of {CertificateVerifier.MaxLength} characters.");
            }

            text.Append(buffer, 0, count);
        }

        return text.ToString();
    }

    private static void WriteJson(TextWriter output, List<Result> results)
    {
        var answer = new JsonObject
        {
            ["accepted"] = results.TrueForAll(result => result.Accepted),
            ["certificates"] = new JsonArray([.. results.Select(ToJson)]),
        };
        output.WriteLine(answer.ToJsonString(JsonStyle));
    }

    private static JsonObject ToJson(Result result)
    {
        var fields = new JsonObject
        {
            ["file"] = result.Path,
            ["accepted"] = result.Accepted,
            ["status"] = result.Status,
            [result.Accepted ? "claim" : "failure"] = result.Text,
        };
        if (result.ErrorBoundLog2 is int bound)
        {
            fields["errorBoundLog2"] = bound;
        }

        return fields;
    }

    /// <summary>The text is the claim that was accepted, or else the failure.</summary>
    private sealed record Result(string Path, int Exit, string Text, int? ErrorBoundLog2 = null)
    {
        public bool Accepted => Exit == ExitCode.Answer;

        public string Status => Exit switch
        {
            ExitCode.Answer => ErrorBoundLog2 is null ? "proved" : "probable",
            ExitCode.BadInput => "unreadable",
            ExitCode.PastLimit => "undecided",
            _ => "rejected",
        };
    }
}
