namespace ExactSymId.Numbers;

/// <summary>
/// The number mantissa · 2^exponent, with no limit of range. Each number carries its precision, the most bits that its mantissa
/// may have. A result is rounded to the larger precision of its operands, with a relative error of at most 2^-precision.
/// A double enters with 64 bits.
/// </summary>
internal readonly struct BigFloat : IReal<BigFloat>
{
    /// <summary>The precision at which sums and products are exact. Round such a number before a quotient or a square root.</summary>
    public const int Unrounded = int.MaxValue;

    private const int LeastPrecision = 64;

    private const int DoubleBits = 53;

    /// <summary>Beyond this exponent, either way, a double is infinite or zero whatever the mantissa.</summary>
    private const int PastDoubleRange = 4000;

    private readonly BigInteger mantissa;
    private readonly long exponent;
    private readonly int precision;

    /// <summary>The number of that precision which is nearest to mantissa · 2^exponent. A tie goes up.</summary>
    public BigFloat(BigInteger mantissa, long exponent, int precision)
    {
        int excess = precision == Unrounded ? 0 : (int)mantissa.GetBitLength() - precision;
        if (excess > 0)
        {
            BigInteger halves = mantissa >> (excess - 1);
            mantissa = (halves + 1) >> 1;
            exponent += excess;
        }

        this.mantissa = mantissa;
        this.exponent = exponent;
        this.precision = precision;
    }

    public int Sign => mantissa.Sign;

    /// <summary>The logarithm of the absolute value, roughly.</summary>
    public double Log10 => BigInteger.Log10(BigInteger.Abs(mantissa)) + (exponent * Math.Log10(2));

    /// <summary>For a nonzero number x, the m with 2^(m − 1) ≤ |x| &lt; 2^m.</summary>
    public long Magnitude => exponent + BigInteger.Abs(mantissa).GetBitLength();

    /// <summary>The power of 2 that the mantissa's last bit stands for.</summary>
    public long Exponent => exponent;

    /// <summary>The place above the mantissa's leading bit. A nonzero absolute value lies from 2^(Top − 1) to 2^Top.</summary>
    private long Top => exponent + mantissa.GetBitLength();

    public static implicit operator BigFloat(double value)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(double.IsFinite(value), false);
        int lastPlace = value == 0 ? 0 : Math.ILogB(value) - (DoubleBits - 1);
        return new((long)Math.ScaleB(value, -lastPlace), lastPlace, LeastPrecision);
    }

    public static BigFloat operator +(BigFloat left, BigFloat right)
    {
        int bits = Math.Max(left.precision, right.precision);
        if (left.Sign == 0)
        {
            return right.Rounded(bits);
        }

        if (right.Sign == 0)
        {
            return left.Rounded(bits);
        }

        // A term far below the other's last bit cannot change the rounded sum, and to align it could take any amount of memory.
        long gap = bits == Unrounded ? 0 : left.Top - right.Top;
        if (Math.Abs(gap) > bits + 2L)
        {
            return (gap > 0 ? left : right).Rounded(bits);
        }

        int shift = (int)(left.exponent - right.exponent);
        return shift >= 0
            ? new((left.mantissa << shift) + right.mantissa, right.exponent, bits)
            : new(left.mantissa + (right.mantissa << -shift), left.exponent, bits);
    }

    public static BigFloat operator -(BigFloat value) => new(-value.mantissa, value.exponent, value.precision);

    public static BigFloat operator -(BigFloat left, BigFloat right) => left + -right;

    public static BigFloat operator *(BigFloat left, BigFloat right) =>
        new(left.mantissa * right.mantissa, left.exponent + right.exponent, Math.Max(left.precision, right.precision));

    public static BigFloat operator /(BigFloat left, BigFloat right)
    {
        // The integer quotient is given this many bits more than are kept, so that its own truncation is negligible.
        const int GuardBits = 32;
        int bits = Math.Max(left.precision, right.precision);
        ArgumentOutOfRangeException.ThrowIfEqual(bits, Unrounded);
        int shift = (int)(bits + GuardBits + right.mantissa.GetBitLength() - left.mantissa.GetBitLength());
        return new((left.mantissa << shift) / right.mantissa, left.exponent - right.exponent - shift, bits);
    }

    public static bool operator <(BigFloat left, BigFloat right) => (left - right).Sign < 0;

    public static bool operator >(BigFloat left, BigFloat right) => right < left;

    public static BigFloat From(BigFloat value) => value;

    /// <summary>mantissa · 2^exponent, as a number whose sums and products are exact.</summary>
    public static BigFloat Exactly(BigInteger mantissa, long exponent = 0) => new(mantissa, exponent, Unrounded);

    /// <summary>10^power, within one rounding. The repeated squaring is done with guard bits.</summary>
    public static BigFloat PowerOfTen(int power, int precision = LeastPrecision)
    {
        const int GuardBits = 64;
        BigFloat result = 1;
        var square = new BigFloat(10, 0, precision + GuardBits);
        for (long rest = Math.Abs((long)power); rest > 0; rest >>= 1)
        {
            if ((rest & 1) == 1)
            {
                result *= square;
            }

            square *= square;
        }

        return (power < 0 ? 1 / result : result).Rounded(precision);
    }

    /// <summary>The real and imaginary parts of an exact number, each within 2^(1 − precision) times its modulus.</summary>
    public static (BigFloat Real, BigFloat Imaginary) Parts(Cyclotomic value, int precision)
    {
        const int GuardBits = 128;
        int bits = precision + GuardBits;
        ComplexFloat numerator = ComplexFloat.NumeratorOf(value, precision);
        var denominator = new BigFloat(value.Denominator, 0, bits);
        return (Divided(numerator.Real), Divided(numerator.Imaginary));

        BigFloat Divided(BigFloat part) => part.Sign == 0 ? default : (part.Rounded(bits) / denominator).Rounded(precision);
    }

    public void Deconstruct(out BigInteger mantissa, out long exponent) => (mantissa, exponent) = (this.mantissa, this.exponent);

    /// <summary>The nearest number of another precision.</summary>
    public BigFloat Rounded(int bits) => new(mantissa, exponent, bits);

    /// <summary>The number without its bits below 2^place, which moves it towards zero.</summary>
    public BigFloat TruncatedAt(long place)
    {
        if (Sign == 0)
        {
            return default;
        }

        if (place <= exponent)
        {
            return this;
        }

        BigInteger kept = BigInteger.Abs(mantissa) >> (int)(place - exponent);
        return new(Sign < 0 ? -kept : kept, place, precision);
    }

    public BigFloat Abs() => Sign < 0 ? -this : this;

    public BigFloat Sqrt()
    {
        // The shift leaves an even exponent, and gives the integer root at least 32 bits more than are kept.
        ArgumentOutOfRangeException.ThrowIfEqual(precision, Unrounded);
        int shift = (2 * precision) + 64 + (int)(exponent & 1);
        return Sign == 0 ? this : new(Integers.FloorSqrt(mantissa << shift), (exponent - shift) / 2, precision);
    }

    public double ToDouble()
    {
        BigFloat near = Rounded(DoubleBits);
        return Math.ScaleB((long)near.mantissa, (int)Math.Clamp(near.exponent, -PastDoubleRange, PastDoubleRange));
    }

    public BigFloat ToBigFloat() => this;

    public Cyclotomic ToExact()
    {
        (BigInteger numerator, BigInteger denominator) = ToFraction();
        return denominator.IsOne ? numerator : Cyclotomic.Fraction(numerator, denominator);
    }

    /// <summary>The nearest number of so many significant decimal digits.</summary>
    public RoundedDecimal ToDecimal(int digits)
    {
        (BigInteger numerator, BigInteger denominator) = ToFraction();
        return RoundedDecimal.Round(numerator, denominator, digits);
    }

    /// <summary>The nearest integer.</summary>
    public BigInteger ToInteger()
    {
        if (Sign == 0 || Top < -1)
        {
            return 0;
        }

        BigInteger halves = mantissa << (int)(exponent + 1);
        return (halves + 1) >> 1;
    }

    private (BigInteger Numerator, BigInteger Denominator) ToFraction()
    {
        if (Sign == 0)
        {
            return (0, 1);
        }

        return exponent >= 0 ? (mantissa << (int)exponent, BigInteger.One) : (mantissa, BigInteger.One << (int)-exponent);
    }
}
