using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>An immutable polynomial with exact coefficients, in the variables and in their sines and cosines (<see cref="Wave"/>).</summary>
/// <example>
/// <code>
/// Polynomial x = Polynomial.Variable(0), y = Polynomial.Variable(1);
/// Console.WriteLine((x + y) * (x - y));
/// </code>
/// </example>
public sealed class Polynomial : IEquatable<Polynomial>
{
    private readonly (Monomial Monomial, Cyclotomic Coefficient)[] terms;

    /// <summary>The sum of the terms. A monomial may repeat.</summary>
    public Polynomial(IEnumerable<(Monomial Monomial, Cyclotomic Coefficient)> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Dictionary<Monomial, Cyclotomic> sums = [];
        foreach ((Monomial monomial, Cyclotomic coefficient) in terms)
        {
            sums[monomial] = sums.GetValueOrDefault(monomial) + coefficient;
        }

        this.terms = [.. sums.Where(sum => !sum.Value.IsZero).Select(sum => (sum.Key, sum.Value))];
        Array.Sort(this.terms, (a, b) => a.Monomial.CompareTo(b.Monomial));
        Terms = this.terms.AsReadOnly();
    }

    /// <summary>The zero polynomial.</summary>
    public static Polynomial Zero { get; } = new([]);

    /// <summary>The nonzero terms, in the order of their monomials.</summary>
    public IReadOnlyList<(Monomial Monomial, Cyclotomic Coefficient)> Terms { get; }

    /// <summary>The total degree; 0 for the zero polynomial.</summary>
    public int Degree => terms.Select(term => term.Monomial.Degree).DefaultIfEmpty().Max();

    /// <summary>Whether some term has a sine or a cosine.</summary>
    public bool HasWaves => !IsZero && terms[^1].Monomial.Wave is not null;

    /// <summary>Whether there are no terms.</summary>
    public bool IsZero => terms.Length == 0;

