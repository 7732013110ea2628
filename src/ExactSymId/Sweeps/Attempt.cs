namespace ExactSymId.Sweeps;

/// <summary>How an attempt at a problem ended.</summary>
internal enum Ending
{
    /// <summary>With an answer, or with a failure that other problems cannot have caused.</summary>
    Settled,

    /// <summary>The runtime refused it more memory.</summary>
    OutOfMemory,

    /// <summary>Its process was killed from outside, or crashed.</summary>
    Died,
}

/// <summary>One try at a problem, of which nothing is saved yet. The certificate is null if there is none to save.</summary>
internal sealed record Attempt(SweepResult Result, string? Certificate, Ending Ending);
