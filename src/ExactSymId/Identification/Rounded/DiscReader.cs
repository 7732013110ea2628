using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>Reads steps of rounded data as discs, each of which holds the true number behind a written one.</summary>
internal sealed class DiscReader<T>
    where T : struct, IReal<T>
{
    /// <summary>Long arithmetic has so many bits more than the data.</summary>
    private const int GuardBits = 64;

    /// <summary>The powers of ten are listed from the negative of this exponent up to it.</summary>
    private const int ListedExponent = 50;

    /// <summary>As radii, they need no more than a double's precision.</summary>
    private static readonly double[] PowersOfTen = [.. Enumerable.Range(-ListedExponent, (2 * ListedExponent) + 1).Select(power => Math.Pow(10, power))];

    private readonly Steps steps;
    private readonly SystemLayout layout;
    private readonly DataPrecision dataPrecision;

    /// <summary>What adds functions and whole periods; null if the fit has neither.</summary>
    private readonly DerivedDiscs<T>? derived;

    /// <summary>The error of storing a number in the arithmetic behind the data: relative to its size, and from underflow.</summary>
    private readonly T relativeError, underflowError;

    public DiscReader(FitProblem problem)
    {
        steps = problem.Steps;
        layout = problem.Class.Layout;
        dataPrecision = problem.Precision!;
        IsReal = steps.IsReal;

        bool inDoubles = typeof(T) == typeof(Float64);
        Precision = Math.Max(dataPrecision.Bits, 53) + GuardBits;
        WorkingBits = inDoubles ? 53 : Precision;
        relativeError = T.From(new BigFloat(1, 1 - dataPrecision.Bits, 64));

        // Doubles are used only for numbers so far above the least double that its size does not matter.
        underflowError = inDoubles && dataPrecision.Bits == 53 ? default : T.From(dataPrecision.UnderflowError);
        if (layout.Functions.Count > 0 || problem.Angles.Length > 0)
        {
            derived = new DerivedDiscs<T>(problem, WorkingBits, T.From(TermEvaluator<T>.RelativeTermError(problem.Class, dataPrecision.Bits)));
        }
    }

    /// <summary>The bits of the working precision, where doubles do not do.</summary>
    public int Precision { get; }

    /// <summary>The bits of the working arithmetic.</summary>
    public int WorkingBits { get; }

    public bool IsReal { get; }

    /// <summary>The number of steps.</summary>
    public int Count => steps.Count;

    public int DiscsPerStep => layout.VariableCount + layout.Dimension;

    /// <summary>The number of the first step of each trajectory.</summary>
    public int[] Starts => steps.Starts;

    /// <summary>The precision of the arithmetic behind the data.</summary>
    public int ArithmeticBits => dataPrecision.Bits;

    /// <summary>
    /// Checks the functions and the angles at every step, so that whether the data are refused does not depend on the steps
    /// that a fit happens to choose. It returns how many powers of ten the functions' values span in doubles.
    /// </summary>
    /// <exception cref="InvalidInputException">A function has no bounded value somewhere, or an angle cannot be unwrapped.</exception>
    public double Survey()
    {
        const int DiscsInBatch = 1 << 16;
        IEnumerable<int> surveyed = Enumerable.Range(0, derived is null ? 0 : Count);
        int done = 0;
        foreach (StepDiscs<T> batch in Read(surveyed, Math.Max(1, DiscsInBatch / DiscsPerStep)))
        {
            done += batch.Targets[0].Real.Length;
            Work.Report("Evaluating the functions", done, Count);
        }

        return derived?.Decades ?? 0;
    }

    /// <summary>Reads some rising steps in one pass. This is the one place where a rounded fit pairs a state with the next.</summary>
    public IEnumerable<StepDiscs<T>> Read(IEnumerable<int> chosen, int batchSize)
    {
        int[] columnOfVariable = [.. Enumerable.Range(0, layout.FirstFunction).Select(layout.ColumnOf)];
        int[] columnOfOutput = [.. Enumerable.Range(0, layout.Dimension).Select(layout.ColumnOfOutput)];
        var walker = new StepWalker(steps);
        foreach (int[] batch in chosen.Chunk(batchSize))
        {
            var discs = new StepDiscs<T>(EmptyDiscs(layout.VariableCount, batch.Length), EmptyDiscs(layout.Dimension, batch.Length));
            for (int i = 0; i < batch.Length; i++)
            {
                Work.Checkpoint();
                Store(walker.Start(batch[i]), walker.File, columnOfVariable, discs.Variables, i);
                Store(walker.End(), walker.File, columnOfOutput, discs.Targets, i);
                derived?.Complete(discs, i, batch[i]);
            }

            yield return discs;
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
