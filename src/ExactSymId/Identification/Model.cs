using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// A system x' = WΦ(x), in which x' is the next state, with the group and the features that it was sought under.
/// It is immutable. The group and the features are a record of its origin:
/// only the equations are run, and they are not checked against either.
/// </summary>
public sealed partial class Model
{
    private readonly FiniteGroup? group;
    private readonly FeatureMap? features;

    /// <summary>A model with the given equations.</summary>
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
        : this(new SystemLayout(Required(group).Dimension), equations, isExact, errorBounds, modulus, names ?? VariableNames.OfShuffledVertices(group.CoordinateNames))
    {
        this.group = group;
        this.features = Required(features);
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
        : this(origin.Layout, equations, isExact, errorBounds, modulus, names)
    {
        Origin = origin;
        Nodes = NodeList.Of(origin);
        Check(origin.Layout.VariableCount);
    }

    private Model(
        SystemLayout layout,
        IEnumerable<Polynomial> equations,
        bool isExact,
        IEnumerable<IReadOnlyDictionary<Monomial, double>>? errorBounds,
        BigInteger? modulus,
        IEnumerable<string>? names)
    {
        Layout = layout;
        IsExact = isExact;
        Modulus = modulus;
        Equations = equations.ToArray().AsReadOnly();
        ErrorBounds = errorBounds?.Select(ReadOnlyCopy).ToArray().AsReadOnly();
        int columns = layout.Dimension + layout.Inputs;
        names = layout.IsContinuous ? names?.Take(columns) : names;
        ColumnNames = VariableNames.Check(names ?? Enumerable.Range(0, columns).Select(column => layout.NameOf(layout.VariableAt(column))), columns);
        Names = [.. ColumnNames.Take(Dimension)];
    }

    /// <summary>The dimension of the state.</summary>
    public int Dimension => Layout.Dimension;

    /// <summary>The variables of the equations, and whether they are those of a map or of a flow.</summary>
    public SystemLayout Layout { get; }

    /// <summary>The symmetry group.</summary>
    public FiniteGroup Group => group ?? Origin!.Group;

    /// <summary>The features.</summary>
    public FeatureMap Features => features ?? Origin!.Features;

    /// <summary>The next value of each coordinate.</summary>
    public IReadOnlyList<Polynomial> Equations { get; }

    /// <summary>False when the coefficients were estimated from rounded data.</summary>
    public bool IsExact { get; }

    /// <summary>For each coordinate, how far a term's coefficient may lie from the one in its equation. A term may be absent from the equation; a bound may be infinite.</summary>
    public IReadOnlyList<IReadOnlyDictionary<Monomial, double>>? ErrorBounds { get; }

    /// <summary>The prime, for a system over a prime field.</summary>
    public BigInteger? Modulus { get; }

    /// <summary>The distinct names of the coordinates.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The dimension of the set of systems that fit the same data. When it is positive, this model is only one of them.</summary>
    public int FreeParameters { get; internal init; }

    /// <summary>The class that it was fitted in or drawn from; null for a model made from its parts. A large network's group is listed only on demand.</summary>
    internal SystemClass? Origin { get; }

    /// <summary>The nodes to which the coordinates belong; null without a network.</summary>
    internal NodeList? Nodes { get; }

    /// <summary>The names of the coordinates, and then of the inputs.</summary>
    internal IReadOnlyList<string> ColumnNames { get; }

    /// <summary>Whether the features or the equations have sines or cosines, so that the system runs only to a number of digits.</summary>
    internal bool HasWaves => (features?.HasWaves ?? !Origin!.IsPolynomial) || Equations.Any(equation => equation.HasWaves);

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

        if (Equations.SelectMany(equation => equation.Terms).Any(term => term.Monomial.LastVariable >= Layout.VariableCount))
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

        if (IsExact ? ErrorBounds is not null : Modulus is not null)
        {
            throw new InvalidInputException(
                "An exact model has no error bounds, and a rounded fit has no modulus. Leave out the one that does not apply.");
        }

        if (ErrorBounds?.SelectMany(bounds => bounds.Values).Any(bound => bound < 0 || double.IsNaN(bound)) == true)
        {
            throw new InvalidInputException("An error bound is negative or not a number. Give bounds of at least 0.");
        }

        if (Modulus is { } prime)
        {
            RequirePrime(prime);
        }
    }
}
