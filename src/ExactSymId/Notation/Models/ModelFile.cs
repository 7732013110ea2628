using System.Text;
using System.Text.Json;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>Saves and loads models as JSON (docs/reference/models.md). No coefficient is rounded on the way.</summary>
public static partial class ModelFile
{
    /// <summary>The newest version of the format, which holds every model.</summary>
    internal const int Format = 2;

    /// <summary>The version for a map of the state alone with a list of features. It is written wherever it will do, so that the first release reads it.</summary>
    internal const int PlainFormat = 1;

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
            throw new NotationException($"In {source}: {cause}. Give a whole file, as saved by {Setting.SaveModel}.");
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
}
