using ExactSymId.Sweeps;

namespace ExactSymId.Cli;

/// <summary>A sweep solves its problems in further copies of this program, which it starts as symid sweep-worker.</summary>
internal static class SweepWorker
{
    public const string Argument = "sweep-worker";

    /// <summary>What starts a worker; or null if this program cannot find itself.</summary>
    public static string[]? Command()
    {
        if (Environment.ProcessPath is not { } program)
        {
            return null;
        }

        // The portable tool is run as "dotnet symid.dll".
        bool isHosted = Path.GetFileNameWithoutExtension(program) == "dotnet";
        return isHosted ? [program, Environment.GetCommandLineArgs()[0], Argument] : [program, Argument];
    }

    public static int Run()
    {
        if (!Console.IsInputRedirected)
        {
            Console.Error.WriteLine($"symid: {Argument} is for 'symid sweep' to start. See 'symid sweep --help'.");
            return ExitCode.BadInput;
        }

        Sweep.Serve(Console.OpenStandardInput(), Console.OpenStandardOutput());
        return ExitCode.Answer;
    }
}
