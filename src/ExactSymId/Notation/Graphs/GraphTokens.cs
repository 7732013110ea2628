using System.Text.RegularExpressions;

namespace ExactSymId.Notation.Graphs;

/// <summary>A word, a sign or a quoted string, with the line on which it starts.</summary>
internal readonly record struct GraphToken(int Line, string Text, bool IsQuoted)
{
    public bool Is(string text) => !IsQuoted && Text.Equals(text, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The tokens of a format in which line breaks are free, read one at a time.</summary>
internal sealed class GraphTokens
{
    private readonly GraphSource source;
    private readonly List<GraphToken> tokens = [];
    private int next;
    private int depth;

    /// <param name="source">The file.</param>
    /// <param name="pattern">Matches a token or a comment. A match that starts with a quotation mark and ends with it is a string.</param>
    /// <param name="isComment">Tells the matches that are comments.</param>
    public GraphTokens(GraphSource source, Regex pattern, Func<string, bool> isComment)
    {
        this.source = source;
        (int line, int counted) = (1, 0);
        foreach (ValueMatch match in pattern.EnumerateMatches(source.Text))
        {
            line += source.Text.AsSpan(counted..match.Index).Count('\n');
            counted = match.Index;
            string text = source.Text.Substring(match.Index, match.Length);
            if (!isComment(text))
            {
                bool isQuoted = text is ['"', .., '"'] or ['\'', .., '\''];
                tokens.Add(new GraphToken(line, isQuoted ? text[1..^1] : text, isQuoted));
            }
        }
    }

    public bool AtEnd => next == tokens.Count;

    /// <summary>The next token, which is empty at the end.</summary>
    public GraphToken Peek => AtEnd ? new GraphToken(source.Lines[^1].Number, "", false) : tokens[next];

    public GraphToken Take() => AtEnd ? throw Error("the file ends too early. Close its brackets, or export the graph again") : tokens[next++];

    public bool TryTake(string text)
    {
        bool found = Peek.Is(text);
        next += found ? 1 : 0;
        return found;
    }

    public void Expect(string text)
    {
        if (!TryTake(text))
        {
            throw Error($"expected '{text}'");
        }
    }

    /// <summary>Reads something one bracket deeper.</summary>
    public T Nested<T>(Func<T> read)
    {
        LimitExceededException.ThrowIfAbove(++depth, Limits.Nesting, $"The depth of nesting in {source.Path}");
        T result = read();
        depth--;
        return result;
    }

    public NotationException Error(string cause) => source.Error(Peek.Line, cause);
}
