using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>
/// A finite set of monomials, numbered in their natural order and stored flat, so that it can hold millions. Waves come last
/// and have no other factor. In lists of variables, and in points, wave k is one more variable, of the number Dimension + k.
/// </summary>
internal sealed class MonomialSet
{
    /// <summary>The variables of all monomials, one monomial after another.</summary>
    private readonly int[] variables;

    /// <summary>Where each monomial starts in <see cref="variables"/>, and where the last one ends.</summary>
    private readonly int[] starts;
    private readonly int topDegree;

    /// <summary>The numbers of an arbitrary set. Whole degrees are numbered by a formula instead.</summary>
    private readonly Dictionary<Monomial, int>? numbers;

    /// <summary>For whole degrees: [k][n] counts the monomials of degree k in n variables.</summary>
    private readonly int[][] counts = [];

    /// <summary>For whole degrees: the number of the last monomial of each degree, or -1.</summary>
    private readonly int[] lastOfDegree = [];

    public MonomialSet(int dimension, IEnumerable<Monomial> monomials)
    {
        Monomial[] sorted = [.. monomials.Distinct().Order()];
        Dimension = dimension;
        numbers = [];
        starts = new int[sorted.Length + 1];
        Waves = [.. sorted.Where(monomial => monomial.Wave is not null).Select(monomial => monomial.Degree == 0 ? monomial.Wave! : throw Wave.NotExact())];
        variables = new int[sorted.Sum(monomial => monomial.Degree) + Waves.Count];
        for (int i = 0; i < sorted.Length; i++)
        {
            numbers[sorted[i]] = i;
            ReadOnlySpan<int> own = i < FirstWave ? sorted[i].Variables : [dimension + i - FirstWave];
            own.CopyTo(variables.AsSpan(starts[i]));
            starts[i + 1] = starts[i] + own.Length;
            topDegree = Math.Max(topDegree, own.Length);
        }
    }

    /// <summary>All monomials of the given degrees, which rise.</summary>
    public MonomialSet(int dimension, IReadOnlyList<int> degrees)
    {
        BigInteger count = 0, size = 0;
        foreach (int degree in degrees)
        {
            count += CountOfDegree(dimension, degree);
            size += degree * CountOfDegree(dimension, degree);
        }

        LimitExceededException.ThrowIfAbove(size + count, Limits.MonomialListSize, "The size of the list of monomials (their number plus their degrees)", "Lower the degree or the dimension.");
        Dimension = dimension;
        variables = new int[(int)size];
        starts = new int[(int)count + 1];
        topDegree = degrees.Count == 0 ? 0 : degrees[^1];
        counts = Counts(dimension, topDegree);
        lastOfDegree = [.. Enumerable.Repeat(-1, counts.Length)];
        int next = 0;
        foreach (int degree in degrees)
        {
            int[] current = new int[degree];
            do
            {
                current.CopyTo(variables, starts[next]);
                starts[next + 1] = starts[next] + degree;
                next++;
            }
            while (Advance(current, dimension));
            lastOfDegree[degree] = next - 1;
        }
    }

    public int Dimension { get; }

    public int Count => starts.Length - 1;

    public IReadOnlyList<Wave> Waves { get; } = [];

    /// <summary>The number of the first wave, which is how many monomials have none.</summary>
    public int FirstWave => Count - Waves.Count;

    public Monomial this[int index] => index < FirstWave ? new(Variables(index)) : new(Waves[index - FirstWave]);

    /// <summary>The highest degree of a monomial. A wave counts for nothing.</summary>
    public int PolynomialDegree => FirstWave == 0 ? 0 : Degree(FirstWave - 1);

    /// <summary>The monomials, with the cosine and the sine of each wave among them, since either is the other's derivative.</summary>
    public static MonomialSet WithBothWaves(int dimension, IEnumerable<Monomial> monomials) =>
        new(dimension, monomials.SelectMany(IEnumerable<Monomial> (monomial) => monomial.Wave is { } wave ? [new(wave.Cosine), new(wave.Sine)] : [monomial]));

    public static BigInteger CountOfDegree(int dimension, int degree) => Integers.Binomial((long)dimension + degree - 1, degree);

    public ReadOnlySpan<int> Variables(int index) => variables.AsSpan(starts[index], Degree(index));

    public int Degree(int index) => starts[index + 1] - starts[index];

    /// <summary>The number of a monomial, or -1.</summary>
    public int IndexOf(Monomial monomial) => numbers?.GetValueOrDefault(monomial, -1) ?? (monomial.Wave is null ? IndexOf(monomial.Variables) : -1);

