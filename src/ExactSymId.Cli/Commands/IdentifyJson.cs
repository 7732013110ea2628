using System.Text.Json;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>A fit as JSON.</summary>
internal static class IdentifyJson
{
    public static string Word(this FitStatus status) => status switch { FitStatus.Unique => "unique", FitStatus.Underdetermined => "underdetermined", FitStatus.Undecided => "undecided", _ => "infeasible" };

    public static void Write(Utf8JsonWriter json, Fit fit, Data data, FitOptions options)
    {
        json.WriteString("status", fit.Status.Word());
        json.WriteBoolean("exact", fit.IsExact);
        json.WriteInteger("dimension", fit.Dimension);
        json.WriteOrder(fit.Group.Order);
        json.WriteInteger("featureCount", fit.Features.Count);
        json.WriteNumber("parameters", fit.Parameters);
        json.WriteNumber("steps", fit.Steps);
        json.WriteArray("names", data.Trajectories[0].Names, json.WriteStringValue);
        if (options.Modulus is not null)
        {
            json.WriteInteger("modulus", options.Modulus);
        }

        WriteModel(json, fit.Model);
        if (fit.Dimension > 0)
        {
            WriteFreedom(json, fit);
        }

        if (fit.FirstBreak is { } place)
        {
            json.WriteStartObject("firstBreak");
            json.WriteString("source", place.Trajectory.Source);
            json.WriteNumber("step", place.Step);
            json.WriteInteger("line", place.Line);
            json.WriteEndObject();
        }

        if (fit.Outlier is { } outlier)
        {
            json.WriteStartObject("outlier");
            json.WriteString("source", outlier.Trajectory.Source);
            json.WriteNumber("state", outlier.State);
            json.WriteInteger("line", outlier.Line);
            json.WriteBoolean("jump", outlier.IsJump);
            json.WriteEndObject();
        }

        if (fit.Rounding is { } rounding)
        {
            WriteRounding(json, rounding);
        }

        json.WriteArray("notes", data.Notes, json.WriteStringValue);
    }

    /// <summary>The fields equations and, for a rounded fit, errorBounds.</summary>
    public static void WriteModel(Utf8JsonWriter json, Model? model)
    {
        if (model is null)
        {
            json.WriteNull("equations");
            return;
        }

        json.WriteObjects("equations", model.Equations, equation =>
        {
            foreach ((Monomial term, Numbers.Cyclotomic coefficient) in equation.Terms)
            {
                json.WriteString(term.ToString(), EquationNotation.FormatCoefficient(coefficient, model.IsExact));
            }
        });
        if (model.ErrorBounds is not null)
        {
            json.WriteObjects("errorBounds", model.ErrorBounds, bounds =>
            {
                foreach ((Monomial term, double bound) in bounds.OrderBy(bound => bound.Key))
                {
                    WriteReal(json, term.ToString(), bound);
                }
            });
        }
    }

    /// <summary>The fields tolerance, misfit and residual, and for infeasible data refuted and coefficientLimit.</summary>
    public static void WriteRounding(Utf8JsonWriter json, RoundingReport rounding)
    {
        json.WriteStartObject("tolerance");
        WriteReal(json, "radius", rounding.Tolerance);
        json.WriteInteger("fewestDigits", rounding.FewestDigits);
        json.WriteInteger("mostDigits", rounding.MostDigits);
        json.WriteNumber("arithmeticBits", rounding.ArithmeticBits);
        WriteReal(json, "allowance", rounding.Allowance);
        json.WriteEndObject();
        WriteReal(json, "misfit", rounding.Misfit);
        WriteReal(json, "residual", rounding.Residual);
        if (rounding.RefutedCoordinates is { } refuted)
        {
            json.WriteArray("refuted", refuted, c => json.WriteNumberValue(c + 1));
        }

        if (rounding.CoefficientLimit is not null)
        {
            WriteReal(json, "coefficientLimit", rounding.CoefficientLimit);
        }
    }

    private static void WriteFreedom(Utf8JsonWriter json, Fit fit)
    {
        if (fit.FreeTerms is not null)
        {
            json.WriteArray("freeTerms", fit.FreeTerms, terms => json.WriteArray(null, terms, term => json.WriteStringValue(term.ToString())));
        }

        if (fit.Directions is not null)
        {
            json.WriteEquations("fixed", IdentifyReport.FixedPart(fit));
            json.WriteArray("basis", fit.Directions, direction => json.WriteEquations(null, direction));
        }

        WriteShortfall(json, fit.Shortfall!);
    }

    public static void WriteShortfall(Utf8JsonWriter json, Shortfall shortfall)
    {
        json.WriteStartObject("shortfall");
        json.WriteBoolean("degenerate", shortfall.IsDegenerate);
        json.WriteString("cause", shortfall.Cause);
        json.WriteNumber("genericDimension", shortfall.GenericDimension);
        json.WriteNumber("leastDimension", shortfall.LeastDimension);
        json.WriteInteger("missingSteps", shortfall.MissingSteps);
        json.WriteString("status", shortfall.Standing.Word());
        json.WriteEndObject();
    }

    private static void WriteReal(Utf8JsonWriter json, string name, double? value)
    {
        if (value is double number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }
}
