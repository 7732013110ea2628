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
    /// <summary>The most frequencies, and the most entries in all of them together.</summary>
    private const int MaxCount = 1_000_000, MaxEntries = 50_000_000;

    /// <summary>Each nonzero w, as the sign and the wave whose product is sin(2π⟨w,x⟩).</summary>
    private readonly HashSet<(Wave Sine, int Sign)> members;
    private readonly int dimension;
    private readonly string notation;

    private FrequencySet(int dimension, HashSet<(Wave Sine, int Sign)> members, bool hasZero, string notation)
    {
        CheckCount(members.Count, dimension);
        (this.dimension, this.members, HasZero, this.notation) = (dimension, members, hasZero, notation);
    }

    public bool HasZero { get; }

    /// <summary>The number of nonzero frequencies.</summary>
    public int Count => members.Count;

    /// <summary>The nonzero frequencies.</summary>
    public IEnumerable<int[]> Vectors => Sorted.Select(Vector);

    /// <summary>One feature for each nonzero frequency, in the order of their waves.</summary>
    public IEnumerable<Polynomial> Features => Sorted.Select(w => members.Contains((w.Sine, -w.Sign))
        ? new Polynomial([(new Monomial(w.Sign > 0 ? w.Sine.Cosine : w.Sine), Cyclotomic.One)])
        : new Polynomial([(new Monomial(w.Sine.Cosine), Cyclotomic.One), (new Monomial(w.Sine), w.Sign * Cyclotomic.RootOfUnity(4))]));

    private IEnumerable<(Wave Sine, int Sign)> Sorted => members.OrderBy(w => w.Sine, Comparer<Wave>.Create(Wave.Compare)).ThenBy(w => -w.Sign);

    /// <summary>All frequencies of at most a Euclidean norm.</summary>
    public static FrequencySet Ball(int dimension, Cyclotomic radius)
    {
        Cyclotomic square = radius * radius;
        if (!square.IsRational || square.Numerator.Sign < 0 || (radius.IsRational ? radius.Numerator.Sign < 0 : radius.ToComplex().Real < 0))
        {
            throw new InvalidInputException($"The radius of the frequencies is {radius}. Give a rational number that is not negative, or its square root.");
        }

        LimitExceededException.ThrowIfAbove(square.Numerator / square.Denominator, (long)Wave.MaxMultiple * Wave.MaxMultiple, "The square of the radius of the frequencies");
        (long bound, int count) = ((long)(square.Numerator / square.Denominator), 0);
        HashSet<(Wave, int)> members = [];
        List<(int, int)> entries = [];
        Extend(0, bound, () => CheckCount(++count, dimension));
        Extend(0, bound, () => members.Add(Wave.Of(isSine: true, entries)!));
        return new FrequencySet(dimension, members, hasZero: true, $"fourier:{(radius.IsRational ? radius : $"Sqrt({square})")}");

        // The depth is at most both the dimension and the count, whose product is limited.
        void Extend(int first, long rest, Action visit)
        {
            Work.Checkpoint();
            for (int variable = first; variable < dimension && rest > 0; variable++)
            {
                for (int k = 1; (long)k * k <= rest; k = k > 0 ? -k : 1 - k)
                {
                    entries.Add((variable, k));
                    visit();
                    Extend(variable + 1, rest - ((long)k * k), visit);
                    entries.RemoveAt(entries.Count - 1);
                }
            }
        }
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

            LimitExceededException.ThrowIfAbove(vector.Max(entry => Math.Abs((long)entry)), Wave.MaxMultiple, "An entry of a frequency");
            if (!members.Add(Wave.Of(isSine: true, vector.Index())))
            {
                throw new DependentFeaturesException($"The features are dependent: the frequency {Text(vector)} is given twice. Give it once.");
            }
        }

        bool hasZero = members.Remove((null, 0));
        return new FrequencySet(dimension, members!, hasZero, $"fourier:[{string.Join(',', vectors.Select(Text))}]");
    }

    /// <summary>Sends each wave ψ to the sign and the wave whose product is ψ(gx). The element must preserve their frequencies.</summary>
    public static Func<Wave, (Wave Wave, int Sign)> Composer(GroupElement element)
    {
        Func<Wave, (int Variable, Cyclotomic Entry)[]> image = Transposed(element);
        return wave => Wave.Of(wave.IsSine, Whole(image(wave))!)!;
    }

    public FrequencySet Union(FrequencySet? other) => other is null ? this : new(dimension, [.. members, .. other.members], HasZero || other.HasZero, $"{notation}; {other}");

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
                throw new FeaturesNotClosedException(
                    $"The features are not closed under the group: {FeatureMap.Short(element)} moves the frequency {Text(Vector((sine, sign)))} to {moved}, which is not among them. "
                    + (whole is null ? "Frequencies are integer vectors: write the group in a basis of a lattice that it preserves." : "List whole orbits of frequencies, as in fourier:[[1,0],[0,1]]. A matrix moves w to its transpose times w."));
            }
        }
    }

    public override string ToString() => notation;

    private static void CheckCount(int count, int dimension)
    {
        LimitExceededException.ThrowIfAbove(count, MaxCount, "The number of frequencies", "Lower the radius or the dimension.");
        LimitExceededException.ThrowIfAbove((long)count * dimension, MaxEntries, "The number of frequencies times the dimension", "Lower the radius or the dimension.");
    }

    private static string Text<T>(IEnumerable<T> vector) => $"[{string.Join(',', vector.Select(entry => $"{entry}"))}]";

    /// <summary>The entries as integers, or null when one is not an entry of any frequency.</summary>
    private static (int Variable, int Multiple)[]? Whole((int Variable, Cyclotomic Entry)[] entries) =>
        Array.TrueForAll(entries, e => e.Entry.IsRational && e.Entry.Denominator.IsOne && BigInteger.Abs(e.Entry.Numerator) <= Wave.MaxMultiple)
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
            return [.. Enumerable.Range(0, matrix.Columns).Select(j => (j, wave.Frequency.Aggregate(Cyclotomic.Zero, (sum, entry) => sum + (entry.Multiple * matrix[entry.Variable, j]))))];
        };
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
