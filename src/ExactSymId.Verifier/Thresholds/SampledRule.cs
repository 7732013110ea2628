namespace ExactSymId.Verifier;

/// <summary>
/// A probable lower bound. Each trial draws a large prime, a system and a start, and finds the rank of the conditions that the trajectory
/// puts on the parameters. That is the generic rank but for a chance below 2^-128 (proofs/error-bounds.md), and it must fall short.
/// For an infinite threshold it must also have stalled, which it then does for ever (proofs/finite-horizon.md).
/// </summary>
internal static class SampledRule
{
    public const int BitsPerTrial = 128;

    /// <summary>How many trials reach the claimed error bound.</summary>
    public static int Trials(ThresholdClaim claim)
    {
        Require(claim.ErrorBoundLog2 is not null, "claim.status must be probable for this evidence.");
        return (BitsPerTrial - 1 - claim.ErrorBoundLog2.Value) / BitsPerTrial;
    }

    /// <summary>The size b of the prime, from the proof's N, Δ and r·A. Its B bounds the number of primes modulo which a nonzero minor vanishes.</summary>
    public static int PrimeBits(int conductor, BigInteger minorDegree, BigInteger parametersTimesHeight)
    {
        BigInteger badPrimes = conductor * minorDegree * parametersTimesHeight.GetBitLength();
        return 151 + (int)badPrimes.GetBitLength();
    }

    /// <summary>Gives the base-2 logarithm of the error bound reached.</summary>
    public static int Check(Reduction reduction, ThresholdClaim claim, Node lower, HashStream random)
    {
        int trials = Trials(claim);
        Problem problem = reduction.Problem;
        Polynomial<Exact>[] basis = Array.ConvertAll(reduction.ReadBasis(lower["basis"], (int)claim.Parameters), map => ClearDenominators(problem.Field, map));
        int steps = claim.Threshold is BigInteger threshold ? (int)threshold - 1 : lower["steps"].Integer(problem.Dimension + 1, int.MaxValue);

        // The rank of the steps from number d on has stalled by step d + r + 1, so later steps show nothing new.
        steps = Math.Min(steps, problem.Dimension + basis.Length + 1);
        int primeBits = PrimeBits(problem, basis, steps);

        for (int trial = 0; trial < trials; trial++)
        {
            BigField field = random.Prime(problem.Field.Conductor, primeBits, problem.Field.Budget);
            var allSteps = new Echelon<BigInteger>(field, basis.Length);
            var laterSteps = new Echelon<BigInteger>(field, basis.Length);
            foreach ((int t, BigInteger[][] conditions) in ConditionsAlongTrajectory(problem, basis, field, random, steps).Index())
            {
                allSteps.AddAll(conditions);
                lower.Check(allSteps.Rank < basis.Length, $"fails: a sampled trajectory determines the system in {Words.Counted(t + 1, "step")}");

                // A stall is final only among the steps from number d on.
                if (claim.Threshold is null && t >= problem.Dimension)
                {
                    bool rises = laterSteps.RaisesRank(conditions);
                    lower.Check(!rises || t < steps - 1, "fails: the rank still rises at the last step");
                }
            }
        }

        return -BitsPerTrial * trials;
    }

    /// <summary>For each step of a random trajectory, the values of the basis there: a row for each coordinate and a column for each map.</summary>
    private static IEnumerable<BigInteger[][]> ConditionsAlongTrajectory(Problem problem, Polynomial<Exact>[] basis, BigField field, HashStream random, int steps)
    {
        var residues = new ResidueMap<BigInteger>(field, random.Root(field, problem.Field.Conductor));
        Polynomial<BigInteger>[] maps = Array.ConvertAll(basis, residues.Of);
        BigInteger[] state = random.Vector(field, problem.Dimension);
        BigInteger[] parameters = random.Vector(field, maps.Length);
        for (int t = 0; t < steps; t++)
        {
            BigInteger[] point = problem.Waves.Point(field, state, tangents: random.Vector(field, problem.Waves.Angles));
            BigInteger[][] values = Array.ConvertAll(maps, map => map.Evaluate(point));
            yield return Matrix.FromColumns(values, problem.Dimension);
            state = field.Combine(parameters, values, problem.Dimension);
        }
    }

    /// <summary>The size b of the prime, such that it is unlikely to hide a nonzero minor. The letters are those of the proof.</summary>
    private static int PrimeBits(Problem problem, Polynomial<Exact>[] basis, int steps)
    {
        // A, the sum of the absolute values of all the integers in the basis.
        BigInteger height = basis.SelectMany(Coefficients).SelectMany(x => x.Terms!)
            .Aggregate(BigInteger.Zero, (sum, term) => sum + BigInteger.Abs(term.Numerator));

        // k, the degree of the features.
        int featureDegree = Math.Max(1, problem.Degrees?[^1] ?? problem.Support.Monomials.Max(Monomial.Degree));
        Limit(steps * Math.Log2(featureDegree), HashStream.MaxPrimeBits, "The number of bits in the sampled prime");
        Limit(steps, 1 << 20, "The number of sampled steps");

        // Δ bounds the degree of a minor.
        BigInteger minorDegree = BigInteger.Pow(featureDegree, steps) * basis.Length * steps * problem.Waves.MinorFactor(steps);
        return PrimeBits(problem.Field.Conductor, minorDegree, basis.Length * height);
    }

    private static IEnumerable<Exact> Coefficients(Polynomial<Exact> map) => map.Terms.Values.SelectMany(vector => vector).Where(x => x.Terms is not null);

    /// <summary>The map times the least common multiple of its denominators.</summary>
    private static Polynomial<Exact> ClearDenominators(ExactField field, Polynomial<Exact> map)
    {
        Exact multiple = field.One;
        foreach (Exact coefficient in Coefficients(map))
        {
            BigInteger stillBelow = field.Multiply(multiple, coefficient).Denominator;
            multiple = field.Multiply(multiple, field.From(stillBelow));
        }

        return map.Image(field, x => field.Multiply(x, multiple));
    }
}
