namespace ExactSymId.Verifier;

/// <summary>
/// The lower bound "sampled" of format 2. Each trial draws a large prime, a system and its trajectories, and finds the rank of one block.
/// That is the generic rank but for a chance below 2^-128 (proofs/classes.md, Theorem 14), and it must fall short.
/// For an infinite threshold it must also have stalled, which it then does for ever (Theorems 11 and 12).
/// Both checks give the base-2 logarithm of the error bound reached.
/// </summary>
internal static class SampledBlockRule
{
    /// <summary>The step D from which a stall is final. For a map it bounds the dimension of what one step hands on to the next.</summary>
    public static int SettlingSteps(DerivedClass systems)
    {
        Layout layout = systems.Space.Layout;
        int earlierAngles = systems.Program.Waves.Length > 0 ? layout.Dimension * layout.Delays : 0;
        return layout.IsFlow ? 0 : layout.StateVariables + earlierAngles;
    }

    /// <summary>A short rank of Taylor coefficients says nothing about separate times. So a flow is sampled at independent points (Lemma 9).</summary>
    public static int CheckFinite(DerivedClass systems, int trajectories, ThresholdClaim claim, Node lower, HashStream random)
    {
        int steps = (int)claim.Threshold!.Value - 1;
        Sample sample = systems.Space.Layout.IsFlow ? new((long)trajectories * steps, Steps: 1) : new(trajectories, steps);
        return RunTrials(systems, sample, claim, lower, random);
    }

    public static int CheckInfinite(DerivedClass systems, int trajectories, ThresholdClaim claim, Node lower, HashStream random)
    {
        int settling = SettlingSteps(systems);
        int steps = lower["steps"].Integer(Math.Max(2, settling + 1), int.MaxValue);

        // The rank of the settled steps rises until it stalls, so steps past these show nothing new.
        steps = Math.Min(steps, Math.Max(2, settling + systems.Blocks.Read(lower["coordinate"]).Maps.Count + 1));
        return RunTrials(systems, new Sample(trajectories, steps, StallFrom: settling), claim, lower, random);
    }

    private static int RunTrials(DerivedClass systems, Sample sample, ThresholdClaim claim, Node lower, HashStream random)
    {
        Block block = systems.Blocks.Read(lower["coordinate"]);
        int trials = SampledRule.Trials(claim);
        int primeBits = PrimeBits(systems, sample);
        int conductor = systems.Space.Field.Conductor;
        for (int trial = 0; trial < trials; trial++)
        {
            BigField field = random.Prime(conductor, primeBits, systems.Space.Budget);
            var design = new Design<BigInteger>(systems, new ResidueMap<BigInteger>(field, random.Root(field, conductor)));
            var system = new RandomSystem<BigInteger>(systems, design, count => random.Vector(field, count));
            RequireShortRank(design, system, block, sample, lower);
        }

        return -SampledRule.BitsPerTrial * trials;
    }

    private static void RequireShortRank(Design<BigInteger> design, RandomSystem<BigInteger> system, Block block, Sample sample, Node lower)
    {
        var allSteps = new Echelon<BigInteger>(design.Field, block.Maps.Count);
        var settledSteps = new Echelon<BigInteger>(design.Field, block.Maps.Count);
        List<BigInteger[]> lastSteps = [];
        for (long trajectory = 0; trajectory < sample.Trajectories && sample.Steps > 0; trajectory++)
        {
            foreach ((int t, BigInteger[] termValues) in system.Trajectory(sample.Steps).Index())
            {
                lower.Check(!design.Fills(allSteps, block, termValues), "fails: the sampled steps determine the block");
                if (t >= sample.StallFrom && t < sample.Steps - 1)
                {
                    settledSteps.AddAll(design.Rows(block, termValues));
                }
                else if (t >= sample.StallFrom)
                {
                    Budget.Table(8.0 * (lastSteps.Count + block.Coordinates.Count) * block.Maps.Count);
                    lastSteps.AddRange(design.Rows(block, termValues));
                }
            }
        }

        lower.Check(lastSteps.TrueForAll(settledSteps.Spans), "fails: the rank still rises at the last step");
    }

    /// <summary>The size of the prime, such that it is unlikely to hide a nonzero minor. The letters are those of Lemma 13.</summary>
    private static int PrimeBits(DerivedClass systems, Sample sample)
    {
        Layout layout = systems.Space.Layout;
        TermProgram program = systems.Program;
        int parameters = systems.Basis.Length;

        // k, the factor by which a step raises the bounds.
        int growth = Math.Max(1, program.Degree) + (layout.IsFlow ? 3 : 0);
        Limit(sample.Steps * Math.Log2(growth), HashStream.MaxPrimeBits, "The number of bits in the sampled prime");
        Limit(sample.Steps, 1 << 20, "The number of sampled steps");

        // Δ bounds the degree of a minor. With waves it takes in κ and the number of tangents.
        BigInteger minorDegree = BigInteger.Pow(growth, sample.Steps) * parameters * sample.Steps;
        if (program.Waves.Length > 0)
        {
            long longestFrequency = program.Waves.Max(term => term.Wave.Frequency.Sum(entry => (long)Math.Abs(entry.Multiple)));
            BigInteger tangents = (BigInteger)layout.Variables * sample.Trajectories * sample.Steps;
            minorDegree *= longestFrequency * ((4 * tangents) + 2);
        }

        return SampledRule.PrimeBits(systems.Space.Field.Conductor, minorDegree, parameters * Height(systems));
    }

    /// <summary>A: the common denominator of the offset and the basis, times 1 more than the sum of the sizes of the integers over it.</summary>
    private static BigInteger Height(DerivedClass systems)
    {
        IEnumerable<Exact> coefficients = systems.Basis.Append(systems.Offset).SelectMany(map => map.Values);
        BigInteger denominator = 1;
        foreach (Exact coefficient in coefficients)
        {
            systems.Space.Budget.Spend(Math.Pow(denominator.GetBitLength(), 2) / 256);
            denominator *= coefficient.Denominator / BigInteger.GreatestCommonDivisor(denominator, coefficient.Denominator);
        }

        BigInteger sum = 1;
        foreach (Exact coefficient in coefficients)
        {
            foreach ((_, BigInteger numerator) in coefficient.Terms!)
            {
                sum += BigInteger.Abs(numerator) * (denominator / coefficient.Denominator);
            }
        }

        return denominator * sum;
    }

    /// <summary>What a trial runs. If a stall is asked for, the last step must add nothing to the others from StallFrom on.</summary>
    private sealed record Sample(long Trajectories, int Steps, int? StallFrom = null);
}
