using System.Globalization;
using System.Text.RegularExpressions;

namespace ExactSymId.Notation;

/// <summary>
/// Suggests the exact numbers that some decimals round, such as Sqrt(3)/2 for 0.8660254.
/// They are only offered in a message: a decimal is never replaced.
/// </summary>
internal static partial class RoundedEntries
{
    private const int MostShown = 6;

    /// <summary>The error that a few steps of double arithmetic leave, however many digits are printed.</summary>
    private const double ArithmeticError = 1e-14;

    /// <summary>A sentence that gives the exact entries; null if no decimal seems rounded.</summary>
    public static string? Advice(IEnumerable<string> texts)
    {
        List<string> pairs = [];
        foreach (string written in texts.SelectMany(text => Decimal().Matches(text)).Select(match => match.Value).Distinct().Take(100))
        {
            if (Suggestion(written) is { } exact)
            {
                pairs.Add($"{exact} for {written}");
            }
        }

        return pairs.Count == 0 ? null : $"If they are rounded, write {string.Join(", ", pairs.Take(MostShown))}{(pairs.Count > MostShown ? ", and so on" : "")}.";
    }

    private static string? Suggestion(string written)
    {
        double value = double.Parse(written, CultureInfo.InvariantCulture);
        string[] parts = written.Split('e', 'E');
        int decimals = parts[0].TrimEnd('0').Split('.')[1].Length;
        double scale = parts.Length > 1 ? double.Parse($"1e{parts[1]}", CultureInfo.InvariantCulture) : 1;
        double lastPlace = Math.Pow(10, -decimals) * scale;
        if (lastPlace > 0.02)
        {
            return null;
        }

        // With few digits almost anything fits, so only the simplest candidates are tried.
        double tolerance = Math.Max(lastPlace, ArithmeticError);
        int complexity = lastPlace > 2e-3 ? 4 : lastPlace > 2e-4 ? 12 : lastPlace > 2e-6 ? 24 : 120;
        string? exact = Candidates(complexity).FirstOrDefault(candidate => Math.Abs(candidate.Value - value) < tolerance * 0.999).Text;
        return exact is null || ScalarNotation.Parse(exact) == NumeralParser.ParseDecimal(written) ? null : exact;
    }

    /// <summary>Fractions, square roots over whole numbers, and cosines and sines of fractions of a turn, simplest first.</summary>
    private static IEnumerable<(double Value, string? Text)> Candidates(int complexity)
    {
        for (int n = 1; n <= complexity; n++)
        {
            string over = n == 1 ? "" : $"/{n}";
            for (int k = 0; k <= 2 * n && n <= 12; k++)
            {
                yield return ((double)k / n, $"{k}{over}");
            }

            foreach (int radicand in n <= 6 ? new[] { 2, 3, 5, 6 } : [])
            {
                yield return (Math.Sqrt(radicand) / n, $"Sqrt({radicand}){over}");
                yield return (2 * Math.Sqrt(radicand) / n, $"2*Sqrt({radicand}){over}");
            }

            for (int k = 1; 2 * k < n && n > 4; k++)
            {
                string angle = k == 1 ? $"pi/{n}" : $"{k}*pi/{n}";
                yield return (Math.Cos(k * Math.PI / n), $"cos({angle})");
                yield return (Math.Sin(k * Math.PI / n), $"sin({angle})");
                yield return (2 * Math.Cos(k * Math.PI / n), $"2*cos({angle})");
            }
        }
    }

    [GeneratedRegex(@"[0-9]*\.[0-9]+(?:[eE][-+]?[0-9]{1,3})?")]
    private static partial Regex Decimal();
}
