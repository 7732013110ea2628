using System.Text.Json;

namespace ExactSymId.Verifier;

/// <summary>Σ numerator·ζ^exponent over a denominator, in the normal form of its <see cref="ExactField"/>. Zero has no terms.</summary>
internal readonly record struct Exact((int Exponent, BigInteger Numerator)[]? Terms, BigInteger Denominator)
{
    public long Bits => Terms is null ? 0 : Denominator.GetBitLength() + Terms.Max(term => term.Numerator.GetBitLength());

    public bool Equals(Exact other) => Denominator == other.Denominator && Terms.AsSpan().SequenceEqual(other.Terms);

    public override int GetHashCode() => Terms?.Aggregate(Denominator.GetHashCode(), HashCode.Combine) ?? 0;
}

/// <summary>
/// The field of ζ = E(N), where the conductor N is the least common multiple of the n in every E(n) of a certificate.
/// E(n) is always ζ^(N/n), so a number means the same wherever it stands. Equal numbers have equal normal forms.
/// </summary>
internal sealed class ExactField : Field<Exact>
{
    public const int MaxConductor = 1 << 23;

    /// <summary>More terms than this, which fill one in so many of the exponents, are collected in a table.</summary>
    private const int ManyTerms = 16;

    /// <summary>Each prime that divides the conductor, with its highest power that does.</summary>
    private readonly List<(int Prime, int Power)> primes;

    public ExactField(Node certificate, Budget budget, int leastConductor = 1) : base(budget)
    {
        Conductor = ConductorOf(certificate, certificate.Value, leastConductor);
        primes = Primes.Dividing(Conductor).ConvertAll(prime => (prime, Primes.HighestPowerDividing(Conductor, prime)));
    }

    public int Conductor { get; }

    public override Exact One { get; } = new([(0, 1)], 1);

    public override Exact From(BigInteger integer) => integer.IsZero ? default : new([(0, integer)], 1);

    /// <summary>E(n)^exponent, for an n that divides the conductor and an exponent below n.</summary>
    public Exact RootOfUnity(int n, int exponent) => Normal([(Conductor / n * exponent, 1)], 1);

    public Exact[] Read(Node vector, int length) => Array.ConvertAll(vector.Items(length), Read);

    /// <summary>Reads a sum of terms such as -19/10, E(5) and -1/2*E(8)^3.</summary>
    public Exact Read(Node scalar)
    {
        // With a plus before every minus but a leading one, the pluses separate the terms.
        string text = scalar.Text.Replace("-", "+-", StringComparison.Ordinal);
        string[] terms = (scalar.Text.StartsWith('-') ? text[1..] : text).Split('+');
        Exact sum = default;
        foreach (string term in terms)
        {
            sum = Multiply(ReadTerm(term, scalar), One, plus: sum);
        }

        Budget.Hold(4.0 * (sum.Terms?.Length ?? 0));
        return sum;
    }

    public override Exact Multiply(Exact a, Exact b, Exact plus = default)
    {
        if (a.Terms is null || b.Terms is null)
        {
            return plus;
        }

        if (plus.Terms is null && (IsOne(a) || IsOne(b)))
        {
            return IsOne(a) ? b : a;
        }

        // The product and the addend are put over the product of their denominators.
        BigInteger productDenominator = a.Denominator * b.Denominator;
        BigInteger addendDenominator = plus.Terms is null ? 1 : plus.Denominator;
        if (a.Terms is [(0, BigInteger left)] && b.Terms is [(0, BigInteger right)] && plus.Terms is null or [(0, _)])
        {
            BigInteger addend = plus.Terms?[0].Numerator ?? 0;
            return Fraction((left * right * addendDenominator) + (addend * productDenominator), productDenominator * addendDenominator);
        }

        Budget.Table(16.0 * a.Terms.Length * b.Terms.Length);
        var terms = new List<(int, BigInteger)>((a.Terms.Length * b.Terms.Length) + (plus.Terms?.Length ?? 0));
        foreach ((int i, BigInteger x) in a.Terms)
        {
            foreach ((int j, BigInteger y) in b.Terms)
            {
                terms.Add(((i + j) % Conductor, x * y * addendDenominator));
            }
        }

        foreach ((int i, BigInteger z) in plus.Terms ?? [])
        {
            terms.Add((i, z * productDenominator));
        }

        return Normal(terms, productDenominator * addendDenominator);
    }

