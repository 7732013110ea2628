using System.Runtime.CompilerServices;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// Decides conjugacy in a permutation group, by conjugating an element into one of a few standard forms (proofs/characters.md).
/// <para>
/// Each node of the tree has a subgroup, the stabiliser of some points; the root has the whole group. A step picks a point that the
/// subgroup moves, conjugates the element so that this point becomes the first of its orbit, and passes to the stabiliser of that
/// first point. Where the subgroup is trivial the descent ends, and the node with the conjugate that arrived there is a leaf.
/// </para>
/// <para>
/// The points that may be picked are given by a rule that conjugation respects. So conjugate elements can reach the same leaves, and
/// others reach none in common. Once all the leaves of a class are recorded, a single descent recognises any of its members.
/// </para>
/// An instance is not thread-safe.
/// </summary>
internal sealed class ConjugacyTree
{
    /// <summary>The bits for each of the three numbers in a point's colour.</summary>
    private const int ColourBits = 21;

    /// <summary>About how many permutations' worth of memory a stabiliser takes.</summary>
    private const long PermutationsPerStabilizer = 16;

    private readonly StabilizerChain chain;
    private readonly int[] basePoints;
    private readonly Node root;

    /// <summary>The recorded leaves, each as the images of the base points and then the node's number.</summary>
    private readonly TupleSet leaves;
    private readonly int[] leafScratch;
    private readonly List<int> classOfLeaf = [];

    /// <summary>The stabilisers met so far, by the points that they move, which determine them.</summary>
    private readonly Dictionary<string, Stabilizer> stabilizers = [];
    private readonly StrongBox<long> budget = Transversal.NewBudget();

    /// <summary>The conjugate at each depth of the current descent. The element itself is first.</summary>
    private readonly List<Conjugate> conjugates = [];
    private int nodeCount = 1;
    private int classCount;

    public ConjugacyTree(StabilizerChain chain)
    {
        this.chain = chain;
        basePoints = [.. chain.Base];
        leafScratch = new int[basePoints.Length + 1];
        leaves = new TupleSet(leafScratch.Length);
        root = new Node(0, new Stabilizer(chain.Degree, chain.Generators, chain.Order));
        conjugates.Add(new Conjugate(new int[chain.Degree], new int[chain.Degree]));
    }

    /// <summary>The number of the element's class, in the order of <see cref="AddClass"/>; −1 for a class not yet added.</summary>
    public int Find(int[] element)
    {
        Load(element);
        int leaf = Descend(root, 0, null);
        return leaf < 0 ? -1 : classOfLeaf[leaf];
    }

    /// <summary>Records a class that is not yet known, and returns the order of the element's centraliser.</summary>
    public BigInteger AddClass(int[] element)
    {
        Load(element);
        BigInteger centralizerOrder = Explore(root, 0);
        while (classOfLeaf.Count < leaves.Count)
        {
            classOfLeaf.Add(classCount);
        }

        classCount++;
        return centralizerOrder;
    }

    /// <summary>
    /// A random element that commutes with an element x of a known class. Random conjugates of x descend until two reach the same
    /// leaf. Then a·x·a⁻¹ = b·x·b⁻¹ for their conjugators a and b, so a⁻¹·b commutes with x.
    /// </summary>
    public Permutation SampleCentralizer(Permutation element, RandomSource random)
    {
        Dictionary<int, int[]> conjugatorToLeaf = [];
        while (true)
        {
            Permutation start = chain.Sample(random);
            Load((start * element * start.Inverse()).Images);
            int[] conjugator = [.. start.Images];
            int leaf = Descend(root, 0, conjugator);
            if (!conjugatorToLeaf.TryAdd(leaf, conjugator))
            {
                return Permutation.Wrap(conjugatorToLeaf[leaf]).Inverse() * Permutation.Wrap(conjugator);
            }
        }
    }

    /// <summary>
    /// What conjugation by the group preserves of a point: the length of its cycle, its orbit, and the orbit of its image.
    /// Long cycles rank highest, because they force the most steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Colour(Stabilizer group, Conjugate conjugate, int point)
    {
        long cycleLength = conjugate.CycleLengths[point];
        long orbit = group.OrbitOf[point];
        long orbitOfImage = group.OrbitOf[conjugate.Images[point]];
        return (cycleLength << (2 * ColourBits)) + (orbit << ColourBits) + orbitOfImage;
    }

