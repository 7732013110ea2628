using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace ExactSymId.Sweeps;

/// <summary>
/// Shares out the problems of a sweep among <i>workers</i>, each a thread that solves one problem at a time, itself or through a
/// process of its own. A problem that runs out of memory beside others may not be to blame. So it waits for a later <i>round</i>,
/// which has fewer workers with more memory each. In a round with one worker every result is final.
/// </summary>
internal static class SweepRounds
{
    /// <summary>The stack of a thread that solves problems: more than a main thread has, since searches recurse deeply.</summary>
    public const int StackBytes = 16 << 20;

    /// <summary>Each round has this many times fewer workers than the one before.</summary>
    private const int Thinning = 4;

    /// <summary>A share of memory is never smaller than this, since a process needs some before it does anything.</summary>
    private const long LeastShare = 128 << 20;

    /// <summary>Saves one attempt at each problem. Several threads may save at once.</summary>
    public static void Run(SweepProblem[] problems, SweepOptions options, Action<Attempt> save)
    {
        int mostWorkers = options.Threads;
        while (problems.Length > 0)
        {
            int workers = Math.Min(mostWorkers, problems.Length);
            problems = RunRound(problems, workers, options, save);
            mostWorkers = Math.Max(1, workers / Thinning);
        }
    }

    /// <summary>Returns the problems that must wait for the next round.</summary>
    private static SweepProblem[] RunRound(SweepProblem[] problems, int workers, SweepOptions options, Action<Attempt> save)
    {
        bool isAlone = workers == 1;
        bool IsFinal(Ending ending) => isAlone || ending == Ending.Settled || (ending == Ending.OutOfMemory && options.MemoryLimit is not null);

        SweepOptions share = options with { Threads = options.Threads / workers };
        long memory = options.MemoryLimit ?? Math.Max(LeastShare, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / workers);
        ConcurrentQueue<SweepProblem> waiting = new(problems), postponed = new();
        OnThreads(workers, () =>
        {
            using WorkerProcess? process = options.WorkerCommand is null ? null : new WorkerProcess(share, memory, isAlone);
            while (waiting.TryDequeue(out SweepProblem? problem))
            {
                Work.Checkpoint();
                Attempt attempt = process is null ? problem.Solve(share) : process.Solve(problem);
                if (IsFinal(attempt.Ending))
                {
                    save(attempt);
                }
                else
                {
                    postponed.Enqueue(problem);
                }
            }
        });
        return [.. postponed];
    }

    /// <summary>Threads of their own leave the pool free to fire time limits. The first error stops them all.</summary>
    private static void OnThreads(int count, Action work)
    {
        using var stop = new CancellationTokenSource();
        ExceptionDispatchInfo? failure = null;
        void Guarded()
        {
            try
            {
                using Work.Scope scope = Work.Begin(null, stop.Token);
                work();
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }

        List<Thread> all = [.. Enumerable.Range(0, count).Select(_ => new Thread(Guarded, StackBytes))];
        all.ForEach(thread => thread.Start());
        all.ForEach(thread => thread.Join());
        failure?.Throw();
    }
}
