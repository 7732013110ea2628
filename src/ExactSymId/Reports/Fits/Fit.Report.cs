using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Reports;

namespace ExactSymId.Identification;

public sealed partial class Fit
{
    /// <summary>How the group and the data were read, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes => [.. ClassDescription.Notes(Class).Concat(Data.Notes).Distinct()];

    internal DataDescription Data => new(problem);

    /// <summary>Whether there is no <see cref="Model"/> for a reason that shorter numbers would not mend.</summary>
    internal bool HasTooManyDirections => solution is ExactSolution { Dimension: > 0, HasTooManyDirections: true };

    /// <summary>The verdict, the equations, and what to do if the data fall short, for people.</summary>
    /// <param name="details">Whether to add every equation, each error bound, the residual and the directions that are left free.</param>
    public string ToText(bool details = false) => new FitText(this, details).Whole();

    /// <summary>The same as <see cref="ToText"/> without the equations, to go with them in another form.</summary>
    /// <param name="details">Whether to add the residual.</param>
    public string ToVerdictText(bool details = false) => new FitText(this, details).Verdict();

    /// <summary>One JSON object on one line.</summary>
    public string ToJson() => ProblemJson.Line(json => FitJson.Write(json, this));

    /// <summary>The equations of <see cref="Model"/>, if there is one, in an <c>align*</c> environment. The verdict follows as comments.</summary>
    public string ToLatex() => new Page().Append(Model?.ToLatex() ?? "").LatexComments(ToVerdictText().TrimEnd().Split('\n')).ToString();

    /// <summary>The same as <see cref="ToText"/>.</summary>
    public override string ToString() => ToText().TrimEnd();

    /// <summary>For each equation of the model, the terms whose coefficients are the same in all systems that fit.</summary>
    internal Polynomial[] FixedPart() =>
        [.. Model!.Equations.Zip(FreeTerms!, (equation, free) => new Polynomial(equation.Terms.ExceptBy(free, term => term.Monomial)))];
}
