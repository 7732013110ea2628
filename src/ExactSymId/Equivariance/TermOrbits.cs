using System.Collections;
using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// A basis of the maps that are equivariant under <i>monomial matrices</i>, which permute the coordinates and scale them.
/// <para>
/// Such a matrix ties the coefficient of each pair (monomial, output) to that of one other pair, up to a scalar. So the pairs
/// fall into orbits, and one coefficient fixes all the others in its orbit. If two paths give a pair different scalars, the
/// whole orbit must vanish. Each other orbit gives one basis map, its <i>orbit sum</i> (proofs/exact-basis.md).
/// </para>
/// The pair (t, c) has the number t·Outputs + c. Orbits come in the order of their least pair, which is their first member and
/// has the scalar 1.
/// </summary>
internal sealed class TermOrbits<T>
    where T : struct, IEquatable<T>
{
    /// <summary>Progress is reported after each so many pairs, less one.</summary>
    private const int ReportMask = 0xFFFF;

    /// <summary>The members of all orbits, one orbit after another.</summary>
    private readonly int[] pairs;

    /// <summary>Where each orbit starts in <see cref="pairs"/>, and where the last one ends.</summary>
    private readonly List<int> starts = [0];

    /// <summary>The scalar of each pair, by its number.</summary>
    private readonly T[] scales;
    private int[]? owners;

    private TermOrbits(MonomialSet terms, int outputs)
    {
        long count = (long)terms.Count * outputs;
        LimitExceededException.ThrowIfAbove(count, Limits.OrbitSearchCoefficients, "The number of coefficients (dimension times monomials)", "Lower the degree or the dimension.");
        Terms = terms;
        Outputs = outputs;
        pairs = new int[count];
        scales = new T[count];
    }

    public MonomialSet Terms { get; }

    /// <summary>The dimension for equivariant maps, and 1 for invariants.</summary>
    public int Outputs { get; }

    public int Count => starts.Count - 1;

    /// <summary>Whether the generators are permutations, so that every scalar is 1.</summary>
    public bool IsUnsigned { get; private set; }

    /// <summary>Searches the orbits. The monomials must be closed under the generators.</summary>
    /// <param name="field">The field of the scalars.</param>
    /// <param name="terms">The monomials.</param>
    /// <param name="generators">Each sends e_i to Scales[i]·e_Targets[i], where the waves count as further variables.</param>
    /// <param name="invariants">Whether the maps have one output, on which the group acts trivially.</param>
    public static TermOrbits<T> Search<TField>(TField field, MonomialSet terms, IEnumerable<(int[] Targets, T[] Scales)> generators, bool invariants = false)
        where TField : struct, IField<T>
    {
        var orbits = new TermOrbits<T>(terms, invariants ? 1 : terms.Dimension);

        // f(gx) = g·f(x) says: coefficient(g·μ, g·c) = coefficient(μ, c) · s_c / s^μ.
        Move[] moves = [.. generators.Select(g =>
        {
            bool isPermutation = Array.TrueForAll(g.Scales, field.One.Equals);
            T[]? termScales = isPermutation ? null : terms.Evaluate(field, Array.ConvertAll(g.Scales, field.Invert));
            return new Move(terms.Renamed(g.Targets), termScales, invariants ? [0] : g.Targets, invariants ? [field.One] : g.Scales);
        })];
        orbits.IsUnsigned = Array.TrueForAll(moves, move => move.TermScales is null);
        orbits.Fill(field, moves);
        return orbits;
    }

    public ReadOnlySpan<int> Pairs(int orbit) => pairs.AsSpan(starts[orbit], starts[orbit + 1] - starts[orbit]);

    /// <summary>The least pair of an orbit.</summary>
    public (int Term, int Output) First(int orbit) => Math.DivRem(pairs[starts[orbit]], Outputs);

    /// <summary>For one output, the orbit of each monomial; -1 where that orbit vanishes.</summary>
    public ReadOnlySpan<int> OrbitsOf(int output) => (owners ??= FindOwners()).AsSpan(output * Terms.Count, Terms.Count);

    /// <summary>The scalar of a pair in the sum of its orbit; zero when that orbit vanishes.</summary>
    public T Scale(int pair) => scales[pair];

    /// <summary>The number of orbits, from the first, whose terms have no wave.</summary>
    public int WithoutWaves => Enumerable.Range(0, Count).Count(orbit => First(orbit).Term < Terms.FirstWave);

    /// <summary>The degree of the monomials in an orbit.</summary>
    public int Degree(int orbit) => Terms.Degree(First(orbit).Term);

    private int[] FindOwners()
    {
        int[] table = new int[pairs.Length];
        Array.Fill(table, -1);
        for (int orbit = 0; orbit < Count; orbit++)
        {
            foreach (int pair in Pairs(orbit))
            {
                table[(pair % Outputs * Terms.Count) + (pair / Outputs)] = orbit;
            }
        }

        return table;
    }

    private void Fill<TField>(TField field, Move[] moves)
        where TField : struct, IField<T>
    {
        var seen = new BitArray(pairs.Length);
        for (int first = 0; first < pairs.Length; first++)
        {
            if (seen[first])
            {
                continue;
            }

            (int end, bool scalarsClash) = Explore(field, moves, first, seen);
            if (!scalarsClash)
            {
                starts.Add(end);
                continue;
            }

            // The orbit vanishes, and the next one takes its place in the list.
            for (int i = starts[^1]; i < end; i++)
            {
                scales[pairs[i]] = default;
            }
        }
    }

    /// <summary>Lists the orbit of a pair after those already kept, breadth first, and returns where it ends.</summary>
    private (int End, bool ScalarsClash) Explore<TField>(TField field, Move[] moves, int first, BitArray seen)
        where TField : struct, IField<T>
    {
        int end = starts[^1];
        pairs[end++] = first;
        seen[first] = true;
        scales[first] = field.One;
        bool scalarsClash = false;
        for (int next = starts[^1]; next < end; next++)
        {
            if ((next & ReportMask) == ReportMask)
            {
                Work.Report("Finding the equivariant maps", next, pairs.Length);
            }

            (int term, int output) = Math.DivRem(pairs[next], Outputs);
            T own = scales[pairs[next]];
            foreach (Move move in moves)
            {
                int image = (move.Terms[term] * Outputs) + move.Outputs[output];
                T scale = move.TermScales is null ? own : field.Multiply(own, field.Multiply(move.TermScales[term], move.OutputScales[output]));
                if (seen[image])
                {
                    scalarsClash |= !scales[image].Equals(scale);
                    continue;
                }

                pairs[end++] = image;
                seen[image] = true;
                scales[image] = scale;
            }
        }

        return (end, scalarsClash);
    }

    /// <summary>Where one generator takes each term and each output, and with which scalars. A permutation has no term scalars.</summary>
    private sealed record Move(int[] Terms, T[]? TermScales, int[] Outputs, T[] OutputScales);
}
