using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>Runs a model exactly, modulo a prime or to a number of digits, and draws random equivariant ones.</summary>
public static class Simulation
{
    /// <summary>The digits to which a rounded fit, or a system with Fourier features or functions, runs when none are asked for.</summary>
    public const int DefaultDigits = 17;

    /// <summary>The bits that a decimal digit is reckoned to take.</summary>
    private const long BitsPerDigit = 4;

    /// <summary>The largest size of a random integer parameter.</summary>
    private const int LargestParameter = 99;

    /// <summary>A random system of the class of the features and the group.</summary>
    /// <exception cref="InvalidInputException">The group does not act on the features, or the options do not suit them.</exception>
    /// <exception cref="LimitExceededException">The basis is too large to list.</exception>
    public static Model RandomModel(
        FiniteGroup group,
        FeatureMap features,
        SimulationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return RandomModel(SystemClass.OfPair(group, features), options, progress, cancellationToken);
    }

    /// <summary>
    /// A random equivariant system: with integer parameters, with residues when the options have a modulus, or, when they
    /// have digits, with short decimals that are chosen so that the trajectory from their start usually stays bounded and varied.
    /// </summary>
    /// <exception cref="InvalidInputException">The options do not suit the class.</exception>
    /// <exception cref="LimitExceededException">The basis is too large to list.</exception>
    /// <example><code>
    /// var options = new SimulationOptions { Seed = 7 };
    /// Model model = Simulation.RandomModel(SystemClass.Of(FeatureMap.UpToDegree(3, 2), FiniteGroup.Cyclic(3)), options);
    /// Console.WriteLine(model.Equations[0]);
    /// </code></example>
    public static Model RandomModel(
        SystemClass systems,
        SimulationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options = SettledByTerms(options ?? new(), systems.Layout, systems.IsPolynomial);
        Validate(options, systems.Layout);

        EquivariantBasis basis = systems.Basis;
        IReadOnlyList<string> names = SimulationNames.OfClass(systems, options.InputValues);
        var random = new RandomSource(options.Seed);
        var draws = new RunDraws(systems.Layout, options, !ModelSymmetry.Of(systems).IsReal);
        IEnumerable<IReadOnlyList<Cyclotomic>> inputs = draws.Inputs([.. names.Skip(systems.Dimension)]);
        Cyclotomic[] parameters = options.Digits is null
            ? [.. Enumerable.Range(0, basis.Count).Select(_ => RandomExactParameter(options.Modulus, random))]
            : new BoundedSystemSearch(basis, draws.Start(), inputs, options.TimeStepOrDefault, random).Parameters();
        var model = new Model(systems, basis.Combine(parameters), isExact: true, names: names);
        if (options.Modulus is not { } prime)
        {
            return model;
        }

        Polynomial[] reduced = new ModularImage(model, prime).Reduce(model.Equations);
        return new Model(systems, reduced, isExact: true, modulus: prime, names: names);
    }

    /// <summary>
    /// The start and the states of so many steps after it. A rounded run evaluates each step exactly from coefficients, waves and a
    /// state that carry 96 bits more than the digits, and rounds each such state correctly. So every step obeys the equations far
    /// below the last digit, though a chaotic run parts in time from the exact orbit of its start.
    /// </summary>
    /// <remarks>
    /// A row holds the state, then the inputs, and for a flow then the velocity, which is how a fit reads it. With L delays there are
    /// L more rows at the beginning. The states of a flow are numerical estimates, at times <see cref="SimulationOptions.TimeStep"/> apart.
    /// </remarks>
    /// <exception cref="InvalidInputException">The options do not suit the model, or a rounded run diverges or collapses.</exception>
    /// <exception cref="LimitExceededException">
    /// The trajectory would be too large. An exact run is refused as soon as its growth shows.
    /// </exception>
    /// <example><code>
    /// Model model = Simulation.RandomModel(FiniteGroup.Cyclic(3), FeatureMap.Linear(3));
    /// Trajectory trajectory = Simulation.Run(model, steps: 4, new SimulationOptions { Start = [1, 0, 2] });
    /// foreach (var state in trajectory.States())
    /// {
    ///     Console.WriteLine(string.Join(", ", state));
    /// }
    /// </code></example>
    public static Trajectory Run(
        Model model,
        int steps,
        SimulationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        options = SettledByTerms(options ?? new(), model.Layout, model.IsPolynomial);
        options = SettledByModel(options, model);
        SystemLayout layout = model.Layout;
        RequireDigitsForFlow(options, layout);
        Validate(options, layout);
        int rows = CountRows(steps, layout, options);

        var builder = new TrajectoryBuilder(layout.RowWidth);
        foreach (Datum[] row in Rows(model, steps, options).Take(rows))
        {
            Work.Report("Simulating", builder.Count, rows - 1);
            builder.Add(row);
        }

        return builder.Build("the simulation", SimulationNames.OfRow(model), [.. NotesOnRun(model, options)]);
    }

