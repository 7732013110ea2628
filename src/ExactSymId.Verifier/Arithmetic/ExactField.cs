using System.Text.Json;

namespace ExactSymId.Verifier;

/// <summary>Σ numerator·ζ^exponent over a denominator, in the normal form of its <see cref="ExactField"/>. Zero has no terms.</summary>
internal readonly record struct Exact((int Exponent, BigInteger Numerator)[]? Terms, BigInteger Denominator)
{
    public long Bits => Terms is null ? 0 : Denominator.GetBitLength() + Terms.Max(term => term.Numerator.GetBitLength());

    public bool Equals(Exact other) => Denominator == other.Denominator && Terms.AsSpan().SequenceEqual(other.Terms);

    public override int GetHashCode() => Terms?.Aggregate(Denominator.GetHashCode(), HashCode.Combine) ?? 0;
}

/// <summary>The field of ζ = E(N), where N is the least common multiple of the n in every E(n) of a certificate.</summary>
internal sealed class ExactField : Field<Exact>
{
    public const int MaxConductor = 1 << 23;
    private readonly List<int> primes;

    public ExactField(Node certificate, Budget budget, int leastConductor = 1) : base(budget)
    {
        Conductor = leastConductor;
        Include(certificate.Value);
        primes = PrimeFactors(Conductor);

        void Include(JsonElement value)
        {
            if (value.ValueKind == JsonValueKind.String)
            {
                foreach (string rest in value.GetString()!.Split("E(")[1..])
                {
                    int n = certificate.Digits(rest.Split(')')[0], 1, MaxConductor);
                    long multiple = (long)Conductor * n / (int)BigInteger.GreatestCommonDivisor(Conductor, n);
                    Limit(multiple, MaxConductor, "The conductor of the scalars");
                    Conductor = (int)multiple;
                }
            }
            else if (value.ValueKind is JsonValueKind.Array or JsonValueKind.Object)
            {
                foreach (JsonElement part in value.ValueKind == JsonValueKind.Array ? value.EnumerateArray() : value.EnumerateObject().Select(field => field.Value))
                {
                    Include(part);
                }
            }
        }
    }

    public int Conductor { get; private set; }

    public override Exact One { get; } = new([(0, 1)], 1);

    public static List<int> PrimeFactors(int n)
    {
        List<int> factors = [];
        for (int l = 2; n > 1; l = (long)l * l > n ? n : l + 1)
        {
            if (n % l == 0)
            {
                factors.Add(l);
                while (n % l == 0)
                {
                    n /= l;
                }
            }
        }

        return factors;
    }

    public override Exact From(BigInteger integer) => integer.IsZero ? default : new([(0, integer)], 1);

    /// <summary>E(n)^exponent, for an n that divides the conductor and an exponent below n.</summary>
    public Exact RootOfUnity(int n, int exponent) => Normal([(Conductor / n * exponent, 1)], 1);

    public Exact[] Read(Node vector, int length) => Array.ConvertAll(vector.Items(length), Read);

    /// <summary>Reads a sum of terms such as -19/10, E(5) and -1/2*E(8)^3.</summary>
    public Exact Read(Node scalar)
    {
        Exact sum = default;
        string text = scalar.Text;
        foreach (string term in text.Replace("-", "+-", StringComparison.Ordinal)[(text.StartsWith('-') ? 1 : 0)..].Split('+'))
        {
            int sign = term.StartsWith('-') ? -1 : 1;
            string size = sign < 0 ? term[1..] : term;
            string[] parts = (size.StartsWith('E') ? $"1*{size}" : size).Split("*E(", 2), fraction = parts[0].Split('/', 2);
            BigInteger denominator = fraction.Length == 2 ? scalar.Digits(fraction[1]) : 1;
            scalar.Check(!denominator.IsZero, "divides by zero");
            int exponent = 0;
            if (parts.Length == 2)
            {
                string[] root = (parts[1].EndsWith(')') ? $"{parts[1]}^1" : parts[1]).Split(")^");
                scalar.Check(root.Length == 2, "is not a sum of terms such as -1/2*E(8)^3");
                int n = scalar.Digits(root[0], 1, MaxConductor);
                exponent = Conductor / n * (int)(scalar.Digits(root[1]) % n);
            }

            sum = Multiply(Normal([(exponent, sign * scalar.Digits(fraction[0]))], denominator), One, sum);
        }

        Budget.Hold(4.0 * (sum.Terms?.Length ?? 0));
        return sum;
    }

