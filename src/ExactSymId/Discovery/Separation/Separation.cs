using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Thresholds;

namespace ExactSymId.Discovery;

/// <summary>
/// Whether one generic trajectory, as long as the known-group threshold, rules out everything outside the true symmetry group,
/// and how long it must be if not. This is the assumption of both of Tahmasebi and Weber's discovery algorithms. It is immutable.
/// </summary>
public sealed partial class Separation
{
    private Separation(FiniteGroup? ambient, List<SeparationCandidate> candidates, IEnumerable<Pairing> pairings, SeparationOptions options)
    {
        List<Rival> rivals = Tournament.Run(pairings, options);
        (Ambient, Candidates, Rivals) = (ambient, candidates.AsReadOnly(), rivals.AsReadOnly());
        Threshold = candidates.Exists(c => c.Threshold.IsInfinite) ? null : candidates.Max(c => c.Threshold.Steps);
        Horizon = rivals.Count == 0 ? 0 : rivals[0].Horizon;
        bool thresholdsProved = candidates.TrueForAll(c => c.Threshold.Standing == Standing.Proved);
        Standing = thresholdsProved && (rivals.Count == 0 || rivals.Max(r => r.Lower) == rivals.Max(r => r.Upper)) ? Standing.Proved : Standing.Probable;
        ErrorBoundLog2 = thresholdsProved && rivals.TrueForAll(r => r.Standing == Standing.Proved) ? null : options.ErrorBoundLog2;
    }

    /// <summary>The group within which symmetry groups are full; null when the candidates generate an infinite group, and their own elements serve.</summary>
    public FiniteGroup? Ambient { get; }

    /// <summary>The family in the order given, or its conjugacy classes by rising index, or the one true group.</summary>
    public IReadOnlyList<SeparationCandidate> Candidates { get; }

    /// <summary>The outsiders for each true group, those that fit longest first. For a bounded index they are the minimal ones, which no other outlasts.</summary>
    public IReadOnlyList<Rival> Rivals { get; }

    /// <summary>The largest threshold of a candidate; null when it is infinite.</summary>
    public BigInteger? Threshold { get; }

    /// <summary>The least number of steps that no outsider fits, whichever group is true; null when there is no such number.</summary>
    public int? Horizon { get; }

    /// <summary>Whether the horizon is finite and at most the threshold.</summary>
    public bool IsSeparating => Horizon is int steps && (Threshold is null || steps <= Threshold);

    /// <summary>Whether <see cref="Threshold"/> and <see cref="Horizon"/> are both proved.</summary>
    public Standing Standing { get; }

    /// <summary>The chance that anything probable here is wrong, a single rival's horizon included, is at most 2 to this power; null when all is proved.</summary>
    public int? ErrorBoundLog2 { get; }

    /// <summary>The sum of <see cref="Rival.Count"/> over the rivals that fit some steps, or any number of steps for null.</summary>
    public long CountFitting(BigInteger? steps) => Rivals.Where(rival => rival.Horizon is null || rival.Horizon > steps).Sum(rival => (long)rival.Count);

    /// <summary>Decides separation for a list of candidates. One that is no system's full symmetry group is never taken as the true one.</summary>
    /// <param name="candidates">The family.</param>
    /// <param name="features">The features.</param>
    /// <param name="ambient">A group that holds all the candidates. By default it is the group that they generate.</param>
    /// <param name="options">The seed and the error bound.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">There is no candidate, or one is outside the ambient group or does not act on the features.</exception>
    /// <exception cref="LimitExceededException">The problem is too large.</exception>
    public static Separation OfFamily(IEnumerable<FiniteGroup> candidates, FeatureMap features, FiniteGroup? ambient = null, SeparationOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(features);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new SeparationOptions();
        FiniteGroup[] family = [.. candidates];
        CheckFamily(family, features, ambient);
        ambient ??= Generated(family);
        EquivariantBasis[] bases = Array.ConvertAll(family, group => EquivariantBasis.Compute(group, features));
        List<SeparationCandidate> members = [.. bases.Select(basis => Describe(basis, FullGroup(basis, ambient is null ? family : [ambient]), 1, family.Length, options))];
        return new Separation(ambient, members, bases.Where((_, i) => members[i].IsFull).SelectMany(truth => family.Where(rival => !rival.IsSubgroupOf(truth.Group)).Select(rival => new Pairing(truth, rival, 1))), options);
    }

    /// <summary>
    /// Decides separation from the single elements of an ambient group that lie outside the true group.
    /// If that is no system's full symmetry group, some of them always fit, and the horizon is infinite.
    /// </summary>
    /// <exception cref="InvalidInputException">The group is outside the ambient group, or that does not act on the features.</exception>
    /// <exception cref="LimitExceededException">The problem is too large.</exception>
    public static Separation OfElements(FiniteGroup group, FiniteGroup ambient, FeatureMap features, SeparationOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(features);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new SeparationOptions();
        features.RequireClosedUnder(ambient);
        RequireInside(group, ambient, "The group");
        EquivariantBasis basis = EquivariantBasis.Compute(group, features, progress, cancellationToken);
        if (group.Order == ambient.Order)
        {
            return new Separation(ambient, [Describe(basis, group, 1, 1, options)], [], options);
        }

        LimitExceededException.ThrowIfAbove(ambient.Order, Limits.SeparationAmbientOrder, "The order of the ambient group for single elements", "Give the elements of interest as candidates.");
        FiniteGroup full = FullGroup(basis, [ambient]);
        return new Separation(ambient, [Describe(basis, full, 1, 1, options)], OutsideElements.Kinds(ambient.Action.Chain, ambient.Subgroup(group.Generators).Action.Chain).Select(kind =>
        {
            FiniteGroup cyclic = ambient.SubgroupOfAction([kind.Element], kind.Element.Order);
            return new Pairing(basis, cyclic, kind.Count, AlwaysFits: cyclic.IsSubgroupOf(full));
        }), options);
    }

