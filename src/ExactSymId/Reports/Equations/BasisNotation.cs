using ExactSymId.Equivariance;
using ExactSymId.Reports;

namespace ExactSymId.Notation;

/// <summary>Writes the equations alone of the general equivariant system, with a free parameter a1, a2, … for each basis map.</summary>
public static class BasisNotation
{
    /// <summary>One line for each coordinate, such as <c>x1' = a1*x1 + a2*(x2 + x3)</c>.</summary>
    public static string ToText(EquivariantBasis basis)
    {
        ArgumentNullException.ThrowIfNull(basis);
        return string.Concat(new GeneralSystem(basis).TextLines().Select(line => line + "\n"));
    }

    /// <summary>An <c>align*</c> environment, which needs amsmath.</summary>
    public static string ToLatex(EquivariantBasis basis)
    {
        ArgumentNullException.ThrowIfNull(basis);
        return new Page().LatexAlign(new GeneralSystem(basis).LatexRows()).ToString();
    }
}
