using System.Globalization;
using System.Runtime.CompilerServices;
using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>
/// Reads the numbers of one file, and holds it to one decimal mark. Arithmetic is read only around E(n) and Sqrt(q):
/// elsewhere a date such as 2020-01-05 or 1/5/2020 would pass for a number.
/// </summary>
/// <param name="givenMark">The decimal mark, when the user gave it.</param>
internal sealed class NumeralParser(char? givenMark)
{
    private readonly bool markIsGiven = givenMark is not null;

    /// <summary>The decimal mark: the given one, or the first that was read.</summary>
    public char? Mark { get; private set; } = givenMark;

    /// <summary>Whether some number shows that the mark does not separate thousands, as it might in 1,234.</summary>
    public bool MarkIsCertain { get; private set; } = givenMark is not null;

    /// <summary>The powers of ten that a double holds exactly.</summary>
    private static ReadOnlySpan<double> PowersOfTen =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>Whether the text is a number with this decimal mark, or with either. One that is past a limit still is.</summary>
    public static bool IsNumber(ReadOnlySpan<char> text, char? mark)
    {
        // Long integers and fractions are told by their shape, since reading them is slow.
        if (text.Length > 1000 && IsIntegerOrFraction(text))
        {
            return true;
        }

        try
        {
            return new NumeralParser(mark).TryParse(text, out _);
        }
        catch (LimitExceededException)
        {
            return true;
        }
    }

    /// <summary>A number that stands alone: as a file may spell it, or in GAP's notation.</summary>
    public static Cyclotomic ParseExact(string text)
    {
        // Here a comma separates no thousands: 1,050 is refused.
        bool hasComma = text.Contains(',', StringComparison.Ordinal);
        return !hasComma && new NumeralParser('.').TryParse(text, out Datum datum) ? datum.Value : ScalarNotation.Parse(text);
    }

    /// <summary>The rational that a sign, digits with a point or a comma, and an exponent spell; null for any other text.</summary>
    public static Cyclotomic? ParseDecimal(ReadOnlySpan<char> text) =>
        new NumeralParser(null).TryDecimal(text, out Numeral numeral) ? numeral.Value : (Cyclotomic?)null;

    /// <summary>Whether the text is how some program writes a missing or an infinite value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => text.Length < 24 && text.Trim("+-()").ToString().ToUpperInvariant() switch
    {
        "" or "NA" or "N/A" or "<NA>" or "NAN" or "NAT" or "NULL" or "NONE" or "MISSING" or "<MISSING>" or "?" or "." or "—" or "–" => true,
        "INF" or "INFINITY" or "∞" => true,

        // NumPy's complex nan+0j, and the -nan(ind) and 1.#QNAN of C on Windows.
        ['N', 'A', 'N', '+' or '(', ..] or ['1', '.', '#', ..] => true,
        string other => IsSpreadsheetError(other),
    };

    /// <summary>Whether the text starts with #N/A, #DIV/0!, #NAME? or the like, which is a cell and not a comment.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAny(",;|\t ");
        ReadOnlySpan<char> word = end < 0 ? text : text[..end];
        bool isNotAvailable = word is "#N/A" or "#NV" or "#N/D" or "#N/B";
        bool isErrorName = word is ['#', _, _, .., '!' or '?'] && !word.ContainsAnyInRange('a', 'z');

