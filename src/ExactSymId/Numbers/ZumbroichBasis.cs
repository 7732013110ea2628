namespace ExactSymId.Numbers;

/// <summary>
/// The integral basis of roots of unity in which GAP writes cyclotomics. It holds the basis of every
/// cyclotomic subfield in a recognisable way, so each number has one normal form.
/// </summary>
internal static class ZumbroichBasis
{
    /// <summary>
    /// Rewrites Σ c[i]·E(n)^i, where n is the length, in the basis of the least cyclotomic field that holds it.
    /// The result's length is the conductor. The argument is overwritten.
    /// </summary>
    public static BigInteger[] Normalize(BigInteger[] c)
    {
        List<int> primes = Integers.PrimeFactors(c.Length);
        foreach (int p in primes)
        {
            Eliminate(c, p);
        }

        foreach (int p in primes)
        {
            while (c.Length % p == 0 && Descend(c, p) is { } smaller)
            {
                c = smaller;
            }
        }

        return c;
    }

    /// <summary>
    /// The roots of unity in a coset of the p-th roots sum to zero, so the basis leaves one of them out. This replaces that one by
    /// minus the others. With q the power of p in n, the roots left out are those with an exponent ≡ (n/q)·j modulo q, for q/p
    /// consecutive j: the upper half for p = 2, and otherwise those nearest to 0 modulo q.
    /// </summary>
    private static void Eliminate(BigInteger[] c, int p)
    {
        int n = c.Length;
        int q = Integers.LargestPowerDividing(p, n);
        int first = p == 2 ? q / 2 : q - (((q / p) - 1) / 2);
        for (int j = first; j < first + (q / p); j++)
        {
            for (int i = (int)((long)(n / q) * j % q); i < n; i += q)
            {
                if (!c[i].IsZero)
                {
                    for (int k = 1; k < p; k++)
                    {
                        c[(i + (k * (n / p))) % n] -= c[i];
                    }

                    c[i] = BigInteger.Zero;
                }
            }
        }
    }

    /// <summary>The same number in the field of the (n/p)-th roots, or null if it does not lie there.</summary>
    private static BigInteger[]? Descend(BigInteger[] c, int p)
    {
        // For p = 2, or if p² divides n, the subfield's basis is part of this one: the roots whose exponents p divides.
        // Otherwise each root of the subfield was replaced by minus the p − 1 others in its coset, which so have equal coefficients.
        int n = c.Length, m = n / p;
        bool basisIsShared = p == 2 || m % p == 0;
        for (int i = 0; i < n; i += p)
        {
            for (int k = 1; k < p; k++)
            {
                bool fits = basisIsShared ? c[i + k].IsZero : c[(i + (k * m)) % n] == c[(i + m) % n];
                if (!fits)
                {
                    return null;
                }
            }
        }

        var smaller = new BigInteger[m];
        for (int i = 0; i < m; i++)
        {
            smaller[i] = basisIsShared ? c[i * p] : -c[((i * p) + m) % n];
        }

        return smaller;
    }
}
