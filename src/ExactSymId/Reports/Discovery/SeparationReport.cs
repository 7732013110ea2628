using System.Text.Json;
using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Groups;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Reports;

/// <summary>An answer about separation, as text and as JSON. Candidates are numbered from 1.</summary>
internal sealed class SeparationReport(Separation answer, SeparationForm form)
{
    /// <summary>The text lists at most this many kinds of rival; JSON has them all.</summary>
    private const int MostRivalsInText = 8;

    private const int GeneratorsWidth = 100;

    public string ToText()
    {
        string outsider = form == SeparationForm.Elements ? "element" : "candidate";
        var page = new Page();
        page.Line(answer.ToString());
        page.Line(answer.Horizon switch
        {
            null => $"Some {outsider} outside the true group fits any number of steps.",
            0 => $"No {outsider} lies outside a group that can be the true one.",
            int steps => $"It takes {Count(steps, "step")} until no {outsider} outside the true group fits.",
        });
        page.Line("The threshold counts the steps that determine the system once its group is known, and the horizon those that rule out all else.");
        if (answer.ErrorBoundLog2 is int error)
        {
            page.Line($"The chance that anything probable here is wrong is at most 2^{error}.");
        }

        if (form != SeparationForm.Elements)
        {
            WriteCandidates(page);
        }
        else if (answer.CountFitting(0) is long outsiders and > 0)
        {
            page.Line($"Outside elements that fit at the threshold: {answer.CountFitting(answer.Threshold)} of {outsiders}.");
        }

        WriteGroupsThatAreNotFull(page);
        if (answer.Rivals.Count > 0)
        {
            WriteRivals(page);
        }

        return page.Notes(answer.Notes).ToString();
    }

    public string ToJson() => ProblemJson.Line(json =>
    {
        json.IntegerOrInfinite("threshold", answer.Threshold);
        json.IntegerOrInfinite("horizon", answer.Horizon);
        json.WriteBoolean("separating", answer.IsSeparating);
        json.WriteString("status", answer.Standing.Word());
        json.OptionalNumber("errorBoundLog2", answer.ErrorBoundLog2);
        json.WriteNumber("dim", answer.Candidates[0].Group.Dimension);
        json.WriteString("ambientOrder", answer.Ambient is null ? "infinite" : Numbers.Integers.ToDecimal(answer.Ambient.Order));
        if (form == SeparationForm.Elements)
        {
            json.WriteNumber("outsideElements", answer.CountFitting(0));
            json.WriteNumber("fitAtThreshold", answer.CountFitting(answer.Threshold));
        }
        else if (form == SeparationForm.BoundedIndex)
        {
            json.WriteNumber("subgroups", answer.Candidates.Sum(candidate => candidate.Count));
        }

        List<FiniteGroup> groups = CandidateGroups();
        json.Objects("candidates", answer.Candidates, candidate => WriteFields(json, candidate));
        json.Objects("rivals", answer.Rivals, rival => WriteFields(json, rival, groups));
        json.OptionalNotes(answer.Notes);
    });

    public static string ShortGenerators(FiniteGroup group) => Shortened(Generators(group), GeneratorsWidth);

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
        if (form == SeparationForm.Family)
        {
            json.WriteNumber("candidate", groups.IndexOf(rival.Group) + 1);
        }

        WriteFields(json, rival.Group);
        json.WriteNumber("count", rival.Count);
        json.IntegerOrInfinite("horizon", rival.Horizon);
        json.WriteString("status", rival.Standing.Word());
    }

    private List<FiniteGroup> CandidateGroups() => [.. answer.Candidates.Select(candidate => candidate.Group)];

    private void WriteCandidates(Page page)
    {
        bool listsClasses = form == SeparationForm.BoundedIndex;
        page.Line().Line(answer.Ambient switch
        {
            _ when listsClasses => $"The family has {Count(answer.Candidates.Sum(candidate => candidate.Count), "subgroup")}, listed up to conjugacy.",
            null => "The candidates generate an infinite group, so symmetries are sought among their own elements.",
            _ => $"Symmetries are sought in an ambient group of order {Number(answer.Ambient.Order)}.",
        });

        List<string[]> rows = [];
        void AddRow(string number, string order, string conjugates, string threshold, string generators) =>
            rows.Add(listsClasses ? [number, order, conjugates, threshold, generators] : [number, order, threshold, generators]);
        AddRow("candidate", "order", "conjugates", "threshold", "generators");
        foreach ((int index, SeparationCandidate each) in answer.Candidates.Index())
        {
            AddRow($"{index + 1}", Number(each.Group.Order), $"{each.Count}", NumberOrInfinite(each.Threshold.Steps), ShortGenerators(each.Group));
        }

        page.Table(rows);
    }

    private void WriteGroupsThatAreNotFull(Page page)
    {
        foreach ((int index, SeparationCandidate candidate) in answer.Candidates.Index().Where(entry => !entry.Item.IsFull))
        {
            string finding = form == SeparationForm.Elements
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
        void AddRow(string truth, string horizon, string status, string alike, string outsider) => rows.Add(form switch
        {
            SeparationForm.Family => [truth, horizon, status, outsider],
            SeparationForm.Elements => [horizon, status, alike, outsider],
            _ => [truth, horizon, status, alike, outsider],
        });
        AddRow("true", "horizon", "status", "alike", "outsider");
        foreach (Rival rival in answer.Rivals.Take(MostRivalsInText))
        {
            string outsider = form == SeparationForm.Family ? $"candidate {groups.IndexOf(rival.Group) + 1}" : ShortGenerators(rival.Group);
            AddRow($"{groups.IndexOf(rival.Truth) + 1}", NumberOrInfinite(rival.Horizon), rival.Standing.Word(), $"{rival.Count}", outsider);
        }

        string cut = answer.Rivals.Count > MostRivalsInText ? $" ({Setting.Json} lists all {answer.Rivals.Count} kinds)" : "";
        page.Line().Line($"The outsiders that fit longest{cut}:").Table(rows);
    }
}
