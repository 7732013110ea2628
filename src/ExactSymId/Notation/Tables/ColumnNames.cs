using System.Globalization;

namespace ExactSymId.Notation;

/// <summary>What the name of a column says about its role.</summary>
internal static class ColumnNames
{
    /// <summary>The most names that a message lists.</summary>
    private const int MaxListed = 20;

    private static readonly HashSet<string> Times =
        Words("time times timestamp timestep timepoint date datetime year month day step iteration iter zeit temps tiempo elapsedtime");

    private static readonly HashSet<string> Indices = Words("index idx row rownames");

    private static readonly HashSet<string> PossibleTimes =
        Words("id no nr gen generation frame sample steps years days week hour hours min minutes sec seconds ms millis period epoch tick elapsed record scan");

    private static readonly HashSet<string> TimeUnits = Words("s ms us µs ns sec seconds min minutes h hours days utc");

    private static readonly HashSet<string> Runs = Words("run traj trajectory orbit replicate realization realisation simulation");

    /// <summary>Words that may name a run, or as well a single row: the trials of an experiment on learning are its time.</summary>
    private static readonly HashSet<string> Labels = Words("id trial series rep repeat episode experiment subject sim batch");

    private static readonly HashSet<string> Remarks = Words("note notes remark remarks comment comments");

    private static readonly HashSet<string> Inputs = Words("input inputs control ctrl forcing drive stimulus");

    /// <summary>What stands before and after a name x in a name for its velocity, such as dx/dt or x_dot.</summary>
    private static readonly (string Before, string After)[] VelocityMarks =
    [
        ("d", "/dt"), ("d(", ")/dt"), ("d", "dt"), ("d", "_dt"), ("d", ""), ("d_", ""), ("D", ""), ("dot_", ""), ("v", ""), ("v_", ""),
        ("", "dot"), ("", "_dot"), ("", "Dot"), ("", "'"), ("", "_t"), ("", "_vel"), ("", "_velocity"), ("", "_rate"),
    ];

    private static readonly string[] NumberSuffixes = ["", "id", "no", "nr", "num", "number", "index", "idx"];

    /// <summary>Whether a name can mean nothing but a time.</summary>
    public static bool IsTime(string name) => WithoutUnit(name) == "t" || Times.Contains(Compact(WithoutUnit(name)));

    /// <summary>Whether a name can mean nothing but the number of the row. pandas and R's readr make up the last two.</summary>
    public static bool IsIndex(string name) =>
        Indices.Contains(Compact(name)) || name.StartsWith("Unnamed: 0", StringComparison.Ordinal) || name == "...1";

    /// <summary>Whether a name is a time with its unit, as time_ms and t_s are.</summary>
    public static bool IsTimeWithUnit(string name)
    {
        string word = FirstWord(name);
        bool isTime = IsTime(word) || word.Equals("elapsed", StringComparison.OrdinalIgnoreCase);
        return isTime && TimeUnits.Contains(Compact(name[word.Length..]));
    }

    /// <summary>Whether a name may mean a time or an index, or as well a temperature, a population or a current.</summary>
    public static bool MayBeTime(string name)
    {
        string word = FirstWord(name);
        return word.ToUpperInvariant() switch
        {
            "T" or "N" or "K" or "I" or "X" => WithoutUnit(name) != "x" && !name.Any(char.IsAsciiDigit),
            "" => name.Length <= 1,
            _ => Times.Contains(word) || Indices.Contains(word) || PossibleTimes.Contains(word) || Labels.Contains(word),
        };
    }

    /// <summary>Whether a name, such as run or traj_no, can only tell trajectories apart.</summary>
    public static bool IsRun(string name) => IsNumbered(name, Runs);

    /// <summary>Whether a name, such as run, trial or mouse_id, tells either trajectories or rows apart.</summary>
    public static bool IsLabel(string name)
    {
        bool endsInId = name is [.., '_' or ' ' or '.', 'i' or 'I', 'd' or 'D'] or [.., >= 'a' and <= 'z', 'I', 'd' or 'D'];
        return endsInId || IsRun(name) || IsNumbered(name, Labels);
    }

    /// <summary>Whether a name is that of a column for words, which may well be empty.</summary>
    public static bool IsRemark(string name) => Remarks.Contains(name);

