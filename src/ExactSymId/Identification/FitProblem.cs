using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification.Rounded;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>Data, a class of systems and the way to read them, prepared so that one group after another can be fitted.</summary>
internal sealed class FitProblem
{
    /// <summary>Doubles are used when all terms, times the parameters, span at most this many powers of ten.</summary>
    private const int DoubleDecades = 180;

    /// <summary>Decimals that span more powers of ten than this are never tried as exact numbers.</summary>
    private const int MaxExactDecades = 10_000;

    /// <summary>Fits so many steps as rounded. The features are evaluated on the data when it is first needed.</summary>
    private readonly Lazy<Func<EquivariantBasis, int, Solution>> solveRounded;

    /// <exception cref="InvalidInputException">There is no step, the dimensions differ, or the options do not suit the data.</exception>
    public FitProblem(IEnumerable<Trajectory> trajectories, SystemClass systems, FitOptions options)
        : this(CheckedSteps([.. trajectories], systems), systems, options)
    {
    }

    private FitProblem(Steps steps, SystemClass systems, FitOptions options)
        : this(steps, systems, options, ChoosePrecision(steps, systems, options))
    {
    }

    private FitProblem(Steps steps, SystemClass systems, FitOptions options, DataPrecision? precision)
    {
        Steps = steps;
        Class = systems;
        Options = options;
        Precision = precision;
        Angles = WrappedAngle.Of(options.Periods, systems, steps.Trajectories[0].Names, hasVelocities: systems.Layout.IsContinuous);
        RequireRealAndRounded();
        solveRounded = new(PrepareRounded, LazyThreadSafetyMode.PublicationOnly);
    }

    public Steps Steps { get; }

    /// <summary>The kind of systems that are fitted. A search puts other groups in place of its own.</summary>
    public SystemClass Class { get; }

    public FitOptions Options { get; }

    /// <summary>The precision of the data; null when they are read exactly.</summary>
    public DataPrecision? Precision { get; }

    /// <summary>The coordinates that are unwrapped at each step.</summary>
    public WrappedAngle[] Angles { get; }

    public Solution Solve(FiniteGroup group) => Solve(Class.Under(group).Basis);

    /// <summary>Fits the first steps, or all of them. Rounded data need at least one step.</summary>
    public Solution Solve(EquivariantBasis basis, int? steps = null) => Solve(basis, steps ?? Steps.Count, guess: false);

    /// <summary>The same, except that exact numbers are solved only modulo one prime. That is quick, and proves nothing.</summary>
    public Solution Screen(EquivariantBasis basis, int steps) => Solve(basis, steps, guess: true);

    /// <summary>The problem with some consecutive steps left out. The numbers are read as before.</summary>
    public FitProblem Without(int firstStep, int count) => new(Steps.Without(firstStep, count), Class, Options, Precision);

    /// <summary>
    /// The problem with its decimals read exactly, if the tolerance is automatic and they are better read so; otherwise null.
    /// They are when one simple system fits them exactly, and a step that was not needed to find it confirms it.
    /// Rounded numbers can be interpolated too, but only by long fractions.
    /// </summary>
    public FitProblem? RereadAsExact(EquivariantBasis basis)
    {
        if (Precision is not { Tolerance: null, Decades: <= MaxExactDecades } || !Class.IsPolynomial || Angles.Length > 0)
        {
            return null;
        }

        var moduloPrime = ExactSolution.Fit(Steps, basis, Steps.Count, null, guess: true);
        if (moduloPrime.Dimension != 0 || moduloPrime.UsedSteps.Contains(Steps.Count - 1))
        {
            return null;
        }

        var exact = ExactSolution.Fit(Steps, basis, Steps.Count, null);
        double mostDenominatorDigits = (Precision.Digits?.Most ?? 16) / 2.0;
        bool isSimple = exact.Dimension == 0 && exact.Equations
            .SelectMany(equation => equation.Terms)
            .All(term => BigInteger.Log10(term.Coefficient.Denominator) <= mostDenominatorDigits);
        return isSimple ? new FitProblem(Steps, Class, Options with { Tolerance = 0 }) : null;
    }

