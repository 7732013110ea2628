using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// Answers a search's one question, whether a subgroup fits the data. It fits each class of systems once, proves no more
/// than it is asked to, and keeps account of the work, so that the search knows when to stop.
/// </summary>
internal sealed class FitOracle
{
    /// <summary>An exact refutation that the search could do without may take this much work, or this share of all so far.</summary>
    private const double RefutationWork = 3e7, RefutationShare = 0.002;

    private readonly VerdictCache cache;
    private readonly WorkEstimate costOf;
    private readonly long? maxTests;
    private double work;

    public FitOracle(FitProblem problem, FiniteGroup ambient, long? maxTests)
    {
        Problem = problem;
        Terms = new TermAction(problem.Class, ambient.Dimension);
        cache = new VerdictCache(Terms, ambient);
        costOf = new WorkEstimate(problem, Terms, cache.IsMonomial);
        this.maxTests = maxTests;
    }

    public FitProblem Problem { get; }

    public TermAction Terms { get; }

    /// <summary>How many subgroups were asked about, with repeats.</summary>
    public long Tests { get; private set; }

    /// <summary>The largest group that was confirmed.</summary>
    public FiniteGroup? Largest { get; private set; }

    /// <summary>The least <see cref="Solution.CoefficientLimit"/> among the refutations.</summary>
    public double? CoefficientLimit { get; private set; }

    /// <summary>The first solution that was computed in full.</summary>
    public Solution? First { get; private set; }

    /// <summary>The share of the allowed tests, or work, that is spent.</summary>
    public double Spent => maxTests is { } most ? (double)Tests / most : work / Limits.SearchWork;

    /// <summary>The verdict, with only as much proved as a search needs: that nothing fits, or that exactly one system does.</summary>
    public ClassVerdict Test(FiniteGroup group)
    {
        Tests++;
        Work.Report("Testing subgroups", Tests);
        EquivariantBasis? basis = null;
        if (!Terms.Pairs.IsDense)
        {
            work += costOf.BasisAsKey(group.Generators.Count);
            basis = ClassUnderGroup.Find(Problem.Class, group)?.Basis;
            if (basis is null)
            {
                return new ClassVerdict { IsRefuted = true };
            }
        }

        uint[] key = basis is null ? cache.KeyOf(group) : cache.KeyOf(basis);
        work += costOf.Lookup(key.Length, group.Generators.Count);
        if (cache.Find(key, group) is { } known)
        {
            return known;
        }

        var verdict = new ClassVerdict();
        bool numbersStayShort = Problem.Precision is not null || Problem.Options.Modulus is not null;
        if (numbersStayShort)
        {
            SolveInFull(ChargedBasis(group, basis), verdict);
        }
        else
        {
            SolveModuloPrime(ChargedBasis(group, basis), verdict);
        }

        cache.Add(key, group, verdict);
        return verdict;
    }

    /// <summary>Whether the group fits, with proof either way.</summary>
    public bool Confirm(FiniteGroup group, ClassVerdict? verdict = null)
    {
        verdict ??= Test(group);
        if (!verdict.IsRefuted && !verdict.IsConfirmed)
        {
            SolveInFull(ChargedBasis(group), verdict);
        }

        if (verdict is { IsConfirmed: true, IsDoubtful: false } && (Largest is null || group.Order > Largest.Order))
        {
            Largest = group;
        }

        return verdict.IsConfirmed;
    }

    /// <summary>Whether a screen rules an element out. It counts as work, but as no test.</summary>
    public bool Excludes(SymmetryScreen screen, GroupElement element)
    {
        Work.Checkpoint();
        work += costOf.Screening;
        return screen.Excludes(element);
    }

    /// <summary>The verdict in full. It counts as no test.</summary>
    public GroupVerdict Describe(FiniteGroup group)
    {
        Solution? known = cache.Verdicts
            .Select(verdict => verdict.Unique)
            .FirstOrDefault(solution => ReferenceEquals(solution?.Basis.Group, group));
        return known is null ? GroupVerdict.On(Problem, group) : new GroupVerdict(Problem, group, known);
    }

