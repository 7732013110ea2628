using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>Recognises roots of unity among cyclotomic numbers. As in GAP, E(n) is exp(2πi/n).</summary>
internal static class RootsOfUnity
{
    /// <summary>How many roots of unity the field of a conductor holds.</summary>
    public static int CountIn(int conductor) => conductor % 2 == 0 ? conductor : 2 * conductor;

    /// <summary>E(order)^exponent. An order that is twice an odd number needs only that number as its conductor.</summary>
    public static Cyclotomic Power(int order, int exponent)
    {
        int common = (int)Integers.Gcd(order, exponent);
        order /= common;
        exponent /= common;
        if (order == 1)
        {
            return Cyclotomic.One;
        }

        if (order % 4 == 2)
        {
            // For odd h and k, E(2h)^k = −E(2h)^(k + h) = −E(h)^((k + h)/2).
            int half = order / 2;
            return -Cyclotomic.RootOfUnity(half, (exponent + half) / 2);
        }

        return Cyclotomic.RootOfUnity(order, exponent);
    }

    /// <summary>The value as E(Order)^Exponent in lowest terms, or null if it is no root of unity.</summary>
    public static (int Order, int Exponent)? Logarithm(Cyclotomic value)
    {
        if (value.IsOne)
        {
            return (1, 0);
        }

        if (value.IsRational)
        {
            return value == -1 ? (2, 1) : null;
        }

        // The angle in floating point proposes the exponent, and an exact comparison decides.
        // A root of unity has at most 10^5 terms, each with coefficient ±1, so rounding cannot hide its exponent.
        int count = CountIn(value.Conductor);
        double turns = value.ToComplex().Phase / (2 * Math.PI);
        int exponent = double.IsFinite(turns) ? ((int)Math.Round(turns * count) + count) % count : 0;
        int common = (int)Integers.Gcd(count, exponent);
        return Power(count, exponent) == value ? (count / common, exponent / common) : null;
    }

    /// <summary>The reciprocal of any nonzero number, found at once for a root of unity.</summary>
    public static Cyclotomic Reciprocal(Cyclotomic value) => Logarithm(value) is null ? value.Inverse() : value.Conjugate();
}