    /// <summary>The number of the monomial with these rising variables, or -1.</summary>
    public int IndexOf(ReadOnlySpan<int> sorted)
    {
        if (numbers is not null)
        {
            bool isWave = Waves.Count > 0 && sorted is [int only] && only >= Dimension;
            return isWave ? FirstWave + sorted[0] - Dimension : numbers.GetValueOrDefault(new Monomial(sorted), -1);
        }

        if (sorted.Length >= lastOfDegree.Length || lastOfDegree[sorted.Length] < 0)
        {
            return -1;
        }

        // The later monomials that first differ at place i fill the remaining places from the higher variables.
        int index = lastOfDegree[sorted.Length];
        for (int i = 0; i < sorted.Length; i++)
        {
            index -= counts[sorted.Length - i][Dimension - 1 - sorted[i]];
        }

        return index;
    }

    /// <summary>The number of each monomial once variable i is renamed targets[i]; -1 where that leaves the set.</summary>
    public int[] Renamed(int[] targets)
    {
        Work.Checkpoint();
        int[] images = new int[Count];
        int[] buffer = new int[topDegree];
        for (int i = 0; i < images.Length; i++)
        {
            ReadOnlySpan<int> source = Variables(i);
            for (int j = 0; j < source.Length; j++)
            {
                // Insertion keeps the renamed variables rising.
                int target = targets[source[j]];
                int place = j;
                for (; place > 0 && buffer[place - 1] > target; place--)
                {
                    buffer[place] = buffer[place - 1];
                }

                buffer[place] = target;
            }

            images[i] = IndexOf(buffer.AsSpan(0, source.Length));
        }

        return images;
    }

    /// <summary>
    /// How an element that preserves the waves acts on them, in the form of a monomial matrix:
    /// wave Targets[k] at gx is Signs[k] times wave k at x.
    /// </summary>
    public (int[] Targets, int[] Signs) WaveAction(GroupElement element)
    {
        int[] targets = new int[Waves.Count];
        int[] signs = new int[Waves.Count];
        Func<Wave, (Wave Wave, int Sign)>? compose = Waves.Count == 0 ? null : FrequencySet.Composer(element);
        for (int j = 0; j < Waves.Count; j++)
        {
            (Wave image, int sign) = compose!(Waves[j]);
            int k = IndexOf(new Monomial(image)) - FirstWave;
            (targets[k], signs[k]) = (j, sign);
        }

        return (targets, signs);
    }

    /// <summary>An element as a monomial matrix on the variables and then the waves; null when it is not monomial.</summary>
    public (int[] Targets, Cyclotomic[] Scales)? MonomialAction(GroupElement element)
    {
        if (element.AsMonomial() is not var (targets, scales))
        {
            return null;
        }

        if (Waves.Count == 0)
        {
            return (targets, scales);
        }

        (int[] waves, int[] signs) = WaveAction(element);
        return ([.. targets, .. waves.Select(k => Dimension + k)], [.. scales, .. signs.Select(sign => (Cyclotomic)sign)]);
    }

    /// <summary>The value of every monomial at a point, which must have values for the waves too (<see cref="FormalPoint"/>).</summary>
    public T[] Evaluate<T, TField>(TField field, T[] point)
        where TField : struct, IField<T>
    {
        if (Waves.Count > 0 && point.Length != Dimension + Waves.Count)
        {
            throw Wave.NotExact();
        }

        // Neighbours share a prefix, so the products of the last monomial's prefixes are kept.
        T[] values = new T[Count], prefixes = new T[topDegree + 1];
        prefixes[0] = field.One;
        ReadOnlySpan<int> previous = [];
        for (int i = 0; i < values.Length; i++)
        {
            ReadOnlySpan<int> current = Variables(i);
            int shared = 0;
            while (shared < previous.Length && previous[shared] == current[shared])
            {
                shared++;
            }

            for (int j = shared; j < current.Length; j++)
            {
                prefixes[j + 1] = field.Multiply(prefixes[j], point[current[j]]);
            }

            values[i] = prefixes[current.Length];
            previous = current;
        }

        return values;
    }

    /// <summary>Turns a list of rising variables into the next one of its length; false if it was the last.</summary>
    private static bool Advance(int[] current, int dimension)
    {
        int place = current.AsSpan().LastIndexOfAnyExcept(dimension - 1);
        if (place >= 0)
        {
            current.AsSpan(place).Fill(current[place] + 1);
        }

        return place >= 0;
    }

    /// <summary>A monomial of degree k in n variables either lacks the last one, or is it times a monomial of degree k − 1.</summary>
    private static int[][] Counts(int dimension, int topDegree)
    {
        int[][] counts = new int[topDegree + 1][];
        for (int k = 0; k <= topDegree; k++)
        {
            counts[k] = new int[dimension];
            counts[k][0] = k == 0 ? 1 : 0;
            for (int n = 1; n < dimension; n++)
            {
                counts[k][n] = counts[k][n - 1] + (k == 0 ? 0 : counts[k - 1][n]);
            }
        }

        return counts;
    }
}
