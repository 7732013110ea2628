using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// The symmetry group that some trajectories single out, among candidates or inside an ambient group, or the reason why
/// they do not. A group fits when one of its equivariant systems does: exactly, or for rounded data within the tolerance.
/// Nothing is assumed about separation, and groups that tie are all reported. It is immutable.
/// </summary>
/// <remarks>
/// Every subgroup of a group that fits also fits, so the answer is a <i>maximal</i> one, which lies in no other that fits.
/// Several maximal groups are <i>rivals</i>. A group <i>fixes the system</i> when exactly one of its systems fits.
/// A candidate counts as lying in a Lie group if joining it to that group changes neither the Lie algebra nor the equivariant systems.
/// </remarks>
public sealed partial class SymmetryDiscovery
{
    private readonly FitProblem problem;

    private SymmetryDiscovery(FitProblem problem, List<GroupVerdict> maximal, DiscoveryOutcome? outcome = null)
    {
        this.problem = problem;
        // An outcome is given only when the method itself failed. A misfit above 1 means neither refuted nor shown to fit.
        Outcome = outcome ?? maximal switch
        {
            [] => DiscoveryOutcome.NothingFits,
            [{ Misfit: > 1 }] => DiscoveryOutcome.Unconfirmed,
            [{ Status: FitStatus.Unique }] => DiscoveryOutcome.Found,
            [_] => DiscoveryOutcome.Underdetermined,
            _ => DiscoveryOutcome.Rivals,
        };
        Rivals = maximal.Count > 1 ? [.. CandidateOrder.LargestFirst(maximal)] : [];
        Best = maximal.Count == 1 ? maximal[0] : null;
    }

    /// <summary>The answer in one word.</summary>
    public DiscoveryStatus Status => Outcome switch
    {
        DiscoveryOutcome.Found => DiscoveryStatus.Found,
        DiscoveryOutcome.NothingFits or DiscoveryOutcome.SeparationFails or DiscoveryOutcome.TooFewElements => DiscoveryStatus.None,
        _ => DiscoveryStatus.Ambiguous,
    };

    /// <summary>The reason for the status.</summary>
    public DiscoveryOutcome Outcome { get; }

    /// <summary>
    /// How sure it is that no group was overlooked. Bounded means that the search was cut short or not made, or that the
    /// paper's method failed. Whatever this is, each verdict on a group is as sure as that of its <see cref="Identification.Fit"/>.
    /// </summary>
    public Standing Standing { get; private init; }

    /// <summary>
    /// For a probable answer, a bound on the chance that it is wrong. By the paper's method it assumes elementwise separation: that no
    /// single element outside the true group fits.
    /// </summary>
    public double? ErrorProbability { get; private init; }

    /// <summary>Whether the data were read as exact numbers.</summary>
    public bool IsExact => problem.Precision is null;

    /// <summary>The number of steps in all trajectories together.</summary>
    public int Steps => problem.Steps.Count;

    /// <summary>The finite group that was searched, or that was given as holding the candidates; otherwise null.</summary>
    public FiniteGroup? Ambient => Question.Ambient as FiniteGroup;

    /// <summary>
    /// The group that fits and holds all others that were found to; null when there is none, or there are rivals. Inside a Lie group
    /// it is the connected group of the <see cref="Algebra"/>, and null if that is only estimated.
    /// </summary>
    public SymmetryGroup? Symmetry => Best?.Symmetry;

    /// <summary>The <see cref="Symmetry"/>, for callers that need it to be finite.</summary>
    /// <exception cref="InfiniteGroupException">It is a Lie group.</exception>
    public FiniteGroup? Group => Symmetry?.RequireFinite();

    /// <summary>
    /// The fit of <see cref="Symmetry"/>, with the equations. Its own group is the same, but always acts on coordinates and not on nodes.
    /// It has none if the <see cref="Algebra"/> is only estimated, or does not keep the features or the network.
    /// </summary>
    public Fit? Fit { get; private set; }

    /// <summary>
    /// A larger group that has the same equivariant systems as <see cref="Group"/>, so that no data tell them apart; null if none was
    /// found.
    /// </summary>
    public FiniteGroup? Indistinguishable { get; private set; }

    /// <summary>The verdict on each candidate, in the order given; empty for a search.</summary>
    public IReadOnlyList<GroupVerdict> Candidates { get; private init; } = [];

    /// <summary>The groups that fit and lie in no other that does, largest first, when there are several.</summary>
    public IReadOnlyList<GroupVerdict> Rivals { get; }

    /// <summary>What would tell the rivals apart; null when there are none.</summary>
    public Parting? Parting { get; private set; }

    /// <summary>
    /// When a group was found: a sign that the data are not generic, so that the true group may be smaller. Null if none was seen.
    /// </summary>
    public Degeneracy? Degeneracy { get; private set; }

    /// <summary>When a bound on the index is needed, or no Lie algebra could be read off: why the data do not fix a system without symmetry.</summary>
    public Shortfall? Shortfall { get; private init; }

    /// <summary>When a bound on the index is needed: one within which a short search found a group that fits, if it did.</summary>
    public BigInteger? SuggestedIndex { get; private init; }

    /// <summary>When a search found nothing within its bound: the largest group that it saw to fit, if any.</summary>
    public FiniteGroup? LargestOutsideBound { get; private init; }

    /// <summary>For rounded data: whether the error bounds of a system allowed for a group that was then refuted.</summary>
    public bool MetNearSymmetry { get; private init; }

