using ExactSymId.Numbers;

namespace ExactSymId.Notation;

public static partial class TrajectoryNotation
{
    /// <summary>Reads a state such as <c>0.1, -2e-3, 1/3, 1+2i, E(5)</c>. A decimal is the rational that it spells.</summary>
    /// <exception cref="NotationException">An entry is not a number.</exception>
    /// <exception cref="LimitExceededException">An entry is too large.</exception>
    public static IReadOnlyList<Cyclotomic> ParseState(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string list = text.Trim() is ['[', .. string inner, ']'] ? inner : text;
        char delimiter = list.Contains(',', StringComparison.Ordinal) ? ',' : ' ';
        TableRow row = new TableRow().Split(list.AsMemory(), delimiter, 1);
        return [.. Enumerable.Range(0, row.Count).Select(i => NumeralParser.ParseExact(row[i].ToString()))];
    }
}
