using System.Globalization;

namespace ExactSymId.Notation;

/// <summary>Reads and writes lists of columns, such as <c>2-4,7</c> or <c>x,y</c>. A number is always a position, from 1.</summary>
internal static class ColumnChoice
{
    /// <summary>A longer list is not spelled out in a message.</summary>
    private const int MaxAdviceLength = 400;

    /// <summary>The columns, from 0, that a list picks.</summary>
    /// <param name="text">The list.</param>
    /// <param name="option">The option that gave it, for messages.</param>
    /// <param name="table">The table to pick from.</param>
    public static int[] Parse(string text, string option, Table table)
    {
        // A single name may hold a comma.
        string[] items = table.Header?.Contains(text) == true ? [text] : text.Split(',', StringSplitOptions.TrimEntries);
        List<int> columns = [];
        HashSet<int> seen = [];
        foreach (int column in items.SelectMany(item => Range(item, option, table) ?? [Named(item, option, table)]))
        {
            if (!seen.Add(column))
            {
                throw new InvalidInputException($"{option} picks a column twice. Give each once.");
            }

            columns.Add(column);
        }

        return [.. columns];
    }

    /// <summary>The list that picks some columns, which are counted from 0 here, with ranges where it can.</summary>
    public static string Format(IReadOnlyList<int> columns)
    {
        List<string> items = [];
        for (int start = 0, end; start < columns.Count; start = end + 1)
        {
            end = start;
            while (end + 1 < columns.Count && columns[end + 1] == columns[end] + 1)
            {
                end++;
            }

            items.Add(start == end ? $"{columns[start] + 1}" : $"{columns[start] + 1}-{columns[end] + 1}");
        }

        return string.Join(',', items);
    }

    /// <summary>An option with the list that picks some columns. A list too long to copy is left to the user, and described instead.</summary>
    public static string Advise(Setting option, IReadOnlyList<int> columns, string description)
    {
        string list = Format(columns);
        return list.Length <= MaxAdviceLength ? option.To(list) : $"{option} with {description}";
    }

    /// <summary>The columns of an item such as 2, 2-4 or 2-; null for a name.</summary>
    private static IEnumerable<int>? Range(string item, string option, Table table)
    {
        string[] ends = item.Split('-', StringSplitOptions.TrimEntries);
        if (ends.Length > 2 || ends[0].Length == 0 || !ends.All(end => end.All(char.IsAsciiDigit)))
        {
            return null;
        }

        int first = Position(ends[0]);
        int last = ends[^1].Length == 0 ? table.Width : Position(ends[^1]);
        if (first < 1 || first > last || last > table.Width)
        {
            throw new InvalidInputException(
                $"{option} asks for {TableRow.Quote(item)}, but {table.Source} has the columns 1 to {table.Width}. Give rising ranges of those.");
        }

        return Enumerable.Range(first - 1, last - first + 1);
    }

    private static int Position(string digits) => int.TryParse(digits, CultureInfo.InvariantCulture, out int position) ? position : int.MaxValue;

    /// <summary>The column of this name; failing that, in another case; failing that, with a unit after it.</summary>
    private static int Named(string name, string option, Table table)
    {
        IReadOnlyList<string> header = table.Header ?? [];
        Func<string, bool>[] tests =
        [
            other => other == name,
            other => other.Equals(name, StringComparison.OrdinalIgnoreCase),
            other => ColumnNames.WithoutUnit(other) == name,
        ];
        int[] matches = tests
            .Select(test => Enumerable.Range(0, header.Count).Where(column => test(header[column])).ToArray())
            .FirstOrDefault(found => found.Length > 0, []);
        if (name.Length > 0 && matches is [int only])
        {
            return only;
        }

        string count = matches.Length > 1 ? "more than one" : "no";
        string known = header.Count == 0 ? "it has no header" : $"its columns are {ColumnNames.List(header)}";
        throw new InvalidInputException(
            $"{table.Source} has {count} column named {TableRow.Quote(name)}: {known}. Give {option} one of those names, or a column's number.");
    }
}
