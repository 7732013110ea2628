using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Reports;

/// <summary>The equations of the general system of a class: the sum of its basis maps, each times a free parameter a1, a2, ….</summary>
internal sealed class GeneralSystem
{
    private readonly EquivariantBasis basis;

    /// <summary>For each coordinate, the parameters that occur in its equation, from 1, and what each multiplies.</summary>
    private readonly List<(int Parameter, Polynomial Sum)>[] equations;

    public GeneralSystem(EquivariantBasis basis)
    {
        this.basis = basis;
        Variables = Variables.Of(basis.Class);
        equations = [.. Enumerable.Range(0, basis.Class.Dimension).Select(_ => new List<(int, Polynomial)>())];
        for (int j = 0; j < basis.Count; j++)
        {
            foreach ((int coordinate, Polynomial sum) in basis[j].Index().Where(entry => !entry.Item.IsZero))
            {
                equations[coordinate].Add((j + 1, sum));
            }
        }
    }

    public Variables Variables { get; }

    /// <summary>Writes the equations and their legend, and returns whether some were left out as alike.</summary>
    public bool Write(Page page, bool inFull) => new EquationList(Variables, equations).Write(page, TextRightSide, inFull ? null : basis.Group);

    public IEnumerable<string> TextLines() => equations.Select((_, i) => $"{Variables.LeftSide(i)} = {TextRightSide(i)}");

    public IEnumerable<string> LatexRows()
    {
        var style = SumStyle.Latex(Variables, isExact: true, times: " ");
        return equations.Select((_, i) => $"  {Variables.LatexLeftSide(i)} &= {RightSide(i, number => $"a_{{{number}}}", style)}");
    }

    /// <summary>A single term needs no brackets, and its coefficient goes first: 2*a1*x1, but a2*(x2 + x3).</summary>
    private static string Summand(string parameter, Polynomial sum, SumStyle style)
    {
        if (sum.Terms is not [(Monomial term, Cyclotomic coefficient)])
        {
            return $"{parameter}{style.Times}({style.Sum(sum)})";
        }

        string withParameter = SumText.Product(parameter, style.Term(term), style.Times);
        return SumText.Product(style.Coefficient(coefficient), withParameter, style.Times);
    }

    private string TextRightSide(int coordinate) =>
        RightSide(coordinate, number => $"a{number}", new SumStyle(SumText.Factor, Variables.Power, "*"));

    private string RightSide(int coordinate, Func<int, string> parameterName, SumStyle style) =>
        SumText.Join(equations[coordinate].Select(part => Summand(parameterName(part.Parameter), part.Sum, style)));
}
