using ExactSymId.Equivariance;
using ExactSymId.Identification;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// Some noisy data, prepared so that one class after another can be fitted by maximum likelihood. The classes must have the same
/// variables, and may differ in their groups or their terms. It is safe to share between threads.
/// <para>
/// To test a class against a wider one, <see cref="Fit(EquivariantBasis, LikelihoodFit)"/> one of them, fit the other with
/// <see cref="FitLike(EquivariantBasis, LikelihoodFit, LikelihoodFit)"/>, and ask <see cref="LikelihoodFit.PValueWithin"/>.
/// </para>
/// </summary>
internal sealed class Estimator
{
    /// <summary>A search for a class that is far worse than its reference ends when it could gain less than this share of the difference.</summary>
    private const double ShareOfExcess = 0.003;

    /// <summary>The windows, under measurement noise; null if the variables are taken to be exact.</summary>
    private readonly WindowPlan? plan;

    /// <param name="trajectories">The data.</param>
    /// <param name="systems">A class with the variables of all those that will be fitted.</param>
    /// <param name="options">The kind of noise, and the periods of angles.</param>
    /// <exception cref="InvalidInputException">The data do not suit the class or the kind of noise.</exception>
    public Estimator(IEnumerable<Trajectory> trajectories, SystemClass systems, EstimateOptions options)
    {
        Data = ObservationReader.Read([.. trajectories], systems, options.Periods);
        if (Data.IsSampledFlow && options.Noise == NoiseKind.Process)
        {
            throw new InvalidInputException(
                "Process noise in a flow makes it a stochastic differential equation, which least squares on its samples would estimate with a bias. "
                + $"If the noise is in the readings, give {Setting.Noise.To("measurement")}. Otherwise give {Setting.VelocityColumns}, "
                + $"or leave out {Setting.Continuous} and fit the map from row to row.");
        }

        plan = options.Noise == NoiseKind.Measurement && Data.Outcomes is null ? new WindowPlan(Data) : null;
    }

    public Observations Data { get; }

    /// <summary>Whether the true states are unknowns. If not, a fit is least squares, which is quick and needs no start.</summary>
    public bool EstimatesStates => plan is not null;

    /// <inheritdoc cref="Fit(EquivariantBasis, LikelihoodFit)"/>
    public LikelihoodFit Fit(SystemClass systems, LikelihoodFit? start = null) => Fit(systems.Basis, start);

    /// <summary>The most likely system of a class, with the noise levels and the windows that suit that class.</summary>
    /// <param name="basis">The class.</param>
    /// <param name="start">A fit of any class to these data, whose equations, true states and noise levels are the first guess.</param>
    /// <exception cref="InvalidInputException">The class is complex, or one of its functions has no value on the data.</exception>
    /// <exception cref="LimitExceededException">Too many parameters or coordinates would be fitted together.</exception>
    public LikelihoodFit Fit(EquivariantBasis basis, LikelihoodFit? start = null)
    {
        Check(basis, EstimatesStates);
        if (plan is null)
        {
            return RequireValues(Regression.Fit(Data, basis));
        }

        var equations = new RealEquations(basis);
        if (start?.Windows is not null)
        {
            return WindowChoice.Fit(Data, plan, equations.With(NearestTo(start, basis)), start.States, start.Noise).ToLikelihoodFit(basis);
        }

        LikelihoodFit rough = Regression.Fit(Data, basis, sums: plan.Sums());
        if (rough.HasTooFewRows)
        {
            rough = Regression.Fit(Data, basis);
        }

        if (rough.HasTooFewRows)
        {
            return WithoutErrors(rough);
        }

        // A residual of the start holds the noise of at least two rows.
        double[] noise = Array.ConvertAll(rough.Noise, level => level / Math.Sqrt(2));
        WindowFit fit = WindowChoice.Fit(Data, plan, equations.With(rough.Parameters), Data.States, noise);
        return fit.Found.LostCount == fit.Problem.Windows.Length ? throw NoPath(rough) : fit.ToLikelihoodFit(basis);
    }

    /// <summary>
    /// The fit for an answer about one class. It is <see cref="Fit(EquivariantBasis, LikelihoodFit)"/>, unless the class is so large
    /// that an <see cref="ExtrapolatedFit"/> takes its place. So it may not be used to compare classes.
    /// </summary>
    /// <param name="basis">The class.</param>
    /// <param name="start">A fit of a class that contains it, whose method is kept.</param>
    public LikelihoodFit FitAlone(EquivariantBasis basis, LikelihoodFit? start = null)
    {
        if (plan is null || !(start?.IsExtrapolated ?? ExtrapolatedFit.Suits(basis)))
        {
            return Fit(basis, start);
        }

        Check(basis, inWindows: false);
        return ExtrapolatedFit.Fit(Data, basis);
    }

    /// <inheritdoc cref="FitLike(EquivariantBasis, LikelihoodFit, LikelihoodFit)"/>
    public LikelihoodFit FitLike(SystemClass systems, LikelihoodFit reference, LikelihoodFit? start = null) => FitLike(systems.Basis, reference, start);

