using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Identification;

namespace ExactSymId.Discovery;

/// <summary>What the data say about one group. It is immutable.</summary>
public sealed partial class GroupVerdict : ICandidate
{
    private readonly FitProblem problem;
    private Fit? fit;

    /// <param name="problem">The data.</param>
    /// <param name="group">The group, as it was given.</param>
    /// <param name="solution">The fit of its equivariant systems; null if it has none.</param>
    internal GroupVerdict(FitProblem problem, SymmetryGroup group, Solution? solution)
    {
        this.problem = problem;
        Symmetry = group;
        Solution = solution;
    }

    /// <summary>The group, by the generators that were tested.</summary>
    public SymmetryGroup Symmetry { get; }

    /// <summary>The <see cref="Symmetry"/>, for callers that need it to be finite.</summary>
    /// <exception cref="InfiniteGroupException">It is a Lie group.</exception>
    public FiniteGroup Group => Symmetry.RequireFinite();

    /// <summary>
    /// False when the known terms of an ansatz break the symmetry for all values of its unknowns. The group is then infeasible
    /// whatever the data, and has no fit.
    /// </summary>
    public bool HasSystems => Solution is not null;

    /// <summary>How many of its equivariant systems fit.</summary>
    public FitStatus Status => Solution?.Status ?? FitStatus.Infeasible;

    /// <summary>The dimension of the set of those systems, or for rounded data an upper bound; null when none fits.</summary>
    public int? Dimension => Solution?.Dimension;

    /// <summary>The dimension of its equivariant class; 0 if that is empty.</summary>
    public int Parameters => Solution?.Basis.Count ?? 0;

    /// <summary>
    /// For rounded data, <see cref="RoundingReport.Misfit"/>: a group that is not infeasible is shown to fit only if this is at most 1.
    /// </summary>
    public double? Misfit => Solution is { IsExact: false } ? Solution.Misfit : null;

    /// <summary>For a sampled candidate, whether the sample generated it. When it did not, the known generators were tested.</summary>
    public bool? SampleGenerates { get; private init; }

    /// <summary>
    /// For a candidate, the index of the first larger one that has the same equivariant systems, if there is one.
    /// Where one of the two is a Lie group, the other need not be its subgroup.
    /// </summary>
    public int? SameSystemsAs { get; internal set; }

    internal Solution? Solution { get; }

    EquivariantBasis? ICandidate.Basis => Solution?.Basis;

    /// <summary>Whether the group is not refuted.</summary>
    internal bool Fits => Status != FitStatus.Infeasible;

    /// <summary>The whole fit: the equations, or the step that breaks.</summary>
    /// <exception cref="InvalidInputException"><see cref="HasSystems"/> is false.</exception>
    public Fit ToFit(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return fit ??= new Fit(problem, Solution ?? throw new InvalidInputException(
            "No system of the ansatz is equivariant under this group, so there is nothing to fit. Ask HasSystems first."));
    }

    /// <summary>Fits a group's equivariant systems to the data.</summary>
    internal static GroupVerdict On(FitProblem problem, SymmetryGroup group, bool? sampleGenerates = null)
    {
        Solution? solution = ClassUnderGroup.Find(problem.Class, group) is { } systems ? problem.Solve(systems.Basis) : null;
        return new GroupVerdict(problem, group, solution) { SampleGenerates = sampleGenerates };
    }
}
