using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>
/// The route to a threshold that serves every class, and any number of trajectories (proofs/classes.md). It takes the exact basis,
/// split into blocks by coordinates, and the threshold is the largest of the blocks'. Random trajectories modulo a prime prove
/// the upper bound. The lower bound needs only one of the slowest blocks, and is sought as on the <see cref="RankRoute"/>:
/// by counting rows, by a thin subspace, and last by sampling.
/// </summary>
internal sealed class CoordinateRoute
{
    /// <summary>A draw modulo a word-sized prime is unlucky far less than one time in a thousand, so a few are plenty.</summary>
    private const int Draws = 3;

    /// <summary>Of the slowest blocks, so many are searched for a thin subspace.</summary>
    private const int BlocksSearched = 8;

    private readonly EquivariantBasis basis;
    private readonly ThresholdOptions options;
    private readonly RandomSource random;

    /// <summary>The trajectories that are run. Each raises every rank that is not yet full, so more than a block's parameters add nothing.</summary>
    private readonly int trajectories;

    private CoordinateRoute(EquivariantBasis basis, ThresholdOptions options)
    {
        this.basis = basis;
        this.options = options;
        random = new RandomSource(options.Seed);
        trajectories = Math.Clamp(basis.Blocks.Max(block => block.Width), 1, options.Trajectories);
    }

    public static CoordinateEvidence Run(SystemClass systems, ThresholdOptions options)
    {
        var route = new CoordinateRoute(systems.Basis, options);
        route.CheckSize();
        return route.Run();
    }

    private CoordinateEvidence Run()
    {
        PrimeField field = CertificateField.For(basis, further: []);
        int[] fullAt = [.. basis.Blocks.Select(_ => int.MaxValue)];
        bool drawsProveRanks = FreeAngles.Hold(basis);
        ParameterBlock byRows = basis.Blocks.MaxBy(StepsForRows)!;
        LowerEvidence rows = LowerEvidence.FromRows(basis.Class, byRows, options.Trajectories);
        for (int draw = 1; ; draw++)
        {
            // Each block may take its best draw: a product of nonzero minors is nonzero.
            fullAt = [.. fullAt.Zip(CoordinateRanks.FullAt(basis, trajectories, field, random), (best, now) => Math.Min(best, now ?? int.MaxValue))];
            int slowest = fullAt.Max();
            int? upper = slowest == int.MaxValue ? null : slowest;

            // The angles of the start are free in any class, so the first step needs no test.
            if (upper > 1 && !drawsProveRanks)
            {
                return new CoordinateEvidence(basis, field, Upper: null, rows, byRows) { Gap = CoordinateEvidence.AnglesNotFree };
            }

            if (upper == rows.Steps)
            {
                return new CoordinateEvidence(basis, field, upper, upper == 0 ? null : rows, byRows);
            }

            ParameterBlock[] slow = [.. basis.Blocks.Where((_, b) => fullAt[b] == slowest).OrderBy(block => block.Width).Take(BlocksSearched)];
            if ((FindThinSubspace(slow, upper) ?? Sample(slow[0], upper)) is var (lower, block))
            {
                return new CoordinateEvidence(basis, field, upper, lower, block);
            }

            if (draw == Draws)
            {
                return new CoordinateEvidence(basis, field, upper, rows, slow[0]);
            }
        }
    }

    private int StepsForRows(ParameterBlock block) => LowerEvidence.StepsForRows(block, options.Trajectories);

    private void CheckSize()
    {
        int widest = basis.Blocks.Max(block => block.Width);
        LimitExceededException.ThrowIfAbove(widest, Limits.ThresholdBlockParameters, "The number of parameters in one block", "Lower the degree.");

        // A flow keeps every Taylor coefficient of every term.
        long keptSteps = basis.Class.Layout.IsContinuous ? basis.Blocks.Max(StepsForRows) : 1;
        BigInteger values = (BigInteger)trajectories * keptSteps * (basis.Terms.Count + basis.Terms.Dimension);
        LimitExceededException.ThrowIfAbove(values, Limits.TrajectoryValues, "The number of values in the trajectories", "Lower the degree.");
    }

    private (LowerEvidence, ParameterBlock)? FindThinSubspace(ParameterBlock[] slow, int? upper)
    {
        foreach (ParameterBlock block in slow.Where(block => upper is not null && block.Width <= Limits.ThinSubspaceUnknowns))
        {
            (MapList maps, int[] variables) = block.Compact;
            int points = (upper!.Value - 1) * options.Trajectories;
            if (ThinSubspace.FindWithinLimits(maps, points, random) is { } thin)
            {
                Polynomial InClass(Polynomial local) =>
                    new(local.Terms.Select(term => (term.Monomial.Renamed(variable => variables[variable]).Monomial, term.Coefficient)));
                return (LowerEvidence.FromThinBlock(thin, block.Copies[0].Coordinates, InClass, upper.Value), block);
            }
        }

        return null;
    }

    /// <summary>Samples the longest data that are claimed to fall short; null if they do not, or if that is past the limit of work.</summary>
    private (LowerEvidence, ParameterBlock)? Sample(ParameterBlock block, int? upper)
    {
        // After the settling steps a rank grows at every step until it stops for good, so these are enough to see its last value.
        int steps = upper is null ? CoordinateRanks.SettlingSteps(basis.Class) + block.Width + 1 : upper.Value - 1;
        RandomSource draws = RandomSource.FromHash(options.Seed, $"{basis.Class.Fingerprint}\n{options.Trajectories}\nthreshold {upper}");

        // Too few Taylor coefficients do not show that as many separate times fall short. Unrelated points do.
        bool atUnrelatedPoints = basis.Class.Layout.IsContinuous && upper is not null;

        // Each of the draws may try one claim, and their errors add up.
        int errorBoundLog2 = options.ErrorBoundLog2 - int.Log2(2 * Draws);
        int? rank = SampledBlock.Rank(basis, block, trajectories, steps, atUnrelatedPoints, errorBoundLog2, draws);
        return rank < block.Width ? (LowerEvidence.FromSampledBlock(basis.Class, block, upper, steps, rank.Value), block) : null;
    }
}
