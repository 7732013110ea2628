using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// The Cayley graph of a group on a multiset of its elements and their inverses: whether it is connected, and bounds on the
/// gaps of its normalised adjacency operator. Everything here is proved, and it is immutable.
/// </summary>
/// <remarks>
/// The vertices are the group's elements, and each given element s joins g to g·s. The operator averages a function over the
/// neighbours, and has the eigenvalues 1 = λ₁ ≥ λ₂ ≥ … ≥ −1. The larger the gap 1 − λ₂, the sooner a random walk spreads over the group.
/// </remarks>
public sealed partial class CayleyGraph
{
    private CayleyGraph(FiniteGroup group, GroupElement[] elements, BigInteger generatedOrder, bool isBipartite)
    {
        Group = group;
        Elements = Array.AsReadOnly(elements);
        GeneratedOrder = generatedOrder;
        IsBipartite = isBipartite;
    }

    /// <summary>The group, whose elements are the vertices.</summary>
    public FiniteGroup Group { get; }

    /// <summary>The multiset, without the inverses that the graph adds.</summary>
    public IReadOnlyList<GroupElement> Elements { get; }

    /// <summary>The order of the subgroup that the elements generate.</summary>
    public BigInteger GeneratedOrder { get; }

    /// <summary>Whether the elements generate the group, so that the graph is connected.</summary>
    public bool Generates => GeneratedOrder == Group.Order;

    /// <summary>Whether the graph is bipartite, so that −1 is an eigenvalue.</summary>
    public bool IsBipartite { get; }

    /// <summary>
    /// 1 − λ₂. It is null for the trivial group, which has no λ₂, and for a connected graph of more than 500,000 vertices.
    /// </summary>
    public SpectralGap? Gap { get; private init; }

    /// <summary>
    /// The smaller of 1 − λ₂ and the distance of the least eigenvalue from −1. In the paper it is 1 − max ‖A_π‖ over the nontrivial
    /// irreducibles π. It is null where <see cref="Gap"/> is, unless the graph is bipartite.
    /// </summary>
    public SpectralGap? TwoSidedGap { get; private init; }

    /// <summary>The greatest distance between vertices; null unless the graph is connected and has from 2 to 500,000 vertices.</summary>
    public int? Diameter { get; private init; }

    /// <summary>The graph on some given elements, with their repeats.</summary>
    /// <exception cref="InvalidInputException">There is no element, or one is not in the group.</exception>
    /// <exception cref="LimitExceededException">There are too many elements.</exception>
    /// <example>
    /// <code>
    /// FiniteGroup group = FiniteGroup.Symmetric(5);
    /// CayleyGraph graph = CayleyGraph.Compute(group, group.Generators);
    /// Console.WriteLine($"{graph.Generates} {graph.Gap?.Lower}");
    /// </code>
    /// </example>
    public static CayleyGraph Compute(
        FiniteGroup group,
        IEnumerable<GroupElement> elements,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        GroupElement[] given = [.. elements];
        CheckCount(group, given.Length);
        int outsider = Array.FindIndex(given, element => !group.Contains(element));
        return outsider < 0
            ? Analyze(group, given)
            : throw new InvalidInputException($"Element {outsider + 1} is not in the group. Remove it, or give a larger group.");
    }

    /// <summary>The graph on independent, exactly uniform elements.</summary>
    /// <exception cref="InvalidInputException">The count is not positive.</exception>
    /// <exception cref="LimitExceededException">There are too many elements.</exception>
    /// <example>
    /// <code>
    /// CayleyGraph graph = CayleyGraph.Sample(FiniteGroup.Symmetric(5), count: 4, seed: 1);
    /// Console.WriteLine(graph.GeneratedOrder);
    /// </code>
    /// </example>
    public static CayleyGraph Sample(
        FiniteGroup group,
        long count,
        ulong seed = RandomSource.DefaultSeed,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        CheckCount(group, count);

        // A few uniform elements tend to generate most of the group, and so to need a chain as long as its own.
        SchreierSims.CheckOrder(count > 1 ? group.Order : 1, group.Action.Degree);
        var random = new RandomSource(seed);
        var elements = new GroupElement[count];
        for (int i = 0; i < count; i++)
        {
            Work.Report("Sampling", i, count);
            elements[i] = group.Sample(random);
        }

        return Analyze(group, elements);
    }

