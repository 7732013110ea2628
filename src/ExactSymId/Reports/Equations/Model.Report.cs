using System.Text.Json;
using ExactSymId.Features;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Reports;

namespace ExactSymId.Identification;

public sealed partial class Model
{
    /// <summary>How the group was read, and whether the data that gave the model left it open, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes
    {
        get
        {
            string parameters = Wording.Count(FreeParameters, "parameter");
            string freedom = $"the data left {parameters} of this model free, so it is only one of the systems that fit.";
            IReadOnlyList<string> ofClass = Origin?.Notes ?? Symmetry.Notes;
            ofClass = StandardErrors is null ? ofClass : [.. ofClass, "the coefficients of this model were estimated from noisy data. It runs without the noise."];
            return FreeParameters > 0 ? [.. ofClass, freedom] : ofClass;
        }
    }

    /// <summary>The equations, for people. Those of a large system that differ only by renaming the variables are given once.</summary>
    /// <param name="details">Whether to give every equation.</param>
    public string ToText(bool details = false)
    {
        var page = new Page();
        bool leftSomeOut = WriteEquations(page, details);
        page.Notes(Notes);
        return (leftSomeOut ? page.OfferDetails("every equation") : page).ToString();
    }

    /// <summary>The model as it is saved, which <see cref="ModelFile"/> reads back.</summary>
    public string ToJson() => ModelFile.ToJson(this);

    /// <summary>An <c>align*</c> environment, which needs amsmath. A rounded fit is written with ≈.</summary>
    public string ToLatex()
    {
        var variables = Variables.Of(this);
        var style = SumStyle.Latex(variables, IsExact, times: @"\,");
        string relation = Modulus is not null ? @"\equiv" : IsExact ? "=" : @"\approx";
        string modulus = Modulus is { } prime ? $@" \pmod{{{prime}}}" : "";
        IEnumerable<string> rows = Equations.Select((equation, i) => $"  {variables.LatexLeftSide(i)} &{relation} {style.Sum(equation)}{modulus}");
        return new Page().LatexAlign(rows.Concat(variables.LatexLegend)).LatexComments(variables.NodeLegend(inFull: true) is { } nodes ? [nodes] : []).ToString();
    }

    /// <summary>The same as <see cref="ToText"/>.</summary>
    public override string ToString() => ToText().TrimEnd();

    /// <summary>Writes the equations and their legend, and returns whether some were left out as alike.</summary>
    internal bool WriteEquations(Page page, bool inFull)
    {
        var variables = Variables.Of(this);
        var style = SumStyle.Text(variables, IsExact);
        string modulus = Modulus is { } prime ? $"  (mod {prime})" : "";
        var equations = new EquationList(variables, [.. Equations.Select(equation => new[] { (Parameter: 0, Sum: equation) })]);
        return equations.Write(page, i => style.Sum(Equations[i]) + modulus, inFull ? null : Symmetry.Renamings);
    }

    /// <summary>The field equations of a report: for each coordinate, an object from term to coefficient.</summary>
    internal void WriteEquations(Utf8JsonWriter json) => json.Objects("equations", Equations, equation =>
    {
        foreach ((Monomial term, Cyclotomic coefficient) in equation.Terms)
        {
            json.WriteString(Layout.Format(term), CoefficientText.Plain(coefficient, IsExact));
        }
    });
}
