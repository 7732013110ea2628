using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Reports;
using static ExactSymId.Estimation.DiscoveryWording;
using static ExactSymId.Reports.DiscoveryText;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Estimation;

/// <summary>A discovery from noisy data for people: the answer, the evidence and its limits, the other groups, and the system.</summary>
internal sealed class EstimatedDiscoveryText(EstimatedDiscovery result, bool details)
{
    private const int NameWidth = 60;

    private readonly Page page = new();
    private readonly Finding finding = result.Finding;

    private bool IsSearch => result.Candidates.Count == 0;

    private string Steps => Count(result.Task.Estimator.Data.StepCount, result.Task.Estimator.Data.Outcomes is null ? "step" : "row");

    public string Headline()
    {
        string best = result.Algebra?.ToString() ?? (result.Best is null ? "" : DescribeWithIndex(result.Best.Symmetry));
        string bestSoFar = best == "" ? "" : $" The largest group that passed is {best}.";
        return result.Outcome switch
        {
            DiscoveryOutcome.Found => $"Found: {best}.",
            DiscoveryOutcome.Rivals => $"Ambiguous: the data cannot choose between {result.Rivals.Count} rival groups, none of which holds another.",
            DiscoveryOutcome.Underdetermined => $"Ambiguous: the best group is not rejected, but does not yet fix the system. It is {best}.",
            DiscoveryOutcome.TooLittlePower => $"Ambiguous: the best group is not rejected, but the data could hardly have rejected it. It is {best}.",
            DiscoveryOutcome.NeedsBound or DiscoveryOutcome.NotIdentified =>
                $"Ambiguous: without symmetry, the {Steps} do not fix the system and its noise, so its own symmetries cannot be read off.",
            DiscoveryOutcome.CutShort => $"Partial: the search was cut short after {Count(finding.Tests, "test")}.{bestSoFar}",
            _ => $"None: the {Steps} reject every {(IsSearch ? "subgroup that was found within the bound on the index" : "candidate")} (estimated).",
        };
    }

    public string Whole()
    {
        page.Line(Headline());
        WriteEvidence();
        WriteLimits();
        WriteWarnings();
        WriteAdvice();
        WriteGenerators();
        WriteOtherGroups();

        // The estimate gives its own assumptions and notes.
        page.Line().Append(result.Estimate?.ToText(details) ?? "");
        string[] assumptions = [.. result.Estimate is null ? result.Assumptions : AssumptionsOfTests(result)];
        if (assumptions.Length > 0)
        {
            page.Line($"{(result.Estimate is null ? "Assumed" : "Assumed in the tests")}: {string.Join(' ', assumptions)}");
        }

        return page.Notes(result.Notes.Except(result.Estimate?.Notes ?? [])).ToString().TrimEnd() + "\n";
    }

    private static string Percent(double share) => $"{NumberText.TwoDigits(100 * share)}%";

    private string DescribeWithIndex(SymmetryGroup group) => (result.Ambient, group) is (FiniteGroup ambient, FiniteGroup subgroup) && IsSearch
        ? $"{Describe(group)}, of index {Number(ambient.Order / subgroup.Order)}"
        : Describe(group);

    private void WriteEvidence()
    {
        if (result.Constraints > 0)
        {
            page.Line($"The {Steps} test {Count(result.Constraints, "condition")} that it sets, and do not reject it{InBrackets(result.PValue)}. This is estimated, not certain.");
        }

        if (result.Algebra is { Rejected: [.., var (dimension, pValue)] })
        {
            page.Line($"An algebra of dimension {dimension} is rejected{InBrackets(pValue)}. Symmetries that are no part of a continuous family were not sought.");
        }
        else if (!finding.IsExhaustive && finding.Failure is null)
        {
            page.Line("The data allow so many elements that only the most promising were tried, so a larger group may have been missed. "
                + $"If you suspect one, name it with {Setting.Candidates}.");
        }
        else if (result.Best is not null && finding.Failure is null && finding.Tested.Any(verdict => verdict.IsRejected))
        {
            page.Line("Every larger subgroup is rejected (estimated).");
        }

        if (finding.Reference is not null && finding.Tests > 0)
        {
            page.Line($"A group is rejected at p < {TwoDigits(result.Level)}, so that the true one is lost with a chance of at most {AllDigits(result.Task.Options.Delta)}.");
        }
    }

