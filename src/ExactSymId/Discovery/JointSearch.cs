using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Finds the maximal subgroups that fit, among those of bounded index (proofs/discovery.md). It is <i>joint</i> because it
/// tests elements together, as the subgroup that they generate, where the paper tests each on its own.
/// <para>
/// The search is a tree of subgroups with the trivial group at its root. A larger group has fewer equivariant systems, so:
/// above a refuted subgroup nothing fits; above one that fixes the system, only that system's symmetries fit; and any other
/// subgroup gets children, each with one more generator from an <see cref="ExtensionList"/>.
/// </para>
/// <para>
/// If every list was certain, nothing was missed. Otherwise the tree is grown again until a miss is less likely than δ.
/// A <i>hull</i> of a subgroup is a group known to hold every group that fits above it. At first that is the ambient group.
/// </para>
/// </summary>
internal sealed class JointSearch(FitOracle oracle, FiniteGroup ambient, BigInteger maxIndex, double delta, RandomSource random)
{
    /// <summary>A tree with random lists misses a given group with at most this probability.</summary>
    private const double MissProbability = 0.21;

    /// <summary>Error bounds that suggest a false group are narrowed by this factor at a time, down to the next.</summary>
    private const double NarrowingStep = 0.25, NarrowestFactor = 1e-4;

    /// <summary>Estimates are compared with this many bits more than the data have.</summary>
    private const int GuardBits = 64;

    /// <summary>So many trees miss one of two given groups with probability at most δ.</summary>
    private readonly int trees = (int)Math.Ceiling((Math.Log(delta) - Math.Log(2)) / Math.Log(MissProbability));

    /// <summary>Every subgroup makes its certain list from the same elements, so that most of it is settled by those below.</summary>
    private readonly ulong listSeed = (ulong)random.Next(int.MaxValue);

    /// <summary>For each subgroup on the path to the present one, the verdicts on what it generates with each element tried.</summary>
    private readonly Stack<Dictionary<Permutation, ClassVerdict>> path = [];

    /// <summary>Whether a list was left unfinished for want of allowance.</summary>
    private bool isSpent;

    /// <summary>The groups that fit and lie in no other that was found.</summary>
    public List<FiniteGroup> Maximal { get; } = [];

    /// <summary>Whether no maximal group can have been missed.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether a limit kept part of the search from being made.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>Whether a subgroup was left without children because the bound on the index would give it too many.</summary>
    public bool BoundIsTooHigh { get; private set; }

    /// <summary>Whether a group that the error bounds of rounded data suggested was refuted.</summary>
    public bool MetNearSymmetry { get; private set; }

    /// <summary>The share of the oracle's allowance at which the search stops.</summary>
    public double Allowance { get; init; } = 1;

    /// <summary>Tests set it, to reach the random lists in small groups.</summary>
    public bool DrawsOnly { get; init; }

    /// <summary>
    /// Whether the symmetries of one system can be read from its coefficients. A function such as sin(x2 − x1) is one more variable,
    /// which belongs to no axis of the group. Then a subgroup that fixes the system gets children like any other.
    /// </summary>
    private bool ReadsSymmetries => oracle.Problem.Class.Layout.Functions.Count == 0;

    /// <summary>Adds a group to a list of maximal ones, unless it lies in one of them.</summary>
    public static void AddMaximal(List<FiniteGroup> maximal, FiniteGroup group)
    {
        if (!maximal.Exists(other => Holds(other, group)))
        {
            maximal.RemoveAll(other => Holds(group, other));
            maximal.Add(group);
        }

        static bool Holds(FiniteGroup large, FiniteGroup small) => (large.Order % small.Order).IsZero && small.IsSubgroupOf(large);
    }

