using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Reports;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Discovery;

public sealed partial class Separation
{
    /// <summary>The text lists at most this many kinds of rival; JSON has them all.</summary>
    private const int MostRivalsInText = 8;

    private const int GeneratorsWidth = 100;

    /// <summary>How the groups were read, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes =>
        [.. Candidates.Select(candidate => candidate.Group).Prepend(Ambient).SelectMany(group => group?.Notes ?? []).Distinct()];

    /// <summary>The answer, the candidates, and the outsiders that fit longest, for people. Candidates are numbered from 1.</summary>
    public string ToText()
    {
        string outsider = Form == SeparationForm.Elements ? "element" : "candidate";
        var page = new Page();
        page.Line(ToString());
        page.Line(Horizon switch
        {
            null => $"Some {outsider} outside the true group fits any number of steps.",
            0 => $"No {outsider} lies outside a group that can be the true one.",
            int steps => $"It takes {Count(steps, "step")} until no {outsider} outside the true group fits.",
        });
        page.Line("That number of steps is the horizon. The threshold is the number that determines the system once the group is known.");
        if (ErrorBoundLog2 is int error)
        {
            page.Line($"The chance that anything probable here is wrong is at most 2^{error}.");
        }

        if (Form != SeparationForm.Elements)
        {
            WriteCandidates(page);
        }
        else if (CountFitting(0) is long outsiders and > 0)
        {
            page.Line($"Outside elements that fit at the threshold: {CountFitting(Threshold)} of {outsiders}.");
        }

        WriteGroupsThatAreNotFull(page);
        if (Rivals.Count > 0)
        {
            WriteRivals(page);
        }

        return page.Notes(Notes).ToString();
    }

    /// <summary>One JSON object on one line. Candidates are numbered from 1.</summary>
    public string ToJson() => ProblemJson.Line(json =>
    {
        json.IntegerOrInfinite("threshold", Threshold);
        json.IntegerOrInfinite("horizon", Horizon);
        json.WriteBoolean("separating", IsSeparating);
        json.WriteString("status", Standing.Word());
        json.OptionalNumber("errorBoundLog2", ErrorBoundLog2);
        json.WriteNumber("dim", Candidates[0].Group.Dimension);
        json.WriteString("ambientOrder", Ambient is null ? "infinite" : Numbers.Integers.ToDecimal(Ambient.Order));
        if (Form == SeparationForm.Elements)
        {
            json.WriteNumber("outsideElements", CountFitting(0));
            json.WriteNumber("fitAtThreshold", CountFitting(Threshold));
        }
        else if (Form == SeparationForm.BoundedIndex)
        {
            json.WriteNumber("subgroups", Candidates.Sum(candidate => candidate.Count));
        }

        List<FiniteGroup> groups = CandidateGroups();
        json.Objects("candidates", Candidates, candidate => WriteFields(json, candidate));
        json.Objects("rivals", Rivals, rival => WriteFields(json, rival, groups));
        json.OptionalNotes(Notes);
    });

    /// <summary>A line such as "Separating: the threshold is 3 and the horizon is 2 (proved)."</summary>
    public override string ToString() =>
        $"{(IsSeparating ? "Separating" : "Not separating")}: the threshold is {NumberOrInfinite(Threshold)} "
        + $"and the horizon is {NumberOrInfinite(Horizon)} ({Standing.Word()}).";

    internal static string ShortGenerators(FiniteGroup group) => Shortened(Generators(group), GeneratorsWidth);

    private static void WriteFields(Utf8JsonWriter json, FiniteGroup group)
    {
        json.Order(group);
        json.Strings("generators", group.Generators);
    }

    private static void WriteFields(Utf8JsonWriter json, SeparationCandidate candidate)
    {
        WriteFields(json, candidate.Group);
        json.WriteNumber("count", candidate.Count);
        json.IntegerOrInfinite("threshold", candidate.Threshold.Steps);
        json.WriteString("status", candidate.Threshold.Standing.Word());
        json.WriteBoolean("full", candidate.IsFull);
        if (!candidate.IsFull)
        {
            json.Object("fullGroup", _ => WriteFields(json, candidate.FullGroup));
        }
    }

