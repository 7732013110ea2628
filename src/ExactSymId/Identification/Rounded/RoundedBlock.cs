using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// The fit of one block of parameters to rounded data. Each copy of the block is one right side of the same system.
/// <para>
/// A bound or a refutation that follows from some steps holds for all, so the proofs are made on a working set of steps.
/// A pass over all steps then checks the numbers that will be shown. Steps that they miss, or that determine something
/// new, join the working set, and the fit is made again. So time is linear in the steps, and memory is flat.
/// </para>
/// </summary>
internal sealed record RoundedBlock<T>
    where T : struct, IReal<T>
{
    /// <summary>The working set is chosen to give a matrix of about this many entries, or three rows for each parameter.</summary>
    private static readonly int WorkingEntries = typeof(T) == typeof(Float64) ? 1 << 19 : 1 << 13;

    /// <summary>The fewest steps in a working set or in an addition to it, and the steps taken from the start of each trajectory.</summary>
    private const int FewSteps = 16;

    private const int MaxPasses = 12;

    /// <summary>Up to so many parameters, a working set that leaves some free is doubled by the beginning of the data.</summary>
    private const int MaxWidthForBeginning = 128;

    /// <summary>The most multiplications that go into narrowing the bounds of a block.</summary>
    private static readonly double MaxTighteningWork = typeof(T) == typeof(Float64) ? 3e9 : 1e7;

    /// <summary>Bounds below this share of the largest parameter are not worth linear programs.</summary>
    private const double NegligibleBound = 1e-9;

    private RoundedBlock(IntervalDesign<T> design, int steps, int[] workingSet)
    {
        Design = design;
        Steps = steps;
        WorkingSet = workingSet;
    }

    public ParameterBlock Block => Design.Block;

    /// <summary>How many parameters of all copies must be given before the rest are proved to be bounded.</summary>
    public int FreeParameters { get; private init; }

    /// <summary>The coordinates of the first copy that is infeasible; null when none is.</summary>
    public int[]? RefutedCoordinates { get; private init; }

    /// <summary>The size up to which the parameters of that copy are excluded; null when all are.</summary>
    public T? CoefficientLimit { get; private init; }

    /// <summary>How the shown parameters fare on all steps; or the estimate of the refuted copy, if there is one.</summary>
    public required FitCheck<T> Check { get; init; }

    /// <summary>About the multiplications that went into Lawson's iteration and into linear programs.</summary>
    public double SearchWork { get; private init; }

    private IntervalDesign<T> Design { get; }

    /// <summary>The number of steps that were fitted.</summary>
    private int Steps { get; }

    private int[] WorkingSet { get; }

    /// <summary>The result for each copy, unless one is infeasible.</summary>
    private CopyFit[] Copies { get; init; } = [];

    /// <summary>Fits the first steps of the data.</summary>
    public static RoundedBlock<T> Fit(IntervalDesign<T> design, int steps)
    {
        int wanted = WorkingSetSize(design);
        SortedSet<int> working = FirstWorkingSet(steps, wanted, design.Data.Starts);
        double searchWork = 0;
        for (int pass = 1; ; pass++)
        {
            RequireAffordable((long)working.Count * design.RowsPerStep, design.Width);
            IntervalSystem<T> system = design.Build([.. working]);
            List<FeasibleSet<T>> sets = FeasibleSet<T>.Solve(system);
            searchWork += sets.Sum(set => set.SearchWork);
            IEnumerable<IntervalSystem<T>> allSteps = working.Count == steps ? [system] : design.BuildInBatches(steps);
            if (sets[^1] is { IsInfeasible: true } refuted)
            {
                return new RoundedBlock<T>(design, steps, [.. working])
                {
                    Check = FitCheck<T>.Run(allSteps, steps, design.RowsPerStep, [(refuted, refuted.Estimate)], mostNewSteps: 0),
                    RefutedCoordinates = design.Block.Copies[refuted.Side].Coordinates,
                    CoefficientLimit = refuted.CoefficientLimit,
                    SearchWork = searchWork,
                };
            }

            List<ShownParameters<T>> shown = sets.ConvertAll(set => ShownParameters<T>.Choose(set, design.Data.Precision));
            int mostNewSteps = working.Count == steps ? 0 : Math.Max(FewSteps, wanted / 16);
            var check = FitCheck<T>.Run(allSteps, steps, design.RowsPerStep, [.. sets.Zip(shown.Select(numbers => numbers.Trial))], mostNewSteps);

            // Spacing the steps thins out the beginning, which on its own may have bounded the parameters.
            bool wantsBeginning = design.Width <= MaxWidthForBeginning && sets.Exists(set => set.Radii is null);
            int[] newSteps = wantsBeginning ? [.. check.NewSteps, .. Beginning(design, steps)] : check.NewSteps;
            if (pass < MaxPasses && !working.IsSupersetOf(newSteps))
            {
                working.UnionWith(newSteps);
                continue;
            }

            if (check.Misfit > 1)
            {
                sets.ForEach(set => set.EncloseAt(check.Misfit));
            }

            return new RoundedBlock<T>(design, steps, [.. working])
            {
                Check = check,
                Copies = [.. sets.Zip(shown, CopyFit.Of)],
                FreeParameters = sets.Sum(set => (set.FreeParameters + design.Parts - 1) / design.Parts),
                SearchWork = searchWork,
            };
        }
    }

    /// <summary>The same fit with narrower bounds: by linear programs where they are worth their work, and otherwise from the first steps alone.</summary>
    public RoundedBlock<T> WithTighterBounds()
    {
        int[] bounded = [.. Enumerable.Range(0, Copies.Length).Where(side => Copies[side].Radii is { Length: > 0 })];
        int[] programSteps = [.. WorkingSet.Union(Beginning(Design, Steps)).Order()];
        double work = bounded.Length * BoundTightening.EstimateWork(programSteps.Length * Design.RowsPerStep, Design.Width);
        bool usePrograms = work <= MaxTighteningWork && bounded.Any(side => !Copies[side].HasNegligibleBounds);
        double multiple = Math.Max(1, Check.Misfit);
        CopyFit[] copies = [.. Copies];
        foreach (int[] steps in usePrograms ? [programSteps] : ShortPrefixes(bounded.Length))
        {
            IntervalSystem<T> system = Design.Build(steps);
            foreach (int side in bounded)
            {
                Work.Report("Narrowing the bounds", side, copies.Length);
                Trial<T> trial = system.Try(side, copies[side].Centre);
                T[] radii = usePrograms
                    ? BoundTightening.ByLinearPrograms(system, trial, copies[side].Radii!, multiple)
                    : BoundTightening.ByLeastSquares(system, trial, copies[side].Radii!, multiple);
                copies[side] = copies[side] with { Radii = radii };
            }
        }

        return this with { Copies = copies };
    }

    /// <summary>The parameters of a copy, with their bounds. Complex ones were fitted as pairs of real ones.</summary>
    public IEnumerable<BoundedNumber> Parameters(int copy)
    {
        (Cyclotomic[] values, T[] centre, T[]? radii) = Copies[copy];
        IEnumerable<BoundedNumber> real = values.Select((value, j) =>
            new BoundedNumber(value, radii?[j].ToBigFloat() + BoundedNumber.Size(value - centre[j].ToBigFloat().ToExact())));
        return Design.Parts == 1 ? real : real.Chunk(2).Select(pair => pair[0].Plus(pair[1].Times(Cyclotomic.RootOfUnity(4))));
    }

    private static int WorkingSetSize(IntervalDesign<T> design)
    {
        int width = Math.Max(1, design.Width);
        int stepsForParameters = 3 * width / design.RowsPerStep;
        int stepsInMatrix = WorkingEntries / width / design.RowsPerStep;
        int stepsInTable = RoundedSteps<T>.MaxValues / design.Data.Terms;
        return Math.Max(Math.Max(FewSteps, stepsForParameters), Math.Min(stepsInMatrix, stepsInTable));
    }

    /// <summary>The longest beginning of the data that would be a working set as a whole. The data should say no less than it does.</summary>
    private static IEnumerable<int> Beginning(IntervalDesign<T> design, int steps) => Enumerable.Range(0, Math.Min(steps, WorkingSetSize(design)));

    /// <summary>Evenly spaced steps, and the first few of each trajectory, since a transient often says the most.</summary>
    private static SortedSet<int> FirstWorkingSet(int steps, int wanted, int[] starts)
    {
        if (steps <= wanted)
        {
            return [.. Enumerable.Range(0, steps)];
        }

        IEnumerable<int> spaced = Enumerable.Range(0, wanted).Select(k => (int)((long)k * steps / wanted));
        IEnumerable<int> transients = starts.SelectMany(start => Enumerable.Range(start, FewSteps)).Where(step => step < steps);
        return [.. spaced, .. transients.Take(wanted / 4)];
    }

    private static void RequireAffordable(long rows, long width)
    {
        const string Mend = "Lower the degree, or give a larger group.";
        LimitExceededException.ThrowIfAbove(rows * width, Limits.RoundedFitEntries, "The number of entries in the matrix of a rounded fit", Mend);
        if (typeof(T) != typeof(Float64))
        {
            const string What = "The work of a fit beyond double precision or range (rows times parameters squared)";
            LimitExceededException.ThrowIfAbove(rows * width * Math.Min(rows, width), Limits.LongPrecisionWork, What, $"{Mend} Or round the data to 16 digits.");
        }
    }

    /// <summary>The first 1, 2, 4, … steps, from the fewest that could bound the parameters, while they cost little beside the fit.</summary>
    private IEnumerable<int[]> ShortPrefixes(int sides)
    {
        for (int steps = 1; sides > 0 && steps <= WorkingSet.Length / 8; steps *= 2)
        {
            double rows = (double)steps * Design.RowsPerStep;
            if (rows >= Design.Width && 16 * sides * rows * Design.Width * Design.Width <= MaxTighteningWork)
            {
                yield return [.. Enumerable.Range(0, steps)];
            }
        }
    }

    /// <summary>The result for one copy.</summary>
    /// <param name="Values">The parameters to show.</param>
    /// <param name="Centre">The same in floating point.</param>
    /// <param name="Radii">All parameters that fit lie this close to the centre; null when that is not proved.</param>
    private sealed record CopyFit(Cyclotomic[] Values, T[] Centre, T[]? Radii)
    {
        public bool HasNegligibleBounds => RealVector.Largest(Radii!) < RealVector.Largest(Centre) * NegligibleBound;

        public static CopyFit Of(FeasibleSet<T> set, ShownParameters<T> shown)
        {
            T[] centre = shown.Trial.Parameters;
            T[]? radii = set.Radii?.Select((radius, j) => (radius + (centre[j] - set.Estimate.Parameters[j]).Abs()) * IntervalSystem<T>.Slack).ToArray();
            return new CopyFit(shown.Values, centre, radii);
        }
    }
}