    /// <summary>Decides separation for the family of all subgroups of at most some index. Its threshold is the paper's T_Φ(ℋ_B).</summary>
    /// <exception cref="InvalidInputException">The bound is not positive, or the group does not act on the features.</exception>
    /// <exception cref="LimitExceededException">The subgroups cannot be listed, or the problem is too large.</exception>
    public static Separation OfBoundedIndex(FiniteGroup ambient, BigInteger maxIndex, FeatureMap features, SeparationOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(features);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new SeparationOptions();
        features.RequireClosedUnder(ambient);
        List<SubgroupClass> classes = maxIndex.Sign > 0 ? LowIndexSubgroups.Of(ambient.Action.Chain, maxIndex) : throw new InvalidInputException($"The index bound is {maxIndex}. Give one of at least 1.");
        FiniteGroup AsGroup(StabilizerChain chain) => chain.Order == ambient.Order ? ambient : ambient.SubgroupOfAction(chain.Generators, chain.Order);
        List<EquivariantBasis> bases = classes.ConvertAll(c => EquivariantBasis.Compute(AsGroup(c.Members[0]), features));

        // The full symmetry group has a smaller index, so it is listed: it is the largest supergroup with as many parameters.
        List<SeparationCandidate> members = [.. classes.Select((own, i) => Describe(
            bases[i],
            AsGroup(classes.Where((_, j) => bases[j].Count == bases[i].Count).SelectMany(c => c.Members).First(larger => MinimalRivals.IsInside(own.Members[0], larger))),
            own.Members.Count,
            classes.Count,
            options))];
        return new Separation(ambient, members, Enumerable.Range(0, classes.Count).Where(i => members[i].IsFull)
            .SelectMany(i => MinimalRivals.Of(classes[i], classes).Select(rival => new Pairing(bases[i], AsGroup(rival.Rival), rival.Count))), options);
    }

    private static void CheckFamily(FiniteGroup[] family, FeatureMap features, FiniteGroup? ambient)
    {
        if (family.Length == 0)
        {
            throw new InvalidInputException("The family is empty. Give at least one candidate.");
        }

        for (int i = 0; i < family.Length; i++)
        {
            if (family[i].Dimension != features.Dimension)
            {
                throw new DimensionMismatchException($"Candidate {i + 1} has dimension {family[i].Dimension}, but the features have dimension {features.Dimension}. Make them agree.");
            }

            RequireInside(family[i], ambient ?? family[i], $"Candidate {i + 1}");
        }

        Array.ForEach(ambient is null ? family : [ambient], features.RequireClosedUnder);
    }

    private static void RequireInside(FiniteGroup group, FiniteGroup ambient, string name)
    {
        if (group.Generators.FirstOrDefault(generator => !ambient.Contains(generator)) is { } outsider)
        {
            throw new InvalidInputException($"{name} is not inside the ambient group, which lacks its generator {outsider}. Give a larger ambient group.");
        }
    }

    private static FiniteGroup? Generated(FiniteGroup[] family)
    {
        try
        {
            return Array.Find(family, large => Array.TrueForAll(family, group => group.IsSubgroupOf(large))) ?? FiniteGroup.FromElements(family.SelectMany(group => group.Generators));
        }
        catch (InfiniteGroupException)
        {
            return null;
        }
    }

    /// <summary>The symmetries that a class's systems share, in the first of some groups that has one outside the class's own.</summary>
    private static FiniteGroup FullGroup(EquivariantBasis basis, FiniteGroup[] ambients) =>
        ambients.Select(ambient => FullSymmetry.Of(basis, ambient)).FirstOrDefault(found => !found.IsSubgroupOf(basis.Group)) ?? basis.Group;

    /// <summary>The thresholds together get half of the error bound.</summary>
    private static SeparationCandidate Describe(EquivariantBasis basis, FiniteGroup full, int count, int familySize, SeparationOptions options)
    {
        var share = new ThresholdOptions { Seed = options.Seed, ErrorBoundLog2 = options.ErrorBoundLog2 - 2 - BitOperations.Log2((uint)familySize) };
        Threshold threshold = Thresholds.Threshold.Compute(basis.Group, basis.Features, share);
        return threshold.Standing != Standing.Bounded
            ? new SeparationCandidate(threshold, full, count)
            : throw new LimitExceededException($"The threshold of a candidate of order {basis.Group.Order} is only bounded within the limit of work. Lower the degree or the dimension.");
    }
}
