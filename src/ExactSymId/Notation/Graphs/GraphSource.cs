using System.Globalization;
using System.Text.RegularExpressions;
using ExactSymId.Numbers;

namespace ExactSymId.Notation.Graphs;

/// <summary>A line of a file, without the white space at its ends. Lines count from 1.</summary>
internal readonly record struct TextLine(int Number, string Text)
{
    /// <summary>A spreadsheet's #N/A or #REF! is a cell, and opens no comment.</summary>
    public bool IsComment => Text is ['#' or '%', ..] or ['/', '/', ..] && (Text is [_, '#', ..] || !NumeralParser.IsSpreadsheetError(Text));

    public string[] Words() => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>A graph file as every reader sees it: its text, the user's options, its numbers, and the notes made so far.</summary>
internal sealed partial class GraphSource
{
    private readonly Dictionary<string, Cyclotomic?> numbers = [];

    public GraphSource(string text, string path, GraphOptions options)
    {
        (Text, Path, Options) = (text, path, options);
        int number = 0;
        foreach (ReadOnlySpan<char> span in text.AsSpan().EnumerateLines())
        {
            number++;
            var line = new TextLine(number, span.Trim().ToString().Replace('\u00A0', ' '));
            if (line.Text.Length > 0)
            {
                (line.IsComment ? Comments : Lines).Add(line);
            }
        }
    }

    public string Text { get; }

    public string Path { get; }

    public GraphOptions Options { get; }

    /// <summary>The lines that are neither blank nor comments.</summary>
    public List<TextLine> Lines { get; } = [];

    public List<TextLine> Comments { get; } = [];

    /// <summary>What the user should know about the reading, beyond its summary.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>How the user gives an option, for messages.</summary>
    public static string Spell(string option) => $"graph({option}):PATH";

    public static string NameOf(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>The ASCII character for one of its full-width forms, which East Asian keyboards type.</summary>
    public static char Narrow(char c) => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - '\uFF01' + '!') : c;

    public bool HasExtension(string extension) =>
        Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase) || Path.EndsWith($"{extension}.gz", StringComparison.OrdinalIgnoreCase);

    public NotationException Error(int line, string cause) => new($"In the graph file {Path}, line {line}: {cause}.");

    /// <summary>The rational that a decimal or a fraction spells, so that 0.5, 1/2 and 5e-1 are one number; null for other text.</summary>
    public Cyclotomic? Number(string text)
    {
        if (!numbers.TryGetValue(text, out Cyclotomic? number))
        {
            number = ParseNumber(text);
            numbers[text] = number;
        }

        return number;
    }

    public bool IsNumber(string text) => Number(text) is not null;

    public bool IsWhole(string text) => Number(text) is { Denominator.IsOne: true };

    /// <summary>A whole number from 0 that fits an int; null for other text.</summary>
    public int? Natural(string text) =>
        Number(text) is { Denominator.IsOne: true, Numerator: var value } && value >= 0 && value < int.MaxValue ? (int)value : null;

    public int Count(string text, int line) => Natural(text) ?? throw Error(line, $"'{text}' should be a whole number that is not negative");

    /// <summary>A number, or a truth value as R and Python write one; null for other text.</summary>
    public Cyclotomic? Entry(string text) => text switch
    {
        "TRUE" or "True" or "true" => Cyclotomic.One,
        "FALSE" or "False" or "false" => Cyclotomic.Zero,
        _ => Number(text),
    };

    public Cyclotomic Weight(string text, int line) => Entry(text)
        ?? throw Error(line, $"the weight '{text}' is not a number. Write a decimal or a fraction, or ignore the weights with {Spell("unweighted")}");

    /// <summary>Refuses 1,000 unless some other number, such as 0,5, shows that the comma is a decimal mark.</summary>
    public void RefuseThousandsSeparators()
    {
        List<string> withComma = [.. numbers.Keys.Where(text => text.Contains(',', StringComparison.Ordinal) && numbers[text] is not null)];
        if (withComma.Count > 0 && withComma.TrueForAll(Thousands().IsMatch))
        {
            int line = Lines.Find(line => line.Text.Contains(withComma[0], StringComparison.Ordinal)).Number;
            throw Error(line, $"the comma in {withComma[0]} may mark decimals or thousands. Write a decimal point, or no separator");
        }
    }

    /// <summary>
    /// One byte that is not UTF-8 has a whole file read as Latin-1. If the rest is UTF-8, a name can then
    /// have two spellings, and would be two vertices.
    /// </summary>
    public void RefuseMixedEncodings()
    {
        if (System.Text.Ascii.IsValid(Text) || Text.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF') || !Utf8AsLatin1().IsMatch(Text))
        {
            return;
        }

        TextLine stray = Lines.Find(line => Utf8AsLatin1().Replace(line.Text, "").Any(c => c >= '\u00C0'));
        if (stray.Number > 0)
        {
            throw Error(stray.Number, "the file mixes UTF-8 with another encoding. Save all of it as UTF-8");
        }
    }

    private static Cyclotomic? ParseNumber(string text)
    {
        if (text.Split('/') is [string above, string below])
        {
            return ParseNumber(above) is { } top && ParseNumber(below) is { IsZero: false } bottom ? top / bottom : (Cyclotomic?)null;
        }

        if (!System.Text.Ascii.IsValid(text))
        {
            text = string.Concat(text.Replace('\u2212', '-').Select(Narrow));
        }

        // 1d23 and 5e1234 are more likely names than numbers.
        bool hasLongExponent = text.Split('e', 'E') is [_, string exponent, ..] && exponent.AsSpan().TrimStart("+-0").Length > 3;
        bool isName = text.Length > 1000 || text.AsSpan().ContainsAny('d', 'D') || hasLongExponent;
        return isName ? null : NumeralParser.ParseDecimal(text);
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"[\u00C2-\u00C5\u00CE-\u00D1][\u0080-\u00BF]|[\u00E0-\u00EF][\u0080-\u00BF]{2}")]
    private static partial Regex Utf8AsLatin1();
}