    /// <summary>For rounded data: some groups were refuted only for coefficients up to a size, and this is the least such size.</summary>
    public double? CoefficientLimit { get; private init; }

    /// <summary>For rounded data: how they were read, and how well the group fits, or else another that was tested.</summary>
    public RoundingReport? Rounding { get; private set; }

    /// <summary>How many groups were put to the data.</summary>
    public long Tests { get; private init; }

    /// <summary>By the paper's method: its sample size N.</summary>
    public long? SampleSize { get; private init; }

    /// <summary>By the paper's method in an ambient group: how many elements were drawn.</summary>
    public long? Draws { get; private init; }

    /// <summary>By the paper's method in an ambient group: the draws that fitted, each on its own, in order and with repeats.</summary>
    public IReadOnlyList<GroupElement> Accepted { get; private init; } = [];

    /// <summary>By the paper's method in an ambient group: the verdict on the group that the accepted elements generate.</summary>
    public GroupVerdict? AcceptedGroup { get; private init; }

    /// <summary>What was asked. <see cref="Run"/> sets it before the result is handed out.</summary>
    internal DiscoveryQuestion Question { get; private set; } = null!;

    /// <summary>Whether a search was cut short because its bound on the index gave some subgroup too many children.</summary>
    internal bool BoundIsTooHigh { get; private init; }

    /// <summary>The verdict on <see cref="Symmetry"/>.</summary>
    private GroupVerdict? Best { get; }

    /// <summary>For a search, a fit that shows how rounded data were read when no group is reported.</summary>
    private Solution? Reference { get; init; }

    /// <summary>
    /// A certificate, as JSON that <c>symid verify</c> checks, of the verdicts on the group or the rivals, and on every
    /// candidate that the data rejected. It leaves out groups that have no system, and does not show that a search overlooked nothing.
    /// </summary>
    /// <exception cref="InvalidInputException">The data were read as rounded, or there is no verdict to certify.</exception>
    /// <exception cref="LimitExceededException">The trajectories or the modulus are too large for a certificate.</exception>
    public string ToCertificate(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        if (Best is { Symmetry: LieGroup, Solution.Basis.Class.Lie: null })
        {
            throw new InvalidInputException(
                "The algebra does not keep the features or the network, or its class is too large, so no certificate can name it. "
                + "Use whole degrees, or leave out the certificate.");
        }

        List<GroupVerdict> verdicts = [];
        if ((Best ?? AcceptedGroup ?? Unconstrained) is { } reported)
        {
            verdicts.Add(reported);
        }

        verdicts.AddRange(Rivals);
        verdicts.AddRange(Candidates.Where(candidate => !candidate.Fits));
        verdicts.RemoveAll(verdict => !verdict.HasSystems);
        return verdicts.Count > 0
            ? DiscoveryCertificate.Write(verdicts.ConvertAll(verdict => verdict.ToFit()))
            : throw new InvalidInputException("The search found no group, so there is nothing to certify. Leave out the certificate.");
    }

    internal static SystemClass WithoutSymmetry(SystemClass systems) => systems.Under(FiniteGroup.Trivial(systems.Dimension));

    /// <summary>Runs one method of discovery, and again on exact numbers if a fit of its group alone would read the decimals so.</summary>
    /// <param name="problem">The data, as first read.</param>
    /// <param name="question">What was asked.</param>
    /// <param name="discover">The method.</param>
    /// <param name="largestSoFar">The largest group that the method has seen to fit, for when it is interrupted.</param>
    private static SymmetryDiscovery Run(
        FitProblem problem, DiscoveryQuestion question, Func<FitProblem, SymmetryDiscovery> discover, Func<FiniteGroup?> largestSoFar)
    {
        try
        {
            SymmetryDiscovery result = discover(problem);
            GroupVerdict? leader = result.Rivals.Count > 0 ? result.Rivals[0] : result.Best;
            if (leader is not null && problem.RereadAsExact(leader.Solution!.Basis) is { } exact)
            {
                result = discover(exact);
            }

            result.Question = question;
            result.AddConsequences();
            return result;
        }
        catch (OperationCanceledException cause)
        {
            throw new DiscoveryInterruptedException(largestSoFar(), cause);
        }
    }

    /// <summary>Adds what follows from the groups that were found: the equations, and the warnings and advice.</summary>
    private void AddConsequences()
    {
        Fit = (Best ?? Unconstrained)?.ToFit();
        Indistinguishable = Best is null || Algebra is not null ? null : ClassClosure.Larger(Best.Solution!.Basis);

        // If the data fix the system without any symmetry, its symmetries cannot be an accident of the data.
        bool isFixedWithoutSymmetry = Reference is { Dimension: 0, Basis.Class.GroupOrder.IsOne: true };
        if (Outcome == DiscoveryOutcome.Found && Symmetry is not FiniteGroup { Order.IsOne: true } && !isFixedWithoutSymmetry)
        {
            Degeneracy = Degeneracy.Find(problem, Best!.Solution!.Basis);
        }

        Parting = Rivals.Count > 0 ? Parting.Compute(problem, Rivals) : null;
        Rounding = Fit?.Rounding;
        if (Rounding is null && !IsExact)
        {
            // If no group that was tested has a system, only the fit without symmetry can show how the data were read.
            GroupVerdict? anyFitted = Rivals.Concat(Candidates).FirstOrDefault(verdict => verdict.HasSystems) ?? AcceptedGroup;
            Rounding = new RoundingReport(problem, anyFitted?.Solution ?? Reference ?? problem.Solve(problem.Class.Basis));
        }
    }
}
