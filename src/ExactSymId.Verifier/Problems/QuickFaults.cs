namespace ExactSymId.Verifier;

/// <summary>
/// Tests modulo p that every true certificate passes. They only reject, and they find at once some faults on which the proofs would
/// spend minutes. A reader who asks whether an acceptance is right may skip them.
/// </summary>
internal static class QuickFaults
{
    /// <summary>The tests are for small certificates, and are left out for more coordinates or more features than this.</summary>
    private const int MaxDimension = 32, MaxFeatures = 400;

    private const int Words = 40;
    private const int SparePoints = 3;

    /// <summary>
    /// If a prime power q divides the order of an element, then E(q) is a power of an eigenvalue, and so has degree at most d over
    /// the field of E(N). So q ≤ 2d, or q divides N times a number up to d. Hence the order divides N·lcm(1, …, 2d), if it is finite.
    /// </summary>
    public static void RequireFiniteOrders(SmallField field, double[][][] generators, int conductor)
    {
        if (generators.Length == 0 || generators[0].Length > MaxDimension)
        {
            return;
        }

        int dimension = generators[0].Length;
        BigInteger exponent = conductor * Enumerable.Range(1, 2 * dimension).Aggregate(BigInteger.One, (lcm, k) => lcm * k / BigInteger.GreatestCommonDivisor(lcm, k));
        double[][] identity = field.Identity(dimension);
        double[][] word = identity;
        foreach (double letter in field.Arbitrary(Words))
        {
            word = field.Product(word, generators[(int)letter % generators.Length]);
            double[][] power = identity;
            for (int bit = (int)exponent.GetBitLength() - 1; bit >= 0; bit--)
            {
                power = field.Product(power, power);
                power = (exponent >> bit).IsEven ? power : field.Product(power, word);
            }

            Require(power.Zip(identity).All(rows => rows.First.AsSpan().SequenceEqual(rows.Second)), "The group is infinite: a product of the generators has infinite order.");
        }
    }

    /// <summary>If the span of some polynomials is closed under g, then the values of their images at some points add nothing to the span of their own.</summary>
    public static void RequireClosedAtPoints(SmallField field, Polynomial<double>[] features, double[][] generator)
    {
        if (features.Length > MaxFeatures || generator.Length > MaxDimension)
        {
            return;
        }

        double[][] points = [.. Enumerable.Range(0, features.Length + SparePoints).Select(_ => field.Arbitrary(generator.Length))];
        double[][] images = Array.ConvertAll(points, point => field.Apply(generator, point));
        IEnumerable<double[]> ValuesAt(double[][] places) => features.Select(feature => Array.ConvertAll(places, place => feature.Evaluate(place)[0]));
        var span = new RowSpace(field, points.Length);
        int rank = span.Add(ValuesAt(points));
        Require(span.Add(ValuesAt(images)) == rank, "The features are not closed under the group.");
    }
}
