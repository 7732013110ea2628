using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>Writes terms that may hold functions, in one language. The plain text reads back as the same term.</summary>
internal sealed class FunctionSpelling
{
    private readonly FunctionList functions;
    private readonly Language language;
    private readonly Func<int, int, string> power;
    private readonly Func<Cyclotomic, string> coefficient;
    private readonly string times;

    private FunctionSpelling(FunctionList functions, Language language, Func<int, int, string> power, Func<Cyclotomic, string> coefficient, string times)
    {
        this.functions = functions;
        this.language = language;
        this.power = power;
        this.coefficient = coefficient;
        this.times = times;
    }

    private enum Language
    {
        Text,
        Latex,
        NumPy,
    }

    /// <summary>What stands before the name of a function.</summary>
    private string Prefix => language switch
    {
        Language.Latex => @"\",
        Language.NumPy => "np.",
        _ => "",
    };

    /// <summary>The form <c>x1*sin(x2)^2/(1 + x1^2)</c>.</summary>
    /// <param name="functions">The functions.</param>
    /// <param name="power">Writes a true variable to a power.</param>
    public static FunctionSpelling Text(FunctionList functions, Func<int, int, string> power) => new(functions, Language.Text, power, SumText.Factor, "*");

    /// <summary>LaTeX, given how to write a true variable to a power, an exact number as a factor, and the sign of a product.</summary>
    public static FunctionSpelling Latex(FunctionList functions, Func<int, int, string> power, Func<Cyclotomic, string> coefficient, string times) =>
        new(functions, Language.Latex, power, coefficient, times);

    /// <summary>Python with NumPy as np, given how to write a true variable to a power, and an exact number as a factor.</summary>
    public static FunctionSpelling NumPy(FunctionList functions, Func<int, int, string> power, Func<Cyclotomic, string> coefficient) =>
        new(functions, Language.NumPy, power, coefficient, "*");

    /// <summary>A term. It may follow a coefficient and the sign of a product without brackets.</summary>
    public string Term(Monomial term)
    {
        if (term.Degree == 0 || functions.At(term.Variables[^1]) is null)
        {
            return term.Format(power, times, Prefix);
        }

        ILookup<bool, (int Variable, int Exponent)> divides = term.Powers().ToLookup(factor => functions.At(factor.Variable)?.Kind == FunctionKind.Reciprocal);
        IEnumerable<string> above = divides[false]
            .OrderBy(factor => functions.At(factor.Variable)?.Kind != FunctionKind.Pi)
            .Select(factor => Factor(factor.Variable, factor.Exponent));
        string numerator = string.Join(times, above.DefaultIfEmpty("1"));
        string[] below = [.. divides[true].Select(factor => Divisor(functions.At(factor.Variable)!.Argument, factor.Exponent))];
        if (below.Length == 0)
        {
            return numerator;
        }

        return language == Language.Latex ? $@"\frac{{{numerator}}}{{{string.Join(times, below)}}}" : $"{numerator}/{string.Join('/', below)}";
    }

    /// <summary>A sum of terms with exact coefficients.</summary>
    public string Sum(Polynomial sum) => SumText.Join(sum.Terms.Select(term => SumText.Product(coefficient(term.Coefficient), Term(term.Monomial), times)));

    private string Factor(int variable, int exponent)
    {
        if (functions.At(variable) is not { } function)
        {
            return power(variable, exponent);
        }

        string call = function.Kind switch
        {
            FunctionKind.Pi => $"{Prefix}pi",
            FunctionKind.Sqrt when language == Language.Latex => $@"\sqrt{{{Sum(function.Argument)}}}",
            _ => $"{Prefix}{function.Kind.ToString().ToLowerInvariant()}({Sum(function.Argument)})",
        };
        return Raised(call, exponent);
    }

    private string Divisor(Polynomial divisor, int exponent)
    {
        bool isOneFactor = divisor.Terms is [{ Coefficient.IsOne: true, Monomial.Variables: [int only] }] && functions.At(only)?.Kind != FunctionKind.Reciprocal;
        return Raised(isOneFactor ? Sum(divisor) : $"({Sum(divisor)})", exponent);
    }

    private string Raised(string factor, int exponent) => language switch
    {
        _ when exponent == 1 => factor,
        Language.Latex => $"{{{factor}}}^{{{exponent}}}",
        Language.NumPy => $"{factor}**{exponent}",
        _ => $"{factor}^{exponent}",
    };
}
