using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Identification;
using static ExactSymId.Cli.Wording;

namespace ExactSymId.Cli.Commands;

/// <summary>A discovery as text for people.</summary>
internal sealed class DiscoverReport(SymmetryDiscovery result, DiscoverRequest request)
{
    /// <summary>The text lists at most this many rivals; JSON has them all.</summary>
    private const int Listed = 12;

    private bool IsSearch => result.Candidates.Count == 0;

    private string Family => !IsSearch ? "candidate" : request.MaxIndex is { } bound ? $"subgroup of index at most {Number(bound)}" : "subgroup";

    private string How => request.Options.Fit.Modulus is { } prime ? $"modulo {prime}" : result.IsExact ? "exactly" : "within the tolerance";

    public static void WriteInterrupted(TextWriter output, FiniteGroup? largest) => output.WriteLine(largest is null
        ? "Partial: the search was interrupted before any group was confirmed."
        : $"Partial: the search was interrupted. The largest group confirmed to fit has order {Number(largest.Order)}; others may fit too.\nGenerators: {Generators(largest)}");

    public void Write(TextWriter output)
    {
        output.WriteLine(Headline());
        foreach (string line in Explanation().Concat(Advice()).Concat(Precision()).Concat(request.Data.Notes.Select(note => $"Note: {note}")))
        {
            output.WriteLine(line);
        }

        if (!IsSearch)
        {
            output.WriteLine();
            TextTable.Write(output, [["", "candidate", "order", "parameters", "verdict"], .. result.Candidates.Select((candidate, i) =>
                new[] { $"{i + 1}.", DiscoverCommand.Shown(request.Candidates[i]), Number(candidate.Group.Order), $"{candidate.Parameters}", Verdict(candidate) + (result.Rivals.Contains(candidate) ? "; a rival" : "") })]);
        }
        else if (result.Rivals.Count > 0)
        {
            output.WriteLine(result.Rivals.Count > Listed ? $"\nThe first {Listed} rivals (--json has all):" : "");
            foreach ((int i, GroupVerdict rival) in result.Rivals.Take(Listed).Index())
            {
                output.WriteLine($"{i + 1}. {Describe(rival.Group)}: {Verdict(rival)}\n   {Generators(rival.Group)}");
            }
        }

        if (result.Fit is { } fit)
        {
            output.WriteLine($"\nGenerators: {Generators(fit.Group)}");
            new IdentifyReport(fit, request.Data, request.Options.Fit).WriteEquations(output);
        }
    }

    private static string Generators(FiniteGroup group) => string.Join(", ", group.Generators);

    private static string Describe(FiniteGroup group) => GroupNames.Find(group) switch
    {
        null => $"a group of order {Number(group.Order)}",
        "trivial" => "the trivial group",
        string name => $"{name} (order {Number(group.Order)})",
    };

    private static string Verdict(GroupVerdict verdict) => verdict.Status switch
    {
        FitStatus.Infeasible => "does not fit",
        FitStatus.Unique => "fits, and fixes the system",
        FitStatus.Undecided => $"is undecided: it was shown to fit only at {IdentifyReport.AtMost(verdict.Misfit!.Value)} times the tolerance",
        _ => $"fits, with {(verdict.Misfit is null ? "" : "at most ")}{Count(verdict.Dimension!.Value, "parameter")} free",
    }
        + (verdict.SameSystemsAs is int other ? $"; the features cannot tell it from candidate {other + 1}" : "")
        + (verdict.SampleGenerates == false ? "; its sample did not generate it, so its generators were tested" : "");

    private string Headline()
    {
        string best = result.Group is { } group ? Describe(group) + (IsSearch ? $", of index {Number(request.Ambient!.Order / group.Order)}" : "") : "";
        return result.Outcome switch
        {
            DiscoveryOutcome.Found => $"Found: {best}.",
            DiscoveryOutcome.Rivals => $"Ambiguous: {result.Rivals.Count} rival groups fit, and none holds another.",
            DiscoveryOutcome.Underdetermined => $"Ambiguous: the best group fits, but does not yet fix the system. It is {best}.",
            DiscoveryOutcome.Unconfirmed => $"Ambiguous: the best group was neither refuted nor shown to fit at the tolerance. It is {best}.",
            DiscoveryOutcome.NeedsBound => $"Ambiguous: without symmetry, {Count(result.Steps, "step")} {(result.Steps == 1 ? "does" : "do")} not fix the system, so its own symmetries cannot be read off.",
            DiscoveryOutcome.CutShort => $"Partial: the search was cut short after {Count(result.Tests, "test")}. "
                + (result.Group is not null ? $"The largest group confirmed is {best}." : result.Rivals.Count > 0 ? $"{result.Rivals.Count} rival groups were confirmed." : $"No {Family} was confirmed."),
            DiscoveryOutcome.NothingFits => $"None: no {Family} fits the {Count(result.Steps, "step")} {How} ({Sureness()}).",
            DiscoveryOutcome.SeparationFails => "None: the paper's method failed, because elementwise separation does not hold on these data.",
            _ => "None: the paper's method failed, because too few elements fit for the bound on the index.",
        };
    }

    private string Sureness() => result.ErrorProbability is not double chance ? "proved"
        : $"with probability at least 1 - {IdentifyReport.Plain(chance)}{(result.Draws is null ? "" : ", if elementwise separation holds, which is not checked")}";

