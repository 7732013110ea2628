using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

public sealed partial class SymmetryDiscovery
{
    /// <summary>The share of a search's work that may go into suggesting a bound on the index.</summary>
    private const double SuggestionAllowance = 0.02;

    /// <summary>Puts each candidate to the data: Algorithm 1 of Tahmasebi and Weber, except that a tie is reported.</summary>
    /// <param name="trajectories">The data.</param>
    /// <param name="candidates">The family.</param>
    /// <param name="features">The features.</param>
    /// <param name="options">The settings.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work, with a <see cref="DiscoveryInterruptedException"/> once it has begun.</param>
    /// <exception cref="InvalidInputException">There is no candidate or no step, or a candidate has another dimension or does not act on the features.</exception>
    /// <exception cref="LimitExceededException">A fit is too large.</exception>
    public static SymmetryDiscovery Among(IEnumerable<Trajectory> trajectories, IEnumerable<FiniteGroup> candidates, FeatureMap features, DiscoveryOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(features);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new DiscoveryOptions();
        FiniteGroup[] family = [.. candidates];
        LimitExceededException.ThrowIfAbove(family.Length, Limits.Candidates, "The number of candidates", "Search inside an ambient group instead.");
        if (family.Length == 0)
        {
            throw new InvalidInputException("There is no candidate. Give at least one group.");
        }

        for (int i = 0; i < family.Length; i++)
        {
            RequireAction(family[i], features, $"Candidate {i + 1}");
        }

        List<GroupVerdict> verdicts = [];
        return Run(
            new FitProblem(trajectories, SystemClass.Of(features), options.Fit),
            problem => Compare(problem, family, options, verdicts = []),
            () => verdicts.Where(verdict => verdict.Status is FitStatus.Unique or FitStatus.Underdetermined).MaxBy(verdict => verdict.Group.Order)?.Group);
    }

    /// <summary>
    /// Searches the subgroups of an ambient group. With no bound on the index, the data must fix the system without
    /// symmetry, and the answer is that system's symmetry group. The paper's method is its Algorithm 2, and needs a bound.
    /// </summary>
    /// <param name="trajectories">The data.</param>
    /// <param name="ambient">The group in which to search.</param>
    /// <param name="features">The features.</param>
    /// <param name="maxIndex">Only subgroups of at most this index count.</param>
    /// <param name="options">The settings.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work, with a <see cref="DiscoveryInterruptedException"/> once it has begun.</param>
    /// <exception cref="InvalidInputException">There is no step, the group has another dimension or does not act on the features, or the bound or the options do not suit.</exception>
    /// <exception cref="LimitExceededException">A fit is too large.</exception>
    public static SymmetryDiscovery Within(IEnumerable<Trajectory> trajectories, FiniteGroup ambient, FeatureMap features, BigInteger? maxIndex = null, DiscoveryOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(features);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options ??= new DiscoveryOptions();
        RequireAction(ambient, features, "The ambient group");
        string? fault = maxIndex < 1 ? FormattableString.Invariant($"The bound on the index is {maxIndex}. Give at least 1.")
            : maxIndex is null && options.Method == DiscoveryMethod.Paper ? "The paper's method needs a bound on the index of the symmetry group. Give one, or use the default method."
            : options.Fit.Modulus is not null && ambient.Conductor > 1 ? "Modulo a prime, a search needs an ambient group with rational entries. Give its subgroups as candidates instead."
            : null;
        FitOracle? oracle = null;
        return fault is not null ? throw new InvalidInputException(fault) : Run(new FitProblem(trajectories, SystemClass.Of(features), options.Fit), Method, () => oracle?.Largest);

        SymmetryDiscovery Method(FitProblem problem)
        {
            oracle = new FitOracle(problem, ambient, options.MaxTests);
            return maxIndex is not { } bound ? SearchWithoutBound(oracle, ambient, options)
                : options.Method == DiscoveryMethod.Paper ? SampleElements(oracle, ambient, BigInteger.Min(bound, ambient.Order), options)
                : Search(oracle, ambient, BigInteger.Min(bound, ambient.Order), options);
        }
    }

    private static void RequireAction(FiniteGroup group, FeatureMap features, string name)
    {
        ArgumentNullException.ThrowIfNull(group);
        if (group.Dimension != features.Dimension)
        {
            throw new DimensionMismatchException($"{name} has dimension {group.Dimension}, and the features {features.Dimension}. Give both the same dimension.");
        }

        try
        {
            features.RequireClosedUnder(group);
        }
        catch (FeaturesNotClosedException error)
        {
            throw new FeaturesNotClosedException($"{name}: {error.Message}");
        }
    }

    private static SymmetryDiscovery Run(FitProblem problem, Func<FitProblem, SymmetryDiscovery> method, Func<FiniteGroup?> largest)
    {
        try
        {
            // Decimals are read as exact when a fit of the group alone would read them so.
            SymmetryDiscovery result = method(problem);
            GroupVerdict? leader = result.Best ?? (result.Rivals.Count > 0 ? result.Rivals[0] : null);
            FitProblem? exact = leader is null ? null : problem.RereadAsExact(leader.Solution.Basis);
            return (exact is null ? result : method(exact)).Finish();
        }
        catch (OperationCanceledException cause)
        {
            throw new DiscoveryInterruptedException(largest(), cause);
        }
    }

