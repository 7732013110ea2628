using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using ExactSymId.Features;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>
/// The variables that an expression may use, by name (<c>prey</c>, <c>"wolves (100s)"[-1]</c>) or by place (<c>x2[-1]</c>, <c>u1</c>).
/// A column's name wins over any other meaning, so a column may be called i, E or x2. Only a word before a bracket is a function.
/// </summary>
internal sealed partial class Vocabulary
{
    private static readonly SearchValues<char> Operators = SearchValues.Create("+-*/^,;");

    private readonly Dictionary<string, int> columnOf = [];

    /// <summary>The names that are more than a word and yet need no quotes, such as "wolves (100s)", the longest first.</summary>
    private readonly string[] phrases = [];

    /// <summary>The letter x is here if some column is called x2, say, and is not the second. Then x1 cannot be trusted to mean the first.</summary>
    private readonly HashSet<char> misleadingLetters = [];

    /// <param name="layout">The variables. Functions that it already has keep their numbers.</param>
    /// <param name="columnNames">The distinct names of the state's columns and then of the inputs, if they have any.</param>
    /// <param name="takesFunctions">Whether expressions may hold functions that have no exact values.</param>
    public Vocabulary(SystemLayout layout, IReadOnlyList<string>? columnNames = null, bool takesFunctions = false)
    {
        Layout = layout;
        Names = columnNames;
        VariableAt = layout.VariableAt;
        Functions = takesFunctions ? new FunctionCollector(layout.FirstFunction, layout.Functions) : null;
        if (columnNames is null)
        {
            return;
        }

        columnOf = columnNames.Index().ToDictionary(name => name.Item, name => name.Index);
        phrases = [.. columnNames.Where(IsPhrase).OrderByDescending(name => name.Length)];

        // "x (m)" may be written x, unless "x (mm)" is there too.
        foreach (var sharers in columnNames.Index().GroupBy(name => ColumnNames.WithoutUnit(name.Item)).Where(group => group.Count() == 1))
        {
            columnOf.TryAdd(sharers.Key, sharers.First().Index);
        }

        misleadingLetters = [.. columnOf.Where(pair => IsPositional(pair.Key) && pair.Key != PlaceOf(pair.Value)).Select(pair => pair.Key[0])];
    }

    public SystemLayout Layout { get; }

    public IReadOnlyList<string>? Names { get; }

    /// <summary>The functions met so far; null where only polynomials and waves are allowed.</summary>
    public FunctionCollector? Functions { get; }

    /// <summary>The unknowns met so far; null where there are none.</summary>
    public UnknownNames? Unknowns { get; init; }

    /// <summary>The variable of a column at a delay.</summary>
    public Func<int, int, int> VariableAt { get; init; }

    /// <summary>A coordinate that an expression called by its place, though it has another name.</summary>
    public string? FirstByPlace { get; private set; }

    /// <summary>A coordinate that an expression called, without quotes, by a name that is not its place.</summary>
    public string? FirstByName { get; private set; }

    /// <summary>Whether a word has the form x3 or u1.</summary>
    public static bool IsPositional(string word) => word is ['x' or 'u', ..] && ColumnNames.IsNumber(word[1..]);

    public static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c is '_' or '.' || char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark;

    public static bool IsWord(string text) => text is [char first, ..] && (char.IsLetter(first) || first == '_') && text.All(IsWordPart);

    /// <summary>The column that a name or a place means, if any.</summary>
    public int? FindColumn(string word)
    {
        if (columnOf.TryGetValue(word, out int column))
        {
            return column;
        }

        if (!IsPositional(word) || misleadingLetters.Contains(word[0]) || !int.TryParse(word.AsSpan(1), CultureInfo.InvariantCulture, out int number))
        {
            return null;
        }

        (int first, int count) = word[0] == 'x' ? (0, Layout.Dimension) : (Layout.Dimension, Layout.Inputs);
        return number >= 1 && number <= count ? first + number - 1 : null;
    }

    /// <summary>Reads a variable, with its delay, if one stands next.</summary>
    /// <exception cref="NotationException">What stands there has the form of a variable, but the layout lacks it.</exception>
    public Polynomial? TryReadVariable(Scanner scanner)
    {
        int start = scanner.NextPosition;
        if (TryReadColumn(scanner) is not int column)
        {
            scanner.Position = start;
            return null;
        }

        string name = scanner.Text[start..scanner.Position].TrimEnd();
        if (column < Layout.Dimension && name[0] != '"')
        {
            FirstByPlace ??= columnOf.ContainsKey(name) ? null : name;
            FirstByName ??= name == PlaceOf(column) ? null : name;
        }

        return Polynomial.Variable(VariableAt(column, scanner.Peek() == '[' ? ReadDelay(scanner, name, column) : 0));
    }

