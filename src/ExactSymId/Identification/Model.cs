using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// The equations of one system: a map, which gives the next state, or a flow, which gives the velocity.
/// It is immutable. The group and the features are a record of what it was sought under:
/// only the equations are run, and they are not checked against either.
/// </summary>
public sealed partial class Model
{
    private readonly FeatureMap? features;

    /// <summary>A map of the state alone, with the given equations. For other systems, see <see cref="FromEquations"/>.</summary>
    /// <param name="group">The symmetry group.</param>
    /// <param name="features">The features.</param>
    /// <param name="equations">The next value of each coordinate.</param>
    /// <param name="isExact">False when the coefficients were estimated from rounded data.</param>
    /// <param name="errorBounds">For a rounded fit: for each coordinate, how far the coefficient of a term may lie from the one in its equation.</param>
    /// <param name="modulus">The prime, for a system over a prime field.</param>
    /// <param name="names">The names of the coordinates; x1, x2, … by default, unless the group's vertices are numbered in another order.</param>
    /// <exception cref="InvalidInputException">The parts differ in dimension or contradict each other, or the modulus is not prime.</exception>
    public Model(
        FiniteGroup group,
        FeatureMap features,
        IEnumerable<Polynomial> equations,
        bool isExact,
        IEnumerable<IReadOnlyDictionary<Monomial, double>>? errorBounds = null,
        BigInteger? modulus = null,
        IEnumerable<string>? names = null)
        : this(
            new SystemLayout(Required(group).Dimension),
            ModelSymmetry.Of(group),
            equations,
            isExact,
            errorBounds,
            modulus,
            names ?? VariableNames.OfShuffledVertices(group.CoordinateNames))
    {
        this.features = Required(features);
        if (features.Functions.Count > 0)
        {
            throw new InvalidInputException("These features hold functions, which need a layout. Use Model.FromEquations, with the layout of their class.");
        }

        Check(features.Dimension);
    }

    /// <summary>A system of a class. The names are those of a row of data, of which any velocities are dropped.</summary>
    internal Model(
        SystemClass origin,
        IEnumerable<Polynomial> equations,
        bool isExact,
        IEnumerable<IReadOnlyDictionary<Monomial, double>>? errorBounds = null,
        BigInteger? modulus = null,
        IEnumerable<string>? names = null)
        : this(origin.Layout, ModelSymmetry.Of(origin), equations, isExact, errorBounds, modulus, names?.Take(origin.Dimension + origin.Layout.Inputs))
    {
        Origin = origin;
        Nodes = NodeList.Of(origin);
        Check(origin.Layout.VariableCount);
    }

    private Model(
        SystemLayout layout,
        ModelSymmetry symmetry,
        IEnumerable<Polynomial> equations,
        bool isExact,
        IEnumerable<IReadOnlyDictionary<Monomial, double>>? errorBounds,
        BigInteger? modulus,
        IEnumerable<string>? names)
    {
        Layout = layout;
        Symmetry = symmetry;
        IsExact = isExact;
        Modulus = modulus;
        Equations = equations.ToArray().AsReadOnly();
        ErrorBounds = errorBounds?.Select(ReadOnlyCopy).ToArray().AsReadOnly();
        int columns = layout.Dimension + layout.Inputs;
        ColumnNames = VariableNames.Check(names ?? Enumerable.Range(0, columns).Select(column => layout.NameOf(layout.VariableAt(column))), columns);
        Names = [.. ColumnNames.Take(Dimension)];
    }

    /// <summary>The dimension of the state.</summary>
    public int Dimension => Layout.Dimension;

    /// <summary>The variables of the equations, and whether they are those of a map or of a flow.</summary>
    public SystemLayout Layout { get; }

    /// <summary>The symmetry group, finite or not.</summary>
    public SymmetryGroup SymmetryGroup => Symmetry.Group;

    /// <summary>The symmetry group, for callers that need it to be finite.</summary>
    /// <exception cref="InfiniteGroupException">It is a Lie group.</exception>
    public FiniteGroup Group => SymmetryGroup.RequireFinite();

    /// <summary>The features. A model that was given none has the terms of its equations.</summary>
    public FeatureMap Features => features ?? Origin?.Features
        ?? FeatureMap.OfTerms(MonomialSet.WithBothWaves(Layout.VariableCount, Terms.DefaultIfEmpty())).With(Layout.Functions);

    /// <summary>The next value of each coordinate, or for a flow its velocity, in the variables of the <see cref="Layout"/>.</summary>
    public IReadOnlyList<Polynomial> Equations { get; }

    /// <summary>False when the coefficients were estimated from rounded or noisy data.</summary>
    public bool IsExact { get; }

