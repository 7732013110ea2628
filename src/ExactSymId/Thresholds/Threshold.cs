using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>
/// The least number of steps of one trajectory that determine a system of a class, with the evidence for it. The system and
/// the start are <i>generic</i>: the answer holds for all but a set of measure zero. The paper writes it T_Φ(G). It is immutable.
/// </summary>
/// <example>
/// <code>
/// SystemClass systems = SystemClass.Of(FeatureMap.UpToDegree(10, 2), FiniteGroup.Symmetric(10));
/// Threshold threshold = Threshold.Compute(systems);
/// Console.WriteLine($"{threshold.Steps} steps ({threshold.Standing})");
/// </code>
/// </example>
public sealed partial class Threshold
{
    private readonly Action<Utf8JsonWriter> writeEvidence;

    private Threshold(SystemClass systems, Action<Utf8JsonWriter> writeEvidence)
    {
        Class = systems;
        this.writeEvidence = writeEvidence;
    }

    /// <summary>The systems that the answer is about.</summary>
    public SystemClass Class { get; }

    /// <summary>The symmetry group.</summary>
    public FiniteGroup Group => Class.Group;

    /// <summary>The features. Their number is the threshold without symmetry.</summary>
    public FeatureMap Features => Class.Features;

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

    /// <summary>Computes the threshold of a class.</summary>
    /// <exception cref="LimitExceededException">The problem is too large for its route.</exception>
    public static Threshold Compute(SystemClass systems, ThresholdOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new ThresholdOptions();
        return options.Method == ThresholdMethod.Auto && systems.HasOrbitFormula ? ByOrbits(systems, options) : ByRank(systems, options);
    }

    /// <summary>Computes the threshold of <see cref="SystemClass.Of"/> the features and the group.</summary>
    /// <exception cref="FeaturesNotClosedException">The group does not act on the features.</exception>
    /// <exception cref="DimensionMismatchException">The group and the features differ in dimension.</exception>
    /// <exception cref="LimitExceededException">The problem is too large for its route.</exception>
    public static Threshold Compute(FiniteGroup group, FeatureMap features, ThresholdOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return Compute(SystemClass.OfPair(group, features), options, progress, cancellationToken);
    }

    /// <summary>The certificate, as JSON that <c>symid verify</c> checks.</summary>
    /// <exception cref="LimitExceededException">The threshold is only bounded.</exception>
    public string ToCertificate()
    {
        if (Standing == Standing.Bounded)
        {
            throw new LimitExceededException("There is no certificate: the evidence for a lower bound that meets the upper one is past the limit of work.");
        }

        return ProblemJson.Certificate("threshold", json => Class.WriteProblem(json, UsedOrbitFormula), WriteClaim, writeEvidence);
    }

    private static Threshold ByOrbits(SystemClass systems, ThresholdOptions options)
    {
        // The formula says nothing of the blocks, so they take the rank route as well.
        IReadOnlyList<IsotypicBlock>? blocks = options.Blocks ? new RankRoute(systems, options).Run().Blocks : null;
        (BigInteger orbits, BigInteger parameters) = systems.CountOrbits();
        return new Threshold(systems, json => json.WriteString("rule", "orbits"))
        {
            UsedOrbitFormula = true,
            LowerBound = orbits,
            UpperBound = orbits,
            Parameters = parameters,
            Blocks = blocks,
            ErrorBoundLog2 = HasProbableRank(blocks) ? options.ErrorBoundLog2 : null,
            WhyEnough = $"by the orbit formula, one step for each of the group's orbits on the features is enough, and their number is {orbits}",
            WhyNotFewer = "each orbit sums to an invariant q, and a step tells only one number about the maps q(x)*(1, ..., 1)",
        };
    }

    private static Threshold ByRank(SystemClass systems, ThresholdOptions options)
    {
        (RankEvidence evidence, IReadOnlyList<IsotypicBlock>? blocks) = new RankRoute(systems, options).Run();
        return new Threshold(systems, evidence.Write)
        {
            Standing = evidence.Standing,
            LowerBound = evidence.Lower is null ? 0 : evidence.Lower.Steps,
            UpperBound = evidence.Witness.FullAt,
            Parameters = evidence.Witness.Class.Parameters,
            Blocks = blocks,
            ErrorBoundLog2 = evidence.Standing == Standing.Probable || HasProbableRank(blocks) ? options.ErrorBoundLog2 : null,
            WhyEnough = evidence.WhyEnough,
            WhyNotFewer = evidence.Lower?.Reason,
        };
    }

    private static bool HasProbableRank(IReadOnlyList<IsotypicBlock>? blocks) =>
        blocks is not null && blocks.SelectMany(block => block.Ranks).Any(rank => rank.Standing == Standing.Probable);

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