    /// <summary>
    /// The most likely system of a class, with the noise levels, the windows and the corrections of another fit. All fits with one
    /// reference maximise the same likelihood, so they can be compared with it and with each other. This is also the quicker way to fit.
    /// </summary>
    /// <param name="basis">The class.</param>
    /// <param name="reference">A fit that had enough rows. The tests are sharpest if its class holds the true system.</param>
    /// <param name="start">The fit whose equations and true states are the first guess; by default the reference.</param>
    public LikelihoodFit FitLike(EquivariantBasis basis, LikelihoodFit reference, LikelihoodFit? start = null)
    {
        Check(basis, EstimatesStates);
        if (reference.HasTooFewRows || reference.IsExtrapolated)
        {
            throw new ArgumentException("The reference has no likelihood: it had too few rows, or was extrapolated.", nameof(reference));
        }

        if (reference.Windows is not { Problem: var problem })
        {
            return RequireValues(Regression.Fit(Data, basis, reference.Noise));
        }

        start ??= reference;
        TrueStates found = problem.FindStates(new RealEquations(basis).With(NearestTo(start, basis)), start.States);
        double LeastGain(double misfit) => Math.Max(WindowChoice.FinalGain, ShareOfExcess * (misfit - reference.Misfit));
        return WindowFit.Search(problem, found, adaptsNoise: false, LeastGain).ToLikelihoodFit(basis);
    }

    /// <exception cref="InvalidInputException">The class is complex.</exception>
    public static void RequireReal(EquivariantBasis basis)
    {
        if (basis.Conductor > 1 && basis.Coefficients.Any(coefficient => coefficient != coefficient.Conjugate()))
        {
            throw new InvalidInputException(
                "This class has complex coefficients, and estimates are for real systems. "
                + "Give the real and the imaginary parts as coordinates of their own, with a group of real matrices.");
        }
    }

    /// <summary>Without a residual to spare in every equation, the true states of none can be estimated.</summary>
    private static LikelihoodFit WithoutErrors(LikelihoodFit rough) => new()
    {
        Data = rough.Data,
        Basis = rough.Basis,
        Parameters = rough.Parameters,
        Blocks = [.. rough.Blocks.Select(block => block with { Scale = double.NaN })],
        Noise = Array.ConvertAll(rough.Noise, _ => double.NaN),
        Misfit = 0,
        Equations = rough.Equations,
        States = rough.States,
        Residuals = Array.ConvertAll(rough.Residuals, _ => double.NaN),
    };

    private static InvalidInputException NoPath(LikelihoodFit rough) => new(
        "No system of this class was found that follows the data even for a few rows: from the least-squares start, every path blows up "
        + $"or leaves the domain of a function. Check the class{(rough.Data.IsSampledFlow ? " and the times, or sample more often" : "")}.");

    /// <summary>Checks that a class suits the data, and is not too large.</summary>
    public void Check(EquivariantBasis basis, bool inWindows)
    {
        if (basis.Class.Layout.WithoutFunctions != Data.Layout)
        {
            throw new DimensionMismatchException("The class has other variables than those for which the data were read.");
        }

        RequireReal(basis);
        int together = inWindows ? basis.Count : basis.Blocks.Max(block => block.Width);
        LimitExceededException.ThrowIfAbove(
            together, Limits.EstimatedParameters, "The number of parameters that are estimated together", "Use a larger group, or fewer features.");
        if (inWindows)
        {
            LimitExceededException.ThrowIfAbove(
                Data.Layout.FirstInput, Limits.WindowStart, "Under measurement noise, the number of coordinates with their delays");
        }
    }

    /// <summary>Least squares passes over a step at which a term has no value. That suits a start, but not an answer.</summary>
    private LikelihoodFit RequireValues(LikelihoodFit fit)
    {
        foreach (int step in Data.Steps)
        {
            int row = Data.Outcomes is null ? step + 1 : step;
            int coordinate = Array.FindIndex(fit.Residuals, row * Data.Dimension, Data.Dimension, double.IsNaN);
            if (coordinate >= 0)
            {
                throw new InvalidInputException(
                    $"At {Data.Describe(step)}, a term in the equation of {Data.Trajectories[0].Names[coordinate % Data.Dimension]} has no finite value: "
                    + "it is too large, or a function is outside its domain. Leave out that row, or that term.");
            }
        }

        return fit;
    }

    /// <summary>The parameters of the system in a class whose equations are nearest to those of a fit, at that fit's true states.</summary>
    private double[] NearestTo(LikelihoodFit start, EquivariantBasis basis)
    {
        RealSystem system = start.Windows!.Found.System;
        double[] outcomes = new double[Data.States.Length];
        Observations smooth = Data with { States = start.States, Outcomes = outcomes };
        double[] slots = new double[system.Equations.Program.SlotCount];
        foreach (int row in Data.Steps)
        {
            smooth.Evaluate(system.Equations.Program, row, slots);
            for (int i = 0; i < Data.Dimension; i++)
            {
                outcomes[(row * Data.Dimension) + i] = system.Values.At(i, slots);
            }
        }

        return Regression.Fit(smooth, basis, start.Noise, Regression.SingleSteps(Data)).Parameters;
    }
}
