using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Finds the maximal subgroups that fit, among those of bounded index (proofs/discovery.md). It climbs through subgroups
/// that are not refuted. One that fixes the system ends its branch, since all above it are symmetries of that system.
/// </summary>
internal sealed class JointSearch(FitOracle oracle, FiniteGroup ambient, BigInteger maxIndex, double delta, RandomSource random)
{
    /// <summary>A tree with random branches misses a given group with at most this probability.</summary>
    private const double Extinction = 0.21;

    /// <summary>So many trees miss one of two given groups with probability at most δ.</summary>
    private readonly int trees = (int)Math.Ceiling((Math.Log(delta) - Math.Log(2)) / Math.Log(Extinction));

    /// <summary>Every subgroup makes its certain list from the same elements, so that most of it is settled by those below.</summary>
    private readonly ulong listSeed = (ulong)random.Next(int.MaxValue);

    /// <summary>For each subgroup on the path to the present one, the verdicts on what it generates with each element tried.</summary>
    private readonly Stack<Dictionary<Permutation, ClassVerdict>> path = [];

    /// <summary>The groups that fit and lie in no other that was found.</summary>
    public List<FiniteGroup> Maximal { get; } = [];

    /// <summary>Whether no maximal group can have been missed.</summary>
    public bool IsComplete { get; private set; }

    public bool IsCutShort { get; private set; }

    /// <summary>Whether a group that the error bounds of rounded data suggested was refuted.</summary>
    public bool MetNearSymmetry { get; private set; }

    /// <summary>The share of the oracle's allowance at which the search stops.</summary>
    public double Allowance { get; init; } = 1;

    /// <summary>Tests set it, to reach the random branches in small groups.</summary>
    public bool DrawsOnly { get; init; }

    /// <summary>Whether a list was left unfinished for want of allowance.</summary>
    private bool IsSpent { get; set; }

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
        IsComplete = Record(ambient);
        FiniteGroup trivial = ambient.SubgroupOfAction([], 1);

        // Without symmetry, fewer steps than features fix nothing, and that fit is the largest of all.
        bool skipRoot = oracle.Problem.Steps.Count < TermAction.FeatureCount(oracle.Problem.Class) && maxIndex < ambient.Order;
        for (int tree = 0; tree < trees && !IsComplete && !IsCutShort; tree++)
        {
            IsComplete = skipRoot ? Branch(trivial, ambient, new ClassVerdict()) : Explore(trivial, ambient, oracle.Test(trivial));
        }

