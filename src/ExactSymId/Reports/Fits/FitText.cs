using ExactSymId.Identification;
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

    private static string Blame(Outlier outlier)
    {
        string row = outlier.Line is int line ? $"line {line}" : $"state {outlier.State}";
        string place = $"{row} of {outlier.Trajectory.Source}";
        return outlier.IsJump
            ? $"Without the step into {place}, the rest fit. If a new run starts there, give it as a trajectory of its own."
            : $"Without {place}, the rest fit. Check that row.";
    }

    private void WriteAnswer()
    {
        page.Line(Headline());
        if (fit.FirstBreak is { } place)
        {
            string step = fit.IsExact ? "first step that breaks" : "first step found to break";
            string line = place.Line is int number ? $", which ends on line {number}" : "";
            page.Line($"The {step} is step {place.Step} of {place.Trajectory.Source}{line}.");
            page.Line(fit.Outlier is { } outlier ? Blame(outlier) : AdviceForInfeasibleData());
        }

        if (fit.Shortfall is { } shortfall)
        {
            if (fit.Model is null)
            {
                page.Line($"The systems that fit have too many digits to list. With {Setting.FitModulus} they are short.");
            }

            data.WriteShortfall(page, shortfall);
        }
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
        const string Advice = "The fault may lie in any step up to it, or in the class. Try more features or a smaller group.";
        if (data.Modulus is not null)
        {
            return Advice;
        }

        return fit.IsExact
            ? $"{Advice} If the numbers are rounded, say by how much: {Setting.Tolerance.To(0.5)} for counts."
            : $"{Advice} If the numbers have noise beyond their rounding, say how much with {Setting.Tolerance}.";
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
