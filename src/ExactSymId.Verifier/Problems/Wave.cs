namespace ExactSymId.Verifier;

/// <summary>The function cos(2π⟨w,x⟩) or sin(2π⟨w,x⟩). The frequency w is an integer vector whose first nonzero entry is positive.</summary>
internal sealed class Wave(bool isSine, int[] frequency)
{
    /// <summary>The largest size of an entry of a frequency.</summary>
    public const int MaxMultiple = 10_000_000;

    /// <summary>What follows "sin" or "cos" in a wave's text.</summary>
    private const string Opening = "(2*pi*";

    private const int NameLength = 3;
    private const string Misspelt = "has a key that is not a monomial such as x1*sin(2*pi*(x1-2*x3))";

    public bool IsSine => isSine;

    public int[] Frequency => frequency;

    /// <summary>Writes a vector as a sign times a frequency. The sign is 0 for the zero vector.</summary>
    public static (int Sign, int[] Frequency) Orient(int[] vector)
    {
        int sign = Math.Sign(Array.Find(vector, entry => entry != 0));
        return (sign, Array.ConvertAll(vector, entry => sign * entry));
    }

    /// <summary>Where the wave starts in the text of a monomial. It is negative when there is none.</summary>
    public static int StartIn(string monomial) => monomial.IndexOf(Opening, StringComparison.Ordinal) - NameLength;

    /// <summary>Reads the wave that ends a monomial. The reading is loose, but only the one spelling that it would write back is allowed.</summary>
    public static Wave ReadLastFactor(string monomial, int dimension, Node place)
    {
        int start = StartIn(monomial);
        string phase = monomial[(start + NameLength + Opening.Length)..].Trim('(', ')');
        int[] frequency = new int[dimension];
        foreach (string term in phase.Replace("-", "+-", StringComparison.Ordinal).Split('+'))
        {
            // A term such as -2*x3 has the parts "2*" and "3".
            string[] parts = term.TrimStart('-').Split('x');
            place.Check(parts.Length == 2, Misspelt);
            int coordinate = place.Digits(parts[1], 1, dimension) - 1;
            int size = parts[0].Length == 0 ? 1 : place.Digits(parts[0].TrimEnd('*'), 2, MaxMultiple);
            frequency[coordinate] = term[0] == '-' ? -size : size;
        }

        var wave = new Wave(monomial[start] == 's', frequency);
        bool followsVariablesOrNothing = start == 0 || (monomial[0] == 'x' && monomial[start - 1] == '*');
        place.Check(Orient(frequency).Sign > 0 && monomial[start..] == wave.ToString() && followsVariablesOrNothing, Misspelt);
        return wave;
    }

    /// <summary>The wave's one spelling, such as sin(2*pi*(x1-2*x3)).</summary>
    public override string ToString()
    {
        string phase = string.Concat(frequency.Select(Term)).TrimStart('+');
        bool needsBrackets = phase.AsSpan().ContainsAny("+-*");
        return $"{(isSine ? "sin" : "cos")}{Opening}{(needsBrackets ? $"({phase})" : phase)})";
    }

    private static string Term(int multiple, int coordinate) => multiple switch
    {
        0 => "",
        1 => $"+x{coordinate + 1}",
        -1 => $"-x{coordinate + 1}",
        > 0 => $"+{multiple}*x{coordinate + 1}",
        _ => $"-{-multiple}*x{coordinate + 1}",
    };
}
