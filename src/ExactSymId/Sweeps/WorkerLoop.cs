namespace ExactSymId.Sweeps;

/// <summary>What a worker process does: it solves the problems that a <see cref="WorkerProcess"/> sends, one at a time.</summary>
internal static class WorkerLoop
{
    /// <summary>Linux ends the process with the highest score first when memory runs out. This setting gives the highest.</summary>
    private const string KillScoreFile = "/proc/self/oom_score_adj", HighestKillScore = "1000";

    /// <summary>Returns when the input ends, even in the middle of a problem, so that no worker outlives its sweep.</summary>
    public static void Run(Stream input, Stream output)
    {
        var reader = new BinaryReader(input);
        var writer = new BinaryWriter(new BufferedStream(output));
        try
        {
            (SweepOptions options, long memory) = reader.ReadSettings();
            LimitMemory(memory);
            OfferToBeKilledFirst();
            writer.Write(WorkerMessages.Ready);
            writer.Flush();

            // This thread goes on reading while another solves. The next problem comes only after the attempt has been sent.
            Thread? solver = null;
            while (true)
            {
                SweepProblem problem = reader.ReadProblem();
                solver?.Join();
                solver = new Thread(() => writer.WriteAttempt(problem.Solve(options)), SweepRounds.StackBytes) { IsBackground = true };
                solver.Start();
            }
        }
        catch (EndOfStreamException)
        {
            // The sweep is over, or was killed.
        }
    }

    /// <summary>Past the limit the runtime throws <see cref="OutOfMemoryException"/>. A lower limit from the environment stays.</summary>
    private static void LimitMemory(long bytes)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        AppContext.SetData("GCHeapHardLimit", (ulong)Math.Min(bytes, available));
        GC.RefreshMemoryLimit();
    }

    /// <summary>If the machine runs out of memory all the same, the system should end a worker, and not the sweep.</summary>
    private static void OfferToBeKilledFirst()
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                File.WriteAllText(KillScoreFile, HighestKillScore);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The system then goes by size, which mostly picks a worker too.
        }
    }
}