    private void Load(int[] element)
    {
        element.CopyTo(conjugates[0].Images, 0);
        CycleType.Lengths(element, conjugates[0].CycleLengths);
    }

    /// <summary>
    /// The number of one leaf below a node, or −1 if that leaf is not recorded.
    /// The conjugating elements are multiplied onto <paramref name="conjugator"/>, if there is one.
    /// </summary>
    private int Descend(Node node, int depth, int[]? conjugator)
    {
        for (; !node.Group.IsTrivial; depth++)
        {
            int forced = ForcedPoint(node.Group, depth);
            int point = forced >= 0 ? forced : PointOfHighestColour(node.Group, depth);
            node = Step(node, depth, point, conjugator);
        }

        return leaves.IndexOf(Leaf(node, depth));
    }

    /// <summary>
    /// Records every leaf below a node, and returns the order of the conjugate's centraliser in the node's group.
    /// That is the length of a point's orbit under the centraliser, times the order of the centraliser one step down.
    /// </summary>
    private BigInteger Explore(Node node, int depth)
    {
        Stabilizer group = node.Group;
        if (group.IsTrivial)
        {
            TableLimits.CheckStored(leaves.Count + 1L, leafScratch.Length, "The number of conjugates that tell the classes apart");
            leaves.Add(Leaf(node, depth));
            return BigInteger.One;
        }

        int forced = ForcedPoint(group, depth);
        if (forced >= 0)
        {
            return Explore(Step(node, depth, forced, null), depth + 1);
        }

        int first = PointOfHighestColour(group, depth);
        BigInteger orderBelow = Explore(Step(node, depth, first, null), depth + 1);

        // Another point leads to a leaf of the first one's exactly when the centraliser maps one to the other.
        Work.Checkpoint();
        int leavesAfterFirst = leaves.Count;
        int orbitLength = 1;
        long colour = Colour(group, conjugates[depth], first);
        foreach (int point in group.Moved)
        {
            if (point == first || Colour(group, conjugates[depth], point) != colour)
            {
                continue;
            }

            int leaf = Descend(Step(node, depth, point, null), depth + 1, null);
            if (leaf < 0)
            {
                Explore(Step(node, depth, point, null), depth + 1);
            }
            else if (leaf < leavesAfterFirst)
            {
                orbitLength++;
            }
        }

        return orbitLength * orderBelow;
    }

    /// <summary>The tuple that stands for the leaf at which a descent has arrived. The array is reused by the next call.</summary>
    private int[] Leaf(Node node, int depth)
    {
        Permutation.Compose(conjugates[depth].Images, basePoints, leafScratch);
        leafScratch[^1] = node.Id;
        return leafScratch;
    }

    /// <summary>
    /// If the conjugate takes a point that the group fixes to one that it moves, the first such image must be picked. Otherwise −1.
    /// </summary>
    private int ForcedPoint(Stabilizer group, int depth)
    {
        int[] images = conjugates[depth].Images;
        int[] orbitOf = group.OrbitOf;
        foreach (int point in group.Fixed)
        {
            if (orbitOf[images[point]] >= 0)
            {
                return images[point];
            }
        }

        return -1;
    }

    /// <summary>When no point is forced, any moved point of the highest colour may be picked. This is the first of them.</summary>
    private int PointOfHighestColour(Stabilizer group, int depth)
    {
        Conjugate conjugate = conjugates[depth];
        int best = -1;
        long highest = -1;
        foreach (int point in group.Moved)
        {
            long colour = Colour(group, conjugate, point);
            if (colour > highest)
            {
                best = point;
                highest = colour;
            }
        }

        return best;
    }

