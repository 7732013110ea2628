using System.Runtime.CompilerServices;

namespace ExactSymId.Verifier;

/// <summary>Residues modulo a prime below 2^23. They are whole numbers held in doubles, and no result is ever rounded.</summary>
internal sealed class SmallField(int prime, Budget budget) : Field<double>(budget)
{
    public const int MaxPrime = (1 << 23) - 1;

    /// <summary>The cost in a <see cref="Budget"/> of one multiplication within a <see cref="ResidueProduct"/>.</summary>
    public const double ProductWork = 1.0 / 8;

    /// <summary>Shorter sums, and fewer rows, do not repay the copying in a <see cref="ResidueProduct"/>.</summary>
    private const int LeastProductSize = 4;

    private readonly double p = prime;
    private readonly double reciprocal = 1.0 / prime;
    private ulong state;

    public int Prime => prime;

    public override double One => 1;

    /// <summary>The cost of bringing a square of some width to echelon form in a <see cref="RowSpace"/>.</summary>
    public static double EliminationWork(double width) => ProductWork * width * width * width / 3;

    public override double From(BigInteger integer) => ((int)(integer % prime) + prime) % prime;

    // The residue is t − ⌊t/p⌋·p. Here t is below 2^46, so a double holds it exactly. The floor is exact too:
    // (t + ½)/p is below 2^23 and at least 2^-24 from an integer, and it is computed to within 2^-28.
    public override double Multiply(double a, double b, double plus = 0)
    {
        double t = (a * b) + plus;
        return t - (Math.Floor((t + 0.5) * reciprocal) * p);
    }

    public override double Negate(double a) => a == 0 ? 0 : p - a;

    /// <summary>By Fermat's little theorem.</summary>
    public override double Inverse(double a) => Power(a, prime - 2);

    public override void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        Budget.Spend(target.Length + 32);
        int i = 0;
        for (; i + Vector<double>.Count <= target.Length; i += Vector<double>.Count)
        {
            Reduced((new Vector<double>(source[i..]) * factor) + new Vector<double>(target[i..])).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] = Multiply(source[i], factor, plus: target[i]);
        }
    }

    /// <summary>Multiplies each entry of the target by the same entry of the source.</summary>
    public void MultiplyEach(Span<double> target, ReadOnlySpan<double> source)
    {
        Budget.Spend(target.Length + 32);
        int i = 0;
        for (; i + Vector<double>.Count <= target.Length; i += Vector<double>.Count)
        {
            Reduced(new Vector<double>(source[i..]) * new Vector<double>(target[i..])).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] = Multiply(source[i], target[i]);
        }
    }

    /// <summary>Each lane adds up reduced products. An array has fewer than 2^30 entries, so those sums stay below 2^53.</summary>
    public override double Dot(double[] a, double[] b)
    {
        Budget.Spend(a.Length + 32);
        Vector<double> lanes = default;
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
        {
            lanes += Reduced(new Vector<double>(a, i) * new Vector<double>(b, i));
        }

        double sum = Vector.Sum(lanes);
        for (; i < a.Length; i++)
        {
            sum += Multiply(a[i], b[i]);
        }

        return (long)sum % prime;
    }

    public override double[][] Product(double[][] a, double[][] b)
    {
        double[][] product = Matrix.Zero<double>(a.Length, b[0].Length);
        AddProduct(product, a, b, b[0].Length);
        return product;
    }

    /// <summary>c += a·b, in the first so many columns of b and c. The rows of a may be longer than b has rows.</summary>
    public void AddProduct(double[][] c, double[][] a, double[][] b, int columns)
    {
        double entries = (double)a.Length * b.Length;
        Budget.Spend(entries);
        bool isLarge = a.Length >= LeastProductSize && b.Length >= LeastProductSize;
        if (isLarge && a.Sum(row => (double)(b.Length - row.AsSpan(0, b.Length).Count(0.0))) > ProductWork * entries)
        {
            Budget.Spend(ProductWork * entries * columns);
            ResidueProduct.Accumulate(p, c, a, b, columns);
            return;
        }

        // A small or sparse product is quicker one row at a time.
        for (int i = 0; i < c.Length; i++)
        {
            for (int k = 0; k < b.Length; k++)
            {
                if (a[i][k] != 0)
                {
                    AddMultiple(c[i].AsSpan(0, columns), b[k], a[i][k]);
                }
            }
        }
    }

    public override bool IsInvertible(double[][] matrix) => new RowSpace(this, matrix.Length).Add(matrix.Select(row => (double[])[.. row])) == matrix.Length;

    /// <summary>Solves A·X + Y = 0 with Y = −I, as a kernel of the matrix (A | I), whose pivots all lie in A.</summary>
    public override double[][] Inverse(double[][] matrix, string failure)
    {
        Require(IsInvertible(matrix), failure);
        int size = matrix.Length;
        var system = new RowSpace(this, 2 * size);
        system.Add(matrix.Select((row, i) => (double[])[.. row, .. Unit(size, i)]));
        return system.Kernel(size, i => Combine([p - 1], [Unit(size, i)], size))[..size];
    }

    public override double DotAt(ReadOnlySpan<double> weights, double[] values, ReadOnlySpan<int> places)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            sum = KeptExact(sum + (weights[i] * values[places[i]]));
        }

        return (long)sum % prime;
    }

    public override double ProductCoefficient(double[] a, double[] b, int k)
    {
        double sum = 0;
        for (int i = 0; i <= k; i++)
        {
            sum = KeptExact(sum + (a[i] * b[k - i]));
        }

        return (long)sum % prime;
    }

    public double[] Read(Node vector, int length) => Array.ConvertAll(vector.Items(length), x => (double)x.Integer(0, prime - 1));

    /// <summary>The next residues of one fixed sequence (SplitMix64). No acceptance depends on their being random.</summary>
    public double[] Arbitrary(int length)
    {
        var vector = new double[length];
        for (int i = 0; i < length; i++)
        {
            ulong z = state += 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            vector[i] = (z ^ (z >> 31)) % (ulong)prime;
        }

        return vector;
    }

    /// <summary>The same steps as in <see cref="Multiply"/>, on several whole numbers below 2^46 at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Reduced(Vector<double> t) => t - (Vector.Floor((t + new Vector<double>(0.5)) * reciprocal) * p);

    /// <summary>Reduces a running sum only when it reaches 2^52. One more product, below 2^46, then still leaves a whole number that a double holds.</summary>
    private double KeptExact(double sum) => sum < 1L << 52 ? sum : (long)sum % prime;
}

/// <summary>Residues modulo a prime of any size.</summary>
internal sealed class BigField(BigInteger prime, Budget budget) : Field<BigInteger>(budget)
{
    private readonly double cost = Budget.Step + (Math.Pow(prime.GetBitLength(), 2) / 256);

    public BigInteger Prime => prime;

    public override BigInteger One => BigInteger.One;

    public override BigInteger From(BigInteger integer) => ((integer % prime) + prime) % prime;

    public override BigInteger Multiply(BigInteger a, BigInteger b, BigInteger plus = default)
    {
        Budget.Spend(cost);
        return ((a * b) + plus) % prime;
    }

    public override BigInteger Inverse(BigInteger a) => Power(a, prime - 2);
}
