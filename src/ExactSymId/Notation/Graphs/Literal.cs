using System.Text.RegularExpressions;

namespace ExactSymId.Notation.Graphs;

/// <summary>
/// A value as Python, JSON, GAP, MATLAB or Mathematica prints it: a word, or items in brackets.
/// The parser knows no language. It matches brackets, and keeps the signs between items for its caller.
/// </summary>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Word">The word; for a bracket, the name before it, as in <c>array(…)</c>, or nothing.</param>
/// <param name="Items">What the bracket holds; null for a word.</param>
/// <param name="Before">The sign before it: a comma, a semicolon, a colon, '=', an arrow, or nothing.</param>
internal sealed partial record Literal(int Line, string Word, List<Literal>? Items, string Before)
{
    public bool IsDictionary => Items is [_, { Before: ":" }, ..];

    /// <summary>The word, or a tuple's words in brackets, since NetworkX names the vertices of a grid by pairs.</summary>
    public string Text => Items switch
    {
        null => Word,
        [var only] when Word.StartsWith("np.", StringComparison.Ordinal) => only.Text,
        _ => $"({string.Join(", ", Items.Select(item => item.Text))})",
    };

    /// <summary>The keys and values of a dictionary.</summary>
    public IEnumerable<(Literal Key, Literal Value)> Pairs => Items!.Zip(Items!.Skip(1)).Where(pair => pair.Second.Before == ":");

    /// <summary>The values that follow one another in a file.</summary>
    public static List<Literal> ReadAll(GraphSource source) => ReadItems(new GraphTokens(source, Token(), text => text is ['#' or '%', ..] or ['/', '/', ..]), closing: null);

    /// <summary>The attributes in a dictionary at the end of a line, such as <c>{'weight': 2}</c>.</summary>
    public static Attributes ReadAttributes(GraphSource source, int line, string text)
    {
        try
        {
            List<Literal> read = text == "{}" ? [new Literal(line, "", [], "")] : ReadAll(new GraphSource(text, source.Path, source.Options));
            return read is [{ IsDictionary: true } or { Items: [] }] ? read[0].ToAttributes() : throw source.Error(line, "not a dictionary");
        }
        catch (NotationException)
        {
            throw source.Error(line, $"{text} should be a dictionary, such as {{'weight': 2}}");
        }
    }

    public Attributes ToAttributes()
    {
        Attributes attributes = [];
        foreach ((Literal key, Literal value) in Pairs)
        {
            attributes[key.Text] = value.Text;
        }

        return attributes;
    }

    public Literal? Find(string key) => IsDictionary ? Pairs.FirstOrDefault(pair => pair.Key.Word == key).Value : null;

    private static List<Literal> ReadItems(GraphTokens tokens, string? closing)
    {
        List<Literal> items = [];
        string before = "";
        while (closing is null ? !tokens.AtEnd : !tokens.TryTake(closing))
        {
            GraphToken token = tokens.Take();
            switch (token.IsQuoted ? "quoted" : token.Text)
            {
                case "," or ";" or ":" or "=" or "->" or "<->" or "--":
                    before = token.Text;
                    continue;
                case @"\[UndirectedEdge]" or @"\[DirectedEdge]":
                    before = token.Text[2] == 'U' ? "<->" : "->";
                    continue;
                case ")" or "]" or "}" or "\"" or "'":
                    throw tokens.Error($"'{token.Text}' has no partner");
                case [.. string head, ('(' or '[' or '{') and var opening]:
                    string partner = opening switch { '(' => ")", '[' => "]", _ => "}" };
                    items.Add(new Literal(token.Line, head, tokens.Nested(() => ReadItems(tokens, partner)), before));
                    break;
                default:
                    items.Add(new Literal(token.Line, Unescaped(token.Text), null, before));
                    break;
            }

            before = "";
        }

        return items;
    }

    /// <summary>JSON writes letters outside ASCII as \u and four hexadecimal digits.</summary>
    private static string Unescaped(string text) => !text.Contains('\\', StringComparison.Ordinal) ? text
        : Escape().Replace(text, match => match.Length == 6 ? char.ToString((char)Convert.ToInt32(match.Value[2..], 16)) : match.Value[1..]);

    [GeneratedRegex(@"\\u[0-9a-fA-F]{4}|\\[""'/\\]")]
    private static partial Regex Escape();

    [GeneratedRegex(@"""(?:[^""\\\n]|\\.)*""|'(?:[^'\\\n]|\\.)*'|[#%].*|//.*|\\\[\w+\]|<->|->|--|(?:[A-Za-z][\w.]*)?[(\[{]|(?:(?!->|--)[^\s,;:=<()\[\]{}""'])+|\S")]
    private static partial Regex Token();
}
