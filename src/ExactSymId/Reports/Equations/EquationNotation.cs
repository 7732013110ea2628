using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Reports;

namespace ExactSymId.Notation;

/// <summary>
/// Writes a model's equations as text, LaTeX and Python. Each says whether it gives the next state or a derivative,
/// since a prime is often read as one. The names of the coordinates are never read as markup or code.
/// </summary>
public static class EquationNotation
{
    /// <summary>The line that follows equations in text.</summary>
    internal const string TextLegend = "A prime (') marks the next state, one step later. It is not a derivative.";

    /// <summary>The last row of equations in an <c>align*</c> environment.</summary>
    internal const string LatexLegend = @"  &\text{(a prime marks the next state, not a derivative)}";

    /// <summary>
    /// One line for each coordinate, such as <c>prey' = 1.05*prey - 2.5e-05*prey*predator</c>,
    /// and then a line that says what the prime means.
    /// </summary>
    public static string ToText(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var page = new Page();
        model.WriteEquations(page, inFull: true);
        return page.ToString();
    }

    /// <summary>One term in a model's names, as <see cref="ToText"/> writes it.</summary>
    public static string FormatTerm(Monomial term, Model model) => Variables.Of(model).Term(term);

    /// <summary>An <c>align*</c> environment, which needs amsmath. A rounded fit is written with ≈.</summary>
    public static string ToLatex(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.ToLatex();
    }

    /// <summary>
    /// A Python module whose function <c>step(x)</c> returns the next state: in floating point, or in integers for a model with a modulus.
    /// With delays it also takes <c>past</c>, the earlier states from the latest back, and with inputs then <c>u</c>.
    /// For a flow the function is called <c>velocity</c>, and returns dx/dt.
    /// </summary>
    /// <exception cref="InvalidInputException">A coefficient has no residue for the model's modulus.</exception>
    public static string ToNumPy(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new NumPyModule(model).Write();
    }

    /// <summary>
    /// An exact coefficient in GAP's notation. An estimate is a decimal when it has one of up to 40 digits, a fraction
    /// when that is short (<c>73/75</c>), and otherwise rounded to 17 digits; a complex one reads <c>0.5-0.25*E(4)</c>.
    /// </summary>
    public static string FormatCoefficient(Cyclotomic value, bool isExact) => CoefficientText.Plain(value, isExact);
}
