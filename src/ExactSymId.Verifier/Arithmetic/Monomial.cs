namespace ExactSymId.Verifier;

/// <summary>
/// Operations on monomials. A monomial is held as the sorted string of its variables, one character each and counted from 0,
/// so x1^2*x3 is "\0\0\u0002". Its length is then its degree, and it can be a dictionary's key.
/// A wave may follow as the last factor. Waves can be many, so its variable takes two characters, which no coordinate has.
/// </summary>
internal static class Monomial
{
    public const int MaxDegree = 1000;
    public const int MaxVariables = FirstWaveDigit;
    public const int MaxWaveVariables = WaveBase * WaveBase;

    /// <summary>A wave's variable is written with two digits in this base, which are the characters from this one on.</summary>
    private const int WaveBase = 2048, FirstWaveDigit = 0xF000;

    /// <summary>Up to this exponent, multiplying is as quick as repeated squaring.</summary>
    private const int SmallExponent = 8;

    public static string OfWave(int variable) => new([(char)(FirstWaveDigit + (variable / WaveBase)), (char)(FirstWaveDigit + (variable % WaveBase))]);

    /// <summary>The factors that are coordinates, and the variable of the wave if there is one.</summary>
    public static (string Coordinates, int? Wave) Split(string monomial) => monomial is [.., char high, >= (char)FirstWaveDigit and char low]
        ? (monomial[..^2], ((high - FirstWaveDigit) * WaveBase) + low - FirstWaveDigit)
        : (monomial, null);

    /// <summary>A wave counts as one factor.</summary>
    public static int Degree(string monomial) => monomial.Length - (Split(monomial).Wave is null ? 0 : 1);

    public static string Sorted(string variables) => string.Create(variables.Length, variables, (sorted, source) =>
    {
        source.CopyTo(sorted);
        sorted.Sort();
    });

    public static string Times(string monomial, int variable)
    {
        int place = monomial.AsSpan().LastIndexOfAnyInRange('\0', (char)variable) + 1;
        return monomial.Insert(place, ((char)variable).ToString());
    }

    public static string Permuted(string monomial, int[] permutation)
    {
        (string coordinates, int? wave) = Split(monomial);
        string images = string.Create(coordinates.Length, (coordinates, permutation), (sorted, source) =>
        {
            for (int i = 0; i < sorted.Length; i++)
            {
                sorted[i] = (char)source.permutation[source.coordinates[i]];
            }

            sorted.Sort();
        });
        return wave is int variable ? images + OfWave(permutation[variable]) : images;
    }

    public static T Evaluate<T>(Field<T> field, string monomial, T[] x) where T : struct, IEquatable<T>
    {
        field.Budget.Spend(32.0 * monomial.Length);
        (monomial, int? wave) = Split(monomial);
        T product = wave is int last ? x[last] : field.One;
        int i = 0;
        while (i < monomial.Length)
        {
            char variable = monomial[i];
            bool isHighPower = i + SmallExponent < monomial.Length && monomial[i + SmallExponent] == variable;
            int exponent = isHighPower ? monomial.LastIndexOf(variable) + 1 - i : 1;
            product = field.Multiply(product, isHighPower ? field.Power(x[variable], exponent) : x[variable]);
            i += exponent;
        }

        return product;
    }

    public static string Read(string text, int dimension, Node place)
    {
        Limit(dimension, MaxVariables, "The number of variables");
        return new string(Array.ConvertAll(ReadFactors(text, dimension, place), variable => (char)variable));
    }

    /// <summary>
    /// Reads 1, or a product such as x1^2*x3. Variables must rise, and there is no exponent 1 and no leading zero.
    /// So a monomial has one spelling, and cannot stand twice in an object.
    /// </summary>
    public static int[] ReadFactors(string text, int dimension, Node place)
    {
        List<int> monomial = [];
        foreach (string factor in text == "1" ? [] : text.Split('*'))
        {
            bool hasLeadingZero = factor.StartsWith("x0", StringComparison.Ordinal) || factor.Contains("^0", StringComparison.Ordinal);
            place.Check(factor.StartsWith('x') && !hasLeadingZero, "has a key that is not a monomial such as x1^2*x3");

            string[] parts = factor[1..].Split('^', 2);
            int variable = place.Digits(parts[0], 1, dimension) - 1;
            int exponent = parts.Length == 2 ? place.Digits(parts[1], 2, int.MaxValue) : 1;
            place.Check(monomial.Count == 0 || monomial[^1] < variable, "has a monomial whose variables do not rise");
            Limit((double)monomial.Count + exponent, MaxDegree, "The degree of a monomial");
            monomial.AddRange(Enumerable.Repeat(variable, exponent));
        }

        return [.. monomial];
    }
}
