using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Systems;
using ExactSymId.Thresholds;

namespace ExactSymId.Discovery;

// The three questions of separation. Each lists the pairs of a true group and a rival that matter, and RivalHorizons decides them.
public sealed partial class Separation
{
    /// <summary>Decides separation for a list of candidates. One that is no system's full symmetry group is never taken as true.</summary>
    /// <param name="candidates">The family.</param>
    /// <param name="systems">
    /// The kind of systems. Its own group plays no part: each candidate replaces it, through <see cref="SystemClass.Under"/>.
    /// </param>
    /// <param name="ambient">A group that holds all the candidates. By default it is the group that they generate.</param>
    /// <param name="options">The seed and the error bound.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">There is no candidate, or one is outside the ambient group or does not act.</exception>
    /// <exception cref="LimitExceededException">The problem is too large.</exception>
    /// <example>
    /// <code>
    /// SystemClass quadratic = SystemClass.Of(FeatureMap.UpToDegree(4, 2));
    /// Separation result = Separation.OfFamily([FiniteGroup.Cyclic(4), FiniteGroup.Dihedral(4)], quadratic);
    /// Console.WriteLine(result.IsSeparating);
    /// </code>
    /// </example>
    public static Separation OfFamily(
        IEnumerable<FiniteGroup> candidates,
        SystemClass systems,
        FiniteGroup? ambient = null,
        SeparationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        RequirePlain(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new SeparationOptions();
        FiniteGroup[] family = [.. candidates];
        CheckFamily(family, systems, ambient);
        ambient ??= GeneratedIfFinite(family);

        FiniteGroup[] ambients = ambient is null ? family : [ambient];
        EquivariantBasis[] bases = Array.ConvertAll(family, group => systems.Under(group).Basis);
        List<SeparationCandidate> members =
            [.. bases.Select(basis => Describe(basis, FullGroup(basis, ambients), conjugates: 1, family.Length, options))];
        IEnumerable<RivalPair> pairs =
            from truth in bases.Where((_, i) => members[i].IsFull)
            from rival in family
            where !rival.IsSubgroupOf(truth.Group)
            select new RivalPair(truth, rival, Count: 1);
        return new Separation(SeparationForm.Family, ambient, members, RivalHorizons.Compute(pairs, options), options);
    }

    /// <summary>Decides separation for a list of candidates, and <see cref="SystemClass.Of(FeatureMap, SymmetryGroup)"/> the features.</summary>
    /// <exception cref="InvalidInputException">There is no candidate, or one is outside the ambient group or does not act.</exception>
    /// <exception cref="LimitExceededException">The problem is too large.</exception>
    public static Separation OfFamily(
        IEnumerable<FiniteGroup> candidates,
        FeatureMap features,
        FiniteGroup? ambient = null,
        SeparationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default) =>
        OfFamily(candidates, SystemClass.Of(features), ambient, options, progress, cancellationToken);

    /// <summary>
    /// Decides separation from the single elements of an ambient group that lie outside the true group.
    /// If that is no system's full symmetry group, some of them always fit, and the horizon is infinite.
    /// The class's own group plays no part: the true group and each element replace it, through <see cref="SystemClass.Under"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The group is outside the ambient group, or that does not act on the systems.</exception>
    /// <exception cref="LimitExceededException">The problem is too large.</exception>
    /// <example>
    /// <code>
    /// SystemClass quadratic = SystemClass.Of(FeatureMap.UpToDegree(4, 2));
    /// Console.WriteLine(Separation.OfElements(FiniteGroup.Dihedral(4), FiniteGroup.Symmetric(4), quadratic).Horizon);
    /// </code>
    /// </example>
    public static Separation OfElements(
        FiniteGroup group,
        FiniteGroup ambient,
        SystemClass systems,
        SeparationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        RequirePlain(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new SeparationOptions();
        RequireAction(ambient, systems);
        RequireInside(group, ambient, "The group");
        EquivariantBasis basis = systems.Under(group).Basis;
        if (group.Order == ambient.Order)
        {
            SeparationCandidate whole = Describe(basis, group, conjugates: 1, familySize: 1, options);
            return new Separation(SeparationForm.Elements, ambient, [whole], rivals: [], options);
        }

        LimitExceededException.ThrowIfAbove(
            ambient.Order,
            Limits.SeparationAmbientOrder,
            "The order of the ambient group for single elements",
            "Give the elements of interest as candidates.");
        FiniteGroup full = FullGroup(basis, [ambient]);
        SeparationCandidate truth = Describe(basis, full, conjugates: 1, familySize: 1, options);
        StabilizerChain trueSubgroup = ambient.Subgroup(group.Generators).Action.Chain;
        IEnumerable<RivalPair> pairs =
            from kind in OutsideElements.Kinds(ambient.Action.Chain, trueSubgroup)
            let cyclic = ambient.SubgroupOfAction([kind.Element], kind.Element.Order)
            select new RivalPair(basis, cyclic, kind.Count, AlwaysFits: cyclic.IsSubgroupOf(full));
        return new Separation(SeparationForm.Elements, ambient, [truth], RivalHorizons.Compute(pairs, options), options);
    }

    /// <summary>Decides separation from single elements, for <see cref="SystemClass.Of(FeatureMap, SymmetryGroup)"/> the features.</summary>
    /// <exception cref="InvalidInputException">The group is outside the ambient group, or that does not act on the features.</exception>
    /// <exception cref="LimitExceededException">The problem is too large.</exception>
    public static Separation OfElements(
        FiniteGroup group,
        FiniteGroup ambient,
        FeatureMap features,
        SeparationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default) =>
        OfElements(group, ambient, SystemClass.Of(features), options, progress, cancellationToken);

    /// <summary>
    /// Decides separation for the family of all subgroups of at most some index. Its threshold is the paper's T_Φ(ℋ_B).
    /// The class's own group plays no part: each subgroup replaces it, through <see cref="SystemClass.Under"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The bound is not positive, or the group does not act on the systems.</exception>
    /// <exception cref="LimitExceededException">The subgroups cannot be listed, or the problem is too large.</exception>
    /// <example>
    /// <code>
    /// SystemClass quadratic = SystemClass.Of(FeatureMap.UpToDegree(4, 2));
    /// Console.WriteLine(Separation.OfBoundedIndex(FiniteGroup.Symmetric(4), maxIndex: 4, quadratic).Horizon);
    /// </code>
    /// </example>
    public static Separation OfBoundedIndex(
        FiniteGroup ambient,
        BigInteger maxIndex,
        SystemClass systems,
        SeparationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        RequirePlain(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new SeparationOptions();
        RequireAction(ambient, systems);
        if (maxIndex < 1)
        {
            throw new InvalidInputException($"The index bound is {maxIndex}. Give one of at least 1.");
        }

        List<SubgroupClass> classes = LowIndexSubgroups.Of(ambient.Action.Chain, maxIndex);
        List<EquivariantBasis> bases = classes.ConvertAll(conjugates => systems.Under(AsGroup(conjugates.Members[0])).Basis);
        List<SeparationCandidate> members = [];
        for (int i = 0; i < classes.Count; i++)
        {
            // The full symmetry group has no greater index, so it is listed: it is the largest supergroup with as many parameters.
            StabilizerChain full = classes
                .Where((_, j) => bases[j].Count == bases[i].Count)
                .SelectMany(conjugates => conjugates.Members)
                .First(larger => MinimalRivals.IsInside(classes[i].Members[0], larger));
            members.Add(Describe(bases[i], AsGroup(full), classes[i].Members.Count, classes.Count, options));
        }

        IEnumerable<RivalPair> pairs =
            from i in Enumerable.Range(0, classes.Count)
            where members[i].IsFull
            from minimal in MinimalRivals.Of(classes[i], classes)
            select new RivalPair(bases[i], AsGroup(minimal.Rival), minimal.Count);
        return new Separation(SeparationForm.BoundedIndex, ambient, members, RivalHorizons.Compute(pairs, options), options);

        FiniteGroup AsGroup(StabilizerChain chain) =>
            chain.Order == ambient.Order ? ambient : ambient.SubgroupOfAction(chain.Generators, chain.Order);
    }

    /// <summary>Decides separation for the subgroups of bounded index, and <see cref="SystemClass.Of(FeatureMap, SymmetryGroup)"/> the features.</summary>
    /// <exception cref="InvalidInputException">The bound is not positive, or the group does not act on the features.</exception>
    /// <exception cref="LimitExceededException">The subgroups cannot be listed, or the problem is too large.</exception>
    public static Separation OfBoundedIndex(
        FiniteGroup ambient,
        BigInteger maxIndex,
        FeatureMap features,
        SeparationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default) =>
        OfBoundedIndex(ambient, maxIndex, SystemClass.Of(features), options, progress, cancellationToken);

    /// <summary>Horizons are proved only for the class of the paper.</summary>
    private static void RequirePlain(SystemClass systems)
    {
        ArgumentNullException.ThrowIfNull(systems);
        if (!systems.IsPlain)
        {
            throw new InvalidInputException(
                "Separation is decided only for a map of the state alone, in which any equation may hold any feature. "
                + "For a network, an ansatz, inputs, delays or a flow, run a discovery on simulated data instead.");
        }
    }

    private static void CheckFamily(FiniteGroup[] family, SystemClass systems, FiniteGroup? ambient)
    {
        if (family.Length == 0)
        {
            throw new InvalidInputException("The family is empty. Give at least one candidate.");
        }

        foreach ((int index, FiniteGroup candidate) in family.Index())
        {
            string name = $"Candidate {index + 1}";
            if (candidate.Dimension != systems.Dimension)
            {
                throw new DimensionMismatchException(
                    $"{name} has dimension {candidate.Dimension}, but the features have dimension {systems.Dimension}. Make them agree.");
            }

            RequireInside(candidate, ambient ?? candidate, name);
        }

        Array.ForEach(ambient is null ? family : [ambient], group => RequireAction(group, systems));
    }

    /// <summary>A class refuses a group that does not act on its systems.</summary>
    private static void RequireAction(FiniteGroup group, SystemClass systems) => _ = systems.Under(group);

    private static void RequireInside(FiniteGroup group, FiniteGroup ambient, string name)
    {
        if (group.Generators.FirstOrDefault(generator => !ambient.Contains(generator)) is { } outsider)
        {
            throw new InvalidInputException(
                $"{name} is not inside the ambient group, which lacks its generator {outsider}. Give a larger ambient group.");
        }
    }

    private static FiniteGroup? GeneratedIfFinite(FiniteGroup[] family)
    {
        try
        {
            FiniteGroup? holdsAll = Array.Find(family, large => Array.TrueForAll(family, group => group.IsSubgroupOf(large)));
            return holdsAll ?? FiniteGroup.FromElements(family.SelectMany(group => group.Generators));
        }
        catch (InfiniteGroupException)
        {
            return null;
        }
    }

    /// <summary>The symmetries that a class's systems share, in the first of some groups that has one outside the class's own.</summary>
    private static FiniteGroup FullGroup(EquivariantBasis basis, FiniteGroup[] ambients) => ambients
        .Select(ambient => FullSymmetry.Of(basis, ambient))
        .FirstOrDefault(found => !found.IsSubgroupOf(basis.Group), defaultValue: basis.Group);

    /// <summary>A candidate with its threshold. The thresholds of the whole family share half of the error bound.</summary>
    private static SeparationCandidate Describe(
        EquivariantBasis basis, FiniteGroup full, int conjugates, int familySize, SeparationOptions options)
    {
        int shareLog2 = options.ErrorBoundLog2 - 2 - BitOperations.Log2((uint)familySize);
        var share = new ThresholdOptions { Seed = options.Seed, ErrorBoundLog2 = shareLog2 };
        Threshold threshold = Thresholds.Threshold.Compute(basis.Class, share);
        if (threshold.Standing == Standing.Bounded)
        {
            throw new LimitExceededException(
                $"The threshold of a candidate of order {basis.Group.Order} is only bounded within the limit of work. "
                + "Lower the degree or the dimension.");
        }

        return new SeparationCandidate(threshold, full, conjugates);
    }
}
