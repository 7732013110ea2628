using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Reports;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>Whether noisy data determine a system.</summary>
public enum EstimateStatus
{
    /// <summary>Every coefficient has an estimate and a standard error.</summary>
    Estimated,

    /// <summary>The data leave some coefficients free. The others are estimated.</summary>
    Underdetermined,
}

/// <summary>
/// The most likely system of a class, given noisy data, with standard errors. Nothing in it is proved: it holds if the
/// <see cref="Assumptions"/> do, and <see cref="Warnings"/> lists the signs that they do not. It is immutable.
/// </summary>
/// <example>
/// <code>
/// Trajectory cooling = Trajectory.FromSeries([8.02, 3.97, 2.03, 0.98, 0.51, 0.24]);
/// var options = new EstimateOptions(NoiseKind.Measurement);
/// Estimate estimate = Estimate.Compute([cooling], SystemClass.Of(FeatureMap.Linear(1)), options);
/// Console.WriteLine(estimate.Status); // Estimated
/// </code>
/// </example>
public sealed class Estimate
{
    /// <summary>The answer for a fit that was already made.</summary>
    /// <param name="estimator">The data.</param>
    /// <param name="whole">The fit of the whole class, with its own noise levels.</param>
    /// <param name="options">The options that the estimator was made with.</param>
    /// <param name="chosen">A part of the class with its fit, if the caller has chosen one.</param>
    internal Estimate(Estimator estimator, LikelihoodFit whole, EstimateOptions options, (Subclass, LikelihoodFit)? chosen = null)
    {
        Options = options;
        Class = whole.Basis.Class;
        Parameters = whole.Basis.Count;
        (Subclass kept, Fit) = chosen ?? (options.Sparse ? TermSelection.Select(estimator, whole) : (new Subclass(whole.Basis, []), whole));

        // Symmetry gives many coefficients one form, and they then share one number.
        Dictionary<AffineForm, EstimatedNumber> numbers = [];
        EstimatedNumber NumberOf(AffineForm form) => numbers.GetValueOrDefault(form) ?? (numbers[form] = new EstimatedNumber(form, Fit));
        ILookup<int, EstimatedTerm> termsOf = AffineForm.OfCoefficients(Fit.Basis)
            .ToLookup(entry => entry.Output, entry => new EstimatedTerm(Fit.Basis.Terms[entry.Term], NumberOf(entry.Form)));
        Equations = [.. Enumerable.Range(0, Class.Dimension).Select(IReadOnlyList<EstimatedTerm> (output) => [.. termsOf[output]])];
        Unknowns = (Class as AnsatzClass)?.Unknowns
            .ToDictionary(unknown => unknown.Name, unknown => new EstimatedNumber(kept.Restrict(AffineForm.Of(unknown)), Fit, unknown.IsIdentifiable))
            .AsReadOnly();

        Runs = [.. Fit.Data.Runs.Select((_, run) => new FittedRun(Fit, run))];
        Variables = Variables.Of(Class, Fit.Data.Trajectories[0].Names);
        Warnings = [.. ResidualChecks.Of(Fit, Variables.Name), .. WarningsOnErrors(whole, kept)];
        Model = Fit.HasTooFewRows ? null : ToModel();
    }

    /// <summary>Whether the data determine every coefficient.</summary>
    public EstimateStatus Status => Dimension > 0 || Fit.HasTooFewRows ? EstimateStatus.Underdetermined : EstimateStatus.Estimated;

    /// <summary>Always <see cref="Standing.Estimated"/>.</summary>
    public Standing Standing { get; } = Standing.Estimated;

    /// <summary>The systems among which it was sought.</summary>
    public SystemClass Class { get; }

    /// <summary>How it was sought.</summary>
    public EstimateOptions Options { get; }

    /// <summary>For each coordinate, every term that the class allows and <see cref="EstimateOptions.Sparse"/> has kept.</summary>
    public IReadOnlyList<IReadOnlyList<EstimatedTerm>> Equations { get; }

    /// <summary>The unknowns of an ansatz, by name; null for any other class.</summary>
    public IReadOnlyDictionary<string, EstimatedNumber>? Unknowns { get; }

    /// <summary>The standard deviation of the noise in each coordinate; NaN where the rows were too few to show it.</summary>
    public IReadOnlyList<double> Noise => Fit.Noise.AsReadOnly();

    /// <summary>The system, to save or to simulate. If the data leave directions free, it is one of many. It is null if the rows were too few to show the noise.</summary>
    public Model? Model { get; }

    /// <summary>The number of parameters of the class.</summary>
    public int Parameters { get; }

    /// <summary>The number of parameters that were fitted, which is less if terms were left out.</summary>
    public int KeptParameters => Fit.Basis.Count;

    /// <summary>The number of independent directions that the data leave free.</summary>
    public int Dimension => Fit.Errors.FreeCount;

    /// <summary>The number of steps in the data. For a flow with velocities, each row is one.</summary>
    public int Steps => Fit.Data.StepCount;

    /// <summary>The numbers that were fitted, less the parameters and the true states that were estimated from them.</summary>
    public long DegreesOfFreedom => Fit.DegreesOfFreedom;

    /// <summary>
    /// A 95% confidence interval is a value plus or minus this many standard errors. It is 1.96 for long data, and more when few
    /// residuals show the noise. It is NaN if none do.
    /// </summary>
    public double IntervalFactor => Fit.Blocks.Where(block => !block.HasTooFewRows).Min(block => (double?)block.Noise.Freedom) is double freedom
        ? Chance.DeviationWith(0.05, freedom)
        : double.NaN;

    /// <summary>Whether the search reached a maximum of the likelihood.</summary>
    public bool HasConverged => Fit.HasConverged;

