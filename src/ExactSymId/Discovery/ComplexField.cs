using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>Complex doubles. An exact number enters with a relative error below 2^-51.</summary>
internal readonly struct ComplexField : IField<Complex>
{
    /// <summary>An absolute error that is far more than any underflow in doubles can cause.</summary>
    public const double Underflow = 1e-200;

    /// <summary>An exact number is first evaluated to this many bits, and then rounded to doubles.</summary>
    private const int ConversionBits = 64;

    public Complex One => Complex.One;

    public bool IsZero(Complex a) => a == Complex.Zero;

    public Complex Add(Complex a, Complex b) => a + b;

    public Complex Subtract(Complex a, Complex b) => a - b;

    public Complex Negate(Complex a) => -a;

    public Complex Multiply(Complex a, Complex b) => a * b;

    public Complex Invert(Complex a) => 1 / a;

    public Complex From(Cyclotomic value)
    {
        (BigFloat real, BigFloat imaginary) = BigFloat.Parts(value, ConversionBits);
        return new Complex(real.ToDouble(), imaginary.ToDouble());
    }
}
