using System.Text.RegularExpressions;
using ExactSymId.Groups;

namespace ExactSymId.Notation;

/// <summary>Reads the name of a point group, in Schoenflies' notation (C3v) or in that of Hermann and Mauguin (3m).</summary>
internal static partial class PointGroupParser
{
    private const string Names = "The Schoenflies names are Cs, Ci, Cn, Cnv, Cnh, Sn, Dn, Dnh, Dnd, T, Td, Th, O, Oh, I and Ih, with a number for n. "
        + "Hermann-Mauguin symbols are written like 2/m, -42m and m-3m";

    /// <summary>Reads what follows <c>point:</c>.</summary>
    public static FiniteGroup Read(Scanner scanner)
    {
        int start = scanner.NextPosition;
        FiniteGroup? group = scanner.TryTake(Symbol()) is { } symbol
            ? HermannMauguin.Named(Plain(symbol.Value))
            : PointGroups.Named(scanner.TakeWhile(IsInName).Replace("_", "", StringComparison.Ordinal));
        return group ?? throw scanner.ErrorAt(start, $"this is no finite point group. {Names}");
    }

    /// <summary>The name that stands here without <c>point:</c>, if it can only be a point group's.</summary>
    public static string? BareName(Scanner scanner)
    {
        Match schoenflies = UnmistakableName().Match(scanner.Text, scanner.NextPosition);
        Match symbol = Symbol().Match(scanner.Text, scanner.NextPosition);
        return schoenflies.Success ? schoenflies.Value
            : symbol.Success && HermannMauguin.IsSymbol(Plain(symbol.Value)) ? symbol.Value
            : null;
    }

    /// <summary>The letters x and w open the operators of a product.</summary>
    private static bool IsInName(char c) => c == '_' || (char.IsAsciiLetterOrDigit(c) && c is not ('x' or 'w'));

    /// <summary>A symbol with no spaces, and with a minus sign before a digit for the bar over it.</summary>
    private static string Plain(string symbol)
    {
        string withMinus = BarredDigit().Replace(symbol, "-$1").Replace('\u2212', '-').Replace('M', 'm');
        return withMinus.Replace(" ", "", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"\G(?: *(?:[-\u2212]?[0-9](?:[\u0304\u0305]|bar)?|\\(?:bar|overline)\{[0-9]\}|[mM/]))+(?![a-vyzA-Z])")]
    private static partial Regex Symbol();

    [GeneratedRegex(@"(?<1>[0-9])(?:[\u0304\u0305]|bar)|\\(?:bar|overline)\{(?<1>[0-9])\}")]
    private static partial Regex BarredDigit();

    [GeneratedRegex(@"\G(?:C_?[0-9]+_?[vhi]|D_?[0-9]+_?[hd]|C_?[si]|T(?:_?[dh])?|[OI](?:_?h)?)(?![a-vyzA-Z0-9(])")]
    private static partial Regex UnmistakableName();
}
