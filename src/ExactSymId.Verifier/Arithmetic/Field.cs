namespace ExactSymId.Verifier;

/// <summary>Arithmetic on scalars, vectors and matrices (arrays of rows). The default value of <typeparamref name="T"/> is zero.</summary>
internal abstract class Field<T>(Budget budget) where T : struct, IEquatable<T>
{
    public Budget Budget => budget;

    public abstract T One { get; }

    public static bool IsZero(T a) => a.Equals(default);

    public abstract T From(BigInteger integer);

    /// <summary>a·b + plus. It is the only arithmetic that a field must supply, besides the inverse.</summary>
    public abstract T Multiply(T a, T b, T plus = default);

    public abstract T Inverse(T a);

    public virtual T Negate(T a) => Multiply(a, From(BigInteger.MinusOne));

    /// <summary>By repeated squaring.</summary>
    public T Power(T a, BigInteger exponent)
    {
        T result = One;
        T square = a;
        while (!exponent.IsZero)
        {
            if (!exponent.IsEven)
            {
                result = Multiply(result, square);
            }

            exponent >>= 1;
            if (!exponent.IsZero)
            {
                square = Multiply(square, square);
            }
        }

        return result;
    }

    /// <summary>The order of a is n when it divides n, and divides no n/l for a prime l.</summary>
    public bool HasOrder(T a, int n) => Power(a, n).Equals(One) && Primes.Dividing(n).TrueForAll(prime => !Power(a, n / prime).Equals(One));

    /// <summary>target += factor·source, over the length of the target.</summary>
    public virtual void AddMultiple(Span<T> target, ReadOnlySpan<T> source, T factor)
    {
        budget.Spend(8.0 * target.Length);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = IsZero(source[i]) ? target[i] : Multiply(source[i], factor, plus: target[i]);
        }
    }

    /// <summary>Σ factors[i]·rows[i].</summary>
    public T[] Combine(T[] factors, T[][] rows, int width)
    {
        budget.Spend(4.0 * (factors.Length + width));
        var sum = new T[width];
        for (int i = 0; i < factors.Length; i++)
        {
            if (!IsZero(factors[i]))
            {
                AddMultiple(sum, rows[i], factors[i]);
            }
        }

        return sum;
    }

    public virtual T Dot(T[] a, T[] b)
    {
        budget.Spend(16.0 * a.Length);
        T sum = default;
        for (int i = 0; i < a.Length; i++)
        {
            sum = IsZero(a[i]) || IsZero(b[i]) ? sum : Multiply(a[i], b[i], plus: sum);
        }

        return sum;
    }

    /// <summary>Σ weights[i]·values[places[i]].</summary>
    public virtual T DotAt(ReadOnlySpan<T> weights, T[] values, ReadOnlySpan<int> places)
    {
        T sum = default;
        for (int i = 0; i < weights.Length; i++)
        {
            sum = Multiply(weights[i], values[places[i]], plus: sum);
        }

        return sum;
    }

    /// <summary>Coefficient k of the product of two power series.</summary>
    public virtual T ProductCoefficient(T[] a, T[] b, int k)
    {
        T sum = default;
        for (int i = 0; i <= k; i++)
        {
            sum = Multiply(a[i], b[k - i], plus: sum);
        }

        return sum;
    }

    public T[] Apply(T[][] matrix, T[] vector) => Array.ConvertAll(matrix, row => Dot(row, vector));

    public virtual T[][] Product(T[][] a, T[][] b) => Array.ConvertAll(a, row => Combine(row, b, b[0].Length));

    /// <summary>The unit vector, or the zero vector when the index is out of range.</summary>
    public T[] Unit(int width, int index)
    {
        var unit = new T[width];
        if (index >= 0 && index < width)
        {
            unit[index] = One;
        }

        return unit;
    }

    public T[][] Identity(int size) => [.. Enumerable.Range(0, size).Select(i => Unit(size, i))];

    public virtual bool IsInvertible(T[][] matrix) => new Echelon<T>(this, matrix.Length).AddAll(matrix) == matrix.Length;

    /// <summary>Solves A·X + Y = 0 with Y = −I, as a kernel of the matrix (A | I). A singular matrix is rejected with the given words.</summary>
    public virtual T[][] Inverse(T[][] matrix, string failure)
    {
        Require(IsInvertible(matrix), failure);
        int size = matrix.Length;
        var system = new Echelon<T>(this, 2 * size);
        for (int i = 0; i < size; i++)
        {
            system.Add([.. matrix[i], .. Unit(size, i)]);
        }

        T[] RowOfY(int i) => Array.ConvertAll(Unit(size, i), x => IsZero(x) ? x : Negate(x));
        return system.Kernel(size, RowOfY)[..size];
    }
}
