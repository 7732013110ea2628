using ExactSymId.Identification;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Reports;

/// <summary>What the reports of a fit and of a discovery both say about the data: how they were read, and why they fall short.</summary>
internal sealed class DataDescription(FitProblem problem)
{
    private const string AnotherStart = "Add a trajectory from another start.";

    public IReadOnlyList<string> Names => Trajectories[0].Names;

    public Variables Variables => Variables.Of(Trajectories[0]);

    public IEnumerable<string> Notes => Trajectories.SelectMany(trajectory => trajectory.AllNotes).Distinct();

    public BigInteger? Modulus => problem.Options.Modulus;

    /// <summary>The sense in which a system fits these data.</summary>
    public string SenseOfFit => Modulus is { } prime ? $"modulo {prime}" : IsExact ? "exactly" : "within the tolerance";

    private IReadOnlyList<Trajectory> Trajectories => problem.Steps.Trajectories;

    private bool IsExact => problem.Precision is null;

    /// <summary>Says what each number was taken to stand for, unless that is plain.</summary>
    public void WritePrecision(Page page, RoundingReport? rounding)
    {
        if (rounding is not null)
        {
            page.Line(rounding.ToString());
        }
        else if (problem.Options is { Tolerance: null, Modulus: null } && !Trajectories.All(trajectory => trajectory.IsExact))
        {
            page.Line("The decimals were read as exact, since they are whole numbers or a simple system fits them exactly. "
                + $"To read them as rounded, give {Setting.Tolerance}.");
        }
    }

    /// <summary>Says why the steps do not determine the system, and what would help.</summary>
    public void WriteShortfall(Page page, Shortfall shortfall)
    {
        if (shortfall.LeastDimension > 0)
        {
            page.Line($"Modulo {Modulus}, x^{Modulus} = x, so different systems agree at every state: "
                + $"no data leave a dimension below {shortfall.LeastDimension} (proved).");
            page.Line($"List features whose exponents are all below {Modulus}.");
            return;
        }

        if (shortfall.IsDegenerate)
        {
            WriteDegeneracy(page, shortfall);
        }

        if (shortfall.MissingSteps != 0)
        {
            WriteMissingSteps(page, shortfall);
        }
    }

    private void WriteDegeneracy(Page page, Shortfall shortfall)
    {
        string finding = IsExact ? "Degenerate (proved): generic data" : "Degenerate or too coarse: exact generic data";
        string generic = shortfall.GenericDimension == 0
            ? "would determine the system"
            : $"would leave a dimension of at most {shortfall.GenericDimension}";
        string cause = shortfall.Cause is null ? "" : $" Here {shortfall.Cause}.";
        page.Line($"{finding} of this length {generic}.{cause}");
        page.Line((IsExact, shortfall.Cause) switch
        {
            (true, null) => $"More steps may not help. {AnotherStart}",
            (true, _) => $"More steps of the same kind will not help. {AnotherStart}",
            (false, null) => "Give more digits or a smaller tolerance if the data allow, use fewer features, or add a trajectory from another start.",
            (false, _) => "More steps of the same kind are unlikely to help. Add a trajectory from another start, or give more digits.",
        });
    }

    private void WriteMissingSteps(Page page, Shortfall shortfall)
    {
        bool isFromTrial = shortfall.Standing == Standing.Bounded;
        string standing = shortfall.Standing == Standing.Probable ? "wrong with probability at most 2^-128" : "proved";
        if (shortfall.MissingSteps is not int more)
        {
            page.Line(isFromTrial
                ? $"In a random trial, no number of further steps was enough. {AnotherStart}"
                : $"No single trajectory determines such a system, however long ({standing}). Add one from another start.");
            return;
        }

        page.Line(isFromTrial
            ? $"Too short: for generic data, {Count(more, "more step")} on the last trajectory would be enough (proved), and fewer were not in a random trial."
            : $"Too short by {Count(more, "step")}: the threshold for generic data is {problem.Steps.Count + more} ({standing}).");
        if (shortfall is { IsDegenerate: false, Cause: { } cause })
        {
            page.Line($"But {cause}, so more steps of it {(IsExact ? "will not" : "are unlikely to")} help. {AnotherStart}");
        }
        else if (Modulus is not null)
        {
            page.Line("That count is for characteristic zero. Modulo a small prime it may take more steps, or more starts.");
        }
    }
}
