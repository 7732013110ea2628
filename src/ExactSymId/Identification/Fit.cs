using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification.Rounded;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>The systems of a class that fit some trajectories, or the reason why none does. It is immutable.</summary>
/// <example>
/// <code>
/// Trajectory doubling = Trajectory.FromExact([[1], [3], [7], [15]]);
/// Fit fit = Fit.Compute([doubling], SystemClass.Of(FeatureMap.Affine(1)));
/// Console.WriteLine(fit.Model!.Equations[0]); // 1 + 2*x1
/// </code>
/// </example>
public sealed partial class Fit
{
    /// <summary>The most lengths at which <see cref="Dimensions"/> fits the data again.</summary>
    private const int CurvePoints = 40;

    private readonly FitProblem problem;
    private readonly Solution solution;

    /// <summary>For infeasible data, the number of steps before the first that breaks.</summary>
    private readonly int feasibleSteps;

    internal Fit(FitProblem problem, Solution solution)
    {
        this.problem = problem;
        this.solution = solution;
        Rounding = solution.IsExact ? null : new RoundingReport(problem, solution);
        if (solution.Dimension is not int dimension)
        {
            var search = new BreakSearch(problem, solution.Basis);
            feasibleSteps = search.FindFirstBreak(solution.SuspectStep);
            FirstBreak = problem.Steps.Locate(feasibleSteps);
            Outlier = search.FindOutlier(feasibleSteps);
            return;
        }

        Shortfall = dimension > 0 && FreeAngles.Hold(solution.Basis) ? Shortfall.Of(problem, solution) : null;
        if (solution is ExactSolution { IsListable: false })
        {
            return;
        }

        Solution shown = solution.WithTighterBounds();
        IReadOnlyList<string> names = problem.Steps.Trajectories[0].Names;
        Model = new Model(Class, shown.Equations, IsExact, shown.ErrorBounds, problem.Options.Modulus, names) { FreeParameters = dimension };
        Directions = solution is ExactSolution exact ? [.. exact.Directions.Select(IReadOnlyList<Polynomial> (direction) => [.. direction])] : null;
        FreeTerms = [.. TermsLeftFree(shown).Select(IReadOnlyList<Monomial> (terms) => [.. terms.Order()])];
        Unknowns = Class is AnsatzClass ansatz ? ValuesOf(ansatz.Unknowns, shown) : null;
    }

    /// <summary>The systems that were fitted.</summary>
    public SystemClass Class => solution.Basis.Class;

    /// <summary>The symmetry group, if it is finite. <see cref="SystemClass.Symmetry"/> gives either kind.</summary>
    /// <exception cref="InfiniteGroupException">It is a Lie group.</exception>
    public FiniteGroup Group => solution.Basis.Group;

    /// <summary>The features.</summary>
    public FeatureMap Features => Class.Features;

    /// <summary>The verdict.</summary>
    public FitStatus Status => solution.Status;

    /// <summary>Whether the data were read as exact numbers, so that every statement holds with no tolerance.</summary>
    public bool IsExact => solution.IsExact;

    /// <summary>The number of steps in all trajectories together.</summary>
    public int Steps => problem.Steps.Count;

    /// <summary>The dimension r of the equivariant class.</summary>
    public int Parameters => solution.Basis.Count;

    /// <summary>
    /// The dimension of the set of systems that fit; null when none does. For rounded data it is an upper bound:
    /// once so many parameters are given, the others are proved to be confined.
    /// </summary>
    public int? Dimension => solution.Dimension;

    /// <summary>
    /// The system, or one of those that fit. For rounded data it has error bounds, and fits at the multiple
    /// <see cref="RoundingReport.Misfit"/> of the tolerance. It is null when none fits, and for underdetermined exact data whose solutions are past the limit of size.
    /// </summary>
    public Model? Model { get; }

    /// <summary>For an exact <see cref="Model"/>: a basis of the differences between the systems that fit. Otherwise null.</summary>
    public IReadOnlyList<IReadOnlyList<Polynomial>>? Directions { get; }

    /// <summary>For each coordinate, the terms whose coefficients are not fixed, or for rounded data have no bound; null when <see cref="Model"/> is.</summary>
    public IReadOnlyList<IReadOnlyList<Monomial>>? FreeTerms { get; }

    /// <summary>For an ansatz: what the data say about each unknown, in the ansatz's order. It is null for other classes, and when <see cref="Model"/> is.</summary>
    public IReadOnlyList<FittedUnknown>? Unknowns { get; }

    /// <summary>For infeasible data: a step such that those up to it are infeasible, and those before it are not (for rounded data: not proved to be). Otherwise null.</summary>
    public StepPlace? FirstBreak { get; }

