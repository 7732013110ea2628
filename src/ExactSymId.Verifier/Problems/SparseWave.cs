namespace ExactSymId.Verifier;

/// <summary>
/// The function cos(2π⟨w,x⟩) or sin(2π⟨w,x⟩), given by the nonzero entries of the integer vector w.
/// The variables rise and the first multiple is positive, so different waves are linearly independent.
/// </summary>
internal sealed record SparseWave(bool IsSine, (int Variable, int Multiple)[] Frequency)
{
    /// <summary>What follows "sin" or "cos" in a wave's text.</summary>
    private const string Opening = "(2*pi*";

    private const int NameLength = 3;
    private const string Misspelt = "has a key that is not a monomial such as x1*sin(2*pi*(x1-2*x3))";

    /// <summary>
    /// Writes the sine or cosine of any sum of multiples of variables as a sign times a wave.
    /// When the sum cancels there is no wave, and the sign is the value: 0 for the sine and 1 for the cosine.
    /// </summary>
    public static (SparseWave? Wave, int Sign) Of(bool isSine, IEnumerable<(int Variable, int Multiple)> summands)
    {
        List<(int Variable, int Multiple)> frequency = [.. summands];
        frequency.Sort();
        for (int i = frequency.Count - 1; i > 0; i--)
        {
            if (frequency[i].Variable == frequency[i - 1].Variable)
            {
                frequency[i - 1] = (frequency[i].Variable, frequency[i - 1].Multiple + frequency[i].Multiple);
                frequency[i] = default;
            }
        }

        frequency.RemoveAll(entry => entry.Multiple == 0);
        if (frequency.Count == 0)
        {
            return (null, isSine ? 0 : 1);
        }

        // The sine is odd and the cosine even.
        int sign = Math.Sign(frequency[0].Multiple);
        var wave = new SparseWave(isSine, [.. frequency.ConvertAll(entry => (entry.Variable, sign * entry.Multiple))]);
        return (wave, isSine ? sign : 1);
    }

    /// <summary>Where the wave starts in the text of a monomial. It is negative when there is none.</summary>
    public static int StartIn(string monomial) => monomial.IndexOf(Opening, StringComparison.Ordinal) - NameLength;

    /// <summary>Reads the wave that ends a monomial. The reading is loose, but only the one spelling that it would write back is allowed.</summary>
    public static SparseWave ReadLastFactor(string monomial, int dimension, Node place)
    {
        int start = StartIn(monomial);
        string phase = monomial[(start + NameLength + Opening.Length)..].Trim('(', ')');
        Dictionary<int, int> multiples = [];
        foreach (string term in phase.Replace("-", "+-", StringComparison.Ordinal).Split('+'))
        {
            // A term such as -2*x3 has the parts "2*" and "3".
            string[] parts = term.TrimStart('-').Split('x');
            place.Check(parts.Length == 2, Misspelt);
            int variable = place.Digits(parts[1], 1, dimension) - 1;
            int size = parts[0].Length == 0 ? 1 : place.Digits(parts[0].TrimEnd('*'), 2, Wave.MaxMultiple);
            multiples[variable] = term[0] == '-' ? -size : size;
        }

        SparseWave wave = Of(isSine: monomial[start] == 's', multiples.Select(entry => (entry.Key, entry.Value))).Wave!;
        bool followsVariablesOrNothing = start == 0 || (monomial[0] == 'x' && monomial[start - 1] == '*');
        place.Check(monomial[start..] == wave.ToString() && followsVariablesOrNothing, Misspelt);
        return wave;
    }

    /// <summary>The angle 2π⟨w,x⟩, from the angles 2π·x_i.</summary>
    public Angle<T> Phase<T>(Angle<T>[] angles) where T : struct, IEquatable<T>
    {
        Angle<T> phase = angles[Frequency[0].Variable].Times(Frequency[0].Multiple);
        foreach ((int variable, int multiple) in Frequency.AsSpan(1))
        {
            phase = phase.Plus(angles[variable].Times(multiple));
        }

        return phase;
    }

    public bool Equals(SparseWave? other) => other is not null && IsSine == other.IsSine && Frequency.AsSpan().SequenceEqual(other.Frequency);

    public override int GetHashCode() => Frequency.Aggregate(IsSine ? 1 : 0, HashCode.Combine);

    /// <summary>The wave's one spelling, such as sin(2*pi*(x1-2*x3)).</summary>
    public override string ToString()
    {
        string phase = string.Concat(Frequency.Select(Summand)).TrimStart('+');
        bool needsBrackets = phase.AsSpan().ContainsAny("+-*");
        return $"{(IsSine ? "sin" : "cos")}{Opening}{(needsBrackets ? $"({phase})" : phase)})";
    }

    private static string Summand((int Variable, int Multiple) entry) => entry.Multiple switch
    {
        1 => $"+x{entry.Variable + 1}",
        -1 => $"-x{entry.Variable + 1}",
        > 0 => $"+{entry.Multiple}*x{entry.Variable + 1}",
        _ => $"-{-entry.Multiple}*x{entry.Variable + 1}",
    };
}