    /// <summary>Whether a word differs from a variable's name only in case or in underscores, and so is likely a slip.</summary>
    public string? FindLookalike(string word)
    {
        string compact = ColumnNames.Compact(word);
        string lowered = compact.ToLowerInvariant();
        return columnOf.Keys.FirstOrDefault(name => ColumnNames.Compact(name).Equals(compact, StringComparison.OrdinalIgnoreCase))
            ?? (FindColumn(lowered) is null ? null : lowered);
    }

    /// <summary>Why a word is no variable, and what to write instead.</summary>
    public string WhyNoVariable(string word)
    {
        if (IsPositional(word) && !misleadingLetters.Contains(word[0]))
        {
            return word[0] == 'x' ? $"there is no variable {word}: the state has x1 to x{Layout.Dimension}. Remove it, or raise the dimension ({Setting.Dimension})"
                : Layout.Inputs == 0 ? $"{word} would be an input, and there are none. Give {(Names is null ? Setting.Inputs : Setting.InputColumns)}, or another name"
                : $"there is no input {word}: the inputs are u1 to u{Layout.Inputs}";
        }

        if (Names is null)
        {
            return $"expected a number, E(n), Sqrt(q), i or a variable from x1 to x{Layout.Dimension}";
        }

        string mend = Unknowns is null
            ? "Write linear, affine, poly:K, degrees:K,L, fourier:C, or a list of terms in those names, with double quotes around any unusual one"
            : "Use those names, with double quotes around any unusual one";
        return $"{TableRow.Quote(word)} is no column of the state{(Layout.Inputs > 0 ? " or of the inputs" : "")}, whose columns are {ColumnNames.List(Names)}. {mend}";
    }

    /// <summary>Operators may stand only in the unit, so that x-y is never taken for a column when it could be a difference.</summary>
    private static bool IsPhrase(string name)
    {
        int unit = name.AsSpan().IndexOfAny('(', '[');
        ReadOnlySpan<char> beforeUnit = unit < 0 ? name : name.AsSpan(0, unit);
        return char.IsLetter(name[0]) && !name.All(IsWordPart) && !beforeUnit.ContainsAny(Operators);
    }

    private string PlaceOf(int column) => Layout.NameOf(Layout.VariableAt(column));

    private int? TryReadColumn(Scanner scanner)
    {
        int start = scanner.NextPosition;
        if (scanner.Peek() == '"')
        {
            Match quoted = scanner.TryTake(Quoted()) ?? throw scanner.Error("this quote is never closed. Close it after the column's name");
            string name = quoted.Groups["name"].Value;
            return FindColumn(name) ?? throw scanner.ErrorAt(start, WhyNoVariable(name));
        }

        foreach (string phrase in phrases)
        {
            if (scanner.TryTake(phrase) && (scanner.Position == scanner.Text.Length || !IsWordPart(scanner.Text[scanner.Position])))
            {
                return columnOf[phrase];
            }

            scanner.Position = start;
        }

        if (scanner.Sees(PiOfWave()))
        {
            return null;
        }

        string word = scanner.TakeWhile(IsWordPart);
        if (scanner.Peek() == '(' && ExpressionParser.IsFunction(word))
        {
            return null;
        }

        return FindColumn(word) ?? (IsPositional(word) ? throw scanner.ErrorAt(start, WhyNoVariable(word)) : null);
    }

    private int ReadDelay(Scanner scanner, string name, int column)
    {
        int start = scanner.NextPosition;
        Match written = scanner.TryTake(Delay()) ?? throw scanner.Error($"an earlier state is written {name}[-1], {name}[-2], ..., and the present one {name}");
        if (column >= Layout.Dimension)
        {
            throw scanner.ErrorAt(start, $"{name} is an input, and only the state has delays. Give the earlier input as a further input");
        }

        int delay = int.Parse(written.Groups["steps"].ValueSpan, CultureInfo.InvariantCulture);
        if (delay <= Layout.Delays)
        {
            return delay;
        }

        string present = Layout.Delays == 0 ? "there are no delays" : $"the delays end at {Layout.Delays}";
        throw scanner.ErrorAt(start, Layout.IsContinuous
            ? $"{name}[-{delay}] is an earlier step, and a flow has no steps"
            : $"{name}[-{delay}] is an earlier state, but {present}. Give {Setting.Delays.To(delay)}");
    }

    [GeneratedRegex("""\G"(?<name>[^"]*)["]""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\G\[\s*[-\u2212]\s*(?<steps>[1-9][0-9]{0,8})\s*\]")]
    private static partial Regex Delay();

    /// <summary>The pi of sin(2*pi*x), which is the number even if a column has that name.</summary>
    [GeneratedRegex(@"\G(?<=(?:sin|cos)\s*\(\s*2\s*\*\s*)pi\s*\*")]
    private static partial Regex PiOfWave();
}
