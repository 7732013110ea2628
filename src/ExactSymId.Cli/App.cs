using System.CommandLine;

namespace ExactSymId.Cli;

/// <summary>Runs one command line, and turns errors into messages and exit codes.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal)
    {
        using IDisposable spelling = SettingNames.Use(Flags.Spell);
        try
        {
            try
            {
                ParseResult parsed = Arguments.Parse(args, terminal);
                if (OutputFiles.TakeStandardOutput(parsed))
                {
                    // Standard output then holds the file alone, so that it can be redirected or piped.
                    parsed = Arguments.Parse(args, terminal with { Out = terminal.Error });
                }

                using IDisposable? threadLimit = Arguments.Threads(parsed) is int threads ? Parallelism.Limit(threads) : null;
                var streams = new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false };
                return parsed.Invoke(streams);
            }
            finally
            {
                terminal.ClearProgress();
                terminal.Out.Flush();
            }
        }
        catch (Exception error) when (Describe(error) is (int code, string message))
        {
            terminal.Error.WriteLine($"symid: {message}");
            return code;
        }
    }

    private static (int Code, string Message)? Describe(Exception error) => error switch
    {
        InvalidInputException or IOException or UnauthorizedAccessException => (ExitCode.BadInput, error.Message),
        LimitExceededException => (ExitCode.PastLimit, error.Message),
        OutOfMemoryException => (ExitCode.PastLimit, "The problem is past the limit of this machine's memory."),
        OperationCanceledException => (ExitCode.Interrupted, "Interrupted."),
        _ => null,
    };
}
