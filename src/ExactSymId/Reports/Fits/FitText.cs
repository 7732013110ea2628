using ExactSymId.Identification;
using ExactSymId.Systems;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Reports;

/// <summary>A fit as text for people: the verdict, what to do about it, the system, and how the input was read.</summary>
internal sealed class FitText(Fit fit, bool details)
{
    private readonly Page page = new();
    private readonly DataDescription data = fit.Data;

    public string Whole()
    {
        WriteAnswer();
        string? leftOut = null;
        if (fit.Model is not null)
        {
            page.Line();
            leftOut = new FittedSystemText(fit, details).Write(page);
            page.Line();
        }

        WriteCircumstances();
        return page.OfferDetails(leftOut).ToString();
    }

    public string Verdict()
    {
        WriteAnswer();
        WriteCircumstances();
        return page.ToString();
    }

    private void WriteAnswer()
    {
        page.Line(Headline());
        if (fit.FirstBreak is { } place)
        {
            page.Line(DescribeBreak(place));
            page.Line(fit.Outlier is { } outlier ? Blame(outlier) : AdviceForInfeasibleData());
            return;
        }

        if (fit.Model is null)
        {
            page.Line(fit.HasTooManyDirections
                ? "The systems that fit differ in too many ways to list."
                : $"The systems that fit have too many digits to list. With {Setting.FitModulus} they are short.");
        }

        if (fit.Shortfall is { } shortfall)
        {
            data.WriteShortfall(page, shortfall);
        }
        else if (fit.Dimension > 0)
        {
            page.Line($"No threshold is known for this class, so it is not known whether more {data.StepWord}s would help. "
                + "Try more or other data, more digits, or fewer terms. Terms that obey an identity can never be told apart.");
        }
    }

    private string DescribeBreak(StepPlace place)
    {
        string word = data.StepWord;
        string breaks = fit.IsExact ? "that breaks" : "found to break";
        string verb = fit.Class.Layout.IsContinuous ? "is" : "ends";
        string line = place.Line is int number ? $", which {verb} on line {number}" : "";
        return $"The first {word} {breaks} is {word} {place.Step} of {place.Trajectory.Source}{line}.";
    }

    private string Blame(Outlier outlier)
    {
        SystemLayout layout = fit.Class.Layout;
        string row = outlier.Line is int line ? $"line {line}" : $"{(layout.IsContinuous ? "row" : "state")} {outlier.State}";
        string place = $"{row} of {outlier.Trajectory.Source}";
        bool stepReadsInputs = layout is { Inputs: > 0, IsContinuous: false };
        if (!outlier.IsJump)
        {
            // Only one step reads the last row, so a wrong input on that step looks the same.
            bool isLast = outlier.State == outlier.Trajectory.Count;
            return $"Without {place}, the rest fit. Check that row{(stepReadsInputs && isLast ? ", and the inputs of the one before" : "")}.";
        }

        string steps = layout.Delays > 0 ? $"the steps that join {place} to the rows before it" : $"the step into {place}";
        string inputs = stepReadsInputs ? " Check the inputs of the row before it." : "";
        return $"Without {steps}, the rest fit.{inputs} If a new run starts there, give it as a trajectory of its own.";
    }

    private string Headline()
    {
        string how = data.SenseOfFit;
        string limit = fit.Rounding?.CoefficientLimit is double size ? $" with coefficients up to {AtLeast(size)}" : "";
        return fit.Status switch
        {
            FitStatus.Unique when fit.IsExact => $"Unique: one system fits {how} (proved).",
            FitStatus.Unique => $"Unique: the data fit {how}, and bound every coefficient.",
            FitStatus.Underdetermined when fit.IsExact =>
                $"Underdetermined: the systems that fit {how} form a set of dimension {fit.Dimension} (proved).",
            FitStatus.Underdetermined =>
                $"Underdetermined: the data fit {how}, and leave at most {Count(fit.Dimension!.Value, "parameter")} free.",
            FitStatus.Undecided =>
                $"Undecided: no fit {how} was found, and no proof that there is none. "
                + $"What follows holds at {AtMost(fit.Rounding!.Misfit)} times the tolerance.",
            _ => $"Infeasible: no system{limit} fits {how} (proved).",
        };
    }

    private string AdviceForInfeasibleData()
    {
        string widerClass = fit.Class switch
        {
            AnsatzClass => "more terms in the ansatz",
            NetworkClass { GroupOrder.IsOne: true } => "more features, another coupling or more edges",
            NetworkClass => "more features, another coupling, more edges or, if the nodes are not alike, the group '()'",
            _ => "more features or a smaller group",
        };
        string advice = $"The fault may lie in any {data.StepWord} up to it, or in the class. Try {widerClass}.";
        if (data.Modulus is not null)
        {
            return advice;
        }

        string noise = fit.Class.Layout.IsContinuous
            ? $"estimate the system with {Setting.Noise.To("process")}"
            : $"estimate the system with {Setting.Noise.To("measurement")} or {Setting.Noise.To("process")}";
        return fit.IsExact
            ? $"{advice} If the numbers are rounded, say by how much: {Setting.Tolerance.To(0.5)} for counts. If they are noisy, {noise}."
            : $"{advice} If the numbers have noise beyond their rounding, {noise}, or bound it with {Setting.Tolerance}.";
    }

    /// <summary>How the input was read is always said, since the verdict holds only for that reading.</summary>
    private void WriteCircumstances()
    {
        UnknownsReport.Write(page, fit, details);
        page.Line(ClassDescription.SizesOfFit(fit.Class, fit.Steps, fit.Parameters));
        data.WritePrecision(page, fit.Rounding);

        // The size of the misfit tells the user what tolerance would do, so a refutation gives it unasked.
        if (fit.Rounding is { RefutedCoordinates: { } refuted } refutation)
        {
            string equations = data.Variables.LeftSide(refuted[0]) + (refuted.Count > 1 ? " and the equations tied to it" : "");
            page.Line($"For {equations}, least squares leaves a residual of up to {TwoDigits(refutation.Residual)}. "
                + $"The estimate needs {AtMost(refutation.Misfit)} times the tolerance.");
        }
        else if (details && fit.Rounding is { } rounding)
        {
            page.Line($"Least squares leaves a residual of up to {TwoDigits(rounding.Residual)}. "
                + $"The system shown needs {AtMost(rounding.Misfit)} times the tolerance.");
        }

        page.Notes(fit.Notes);
    }
}
