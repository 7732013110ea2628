using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Guesses the simple number behind an estimate. Every window holds some fraction, so one is accepted only if it is
/// too simple to be there by chance. A window of width w holds a fraction with denominator up to q with chance about q²w.
/// </summary>
internal static class SimpleNumber
{
    /// <summary>A number is clearly simple if one as simple would lie in the window at most about this often by chance.</summary>
    private const double Chance = 0.01;

    /// <summary>Zero, a fraction or a short decimal within a distance of the value; or null if none is clearly simple.</summary>
    public static Cyclotomic? Near(BigFloat value, BigFloat window)
    {
        if (!(value.Abs() > window))
        {
            return Cyclotomic.Zero;
        }

        return window.Sign == 0 ? null : SimpleFraction(value, window) ?? ShortDecimal(value, window);
    }

    /// <summary>The value rounded to the coarsest decimal place whose unit is at most the given one.</summary>
    public static Cyclotomic Decimal(BigFloat value, BigFloat unit) => RoundToPlace(value, (int)Math.Floor(unit.Log10));

    /// <summary>
    /// A fraction p/q within 1/(2q²) of a number is a convergent of its continued fraction, so the first convergent in
    /// the window is the simplest fraction there.
    /// </summary>
    private static Cyclotomic? SimpleFraction(BigFloat value, BigFloat window)
    {
        // The fraction must also save a third of the digits that the window leaves, since long fractions hit narrow windows by chance.
        double digitsLeft = Math.Min(900, -(window / value).Log10);
        BigFloat chance = Math.Min(Chance, Math.Pow(10, -digitsLeft / 3));

        // Euclid's algorithm on the exact value gives the convergents p/q.
        Cyclotomic exact = value.ToExact();
        BigInteger dividend = BigInteger.Abs(exact.Numerator), divisor = exact.Denominator;
        BigInteger p = 1, previousP = 0;
        BigInteger q = 0, previousQ = 1;
        while (!divisor.IsZero)
        {
            BigInteger quotient = BigInteger.DivRem(dividend, divisor, out BigInteger remainder);
            (dividend, divisor) = (divisor, remainder);
            (p, previousP) = ((quotient * p) + previousP, p);
            (q, previousQ) = ((quotient * q) + previousQ, q);
            if (Approximate(q * q) * window > chance)
            {
                break;
            }

            // The distance of this convergent from the value is remainder/(q · denominator).
            if (!(Approximate(remainder) > window * Approximate(q * exact.Denominator)))
            {
                return Cyclotomic.Fraction(p * value.Sign, q);
            }
        }

        return null;
    }

    /// <summary>The nearest decimal of a place so coarse that it would rarely be in the window, if it is in the window.</summary>
    private static Cyclotomic? ShortDecimal(BigFloat value, BigFloat window)
    {
        Cyclotomic rounded = RoundToPlace(value, (int)Math.Ceiling((window / Chance).Log10));
        BigFloat distance = BigFloat.Parts(rounded - value.ToExact(), 64).Real.Abs();
        return distance > window ? null : rounded;
    }

    private static BigFloat Approximate(BigInteger value) => new(value, 0, 64);

    /// <summary>The nearest multiple of 10^place.</summary>
    private static Cyclotomic RoundToPlace(BigFloat value, int place)
    {
        if (value.Sign == 0)
        {
            return Cyclotomic.Zero;
        }

        double digitsKept = Math.Max(0, value.Log10 - place);
        int precision = 64 + (int)(3.4 * digitsKept);
        BigInteger multiple = (value * BigFloat.PowerOfTen(-place, precision)).ToInteger();
        return place >= 0 ? multiple * BigInteger.Pow(10, place) : Cyclotomic.Fraction(multiple, BigInteger.Pow(10, -place));
    }
}