    public JointSearch Run()
    {
        // If the whole ambient group fits, it is the answer.
        IsComplete = RecordIfFits(ambient);
        FiniteGroup trivial = ambient.SubgroupOfAction([], 1);

        // Without symmetry, too few steps fix nothing, and that fit is the costliest of all.
        bool skipRoot = !IsComplete && maxIndex < ambient.Order
            && oracle.Problem.Steps.Count < UnconstrainedFit.Of(oracle.Problem.Class).FewestSteps;
        for (int tree = 0; tree < trees && !IsComplete && !IsCutShort; tree++)
        {
            IsComplete = skipRoot
                ? ExploreChildren(trivial, ambient, new ClassVerdict())
                : Explore(trivial, ambient, oracle.Test(trivial));
        }

        IsCutShort &= !IsComplete;
        return this;
    }

    /// <summary>Searches above a subgroup, inside its hull. True if it is certain that nothing was missed.</summary>
    private bool Explore(FiniteGroup node, FiniteGroup hull, ClassVerdict verdict)
    {
        if (verdict.IsSettled)
        {
            return true;
        }

        // An open verdict is worth deciding only for a group that could be reported.
        bool isRefuted = (verdict.IsConfirmed || IsWithinBound(node)) && !RecordIfFits(node, verdict);
        if (isRefuted)
        {
            return true;
        }

        if (ReadsSymmetries && verdict.Unique is { } solution && verdict.Hull is null)
        {
            verdict.Hull = RecordSymmetries(node, solution, hull);
            verdict.IsExplored = verdict.Hull is null;
        }

        if (!verdict.IsExplored)
        {
            verdict.IsExplored = ExploreChildren(node, verdict.Hull ?? hull, verdict);
        }

        return verdict.IsExplored;
    }

    /// <summary>Searches above each child of a subgroup. True if it is certain that nothing was missed.</summary>
    private bool ExploreChildren(FiniteGroup node, FiniteGroup hull, ClassVerdict verdict)
    {
        BigInteger maxIndexInHull = maxIndex * hull.Order / ambient.Order;
        int repeats = DrawsOnly ? 0 : trees;
        var list = ExtensionList.For(node.Action.Chain, hull.Action.Chain, maxIndexInHull, repeats, new RandomSource(listSeed), random);
        if (list is null)
        {
            IsCutShort = true;
            BoundIsTooHigh = true;
            return false;
        }

        path.Push([]);
        bool missedNothing = list.IsCertain;
        foreach ((FiniteGroup child, ClassVerdict childVerdict) in Children(node, list, verdict.Unique))
        {
            missedNothing &= Explore(child, hull, childVerdict);

            // A descendant with the same systems shares this verdict, and has the same maximal groups above it.
            if (verdict.IsExplored || isSpent)
            {
                break;
            }
        }

        path.Pop();
        return verdict.IsExplored || (missedNothing && !isSpent);
    }

    /// <summary>The children that no subgroup on the path has settled. The list ends early only when the allowance is spent.</summary>
    private IEnumerable<(FiniteGroup Child, ClassVerdict Verdict)> Children(FiniteGroup node, ExtensionList list, Solution? estimate)
    {
        SymmetryScreen? screen = ScreenFor(estimate);
        List<(FiniteGroup, ClassVerdict)> deferred = [];
        foreach (Permutation element in list.Elements)
        {
            bool isSettledBelow = path.Any(tried => tried.GetValueOrDefault(element) is { IsSettled: true });
            if (isSettledBelow || node.Action.Chain.Contains(element))
            {
                continue;
            }

            if (oracle.Spent >= Allowance || Maximal.Count > Limits.SearchRivals)
            {
                isSpent = true;
                IsCutShort = true;
                yield break;
            }

            if (screen is not null && oracle.Excludes(screen, ambient.Action.ToElement(element)))
            {
                continue;
            }

            FiniteGroup child = Extend(node, element);
            ClassVerdict verdict = oracle.Test(child);
            path.Peek()[element] = verdict;

            // A child that will have children of its own, from the same list, gains from the verdicts on all its siblings.
            if (list.IsShared && verdict is { IsSettled: false, Unique: null } && !IsWithinBound(child))
            {
                deferred.Add((child, verdict));
                continue;
            }

            yield return (child, verdict);
        }

        foreach ((FiniteGroup, ClassVerdict) child in deferred)
        {
            yield return child;
        }
    }

