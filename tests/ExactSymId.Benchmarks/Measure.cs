using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace ExactSymId.Benchmarks;

/// <summary>A peer is missing or failed, or the results differ.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);

/// <summary>What a whole process printed and took.</summary>
internal sealed record ProcessRun(string Output, double Seconds, double CpuSeconds, double PeakMegabytes);

/// <summary>Times calls and processes.</summary>
internal static class Measure
{
    private const string InstallHint = "Run tests/ExactSymId.Benchmarks/install-peers.sh.";

    /// <summary>The result and the wall-clock time of one call. Earlier garbage is collected first.</summary>
    public static (T Result, double Seconds) Time<T>(Func<T> call)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        T result = call();
        return (result, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public static void AssertEqual<T>(T ours, T theirs, string what)
    {
        if (!EqualityComparer<T>.Default.Equals(ours, theirs))
        {
            throw new BenchmarkException($"{what} differs: {ours} against {theirs}.");
        }
    }

    /// <summary>Runs the command that the variable SYMID names, such as an installed tool, or else the one built with the benchmarks.</summary>
    public static ProcessRun Symid(params string[] arguments) =>
        Run(Environment.GetEnvironmentVariable("SYMID") ?? Path.Combine(AppContext.BaseDirectory, "symid"), arguments);

    /// <summary>The quicker of two runs of the command.</summary>
    public static ProcessRun QuickestSymid(params string[] arguments) => Enumerable.Range(0, 2).Select(_ => Symid(arguments)).MinBy(run => run.Seconds)!;

    /// <summary>Runs a GAP script, which times itself. GAP starts with a large workspace, so that it seldom collects garbage.</summary>
    public static ProcessRun Gap(string script) =>
        Run("gap", ["-q", "-b", "-r", "--quitonbreak", "-x", "4096", "-m", "512m", "-o", "8g"], $"{script}\nQUIT;\n");

    /// <summary>Runs a process to its end under GNU time. It must exit with 0. A null value unsets its variable.</summary>
    public static ProcessRun Run(string program, string[] arguments, string input = "", params (string Name, string? Value)[] environment)
    {
        var start = new ProcessStartInfo("time", ["-f", "\n%U %S %M", program, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string? value) in environment)
        {
            start.Environment[name] = value;
        }

        long began = Stopwatch.GetTimestamp();
        using Process process = Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        try
        {
            using StreamWriter writer = process.StandardInput;
            writer.Write(input);
        }
        catch (IOException)
        {
            // It ended without reading everything, and its exit code says why.
        }

        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new BenchmarkException($"{program} exited with {process.ExitCode}:\n{error.Result}Is a peer missing? {InstallHint}");
        }

        double[] usage = [.. error.Result.TrimEnd().Split('\n')[^1].Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        return new ProcessRun(output.Result, seconds, usage[0] + usage[1], usage[2] / 1024);
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new BenchmarkException($"GNU time is missing. {InstallHint}");
        }
    }
}
