namespace ExactSymId.Verifier;

/// <summary>A set of monomials, such as those that occur in the features. They are numbered in order of degree, and then the waves.</summary>
internal sealed class Support
{
    private readonly Dictionary<string, int> index = [];

    /// <summary>The variables from <paramref name="dimension"/> on are waves.</summary>
    public Support(IEnumerable<string> monomials, int dimension = int.MaxValue)
    {
        bool IsWave(string monomial) => monomial is [char only] && only >= dimension;
        Monomials = [.. monomials.Distinct().OrderBy(monomial => IsWave(monomial) ? int.MaxValue : monomial.Length)];
        FirstWave = Count - Monomials.Count(IsWave);
        Array.ForEach(Monomials, monomial => index.Add(monomial, index.Count));
    }

    public string[] Monomials { get; }

    /// <summary>The number of the first wave, which is <see cref="Count"/> when there is none.</summary>
    public int FirstWave { get; }

    public int Count => Monomials.Length;

    public static Support OfDegrees(int[] degrees, int dimension)
    {
        Limit(dimension, Monomial.MaxVariables, "The number of variables");
        double count = 0;
        foreach (int k in degrees)
        {
            // There are C(d + k − 1, k) monomials of degree k.
            count += Enumerable.Range(1, k).Aggregate(1.0, (binomial, j) => binomial * (dimension - 1 + j) / j);
            Limit(count * (1 + (k / 32)), 1 << 22, "The number of monomials");
            LimitPairs(count, dimension);
        }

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
