using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>What a fit's report says about the unknowns of an ansatz, and about wrapped angles.</summary>
internal static class UnknownsReport
{
    /// <summary>Without details, the text lists at most this many unknowns.</summary>
    private const int MostListed = 30;

    public static void Write(Page page, Fit fit, bool details)
    {
        if (fit.Unknowns is { Count: > 0 } unknowns)
        {
            int listed = details ? unknowns.Count : Math.Min(unknowns.Count, MostListed);
            page.Line(fit.Status == FitStatus.Undecided ? "The unknowns, at that multiple of the tolerance:" : "The unknowns:");
            unknowns.Take(listed).ToList().ForEach(unknown => page.Line($"  {unknown}"));
            if (listed < unknowns.Count)
            {
                page.Line($"  and {unknowns.Count - listed} more, which {Setting.Details} lists.");
            }
        }

        WriteAngles(page, fit);
    }

    /// <summary>The fields unknowns and, for a rounded fit, unknownErrorBounds; and periods, if any angle was unwrapped.</summary>
    public static void Write(Utf8JsonWriter json, Fit fit)
    {
        if (fit.Unknowns is { } unknowns)
        {
            json.Object("unknowns", _ => unknowns.ToList().ForEach(unknown => json.WriteString(unknown.Name, Spell(unknown))));
            if (!fit.IsExact)
            {
                json.Object("unknownErrorBounds", _ => unknowns.ToList().ForEach(unknown => json.RealOrNull(unknown.Name, unknown.ErrorBound)));
            }
        }
        else if (fit.Class is AnsatzClass)
        {
            json.WriteNull("unknowns");
        }

        if (fit.Problem.Angles is { Length: > 0 } angles)
        {
            json.Object("periods", _ => Array.ForEach(angles, angle => json.WriteNumber(fit.Class.Layout.NameOf(angle.Coordinate), angle.Period)));
        }
    }

    /// <summary>The value, written as a coefficient is; null if there is none.</summary>
    public static string? Spell(FittedUnknown unknown) =>
        unknown.Value is Cyclotomic value ? CoefficientText.Plain(value, isExact: unknown.ErrorBound is null) : null;

    /// <summary>The verdict rests on how the angles were unwrapped, so that is always said.</summary>
    private static void WriteAngles(Page page, Fit fit)
    {
        if (fit.Problem.Options.Periods.Count == 0)
        {
            return;
        }

        Variables variables = Variables.Of(fit.Class, fit.Problem.Steps.Trajectories[0].Names);
        string Power(int variable, int exponent) => exponent == 1 ? variables.Name(variable) : $"{variables.Name(variable)}^{exponent}";
        var spelling = FunctionSpelling.Text(fit.Class.Layout.Functions, Power);
        string Reference(WrappedAngle angle) =>
            angle.Reference.Equals(Polynomial.Variable(angle.Coordinate)) ? "its present value" : spelling.Sum(angle.Reference);

        foreach (var alike in fit.Problem.Angles.GroupBy(angle => (angle.Period, Reference: Reference(angle))))
        {
            string names = Wording.Listed([.. alike.Select(angle => variables.LeftSide(angle.Coordinate))]);
            string history = fit.Class.Layout.Delays > 0 ? ", and each earlier value within half a period of the one after it" : "";
            page.Line($"The data give {names} only up to multiples of {alike.Key.Period}. "
                + $"All this assumes that the true value lies within half a period of {alike.Key.Reference}{history}.");
        }

        if (fit.Class.Layout.IsContinuous)
        {
            page.Line("The velocities are given, so no angle had to be unwrapped. The equations see each angle as it is stored.");
        }
    }
}
