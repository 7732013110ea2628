namespace ExactSymId.Verifier;

/// <summary>
/// Reduction modulo a prime. The residue <paramref name="root"/> stands for ζ, the root of unity in whose powers all
/// <see cref="Exact"/> numbers are written, and must have the same order. A number whose denominator the prime divides is rejected.
/// </summary>
internal sealed class ResidueMap<T>(Field<T> target, T root) where T : struct, IEquatable<T>
{
    /// <summary>The powers of the root that were needed so far, by their exponents.</summary>
    private readonly Dictionary<int, T> powers = [];

    public Field<T> Field => target;

    public T Of(Exact number)
    {
        if (number.Terms is null)
        {
            return default;
        }

        T denominator = target.From(number.Denominator);
        Require(!Field<T>.IsZero(denominator), "The prime divides a denominator.");
        T sum = default;
        foreach ((int exponent, BigInteger numerator) in number.Terms)
        {
            target.Budget.Spend(Budget.Step);
            if (!powers.TryGetValue(exponent, out T power))
            {
                target.Budget.Hold(4);
                powers[exponent] = power = target.Power(root, exponent);
            }

            sum = target.Multiply(target.From(numerator), power, plus: sum);
        }

        return number.Denominator.IsOne ? sum : target.Multiply(sum, target.Inverse(denominator));
    }

    public T[] Of(Exact[] vector) => Array.ConvertAll(vector, Of);

    public T[][] Of(Exact[][] matrix) => Array.ConvertAll(matrix, Of);

    public Polynomial<T> Of(Polynomial<Exact> polynomial) => polynomial.Image(target, Of);

    public SparseMap<T> Of(SparseMap<Exact> map) => map.Image(target, Of);
}
