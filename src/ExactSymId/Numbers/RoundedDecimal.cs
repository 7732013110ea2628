using System.Globalization;

namespace ExactSymId.Numbers;

/// <summary>The number Mantissa · 10^Place, whose trailing zeros count as digits.</summary>
internal readonly record struct RoundedDecimal(BigInteger Mantissa, int Place)
{
    /// <summary>A number whose first digit stands further right than this is written with an exponent.</summary>
    private const int LeastPlainExponent = -4;

    public Cyclotomic Value => Place >= 0
        ? Mantissa * BigInteger.Pow(10, Place)
        : Cyclotomic.Fraction(Mantissa, BigInteger.Pow(10, -Place));

    /// <summary>
    /// The nearest number of so many significant digits to a quotient with a positive denominator. A tie goes to the even digit.
    /// </summary>
    public static RoundedDecimal Round(BigInteger numerator, BigInteger denominator, int digits)
    {
        if (numerator.IsZero)
        {
            return new(0, 1 - digits);
        }

        BigInteger size = BigInteger.Abs(numerator);
        BigInteger limit = BigInteger.Pow(10, digits);

        // The estimate is too low if anything, so the first place that leaves few enough digits is the right one.
        const double LogarithmError = 1e-6;
        int leadingPlace = (int)Math.Floor(BigInteger.Log10(size) - BigInteger.Log10(denominator) - LogarithmError);
        for (int place = leadingPlace + 1 - digits; ; place++)
        {
            BigInteger scale = BigInteger.Pow(10, Math.Abs(place));
            BigInteger dividend = place > 0 ? size : size * scale;
            BigInteger divisor = place > 0 ? denominator * scale : denominator;
            (BigInteger quotient, BigInteger rest) = BigInteger.DivRem(dividend, divisor);
            int againstHalf = (rest << 1).CompareTo(divisor);
            if (againstHalf > 0 || (againstHalf == 0 && !quotient.IsEven))
            {
                quotient++;
            }

            if (quotient < limit)
            {
                return new(numerator.Sign * quotient, place);
            }
        }
    }

    /// <summary>The same number without trailing zeros.</summary>
    public RoundedDecimal Trimmed()
    {
        RoundedDecimal result = Mantissa.IsZero ? default : this;
        while (!result.Mantissa.IsZero && (result.Mantissa % 10).IsZero)
        {
            result = new(result.Mantissa / 10, result.Place + 1);
        }

        return result;
    }

    /// <summary>Every digit, with a point or an exponent so that it never reads as an exact integer: 0.250, 1.20e+03.</summary>
    public override string ToString()
    {
        string digits = BigInteger.Abs(Mantissa).ToString(CultureInfo.InvariantCulture);
        string sign = Mantissa.Sign < 0 ? "-" : "";
        int exponent = Place + digits.Length - 1;
        if (Place < 0 && (exponent >= LeastPlainExponent || Mantissa.IsZero))
        {
            digits = digits.PadLeft(1 - Place, '0');
            return sign + digits.Insert(digits.Length + Place, ".");
        }

        string significand = digits.Length > 1 ? digits.Insert(1, ".") : digits;
        return string.Create(CultureInfo.InvariantCulture, $"{sign}{significand}e{exponent:+00;-00}");
    }
}
