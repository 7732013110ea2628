using ExactSymId.Groups;
using ExactSymId.Identification;

namespace ExactSymId.Discovery;

/// <summary>What the data say about one group. It is immutable.</summary>
public sealed partial class GroupVerdict
{
    private readonly FitProblem problem;
    private Fit? fit;

    internal GroupVerdict(FitProblem problem, Solution solution)
    {
        this.problem = problem;
        Solution = solution;
    }

    /// <summary>The group, by the generators that were tested.</summary>
    public FiniteGroup Group => Solution.Basis.Group;

    /// <summary>How many of its equivariant systems fit.</summary>
    public FitStatus Status => Solution.Status;

    /// <summary>The dimension of the set of those systems, or for rounded data an upper bound; null when none fits.</summary>
    public int? Dimension => Solution.Dimension;

    /// <summary>The dimension of its equivariant class.</summary>
    public int Parameters => Solution.Basis.Count;

    /// <summary>
    /// For rounded data, <see cref="RoundingReport.Misfit"/>: a group that is not infeasible is shown to fit only if this is at most 1.
    /// </summary>
    public double? Misfit => Solution.IsExact ? null : Solution.Misfit;

    /// <summary>For a sampled candidate, whether the sample generated it. When it did not, the known generators were tested.</summary>
    public bool? SampleGenerates { get; internal init; }

    /// <summary>For a candidate, the index of the first larger one that has the same equivariant systems, if there is one.</summary>
    public int? SameSystemsAs { get; internal set; }

    internal Solution Solution { get; }

    /// <summary>Whether the group is not refuted.</summary>
    internal bool Fits => Status != FitStatus.Infeasible;

    /// <summary>The whole fit: the equations, or the step that breaks.</summary>
    public Fit ToFit(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return fit ??= new Fit(problem, Solution);
    }
}
