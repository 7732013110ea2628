using System.Globalization;
using System.Text.RegularExpressions;

namespace ExactSymId.Notation;

/// <summary>A position in text that a recursive-descent parser reads. White space between tokens is skipped.</summary>
/// <param name="text">The text.</param>
/// <param name="subject">What the text is, for messages: "the group", "the features".</param>
internal sealed class Scanner(string text, string subject)
{
    /// <summary>How many characters a message quotes.</summary>
    private const int QuotedLength = 16;

    private int depth;

    /// <summary>Where reading stops: the end of the text, or of the part given to <see cref="Within"/>.</summary>
    private int end = text.Length;

    public string Text => text;

    public int Position { get; set; }

    /// <summary>The position of the next token.</summary>
    public int NextPosition
    {
        get
        {
            Peek();
            return Position;
        }
    }

    public bool AtEnd => NextPosition == end;

    /// <summary>Whether the next token is the first of its line.</summary>
    public bool AtLineStart => text.AsSpan(0, NextPosition).TrimEnd(" \t") is [] or [.., '\n'];

    /// <summary>The next character that is not white space, or NUL at the end.</summary>
    public char Peek()
    {
        while (Position < end && char.IsWhiteSpace(text[Position]))
        {
            Position++;
        }

        return Position < end ? text[Position] : '\0';
    }

    /// <summary>Takes the character that <see cref="Peek"/> has shown.</summary>
    public char TakeCharacter() => text[Position++];

    /// <summary>Whether a pattern that opens with \G matches at the next token.</summary>
    public bool Sees(Regex pattern) => pattern.IsMatch(text, NextPosition);

    public bool TryTake(string token)
    {
        bool found = text.AsSpan(NextPosition..end).StartsWith(token, StringComparison.Ordinal);
        Position += found ? token.Length : 0;
        return found;
    }

    /// <summary>Takes what a pattern that opens with \G matches at the next token; null if it does not match.</summary>
    public Match? TryTake(Regex pattern)
    {
        Match match = pattern.Match(text, NextPosition);
        if (!match.Success || Position + match.Length > end)
        {
            return null;
        }

        Position += match.Length;
        return match;
    }

    public void Expect(string token)
    {
        if (!TryTake(token))
        {
            throw Error($"expected '{token}'");
        }
    }

    /// <summary>Takes the bracket that ends a list.</summary>
    public void Close(string bracket, string what)
    {
        if (!TryTake(bracket))
        {
            throw Error($"expected ',' or the '{bracket}' that closes {what}");
        }
    }

    public void ExpectEnd(string expected = "the end")
    {
        if (!AtEnd)
        {
            throw Error($"expected {expected}");
        }
    }

    /// <summary>The longest run of characters that pass a test, which may be empty.</summary>
    public string TakeWhile(Func<char, bool> test)
    {
        int start = NextPosition;
        while (Position < end && test(text[Position]))
        {
            Position++;
        }

        return text[start..Position];
    }

    /// <summary>A number from 0 to a limit.</summary>
    public int TakeNatural(string what, int limit = int.MaxValue)
    {
        string digits = TakeWhile(char.IsAsciiDigit);
        if (digits.Length == 0)
        {
            throw Error($"expected {what}, a whole number that is not negative");
        }

        var value = BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        LimitExceededException.ThrowIfAbove(value, limit, $"In {subject}, {what}");
        return (int)value;
    }

    /// <summary>Reads something one level deeper.</summary>
    public T Nested<T>(Func<T> read)
    {
        LimitExceededException.ThrowIfAbove(++depth, Limits.Nesting, $"The depth of nesting in {subject}");
        T result = read();
        depth--;
        return result;
    }

    /// <summary>Reads something as if the text ended at a position.</summary>
    public T Within<T>(int position, Func<T> read)
    {
        int outerEnd = end;
        end = Math.Max(position, Position);
        T result = read();
        end = outerEnd;
        return result;
    }

    /// <summary>The length of the line that holds a position, and the number of blanks that open it.</summary>
    public (int Length, int Indent) LineAt(int position)
    {
        ReadOnlySpan<char> rest = text.AsSpan(text.AsSpan(0, position).LastIndexOf('\n') + 1);
        ReadOnlySpan<char> line = rest.IndexOf('\n') is int length and >= 0 ? rest[..length] : rest;
        return (line.Length, line.Length - line.TrimStart().Length);
    }

    /// <summary>An error at an earlier position.</summary>
    public NotationException ErrorAt(int position, string cause)
    {
        Position = position;
        return Error(cause);
    }

    /// <summary>An error at the current position, with the text that stands there.</summary>
    public NotationException Error(string cause)
    {
        ReadOnlySpan<char> before = text.AsSpan(0, NextPosition);
        int line = before.Count('\n') + 1;
        int column = Position - before.LastIndexOf('\n');
        string place = text.Contains('\n', StringComparison.Ordinal) ? $"line {line}, column {column}" : $"character {column}";
        string quoted = text.Substring(Position, Math.Min(QuotedLength, text.Length - Position)).ReplaceLineEndings(" ");
        string near = quoted.Length == 0 ? "at the end" : $"at '{quoted}'";
        return new NotationException($"In {subject}, {place} ({near}): {cause}.");
    }
}
