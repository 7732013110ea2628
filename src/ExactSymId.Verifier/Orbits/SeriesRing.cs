using Series = System.Numerics.BigInteger[];

namespace ExactSymId.Verifier;

/// <summary>A <see cref="CycleIndex"/> and its derivative in p_1, after a substitution. Two are equal if they hold the same objects.</summary>
internal sealed record IndexValue(Series Index, Series Derivative);

/// <summary>Power series in t with integer coefficients. A series is the list of its coefficients up to a degree, and is never changed.</summary>
internal sealed class SeriesRing(int degree, Budget budget)
{
    public int Degree => degree;

    public Budget Budget => budget;

    public Series Zero => field ??= Build(_ => 0);

    public Series One => field ??= Build(k => k == 0 ? 1 : 0);

    public Series Build(Func<int, BigInteger> coefficient)
    {
        budget.Spend(Budget.Step * (degree + 1.0));
        var series = new BigInteger[degree + 1];
        for (int k = 0; k <= degree; k++)
        {
            series[k] = coefficient(k);
        }

        return series;
    }

    public Series Plus(Series a, Series b) => Build(k => a[k] + b[k]);

    /// <summary>a + factor·b.</summary>
    public Series Plus(Series a, Series b, BigInteger factor) => Build(k => a[k] + (factor * b[k]));

    /// <summary>The quotient counts orbits, so the division is exact.</summary>
    public Series Over(Series a, BigInteger divisor) => Build(k => a[k] / divisor);

    /// <summary>a(t^j).</summary>
    public Series Stretch(Series a, int j) => Build(k => k % j == 0 ? a[k / j] : 0);

    /// <summary>a/(1 − t^j).</summary>
    public Series RunningSums(Series a, int j)
    {
        Series sums = Build(k => a[k]);
        for (int k = j; k <= degree; k++)
        {
            sums[k] += sums[k - j];
        }

        return sums;
    }

    public Series Power(Series a, int n) => n switch
    {
        0 => One,
        1 => a,
        _ when n % 2 == 1 => Times(a, Power(a, n - 1)),
        _ => Power(Times(a, a), n / 2),
    };

    public Series Times(Series a, Series b)
    {
        var product = new BigInteger[degree + 1];
        long bitsOfB = b.Max(coefficient => coefficient.GetBitLength());
        for (int i = 0; i <= degree; i++)
        {
            if (a[i].IsZero)
            {
                continue;
            }

            budget.Spend((degree + 1.0 - i) * (Budget.Step + (a[i].GetBitLength() * bitsOfB / 256.0)));
            for (int j = 0; i + j <= degree; j++)
            {
                product[i + j] += a[i] * b[j];
            }
        }

        return product;
    }

    /// <summary>For a direct product the indices multiply, and the derivative follows the product rule.</summary>
    public IndexValue Product(IndexValue a, IndexValue b) => new(
        Times(a.Index, b.Index),
        Plus(Times(a.Derivative, b.Index), Times(a.Index, b.Derivative)));

    /// <summary>The same for n equal factors.</summary>
    public IndexValue Copies(IndexValue a, int n)
    {
        if (n <= 1)
        {
            return n == 0 ? new IndexValue(One, Zero) : a;
        }

        Series ofOthers = Power(a.Index, n - 1);
        return new IndexValue(Times(a.Index, ofOthers), Plus(Zero, Times(a.Derivative, ofOthers), factor: n));
    }
}
