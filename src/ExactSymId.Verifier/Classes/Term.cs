namespace ExactSymId.Verifier;

/// <summary>
/// A monomial times at most one wave. The monomial is the sorted list of its variables, so x1^2*x3 is [0, 0, 2].
/// Different terms are linearly independent functions. Compare them by their numbers in a <see cref="TermTable"/>.
/// </summary>
internal readonly struct Term(int[] factors, SparseWave? wave = null)
{
    private const int MaxListed = 1 << 22;

    public int[] Factors => factors;

    public SparseWave? Wave => wave;

    /// <summary>The variables of the monomial and of the wave. Some may repeat.</summary>
    public int[] Variables => wave is null ? factors : [.. factors, .. wave.Frequency.Select(entry => entry.Variable)];

    /// <summary>Only annihilators may hold a product of a monomial and a wave.</summary>
    public bool IsMonomialOrLoneWave => wave is null || factors.Length == 0;

    public static Term Read(string text, int variables, Node place)
    {
        int start = SparseWave.StartIn(text);
        if (start < 0)
        {
            return new Term(Monomial.ReadFactors(text, variables, place));
        }

        var wave = SparseWave.ReadLastFactor(text, variables, place);
        int[] factors = start == 0 ? [] : Monomial.ReadFactors(text[..(start - 1)], variables, place);
        return new Term(factors, wave);
    }

    /// <summary>All monomials of some degrees.</summary>
    public static List<Term> OfDegrees(int[] degrees, int variables)
    {
        // There are C(n + k − 1, k) monomials of degree k.
        double Count(int k) => Enumerable.Range(1, k).Aggregate(1.0, (binomial, j) => binomial * (variables - 1 + j) / j);
        Limit(degrees.Sum(k => Count(k) * (1 + (k / 32))), MaxListed, "The number of monomials");

        List<Term> monomials = [];
        foreach (int degree in degrees)
        {
            Fill(new int[degree], filled: 0, least: 0);
        }

        return monomials;

        // Fills the other places in every way, with no variable below the least.
        void Fill(int[] monomial, int filled, int least)
        {
            if (filled == monomial.Length)
            {
                monomials.Add(new Term([.. monomial]));
                return;
            }

            for (int variable = least; variable < variables; variable++)
            {
                monomial[filled] = variable;
                Fill(monomial, filled + 1, variable);
            }
        }
    }

    /// <summary>The cosine and the sine of every nonzero integer frequency w with |w|² at most the squared radius. Of ±w, one is taken.</summary>
    public static List<Term> WavesInBall(int squaredRadius, int variables)
    {
        List<Term> waves = [];
        Extend([], first: 0, squaredRadius);
        return waves;

        // Lists every frequency that has these entries, and at least one more from the first variable on.
        void Extend((int Variable, int Multiple)[] entries, int first, int room)
        {
            // A frequency with m entries comes with 2^(m − 1) choices of sign.
            Limit(Math.Max(waves.Count, Math.Pow(2, entries.Length)), MaxListed, "The number of waves");
            int largest = (int)Math.Sqrt(room);
            int smallest = entries.Length == 0 ? 1 : -largest;
            for (int variable = first; variable < variables && largest > 0; variable++)
            {
                for (int multiple = smallest; multiple <= largest; multiple++)
                {
                    if (multiple != 0)
                    {
                        (int, int)[] frequency = [.. entries, (variable, multiple)];
                        waves.Add(new Term([], new SparseWave(IsSine: false, frequency)));
                        waves.Add(new Term([], new SparseWave(IsSine: true, frequency)));
                        Extend(frequency, variable + 1, room - (multiple * multiple));
                    }
                }
            }
        }
    }

    /// <summary>Puts a new variable for each old one. Two may become the same, and the sign is 0 when a sine then vanishes.</summary>
    public (Term Term, int Sign) Renamed(Converter<int, int> newVariable)
    {
        int[] newFactors = Array.ConvertAll(factors, newVariable);
        Array.Sort(newFactors);
        if (wave is null)
        {
            return (new Term(newFactors), 1);
        }

        (int, int)[] summands = Array.ConvertAll(wave.Frequency, entry => (newVariable(entry.Variable), entry.Multiple));
        (SparseWave? newWave, int sign) = SparseWave.Of(wave.IsSine, summands);
        return (new Term(newFactors, newWave), sign);
    }

    /// <summary>Twice the product of two terms, as a sum of terms with integer factors.</summary>
    public (Term Term, int Factor)[] TwiceTimes(Term other)
    {
        int[] monomial = [.. factors, .. other.Factors];
        Array.Sort(monomial);
        if (wave is not SparseWave a || other.Wave is not SparseWave b)
        {
            return [(new Term(monomial, wave ?? other.Wave), 2)];
        }

        // 2 cos a cos b =  cos(a + b) + cos(a − b)      2 sin a cos b = sin(a + b) + sin(a − b)
        // 2 sin a sin b = −cos(a + b) + cos(a − b)      2 cos a sin b = sin(a + b) − sin(a − b)
        bool givesSines = a.IsSine != b.IsSine;
        IEnumerable<(int, int)> minusB = b.Frequency.Select(entry => (entry.Variable, -entry.Multiple));
        (SparseWave? ofSum, int sumSign) = SparseWave.Of(givesSines, [.. a.Frequency, .. b.Frequency]);
        (SparseWave? ofDifference, int differenceSign) = SparseWave.Of(givesSines, [.. a.Frequency, .. minusB]);
        return
        [
            (new Term(monomial, ofSum), a.IsSine && b.IsSine ? -sumSign : sumSign),
            (new Term(monomial, ofDifference), !a.IsSine && b.IsSine ? -differenceSign : differenceSign),
        ];
    }
}
