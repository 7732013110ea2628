using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Thresholds;

namespace ExactSymId.Discovery;

/// <summary>A true group, a rival that stands for some others, and whether every system of the one is known to be a system of the other.</summary>
internal sealed record Pairing(EquivariantBasis Truth, FiniteGroup Rival, int Count, bool AlwaysFits = false);

/// <summary>Decides many contests under one error bound: by witnesses where they can, and the rest modulo one large random prime.</summary>
internal static class Tournament
{
    /// <summary>The rivals, those that fit longest first. The chance that any is wrong is at most half the error bound.</summary>
    public static List<Rival> Run(IEnumerable<Pairing> pairings, SeparationOptions options)
    {
        Pairing[] pairs = [.. pairings.Take(Limits.SeparationPairs + 1)];
        LimitExceededException.ThrowIfAbove(pairs.Length, Limits.SeparationPairs, "The number of pairs of a true group and a rival found so far");
        var random = new RandomSource(options.Seed);
        RandomSource[] streams = Array.ConvertAll(pairs, _ => random.Fork());
        var rivals = new Rival[pairs.Length];
        var open = new Contest?[pairs.Length];
        int done = 0;
        Work.For(pairs.Length, i =>
        {
            Work.Report("Testing the rivals", Interlocked.Increment(ref done), pairs.Length);
            Contest? contest = pairs[i].AlwaysFits ? null : new Contest(pairs[i].Truth, EquivariantBasis.Compute(pairs[i].Rival, pairs[i].Truth.Features));
            contest?.Prove(streams[i]);
            (int lower, int upper) = (contest?.Lower ?? Contest.Never, contest?.Upper ?? Contest.Never);
            (rivals[i], open[i]) = (new Rival(pairs[i].Truth.Group, pairs[i].Rival, pairs[i].Count, lower, lower, upper), lower < upper ? contest : null);
        });

        int[] sampled = [.. Enumerable.Range(0, pairs.Length).Where(i => open[i] is not null)];
        if (sampled.Length > 0)
        {
            string problem = string.Join('\n', sampled.Select(i => $"{pairs[i].Truth.Group} {pairs[i].Rival}").Prepend($"separation {pairs[0].Rival.Dimension} {pairs[0].Truth.Features}"));
            int[] steps = Sample(Array.ConvertAll(sampled, i => open[i]!), options.ErrorBoundLog2, RandomSource.FromHash(options.Seed, problem));
            foreach ((int i, int horizon) in sampled.Zip(steps))
            {
                rivals[i] = new Rival(rivals[i].Truth, rivals[i].Group, rivals[i].Count, horizon, rivals[i].Lower, rivals[i].Upper);
            }
        }

        return [.. rivals.OrderByDescending(rival => rival.Steps)];
    }

    private static int[] Sample(Contest[] contests, int errorBoundLog2, RandomSource random)
    {
        // The bounds add over all minors of all contests, and the factor 2 takes a trial's error below 2^-129.
        BigInteger minorBits = 2 * contests.Aggregate(BigInteger.Zero, (sum, contest) => sum + contest.MinorBits);
        int conductor = contests.Aggregate(1, (n, contest) => Cyclotomic.CommonConductor(n, contest.Conductor));
        if (!Array.TrueForAll(contests, contest => contest.IsAffordable(GenericTrajectory.PrimeBits(minorBits, conductor))))
        {
            throw new LimitExceededException($"No witness settles how long a rival fits, and sampling it is past the limit of {Limits.SampledTrialWork:0e0} word multiplications. Lower the degree or the dimension.");
        }

        int[] steps = new int[contests.Length];
        for (int trial = 0; trial < GenericTrajectory.Trials(errorBoundLog2); trial++)
        {
            BigPrimeField field = GenericTrajectory.DrawField(minorBits, conductor, random);
            RandomSource[] streams = Array.ConvertAll(contests, _ => random.Fork());
            int done = 0;
            Work.For(contests.Length, i =>
            {
                Work.Report("Sampling the rivals", Interlocked.Increment(ref done), contests.Length);
                steps[i] = contests[i].Sample(field, streams[i]) is int found && (trial == 0 || found == steps[i])
                    ? found
                    : throw new LimitExceededException("A rival was not settled within the limit of two witnesses, which were both unlucky. Try another seed.");
            });
        }

        return steps;
    }
}