    private static void CheckCount(FiniteGroup group, long count)
    {
        if (count < 1)
        {
            throw new InvalidInputException($"The number of elements is {count}. Give at least one.");
        }

        LimitExceededException.ThrowIfAbove(count, Limits.CayleyElements, "The number of elements");
        long matrixEntries = group.Generators.All(g => g.IsMonomial) ? 0 : (long)group.Dimension * group.Dimension;
        GroupLimits.CheckGenerators(count, group.Action.Degree + matrixEntries);
    }

    private static CayleyGraph Analyze(FiniteGroup group, GroupElement[] elements)
    {
        Permutation[] images = Array.ConvertAll(elements, element => group.Action.ToPermutation(element)!);
        return group.Order > Limits.CayleyOrder ? WithoutListing(group, elements, images) : ByListing(group, elements, images);
    }

    /// <summary>Lists the vertices and edges, and bounds the gaps of a connected graph.</summary>
    private static CayleyGraph ByListing(FiniteGroup group, GroupElement[] elements, Permutation[] images)
    {
        var graph = Adjacency.Of(group.Action.Chain, images);
        var words = WordMetric.Of(graph);
        if (words.Reached < graph.Order)
        {
            // Each component has an eigenvalue 1 of its own.
            return new CayleyGraph(group, elements, words.Reached, words.IsBipartite)
            {
                Gap = SpectralGap.Zero,
                TwoSidedGap = SpectralGap.Zero,
            };
        }

        if (graph.Order == 1)
        {
            return new CayleyGraph(group, elements, words.Reached, words.IsBipartite);
        }

        IReadOnlyList<Permutation> generators = group.Action.Chain.Generators;
        bool isAbelian = generators.All(a => generators.All(b => a * b == b * a));
        (SpectralGap top, SpectralGap bottom) = isAbelian ? AbelianSpectrum.Gaps(graph) : LanczosSpectrum.Gaps(graph, words);
        return new CayleyGraph(group, elements, words.Reached, words.IsBipartite)
        {
            Gap = top,
            TwoSidedGap = top.Min(bottom),
            Diameter = words.Diameter,
        };
    }

    /// <summary>For a group that is too large to list, orders of subgroups still decide whether each gap is zero.</summary>
    private static CayleyGraph WithoutListing(FiniteGroup group, GroupElement[] elements, Permutation[] images)
    {
        Permutation[] distinct = [.. images.Distinct()];
        BigInteger generatedOrder = OrderGenerated(group, distinct, upperBound: group.Order);
        bool isConnected = generatedOrder == group.Order;
        bool isBipartite = HasNoOddRelation(group, distinct, generatedOrder);
        return new CayleyGraph(group, elements, generatedOrder, isBipartite)
        {
            Gap = isConnected ? null : SpectralGap.Zero,
            TwoSidedGap = isConnected && !isBipartite ? null : SpectralGap.Zero,
        };
    }

    /// <summary>Whether no product of an odd number of the elements and their inverses is the identity, as in a bipartite graph.</summary>
    private static bool HasNoOddRelation(FiniteGroup group, Permutation[] elements, BigInteger generatedOrder)
    {
        // An odd number of odd permutations has an odd product.
        if (Array.TrueForAll(elements, s => !s.IsEven))
        {
            return true;
        }

        // An element of odd order is such a relation by itself.
        if (Array.Exists(elements, s => !s.Order.IsEven))
        {
            return false;
        }

        // By Schreier's lemma these generate the products of even length. Those are everything exactly when an odd one is the identity.
        Permutation first = elements[0];
        Permutation inverse = first.Inverse();
        Permutation[] evenGenerators = [.. elements.SelectMany(s => new[] { s * inverse, first * s })];
        return OrderGenerated(group, evenGenerators, upperBound: generatedOrder) < generatedOrder;
    }

    /// <summary>The order of a subgroup. Its chain needs no further proof once it reaches an upper bound, so the least is sought.</summary>
    private static BigInteger OrderGenerated(FiniteGroup group, Permutation[] generators, BigInteger upperBound)
    {
        int degree = group.Action.Degree;
        ActionDomain domain = group.Action.Domain;
        BigInteger leastBound = BigInteger.Min(upperBound, OrderBound.Of(degree, generators) ?? upperBound);
        var basisPoints = domain is CoordinateDomain ? null : domain.BasisPoints;
        return StabilizerChain.Build(degree, generators, orderBound: leastBound, determiningPoints: basisPoints).Order;
    }
}
