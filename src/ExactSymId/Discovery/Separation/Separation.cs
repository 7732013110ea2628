using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>
/// Whether one generic trajectory, as long as the known-group threshold, rules out everything outside the true symmetry group,
/// and how long it must be if not. This is the assumption of both of Tahmasebi and Weber's discovery algorithms. It is immutable.
/// </summary>
/// <remarks>
/// A trajectory is <i>generic</i> when neither its system nor its start is special. A group's <i>threshold</i> is the number of such
/// steps that fix the system when the group is known. A <i>rival</i>, or outsider, is a group that does not lie in the true one, and its
/// <i>horizon</i> is the least number of steps that none of its systems fits. A group is <i>full</i> when its systems share no
/// further symmetry; only a full group can be the symmetry group of a system.
/// </remarks>
public sealed partial class Separation
{
    private Separation(
        SeparationForm form, FiniteGroup? ambient, List<SeparationCandidate> candidates, List<Rival> rivals, SeparationOptions options)
    {
        Form = form;
        Ambient = ambient;
        Candidates = candidates.AsReadOnly();
        Rivals = rivals.AsReadOnly();
        bool someThresholdIsInfinite = candidates.Exists(candidate => candidate.Threshold.IsInfinite);
        Threshold = someThresholdIsInfinite ? null : candidates.Max(candidate => candidate.Threshold.Steps);
        Horizon = rivals.Count == 0 ? 0 : rivals[0].Horizon;

        // The largest horizon can be proved while a smaller one is only probable.
        bool thresholdsAreProved = candidates.TrueForAll(candidate => candidate.Threshold.Standing == Standing.Proved);
        bool horizonIsProved = rivals.Count == 0 || rivals.Max(rival => rival.Lower) == rivals.Max(rival => rival.Upper);
        bool everyRivalIsProved = rivals.TrueForAll(rival => rival.Standing == Standing.Proved);
        Standing = thresholdsAreProved && horizonIsProved ? Standing.Proved : Standing.Probable;
        ErrorBoundLog2 = thresholdsAreProved && everyRivalIsProved ? null : options.ErrorBoundLog2;
    }

    /// <summary>
    /// The group within which symmetry groups are full; null when the candidates generate an infinite group, and their own elements
    /// serve.
    /// </summary>
    public FiniteGroup? Ambient { get; }

    /// <summary>The family in the order given, or its conjugacy classes by rising index, or the one true group.</summary>
    public IReadOnlyList<SeparationCandidate> Candidates { get; }

    /// <summary>
    /// The outsiders for each true group, those that fit longest first. For a bounded index they are the minimal ones, which no other
    /// outlasts.
    /// </summary>
    public IReadOnlyList<Rival> Rivals { get; }

    /// <summary>The largest threshold of a candidate; null when it is infinite.</summary>
    public BigInteger? Threshold { get; }

    /// <summary>The least number of steps that no outsider fits, whichever group is true; null when there is no such number.</summary>
    public int? Horizon { get; }

    /// <summary>Whether the horizon is finite and at most the threshold.</summary>
    public bool IsSeparating => Horizon is int steps && (Threshold is null || steps <= Threshold);

    /// <summary>Whether <see cref="Threshold"/> and <see cref="Horizon"/> are both proved.</summary>
    public Standing Standing { get; }

    /// <summary>
    /// The chance that anything probable here is wrong, a single rival's horizon included, is at most 2 to this power; null when all is
    /// proved.
    /// </summary>
    public int? ErrorBoundLog2 { get; }

    /// <summary>The question that was asked.</summary>
    internal SeparationForm Form { get; }

    /// <summary>The sum of <see cref="Rival.Count"/> over the rivals that fit some steps, or any number of steps for null.</summary>
    public long CountFitting(BigInteger? steps) =>
        Rivals.Where(rival => rival.Horizon is null || rival.Horizon > steps).Sum(rival => (long)rival.Count);
}
