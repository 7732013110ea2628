using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>A fit as JSON. A discovery shares the public parts.</summary>
internal static class FitJson
{
    public static void Write(Utf8JsonWriter json, Fit fit)
    {
        json.Word("status", fit.Status);
        json.WriteBoolean("exact", fit.IsExact);
        json.Integer("dimension", fit.Dimension);
        ClassDescription.WriteSizes(json, fit.Class, fit.Parameters);
        json.WriteNumber("steps", fit.Steps);
        json.Strings("names", fit.Data.Names);
        if (fit.Class.Layout.Inputs > 0)
        {
            json.Strings("inputNames", fit.Data.InputNames);
        }

        json.Layout(fit.Class.Layout, NodeList.Of(fit.Class));
        if (fit.Data.Modulus is { } prime)
        {
            json.Integer("modulus", prime);
        }

        WriteModel(json, fit.Model);
        UnknownsReport.Write(json, fit);
        if (fit.Dimension > 0)
        {
            WriteFreedom(json, fit);
        }

        WriteBreak(json, fit);
        if (fit.Rounding is { } rounding)
        {
            WriteRounding(json, rounding);
        }

        json.Strings("notes", fit.Notes);
    }

    /// <summary>The fields equations and, for a rounded fit, errorBounds.</summary>
    public static void WriteModel(Utf8JsonWriter json, Model? model)
    {
        if (model is null)
        {
            json.WriteNull("equations");
            return;
        }

        model.WriteEquations(json);
        if (model.ErrorBounds is not null)
        {
            json.Objects("errorBounds", model.ErrorBounds, bounds =>
            {
                foreach ((Monomial term, double bound) in bounds.OrderBy(entry => entry.Key))
                {
                    json.RealOrNull(model.Layout.Format(term), bound);
                }
            });
        }
    }

    /// <summary>The fields tolerance, misfit and residual, and for infeasible data refuted and coefficientLimit.</summary>
    public static void WriteRounding(Utf8JsonWriter json, RoundingReport rounding)
    {
        json.Object("tolerance", _ =>
        {
            json.RealOrNull("radius", rounding.Tolerance);
            json.Integer("fewestDigits", rounding.FewestDigits);
            json.Integer("mostDigits", rounding.MostDigits);
            json.WriteNumber("arithmeticBits", rounding.ArithmeticBits);
            json.RealOrNull("allowance", rounding.Allowance);
        });
        json.RealOrNull("misfit", rounding.Misfit);
        json.RealOrNull("residual", rounding.Residual);
        if (rounding.RefutedCoordinates is { } refuted)
        {
            json.Array("refuted", refuted, coordinate => json.WriteNumberValue(coordinate + 1));
        }

        if (rounding.CoefficientLimit is not null)
        {
            json.RealOrNull("coefficientLimit", rounding.CoefficientLimit);
        }
    }

    public static void WriteShortfall(Utf8JsonWriter json, Shortfall shortfall) => json.Object("shortfall", _ =>
    {
        json.WriteBoolean("degenerate", shortfall.IsDegenerate);
        json.WriteString("cause", shortfall.Cause);
        if (shortfall.Subspace is { } subspace)
        {
            json.WriteString("subspace", subspace);
        }

        json.WriteNumber("genericDimension", shortfall.GenericDimension);
        json.WriteNumber("leastDimension", shortfall.LeastDimension);
        json.Integer("missingSteps", shortfall.MissingSteps);
        json.WriteString("status", shortfall.Standing.Word());
        if (shortfall.WithEnoughTrajectories is { } enough)
        {
            json.Object("enough", _ =>
            {
                json.WriteNumber("trajectories", enough.Trajectories);
                json.Integer("steps", enough.UpperBound);
            });
        }
    });

    private static void WriteFreedom(Utf8JsonWriter json, Fit fit)
    {
        SystemLayout layout = fit.Class.Layout;
        if (fit.FreeTerms is not null)
        {
            json.Array("freeTerms", fit.FreeTerms, terms => json.Strings(null, terms.Select(layout.Format)));
        }

        if (fit.Directions is not null)
        {
            WriteExactMap(json, "fixed", fit.FixedPart(), layout);
            json.Array("basis", fit.Directions, direction => WriteExactMap(json, null, direction, layout));
        }

        if (fit.Shortfall is null)
        {
            json.WriteNull("shortfall");
            return;
        }

        WriteShortfall(json, fit.Shortfall);
    }

    /// <summary>For each coordinate, an object from term to coefficient.</summary>
    private static void WriteExactMap(Utf8JsonWriter json, string? name, IEnumerable<Polynomial> map, SystemLayout layout) =>
        json.Array(name, map, equation => json.Object(null, _ =>
        {
            foreach ((Monomial term, Cyclotomic coefficient) in equation.Terms)
            {
                json.WriteString(layout.Format(term), coefficient.ToString());
            }
        }));

    private static void WriteBreak(Utf8JsonWriter json, Fit fit)
    {
        if (fit.FirstBreak is { } place)
        {
            json.Object("firstBreak", _ =>
            {
                json.WriteString("source", place.Trajectory.Source);
                json.WriteNumber("step", place.Step);
                json.Integer("line", place.Line);
            });
        }

        if (fit.Outlier is { } outlier)
        {
            json.Object("outlier", _ =>
            {
                json.WriteString("source", outlier.Trajectory.Source);
                json.WriteNumber("state", outlier.State);
                json.Integer("line", outlier.Line);
                json.WriteBoolean("jump", outlier.IsJump);
            });
        }
    }
}
