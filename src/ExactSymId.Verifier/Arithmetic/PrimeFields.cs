namespace ExactSymId.Verifier;

/// <summary>Residues modulo a prime below 2^23. They are whole numbers held in doubles, and no result is ever rounded.</summary>
internal sealed class SmallField(int prime, Budget budget) : Field<double>(budget)
{
    public const int MaxPrime = (1 << 23) - 1;

    private readonly double p = prime;
    private readonly double reciprocal = 1.0 / prime;
    private ulong state;

    public int Prime => prime;

    public override double One => 1;

    public override double From(BigInteger integer) => ((int)(integer % prime) + prime) % prime;

    // The residue is t − ⌊t/p⌋·p. Here t is below 2^46, so a double holds it exactly. The floor is exact too:
    // (t + ½)/p is below 2^23 and at least 2^-24 from an integer, and it is computed to within 2^-28.
    public override double Multiply(double a, double b, double plus = 0)
    {
        double t = (a * b) + plus;
        return t - (Math.Floor((t + 0.5) * reciprocal) * p);
    }

    /// <summary>By Fermat's little theorem.</summary>
    public override double Inverse(double a) => Power(a, prime - 2);

    /// <summary>The same steps as in <see cref="Multiply"/>, on several entries at once.</summary>
    public override void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        Budget.Spend(target.Length + 32);
        int i = 0;
        for (; i + Vector<double>.Count <= target.Length; i += Vector<double>.Count)
        {
            Vector<double> t = (new Vector<double>(source[i..]) * factor) + new Vector<double>(target[i..]);
            Vector<double> quotient = Vector.Floor((t + new Vector<double>(0.5)) * reciprocal);
            (t - (quotient * p)).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] = Multiply(source[i], factor, plus: target[i]);
        }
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
