using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>
/// The frequencies w of the features exp(2πi⟨w,x⟩). Where both w and −w belong, the cosine and the sine stand for
/// the two exponentials; they span the same space, and keep real systems real.
/// </summary>
internal sealed class FrequencySet
{
    /// <summary>Each nonzero w, as the sign and the wave whose product is sin(2π⟨w,x⟩).</summary>
    private readonly HashSet<(Wave Sine, int Sign)> members;
    private readonly int dimension;
    private readonly string notation;

    private FrequencySet(int dimension, HashSet<(Wave Sine, int Sign)> members, bool hasZero, string notation)
    {
        this.dimension = dimension;
        this.members = members;
        this.notation = notation;
        HasZero = hasZero;
    }

    public bool HasZero { get; }

    /// <summary>When these are all frequencies up to some norm, the square of that norm, rounded down; otherwise null.</summary>
    public long? SquaredRadius { get; private init; }

    /// <summary>The number of nonzero frequencies.</summary>
    public int Count => members.Count;

    /// <summary>The nonzero frequencies.</summary>
    public IEnumerable<int[]> Vectors => Sorted.Select(Vector);

    /// <summary>One feature for each nonzero frequency, in the order of their waves.</summary>
    public IEnumerable<Polynomial> Features => Sorted.Select(Feature);

    private IEnumerable<(Wave Sine, int Sign)> Sorted => members.OrderBy(w => w.Sine, Comparer<Wave>.Create(Wave.Compare)).ThenBy(w => -w.Sign);

    /// <summary>All frequencies of at most a Euclidean norm.</summary>
    public static FrequencySet Ball(int dimension, Cyclotomic radius)
    {
        Cyclotomic square = radius * radius;
        bool isNegative = radius.IsRational ? radius.Numerator.Sign < 0 : radius.ToComplex().Real < 0;
        if (!square.IsRational || square.Numerator.Sign < 0 || isNegative)
        {
            throw new InvalidInputException($"The radius of the frequencies is {radius}. Give a rational number that is not negative, or its square root.");
        }

        BigInteger largestSquaredNorm = square.Numerator / square.Denominator;
        LimitExceededException.ThrowIfAbove(largestSquaredNorm, (long)Limits.FrequencyEntry * Limits.FrequencyEntry, "The square of the radius of the frequencies");
        return Ball(dimension, (long)largestSquaredNorm, $"fourier:{(radius.IsRational ? radius : $"Sqrt({square})")}");
    }

    /// <summary>All frequencies whose squared norm is at most a number.</summary>
    public static FrequencySet Ball(int dimension, long squaredRadius, string notation)
    {
        // Counting first refuses a huge ball before its memory is taken.
        int count = 0;
        VisitVectors(dimension, [], squaredRadius, _ => CheckCount(++count, dimension));
        HashSet<(Wave, int)> members = [];
        VisitVectors(dimension, [], squaredRadius, entries => members.Add(Wave.Of(isSine: true, entries)!));
        return new FrequencySet(dimension, members, hasZero: true, notation) { SquaredRadius = squaredRadius };
    }

    public static FrequencySet Of(int dimension, IReadOnlyList<int>[] vectors)
    {
        CheckCount(vectors.Length, dimension);
        HashSet<(Wave? Sine, int Sign)> members = [];
        foreach (IReadOnlyList<int> vector in vectors)
        {
            if (vector.Count != dimension)
            {
                throw new DimensionMismatchException($"The frequency {Text(vector)} has {vector.Count} entries and the state {dimension}. Give it one for each coordinate.");
            }

            LimitExceededException.ThrowIfAbove(vector.Max(entry => Math.Abs((long)entry)), Limits.FrequencyEntry, "An entry of a frequency");
            if (!members.Add(Wave.Of(isSine: true, vector.Index())))
            {
                throw new DependentFeaturesException($"The features are dependent: the frequency {Text(vector)} is given twice. Give it once.");
            }
        }

        bool hasZero = members.Remove((null, 0));
        return new FrequencySet(dimension, members!, hasZero, $"fourier:[{string.Join(',', vectors.Select(Text))}]");
    }

    /// <summary>The frequencies of some waves, each with its negative.</summary>
    public static FrequencySet OfWaves(int dimension, IReadOnlyList<Wave> waves)
    {
        HashSet<(Wave, int)> members = [.. waves.SelectMany(wave => new[] { (wave.Sine, 1), (wave.Sine, -1) })];
        return new FrequencySet(dimension, members, hasZero: false, string.Join(", ", waves));
    }

    /// <summary>Sends each wave ψ to the sign and the wave whose product is ψ(gx). The element must keep their frequencies whole.</summary>
    public static Func<Wave, (Wave Wave, int Sign)> Composer(GroupElement element)
    {
        Func<Wave, (int Variable, Cyclotomic Entry)[]> image = Transposed(element);
        return wave => Wave.Of(wave.IsSine, Whole(image(wave)) ?? throw NotWhole(wave))!;

        FeaturesNotClosedException NotWhole(Wave wave) => new(
            $"{FeatureMap.Short(element)} moves {wave} to a wave whose frequency is not an integer vector. Write the group in a basis of a lattice that it preserves.");
    }

    public FrequencySet Union(FrequencySet? other)
    {
        if (other is null)
        {
            return this;
        }

        HashSet<(Wave, int)> all = [.. members, .. other.members];
        CheckCount(all.Count, dimension);
        return new FrequencySet(dimension, all, HasZero || other.HasZero, $"{notation}; {other}")
        {
            SquaredRadius = SquaredRadius is long ours && other.SquaredRadius is long theirs ? Math.Max(ours, theirs) : null,
        };
    }

