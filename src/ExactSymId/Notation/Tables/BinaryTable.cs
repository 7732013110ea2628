using System.Globalization;
using System.Runtime.CompilerServices;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>
/// A table of binary numbers. These count as rounded to their own precision, with two exceptions. Doubles such as 0.123457
/// were typed, or once saved with few digits, and are far less precise than 53 bits. A table with a column of those
/// is read as the shortest decimals that give its doubles, so that a fit takes their precision from their digits.
/// And doubles that were converted from single precision are read as the singles that they are.
/// </summary>
/// <param name="source">What messages call the file.</param>
/// <param name="format">What the user settled.</param>
internal abstract class BinaryTable(string source, TrajectoryFormat format) : Table(source, format)
{
    /// <summary>A sample of very long rows ends after so many entries.</summary>
    private const int SampleEntries = 1 << 16;

    /// <summary>About one computed double in a hundred is a decimal of so few digits, and hardly ever a whole column.</summary>
    private const int ShortDigits = 14;

    /// <summary>The most characters in the shortest decimal of a double.</summary>
    private const int DecimalLength = 32;

    /// <summary>A double holds every integer up to this one.</summary>
    private const ulong LargestExactInteger = 1UL << 53;

    private readonly NumeralParser decimals = new('.');
    private bool readsDecimals;
    private bool readsSingles;

    /// <summary>Whether integers stand beside binary floats. They are then read as doubles, or a fit would take them to be rounded at their units.</summary>
    private bool readsIntegersAsDoubles;

    /// <summary>How many of so many rows the sample takes.</summary>
    protected int SampleSize(int height) => Math.Min(height, Math.Clamp(SampleEntries / Width, 4, SampleRows));

    /// <summary>Decides from the sample whether doubles are read as decimals or singles, and integers as doubles.</summary>
    protected void SurveyDigits()
    {
        foreach (int column in Enumerable.Range(0, Width).Where(HoldsShortDecimals).Take(1))
        {
            readsDecimals = true;
            Notes.Add(
                $"the doubles in {Describe(column)} are short decimals, such as {Doubles(column).First(IsInexact)}, so all doubles were read as decimals "
                + $"that are rounded at their last digit. If they are more precise than that, give {Setting.Tolerance}.");
        }

        readsSingles = !readsDecimals && WereSingles([.. Enumerable.Range(0, Width).Where(column => !IsTime(column)).SelectMany(Doubles)]);
        if (readsSingles)
        {
            Notes.Add($"the doubles are all single-precision numbers, and were read as such. If they are more precise than that, give {Setting.Tolerance}.");
        }

        Numeral[] firstRow = [.. Enumerable.Range(0, Width).Where(column => !IsTime(column)).Select(column => ((BinaryRow)Sample[0]).Entry(column).Real)];
        readsIntegersAsDoubles = !readsDecimals && firstRow.Any(entry => entry.IsRounded) && firstRow.Any(entry => !entry.IsRounded);
    }

    /// <summary>Whether doubles are all singles, and most need nearly all bits of one, as whole numbers and simple fractions such as 3/8 do not.</summary>
    private static bool WereSingles(double[] values)
    {
        const int LastBits = 0xF;
        static bool FillsSingle(double value) => !double.IsInteger(value) && (BitConverter.SingleToInt32Bits((float)value) & LastBits) != 0;
        return values.All(value => (float)value == value) && 2 * values.Count(FillsSingle) > values.Count(value => value != 0);
    }

    /// <summary>Whether a column varies, and has only short decimals, of which some are not binary fractions as 0.5 is.</summary>
    private bool HoldsShortDecimals(int column)
    {
        IEnumerable<double> values = Doubles(column);
        return !IsTime(column)
            && values.All(value => ShortestDecimal(value).Digits <= ShortDigits)
            && values.Distinct().Skip(1).Any()
            && values.Any(IsInexact);
    }

    private bool IsTime(int column) => NameOf(column) is { } name && (ColumnNames.IsTime(name) || ColumnNames.IsIndex(name));

    private IEnumerable<double> Doubles(int column) => Sample
        .Select(row => ((BinaryRow)row).Entry(column))
        .SelectMany(entry => new[] { entry.Real, entry.Imaginary })
        .Where(part => part.Spelling == Spelling.Float64 && double.IsFinite(part.Approximation))
        .Select(part => part.Approximation);

    private bool IsInexact(double value) => ShortestDecimal(value).Value != new Numeral(Spelling.Float64, value).Value;

    private Numeral ShortestDecimal(double value)
    {
        Span<char> text = stackalloc char[DecimalLength];
        value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        decimals.TryDecimal(text[..length], out Numeral numeral);
        return numeral with { Spelling = Spelling.Decimal };
    }

    /// <summary>A number with the spelling that shows its true precision.</summary>
    private Numeral AsWritten(Numeral part) => part.Spelling switch
    {
        Spelling.Float64 when readsDecimals => ShortestDecimal(part.Approximation),
        Spelling.Float64 when readsSingles && (float)part.Approximation == part.Approximation => part with { Spelling = Spelling.Float32 },
        Spelling.Integer when readsIntegersAsDoubles && part.Small <= LargestExactInteger => new Numeral(Spelling.Float64, part.Approximation),
        _ => part,
    };

    /// <summary>A row of binary numbers, in which NaN and the infinities are missing values.</summary>
    protected abstract class BinaryRow(BinaryTable table) : Row
    {
        public override ReadOnlySpan<char> this[int column] => Entry(column) switch
        {
            var entry when !Complex.IsFinite(entry.Approximation) => "NaN",
            { Real.Spelling: Spelling.Integer } entry => entry.Real.Mantissa.ToString(CultureInfo.InvariantCulture),
            { Imaginary.IsZero: true } entry => entry.Real.Approximation.ToString(CultureInfo.InvariantCulture),
            var entry => entry.Approximation.ToString(CultureInfo.InvariantCulture),
        };

        /// <summary>A cell as it is stored.</summary>
        public abstract Datum Entry(int column);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool TryRead(int column, NumeralParser numerals, out Datum datum)
        {
            datum = Entry(column);
            bool isFinite = double.IsFinite(datum.Real.Approximation) && double.IsFinite(datum.Imaginary.Approximation);
            if (isFinite && (table.readsDecimals || table.readsSingles || table.readsIntegersAsDoubles))
            {
                datum = new Datum(table.AsWritten(datum.Real), table.AsWritten(datum.Imaginary));
            }

            return isFinite;
        }

        public override bool TryReadPlain(int column, NumeralParser numerals, out Numeral numeral)
        {
            Datum entry = Entry(column);
            numeral = entry.Real;
            return double.IsFinite(numeral.Approximation) && entry.Imaginary.IsZero;
        }
    }
}
