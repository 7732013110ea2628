using ExactSymId.Reports;

namespace ExactSymId.Equivariance;

public sealed partial class EquivariantBasis
{
    /// <summary>
    /// The general system of the class, for people, with a free parameter a1, a2, … for each basis map.
    /// The equations of a large system that differ only by renaming the variables are given once.
    /// </summary>
    /// <param name="details">Whether to give one line <c>x1' = …</c> for each coordinate, and the sizes of the class.</param>
    public string ToText(bool details = false)
    {
        var page = new Page();
        page.Line($"The general equivariant system has {Wording.Count(Count, "free parameter")} (proved).");
        bool leftSomeOut = new GeneralSystem(this).Write(page, inFull: details);
        page.Line(Count switch
        {
            0 => "No other system with these features has the symmetry.",
            1 => "The systems with these features that have the symmetry are exactly these, for any value of a1.",
            _ => $"The systems with these features that have the symmetry are exactly these, for any values of a1 to a{Count}.",
        });
        if (details)
        {
            page.Line(ClassDescription.Sizes(Class, Count));
        }

        page.Notes(ClassDescription.Notes(Class));
        return (leftSomeOut ? page.OfferDetails("every equation") : page).ToString();
    }

    /// <summary>One JSON object on one line, with every basis map.</summary>
    public string ToJson() => ProblemJson.Line(json =>
    {
        json.WriteString("status", Standing.Proved.Word());
        json.WriteNumber("dim", Class.Dimension);
        ClassDescription.WriteSizes(json, Class, Count);
        json.Maps("basis", Enumerable.Range(0, Count).Select(j => this[j]));
        json.OptionalNotes(ClassDescription.Notes(Class));
    });

    /// <summary>An <c>align*</c> environment, which needs amsmath. Notes follow it as comments.</summary>
    public string ToLatex()
    {
        var system = new GeneralSystem(this);
        IEnumerable<string> rows = system.LatexRows().Append(system.Variables.LatexLegend);
        return new Page().LatexAlign(rows).LatexComments(ClassDescription.Notes(Class)).ToString();
    }

    /// <summary>The same as <see cref="ToText"/>.</summary>
    public override string ToString() => ToText().TrimEnd();
}
