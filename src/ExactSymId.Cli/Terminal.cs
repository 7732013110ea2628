namespace ExactSymId.Cli;

/// <summary>What a command may touch besides files. Tests pass their own.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Out, TextWriter Error, IProgress<ProgressReport>? Progress, CancellationToken Interrupt)
{
    /// <summary>The program and arguments that start a worker of a sweep; or null to run its problems in this process.</summary>
    public IReadOnlyList<string>? WorkerCommand { get; init; }

    /// <summary>Wipes the progress bar. Call it before writing an answer.</summary>
    public void ClearProgress() => (Progress as ProgressLine)?.Clear();
}
