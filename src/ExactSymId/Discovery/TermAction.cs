using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// All that discovery assumes about the <i>terms</i> of a class: the monomials and waves (sines and cosines) from which its
/// equations are built. It knows how a monomial matrix moves them, and which of them any matrix keeps together. No other
/// file of discovery looks at the features. The coefficient of term t in equation c is the <i>pair</i> number t·d + c, as in a basis.
/// </summary>
internal sealed class TermAction(SystemClass systems)
{
    private readonly MonomialSet terms = systems.Terms;
    private readonly Dictionary<(bool IsSine, Cyclotomic Multiple), int> waveRoles = [];

    /// <summary>The number d of equations.</summary>
    public int Dimension { get; } = systems.Dimension;

    /// <summary>The number of terms.</summary>
    public int Count => terms.Count;

    /// <summary>The number of <i>layers</i> into which the terms fall: one for each degree from 0, and one for the waves.</summary>
    public int Layers { get; } = systems.Degree + 2;

    /// <summary>A bound on the roundings that add up in a value of a system: in its sum, and in forming a point and its terms.</summary>
    public double OperationsInValue => (Count * Dimension) + (Layers * (Dimension + 8.0));

    /// <summary>The parameters of one equation without symmetry, and so the fewest steps that can fix them.</summary>
    public static BigInteger FeatureCount(SystemClass systems) => systems.Features.Count;

    /// <summary>The features as text, from which random draws are seeded.</summary>
    public static string FeatureText(SystemClass systems) => systems.Features.ToString();

    /// <summary>The layer of a term. Every linear map that acts on the features keeps the span of the terms of one layer.</summary>
    public int Layer(int term) => term < terms.FirstWave ? terms.Degree(term) : Layers - 1;

    /// <summary>The ways to write a term: one for a monomial, and for a wave one with its frequency and one with the negative.</summary>
    public TermForm[] Forms(int term)
    {
        if (terms[term].Wave is { } wave)
        {
            return [WaveForm(wave, sign: 1), WaveForm(wave, sign: -1)];
        }

        TermFactor[] powers = [.. terms[term].Powers().Select(power => new TermFactor(power.Variable, power.Exponent, Multiple: 0))];
        return [new TermForm(Sign: 1, IsSine: false, powers)];
    }

    /// <summary>
    /// A positive number for the way in which a coordinate enters a term, when it is measured in a unit. Equal ways get equal
    /// numbers. In a monomial it is the exponent, and the ways in waves are numbered from above the largest exponent.
    /// </summary>
    public int Role(TermForm form, TermFactor factor, Cyclotomic unit)
    {
        if (factor.Multiple == 0)
        {
            return factor.Exponent;
        }

        (bool, Cyclotomic) key = (form.IsSine, unit * factor.Multiple);
        waveRoles.TryAdd(key, Limits.FeatureDegree + 1 + waveRoles.Count);
        return waveRoles[key];
    }

    /// <summary>
    /// The value of every term at a state, modulo a prime. Waves have no such values, so powers that a group moves in the same
    /// way stand in for them. That serves only to rule symmetries out.
    /// </summary>
    public BigInteger[] Evaluate(BigPrimeField field, BigInteger[] state) => terms.Evaluate(field, terms.WithStandIns(field, state));

    /// <summary>The value of every term at a state, in floating point.</summary>
    public Complex[] Evaluate(Complex[] state)
    {
        Complex[] stateAndWaves = [.. state, .. terms.Waves.Select(wave => WaveValue(wave, state))];
        return terms.Evaluate(default(ComplexField), stateAndWaves);
    }

    /// <summary>
    /// A bound on each term, at states whose entries, and their imaginary parts, are within some sizes. A wave's bound is raised by
    /// the size of its angle. Then relative errors of ε in the entries change any term by at most ε·<see cref="Layers"/>·bound.
    /// </summary>
    public double[] Bounds(double[] sizes, double[] imaginarySizes)
    {
        // Both |sin z| and |cos z| are at most cosh(Im z).
        IEnumerable<double> waveBounds =
            terms.Waves.Select(wave => Math.Cosh(AngleBound(wave, imaginarySizes)) * (1 + AngleBound(wave, sizes)));
        Complex[] worstPoint = [.. sizes.Concat(waveBounds).Select(size => new Complex(size, 0))];
        return Array.ConvertAll(terms.Evaluate(default(ComplexField), worstPoint), bound => bound.Real);
    }

