using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>Writes the general equivariant system, with a free parameter a1, a2, … for each basis map.</summary>
public static class BasisNotation
{
    private static readonly Style Text = new(number => $"a{number}", polynomial => polynomial.ToString(), SumText.Factor, "*");
    private static readonly Style Latex = new(number => $"a_{{{number}}}", LatexNotation.Format, LatexNotation.Factor, " ");

    /// <summary>One line for each coordinate, such as <c>x1' = a1*x1 + a2*(x2 + x3)</c>.</summary>
    public static string ToText(EquivariantBasis basis) =>
        string.Concat(RightSides(basis, Text).Select((sum, i) => $"x{i + 1}' = {sum}\n"));

    /// <summary>An <c>align*</c> environment, which needs amsmath.</summary>
    public static string ToLatex(EquivariantBasis basis)
    {
        IEnumerable<string> equations = RightSides(basis, Latex).Select((sum, i) => $"  x_{{{i + 1}}}' &= {sum}");
        return "\\begin{align*}\n" + string.Join(" \\\\\n", equations) + "\n\\end{align*}\n";
    }

    /// <summary>For each coordinate, the sum over the basis maps of a parameter times that coordinate of the map.</summary>
    private static IEnumerable<string> RightSides(EquivariantBasis basis, Style style)
    {
        ArgumentNullException.ThrowIfNull(basis);
        List<string>[] summands = [.. Enumerable.Range(0, basis.Class.Dimension).Select(_ => new List<string>())];
        for (int j = 0; j < basis.Count; j++)
        {
            IReadOnlyList<Polynomial> map = basis[j];
            for (int i = 0; i < map.Count; i++)
            {
                if (!map[i].IsZero)
                {
                    summands[i].Add(Summand(style.Parameter(j + 1), map[i], style));
                }
            }
        }

        return summands.Select(SumText.Join);
    }

    /// <summary>A single term needs no brackets, and its coefficient goes first: 2*a1*x1, but a2*(x2 + x3).</summary>
    private static string Summand(string parameter, Polynomial polynomial, Style style)
    {
        if (polynomial.Terms is not [(Monomial monomial, Cyclotomic coefficient)])
        {
            return $"{parameter}{style.Times}({style.Polynomial(polynomial)})";
        }

        string variables = style.Polynomial(new Polynomial([(monomial, 1)]));
        string withParameter = SumText.Product(parameter, variables, style.Times);
        return SumText.Product(style.Factor(coefficient), withParameter, style.Times);
    }

    /// <summary>How one notation writes a parameter, a polynomial, a number as a factor, and the sign of a product.</summary>
    private sealed record Style(Func<int, string> Parameter, Func<Polynomial, string> Polynomial, Func<Cyclotomic, string> Factor, string Times);
}
