using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification.Rounded;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// All that discovery assumes about the terms of the features, monomials or waves: how a monomial matrix moves them, and which of them any
/// matrix keeps together. The coefficient of term t in equation c has the number t·d + c, as in a basis.
/// </summary>
internal sealed class TermAction(SystemClass systems)
{
    private readonly MonomialSet terms = systems.Terms;
    private readonly Dictionary<(bool IsSine, Cyclotomic Multiple), int> waveRoles = [];

    public int Dimension => systems.Dimension;

    public int Count => terms.Count;

    /// <summary>The number of layers: one for each degree, and one for the waves.</summary>
    public int Layers => systems.Degree + 2;

    /// <summary>The most parameters of one equation without symmetry, and so the steps that it takes to fix them.</summary>
    public static BigInteger FeatureCount(SystemClass systems) => systems.Features.Count;

    /// <summary>The features as text, from which random draws are seeded.</summary>
    public static string FeatureText(SystemClass systems) => systems.Features.ToString();

    /// <summary>Every linear map that acts on the features keeps the span of the terms of one layer.</summary>
    public int Layer(int term) => term < terms.FirstWave ? terms.Degree(term) : Layers - 1;

    /// <summary>The ways to write a term in its distinct coordinates: one for a monomial, and for a wave those of its frequency and of the negative.</summary>
    public TermForm[] Forms(int term) => terms[term].Wave is not { } wave
        ? [new(1, false, [.. terms[term].Powers().Select(power => new Factor(power.Variable, power.Exponent, 0))])]
        : Array.ConvertAll([1, -1], sign => new TermForm(wave.IsSine ? sign : 1, wave.IsSine, [.. wave.Frequency.Select(entry => new Factor(entry.Variable, 0, sign * entry.Multiple))]));

    /// <summary>A positive number for the way in which a coordinate enters a term, when it is measured in a unit. Equal ways get equal numbers.</summary>
    public int Role(TermForm form, Factor factor, Cyclotomic unit)
    {
        if (factor.Multiple == 0)
        {
            return factor.Exponent;
        }

        (bool, Cyclotomic) key = (form.IsSine, unit * factor.Multiple);
        waveRoles.TryAdd(key, Limits.FeatureDegree + 1 + waveRoles.Count);
        return waveRoles[key];
    }

    /// <summary>The value of every term at a state. Waves have stand-ins, which serve only to rule symmetries out.</summary>
    public BigInteger[] Evaluate(BigPrimeField field, BigInteger[] state) => terms.Evaluate(field, terms.WithStandIns(field, state));

    /// <summary>The value of every term at a state, in floating point.</summary>
    public Complex[] Evaluate(Complex[] state) => terms.Evaluate(default(ComplexField), (Complex[])[.. state, .. terms.Waves.Select(wave =>
    {
        Complex angle = 2 * Math.PI * wave.Frequency.Aggregate(Complex.Zero, (sum, entry) => sum + (entry.Multiple * state[entry.Variable]));
        return wave.IsSine ? Complex.Sin(angle) : Complex.Cos(angle);
    })]);

    /// <summary>
    /// A bound on each term, at states whose entries and their imaginary parts are within some sizes. A wave's is raised by the size
    /// of its angle, so that for every term, relative errors of ε in the entries change it by at most ε times the layers times the bound.
    /// </summary>
    public double[] Bounds(double[] sizes, double[] imaginarySizes)
    {
        static double Angle(Wave wave, double[] entries) => 2 * Math.PI * wave.Frequency.Sum(entry => Math.Abs(entry.Multiple) * entries[entry.Variable]);
        Complex[] point = [.. sizes.Concat(terms.Waves.Select(wave => Math.Cosh(Angle(wave, imaginarySizes)) * (1 + Angle(wave, sizes)))).Select(size => new Complex(size, 0))];
        return Array.ConvertAll(terms.Evaluate(default(ComplexField), point), bound => bound.Real);
    }

    /// <summary>A system's coefficients by number, and for an estimate how far those of any system that fits may lie from them.</summary>
    public Coefficients Read(IReadOnlyList<Polynomial> equations, IReadOnlyList<IReadOnlyDictionary<Monomial, double>>? errorBounds)
    {
        var read = new Coefficients(new Cyclotomic[Count * Dimension], errorBounds is null ? null : new double[Count * Dimension]);
        for (int c = 0; c < Dimension; c++)
        {
            foreach ((Monomial term, Cyclotomic value) in equations[c].Terms)
            {
                read.Values[(terms.IndexOf(term) * Dimension) + c] = value;
            }

            foreach ((Monomial term, double bound) in errorBounds?[c] ?? Enumerable.Empty<KeyValuePair<Monomial, double>>())
            {
                read.Bounds![(terms.IndexOf(term) * Dimension) + c] = bound;
            }
        }

        return read;
    }

    /// <summary>
    /// For monomial subgroups of one finite group, a key that is equal only when their equivariant systems are: the orbit
    /// of each coefficient, and its scalar there. Two such scalars differ by a root of unity, which the prime keeps from 1.
    /// </summary>
    public uint[] ClassKey(PrimeField field, FiniteGroup group)
    {
        uint[]? ones = group.IsPermutationGroup && systems.IsPolynomial ? [.. Enumerable.Repeat(1u, Dimension)] : null;
        var orbits = TermOrbits<uint>.Search(field, terms, group.Generators.Select(generator => ones is not null
            ? (generator.Permutation!.Images, ones)
            : terms.MonomialAction(generator) is var (targets, scales) ? (targets, Array.ConvertAll(scales, field.From)) : default));
        int size = Count * Dimension;
        uint[] key = new uint[ones is null ? 2 * size : size];
        for (int orbit = 0; orbit < orbits.Count; orbit++)
        {
            foreach (int pair in orbits.Pairs(orbit))
            {
                key[pair] = (uint)orbit + 1;
            }
        }

        for (int pair = 0; size + pair < key.Length; pair++)
        {
            key[size + pair] = orbits.Scale(pair);
        }

        return key;
    }
}

/// <summary>The coefficients of a system, and their error bounds if they are estimates.</summary>
internal sealed record Coefficients(Cyclotomic[] Values, double[]? Bounds)
{
    /// <summary>Whether another system lies within the bounds, but for much less than the roundoff of a double.</summary>
    public bool Holds(Coefficients other) => Enumerable.Range(0, Values.Length).All(pair => Values[pair] == other.Values[pair]
        || BoundedNumber.Size(Values[pair] - other.Values[pair]).ToDouble() <= Bounds![pair] + (1e-18 * BoundedNumber.Size(Values[pair]).ToDouble()));
}

/// <summary>A term is the sign times the product of its factors' powers, or times the sine or cosine of 2π times the sum of their multiples.</summary>
internal sealed record TermForm(int Sign, bool IsSine, Factor[] Factors);

/// <summary>A coordinate in a term. Scaling it scales the term by that to the exponent, which is 0 in a wave.</summary>
internal readonly record struct Factor(int Variable, int Exponent, int Multiple);
