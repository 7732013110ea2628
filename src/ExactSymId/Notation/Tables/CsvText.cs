namespace ExactSymId.Notation;

/// <summary>Writes a user's text as one field of CSV, on one line, and reads it back.</summary>
internal static class CsvText
{
    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    public static string Field(string text)
    {
        string plain = WithoutControls(text).Trim();
        string inert = plain is ['=' or '+' or '-' or '@', ..] ? "'" + plain : plain;
        bool needsQuotes = !inert.All(c => char.IsLetterOrDigit(c) || c is '_' or '.');
        return needsQuotes ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }

    /// <summary>The text in a cell, without doubled quotes, control characters and the apostrophe of <see cref="Field"/>.</summary>
    public static string Content(string cell)
    {
        string bare = cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;
        return WithoutControls(bare.Replace("\"\"", "\"", StringComparison.Ordinal)).Trim();
    }

    /// <summary>The text with a space for each line break or other control character.</summary>
    public static string WithoutControls(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
