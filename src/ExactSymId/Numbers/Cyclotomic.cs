using System.Text;
using Rationals;

namespace ExactSymId.Numbers;

/// <summary>
/// An exact cyclotomic number: a rational combination of the powers of a root of unity E(n) = exp(2πi/n). These include the
/// rationals, i and all square roots of rationals. Values are immutable and kept in GAP's normal form, so equal numbers
/// print alike. The default value is zero.
/// </summary>
/// <example><code>
/// Cyclotomic omega = Cyclotomic.RootOfUnity(3);
/// Console.WriteLine(omega + omega.Conjugate());                  // -1
/// Console.WriteLine(Cyclotomic.Fraction(1, 2) * omega.Pow(2));   // 1/2*E(3)^2
/// </code></example>
public readonly partial struct Cyclotomic : IEquatable<Cyclotomic>
{
    private readonly NormalForm? form;

    private Cyclotomic(int conductor, (int Exponent, BigInteger Numerator)[] terms, BigInteger denominator) =>
        form = new NormalForm(conductor, terms, denominator);

    /// <summary>The number 0.</summary>
    public static Cyclotomic Zero => default;

    /// <summary>The number 1.</summary>
    public static Cyclotomic One { get; } = new(1, [(0, BigInteger.One)], BigInteger.One);

    /// <summary>The least n for which this number is a rational combination of n-th roots of unity.</summary>
    public int Conductor => form?.Conductor ?? 1;

    /// <summary>The least positive integer whose product with this number is an algebraic integer.</summary>
    public BigInteger Denominator => form?.Denominator ?? BigInteger.One;

    /// <summary>Whether this is 0.</summary>
    public bool IsZero => form is null;

    /// <summary>Whether this is 1.</summary>
    public bool IsOne => Equals(One);

    /// <summary>Whether this is a rational number.</summary>
    public bool IsRational => Conductor == 1;

    /// <summary>The number is Σ Numerator·E(Conductor)^Exponent over <see cref="Denominator"/>, exponents rising.</summary>
    internal ReadOnlySpan<(int Exponent, BigInteger Numerator)> Terms => form?.Terms;

    /// <summary>The sum of the sizes of the numerators in <see cref="Terms"/>. It bounds each Galois conjugate of their sum.</summary>
    internal BigInteger CoefficientSize
    {
        get
        {
            BigInteger size = BigInteger.Zero;
            foreach ((_, BigInteger numerator) in Terms)
            {
                size += BigInteger.Abs(numerator);
            }

            return size;
        }
    }

    /// <summary>The numerator of a rational number.</summary>
    internal BigInteger Numerator => !IsRational
        ? throw new InvalidOperationException($"{this} is not rational.")
        : form?.Terms[0].Numerator ?? BigInteger.Zero;

    /// <summary>The integer as a cyclotomic.</summary>
    /// <param name="value">The integer.</param>
    public static implicit operator Cyclotomic(long value) => (BigInteger)value;

    /// <summary>The integer as a cyclotomic.</summary>
    /// <param name="value">The integer.</param>
    public static implicit operator Cyclotomic(BigInteger value)
    {
        if (value.IsZero)
        {
            return Zero;
        }

        return value.IsOne ? One : new(1, [(0, value)], BigInteger.One);
    }

    /// <summary>The rational as a cyclotomic.</summary>
    /// <param name="value">The rational, which need not be reduced.</param>
    /// <exception cref="InvalidInputException">
    /// It is <see cref="Rational.NaN"/>, as an entry of a new array is. That cannot be read as zero: a sum with such a term is NaN too.
    /// </exception>
    public static implicit operator Cyclotomic(Rational value) => value.Denominator.IsZero
        ? throw new InvalidInputException(
            $"The rational {value.Numerator}/0 is not a number. An entry of a Rational array that was never filled is 0/0, and stays so "
            + "after +=. Fill the array first, use an array of Cyclotomic, which starts as zeros, or call ExactMatrix.FromArray(entries, unfilled: 0).")
        : Fraction(value.Numerator, value.Denominator);

    /// <summary>Whether two numbers are equal.</summary>
    public static bool operator ==(Cyclotomic left, Cyclotomic right) => left.Equals(right);

    /// <summary>Whether two numbers differ.</summary>
    public static bool operator !=(Cyclotomic left, Cyclotomic right) => !left.Equals(right);

    /// <summary>The quotient of two integers.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public static Cyclotomic Fraction(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        return numerator.IsZero ? Zero : Reduced(1, [(0, numerator)], denominator);
    }

    /// <summary>exp(2πi·exponent/order), which GAP writes E(order)^exponent.</summary>
    /// <exception cref="LimitExceededException">The order is above 100,000.</exception>
    public static Cyclotomic RootOfUnity(int order, int exponent = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(order);
        BigInteger[] powers = Workspace(order);
        powers[((exponent % order) + order) % order] = BigInteger.One;
        return FromPowers(powers, BigInteger.One);
    }

    /// <summary>This number as a reduced <see cref="Rational"/>.</summary>
    /// <exception cref="InvalidOperationException">It is not rational.</exception>
    public Rational ToRational() => new(Numerator, Denominator);

    /// <summary>A floating-point approximation, with no error bound.</summary>
    public Complex ToComplex()
    {
        Complex sum = Complex.Zero;
        foreach ((int exponent, BigInteger numerator) in Terms)
        {
            (double sin, double cos) = double.SinCosPi(2.0 * exponent / Conductor);

            // Either integer may be past the range of doubles, so their quotient is first taken to 64 bits.
            int shift = (int)(64 + Denominator.GetBitLength() - numerator.GetBitLength());
            double size = Math.ScaleB((double)((numerator << shift) / Denominator), -shift);
            sum += new Complex(cos == 0 ? 0 : size * cos, sin == 0 ? 0 : size * sin);
        }

        return sum;
    }

    /// <inheritdoc/>
    public bool Equals(Cyclotomic other) =>
        ReferenceEquals(form, other.form)
        || (Conductor == other.Conductor && Denominator == other.Denominator && Terms.SequenceEqual(other.Terms));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Cyclotomic other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        int hash = (Conductor * 31) + Denominator.GetHashCode();
        foreach ((int exponent, BigInteger numerator) in Terms)
        {
            hash = HashCode.Combine(hash, exponent, numerator.GetHashCode());
        }

        return hash;
    }

    /// <summary>GAP's notation, such as <c>-19/10</c> or <c>E(5)+E(5)^4</c>.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        foreach ((int exponent, BigInteger numerator) in Terms)
        {
            if (numerator.Sign < 0)
            {
                text.Append('-');
            }
            else if (text.Length > 0)
            {
                text.Append('+');
            }

            text.Append(UnsignedTerm(exponent, BigInteger.Abs(numerator)));
        }

        return IsZero ? "0" : text.ToString();
    }

    /// <summary>Σ powers[i]·E(n)^i over the denominator, where n is the length. The array is overwritten.</summary>
    internal static Cyclotomic FromPowers(BigInteger[] powers, BigInteger denominator)
    {
        BigInteger[] normal = ZumbroichBasis.Normalize(powers);
        List<(int, BigInteger)> terms = [];
        for (int i = 0; i < normal.Length; i++)
        {
            if (!normal[i].IsZero)
            {
                terms.Add((i, normal[i]));
            }
        }

        return terms.Count == 0 ? Zero : Reduced(normal.Length, [.. terms], denominator);
    }

    /// <summary>The nonzero number with this <see cref="Conductor"/>, <see cref="Terms"/> and denominator. Nothing is checked.</summary>
    internal static Cyclotomic FromNormalForm(int conductor, (int Exponent, BigInteger Numerator)[] terms, BigInteger denominator) =>
        new(conductor, terms, denominator);

    /// <summary>The least n whose cyclotomic field holds all the values.</summary>
    internal static int CommonConductor(IEnumerable<Cyclotomic> values)
    {
        int conductor = 1;
        foreach (Cyclotomic value in values)
        {
            conductor = CommonConductor(conductor, value.Conductor);
        }

        return conductor;
    }

    internal static int CommonConductor(int a, int b) => a == b ? a : WithinLimit(Integers.Lcm(a, b));

    private static int WithinLimit(long conductor)
    {
        LimitExceededException.ThrowIfAbove(conductor, Limits.Conductor, "The conductor of the cyclotomic field");
        return (int)conductor;
    }

    /// <summary>Room for a coefficient of each power of E(conductor).</summary>
    private static BigInteger[] Workspace(int conductor) => new BigInteger[WithinLimit(conductor)];

    /// <summary>The number in lowest terms, with a positive denominator. The array is overwritten, and kept.</summary>
    private static Cyclotomic Reduced(int conductor, (int Exponent, BigInteger Numerator)[] terms, BigInteger denominator)
    {
        BigInteger common = BigInteger.Abs(denominator);
        for (int i = 0; i < terms.Length && !common.IsOne; i++)
        {
            common = BigInteger.GreatestCommonDivisor(common, terms[i].Numerator);
        }

        common = denominator.Sign < 0 ? -common : common;
        if (common.IsOne)
        {
            return new(conductor, terms, denominator);
        }

        for (int i = 0; i < terms.Length; i++)
        {
            terms[i].Numerator /= common;
        }

        return new(conductor, terms, denominator / common);
    }

    /// <summary>The fraction of a nonzero numerator and a positive denominator that are known to have no common factor.</summary>
    internal static Cyclotomic CoprimeFraction(BigInteger numerator, BigInteger denominator) => new(1, [(0, numerator)], denominator);

    /// <summary>One term in lowest terms, such as <c>3/2*E(5)^2</c>.</summary>
    private string UnsignedTerm(int exponent, BigInteger numerator)
    {
        BigInteger common = IsRational ? BigInteger.One : BigInteger.GreatestCommonDivisor(numerator, Denominator);
        string coefficient = Integers.ToDecimal(numerator / common);
        if (common != Denominator)
        {
            coefficient += "/" + Integers.ToDecimal(Denominator / common);
        }

        if (exponent == 0)
        {
            return coefficient;
        }

        string root = exponent == 1 ? $"E({Conductor})" : $"E({Conductor})^{exponent}";
        return coefficient == "1" ? root : $"{coefficient}*{root}";
    }

    private sealed class NormalForm(int conductor, (int Exponent, BigInteger Numerator)[] terms, BigInteger denominator)
    {
        public int Conductor => conductor;

        public (int Exponent, BigInteger Numerator)[] Terms => terms;

        public BigInteger Denominator => denominator;
    }
}
