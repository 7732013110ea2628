namespace ExactSymId.Features;

/// <summary>
/// A product of variables, which are numbered from 0 and print as x1, x2, …, and of at most one <see cref="Features.Wave"/>. The default
/// value is the constant 1. Monomials sort by their wave, with none first, then by degree, and then as their lists of variables do: 1, x1, x2, x1^2, x1*x2, x2^2.
/// </summary>
public readonly struct Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    private readonly int[]? variables;

    /// <summary>The product of the variables, each given as often as its exponent says.</summary>
    public Monomial(params ReadOnlySpan<int> variables)
    {
        this.variables = variables.ToArray();
        Array.Sort(this.variables);
        if (this.variables is [< 0, ..])
        {
            throw new ArgumentOutOfRangeException(nameof(variables), "Variables are numbered from 0.");
        }
    }

    /// <summary>A wave times rising variables.</summary>
    internal Monomial(Wave? wave, int[]? variables = null) => (Wave, this.variables) = (wave, variables);

    /// <summary>The sine or cosine that multiplies the variables; null when there is none.</summary>
    public Wave? Wave { get; }

    /// <summary>The variables in rising order, each as often as its exponent says.</summary>
    public ReadOnlySpan<int> Variables => variables;

    /// <summary>The total degree of the variables. A wave adds nothing to it.</summary>
    public int Degree => Variables.Length;

    /// <summary>The number of the last variable that occurs, in the wave or outside it; -1 for the constant.</summary>
    internal int LastVariable => Math.Max(Degree == 0 ? -1 : Variables[^1], Wave is null ? -1 : Wave.Entries[^1].Variable);

    /// <summary>The product.</summary>
    /// <exception cref="ArgumentException">Both have a wave. Their product is a sum: multiply them as polynomials.</exception>
    public static Monomial operator *(Monomial left, Monomial right) => left.Wave is null || right.Wave is null
        ? left.Times(right, left.Wave ?? right.Wave)
        : throw new ArgumentException("The product of two waves is not a monomial.", nameof(right));

    /// <summary>Whether two monomials are equal.</summary>
    public static bool operator ==(Monomial left, Monomial right) => left.Equals(right);

    /// <summary>Whether two monomials differ.</summary>
    public static bool operator !=(Monomial left, Monomial right) => !left.Equals(right);

    /// <summary>Whether the first sorts before the second.</summary>
    public static bool operator <(Monomial left, Monomial right) => left.CompareTo(right) < 0;

    /// <summary>Whether the first sorts after the second.</summary>
    public static bool operator >(Monomial left, Monomial right) => left.CompareTo(right) > 0;

    /// <summary>Whether the first does not sort after the second.</summary>
    public static bool operator <=(Monomial left, Monomial right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the first does not sort before the second.</summary>
    public static bool operator >=(Monomial left, Monomial right) => left.CompareTo(right) >= 0;

    /// <inheritdoc/>
    public int CompareTo(Monomial other)
    {
        int byWave = ReferenceEquals(Wave, other.Wave) ? 0 : Wave.Compare(Wave, other.Wave);
        if (byWave != 0)
        {
            return byWave;
        }

        return Degree != other.Degree ? Degree - other.Degree : Variables.SequenceCompareTo(other.Variables);
    }

    /// <inheritdoc/>
    public bool Equals(Monomial other) => Variables.SequenceEqual(other.Variables) && Equals(Wave, other.Wave);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Monomial other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        int hash = Wave?.GetHashCode() ?? 0;
        foreach (int variable in Variables)
        {
            hash = (hash * 1_000_003) + variable + 1;
        }

        return hash;
    }

    /// <summary>The form <c>x1^2*x3</c>, <c>sin(2*pi*(x1-x2))</c> or <c>1</c>.</summary>
    public override string ToString() => Format(PlainPower, "*", "");

    /// <summary>A variable to a power, such as <c>x2^3</c>.</summary>
    internal static string PlainPower(int variable, int exponent) => exponent == 1 ? $"x{variable + 1}" : $"x{variable + 1}^{exponent}";

    /// <summary>The monomial in a language that writes powers and products in a given way, and puts a prefix before cos, sin and pi.</summary>
    internal string Format(Func<int, int, string> power, string times, string prefix)
    {
        IEnumerable<string> factors = Powers().Select(p => power(p.Variable, p.Exponent));
        if (Wave is not null)
        {
            factors = factors.Append(Wave.Format(variable => power(variable, 1), times, prefix));
        }

        return Wave is null && Degree == 0 ? "1" : string.Join(times, factors);
    }

    /// <summary>The product of the variables of both, with the given wave in place of theirs.</summary>
    internal Monomial Times(Monomial other, Wave? wave)
    {
        int[] product = [.. Variables, .. other.Variables];
        Array.Sort(product);
        return new Monomial(wave, product);
    }

    /// <summary>The variables that occur, in the wave or outside it, each once and rising.</summary>
    internal IEnumerable<int> DistinctVariables() =>
        (variables ?? []).Concat(Wave?.Frequency.Select(entry => entry.Variable) ?? []).Distinct().Order();

    /// <summary>The monomial with each variable replaced by another, as a sign times a monomial. The sign is 0 for the sine of zero.</summary>
    internal (Monomial Monomial, int Sign) Renamed(Func<int, int> newNumber)
    {
        int[] renamed = Array.ConvertAll(variables ?? [], variable => newNumber(variable));
        Array.Sort(renamed);
        if (Wave is null)
        {
            return (new Monomial(null, renamed), 1);
        }

        (Wave? wave, int sign) = Wave.Of(Wave.IsSine, Wave.Frequency.Select(entry => (newNumber(entry.Variable), entry.Multiple)));
        return (new Monomial(wave, renamed), sign);
    }

    /// <summary>The distinct variables, rising, with their exponents.</summary>
    internal List<(int Variable, int Exponent)> Powers()
    {
        List<(int Variable, int Exponent)> powers = [];
        for (int i = 0, next = 0; i < Degree; i = next)
        {
            while (next < Degree && Variables[next] == Variables[i])
            {
                next++;
            }

            powers.Add((Variables[i], next - i));
        }

        return powers;
    }
}
