using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>Writes exact objects for LaTeX's mathematics mode. E(n) is written ζ_n.</summary>
internal static class LatexNotation
{
    /// <summary>A number, such as <c>-\frac{1}{2} \zeta_{5}^{2}</c>.</summary>
    public static string Format(Cyclotomic value)
    {
        string Summand(int exponent, BigInteger numerator)
        {
            Cyclotomic size = Cyclotomic.Fraction(BigInteger.Abs(numerator), value.Denominator);
            string number = size.Denominator.IsOne ? $"{size}" : $@"\frac{{{size.Numerator}}}{{{size.Denominator}}}";
            string root = Power($@"\zeta_{{{value.Conductor}}}", exponent);
            return SumText.Product(numerator.Sign < 0 ? "-" + number : number, root, " ");
        }

        return SumText.Join(value.Terms.ToArray().Select(term => Summand(term.Exponent, term.Numerator)));
    }

    /// <summary>A number, in brackets when it is a sum.</summary>
    internal static string Factor(Cyclotomic value) => value.Terms.Length > 1 ? $"({Format(value)})" : Format(value);

    /// <summary>A symbol to a power.</summary>
    internal static string Power(string symbol, int exponent) => exponent switch
    {
        0 => "1",
        1 => symbol,
        _ => $"{symbol}^{{{exponent}}}",
    };

    /// <summary>A coordinate's name. Letters and then digits become a symbol with a subscript; anything else stays text.</summary>
    internal static string Name(string name)
    {
        string stem = name.AsSpan().TrimEnd("0123456789").ToString();
        if (stem.Length == 0 || !stem.All(char.IsAsciiLetter))
        {
            return $@"\text{{{string.Concat(name.Select(Escape))}}}";
        }

        string symbol = stem.Length == 1 ? stem : $@"\mathrm{{{stem}}}";
        return stem.Length == name.Length ? symbol : $"{symbol}_{{{name[stem.Length..]}}}";
    }

    /// <summary>The label of an irreducible character: X.3 becomes χ₃, and a product of partitions gets its signs.</summary>
    internal static string Irreducible(string label) => label.StartsWith('X')
        ? $@"\chi_{{{label[2..]}}}"
        : label.Replace("x", @" \times ").Replace("+", "^{+}").Replace("-", "^{-}");

    private static string Escape(char c) => c switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{c}",
        '\\' => @"\textbackslash{}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        _ => char.IsControl(c) ? " " : c.ToString(),
    };
}
