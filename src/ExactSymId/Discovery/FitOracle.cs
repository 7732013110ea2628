using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>What is known about all the subgroups that have one class of equivariant systems.</summary>
internal sealed class ClassVerdict
{
    /// <summary>No system of the class fits. That is proved.</summary>
    public bool IsRefuted { get; set; }

    /// <summary>Some system does. While neither this nor <see cref="IsRefuted"/> holds, the question is open.</summary>
    public bool IsConfirmed { get; set; }

    /// <summary>For rounded data, it was confirmed only at a multiple of the tolerance. The search keeps it, so that nothing that fits is lost.</summary>
    public bool IsDoubtful { get; set; }

    /// <summary>The solution, when it is proved to be a single system.</summary>
    public Solution? Unique { get; set; }

    /// <summary>The search has recorded every maximal group that fits above these subgroups.</summary>
    public bool IsExplored { get; set; }

    /// <summary>Nothing is left to find above these subgroups.</summary>
    public bool IsSettled => IsRefuted || IsExplored;

    /// <summary>A group that holds every group that fits above these subgroups, once the search has sought one.</summary>
    public FiniteGroup? Hull { get; set; }
}

/// <summary>Tests subgroups of one group against the data, once for each class, and keeps account of the work.</summary>
internal sealed class FitOracle
{
    /// <summary>Rounded data of more bits than a double has are fitted in long arithmetic, which is far slower.</summary>
    public const int DoubleBits = 53;

    /// <summary>An exact refutation that the search could do without may take this much work, or this share of all so far.</summary>
    private const double RefutationWork = 3e7, RefutationShare = 0.002;

    /// <summary>The verdicts are forgotten when their keys hold this many words.</summary>
    private const long MaxKeyWords = 1 << 25;

    private readonly Dictionary<uint[], List<(FiniteGroup? Group, ClassVerdict Verdict)>> known = new(ResidueOrbit.Comparer);
    private readonly PrimeField? keyField;
    private readonly long? maxTests;
    private long keyWords;
    private double work;

    public FitOracle(FitProblem problem, FiniteGroup ambient, long? maxTests)
    {
        (Problem, Terms, this.maxTests) = (problem, new TermAction(problem.Class), maxTests);
        if (ambient.Generators.All(generator => generator.IsMonomial))
        {
            Cyclotomic[] scales = [.. ambient.Generators.SelectMany(generator => generator.AsMonomial()!.Value.Scales).Distinct()];
            keyField = PrimeField.Descending(ambient.Conductor).First(field => scales.All(scale => field.Accepts(scale) && field.From(scale) != 0));
        }
    }

    public FitProblem Problem { get; }

    public TermAction Terms { get; }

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
        Work.Report("Testing subgroups", ++Tests);

        // Other matrix groups are filed by their orbits, and compared as groups.
        uint[] key = keyField is { } field ? Terms.ClassKey(field, group)
            : Array.ConvertAll(Orbits.Index(group.Action.Degree, Orbits.Of(group.Action.Degree, group.Action.Generators)), orbit => (uint)orbit);
        work += (keyField is null ? 3e5 : 2e4) + (10.0 * key.Length * group.Generators.Count);
        List<(FiniteGroup? Group, ClassVerdict Verdict)>? filed = known.GetValueOrDefault(key);
        if (filed?.Find(entry => entry.Group is null || (entry.Group.Order == group.Order && group.Action.Generators.All(entry.Group.Action.Chain.Contains))).Verdict is { } seen)
        {
            return seen;
        }

        var verdict = new ClassVerdict();
        Screen(Basis(group), verdict);
        if (filed is null && (keyWords += key.Length + 64) > MaxKeyWords)
        {
            known.Clear();
            keyWords = 0;
        }

