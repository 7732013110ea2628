namespace ExactSymId.Notation;

/// <summary>Reads the label that says which run a row belongs to.</summary>
internal static class RunLabels
{
    /// <summary>The label of a row. It is empty if there are no such columns.</summary>
    public static ReadOnlySpan<char> Span(Row row, int[] columns) => columns switch
    {
        [] => [],
        [int only] => WithoutZeroFraction(row[only]),
        _ => Joined(row, columns),
    };

    /// <inheritdoc cref="Span"/>
    public static string Of(Row row, int[] columns) => Span(row, columns).ToString();

    /// <summary>This stands apart so that the commoner cases allocate no closure.</summary>
    private static string Joined(Row row, int[] columns) => string.Join('\n', columns.Select(column => WithoutZeroFraction(row[column]).ToString()));

    /// <summary>pandas writes run 1 as 1.0 once its column has held a missing value.</summary>
    private static ReadOnlySpan<char> WithoutZeroFraction(ReadOnlySpan<char> cell) =>
        cell is [_, .., '.', '0'] && !cell[..^2].ContainsAnyExceptInRange('0', '9') ? cell[..^2] : cell;
}
