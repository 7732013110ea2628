using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// The precision at which rounded data are read: the radius of the interval that each number stands for, and the
/// arithmetic that is taken to have produced them. docs/reference/fits.md states the rules.
/// </summary>
internal sealed class DataPrecision
{
    /// <summary>log₂ 10.</summary>
    public const double BitsPerDigit = 3.3219;

    /// <summary>The arithmetic is taken to have so many bits more than a given tolerance needs.</summary>
    private const int SpareBits = 10;

    private DataPrecision()
    {
    }

    /// <summary>The radius of every number, when it is not taken from the digits.</summary>
    public double? Tolerance { get; private init; }

    /// <summary>The fewest and the most significant digits of a column; null for binary or exact numbers.</summary>
    public (int Fewest, int Most)? Digits { get; private init; }

    /// <summary>The precision of the arithmetic that is allowed for.</summary>
    public int Bits { get; private init; }

    /// <summary>Whether every number is spelled as a whole number that doubles hold exactly, such as 12.0.</summary>
    public bool IsIntegral { get; private init; }

    /// <summary>What an underflow in that arithmetic may have cost. Every radius has it added.</summary>
    public BigFloat UnderflowError { get; private init; }

    /// <summary>How many powers of ten the nonzero numbers and 1 span.</summary>
    public double Decades { get; private init; }

    /// <summary>The power of ten of the least radius.</summary>
    public double LeastRadiusLog10 { get; private init; }

    /// <summary>The format of each column of each trajectory.</summary>
    private ColumnFormat[][] Formats { get; init; } = [];

    /// <summary>Surveys the numbers. With a tolerance, their digits tell only which arithmetic made them.</summary>
    public static DataPrecision Infer(IReadOnlyList<Trajectory> trajectories, double? tolerance)
    {
        TrajectorySurvey[] surveys = TrajectorySurvey.OfEach(trajectories);
        DigitSurvey all = DigitSurvey.Merge(surveys.Select(survey => survey.All));
        (int leastExponent, int mostExponent) = all.Exponents ?? (0, 0);
        int bits = ArithmeticBits(surveys, tolerance, mostExponent);

        // Numbers without digits have only their zeros to place: one precision below the least of the others.
        var fallback = new ColumnFormat(all.Digits ?? 1, leastExponent - (int)(bits / BitsPerDigit), null);
        ColumnFormat[][] formats = Array.ConvertAll(surveys, survey => FormatsOf(survey, fallback));
        ColumnFormat[] columns = [.. formats.SelectMany(trajectory => trajectory)];
        double largestLog10 = Math.Max(mostExponent, Math.Log10(tolerance ?? 1)) + 1;
        return new DataPrecision
        {
            Tolerance = tolerance,
            Digits = all.Digits is null ? null : (columns.Min(column => column.Digits), columns.Max(column => column.Digits)),
            Bits = bits,
            IsIntegral = surveys.All(survey => survey.IsIntegral),
            UnderflowError = UnderflowErrorOf(bits, leastExponent),
            Decades = Math.Max(0, largestLog10) - Math.Min(0, leastExponent),
            LeastRadiusLog10 = tolerance is double radius ? Math.Log10(radius) : columns.Min(column => column.Place),
            Formats = formats,
        };
    }

    /// <summary>The power of ten that is one unit in a number's last place, once the zeros that its column shows to be dropped are put back.</summary>
    public int LastPlace(in Numeral numeral, int trajectory, int column)
    {
        ColumnFormat format = Formats[trajectory][column];
        if (!numeral.HasDigits())
        {
            return format.Place;
        }

        if (numeral.IsZero)
        {
            return Math.Min(numeral.Place, format.Place);
        }

        // The column has either a fixed number of digits or a fixed last place. The coarser of the two covers both.
        int digits = format.ExtremeDigits is int fewer && DigitSurvey.IsExtreme(numeral) ? fewer : format.Digits;
        int placeByDigits = numeral.Exponent() + 1 - digits;
        return Math.Min(numeral.Place, Math.Max(format.Place, placeByDigits));
    }

    private static int ArithmeticBits(TrajectorySurvey[] surveys, double? tolerance, int mostExponent)
    {
        int? coarsest = surveys.Min(survey => survey.Bits);
        if (tolerance is not double radius)
        {
            return coarsest ?? 53;
        }

        double digitsNeeded = mostExponent + 1 - Math.Log10(radius);
        return coarsest <= 53 ? 53 : (int)Math.Clamp((digitsNeeded * BitsPerDigit) + SpareBits, 53, Limits.DataPrecisionBits);
    }

    /// <summary>A constant column says nothing of its format, so it follows the rest of its trajectory.</summary>
    private static ColumnFormat[] FormatsOf(TrajectorySurvey survey, ColumnFormat fallback) => Array.ConvertAll(survey.Columns, column =>
    {
        DigitSurvey source = column.IsConstant ? survey.All : column;
        return new ColumnFormat(source.Digits ?? fallback.Digits, source.Place ?? survey.All.Place ?? fallback.Place, source.ExtremeDigits);
    });

    /// <summary>A machine's binary format has no number between 0 and its least one. Data that go below that are from no such format.</summary>
    private static BigFloat UnderflowErrorOf(int bits, int leastExponent)
    {
        int leastPowerOfTwo = bits switch { 11 => -24, 24 => -149, _ => -1074 };
        bool isInRange = leastExponent >= (leastPowerOfTwo * Math.Log10(2)) - 1;
        return bits <= 53 && isInRange ? new BigFloat(1, leastPowerOfTwo + 1, 64) : default;
    }

    /// <param name="Digits">The significant digits.</param>
    /// <param name="Place">The finest last place, as a power of ten.</param>
    /// <param name="ExtremeDigits">The significant digits of very large or small numbers, if they have fewer.</param>
    private readonly record struct ColumnFormat(int Digits, int Place, int? ExtremeDigits);
}