    /// <summary>For each coordinate, how far a term's coefficient may lie from the one in its equation. A term may be absent from the equation; a bound may be infinite.</summary>
    public IReadOnlyList<IReadOnlyDictionary<Monomial, double>>? ErrorBounds { get; }

    /// <summary>For an estimate from noisy data: for each coordinate, the standard error of each coefficient. It is infinite for one that the data left free.</summary>
    public IReadOnlyList<IReadOnlyDictionary<Monomial, double>>? StandardErrors
    {
        get;
        internal init => field = value?.Select(ReadOnlyCopy).ToArray().AsReadOnly();
    }

    /// <summary>The prime, for a system over a prime field.</summary>
    public BigInteger? Modulus { get; }

    /// <summary>The distinct names of the coordinates.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The names of the inputs, which differ from each other and from those of the coordinates.</summary>
    public IReadOnlyList<string> InputNames => [.. ColumnNames.Skip(Dimension)];

    /// <summary>The dimension of the set of systems that fit the same data. When it is positive, this model is only one of them.</summary>
    public int FreeParameters { get; internal init; }

    /// <summary>The class that it was fitted in or drawn from; null for a model made from its parts. A large network's group is listed only on demand.</summary>
    internal SystemClass? Origin { get; }

    /// <summary>The nodes to which the coordinates belong; null without a network.</summary>
    internal NodeList? Nodes { get; private init; }

    internal ModelSymmetry Symmetry { get; }

    /// <summary>The names of the coordinates, and then of the inputs.</summary>
    internal IReadOnlyList<string> ColumnNames { get; }

    /// <summary>Whether the features or the equations have sines or cosines, so that the system runs only to a number of digits.</summary>
    internal bool HasWaves => (features?.HasWaves ?? Origin?.Terms.Waves.Count > 0) || Equations.Any(equation => equation.HasWaves);

    /// <summary>Whether the equations have exact values at exact states.</summary>
    internal bool IsPolynomial => !HasWaves && Layout.Functions.Count == 0;

    /// <summary>Whether it is a map of the state alone, with a list of features and no standard errors. Such a model is saved in format 1.</summary>
    internal bool IsPlain => StandardErrors is null && (Origin?.IsPlain ?? features is not null);

    /// <summary>The least n such that the field of the n-th roots of unity holds the numbers in the group and the features.</summary>
    internal int ConductorOfOrigin => Origin?.Conductor ?? Cyclotomic.CommonConductor(Symmetry.Conductor, features?.Conductor ?? 1);

    private IEnumerable<Monomial> Terms => Equations.SelectMany(equation => equation.Terms).Select(term => term.Monomial);

    /// <summary>A model with delays, with inputs or in continuous time, or any other for which no features need be named.</summary>
    /// <param name="layout">The variables, and the kind of time.</param>
    /// <param name="equations">The next value of each coordinate, or for a flow its velocity.</param>
    /// <param name="names">The names of the coordinates and then of the inputs; x1, x2, …, u1, u2, … by default.</param>
    /// <param name="group">A symmetry group to record, on the state or on the state and the inputs; null for none.</param>
    /// <param name="isExact">False when the coefficients are estimates.</param>
    /// <param name="modulus">The prime, for a system over a prime field.</param>
    /// <exception cref="InvalidInputException">The parts differ in dimension or contradict each other, or the modulus is not prime.</exception>
    /// <example><code>
    /// // Fibonacci's rule, x1' = x1 + x1[-1]
    /// var layout = new SystemLayout(dimension: 1) { Delays = 1 };
    /// Model model = Model.FromEquations(layout, [Polynomial.Variable(0) + Polynomial.Variable(1)]);
    /// Trajectory run = Simulation.Run(model, steps: 5, new SimulationOptions { Start = [0, 1] });
    /// Console.WriteLine(run.States().Last()[0]); // 8
    /// </code></example>
    public static Model FromEquations(
        SystemLayout layout,
        IEnumerable<Polynomial> equations,
        IEnumerable<string>? names = null,
        SymmetryGroup? group = null,
        bool isExact = true,
        BigInteger? modulus = null)
    {
        ArgumentNullException.ThrowIfNull(layout);
        ArgumentNullException.ThrowIfNull(equations);
        if (group is not null)
        {
            layout.RequireAction(group);
        }

        ModelSymmetry symmetry = group is null ? ModelSymmetry.Of([], layout) : ModelSymmetry.Of(group);
        return FromParts(layout, symmetry, nodes: null, equations, isExact, errorBounds: null, modulus, names, freeParameters: 0);
    }

