using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>The steps of rounded data as tables of terms. Short data are evaluated once, and long data in passes.</summary>
internal sealed class RoundedSteps<T>
    where T : struct, IReal<T>
{
    /// <summary>The most values of terms that are kept, or evaluated for a selection of steps.</summary>
    public static readonly int MaxValues = typeof(T) == typeof(Float64) ? 1 << 21 : 1 << 18;

    /// <summary>The powers of ten from 10^-50 to 10^50, which as radii need no more than a double's precision.</summary>
    private static readonly double[] Units = [.. Enumerable.Range(-50, 101).Select(power => Math.Pow(10, power))];

    private readonly Steps steps;
    private readonly FeatureMap features;
    private readonly Reading reading;
    private readonly T allowance, relative, floor;
    private readonly Trigonometry<T>? trigonometry;
    private readonly TermTable<T>? whole;

    public RoundedSteps(Steps steps, FeatureMap features, Reading reading)
    {
        (this.steps, this.features, this.reading) = (steps, features, reading);
        Precision = Math.Max(reading.Bits, 53) + 64;
        Roundoff = T.From(new BigFloat(1, typeof(T) == typeof(Float64) ? -53 : -Precision, 64));
        trigonometry = features.HasWaves ? new(typeof(T) == typeof(Float64) ? 53 : Precision) : null;
        (allowance, relative) = (T.From(Allowance(features, reading.Bits)), T.From(new BigFloat(1, 1 - reading.Bits, 64)));

        // Doubles are used only for numbers so far above their least one that the floor does not matter.
        floor = typeof(T) == typeof(Float64) && reading.Bits == 53 ? default : T.From(reading.Floor);
        whole = steps.Count > 0 && (long)steps.Count * features.Terms.Count <= MaxValues ? Read(Enumerable.Range(0, steps.Count), steps.Count).Single() : null;
    }

    /// <summary>The bits of the working precision, where doubles do not do.</summary>
    public int Precision { get; }

    public T Roundoff { get; }

    public int Terms => features.Terms.Count;

    public bool IsReal => steps.IsReal;

    /// <summary>The number of the first step of each trajectory.</summary>
    public int[] Starts => steps.Starts;

    /// <summary>The precision of the arithmetic behind the data.</summary>
    public int ArithmeticBits => reading.Bits;

    /// <summary>The relative error allowed in each term: for the arithmetic of the simulation, and for that of the fit.</summary>
    public static BigFloat Allowance(FeatureMap features, int bits) =>
        (new BigFloat(1, -Math.Max(bits, 24), 64) * (16 + (2 * features.Degree) + Math.Ceiling(2 * Math.Sqrt(features.Terms.Count))))
        + new BigFloat(12 + (4 * features.Degree), -Math.Max(bits, 53), 64);

    /// <summary>The table of some rising steps, of which there is at least one.</summary>
    public TermTable<T> Select(int[] chosen) => whole is null ? Read(chosen, chosen.Length).Single() : chosen.Length == whole.Steps ? whole : whole.Select(chosen);

    /// <summary>The first steps in tables of about a size.</summary>
    public IEnumerable<TermTable<T>> InBatches(int count, int size) => whole is null
        ? Read(Enumerable.Range(0, count), size)
        : Enumerable.Range(0, count).Chunk(size).Select(Select);

    private IEnumerable<TermTable<T>> Read(IEnumerable<int> chosen, int size)
    {
        var walker = new StepWalker(steps);
        foreach (int[] batch in chosen.Chunk(size))
        {
            Discs<T>[] from = States(batch.Length), to = States(batch.Length);
            for (int i = 0; i < batch.Length; i++)
            {
                Store(walker.Start(batch[i]), walker.File, from, i);
                Store(walker.End(), walker.File, to, i);
            }

            yield return TermTable<T>.Evaluate(features, from, to, allowance, trigonometry);
        }
    }

    private Discs<T>[] States(int count) => [.. Enumerable.Range(0, features.Dimension).Select(_ => new Discs<T>(count, !IsReal))];

    private void Store(ReadOnlySpan<Datum> state, int file, Discs<T>[] target, int index)
    {
        for (int c = 0; c < state.Length; c++)
        {
            ref readonly Datum datum = ref state[c];
            (T real, T imaginary) = datum.Real.Large is Cyclotomic exact && BigFloat.Parts(exact, Precision) is var parts
                ? (T.From(parts.Real), T.From(parts.Imaginary) + (datum.Imaginary.Spelling == Spelling.Exact ? default : Value(datum.Imaginary)))
                : (Value(datum.Real), IsReal ? default : Value(datum.Imaginary));
            target[c].Real[index] = real;
            target[c].Imaginary?[index] = imaginary;
            T written = Radius(datum.Real, file, c) + (IsReal || (datum.Imaginary.Spelling == Spelling.Exact && reading.Tolerance is null) ? default : Radius(datum.Imaginary, file, c));
            target[c].Radius[index] = written + floor + (relative * (real.Abs() + imaginary.Abs()));
        }
    }

    private T Value(in Numeral numeral) => typeof(T) == typeof(Float64) ? numeral.Approximation : T.From(numeral.ToBigFloat(Precision));

    private T Radius(in Numeral numeral, int file, int column)
    {
        if (reading.Tolerance is double tolerance)
        {
            return tolerance;
        }

        if (!numeral.HasDigits() && !numeral.IsZero)
        {
            return default;
        }

        int place = reading.PlaceOf(numeral, file, column);
        return Math.Abs(place) <= Units.Length / 2 ? Units[place + (Units.Length / 2)] : T.From(BigFloat.PowerOfTen(place));
    }
}
