using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// The largest symmetry group that noisy data do not reject, among candidates or inside an ambient group, or the reason why they
/// single out none. Nothing in it is proved: the p-values hold if the <see cref="Assumptions"/> do, and a break of the symmetry
/// may be too small to see. It is immutable.
/// </summary>
/// <example>
/// <code>
/// // Two coordinates that drive each other alike, with noise at each step.
/// var random = new Random(1);
/// List&lt;double[]&gt; rows = [[0, 0]];
/// while (rows.Count &lt; 2000)
/// {
///     rows.Add([(0.6 * rows[^1][1]) + random.NextDouble() - 0.5, (0.6 * rows[^1][0]) + random.NextDouble() - 0.5]);
/// }
///
/// SystemClass linear = SystemClass.Of(FeatureMap.Linear(2));
/// var noise = new EstimateOptions(NoiseKind.Process);
/// EstimatedDiscovery result = EstimatedDiscovery.Within([Trajectory.FromRows(rows)], FiniteGroup.Symmetric(2), linear, noise);
/// Console.WriteLine(result.Status); // Found
/// </code>
/// </example>
public sealed class EstimatedDiscovery
{
    private EstimatedDiscovery(DiscoveryTask task, SymmetryGroup? ambient, Finding finding)
    {
        Task = task;
        Ambient = ambient;
        Finding = finding;
        ReferenceFit? reference = finding.Reference;
        Estimate = EstimateUnderAnswer();
        ReferenceEstimate = finding.Checked is null ? null : new Estimate(task.Estimator, finding.Checked, task.Noise with { Sparse = false });
        Warnings = [.. (Estimate?.Warnings ?? []).UnionBy(ReferenceEstimate?.Warnings ?? [], warning => warning.Kind)];
        HiddenBreak = Constraints > 0 ? Power.HiddenBreak(reference!, Constraints, Level) : null;
        Indistinguishable = Best is null ? null : ClassClosure.Larger(Best.Basis!);
        Outcome = finding.Failure ?? OutcomeOfTests();
    }

    /// <summary>The answer in one word.</summary>
    public DiscoveryStatus Status => Outcome switch
    {
        DiscoveryOutcome.Found => DiscoveryStatus.Found,
        DiscoveryOutcome.NothingFits => DiscoveryStatus.None,
        _ => DiscoveryStatus.Ambiguous,
    };

    /// <summary>The reason for the status.</summary>
    public DiscoveryOutcome Outcome { get; }

    /// <summary>Always <see cref="Standing.Estimated"/>.</summary>
    public Standing Standing { get; } = Standing.Estimated;

    /// <summary>The group that was searched, or that was given as holding the candidates; null for candidates alone.</summary>
    public SymmetryGroup? Ambient { get; }

    /// <summary>The verdict on the group that was chosen. It is null if there is none, if there are rivals, and for a search inside a Lie group.</summary>
    public TestedGroup? Best => Finding.Maximal is [var only] ? only : null;

    /// <summary>What a search inside a Lie group found; otherwise null.</summary>
    public EstimatedAlgebra? Algebra => Finding.Algebra;

    /// <summary>The most likely system under the group or the algebra that was chosen; null if none was.</summary>
    public Estimate? Estimate { get; }

    /// <summary>The verdict on each candidate, in the order given; empty for a search.</summary>
    public IReadOnlyList<TestedGroup> Candidates => Finding.Candidates;

    /// <summary>The groups that the data cannot choose between, when there are several. None holds another.</summary>
    public IReadOnlyList<TestedGroup> Rivals => Finding.Maximal.Count > 1 ? Finding.Maximal : [];

    /// <summary>A larger group that has the same equivariant systems as the one chosen; null if none was found.</summary>
    public FiniteGroup? Indistinguishable { get; }

    /// <summary>The p-value below which a group was rejected. It is less than <see cref="DiscoveryOptions.Delta"/>, to allow for the number of tests.</summary>
    public double Level => Finding.Level;

    /// <summary>
    /// About the largest break of the chosen symmetry that could have passed: the change that it makes in the fitted values, as a
    /// share of their spread. It is null if nothing was chosen, or nothing about it was tested.
    /// </summary>
    public double? HiddenBreak { get; }

    /// <summary>The signs that the assumptions do not hold, in the fit that was tested against or in the <see cref="Estimate"/>. The p-values then mean less.</summary>
    public IReadOnlyList<EstimateWarning> Warnings { get; }

    /// <summary>What the answer takes for granted, as sentences.</summary>
    public IReadOnlyList<string> Assumptions => [.. DiscoveryWording.Assumptions(this)];

    /// <summary>How the groups and the data were read, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes => [.. DiscoveryWording.Notes(this).Distinct()];

    internal DiscoveryTask Task { get; }

    internal Finding Finding { get; }

    /// <summary>The fit that was tested against, with its checks.</summary>
    internal Estimate? ReferenceEstimate { get; }

    internal double? PValue => Algebra?.PValue ?? Best?.PValue;

    /// <summary>For each candidate, the index of a larger one that has the same equivariant systems, or null.</summary>
    internal int?[] SameSystemsAs => field ??= CandidateOrder.EqualClasses([.. Candidates]);

    /// <summary>How many conditions of the answer were tested.</summary>
    internal int Constraints => Algebra?.Fit.Restriction.Constraints ?? Best?.Constraints ?? 0;

