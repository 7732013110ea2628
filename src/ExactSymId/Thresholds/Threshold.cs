using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>
/// The least number of steps, of one trajectory or of each of several, that determine a system of a class,
/// with the evidence for it. The system and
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

    private Threshold(SystemClass systems, ThresholdOptions options, Action<Utf8JsonWriter> writeEvidence)
    {
        Class = systems;
        Trajectories = options.Trajectories;
        this.writeEvidence = writeEvidence;
    }

    /// <summary>The systems that the answer is about.</summary>
    public SystemClass Class { get; }

    /// <summary>The symmetry group, if it is finite. <see cref="SystemClass.Symmetry"/> gives either kind.</summary>
    /// <exception cref="InfiniteGroupException">It is a Lie group.</exception>
    public FiniteGroup Group => Class.Group;

    /// <summary>The features.</summary>
    public FeatureMap Features => Class.Features;

    /// <summary>The number of trajectories. The threshold counts the steps of each; for a flow, the times at which each is seen.</summary>
    public int Trajectories { get; }

    /// <summary>
    /// For an infinite threshold: the fewest trajectories that were found to determine the system, with their threshold, whose upper
    /// bound is proved. That one fewer falls short is as sure as an infinite threshold is. Null if that is past a limit.
    /// </summary>
    public Threshold? WithEnoughTrajectories { get; private set; }

    /// <summary>A coordinate, from 0, whose equation takes as long to determine as any; null when the answer is only bounded or came without coordinates.</summary>
    public int? BottleneckCoordinate { get; private init; }

    /// <summary>For a bounded answer, why the bounds do not meet, as a clause for people; null when the reason is a limit of work.</summary>
    internal string? WhyBounded { get; private init; }

    /// <summary>Whether the evidence has the rule "products", which format 1 lacks.</summary>
    private bool UsedProducts { get; init; }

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
        systems.Layout.RequireNoFunctions(
            "No threshold is known for this class",
            "A fit of rounded data still proves whether those data determine the system. Sines of 2*pi times whole multiples of the variables "
            + "do have a threshold: give them by their frequencies, as in fourier:[[1,-1],[-1,1]], or alone in the terms of an ansatz.");
        Threshold threshold = ByBestRoute(systems, options);
        if (threshold.IsInfinite)
        {
            threshold.WithEnoughTrajectories = AddTrajectories(systems, options with { Blocks = false }, threshold.Parameters);
        }

        return threshold;
    }

    /// <summary>Computes the threshold of the class of the features and the group.</summary>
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
            string reason = WhyBounded ?? "the evidence for a lower bound that meets the upper one is past the limit of work";
            throw new LimitExceededException($"There is no certificate: {reason}.");
        }

        int format = Class.IsPlain && Trajectories == 1 && !UsedProducts ? 1 : 2;
        return ProblemJson.Certificate(format, "threshold", WriteProblem, WriteClaim, writeEvidence);
    }

    private static Threshold ByBestRoute(SystemClass systems, ThresholdOptions options)
    {
        bool hasIrreducibleBlocks = systems.IsPlain && options.Trajectories == 1;
        if (options.Blocks && !hasIrreducibleBlocks)
        {
            throw new InvalidInputException(
                "The ranks of irreducible blocks are defined for a finite group and one trajectory of a map with dense features, and no delays or inputs. "
                + "Leave out the blocks.");
        }

        if (options.Method == ThresholdMethod.Auto && systems.HasOrbitFormula)
        {
            return ByOrbits(systems, options);
        }

        return hasIrreducibleBlocks ? ByRank(systems, options) : ByCoordinates(systems, options);
    }

    /// <summary>Each new start raises a rank that is not full, so as many trajectories as parameters always do. More never do worse, so bisection applies.</summary>
    private static Threshold? AddTrajectories(SystemClass systems, ThresholdOptions options, BigInteger parameters)
    {
        try
        {
            // The errors of the attempts add up, and there are fewer than 2^8 of them.
            options = options with { ErrorBoundLog2 = Math.Max(options.ErrorBoundLog2 - 8, ThresholdOptions.LeastErrorBoundLog2) };
            int tooFew = options.Trajectories;
            Threshold? enough = null;
            while (tooFew + 1 < (enough?.Trajectories ?? parameters + 1))
            {
                int count = enough is null ? (int)BigInteger.Min(2 * tooFew, parameters) : (tooFew + enough.Trajectories) / 2;
                Threshold attempt = ByBestRoute(systems, options with { Trajectories = count });
                if (attempt.UpperBound is not null)
                {
                    enough = attempt;
                }
                else if (attempt.IsInfinite)
                {
                    tooFew = count;
                }
                else
                {
                    return null;
                }
            }

            return enough;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private static Threshold ByCoordinates(SystemClass systems, ThresholdOptions options)
    {
        CoordinateEvidence evidence = CoordinateRoute.Run(systems, options);
        return new Threshold(systems, options, evidence.Write)
        {
            Standing = evidence.Standing,
            LowerBound = evidence.Lower is null ? 0 : evidence.Lower.Steps,
            UpperBound = evidence.Upper,
            Parameters = evidence.Basis.Count,
            ErrorBoundLog2 = evidence.Standing == Standing.Probable ? options.ErrorBoundLog2 : null,
            BottleneckCoordinate = evidence.Lower is null || evidence.Standing == Standing.Bounded ? null : evidence.Slowest.Copies[0].Coordinates[0],
            WhyEnough = evidence.WhyEnough,
            WhyNotFewer = evidence.Lower?.Reason,
            WhyBounded = evidence.Gap,
        };
    }

    private static Threshold ByOrbits(SystemClass systems, ThresholdOptions options)
    {
        // The formula says nothing of the blocks, so they come from characters, or else take the rank route.
        IReadOnlyList<IsotypicBlock>? blocks = options.Blocks
            ? BlocksByCharacters.TryCompute(systems.Group, systems.Features) ?? new RankRoute(systems, options).Run().Blocks
            : null;
        (BigInteger orbits, BigInteger parameters) = systems.CountOrbits();

        // Pieces of one long trajectory are a special choice of several, and the lower bound holds at any points.
        BigInteger steps = (orbits + options.Trajectories - 1) / options.Trajectories;
        string shared = options.Trajectories == 1 ? "" : $", shared between {options.Trajectories} trajectories";
        return new Threshold(systems, options, json => json.WriteString("rule", "orbits"))
        {
            UsedOrbitFormula = true,
            LowerBound = steps,
            UpperBound = steps,
            Parameters = parameters,
            Blocks = blocks,
            ErrorBoundLog2 = HasProbableRank(blocks) ? options.ErrorBoundLog2 : null,
            WhyEnough = $"by the orbit formula, one step for each of the group's orbits on the features is enough, and their number is {orbits}{shared}",
            WhyNotFewer = "each orbit sums to an invariant q, and a step tells only one number about the maps q(x)*(1, ..., 1)",
        };
    }

    private static Threshold ByRank(SystemClass systems, ThresholdOptions options)
    {
        (RankEvidence evidence, IReadOnlyList<IsotypicBlock>? blocks) = new RankRoute(systems, options).Run();
        return new Threshold(systems, options, evidence.Write)
        {
            Standing = evidence.Standing,
            LowerBound = evidence.Lower is null ? 0 : evidence.Lower.Steps,
            UpperBound = evidence.Witness.FullAt,
            Parameters = evidence.Witness.Class.Parameters,
            UsedProducts = evidence.Witness.Class is ProductClass,
            Blocks = blocks,
            ErrorBoundLog2 = evidence.Standing == Standing.Probable || HasProbableRank(blocks) ? options.ErrorBoundLog2 : null,
            WhyEnough = evidence.WhyEnough,
            WhyNotFewer = evidence.Lower?.Reason,
        };
    }

    private static bool HasProbableRank(IReadOnlyList<IsotypicBlock>? blocks) =>
        blocks is not null && blocks.SelectMany(block => block.Ranks).Any(rank => rank.Standing == Standing.Probable);

    private void WriteProblem(Utf8JsonWriter json)
    {
        Class.WriteProblem(json, UsedOrbitFormula);
        if (Trajectories > 1)
        {
            json.WriteNumber("trajectoryCount", Trajectories);
        }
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
