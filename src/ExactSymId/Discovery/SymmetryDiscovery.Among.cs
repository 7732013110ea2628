using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

// Discovery among listed candidates: each is fitted, and the answer is those that fit and lie in no other that does.
public sealed partial class SymmetryDiscovery
{
    /// <summary>Puts each candidate to the data: Algorithm 1 of Tahmasebi and Weber, except that a tie is reported.</summary>
    /// <param name="trajectories">The data.</param>
    /// <param name="candidates">
    /// The groups to choose from, finite or Lie: on the state, on the state and the inputs, or on the nodes of a network. If their dimensions differ,
    /// all are written on the largest.
    /// </param>
    /// <param name="systems">
    /// The kind of systems. Its own group plays no part: each candidate replaces it, through <see cref="SystemClass.Under"/>.
    /// </param>
    /// <param name="ambient">A group that must hold every candidate. If it is finite, reports give the index of each group.</param>
    /// <param name="options">The settings.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work, with a <see cref="DiscoveryInterruptedException"/> once it has begun.</param>
    /// <exception cref="InvalidInputException">
    /// There is no candidate or no step, or a candidate does not act on the systems or is outside the ambient group.
    /// </exception>
    /// <exception cref="LimitExceededException">A fit is too large.</exception>
    /// <example>
    /// <code>
    /// // Each coordinate gains the next one: a ring with a direction.
    /// Trajectory data = Trajectory.FromExact([[1, 2, 5], [3, 7, 6], [10, 13, 9]]);
    /// FiniteGroup[] candidates = [FiniteGroup.Cyclic(3), FiniteGroup.Symmetric(3)];
    /// SymmetryDiscovery result = SymmetryDiscovery.Among([data], candidates, SystemClass.Of(FeatureMap.Linear(3)));
    /// Console.WriteLine(result.Group?.Order);
    /// </code>
    /// </example>
    public static SymmetryDiscovery Among(
        IEnumerable<Trajectory> trajectories,
        IEnumerable<SymmetryGroup> candidates,
        SystemClass systems,
        SymmetryGroup? ambient = null,
        DiscoveryOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new DiscoveryOptions();
        SymmetryGroup[] family = [.. candidates];
        SystemClass unconstrained = WithoutSymmetry(systems);
        (family, ambient) = PrepareCandidates(family, ambient, unconstrained, options);

        List<GroupVerdict> verdicts = [];
        return Run(
            new FitProblem(trajectories, unconstrained, options.Fit),
            new DiscoveryQuestion(options, ambient, MaxIndex: null),
            discover: problem => CompareCandidates(problem, family, options, verdicts),
            largestSoFar: () => verdicts.Where(verdict => verdict.Fits).Select(verdict => verdict.Symmetry).OfType<FiniteGroup>().MaxBy(group => group.Order));
    }

    /// <summary>Puts each candidate to the data, for <see cref="SystemClass.Of(FeatureMap, SymmetryGroup)"/> the features.</summary>
    /// <exception cref="InvalidInputException">There is no candidate or no step, or a candidate does not act on the features.</exception>
    /// <exception cref="LimitExceededException">A fit is too large.</exception>
    public static SymmetryDiscovery Among(
        IEnumerable<Trajectory> trajectories,
        IEnumerable<FiniteGroup> candidates,
        FeatureMap features,
        DiscoveryOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default) =>
        Among(trajectories, candidates, SystemClass.Of(features), ambient: null, options, progress, cancellationToken);

    /// <summary>Checks the candidates and the group that must hold them, and writes all on the same coordinates.</summary>
    internal static (SymmetryGroup[] Family, SymmetryGroup? Ambient) PrepareCandidates(
        SymmetryGroup[] family, SymmetryGroup? ambient, SystemClass unconstrained, DiscoveryOptions options)
    {
        CheckCandidates(family, unconstrained, options);

        // Groups are compared as maps, so all must act on the same coordinates.
        int axes = family.Append(ambient ?? family[0]).Max(group => group.Dimension);
        if (ambient is not null)
        {
            RequireDimension(ambient, unconstrained);
            ambient = GroupPlacement.Widen(ambient, unconstrained, axes);
        }

        family = Array.ConvertAll(family, group => GroupPlacement.Widen(group, unconstrained, axes));
        RequireInside(family, ambient, options);
        return (family, ambient);
    }

