using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Identification;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Reports;

/// <summary>A discovery as text for people: the answer, how sure it is, what would help, the system, and the other groups.</summary>
internal sealed class DiscoveryText(SymmetryDiscovery result)
{
    /// <summary>The text lists at most this many rivals; JSON has them all.</summary>
    private const int MostRivals = 12;

    private const int NameWidth = 60;

    private readonly Page page = new();
    private readonly DataDescription data = result.Data;
    private readonly AlgebraReport? algebra = result.Algebra is { } found ? new AlgebraReport(result, found) : null;

    private bool IsSearch => result.Candidates.Count == 0;

    /// <summary>What one of the groups in question is called.</summary>
    private string Member => result.Question switch
    {
        _ when !IsSearch => "candidate",
        { MaxIndex: { } bound } => $"subgroup of index at most {Number(bound)}",
        { Ambient: LieGroup } => "system",
        _ => "subgroup",
    };

    private string Sureness
    {
        get
        {
            string assumption = result.Draws is null ? "" : ", if elementwise separation holds, which is not checked";
            return result.ErrorProbability is double chance ? $"with probability at least 1 - {AllDigits(chance)}{assumption}" : "proved";
        }
    }

    /// <summary>A group by its name, if it has one, and its order or its dimension.</summary>
    public static string Describe(SymmetryGroup group) => group is FiniteGroup finite ? DescribeFinite(finite) : DescribeLie((LieGroup)group);

    /// <summary>A text that reads back as the group.</summary>
    public static string Notation(SymmetryGroup group) => group is FiniteGroup finite ? Generators(finite) : $"{group}";

    public string Write(bool details)
    {
        page.Line(Headline());
        if (algebra is null)
        {
            WriteEvidence();
            WriteOtherFindings();
        }
        else
        {
            algebra.WriteEvidence(page);
        }

        new DiscoveryAdvice(result).Write(page);

        string? leftOut = null;
        if (result.Fit is { } fit)
        {
            WriteGenerators();
            leftOut = fit.Model is null ? null : new FittedSystemText(fit, details).Write(page);
            UnknownsReport.Write(page, fit, details);
        }

        if (!IsSearch)
        {
            WriteCandidates();
        }
        else if (result.Rivals.Count > 0)
        {
            WriteRivals();
        }

        string circumstances = Circumstances().OfferDetails(leftOut).ToString();
        return (circumstances.Length == 0 ? page : page.Line().Append(circumstances)).ToString();
    }

    public string Headline()
    {
        if (algebra is not null)
        {
            return algebra.Headline();
        }

        string best = result.Symmetry is not { } group ? "" : IsSearch ? DescribeWithIndex(group) : Describe(group);
        string steps = Count(result.Steps, "step");
        return result.Outcome switch
        {
            DiscoveryOutcome.Found => $"Found: {best}.",
            DiscoveryOutcome.Rivals => $"Ambiguous: {result.Rivals.Count} rival groups fit, and none holds another.",
            DiscoveryOutcome.Underdetermined => $"Ambiguous: the best group fits, but does not yet fix the system. It is {best}.",
            DiscoveryOutcome.Unconfirmed => $"Ambiguous: the best group was neither refuted nor shown to fit at the tolerance. It is {best}.",
            DiscoveryOutcome.NeedsBound or DiscoveryOutcome.NotIdentified =>
                $"Ambiguous: without symmetry, {steps} {(result.Steps == 1 ? "does" : "do")} not fix the system, so its own symmetries cannot be read off.",
            DiscoveryOutcome.CutShort => $"Partial: the search was cut short after {Count(result.Tests, "test")}. {Confirmed()}",
            DiscoveryOutcome.NothingFits => $"None: no {Member} fits the {steps} {data.SenseOfFit} ({Sureness}).",
            DiscoveryOutcome.SeparationFails => "None: the paper's method failed, because elementwise separation does not hold on these data.",
            _ => "None: the paper's method failed, because too few elements fit for the bound on the index.",
        };

        string Confirmed() => result.Symmetry is not null ? $"The largest group confirmed is {best}."
            : result.Rivals.Count > 0 ? $"{result.Rivals.Count} rival groups were confirmed."
            : $"No {Member} was confirmed.";
    }

    private static string DescribeFinite(FiniteGroup group) => GroupNames.Find(group) switch
    {
        null => $"a group of order {Number(group.Order)}",
        "trivial" => "the trivial group",
        string name => $"{name} (order {Number(group.Order)})",
    };

    private static string DescribeLie(LieGroup group) =>
        group.Name is { } name ? $"{name} (a Lie group of dimension {group.LieDimension})" : $"a Lie group of dimension {group.LieDimension}";

    private string DescribeWithIndex(SymmetryGroup group) => result.Ambient is { } ambient && group is FiniteGroup finite
        ? $"{Describe(group)}, of index {Number(ambient.Order / finite.Order)}"
        : Describe(group);

