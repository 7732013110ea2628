using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>
/// The automorphism group of a coloured graph, as sparse generators with its exact order. For a sparse network the time and
/// memory are about linear: no dense permutation and no stabiliser chain is built.
/// </summary>
/// <remarks>
/// There are three stages. <see cref="ReducedGraph"/> folds away hanging trees and twins, <see cref="GraphComponents"/> splits
/// what is left into independent parts, and <see cref="AutomorphismSearch"/> searches each part, unless a <see cref="ForcedTree"/> settles it.
/// The generators generate the group, but are not strong: those that fix a vertex need not generate its stabiliser.
/// </remarks>
internal sealed class GraphSymmetry
{
    /// <summary>The generators of a group with at most this many bits in its order give a stabiliser chain quickly.</summary>
    private const int ShortChainBits = 64;

    private readonly ColouredGraph graph;
    private readonly Lazy<BigInteger> order;
    private FiniteGroup? group;

    private GraphSymmetry(ColouredGraph graph, int degree, IReadOnlyList<SparsePermutation> generators, Func<BigInteger> order)
    {
        this.graph = graph;
        this.order = new(order, LazyThreadSafetyMode.PublicationOnly);
        Degree = degree;
        Generators = generators;
    }

    /// <summary>The number of vertices that the group acts on.</summary>
    public int Degree { get; }

    /// <summary>Generators, in the order of the least points that they move; none for the trivial group.</summary>
    public IReadOnlyList<SparsePermutation> Generators { get; }

    /// <summary>The number of elements, multiplied out on first use.</summary>
    public BigInteger Order => order.Value;

    /// <summary>The same group, as the rest of the library takes it.</summary>
    public FiniteGroup Group => group ??= FiniteGroup.OfGraph(this, names: null);

    /// <summary>Whether the group is so large that searching the graph again costs less than sifting random elements.</summary>
    public bool HasLongChain => Order.GetBitLength() > ShortChainBits;

    /// <summary>The group that the automorphisms of a graph induce on its first vertices.</summary>
    /// <param name="graph">The graph. It must not be changed afterwards.</param>
    /// <param name="vertices">How many vertices count. Automorphisms must keep them apart from the rest, whatever their colours.</param>
    public static GraphSymmetry Find(ColouredGraph graph, int vertices)
    {
        IncidenceGraph apart = graph.WithFirstApart(vertices);
        SparseGroup whole = ReducedGraph.Automorphisms(apart);
        IReadOnlyList<SparsePermutation> generators = OnFirst(vertices, whole);
        if (vertices == graph.VertexCount)
        {
            return new GraphSymmetry(graph, vertices, generators, whole.Order);
        }

        // Two automorphisms act alike on the first vertices when they differ by one that fixes them all.
        SparseGroup kernel = ReducedGraph.Automorphisms(apart.Fixing(0, vertices));
        return new GraphSymmetry(graph, vertices, generators, () => whole.Order() / kernel.Order());
    }

    /// <summary>Generators of the automorphisms that fix a vertex. This costs as much as finding the group did.</summary>
    public IReadOnlyList<SparsePermutation> StabilizerGenerators(int vertex) =>
        OnFirst(Degree, ReducedGraph.Automorphisms(graph.WithFirstApart(Degree).Fixing(vertex, 1)));

    /// <summary>The stabiliser chain of the group, whose dense generators are given.</summary>
    public StabilizerChain BuildChain(Permutation[] generators)
    {
        if (!HasLongChain)
        {
            return StabilizerChain.Build(Degree, generators, orderBound: Order);
        }

        // A search of the graph as it stands gives strong generators, which need no sifting.
        SchreierSims.CheckOrder(Order, Degree);
        return AutomorphismSearch.Find(graph, Degree).ToChain();
    }

    /// <summary>The generators that move some of the first vertices, in the order of the least points that they move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SparsePermutation[] OnFirst(int vertices, SparseGroup group)
    {
        List<SparsePermutation> restricted = group.Generators.ConvertAll(generator => generator.OnFirst(vertices));
        restricted.RemoveAll(generator => generator.IsIdentity);

        // The place in the list breaks ties, in the low half of each key.
        long[] keys = new long[restricted.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = ((long)restricted[i].MovedPoints[0] << 32) + i;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => restricted[(int)key]);
    }
}
