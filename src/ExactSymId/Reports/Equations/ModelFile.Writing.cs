using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Reports;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

public static partial class ModelFile
{
    /// <summary>The text of a model's file.</summary>
    public static string ToJson(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        using var bytes = new MemoryStream();
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, Indented = true, NewLine = "\n" };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.Object(null, _ => WriteFields(json, model));
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length) + "\n";
    }

    private static void WriteFields(Utf8JsonWriter json, Model model)
    {
        json.WriteNumber("format", model.IsPlain ? PlainFormat : Format);
        json.WriteString("kind", "model");
        json.WriteBoolean("exact", model.IsExact);
        json.WriteNumber("dimension", model.Dimension);
        json.Layout(model.Layout, model.Nodes);
        if (!model.IsPlain && model.Symmetry.Permutations is { } permutations)
        {
            json.Cycles("group", permutations.Select(permutation => permutation.ToString()));
        }
        else if (model.SymmetryGroup is LieGroup lie)
        {
            json.Lie("group", lie.LieGenerators.Select(model.Layout.LieGeneratorOnColumns), lie.Generators.Select(model.Layout.OnColumns));
        }
        else
        {
            json.Generators("group", model.Group.IsPermutationGroup, model.Group.Generators);
        }

        if (model.IsPlain)
        {
            json.Features("features", model.Features);
        }

        json.Array("names", model.Names, json.WriteStringValue);
        if (model.Layout.Inputs > 0)
        {
            json.Array("inputNames", model.InputNames, json.WriteStringValue);
        }

        if (model.Modulus is { } modulus)
        {
            json.Integer("modulus", modulus);
        }

        if (model.FreeParameters > 0)
        {
            json.WriteNumber("freeParameters", model.FreeParameters);
        }

        json.Array("equations", model.Equations, equation => json.Object(null, _ => WriteEquation(json, model.Layout, equation, model.IsExact)));
        if (model.ErrorBounds is not null)
        {
            json.Array("errorBounds", model.ErrorBounds, bounds => json.Object(null, _ => WriteBounds(json, model.Layout, bounds)));
        }

        if (model.StandardErrors is not null)
        {
            json.Array("standardErrors", model.StandardErrors, errors => json.Object(null, _ => WriteBounds(json, model.Layout, errors)));
        }
    }

    private static void WriteEquation(Utf8JsonWriter json, SystemLayout layout, Polynomial equation, bool isExact)
    {
        foreach ((Monomial monomial, Cyclotomic coefficient) in equation.Terms)
        {
            // An estimate is easier to read as a decimal, which is used when it loses nothing.
            string shown = EquationNotation.FormatCoefficient(coefficient, isExact || !coefficient.IsRational);
            bool losesNothing = isExact || NumeralParser.ParseExact(shown) == coefficient;
            json.WriteString(layout.Format(monomial), losesNothing ? shown : coefficient.ToString());
        }
    }

    private static void WriteBounds(Utf8JsonWriter json, SystemLayout layout, IReadOnlyDictionary<Monomial, double> bounds)
    {
        foreach ((Monomial monomial, double bound) in bounds.OrderBy(pair => pair.Key))
        {
            json.WritePropertyName(layout.Format(monomial));
            json.WriteRawValue(double.IsFinite(bound) ? bound.ToString(CultureInfo.InvariantCulture) : "null");
        }
    }
}
