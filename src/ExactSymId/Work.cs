using System.Runtime.ExceptionServices;

namespace ExactSymId;

/// <summary>
/// The cancellation token, progress sink and thread limit of the public call that is running.
/// They flow with the execution context, so inner algorithms need no parameters for them.
/// </summary>
internal static class Work
{
    private static readonly AsyncLocal<Context?> Current = new();

    /// <summary>How many threads a parallel loop may use.</summary>
    public static int Threads => Running?.Threads ?? DefaultThreads;

    /// <summary>The threads of a call that is under no limit.</summary>
    public static int DefaultThreads { get; set; } = Environment.ProcessorCount;

    /// <summary>
    /// The innermost call that has not ended. A task that the caller's own code starts during a call, say from a lazy
    /// sequence of states, keeps that call's context, and must not be bound by it once the call has returned.
    /// </summary>
    private static Context? Running
    {
        get
        {
            Context? context = Current.Value;
            while (context is { HasEnded: true })
            {
                context = context.Outer;
            }

            return context;
        }
    }

    /// <summary>Opens a public call. What is left at its default is inherited from the enclosing call.</summary>
    public static Scope Begin(IProgress<ProgressReport>? progress, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Context? outer = Running;
        return Enter(new Context(outer, progress ?? outer?.Progress, Threads, cancellationToken));
    }

    /// <summary>Limits parallel loops to a number of threads until the scope ends.</summary>
    public static Scope LimitThreads(int threads)
    {
        Context? outer = Running;
        return Enter(new Context(outer, outer?.Progress, threads, CancellationToken.None));
    }

    /// <summary>Throws if the running call, or one that encloses it, was cancelled.</summary>
    public static void Checkpoint()
    {
        for (Context? context = Current.Value; context is not null; context = context.Outer)
        {
            if (!context.HasEnded)
            {
                context.Token.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>A checkpoint that also reports progress.</summary>
    public static void Report(string stage, long done = 0, long total = 0)
    {
        Checkpoint();
        if (Running?.Progress is not { } handler)
        {
            return;
        }

        // The handler is the caller's code. Neither it nor a task that it starts is part of our call.
        Context? ours = Current.Value;
        Current.Value = null;
        try
        {
            handler.Report(new ProgressReport(stage, done, total));
        }
        finally
        {
            Current.Value = ours;
        }
    }

    /// <summary>Runs independent iterations on the allowed threads. Loops inside them run on one thread.</summary>
    public static void For(int count, Action<int> body)
    {
        if (count < 2 || Threads < 2)
        {
            for (int i = 0; i < count; i++)
            {
                Checkpoint();
                body(i);
            }
        }
        else
        {
            InParallel(count, body);
        }
    }

    private static void InParallel(int count, Action<int> body)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = Threads };
        using Scope inner = LimitThreads(1);
        try
        {
            Parallel.For(0, count, options, i =>
            {
                Checkpoint();
                body(i);
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    private static Scope Enter(Context context)
    {
        Current.Value = context;
        return new Scope(context);
    }

    /// <summary>Ends a call, and restores the enclosing one.</summary>
    internal readonly struct Scope(Context context) : IDisposable
    {
        public void Dispose()
        {
            context.HasEnded = true;
            Current.Value = context.Outer;
        }
    }

    internal sealed record Context(Context? Outer, IProgress<ProgressReport>? Progress, int Threads, CancellationToken Token)
    {
        public bool HasEnded { get; set; }
    }
}
