using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

// Discovery among the subgroups of an ambient group, which are too many to list.
public sealed partial class SymmetryDiscovery
{
    /// <summary>A suggested bound is only advice, so its searches may miss a group this often.</summary>
    private const double SuggestionDelta = 0.5;

    /// <summary>
    /// Searches the subgroups of an ambient group. With no bound on the index, the data must fix the system without
    /// symmetry, and the answer is that system's symmetry group. The paper's method is its Algorithm 2, and needs a bound.
    /// Inside a Lie group there is no bound, and the answer is the system's <see cref="Algebra"/>, which gives the connected part of its symmetry.
    /// </summary>
    /// <param name="trajectories">The data.</param>
    /// <param name="ambient">
    /// The group in which to search: on the state, on the state and the inputs, or on the nodes of a network. The answer acts on the same.
    /// For a network, null stands for its automorphisms, on the nodes.
    /// </param>
    /// <param name="systems">
    /// The kind of systems. Its own group plays no part: each subgroup replaces it, through <see cref="SystemClass.Under"/>.
    /// </param>
    /// <param name="maxIndex">Only subgroups of at most this index count. The index is the ambient order over the subgroup's.</param>
    /// <param name="options">The settings.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work, with a <see cref="DiscoveryInterruptedException"/> once it has begun.</param>
    /// <exception cref="InvalidInputException">
    /// There is no step, the group does not act on the systems, or the bound or the options do not suit.
    /// </exception>
    /// <exception cref="LimitExceededException">A fit is too large.</exception>
    /// <example>
    /// <code>
    /// Trajectory data = Trajectory.FromExact([[1, 2, 5], [3, 7, 6], [10, 13, 9], [23, 22, 19]]);
    /// SystemClass linear = SystemClass.Of(FeatureMap.Linear(3));
    /// SymmetryDiscovery result = SymmetryDiscovery.Within([data], FiniteGroup.Symmetric(3), linear);
    /// Console.WriteLine(result.Group?.Order);
    /// </code>
    /// </example>
    public static SymmetryDiscovery Within(
        IEnumerable<Trajectory> trajectories,
        SymmetryGroup? ambient,
        SystemClass systems,
        BigInteger? maxIndex = null,
        DiscoveryOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new DiscoveryOptions();
        SystemClass unconstrained = WithoutSymmetry(systems);
        return ambient is LieGroup lie
            ? WithinLie(trajectories, lie, unconstrained, maxIndex, options)
            : WithinFinite(trajectories, (FiniteGroup?)ambient ?? AutomorphismsOf(systems), unconstrained, maxIndex, options);
    }

    /// <summary>Searches the subgroups of an ambient group, for <see cref="SystemClass.Of(FeatureMap, SymmetryGroup)"/> the features.</summary>
    /// <exception cref="InvalidInputException">
    /// There is no step, the group does not act on the features, or the bound or the options do not suit.
    /// </exception>
    /// <exception cref="LimitExceededException">A fit is too large.</exception>
    public static SymmetryDiscovery Within(
        IEnumerable<Trajectory> trajectories,
        FiniteGroup ambient,
        FeatureMap features,
        BigInteger? maxIndex = null,
        DiscoveryOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default) =>
        Within(trajectories, ambient, SystemClass.Of(features), maxIndex, options, progress, cancellationToken);

    private static SymmetryDiscovery WithinFinite(
        IEnumerable<Trajectory> trajectories, FiniteGroup ambient, SystemClass unconstrained, BigInteger? maxIndex, DiscoveryOptions options)
    {
        ClassUnderGroup.RequireAction(unconstrained, ambient, "The ambient group");
        CheckSearch(ambient, maxIndex, options);

        FitOracle? oracle = null;
        var question = new DiscoveryQuestion(options, ambient, maxIndex);
        return Run(new FitProblem(trajectories, unconstrained, options.Fit), question, Discover, largestSoFar: () => oracle?.Largest);

        SymmetryDiscovery Discover(FitProblem problem)
        {
            oracle = new FitOracle(problem, ambient, options.MaxTests);
            if (maxIndex is null)
            {
                return SearchWithoutBound(oracle, ambient, options);
            }

            BigInteger bound = BigInteger.Min(maxIndex.Value, ambient.Order);
            return options.Method == DiscoveryMethod.Paper
                ? SampleElements(oracle, ambient, bound, options)
                : Search(oracle, ambient, bound, options);
        }
    }

    internal static FiniteGroup AutomorphismsOf(SystemClass systems) => systems is NetworkClass onNetwork
        ? onNetwork.Network.Automorphisms().WithNotes(["The search is inside the automorphisms of the network."])
        : throw new InvalidInputException("There is no group to search in. Give one: only a network has its own.");

    private static void CheckSearch(FiniteGroup ambient, BigInteger? maxIndex, DiscoveryOptions options)
    {
        if (maxIndex < 1)
        {
            throw new InvalidInputException($"The bound on the index is {maxIndex}. Give at least 1.");
        }

        if (maxIndex is null && options.Method == DiscoveryMethod.Paper)
        {
            throw new InvalidInputException(
                "The paper's method needs a bound on the index of the symmetry group. Give one, or use the default method.");
        }

        if (options.Fit.Modulus is not null && ambient.Conductor > 1)
        {
            throw new InvalidInputException(
                "Modulo a prime, a search needs an ambient group with rational entries. Give its subgroups as candidates instead.");
        }
    }

