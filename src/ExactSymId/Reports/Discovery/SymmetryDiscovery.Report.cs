using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Reports;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

public sealed partial class SymmetryDiscovery
{
    /// <summary>How the groups and the data were read, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes
    {
        get
        {
            // A subgroup carries the notes of the group in which it was found.
            SymmetryGroup?[] groups = [Question.Ambient, .. Candidates.Select(verdict => verdict.Symmetry)];
            IEnumerable<string> ofGroups = groups.SelectMany(group => group?.Notes ?? []);

            // Which unknowns of an ansatz no data determine depends on the group, so that is said only of one that was found.
            IEnumerable<string> ofClass = Fit is null && problem.Class is AnsatzClass withoutGroup
                ? withoutGroup.Ansatz.Notes
                : ClassDescription.Notes(Fit?.Class ?? problem.Class);
            return [.. ofGroups.Concat(ofClass).Concat(NotesOnNodes(problem.Class, Question.Ambient ?? Candidates[0].Symmetry)).Concat(NotesOnAmbient()).Concat(Data.Notes).Distinct()];
        }
    }

    internal DataDescription Data => new(problem);

    internal bool UnwrapsAngles => problem.Angles.Length > 0;

    /// <summary>The group and its system, or the reason why there is none and what would help, for people.</summary>
    /// <param name="details">Whether to add every equation, each error bound and the directions that are left free.</param>
    public string ToText(bool details = false) => new DiscoveryText(this).Write(details);

    /// <summary>One JSON object on one line.</summary>
    public string ToJson() => ProblemJson.Line(json => new DiscoveryJson(json, this).Write());

    /// <summary>The equations that were found, if any, in an <c>align*</c> environment. The answer and the notes follow as comments.</summary>
    public string ToLatex() => new Page().Append(Fit?.Model?.ToLatex() ?? "").LatexComments([ToString(), .. Notes]).ToString();

    /// <summary>A line such as "Found: D10 (order 20)."</summary>
    public override string ToString() => new DiscoveryText(this).Headline();

    internal string CandidateName(int index) => Question.Options.CandidateNames?[index] ?? DiscoveryText.Notation(Candidates[index].Symmetry);

    private IEnumerable<string> NotesOnAmbient()
    {
        if (Question.Ambient is LieGroup && Candidates.Any(verdict => verdict.Symmetry.Generators.Count > 0))
        {
            yield return "The candidates keep the Lie algebra of the ambient group. It was not checked that their single elements lie in that group.";
        }
    }

    /// <summary>Where nodes have several coordinates, a number in a generator could mean either.</summary>
    internal static IEnumerable<string> NotesOnNodes(SystemClass systems, SymmetryGroup anyGroup)
    {
        if (systems is NetworkClass { NodeDimension: > 1 })
        {
            bool actsOnNodes = anyGroup.Dimension < systems.Dimension;
            yield return actsOnNodes
                ? "The groups act on the nodes, and move the coordinates of each together."
                : "The groups act on the coordinates, not on the nodes.";
        }
    }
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
                _ when !HasSystems => "does not fit: the known terms of the ansatz break it",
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
    public override string ToString() => $"{DiscoveryText.Describe(Symmetry)}: {Finding}";
}

public sealed partial class Parting
{
    /// <summary>A line that says how many steps would tell the rivals apart.</summary>
    public override string ToString() => Steps switch
    {
        int steps => $"One generic trajectory of {Wording.Count(steps, "step")} parts the {Compared} rivals that were compared.",
        null when Compared == 0 => "More steps, or a trajectory from another start, may part the rivals.",
        null => $"No number of steps was found that always parts the {Compared} rivals that were compared.",
    };
}