    private static SymmetryDiscovery Compare(FitProblem problem, FiniteGroup[] family, DiscoveryOptions options, List<GroupVerdict> verdicts)
    {
        long? size = options.Method == DiscoveryMethod.Paper ? SampleSizes.ForFamily(family.Max(group => group.Order), family.Length, options.Delta) : null;
        var random = new RandomSource(options.Fit.Seed);
        List<FiniteGroup> maximal = [];
        foreach (FiniteGroup candidate in family)
        {
            Work.Report("Testing candidates", verdicts.Count, family.Length);
            FiniteGroup sampled = size is long count ? PaperSampling.Sample(candidate, count, random) : candidate;
            bool generates = sampled.Order == candidate.Order;
            verdicts.Add(new GroupVerdict(problem, problem.Solve(generates ? sampled : candidate)) { SampleGenerates = size is null ? null : generates });
            if (verdicts[^1].Status != FitStatus.Infeasible)
            {
                JointSearch.AddMaximal(maximal, verdicts[^1].Group);
            }
        }

        foreach (GroupVerdict verdict in verdicts)
        {
            Work.Checkpoint();
            int larger = verdicts.FindIndex(other => other.Parameters == verdict.Parameters && other.Group.Order > verdict.Group.Order && verdict.Group.IsSubgroupOf(other.Group));
            verdict.SameSystemsAs = larger < 0 ? null : larger;
        }

        return new SymmetryDiscovery(problem, maximal.ConvertAll(group => verdicts.Find(verdict => ReferenceEquals(verdict.Group, group))!))
        {
            Candidates = verdicts.AsReadOnly(),
            Tests = verdicts.Count,
            SampleSize = size,
            CoefficientLimit = verdicts.Where(verdict => verdict.Status == FitStatus.Infeasible).Min(verdict => verdict.Solution.CoefficientLimit),
        };
    }

    private static SymmetryDiscovery Search(FitOracle oracle, FiniteGroup ambient, BigInteger maxIndex, DiscoveryOptions options)
    {
        JointSearch search = new JointSearch(oracle, ambient, maxIndex, options.Delta, new RandomSource(options.Fit.Seed)).Run();
        return new SymmetryDiscovery(oracle.Problem, search.Maximal.ConvertAll(oracle.Describe), search.IsCutShort ? DiscoveryOutcome.CutShort : null)
        {
            Standing = search.IsComplete ? Standing.Proved : search.IsCutShort ? Standing.Bounded : Standing.Probable,
            ErrorProbability = search.IsComplete || search.IsCutShort ? null : options.Delta,
            LargestOutsideBound = search.Maximal.Count == 0 ? oracle.Largest : null,
            MetNearSymmetry = search.MetNearSymmetry,
            CoefficientLimit = oracle.CoefficientLimit,
            Tests = oracle.Tests,
            Reference = oracle.First,
        };
    }

    private static SymmetryDiscovery SearchWithoutBound(FitOracle oracle, FiniteGroup ambient, DiscoveryOptions options)
    {
        FiniteGroup trivial = ambient.SubgroupOfAction([], 1);
        ClassVerdict verdict = oracle.Test(trivial);
        if (!oracle.Confirm(trivial, verdict) || verdict.Unique is not null)
        {
            return Search(oracle, ambient, ambient.Order, options);
        }

        BigInteger? suggested = null;
        for (BigInteger bound = 1; suggested is null && bound < 2 * ambient.Order; bound *= 2)
        {
            JointSearch search = new JointSearch(oracle.Reopen(), ambient, bound, 0.5, new RandomSource(options.Fit.Seed)) { Allowance = SuggestionAllowance }.Run();
            suggested = search.Maximal.Where(group => !oracle.Test(group).IsDoubtful).Min(group => (BigInteger?)(ambient.Order / group.Order));
            if (search.IsCutShort)
            {
                break;
            }
        }

        Solution free = oracle.Problem.Solve(trivial);
        return new SymmetryDiscovery(oracle.Problem, [], DiscoveryOutcome.NeedsBound)
        {
            Standing = Standing.Bounded,
            Shortfall = Shortfall.Of(oracle.Problem, free),
            SuggestedIndex = suggested,
            Tests = oracle.Tests,
            Reference = free,
        };
    }

    private static SymmetryDiscovery SampleElements(FitOracle oracle, FiniteGroup ambient, BigInteger maxIndex, DiscoveryOptions options)
    {
        long size = SampleSizes.ForAmbient(ambient.Order, options.Delta);
        (List<GroupElement> accepted, long draws) = PaperSampling.Accept(oracle, ambient, maxIndex, size, new RandomSource(options.Fit.Seed));
        GroupVerdict joint = oracle.Describe(PaperSampling.Span(ambient, accepted));
        DiscoveryOutcome? failure = joint.Status == FitStatus.Infeasible && accepted.Count > 0 ? DiscoveryOutcome.SeparationFails
            : accepted.Count < size && draws < 2 * maxIndex * size ? DiscoveryOutcome.CutShort
            : accepted.Count < size || joint.Group.Order * maxIndex < ambient.Order ? DiscoveryOutcome.TooFewElements
            : null;
        return new SymmetryDiscovery(oracle.Problem, failure is null or DiscoveryOutcome.CutShort && joint.Status != FitStatus.Infeasible ? [joint] : [], failure)
        {
            Standing = failure is null ? Standing.Probable : Standing.Bounded,
            ErrorProbability = failure is null ? options.Delta : null,
            CoefficientLimit = new[] { oracle.CoefficientLimit, joint.Status == FitStatus.Infeasible ? joint.Solution.CoefficientLimit : null }.Min(),
            Tests = oracle.Tests,
            SampleSize = size,
            Draws = draws,
            Accepted = accepted.AsReadOnly(),
            AcceptedGroup = joint,
        };
    }
}