    /// <summary>The trace of an element that preserves the frequencies, on the span of their nonconstant features.</summary>
    public int CountFixedBy(GroupElement element)
    {
        Func<Wave, (Wave, int)> compose = Composer(element);
        return members.Count(w => compose(w.Sine).Equals((w.Sine, 1)));
    }

    /// <exception cref="FeaturesNotClosedException">The element moves a frequency out of the set.</exception>
    public void RequirePreservedBy(GroupElement element)
    {
        Func<Wave, (int Variable, Cyclotomic Entry)[]> transposed = Transposed(element);
        foreach ((Wave sine, int sign) in Sorted)
        {
            (int Variable, Cyclotomic Entry)[] image = [.. transposed(sine).Select(entry => (entry.Variable, sign * entry.Entry))];
            (int, int)[]? whole = Whole(image);
            if (whole is null || !members.Contains(Wave.Of(isSine: true, whole)!))
            {
                string moved = Text(Enumerable.Range(0, dimension).Select(i => Array.Find(image, entry => entry.Variable == i).Entry));
                string mend = whole is null
                    ? "Frequencies are integer vectors: write the group in a basis of a lattice that it preserves."
                    : "List whole orbits of frequencies, as in fourier:[[1,0],[0,1]]. A matrix moves w to its transpose times w.";
                throw new FeaturesNotClosedException(
                    $"The features are not closed under the group: {FeatureMap.Short(element)} moves the frequency {Text(Vector((sine, sign)))} "
                    + $"to {moved}, which is not among them. {mend}");
            }
        }
    }

    public override string ToString() => notation;

    /// <summary>
    /// Visits every integer vector that extends some nonzero entries by later ones, whose squares sum to at most what is left.
    /// The depth of the recursion is at most both the dimension and the number of vectors, whose product is limited.
    /// </summary>
    private static void VisitVectors(int dimension, List<(int Variable, int Multiple)> entries, long left, Action<List<(int, int)>> visit)
    {
        Work.Checkpoint();
        int firstVariable = entries.Count == 0 ? 0 : entries[^1].Variable + 1;
        for (int variable = firstVariable; variable < dimension && left > 0; variable++)
        {
            for (int size = 1; (long)size * size <= left; size++)
            {
                foreach (int multiple in (ReadOnlySpan<int>)[size, -size])
                {
                    entries.Add((variable, multiple));
                    visit(entries);
                    VisitVectors(dimension, entries, left - ((long)size * size), visit);
                    entries.RemoveAt(entries.Count - 1);
                }
            }
        }
    }

    private static void CheckCount(int count, int dimension)
    {
        LimitExceededException.ThrowIfAbove(count, Limits.Frequencies, "The number of frequencies", "Lower the radius or the dimension.");
        LimitExceededException.ThrowIfAbove((long)count * dimension, Limits.FrequencyEntries, "The number of frequencies times the dimension", "Lower the radius or the dimension.");
    }

    private static string Text<T>(IEnumerable<T> vector) => $"[{string.Join(',', vector.Select(entry => $"{entry}"))}]";

    /// <summary>The entries as integers, or null when one is not an entry of any frequency.</summary>
    private static (int Variable, int Multiple)[]? Whole((int Variable, Cyclotomic Entry)[] entries) =>
        Array.TrueForAll(entries, e => e.Entry.IsRational && e.Entry.Denominator.IsOne && BigInteger.Abs(e.Entry.Numerator) <= Limits.FrequencyEntry)
            ? Array.ConvertAll(entries, e => (e.Variable, (int)e.Entry.Numerator))
            : null;

    /// <summary>Gives the entries of gᵀw for the frequency w of a wave, since ⟨w, gx⟩ = ⟨gᵀw, x⟩.</summary>
    private static Func<Wave, (int Variable, Cyclotomic Entry)[]> Transposed(GroupElement element)
    {
        if (element.AsMonomial() is var (targets, scales))
        {
            int[] sources = [.. Enumerable.Range(0, targets.Length).OrderBy(i => targets[i])];
            return wave => [.. wave.Frequency.Select(entry => (sources[entry.Variable], entry.Multiple * scales[sources[entry.Variable]]))];
        }

        ExactMatrix matrix = element.ToMatrix();
        return wave =>
        {
            Work.Checkpoint();
            Cyclotomic Entry(int column) =>
                wave.Frequency.Aggregate(Cyclotomic.Zero, (sum, entry) => sum + (entry.Multiple * matrix[entry.Variable, column]));
            return [.. Enumerable.Range(0, matrix.Columns).Select(column => (column, Entry(column)))];
        };
    }

    /// <summary>With −w among the frequencies, w stands for the cosine or the sine. Alone, it stands for cos + i·sin.</summary>
    private Polynomial Feature((Wave Sine, int Sign) member)
    {
        (Wave sine, int sign) = member;
        if (members.Contains((sine, -sign)))
        {
            return new Polynomial([(new Monomial(sign > 0 ? sine.Cosine : sine), Cyclotomic.One)]);
        }

        return new Polynomial([(new Monomial(sine.Cosine), Cyclotomic.One), (new Monomial(sine), sign * Cyclotomic.RootOfUnity(4))]);
    }

    private int[] Vector((Wave Sine, int Sign) member)
    {
        int[] vector = new int[dimension];
        foreach ((int variable, int multiple) in member.Sine.Entries)
        {
            vector[variable] = member.Sign * multiple;
        }

        return vector;
    }
}
