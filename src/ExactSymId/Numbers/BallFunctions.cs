namespace ExactSymId.Numbers;

/// <summary>
/// Elementary functions of balls, with proved radii and no library function (proofs/functions.md, Lemma 2).
/// <para>
/// Each is first found at the ball's centre. An identity makes the argument small, a power series is summed there in ball
/// arithmetic, and a bound on the series' tail is added. The radius is then widened by how far the function can move on the ball.
/// </para>
/// </summary>
internal sealed class BallFunctions<T>
    where T : struct, IReal<T>
{
    private readonly int bits;

    /// <summary>The least n with n! ≥ 2^(bits + 2), at which the exponential series and its relatives are cut off.</summary>
    private readonly int terms;
    private readonly Ball<T> halfPi;
    private readonly Ball<T> logOfTwo;

    /// <param name="bits">The precision, which is 53 for doubles.</param>
    public BallFunctions(int bits)
    {
        this.bits = bits;
        Balls = new BallArithmetic<T>(bits);
        terms = Trigonometry<T>.TermsNeeded(bits);
        T pi = T.From(Trigonometry<T>.TwoPi(bits)) * 0.5;
        Pi = new Ball<T>(pi, 4 * Balls.Roundoff);
        halfPi = new Ball<T>(pi * 0.5, 2 * Balls.Roundoff);
        logOfTwo = LogNearOne(Balls.Of(2.0));
    }

    public BallArithmetic<T> Balls { get; }

    public Ball<T> Pi { get; }

    /// <summary>The cosine and the sine of an angle in radians.</summary>
    public (Ball<T> Cos, Ball<T> Sin) CosAndSin(Ball<T> angle)
    {
        var anyValue = new Ball<T>(default, 1);
        if (!(angle.Radius < 1) || !(angle.Centre.Abs() * Balls.Roundoff < 0.01))
        {
            return (anyValue, anyValue);
        }

        // angle = quarters·π/2 + rest. Any whole number of quarters is right, and the nearest makes the rest small.
        BigInteger quarters = (angle.Centre / halfPi.Centre).ToBigFloat().ToInteger();
        var exactQuarters = new Ball<T>(T.From(new BigFloat(quarters, 0, bits)), default);
        Ball<T> rest = Balls.Subtract(angle, Balls.Multiply(exactQuarters, halfPi));
        (Ball<T> cos, Ball<T> sin) = CosAndSinOfSmall(rest.Centre);

        // By Taylor's theorem each moves by at most δ times the other, plus δ²/2.
        T delta = rest.Radius;
        T secondOrder = 0.5 * delta * delta;
        (cos, sin) = (Balls.Widen(cos, (delta * sin.Size) + secondOrder), Balls.Widen(sin, (delta * cos.Size) + secondOrder));
        return (int)(quarters & 3) switch
        {
            0 => (cos, sin),
            1 => (-sin, cos),
            2 => (-cos, -sin),
            _ => (sin, -cos),
        };
    }

    /// <summary>The exponential. The caller bounds the argument, since a double overflows past 709.</summary>
    public Ball<T> Exp(Ball<T> x)
    {
        Ball<T> ofSize = Balls.Add(Balls.One, ExpMinusOne(x.Centre.Abs()));
        Ball<T> atCentre = x.Centre < 0 ? Balls.Divide(Balls.One, ofSize) : ofSize;

        // |exp(c + δ) − exp(c)| ≤ exp(c)·(exp|δ| − 1), and exp(r) − 1 ≤ r + r² up to r = 1.
        T growth = x.Radius < 1 ? x.Radius + (x.Radius * x.Radius) : ExpMinusOne(x.Radius).Size;
        return Balls.Widen(atCentre, atCentre.Size * growth);
    }

    /// <summary>The natural logarithm of a positive ball.</summary>
    public Ball<T> Log(Ball<T> x)
    {
        // centre = 2^power·scaled, with scaled from 3/4 to 3/2.
        long power = (x.Centre.ToBigFloat() * (4.0 / 3)).Magnitude - 1;
        var scaled = new Ball<T>(T.From(x.Centre.ToBigFloat() * new BigFloat(1, -power, bits)), default);
        Ball<T> atCentre = Balls.Add(LogNearOne(scaled), Balls.Multiply(Balls.Of((double)power), logOfTwo));
        return Balls.Widen(atCentre, x.Radius / (x.Centre - x.Radius));
    }

    /// <summary>The hyperbolic tangent.</summary>
    public Ball<T> Tanh(Ball<T> x)
    {
        Ball<T> ofSize = TanhOfPositive(x.Centre.Abs());

        // The derivative is 1 − tanh² ≤ 2·(1 − |tanh|) at the centre, changes no faster than the argument, and is never above 1.
        T slope = (2 * Balls.Subtract(Balls.One, ofSize).Size) + x.Radius;
        return Balls.Widen(x.Centre < 0 ? -ofSize : ofSize, x.Radius * (slope < 1 ? slope : 1));
    }

    /// <summary>Horner's rule on the series of cos(x) and of sin(x)/x, for |x| ≤ 1.</summary>
    private (Ball<T> Cos, Ball<T> Sin) CosAndSinOfSmall(T angle)
    {
        var x = new Ball<T>(angle, default);
        Ball<T> square = Balls.Multiply(x, x);
        Ball<T> cos = Balls.One;
        Ball<T> sinOverX = Balls.One;
        for (double k = terms + (terms % 2); k > 0; k -= 2)
        {
            cos = Balls.Subtract(Balls.One, Balls.Divide(Balls.Multiply(square, cos), Balls.Of(k * (k - 1))));
            sinOverX = Balls.Subtract(Balls.One, Balls.Divide(Balls.Multiply(square, sinOverX), Balls.Of(k * (k + 1))));
        }

        return (WithTail(cos), Balls.Multiply(x, WithTail(sinOverX)));
    }

    /// <summary>exp(x) − 1 for x ≥ 0. With m = exp(x) − 1, the value at 2x is m·(m + 2).</summary>
    private Ball<T> ExpMinusOne(T argument)
    {
        int halvings = 0;
        for (; argument > 1; halvings++)
        {
            argument *= 0.5;
        }

        var x = new Ball<T>(argument * Balls.One.Centre, default);
        Ball<T> overX = Balls.One;
        for (double k = terms + 1; k > 1; k--)
        {
            overX = Balls.Add(Balls.One, Balls.Divide(Balls.Multiply(x, overX), Balls.Of(k)));
        }

        Ball<T> value = Balls.Multiply(x, WithTail(overX));
        for (; halvings > 0; halvings--)
        {
            value = Balls.Multiply(value, Balls.Add(value, Balls.Of(2.0)));
        }

        return value;
    }

    /// <summary>log x = 2·(z + z³/3 + z⁵/5 + …) with z = (x − 1)/(x + 1). From x = 1/2 to 2, each term is under a ninth of the last.</summary>
    private Ball<T> LogNearOne(Ball<T> x)
    {
        Ball<T> z = Balls.Divide(Balls.Subtract(x, Balls.One), Balls.Add(x, Balls.One));
        Ball<T> square = Balls.Multiply(z, z);
        Ball<T> overZ = default;
        for (int k = (bits / 3) + 1; k >= 0; k--)
        {
            overZ = Balls.Add(Balls.Divide(Balls.Of(2.0), Balls.Of((2.0 * k) + 1)), Balls.Multiply(square, overZ));
        }

        return Balls.Multiply(z, WithTail(overZ));
    }

    /// <summary>tanh x = m/(m + 2) = 1 − 2/(m + 2) with m = exp(2x) − 1. The first form suits small x, and the second large x.</summary>
    private Ball<T> TanhOfPositive(T x)
    {
        if (x > bits)
        {
            return WithTail(Balls.One);
        }

        Ball<T> m = ExpMinusOne(2 * x);
        Ball<T> denominator = Balls.Add(m, Balls.Of(2.0));
        return x < 0.5 ? Balls.Divide(m, denominator) : Balls.Subtract(Balls.One, Balls.Divide(Balls.Of(2.0), denominator));
    }

    /// <summary>Every series here is cut off where its tail is below one rounding of the number 1.</summary>
    private Ball<T> WithTail(Ball<T> partialSum) => Balls.Widen(partialSum, Balls.Roundoff);
}
