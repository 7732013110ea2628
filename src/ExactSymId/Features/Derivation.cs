using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>
/// How a generator A of a Lie algebra acts on functions. It takes φ to the rate at which φ changes along the curve exp(tA)·x,
/// which is ∇φ(x)·Ax.
/// </summary>
/// <param name="entries">The nonzero entries of A.</param>
internal sealed class Derivation(IEnumerable<(int Row, int Column, Cyclotomic Value)> entries)
{
    /// <summary>For each variable x_i, the summands of its rate (Ax)_i.</summary>
    private readonly Dictionary<int, (int Variable, Cyclotomic Weight)[]> rates = entries
        .GroupBy(entry => entry.Row, entry => (entry.Column, entry.Value))
        .ToDictionary(row => row.Key, row => row.ToArray());

    /// <summary>The nonzero entries of A.</summary>
    public IEnumerable<(int Row, int Column, Cyclotomic Value)> Entries =>
        from row in rates
        from rate in row.Value
        select (row.Key, rate.Variable, rate.Weight);

    /// <summary>Lets one more variable have a rate, which is a multiple of itself.</summary>
    public void AddScaledVariable(int variable, Cyclotomic factor) => rates.Add(variable, factor.IsZero ? [] : [(variable, factor)]);

    /// <summary>The rate of a polynomial.</summary>
    public Polynomial Of(Polynomial polynomial) => new(
        from term in polynomial.Terms
        from summand in Summands(term.Monomial)
        select (summand.Monomial, term.Coefficient * summand.Coefficient));

    /// <summary>
    /// The rate of a monomial or of a lone wave. That of a wave of frequency w is ±2π⟨w,Ax⟩ times its partner, and is given as ⟨w,Ax⟩ times
    /// the wave itself. No other term's rate can cancel either, so the conditions on a map are the same (proofs/lie-groups.md).
    /// </summary>
    public Polynomial Of(Monomial term) => new(Summands(term));

    private IEnumerable<(Monomial Monomial, Cyclotomic Coefficient)> Summands(Monomial term)
    {
        if (term.Wave is { } wave)
        {
            return
                from entry in wave.Frequency
                from rate in rates.GetValueOrDefault(entry.Variable, [])
                select (new Monomial(wave, [rate.Variable]), entry.Multiple * rate.Weight);
        }

        // By the product rule, each factor in turn is replaced by its rate.
        return
            from power in term.Powers()
            from rate in rates.GetValueOrDefault(power.Variable, [])
            select (Replace(term, power.Variable, rate.Variable), power.Exponent * rate.Weight);
    }

    private static Monomial Replace(Monomial term, int factor, int replacement)
    {
        int[] variables = term.Variables.ToArray();
        variables[Array.IndexOf(variables, factor)] = replacement;
        return new Monomial(variables);
    }
}
