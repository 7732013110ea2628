using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>What one pass over a trajectory shows about the precision of its numbers.</summary>
/// <param name="Columns">The survey of each coordinate.</param>
/// <param name="All">The survey of all coordinates together.</param>
/// <param name="IsIntegral">Whether every number is exact, or a whole number that doubles hold exactly, such as 12.0.</param>
/// <param name="Bits">The precision of the arithmetic behind the numbers; null when they are exact.</param>
internal sealed record TrajectorySurvey(DigitSurvey[] Columns, DigitSurvey All, bool IsIntegral, int? Bits)
{
    /// <summary>About so many numbers are tested for being binary ones that were printed with too many digits.</summary>
    private const int SampleSize = 200;

    /// <summary>Shorter decimals than this all look like single precision, so they say nothing of it.</summary>
    private const int SingleDigits = 7;

    /// <summary>So many digits tell any two doubles apart.</summary>
    private const int DoubleDigits = 17;

    /// <summary>A larger whole number may be a double that has been rounded.</summary>
    private const double LargestWhole = 1e15;

    /// <summary>The bits of double, extended and quadruple precision.</summary>
    private static readonly int[] LongFormats = [53, 64, 113];

    /// <summary>The survey of each trajectory. One program printed all those of a file, so they share one: a short piece alone may not show its digits.</summary>
    public static TrajectorySurvey[] OfEach(IReadOnlyList<Trajectory> trajectories)
    {
        static object Writer(Trajectory trajectory) => trajectory.IsFromFile ? trajectory.File : trajectory;
        Dictionary<object, TrajectorySurvey> byWriter = trajectories.GroupBy(Writer).ToDictionary(pieces => pieces.Key, pieces => Of([.. pieces]));
        return [.. trajectories.Select(trajectory => byWriter[Writer(trajectory)])];
    }

    private static TrajectorySurvey Of(Trajectory[] pieces)
    {
        DigitSurvey[] columns = [.. Enumerable.Range(0, pieces[0].Dimension).Select(_ => new DigitSurvey())];
        List<Numeral> sample = [];
        long stride = (pieces.Sum(piece => (long)piece.Count) * columns.Length / SampleSize) | 1;
        long position = 0;
        Spelling coarsest = Spelling.Exact;
        bool isIntegral = true;
        foreach (TrajectoryCursor cursor in pieces.SelectMany(AtEachState))
        {
            for (int c = 0; c < columns.Length; c++, position++)
            {
                ref readonly Datum datum = ref cursor.State[c];
                columns[c].Add(datum);
                coarsest = datum.Real.Spelling > coarsest ? datum.Real.Spelling : coarsest;
                isIntegral = isIntegral && IsWhole(datum.Real) && IsWhole(datum.Imaginary);
                if (position % stride == 0)
                {
                    sample.AddRange(new[] { datum.Real, datum.Imaginary }.Where(numeral => numeral.HasDigits() && !numeral.IsZero));
                }
            }
        }

        int? bits = Array.TrueForAll(pieces, piece => piece.IsExact) ? null : coarsest switch
        {
            Spelling.Float16 => 11,
            Spelling.Float32 => 24,
            Spelling.Float64 => 53,
            _ => BitsBehindDecimals(columns.Max(column => column.Digits) ?? 0, sample),
        };
        return new TrajectorySurvey(columns, DigitSurvey.Merge(columns), isIntegral, bits);
    }

    private static IEnumerable<TrajectoryCursor> AtEachState(Trajectory trajectory)
    {
        for (TrajectoryCursor cursor = trajectory.Open(); cursor.MoveNext();)
        {
            yield return cursor;
        }
    }

    /// <summary>Decimals are taken to come from doubles, unless they are all single-precision numbers or have too many digits for that.</summary>
    private static int BitsBehindDecimals(int digits, List<Numeral> sample)
    {
        if (digits >= SingleDigits && AreAllBinary(24))
        {
            return 24;
        }

        if (digits <= DoubleDigits)
        {
            return 53;
        }

        int heldByDigits = (int)Math.Min(Limits.DataPrecisionBits, (digits * DataPrecision.BitsPerDigit) - 3);
        return LongFormats.Where(AreAllBinary).Append(heldByDigits).Min();

        bool AreAllBinary(int bits) => sample.TrueForAll(numeral => IsBinary(numeral, bits));
    }

    /// <summary>Whether some number of so many bits prints as this one: whether one lies within half a unit of its last place.</summary>
    private static bool IsBinary(Numeral numeral, int bits)
    {
        BigFloat value = numeral.ToBigFloat(bits + 128);
        return (value - value.Rounded(bits)).Abs() < BigFloat.PowerOfTen(numeral.Place) * 0.501;
    }

    private static bool IsWhole(in Numeral numeral)
    {
        if (!numeral.IsRounded || numeral.IsZero)
        {
            return true;
        }

        bool looksWhole = double.IsInteger(numeral.Approximation) && Math.Abs(numeral.Approximation) < LargestWhole;
        bool showsItsUnits = numeral.Spelling <= Spelling.Float64 && numeral.Place <= 0;
        return looksWhole && showsItsUnits && numeral.Value.Denominator.IsOne;
    }
}
