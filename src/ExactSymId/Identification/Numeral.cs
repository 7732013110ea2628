using System.Globalization;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>What the way a number was written says about its precision.</summary>
internal enum Spelling : byte
{
    /// <summary>A fraction, a cyclotomic, a caller's exact number, or the absent part of a complex number.</summary>
    Exact,

    /// <summary>Digits with no point and no exponent. Among decimals it may be a rounded number that lost its zeros.</summary>
    Integer,

    /// <summary>Digits with a point or an exponent.</summary>
    Decimal,

    /// <summary>A binary number of 53 bits.</summary>
    Float64,

    /// <summary>A binary number of 24 bits.</summary>
    Float32,

    /// <summary>A binary number of 11 bits.</summary>
    Float16,
}

/// <summary>One number as it was written. The default value is an exact zero.</summary>
/// <param name="Spelling">How it was written.</param>
/// <param name="Approximation">The nearest double for digits, the number itself for a binary one. It is infinite past the doubles' range.</param>
/// <param name="Digits">For an integer or a decimal: the digits from the first nonzero one to the last written. Zero has none.</param>
/// <param name="Place">For an integer or a decimal: the last written digit counts 10^Place.</param>
/// <param name="Small">The digits as a number without sign, when there are at most 19.</param>
/// <param name="Large">The digits as a <see cref="BigInteger"/> without sign when there are more, or the exact <see cref="Cyclotomic"/>.</param>
internal readonly record struct Numeral(Spelling Spelling, double Approximation, int Digits = 0, int Place = 0, ulong Small = 0, object? Large = null)
{
    /// <summary>The most digits that <see cref="Small"/> holds.</summary>
    public const int MaxSmallDigits = 19;

    /// <summary>Whether the spelling is that of a rounded number.</summary>
    public bool IsRounded => Spelling >= Spelling.Decimal;

    /// <summary>Whether the value is 0. A tiny decimal is not, even if its approximation is.</summary>
    public bool IsZero => Spelling >= Spelling.Float64 ? Approximation == 0 : Small == 0 && Large is null;

    /// <summary>For an integer or a decimal: the value is Mantissa · 10^Place.</summary>
    public BigInteger Mantissa
    {
        get
        {
            BigInteger size = Large is BigInteger large ? large : Small;
            return double.IsNegative(Approximation) ? -size : size;
        }
    }

    /// <summary>The exact number that is spelled.</summary>
    public Cyclotomic Value => Spelling switch
    {
        Spelling.Exact => Large is Cyclotomic exact ? exact : Cyclotomic.Zero,
        Spelling.Integer or Spelling.Decimal => new RoundedDecimal(Mantissa, Place).Value,
        _ => ((BigFloat)Approximation).ToExact(),
    };

    /// <summary>A decimal with all the digits of a rounded number.</summary>
    public static Numeral Of(RoundedDecimal rounded)
    {
        BigInteger size = BigInteger.Abs(rounded.Mantissa);
        string digits = size.ToString(CultureInfo.InvariantCulture);
        double near = double.Parse(string.Create(CultureInfo.InvariantCulture, $"{digits}e{rounded.Place}"), CultureInfo.InvariantCulture);
        int count = size.IsZero ? 0 : digits.Length;
        var numeral = new Numeral(Spelling.Decimal, rounded.Mantissa.Sign < 0 ? -near : near, count, rounded.Place);
        return count <= MaxSmallDigits ? numeral with { Small = (ulong)size } : numeral with { Large = size };
    }
}

/// <summary>
/// One coordinate of a state, with a numeral for each part. A number that is <see cref="Spelling.Exact"/> as a whole
/// sits in <see cref="Real"/>, real or not, and <see cref="Imaginary"/> then holds only an approximation.
/// </summary>
internal readonly record struct Datum(Numeral Real, Numeral Imaginary = default)
{
    /// <summary>The exact number that is spelled.</summary>
    public Cyclotomic Value => Imaginary.IsZero ? Real.Value : Real.Value + (Cyclotomic.RootOfUnity(4) * Imaginary.Value);

    /// <summary>The number in floating point.</summary>
    public Complex Approximation => new(Real.Approximation, Imaginary.Approximation);

    /// <summary>Whether either part is spelled as a rounded number.</summary>
    public bool IsRounded => Real.IsRounded || Imaginary.IsRounded;

    /// <summary>A number that was not rounded.</summary>
    public static Datum Exact(Cyclotomic value)
    {
        if (value.IsZero)
        {
            return default;
        }

        Complex near = value.ToComplex();
        bool isReal = value.IsRational || value == value.Conjugate();
        return new Datum(new Numeral(Spelling.Exact, near.Real, Large: value), new Numeral(Spelling.Exact, isReal ? 0 : near.Imaginary));
    }
}