    /// <summary>A model without a class or a list of features, as a file of format 2 holds one.</summary>
    internal static Model FromParts(
        SystemLayout layout,
        ModelSymmetry symmetry,
        NodeList? nodes,
        IEnumerable<Polynomial> equations,
        bool isExact,
        IEnumerable<IReadOnlyDictionary<Monomial, double>>? errorBounds,
        BigInteger? modulus,
        IEnumerable<string>? names,
        int freeParameters,
        IReadOnlyList<IReadOnlyDictionary<Monomial, double>>? standardErrors = null)
    {
        var model = new Model(layout, symmetry, equations, isExact, errorBounds, modulus, names)
        {
            Nodes = nodes,
            FreeParameters = freeParameters,
            StandardErrors = standardErrors,
        };
        if (model.Equations.Count != layout.Dimension)
        {
            throw new DimensionMismatchException($"There are {model.Equations.Count} equations for {layout.Dimension} coordinates. Give one for each.");
        }

        model.Check(layout.VariableCount);
        return model;
    }

    /// <summary>Refuses a modulus that is shown to be composite. One passes with a chance below 2^-128.</summary>
    internal static void RequirePrime(BigInteger modulus)
    {
        LimitExceededException.ThrowIfAbove(modulus.GetBitLength(), Limits.ModulusBits, "The number of bits in the modulus");
        if (!PassesAsPrime(modulus))
        {
            throw new InvalidInputException($"The modulus {modulus} is not a prime. Give a prime, such as 1000003.");
        }
    }

    /// <summary>A composite passes each round of the random test with a chance of at most 1/4.</summary>
    private static bool PassesAsPrime(BigInteger number)
    {
        const int Rounds = 64;
        if (number <= int.MaxValue)
        {
            return number >= 2 && Integers.IsPrime((int)number);
        }

        return BigPrimeField.IsProbablePrime(number, Rounds, RandomSource.FromHash(0, $"{number}"));
    }

    private static ReadOnlyDictionary<Monomial, double> ReadOnlyCopy(IReadOnlyDictionary<Monomial, double> bounds) =>
        bounds.ToDictionary().AsReadOnly();

    private static T Required<T>(T argument, [CallerArgumentExpression(nameof(argument))] string? name = null) =>
        argument ?? throw new ArgumentNullException(name);

    private void Check(int variablesOfFeatures)
    {
        CheckDimensions(variablesOfFeatures);
        CheckArithmetic();
    }

    private void CheckDimensions(int variablesOfFeatures)
    {
        if (variablesOfFeatures != Layout.VariableCount || Equations.Count != Dimension || (ErrorBounds?.Count ?? Dimension) != Dimension)
        {
            throw new DimensionMismatchException(
                $"The group has dimension {Dimension}, the features {variablesOfFeatures}, and there are {Equations.Count} equations. "
                + "Give one equation, and one set of error bounds if any, for each coordinate.");
        }

        if (Terms.Any(term => term.LastVariable >= Layout.VariableCount))
        {
            throw new DimensionMismatchException($"An equation has a variable beyond {Layout.NameOf(Layout.VariableCount - 1)}. Remove it, or raise the dimension.");
        }
    }

    /// <summary>A model is exact, exact modulo a prime, or rounded, and may have only the parts of its own kind.</summary>
    private void CheckArithmetic()
    {
        if (Modulus is not null && HasWaves)
        {
            throw new InvalidInputException("Fourier features have no meaning modulo a prime. Leave out the modulus.");
        }

        if (Modulus is not null)
        {
            Layout.RequireNoFunctions("The model has no meaning modulo a prime", "Leave out the modulus.");
        }

        if (IsExact ? ErrorBounds is not null : Modulus is not null)
        {
            throw new InvalidInputException(
                "An exact model has no error bounds, and a rounded fit has no modulus. Leave out the one that does not apply.");
        }

        if (ErrorBounds?.SelectMany(bounds => bounds.Values).Any(bound => bound < 0 || double.IsNaN(bound)) == true)
        {
            throw new InvalidInputException("An error bound is negative or not a number. Give bounds of at least 0.");
        }

        if (StandardErrors is not null && (IsExact || ErrorBounds is not null || StandardErrors.Count != Dimension))
        {
            throw new InvalidInputException("Standard errors belong to a model that is not exact and has no error bounds. Give one set for each coordinate, or none.");
        }

        if (StandardErrors?.SelectMany(errors => errors.Values).Any(error => !(error >= 0)) == true)
        {
            throw new InvalidInputException("A standard error is negative or not a number. Give errors of at least 0.");
        }

        if (Modulus is { } prime)
        {
            RequirePrime(prime);
        }
    }
}
