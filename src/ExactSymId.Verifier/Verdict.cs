namespace ExactSymId.Verifier;

/// <summary>How the check of a certificate ended.</summary>
public enum VerdictStatus
{
    /// <summary>The text is JSON, but it does not establish a claim.</summary>
    Rejected,

    /// <summary>The claim holds, with no chance of error.</summary>
    Proved,

    /// <summary>The claim holds, but for a chance of at most 2 to the power <see cref="Verdict.ErrorBoundLog2"/>.</summary>
    Probable,

    /// <summary>The text is not JSON.</summary>
    NotJson,

    /// <summary>The check would pass a limit of size or work, so nothing is known about the claim.</summary>
    PastLimit,
}

/// <summary>What the verifier found.</summary>
public sealed class Verdict
{
    internal Verdict(string claim, int? errorBoundLog2)
    {
        Status = errorBoundLog2 is null ? VerdictStatus.Proved : VerdictStatus.Probable;
        Claim = claim;
        ErrorBoundLog2 = errorBoundLog2;
    }

    internal Verdict(Refusal refusal)
    {
        Status = refusal.Status;
        Failure = refusal.Message;
    }

    /// <summary>The standing of the claim, or the kind of failure.</summary>
    public VerdictStatus Status { get; }

    /// <summary>Whether the claim is proved or probable.</summary>
    public bool Accepted => Status is VerdictStatus.Proved or VerdictStatus.Probable;

    /// <summary>The accepted claim in words; otherwise null.</summary>
    public string? Claim { get; }

    /// <summary>For a probable claim, the verifier's own bound, which is at least as strong as the claimed one; otherwise null.</summary>
    public int? ErrorBoundLog2 { get; }

    /// <summary>The step that failed; null when the claim is accepted.</summary>
    public string? Failure { get; }
}