    private static IEnumerable<Datum[]> Rows(Model model, int steps, SimulationOptions options)
    {
        SystemLayout layout = model.Layout;
        var draws = new RunDraws(layout, options, options.Digits is not null && !model.Symmetry.IsReal);
        IReadOnlyList<Cyclotomic> start = draws.Start();
        IEnumerable<IReadOnlyList<Cyclotomic>> inputs = draws.Inputs(model.InputNames);
        bool hasComplexInputs = options.InputValues is { } table ? !table.IsReal : layout.Inputs > 0 && !model.Symmetry.IsReal;
        return options switch
        {
            { Modulus: { } prime } => MapRun.Rows(layout, new ModularRun(model, prime), start, inputs),
            { Digits: int digits } when layout.IsContinuous => new FlowRun(model, digits, options.TimeStepOrDefault, hasComplexInputs).Rows(start, inputs),
            { Digits: int digits } => MapRun.Rows(layout, new RoundedRun(model, digits, hasComplexInputs), start, inputs),
            _ => MapRun.Rows(layout, new ExactRun(model, steps, Limits.SimulatedBits), start, inputs),
        };
    }

    /// <summary>What a reader of the rows must know: where the inputs came from, and that a flow's states are not proved.</summary>
    private static IEnumerable<string> NotesOnRun(Model model, SimulationOptions options)
    {
        if (options.InputValues is { } table)
        {
            IEnumerable<string> columns = RunDraws.InputColumns(table, model.InputNames).Select(column => table.Names[column]);
            yield return $"the inputs {string.Join(", ", model.InputNames)} are the columns {string.Join(", ", columns)} of {table.Source}.";
        }

        if (model.Layout.IsContinuous)
        {
            yield return "the states of a flow are a numerical estimate: the error of each step is estimated, and not bounded, and chaos makes it grow. "
                + "Each velocity is that of the state as it is written."
                + (model.Layout.Inputs > 0 ? " The inputs are held from each row to the next." : "");
        }
    }

    private static void RequireDigitsForFlow(SimulationOptions options, SystemLayout layout)
    {
        if (!layout.IsContinuous)
        {
            return;
        }

        if (options.Modulus is not null)
        {
            throw new InvalidInputException(
                "A flow cannot be run modulo a prime: its solution is a limit of ever smaller steps, and residues have no limits. "
                + $"Run a flow over the real or complex numbers, with {Setting.Digits}.");
        }

        int digits = options.Digits ?? throw new InvalidInputException(
            "A flow cannot be run exactly: its solutions are rarely rational, as dx/dt = x shows. "
            + $"Add {Setting.Digits.To(DefaultDigits)}, or another number of digits, for a numerical estimate.");
        LimitExceededException.ThrowIfAbove(digits, Limits.FlowDigits, "The number of digits of a flow");
    }

    /// <summary>A model modulo a prime runs modulo that prime, and a rounded fit runs rounded.</summary>
    private static SimulationOptions SettledByModel(SimulationOptions options, Model model)
    {
        if (model.Modulus is { } own && (options.Digits is not null || (options.Modulus ?? own) != own))
        {
            throw new InvalidInputException(
                $"The model is a system modulo {own}, and runs only there. "
                + $"Leave out {Setting.Digits} and {Setting.SimulationModulus}.");
        }

        if (!model.IsExact && options.Modulus is not null)
        {
            throw new InvalidInputException(
                "The model is a rounded fit, which has no meaning modulo a prime. "
                + $"Leave out {Setting.SimulationModulus}.");
        }

        int? defaultDigits = model.IsExact ? null : DefaultDigits;
        return options with { Modulus = model.Modulus ?? options.Modulus, Digits = options.Digits ?? defaultDigits };
    }