    /// <summary>The coefficient of a monomial.</summary>
    public Cyclotomic this[Monomial monomial] => Array.Find(terms, term => term.Monomial == monomial).Coefficient;

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial left, Polynomial right) => new(left.terms.Concat(right.terms));

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial left, Polynomial right) => left + (-1 * right);

    /// <summary>The multiple.</summary>
    public static Polynomial operator *(Cyclotomic scale, Polynomial value) => new(value.terms.Select(t => (t.Monomial, scale * t.Coefficient)));

    /// <summary>The product.</summary>
    /// <exception cref="LimitExceededException">It has over a million pairs of terms to multiply.</exception>
    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        LimitExceededException.ThrowIfAbove((long)left.terms.Length * right.terms.Length, Limits.ProductTerms, "The number of terms in a product of polynomials");
        if (left.HasWaves && right.HasWaves)
        {
            return new(left.terms.SelectMany(a => right.terms.SelectMany(b => Product(a.Monomial, b.Monomial, a.Coefficient * b.Coefficient))));
        }

        return new(left.terms.SelectMany(a => right.terms.Select(b => (a.Monomial * b.Monomial, a.Coefficient * b.Coefficient))));
    }

    /// <summary>A constant.</summary>
    public static Polynomial Constant(Cyclotomic value) => new([(default, value)]);

    /// <summary>The variable of an index from 0.</summary>
    public static Polynomial Variable(int index) => new([(new Monomial(index), Cyclotomic.One)]);

    /// <summary>cos(2π⟨w,x⟩), for the frequency w.</summary>
    /// <exception cref="LimitExceededException">An entry is above ten million.</exception>
    public static Polynomial Cosine(IEnumerable<int> frequency) => Of(Wave.Of(isSine: false, frequency.Index()));

    /// <summary>sin(2π⟨w,x⟩), for the frequency w.</summary>
    /// <exception cref="LimitExceededException">An entry is above ten million.</exception>
    public static Polynomial Sine(IEnumerable<int> frequency) => Of(Wave.Of(isSine: true, frequency.Index()));

    /// <summary>The exact value at a point.</summary>
    /// <exception cref="InvalidInputException">There is a sine or a cosine, which has no exact value.</exception>
    public Cyclotomic Evaluate(IReadOnlyList<Cyclotomic> point)
    {
        ArgumentNullException.ThrowIfNull(point);
        return Evaluate(default(CyclotomicField), point);
    }

    /// <inheritdoc/>
    public bool Equals(Polynomial? other) => other is not null && terms.AsSpan().SequenceEqual(other.terms);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    /// <inheritdoc/>
    public override int GetHashCode() => terms.Aggregate(0, HashCode.Combine);

    /// <summary>The form <c>1 - 3/2*x1^2 + (1+E(4))*x2</c>, which reads back as a feature.</summary>
    public override string ToString() => SumText.Join(terms.Select(t => SumText.Product(t.Coefficient, t.Monomial.ToString())));

    internal static Polynomial Of((Wave? Wave, int Sign) signed) => new([(new Monomial(signed.Wave), signed.Sign)]);

    internal T Evaluate<T, TField>(TField field, IReadOnlyList<T> point)
        where T : struct
        where TField : struct, IField<T>
    {
        T sum = default;
        foreach ((Monomial monomial, Cyclotomic coefficient) in WithoutWaves())
        {
            T product = field.From(coefficient);
            foreach (int variable in monomial.Variables)
            {
                product = field.Multiply(product, point[variable]);
            }

            sum = field.Add(sum, product);
        }

        return sum;
    }

    /// <summary>The polynomial with each variable i replaced by the linear form images[i], by Horner's rule.</summary>
    internal Polynomial Substitute(IReadOnlyList<Polynomial> images)
    {
        foreach ((Monomial monomial, _) in WithoutWaves().Where(term => term.Monomial.Degree > 1))
        {
            LimitExceededException.ThrowIfAbove(
                MostTermsInImage(monomial, images) * monomial.Degree * monomial.Degree,
                Limits.MonomialImageSize,
                "The number of terms in the image of a listed monomial, times its degree squared,",
                "Lower the degree.");
        }

        return Horner(terms, 0, images);
    }

    /// <summary>The e-th power of a sum of s terms has at most C(e + s − 1, e), and linear images give no more than there are monomials.</summary>
    private static BigInteger MostTermsInImage(Monomial monomial, IReadOnlyList<Polynomial> images)
    {
        BigInteger count = 1;
        foreach ((int variable, int exponent) in monomial.Powers())
        {
            count *= Integers.Binomial(exponent + images[variable].terms.Length - 1, exponent);
        }

        return count.IsOne ? count : BigInteger.Min(count, Integers.Binomial(monomial.Degree + images.Count - 1, monomial.Degree));
    }

    /// <summary>The terms of a multiple of a product. Two waves multiply to half of a sum of two others.</summary>
    private static IEnumerable<(Monomial, Cyclotomic)> Product(Monomial a, Monomial b, Cyclotomic coefficient) => a.Wave is null || b.Wave is null
        ? [(a * b, coefficient)]
        : Wave.TwiceProduct(a.Wave, b.Wave).Select(half => (a.Times(b, half.Wave), coefficient * Cyclotomic.Fraction(half.Sign, 2)));

    /// <summary>The image of terms that share their first so many variables, with those left out. Terms that share the next one are multiplied by it once.</summary>
    private static Polynomial Horner(IEnumerable<(Monomial Monomial, Cyclotomic Coefficient)> terms, int depth, IReadOnlyList<Polynomial> images)
    {
        const int NoVariableLeft = -1;
        List<(Monomial, Cyclotomic)> sum = [];
        foreach (var branch in terms.GroupBy(term => term.Monomial.Degree == depth ? NoVariableLeft : term.Monomial.Variables[depth]))
        {
            Polynomial image = branch.Key == NoVariableLeft ? Constant(branch.First().Coefficient) : images[branch.Key] * Horner(branch, depth + 1, images);
            sum.AddRange(image.terms);
            Work.Checkpoint();
        }

        return new(sum);
    }

    private (Monomial Monomial, Cyclotomic Coefficient)[] WithoutWaves() => HasWaves ? throw Wave.NotExact() : terms;
}
