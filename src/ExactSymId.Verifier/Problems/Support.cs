namespace ExactSymId.Verifier;

/// <summary>A set of monomials, such as those that occur in the features. They are numbered in order of degree, and then the waves.</summary>
internal sealed class Support
{
    private readonly Dictionary<string, int> index = [];

    public Support(IEnumerable<string> monomials)
    {
        static bool IsWave(string monomial) => Monomial.Split(monomial).Wave is not null;
        Monomials = [.. monomials.Distinct().OrderBy(monomial => IsWave(monomial) ? int.MaxValue : monomial.Length)];
        FirstWave = Count - Monomials.Count(IsWave);
        Array.ForEach(Monomials, monomial => index.Add(monomial, index.Count));
    }

    public string[] Monomials { get; }

    /// <summary>The number of the first wave, which is <see cref="Count"/> when there is none.</summary>
    public int FirstWave { get; }

    public int Count => Monomials.Length;

    /// <summary>There are C(d + k − 1, k) monomials of degree k.</summary>
    public static double CountOfDegrees(int[] degrees, int dimension) =>
        degrees.Sum(k => Enumerable.Range(1, k).Aggregate(1.0, (binomial, j) => binomial * (dimension - 1.0 + j) / j));

    public static Support OfDegrees(int[] degrees, int dimension)
    {
        Limit(dimension, Monomial.MaxVariables, "The number of variables");
        Limit(degrees.Sum(k => CountOfDegrees([k], dimension) * (1 + (k / 32))), 1 << 24, "The number of monomials");
        LimitPairs(CountOfDegrees(degrees, dimension), dimension);

        List<string> monomials = [];
        Array.ForEach(degrees, k => Extend("", 0, k));
        return new Support(monomials);

        // Appends k more variables in every way, using none before the first one given.
        void Extend(string monomial, int first, int k)
        {
            for (int i = first; i < dimension - 1 && k > 0; i++)
            {
                Extend(monomial + (char)i, i, k - 1);
            }

            // The way that is left uses only the last variable.
            monomials.Add(monomial + new string((char)(dimension - 1), k));
        }
    }

    public static void LimitPairs(double monomials, int dimension) => Limit(monomials * dimension, 1 << 29, "The number of pairs of a coordinate and a monomial");

    /// <summary>The monomial's number, or −1.</summary>
    public int IndexOf(string monomial) => index.GetValueOrDefault(monomial, -1);

    /// <summary>The values of the monomials at a point, or of those numbered from start to before end, with 0 for the others.</summary>
    public double[] Values(SmallField field, double[] point, int start = 0, int end = int.MaxValue)
    {
        // A monomial mostly starts as the one before it does, so the products of its first variables are kept.
        double[] values = new double[Count];
        double[] prefixes = new double[Monomial.MaxDegree + 2];
        prefixes[0] = 1;
        string previous = "";
        double multiplications = 0;
        for (int m = start; m < Math.Min(end, Count); m++)
        {
            (string monomial, int? wave) = Monomial.Split(Monomials[m]);
            for (int i = monomial.AsSpan().CommonPrefixLength(previous); i < monomial.Length; i++, multiplications++)
            {
                prefixes[i + 1] = field.Multiply(prefixes[i], point[monomial[i]]);
            }

            values[m] = wave is int last ? field.Multiply(prefixes[monomial.Length], point[last]) : prefixes[monomial.Length];
            previous = monomial;
        }

        field.Budget.Spend(16 * (multiplications + Count));
        return values;
    }

    /// <summary>How a permutation of the variables permutes the monomials.</summary>
    public int[] Action(int[] permutation, Budget budget)
    {
        budget.Hold(Count);
        return Array.ConvertAll(Monomials, monomial =>
        {
            budget.Spend(Budget.Step * (2.0 + (monomial.Length / 4)));
            int image = IndexOf(Monomial.Permuted(monomial, permutation));
            Require(image >= 0, "The features are not closed under the group.");
            return image;
        });
    }

    /// <summary>The coefficients of all the coordinates, one after another. A monomial outside the set is rejected.</summary>
    public T[] AllCoefficients<T>(Polynomial<T> polynomial) where T : struct, IEquatable<T>
    {
        var all = new T[polynomial.Width * Count];
        for (int i = 0; i < polynomial.Width; i++)
        {
            T[]? row = Coefficients(polynomial, i);
            Require(row is not null, "A map has a monomial that no feature has.");
            row.CopyTo(all, i * Count);
        }

        return all;
    }

    /// <summary>The coefficients of one coordinate of a polynomial, or null when it has a monomial outside the set.</summary>
    public T[]? Coefficients<T>(Polynomial<T> polynomial, int coordinate) where T : struct, IEquatable<T>
    {
        var row = new T[Count];
        foreach ((string monomial, T[] vector) in polynomial.Terms)
        {
            if (!Field<T>.IsZero(vector[coordinate]))
            {
                if (!index.TryGetValue(monomial, out int column))
                {
                    return null;
                }

                row[column] = vector[coordinate];
            }
        }

        return row;
    }
}
