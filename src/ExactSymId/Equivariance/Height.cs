using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// The size of some exact numbers: times the common denominator they are algebraic integers, whose
/// absolute values sum to at most the norm under every complex embedding.
/// </summary>
internal readonly record struct Height(BigInteger Denominator, BigInteger Norm)
{
    public static Height Of(IEnumerable<Cyclotomic> values)
    {
        BigInteger denominator = 1;
        BigInteger norm = 0;
        foreach (Cyclotomic value in values)
        {
            if (!value.Denominator.IsOne)
            {
                BigInteger common = Integers.Lcm(denominator, value.Denominator);
                norm *= common / denominator;
                denominator = common;
            }

            foreach ((_, BigInteger numerator) in value.Terms)
            {
                norm += BigInteger.Abs(numerator) * (denominator / value.Denominator);
            }
        }

        return new Height(denominator, norm);
    }
}
