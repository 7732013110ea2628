using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// The whole space of equivariant maps, or of invariants, modulo a prime, in the coordinates of a <see cref="ModularAction"/>.
/// The monomial generators leave a list of orbit sums (<see cref="TermOrbits{T}"/>). The other generators, and the span of the
/// features, then allow only some combinations of these. A map is named by its <i>weights</i>: one coefficient for each orbit sum.
/// </summary>
internal sealed class ModularMaps
{
    /// <summary>Sorting more coefficients than this into orbits takes long enough that their number is forecast first.</summary>
    private const int ManyCoefficients = 1_000_000;

    /// <summary>A basis as rows of weights, in reduced echelon form; null when every orbit sum belongs.</summary>
    private readonly ModMatrix? combinations;
    private readonly int[]? pivots;

    private ModularMaps(PrimeField field, TermOrbits<uint> orbits, ModMatrix? basis = null)
    {
        Field = field;
        Orbits = orbits;
        combinations = basis?.ReducedEchelon(out pivots);
    }

    public PrimeField Field { get; }

    public TermOrbits<uint> Orbits { get; }

    /// <summary>The dimension of the space, which is also its dimension in characteristic zero.</summary>
    public int Count => combinations?.Rows ?? Orbits.Count;

    /// <summary>The equivariant maps in the span of the features; null when the prime does not keep the features independent.</summary>
    /// <remarks>The orbits may be given when they are known from another prime.</remarks>
    public static ModularMaps? Equivariants(ModularAction action, FeatureMap features, RandomSource random, TermOrbits<uint>? orbits = null)
    {
        if (features.Degrees is not null && action.Dense.Count > 0 && features.Count * features.Dimension > ManyCoefficients)
        {
            CheckUnknowns(OrbitSumForecast.AtLeast(action, features.Degree), "A low estimate of the number");
        }

        // A combination of the monomials lies in the span of the features when all these columns are orthogonal to it.
        ModMatrix? relations = null;
        if (!features.IsMonomial)
        {
            ExactMatrix coefficients = features.OnTerms(features.ToPolynomials());
            if (!coefficients.IsDefinedModulo(action.Field))
            {
                return null;
            }

            relations = coefficients.Reduce(action.Field).Kernel().Transpose();
            if (relations.Columns != coefficients.Columns - coefficients.Rows)
            {
                return null;
            }
        }

        orbits ??= TermOrbits<uint>.Search(action.Field, features.Terms, action.Monomial);
        return Solve(action, orbits, features.SpansItsTerms ? null : relations, invariants: false, random);
    }

    /// <summary>The matrices that commute with the group.</summary>
    public static ModularMaps Commutant(ModularAction action, RandomSource random)
    {
        var orbits = TermOrbits<uint>.Search(action.Field, new MonomialSet(action.Dimension, [1]), action.Monomial);
        return Solve(action, orbits, relations: null, invariants: false, random);
    }

    /// <summary>The invariants in the span of monomials, which the group must preserve.</summary>
    public static ModularMaps Invariants(ModularAction action, MonomialSet terms, RandomSource random)
    {
        var orbits = TermOrbits<uint>.Search(action.Field, terms, action.Monomial, invariants: true);
        return Solve(action, orbits, relations: null, invariants: true, random);
    }

    /// <summary>The weights of one map of the echelon basis.</summary>
    public uint[] BasisWeights(int index)
    {
        uint[] weights = combinations?.Row(index).ToArray() ?? new uint[Count];
        weights[pivots?[index] ?? index] = 1;
        return weights;
    }

    /// <summary>The weights of a uniformly random map.</summary>
    public uint[] RandomWeights(RandomSource random)
    {
        uint[] parameters = Field.RandomVector(Count, random);
        return combinations is null ? parameters : (ModMatrix.FromRows(Field, Count, [parameters]) * combinations).Row(0).ToArray();
    }

    /// <summary>The matrix of a map, with a row for each output and a column for each monomial.</summary>
    public ModMatrix Coefficients(ReadOnlySpan<uint> weights)
    {
        var matrix = new ModMatrix(Field, Orbits.Outputs, Orbits.Terms.Count);
        WriteCoefficients(weights, matrix, 0);
        return matrix;
    }

