using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>
/// A state followed by values for the waves, which come from angles that are unrelated to it. Along a generic
/// trajectory each step's angles are algebraically independent of all that came before, so ranks at such points
/// stand for true ranks (proofs/fourier.md). Without waves the point is the state, and no random number is drawn.
/// </summary>
internal static class FormalPoint
{
    /// <summary>The powers that stand in for a cosine and a sine: even and odd as they are, and above the degree of any feature.</summary>
    private const int CosinePower = 1018, SinePower = 1019;

    /// <summary>How many angles a point needs.</summary>
    public static int Angles(this MonomialSet terms) => terms.Waves.Count == 0 ? 0 : terms.Dimension;

    /// <summary>The point for the angles whose halves have the given tangents.</summary>
    public static T[] Point<T, TField>(this MonomialSet terms, TField field, T[] state, T[] tangents)
        where T : struct
        where TField : struct, IField<T>
    {
        (T Cos, T Sin)[] angles = Array.ConvertAll(tangents, u => OnCircle(field, u));
        return terms.Waves.Count == 0 ? state : [.. state, .. terms.Waves.Select(wave => wave.Evaluate(field, angles))];
    }

    public static uint[] Point(this MonomialSet terms, PrimeField field, uint[] state, RandomSource random) =>
        terms.Point(field, state, field.RandomVector(terms.Angles(), random));

    public static BigInteger[] Point(this MonomialSet terms, BigPrimeField field, BigInteger[] state, RandomSource random) =>
        terms.Point(field, state, field.RandomVector(terms.Angles(), random));

    public static uint[] RandomPoint(this MonomialSet terms, PrimeField field, RandomSource random) =>
        terms.Point(field, field.RandomVector(terms.Dimension, random), random);

    /// <summary>
    /// The state with stand-ins for the waves: a high even power of ⟨w,x⟩ for the cosine, and an odd one for the sine. A group
    /// moves them as it moves the waves, so an equivariant map stays equivariant. They serve to rule symmetries out.
    /// </summary>
    public static BigInteger[] WithStandIns(this MonomialSet terms, BigPrimeField field, BigInteger[] state)
    {
        BigInteger StandIn(Wave wave)
        {
            BigInteger phase = 0;
            foreach ((int variable, int multiple) in wave.Entries)
            {
                phase = field.Add(phase, field.Multiply(field.From(multiple), state[variable]));
            }

            return BigInteger.ModPow(phase, wave.IsSine ? SinePower : CosinePower, field.Prime);
        }

        return [.. state, .. terms.Waves.Select(StandIn)];
    }

    /// <summary>
    /// The factor by which waves raise the bounds on the degree of a minor of so many steps, and on the logarithm of its
    /// coefficients, once it is written in the tangents and cleared of denominators (proofs/fourier.md, Lemma 6).
    /// </summary>
    public static BigInteger MinorFactor(this MonomialSet terms, long steps)
    {
        if (terms.Waves.Count == 0)
        {
            return 1;
        }

        BigInteger largestFrequency = terms.Waves.Max(wave => wave.Frequency.Sum(entry => (long)Math.Abs(entry.Multiple)));
        return largestFrequency * ((4L * terms.Dimension * steps) + 2);
    }

    /// <summary>The cosine and sine of an angle from the tangent of its half. Where the formula fails, the angle is 0.</summary>
    public static (T Cos, T Sin) OnCircle<T, TField>(TField field, T tangent)
        where T : struct
        where TField : struct, IField<T>
    {
        // cos = (1 − u²)/(1 + u²) and sin = 2u/(1 + u²).
        T square = field.Multiply(tangent, tangent);
        T norm = field.Add(field.One, square);
        if (field.IsZero(norm))
        {
            return (field.One, default);
        }

        T scale = field.Invert(norm);
        return (field.Multiply(field.Subtract(field.One, square), scale), field.Multiply(field.Add(tangent, tangent), scale));
    }
}
