using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// An immutable finite group of linear maps of the state: permutations of the coordinates, or matrices over a
/// cyclotomic field. Its order and membership are proved, and its elements are never listed.
/// </summary>
public sealed partial class FiniteGroup
{
    /// <summary>With more generators than this around a point, searching the graph again costs less than a chain with a new base.</summary>
    private const int ManyGenerators = 256;

    private readonly Lazy<BigInteger> order;
    private IReadOnlyList<Cyclotomic[]>? orbitSeeds;

    private FiniteGroup(GroupElement[] generators, ActionDomain domain, Permutation[] images, Func<BigInteger>? orderFormula, GroupShape? shape = null, Func<StabilizerChain>? chain = null)
    {
        (Generators, Shape) = (Array.AsReadOnly(generators), shape);
        Conductor = generators.Aggregate(1, (conductor, generator) => Cyclotomic.CommonConductor(conductor, generator.Conductor));
        Action = new PermutationAction(domain, images, chain ?? (() =>
        {
            SchreierSims.CheckOrder(orderFormula is null ? 1 : Order, domain.Degree);
            return StabilizerChain.Build(
                domain.Degree,
                images,
                orderBound: orderFormula is null ? (domain as MonomialDomain)?.OrderBound(images) : Order,
                determiningPoints: domain is CoordinateDomain ? null : domain.BasisPoints);
        }));

        // No exception is kept, so a call that was cancelled can be made again.
        order = new(orderFormula ?? (() => Action.Chain.Order), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The number of coordinates of the state.</summary>
    public int Dimension => Generators[0].Dimension;

    /// <summary>The generators as they were given, or the identity when there were none.</summary>
    public IReadOnlyList<GroupElement> Generators { get; }

    /// <summary>The number of elements, computed on first use.</summary>
    /// <exception cref="LimitExceededException">The stabiliser chain is too large.</exception>
    public BigInteger Order => order.Value;

    /// <summary>Whether the elements are permutations, not matrices.</summary>
    public bool IsPermutationGroup => Action.Domain is CoordinateDomain;

    /// <summary>The least n whose cyclotomic field holds the entries of every element.</summary>
    public int Conductor { get; }

    /// <summary>The names of the coordinates, for the automorphisms of a graph; otherwise null.</summary>
    public IReadOnlyList<string>? CoordinateNames { get; private init; }

    /// <summary>
    /// How the group's text was read, in sentences to show with any answer about it. For a graph, the first note gives
    /// its vertices, edges, direction and merged repeats. Products and subgroups keep the notes of their sources.
    /// </summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    internal PermutationAction Action { get; }

    /// <summary>Not null exactly for the permutation groups built wholly from names.</summary>
    internal GroupShape? Shape { get; }

    /// <summary>A few vectors whose orbits are finite and short, and together span the state space.</summary>
    internal IReadOnlyList<Cyclotomic[]> OrbitSeeds => orbitSeeds ??= FindOrbitSeeds();

    /// <summary>The graph whose automorphisms these are, if it was given as one.</summary>
    private ColouredGraph? Graph { get; init; }

    /// <summary>The group that some permutations of one degree generate.</summary>
    /// <exception cref="InvalidInputException">There is no generator, or their degrees differ.</exception>
    public static FiniteGroup FromPermutations(params IEnumerable<Permutation> generators) =>
        FromElements(generators.Select(generator => new GroupElement(generator)));

    /// <summary>The group that some matrices generate, acting on column vectors. It is proved finite here.</summary>
    /// <exception cref="DimensionMismatchException">The matrices are not square and of one size.</exception>
    /// <exception cref="SingularMatrixException">One of them is singular.</exception>
    /// <exception cref="InfiniteGroupException">The group is proved infinite.</exception>
    /// <exception cref="LimitExceededException">No finite orbits that span were found within the limit.</exception>
    public static FiniteGroup FromMatrices(IEnumerable<ExactMatrix> generators, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return FromElements(generators.Select(generator => new GroupElement(generator)));
    }

    /// <summary>Whether a map is in the group, however either was given. False for another dimension.</summary>
    public bool Contains(GroupElement element)
    {
        ArgumentNullException.ThrowIfNull(element);
        return element.Dimension == Dimension && Conductor % element.Conductor == 0 && Action.ToPermutation(element) is { } permutation
            && (Shape?.Contains(permutation.Images) ?? Action.Chain.Contains(permutation));
    }

    /// <summary>Whether every element is in another group.</summary>
    public bool IsSubgroupOf(FiniteGroup other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Generators.All(other.Contains);
    }

    /// <summary>An exactly uniform element.</summary>
    public GroupElement Sample(RandomSource random)
    {
        ArgumentNullException.ThrowIfNull(random);
        if (Shape is null)
        {
            return Action.ToElement(Action.Chain.Sample(random));
        }

        int[] images = new int[Dimension];
        Shape.Sample(random, images);
        return new GroupElement(Permutation.Wrap(images));
    }

    /// <summary>The subgroup that some elements generate, given in the same way as this group.</summary>
    /// <exception cref="InvalidInputException">An element is not in the group.</exception>
    public FiniteGroup Subgroup(params IEnumerable<GroupElement> elements) => SubgroupOfAction([.. elements.Select((element, i) => Contains(element)
        ? Action.ToPermutation(element)!
        : throw new InvalidInputException($"Element {i + 1} is not in the group, so it is in no subgroup. Remove it, or start from a larger group."))]);

    /// <summary>The generators, as GAP prints a group.</summary>
    public override string ToString() => $"Group([ {string.Join(", ", Generators)} ])";

    /// <summary>A permutation group if all the generators are permutations, and otherwise a matrix group.</summary>
    /// <param name="elements">At least one generator.</param>
    /// <param name="order">The proved order, if a formula gives it.</param>
    /// <param name="seeds">Vectors whose orbits are known to be short.</param>
    internal static FiniteGroup FromElements(IEnumerable<GroupElement> elements, Func<BigInteger>? order = null, Func<IEnumerable<Cyclotomic[]>>? seeds = null)
    {
        GroupElement[] generators = [.. elements];
        int dimension = generators.Length > 0 ? generators[0].Dimension : throw new InvalidInputException("A group needs a generator to fix its dimension. Give the identity, or use the trivial group.");
        GroupLimits.CheckDimension(dimension);
        int odd = Array.FindIndex(generators, generator => generator.Dimension != dimension);
        if (odd >= 0)
        {
            throw new DimensionMismatchException($"Generator {odd + 1} has dimension {generators[odd].Dimension}, but generator 1 has dimension {dimension}. Give all generators the same size.");
        }

        if (Array.TrueForAll(generators, generator => generator.Permutation is not null))
        {
            return new(generators, new CoordinateDomain(dimension), Array.ConvertAll(generators, generator => generator.Permutation!), order);
        }

        generators = Array.ConvertAll(generators, generator => generator.AsMatrixElement());
        if (Array.TrueForAll(generators, generator => generator.IsMonomial))
        {
            var monomial = new MonomialDomain(dimension, generators);
            return new(generators, monomial, Array.ConvertAll(generators, generator => monomial.ToPermutation(generator)!), order);
        }

        GroupLimits.CheckDense(dimension);
        (VectorDomain domain, Permutation[] images) = OrbitSearch.Run(Array.ConvertAll(generators, generator => generator.ToMatrix()), seeds?.Invoke() ?? []);
        return new(generators, domain, images, order);
    }

    /// <summary>The subgroup that some members of the action's group generate, with its order if that is proved.</summary>
    internal FiniteGroup SubgroupOfAction(IReadOnlyList<Permutation> members, BigInteger? order = null)
    {
        Permutation[] images = members.Count > 0 ? [.. members] : [Permutation.Identity(Action.Degree)];
        return new(Array.ConvertAll(images, Action.ToElement), Action.Domain, images, order is { } known ? () => known : null) { CoordinateNames = CoordinateNames, Notes = Notes };
    }

    /// <summary>The same group with further notes. The copy shares all that has been computed.</summary>
    internal FiniteGroup WithNotes(IEnumerable<string> notes)
    {
        var copy = (FiniteGroup)MemberwiseClone();
        copy.Notes = [.. Notes.Concat(notes).Distinct()];
        return copy;
    }

    /// <summary>A few generators of the exact stabiliser of a point of the action; none when it is trivial.</summary>
    internal IReadOnlyList<Permutation> StabilizerGenerators(int point) => Shape?.Generators(point)
        ?? (Graph is not null && Action.Factors.GeneratorsAround(point) > ManyGenerators ? AutomorphismSearch.Find(Graph, Dimension, fixedVertex: point).Generators : Action.StabilizerGenerators(point));

    private List<Cyclotomic[]> FindOrbitSeeds()
    {
        int[] orbitOf = Orbits.Index(Action.Degree, Orbits.Of(Action.Degree, Action.Generators));
        List<Cyclotomic[]> seeds = [.. Action.Domain.BasisPoints.DistinctBy(point => orbitOf[point]).Select(Action.Domain.Vector)];

        // A subgroup can have a smaller field than the vectors that it inherits, so it looks for its own.
        return seeds.TrueForAll(seed => Conductor % Cyclotomic.CommonConductor(seed) == 0) ? seeds : [.. FromElements(Generators).OrbitSeeds];
    }
}
