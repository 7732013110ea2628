using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>The answer of a discovery in one word.</summary>
public enum DiscoveryStatus
{
    /// <summary>One group fits, fixes the system, and holds every other that fits.</summary>
    Found,

    /// <summary>The data, or the search, did not single out a group and a system.</summary>
    Ambiguous,

    /// <summary>No group was found to fit.</summary>
    None,
}

/// <summary>Why a discovery has its status.</summary>
public enum DiscoveryOutcome
{
    /// <summary>Found.</summary>
    Found,

    /// <summary>Ambiguous: several groups fit, and none of them holds the others.</summary>
    Rivals,

    /// <summary>Ambiguous: one group holds all that fit, but does not yet fix the system.</summary>
    Underdetermined,

    /// <summary>
    /// Ambiguous: one group holds all that fit, but on these rounded data it was neither refuted nor shown to fit.
    /// Inside a Lie group, this is also the outcome when they do not single out the dimension of the algebra.
    /// </summary>
    Unconfirmed,

    /// <summary>Ambiguous: there is no bound on the index, and without symmetry the data do not fix the system.</summary>
    NeedsBound,

    /// <summary>Ambiguous: the search met its limit, so groups other than those reported may fit.</summary>
    CutShort,

    /// <summary>None: no candidate fits, or no subgroup within the bound on the index.</summary>
    NothingFits,

    /// <summary>None, by the paper's method: elements that fit one by one do not fit together, so elementwise separation fails.</summary>
    SeparationFails,

    /// <summary>
    /// None, by the paper's method: too few elements fit, or they generate too small a group, for the bound on the index.
    /// </summary>
    TooFewElements,

    /// <summary>Ambiguous: the search is inside a Lie group, and without symmetry the data do not fix the system.</summary>
    NotIdentified,

    /// <summary>Ambiguous, on noisy data: one group holds all that were not rejected, but the data could hardly have rejected it.</summary>
    TooLittlePower,
}

/// <summary>A discovery was cancelled. It carries what was known by then, which is partial: larger groups and rivals may fit.</summary>
public sealed class DiscoveryInterruptedException : OperationCanceledException
{
    internal DiscoveryInterruptedException(FiniteGroup? largest, OperationCanceledException cause)
        : base("The discovery was interrupted.", cause, cause.CancellationToken) => Largest = largest;

    /// <summary>The largest finite group that had been confirmed to fit; null if none had.</summary>
    public FiniteGroup? Largest { get; }
}