    /// <summary>
    /// A number times its other conjugates is rational, as is a single term times the opposite power of ζ.
    /// So its inverse is the product of those, over that rational.
    /// </summary>
    public override Exact Inverse(Exact a)
    {
        Exact others = a.Terms is [(int exponent, _)] ? RootOfUnity(Conductor, (Conductor - exponent) % Conductor) : ProductOfOtherConjugates(a);
        Exact norm = Multiply(a, others);
        BigInteger numerator = norm.Terms![0].Numerator;
        var reciprocal = new Exact([(0, norm.Denominator * numerator.Sign)], BigInteger.Abs(numerator));
        return Multiply(others, reciprocal);
    }

    private static bool IsOne(Exact a) => a.Terms is [(0, { IsOne: true })] && a.Denominator.IsOne;

    /// <summary>The least common multiple of a conductor and of the n in every E(n) inside a JSON value.</summary>
    private static int ConductorOf(Node certificate, JsonElement value, int conductor)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Array:
                return value.EnumerateArray().Aggregate(conductor, (soFar, item) => ConductorOf(certificate, item, soFar));
            case JsonValueKind.Object:
                return value.EnumerateObject().Aggregate(conductor, (soFar, field) => ConductorOf(certificate, field.Value, soFar));
            case JsonValueKind.String:
                foreach (string afterOpening in value.GetString()!.Split("E(")[1..])
                {
                    int n = certificate.Digits(afterOpening.Split(')')[0], 1, MaxConductor);
                    long multiple = (long)conductor * n / (int)BigInteger.GreatestCommonDivisor(conductor, n);
                    Limit(multiple, MaxConductor, "The conductor of the scalars");
                    conductor = (int)multiple;
                }