    private void WriteFields(Utf8JsonWriter json, Rival rival, List<FiniteGroup> groups)
    {
        json.WriteNumber("trueCandidate", groups.IndexOf(rival.Truth) + 1);
        if (Form == SeparationForm.Family)
        {
            json.WriteNumber("candidate", groups.IndexOf(rival.Group) + 1);
        }

        WriteFields(json, rival.Group);
        json.WriteNumber("count", rival.Count);
        json.IntegerOrInfinite("horizon", rival.Horizon);
        json.WriteString("status", rival.Standing.Word());
    }

    private List<FiniteGroup> CandidateGroups() => [.. Candidates.Select(candidate => candidate.Group)];

    private void WriteCandidates(Page page)
    {
        bool listsClasses = Form == SeparationForm.BoundedIndex;
        page.Line().Line(Ambient switch
        {
            _ when listsClasses => $"The family has {Count(Candidates.Sum(candidate => candidate.Count), "subgroup")}, listed up to conjugacy.",
            null => "The candidates generate an infinite group, so symmetries are sought among their own elements.",
            _ => $"Symmetries are sought in an ambient group of order {Number(Ambient.Order)}.",
        });

        List<string[]> rows = [];
        void AddRow(string number, string order, string conjugates, string threshold, string generators) =>
            rows.Add(listsClasses ? [number, order, conjugates, threshold, generators] : [number, order, threshold, generators]);
        AddRow("candidate", "order", "conjugates", "threshold", "generators");
        foreach ((int index, SeparationCandidate each) in Candidates.Index())
        {
            AddRow($"{index + 1}", Number(each.Group.Order), $"{each.Count}", NumberOrInfinite(each.Threshold.Steps), ShortGenerators(each.Group));
        }

        page.Table(rows);
    }

    private void WriteGroupsThatAreNotFull(Page page)
    {
        foreach ((int index, SeparationCandidate candidate) in Candidates.Index().Where(entry => !entry.Item.IsFull))
        {
            string finding = Form == SeparationForm.Elements
                ? "The group is no system's full symmetry group"
                : $"Candidate {index + 1} is no system's full symmetry group, and never counts as the true one";
            FiniteGroup full = candidate.FullGroup;
            page.Line($"{finding}: all its systems have the symmetries {ShortGenerators(full)} (order {Number(full.Order)}).");
        }
    }

    private void WriteRivals(Page page)
    {
        List<FiniteGroup> groups = CandidateGroups();
        List<string[]> rows = [];
        void AddRow(string truth, string horizon, string status, string alike, string outsider) => rows.Add(Form switch
        {
            SeparationForm.Family => [truth, horizon, status, outsider],
            SeparationForm.Elements => [horizon, status, alike, outsider],
            _ => [truth, horizon, status, alike, outsider],
        });
        AddRow("true", "horizon", "status", "alike", "outsider");
        foreach (Rival rival in Rivals.Take(MostRivalsInText))
        {
            string outsider = Form == SeparationForm.Family ? $"candidate {groups.IndexOf(rival.Group) + 1}" : ShortGenerators(rival.Group);
            AddRow($"{groups.IndexOf(rival.Truth) + 1}", NumberOrInfinite(rival.Horizon), rival.Standing.Word(), $"{rival.Count}", outsider);
        }

        string cut = Rivals.Count > MostRivalsInText ? $" ({Setting.Json} lists all {Rivals.Count} kinds)" : "";
        page.Line().Line($"The outsiders that fit longest{cut}:").Table(rows);
    }
}

public sealed partial class SeparationCandidate
{
    /// <summary>The generators, the order and the threshold, on one line.</summary>
    public override string ToString() => $"{Separation.ShortGenerators(Group)} (order {Number(Group.Order)}): {Threshold}";
}

public sealed partial class Rival
{
    /// <summary>The generators of the outsider and its horizon, on one line.</summary>
    public override string ToString() =>
        $"{Separation.ShortGenerators(Group)}: horizon {NumberOrInfinite(Horizon)} ({Standing.Word()})";
}