    /// <summary>The coefficients of a system's equations by pair number, with their error bounds if it is an estimate.</summary>
    public Coefficients Read(IReadOnlyList<Polynomial> equations, IReadOnlyList<IReadOnlyDictionary<Monomial, double>>? errorBounds)
    {
        var values = new Cyclotomic[Count * Dimension];
        for (int equation = 0; equation < Dimension; equation++)
        {
            foreach ((Monomial term, Cyclotomic value) in equations[equation].Terms)
            {
                values[PairOf(term, equation)] = value;
            }
        }

        if (errorBounds is null)
        {
            return new Coefficients(values, Bounds: null);
        }

        double[] bounds = new double[values.Length];
        for (int equation = 0; equation < Dimension; equation++)
        {
            foreach ((Monomial term, double bound) in errorBounds[equation])
            {
                bounds[PairOf(term, equation)] = bound;
            }
        }

        return new Coefficients(values, bounds);
    }

    /// <summary>
    /// For monomial subgroups of one finite group, a key that is equal only when their equivariant systems are. Such a group
    /// permutes the coefficients and scales them, so the key lists the orbit of each coefficient, and then its scalar there.
    /// Two such scalars differ by a root of unity, which the prime keeps apart from 1.
    /// </summary>
    public uint[] ClassKey(PrimeField field, FiniteGroup group)
    {
        bool hasScalars = !group.IsPermutationGroup || !systems.IsPolynomial;
        uint[] ones = [.. Enumerable.Repeat(1u, Dimension)];
        var orbits = TermOrbits<uint>.Search(field, terms, group.Generators.Select(TargetsAndScales));

        // A coefficient that the group forces to vanish is in no orbit, and keeps the 0.
        int pairs = Count * Dimension;
        uint[] key = new uint[hasScalars ? 2 * pairs : pairs];
        for (int orbit = 0; orbit < orbits.Count; orbit++)
        {
            foreach (int pair in orbits.Pairs(orbit))
            {
                key[pair] = (uint)orbit + 1;
            }
        }

        for (int pair = 0; hasScalars && pair < pairs; pair++)
        {
            key[pairs + pair] = orbits.Scale(pair);
        }

        return key;

        (int[], uint[]) TargetsAndScales(GroupElement generator)
        {
            if (!hasScalars)
            {
                return (generator.Permutation!.Images, ones);
            }

            return terms.MonomialAction(generator) is var (targets, scales) ? (targets, Array.ConvertAll(scales, field.From)) : default;
        }
    }

    /// <summary>A wave, written with its frequency times a sign. The sine is odd and the cosine even.</summary>
    private static TermForm WaveForm(Wave wave, int sign)
    {
        TermFactor[] factors = [.. wave.Frequency.Select(entry => new TermFactor(entry.Variable, Exponent: 0, sign * entry.Multiple))];
        return new TermForm(wave.IsSine ? sign : 1, wave.IsSine, factors);
    }

    private static Complex WaveValue(Wave wave, Complex[] state)
    {
        Complex turns = wave.Frequency.Aggregate(Complex.Zero, (sum, entry) => sum + (entry.Multiple * state[entry.Variable]));
        Complex angle = 2 * Math.PI * turns;
        return wave.IsSine ? Complex.Sin(angle) : Complex.Cos(angle);
    }

    private static double AngleBound(Wave wave, double[] sizes) =>
        2 * Math.PI * wave.Frequency.Sum(entry => Math.Abs(entry.Multiple) * sizes[entry.Variable]);

    private int PairOf(Monomial term, int equation) => (terms.IndexOf(term) * Dimension) + equation;
}