                return conductor;
            default:
                return conductor;
        }
    }

    /// <summary>Reads a sign, a fraction and a power of a root of unity, any of which may be left out.</summary>
    private Exact ReadTerm(string term, Node scalar)
    {
        bool negative = term.StartsWith('-');
        string unsigned = negative ? term[1..] : term;
        string[] factors = (unsigned.StartsWith('E') ? $"1*{unsigned}" : unsigned).Split("*E(", 2);

        string[] fraction = factors[0].Split('/', 2);
        BigInteger denominator = fraction.Length == 2 ? scalar.Digits(fraction[1]) : 1;
        scalar.Check(!denominator.IsZero, "divides by zero");
        int exponent = factors.Length == 2 ? ReadExponent(factors[1], scalar) : 0;
        BigInteger numerator = scalar.Digits(fraction[0]);
        return Normal([(exponent, negative ? -numerator : numerator)], denominator);
    }

    /// <summary>Reads what follows "E(", such as "8)^3" or "8)", and gives the exponent of ζ that it means.</summary>
    private int ReadExponent(string text, Node scalar)
    {
        string[] parts = (text.EndsWith(')') ? $"{text}^1" : text).Split(")^");
        scalar.Check(parts.Length == 2, "is not a sum of terms such as -1/2*E(8)^3");
        int order = scalar.Digits(parts[0], 1, MaxConductor);
        int power = (int)(scalar.Digits(parts[1]) % order);
        return Conductor / order * power;
    }

    /// <summary>A conjugate puts ζ^k for ζ, with k coprime to the conductor. Each distinct one counts once.</summary>
    private Exact ProductOfOtherConjugates(Exact a)
    {
        HashSet<Exact> conjugates = [a];
        for (long k = 2; k < Conductor; k++)
        {
            if (primes.Exists(factor => k % factor.Prime == 0))
            {
                continue;
            }

            // The product of n conjugates has about n terms of n bits, and that forecasts the work.
            conjugates.Add(Normal([.. a.Terms!.Select(term => ((int)(term.Exponent * k % Conductor), term.Numerator))], a.Denominator));
            Budget.Expect(Math.Pow(conjugates.Count, 3.6) / 32);
        }

        return conjugates.Where(conjugate => !conjugate.Equals(a)).Aggregate(One, (product, conjugate) => Multiply(product, conjugate));
    }

    /// <summary>The normal form of a rational number. It is what <see cref="Normal"/> gives, with less work.</summary>
    private Exact Fraction(BigInteger numerator, BigInteger denominator)
    {
        double bits = numerator.GetBitLength() + denominator.GetBitLength();
        Budget.Spend((2 * Budget.Step) + (bits * bits / 1024));
        BigInteger common = denominator.IsOne ? 1 : BigInteger.GreatestCommonDivisor(numerator, denominator);
        return numerator.IsZero ? default : new([(0, numerator / common)], denominator / common);
    }

    /// <summary>The normal form of a sum of terms over a denominator: on a fixed basis of powers of ζ, sorted, and in lowest terms.</summary>
    private Exact Normal(List<(int Exponent, BigInteger Numerator)> terms, BigInteger denominator)
    {
        Collect(terms);
        foreach ((int prime, int power) in primes)
        {
            int before = terms.Count;
            RewriteOnBasis(terms, prime, power);
            if (terms.Count > before)
            {
                Collect(terms);
            }
        }

        BigInteger common = denominator;
        for (int i = 0; i < terms.Count && !common.IsOne; i++)
        {
            common = BigInteger.GreatestCommonDivisor(common, terms[i].Numerator);
        }

        Budget.Spend(Math.Pow(denominator.GetBitLength(), 2) / 256);
        terms = common.IsOne ? terms : terms.ConvertAll(term => (term.Exponent, term.Numerator / common));
        return terms.Count == 0 ? default : new([.. terms], denominator / common);
    }

    /// <summary>
    /// Let l^a be the highest power of the prime l in N, and write e mod l^a with a digits in base l. The l powers ζ^(e + jN/l) add up to 0.
    /// They have every leading digit once, and agree modulo the other prime powers. So the one whose leading digit is l − 1 can be
    /// replaced by minus the others. The powers that are left when this is done for every prime are a basis.
    /// </summary>
    private void RewriteOnBasis(List<(int Exponent, BigInteger Numerator)> terms, int prime, int power)
    {
        int firstReplaced = power - (power / prime);
        for (int i = terms.Count - 1; i >= 0; i--)
        {
            (int exponent, BigInteger numerator) = terms[i];
            if (exponent % power < firstReplaced)
            {
                continue;
            }

            Budget.Table(16.0 * (terms.Count + prime));
            terms[i] = (exponent, 0);
            for (int j = 1; j < prime; j++)
            {
                terms.Add(((exponent + (Conductor / prime * j)) % Conductor, -numerator));
            }
        }
    }

    /// <summary>Sorts the terms, adds those of equal exponent, and drops zeros.</summary>
    private void Collect(List<(int Exponent, BigInteger Numerator)> terms)
    {
        // This pays for the products that made the numerators, at the cost of Karatsuba's method.
        double work = 2.0 * Budget.Step * terms.Count;
        foreach ((_, BigInteger numerator) in terms)
        {
            long bits = numerator.GetBitLength();
            work += bits < 64 ? 0 : Math.Pow(bits, 1.6) / 8;
        }

        Budget.Spend(work);
        if (terms.Count > ManyTerms && Conductor <= ManyTerms * terms.Count)
        {
            CollectInTable(terms);
            return;
        }

        terms.Sort((a, b) => a.Exponent - b.Exponent);
        for (int i = terms.Count - 1; i > 0; i--)
        {
            if (terms[i].Exponent == terms[i - 1].Exponent)
            {
                terms[i - 1] = (terms[i].Exponent, terms[i - 1].Numerator + terms[i].Numerator);
                terms[i] = default;
            }
        }

        terms.RemoveAll(term => term.Numerator.IsZero);
    }

    /// <summary>The same without sorting, in a table with a place for each exponent.</summary>
    private void CollectInTable(List<(int Exponent, BigInteger Numerator)> terms)
    {
        var sums = new BigInteger[Conductor];
        foreach ((int exponent, BigInteger numerator) in terms)
        {
            sums[exponent] += numerator;
        }

        terms.Clear();
        for (int exponent = 0; exponent < sums.Length; exponent++)
        {
            if (!sums[exponent].IsZero)
            {
                terms.Add((exponent, sums[exponent]));
            }
        }
    }
}
