using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Equivariance;

/// <summary>
/// An exact basis of a class of systems: each system of the class is its known part plus one combination of these maps.
/// It is proved complete. For features or a pairwise network under permutations it is the reduced echelon basis for the order of
/// monomials and then coordinates, so it depends only on the class. For an ansatz, each map belongs to one of the unknowns.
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
    private List<ParameterBlock>? blocks;
    private ILookup<int, (int Term, int Output, Cyclotomic Coefficient)>? offsetByCoordinate;

    internal EquivariantBasis(SystemClass systems, SparseMap<Cyclotomic>[] maps, SparseMap<Cyclotomic>? offset = null)
    {
        Class = systems;
        List = new MapList(systems.Terms, maps, systems.Dimension);
        Offset = offset ?? SparseMap<Cyclotomic>.Zero;
        Conductor = Cyclotomic.CommonConductor(List.Conductor, Cyclotomic.CommonConductor(Offset.Coefficients));
    }

    /// <summary>The systems that the basis spans.</summary>
    public SystemClass Class { get; }

    /// <summary>The symmetry group, if it is finite. <see cref="SystemClass.Symmetry"/> gives either kind.</summary>
    /// <exception cref="InfiniteGroupException">It is a Lie group.</exception>
    public FiniteGroup Group => Class.Group;

    /// <summary>The features.</summary>
    public FeatureMap Features => Class.Features;

    /// <summary>The number r of free parameters.</summary>
    public int Count => Maps.Count;

    /// <summary>The system whose parameters are all zero, as one polynomial for each coordinate. It is zero unless an ansatz has known terms.</summary>
    public IReadOnlyList<Polynomial> KnownPart => [.. Offset.ToPolynomials(Terms, Class.Dimension)];

    /// <summary>The maps, with their terms.</summary>
    internal MapList List { get; }

    /// <summary>The maps, over <see cref="Terms"/>. In an echelon basis the first entry of each is its pivot: 1 there, and 0 in every other map.</summary>
    internal IReadOnlyList<SparseMap<Cyclotomic>> Maps => List.Maps;

    /// <summary>The known part, over <see cref="Terms"/>.</summary>
    internal SparseMap<Cyclotomic> Offset { get; }

    /// <summary>The sets of parameters that can be found apart from each other.</summary>
    internal IReadOnlyList<ParameterBlock> Blocks => blocks ??= ParameterBlock.Split(List);

    /// <summary>The coefficients of the maps and of the known part.</summary>
    internal IEnumerable<Cyclotomic> Coefficients => List.Coefficients.Concat(Offset.Coefficients);

    /// <summary>The terms over which the maps are written.</summary>
    internal MonomialSet Terms => Class.Terms;

    /// <summary>The conductor of the coefficients.</summary>
    internal int Conductor { get; }

    /// <summary>The size of all the coefficients together.</summary>
    internal Height Height => Height.Of(Coefficients);

    /// <summary>A basis map, as one polynomial for each coordinate.</summary>
    public IReadOnlyList<Polynomial> this[int index] => Maps[index].ToPolynomials(Terms, Class.Dimension);

    /// <summary>Computes the basis of a class.</summary>
    /// <exception cref="LimitExceededException">The basis is too large to list.</exception>
    public static EquivariantBasis Compute(SystemClass systems, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(systems);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return systems.Basis;
    }

    /// <summary>Computes the basis of the class of the features and the group.</summary>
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

        return SystemWith(parameters.Index());
    }

    /// <summary>The d × m matrix W of the system with the given parameters.</summary>
    /// <exception cref="DimensionMismatchException">There are not <see cref="Count"/> parameters.</exception>
    public ExactMatrix ToMatrix(IReadOnlyList<Cyclotomic> parameters) => Features.Coordinates(Combine(parameters))!;

    /// <summary>The system with some parameters given by their numbers, and the others zero.</summary>
    internal Polynomial[] SystemWith(IEnumerable<(int Parameter, Cyclotomic Value)> parameters) =>
        SparseMap.Sum(parameters.Select(parameter => (Maps[parameter.Parameter], parameter.Value)).Append((Offset, 1))).ToPolynomials(Terms, Class.Dimension);

    /// <summary>The known part of a block's equations: one map for each copy, with the block's outputs.</summary>
    internal MapList OffsetOf(ParameterBlock block)
    {
        offsetByCoordinate ??= Offset.Entries.ToLookup(entry => entry.Output);
        SparseMap<Cyclotomic> OfCopy(BlockCopy copy) => SparseMap.Of(
            from place in copy.Coordinates.Index()
            from entry in offsetByCoordinate[place.Item]
            select (entry.Term, place.Index, entry.Coefficient));
        return new MapList(Terms, [.. block.Copies.Select(OfCopy)], block.Outputs);
    }

    /// <summary>Whether every coefficient has an image in the field.</summary>
    internal bool IsDefinedModulo(PrimeField field) => Coefficients.All(field.Accepts);

    /// <summary>The image of the maps in a field, ready to evaluate.</summary>
    internal Design<T, TField> In<T, TField>(TField field)
        where T : struct
        where TField : struct, IField<T> => List.In<T, TField>(field);
}
