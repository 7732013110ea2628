using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Equivariance;

/// <summary>
/// An exact basis of a class of systems: each system of the class is one combination of these maps. It is proved complete.
/// It is the reduced echelon basis for the order of monomials and then coordinates, so it depends only on the class.
/// </summary>
/// <example>
/// <code>
/// SystemClass systems = SystemClass.Of(FeatureMap.Linear(3), FiniteGroup.Cyclic(3));
/// EquivariantBasis basis = EquivariantBasis.Compute(systems);
/// Console.WriteLine(string.Join("; ", basis.Combine([2, 0, -1])));
/// </code>
/// </example>
public sealed partial class EquivariantBasis
{
    internal EquivariantBasis(SystemClass systems, SparseMap<Cyclotomic>[] maps)
    {
        Class = systems;
        Maps = maps;
        Conductor = Cyclotomic.CommonConductor(maps.SelectMany(map => map.Coefficients));
    }

    /// <summary>The systems that the basis spans.</summary>
    public SystemClass Class { get; }

    /// <summary>The symmetry group.</summary>
    public FiniteGroup Group => Class.Group;

    /// <summary>The features.</summary>
    public FeatureMap Features => Class.Features;

    /// <summary>The number r of free parameters.</summary>
    public int Count => Maps.Count;

    /// <summary>The maps, over <see cref="Terms"/>. The first pair of each is its pivot: 1 there, and 0 in every other map.</summary>
    internal IReadOnlyList<SparseMap<Cyclotomic>> Maps { get; }

    /// <summary>The terms over which the maps are written.</summary>
    internal MonomialSet Terms => Class.Terms;

    /// <summary>The conductor of the coefficients.</summary>
    internal int Conductor { get; }

    /// <summary>The size of all the coefficients together.</summary>
    internal Height Height => Height.Of(Maps.SelectMany(map => map.Coefficients));

    /// <summary>A basis map, as one polynomial for each coordinate.</summary>
    public IReadOnlyList<Polynomial> this[int index] => Maps[index].ToPolynomials(Terms);

    /// <summary>Computes the basis of a class.</summary>
    /// <exception cref="LimitExceededException">The basis is too large to list.</exception>
    public static EquivariantBasis Compute(SystemClass systems, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return systems.Basis;
    }

    /// <summary>Computes the basis of <see cref="SystemClass.Of"/> the features and the group.</summary>
    /// <exception cref="FeaturesNotClosedException">The group does not act on the features.</exception>
    /// <exception cref="DimensionMismatchException">The group and the features differ in dimension.</exception>
    /// <exception cref="LimitExceededException">The basis is too large to list.</exception>
    public static EquivariantBasis Compute(FiniteGroup group, FeatureMap features, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return SystemClass.OfPair(group, features).Basis;
    }

    /// <summary>The system with the given parameters, as one polynomial for each coordinate.</summary>
    /// <exception cref="DimensionMismatchException">There are not <see cref="Count"/> parameters.</exception>
    public IReadOnlyList<Polynomial> Combine(IReadOnlyList<Cyclotomic> parameters)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        if (parameters.Count != Count)
        {
            throw new DimensionMismatchException($"There are {parameters.Count} parameters for {Count} basis maps. Give one for each.");
        }

        return Sum(parameters.Index());
    }

    /// <summary>The d × m matrix W of the system with the given parameters.</summary>
    /// <exception cref="DimensionMismatchException">There are not <see cref="Count"/> parameters.</exception>
    public ExactMatrix ToMatrix(IReadOnlyList<Cyclotomic> parameters) => Features.Coordinates(Combine(parameters))!;

    /// <summary>The system with some parameters given by their numbers, and the others zero.</summary>
    internal Polynomial[] Sum(IEnumerable<(int Parameter, Cyclotomic Value)> parameters)
    {
        List<int> pairs = [];
        List<Cyclotomic> coefficients = [];
        foreach ((int parameter, Cyclotomic value) in parameters.Where(parameter => !parameter.Value.IsZero))
        {
            pairs.AddRange(Maps[parameter].Pairs);
            coefficients.AddRange(Maps[parameter].Coefficients.Select(coefficient => coefficient * value));
        }

        return new SparseMap<Cyclotomic>([.. pairs], [.. coefficients]).ToPolynomials(Terms);
    }

    /// <summary>Whether every coefficient has an image in the field.</summary>
    internal bool IsDefinedModulo(PrimeField field) => Maps.All(map => map.Coefficients.All(field.Accepts));

    /// <summary>The image of the basis in a field, ready to evaluate.</summary>
    internal Design<T, TField> In<T, TField>(TField field)
        where T : struct
        where TField : struct, IField<T> => new(field, Terms, Maps);
}
