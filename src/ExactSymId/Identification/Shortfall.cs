using ExactSymId.Equivariance;
using ExactSymId.Systems;
using ExactSymId.Thresholds;

namespace ExactSymId.Identification;

/// <summary>Why data leave a system undetermined: they are too short, or degenerate, or both, or no data could do. It is immutable.</summary>
public sealed partial class Shortfall
{
    private Shortfall()
    {
    }

    /// <summary>Exact generic trajectories of the same lengths, in characteristic zero, are proved to leave at most this dimension.</summary>
    public int GenericDimension { get; private init; }

    /// <summary>
    /// The dimension that all possible data leave. It is 0 except modulo a prime p that is no larger than some exponent:
    /// there x^p = x, so different systems can agree at every state.
    /// </summary>
    public int LeastDimension { get; private init; }

    /// <summary>
    /// Whether the data leave more than <see cref="GenericDimension"/>, while <see cref="LeastDimension"/> is 0. For exact data
    /// they are then proved to be special; for rounded data they may instead have too few digits.
    /// </summary>
    public bool IsDegenerate { get; private init; }

    /// <summary>
    /// What is special about the data, as a clause for people; null when nothing was noticed. Data that are not degenerate
    /// yet have one if they have closed a cycle, since more steps would then not be generic.
    /// </summary>
    public string? Cause { get; private init; }

    /// <summary>
    /// That the data stay in a proper linear subspace, as a clause for people; null if that was not seen, or would do no harm.
    /// Symmetry can cause it: a trajectory never leaves the subspace that the symmetries of its start fix.
    /// </summary>
    public string? Subspace { get; private init; }

    /// <summary>How many more steps, or rows of a flow, generic data would need on their last trajectory; null when no number is enough, or none was found to be.</summary>
    public int? MissingSteps { get; private init; }

    /// <summary>
    /// How sure <see cref="MissingSteps"/> is: that of the threshold for one trajectory, where probable means an error of at most 2^-128.
    /// When it is bounded, so many steps are proved to be enough, and fewer were not in one trial.
    /// </summary>
    public Standing Standing { get; private init; }

    /// <summary>
    /// When one trajectory is never enough: the fewest that were found to be, with the steps that each needs. See
    /// <see cref="Threshold.WithEnoughTrajectories"/>. Otherwise null, as it is whenever <see cref="MissingSteps"/> is not.
    /// </summary>
    public Threshold? WithEnoughTrajectories { get; private init; }

    /// <summary>Whether <see cref="Cause"/> is about the inputs, so that another start would not help.</summary>
    internal bool LiesInInputs { get; private init; }

    /// <summary>Compares an underdetermined solution with what generic data would give.</summary>
    internal static Shortfall Of(FitProblem problem, Solution solution)
    {
        GenericRun run = new GenericRun(solution.Basis, solution.Basis, problem.Options.Seed).Imitate(problem.Steps);
        int genericDimension = run.Dimension;
        int leastDimension = problem.Options.Modulus is { } prime ? PrimeModulus.VanishingDimension(prime, solution.Basis, problem.Steps) : 0;
        if (leastDimension > 0)
        {
            return new Shortfall { GenericDimension = genericDimension, LeastDimension = leastDimension, Standing = Standing.Proved };
        }

        bool isDegenerate = solution.Dimension > genericDimension;
        string? poorInputs = isDegenerate ? DataPatterns.FindPoorInputs(problem.Steps, problem.Class.Degree) : null;
        string? cause = isDegenerate ? poorInputs ?? DataPatterns.FindSpecialCoordinates(problem.Steps) : null;
        (int? missingSteps, Standing standing, Threshold? withEnoughTrajectories) = CountMissingSteps(problem, solution.Basis, run);
        string? subspace = poorInputs is null && SubspaceWouldHarm(solution, isDegenerate, missingSteps) ? Confinement.Find(problem) : null;
        return new Shortfall
        {
            GenericDimension = genericDimension,
            IsDegenerate = isDegenerate,
            Cause = cause ?? DataPatterns.FindCycle(problem.Steps, solution.IsExact) ?? (isDegenerate ? subspace : null),
            Subspace = subspace,
            MissingSteps = missingSteps,
            Standing = standing,
            WithEnoughTrajectories = withEnoughTrajectories,
            LiesInInputs = poorInputs is not null,
        };
    }

    /// <summary>
    /// Without symmetry, whole degrees hold terms that vanish on any given subspace. Under a Lie group even generic trajectories
    /// may stay in one and yet fix the system, so it is blamed only if none does.
    /// </summary>
    private static bool SubspaceWouldHarm(Solution solution, bool isDegenerate, int? missingSteps) => solution.Basis.Class switch
    {
        { Lie: not null } => missingSteps is null,
        DenseClass { GroupOrder.IsOne: true, Features.Degrees: not null } => true,
        _ => isDegenerate,
    };

    /// <summary>The random run shows that some number of steps is enough. For one trajectory, the threshold shows that no fewer are.</summary>
    private static (int? Steps, Standing Standing, Threshold? Several) CountMissingSteps(FitProblem problem, EquivariantBasis basis, GenericRun run)
    {
        int? enough = run.Prolong();
        if (enough == 0)
        {
            return (0, Standing.Proved, null);
        }

        bool isOneTrajectory = problem.Steps.WithSteps.Count() == 1;
        Threshold? threshold = isOneTrajectory || enough is null ? TryThreshold(problem, basis) : null;
        if (isOneTrajectory && threshold is { Standing: not Standing.Bounded })
        {
            int? missing = threshold.Steps is { } needed ? (int)BigInteger.Max(0, needed - problem.Steps.Count) : null;
            return (missing, threshold.Standing, threshold.WithEnoughTrajectories);
        }

        return (enough, Standing.Bounded, threshold?.WithEnoughTrajectories);
    }

    private static Threshold? TryThreshold(FitProblem problem, EquivariantBasis basis)
    {
        try
        {
            return Threshold.Compute(basis.Class, new ThresholdOptions { Seed = problem.Options.Seed });
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