    /// <summary>A system with cosines, sines or other functions can only run rounded.</summary>
    private static SimulationOptions SettledByTerms(SimulationOptions options, SystemLayout layout, bool isPolynomial)
    {
        if (isPolynomial)
        {
            return options;
        }

        if (options.Modulus is not null)
        {
            layout.RequireNoFunctions("The system has no meaning modulo a prime", $"Leave out {Setting.SimulationModulus}.");
            throw new InvalidInputException($"Fourier features have no meaning modulo a prime. Leave out {Setting.SimulationModulus}.");
        }

        return options with { Digits = options.Digits ?? DefaultDigits };
    }

    private static void Validate(SimulationOptions options, SystemLayout layout)
    {
        LimitExceededException.ThrowIfAbove(options.Digits ?? 0, Limits.SimulatedDigits, "The number of digits");
        if (options.Digits < 1 || (options.Digits is not null && options.Modulus is not null))
        {
            throw new InvalidInputException($"Give either {Setting.Digits}, of at least 1, or {Setting.SimulationModulus}.");
        }

        if (options.Modulus is { } prime)
        {
            Model.RequirePrime(prime);
        }

        if (options.Start is { } start && start.Count != layout.FirstInput)
        {
            throw new DimensionMismatchException(layout.Delays == 0
                ? $"The start has {start.Count} numbers and the state {layout.Dimension}. Give {Setting.Start} one for each coordinate, with commas between."
                : $"The start has {start.Count} numbers, and a system with delays needs its first {layout.Delays + 1} states. "
                    + $"Give {Setting.Start} those {layout.FirstInput} numbers, the oldest state first.");
        }

        if (options.TimeStep is not { } timeStep)
        {
            return;
        }

        if (!layout.IsContinuous)
        {
            throw new InvalidInputException($"The system is a map, whose steps have no length. Leave out {Setting.TimeStep}, which is for flows.");
        }

        if (!timeStep.IsRational || timeStep.Numerator.Sign <= 0)
        {
            throw new InvalidInputException($"{Setting.TimeStep} is {timeStep}. Give a positive decimal or fraction.");
        }
    }

    /// <summary>The rows of a run of so many steps, if there is room for them and inputs for each.</summary>
    private static int CountRows(int steps, SystemLayout layout, SimulationOptions options)
    {
        if (steps < 0)
        {
            throw new InvalidInputException($"The number of steps is {steps}. Give 0 or more.");
        }

        const string Mend = "Ask for fewer steps.";
        long rows = steps + 1L + layout.Delays;
        long numbers = rows * layout.RowWidth;
        LimitExceededException.ThrowIfAbove(numbers, Limits.SimulatedNumbers, "The number of entries in the trajectory", Mend);

        // The length of an exact run's numbers is not known beforehand, so that run keeps its own count.
        long bitsOfEach = options.Modulus?.GetBitLength() ?? (BitsPerDigit * (options.Digits ?? 0));
        LimitExceededException.ThrowIfAbove(numbers * bitsOfEach, Limits.SimulatedBits, "The number of bits in the trajectory", Mend);
        if (options.InputValues is { } table && table.Count < rows)
        {
            throw new InvalidInputException(
                $"A run of {steps} steps has {rows} rows, each with its inputs, and {table.Source} has only {table.Count}. Give more, or fewer {Setting.Steps}.");
        }

        return (int)rows;
    }

    private static Cyclotomic RandomExactParameter(BigInteger? modulus, RandomSource random)
    {
        if (modulus is { } prime)
        {
            return random.Next(prime);
        }

        int size = 1 + random.Next(LargestParameter);
        int sign = (2 * random.Next(2)) - 1;
        return sign * size;
    }
}