        IsCutShort &= !IsComplete;
        return this;
    }

    /// <summary>Searches above a subgroup, inside a hull that holds all that fit there. True if it missed nothing for certain.</summary>
    private bool Explore(FiniteGroup node, FiniteGroup hull, ClassVerdict verdict)
    {
        if (verdict.IsSettled)
        {
            return true;
        }

        if ((verdict.IsConfirmed || IsWithinBound(node)) && !Record(node, verdict))
        {
            return true;
        }

        if (verdict.Unique is { } solution && verdict.Hull is null)
        {
            verdict.Hull = Close(node, solution, hull);
            verdict.IsExplored = verdict.Hull is null;
        }

        return verdict.IsExplored = verdict.IsExplored || Branch(node, verdict.Hull ?? hull, verdict);
    }

    private bool Branch(FiniteGroup node, FiniteGroup hull, ClassVerdict verdict)
    {
        if (Branching.For(node.Action.Chain, hull.Action.Chain, maxIndex * hull.Order / ambient.Order, DrawsOnly ? 0 : trees, new RandomSource(listSeed), random) is not { } branching)
        {
            IsCutShort = true;
            return false;
        }

        path.Push([]);
        bool complete = branching.IsCertain;
        foreach ((FiniteGroup child, ClassVerdict tested) in Children(node, branching, verdict.Unique))
        {
            complete &= Explore(child, hull, tested);

            // A larger group with the same systems has the same maximal groups above it.
            if (verdict.IsExplored || IsSpent)
            {
                break;
            }
        }

        path.Pop();
        return verdict.IsExplored || (complete && !IsSpent);
    }

    /// <summary>The children that no subgroup on the path has settled. The list ends early only when the allowance is spent.</summary>
    private IEnumerable<(FiniteGroup Child, ClassVerdict Verdict)> Children(FiniteGroup node, Branching branching, Solution? estimate)
    {
        // Above a single system only rounded data branch. For monomial matrices, the hull has already used its bounds.
        SymmetryScreen? screen = estimate is null || ambient.Generators.All(generator => generator.IsMonomial) ? null : new(oracle.Terms, oracle.Terms.Read(estimate.Equations, estimate.ErrorBounds));
        List<(FiniteGroup, ClassVerdict)> deferred = [];
        foreach (Permutation element in branching.Elements)
        {
            if (path.Any(tried => tried.GetValueOrDefault(element) is { IsSettled: true }) || node.Action.Chain.Contains(element))
            {
                continue;
            }

            if (oracle.Spent >= Allowance || Maximal.Count > Limits.SearchRivals)
            {
                IsCutShort = IsSpent = true;
                yield break;
            }

            if (screen is not null && oracle.Excludes(screen, ambient.Action.ToElement(element)))
            {
                continue;
            }

            FiniteGroup child = With(node, element);
            ClassVerdict verdict = path.Peek()[element] = oracle.Test(child);

            // A child that will branch gains from the verdicts on all its siblings.
            if (branching.IsShared && verdict is { IsSettled: false, Unique: null } && !IsWithinBound(child))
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
    /// Records the symmetries of the one system that fits under a subgroup, and returns null. For rounded data they may
    /// fail to fit, and then it returns a hull in which to search on.
    /// </summary>
    private FiniteGroup? Close(FiniteGroup node, Solution solution, FiniteGroup hull)
    {
        FitProblem problem = oracle.Problem;
        Coefficients system = oracle.Terms.Read(solution.Equations, solution.ErrorBounds);
        BigPrimeField? modulus = problem.Options.Modulus is { } prime ? new BigPrimeField(prime) : null;
        var graph = CoefficientGraph.For(hull, oracle.Terms);
        StabilizerSearch? search = graph is null ? new StabilizerSearch(hull, oracle.Terms) : null;
        FiniteGroup symmetries = Symmetries(1);
        ClassVerdict verdict = oracle.Test(symmetries);
        if (Record(symmetries, verdict))
        {
            // A backtrack search on estimates is complete only if its finds are the symmetries of a system within the bounds.
            return graph is not null || solution.IsExact || (verdict.Unique is { } own && system.Holds(oracle.Terms.Read(own.Equations, null))) ? null : hull;
        }

        // The bounds are for the worst case. Narrower ones prove nothing, but often show a large group that fits.
        MetNearSymmetry = true;
        for (double factor = 0.25; factor > 1e-4 && !Record(Symmetries(factor)); factor /= 4)
        {
        }

        return graph is null ? hull : symmetries;

        FiniteGroup Symmetries(double factor) => graph?.Symmetries(system, modulus, (problem.Precision?.Bits ?? 0) + 64, factor)
            ?? (solution.IsExact ? search!.Exact(system, modulus, element => oracle.Confirm(With(node, element))) : search!.Approximate(system, factor));
    }

    private FiniteGroup With(FiniteGroup node, Permutation element) => ambient.SubgroupOfAction([.. node.Action.Generators.Where(generator => !generator.IsIdentity), element]);

    private bool IsWithinBound(FiniteGroup group) => group.Order * maxIndex >= ambient.Order;

    /// <summary>Whether the group fits. If it does and is within the bound, it is kept.</summary>
    private bool Record(FiniteGroup group, ClassVerdict? verdict = null)
    {
        bool fits = oracle.Confirm(group, verdict);
        if (fits && IsWithinBound(group))
        {
            AddMaximal(Maximal, group);
        }

        return fits;
    }
}
