namespace ExactSymId.Numbers;

/// <summary>
/// A complex number as two <see cref="BigFloat"/> parts of the precision <see cref="BigFloat.Unrounded"/>.
/// So sums and products are exact, and bits are lost only where <see cref="Truncated"/> is called.
/// </summary>
internal readonly struct ComplexFloat(BigFloat real, BigFloat imaginary)
{
    public readonly BigFloat Real = real;
    public readonly BigFloat Imaginary = imaginary;

    public static ComplexFloat One { get; } = FromReal(BigFloat.Exactly(1));

    /// <summary>The imaginary unit.</summary>
    public static ComplexFloat I { get; } = new(default, BigFloat.Exactly(1));

    public bool IsZero => Real.Sign == 0 && IsReal;

    public bool IsReal => Imaginary.Sign == 0;

    /// <summary>The <see cref="BigFloat.Magnitude"/> of the larger part, and 0 for the number 0.</summary>
    public long Magnitude => (Real.Sign, Imaginary.Sign) switch
    {
        (0, 0) => 0,
        (_, 0) => Real.Magnitude,
        (0, _) => Imaginary.Magnitude,
        _ => Math.Max(Real.Magnitude, Imaginary.Magnitude),
    };

    /// <summary>The number of places from the highest bit of either part to the lowest.</summary>
    public int BitLength => (Real.Sign, Imaginary.Sign) switch
    {
        (0, 0) => 0,
        (_, 0) => (int)(Magnitude - Real.Exponent),
        (0, _) => (int)(Magnitude - Imaginary.Exponent),
        _ => (int)(Magnitude - Math.Min(Real.Exponent, Imaginary.Exponent)),
    };

    public static ComplexFloat operator +(in ComplexFloat a, in ComplexFloat b) =>
        new(a.Real + b.Real, b.IsReal ? a.Imaginary : a.Imaginary + b.Imaginary);

    public static ComplexFloat operator -(in ComplexFloat a, in ComplexFloat b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    public static ComplexFloat operator *(in ComplexFloat a, in ComplexFloat b)
    {
        if (a.IsReal)
        {
            return new(a.Real * b.Real, b.IsReal ? default : a.Real * b.Imaginary);
        }

        BigFloat realPart = (a.Real * b.Real) - (a.Imaginary * b.Imaginary);
        BigFloat imaginaryPart = (a.Real * b.Imaginary) + (a.Imaginary * b.Real);
        return new(realPart, imaginaryPart);
    }

    public static ComplexFloat FromReal(BigFloat value) => new(value.Rounded(BigFloat.Unrounded), default);

    /// <summary>An exact number, truncated to so many bits. A part that is exactly zero stays so.</summary>
    public static ComplexFloat From(Cyclotomic value, int bits) => NumeratorOf(value, bits).DividedBy(value.Denominator, bits);

    /// <summary>
    /// An exact number times its denominator, which is a sum of roots of unity with integer coefficients. The error is below
    /// 2^-(bits + 32) times the modulus, and a part that is exactly zero stays so.
    /// </summary>
    public static ComplexFloat NumeratorOf(Cyclotomic value, int bits)
    {
        const int GuardBits = 64;
        if (value.IsRational)
        {
            return FromReal(BigFloat.Exactly(value.Numerator));
        }

        if (value.Conductor == 4)
        {
            return SumOfTerms(value, exponent => exponent == 0 ? One : I);
        }

        // The terms may cancel, so the precision is doubled until the sum stands well above their errors.
        long termsMagnitude = value.CoefficientSize.GetBitLength();
        for (int precision = bits + GuardBits; ; precision *= 2)
        {
            // Each power of the root is within 2^-(precision + 40) of the truth.
            int rootBits = precision + GuardBits;
            ComplexFloat root = RootOfUnity(value.Conductor, rootBits);
            ComplexFloat sum = SumOfTerms(value, exponent => root.Power(exponent, rootBits));
            long leastTrustedMagnitude = termsMagnitude - precision + bits + 8;
            if (!sum.IsZero && sum.Magnitude > leastTrustedMagnitude)
            {
                Cyclotomic conjugate = value.Conjugate();
                return new(value == -conjugate ? default : sum.Real, value == conjugate ? default : sum.Imaginary);
            }
        }
    }

    /// <summary>
    /// The number with both parts cut at one place, which leaves so many bits of the larger.
    /// The cut is towards zero, so it commutes with changes of sign and with swapping the parts, and such symmetries survive it.
    /// </summary>
    public ComplexFloat Truncated(int bits)
    {
        long place = Magnitude - bits;
        return new(Real.TruncatedAt(place), Imaginary.TruncatedAt(place));
    }

    private static ComplexFloat SumOfTerms(Cyclotomic value, Func<int, ComplexFloat> powerOfRoot)
    {
        ComplexFloat sum = default;
        foreach ((int exponent, BigInteger coefficient) in value.Terms)
        {
            sum += FromReal(BigFloat.Exactly(coefficient)) * powerOfRoot(exponent);
        }

        return sum;
    }

    /// <summary>
    /// E(n) = exp(2πi/n), by Newton's step z − z(z^n − 1)/n from the machine's value. A step doubles the correct bits, less about
    /// log₂ n, and n is below 2^17. That count only says when to look: the result is accepted by z^n − 1 being below 2^(20 − bits).
    /// </summary>
    private static ComplexFloat RootOfUnity(int order, int bits)
    {
        const int StartPlaces = 60, CorrectAtStart = 48, LostInStep = 20, GuardBits = 32;
        static BigFloat Start(double part) => BigFloat.Exactly((long)Math.ScaleB(part, StartPlaces), -StartPlaces);
        (double sin, double cos) = double.SinCosPi(2.0 / order);
        var root = new ComplexFloat(Start(cos), Start(sin));
        for (long correct = CorrectAtStart; ; correct = (2 * correct) - LostInStep)
        {
            ComplexFloat residual = root.Power(order, bits + GuardBits) - One;
            if (correct >= bits && (residual.IsZero || residual.Magnitude < LostInStep - bits))
            {
                return root;
            }

            ComplexFloat correction = (root * residual).DividedBy(order, bits);
            root = (root - correction).Truncated(bits + GuardBits);
        }
    }

    /// <summary>By repeated squaring, with each intermediate power truncated to so many bits.</summary>
    private ComplexFloat Power(int exponent, int bits)
    {
        Work.Checkpoint();
        if (exponent == 0)
        {
            return One;
        }

        ComplexFloat half = Power(exponent / 2, bits);
        ComplexFloat square = half * half;
        return (exponent % 2 == 0 ? square : square * this).Truncated(bits);
    }

    /// <summary>The exact quotient, truncated to so many bits.</summary>
    private ComplexFloat DividedBy(BigInteger divisor, int bits)
    {
        int shift = bits + (int)divisor.GetBitLength() + 1;
        ComplexFloat quotient = divisor.IsOne ? this : new(Divide(Real), Divide(Imaginary));
        return quotient.Truncated(bits);

        BigFloat Divide(BigFloat part)
        {
            (BigInteger mantissa, long exponent) = part;
            return BigFloat.Exactly((mantissa << shift) / divisor, exponent - shift);
        }
    }

    internal readonly struct Ring : IRing<ComplexFloat>
    {
        public ComplexFloat One => ComplexFloat.One;

        public ComplexFloat Add(ComplexFloat a, ComplexFloat b) => a + b;

        public ComplexFloat Multiply(ComplexFloat a, ComplexFloat b) => a * b;
    }
}
