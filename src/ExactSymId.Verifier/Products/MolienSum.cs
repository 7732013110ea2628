namespace ExactSymId.Verifier;

/// <summary>
/// Counts the invariants and the equivariant maps of each degree from the generators alone, by Molien's formula (proofs/products.md).
/// Let h_k(g) be the coefficient of t^k in 1/det(1 − t·g). The mean over the group of h_k(g) is the number of invariants of degree k,
/// and that of tr(g⁻¹)·h_k(g) is the number of maps. The means are taken over <see cref="WeightedElements"/>, modulo primes.
/// </summary>
internal sealed class MolienSum
{
    /// <summary>The most cosets that <see cref="WeightedElements"/> may meet, and the most such cosets times points.</summary>
    public const int MaxCosets = 300_000, MaxCosetEntries = 1 << 26;

    private const int MaxDimension = 64;

    /// <summary>The most vectors that the group may permute.</summary>
    private const int MaxPoints = 1 << 13;

    private readonly Problem problem;
    private readonly List<(int Coordinate, Exact Value)[]> points;
    private readonly WeightedElements elements;
    private readonly int topDegree;

    /// <summary>The counts modulo the evidence's prime. A count is not negative, so it is at least its residue.</summary>
    private readonly Counts residues;

    /// <summary>For features that are whole degrees. The group is proved finite on the way.</summary>
    public MolienSum(Reduction reduction, int mostCosets)
    {
        problem = reduction.Problem;
        Limit(problem.Dimension, MaxDimension, "The dimension for Molien's formula");
        PointAction action = reduction.Action(MaxPoints);
        points = action.Points;
        elements = new WeightedElements(action.Generators, points.Count, Math.Min(mostCosets, MaxCosetEntries / points.Count), problem.Field.Budget);
        topDegree = problem.Degrees!.LastOrDefault();
        Limit(points.Count, reduction.Field.Prime - 1, "The prime is small, and the number of vectors in the seeds' orbits");
        residues = Modulo(reduction.Field, reduction.Residues)!;
    }

    /// <summary>The number r of equivariant maps in the span of the features, by the Chinese remainder theorem.</summary>
    public BigInteger Parameters()
    {
        BigInteger parameters = 0;
        BigInteger modulus = 1;

        // r is at most the number of coefficients. The factor 2 more than covers the rounding in their count.
        var bound = new BigInteger(2 * problem.Dimension * Support.CountOfDegrees(problem.Degrees!, problem.Dimension));
        foreach (Counts counts in OtherPrimes(residues.Field.Prime).Prepend(residues))
        {
            SmallField field = counts.Field;
            double residue = field.From(problem.Degrees!.Sum(degree => (long)counts.Maps[degree]));
            double step = field.Multiply(field.From((long)residue - parameters), field.Inverse(field.From(modulus)));
            parameters += modulus * (long)step;
            modulus *= field.Prime;
            if (modulus > bound)
            {
                return parameters;
            }
        }

        throw new Refusal("The conductor leaves too few primes to count the parameters.", VerdictStatus.PastLimit);
    }

    /// <summary>Whether it is proved that some equivariant map of a degree is not zero.</summary>
    public bool HasMap(int degree) => degree <= topDegree && residues.Maps[degree] != 0;

    /// <summary>At least so many invariants of a degree are independent.</summary>
    public int InvariantsAtLeast(int degree) => degree < 0 ? 0 : (int)residues.Invariants[degree];

