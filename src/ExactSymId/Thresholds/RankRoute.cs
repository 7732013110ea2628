using System.Diagnostics;
using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>
/// The route to the threshold of the paper's class, by its irreducible blocks. It needs no exact basis, and so reaches far.
/// T steps determine a generic system exactly when the design matrix of T steps has full
/// rank. One <see cref="Witness"/> trajectory modulo a prime on which it does proves the upper bound. The cheapest lower bound
/// that meets it is then sought. A witness can be unlucky, and need more steps than a generic trajectory; when that is seen,
/// another is drawn.
/// </summary>
internal sealed class RankRoute(SystemClass systems, ThresholdOptions options)
{
    /// <summary>Up to so many parameters and steps, one sampled trajectory is quicker than many trials at independent points.</summary>
    private const int SmallSample = 64;

    private readonly RandomSource random = new(options.Seed);

    private EquivariantBasis? basis;

    /// <summary>The evidence, and the blocks if the options ask for them.</summary>
    public (RankEvidence Evidence, IReadOnlyList<IsotypicBlock>? Blocks) Run()
    {
        foreach (ModularClass reduced in systems.Reductions(random))
        {
            Witness witness = Witness.Run(reduced, random);
            if (!TryBoundBelow(witness, out LowerEvidence? lower))
            {
                continue;
            }

            var evidence = new RankEvidence(witness, lower);
            if (!options.Blocks)
            {
                return (evidence, null);
            }

            if (ConfirmRanks(witness, BlockProfile.LastOpenStep(witness)) is Standing ofOpenRanks)
            {
                return (evidence, BlockProfile.Of(witness, ofOpenRanks));
            }
        }

        throw new UnreachableException("The reductions end only with an error.");
    }

    /// <summary>Optional evidence is left out when it is too large to compute.</summary>
    private static T? UnlessTooLarge<T>(Func<T?> compute)
        where T : class
    {
        try
        {
            return compute();
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>The exact basis, or null when it is too large to list. Unless it consists of orbit sums, that shows in its size before any work.</summary>
    private EquivariantBasis? Basis(int parameters)
    {
        bool isDense = !systems.Group.Generators.All(generator => generator.AsMonomial() is not null);
        bool isTooLarge = isDense && systems.FeatureCount * systems.Dimension * parameters > Limits.FeatureMatrixEntries;
        return basis ??= isTooLarge ? null : UnlessTooLarge(() => systems.Basis);
    }

    /// <summary>Finds the best lower bound within the limits, cheapest first, or returns false when the witness is unlucky.</summary>
    private bool TryBoundBelow(Witness witness, out LowerEvidence? lower)
    {
        ModularClass reduced = witness.Class;
        int? upper = witness.FullAt;
        lower = upper == 0 ? null : LowerEvidence.FromRowCount(reduced);
        if (lower is null || lower.Steps == upper)
        {
            return true;
        }

        ParallelMaps parallel = reduced.CountParallelMaps(random);
        if (parallel.Count > lower.Steps)
        {
            lower = LowerEvidence.FromParallelMaps(parallel);
        }

        if (lower.Steps == upper)
        {
            return true;
        }

        if (upper is int steps && FindThinSubspace(reduced.Parameters, steps - 1) is { } thin)
        {
            lower = LowerEvidence.FromThinSubspace(thin, steps);
            return true;
        }

        // No proof was found, so sample the longest trajectory that is claimed to fall short.
        int length = upper is null ? witness.Horizon + 1 : upper.Value - 1;
        int[]? ranks = SampleRanks(reduced.Parameters, length, options.ErrorBoundLog2, DrawsFor($"threshold {upper}"));
        if (ranks is null)
        {
            return true;
        }

        lower = LowerEvidence.FromSample(systems.Basis, upper, length, rank: ranks[^1]);
        return ranks[^1] < reduced.Parameters;
    }

    private ThinSubspace? FindThinSubspace(int parameters, int tooFewSteps) =>
        parameters <= Limits.ThinSubspaceUnknowns && Basis(parameters) is { } exact ? ThinSubspace.FindWithinLimits(exact.List, tooFewSteps, random) : null;

    /// <summary>
    /// How sure it is that no generic rank, up to some steps, exceeds the witness's; null when one does.
    /// The blocks' ranks are lower bounds that add up to the total, so a bound on the total settles them all.
    /// </summary>
    private Standing? ConfirmRanks(Witness witness, int steps)
    {
        if (steps == 0)
        {
            return Standing.Proved;
        }

        int[] totals = [.. Enumerable.Range(0, steps + 1).Select(witness.Ranks.Total)];
        int parameters = witness.Class.Parameters;
        RandomSource draws = DrawsFor($"ranks {string.Join(',', totals)}");
        Height? height = systems.KnownHeight ?? Basis(parameters)?.Height;

        // When two tests are tried, either may err, so each gets half of the error.
        bool sampleAtOnce = !systems.Group.IsPermutationGroup && systems.IsPolynomial && parameters <= SmallSample && steps <= SmallSample;
        int errorBoundLog2 = sampleAtOnce ? options.ErrorBoundLog2 : options.ErrorBoundLog2 - 1;
        if (!sampleAtOnce && height is not null && IndependentPoints.Confirm(witness.Class, totals, height.Value, errorBoundLog2, draws))
        {
            return Standing.Probable;
        }

        if (SampleRanks(parameters, steps, errorBoundLog2, draws) is not { } generic)
        {
            return Standing.Bounded;
        }

        bool witnessIsGeneric = Enumerable.Range(0, steps + 1).All(t => generic[t] <= totals[t]);
        return witnessIsGeneric ? Standing.Probable : null;
    }

    /// <summary>The generic rank after 0, 1, … steps, within the error bound; null past the limit of work.</summary>
    private int[]? SampleRanks(int parameters, int steps, int errorBoundLog2, RandomSource draws) =>
        GenericTrajectory.IsAffordable(systems.Dimension, parameters, steps) && Basis(parameters) is { } exact
            ? GenericTrajectory.Ranks(exact, steps, errorBoundLog2, draws)
            : null;

    /// <summary>Draws that depend on the problem and on the claim, so that neither can have been chosen to suit them.</summary>
    private RandomSource DrawsFor(string claim) => RandomSource.FromHash(options.Seed, $"{systems.Fingerprint}\n{claim}");
}
