using ExactSymId.Identification;
using ExactSymId.Systems;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Reports;

/// <summary>What the reports of a fit and of a discovery both say about the data: how they were read, and why they fall short.</summary>
internal sealed class DataDescription(FitProblem problem)
{
    private const string AnotherStart = "Add a trajectory from another start.";

    /// <summary>The names of the state's coordinates.</summary>
    public IReadOnlyList<string> Names => [.. Trajectories[0].Names.Take(Layout.Dimension)];

    public IReadOnlyList<string> InputNames => [.. Trajectories[0].Names.Skip(Layout.Dimension).Take(Layout.Inputs)];

    public Variables Variables => Variables.Of(problem.Class, Trajectories[0].Names);

    /// <summary>What one observation is called. Each row of a flow is one, where a map needs a step from row to row.</summary>
    public string StepWord => Layout.IsContinuous ? "row" : "step";

    public IEnumerable<string> Notes => Trajectories.SelectMany(trajectory => trajectory.AllNotes).Distinct();

    public BigInteger? Modulus => problem.Options.Modulus;

    /// <summary>The sense in which a system fits these data.</summary>
    public string SenseOfFit => Modulus is { } prime ? $"modulo {prime}" : IsExact ? "exactly" : "within the tolerance";

    private IReadOnlyList<Trajectory> Trajectories => problem.Steps.Trajectories;

    private SystemLayout Layout => problem.Class.Layout;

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

        if (shortfall.Subspace is { } subspace)
        {
            string finding = subspace == shortfall.Cause ? "" : $"Here {subspace}. ";
            page.Line($"{finding}Symmetry can cause that: a trajectory never leaves the subspace that the symmetries of its start fix, as two vectors under O(3) stay in one plane.");
            page.Line("One such trajectory may fix the system given its whole group, and never fix it without. So give that group, or add other starts.");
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
            _ when shortfall.LiesInInputs => "Let each input take many values, independently of the other columns; or leave out the terms that it cannot tell apart.",
            (true, null) when Layout.Inputs > 0 => $"More {StepWord}s may not help. Vary the inputs independently of the state, or add a trajectory from another start.",
            (true, null) => $"More {StepWord}s may not help. {AnotherStart}",
            (true, _) => $"More {StepWord}s of the same kind will not help. {AnotherStart}",
            (false, null) when Layout.Inputs > 0 =>
                "Give more digits or a smaller tolerance if the data allow, use fewer features, or vary the inputs independently of the state.",
            (false, null) => "Give more digits or a smaller tolerance if the data allow, use fewer features, or add a trajectory from another start.",
            (false, _) => $"More {StepWord}s of the same kind are unlikely to help. Add a trajectory from another start, or give more digits.",
        });
        if (Layout.Delays > 0 && shortfall.Cause is null)
        {
            page.Line("Try fewer delays too: with more than the system has, the present state is itself a sum of terms in the earlier ones.");
        }
    }

    private void WriteMissingSteps(Page page, Shortfall shortfall)
    {
        bool isFromTrial = shortfall.Standing == Standing.Bounded;
        string standing = shortfall.Standing == Standing.Probable ? "wrong with probability at most 2^-128" : "proved";
        if (shortfall.MissingSteps is not int more)
        {
            page.Line(isFromTrial
                ? $"In a random trial, no number of further {StepWord}s was enough. {AnotherStart}"
                : $"No single trajectory determines such a system, however long ({standing}). Add one from another start.");
            if (shortfall.WithEnoughTrajectories is { UpperBound: BigInteger steps } enough)
            {
                page.Line($"{enough.Trajectories} generic trajectories of {Count(steps, StepWord)} each{InRows(steps)} are enough (proved).");
            }

            return;
        }

        long threshold = (long)problem.Steps.Count + more;
        page.Line(isFromTrial
            ? $"Too short: for generic data, {Count(more, $"more {StepWord}")} on the last trajectory would be enough (proved), and fewer were not in a random trial."
            : $"Too short by {Count(more, StepWord)}: the threshold for generic data is {threshold}{InRows(threshold).TrimEnd(',')} ({standing}).");
        if (shortfall is { IsDegenerate: false, Cause: { } cause })
        {
            page.Line($"But {cause}, so more steps of it {(IsExact ? "will not" : "are unlikely to")} help. {AnotherStart}");
        }
        else if (Modulus is not null)
        {
            page.Line("That count is for characteristic zero. Modulo a small prime it may take more steps, or more starts.");
        }
    }

    /// <summary>With delays, the first rows of a trajectory are only its history.</summary>
    private string InRows(BigInteger steps) => Layout.Delays > 0 ? $", or {steps + Layout.Delays + 1} rows," : "";
}