    private static SymmetryDiscovery Search(FitOracle oracle, FiniteGroup ambient, BigInteger maxIndex, DiscoveryOptions options)
    {
        JointSearch search = new JointSearch(oracle, ambient, maxIndex, options.Delta, new RandomSource(options.Fit.Seed)).Run();
        Standing standing = search switch
        {
            { IsComplete: true } => Standing.Proved,
            { IsCutShort: true } => Standing.Bounded,
            _ => Standing.Probable,
        };
        DiscoveryOutcome? failure = search.IsCutShort ? DiscoveryOutcome.CutShort : null;
        return new SymmetryDiscovery(oracle.Problem, search.Maximal.ConvertAll(oracle.Describe), failure)
        {
            Standing = standing,
            ErrorProbability = standing == Standing.Probable ? options.Delta : null,
            LargestOutsideBound = search.Maximal.Count == 0 ? oracle.Largest : null,
            BoundIsTooHigh = search.BoundIsTooHigh,
            MetNearSymmetry = search.MetNearSymmetry,
            CoefficientLimit = oracle.CoefficientLimit,
            Tests = oracle.Tests,
            Reference = oracle.First,
        };
    }

    /// <summary>
    /// If at most one system fits without symmetry, all subgroups can be searched at once. If many do, a bound is needed.
    /// </summary>
    private static SymmetryDiscovery SearchWithoutBound(FitOracle oracle, FiniteGroup ambient, DiscoveryOptions options)
    {
        FiniteGroup trivial = ambient.SubgroupOfAction([], 1);
        ClassVerdict verdict = oracle.Test(trivial);
        bool manySystemsFit = oracle.Confirm(trivial, verdict) && verdict.Unique is null;
        if (!manySystemsFit)
        {
            return Search(oracle, ambient, ambient.Order, options);
        }

        BigInteger? suggested = SuggestIndex(oracle, ambient, options);
        Solution withoutSymmetry = oracle.Problem.Solve(trivial);
        return new SymmetryDiscovery(oracle.Problem, [], DiscoveryOutcome.NeedsBound)
        {
            Standing = Standing.Bounded,
            Shortfall = FreeAngles.Hold(withoutSymmetry.Basis) ? Shortfall.Of(oracle.Problem, withoutSymmetry) : null,
            SuggestedIndex = suggested,
            Tests = oracle.Tests,
            Reference = withoutSymmetry,
        };
    }

    /// <summary>The least index of a group that fits, as far as short searches with the bounds 1, 2, 4, … find one.</summary>
    private static BigInteger? SuggestIndex(FitOracle oracle, FiniteGroup ambient, DiscoveryOptions options)
    {
        for (BigInteger bound = 1; bound < 2 * ambient.Order; bound *= 2)
        {
            var random = new RandomSource(options.Fit.Seed);
            var search = new JointSearch(oracle.Reopen(), ambient, bound, SuggestionDelta, random) { Allowance = Limits.SuggestionShare };
            BigInteger? leastIndex = search.Run().Maximal
                .Where(group => !oracle.Test(group).IsDoubtful)
                .Min(group => (BigInteger?)(ambient.Order / group.Order));
            if (leastIndex is not null || search.IsCutShort)
            {
                return leastIndex;
            }
        }

        return null;
    }

    /// <summary>
    /// The paper's Algorithm 2: collects random elements that fit one by one, and then fits the group that they generate.
    /// </summary>
    private static SymmetryDiscovery SampleElements(FitOracle oracle, FiniteGroup ambient, BigInteger maxIndex, DiscoveryOptions options)
    {
        long sampleSize = SampleSizes.ForAmbient(ambient.Order, options.Delta);
        var random = new RandomSource(options.Fit.Seed);
        (List<GroupElement> accepted, long draws) = PaperSampling.Accept(oracle, ambient, maxIndex, sampleSize, random);
        GroupVerdict generated = oracle.Describe(PaperSampling.Span(ambient, accepted));

        bool acceptedTooFew = accepted.Count < sampleSize;
        DiscoveryOutcome? failure = null;
        if (!generated.Fits && accepted.Count > 0)
        {
            failure = DiscoveryOutcome.SeparationFails;
        }
        else if (acceptedTooFew && draws < 2 * maxIndex * sampleSize)
        {
            failure = DiscoveryOutcome.CutShort;
        }
        else if (acceptedTooFew || generated.Group.Order * maxIndex < ambient.Order)
        {
            failure = DiscoveryOutcome.TooFewElements;
        }

        bool reportsGroup = generated.Fits && failure is null or DiscoveryOutcome.CutShort;
        double?[] coefficientLimits = [oracle.CoefficientLimit, generated.Fits ? null : generated.Solution?.CoefficientLimit];
        return new SymmetryDiscovery(oracle.Problem, reportsGroup ? [generated] : [], failure)
        {
            Standing = failure is null ? Standing.Probable : Standing.Bounded,
            ErrorProbability = failure is null ? options.Delta : null,
            CoefficientLimit = coefficientLimits.Min(),
            Tests = oracle.Tests,
            SampleSize = sampleSize,
            Draws = draws,
            Accepted = accepted.AsReadOnly(),
            AcceptedGroup = generated,
        };
    }
}
