using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>
/// The dictionary Φ of a system x' = WΦ(x): linearly independent functions of the state. It is immutable.
/// Whole degrees are not listed until something needs the list, so their number may be astronomical.
/// Fourier features come after all the polynomial ones.
/// </summary>
/// <example>
/// <code>
/// FeatureMap quadratic = FeatureMap.UpToDegree(dimension: 2, degree: 2);
/// Console.WriteLine(string.Join(", ", quadratic.ToPolynomials()));
/// </code>
/// </example>
public sealed partial class FeatureMap
{
    /// <summary>Messages cut a value off after so many characters.</summary>
    private const int ShownCharacters = 200;

    private readonly FeatureMap? polynomialPart;
    private MonomialSet? terms;

    /// <summary>All monomials of some rising degrees.</summary>
    private FeatureMap(int dimension, int[] degrees)
    {
        Dimension = dimension;
        Degrees = degrees;
        Degree = degrees[^1];
        Count = degrees.Aggregate(BigInteger.Zero, (sum, degree) => sum + MonomialSet.CountOfDegree(dimension, degree));
        Conductor = 1;
    }

    /// <summary>Features that are given one by one.</summary>
    private FeatureMap(int dimension, Polynomial[] listed)
    {
        Dimension = dimension;
        Listed = listed.AsReadOnly();
        Degree = listed.Max(feature => feature.Degree);
        Count = listed.Length;
        Conductor = Cyclotomic.CommonConductor(listed.SelectMany(feature => feature.Terms).Select(term => term.Coefficient));
    }

    /// <summary>Polynomial features, which span the constant if a frequency is zero, and then the waves.</summary>
    private FeatureMap(int dimension, FeatureMap? polynomialPart, FrequencySet frequencies)
        : this(dimension, [.. polynomialPart?.ToPolynomials() ?? [], .. frequencies.Features])
    {
        this.polynomialPart = polynomialPart;
        Frequencies = frequencies;
    }

    /// <summary>The dimension d of the state.</summary>
    public int Dimension { get; }

    /// <summary>The number m of features.</summary>
    public BigInteger Count { get; }

    /// <summary>The highest degree of a polynomial feature.</summary>
    public int Degree { get; }

    /// <summary>Whether there are Fourier features other than the constant.</summary>
    public bool HasWaves => Frequencies is not null;

    /// <summary>The functions that the last variables stand for. <see cref="Dimension"/> counts them too.</summary>
    internal FunctionList Functions { get; private init; } = FunctionList.None;

    /// <summary>The frequencies, when some are not zero.</summary>
    internal FrequencySet? Frequencies { get; }

    /// <summary>The features without the waves; null when that leaves none.</summary>
    internal FeatureMap? PolynomialPart => HasWaves ? polynomialPart : this;

    /// <summary>The rising degrees, when the features are all monomials of those degrees.</summary>
    internal IReadOnlyList<int>? Degrees { get; }

    /// <summary>The features, when they were given one by one.</summary>
    internal IReadOnlyList<Polynomial>? Listed { get; }

    /// <summary>The coefficients of the features that were given one by one.</summary>
    internal IEnumerable<Cyclotomic> ListedCoefficients => (Listed ?? []).SelectMany(feature => feature.Terms).Select(term => term.Coefficient);

    /// <summary>The least n such that the field of the n-th roots of unity holds every coefficient.</summary>
    internal int Conductor { get; }

    /// <summary>The monomials that occur in the features.</summary>
    internal MonomialSet Terms => terms ??= Degrees is not null
        ? new MonomialSet(Dimension, Degrees)
        : new MonomialSet(Dimension, Listed!.SelectMany(feature => feature.Terms).Select(term => term.Monomial));

    /// <summary>Whether the features span the same space as their monomials.</summary>
    internal bool SpansItsTerms => Listed is null || Listed.Count == Terms.Count;

    /// <summary>Whether each feature is one monomial, with coefficient 1.</summary>
    internal bool IsMonomial => Listed is null || Listed.All(feature => feature.Terms is [{ Coefficient.IsOne: true }]);

    /// <summary>The coordinates x1, …, xd.</summary>
    public static FeatureMap Linear(int dimension) => OfDegrees(dimension, [1]);

    /// <summary>The constant 1 and the coordinates.</summary>
    public static FeatureMap Affine(int dimension) => OfDegrees(dimension, [0, 1]);

    /// <summary>All monomials of at most a degree.</summary>
    /// <exception cref="InvalidInputException">The degree is negative.</exception>
    /// <exception cref="LimitExceededException">The degree is above 1000.</exception>
    public static FeatureMap UpToDegree(int dimension, int degree) => OfDegrees(dimension, Enumerable.Range(0, CheckDegree(degree) + 1));

