using ExactSymId.Reports;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Discovery;

/// <summary>The three questions about separation. Their reports list different things.</summary>
public enum SeparationForm
{
    /// <summary>A list of candidates.</summary>
    Family,

    /// <summary>One true group, against the single elements of an ambient group.</summary>
    Elements,

    /// <summary>All subgroups of at most some index.</summary>
    BoundedIndex,
}

public sealed partial class Separation
{
    /// <summary>How the groups were read, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes =>
        [.. Candidates.Select(candidate => candidate.Group).Prepend(Ambient).SelectMany(group => group?.Notes ?? []).Distinct()];

    /// <summary>The answer, the candidates, and the outsiders that fit longest, for people.</summary>
    /// <param name="form">The question that was asked. By default it is told from the candidates and the rivals.</param>
    public string ToText(SeparationForm? form = null) => new SeparationReport(this, form ?? EvidentForm()).ToText();

    /// <summary>One JSON object on one line. Candidates are numbered from 1.</summary>
    /// <param name="form">The question that was asked. By default it is told from the candidates and the rivals.</param>
    public string ToJson(SeparationForm? form = null) => new SeparationReport(this, form ?? EvidentForm()).ToJson();

    /// <summary>A line such as "Separating: the threshold is 3 and the horizon is 2 (proved)."</summary>
    public override string ToString() =>
        $"{(IsSeparating ? "Separating" : "Not separating")}: the threshold is {NumberOrInfinite(Threshold)} "
        + $"and the horizon is {NumberOrInfinite(Horizon)} ({Standing.Word()}).";

    /// <summary>A question that has this answer. Where another has it too, the answer is also that for the list of its candidates.</summary>
    private SeparationForm EvidentForm()
    {
        bool rivalsAreListed = Rivals.All(rival => Candidates.Any(candidate => ReferenceEquals(candidate.Group, rival.Group)));
        if (rivalsAreListed && Candidates.All(candidate => candidate.Count == 1))
        {
            return SeparationForm.Family;
        }

        return Candidates.Count == 1 ? SeparationForm.Elements : SeparationForm.BoundedIndex;
    }
}

public sealed partial class SeparationCandidate
{
    /// <summary>The generators, the order and the threshold, on one line.</summary>
    public override string ToString() => $"{SeparationReport.ShortGenerators(Group)} (order {Number(Group.Order)}): {Threshold}";
}

public sealed partial class Rival
{
    /// <summary>The generators of the outsider and its horizon, on one line.</summary>
    public override string ToString() =>
        $"{SeparationReport.ShortGenerators(Group)}: horizon {NumberOrInfinite(Horizon)} ({Standing.Word()})";
}
