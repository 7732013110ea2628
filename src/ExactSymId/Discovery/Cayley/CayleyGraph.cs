using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// The Cayley graph of a group on a multiset of its elements and their inverses: whether it is connected, and bounds on the
/// gaps of its normalised adjacency operator. Everything here is proved, and it is immutable.
/// </summary>
public sealed partial class CayleyGraph
{
    /// <summary>The Lanczos run stops at this many stored entries, or visits to an edge, or when its bounds are this close.</summary>
    private const double MaxStoredEntries = 6e7, MaxVisits = 4e9, Closeness = 1e-11;

    private CayleyGraph(FiniteGroup group, GroupElement[] elements)
    {
        (Group, Elements) = (group, Array.AsReadOnly(elements));
        Permutation[] images = Array.ConvertAll(elements, element => group.Action.ToPermutation(element)!);
        if (group.Order > Limits.CayleyOrder)
        {
            Permutation[] distinct = [.. images.Distinct()];
            GeneratedOrder = OrderOf(distinct, group.Order);
            IsBipartite = HasNoOddRelation(distinct);
            (Gap, TwoSidedGap) = (Generates ? null : SpectralGap.Zero, Generates && !IsBipartite ? null : SpectralGap.Zero);
            return;
        }

        var graph = new Adjacency(group.Action.Chain, images);
        var words = new WordMetric(graph);
        (GeneratedOrder, IsBipartite) = (words.Reached, words.IsBipartite);
        if (!Generates)
        {
            Gap = TwoSidedGap = SpectralGap.Zero;
        }
        else if (graph.Order > 1)
        {
            IReadOnlyList<Permutation> generators = group.Action.Chain.Generators;
            (Gap, SpectralGap bottom) = generators.All(a => generators.All(b => a * b == b * a)) ? AbelianSpectrum.Gaps(graph) : BoundGaps(graph, words);
            (TwoSidedGap, Diameter) = (Gap.Min(bottom), words.Diameter);
        }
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

    /// <summary>1 − λ₂. It is null for the trivial group, which has no λ₂, and for a connected graph of more than 500,000 vertices.</summary>
    public SpectralGap? Gap { get; }

    /// <summary>1 − max ‖A_π‖ over the nontrivial irreducibles π. It is null where <see cref="Gap"/> is, unless the graph is bipartite.</summary>
    public SpectralGap? TwoSidedGap { get; }

    /// <summary>The greatest distance between vertices; null unless the graph is connected and has from 2 to 500,000 vertices.</summary>
    public int? Diameter { get; }

    /// <summary>The graph on some given elements, with their repeats.</summary>
    /// <exception cref="InvalidInputException">There is no element, or one is not in the group.</exception>
    /// <exception cref="LimitExceededException">There are too many elements.</exception>
    public static CayleyGraph Compute(FiniteGroup group, IEnumerable<GroupElement> elements, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        GroupElement[] given = [.. elements];
        CheckCount(group, given.Length);
        int outsider = Array.FindIndex(given, element => !group.Contains(element));
        return outsider < 0 ? new CayleyGraph(group, given) : throw new InvalidInputException($"Element {outsider + 1} is not in the group. Remove it, or give a larger group.");
    }

    /// <summary>The graph on independent, exactly uniform elements.</summary>
    /// <exception cref="InvalidInputException">The count is not positive.</exception>
    /// <exception cref="LimitExceededException">There are too many elements.</exception>
    public static CayleyGraph Sample(FiniteGroup group, long count, ulong seed = RandomSource.DefaultSeed, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        CheckCount(group, count);

        // A few uniform elements tend to generate most of the group, and so to need a chain as long as its own.
        SchreierSims.CheckOrder(count > 1 ? group.Order : 1, group.Action.Degree);
        var random = new RandomSource(seed);
        return new CayleyGraph(group, [.. Enumerable.Range(0, (int)count).Select(i =>
        {
            Work.Report("Sampling", i, count);
            return group.Sample(random);
        })]);
    }

    private static void CheckCount(FiniteGroup group, long count)
    {
        if (count < 1)
        {
            throw new InvalidInputException($"The number of elements is {count}. Give at least one.");
        }

        LimitExceededException.ThrowIfAbove(count, Limits.CayleyElements, "The number of elements");
        GroupLimits.CheckGenerators(count, group.Action.Degree + (group.Generators.All(g => g.IsMonomial) ? 0 : (long)group.Dimension * group.Dimension));
    }

    /// <summary>Bounds on 1 − λ₂, and on 1 + λ for the least eigenvalue λ.</summary>
    private static (SpectralGap Top, SpectralGap Bottom) BoundGaps(Adjacency graph, WordMetric words)
    {
        var run = new LanczosRun(graph);
        int maxSteps = (int)Math.Min(Math.Min(MaxStoredEntries, MaxVisits / (2 * graph.Edges.Length)) / graph.Order, (2 * graph.Order) + 20);
        for (int nextLook = 4; run.Steps < maxSteps && !run.HasEnded;)
        {
            Work.Report("Bounding the spectrum", run.Steps, maxSteps);
            run.Step();
            if (run.Steps == nextLook)
            {
                nextLook += 2 + (nextLook / 8);
                (double top, double ceiling) = run.Estimate(1);
                if (ceiling - top < Closeness && (words.IsBipartite || (run.Estimate(-1) is var bottom && bottom.Ceiling - Math.Max(top, bottom.Ritz) < Closeness)))
                {
                    break;
                }
            }
        }

        return (End(1), words.IsBipartite ? SpectralGap.Zero : End(-1));

        SpectralGap End(int sign)
        {
            (double ritz, double ceiling) = run.Estimate(sign);
            ((BigInteger, BigInteger) lower, (BigInteger, BigInteger) upper) = words.Bounds(sign);
            return SpectralGap.Between([lower, run.ProveGap(sign, ceiling)], [upper, graph.RayleighGap(run.RitzVector(sign, ritz), sign)]);
        }
    }

    /// <summary>By Schreier's lemma the products generate the words of even length, which are all the words exactly when an odd one is the identity.</summary>
    private bool HasNoOddRelation(Permutation[] elements)
    {
        Permutation first = elements[0], inverse = first.Inverse();
        return Array.TrueForAll(elements, s => !s.IsEven)
            || (Array.TrueForAll(elements, s => s.Order.IsEven) && OrderOf([.. elements.SelectMany(s => new[] { s * inverse, first * s })], GeneratedOrder) < GeneratedOrder);
    }

    private BigInteger OrderOf(Permutation[] generators, BigInteger bound)
    {
        int degree = Group.Action.Degree;
        ActionDomain domain = Group.Action.Domain;
        BigInteger least = BigInteger.Min(bound, OrderBound.Of(degree, generators) ?? bound);
        return StabilizerChain.Build(degree, generators, orderBound: least, determiningPoints: domain is CoordinateDomain ? null : domain.BasisPoints).Order;
    }
}
