using System.Globalization;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>A number, and how far the true one may lie from it if that is known. The bound is right to within a few roundings.</summary>
internal sealed class BoundedNumber(Cyclotomic value, BigFloat? bound)
{
    /// <summary>Equations print a number in full only if it is a decimal of up to 40 digits or a fraction of up to 50 bits.</summary>
    private const int PrintedDigits = 40, PrintedBits = 50;

    /// <summary>Bounds are doubles between these sizes. A larger one counts as none.</summary>
    private const double LeastBound = 1e-300, MostBound = 1e300;

    private readonly Cyclotomic value = value;
    private readonly BigFloat? bound = bound;

    /// <summary>Many coefficients of an equivariant system are the same parameter, which is then written only once.</summary>
    private (Cyclotomic, double)? shown;

    /// <summary>The sum of the absolute values of the real and the imaginary part.</summary>
    public static BigFloat Size(Cyclotomic number)
    {
        (BigFloat real, BigFloat imaginary) = BigFloat.Parts(number, 64);
        return real.Abs() + imaginary.Abs();
    }

    /// <summary>A number that has no error.</summary>
    public static BoundedNumber Exactly(Cyclotomic number) => new(number, default(BigFloat));

    public BoundedNumber Plus(BoundedNumber other) => new(value + other.value, bound + other.bound);

    public BoundedNumber Times(Cyclotomic scale) => scale.IsOne ? this : new(value * scale, bound * Size(scale));

    /// <summary>The number as it is printed, and a bound around that, rounded up to two digits; infinite when there is none.</summary>
    /// <param name="bits">The precision of the arithmetic behind the data. It must be the same in every call.</param>
    public (Cyclotomic Value, double Bound) Show(int bits)
    {
        if (bound is { Sign: 0 } && PrintsInFull(value))
        {
            return (value, 0);
        }

        if (shown is null)
        {
            Cyclotomic written = PrintsInFull(value) ? value : ToDecimals(bits);
            BigFloat? total = bound + Size(written - value);
            shown = (written, total is null ? double.PositiveInfinity : RoundUp(total.Value));
        }

        return shown.Value;
    }

    /// <summary>Whether the real and the imaginary part are both short rationals.</summary>
    private static bool PrintsInFull(Cyclotomic number) =>
        4 % number.Conductor == 0 && number.Terms.ToArray().All(term => IsShort(Cyclotomic.Fraction(term.Numerator, number.Denominator)));

    private static bool IsShort(Cyclotomic rational) =>
        rational.Numerator.GetBitLength() + rational.Denominator.GetBitLength() <= PrintedBits
        || RoundedDecimal.Round(rational.Numerator, rational.Denominator, PrintedDigits).Value == rational;

    private static double RoundUp(BigFloat bound)
    {
        double size = Math.Max(bound.ToDouble() * IntervalSystem<Float64>.Slack, LeastBound);
        if (!(size < MostBound))
        {
            return double.PositiveInfinity;
        }

        // Going through text gives the double that prints with just these two digits.
        double place = Math.Floor(Math.Log10(size)) - 1;
        double digits = Math.Ceiling(size / Math.Pow(10, place));
        return double.Parse(string.Create(CultureInfo.InvariantCulture, $"{digits}e{place}"), CultureInfo.InvariantCulture);
    }

    /// <summary>The number to the precision of the arithmetic and to a thousandth of its bound, as far as the printed digits allow.</summary>
    private Cyclotomic ToDecimals(int bits)
    {
        BigFloat size = Size(value);
        BigFloat unit = size * Math.Min(1e-16, Math.ScaleB(1, -bits));
        if (bound is { Sign: > 0 } known)
        {
            unit = RealVector.Min(unit, known * 1e-3);
        }

        unit = RealVector.Max(unit, size * Math.Pow(10, 2 - PrintedDigits));
        int precision = 64 + (int)(3.4 * (size / unit).Log10);
        (BigFloat real, BigFloat imaginary) = BigFloat.Parts(value, precision);
        return SimpleNumber.Decimal(real, unit) + (Cyclotomic.RootOfUnity(4) * SimpleNumber.Decimal(imaginary, unit));
    }
}
