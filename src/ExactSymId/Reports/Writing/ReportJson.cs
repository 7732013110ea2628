using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Reports;

/// <summary>The JSON helpers that reports need beyond those of <see cref="ProblemJson"/>.</summary>
internal static class ReportJson
{
    /// <summary>Doubles hold every integer up to this, so no reader rounds one.</summary>
    private const long LargestSafeInteger = 1L << 53;

    /// <summary>An array of objects. The action writes the fields of one.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> writeFields) =>
        json.Array(name, items, item => json.Object(null, _ => writeFields(item)));

    /// <summary>An array of the texts of some items.</summary>
    public static void Strings<T>(this Utf8JsonWriter json, string? name, IEnumerable<T> items)
        where T : notnull => json.Array(name, items, item => json.WriteStringValue(item.ToString()));

    /// <summary>An integer in an array: a number, or a string where a reader's doubles would round it.</summary>
    public static void IntegerItem(this Utf8JsonWriter json, BigInteger value)
    {
        if (BigInteger.Abs(value) <= LargestSafeInteger)
        {
            json.WriteNumberValue((long)value);
        }
        else
        {
            json.WriteStringValue(Integers.ToDecimal(value));
        }
    }

    /// <summary>A number of steps, where null stands for infinity.</summary>
    public static void IntegerOrInfinite(this Utf8JsonWriter json, string name, BigInteger? steps)
    {
        if (steps is null)
        {
            json.WriteString(name, "infinite");
        }
        else
        {
            json.Integer(name, steps);
        }
    }

    /// <summary>A number, or null if there is none or it is not finite.</summary>
    public static void RealOrNull(this Utf8JsonWriter json, string name, double? value)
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

    /// <summary>A number, or no field at all if there is none or it is not finite.</summary>
    public static void OptionalNumber(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is double number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
    }

    /// <summary>The order of a group, which is always a string. That of a Lie group is "infinite", and its dimension follows.</summary>
    public static void Order(this Utf8JsonWriter json, SymmetryGroup group)
    {
        if (group is FiniteGroup finite)
        {
            json.Order(finite.Order);
            return;
        }

        json.WriteString("order", "infinite");
        json.WriteNumber("lieDimension", group.LieDimension);
    }

    public static void Order(this Utf8JsonWriter json, BigInteger order) => json.WriteString("order", Integers.ToDecimal(order));

    /// <summary>The field notes, or no field at all if there are none.</summary>
    public static void OptionalNotes(this Utf8JsonWriter json, IReadOnlyList<string> notes)
    {
        if (notes.Count > 0)
        {
            json.Strings("notes", notes);
        }
    }

    /// <summary>The name of an enum's value, starting in lower case.</summary>
    public static void Word<T>(this Utf8JsonWriter json, string name, T value)
        where T : struct, Enum => json.WriteString(name, JsonNamingPolicy.CamelCase.ConvertName(value.ToString()));
}
