using System.Text.Json;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>A value in a model's JSON. Asking for it as the wrong type gives an error that names its place.</summary>
/// <param name="Value">The value.</param>
/// <param name="Path">Its place, such as <c>equations[0].x1</c>; empty for the whole model.</param>
internal sealed record ModelNode(JsonElement Value, string Path)
{
    public IEnumerable<ModelNode> Items =>
        Expect(JsonValueKind.Array, "a list").EnumerateArray().Select((item, i) => new ModelNode(item, $"{Path}[{i}]"));

    public IEnumerable<(string Name, ModelNode Field)> Fields =>
        Expect(JsonValueKind.Object, "an object").EnumerateObject().Select(pair => (pair.Name, Child(pair.Name, pair.Value)));

    public string Text => Expect(JsonValueKind.String, "a string").GetString()!;

    public bool Boolean => Value.ValueKind is JsonValueKind.True or JsonValueKind.False ? Value.GetBoolean() : throw Error("must be true or false");

    /// <summary>The exact number that a JSON number or a string spells.</summary>
    public Cyclotomic Number => Value.ValueKind switch
    {
        JsonValueKind.Number => Within(() => NumeralParser.ParseExact(Value.GetRawText())),
        JsonValueKind.String => Within(() => NumeralParser.ParseExact(Text)),
        _ => throw Error("must be a number"),
    };

    public BigInteger Integer => Number is { IsRational: true, Denominator.IsOne: true } whole ? whole.Numerator : throw Error("must be a whole number");

    public int Natural => Integer is { Sign: >= 0 } value && value <= int.MaxValue ? (int)value : throw Error($"must be from 0 to {int.MaxValue}");

    /// <summary>An error bound, for which null stands for infinity.</summary>
    public double Bound => Value.ValueKind == JsonValueKind.Null
        ? double.PositiveInfinity
        : Expect(JsonValueKind.Number, "a number, or null for no bound").GetDouble();

    /// <summary>A field that must be there.</summary>
    public ModelNode this[string name] => Optional(name) ?? throw Error($"has no \"{name}\"");

    /// <summary>A field, or null if it is absent or null.</summary>
    public ModelNode? Optional(string name)
    {
        bool isPresent = Expect(JsonValueKind.Object, "an object").TryGetProperty(name, out JsonElement value);
        return isPresent && value.ValueKind != JsonValueKind.Null ? Child(name, value) : null;
    }

    /// <summary>Refuses other fields: a misspelt "modulus" would change the system unnoticed.</summary>
    public void Allow(params string[] names)
    {
        if (Fields.Select(field => field.Name).Except(names).FirstOrDefault() is { } unknown)
        {
            throw Error($"has the unknown field {TableRow.Quote(unknown)}");
        }
    }

    /// <summary>Runs another parser, and adds this place to its errors.</summary>
    public T Within<T>(Func<T> read)
    {
        try
        {
            Work.Checkpoint();
            return read();
        }
        catch (InvalidInputException error)
        {
            throw new NotationException($"{TableRow.Quote(Path)} cannot be read. {error.Message}");
        }
    }

    public NotationException Error(string cause)
    {
        string subject = Path.Length == 0 ? "the model" : TableRow.Quote(Path);
        return new NotationException($"{subject} {cause}. Mend it, or save the model again.");
    }

    private ModelNode Child(string name, JsonElement value) => new(value, Path.Length == 0 ? name : $"{Path}.{name}");

    private JsonElement Expect(JsonValueKind kind, string what) => Value.ValueKind == kind ? Value : throw Error($"must be {what}");
}
