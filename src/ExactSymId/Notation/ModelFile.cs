using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>Saves and loads models as JSON (docs/models.md). No coefficient is rounded on the way.</summary>
public static class ModelFile
{
    /// <summary>The version of the format that is written.</summary>
    internal const int Format = 1;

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

    /// <summary>Reads a model's file.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, is no model, or has a newer format.</exception>
    /// <exception cref="LimitExceededException">The file or something in it is too large.</exception>
    public static Model Read(string path, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using FileStream file = TextFile.OpenFile(path);
        return ReadStream(file, path, progress, cancellationToken);
    }

    /// <summary>Reads a model from a stream, and leaves it open. Like all JSON, the text must be Unicode.</summary>
    /// <param name="stream">The bytes of the file.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="progress">Receives the progress of building the group.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The text is in a legacy code page, is no model, or has a newer format.</exception>
    /// <exception cref="LimitExceededException">The text or something in it is too large.</exception>
    public static Model ReadStream(Stream stream, string source, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Parse(TextFile.ReadToEnd(stream, source, mustBeUnicode: true), source, progress, cancellationToken);
    }

    /// <summary>Reads the text of a model's file.</summary>
    /// <param name="json">The text.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="progress">Receives the progress of building the group.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The text is no model, or has a newer format.</exception>
    /// <exception cref="LimitExceededException">Something in it is too large.</exception>
    public static Model Parse(string json, string source = "the model", IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(json);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        try
        {
            var options = new JsonDocumentOptions
            {
                AllowDuplicateProperties = false,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            };
            using var document = JsonDocument.Parse(Encoding.UTF8.GetBytes(json), options);
            return ModelReader.Read(new ModelNode(document.RootElement, ""));
        }
        catch (JsonException error)
        {
            string cause = error.LineNumber is { } line
                ? $"line {line + 1}, column {error.BytePositionInLine + 1} is not valid JSON"
                : error.Message.TrimEnd('.');
            throw new NotationException($"In {source}: {cause}. Give a whole file, as saved by 'identify --model' or 'simulate --model-out'.");
        }
        catch (InvalidOperationException error) when (error.Source is "System.Text.Json" or "System.Text.Json.Rethrowable")
        {
            throw new NotationException($"In {source}: a string holds half of a surrogate pair. Mend its \\u escape.");
        }
        catch (InvalidInputException error)
        {
            throw new NotationException($"In {source}: {error.Message}");
        }
    }

    private static void WriteFields(Utf8JsonWriter json, Model model)
    {
        json.WriteNumber("format", Format);
        json.WriteString("kind", "model");
        json.WriteBoolean("exact", model.IsExact);
        json.Problem(model.Group, model.Features);
        json.Array("names", model.Names, json.WriteStringValue);
        if (model.Modulus is { } modulus)
        {
            json.Integer("modulus", modulus);
        }

        if (model.FreeParameters > 0)
        {
            json.WriteNumber("freeParameters", model.FreeParameters);
        }

        json.Array("equations", model.Equations, equation => json.Object(null, _ => WriteEquation(json, equation, model.IsExact)));
        if (model.ErrorBounds is not null)
        {
            json.Array("errorBounds", model.ErrorBounds, bounds => json.Object(null, _ => WriteBounds(json, bounds)));
        }
    }

    private static void WriteEquation(Utf8JsonWriter json, Polynomial equation, bool isExact)
    {
        foreach ((Monomial monomial, Cyclotomic coefficient) in equation.Terms)
        {
            // An estimate is easier to read as a decimal, which is used when it loses nothing.
            string shown = EquationNotation.FormatCoefficient(coefficient, isExact || !coefficient.IsRational);
            bool losesNothing = isExact || NumeralParser.ParseExact(shown) == coefficient;
            json.WriteString(monomial.ToString(), losesNothing ? shown : coefficient.ToString());
        }
    }

    private static void WriteBounds(Utf8JsonWriter json, IReadOnlyDictionary<Monomial, double> bounds)
    {
        foreach ((Monomial monomial, double bound) in bounds.OrderBy(pair => pair.Key))
        {
            json.WritePropertyName(monomial.ToString());
            json.WriteRawValue(double.IsFinite(bound) ? bound.ToString(CultureInfo.InvariantCulture) : "null");
        }
    }
}
