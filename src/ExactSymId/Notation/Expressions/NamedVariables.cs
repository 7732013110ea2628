using System.Buffers;
using System.Globalization;
using System.Text;

namespace ExactSymId.Notation;

/// <summary>
/// Rewrites an expression in the names of the data's columns as one in x1, x2, …, which the parsers read.
/// A column's name wins over any other meaning, so a column may be called i, E or x2. Only a word before a bracket is a function.
/// </summary>
internal sealed class NamedVariables
{
    private static readonly SearchValues<char> Operators = SearchValues.Create("+-*/^,;");

    private readonly IReadOnlyList<string> names;
    private readonly Dictionary<string, int> indexOf;

    /// <summary>The names that are more than a word and yet need no quotes, such as "wolves (100s)", the longest first.</summary>
    private readonly string[] phrases;

    /// <summary>Whether some column is called x2, say, and is not the second. Then x1 cannot be trusted to mean the first.</summary>
    private readonly bool positionsMislead;

    public NamedVariables(IReadOnlyList<string> names)
    {
        this.names = names;
        indexOf = names.Index().ToDictionary(name => name.Item, name => name.Index);
        phrases = [.. names.Where(IsPhrase).OrderByDescending(name => name.Length)];

        // "x (m)" may be written x, unless "x (mm)" is there too.
        foreach (var sharers in names.Index().GroupBy(name => ColumnNames.WithoutUnit(name.Item)).Where(group => group.Count() == 1))
        {
            indexOf.TryAdd(sharers.Key, sharers.First().Index);
        }

        positionsMislead = indexOf.Any(pair => IsPositional(pair.Key) && pair.Key != Variable(pair.Value));
    }

    /// <summary>The text with x1, x2, … for the names.</summary>
    /// <exception cref="NotationException">A word is neither a column's name nor part of the notation.</exception>
    public string ToPositional(string text)
    {
        var result = new StringBuilder();
        for (int at = 0; at < text.Length;)
        {
            (string replacement, int length) = text[at] == '"' ? ReadQuoted(text, at)
                : IsWordStart(text[at]) ? ReadWord(text, at)
                : (text[at].ToString(), 1);
            result.Append(replacement);
            at += length;
        }

        return result.ToString();
    }

    private static string Variable(int index) => string.Create(CultureInfo.InvariantCulture, $"x{index + 1}");

    private static bool IsPositional(string word) => word is ['x', ..] && ColumnNames.IsNumber(word[1..]);

    private static bool IsWordStart(char c) => char.IsLetter(c) || c == '_';

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c is '_' or '.' || char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark;

    /// <summary>Operators may stand only in the unit, so that x-y is never taken for a column when it could be a difference.</summary>
    private static bool IsPhrase(string name)
    {
        int unit = name.AsSpan().IndexOfAny('(', '[');
        ReadOnlySpan<char> beforeUnit = unit < 0 ? name : name.AsSpan(0, unit);
        return !name.All(IsWordPart) && !beforeUnit.ContainsAny(Operators);
    }

    /// <summary>Whether a word is a dictionary's name or a function here, whatever the columns are called.</summary>
    private static bool IsNotation(string word, ReadOnlySpan<char> before, ReadOnlySpan<char> after) => word switch
    {
        "linear" or "affine" => before is [] or [.., ';'] && after is [] or [';', ..],
        "poly" or "degrees" or "fourier" => after is [':', ..],
        "E" or "ER" or "Sqrt" or "sqrt" or "cos" or "sin" => after is ['(', ..],
        "pi" => before.ToString().Replace(" ", "", StringComparison.Ordinal) is [.., 'n' or 's', '(', '2', '*'],
        _ => false,
    };

    private (string Replacement, int Length) ReadQuoted(string text, int at)
    {
        int close = text.IndexOf('"', at + 1);
        if (close < 0)
        {
            throw new NotationException($"In the features, the quote at character {at + 1} is never closed. Close it after the column's name.");
        }

        string name = text[(at + 1)..close];
        return indexOf.TryGetValue(name, out int index) ? (Variable(index), close + 1 - at) : throw Unknown(name);
    }

    private (string Replacement, int Length) ReadWord(string text, int at)
    {
        bool StandsHere(string phrase) =>
            text.AsSpan(at).StartsWith(phrase, StringComparison.Ordinal)
            && (at + phrase.Length == text.Length || !IsWordPart(text[at + phrase.Length]));

        if (Array.Find(phrases, StandsHere) is { } phrase)
        {
            return (Variable(indexOf[phrase]), phrase.Length);
        }

        int end = at;
        while (end < text.Length && IsWordPart(text[end]))
        {
            end++;
        }

        string word = text[at..end];
        if (IsNotation(word, text.AsSpan(0, at).TrimEnd(), text.AsSpan(end).TrimStart()))
        {
            return (word, word.Length);
        }

        if (indexOf.TryGetValue(word, out int index))
        {
            return (Variable(index), word.Length);
        }

        // The parser has better messages for a misplaced word of the notation.
        bool isImaginaryUnit = word is "i" or "I" && !indexOf.Keys.Contains(word, StringComparer.OrdinalIgnoreCase);
        bool isKnown = isImaginaryUnit || word is "linear" or "affine" or "poly" or "degrees" or "fourier" or "pi";
        return isKnown || (IsPositional(word) && !positionsMislead) ? (word, word.Length) : throw Unknown(word);
    }

    private NotationException Unknown(string word) => new(
        $"In the features, {TableRow.Quote(word)} is no column of the state, whose columns are {ColumnNames.List(names)}. "
        + "Write linear, affine, poly:K, degrees:K,L, fourier:C, or a list of polynomials in those names, with double quotes around any unusual one.");
}
