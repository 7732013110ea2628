using System.ComponentModel;
using System.Diagnostics;

namespace ExactSymId.Sweeps;

/// <summary>
/// Solves problems in another process, which runs a <see cref="WorkerLoop"/>. Whatever happens to that process becomes the result of
/// the problem that it was given, and the next problem gets a new one.
/// </summary>
/// <param name="options">The settings, with this worker's share of the threads.</param>
/// <param name="memory">The bytes that the process may use.</param>
/// <param name="isAlone">Whether no other worker is running, so that no later round will try a problem again.</param>
internal sealed class WorkerProcess(SweepOptions options, long memory, bool isAlone) : IDisposable
{
    /// <summary>The exit codes after the signals by which a system enforces its limits: KILL, TERM and XCPU.</summary>
    private static readonly int[] KilledCodes = [128 + 9, 128 + 15, 128 + 24];

    /// <summary>A problem gets this long after its time limit to stop by itself, and a process this long to end.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <summary>How often a wait looks for an interrupt.</summary>
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);

    private Process? process;

    /// <summary>The first line that the process wrote to its standard error, which after a crash names the cause.</summary>
    private string? complaint;

    /// <exception cref="IOException">No process can be started, which is no fault of the problem.</exception>
    public Attempt Solve(SweepProblem problem)
    {
        bool isUsed = process is not null;
        Attempt attempt = Try(problem);

        // Earlier problems may have brought the process to its end, for instance by using up a limit on its processor time.
        return attempt.Ending == Ending.Died && isUsed && isAlone ? Try(problem) : attempt;
    }

    public void Dispose()
    {
        process?.Kill(entireProcessTree: false);
        process?.WaitForExit(Grace);
        process?.Dispose();
        process = null;
    }

    /// <summary>Whether a read ended within a time. An interrupt ends the wait.</summary>
    private static bool Completes(Task read, TimeSpan? limit)
    {
        long start = Stopwatch.GetTimestamp();
        while (Task.WaitAny([read], Glance) < 0)
        {
            Work.Checkpoint();
            if (Stopwatch.GetElapsedTime(start) > limit)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A read blocks, so it gets a thread of its own.</summary>
    private static Task<T> InBackground<T>(Func<T> read) =>
        Task.Factory.StartNew(read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private Attempt Try(SweepProblem problem)
    {
        Process running = process ?? Start();
        var writer = new BinaryWriter(running.StandardInput.BaseStream);
        var reader = new BinaryReader(running.StandardOutput.BaseStream);
        Task<Attempt> reply = InBackground(() =>
        {
            writer.WriteProblem(problem);
            return reader.ReadAttempt();
        });
        if (!Completes(reply, options.TimeLimit + Grace))
        {
            Dispose();
            return problem.Failure(new OperationCanceledException(), options);
        }

        Attempt attempt = reply.Exception?.InnerException is IOException ? AfterDeath(problem) : reply.GetAwaiter().GetResult();
        if (attempt.Ending != Ending.Settled)
        {
            // A lack of memory can strike anywhere, and leave the process's shared tables half made.
            Dispose();
        }

        return attempt;
    }

    private Process Start()
    {
        IReadOnlyList<string> command = options.WorkerCommand!;
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Process started;
        try
        {
            started = process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException($"The sweep cannot start a worker process: {error.Message}", error);
        }

        complaint = null;
        started.ErrorDataReceived += (_, line) => complaint ??= string.IsNullOrWhiteSpace(line.Data) ? null : line.Data.Trim();
        started.BeginErrorReadLine();
        Task<bool> isReady = InBackground(() =>
        {
            new BinaryWriter(started.StandardInput.BaseStream).WriteSettings(options, memory);
            return started.StandardOutput.BaseStream.ReadByte() == WorkerMessages.Ready;
        });
        Completes(isReady, limit: null);
        if (!isReady.IsCompletedSuccessfully || !isReady.Result)
        {
            int code = ExitCode();
            throw new IOException($"The sweep's worker process, {command[0]}, ended with code {code} before it was ready. {complaint}".TrimEnd());
        }

        return started;
    }

    /// <summary>The result of a problem whose process ended without a reply.</summary>
    private Attempt AfterDeath(SweepProblem problem)
    {
        int code = ExitCode();
        string words = complaint?.Replace(" ", "", StringComparison.Ordinal) ?? "";
        if (words.Contains("OutOfMemory", StringComparison.OrdinalIgnoreCase))
        {
            return problem.Failure("limit", SweepProblem.PastMemory(options), Ending.OutOfMemory, options);
        }

        (string status, string message) = KilledCodes.Contains(code)
            ? ("limit", $"The problem's process was killed by signal {code - 128}. A system does that when memory or processor time runs out.")
            : ("error", $"The problem's process crashed with exit code {code}. {complaint}".TrimEnd());
        return problem.Failure(status, message, Ending.Died, options);
    }

    /// <summary>Waits for the process to end, and for the last of its standard error.</summary>
    private int ExitCode()
    {
        if (!process!.WaitForExit(Grace))
        {
            process.Kill();
        }

        Completes(process.WaitForExitAsync(), Grace);

        // A signal that was meant for the whole sweep may reach a worker first. That is no result.
        Thread.Sleep(Glance);
        Work.Checkpoint();
        return process.HasExited ? process.ExitCode : KilledCodes[0];
    }
}
