using System.Globalization;
using System.Text.Json;

namespace ExactSymId.Benchmarks;

/// <summary>One line of results: named strings, numbers and booleans, in order.</summary>
internal sealed class Row(params (string Name, object Value)[] fields)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private readonly OrderedDictionary<string, object> values = new(fields.Select(field =>
        KeyValuePair.Create(field.Name, field.Value is double x ? double.Parse($"{x:G4}", CultureInfo.InvariantCulture) : field.Value)));

    public static string Json(List<Row> rows) => JsonSerializer.Serialize(rows.Select(row => row.values), Indented);

    public static string Table(List<Row> rows)
    {
        string[] names = [.. rows.SelectMany(row => row.values.Keys).Distinct()];
        string[][] lines = [names, .. rows.Select(row => Array.ConvertAll(names, name => $"{row.values.GetValueOrDefault(name)}"))];
        return string.Join('\n', lines.Select(line => string.Join("  ", line.Select((cell, j) => cell.PadRight(lines.Max(other => other[j].Length)))).TrimEnd()));
    }
}