    /// <summary>Conjugates so that a point becomes the first of its orbit, and passes to the stabiliser of that.</summary>
    private Node Step(Node node, int depth, int point, int[]? conjugator)
    {
        int orbit = node.Group.OrbitOf[point];
        (Transversal transversal, Stabilizer below) = node.Group.Edges[orbit] ??= Stabilize(node.Group, orbit);
        (int[] toPoint, int[] fromPoint) = transversal[point];
        if (conjugates.Count == depth + 1)
        {
            conjugates.Add(new Conjugate(new int[toPoint.Length], new int[toPoint.Length]));
        }

        (int[] images, int[] lengths) = conjugates[depth];
        (int[] newImages, int[] newLengths) = conjugates[depth + 1];
        if (below.IsTrivial)
        {
            // A leaf needs only the images of the base points.
            foreach (int i in basePoints)
            {
                newImages[i] = fromPoint[images[toPoint[i]]];
            }
        }
        else
        {
            for (int i = 0; i < toPoint.Length; i++)
            {
                int source = toPoint[i];
                newImages[i] = fromPoint[images[source]];
                newLengths[i] = lengths[source];
            }
        }

        if (conjugator is not null)
        {
            Permutation.Compose(fromPoint, conjugator, conjugator);
        }

        return node.Children[orbit] ??= new Node(nodeCount++, below);
    }

    /// <summary>The stabiliser of an orbit's first point, and elements that take that point to each of the others.</summary>
    private (Transversal, Stabilizer) Stabilize(Stabilizer group, int orbit)
    {
        long pointsOfEach = PermutationsPerStabilizer * chain.Degree;
        TableLimits.CheckStored(stabilizers.Count + 1L, pointsOfEach, "The number of point stabilisers that tell the classes apart");
        int[] points = group.Orbits[orbit];
        StabilizerChain rebased = group == root.Group
            ? chain.WithBase([points[0]])
            : StabilizerChain.Build(chain.Degree, group.Generators, [points[0]], group.Order);
        var below = new Stabilizer(chain.Degree, rebased.GeneratorsFrom(1), group.Order / points.Length);

        string movedPoints = string.Join(',', below.Moved);
        stabilizers.TryAdd(movedPoints, below);
        return (new Transversal(rebased.Levels[0], chain.Degree, budget), stabilizers[movedPoints]);
    }

    /// <summary>A permutation by its images, with the length of the cycle through each point.</summary>
    private readonly record struct Conjugate(int[] Images, int[] CycleLengths);

    /// <summary>A path of orbits from the root. Different paths may share a group.</summary>
    private sealed class Node(int id, Stabilizer group)
    {
        public int Id => id;

        public Stabilizer Group => group;

        /// <summary>The node below each orbit, once a descent has been there.</summary>
        public Node?[] Children { get; } = new Node[group.Orbits.Count];
    }

    /// <summary>The subgroup that fixes some points, with its orbits on the others.</summary>
    private sealed class Stabilizer
    {
        public Stabilizer(int degree, IReadOnlyList<Permutation> generators, BigInteger order)
        {
            Generators = generators;
            Order = order;

            // Short orbits come last and so have the higher colours, which keeps a descent inside a block that it has entered.
            Orbits = [.. Groups.Orbits.Of(degree, generators).Where(orbit => orbit.Length > 1).OrderBy(orbit => -orbit.Length)];
            OrbitOf = new int[degree];
            Array.Fill(OrbitOf, -1);
            for (int k = 0; k < Orbits.Count; k++)
            {
                foreach (int point in Orbits[k])
                {
                    OrbitOf[point] = k;
                }
            }

            int[] all = Permutation.Range(degree);
            Moved = Array.FindAll(all, point => OrbitOf[point] >= 0);
            Fixed = Array.FindAll(all, point => OrbitOf[point] < 0);
            Edges = new (Transversal, Stabilizer)?[Orbits.Count];
        }

        public IReadOnlyList<Permutation> Generators { get; }

        public BigInteger Order { get; }

        /// <summary>The orbits of more than one point.</summary>
        public List<int[]> Orbits { get; }

        /// <summary>Each point's orbit, and −1 for a fixed point.</summary>
        public int[] OrbitOf { get; }

        public int[] Moved { get; }

        public int[] Fixed { get; }

        public bool IsTrivial => Moved.Length == 0;

        /// <summary>For each orbit, the result of <see cref="Stabilize"/>, once it has been needed.</summary>
        public (Transversal, Stabilizer)?[] Edges { get; }
    }
}
