namespace ExactSymId.Thresholds;

/// <summary>
/// Tahmasebi and Weber's formulas for the symmetric group S_d and all monomials of degree at most k: how often the two
/// irreducibles of the state, the trivial and the standard one, occur in the features.
/// </summary>
/// <remarks>
/// Every method throws <see cref="InvalidInputException"/> for an argument below its range, and
/// <see cref="LimitExceededException"/> for a size or degree above 4,000.
/// </remarks>
public static class PartitionFormulas
{
    /// <summary>p(r), the number of partitions of a size r ≥ 0.</summary>
    public static BigInteger Partitions(int size) => Partitions(size, Math.Max(size, 0));

    /// <summary>p_d(r), the number of partitions of a size r ≥ 0 into at most d ≥ 0 parts.</summary>
    public static BigInteger Partitions(int size, int maxParts) => Counts(size, AtLeast(0, maxParts, "The number of parts"))[size];

    /// <summary>Σ p(r) over r ≤ k: the multiplicity of the trivial irreducible whenever d ≥ k.</summary>
    public static BigInteger TrivialMultiplicity(int degree) => Counts(degree, degree).Aggregate(BigInteger.Add);

    /// <summary>Σ p_d(r) over r ≤ k: the multiplicity of the trivial irreducible for any d ≥ 1. For k ≥ 1 it is also the threshold.</summary>
    public static BigInteger TrivialMultiplicity(int degree, int dimension) => Counts(degree, AtLeast(1, dimension, "The dimension")).Aggregate(BigInteger.Add);

    /// <summary>Σ (k − j)·p(j) over j &lt; k: the multiplicity of the standard irreducible whenever d ≥ k + 1.</summary>
    public static BigInteger StandardMultiplicity(int degree) => Weighted(Counts(degree, degree), degree);

    /// <summary>Σ (k + 1 − j)·p_{d−1}(j) − p_d(j) over j ≤ k: the multiplicity of the standard irreducible for any d ≥ 2. S_1 has none.</summary>
    public static BigInteger StandardMultiplicity(int degree, int dimension)
    {
        AtLeast(2, dimension, "The dimension of a standard representation's state");

        // The state is the sum of the trivial and the standard irreducible, so the parameters are the sum of their multiplicities.
        BigInteger parameters = Weighted(Counts(degree, dimension - 1), degree + 1);
        return parameters - TrivialMultiplicity(degree, dimension);
    }

    /// <summary>M_k, the larger of the two stable multiplicities, for k ≥ 2. It bounds the threshold of S_d, and exceeds it from k = 4 on.</summary>
    public static BigInteger StableBound(int degree)
    {
        AtLeast(2, degree, "The degree of the bound M_k");
        return BigInteger.Max(TrivialMultiplicity(degree), StandardMultiplicity(degree));
    }

    /// <summary>p_d(0), …, p_d(r). Transposing a partition turns "at most d parts" into "parts of at most d".</summary>
    private static BigInteger[] Counts(int size, int maxParts)
    {
        LimitExceededException.ThrowIfAbove(AtLeast(0, size, "The size or degree"), Limits.PartitionSize, "The size or degree in a partition formula");
        var counts = new BigInteger[size + 1];
        counts[0] = 1;
        for (int part = 1; part <= Math.Min(size, maxParts); part++)
        {
            for (int n = part; n <= size; n++)
            {
                counts[n] += counts[n - part];
            }
        }

        return counts;
    }

    /// <summary>The sum of (top − j) times count j.</summary>
    private static BigInteger Weighted(BigInteger[] counts, int top) =>
        counts.Select((count, j) => (top - j) * count).Aggregate(BigInteger.Add);

    private static int AtLeast(int least, int value, string what) =>
        value >= least ? value : throw new InvalidInputException($"{what} is {value}. Give {least} or more.");
}