    /// <summary>Whether a name, such as control or u2, suggests an input.</summary>
    public static bool IsInput(string name, bool includingU)
    {
        string stem = Compact(Stem(WithoutUnit(name)));
        return Inputs.Contains(stem) || (includingU && stem == "u");
    }

    /// <summary>The place of the coordinate of which a name, such as dx or x_dot, suggests the velocity; null if there is none.</summary>
    /// <param name="name">The name.</param>
    /// <param name="placeOf">The result of <see cref="PlacesOf"/> for the coordinates.</param>
    public static int? IntegralOf(string name, Dictionary<string, int> placeOf)
    {
        foreach (string spelling in new[] { name, WithoutUnit(name) })
        {
            foreach ((string before, string after) in VelocityMarks)
            {
                bool isMarked = spelling.Length > before.Length + after.Length
                    && spelling.StartsWith(before, StringComparison.Ordinal)
                    && spelling.EndsWith(after, StringComparison.Ordinal);
                if (isMarked && placeOf.TryGetValue(spelling[before.Length..^after.Length], out int place))
                {
                    return place;
                }
            }
        }

        return null;
    }

    /// <summary>The places of the names that suggest the velocities of others, in the order of those others.</summary>
    public static int[] FindVelocities(IReadOnlyList<string> names)
    {
        Dictionary<string, int> placeOf = PlacesOf(names);
        int?[] integrals = [.. names.Select(name => IntegralOf(name, placeOf))];
        return [.. Enumerable.Range(0, names.Count).Where(place => integrals[place] is not null).OrderBy(place => integrals[place])];
    }

    /// <summary>The first place of each name, with its unit and without.</summary>
    public static Dictionary<string, int> PlacesOf(IReadOnlyList<string> names)
    {
        Dictionary<string, int> placeOf = [];
        foreach ((int place, string name) in names.Index().Concat(names.Select(WithoutUnit).Index()))
        {
            placeOf.TryAdd(name, place);
        }

        return placeOf;
    }

    /// <summary>Whether a name is only digits.</summary>
    public static bool IsNumber(string name) => name.Length > 0 && name.All(char.IsAsciiDigit);

    /// <summary>The numbers in names that differ in nothing else, such as x3, x1, x2; otherwise null.</summary>
    public static long[]? Numbering(IReadOnlyList<string> names)
    {
        string stem = Stem(WithoutUnit(names[0]));
        long[] numbers = new long[names.Count];
        for (int i = 0; i < names.Count; i++)
        {
            string name = WithoutUnit(names[i]);
            if (Stem(name) != stem || !long.TryParse(name.AsSpan(stem.Length), NumberStyles.None, CultureInfo.InvariantCulture, out numbers[i]))
            {
                return null;
            }
        }

        return numbers.Distinct().Count() == numbers.Length ? numbers : null;
    }

    /// <summary>A name without the digits at its end.</summary>
    public static string Stem(string name) => name.AsSpan().TrimEnd("0123456789").ToString();

    /// <summary>The x of "x (m)", "x [m]" and "x/m".</summary>
    public static string WithoutUnit(string name)
    {
        int unit = name.AsSpan().IndexOfAny("([/");
        return (unit > 0 ? name[..unit] : name).Trim();
    }

    /// <summary>Only the letters and digits, so that "time step", "time_step" and R's "time.step" agree.</summary>
    public static string Compact(string name) => string.Concat(name.Where(char.IsLetterOrDigit));

    /// <summary>The first names, quoted, for a message.</summary>
    public static string List(IReadOnlyList<string> names)
    {
        string listed = string.Join(", ", names.Take(MaxListed).Select(name => TableRow.Quote(name)));
        return names.Count > MaxListed ? $"{listed}, ..." : listed;
    }

    /// <summary>Whether a name is one of some words, perhaps with "number" or the like after it.</summary>
    private static bool IsNumbered(string name, HashSet<string> words)
    {
        string compact = Compact(name);
        return NumberSuffixes.Any(suffix => compact.EndsWith(suffix, StringComparison.OrdinalIgnoreCase) && words.Contains(compact[..^suffix.Length]));
    }

    private static string FirstWord(string name) => string.Concat(name.TakeWhile(char.IsLetter));

    private static HashSet<string> Words(string text) => new(text.Split(' '), StringComparer.OrdinalIgnoreCase);
}
