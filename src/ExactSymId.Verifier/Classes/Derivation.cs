namespace ExactSymId.Verifier;

/// <summary>
/// The condition Df(v)·Av = A·f(v) of a matrix A of the Lie algebra. It says that f commutes with every exp(tA) (proofs/lie-groups.md, Theorem 1).
/// The image of a term is its derivative in the direction Av.
/// </summary>
internal sealed class Derivation<T>(MapSpace space, Field<T> field, T[][] a) : MatrixCondition<T>(space, field, a) where T : struct, IEquatable<T>
{
    protected override SparseMap<T> ComputeImage(int term)
    {
        var derivative = new MapBuilder<T>(Field);

        // The product rule: each factor v_j in turn gives way to (Av)_j. Equal factors give equal summands.
        int[] factors = Space.Terms[term].Factors;
        foreach ((int variable, int exponent) in factors.CountBy(variable => variable))
        {
            int place = Array.IndexOf(factors, variable);
            var others = new Term([.. factors[..place], .. factors[(place + 1)..]]);
            AddTimesLinearForm(derivative, Field.From(exponent), others, variable);
        }

        // The derivative of a wave is ±2π⟨w,Av⟩ times the other wave of its frequency w. Nothing can cancel that,
        // and nothing can cancel ⟨w,Av⟩ times the wave itself. So the second may stand for the first.
        foreach ((int variable, int multiple) in Space.Terms[term].Wave?.Frequency ?? [])
        {
            AddTimesLinearForm(derivative, Field.From(multiple), Space.Terms[term], variable);
        }

        return derivative.Build();
    }
}