    /// <summary>Forgets what a search has explored, which depends on its bound, and keeps the verdicts.</summary>
    public FitOracle Reopen()
    {
        foreach (ClassVerdict verdict in cache.Verdicts)
        {
            verdict.IsExplored = false;
        }

        return this;
    }

    /// <summary>The basis of a group's systems, unless it is given. The work of finding it and of fitting it goes on the account.</summary>
    private EquivariantBasis ChargedBasis(FiniteGroup group, EquivariantBasis? basis = null)
    {
        basis ??= Problem.Class.Under(group).Basis;
        work += costOf.Basis();
        foreach (ParameterBlock block in Solution.BlocksOf(basis))
        {
            work += costOf.Elimination(block);
        }

        return basis;
    }

    private void SolveInFull(EquivariantBasis basis, ClassVerdict verdict)
    {
        Solution solution = Problem.Solve(basis);
        First ??= solution;
        work += costOf.BeyondElimination(solution);
        verdict.IsRefuted = solution.Dimension is null;
        verdict.IsConfirmed = !verdict.IsRefuted;
        verdict.IsDoubtful = solution.Misfit > 1;
        verdict.Unique = solution.Dimension == 0 ? solution : null;
        if (verdict.IsRefuted && solution.CoefficientLimit is double limit)
        {
            CoefficientLimit = Math.Min(limit, CoefficientLimit ?? limit);
        }
    }

    /// <summary>
    /// Exact numbers grow fast along a trajectory, so exact data are solved modulo a prime as far as that will do.
    /// The verdict may stay open. A block whose rank is null has equations that contradict each other: it is <i>broken</i>.
    /// </summary>
    private void SolveModuloPrime(EquivariantBasis basis, ClassVerdict verdict)
    {
        List<ExactBlock> blocks = [];
        foreach (ParameterBlock block in Solution.BlocksOf(basis))
        {
            ExactBlock solved = SolveBlock(block, Problem.Steps.Count, basis, guess: true);
            if (solved is { Rank: null, IsProved: true })
            {
                verdict.IsRefuted = true;
                return;
            }

            blocks.Add(solved);
        }

        ExactBlock? narrowestBroken = blocks.Where(block => block.Rank is null).MinBy(block => block.Width);
        verdict.IsRefuted = narrowestBroken is not null && RefutesCheaply(narrowestBroken.Block, basis);
        verdict.IsConfirmed = blocks.TrueForAll(block => block.IsProved);
        bool seemsUnique = blocks.TrueForAll(block => block.Rank == block.Width);
        if (!verdict.IsRefuted && seemsUnique)
        {
            SolveInFull(basis, verdict);
        }
    }

    /// <summary>
    /// Tries to prove that a block which is broken modulo a prime is truly broken. A proof that would be slow is left to
    /// the larger subgroups, where it is easier.
    /// </summary>
    private bool RefutesCheaply(ParameterBlock block, EquivariantBasis basis)
    {
        // The fewest steps that break have the lowest rank and the shortest numbers. Their count grows by an eighth at a time.
        int allSteps = Problem.Steps.Count;
        int steps = 1;
        while (steps < allSteps && SolveBlock(block, steps, basis, guess: true).Rank is not null)
        {
            steps = Math.Min(allSteps, steps + 1 + (steps / 8));
        }

        double cost = WorkEstimate.ExactRefutation(SolveBlock(block, steps, basis, guess: true));
        if (cost > Math.Max(RefutationWork, RefutationShare * work))
        {
            return false;
        }

        work += cost;
        return SolveBlock(block, steps, basis, guess: false).Rank is null;
    }

    private ExactBlock SolveBlock(ParameterBlock block, int steps, EquivariantBasis basis, bool guess) =>
        ExactBlock.Fit(Problem.Steps, steps, basis, block, null, guess);
}
