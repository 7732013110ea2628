using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// An immutable finite group of linear maps of the state: permutations of the coordinates, or matrices over a
/// cyclotomic field (the rationals with a root of unity added). Its order and membership are proved without listing its elements.
/// </summary>
/// <remarks>
/// <c>Equals</c> compares references. To ask whether two groups have the same elements, call <see cref="IsSameGroupAs"/>.
/// </remarks>
/// <example><code>
/// FiniteGroup square = FiniteGroup.Dihedral(4);
/// Console.WriteLine(square.Order);                                    // 8
/// Console.WriteLine(square.IsSubgroupOf(FiniteGroup.Symmetric(4)));   // True
/// </code></example>
public sealed partial class FiniteGroup : SymmetryGroup
{
    // Every group, of matrices too, is held as a group of permutations of some vectors (see PermutationAction).
    // Questions about it are answered by its shape if it was built from names, and otherwise by a stabiliser chain.

    /// <summary>In a factor of a graph's group with more points than this, a chain can cost more than searching the graph again.</summary>
    private const int LargeFactor = 64;

    /// <summary>From this many points on, the order comes from the group's <see cref="GroupStructure"/>, which may save a long chain.</summary>
    private const int ManyPoints = 256;

    private readonly Lazy<BigInteger> order;
    private IReadOnlyList<Cyclotomic[]>? orbitSeeds;