        // A cell too narrow for its number is saved as ###.
        bool isOverflow = word.Length >= 3 && end > 0 && !word.ContainsAnyExcept('#') && text[end] != ' ';
        return isNotAvailable || isErrorName || isOverflow;
    }

    /// <summary>Reads a number of any kind.</summary>
    /// <exception cref="LimitExceededException">It is too long, or its exponent too large.</exception>
    public bool TryParse(ReadOnlySpan<char> text, out Datum datum)
    {
        const char MinusSign = '\u2212';
        bool plain = TryDecimal(text, out Numeral real);
        datum = new Datum(real);
        return plain || (text.ContainsAnyInRange('0', '9') && TryUnusual(text.ToString().Replace(MinusSign, '-'), out datum));
    }

    private static bool IsIntegerOrFraction(ReadOnlySpan<char> text)
    {
        int slash = text.IndexOf('/');
        return slash < 0 ? IsDigits(Unsigned(text)) : IsDigits(Unsigned(text[..slash])) && IsDigits(text[(slash + 1)..]);
    }

    private static bool TryCyclotomic(string text, out Datum datum)
    {
        try
        {
            datum = Datum.Exact(ScalarNotation.Parse(text));
            return true;
        }
        catch (NotationException)
        {
            datum = default;
            return false;
        }
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    private static ReadOnlySpan<char> Unsigned(ReadOnlySpan<char> text) => text is ['+' or '-', ..] ? text[1..] : text;

    /// <summary>Reads a cyclotomic, a fraction, a number with its thousands separated, or a complex number.</summary>
    private bool TryUnusual(string text, out Datum datum)
    {
        LimitExceededException.ThrowIfAbove(text.Length, Limits.FractionLength, "The number of characters in a number that is not an integer");
        bool isCyclotomic = text.Contains("E(", StringComparison.Ordinal)
            || text.Contains("ER(", StringComparison.Ordinal)
            || text.Contains("sqrt(", StringComparison.OrdinalIgnoreCase);
        if (isCyclotomic)
        {
            // A decimal in such an expression would lose the record that it was rounded.
            datum = default;
            return !text.Contains('.', StringComparison.Ordinal) && TryCyclotomic(text, out datum);
        }

        bool isReal = TryReal(text, out Numeral real);
        datum = new Datum(real);
        return isReal || TryComplex(text is ['(', .., ')'] ? text[1..^1].Trim() : text, out datum);
    }

    /// <summary>Reads 1+2j, 1+-2j, 1 + 2i, 2i, 3-i, 1+2im and 1+2*I.</summary>
    private bool TryComplex(string text, out Datum datum)
    {
        datum = default;
        int unit = text.EndsWith("im", StringComparison.Ordinal) ? 2 : text is [.., 'i' or 'j' or 'I' or 'J'] ? 1 : 0;
        if (unit == 0)
        {
            return false;
        }

        string body = text[..^unit].TrimEnd('*').Replace("+-", "-", StringComparison.Ordinal);

        // The imaginary part starts at the last sign that is not an exponent's.
        int split = body.Length - 1;
        while (split > 0 && !(body[split] is '+' or '-' && !char.IsAsciiLetter(body[split - 1])))
        {
            split--;
        }

        Numeral real = default;
        string second = split > 0 ? body[split] + body[(split + 1)..].TrimStart() : body;
        bool realIsRead = split <= 0 || TryReal(body[..split].TrimEnd(), out real);
        if (!realIsRead || !TryReal(second is "+" or "-" ? second + "1" : second, out Numeral imaginary))
        {
            return false;
        }

        datum = new Datum(real, imaginary);
        return true;
    }

    private bool TryReal(string text, out Numeral numeral)
    {
        if (TryDecimal(text, out numeral))
        {
            return true;
        }

        if (text.Replace("//", "/", StringComparison.Ordinal).Split('/', StringSplitOptions.TrimEntries) is [string top, string bottom])
        {
            bool isFraction = IsDigits(Unsigned(top)) && IsDigits(bottom) && bottom.AsSpan().ContainsAnyExcept('0');
            if (isFraction)
            {
                BigInteger numerator = BigInteger.Parse(top, CultureInfo.InvariantCulture);
                BigInteger denominator = BigInteger.Parse(bottom, CultureInfo.InvariantCulture);
                numeral = Datum.Exact(Cyclotomic.Fraction(numerator, denominator)).Real;
            }

            return isFraction;
        }

        return WithoutThousands(text) is { } bare && TryDecimal(bare, out numeral);
    }

    /// <summary>The text without the separators in 1,234.5, 1.234,5 or 1'234. A point or a comma counts as one only beside the other mark, or when that was given.</summary>
    private string? WithoutThousands(string text)
    {
        ReadOnlySpan<char> digits = Unsigned(text);
        int first = digits.IndexOfAnyExceptInRange('0', '9');
        if (first is < 1 or > 3 || digits[0] == '0' || digits[first] is not ('.' or ',' or '\'' or '’' or '\u00A0' or '\u202F'))
        {
            return null;
        }

        char separator = digits[first];
        ReadOnlySpan<char> rest = digits[first..];
        while (rest.Length >= 4 && rest[0] == separator && IsDigits(rest[1..4]))
        {
            rest = rest[4..];
        }

        bool cannotBeMark = separator is not ('.' or ',') || (markIsGiven && Mark != separator);
        bool otherMarkFollows = rest is ['.' or ',', ..] && !rest.Contains(separator);
        bool settled = rest.IsEmpty ? cannotBeMark : otherMarkFollows;
        MarkIsCertain |= settled && !rest.IsEmpty;
        return settled ? text.Replace(separator.ToString(), "", StringComparison.Ordinal) : null;
    }

    /// <summary>Reads a sign, digits with at most one decimal mark, and an exponent after E or Fortran's D.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDecimal(ReadOnlySpan<char> text, out Numeral numeral)
    {
        numeral = default;
        int start = text is ['+' or '-', ..] ? 1 : 0;
        int end = start;
        int markAt = -1;
        int digits = 0;
        ulong small = 0;
        for (; end < text.Length; end++)
        {
            uint digit = (uint)(text[end] - '0');
            if (digit <= 9)
            {
                // This wraps past 19 digits, and is then not used.
                small = (small * 10) + digit;
                digits += digits > 0 || digit > 0 ? 1 : 0;
            }
            else if (markAt < 0 && text[end] is '.' or ',' && (Mark ?? text[end]) == text[end])
            {
                markAt = end;
            }
            else
            {
                break;
            }
        }

        int exponent = 0;
        int decimals = markAt < 0 ? 0 : end - markAt - 1;
        bool hasExponent = end < text.Length;
        bool hasNoDigit = end - start == (markAt < 0 ? 0 : 1);
        bool endsInComma = markAt >= 0 && decimals == 0 && text[markAt] == ',';
        if (hasNoDigit || endsInComma || (hasExponent && !TryExponent(text[end..], out exponent)))
        {
            return false;
        }

        if (markAt >= 0)
        {
            Mark = text[markAt];
            bool mayBeThousands = decimals == 3 && !hasExponent && markAt - start is >= 1 and <= 3 && text[start] != '0';
            MarkIsCertain |= !mayBeThousands;
        }

        int place = exponent - decimals;
        var spelling = markAt < 0 && !hasExponent ? Spelling.Integer : Spelling.Decimal;
        object? large = digits > Numeral.MaxSmallDigits ? LongDigits(text[start..end], spelling) : null;

        // One operation on two exact doubles is correctly rounded.
        bool areExact = digits <= 15 && Math.Abs(place) < PowersOfTen.Length;
        double size = !areExact ? Nearest(text[start..], end - start, markAt - start)
            : place < 0 ? small / PowersOfTen[-place]
            : small * PowersOfTen[place];
        numeral = new Numeral(spelling, text[0] == '-' ? -size : size, digits, place, large is null ? small : 0, large);
        return true;
    }

    private static bool TryExponent(ReadOnlySpan<char> text, out int exponent)
    {
        exponent = 0;
        ReadOnlySpan<char> digits = Unsigned(text[1..]);
        if (text[0] is not ('e' or 'E' or 'd' or 'D') || digits.IsEmpty)
        {
            return false;
        }

        foreach (char digit in digits)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return false;
            }

            exponent = Math.Min((exponent * 10) + (digit - '0'), Limits.DecimalExponent + 1);
        }

        if (exponent > Limits.DecimalExponent)
        {
            throw new LimitExceededException($"An exponent is past the limit of {Limits.DecimalExponent}.");
        }

        exponent = text[1] == '-' ? -exponent : exponent;
        return true;
    }

    /// <summary>The digits as one integer, without the decimal mark.</summary>
    private static BigInteger LongDigits(ReadOnlySpan<char> text, Spelling spelling)
    {
        if (spelling != Spelling.Integer)
        {
            LimitExceededException.ThrowIfAbove(text.Length, Limits.FractionLength, "The number of characters in a number that is not an integer");
        }

        int mark = text.IndexOfAny('.', ',');
        ReadOnlySpan<char> digits = mark < 0 ? text : string.Concat(text[..mark], text[(mark + 1)..]);
        return BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
    }

    /// <summary>The nearest double, from the framework's parser, which knows neither the comma nor Fortran's D.</summary>
    private static double Nearest(ReadOnlySpan<char> text, int exponentAt, int markAt)
    {
        bool hasComma = markAt >= 0 && text[markAt] == ',';
        bool isFortran = exponentAt < text.Length && text[exponentAt] is 'd' or 'D';
        if (hasComma || isFortran)
        {
            text = text.ToString().Replace(',', '.').Replace('d', 'e').Replace('D', 'e');
        }

        return double.Parse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, NumberFormatInfo.InvariantInfo);
    }
}
