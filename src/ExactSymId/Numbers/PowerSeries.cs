namespace ExactSymId.Numbers;

/// <summary>A power series with integer coefficients, cut off after a fixed number of them.</summary>
internal sealed class PowerSeries(BigInteger[] coefficients)
{
    public int Length => coefficients.Length;

    public BigInteger this[int degree] => coefficients[degree];

    public static PowerSeries operator +(PowerSeries a, PowerSeries b) => a.With(i => a[i] + b[i]);

    public static PowerSeries operator -(PowerSeries a, PowerSeries b) => a.With(i => a[i] - b[i]);

    public static PowerSeries operator *(BigInteger scale, PowerSeries a) => a.With(i => scale * a[i]);

    /// <summary>The quotient by a number that divides every coefficient.</summary>
    public static PowerSeries operator /(PowerSeries a, BigInteger divisor) => a.With(i => a[i] / divisor);

    public static PowerSeries operator *(PowerSeries a, PowerSeries b)
    {
        Work.Checkpoint();
        var product = new BigInteger[a.Length];
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; !a[i].IsZero && i + j < a.Length; j++)
            {
                product[i + j] += a[i] * b[j];
            }
        }

        return new PowerSeries(product);
    }

    /// <summary>A constant, cut off where this series is.</summary>
    public PowerSeries Constant(int value) => With(i => i == 0 ? value : 0);

    /// <summary>The series at t^power.</summary>
    public PowerSeries AtPower(int power) => With(i => i % power == 0 ? this[i / power] : 0);

    /// <summary>The product with 1 − t.</summary>
    public PowerSeries Differences() => With(i => i == 0 ? this[0] : this[i] - this[i - 1]);

    /// <summary>The quotient by 1 − t^stride.</summary>
    public PowerSeries RunningSums(int stride)
    {
        BigInteger[] sums = [.. coefficients];
        for (int i = stride; i < sums.Length; i++)
        {
            sums[i] += sums[i - stride];
        }

        return new PowerSeries(sums);
    }

    /// <summary>t times the derivative: each coefficient is multiplied by its degree.</summary>
    public PowerSeries TimesDegrees() => With(i => i * this[i]);

    /// <summary>Undoes <see cref="TimesDegrees"/>, but for the constant term, which becomes 0.</summary>
    public PowerSeries OverDegrees() => With(i => i == 0 ? 0 : this[i] / i);

    public PowerSeries Pow(int exponent)
    {
        if (exponent <= 1)
        {
            return exponent == 0 ? Constant(1) : this;
        }

        PowerSeries half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : this * half * half;
    }

    private PowerSeries With(Func<int, BigInteger> coefficient)
    {
        var result = new BigInteger[Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = coefficient(i);
        }

        return new PowerSeries(result);
    }
}
