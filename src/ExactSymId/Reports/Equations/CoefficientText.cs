using System.Globalization;
using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>Writes one coefficient of an equation as text, LaTeX or Python. An estimate is written as a decimal where that is clearer.</summary>
internal static class CoefficientText
{
    /// <summary>The most digits of an estimate that is printed as a terminating decimal.</summary>
    private const int MaxDecimalDigits = 40;

    /// <summary>The digits of an estimate that is neither that nor a short fraction.</summary>
    private const int RoundedDigits = 17;

    /// <summary>The most bits in a fraction that counts as short.</summary>
    private const int ShortFractionBits = 50;

    /// <summary>The most bits in an exact fraction that Python is given as it is.</summary>
    private const int PythonFractionBits = 128;

    /// <inheritdoc cref="EquationNotation.FormatCoefficient"/>
    public static string Plain(Cyclotomic value, bool isExact) => isExact || !IsGaussian(value)
        ? value.ToString()
        : GaussianSum(value, Estimate, "E(4)", "*").Replace(" ", "", StringComparison.Ordinal);

    /// <summary>The plain text, in brackets if it is a sum. The sign of an exponent makes none.</summary>
    public static string PlainFactor(Cyclotomic value, bool isExact)
    {
        string number = Plain(value, isExact);
        bool isSum = Enumerable.Range(1, number.Length - 1).Any(i => number[i] is '+' or '-' && number[i - 1] != 'e');
        return isSum ? $"({number})" : number;
    }

    public static string LatexFactor(Cyclotomic value, bool isExact)
    {
        if (isExact || !IsGaussian(value))
        {
            return LatexNotation.Factor(value);
        }

        string sum = GaussianSum(value, LatexEstimate, @"\mathrm{i}", @"\,");
        return value.Terms.Length > 1 ? $"({sum})" : sum;
    }

    public static string PythonFactor(Cyclotomic value, bool isExact)
    {
        string Summand(int exponent, BigInteger numerator)
        {
            var size = Cyclotomic.Fraction(numerator, value.Denominator);
            string number = isExact && Bits(size) <= PythonFractionBits ? size.ToString() : Estimate(size);
            string root = exponent == 0 ? "1"
                : value.Conductor == 4 ? "1j"
                : $"np.exp(2j*np.pi*{exponent}/{value.Conductor})";
            return SumText.Product(number, root, "*");
        }

        string[] summands = [.. value.Terms.ToArray().Select(term => Summand(term.Exponent, term.Numerator))];
        return summands.Length > 1 ? $"({SumText.Join(summands)})" : summands[0];
    }

    /// <summary>Whether a number is a + bi, with a and b rational.</summary>
    private static bool IsGaussian(Cyclotomic value) => 4 % value.Conductor == 0;

    private static long Bits(Cyclotomic rational) => rational.Numerator.GetBitLength() + rational.Denominator.GetBitLength();

    /// <summary>a + bi, without a part that is zero.</summary>
    private static string GaussianSum(Cyclotomic value, Func<Cyclotomic, string> formatPart, string imaginaryUnit, string times)
    {
        string Summand(int exponent, BigInteger numerator)
        {
            string part = formatPart(Cyclotomic.Fraction(numerator, value.Denominator));
            return SumText.Product(part, exponent == 0 ? "1" : imaginaryUnit, times);
        }

        return SumText.Join(value.Terms.ToArray().Select(term => Summand(term.Exponent, term.Numerator)));
    }

    private static string Estimate(Cyclotomic rational)
    {
        RoundedDecimal Rounded(int digits) => RoundedDecimal.Round(rational.Numerator, rational.Denominator, digits).Trimmed();
        bool isShort = Bits(rational) <= ShortFractionBits;
        if (isShort && rational.Denominator.IsOne)
        {
            return rational.ToString();
        }

        RoundedDecimal written = Rounded(MaxDecimalDigits);
        if (written.Value == rational)
        {
            return written.ToString();
        }

        return isShort ? rational.ToString() : Rounded(RoundedDigits).ToString();
    }

    private static string LatexEstimate(Cyclotomic rational)
    {
        string text = Estimate(rational);
        if (text.Split('e') is [string digits, string exponent])
        {
            return $@"{digits} \times 10^{{{int.Parse(exponent, CultureInfo.InvariantCulture)}}}";
        }

        return text.Contains('/', StringComparison.Ordinal) ? LatexNotation.Format(rational) : text;
    }
}
