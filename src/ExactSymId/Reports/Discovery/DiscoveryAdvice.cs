using ExactSymId.Discovery;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Reports;

/// <summary>The part of a discovery's text that says what the data lack, and what to try next.</summary>
internal sealed class DiscoveryAdvice(SymmetryDiscovery result)
{
    private bool IsSearch => result.Candidates.Count == 0;

    public void Write(Page page)
    {
        if (result.Degeneracy is { } degeneracy)
        {
            WriteDegeneracy(page, degeneracy);
        }

        if (result.Parting is { } parting)
        {
            WriteParting(page, parting);
        }

        if ((result.Shortfall ?? result.Fit?.Shortfall) is { } shortfall)
        {
            result.Data.WriteShortfall(page, shortfall);
        }

        if (NextStep() is { } next)
        {
            page.Line(next);
        }
    }

    private void WriteDegeneracy(Page page, Degeneracy degeneracy)
    {
        string finding = result.IsExact ? "The data are degenerate (proved)" : "The data are degenerate or too coarse";
        string free = (result.IsExact ? "" : "up to ") + Count(degeneracy.Dimension, "parameter");
        string generic = degeneracy.GenericDimension == 0 ? "none" : $"at most {degeneracy.GenericDimension}";
        page.Line($"{finding}: without symmetry they leave {free} free, where generic data with this group would leave {generic}.");
        page.Line("So the true group may be smaller. Add a trajectory from another start.");
    }

    private void WriteParting(Page page, Parting parting)
    {
        string which = parting.Compared < result.Rivals.Count ? $"the first {parting.Compared}" : "them";
        string coarse = result.IsExact ? "" : ", or have too few digits";
        page.Line(parting.Steps switch
        {
            null when parting.Implication is var (stronger, weaker) =>
                $"Every system of candidate {NumberOf(stronger)} has the symmetry of candidate {NumberOf(weaker)} too, "
                + "so no data can refute the second and leave the first (proved).",
            null when parting.Compared == 0 => parting.ToString(),
            null => $"No number of steps was found that always parts {which}. See {Setting.Separation}.",
            int steps when steps > result.Steps =>
                $"One generic trajectory of {steps} steps, which is {steps - result.Steps} more, is enough to part {which} (proved).",
            int steps =>
                $"One generic trajectory of {Count(steps, "step")} would part {which} (proved), so these data or their system are special{coarse}.",
        });
        if (parting.JoinedSymmetry is { } join)
        {
            page.Line($"Together the rivals generate {DiscoveryText.Describe(join)}, which fits too.{(IsSearch ? "" : " Add it as a candidate.")}");
        }
    }

    private int NumberOf(GroupVerdict candidate) => result.Candidates.TakeWhile(other => other != candidate).Count() + 1;

    private string? NextStep() => result.Outcome switch
    {
        DiscoveryOutcome.NeedsBound when result.SuggestedIndex is { } index =>
            $"Or assume that the group is large: with {Setting.MaxIndex.To(index)}, a subgroup fits.",
        DiscoveryOutcome.NeedsBound =>
            $"Or list groups with {Setting.Candidates}, or give {Setting.MaxIndex} if the group is a large part of the ambient one. "
            + "A short search found no such subgroup.",
        DiscoveryOutcome.NotIdentified when result.AmbientFits =>
            $"Or assume the symmetry: the connected part of the ambient group fits. Give it, and its rivals, with {Setting.Candidates}.",
        DiscoveryOutcome.NotIdentified => $"Or list groups with {Setting.Candidates}. Each needs only as many steps as its own threshold.",
        DiscoveryOutcome.CutShort when result.BoundIsTooHigh =>
            "Other groups may fit: there are too many subgroups of so high an index to search. "
            + $"Give more {(result.IsExact ? "steps" : "steps or digits")} or a lower {Setting.MaxIndex}, or list groups with {Setting.Candidates}.",
        DiscoveryOutcome.CutShort =>
            $"Other groups may fit. Give more {(result.IsExact ? "steps" : "steps or digits")}, a lower {Setting.MaxIndex} or a higher {Setting.MaxTests}.",
        DiscoveryOutcome.Unconfirmed when result.Algebra is { Unsearched: > 0 } => "More data would not decide it.",
        DiscoveryOutcome.Unconfirmed => $"More steps or digits, or a slightly different {Setting.Tolerance}, would decide it.",
        DiscoveryOutcome.SeparationFails =>
            "So some accepted elements are no symmetries. The default method tests them together; or give more steps.",
        DiscoveryOutcome.TooFewElements => $"Raise {Setting.MaxIndex}, or check the features and the tolerance.",
        DiscoveryOutcome.NothingFits => WhenNothingFits(),
        _ => null,
    };

    private string WhenNothingFits()
    {
        string groups = !IsSearch ? "smaller groups or " : result.Question.MaxIndex is null ? "" : $"a higher {Setting.MaxIndex} or ";
        string noise = result.IsExact ? "" : $", or give the noise with {Setting.Tolerance}";
        return $"Try {groups}more features{noise}.";
    }
}
