namespace ExactSymId.Notation;

/// <summary>Recognises the row of units that loggers and spreadsheets put under the names.</summary>
internal static class UnitsRow
{
    private const string Prefixes = "pnuµμmcdhkMG";

    /// <summary>The characters that join units or raise them to a power, as in kg*m/s^2.</summary>
    private static readonly char[] Joiners = [.. "/*·^- 0123456789²³⁻¹"];

    private static readonly HashSet<string> Symbols =
    [
        .. "s m g A K V W J N C F H T S L l M Pa Hz Ω Ohm ohm mol rad bar eV Wh B dB lx".Split(' '),
    ];

    private static readonly HashSet<string> Words = new(
        ("% ‰ ° °C °F deg degC degF degree degrees min h hr d yr sec secs second seconds day days year years volt volts amp amps "
            + "meter meters metre metres ppm ppb psi rpm atm ft in px count counts a.u. au arb. unit units none dimensionless").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether every cell is a dash or a bracketed word, as in <c>[m],-</c>. Such a row is no header.</summary>
    public static bool IsCertain(TableRow row) => row.Width > 0 && row.ToStrings().All(cell => cell.Length == 0 || IsMarked(cell));

    /// <summary>Whether a row holds units, given that it stands under a header. Elsewhere <c>m,s</c> could be names.</summary>
    public static bool IsLikely(TableRow row)
    {
        // A quantity without a dimension is often given the unit 1.
        string[] cells = [.. row.ToStrings().Where(cell => cell is not ("" or "1"))];
        string[] unknown = [.. cells.Where(cell => !IsMarked(cell) && !IsUnit(cell))];
        if (cells.Length == 0 || !unknown.All(TableLayout.IsLabel))
        {
            return false;
        }

        // Names would all differ, but units need not.
        bool repeats = unknown.Distinct().Count() < unknown.Length;
        return repeats || 2 * unknown.Length <= cells.Length;
    }

    private static bool IsMarked(string cell) =>
        cell is "-" or "--" or "–" or "—" or "[1]"
        || (cell is ['(', .., ')'] or ['[', .., ']'] && !TableLayout.ResemblesNumber(cell));

    private static bool IsUnit(string cell)
    {
        // 1/s is a unit, but 5 m is a number with one.
        string unit = cell.StartsWith("1/", StringComparison.Ordinal) ? cell[2..] : cell;
        string[] factors = unit.Split(Joiners, StringSplitOptions.RemoveEmptyEntries);
        return factors.Length > 0 && !Joiners.Contains(unit[0]) && factors.All(IsFactor);
    }

    private static bool IsFactor(string factor) =>
        Symbols.Contains(factor)
        || Words.Contains(factor)
        || (Prefixes.Contains(factor[0], StringComparison.Ordinal) && Symbols.Contains(factor[1..]));
}
