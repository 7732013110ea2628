using ExactSymId.Reports;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Discovery;

public sealed partial class Separation
{
    /// <summary>How the groups were read, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes =>
        [.. Candidates.Select(candidate => candidate.Group).Prepend(Ambient).SelectMany(group => group?.Notes ?? []).Distinct()];

    /// <summary>The answer, the candidates, and the outsiders that fit longest, for people.</summary>
    public string ToText() => new SeparationReport(this, Form).ToText();

    /// <summary>One JSON object on one line. Candidates are numbered from 1.</summary>
    public string ToJson() => new SeparationReport(this, Form).ToJson();

    /// <summary>A line such as "Separating: the threshold is 3 and the horizon is 2 (proved)."</summary>
    public override string ToString() =>
        $"{(IsSeparating ? "Separating" : "Not separating")}: the threshold is {NumberOrInfinite(Threshold)} "
        + $"and the horizon is {NumberOrInfinite(Horizon)} ({Standing.Word()}).";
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