    /// <summary>For infeasible data: a state or a step without which the rest fit, if one was found. It may come before <see cref="FirstBreak"/>.</summary>
    public Outlier? Outlier { get; }

    /// <summary>For underdetermined data: why they fall short. Otherwise null, as it is where nothing is proved of generic data for the class.</summary>
    public Shortfall? Shortfall { get; }

    /// <summary>For rounded data: the tolerance, and how well they fit. Otherwise null.</summary>
    public RoundingReport? Rounding { get; }

    /// <summary>The data, and how they were read.</summary>
    internal FitProblem Problem => problem;

    /// <summary>Fits the systems of a class to the trajectories.</summary>
    /// <exception cref="InvalidInputException">There is no step, the dimensions differ, or the options do not suit the data.</exception>
    /// <exception cref="LimitExceededException">The problem is too large.</exception>
    public static Fit Compute(
        IEnumerable<Trajectory> trajectories,
        SystemClass systems,
        FitOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(trajectories);
        ArgumentNullException.ThrowIfNull(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        var problem = new FitProblem(trajectories, systems, options ?? new FitOptions());
        problem = problem.RereadAsExact(systems.Basis) ?? problem;
        return new Fit(problem, problem.Solve(systems.Basis));
    }

    /// <summary>Fits the class of the features and the group to the trajectories.</summary>
    /// <exception cref="InvalidInputException">There is no step, the dimensions differ, the group does not act on the features, or the options do not suit the data.</exception>
    /// <exception cref="LimitExceededException">The problem is too large.</exception>
    public static Fit Compute(IEnumerable<Trajectory> trajectories, FiniteGroup group, FeatureMap features, FitOptions? options = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return Compute(trajectories, SystemClass.OfPair(group, features), options, progress, cancellationToken);
    }

    /// <summary>
    /// The dimension after 0, 1, 2, … steps, until a little after it has its last value or the data break.
    /// Past 40 lengths, only some are tried.
    /// </summary>
    public IReadOnlyList<(int Steps, int Dimension)> Dimensions(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        int last = Dimension is null ? feasibleSteps : Steps;
        int? final = Dimension ?? DimensionAfter(last);
        int settled = BreakSearch.LeastSuchThat(last, steps => DimensionAfter(steps) <= final);
        int shown = (int)Math.Min(last, settled + 2 + (settled / 4L));
        return
        [
            .. from steps in Enumerable.Range(0, CurvePoints + 1).Select(k => (int)((long)k * shown / CurvePoints)).Append(settled).Distinct().Order()
               let dimension = DimensionAfter(steps)
               where dimension is not null
               select (steps, dimension.Value),
        ];
    }

    /// <summary>The certificate of the verdict, as JSON that <c>symid verify</c> checks.</summary>
    /// <exception cref="InvalidInputException">The data were read as rounded.</exception>
    /// <exception cref="LimitExceededException">The trajectories or the modulus are too large for a certificate.</exception>
    public string ToCertificate(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        if (solution is not ExactSolution exact)
        {
            string advice = Class.Layout.Functions.Count > 0
                ? "Equations with functions have no exact verdict, so leave out the certificate."
                : "Leave out the certificate, or give a tolerance of 0 if the numbers are exact.";
            throw new InvalidInputException($"The data were read as rounded, and only an exact verdict has a certificate. {advice}");
        }

        return Dimension is null
            ? new FitCertificate(problem, (ExactSolution)problem.Solve(exact.Basis, feasibleSteps), feasibleSteps).Write()
            : new FitCertificate(problem, exact, Steps).Write();
    }

    private static IEnumerable<IEnumerable<Monomial>> TermsLeftFree(Solution solution)
    {
        if (solution is ExactSolution exact)
        {
            return exact.FreeTerms();
        }

        // A bound past the range of doubles is infinite too, even when the system is determined.
        bool isDetermined = solution.Dimension == 0;
        return solution.ErrorBounds!.Select(bounds => bounds.Keys.Where(term => !isDetermined && double.IsInfinity(bounds[term])));
    }

    private FittedUnknown[] ValuesOf(IReadOnlyList<Unknown> unknowns, Solution shown)
    {
        if (shown is IRoundedSolution rounded)
        {
            return FittedUnknown.OfRounded(unknowns, rounded.ParameterValues, problem.Precision!.Bits);
        }

        BigPrimeField? field = problem.Options.Modulus is { } prime ? PrimeModulus.Field(prime, shown.Basis, problem.Steps) : null;
        return FittedUnknown.OfExact(unknowns, (ExactSolution)shown, field);
    }

    private int? DimensionAfter(int steps) => steps == 0 ? Parameters : problem.Solve(solution.Basis, steps).Dimension;
}
