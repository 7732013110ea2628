using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// The steps of rounded data as tables of terms. Each written number becomes a disc, and the features are evaluated on
/// the discs at the start of each step. Short data are evaluated once, and long data again in each pass.
/// </summary>
internal sealed class RoundedSteps<T>
    where T : struct, IReal<T>
{
    /// <summary>The most values of terms that are kept, or evaluated for a selection of steps.</summary>
    public static readonly int MaxValues = typeof(T) == typeof(Float64) ? 1 << 21 : 1 << 18;

    /// <summary>Long arithmetic has so many bits more than the data.</summary>
    private const int GuardBits = 64;

    /// <summary>The powers of ten are listed from the negative of this exponent up to it.</summary>
    private const int ListedExponent = 50;

    /// <summary>As radii, they need no more than a double's precision.</summary>
    private static readonly double[] PowersOfTen = [.. Enumerable.Range(-ListedExponent, (2 * ListedExponent) + 1).Select(power => Math.Pow(10, power))];

    private readonly Steps steps;
    private readonly SystemClass systems;
    private readonly DataPrecision dataPrecision;
    private readonly TermEvaluator<T> evaluator;

    /// <summary>The error of storing a number in the arithmetic behind the data: relative to its size, and from underflow.</summary>
    private readonly T relativeError, underflowError;

    /// <summary>The table of all steps, if the data are short.</summary>
    private readonly TermTable<T>? wholeTable;

    public RoundedSteps(Steps steps, SystemClass systems, DataPrecision dataPrecision)
    {
        this.steps = steps;
        this.systems = systems;
        this.dataPrecision = dataPrecision;

        bool inDoubles = typeof(T) == typeof(Float64);
        Precision = Math.Max(dataPrecision.Bits, 53) + GuardBits;
        int workingBits = inDoubles ? 53 : Precision;
        Roundoff = T.From(new BigFloat(1, -workingBits, 64));
        evaluator = new TermEvaluator<T>(systems, dataPrecision.Bits, workingBits);
        relativeError = T.From(new BigFloat(1, 1 - dataPrecision.Bits, 64));

        // Doubles are used only for numbers so far above the least double that its size does not matter.
        underflowError = inDoubles && dataPrecision.Bits == 53 ? default : T.From(dataPrecision.UnderflowError);

        bool isShort = steps.Count > 0 && (long)steps.Count * Terms <= MaxValues;
        wholeTable = isShort ? Read(Enumerable.Range(0, steps.Count), steps.Count).Single() : null;
    }

    /// <summary>The bits of the working precision, where doubles do not do.</summary>
    public int Precision { get; }

    /// <summary>The unit roundoff of the working arithmetic.</summary>
    public T Roundoff { get; }

    /// <summary>The number of terms in a table.</summary>
    public int Terms => systems.Terms.Count;

    public bool IsReal => steps.IsReal;

    /// <summary>The number of the first step of each trajectory.</summary>
    public int[] Starts => steps.Starts;

    /// <summary>The precision of the arithmetic behind the data.</summary>
    public int ArithmeticBits => dataPrecision.Bits;

    /// <summary>The table of some rising steps, of which there is at least one.</summary>
    public TermTable<T> Select(int[] chosen)
    {
        if (wholeTable is null)
        {
            return Read(chosen, chosen.Length).Single();
        }

        return chosen.Length == wholeTable.Steps ? wholeTable : wholeTable.Select(chosen);
    }

    /// <summary>The first steps, in tables of at most a size.</summary>
    public IEnumerable<TermTable<T>> InBatches(int count, int size) => wholeTable is null
        ? Read(Enumerable.Range(0, count), size)
        : Enumerable.Range(0, count).Chunk(size).Select(Select);

    /// <summary>Reads some rising steps in one pass. This is the one place where a rounded fit pairs a state with the next.</summary>
    private IEnumerable<TermTable<T>> Read(IEnumerable<int> chosen, int batchSize)
    {
        int[] columnOfVariable = [.. Enumerable.Range(0, systems.Layout.FirstFunction).Select(systems.Layout.ColumnOf)];
        int[] columnOfOutput = [.. Enumerable.Range(0, systems.Dimension).Select(systems.Layout.ColumnOfOutput)];
        var walker = new StepWalker(steps);
        foreach (int[] batch in chosen.Chunk(batchSize))
        {
            Discs<T>[] starts = EmptyDiscs(systems.Layout.FirstFunction, batch.Length);
            Discs<T>[] ends = EmptyDiscs(systems.Dimension, batch.Length);
            for (int i = 0; i < batch.Length; i++)
            {
                Store(walker.Start(batch[i]), walker.File, columnOfVariable, starts, i);
                Store(walker.End(), walker.File, columnOfOutput, ends, i);
            }

            yield return evaluator.Evaluate(starts, ends);
        }
    }

    private Discs<T>[] EmptyDiscs(int quantities, int count) => [.. Enumerable.Range(0, quantities).Select(_ => new Discs<T>(count, !IsReal))];

    /// <summary>Puts the disc of each coordinate of a state at an index of that coordinate's list.</summary>
    private void Store(ReadOnlySpan<Datum> state, int trajectory, int[] columns, Discs<T>[] coordinates, int index)
    {
        for (int c = 0; c < state.Length; c++)
        {
            ref readonly Datum datum = ref state[c];
            (T real, T imaginary) = Centre(datum);
            T radius = Radius(datum.Real, trajectory, columns[c]);
            if (!IsReal && (datum.Imaginary.Spelling != Spelling.Exact || dataPrecision.Tolerance is not null))
            {
                radius += Radius(datum.Imaginary, trajectory, columns[c]);
            }

            coordinates[c].Real[index] = real;
            coordinates[c].Imaginary?[index] = imaginary;
            coordinates[c].Radius[index] = radius + underflowError + (relativeError * (real.Abs() + imaginary.Abs()));
        }
    }

    private (T Real, T Imaginary) Centre(in Datum datum)
    {
        if (datum.Real.Large is not Cyclotomic exact)
        {
            return (Value(datum.Real), IsReal ? default : Value(datum.Imaginary));
        }

        // An exact number is kept whole in the real numeral, whether or not it is real.
        (BigFloat real, BigFloat imaginary) = BigFloat.Parts(exact, Precision);
        T writtenApart = datum.Imaginary.Spelling == Spelling.Exact ? default : Value(datum.Imaginary);
        return (T.From(real), T.From(imaginary) + writtenApart);
    }

    private T Value(in Numeral numeral) => typeof(T) == typeof(Float64) ? numeral.Approximation : T.From(numeral.ToBigFloat(Precision));

    /// <summary>The tolerance, or else one unit in the last written place. A nonzero number without digits has no such place.</summary>
    private T Radius(in Numeral numeral, int trajectory, int column)
    {
        if (dataPrecision.Tolerance is double tolerance)
        {
            return tolerance;
        }

        if (!numeral.HasDigits() && !numeral.IsZero)
        {
            return default;
        }

        int place = dataPrecision.LastPlace(numeral, trajectory, column);
        return Math.Abs(place) <= ListedExponent ? PowersOfTen[place + ListedExponent] : T.From(BigFloat.PowerOfTen(place));
    }
}
