using System.Globalization;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Reports;

/// <summary>Words and numbers as reports spell them.</summary>
internal static class Wording
{
    /// <summary>An integer of more bits than this does not fit a line.</summary>
    private const int MaxBitsInFull = 256;

    /// <summary>The most items that a sentence lists.</summary>
    private const int MostListed = 10;

    /// <summary>The first few of some items, with commas between them, and how many more there are.</summary>
    public static string Listed(IReadOnlyList<string> items) => items.Count <= MostListed
        ? string.Join(", ", items)
        : $"{string.Join(", ", items.Take(MostListed))} and {items.Count - MostListed} more";

    /// <summary>A count with its noun: "1 step", "2 steps".</summary>
    public static string Count(BigInteger count, string noun) => count.IsOne ? $"1 {noun}" : $"{Number(count)} {noun}s";

    /// <summary>All digits of a number that fits a line, and the size of one that does not.</summary>
    public static string Number(BigInteger value)
    {
        if (value.GetBitLength() <= MaxBitsInFull)
        {
            return Integers.ToDecimal(value);
        }

        double log = BigInteger.Log10(value);
        return $"about {Math.Pow(10, log % 1):F2}e{(long)log}";
    }

    /// <summary>A number of steps, where null stands for infinity.</summary>
    public static string NumberOrInfinite(BigInteger? steps) => steps is BigInteger finite ? Number(finite) : "infinite";

    /// <summary>A number with all its digits.</summary>
    public static string AllDigits(double value) => $"{value:g}";

    /// <summary>A number to the nearest two digits.</summary>
    public static string TwoDigits(double value) => $"{value:g2}";

    /// <summary>A number to three digits, rounded up, so that an upper bound stays one.</summary>
    public static string AtMost(double value)
    {
        string nearest = $"{value:g3}";
        if (double.Parse(nearest, CultureInfo.InvariantCulture) >= value)
        {
            return nearest;
        }

        double halfUnit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 2) / 2;
        return $"{value + halfUnit:g3}";
    }

    /// <summary>A number to two digits, and no larger than it is: rounding to two digits adds less than a twentieth.</summary>
    public static string AtLeast(double value) => TwoDigits(value * 0.95);

    /// <summary>The generators of a group, with commas between them.</summary>
    public static string Generators(FiniteGroup group) => string.Join(", ", group.Generators);

    /// <summary>A text on one line, cut to a width.</summary>
    public static string Shortened(string text, int width)
    {
        string line = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length > width ? line[..(width - 3)] + "..." : line;
    }
}
