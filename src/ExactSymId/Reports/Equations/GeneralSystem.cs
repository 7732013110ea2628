using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>
/// The equations of the general system of a class: its known part, plus its basis maps, each times a free parameter.
/// The parameters of an ansatz keep the names of its unknowns, and all others are called a1, a2, ….
/// </summary>
internal sealed class GeneralSystem
{
    private readonly EquivariantBasis basis;

    /// <summary>For each coordinate, the parameters that occur in its equation, from 1, and what each multiplies. The known part has the number 0.</summary>
    private readonly List<(int Parameter, Polynomial Sum)>[] equations;

    public GeneralSystem(EquivariantBasis basis)
    {
        this.basis = basis;
        Variables = Variables.Of(basis.Class);
        equations = [.. Enumerable.Range(0, basis.Class.Dimension).Select(_ => new List<(int, Polynomial)>())];
        foreach ((int parameter, SparseMap<Cyclotomic> map) in basis.Maps.Prepend(basis.Offset).Index())
        {
            foreach (var equation in map.Entries.GroupBy(entry => entry.Output, entry => (basis.Terms[entry.Term], entry.Coefficient)))
            {
                equations[equation.Key].Add((parameter, new Polynomial(equation)));
            }
        }

        ParameterNames = (basis.Class as AnsatzClass)?.ParameterNames ?? [.. Enumerable.Range(1, basis.Count).Select(number => $"a{number}")];
    }

    public Variables Variables { get; }

    public IReadOnlyList<string> ParameterNames { get; }

    /// <summary>Writes the equations and their legend, and returns whether something was left out.</summary>
    public bool Write(Page page, bool inFull) =>
        new EquationList(Variables, equations).Write(page, TextRightSide, inFull ? null : ModelSymmetry.Of(basis.Class).Renamings);

    /// <summary>The unknowns of an ansatz that are not parameters, each with its value in terms of those that are.</summary>
    public IEnumerable<(Unknown Unknown, string Value)> EliminatedUnknowns()
    {
        HashSet<string> free = [.. ParameterNames];
        IEnumerable<Unknown> unknowns = (basis.Class as AnsatzClass)?.Unknowns ?? [];
        foreach (Unknown unknown in unknowns.Where(unknown => !free.Contains(unknown.Name)))
        {
            IEnumerable<string> summands = unknown.InParameters.Weights.Select(weight => SumText.Product(weight.Weight, ParameterNames[weight.Index]));
            yield return (unknown, SumText.Join(unknown.Constant.IsZero ? summands : summands.Prepend(unknown.Constant.ToString())));
        }
    }

    public IEnumerable<string> TextLines() => equations.Select((_, i) => $"{Variables.LeftSide(i)} = {TextRightSide(i)}");

    public IEnumerable<string> LatexRows()
    {
        var style = SumStyle.Latex(Variables, isExact: true, times: " ");
        return equations.Select((_, i) => $"  {Variables.LatexLeftSide(i)} &= {RightSide(i, LatexNotation.Name, style)}");
    }

    /// <summary>A single term needs no brackets, and its coefficient goes first: 2*a1*x1, but a2*(x2 + x3).</summary>
    private static string Summand(string parameter, Polynomial sum, SumStyle style)
    {
        if (sum.Terms is not [(Monomial term, Cyclotomic coefficient)])
        {
            return $"{parameter}{style.Times}({style.Sum(sum)})";
        }

        string withParameter = style.Product(parameter, style.Term(term));
        return SumText.Product(style.Coefficient(coefficient), withParameter, style.Times);
    }

    private string TextRightSide(int coordinate) => RightSide(coordinate, name => name, new SumStyle(SumText.Factor, Variables.Term, "*"));

    private string RightSide(int coordinate, Func<string, string> formatName, SumStyle style)
    {
        IEnumerable<string> Summands((int Parameter, Polynomial Sum) part) => part.Parameter == 0
            ? style.Summands(part.Sum)
            : [Summand(formatName(ParameterNames[part.Parameter - 1]), part.Sum, style)];

        return SumText.Join(equations[coordinate].SelectMany(Summands));
    }
}
