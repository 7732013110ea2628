using System.Text.RegularExpressions;

namespace ExactSymId.Notation;

/// <summary>Where one equation stands in a text.</summary>
/// <param name="Name">The coordinate on its left side, without quotes.</param>
/// <param name="IsDerivative">Whether the left side has the form dx/dt.</param>
/// <param name="Start">Where the left side starts.</param>
/// <param name="RightSide">Where the right side starts.</param>
/// <param name="End">Where the right side ends.</param>
internal sealed record EquationPlace(string Name, bool IsDerivative, int Start, int RightSide, int End);

/// <summary>
/// Cuts the text of an ansatz into equations. Semicolons and line breaks part them, and a line without an equals sign continues
/// the one before. Comments and sentences are blanked and not removed, so that messages give the places of the user's own text.
/// </summary>
internal sealed partial class EquationText
{
    public EquationText(string text, string subject)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        Scanner = new Scanner(string.Join('\n', lines.Select(WithoutProse).ToArray()), subject);
        if (Abridgement().Match(Scanner.Text) is { Success: true } abridged)
        {
            throw Scanner.ErrorAt(abridged.Index, $"some equations were left out here. Write them all, as {Setting.Details} does");
        }

        Equations = FindEquations();
    }

    public Scanner Scanner { get; }

    public IReadOnlyList<EquationPlace> Equations { get; }

    /// <summary>How many lines were skipped as sentences.</summary>
    public int Sentences { get; private set; }

    private string WithoutProse(string line)
    {
        if (Sentence().IsMatch(line))
        {
            Sentences++;
            return "";
        }

        return BeforeComment().Match(line).Value;
    }

    private List<EquationPlace> FindEquations()
    {
        List<EquationPlace> equations = [];
        bool mayContinue = false;
        foreach (Match piece in Piece().Matches(Scanner.Text))
        {
            Group left = piece.Groups["left"];
            int end = piece.Index + piece.Length;
            if (left.Success)
            {
                equations.Add(ReadLeftSide(left, end));
            }
            else if (!string.IsNullOrWhiteSpace(piece.Value))
            {
                equations[^1] = mayContinue ? equations[^1] with { End = end } : throw Scanner.ErrorAt(piece.Index, "expected an equation, such as x1' = a*x1 + b");
            }

            bool endsWithSemicolon = end < Scanner.Text.Length && Scanner.Text[end] == ';';
            mayContinue = (mayContinue || left.Success) && !endsWithSemicolon;
        }

        return equations.Count > 0 ? equations : throw Scanner.ErrorAt(0, "there is no equation. Give one for each coordinate, such as x1' = a*x1 + b");
    }

    private EquationPlace ReadLeftSide(Group left, int end)
    {
        Match form = LeftSide().Match(left.Value.Trim());
        return form.Success
            ? new EquationPlace(form.Groups["name"].Value.Trim().Trim('"'), form.Groups["time"].Success, left.Index, left.Index + left.Length + 1, end)
            : throw Scanner.ErrorAt(left.Index, "expected a left side such as x1' for the next state, or dx1/dt for a velocity. Write a second derivative as two equations");
    }

    /// <summary>A line that opens with a capital and with plain words side by side, as no expression does, and ends as a sentence.</summary>
    [GeneratedRegex(@"^\s*(?:Note: .*|(?![^=]*(?:['′’]|/\s*dt)\s*=)(?:\p{Lu}\p{L}*:?|dx/dt) [\p{L}\d]+,? .*[.:]\s*)$")]
    private static partial Regex Sentence();

    [GeneratedRegex(@"and likewise for")]
    private static partial Regex Abridgement();

    [GeneratedRegex("""^(?:"[^"]*"|[^#])*""")]
    private static partial Regex BeforeComment();

    /// <summary>The text up to a semicolon or a line break, and the part of it before an equals sign. Quoted names may hold any of these.</summary>
    [GeneratedRegex("""(?:(?<left>(?>(?:"[^"\n]*"|[^=;\n])*))=)?(?:"[^"\n]*"|[^;\n])*""")]
    private static partial Regex Piece();

    [GeneratedRegex("""^(?:(?<name>"[^"]+"|[^'′’"]+)\s*['′’]|d\s*(?:\((?<name>.+)\)|(?<name>.+?))\s*/\s*(?<time>dt))$""")]
    private static partial Regex LeftSide();
}
