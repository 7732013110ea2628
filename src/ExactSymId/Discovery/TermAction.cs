using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// All that a search assumes about the <i>terms</i> of a class: the monomials and waves (sines and cosines) from which its
/// equations are built. It knows where the variables and the equations stand among a group's axes, and which terms any matrix
/// keeps together. Coefficients are numbered by <see cref="CoefficientPairs"/>.
/// </summary>
/// <param name="systems">The class. Unless it is dense, it must have no symmetry.</param>
/// <param name="axes">The dimension of the groups that will act on it.</param>
internal sealed class TermAction(SystemClass systems, int axes)
{
    private readonly MonomialSet terms = systems.Terms;

    /// <summary>One layer for each degree from 0, and one for the waves.</summary>
    private readonly int layersOfCopy = systems.Degree + 2;

    public SystemLayout Layout => systems.Layout;

    public GroupPlacement Placement { get; } = new(systems, axes);

    public CoefficientPairs Pairs { get; } = new(systems);

    /// <summary>The number of terms.</summary>
    public int Count => terms.Count;

    /// <summary>
    /// The number of <i>layers</i> into which a system falls. A layer is the terms of one degree, or the waves, in the equations of
    /// one copy of the axes. Each layer of an equivariant system is equivariant by itself.
    /// </summary>
    public int Layers => layersOfCopy * Placement.CoordinatesOfAxis;

    /// <summary>A bound on the roundings that add up in a value of a system: in its sum, and in forming a point and its terms.</summary>
    public double OperationsInValue => Pairs.Count + (layersOfCopy * (Layout.VariableCount + 8.0));

    public Monomial this[int term] => terms[term];

    /// <summary>A pair's term, its layer, and the axis of its equation.</summary>
    public (int Term, int Layer, int Axis) Locate(int pair)
    {
        (int term, int equation) = Pairs[pair];
        (int axis, int copy) = Placement.PlaceOfEquation(equation);
        int layerInCopy = term < terms.FirstWave ? terms.Degree(term) : layersOfCopy - 1;
        return (term, (copy * layersOfCopy) + layerInCopy, axis);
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
    /// the size of its angle. Then relative errors of ε in the entries change any term by at most ε·(degree + 2)·bound.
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
        var values = new Cyclotomic[Pairs.Count];
        for (int equation = 0; equation < equations.Count; equation++)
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
        for (int equation = 0; equation < equations.Count; equation++)
        {
            foreach ((Monomial term, double bound) in errorBounds[equation])
            {
                bounds[PairOf(term, equation)] = bound;
            }
        }

        return new Coefficients(values, bounds);
    }

    /// <summary>
    /// For a dense class and monomial subgroups of one finite group, a key that is equal only when their equivariant systems are. Such a group
    /// permutes the coefficients and scales them, so the key lists the orbit of each coefficient, and then its scalar there.
    /// Two such scalars differ by a root of unity, which the prime keeps apart from 1.
    /// </summary>
    public uint[] ClassKey(PrimeField field, FiniteGroup group)
    {
        bool hasScalars = !group.IsPermutationGroup || !systems.IsPolynomial;
        uint[] ones = [.. Enumerable.Repeat(1u, Layout.VariableCount)];
        var orbits = TermOrbits<uint>.Search(field, terms, group.Generators.Select(Layout.OnVariables).Select(TargetsAndScales));

        // These orbits have an equation for every variable. A coefficient that must vanish is in no orbit, and keeps the 0.
        int pairs = Count * Layout.VariableCount;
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

    private static Complex WaveValue(Wave wave, Complex[] state)
    {
        Complex turns = wave.Frequency.Aggregate(Complex.Zero, (sum, entry) => sum + (entry.Multiple * state[entry.Variable]));
        Complex angle = 2 * Math.PI * turns;
        return wave.IsSine ? Complex.Sin(angle) : Complex.Cos(angle);
    }

    private static double AngleBound(Wave wave, double[] sizes) =>
        2 * Math.PI * wave.Frequency.Sum(entry => Math.Abs(entry.Multiple) * sizes[entry.Variable]);

    private int PairOf(Monomial term, int equation) => Pairs.NumberOf(terms.IndexOf(term), equation);
}