    /// <summary>The first coefficients of 1/det(1 − t·g), from the traces of g, g², ….</summary>
    private static double[] TracesOnPolynomials(SmallField field, double[] powerTraces, double[] reciprocals, int topDegree)
    {
        // Write det(1 − t·g) = 1 − Σ c_k·t^k. By Newton's identities k·c_k = tr(g^k) − Σ c_j·tr(g^(k − j)), over 0 < j < k.
        double[] c = new double[powerTraces.Length + 1];
        for (int k = 1; k < c.Length; k++)
        {
            long sum = 0;
            for (int j = 1; j < k; j++)
            {
                sum += (long)c[j] * (long)powerTraces[k - j - 1];
            }

            long difference = (long)powerTraces[k - 1] + field.Prime - (sum % field.Prime);
            c[k] = field.Multiply(difference % field.Prime, reciprocals[k]);
        }

        // The series times the determinant is 1, so h_k = Σ c_j·h_(k − j). The at most d products, each below 2^46, fit in a long.
        double[] series = new double[topDegree + 1];
        series[0] = 1;
        for (int k = 1; k <= topDegree; k++)
        {
            long sum = 0;
            for (int j = 1; j <= k && j < c.Length; j++)
            {
                sum += (long)c[j] * (long)series[k - j];
            }

            series[k] = sum % field.Prime;
        }

        return series;
    }

    /// <summary>The counts modulo the large primes that have the roots of unity and suit the points.</summary>
    private IEnumerable<Counts> OtherPrimes(int used)
    {
        int conductor = problem.Field.Conductor;
        for (int prime = ((SmallField.MaxPrime - 1) / conductor * conductor) + 1; prime > points.Count + 1; prime -= conductor)
        {
            if (prime == used || !Primes.IsPrime(prime) || points.SelectMany(point => point).Any(entry => entry.Value.Denominator % prime == 0))
            {
                continue;
            }

            var field = new SmallField(prime, problem.Field.Budget);
            IEnumerable<double> candidates = Enumerable.Range(1, prime - 1).Select(x => field.Power(x, (prime - 1) / conductor));
            if (Modulo(field, new ResidueMap<double>(field, candidates.First(root => field.HasOrder(root, conductor)))) is Counts counts)
            {
                yield return counts;
            }
        }
    }

    /// <summary>The counts modulo a prime above the number of points, which then divides no weight's denominator nor the order. Null if the points do not span.</summary>
    private Counts? Modulo(SmallField field, ResidueMap<double> residueMap)
    {
        int dimension = problem.Dimension;
        double[][] vectors = [.. points.Select(point => Finiteness.Reduce(point, dimension, residueMap))];
        var span = new Echelon<double>(field, dimension);
        int[] basis = [.. Enumerable.Range(0, vectors.Length).Where(point => span.Rank < dimension && span.Add(vectors[point]))];
        if (basis.Length < dimension)
        {
            return null;
        }

        // In that basis, the diagonal entry i of an element is coordinate i of the image of basis vector i.
        double[][] coordinates = field.Product(vectors, field.Inverse(Array.ConvertAll(basis, point => vectors[point]), "The basis is dependent."));
        double Trace(int[] images) => images.Select((image, i) => (long)coordinates[image][i]).Sum() % field.Prime;

        double[] reciprocals = [0, .. Enumerable.Range(1, dimension).Select(k => field.Inverse(k))];
        var counts = new Counts(field, new double[topDegree + 1], new double[topDegree + 1]);
        double[] powerTraces = new double[Math.Min(dimension, topDegree)];
        field.Budget.Spend(16.0 * elements.All.Count * (dimension + topDegree) * (powerTraces.Length + 1));
        foreach ((int[] element, BigInteger numerator, BigInteger denominator) in elements.All)
        {
            int[] images = [.. basis];
            for (int k = 0; k < powerTraces.Length; k++)
            {
                Permutations.Apply(element, images);
                powerTraces[k] = Trace(images);
            }

            double[] series = TracesOnPolynomials(field, powerTraces, reciprocals, topDegree);
            double share = field.Multiply(field.From(numerator), field.Inverse(field.From(denominator * elements.Order)));
            double traceOfInverse = Trace(Array.ConvertAll(basis, point => Array.IndexOf(element, point)));
            field.AddMultiple(counts.Invariants, series, share);
            field.AddMultiple(counts.Maps, series, field.Multiply(share, traceOfInverse));
        }

        return counts;
    }

    /// <summary>The numbers of invariants and of equivariant maps of each degree, modulo a prime.</summary>
    private sealed record Counts(SmallField Field, double[] Invariants, double[] Maps);
}