    /// <summary>That the group fits, and that no other was overlooked.</summary>
    private void WriteEvidence()
    {
        if (result.Fit is { } fit)
        {
            string how = fit.Rounding is { Misfit: > 1 } rounding ? $"at {AtMost(rounding.Misfit)} times the tolerance" : data.SenseOfFit;
            string freedom = (fit.Dimension!.Value, fit.IsExact) switch
            {
                (0, true) => "only one of its systems does",
                (0, false) => "the data bound every coefficient",
                (int free, true) => $"leaves {Count(free, "parameter")} free",
                (int free, false) => $"leaves at most {Count(free, "parameter")} free",
            };
            page.Line($"It fits the {Count(result.Steps, "step")} {how}, and {freedom} (proved).");
        }

        if (result is { Outcome: DiscoveryOutcome.Rivals, ErrorProbability: not null })
        {
            // The chance of error is for one subgroup, not for all of them at once.
            page.Line($"Any given {Member} that fits lies in one of them ({Sureness}).");
        }
        else if (result.Outcome is DiscoveryOutcome.Found or DiscoveryOutcome.Underdetermined or DiscoveryOutcome.Rivals)
        {
            string holder = result.Symmetry is null ? "one of them" : "it";
            bool isLie = result.Symmetry is LieGroup || result.Rivals.Any(rival => rival.Symmetry is LieGroup);
            string orAddsNothing = isLie ? ", or at least changes neither its Lie algebra nor its systems when joined to it" : "";
            page.Line($"Every {Member} that fits lies in {holder}{orAddsNothing} ({Sureness}).");
        }

        if (result.AcceptedGroup is { } joint)
        {
            string failure = joint.Status == FitStatus.Infeasible ? ", which does not fit" : "";
            page.Line($"Of {Count(result.Draws!.Value, "draw")}, {result.Accepted.Count} fitted one by one, where N = {result.SampleSize} were wanted. "
                + $"They generate {Describe(joint.Group)}{failure}.");
        }
        else if (result.SampleSize is long size)
        {
            page.Line($"Each candidate was tested by N = {size} uniform samples, for delta = {AllDigits(result.Question.Options.Delta)}.");
        }
    }

    private void WriteOtherFindings()
    {
        if (result.Indistinguishable is { } larger)
        {
            page.Line($"The features cannot tell it from {Describe(larger)}: the two have the same equivariant systems.");
        }

        if (result.LargestOutsideBound is { } seen)
        {
            page.Line($"The largest group that was seen to fit is {DescribeWithIndex(seen)}.");
        }

        if (result.MetNearSymmetry)
        {
            page.Line("The error bounds of the coefficients allowed for a larger group, which a fit refuted, so the search went on inside it.");
        }
    }

    private void WriteGenerators()
    {
        page.Line();
        if (algebra is null)
        {
            page.Line($"{(result.Symmetry is LieGroup ? "Group" : "Generators")}: {Notation(result.Symmetry!)}");
        }
        else
        {
            algebra.WriteGenerators(page);
        }
    }

    private void WriteCandidates()
    {
        List<string[]> rows = [["", "candidate", "order", "parameters", "verdict"]];
        foreach ((int index, GroupVerdict verdict) in result.Candidates.Index())
        {
            string name = Shortened(result.CandidateName(index), NameWidth);
            string rival = result.Rivals.Contains(verdict) ? "; a rival" : "";
            string order = NumberOrInfinite((verdict.Symmetry as FiniteGroup)?.Order);
            rows.Add([$"{index + 1}.", name, order, verdict.HasSystems ? $"{verdict.Parameters}" : "-", verdict.Finding + rival]);
        }

        page.Line().Table(rows);
    }

    private void WriteRivals()
    {
        page.Line();
        if (result.Rivals.Count > MostRivals)
        {
            page.Line($"The first {MostRivals} rivals ({Setting.Json} has all):");
        }

        foreach ((int index, GroupVerdict rival) in result.Rivals.Take(MostRivals).Index())
        {
            page.Line($"{index + 1}. {rival}").Line($"   {Generators(rival.Group)}");
        }
    }

    /// <summary>How the input was read, and what limits the verdicts.</summary>
    private Page Circumstances()
    {
        var lines = new Page();
        data.WritePrecision(lines, result.Rounding);
        if (result is { Fit: null, UnwrapsAngles: true })
        {
            // With a fit, the text has said this of each angle.
            lines.Line($"All this assumes that the angles of {Setting.Periods} were unwrapped rightly: "
                + "each lies within half a period of its value one step before, or of its known terms if those hold that value.");
        }

        if (result.CoefficientLimit is double limit)
        {
            lines.Line($"Some groups are refuted only for systems with coefficients up to {AtLeast(limit)}.");
        }

        return lines.Notes(result.Notes);
    }
}