    /// <summary>All monomials of the given degrees.</summary>
    /// <exception cref="InvalidInputException">There is no degree, or one is negative or repeats.</exception>
    /// <exception cref="LimitExceededException">A degree is above 1000.</exception>
    public static FeatureMap OfDegrees(int dimension, IEnumerable<int> degrees)
    {
        int[] sorted = [.. degrees.Select(CheckDegree).Order()];
        CheckSizes(dimension, sorted.Length);
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] == sorted[i - 1])
            {
                throw new DependentFeaturesException($"The features are dependent: degree {sorted[i]} is given twice. Give it once.");
            }
        }

        return new FeatureMap(dimension, sorted);
    }

    /// <summary>The given polynomials, in their order.</summary>
    /// <exception cref="DependentFeaturesException">One is a linear combination of those before it.</exception>
    /// <exception cref="InvalidInputException">There is none, or one has a variable beyond the dimension, a sine or a cosine.</exception>
    public static FeatureMap FromPolynomials(int dimension, IEnumerable<Polynomial> polynomials) => FromPolynomials(dimension, polynomials, feature => feature.ToString());

    /// <summary>The given polynomials, with the way to write one in a message.</summary>
    internal static FeatureMap FromPolynomials(int dimension, IEnumerable<Polynomial> polynomials, Func<Polynomial, string> spell)
    {
        Polynomial[] listed = [.. polynomials];
        CheckSizes(dimension, listed.Length);
        foreach (Polynomial feature in listed)
        {
            CheckDegree(feature.Degree);
            if (feature.HasWaves)
            {
                throw new InvalidInputException($"The feature {Short(feature)} is not a polynomial. Give sines and cosines by their frequencies, as in fourier:[[1,0],[-1,0]], and join the two dictionaries.");
            }

            if (feature.Terms.Any(term => term.Monomial.LastVariable >= dimension))
            {
                throw new DimensionMismatchException($"The feature {feature} has a variable beyond x{dimension}. Remove it, or raise the dimension.");
            }
        }

        var features = new FeatureMap(dimension, listed);
        if (features.FirstDependent() is int index)
        {
            throw new DependentFeaturesException($"The features are dependent: feature {index + 1}, {spell(listed[index])}, is a linear combination of those before it. Remove it.");
        }

        return features;
    }

    /// <summary>The Fourier features of all frequencies whose Euclidean norm is at most a radius, as in <see cref="FromFrequencies"/>.</summary>
    /// <exception cref="InvalidInputException">The radius is negative, or its square is not rational.</exception>
    /// <exception cref="LimitExceededException">There are over a million frequencies.</exception>
    public static FeatureMap Fourier(int dimension, Cyclotomic radius)
    {
        CheckSizes(dimension, 1);
        return Of(dimension, FrequencySet.Ball(dimension, radius));
    }

    /// <summary>
    /// The functions exp(2πi⟨w,x⟩) for the given frequencies w, by rising norm. Where both w and −w are given, the features are
    /// cos(2π⟨w,x⟩) and sin(2π⟨w,x⟩), which span the same space.
    /// </summary>
    /// <exception cref="InvalidInputException">There is no frequency, one repeats, or one has the wrong length.</exception>
    /// <exception cref="LimitExceededException">There are over a million, or an entry is above 100,000.</exception>
    public static FeatureMap FromFrequencies(int dimension, IEnumerable<IReadOnlyList<int>> frequencies)
    {
        IReadOnlyList<int>[] vectors = [.. frequencies];
        CheckSizes(dimension, vectors.Length);
        return Of(dimension, FrequencySet.Of(dimension, vectors));
    }

    /// <summary>These features and then those of another dictionary that do not already lie in their span.</summary>
    /// <remarks>Two dictionaries of whole degrees join in the order of the degrees, and the frequencies of both come last.</remarks>
    /// <exception cref="DimensionMismatchException">The dimensions differ.</exception>
    public FeatureMap Join(FeatureMap other)
    {
        ArgumentNullException.ThrowIfNull(other);
        RequireDimension(other.Dimension, "the other features");
        if ((Frequencies?.Union(other.Frequencies) ?? other.Frequencies) is { } frequencies)
        {
            FeatureMap? polynomials = PolynomialPart is { } ours && other.PolynomialPart is { } theirs
                ? ours.Join(theirs)
                : PolynomialPart ?? other.PolynomialPart;
            return new FeatureMap(Dimension, polynomials, frequencies);
        }

        if (Degrees is not null && other.Degrees is not null)
        {
            return OfDegrees(Dimension, Degrees.Union(other.Degrees));
        }

        var all = new FeatureMap(Dimension, [.. ToPolynomials(), .. other.ToPolynomials()]);
        return new FeatureMap(Dimension, [.. all.IndependentFeatures().Select(i => all.Listed![i])]);
    }

    /// <summary>The features, in the order of the columns of W.</summary>
    /// <exception cref="LimitExceededException">There are too many to list.</exception>
    public IReadOnlyList<Polynomial> ToPolynomials()
    {
        LimitExceededException.ThrowIfAbove(Count, Limits.ListedFeatures, "The number of features to list");
        return Listed ?? [.. Enumerable.Range(0, Terms.Count).Select(i => new Polynomial([(Terms[i], Cyclotomic.One)]))];
    }

    /// <summary>The notation that reads back as these features.</summary>
    public override string ToString() => Degrees switch
    {
        null when Functions.Count > 0 => string.Join(", ", Listed!.Select(FunctionSpelling.Text(Functions, Monomial.PlainPower).Sum)),
        null when Frequencies is null => string.Join(", ", Listed!),
        null when polynomialPart is null => $"{Frequencies}",
        null when Frequencies.HasZero && polynomialPart.Degrees is [0] => $"{Frequencies}",
        null => $"{polynomialPart}; {Frequencies}",
        [1] => "linear",
        [0, 1] => "affine",
        _ => Degrees.Count == Degree + 1 ? $"poly:{Degree}" : $"degrees:{string.Join(',', Degrees)}",
    };

    /// <summary>Each term as a feature of its own. Every wave must come with its partner.</summary>
    internal static FeatureMap OfTerms(MonomialSet terms)
    {
        Polynomial[] monomials = [.. Enumerable.Range(0, terms.FirstWave).Select(term => new Polynomial([(terms[term], Cyclotomic.One)]))];
        FeatureMap? polynomials = monomials.Length > 0 ? new FeatureMap(terms.Dimension, monomials) : null;
        return terms.Waves.Count == 0 ? polynomials! : new FeatureMap(terms.Dimension, polynomials, FrequencySet.OfWaves(terms.Dimension, terms.Waves));
    }

    /// <summary>The same features, with their last variables standing for functions.</summary>
    internal FeatureMap With(FunctionList functions) => functions.Count == 0 ? this : new(Dimension, [.. ToPolynomials()]) { Functions = functions };

    /// <summary>A value as text that is short enough for a message.</summary>
    internal static string Short(object value) =>
        value.ToString() is { Length: > ShownCharacters } text ? text[..ShownCharacters] + "..." : value.ToString()!;

    /// <summary>A row of coefficients on the features for each polynomial, or null if one lies outside their span.</summary>
    internal ExactMatrix? Coordinates(IReadOnlyList<Polynomial> polynomials)
    {
        if (!polynomials.All(UsesOnlyTerms))
        {
            return null;
        }

        ExactMatrix onTerms = OnTerms(polynomials);
        return Listed is null ? onTerms : OnTerms(Listed).Transpose().Solve(onTerms.Transpose())?.Transpose();
    }

    /// <summary>A row of coefficients on <see cref="Terms"/> for each polynomial, which must use no others.</summary>
    internal ExactMatrix OnTerms(IReadOnlyList<Polynomial> polynomials)
    {
        LimitExceededException.ThrowIfAbove((long)polynomials.Count * Terms.Count, Limits.FeatureMatrixEntries, "The number of polynomials times the number of their monomials");
        var entries = new Cyclotomic[polynomials.Count, Terms.Count];
        for (int i = 0; i < polynomials.Count; i++)
        {
            foreach ((Monomial monomial, Cyclotomic coefficient) in polynomials[i].Terms)
            {
                entries[i, Terms.IndexOf(monomial)] = coefficient;
            }
        }

        return new ExactMatrix(polynomials.Count, Terms.Count, (i, j) => entries[i, j]);
    }

    internal void RequireDimension(int dimension, string other)
    {
        if (dimension != Dimension)
        {
            throw new DimensionMismatchException($"The features have dimension {Dimension} and {other} {dimension}. Give both the same dimension.");
        }
    }

    private static FeatureMap Of(int dimension, FrequencySet frequencies)
    {
        FeatureMap? constant = frequencies.HasZero ? OfDegrees(dimension, [0]) : null;
        return frequencies.Count == 0 ? constant! : new FeatureMap(dimension, constant, frequencies);
    }

    private static int CheckDegree(int degree)
    {
        LimitExceededException.ThrowIfAbove(degree, Limits.FeatureDegree, "The degree of a feature");
        return degree >= 0 ? degree : throw new InvalidInputException($"The degree {degree} is negative. Degrees start from 0.");
    }

    private static void CheckSizes(int dimension, int count)
    {
        if (count < 1)
        {
            throw new InvalidInputException("There are no features. Give at least one.");
        }

        if (dimension < 1)
        {
            throw new InvalidInputException($"The dimension is {dimension}. It must be at least 1.");
        }
    }

    private bool UsesOnlyTerms(Polynomial polynomial) => polynomial.Terms.All(term => Terms.IndexOf(term.Monomial) >= 0);

    /// <summary>The numbers of the listed features that are independent of those before them.</summary>
    private int[] IndependentFeatures()
    {
        if (Listed!.All(feature => feature.Terms.Count == 1))
        {
            return [.. Enumerable.Range(0, Listed!.Count).DistinctBy(i => Listed[i].Terms[0].Monomial)];
        }

        OnTerms(Listed!).Transpose().ReducedEchelon(out int[] pivots);
        return pivots;
    }

    private int? FirstDependent() =>
        Enumerable.Range(0, Listed!.Count).Except(IndependentFeatures()).Select(i => (int?)i).FirstOrDefault();
}
