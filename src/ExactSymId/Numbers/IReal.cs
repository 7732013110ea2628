namespace ExactSymId.Numbers;

/// <summary>
/// A floating-point number whose default value is zero. Each operation has a relative error of at most the unit
/// roundoff, 2^-precision, of its more precise operand, and that is never above 2^-53.
/// </summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator -(T value);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract bool operator <(T left, T right);

    static abstract bool operator >(T left, T right);

    static abstract T From(BigFloat value);

    T Abs();

    T Sqrt();

    /// <summary>A neighbouring double, or an infinite one past their range.</summary>
    double ToDouble();

    BigFloat ToBigFloat();
}

/// <summary>The machine's double, as an <see cref="IReal{T}"/>.</summary>
internal readonly struct Float64(double value) : IReal<Float64>
{
    private readonly double value = value;

    public static implicit operator Float64(double value) => new(value);

    public static Float64 operator +(Float64 left, Float64 right) => new(left.value + right.value);

    public static Float64 operator -(Float64 left, Float64 right) => new(left.value - right.value);

    public static Float64 operator -(Float64 value) => new(-value.value);

    public static Float64 operator *(Float64 left, Float64 right) => new(left.value * right.value);

    public static Float64 operator /(Float64 left, Float64 right) => new(left.value / right.value);

    public static bool operator <(Float64 left, Float64 right) => left.value < right.value;

    public static bool operator >(Float64 left, Float64 right) => left.value > right.value;

    public static Float64 From(BigFloat value) => new(value.ToDouble());

    public Float64 Abs() => new(Math.Abs(value));

    public Float64 Sqrt() => new(Math.Sqrt(value));

    public double ToDouble() => value;

    public BigFloat ToBigFloat() => value;
}