    private IEnumerable<string> Explanation()
    {
        if (result.Fit is { } fit)
        {
            string how = fit.Rounding is { Misfit: > 1 } rounding ? $"at {IdentifyReport.AtMost(rounding.Misfit)} times the tolerance" : How;
            yield return $"It fits the {Count(result.Steps, "step")} {how}, and {(fit.Dimension == 0 ? fit.IsExact ? "only one of its systems does" : "the data bound every coefficient"
                : $"leaves {(fit.IsExact ? "" : "at most ")}{Count(fit.Dimension!.Value, "parameter")} free")} (proved).";
        }

        if (result.Outcome is DiscoveryOutcome.Found or DiscoveryOutcome.Underdetermined or DiscoveryOutcome.Rivals)
        {
            // With several rivals, the chance is for two of them at a time.
            yield return result is { Outcome: DiscoveryOutcome.Rivals, ErrorProbability: not null }
                ? $"Any given {Family} that fits lies in one of them ({Sureness()})."
                : $"Every {Family} that fits lies in {(result.Group is null ? "one of them" : "it")} ({Sureness()}).";
        }

        if (result.AcceptedGroup is { } joint)
        {
            yield return $"Of {Count(result.Draws!.Value, "draw")}, {result.Accepted.Count} fitted one by one, where N = {result.SampleSize} were wanted. They generate {Describe(joint.Group)}"
                + (joint.Status == FitStatus.Infeasible ? ", which does not fit." : ".");
        }
        else if (result.SampleSize is long size)
        {
            yield return $"Each candidate was tested by N = {size} uniform samples, for delta = {IdentifyReport.Plain(request.Options.Delta)}.";
        }

        if (result.Indistinguishable is { } larger)
        {
            yield return $"The features cannot tell it from {Describe(larger)}: the two have the same equivariant systems.";
        }

        if (result.LargestOutsideBound is { } seen)
        {
            yield return $"The largest group that was seen to fit is {Describe(seen)}, of index {Number(request.Ambient!.Order / seen.Order)}.";
        }

        if (result.MetNearSymmetry)
        {
            yield return "The error bounds of the coefficients allowed for a larger group, which a fit refuted, so the search went on inside it.";
        }
    }

    private IEnumerable<string> Advice()
    {
        if (result.Degeneracy is { } degeneracy)
        {
            string finding = result.IsExact ? "The data are degenerate (proved)" : "The data are degenerate or too coarse";
            string free = $"{(result.IsExact ? "" : "up to ")}{Count(degeneracy.Dimension, "parameter")} free";
            string generic = degeneracy.GenericDimension == 0 ? "none" : $"at most {degeneracy.GenericDimension}";
            yield return $"{finding}: without symmetry they leave {free}, where generic data with this group would leave {generic}.";
            yield return "So the true group may be smaller. Add a trajectory from another start.";
        }

        if (result.Parting is { } parting)
        {
            string which = parting.Compared < result.Rivals.Count ? $"the first {parting.Compared}" : "them";
            yield return parting.Steps is not int steps ? $"No number of steps was found that always parts {which}. See 'symid separation'."
                : steps > result.Steps ? $"One generic trajectory of {steps} steps, which is {steps - result.Steps} more, is enough to part {which} (proved)."
                : $"One generic trajectory of {Count(steps, "step")} would part {which} (proved), so these data or their system are special{(result.IsExact ? "" : ", or have too few digits")}.";
            if (parting.Join is { } join)
            {
                yield return $"Together the rivals generate {Describe(join)}, which fits too.{(IsSearch ? "" : " Add it as a candidate.")}";
            }
        }

        if ((result.Shortfall ?? result.Fit?.Shortfall) is { } shortfall)
        {
            foreach (string line in IdentifyReport.Explain(shortfall, result.Steps, result.IsExact, request.Options.Fit.Modulus))
            {
                yield return line;
            }
        }

        string? next = result.Outcome switch
        {
            DiscoveryOutcome.NeedsBound when result.SuggestedIndex is { } index => $"Or assume that the group is large: with --max-index {index}, a subgroup fits.",
            DiscoveryOutcome.NeedsBound => "Or give --candidate groups, or --max-index B if the group is a large part of the ambient one. A short search found no such subgroup.",
            DiscoveryOutcome.CutShort => $"Other groups may fit. Give more {(result.IsExact ? "steps" : "steps or digits")}, a lower --max-index or a higher --max-tests.",
            DiscoveryOutcome.Unconfirmed => "More steps or digits, or a slightly different --tolerance, would decide it.",
            DiscoveryOutcome.SeparationFails => "So some accepted elements are no symmetries. The default method tests them together; or give more steps.",
            DiscoveryOutcome.TooFewElements => "Raise --max-index, or check the features and the tolerance.",
            DiscoveryOutcome.NothingFits => $"Try {(!IsSearch ? "smaller groups or " : request.MaxIndex is null ? "" : "a higher --max-index or ")}more features{(result.IsExact ? "" : ", or give the noise with --tolerance")}.",
            _ => null,
        };
        if (next is not null)
        {
            yield return next;
        }
    }

    private IEnumerable<string> Precision()
    {
        if (result.Rounding is { } rounding)
        {
            yield return IdentifyReport.Tolerance(rounding);
        }
        else if (request.Options.Fit is { Tolerance: null, Modulus: null } && !request.Data.Trajectories.All(trajectory => trajectory.IsExact))
        {
            yield return "The decimals were read as exact. --tolerance X reads them as rounded.";
        }

        if (result.CoefficientLimit is double limit)
        {
            yield return $"Some groups are refuted only for systems with coefficients up to {IdentifyReport.AtLeast(limit)}.";
        }
    }
}