    private static Steps CheckedSteps(Trajectory[] trajectories, SystemClass systems)
    {
        SystemLayout layout = systems.Layout;
        if (Array.Find(trajectories, trajectory => trajectory.Dimension != layout.RowWidth) is { } odd)
        {
            string inputs = layout.Inputs > 0 ? $", then {layout.Inputs} of the inputs" : "";
            string velocities = layout.IsContinuous ? $", then {layout.Dimension} of the velocity" : "";
            throw new DimensionMismatchException(
                $"The rows of {odd.Source} have {odd.Dimension} numbers. These systems need {layout.Dimension} of the state{inputs}{velocities}.");
        }

        if (trajectories.All(trajectory => layout.StepsIn(trajectory.Count) == 0))
        {
            string source = trajectories.Length == 1 ? trajectories[0].Source : "the data";
            throw new InvalidInputException(layout.Delays == 0
                ? $"There is no step in {source}: a step takes two states. Give a trajectory of at least two rows."
                : $"There is no step in {source}: with these delays a step takes {layout.Delays + 2} states. Give a trajectory of at least so many rows.");
        }

        return new Steps(trajectories, layout.WithoutFunctions);
    }

    /// <summary>The precision at which to read the data; null to read them exactly.</summary>
    private static DataPrecision? ChoosePrecision(Steps steps, SystemClass systems, FitOptions options)
    {
        DataPrecision? precision = null;
        if (options.Modulus is { } prime)
        {
            PrimeModulus.CheckData(prime, steps, options);
        }
        else if (options.Tolerance > 0)
        {
            precision = DataPrecision.Infer(steps.Trajectories, options.Tolerance);
        }
        else if (options.Tolerance is null && !steps.Trajectories.All(trajectory => trajectory.IsExact))
        {
            var fromDigits = DataPrecision.Infer(steps.Trajectories, null);
            precision = fromDigits.IsIntegral ? null : fromDigits;
        }

        if (precision is null && !systems.IsPolynomial && systems.Layout.Functions.Count == 0)
        {
            throw new InvalidInputException(
                "Fourier features have no exact values, so they cannot be fitted to exact data or modulo a prime. "
                + $"Give rounded decimals, or a positive {Setting.Tolerance}.");
        }

        return precision;
    }

    private Solution Solve(EquivariantBasis basis, int steps, bool guess)
    {
        if (Precision is not null)
        {
            return solveRounded.Value(basis, steps);
        }

        BigPrimeField? field = Options.Modulus is { } prime ? PrimeModulus.Field(prime, basis, Steps) : null;
        return ExactSolution.Fit(Steps, basis, steps, field, guess);
    }

    /// <summary>Functions and whole periods are enclosed in intervals of real numbers.</summary>
    private void RequireRealAndRounded()
    {
        if (Precision is not null && Steps.IsReal)
        {
            return;
        }

        (string data, string mend) = Precision is null
            ? ("exact data or modulo a prime", $"Give rounded decimals, or a positive {Setting.Tolerance}, and no modulus.")
            : ("complex data", "Give the real and the imaginary parts as columns of their own.");
        Class.Layout.RequireNoFunctions($"This class cannot be fitted to {data}", mend);
        if (Angles.Length > 0)
        {
            throw new InvalidInputException($"With {Setting.Periods} there is no fit to {data}. {mend}");
        }
    }

    /// <summary>Whether doubles have the precision and the range, given how many powers of ten the functions' values span.</summary>
    private bool DoublesSuffice(double decadesOfFunctions)
    {
        // A radius may lie 20 powers of ten below the least number without adding to the range that is needed.
        double decadesOfData = Math.Max(Precision!.Decades, -Precision.LeastRadiusLog10 - 20);
        bool termsAreInRange = (decadesOfData + decadesOfFunctions) * (Class.Degree + 1) <= DoubleDecades;

        // Waves of complex states grow exponentially.
        bool wavesAreBounded = Steps.IsReal || Class.IsPolynomial;
        return Precision.Bits <= 53 && termsAreInRange && wavesAreBounded;
    }

    private Func<EquivariantBasis, int, Solution> PrepareRounded()
    {
        if (DoublesSuffice(decadesOfFunctions: 0) && new DiscReader<Float64>(this) is var inDoubles && DoublesSuffice(inDoubles.Survey()))
        {
            return Solver(inDoubles);
        }

        var inLongNumbers = new DiscReader<BigFloat>(this);
        inLongNumbers.Survey();
        return Solver(inLongNumbers);
    }

    private Func<EquivariantBasis, int, Solution> Solver<T>(DiscReader<T> reader)
        where T : struct, IReal<T>
    {
        var data = new RoundedSteps<T>(Class, reader);
        return (basis, steps) => RoundedSolution<T>.Fit(data, basis, steps);
    }
}