    private static void CheckCandidates(SymmetryGroup[] family, SystemClass unconstrained, DiscoveryOptions options)
    {
        LimitExceededException.ThrowIfAbove(
            family.Length, Limits.Candidates, "The number of candidates", "Search inside an ambient group instead.");
        if (family.Length == 0)
        {
            throw new InvalidInputException("There is no candidate. Give at least one group.");
        }

        if (options.CandidateNames is { } names && names.Count != family.Length)
        {
            throw new DimensionMismatchException($"There are {names.Count} names for {family.Length} candidates. Give one for each.");
        }

        if (options.Method == DiscoveryMethod.Paper && Array.FindIndex(family, group => group is LieGroup) is int infinite and >= 0)
        {
            throw new InvalidInputException(
                $"The paper's method samples finite groups, and candidate {infinite + 1} is a Lie group. Use the default method.");
        }

        for (int i = 0; i < family.Length; i++)
        {
            ClassUnderGroup.RequireAction(unconstrained, family[i], $"Candidate {i + 1}");
        }
    }

    /// <summary>A group that only holds the candidates need not act on the systems, but its coordinates must have a meaning.</summary>
    private static void RequireDimension(SymmetryGroup ambient, SystemClass unconstrained) =>
        ClassUnderGroup.RequireAction(unconstrained, FiniteGroup.Trivial(ambient.Dimension), "The ambient group");

    private static void RequireInside(SymmetryGroup[] family, SymmetryGroup? ambient, DiscoveryOptions options)
    {
        for (int i = 0; ambient is not null && i < family.Length; i++)
        {
            if (WhyOutside(family[i], ambient) is { } reason)
            {
                string name = options.CandidateNames is { } names ? $", '{FeatureMap.Short(names[i])}'" : "";
                throw new InvalidInputException($"Candidate {i + 1}{name}: {reason}. Remove the candidate, or give a larger group.");
            }
        }
    }

    /// <summary>What proves that a candidate is outside the ambient group; null if nothing does.</summary>
    private static string? WhyOutside(SymmetryGroup candidate, SymmetryGroup ambient) => (candidate, ambient) switch
    {
        (_, LieGroup lie) => CandidateOrder.KeepsAlgebra(lie, candidate) ? null : "It is outside the ambient group, whose Lie algebra it would enlarge",
        (FiniteGroup, FiniteGroup finite) => candidate.Generators.FirstOrDefault(generator => !finite.Contains(generator)) is { } outsider
            ? $"Its generator {FeatureMap.Short(outsider)} is outside the ambient group"
            : null,
        _ => "It is a Lie group, and the ambient group is finite",
    };

    /// <summary>Fits every candidate. The verdicts go into the caller's list, so that an interrupted run still has them.</summary>
    private static SymmetryDiscovery CompareCandidates(
        FitProblem problem, SymmetryGroup[] family, DiscoveryOptions options, List<GroupVerdict> verdicts)
    {
        long? sampleSize = options.Method == DiscoveryMethod.Paper
            ? SampleSizes.ForFamily(family.Max(group => group.RequireFinite().Order), family.Length, options.Delta)
            : null;
        var random = new RandomSource(options.Fit.Seed);
        verdicts.Clear();
        foreach (SymmetryGroup candidate in family)
        {
            Work.Report("Testing candidates", verdicts.Count, family.Length);
            verdicts.Add(sampleSize is long count ? TestBySample(problem, (FiniteGroup)candidate, count, random) : GroupVerdict.On(problem, candidate));
        }

        foreach ((GroupVerdict verdict, int? larger) in verdicts.Zip(CandidateOrder.EqualClasses([.. verdicts])))
        {
            verdict.SameSystemsAs = larger;
        }

        return new SymmetryDiscovery(problem, CandidateOrder.Maximal(verdicts.Where(verdict => verdict.Fits)))
        {
            Candidates = verdicts.AsReadOnly(),
            Tests = verdicts.Count,
            SampleSize = sampleSize,
            CoefficientLimit = verdicts.Where(verdict => !verdict.Fits).Min(verdict => verdict.Solution?.CoefficientLimit),
        };
    }

    /// <summary>Fits a candidate by a sample of its elements if that generates it, or else by its generators.</summary>
    private static GroupVerdict TestBySample(FitProblem problem, FiniteGroup candidate, long count, RandomSource random)
    {
        FiniteGroup sampled = PaperSampling.Sample(candidate, count, random);
        bool generates = sampled.Order == candidate.Order;
        return GroupVerdict.On(problem, generates ? sampled : candidate, generates);
    }
}
