using System.Runtime.InteropServices;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Infers the format of some numbers, usually one column of a file, from how they are written. Writers drop trailing
/// zeros, so a single number understates its precision. A format is therefore what a quarter of the numbers reach.
/// </summary>
internal sealed class DigitSurvey
{
    /// <summary>Spreadsheets write a number plainly between these powers of ten, and otherwise with an exponent and fewer digits.</summary>
    private const int LeastPlainExponent = -4, MostPlainExponent = 10;

    /// <summary>A shorter format needs at least so many digits, and so many fewer than the rest. Anything else is more likely a round number.</summary>
    private const int DistinctDigits = 3;

    /// <summary>How many numbers have each count of significant digits, and each last place; and the first again for the extreme numbers.</summary>
    private readonly Dictionary<int, long> digitCounts = [], placeCounts = [], extremeDigitCounts = [];

    private Complex? firstValue;

    /// <summary>Whether all the numbers are the same, so that they say nothing of their format.</summary>
    public bool IsConstant { get; private set; } = true;

    /// <summary>The least and the greatest power of ten among the nonzero numbers; null when all are zero.</summary>
    public (int Least, int Most)? Exponents { get; private set; }

    /// <summary>The significant digits that a quarter of the numbers reach; null when none has digits.</summary>
    public int? Digits => FirstQuartile(digitCounts.OrderByDescending(count => count.Key));

    /// <summary>The decimal place, as a power of ten, that a quarter of the numbers reach; null when none has digits.</summary>
    public int? Place => FirstQuartile(placeCounts.OrderBy(count => count.Key));

    /// <summary>The significant digits of the <see cref="IsExtreme"/> numbers, if they have a shorter format than the rest; otherwise null.</summary>
    public int? ExtremeDigits
    {
        get
        {
            int? digits = FirstQuartile(extremeDigitCounts.OrderByDescending(count => count.Key));
            return digits >= DistinctDigits && digits <= Digits - DistinctDigits ? digits : null;
        }
    }

    /// <summary>Whether a decimal is of a size at which spreadsheets turn to an exponent.</summary>
    public static bool IsExtreme(in Numeral numeral) =>
        numeral.Spelling == Spelling.Decimal && !numeral.IsZero && numeral.Exponent() is < LeastPlainExponent or > MostPlainExponent;

    /// <summary>The digits, places and exponents of the numbers of several surveys together.</summary>
    public static DigitSurvey Merge(IEnumerable<DigitSurvey> surveys)
    {
        var all = new DigitSurvey();
        foreach (DigitSurvey survey in surveys)
        {
            if (survey.Exponents is var (least, most))
            {
                all.IncludeExponent(least);
                all.IncludeExponent(most);
            }

            foreach ((int digits, long count) in survey.digitCounts)
            {
                Tally(all.digitCounts, digits, count);
            }

            foreach ((int place, long count) in survey.placeCounts)
            {
                Tally(all.placeCounts, place, count);
            }
        }

        return all;
    }

    public void Add(in Datum datum)
    {
        firstValue ??= datum.Approximation;
        IsConstant &= firstValue == datum.Approximation;
        Add(datum.Real);
        Add(datum.Imaginary);
    }

    private static void Tally(Dictionary<int, long> counts, int key, long count = 1) =>
        CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _) += count;

    /// <summary>The first key at which the running count reaches a quarter of the total; null if there is none.</summary>
    private static int? FirstQuartile(IEnumerable<KeyValuePair<int, long>> counts)
    {
        long total = counts.Sum(count => count.Value);
        long seen = 0;
        foreach ((int key, long count) in counts)
        {
            seen += count;
            if (4 * seen >= total)
            {
                return key;
            }
        }

        return null;
    }

    private void Add(in Numeral numeral)
    {
        if (numeral.IsZero)
        {
            return;
        }

        IncludeExponent(numeral.Exponent());
        if (numeral.HasDigits())
        {
            Tally(digitCounts, numeral.Digits);
            Tally(placeCounts, numeral.Place);
        }

        if (IsExtreme(numeral))
        {
            Tally(extremeDigitCounts, numeral.Digits);
        }
    }

    private void IncludeExponent(int exponent)
    {
        (int least, int most) = Exponents ?? (exponent, exponent);
        Exponents = (Math.Min(least, exponent), Math.Max(most, exponent));
    }
}

/// <summary>What fitting asks of a written number.</summary>
internal static class Numerals
{
    /// <summary>Whether it is written in decimal digits, as opposed to a binary number, a fraction or a cyclotomic.</summary>
    public static bool HasDigits(this in Numeral numeral) => numeral.Spelling is Spelling.Integer or Spelling.Decimal;

    /// <summary>The power of ten of the leading digit of a nonzero number.</summary>
    public static int Exponent(this in Numeral numeral)
    {
        if (numeral.HasDigits())
        {
            return numeral.Place + numeral.Digits - 1;
        }

        double logarithm = numeral.Large is Cyclotomic exact ? BoundedNumber.Size(exact).Log10 : Math.Log10(Math.Abs(numeral.Approximation));
        return (int)Math.Floor(logarithm);
    }

    /// <summary>A number with digits, or a binary one, within three roundings.</summary>
    public static BigFloat ToBigFloat(this in Numeral numeral, int precision) => numeral.HasDigits()
        ? new BigFloat(numeral.Mantissa, 0, precision) * BigFloat.PowerOfTen(numeral.Place, precision)
        : ((BigFloat)numeral.Approximation).Rounded(precision);
}
