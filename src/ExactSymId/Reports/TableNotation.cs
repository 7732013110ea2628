using ExactSymId.Characters;
using ExactSymId.Decomposition;

namespace ExactSymId.Notation;

/// <summary>Writes character tables and tables of multiplicities, without the notes on their groups.</summary>
public static class TableNotation
{
    /// <summary>An <c>array</c> for LaTeX's mathematics mode, with the class names and sizes above the values.</summary>
    public static string ToLatex(CharacterTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return table.LatexArray().ToString();
    }

    /// <summary>An <c>array</c> for LaTeX's mathematics mode, with d_π, n_π, the multiplicity in each degree k, and m_π.</summary>
    public static string ToLatex(IsotypicDecomposition decomposition)
    {
        ArgumentNullException.ThrowIfNull(decomposition);
        return decomposition.LatexArray().ToString();
    }
}
