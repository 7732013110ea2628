using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>Runs a model exactly, modulo a prime or to a number of digits, and draws random equivariant ones.</summary>
public static class Simulation
{
    /// <summary>The digits to which a rounded fit, or a system with Fourier features, runs when none are asked for.</summary>
    public const int DefaultDigits = 17;

    /// <summary>The bits that a decimal digit is reckoned to take.</summary>
    private const long BitsPerDigit = 4;

    /// <summary>The largest size of a random integer parameter, and of a coordinate of a random integer start.</summary>
    private const int LargestParameter = 99, LargestStart = 999;

    /// <summary>The coordinates of a rounded run's random start lie between −1 and 1, and are multiples of 1 over this.</summary>
    private const int StartDenominator = 1_000_000;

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
        (FiniteGroup group, FeatureMap features) = (systems.Group, systems.Features);
        options = SettledByWaves(options ?? new(), !systems.IsPolynomial);
        Validate(options, group.Dimension);

        EquivariantBasis basis = systems.Basis;
        var random = new RandomSource(options.Seed);
        Cyclotomic[] parameters = options.Digits is null
            ? [.. Enumerable.Range(0, basis.Count).Select(_ => RandomExactParameter(options.Modulus, random))]
            : new BoundedSystemSearch(basis, Start(group, options), random).Parameters();
        var model = new Model(group, features, basis.Combine(parameters), isExact: true);
        if (options.Modulus is not { } prime)
        {
            return model;
        }

        Polynomial[] reduced = new ModularImage(model, prime).Reduce(model.Equations);
        return new Model(group, features, reduced, isExact: true, modulus: prime);
    }

    /// <summary>
    /// The start and the states of so many steps after it. A rounded run evaluates each step exactly from coefficients, waves and a
    /// state that carry 96 bits more than the digits, and rounds each such state correctly. So every step obeys the equations far
    /// below the last digit, though a chaotic run parts in time from the exact orbit of its start.
    /// </summary>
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
        options = SettledByWaves(options ?? new(), model.HasWaves);
        options = SettledByModel(options, model);
        Validate(options, model.Dimension);
        ValidateLength(steps, model.Dimension, options);

        IReadOnlyList<Cyclotomic> start = Start(model.Group, options);
        IEnumerable<Datum[]> states = options switch
        {
            { Modulus: { } prime } => ModularStates(model, start, prime),
            { Digits: int digits } => new RoundedRun(model, digits).States(start),
            _ => new ExactRun(model, steps, Limits.SimulatedBits).States(start),
        };
        var builder = new TrajectoryBuilder(model.Dimension);
        foreach (Datum[] state in states.Take(steps + 1))
        {
            Work.Report("Simulating", builder.Count, steps);
            builder.Add(state);
        }

        return builder.Build("the simulation", model.Names);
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

    /// <summary>A system with cosines and sines can only run rounded.</summary>
    private static SimulationOptions SettledByWaves(SimulationOptions options, bool hasWaves)
    {
        if (!hasWaves)
        {
            return options;
        }

        if (options.Modulus is not null)
        {
            throw new InvalidInputException($"Fourier features have no meaning modulo a prime. Leave out {Setting.SimulationModulus}.");
        }

        return options with { Digits = options.Digits ?? DefaultDigits };
    }

    private static void Validate(SimulationOptions options, int dimension)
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

        if (options.Start is { } start && start.Count != dimension)
        {
            throw new DimensionMismatchException(
                $"The start has {start.Count} numbers and the state {dimension}. "
                + $"Give {Setting.Start} one for each coordinate, with commas between.");
        }
    }

    private static void ValidateLength(int steps, int dimension, SimulationOptions options)
    {
        if (steps < 0)
        {
            throw new InvalidInputException($"The number of steps is {steps}. Give 0 or more.");
        }

        const string Mend = "Ask for fewer steps.";
        long numbers = (steps + 1L) * dimension;
        LimitExceededException.ThrowIfAbove(numbers, Limits.SimulatedNumbers, "The number of entries in the trajectory", Mend);

        // The length of an exact run's numbers is not known beforehand, so that run keeps its own count.
        long bitsOfEach = options.Modulus?.GetBitLength() ?? (BitsPerDigit * (options.Digits ?? 0));
        LimitExceededException.ThrowIfAbove(numbers * bitsOfEach, Limits.SimulatedBits, "The number of bits in the trajectory", Mend);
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

    /// <summary>The given start, or one from a stream of its own: a saved model then repeats the run that drew it.</summary>
    private static IReadOnlyList<Cyclotomic> Start(FiniteGroup group, SimulationOptions options)
    {
        RandomSource random = new RandomSource(options.Seed).Fork();
        bool isComplex = options.Digits is not null && !BoundedSystemSearch.IsReal(group);
        return options.Start ?? [.. Enumerable.Range(0, group.Dimension).Select(_ => Coordinate())];

        Cyclotomic Coordinate()
        {
            if (options.Modulus is { } prime)
            {
                return random.Next(prime);
            }

            if (options.Digits is null)
            {
                return IntegerUpTo(LargestStart);
            }

            Cyclotomic real = Fraction();
            return isComplex ? real + (Cyclotomic.RootOfUnity(4) * Fraction()) : real;
        }

        Cyclotomic Fraction() => Cyclotomic.Fraction(IntegerUpTo(StartDenominator - 1), StartDenominator);

        int IntegerUpTo(int size) => random.Next((2 * size) + 1) - size;
    }

    /// <summary>The states modulo a prime, without end.</summary>
    private static IEnumerable<Datum[]> ModularStates(Model model, IReadOnlyList<Cyclotomic> start, BigInteger prime)
    {
        var image = new ModularImage(model, prime);
        var system = new SystemEvaluator<BigInteger, BigPrimeField>(image.Field, model.Equations, image.Reduce);
        BigInteger[] state = [.. start.Select(image.Reduce)];
        while (true)
        {
            yield return Array.ConvertAll(state, residue => Datum.Exact(residue));
            system.Step(state, state);
        }
    }
}