    /// <summary>Under measurement noise, the most rows that were fitted as one path. It is null otherwise, and for a system that is too large for that.</summary>
    public int? WindowRows => Fit.Windows?.Problem.LongestWindow;

    /// <summary>The signs that the assumptions do not hold. If they do hold, there is one in at most about 1% of data sets.</summary>
    public IReadOnlyList<EstimateWarning> Warnings { get; }

    /// <summary>What the estimate takes for granted, as sentences.</summary>
    public IReadOnlyList<string> Assumptions => [.. EstimateWording.Assumptions(this)];

    /// <summary>How the class and the data were read, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes =>
        [.. ClassDescription.Notes(Class).Concat(Fit.Data.Trajectories.SelectMany(trajectory => trajectory.AllNotes)).Distinct()];

    /// <summary>Each trajectory, with its fitted values and its residuals.</summary>
    public IReadOnlyList<FittedRun> Runs { get; }

    internal LikelihoodFit Fit { get; }

    internal Variables Variables { get; }

    /// <summary>The largest standard error of a coefficient that has one.</summary>
    internal double LargestError => Coefficients.Max(number => number.StandardError) ?? 0;

    private IEnumerable<EstimatedNumber> Coefficients => Equations.SelectMany(terms => terms).Select(term => term.Coefficient);

    /// <summary>Estimates a system from noisy trajectories.</summary>
    /// <param name="trajectories">
    /// At least one. A row holds the state, then the inputs, and for a flow then the velocity, unless the trajectory has <see cref="Trajectory.Times"/>.
    /// </param>
    /// <param name="systems">A class of real systems.</param>
    /// <param name="options">Where the noise enters, and what else is wanted.</param>
    /// <param name="progress">Receives the iterations of the search.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The data do not suit the class or the kind of noise, hold no step, or have a constant coordinate.</exception>
    /// <exception cref="LimitExceededException">The data or the class are too large.</exception>
    public static Estimate Compute(
        IEnumerable<Trajectory> trajectories,
        SystemClass systems,
        EstimateOptions options,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(trajectories);
        ArgumentNullException.ThrowIfNull(systems);
        ArgumentNullException.ThrowIfNull(options);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        var estimator = new Estimator(trajectories, systems, options);
        return new Estimate(estimator, estimator.FitAlone(systems.Basis), options);
    }

    /// <summary>
    /// About how many more steps like these bring every standard error down to a given one. Errors fall as the square root of the steps.
    /// It is null if the data leave something free, since more of the same may never settle that. It is infinite if
    /// the doubt about a bias is already larger.
    /// </summary>
    public double? MoreStepsFor(double standardError)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(standardError);
        double FactorFor(EstimatedNumber number)
        {
            double doubt = number.BiasDoubt * number.BiasDoubt;
            return (Math.Pow(number.StandardError ?? 0, 2) - doubt) / Math.Max(0, (standardError * standardError) - doubt);
        }

        double factor = Coefficients.Select(FactorFor).Append(1).Max();
        return Status == EstimateStatus.Estimated ? Math.Ceiling(Steps * (factor - 1)) : null;
    }

    /// <summary>The verdict, the equations, their standard errors and the assumptions, for people.</summary>
    /// <param name="details">Whether to give every equation and every standard error.</param>
    public string ToText(bool details = false) => new EstimateText(this, details).Whole();

    /// <summary>The same as <see cref="ToText"/> without the equations, to go with them in another form.</summary>
    public string ToVerdictText() => new EstimateText(this, details: false).Verdict();

    /// <summary>One JSON object on one line.</summary>
    public string ToJson() => ProblemJson.Line(json => EstimateJson.Write(json, this));

    /// <summary>The equations, each coefficient with its standard error, in an <c>align*</c> environment. The verdict follows as comments.</summary>
    public string ToLatex() => new EstimateText(this, details: false).Latex();

    /// <summary>The same as <see cref="ToText"/>.</summary>
    public override string ToString() => ToText().TrimEnd();

    private IEnumerable<EstimateWarning> WarningsOnErrors(LikelihoodFit whole, Subclass kept)
    {
        if (Coefficients.Any(number => number.BiasDoubt * Math.Sqrt(2) > number.StandardError))
        {
            yield return new EstimateWarning(
                WarningKind.Bias,
                "noise of this size leaves a bias, which in so many rows outgrows the scatter. It was estimated and taken out, and the doubt about it "
                + "makes up most of some standard errors. More rows will not shrink those, but less noise will.");
        }

        if (whole.Errors.WeakCount > Fit.Errors.WeakCount)
        {
            yield return new EstimateWarning(
                WarningKind.AmbiguousTerms,
                $"with all its terms, the class has {Wording.Count(whole.Errors.WeakCount, "direction")} that the data leave free. "
                + "This system has few terms, but others fit as well. Add a trajectory from another start.");
        }
        else if (kept.HasRival)
        {
            yield return new EstimateWarning(
                WarningKind.AmbiguousTerms,
                "another choice of terms fits about as well, so some of these may stand in for others. Give more rows, or a trajectory from another start.");
        }
    }

    private Model ToModel()
    {
        IEnumerable<Polynomial> equations = Equations.Select(terms => new Polynomial(terms.Select(term => (term.Term, term.Coefficient.AsExact))));
        static double ErrorOf(EstimatedTerm term) => term.Coefficient.StandardError ?? double.PositiveInfinity;
        return new Model(Class, equations, isExact: false, names: Fit.Data.Trajectories[0].Names)
        {
            FreeParameters = Dimension,
            StandardErrors = [.. Equations.Select(terms => terms.ToDictionary(term => term.Term, ErrorOf))],
        };
    }
}