    /// <summary>What the tests could not have seen.</summary>
    private void WriteLimits()
    {
        if (result.HiddenBreak is double hidden)
        {
            page.Line($"A break of the symmetry could have passed if it changes the fitted values by less than about {Percent(hidden)} of their spread.");
        }

        if (result.Algebra?.RelativeError > Power.MostGeneratorError)
        {
            page.Line($"A generator is uncertain by {Percent(result.Algebra.RelativeError)} of its size.");
        }

        if (result.UntestedConstraints > 0)
        {
            page.Line($"The data do not test {Count(result.UntestedConstraints, "condition")} that it sets. The true group may be smaller if it breaks only those.");
        }

        if (result.SubgroupAsGood is { } subgroup)
        {
            page.Line($"The data cannot tell it from a subgroup that allows more systems: {Describe(subgroup.Symmetry)}.");
        }

        if (result.Indistinguishable is { } larger)
        {
            page.Line($"The features cannot tell it from {Describe(larger)}: the two have the same equivariant systems.");
        }

        if (finding.Outdone.Count > 0)
        {
            TestedGroup other = finding.Outdone.MaxBy(verdict => verdict.PValue)!;
            page.Line($"{Count(finding.Outdone.Count, "other group")} escaped rejection too, but with a far worse balance of fit and size. "
                + $"The best p-value is {Shown(other.PValue)}, for {Describe(other.Symmetry)}. {Setting.Details} lists all that were tested.");
        }
    }

    private void WriteWarnings()
    {
        foreach (EstimateWarning warning in result.Warnings.Except(result.Estimate?.Warnings ?? []))
        {
            page.Line($"Warning: in the fit that the groups were tested against, {warning.Message}");
        }

        if (result.Warnings.Count > 0)
        {
            string where = result.Estimate?.Warnings.Count > 0 ? ", as the warnings on the estimate below say" : "";
            page.Line($"Warning: the assumptions are in doubt{where}. So the p-values mean less, and a true symmetry may have been rejected.");
        }
    }

    private void WriteAdvice()
    {
        string tooFewRows = $"The class has {Count(ReferenceChoice.ParametersOf(result.Task.Unconstrained), "parameter")}. Give more rows or fewer terms.";
        if (result.Outcome == DiscoveryOutcome.NeedsBound)
        {
            page.Line($"{tooFewRows} Or bound the index with {Setting.MaxIndex}, or name groups with {Setting.Candidates}.");
        }
        else if (result.Outcome == DiscoveryOutcome.NotIdentified)
        {
            page.Line($"{EstimateWording.Shortfall(result.ReferenceEstimate!) ?? tooFewRows} Or name groups with {Setting.Candidates}.");
        }
        else if (result.Outcome == DiscoveryOutcome.CutShort)
        {
            page.Line($"Larger groups and rivals may pass too. To go on, raise {Setting.MaxTests}.");
        }
        else if (result.Outcome is DiscoveryOutcome.Rivals or DiscoveryOutcome.TooLittlePower)
        {
            string join = result.Rivals.Count > 0 && !IsSearch ? "All may be symmetries: add the group that they generate, join(G, H), as a candidate. " : "";
            page.Line($"{join}More rows, or a trajectory from another start, may settle it.");
        }
    }

    private void WriteGenerators()
    {
        if (result.Best is not null)
        {
            page.Line().Line($"{(result.Best.Symmetry is LieGroup ? "Group" : "Generators")}: {DiscoveryText.Notation(result.Best.Symmetry)}");
        }
        else if (result.Algebra is { Dimension: > 0 } algebra)
        {
            page.Line().Line("Generators of the Lie algebra:");
            foreach (var (matrix, errors) in algebra.Generators.Zip(algebra.StandardErrors))
            {
                string entries = Matrix(matrix, (i, j) => NumberText.Value(matrix[i][j], errors[i][j]));
                page.Line($"  {entries}, with standard errors up to {NumberText.TwoDigits(errors.Max(row => row.Max()))}");
            }
        }
    }

    private void WriteOtherGroups()
    {
        IReadOnlyList<TestedGroup> listed = !IsSearch ? result.Candidates : details ? finding.Tested : result.Rivals;
        if (listed.Count == 0)
        {
            return;
        }

        List<string[]> rows = [["", IsSearch ? "generators" : "candidate", "order", "parameters", "p-value", "verdict"]];
        foreach ((int index, TestedGroup verdict) in listed.Index())
        {
            string name = IsSearch ? DiscoveryText.Notation(verdict.Symmetry) : Shortened(CandidateName(result, index), NameWidth);
            string order = verdict.Symmetry is FiniteGroup finite ? Number(finite.Order) : "infinite";
            string bySubgroup = verdict.IsRejected && !(verdict.PValue < result.Level) ? ", since a subgroup is" : "";
            string twin = !IsSearch && result.SameSystemsAs[index] is int other ? $"; the features cannot tell it from candidate {other + 1}" : "";
            string rival = result.Rivals.Contains(verdict) ? "; a rival" : "";
            string parameters = verdict.Basis is null ? "-" : $"{verdict.Parameters}";
            rows.Add([$"{index + 1}.", name, order, parameters, Shown(verdict.PValue), Finding(verdict) + bySubgroup + twin + rival]);
        }

        page.Line().Table(rows);
    }
}
