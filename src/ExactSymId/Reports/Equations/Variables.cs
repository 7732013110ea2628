using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>
/// What a report calls the variables and the left sides of the equations, and how it explains them. Every report names them
/// through this. A user's names are never read as markup or code.
/// </summary>
internal sealed class Variables
{
    private readonly string[] textNames;
    private readonly Lazy<string[]> latexNames;

    private Variables(IReadOnlyList<string> names)
    {
        textNames = [.. names.Select(QuotedUnlessWord)];
        latexNames = new(() => [.. names.Select(LatexNotation.Name)]);
    }

    /// <summary>The line that follows equations in text, since a prime is often read as a derivative.</summary>
    public string Legend { get; } = EquationNotation.TextLegend;

    /// <summary>The same, as the last row of an <c>align*</c> environment.</summary>
    public string LatexLegend { get; } = EquationNotation.LatexLegend;

    /// <summary>The variables x1, x2, … of a class.</summary>
    public static Variables Of(SystemClass systems) => new(VariableNames.Check(null, systems.Dimension));

    public static Variables Of(Model model) => new(model.Names);

    public static Variables Of(Trajectory data) => new(data.Names);

    public string Name(int variable) => textNames[variable];

    /// <summary>What the equation of a coordinate gives.</summary>
    public string LeftSide(int coordinate) => $"{textNames[coordinate]}'";

    public string LatexLeftSide(int coordinate) => $"{latexNames.Value[coordinate]}'";

    public string Power(int variable, int exponent) => exponent == 1 ? textNames[variable] : $"{textNames[variable]}^{exponent}";

    public string LatexPower(int variable, int exponent) => LatexNotation.Power(latexNames.Value[variable], exponent);

    public string Term(Monomial term) => term.Format(Power, "*", "");

    private static string QuotedUnlessWord(string name)
    {
        bool isWord = char.IsLetter(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '.');
        return isWord ? name : $"\"{CsvText.WithoutControls(name)}\"";
    }
}
