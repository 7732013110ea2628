using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>Noisy data and a question about their symmetry. It checks the question, and picks the way to answer it.</summary>
internal sealed class DiscoveryTask
{
    public DiscoveryTask(IEnumerable<Trajectory> trajectories, SystemClass systems, EstimateOptions noise, DiscoveryOptions? options)
    {
        ArgumentNullException.ThrowIfNull(trajectories);
        ArgumentNullException.ThrowIfNull(systems);
        ArgumentNullException.ThrowIfNull(noise);
        Options = options ?? new DiscoveryOptions();
        if (Options.Method == DiscoveryMethod.Paper)
        {
            throw new InvalidInputException($"The paper's method asks whether a group fits exactly, and under noise none does. Use the default method, or leave out {Setting.Noise}.");
        }

        Noise = noise;
        Unconstrained = SymmetryDiscovery.WithoutSymmetry(systems);
        Estimator = new Estimator(trajectories, Unconstrained, noise);
    }

    public Estimator Estimator { get; }

    /// <summary>The class without symmetry.</summary>
    public SystemClass Unconstrained { get; }

    public EstimateOptions Noise { get; }

    public DiscoveryOptions Options { get; }

    public RandomSource Random => field ??= new RandomSource(Options.Fit.Seed);

    public Finding Compare(IReadOnlyList<SymmetryGroup> candidates) => CandidateComparison.Run(Estimator, Unconstrained, candidates, Options.Delta);

    public Finding Search(SymmetryGroup ambient, BigInteger? maxIndex)
    {
        if (!ambient.IsReal)
        {
            throw new InvalidInputException("The ambient group has complex matrices, and estimates are for real systems. Give a group of real matrices.");
        }

        if (maxIndex < 1 || (maxIndex is not null && ambient is LieGroup))
        {
            throw new InvalidInputException($"{Setting.MaxIndex} must be at least 1, and the ambient group finite. Change it, or leave it out.");
        }

        return ambient is FiniteGroup finite ? SearchSubgroups(finite, maxIndex) : SearchAlgebra((LieGroup)ambient);
    }

    private Finding SearchSubgroups(FiniteGroup ambient, BigInteger? maxIndex)
    {
        ClassUnderGroup.RequireAction(Unconstrained, ambient, "The ambient group");
        bool listsSubgroups = maxIndex is not null && !ReferenceChoice.IsQuickToFit(Estimator, Unconstrained);
        if (listsSubgroups || ReferenceChoice.WithoutSymmetry(Estimator, Unconstrained) is not { } pilot)
        {
            return CompareLargeSubgroups(ambient, maxIndex);
        }

        Finding found = Anchoring.Choose(Estimator, pilot, reference => SubgroupGrowth.Run(Unconstrained, reference, ambient, Options));
        bool IsWithinBound(TestedGroup verdict) => maxIndex is null || ((FiniteGroup)verdict.Symmetry).Order * maxIndex >= ambient.Order;
        return found with
        {
            Maximal = [.. found.Maximal.Where(IsWithinBound)],
            Outdone = [.. found.Outdone.Where(IsWithinBound)],
        };
    }

    /// <summary>With no estimate to search in, the subgroups within the bound are candidates. Without a bound, only the ambient group itself is.</summary>
    private Finding CompareLargeSubgroups(FiniteGroup ambient, BigInteger? maxIndex)
    {
        IEnumerable<FiniteGroup> subgroups = maxIndex is not BigInteger bound
            ? [ambient]
            : LowIndexSubgroups.Of(ambient.Action.Chain, BigInteger.Min(bound, ambient.Order))
                .SelectMany(conjugates => conjugates.Members, (_, member) => ambient.SubgroupOfAction(member.Generators, member.Order));
        FiniteGroup[] family = [.. subgroups];
        LimitExceededException.ThrowIfAbove(family.Length, Limits.NoisyTests, "The number of subgroups to test", "Lower the index bound, or give more rows.");

        Finding found = Compare(family);
        bool needsBound = maxIndex is null && found.Maximal is not [{ Constraints: > 0 }];
        return found with
        {
            Candidates = [],
            Tested = found.Candidates,
            Maximal = needsBound ? [] : found.Maximal,
            Failure = needsBound ? DiscoveryOutcome.NeedsBound : null,
        };
    }

    private Finding SearchAlgebra(LieGroup ambient)
    {
        Unconstrained.Layout.RequireAction(ambient);
        const string Advice = "Use fewer terms or a smaller ambient group, or give candidates.";
        LimitExceededException.ThrowIfAbove(Unconstrained.Basis.Count, Limits.ReferenceParameters, "In a search for a Lie algebra, the number of parameters", Advice);
        LimitExceededException.ThrowIfAbove(ambient.LieDimension, Limits.ReferenceParameters, "The dimension of the ambient Lie algebra", Advice);

        double level = Options.Delta / 2;
        LikelihoodFit fit = Estimator.Fit(Unconstrained.Basis);
        if (!ReferenceFit.CanServe(fit) || fit.Errors.FreeCount > 0)
        {
            return new Finding(Reference: null, level, Tests: 0) { Checked = fit, Failure = DiscoveryOutcome.NotIdentified };
        }

        var reference = new ReferenceFit(fit);
        EstimatedAlgebra algebra = new AlgebraSearch(reference, new AmbientAlgebra(ambient, Estimator.Data), Random).Run(level);
        return new Finding(reference, level, Tests: algebra.Rejected.Count + 1) { Checked = fit, Algebra = algebra };
    }
}
