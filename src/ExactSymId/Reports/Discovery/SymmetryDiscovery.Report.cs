using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Reports;

namespace ExactSymId.Discovery;

public sealed partial class SymmetryDiscovery
{
    /// <summary>How the groups and the data were read, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes
    {
        get
        {
            // A subgroup carries the notes of the group in which it was found.
            FiniteGroup?[] groups = [.. Candidates.Concat(Rivals).Select(verdict => verdict.Group), Group, AcceptedGroup?.Group, Reference?.Basis.Group];
            return [.. groups.SelectMany(group => group?.Notes ?? []).Concat(Data.Notes).Distinct()];
        }
    }

    internal DataDescription Data => new(problem);

    /// <summary>The group and its system, or the reason why there is none and what would help, for people.</summary>
    /// <param name="details">Whether to add every equation, each error bound and the directions that are left free.</param>
    /// <param name="context">More about the question.</param>
    /// <exception cref="DimensionMismatchException">The context has names, but not one for each candidate.</exception>
    public string ToText(bool details = false, DiscoveryContext? context = null) => new DiscoveryText(this, Checked(context)).Write(details);

    /// <summary>One JSON object on one line.</summary>
    /// <param name="context">More about the question.</param>
    /// <exception cref="DimensionMismatchException">The context has names, but not one for each candidate.</exception>
    public string ToJson(DiscoveryContext? context = null) => ProblemJson.Line(json => new DiscoveryJson(json, this, Checked(context)).Write());

    /// <summary>The equations that were found, if any, in an <c>align*</c> environment. The answer and the notes follow as comments.</summary>
    public string ToLatex() => new Page().Append(Fit?.Model?.ToLatex() ?? "").LatexComments([ToString(), .. Notes]).ToString();

    /// <summary>A line such as "Found: D10 (order 20)."</summary>
    public override string ToString() => new DiscoveryText(this, new DiscoveryContext()).Headline();

    internal IEnumerable<string> NotesIn(DiscoveryContext context) => (context.Ambient?.Notes ?? []).Concat(Notes).Distinct();

    internal string CandidateName(int index, DiscoveryContext context) =>
        context.CandidateNames?[index] ?? Wording.Generators(Candidates[index].Group);

    private DiscoveryContext Checked(DiscoveryContext? context) => context?.CandidateNames is { } names && names.Count != Candidates.Count
        ? throw new DimensionMismatchException($"There are {names.Count} names for {Candidates.Count} candidates. Give one for each.")
        : context ?? new DiscoveryContext();
}

public sealed partial class GroupVerdict
{
    /// <summary>What the data say about the group, as the rest of a sentence.</summary>
    internal string Finding
    {
        get
        {
            string finding = Status switch
            {
                FitStatus.Infeasible => "does not fit",
                FitStatus.Unique => "fits, and fixes the system",
                FitStatus.Undecided => $"is undecided: it was shown to fit only at {Wording.AtMost(Misfit!.Value)} times the tolerance",
                _ => $"fits, with {(Misfit is null ? "" : "at most ")}{Wording.Count(Dimension!.Value, "parameter")} free",
            };
            string twin = SameSystemsAs is int other ? $"; the features cannot tell it from candidate {other + 1}" : "";
            string sample = SampleGenerates == false ? "; its sample did not generate it, so its generators were tested" : "";
            return finding + twin + sample;
        }
    }

    /// <summary>A line such as "C3 (order 3): fits, and fixes the system".</summary>
    public override string ToString() => $"{DiscoveryText.Describe(Group)}: {Finding}";
}

public sealed partial class Parting
{
    /// <summary>A line that says how many steps would tell the rivals apart.</summary>
    public override string ToString() => Steps is int steps
        ? $"One generic trajectory of {Wording.Count(steps, "step")} parts the {Compared} rivals that were compared."
        : $"No number of steps was found that always parts the {Compared} rivals that were compared.";
}
