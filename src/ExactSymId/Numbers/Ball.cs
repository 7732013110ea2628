namespace ExactSymId.Numbers;

/// <summary>A real number that is known to lie within a radius of a centre.</summary>
internal readonly record struct Ball<T>(T Centre, T Radius)
    where T : struct, IReal<T>
{
    /// <summary>A bound on the absolute value, up to one rounding.</summary>
    public T Size => Centre.Abs() + Radius;

    /// <summary>Whether every number in the ball is above zero.</summary>
    public bool IsPositive => Centre > Radius;

    /// <summary>Whether zero lies outside the ball.</summary>
    public bool IsNonzero => Centre.Abs() > Radius;

    public static Ball<T> operator -(Ball<T> value) => new(-value.Centre, value.Radius);
}

/// <summary>
/// Arithmetic on balls. Each result holds the exact result for all numbers in the operands, because its radius covers
/// both their radii and the rounding of its own centre (proofs/functions.md, Lemma 1).
/// </summary>
/// <param name="bits">The precision of the centres, which is 53 for doubles.</param>
internal sealed class BallArithmetic<T>(int bits)
    where T : struct, IReal<T>
{
    /// <summary>A radius is computed in a few rounded steps, and this factor makes up for them.</summary>
    private const double Slack = 1 + 1e-14;

    /// <summary>This covers a double's underflow.</summary>
    private readonly T leastRadius = typeof(T) == typeof(Float64) ? 1e-300 : 0;

    /// <summary>A bound on the error of one rounding, relative to its result.</summary>
    public T Roundoff { get; } = T.From(new BigFloat(1, -bits, 64) * 1.001);

    public Ball<T> One { get; } = new(T.From(new BigFloat(1, 0, bits)), default);

    /// <summary>A ball of any precision, as one of this arithmetic's.</summary>
    public Ball<T> Of(T centre, T radius) =>
        typeof(T) == typeof(Float64) ? new(centre, radius) : Rounded(T.From(centre.ToBigFloat().Rounded(bits)), radius);

    /// <summary>A double, exactly.</summary>
    public Ball<T> Of(double value) => new(One.Centre * value, default);

    /// <summary>An exact real number.</summary>
    public Ball<T> Of(Cyclotomic value)
    {
        T centre = T.From(BigFloat.Parts(value, bits + 8).Real.Rounded(bits));
        return Rounded(centre, Roundoff * centre.Abs());
    }

    public Ball<T> Add(Ball<T> a, Ball<T> b) => Rounded(a.Centre + b.Centre, a.Radius + b.Radius);

    public Ball<T> Subtract(Ball<T> a, Ball<T> b) => Add(a, -b);

    public Ball<T> Multiply(Ball<T> a, Ball<T> b) => Rounded(a.Centre * b.Centre, (a.Radius * b.Size) + (a.Centre.Abs() * b.Radius));

    /// <summary>The quotient by a ball that does not hold zero.</summary>
    public Ball<T> Divide(Ball<T> a, Ball<T> b)
    {
        T quotient = a.Centre / b.Centre;
        T leastDivisor = b.Centre.Abs() - b.Radius;
        return Rounded(quotient, (a.Radius + (quotient.Abs() * b.Radius) + leastRadius) / leastDivisor);
    }

    /// <summary>The square root of a positive ball. It moves by |x − c|/(√x + √c).</summary>
    public Ball<T> Sqrt(Ball<T> a)
    {
        T root = a.Centre.Sqrt();
        T leastRoot = (a.Centre - a.Radius).Sqrt();
        return Rounded(root, a.Radius / (root + leastRoot));
    }

    /// <summary>The same centre, with a further error allowed.</summary>
    public Ball<T> Widen(Ball<T> a, T error) => new(a.Centre, ((a.Radius + error) * Slack) + leastRadius);

    private Ball<T> Rounded(T centre, T radius) => Widen(new Ball<T>(centre, radius), Roundoff * centre.Abs());
}
