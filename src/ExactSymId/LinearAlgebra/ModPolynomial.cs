using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>An immutable polynomial in one variable modulo a prime.</summary>
internal sealed partial class ModPolynomial
{
    private readonly uint[] coefficients;

    /// <summary>The polynomial with these coefficients, the constant first.</summary>
    public ModPolynomial(PrimeField field, params ReadOnlySpan<uint> coefficients)
    {
        Field = field;
        int degree = coefficients.LastIndexOfAnyExcept(0u);
        this.coefficients = coefficients[..(degree + 1)].ToArray();
    }

    public PrimeField Field { get; }

    /// <summary>The coefficients from the constant to the leading one.</summary>
    public ReadOnlySpan<uint> Coefficients => coefficients;

    /// <summary>The degree, which is −1 for zero.</summary>
    public int Degree => coefficients.Length - 1;

    public bool IsZero => Degree < 0;

    public uint this[int power] => power <= Degree ? coefficients[power] : 0;

    public static ModPolynomial operator +(ModPolynomial left, ModPolynomial right) => left.Plus(right, 1);

    public static ModPolynomial operator -(ModPolynomial left, ModPolynomial right) => left.Plus(right, left.Field.Prime - 1);

    public static ModPolynomial operator *(ModPolynomial left, ModPolynomial right)
    {
        (ModPolynomial shorter, ModPolynomial longer) = left.Degree < right.Degree ? (left, right) : (right, left);
        uint[] product = new uint[left.Degree + right.Degree + 2];
        for (int i = 0; i <= shorter.Degree; i++)
        {
            ModVector.AddScaled(left.Field, product.AsSpan(i), longer.coefficients, shorter[i]);
        }

        return new(left.Field, product);
    }

    public static ModPolynomial operator /(ModPolynomial left, ModPolynomial right) => left.DivRem(right).Quotient;

    public static ModPolynomial operator %(ModPolynomial left, ModPolynomial right) => left.DivRem(right).Remainder;

    /// <summary>The monic greatest common divisor, or zero if both are zero.</summary>
    public static ModPolynomial Gcd(ModPolynomial a, ModPolynomial b)
    {
        while (!b.IsZero)
        {
            (a, b) = (b, a % b);
        }

        return a.Monic();
    }

    /// <summary>det(x − M).</summary>
    public static ModPolynomial CharacteristicPolynomial(ModMatrix matrix)
    {
        var product = new ModPolynomial(matrix.Field, 1);
        foreach (ModPolynomial order in KrylovSpace.Orders(matrix))
        {
            product *= order;
        }

        return product;
    }

    /// <summary>Long division.</summary>
    public (ModPolynomial Quotient, ModPolynomial Remainder) DivRem(ModPolynomial divisor)
    {
        uint inverse = Field.Invert(divisor.IsZero ? 0 : divisor[divisor.Degree]);
        uint[] rest = [.. coefficients];
        uint[] quotient = new uint[Math.Max(0, Degree - divisor.Degree + 1)];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            quotient[i] = Field.Multiply(rest[i + divisor.Degree], inverse);
            ModVector.AddScaled(Field, rest.AsSpan(i), divisor.coefficients, Field.Negate(quotient[i]));
        }

        return (new(Field, quotient), new(Field, rest));
    }

    /// <summary>The multiple with leading coefficient 1. Zero stays zero.</summary>
    public ModPolynomial Monic() => IsZero ? this : new ModPolynomial(Field).Plus(this, Field.Invert(this[Degree]));

    public ModPolynomial PowerModulo(uint exponent, ModPolynomial modulus)
    {
        var power = new ModPolynomial(Field, 1);
        for (int bit = BitOperations.Log2(exponent); bit >= 0; bit--)
        {
            power = power * power % modulus;
            if (((exponent >> bit) & 1) == 1)
            {
                power = power * this % modulus;
            }
        }

        return power;
    }

    public uint Evaluate(uint point)
    {
        uint value = 0;
        for (int i = Degree; i >= 0; i--)
        {
            value = Field.Add(Field.Multiply(value, point), this[i]);
        }

        return value;
    }

    /// <summary>
    /// The value at a square matrix M, by Paterson and Stockmeyer's rule. With s near √degree, the terms are taken s at a time from
    /// stored powers of M, and those groups are joined by Horner's rule in M^s. That takes about 2s matrix products.
    /// </summary>
    public ModMatrix Evaluate(ModMatrix matrix)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.Columns, matrix.Rows);
        int step = (int)Math.Sqrt(Degree + 1) + 1;
        List<ModMatrix> powers = [ModMatrix.Identity(Field, matrix.Rows), matrix];
        while (powers.Count <= Math.Min(step, Degree))
        {
            powers.Add(powers[^1] * matrix);
        }

        var value = new ModMatrix(Field, matrix.Rows, matrix.Rows);
        for (int i = Degree; i >= 0; i--)
        {
            ModVector.AddScaled(Field, value.Entries, powers[i % step].Entries, this[i]);
            if (i > 0 && i % step == 0)
            {
                value *= powers[step];
            }
        }

        return value;
    }

    private ModPolynomial Plus(ModPolynomial other, uint scale)
    {
        uint[] sum = new uint[Math.Max(Degree, other.Degree) + 1];
        coefficients.CopyTo(sum, 0);
        ModVector.AddScaled(Field, sum, other.coefficients, scale);
        return new(Field, sum);
    }
}