    public override Exact Multiply(Exact a, Exact b, Exact c = default)
    {
        if (a.Terms is null || b.Terms is null)
        {
            return c;
        }

        Budget.Table(16.0 * a.Terms.Length * b.Terms.Length);
        BigInteger below = a.Denominator * b.Denominator, other = c.Terms is null ? 1 : c.Denominator;
        List<(int, BigInteger)> terms = [];
        foreach ((int i, BigInteger x) in a.Terms)
        {
            foreach ((int j, BigInteger y) in b.Terms)
            {
                terms.Add(((i + j) % Conductor, x * y * other));
            }
        }

        foreach ((int i, BigInteger z) in c.Terms ?? [])
        {
            terms.Add((i, z * below));
        }

        return Normal(terms, below * other);
    }

    /// <summary>A number times its other conjugates is rational.</summary>
    public override Exact Inverse(Exact a)
    {
        Exact others = One;
        HashSet<Exact> seen = [a];
        for (long k = 2; k < Conductor && a.Terms is not [(0, _)]; k++)
        {
            Exact conjugate = primes.Exists(l => k % l == 0) ? a : Normal([.. a.Terms!.Select(t => ((int)(t.Exponent * k % Conductor), t.Numerator))], a.Denominator);
            others = seen.Add(conjugate) ? Multiply(others, conjugate) : others;
        }

        Exact norm = Multiply(a, others);
        BigInteger numerator = norm.Terms![0].Numerator;
        return Multiply(others, new Exact([(0, norm.Denominator * numerator.Sign)], BigInteger.Abs(numerator)));
    }

    /// <summary>
    /// The ζ^e for which, at each prime power l^a that exactly divides N, the leading base-l digit of e mod l^a is not l − 1, are a basis.
    /// The relation Σ_j ζ^(e + jN/l) = 0 runs through that digit and keeps e modulo the other prime powers.
    /// </summary>
    private Exact Normal(List<(int Exponent, BigInteger Numerator)> terms, BigInteger denominator)
    {
        foreach (int l in primes)
        {
            int power = l;
            while (Conductor / power % l == 0)
            {
                power *= l;
            }

            Collect(terms);
            for (int i = terms.Count - 1; i >= 0; i--)
            {
                if (terms[i] is var (e, x) && e % power >= power - (power / l))
                {
                    Budget.Table(16.0 * (terms.Count + l));
                    terms[i] = (e, 0);
                    terms.AddRange(Enumerable.Range(1, l - 1).Select(j => ((e + (Conductor / l * j)) % Conductor, -x)));
                }
            }
        }

        Collect(terms);
        BigInteger common = denominator;
        terms.ForEach(term => common = common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, term.Numerator));
        Budget.Spend(Math.Pow(denominator.GetBitLength(), 2) / 256);
        return terms.Count == 0 ? default : new([.. terms.ConvertAll(term => (term.Exponent, term.Numerator / common))], denominator / common);
    }

    /// <summary>Sorts the terms, adds those of equal exponent, and drops zeros.</summary>
    private void Collect(List<(int Exponent, BigInteger Numerator)> terms)
    {
        terms.Sort((a, b) => a.Exponent - b.Exponent);
        for (int i = terms.Count - 1; i >= 0; i--)
        {
            // The numerator came from a product by Karatsuba's method.
            Budget.Spend((2 * Budget.Step) + (Math.Pow(terms[i].Numerator.GetBitLength(), 1.6) / 8));
            if (i > 0 && terms[i].Exponent == terms[i - 1].Exponent)
            {
                (terms[i - 1], terms[i]) = ((terms[i].Exponent, terms[i - 1].Numerator + terms[i].Numerator), default);
            }
        }

        terms.RemoveAll(term => term.Numerator.IsZero);
    }
}
