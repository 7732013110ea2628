using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Thresholds;

namespace ExactSymId.Discovery;

/// <summary>A true group and a rival.</summary>
/// <param name="Truth">The systems of the true group.</param>
/// <param name="Rival">A group outside it.</param>
/// <param name="Count">How many rivals this one stands for, itself included.</param>
/// <param name="AlwaysFits">Whether every system of the true group is known to be one of the rival.</param>
internal sealed record RivalPair(EquivariantBasis Truth, FiniteGroup Rival, int Count, bool AlwaysFits = false);

/// <summary>
/// Finds the horizons of many pairs under one error bound (proofs/separation.md). Ranks modulo small primes prove most of
/// them. The pairs that remain open are sampled together, modulo one large random prime.
/// </summary>
internal static class RivalHorizons
{
    /// <summary>The rivals, those that fit longest first. The chance that any is wrong is at most half the error bound.</summary>
    public static List<Rival> Compute(IEnumerable<RivalPair> allPairs, SeparationOptions options)
    {
        RivalPair[] pairs = [.. allPairs.Take(Limits.SeparationPairs + 1)];
        LimitExceededException.ThrowIfAbove(
            pairs.Length, Limits.SeparationPairs, "The number of pairs of a true group and a rival found so far");

        // Each pair has its own random numbers, so the order in which threads take them does not matter.
        var random = new RandomSource(options.Seed);
        RandomSource[] streams = Array.ConvertAll(pairs, _ => random.Fork());
        var rivals = new Rival[pairs.Length];
        var unproved = new PairHorizon?[pairs.Length];
        int done = 0;
        Work.For(pairs.Length, i =>
        {
            Work.Report("Testing the rivals", Interlocked.Increment(ref done), pairs.Length);
            RivalPair pair = pairs[i];
            PairHorizon? horizon = pair.AlwaysFits ? null : new PairHorizon(pair.Truth, pair.Truth.Class.Under(pair.Rival).Basis);
            horizon?.Prove(streams[i]);
            int lower = horizon?.Lower ?? PairHorizon.Never;
            int upper = horizon?.Upper ?? PairHorizon.Never;
            rivals[i] = new Rival(pair.Truth.Group, pair.Rival, pair.Count, steps: lower, lower, upper);
            unproved[i] = lower < upper ? horizon : null;
        });

        int[] open = [.. Enumerable.Range(0, pairs.Length).Where(i => unproved[i] is not null)];
        if (open.Length > 0)
        {
            // The draws come from a hash of the problem, so that it is hard to build one that is unlucky for a known seed.
            string heading = $"separation {pairs[0].Rival.Dimension} {pairs[0].Truth.Features}";
            string problem = string.Join('\n', open.Select(i => $"{pairs[i].Truth.Group} {pairs[i].Rival}").Prepend(heading));
            PairHorizon[] horizons = Array.ConvertAll(open, i => unproved[i]!);
            int[] sampled = Sample(horizons, options.ErrorBoundLog2, RandomSource.FromHash(options.Seed, problem));
            foreach ((int i, int steps) in open.Zip(sampled))
            {
                Rival bounded = rivals[i];
                rivals[i] = new Rival(bounded.Truth, bounded.Group, bounded.Count, steps, bounded.Lower, bounded.Upper);
            }
        }

        return [.. rivals.OrderByDescending(rival => rival.Steps)];
    }

    /// <summary>The horizons on which all trials agree. Each trial draws one prime, and one trajectory for each pair.</summary>
    private static int[] Sample(PairHorizon[] horizons, int errorBoundLog2, RandomSource random)
    {
        // The bounds add over all minors of all pairs, and the factor 2 takes a trial's error below 2^-129.
        BigInteger minorBits = 2 * horizons.Aggregate(BigInteger.Zero, (sum, horizon) => sum + horizon.MinorBits);
        int conductor = horizons.Aggregate(1, (common, horizon) => Cyclotomic.CommonConductor(common, horizon.Conductor));
        int primeBits = GenericTrajectory.PrimeBits(minorBits, conductor);
        if (!Array.TrueForAll(horizons, horizon => horizon.IsAffordable(primeBits)))
        {
            throw new LimitExceededException(
                "No witness settles how long a rival fits, and sampling it is past the limit of "
                + $"{Limits.SampledTrialWork:0e0} word multiplications. Lower the degree or the dimension.");
        }

        int[] steps = new int[horizons.Length];
        for (int trial = 0; trial < GenericTrajectory.Trials(errorBoundLog2); trial++)
        {
            BigPrimeField field = GenericTrajectory.DrawField(minorBits, conductor, random);
            RandomSource[] streams = Array.ConvertAll(horizons, _ => random.Fork());
            int done = 0;
            Work.For(horizons.Length, i =>
            {
                Work.Report("Sampling the rivals", Interlocked.Increment(ref done), horizons.Length);
                int? found = horizons[i].Sample(field, streams[i]);
                if (found is null || (trial > 0 && found != steps[i]))
                {
                    throw new LimitExceededException(
                        "A rival was not settled within the limit of two witnesses, which were both unlucky. Try another seed.");
                }

                steps[i] = found.Value;
            });
        }

        return steps;
    }
}