    /// <summary>
    /// A subgroup that fixes the system has children only if the data are rounded, and then the estimate rules most of them out.
    /// For monomial matrices that gains nothing, since the hull was made from the same error bounds.
    /// </summary>
    private SymmetryScreen? ScreenFor(Solution? estimate)
    {
        if (!ReadsSymmetries || estimate is null or { IsExact: true } || ambient.Generators.All(generator => generator.IsMonomial))
        {
            return null;
        }

        return new SymmetryScreen(oracle.Terms, oracle.Terms.Read(estimate.Equations, estimate.ErrorBounds));
    }

    /// <summary>
    /// Records the symmetries of the one system that fits under a subgroup. It returns null if that ends the branch, as it
    /// does for exact data. The symmetries of an estimate may fail to fit, and then it returns a hull in which to search on.
    /// </summary>
    private FiniteGroup? RecordSymmetries(FiniteGroup node, Solution solution, FiniteGroup hull)
    {
        FitProblem problem = oracle.Problem;
        Coefficients system = oracle.Terms.Read(solution.Equations, solution.ErrorBounds);
        BigPrimeField? modulus = problem.Options.Modulus is { } prime ? new BigPrimeField(prime) : null;
        var graph = CoefficientGraph.For(hull, oracle.Terms);
        StabilizerSearch? backtrack = graph is null ? StabilizerSearch.For(hull, oracle.Terms) : null;

        FiniteGroup symmetries = Symmetries(boundFactor: 1);
        ClassVerdict verdict = oracle.Test(symmetries);
        if (RecordIfFits(symmetries, verdict))
        {
            // A backtrack search on estimates is complete only if its finds are the symmetries of a system within the bounds.
            bool foundAll = graph is not null
                || solution.IsExact
                || (verdict.Unique is { } symmetric && system.BoundsHold(oracle.Terms.Read(symmetric.Equations, null)));
            return foundAll ? null : hull;
        }

        // Modulo a prime, a system can have a symmetry that no system of the class has in characteristic zero.
        if (solution.IsExact)
        {
            return graph is null ? hull : symmetries;
        }

        // The bounds are for the worst case. Narrower ones prove nothing, but often show a large group that fits.
        MetNearSymmetry = true;
        for (double factor = NarrowingStep; factor > NarrowestFactor; factor *= NarrowingStep)
        {
            if (RecordIfFits(Symmetries(factor)))
            {
                break;
            }
        }

        // Only the graph's group is proved to hold the symmetries of every system within the bounds.
        return graph is null ? hull : symmetries;

        FiniteGroup Symmetries(double boundFactor)
        {
            if (graph is not null)
            {
                return graph.Symmetries(system, modulus, (problem.Precision?.Bits ?? 0) + GuardBits, boundFactor);
            }

            return solution.IsExact
                ? backtrack!.Exact(system, modulus, isSymmetry: element => oracle.Confirm(Extend(node, element)))
                : backtrack!.Approximate(system, boundFactor);
        }
    }

    private FiniteGroup Extend(FiniteGroup node, Permutation element) =>
        ambient.SubgroupOfAction([.. node.Action.Generators.Where(generator => !generator.IsIdentity), element]);

    private bool IsWithinBound(FiniteGroup group) => group.Order * maxIndex >= ambient.Order;

    /// <summary>Whether the group fits. If it does and is within the bound, it is kept.</summary>
    private bool RecordIfFits(FiniteGroup group, ClassVerdict? verdict = null)
    {
        bool fits = oracle.Confirm(group, verdict);
        if (fits && IsWithinBound(group))
        {
            AddMaximal(Maximal, group);
        }

        return fits;
    }
}
