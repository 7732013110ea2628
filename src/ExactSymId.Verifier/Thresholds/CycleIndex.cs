using Series = System.Numerics.BigInteger[];

namespace ExactSymId.Verifier;

/// <summary>
/// Pólya's count of orbits for named groups, which lists no element (proofs/orbit-formula.md). The cycle index Z is the average,
/// over the group, of the product of p_j over an element's cycles, j being a cycle's length. Put p_j = 1/(1 − t^j): the coefficient
/// of t^k is then the average number of monomials of degree k that an element fixes, which is the number of orbits on them.
/// The derivative in p_1 picks out a fixed coordinate, and so counts pairs of a coordinate and a monomial.
/// A series is the list of its coefficients up to <paramref name="degree"/>.
/// </summary>
internal sealed class CycleIndex(int degree, Budget budget)
{
    private Series Zero => Build(_ => 0);

    private Series One => Build(k => k == 0 ? 1 : 0);

    /// <summary>The numbers of orbits, by degree, on monomials and on pairs of a coordinate and a monomial.</summary>
    public (Series Monomials, Series Pairs) Orbits(NamedGroup group)
    {
        Series geometric = Build(_ => 1);
        Value value = Substitute(group, geometric);
        return (value.Index, Times(geometric, value.Derivative));
    }

    /// <summary>The cycle index and its derivative at p_j = f(t^j), for a series with f(0) = 1.</summary>
    private Value Substitute(NamedGroup group, Series f) => group.Type switch
    {
        "product" => group.Parts.Select(part => Substitute(part, f)).Aggregate(Product),
        "wreath" => Wreath(group.Parts[0], group.Parts[1], f),
        "symmetric" or "alternating" when group.Degree >= 2 => Symmetric(group.Degree, f, evenOnly: group.Type == "alternating"),
        "cyclic" => Cyclic(group.Degree, f),
        "dihedral" => Dihedral(group.Degree, f),
        _ => Trivial(group.Degree, f),
    };

    /// <summary>The indices multiply, and the derivative follows the product rule.</summary>
    private Value Product(Value a, Value b) => new(
        Times(a.Index, b.Index),
        Plus(Times(a.Derivative, b.Index), Times(a.Index, b.Derivative)));

    /// <summary>The base's index is substituted in the top's, and the derivative follows the chain rule.</summary>
    private Value Wreath(NamedGroup inner, NamedGroup top, Series f)
    {
        Value ofBase = Substitute(inner, f);
        Value ofTop = Substitute(top, ofBase.Index);
        return new Value(ofTop.Index, Times(ofTop.Derivative, ofBase.Derivative));
    }

    /// <summary>Z = p_1^n.</summary>
    private Value Trivial(int n, Series f) => new(Power(f, n), Plus(Zero, Power(f, n - 1), factor: n));

    /// <summary>Only the identity has a fixed point, so only its term p_1^n/n has a derivative.</summary>
    private Value Cyclic(int n, Series f) => new(Over(SumOverRotations(n, f), n), Power(f, n - 1));

    private Value Dihedral(int n, Series f)
    {
        // For odd n a reflection fixes one point. For even n half of them fix two points, and half fix none. The other points are swapped in pairs.
        bool odd = n % 2 == 1;
        Series swap = Stretch(f, 2);
        Series commonSwaps = Power(swap, (n - 1) / 2);
        Series twiceMeanReflection = Times(commonSwaps, odd ? Plus(f, f) : Plus(swap, Times(f, f)));
        Series rotations = SumOverRotations(n, f);
        Series twiceSum = Plus(Plus(rotations, rotations), twiceMeanReflection, factor: n);

        // The derivative is the index of a point's stabiliser, which holds the identity and one reflection, on the other points.
        Series reflection = odd ? commonSwaps : Times(f, commonSwaps);
        return new Value(Over(twiceSum, 4L * n), Over(Plus(Power(f, n - 1), reflection), 2));
    }

    /// <summary>Z(S_n) is the complete symmetric function h_n, and Z(A_n) adds the elementary one e_n. The derivative lowers n by 1.</summary>
    private Value Symmetric(int n, Series f, bool evenOnly)
    {
        // Write f = 1 + g. Then h_m[f] is the sum of the h_j[g] for j ≤ m, and e_m[f] = e_m[g] + e_(m−1)[g].
        Series g = Plus(f, One, factor: -1);
        List<Series> complete = Newton(g, n, sign: 1);
        List<Series> elementary = evenOnly ? Newton(g, n, sign: -1) : [];
        return new Value(Index(n), Index(n - 1));

        Series Index(int m)
        {
            IEnumerable<Series> terms = complete.Where((_, j) => j <= m).Concat(elementary.Where((_, j) => j == m || j == m - 1));
            return terms.Aggregate((sum, term) => Plus(sum, term));
        }
    }

    /// <summary>
    /// h_j[g] for sign 1, or e_j[g] for sign −1, for j up to n. Newton's identity is j·h_j = Σ p_i·h_(j−i), and for e_j the signs alternate.
    /// Since g(0) = 0, they vanish for j past the degree, and the list stops there.
    /// </summary>
    private List<Series> Newton(Series g, int n, int sign)
    {
        List<Series> found = [One];
        for (int j = 1; j <= Math.Min(n, degree); j++)
        {
            Series sum = Zero;
            for (int i = 1; i <= j; i++)
            {
                sum = Plus(sum, Times(Stretch(g, i), found[j - i]), factor: i % 2 == 0 ? sign : 1);
            }

            found.Add(Over(sum, j));
        }

        return found;
    }

    /// <summary>For each divisor c of n, there are φ(c) rotations with n/c cycles of length c.</summary>
    private Series SumOverRotations(int n, Series f)
    {
        budget.Spend(Budget.Step * Math.Sqrt(n));
        IEnumerable<int> smallDivisors = Enumerable.Range(1, (int)Math.Sqrt(n)).Where(c => n % c == 0);
        Series sum = Zero;
        foreach (int length in smallDivisors.SelectMany(c => new[] { c, n / c }).Distinct())
        {
            sum = Plus(sum, Power(Stretch(f, length), n / length), factor: Primes.Totient(length));
        }

        return sum;
    }

    private Series Build(Func<int, BigInteger> coefficient)
    {
        budget.Spend(Budget.Step * (degree + 1.0));
        return [.. Enumerable.Range(0, degree + 1).Select(coefficient)];
    }

    /// <summary>a + factor·b.</summary>
    private Series Plus(Series a, Series b, int factor = 1) => Build(k => a[k] + (factor * b[k]));

    /// <summary>The quotient counts orbits, so the division is exact.</summary>
    private Series Over(Series a, long divisor) => Build(k => a[k] / divisor);

    /// <summary>a(t^j).</summary>
    private Series Stretch(Series a, int j) => Build(k => k % j == 0 ? a[k / j] : 0);

    private Series Power(Series a, int n) => n switch
    {
        0 => One,
        1 => a,
        _ when n % 2 == 1 => Times(a, Power(a, n - 1)),
        _ => Power(Times(a, a), n / 2),
    };

    private Series Times(Series a, Series b)
    {
        Series product = Zero;
        for (int i = 0; i <= degree; i++)
        {
            if (a[i].IsZero)
            {
                continue;
            }

            for (int j = 0; i + j <= degree; j++)
            {
                budget.Spend(Budget.Step + (a[i].GetBitLength() * b[j].GetBitLength() / 256.0));
                product[i + j] += a[i] * b[j];
            }
        }

        return product;
    }

    /// <summary>A cycle index and its derivative in p_1, after a substitution.</summary>
    private sealed record Value(Series Index, Series Derivative);
}
