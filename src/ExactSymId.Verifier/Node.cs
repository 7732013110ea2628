using System.Globalization;
using System.Text;
using System.Text.Json;

namespace ExactSymId.Verifier;

/// <summary>A JSON value and its place in the certificate. Every accessor rejects a value of the wrong shape.</summary>
internal sealed class Node(JsonElement value, string path)
{
    private const int MaxDepth = 512;
    private const int MaxDigits = 2_000_000;

    public JsonElement Value => value;

    public string Text => value.ValueKind == JsonValueKind.String ? value.GetString()! : throw Wrong("must be a string");

    public Node this[string name] => Optional(name) ?? throw Wrong($"lacks the field '{name}'");

    public static Node Parse(string json)
    {
        Limit(json.Length, CertificateVerifier.MaxLength, "The length of the certificate");
        byte[] bytes = Encoding.UTF8.GetBytes(json);
        RequireWellFormed(bytes);
        try
        {
            // Programs differ on which of two equal keys counts, so such a text would have two meanings.
            var options = new JsonDocumentOptions { MaxDepth = MaxDepth, AllowDuplicateProperties = false };
            return new Node(JsonElement.Parse(bytes, options), "certificate");
        }
        catch (JsonException)
        {
            throw new Refusal("An object in the JSON has the same key twice.");
        }
    }

    /// <summary>The message holds the place, and never the certificate's own text.</summary>
    public Refusal Wrong(string fault) => new($"{path} {fault}.");

    public void Check(bool holds, string fault)
    {
        if (!holds)
        {
            throw Wrong(fault);
        }
    }

    public bool Is(string text) => value.ValueKind == JsonValueKind.String && value.ValueEquals(text);

    public Node? Optional(string name)
    {
        Check(value.ValueKind == JsonValueKind.Object, "must be an object");
        return value.TryGetProperty(name, out JsonElement field) ? new Node(field, path == "certificate" ? name : $"{path}.{name}") : null;
    }

    public IEnumerable<(string Name, Node Value)> Fields()
    {
        Check(value.ValueKind == JsonValueKind.Object, "must be an object");
        foreach (JsonProperty field in value.EnumerateObject())
        {
            yield return (field.Name, new Node(field.Value, path));
        }
    }

    /// <summary>Rejects other fields, since a reader might take one for a part of what was checked.</summary>
    public Node Only(params string[] names)
    {
        foreach ((string name, _) in Fields())
        {
            Check(Array.IndexOf(names, name) >= 0, $"may have only the fields {string.Join(", ", names)}");
        }

        return this;
    }

    public Node[] Items(int? count = null)
    {
        Check(value.ValueKind == JsonValueKind.Array, "must be an array");
        Limit(value.GetArrayLength(), 1 << 22, "The length of an array");
        var items = new List<Node>();
        foreach (JsonElement item in value.EnumerateArray())
        {
            items.Add(new Node(item, $"{path}[{items.Count}]"));
        }

        return count is null || count == items.Count ? [.. items] : throw Wrong($"must have {count} entries");
    }

    public bool Boolean() => value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean() : throw Wrong("must be true or false");

    /// <summary>An integer of any size that is not negative, as a number or a string.</summary>
    public BigInteger Natural() => Digits(value.ValueKind == JsonValueKind.String ? Text : value.GetRawText());

    public int Integer(int least, int most)
    {
        if (value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out int n) && least <= n && n <= most)
        {
            return n;
        }

        throw Wrong(FormattableString.Invariant($"must be an integer from {least} to {most}"));
    }

    /// <summary>Reads a part of this value's text as decimal digits.</summary>
    public BigInteger Digits(string text)
    {
        Check(text.Length > 0 && text.All(char.IsAsciiDigit), "has something else where the digits of a whole number must be");
        Limit(text.Length, MaxDigits, "The number of digits in an integer");
        return BigInteger.Parse(text, CultureInfo.InvariantCulture);
    }

    public int Digits(string text, int least, int most)
    {
        BigInteger n = Digits(text);
        return least <= n && n <= most ? (int)n : throw Wrong($"has a number that is not from {least} to {most}");
    }

    /// <summary>A first pass, which tells a text that is no JSON from JSON that is refused.</summary>
    private static void RequireWellFormed(byte[] bytes)
    {
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { MaxDepth = int.MaxValue });
        try
        {
            while (reader.Read())
            {
                Require(reader.CurrentDepth < MaxDepth, "The JSON is nested more than 512 deep.");
                if (reader.ValueIsEscaped)
                {
                    // This throws if an escape is half of a character.
                    _ = reader.GetString();
                }
            }
        }
        catch (JsonException error)
        {
            throw new Refusal($"The text is not JSON: see line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}.", VerdictStatus.NotJson);
        }
        catch (InvalidOperationException)
        {
            throw new Refusal("A string in the JSON is not valid Unicode.");
        }
    }
}
