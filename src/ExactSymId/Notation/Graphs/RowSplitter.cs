using System.Text.RegularExpressions;

namespace ExactSymId.Notation.Graphs;

/// <summary>A row of an edge list or of a matrix.</summary>
internal sealed record GraphRow(int Line, List<string> Fields)
{
    /// <summary>True for 'a -> b', false for Mathematica's two-way edge, and null if the row does not say.</summary>
    public bool? IsArc { get; init; }

    /// <summary>The dictionary that NetworkX writes after an edge.</summary>
    public Attributes? Attributes { get; init; }

    /// <summary>The character between the fields, or a space for any white space.</summary>
    public char Separator { get; init; } = ' ';

    /// <summary>Whether the first field is marked as R marks the name of a row: it alone is in quotes, or it is like [1,].</summary>
    public bool OpensWithRowName { get; init; }
}

/// <summary>Splits the lines of a graph file into fields.</summary>
internal static partial class RowSplitter
{
    public static List<GraphRow> Split(GraphSource source)
    {
        string[] untrimmed = source.Text.Contains('\t', StringComparison.Ordinal) ? source.Text.Split('\n') : [];

        // A separator that every line has is the file's, even where a name holds another one.
        bool IsEverywhere(char mark) => source.Lines.TrueForAll(line => line.Text.Contains(mark, StringComparison.Ordinal));
        string separators = string.Concat("\t;,|".OrderByDescending(IsEverywhere));
        List<GraphRow> rows = [];
        foreach (TextLine line in source.Lines.Where(line => !line.Text.StartsWith("sep=", StringComparison.Ordinal)))
        {
            GraphRow row = Split(source, line, separators);
            if (row.Fields.Exists(field => field.Length > 0))
            {
                rows.Add(row);
            }
        }

        // A tab that opens only the first row leaves an empty corner above the names of the rows.
        bool OpensWithTab(GraphRow row) => untrimmed.ElementAtOrDefault(row.Line - 1) is ['\t', ..];
        if (rows is [var first, var second, ..] && OpensWithTab(first) && !OpensWithTab(second) && first.Fields.Count < second.Fields.Count)
        {
            first.Fields.Insert(0, "");
        }

        return rows;
    }

    private static GraphRow Split(GraphSource source, TextLine line, string separators)
    {
        string text = line.Text;
        if (text.All(c => c is ' ' or (>= '0' and <= '9')))
        {
            return new GraphRow(line.Number, [.. line.Words()]);
        }

        // R prints the columns of a matrix as [,1] [,2], and its rows as [1,] and [2,].
        if (text[0] == '[' && IndexOfR().IsMatch(text))
        {
            string[] words = (line with { Text = IndexOfR().Replace(text, match => match.Value.Trim('[', ']', ',')) }).Words();
            List<string> cells = [.. words.Select(word => word.Trim('"'))];
            return new GraphRow(line.Number, text[1] == ',' ? ["", .. cells] : cells) { OpensWithRowName = true };
        }

        int brace = text.IndexOf('{', StringComparison.Ordinal);
        bool hasAttributes = brace > 0 && text[^1] == '}' && text[brace + 1] is '\'' or '"' or '}';
        return hasAttributes
            ? SplitFields(source, line.Number, text[..brace], separators) with { Attributes = Literal.ReadAttributes(source, line.Number, text[brace..]) }
            : SplitFields(source, line.Number, text, separators);
    }

    /// <summary>Splits at the first kind of separator that occurs outside quotes, or else at white space.</summary>
    private static GraphRow SplitFields(GraphSource source, int line, string text, string separators)
    {
        // The outline is the text without its comment, and with everything in quotes hidden. Places in both agree.
        string outline = HideQuoted(text).Split([" #", "\t#"], 2, StringSplitOptions.None)[0].TrimEnd(' ', '\t', ';', ',');
        if (text.AsSpan(0, outline.Length).Count('"') % 2 == 1)
        {
            throw source.Error(line, "a quotation mark is not closed. Close it or remove it");
        }

        Match link = Link().Match(outline);
        if (link.Success)
        {
            outline = outline[..link.Index] + new string(' ', link.Length) + outline[(link.Index + link.Length)..];
            if (Link().IsMatch(outline))
            {
                throw source.Error(line, "there are several edges on this line. Write one edge a line");
            }
        }

        char separator = link.Success ? ' ' : separators.FirstOrDefault(outline.Contains, ' ');
        List<string> fields = [];
        for (int start = 0, end; start < outline.Length; start = end + 1)
        {
            end = start;
            while (end < outline.Length && !(separator == ' ' ? char.IsWhiteSpace(outline[end]) : outline[end] == separator))
            {
                end++;
            }

            // Runs of spaces or tabs count as one separator.
            if (!outline.AsSpan(start..end).IsWhiteSpace() || separator is not (' ' or '\t'))
            {
                AddField(source, line, fields, text[start..end].Trim(), separator);
            }
        }

        if (link.Value is "<-" or "←" && fields.Count >= 2)
        {
            fields.Reverse(0, 2);
        }

        return new GraphRow(line, fields)
        {
            IsArc = link.Value is "->" or "-->" or "→" or "<-" or "←" ? true : link.Value is "<->" or "↔" ? false : null,
            Separator = separator,
            OpensWithRowName = text.StartsWith('"') && text.AsSpan().Count('"') == 2,
        };
    }

    private static void AddField(GraphSource source, int line, List<string> fields, string field, char separator)
    {
        string[] words = field.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > 1 && Array.TrueForAll(words, source.IsNumber))
        {
            fields.AddRange(separator == '\t' ? words : throw source.Error(line, $"'{field}' mixes spaces with '{separator}' as separators. Use one kind, or put the name in quotes"));
        }
        else
        {
            fields.Add(field is ['"', .., '"'] ? field[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : field);
        }
    }

    private static string HideQuoted(string text)
    {
        char[] hidden = text.ToCharArray();
        bool isQuoted = false;
        for (int i = 0; i < hidden.Length; i++)
        {
            isQuoted ^= hidden[i] == '"';
            hidden[i] = isQuoted ? '"' : hidden[i];
        }

        return new string(hidden);
    }

    [GeneratedRegex(@"<->|-->|->|<-|(?<= )--(?= )|[→←↔]")]
    private static partial Regex Link();

    [GeneratedRegex(@"\[,[0-9]+\]|\[[0-9]+,\]")]
    private static partial Regex IndexOfR();
}
