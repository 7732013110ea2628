using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>
/// The function cos(2π⟨w,x⟩) or sin(2π⟨w,x⟩), for an integer vector w whose first nonzero entry is positive. It is immutable.
/// Waves sort by the norm of w, then by its entries, and then with the cosine first.
/// </summary>
public sealed class Wave : IEquatable<Wave>
{
    private readonly (int Variable, int Multiple)[] frequency;
    private readonly long squaredNorm;

    private Wave(bool isSine, (int Variable, int Multiple)[] frequency)
    {
        IsSine = isSine;
        this.frequency = frequency;
        squaredNorm = frequency.Sum(entry => (long)entry.Multiple * entry.Multiple);
    }

    /// <summary>Whether this is the sine.</summary>
    public bool IsSine { get; }

    /// <summary>The nonzero entries of w, by rising variable. Variables are numbered from 0.</summary>
    public IReadOnlyList<(int Variable, int Multiple)> Frequency => frequency.AsReadOnly();

    /// <summary>The entries of <see cref="Frequency"/>, for inner loops.</summary>
    internal ReadOnlySpan<(int Variable, int Multiple)> Entries => frequency;

    /// <summary>The cosine of the same frequency.</summary>
    internal Wave Cosine => IsSine ? new(false, frequency) : this;

    /// <summary>The sine of the same frequency.</summary>
    internal Wave Sine => IsSine ? this : new(true, frequency);

    /// <inheritdoc/>
    public bool Equals(Wave? other) => other is not null && IsSine == other.IsSine && Entries.SequenceEqual(other.Entries);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Wave);

    /// <inheritdoc/>
    public override int GetHashCode() => frequency.Aggregate(IsSine ? 1 : 2, (hash, entry) => (((hash * 1_000_003) + entry.Variable) * 8191) + entry.Multiple);

    /// <summary>The form <c>cos(2*pi*x1)</c> or <c>sin(2*pi*(x1-2*x3))</c>.</summary>
    public override string ToString() => Format(i => $"x{i + 1}", "*", "");

    /// <summary>
    /// The cosine or sine of a sum of multiples of variables, as a sign times a wave. When the sum is zero there
    /// is no wave, and the sign is the value.
    /// </summary>
    internal static (Wave? Wave, int Sign) Of(bool isSine, IEnumerable<(int Variable, int Multiple)> summands)
    {
        List<(int Variable, int Multiple)> sum = [];
        foreach ((int variable, int multiple) in summands.Order())
        {
            long total = multiple;
            if (sum.Count > 0 && sum[^1].Variable == variable)
            {
                total += sum[^1].Multiple;
                sum.RemoveAt(sum.Count - 1);
            }

            LimitExceededException.ThrowIfAbove(Math.Abs(total), Limits.TermFrequencyEntry, "An entry of the frequency of a term");
            if (total != 0)
            {
                sum.Add((variable, (int)total));
            }
        }

        if (sum.Count == 0)
        {
            return (null, isSine ? 0 : 1);
        }

        // Negating the frequency keeps a cosine, and negates a sine.
        int sign = Math.Sign(sum[0].Multiple);
        var wave = new Wave(isSine, [.. sum.Select(entry => (entry.Variable, sign * entry.Multiple))]);
        return (wave, isSine ? sign : 1);
    }

    /// <summary>The refusal of any computation that would need the exact value of a wave.</summary>
    internal static InvalidInputException NotExact() =>
        new("This computation is exact, and Fourier features have no exact values. Give polynomial features.");

    /// <summary>Twice the product, as the signed waves of the sum and of the difference of the frequencies.</summary>
    internal static (Wave? Wave, int Sign)[] TwiceProduct(Wave a, Wave b)
    {
        // 2 cos a cos b = cos(a + b) + cos(a − b)     2 sin a sin b = −cos(a + b) + cos(a − b)
        // 2 sin a cos b = sin(a + b) + sin(a − b)     2 cos a sin b =  sin(a + b) − sin(a − b)
        bool givesSines = a.IsSine != b.IsSine;
        (Wave? sum, int sumSign) = Of(givesSines, a.frequency.Concat(b.frequency));
        (Wave? difference, int differenceSign) = Of(givesSines, a.frequency.Concat(b.frequency.Select(entry => (entry.Variable, -entry.Multiple))));
        return [(sum, a.IsSine && b.IsSine ? -sumSign : sumSign), (difference, !a.IsSine && b.IsSine ? -differenceSign : differenceSign)];
    }

    /// <summary>The order of waves, in which no wave comes first.</summary>
    internal static int Compare(Wave? a, Wave? b)
    {
        if (a is null || b is null || a.squaredNorm != b.squaredNorm)
        {
            return (a?.squaredNorm ?? 0).CompareTo(b?.squaredNorm ?? 0);
        }

        // Of two frequencies with one norm, neither is a proper prefix of the other.
        int i = a.Entries.CommonPrefixLength(b.Entries);
        if (i == a.frequency.Length)
        {
            return a.IsSine.CompareTo(b.IsSine);
        }

        // The earlier variable comes first, and then the larger multiple.
        int byVariable = a.frequency[i].Variable.CompareTo(b.frequency[i].Variable);
        return byVariable != 0 ? byVariable : b.frequency[i].Multiple.CompareTo(a.frequency[i].Multiple);
    }

    /// <summary>The wave in a language that writes a product with <paramref name="times"/>, and puts a prefix before cos, sin and pi.</summary>
    internal string Format(Func<int, string> variable, string times, string prefix)
    {
        string Summand((int Variable, int Multiple) entry)
        {
            string factor = Math.Abs(entry.Multiple) == 1 ? "" : $"{Math.Abs(entry.Multiple)}{times}";
            return (entry.Multiple < 0 ? "-" : "+") + factor + variable(entry.Variable);
        }

        // The first multiple is positive, and its sign is not written.
        string phase = string.Concat(frequency.Select(Summand))[1..];
        string bracketed = frequency is [(_, 1)] ? phase : $"({phase})";
        return $"{prefix}{(IsSine ? "sin" : "cos")}(2{times}{prefix}pi{times}{bracketed})";
    }

    /// <summary>The value, from the cosine and sine of 2π times each coordinate, by the addition formulas.</summary>
    internal T Evaluate<T, TField>(TField field, (T Cos, T Sin)[] angles)
        where T : struct
        where TField : struct, IField<T>
    {
        (T Cos, T Sin) Add((T Cos, T Sin) a, (T Cos, T Sin) b) => (
            field.Subtract(field.Multiply(a.Cos, b.Cos), field.Multiply(a.Sin, b.Sin)),
            field.Add(field.Multiply(a.Sin, b.Cos), field.Multiply(a.Cos, b.Sin)));

        (T Cos, T Sin) sum = (field.One, default);
        foreach ((int variable, int multiple) in frequency)
        {
            (T Cos, T Sin) angle = (angles[variable].Cos, multiple < 0 ? field.Negate(angles[variable].Sin) : angles[variable].Sin);

            // Adds the multiple of the angle by its binary digits, doubling the angle for each.
            for (int rest = Math.Abs(multiple); rest > 0; rest >>= 1)
            {
                sum = (rest & 1) == 1 ? Add(sum, angle) : sum;
                angle = rest > 1 ? Add(angle, angle) : angle;
            }
        }

        return IsSine ? sum.Sin : sum.Cos;
    }
}
