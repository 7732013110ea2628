namespace ExactSymId.Numbers;

/// <summary>
/// Cosines, sines and exponentials of 2π times a number, by series whose error is proved (proofs/fourier.md, Lemma 7).
/// Arguments are in turns: one turn is the angle 2π. The unit roundoff u is 2^-bits, and bits is 53 for doubles.
/// </summary>
internal sealed class Trigonometry<T>
    where T : struct, IReal<T>
{
    private readonly int bits;

    /// <summary>The degree at which the Taylor series are cut off.</summary>
    private readonly int terms;
    private readonly T twoPi;

    public Trigonometry(int bits)
    {
        this.bits = bits;
        terms = TermsNeeded(bits);
        twoPi = T.From(TwoPi(bits));
    }

    /// <summary>cos(2πx) and sin(2πx), each within 10u. The first is exactly even in x, and the second exactly odd.</summary>
    public (T Cos, T Sin) OfTurns(T turns)
    {
        (T rest, int quarters) = Reduce(turns.Abs());
        T angle = twoPi * rest;
        T square = angle * angle;

        // Horner's rule on the series of cos(angle) and of sin(angle)/angle.
        T cos = 1, sin = 1;
        for (double k = terms + (terms % 2); k > 0; k -= 2)
        {
            cos = 1 - (square * cos / (k * (k - 1)));
            sin = 1 - (square * sin / (k * (k + 1)));
        }

        sin *= angle;
        (cos, sin) = quarters switch
        {
            0 => (cos, sin),
            1 => (-sin, cos),
            2 => (-cos, -sin),
            _ => (sin, -cos),
        };
        return (cos, turns < 0 ? -sin : sin);
    }

    /// <summary>exp(2πx), with a relative error of at most 2^22·u.</summary>
    /// <exception cref="LimitExceededException">|x| is above 10,000.</exception>
    public T Growth(T turns)
    {
        if (turns.Abs() > Limits.ImaginaryTurns)
        {
            throw new LimitExceededException(
                $"The imaginary part of a wave's argument, with its rounding, is past the limit of {Limits.ImaginaryTurns} turns. "
                + "Give states nearer the real ones.");
        }

        // exp(x) = exp(x/2)². So halve the argument until it is small, sum the series there, and square as often.
        T small = twoPi * turns.Abs();
        int halvings = 0;
        for (; small > 0.5; halvings++)
        {
            small *= 0.5;
        }

        T sum = 1;
        for (double k = terms; k > 0; k--)
        {
            sum = 1 + (small * sum / k);
        }

        for (; halvings > 0; halvings--)
        {
            sum *= sum;
        }

        return turns < 0 ? 1 / sum : sum;
    }

    /// <summary>By Machin's formula, π/4 = 4·arccot 5 − arccot 239, in fixed point.</summary>
    public static BigFloat TwoPi(int bits)
    {
        // Each of fewer than 2^20 terms is off by at most 2 units, and is multiplied by at most 32.
        const int GuardBits = 40;
        int places = bits + GuardBits;
        BigInteger scaled = (32 * InverseCotangent(5, places)) - (8 * InverseCotangent(239, places));
        return new BigFloat(scaled, -places, bits);
    }

    /// <summary>The least n with n! ≥ 2^(bits + 2). The series are used only up to 1, where all later terms sum to under 1/n!.</summary>
    public static int TermsNeeded(int bits)
    {
        int n = 0;
        double logFactorial = 0;
        while (logFactorial < bits + 2)
        {
            n++;
            logFactorial += Math.Log2(n);
        }

        return n;
    }

    /// <summary>2^places times the angle whose cotangent is n.</summary>
    private static BigInteger InverseCotangent(int n, int places)
    {
        BigInteger sum = 0, power = (BigInteger.One << places) / n;
        for (int k = 1; !power.IsZero; k += 2, power /= -n * n)
        {
            sum += power / k;
        }

        return sum;
    }

    /// <summary>A number that is not negative, less the nearest multiple of a quarter, and that multiple modulo 4.</summary>
    private (T Remainder, int Quarters) Reduce(T turns)
    {
        if (typeof(T) == typeof(Float64))
        {
            double near = Math.Round(4 * turns.ToDouble());
            return (turns - (near / 4), (int)(near % 4));
        }

        Work.Checkpoint();
        BigInteger quarters = (turns.ToBigFloat() * 4).ToInteger();
        var nearestQuarter = new BigFloat(quarters, -2, bits + (int)quarters.GetBitLength());
        return (turns - T.From(nearestQuarter), (int)(quarters % 4));
    }
}