        (known[key] = filed ?? []).Add((keyField is null ? group : null, verdict));
        return verdict;
    }

    /// <summary>Whether the group fits, with proof either way.</summary>
    public bool Confirm(FiniteGroup group, ClassVerdict? verdict = null)
    {
        verdict ??= Test(group);
        if (!verdict.IsRefuted && !verdict.IsConfirmed)
        {
            Prove(Basis(group), verdict);
        }

        Largest = verdict is { IsConfirmed: true, IsDoubtful: false } && group.Order > (Largest?.Order ?? 0) ? group : Largest;
        return verdict.IsConfirmed;
    }

    /// <summary>Whether a screen rules an element out. It counts as work, but as no test.</summary>
    public bool Excludes(SymmetryScreen screen, GroupElement element)
    {
        Work.Checkpoint();
        work += 2e5 + (100.0 * Terms.Count * Terms.Dimension);
        return screen.Excludes(element);
    }

    /// <summary>The verdict in full. It counts as no test.</summary>
    public GroupVerdict Describe(FiniteGroup group) => new(Problem, known.Values.SelectMany(filed => filed)
        .Select(entry => entry.Verdict.Unique).FirstOrDefault(solution => ReferenceEquals(solution?.Basis.Group, group)) ?? Problem.Solve(group));

    /// <summary>Forgets what a search has explored, which depends on its bound, and keeps the verdicts.</summary>
    public FitOracle Reopen()
    {
        foreach ((_, ClassVerdict verdict) in known.Values.SelectMany(filed => filed))
        {
            verdict.IsExplored = false;
        }

        return this;
    }

    private EquivariantBasis Basis(FiniteGroup group)
    {
        EquivariantBasis basis = Problem.Class.Under(group).Basis;
        double steps = Problem.Steps.Count, product = Problem.Precision is null ? 0.3 : Problem.Precision.Bits <= 53 ? 4 : 400;
        work += (keyField is null ? 1e7 : 3e5) + ((100 + (10 * steps)) * Terms.Count * Terms.Dimension);
        foreach (ParameterBlock block in ParameterBlock.Split(basis))
        {
            double width = block.Maps.Length, rows = Math.Min(steps * block.Outputs, 1000 + (3 * width));
            work += product * rows * width * Math.Min(rows, width);
        }

        return basis;
    }

    private void Prove(EquivariantBasis basis, ClassVerdict verdict)
    {
        Solution solution = Problem.Solve(basis);
        First ??= solution;
        work += solution.SearchWork * (Problem.Precision?.Bits > 53 ? 100 : 1);
        verdict.IsDoubtful = solution.Misfit > 1;
        (verdict.IsRefuted, verdict.IsConfirmed, verdict.Unique) = (solution.Dimension is null, solution.Dimension is not null, solution.Dimension == 0 ? solution : null);
        if (solution.Dimension is null && solution.CoefficientLimit is double limit)
        {
            CoefficientLimit = Math.Min(limit, CoefficientLimit ?? limit);
        }
    }

    /// <summary>Exact numbers grow fast along a trajectory, so exact data are solved modulo a prime as far as that will do.</summary>
    private void Screen(EquivariantBasis basis, ClassVerdict verdict)
    {
        if (Problem.Precision is not null || Problem.Options.Modulus is not null)
        {
            Prove(basis, verdict);
            return;
        }

        (int conductor, int all) = (Cyclotomic.CommonConductor(basis.Conductor, Problem.Steps.Conductor), Problem.Steps.Count);
        List<ExactBlock> blocks = [];
        foreach (ParameterBlock block in ParameterBlock.Split(basis))
        {
            blocks.Add(Solve(block, all, guess: true));
            if (blocks[^1] is { Rank: null, IsProved: true })
            {
                verdict.IsRefuted = true;
                return;
            }
        }

        // The fewest steps that break have the lowest rank and the shortest numbers.
        ExactBlock? broken = blocks.Where(block => block.Rank is null).MinBy(block => block.Width);
        int steps = 1;
        while (broken is not null && steps < all && Solve(broken.Block, steps, guess: true).Rank is not null)
        {
            steps = Math.Min(all, steps + 1 + (steps / 8));
        }

        // A refutation that would be slow is left to the larger subgroups, where it is easier.
        double cost = broken is not null && Solve(broken.Block, steps, guess: true) is var prefix ? Math.Pow(prefix.EntryBits, 2) * prefix.UsedSteps.Count() / 200 : double.PositiveInfinity;
        if (cost <= Math.Max(RefutationWork, RefutationShare * work))
        {
            work += cost;
            verdict.IsRefuted = Solve(broken!.Block, steps, guess: false).Rank is null;
        }

        verdict.IsConfirmed = blocks.TrueForAll(block => block.IsProved);
        if (!verdict.IsRefuted && blocks.TrueForAll(block => block.Rank == block.Width))
        {
            Prove(basis, verdict);
        }

        ExactBlock Solve(ParameterBlock block, int count, bool guess) => new(Problem.Steps, count, Problem.Class, block, conductor, null, guess);
    }
}
