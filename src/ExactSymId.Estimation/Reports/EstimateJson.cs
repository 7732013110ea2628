using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Notation;
using ExactSymId.Reports;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>An estimate as JSON. A discovery may share the public parts.</summary>
internal static class EstimateJson
{
    public static void Write(Utf8JsonWriter json, Estimate estimate)
    {
        SystemLayout layout = estimate.Class.Layout;
        IReadOnlyList<string> names = estimate.Fit.Data.Trajectories[0].Names;
        json.Word("status", estimate.Status);
        json.WriteString("standing", estimate.Standing.Word());
        json.WriteBoolean("exact", false);
        json.WriteNumber("dimension", estimate.Dimension);
        ClassDescription.WriteSizes(json, estimate.Class, estimate.Parameters);
        json.WriteNumber("steps", estimate.Steps);
        json.Strings("names", names.Take(layout.Dimension));
        if (layout.Inputs > 0)
        {
            json.Strings("inputNames", names.Skip(layout.Dimension).Take(layout.Inputs));
        }

        json.Layout(layout, NodeList.Of(estimate.Class));
        WriteSystem(json, estimate);
        WriteCircumstances(json, estimate);
        WriteDoubts(json, estimate.Warnings, estimate.Assumptions);
        json.Strings("notes", estimate.Notes);
    }

    /// <summary>The fields equations, standardErrors and noise; for an ansatz its unknowns; and what the data leave free.</summary>
    public static void WriteSystem(Utf8JsonWriter json, Estimate estimate)
    {
        SystemLayout layout = estimate.Class.Layout;
        void WriteTerms(string name, Action<string, EstimatedNumber> write) => json.Objects(name, estimate.Equations, terms =>
        {
            foreach (EstimatedTerm term in terms.Where(term => term.Coefficient.Value is not null))
            {
                write(layout.Format(term.Term), term.Coefficient);
            }
        });

        void WriteValue(string name, EstimatedNumber number) =>
            json.WriteString(name, number.Value is null ? null : CoefficientText.Plain(number.AsExact, isExact: false));

        void WriteError(string name, EstimatedNumber number) => json.RealOrNull(name, number.StandardError);

        WriteTerms("equations", WriteValue);
        WriteTerms("standardErrors", WriteError);
        if (estimate.Unknowns?.ToList() is { } unknowns)
        {
            json.Object("unknowns", _ => unknowns.ForEach(unknown => WriteValue(unknown.Key, unknown.Value)));
            json.Object("unknownStandardErrors", _ => unknowns.ForEach(unknown => WriteError(unknown.Key, unknown.Value)));
        }

        json.Array("noise", estimate.Noise, level => WriteRealOrNull(json, level));
        if (estimate.Status == EstimateStatus.Underdetermined)
        {
            WriteFreedom(json, estimate);
        }
    }

    /// <summary>The fields that say how the estimate was made.</summary>
    public static void WriteCircumstances(Utf8JsonWriter json, Estimate estimate)
    {
        json.Word("noiseKind", estimate.Options.Noise);
        json.WriteBoolean("sparse", estimate.Options.Sparse);
        json.WriteNumber("keptParameters", estimate.KeptParameters);
        json.WriteNumber("degreesOfFreedom", estimate.DegreesOfFreedom);
        json.RealOrNull("intervalFactor", estimate.IntervalFactor);
        json.WriteBoolean("converged", estimate.HasConverged);
        json.OptionalNumber("windowRows", estimate.WindowRows);
        if (estimate.Options.Precision is double wanted)
        {
            json.WriteNumber("precision", wanted);
            json.RealOrNull("moreSteps", estimate.MoreStepsFor(wanted));
        }

        if (estimate.Fit.Data.Angles is { Length: > 0 } angles)
        {
            json.Object("periods", _ => Array.ForEach(angles, angle => json.WriteNumber(estimate.Class.Layout.NameOf(angle.Coordinate), angle.Period)));
        }
    }

    /// <summary>The fields warnings and assumptions.</summary>
    public static void WriteDoubts(Utf8JsonWriter json, IEnumerable<EstimateWarning> warnings, IEnumerable<string> assumptions)
    {
        json.Objects("warnings", warnings, warning =>
        {
            json.Word("kind", warning.Kind);
            json.RealOrNull("pValue", warning.PValue);
            json.WriteString("message", warning.Message);
        });
        json.Strings("assumptions", assumptions);
    }

    private static void WriteRealOrNull(Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    private static void WriteFreedom(Utf8JsonWriter json, Estimate estimate)
    {
        SystemLayout layout = estimate.Class.Layout;
        IEnumerable<Monomial> Free(IEnumerable<EstimatedTerm> terms) => terms.Where(term => term.Coefficient.Value is null).Select(term => term.Term);
        json.WriteString("cause", EstimateWording.Shortfall(estimate));
        json.Array("freeTerms", estimate.Equations, terms => json.Strings(null, Free(terms).Select(layout.Format)));

        // With too few rows nearly every direction is free, and a list of them would say nothing more.
        json.Array("freeDirections", estimate.Fit.HasTooFewRows ? [] : estimate.Fit.Errors.FreeDirections(), direction =>
        {
            EquivariantBasis basis = estimate.Fit.Basis;
            var changes = direction
                .SelectMany(
                    part => basis.Maps[part.Parameter].Entries,
                    (part, entry) => (entry.Output, entry.Term, Change: part.Change * entry.Coefficient.ToComplex().Real))
                .AggregateBy(entry => (entry.Output, entry.Term), 0.0, (sum, entry) => sum + entry.Change)
                .OrderBy(entry => entry.Key)
                .ToList();
            double largest = changes.MaxBy(change => Math.Abs(change.Value)).Value;
            json.Objects(null, changes, change =>
            {
                json.WriteNumber("equation", change.Key.Output + 1);
                json.WriteString("term", layout.Format(basis.Terms[change.Key.Term]));
                json.RealOrNull("change", change.Value / largest);
            });
        });
    }
}