    /// <summary>How many more it sets, which the data leave free or which lie outside the class that was tested against.</summary>
    internal BigInteger UntestedConstraints => Best is null ? 0 : ReferenceChoice.ParametersOf(Task.Unconstrained) - Best.Parameters - Best.Constraints;

    /// <summary>A smaller group with more systems, which the data test in just the same conditions as the chosen one.</summary>
    internal TestedGroup? SubgroupAsGood => Candidates.Concat(Finding.Tested).FirstOrDefault(other =>
        Best is not null && other.Restriction?.Constraints == Best.Constraints && other.Parameters > Best.Parameters && Best.Holds(other));

    /// <summary>Tests each candidate, and chooses the largest that is not rejected.</summary>
    /// <param name="trajectories">The data, as for <see cref="Estimate.Compute"/>.</param>
    /// <param name="candidates">The groups, finite or Lie: on the state, on the state and the inputs, or on the nodes of a network.</param>
    /// <param name="systems">The kind of systems. Its own group plays no part.</param>
    /// <param name="noise">Where the noise enters, and what is wanted of the estimate under the chosen group.</param>
    /// <param name="ambient">A group that must hold every candidate.</param>
    /// <param name="options">Its <see cref="DiscoveryOptions.Delta"/> is the chance of rejecting any true candidate.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">There is no candidate, one does not act on the systems, or the data do not suit.</exception>
    /// <exception cref="LimitExceededException">A fit is too large.</exception>
    public static EstimatedDiscovery Among(
        IEnumerable<Trajectory> trajectories,
        IEnumerable<SymmetryGroup> candidates,
        SystemClass systems,
        EstimateOptions noise,
        SymmetryGroup? ambient = null,
        DiscoveryOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(candidates);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        var task = new DiscoveryTask(trajectories, systems, noise, options);
        (SymmetryGroup[] family, ambient) = SymmetryDiscovery.PrepareCandidates([.. candidates], ambient, task.Unconstrained, task.Options);
        return new EstimatedDiscovery(task, ambient, task.Compare(family));
    }

    /// <summary>Searches a finite group for the largest subgroup that is not rejected, or a Lie group for the largest such Lie algebra.</summary>
    /// <param name="trajectories">The data, as for <see cref="Estimate.Compute"/>.</param>
    /// <param name="ambient">A group of real matrices or permutations. For a network, null stands for its automorphisms.</param>
    /// <param name="systems">The kind of systems. Its own group plays no part.</param>
    /// <param name="noise">Where the noise enters, and what is wanted of the estimate under the chosen group.</param>
    /// <param name="maxIndex">Only subgroups of at most this index count. With it, the rows may be too few for the class without symmetry.</param>
    /// <param name="options">Its <see cref="DiscoveryOptions.Delta"/> is the chance of rejecting the true group, or a part of it on the way.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The group does not act on the systems, or the bound or the data do not suit.</exception>
    /// <exception cref="LimitExceededException">A fit is too large.</exception>
    public static EstimatedDiscovery Within(
        IEnumerable<Trajectory> trajectories,
        SymmetryGroup? ambient,
        SystemClass systems,
        EstimateOptions noise,
        BigInteger? maxIndex = null,
        DiscoveryOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        var task = new DiscoveryTask(trajectories, systems, noise, options);
        ambient ??= SymmetryDiscovery.AutomorphismsOf(systems);
        return new EstimatedDiscovery(task, ambient, task.Search(ambient, maxIndex));
    }

    /// <summary>The group, the evidence for it and its system, or the reason why there is none, for people.</summary>
    /// <param name="details">Whether to give every group that was tested, every equation and every standard error.</param>
    public string ToText(bool details = false) => new EstimatedDiscoveryText(this, details).Whole();

    /// <summary>One JSON object on one line.</summary>
    public string ToJson() => ProblemJson.Line(json => new EstimatedDiscoveryJson(json, this).Write());

    /// <summary>A line such as "Found: D10 (order 20)."</summary>
    public override string ToString() => new EstimatedDiscoveryText(this, details: false).Headline();

    private Estimate? EstimateUnderAnswer()
    {
        Estimator estimator = Task.Estimator;
        if (Best is null)
        {
            return Algebra?.EstimateSystem(estimator, Finding.Reference!, Task.Noise, Level, Task.Random);
        }

        // The fit that the tests rest on is often that of this very group.
        bool isFitted = Finding.Checked?.Basis.Count == Best.Parameters
            && Finding.Checked.Basis.Class.Symmetry is FiniteGroup fitted
            && Best.Basis!.Class.Symmetry is FiniteGroup chosen
            && fitted.Dimension == chosen.Dimension
            && fitted.IsSameGroupAs(chosen);
        return new Estimate(estimator, isFitted ? Finding.Checked! : estimator.Fit(Best.Basis!, start: Finding.Checked), Task.Noise);
    }

    private DiscoveryOutcome OutcomeOfTests()
    {
        if (Estimate is null)
        {
            return Rivals.Count > 0 ? DiscoveryOutcome.Rivals : DiscoveryOutcome.NothingFits;
        }

        bool lacksPower = (Constraints == 0 && UntestedConstraints > 0)
            || SubgroupAsGood is not null
            || HiddenBreak > Power.MostHiddenBreak
            || Algebra?.RelativeError > Power.MostGeneratorError;
        return Estimate.Status == EstimateStatus.Underdetermined ? DiscoveryOutcome.Underdetermined
            : lacksPower ? DiscoveryOutcome.TooLittlePower
            : DiscoveryOutcome.Found;
    }
}