    /// <param name="generators">At least one generator.</param>
    /// <param name="domain">The vectors that the group permutes.</param>
    /// <param name="images">How each generator permutes them.</param>
    /// <param name="orderFormula">Gives the proved order, if that needs no stabiliser chain.</param>
    /// <param name="shape">How the group is built from names, if it is.</param>
    private FiniteGroup(
        GroupElement[] generators,
        ActionDomain domain,
        Permutation[] images,
        Func<BigInteger>? orderFormula,
        GroupShape? shape = null)
        : base(generators[0].Dimension, generators, lieGenerators: [])
    {
        Shape = shape;
        Conductor = generators.Aggregate(1, (conductor, generator) => Cyclotomic.CommonConductor(conductor, generator.Conductor));
        Action = new PermutationAction(domain, images, () => BuildChain(orderIsKnown: orderFormula is not null));

        // No exception is kept, so a call that was cancelled can be made again.
        order = new(orderFormula ?? FindOrder, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>A permutation group whose generators stay sparse until something needs them in full.</summary>
    private FiniteGroup(PermutationAction action, Func<BigInteger> orderFormula)
        : base(action.Degree, () => AsElements(action.Generators), lieGenerators: [])
    {
        Conductor = 1;
        Action = action;
        order = new(orderFormula, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The number of coordinates of the state.</summary>
    public new int Dimension => base.Dimension;

    /// <summary>The generators as they were given, or the identity when there were none.</summary>
    /// <exception cref="LimitExceededException">
    /// They are too many to store in full, as those of a large graph can be. <see cref="ToString"/> still lists them,
    /// and the order, orbits, stabilisers, direct and wreath products, and the orbit formula do without them.
    /// </exception>
    public new IReadOnlyList<GroupElement> Generators => base.Generators;

    /// <summary>The number of elements, computed on first use.</summary>
    /// <exception cref="LimitExceededException">The stabiliser chain is too large.</exception>
    public BigInteger Order => order.Value;

    /// <summary>Whether the elements are permutations, not matrices.</summary>
    public bool IsPermutationGroup => Action.Domain is CoordinateDomain;

    /// <summary>The least n such that every entry of every element is a rational combination of n-th roots of unity.</summary>
    public int Conductor { get; }

    /// <summary>The names of the coordinates, for the automorphisms of a graph; otherwise null.</summary>
    public IReadOnlyList<string>? CoordinateNames { get; private init; }

    /// <summary>The group as permutations of a set of vectors.</summary>
    internal PermutationAction Action { get; }

    /// <summary>Not null exactly for the permutation groups built wholly from names.</summary>
    internal GroupShape? Shape { get; }

    /// <summary>A few vectors whose orbits are finite and short, and together span the state space.</summary>
    internal IReadOnlyList<Cyclotomic[]> OrbitSeeds => orbitSeeds ??= FindOrbitSeeds();

    /// <summary>The same group as the automorphisms of a graph, if it was given as one.</summary>
    private GraphSymmetry? Symmetry { get; init; }

    /// <summary>The group that some permutations of one degree generate.</summary>
    /// <exception cref="InvalidInputException">There is no generator, or their degrees differ.</exception>
    /// <example><code>
    /// Permutation turn = Permutation.FromCycles(4, [0, 1, 2, 3]);
    /// Permutation flip = Permutation.FromCycles(4, [1, 3]);
    /// Console.WriteLine(FiniteGroup.FromPermutations(turn, flip).Order);   // 8
    /// </code></example>
    public static FiniteGroup FromPermutations(params IEnumerable<Permutation> generators) =>
        FromElements(generators.Select(generator => new GroupElement(generator)));

    /// <summary>The group that some matrices generate, acting on column vectors. It is proved finite here.</summary>
    /// <exception cref="DimensionMismatchException">The matrices are not square and of one size.</exception>
    /// <exception cref="SingularMatrixException">One of them is singular.</exception>
    /// <exception cref="InfiniteGroupException">The group is proved infinite.</exception>
    /// <exception cref="LimitExceededException">No finite orbits that span were found within the limit.</exception>
    /// <example><code>
    /// ExactMatrix sixthOfATurn = ExactMatrix.FromRows([[1, -1], [1, 0]]);
    /// Console.WriteLine(FiniteGroup.FromMatrices([sixthOfATurn]).Order);   // 6
    /// </code></example>
    public static FiniteGroup FromMatrices(
        IEnumerable<ExactMatrix> generators,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return FromElements(generators.Select(generator => new GroupElement(generator)));
    }

    /// <summary>The generators, as GAP prints a group.</summary>
    public override string ToString() =>
        $"Group([ {(IsPermutationGroup ? string.Join(", ", Action.SparseGenerators) : string.Join(", ", Generators))} ])";

    /// <summary>A permutation group if all the generators are permutations, and otherwise a matrix group.</summary>
    /// <param name="elements">At least one generator.</param>
    /// <param name="order">The proved order, if a formula gives it.</param>
    /// <param name="seeds">Vectors whose orbits are known to be short.</param>
    internal static FiniteGroup FromElements(
        IEnumerable<GroupElement> elements,
        Func<BigInteger>? order = null,
        Func<IEnumerable<Cyclotomic[]>>? seeds = null)
    {
        GroupElement[] generators = [.. elements];
        int dimension = CommonDimension(generators);
        if (Array.TrueForAll(generators, generator => generator.Permutation is not null))
        {
            Permutation[] permutations = Array.ConvertAll(generators, generator => generator.Permutation!);
            return new FiniteGroup(generators, new CoordinateDomain(dimension), permutations, order);
        }

        generators = Array.ConvertAll(generators, generator => generator.AsMatrixElement());
        if (Array.TrueForAll(generators, generator => generator.IsMonomial))
        {
            var multiplesOfAxes = new MonomialDomain(dimension, generators);
            Permutation[] permutations = Array.ConvertAll(generators, generator => multiplesOfAxes.ToPermutation(generator)!);
            return new FiniteGroup(generators, multiplesOfAxes, permutations, order);
        }

        GroupLimits.CheckDense(dimension);
        ExactMatrix[] matrices = Array.ConvertAll(generators, generator => generator.ToMatrix());
        (VectorDomain domain, Permutation[] images) = OrbitSearch.Run(matrices, seeds?.Invoke() ?? []);
        return new FiniteGroup(generators, domain, images, order);
    }

    /// <summary>The subgroup that some members of the action's group generate, with its order if that is proved.</summary>
    internal FiniteGroup SubgroupOfAction(IReadOnlyList<Permutation> members, BigInteger? order = null)
    {
        Permutation[] images = OrIdentity(members, Action.Degree);
        GroupElement[] generators = Array.ConvertAll(images, Action.ToElement);
        Func<BigInteger>? orderFormula = order is { } known ? () => known : null;
        return new FiniteGroup(generators, Action.Domain, images, orderFormula) { CoordinateNames = CoordinateNames, Notes = Notes };
    }

    /// <summary>The same group with further notes. The copy shares all that has been computed.</summary>
    internal new FiniteGroup WithNotes(IEnumerable<string> notes) => (FiniteGroup)base.WithNotes(notes);

    /// <summary>A few generators of the stabiliser of a point of the action (the elements that fix it); none when it is trivial.</summary>
    internal IReadOnlyList<Permutation> StabilizerGenerators(int point)
    {
        if (Shape is not null)
        {
            return Shape.Generators(fixing: point);
        }

        if (Symmetry is { HasLongChain: true } && Action.Factors.SizeOfFactorAround(point) > LargeFactor)
        {
            return SparsePermutation.ToDense(Symmetry.StabilizerGenerators(point), Dimension);
        }

        return Action.StabilizerGenerators(point);
    }

    /// <summary>A group keeps at least one generator, which gives its dimension.</summary>
    private static Permutation[] OrIdentity(IReadOnlyList<Permutation> generators, int degree) =>
        generators.Count > 0 ? [.. generators] : [Permutation.Identity(degree)];

    /// <summary>The group of any number of sparse permutations.</summary>
    /// <param name="dimension">Their degree.</param>
    /// <param name="generators">The permutations.</param>
    /// <param name="order">Gives the proved order.</param>
    /// <param name="symmetry">The same group as the automorphisms of a graph, if it is one.</param>
    /// <param name="names">The names of the coordinates, if they have any.</param>
    private static FiniteGroup FromSparse(
        int dimension,
        IReadOnlyList<SparsePermutation> generators,
        Func<BigInteger> order,
        GraphSymmetry? symmetry = null,
        IReadOnlyList<string>? names = null)
    {
        FiniteGroup? group = null;
        StabilizerChain Chain() => symmetry?.BuildChain(group!.Action.Generators) ?? group!.BuildChain(orderIsKnown: true);
        var action = new PermutationAction(generators.Count > 0 ? generators : [SparsePermutation.FromMoves(dimension, [], [])], Chain);
        group = new FiniteGroup(action, order) { Symmetry = symmetry, CoordinateNames = names };
        return group;
    }

    private static GroupElement[] AsElements(Permutation[] permutations) =>
        Array.ConvertAll(permutations, permutation => new GroupElement(permutation));

    private static int CommonDimension(GroupElement[] generators)
    {
        if (generators.Length == 0)
        {
            throw new InvalidInputException("A group needs a generator to fix its dimension. Give the identity, or use the trivial group.");
        }

        int dimension = generators[0].Dimension;
        GroupLimits.CheckDimension(dimension);
        int misfit = Array.FindIndex(generators, generator => generator.Dimension != dimension);
        if (misfit >= 0)
        {
            throw new DimensionMismatchException(
                $"Generator {misfit + 1} has dimension {generators[misfit].Dimension}, but generator 1 has dimension {dimension}. "
                + "Give all generators the same size.");
        }

        return dimension;
    }

    private BigInteger FindOrder() => IsPermutationGroup && Dimension >= ManyPoints ? Action.Structure.Order() : Action.Chain.Order;

    /// <summary>Builds the stabiliser chain from the generators. A bound on the order saves the costly proof that it is complete.</summary>
    private StabilizerChain BuildChain(bool orderIsKnown)
    {
        ActionDomain domain = Action.Domain;
        BigInteger? orderBound = null;
        if (orderIsKnown)
        {
            SchreierSims.CheckOrder(Order, domain.Degree);
            orderBound = Order;
        }
        else if (domain is MonomialDomain monomial)
        {
            orderBound = monomial.OrderBound(Action.Generators);
        }

        int[]? determiningPoints = domain is CoordinateDomain ? null : domain.BasisPoints;
        return StabilizerChain.Build(domain.Degree, Action.Generators, orderBound: orderBound, determiningPoints: determiningPoints);
    }

    /// <summary>One vector from each orbit of the action that meets its basis.</summary>
    private List<Cyclotomic[]> FindOrbitSeeds()
    {
        List<int[]> orbits = Groups.Orbits.Of(Action.Degree, Action.Generators);
        int[] orbitOf = Groups.Orbits.Index(Action.Degree, orbits);
        List<Cyclotomic[]> seeds = [.. Action.Domain.BasisPoints.DistinctBy(point => orbitOf[point]).Select(Action.Domain.Vector)];

        // A subgroup can have a smaller field than the vectors that it inherits. It then looks for its own.
        bool inOwnField = seeds.TrueForAll(seed => Conductor % Cyclotomic.CommonConductor(seed) == 0);
        return inOwnField ? seeds : [.. FromElements(Generators).OrbitSeeds];
    }
}
