using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;

namespace ExactSymId.Thresholds;

/// <summary>
/// T_Φ(G): the least number of steps of one generic trajectory that determine a generic G-equivariant system
/// x' = WΦ(x), with the evidence for it. It is immutable.
/// </summary>
public sealed class Threshold
{
    private readonly Action<Utf8JsonWriter> writeEvidence;

    private Threshold(FiniteGroup group, FeatureMap features, Action<Utf8JsonWriter> writeEvidence) => (Group, Features, this.writeEvidence) = (group, features, writeEvidence);

    /// <summary>The symmetry group.</summary>
    public FiniteGroup Group { get; }

    /// <summary>The features. Their number is the threshold without symmetry.</summary>
    public FeatureMap Features { get; }

    /// <summary>How sure the answer is.</summary>
    public Standing Standing { get; private init; }

    /// <summary>The threshold; null when it is infinite or only bounded.</summary>
    public BigInteger? Steps => Standing == Standing.Bounded ? null : UpperBound;

    /// <summary>Whether no number of steps determines the system.</summary>
    public bool IsInfinite => Standing != Standing.Bounded && UpperBound is null;

    /// <summary>The threshold is at least this, with the answer's standing; null when it is infinite.</summary>
    public BigInteger? LowerBound { get; private init; }

    /// <summary>This many steps are proved to suffice; null when no number is.</summary>
    public BigInteger? UpperBound { get; private init; }

    /// <summary>What is probable here, the threshold or a rank of a block, is wrong with probability at most 2 to this power; null when nothing is.</summary>
    public int? ErrorBoundLog2 { get; private init; }

    /// <summary>The dimension r of the equivariant class. It is proved.</summary>
    public BigInteger Parameters { get; private init; }

    /// <summary>Whether the orbit formula gave the answer, rather than ranks.</summary>
    public bool UsedOrbitFormula { get; private init; }

    /// <summary>Why <see cref="UpperBound"/> steps suffice, as a clause for people; null when there is no such bound.</summary>
    public string? WhyEnough { get; private init; }

    /// <summary>Why fewer than <see cref="LowerBound"/> steps do not, as a clause for people; null when the threshold is 0.</summary>
    public string? WhyNotFewer { get; private init; }

    /// <summary>Each complex irreducible in the state; null unless <see cref="ThresholdOptions.Blocks"/> was set.</summary>
    public IReadOnlyList<IsotypicBlock>? Blocks { get; private init; }

    /// <summary>The paper's lower bound T_rep = max ⌈m_π / d_π⌉; null unless <see cref="ThresholdOptions.Blocks"/> was set.</summary>
    public int? RepresentationBound => Blocks?.Max(block => (block.FeatureMultiplicity + block.Dimension - 1) / block.Dimension);

    /// <summary>Computes the threshold.</summary>
    /// <exception cref="FeaturesNotClosedException">The group does not act on the features.</exception>
    /// <exception cref="DimensionMismatchException">The group and the features differ in dimension.</exception>
    /// <exception cref="LimitExceededException">The problem is too large for its route.</exception>
    public static Threshold Compute(FiniteGroup group, FeatureMap features, ThresholdOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(features);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new ThresholdOptions();
        features.RequireClosedUnder(group);
        return options.Method == ThresholdMethod.Auto && OrbitFormula.Applies(group, features) ? ByOrbits(group, features, options) : ByRank(group, features, options);
    }

    /// <summary>The certificate, as JSON that <c>symid verify</c> checks.</summary>
    /// <exception cref="LimitExceededException">The threshold is only bounded.</exception>
    public string ToCertificate() => Standing == Standing.Bounded
        ? throw new LimitExceededException("There is no certificate: the evidence for a lower bound that meets the upper one is past the limit of work.")
        : ProblemJson.Certificate("threshold", json => json.Problem(Group, Features, named: UsedOrbitFormula && Features.Degrees is not null), WriteClaim, writeEvidence);

    private static int? ErrorOf(ThresholdOptions options, Standing standing, List<IsotypicBlock>? blocks) =>
        standing == Standing.Probable || blocks?.Any(block => block.Ranks.Any(rank => rank.Standing == Standing.Probable)) == true ? options.ErrorBoundLog2 : null;

    private static Threshold ByOrbits(FiniteGroup group, FeatureMap features, ThresholdOptions options)
    {
        List<IsotypicBlock>? blocks = options.Blocks ? new RankRoute(group, features, options).Run().Blocks : null;
        (BigInteger orbits, BigInteger parameters) = OrbitFormula.Count(group, features);
        return new Threshold(group, features, json => json.WriteString("rule", "orbits"))
        {
            UsedOrbitFormula = true,
            LowerBound = orbits,
            UpperBound = orbits,
            Parameters = parameters,
            Blocks = blocks?.AsReadOnly(),
            ErrorBoundLog2 = ErrorOf(options, Standing.Proved, blocks),
            WhyEnough = $"by the orbit formula, one step for each of the group's orbits on the features is enough, and their number is {orbits}",
            WhyNotFewer = "each orbit sums to an invariant q, and a step tells only one number about the maps q(x)*(1, ..., 1)",
        };
    }

    private static Threshold ByRank(FiniteGroup group, FeatureMap features, ThresholdOptions options)
    {
        (RankEvidence evidence, List<IsotypicBlock>? blocks) = new RankRoute(group, features, options).Run();
        (ModularProblem problem, int? upper, LowerEvidence? lower) = (evidence.Witness.Problem, evidence.Witness.Ranks.FullAt, evidence.Lower);
        Standing standing = lower is null ? Standing.Proved : lower.Steps == upper ? lower.Standing : Standing.Bounded;
        return new Threshold(group, features, json => evidence.Write(json, group))
        {
            Standing = standing,
            LowerBound = lower is null ? 0 : lower.Steps,
            UpperBound = upper,
            Parameters = problem.Maps.Count,
            Blocks = blocks?.AsReadOnly(),
            ErrorBoundLog2 = ErrorOf(options, standing, blocks),
            WhyEnough = upper switch
            {
                null => null,
                0 => "the only equivariant system is zero",
                _ when features.HasWaves => $"along one trajectory modulo {problem.Field.Prime} with free angles at each step the design matrix reaches its full rank {problem.Maps.Count}, and a generic trajectory's angles are algebraically as free",
                _ => $"along one trajectory modulo {problem.Field.Prime} the design matrix reaches its full rank {problem.Maps.Count}, so one of its minors is a nonzero polynomial",
            },
            WhyNotFewer = lower?.Reason,
        };
    }

    private void WriteClaim(Utf8JsonWriter json)
    {
        if (Steps is BigInteger steps)
        {
            json.Integer("threshold", steps);
        }
        else
        {
            json.WriteString("threshold", "infinite");
        }

        json.Integer("parameters", Parameters);
        json.WriteString("status", Standing == Standing.Proved ? "proved" : "probable");
        if (Standing == Standing.Probable)
        {
            json.WriteNumber("errorBoundLog2", ErrorBoundLog2!.Value);
        }
    }
}
