using System.Globalization;
using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>Writes trajectories so that <see cref="TrajectoryFile"/> reads back the same numbers, and reads a single state.</summary>
public static partial class TrajectoryNotation
{
    /// <summary>
    /// The states as text. A decimal keeps its digits, a binary number gets those that read back as it,
    /// and a complex one is written as NumPy reads it.
    /// </summary>
    public static IEnumerable<IReadOnlyList<string>> Rows(Trajectory trajectory)
    {
        ArgumentNullException.ThrowIfNull(trajectory);
        for (TrajectoryCursor cursor = trajectory.Open(); cursor.MoveNext();)
        {
            yield return Array.ConvertAll(cursor.State.ToArray(), Format);
        }
    }

    /// <summary>Writes CSV with a header. A name that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    public static void WriteCsv(Trajectory trajectory, TextWriter writer, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(trajectory);
        ArgumentNullException.ThrowIfNull(writer);
        using Work.Scope scope = Work.Begin(null, cancellationToken);
        string[] header = [.. trajectory.Names.Select(CsvText.Field)];
        foreach (IReadOnlyList<string> row in Rows(trajectory).Prepend(header))
        {
            writer.Write(string.Join(',', row));
            writer.Write('\n');
        }
    }

    private static string Format(Datum datum)
    {
        if (datum.Imaginary is { Spelling: Spelling.Exact, IsZero: true })
        {
            return Format(datum.Real);
        }

        string imaginary = Format(datum.Imaginary);
        string plus = imaginary[0] == '-' ? "" : "+";
        return $"{Format(datum.Real)}{plus}{imaginary}j";
    }

    private static string Format(Numeral numeral) => numeral.Spelling switch
    {
        Spelling.Exact or Spelling.Integer => numeral.Value.ToString(),
        Spelling.Decimal => new RoundedDecimal(numeral.Mantissa, numeral.Place).ToString(),
        Spelling.Float64 => numeral.Approximation.ToString("e16", CultureInfo.InvariantCulture),
        Spelling.Float32 => numeral.Approximation.ToString("e8", CultureInfo.InvariantCulture),
        _ => numeral.Approximation.ToString("e4", CultureInfo.InvariantCulture),
    };
}