    /// <summary>Writes the matrix of a map into rows of a larger one.</summary>
    public void WriteCoefficients(ReadOnlySpan<uint> weights, ModMatrix target, int firstRow)
    {
        PrimeField field = Field;
        int outputs = Orbits.Outputs;
        bool isUnsigned = Orbits.IsUnsigned;
        for (int output = 0; output < outputs; output++)
        {
            ReadOnlySpan<int> orbits = Orbits.OrbitsOf(output);
            Span<uint> row = target.Row(firstRow + output);
            for (int term = 0; term < orbits.Length; term++)
            {
                int orbit = orbits[term];
                uint weight = orbit < 0 ? 0 : weights[orbit];
                row[term] = isUnsigned ? weight : field.Multiply(weight, Orbits.Scale((term * outputs) + output));
            }
        }
    }

    /// <summary>
    /// The matrix M for which f → e·f has the trace tr(e·M) on this space, for each e in the commutant.
    /// Basis map j alone has a nonzero coefficient at its pivot pair, so that coefficient of e·f_j is the diagonal entry.
    /// </summary>
    public ModMatrix TraceForm()
    {
        int outputs = Orbits.Outputs;
        var form = new ModMatrix(Field, outputs, outputs);
        for (int j = 0; j < Count; j++)
        {
            (int term, int column) = Orbits.First(pivots?[j] ?? j);
            for (int row = 0; row < outputs; row++)
            {
                uint weight = BasisWeight(j, Orbits.OrbitsOf(row)[term]);
                uint coefficient = Field.Multiply(weight, Orbits.Scale((term * outputs) + row));
                form[row, column] = Field.Add(form[row, column], coefficient);
            }
        }

        return form;
    }

    private static void CheckUnknowns(BigInteger count, string what) => LimitExceededException.ThrowIfAbove(
        count,
        Limits.CombinedOrbitSums,
        $"{what} of unknown coefficients under a matrix group",
        "Lower the degree, or give monomial matrices.");

    private static ModularMaps Solve(ModularAction action, TermOrbits<uint> orbits, ModMatrix? relations, bool invariants, RandomSource random)
    {
        var allOrbitSums = new ModularMaps(action.Field, orbits);
        if (action.Dense.Count == 0 && relations is null)
        {
            return allOrbitSums;
        }

        CheckUnknowns(orbits.Count, "The number");
        ModMatrix basis = UnderDenseGenerators(action, orbits, invariants, random);
        if (relations is not null && basis.Rows > 0)
        {
            // A row for each map, of how far each of its outputs is from the span of the features.
            uint[] DefectsOf(int map) => (allOrbitSums.Coefficients(basis.Row(map)) * relations).Entries.ToArray();
            ModMatrix defects = ModMatrix.FromRows(action.Field, orbits.Outputs * relations.Columns, Enumerable.Range(0, basis.Rows).Select(DefectsOf));
            basis = defects.Transpose().Kernel() * basis;
        }

        return new ModularMaps(action.Field, orbits, basis);
    }

    /// <summary>The combinations that the dense generators keep. A linear map mixes no degrees, nor polynomials with waves, so each is solved alone.</summary>
    private static ModMatrix UnderDenseGenerators(ModularAction action, TermOrbits<uint> orbits, bool invariants, RandomSource random)
    {
        if (action.Dense.Count == 0 || orbits.Count == 0)
        {
            return ModMatrix.Identity(action.Field, orbits.Count);
        }

        // All degrees are prepared before any is solved, so that one that is past a limit is refused before the work.
        OrbitCombinations[] byDegree = [.. Enumerable.Range(0, orbits.WithoutWaves)
            .GroupBy(orbits.Degree)
            .Select(ofOneDegree => new OrbitCombinations(action, orbits, ofOneDegree.First(), ofOneDegree.Count(), invariants))];
        List<ModMatrix> parts = [.. byDegree.Select(ofOneDegree => ofOneDegree.Solve(random))];
        parts.Add(WaveCombinations.Solve(action, orbits));
        return ModMatrix.Stack([.. parts]);
    }

    /// <summary>The weight of an orbit in a map of the echelon basis. An orbit that vanishes has the number -1.</summary>
    private uint BasisWeight(int map, int orbit)
    {
        if (orbit < 0)
        {
            return 0;
        }

        return combinations?[map, orbit] ?? (orbit == map ? 1u : 0u);
    }
}
