using Series = System.Numerics.BigInteger[];

namespace ExactSymId.Verifier;

/// <summary>
/// Pólya's count of orbits for named groups, which lists no element (proofs/orbit-formula.md). The cycle index Z is the average,
/// over the group, of the product of p_j over an element's cycles, j being a cycle's length. Put p_j = 1/(1 − t^j): the coefficient
/// of t^k is then the average number of monomials of degree k that an element fixes, which is the number of orbits on them.
/// The derivative in p_1 picks out a fixed coordinate, and so counts pairs of a coordinate and a monomial.
/// </summary>
internal sealed class CycleIndex(SeriesRing ring)
{
    /// <summary>The cycle index and its derivative at p_j = f(t^j), for a series with f(0) = 1.</summary>
    public IndexValue Substitute(NamedGroup group, Series f) => group.Type switch
    {
        "product" => group.Parts.Select(part => Substitute(part, f)).Aggregate(ring.Product),
        "wreath" => Wreath(Substitute(group.Parts[0], f), group.Parts[1]),
        "symmetric" or "alternating" when group.Degree >= 2 => Symmetric(group.Degree, f, evenOnly: group.Type == "alternating"),
        "cyclic" => Cyclic(group.Degree, f),
        "dihedral" => Dihedral(group.Degree, f),
        _ => ring.Copies(new IndexValue(f, ring.One), group.Degree),
    };

    /// <summary>The base's index is substituted in the top's, and the derivative follows the chain rule.</summary>
    public IndexValue Wreath(IndexValue ofBase, NamedGroup top)
    {
        IndexValue ofTop = Substitute(top, ofBase.Index);
        return new IndexValue(ofTop.Index, ring.Times(ofTop.Derivative, ofBase.Derivative));
    }

    /// <summary>Only the identity has a fixed point, so only its term p_1^n/n has a derivative.</summary>
    private IndexValue Cyclic(int n, Series f) => new(ring.Over(SumOverRotations(n, f), n), ring.Power(f, n - 1));

    private IndexValue Dihedral(int n, Series f)
    {
        // For odd n a reflection fixes one point. For even n half of them fix two points, and half fix none. The other points are swapped in pairs.
        bool odd = n % 2 == 1;
        Series swap = ring.Stretch(f, 2);
        Series commonSwaps = ring.Power(swap, (n - 1) / 2);
        Series twiceMeanReflection = ring.Times(commonSwaps, odd ? ring.Plus(f, f) : ring.Plus(swap, ring.Times(f, f)));
        Series rotations = SumOverRotations(n, f);
        Series twiceSum = ring.Plus(ring.Plus(rotations, rotations), twiceMeanReflection, factor: n);

        // The derivative is the index of a point's stabiliser, which holds the identity and one reflection, on the other points.
        Series reflection = odd ? commonSwaps : ring.Times(f, commonSwaps);
        return new IndexValue(ring.Over(twiceSum, 4L * n), ring.Over(ring.Plus(ring.Power(f, n - 1), reflection), 2));
    }

    /// <summary>Z(S_n) is the complete symmetric function h_n, and Z(A_n) adds the elementary one e_n. The derivative lowers n by 1.</summary>
    private IndexValue Symmetric(int n, Series f, bool evenOnly)
    {
        // Write f = 1 + g. Then h_m[f] is the sum of the h_j[g] for j ≤ m, and e_m[f] = e_m[g] + e_(m−1)[g].
        Series g = ring.Plus(f, ring.One, factor: -1);
        List<Series> complete = Newton(g, n, sign: 1);
        List<Series> elementary = evenOnly ? Newton(g, n, sign: -1) : [];
        return new IndexValue(Index(n), Index(n - 1));

        Series Index(int m)
        {
            IEnumerable<Series> terms = complete.Where((_, j) => j <= m).Concat(elementary.Where((_, j) => j == m || j == m - 1));
            return terms.Aggregate((sum, term) => ring.Plus(sum, term));
        }
    }

    /// <summary>
    /// h_j[g] for sign 1, or e_j[g] for sign −1, for j up to n. Newton's identity is j·h_j = Σ p_i·h_(j−i), and for e_j the signs alternate.
    /// Since g(0) = 0, they vanish for j past the degree, and the list stops there.
    /// </summary>
    private List<Series> Newton(Series g, int n, int sign)
    {
        // Write g = rises/(1 − t). For single exponents the rises are just t, and the product with g(t^i) then takes one pass.
        Series rises = ring.Build(k => k == 0 ? g[0] : g[k] - g[k - 1]);
        List<Series> found = [ring.One];
        for (int j = 1; j <= Math.Min(n, ring.Degree); j++)
        {
            Series sum = ring.Zero;
            for (int i = 1; i <= j; i++)
            {
                Series term = ring.RunningSums(ring.Times(ring.Stretch(rises, i), found[j - i]), i);
                sum = ring.Plus(sum, term, factor: i % 2 == 0 ? sign : 1);
            }

            found.Add(ring.Over(sum, j));
        }

        return found;
    }

    /// <summary>For each divisor c of n, there are φ(c) rotations with n/c cycles of length c.</summary>
    private Series SumOverRotations(int n, Series f)
    {
        ring.Budget.Spend(Budget.Step * Math.Sqrt(n));
        IEnumerable<int> smallDivisors = Enumerable.Range(1, (int)Math.Sqrt(n)).Where(c => n % c == 0);
        Series sum = ring.Zero;
        foreach (int length in smallDivisors.SelectMany(c => new[] { c, n / c }).Distinct())
        {
            sum = ring.Plus(sum, ring.Power(ring.Stretch(f, length), n / length), factor: Primes.Totient(length));
        }

        return sum;
    }
}
