using System.Runtime.CompilerServices;
using ExactSymId.Groups;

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
    private readonly Dictionary<string, PointStabilizer> stabilizers = [];
    private readonly StrongBox<long> budget = Transversal.NewBudget();

    /// <summary>The conjugate at each depth of the current descent. The element itself is first.</summary>
    private readonly List<Conjugate> conjugates = [];

    /// <summary>The step at each depth of the current descent.</summary>
    private readonly List<Choice> path = [];

    /// <summary>The steps that first led to each leaf of the class that is being added.</summary>
    private readonly List<Choice[]> pathOfNewLeaf = [];
    private int nodeCount = 1;
    private int classCount;

    public ConjugacyTree(StabilizerChain chain)
    {
        this.chain = chain;
        basePoints = [.. chain.Base];
        leafScratch = new int[basePoints.Length + 1];
        leaves = new TupleSet(leafScratch.Length);
        root = new Node(0, new PointStabilizer(chain.Degree, chain.Generators, chain.Order));
        conjugates.Add(new Conjugate(new int[chain.Degree], new int[chain.Degree]));
    }

    /// <summary>The number of the element's class, in the order of <see cref="AddClass"/>; −1 for a class not yet added.</summary>
    public int Find(int[] element)
    {
        Load(element);
        int leaf = Descend(root, 0);
        return leaf < 0 ? -1 : classOfLeaf[leaf];
    }

    /// <summary>Records a class that is not yet known, and returns the element's centraliser.</summary>
    public Centralizer AddClass(int[] element)
    {
        Load(element);
        (BigInteger order, List<Permutation> generators) = Explore(root, 0);
        pathOfNewLeaf.Clear();
        while (classOfLeaf.Count < leaves.Count)
        {
            classOfLeaf.Add(classCount);
        }

        classCount++;
        return new Centralizer(order, generators);
    }

    /// <summary>
    /// What conjugation by the group preserves of a point: the length of its cycle, its orbit, and the orbit of its image.
    /// Long cycles rank highest, because they force the most steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Colour(PointStabilizer group, Conjugate conjugate, int point)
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

    /// <summary>The number of one leaf below a node, or −1 if that leaf is not recorded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Descend(Node node, int depth)
    {
        for (; !node.Group.IsTrivial; depth++)
        {
            int forced = ForcedPoint(node.Group, depth);
            int point = forced >= 0 ? forced : PointOfHighestColour(node.Group, depth);
            node = Step(node, depth, point);
        }

        return leaves.IndexOf(Leaf(node, depth));
    }

    /// <summary>
    /// Records every leaf below a node, and returns the conjugate's centraliser in the node's group.
    /// Its order is the length of a point's orbit under it, times the order of the centraliser one step down.
    /// </summary>
    private (BigInteger Order, List<Permutation> Generators) Explore(Node node, int depth)
    {
        PointStabilizer group = node.Group;
        if (group.IsTrivial)
        {
            TableLimits.CheckStored(leaves.Count + 1L, leafScratch.Length, "The number of conjugates that tell the classes apart");
            leaves.Add(Leaf(node, depth));
            pathOfNewLeaf.Add([.. path.GetRange(0, depth)]);
            return (BigInteger.One, []);
        }

        int forced = ForcedPoint(group, depth);
        int first = forced >= 0 ? forced : PointOfHighestColour(group, depth);
        (BigInteger orderBelow, List<Permutation> generators) = Explore(Step(node, depth, first), depth + 1);
        for (int i = 0; i < generators.Count; i++)
        {
            generators[i] = path[depth].ConjugateBack(generators[i]);
        }

        int orbitLength = forced >= 0 ? 1 : ExploreOtherPoints(node, depth, first, generators);
        return (orbitLength * orderBelow, generators);
    }

    /// <summary>
    /// Records the leaves of the other points that may be picked, and returns the length of the first one's orbit under the centraliser.
    /// Two points share their leaves exactly when the centraliser maps one to the other. So a descent that ends at a recorded leaf
    /// shows a new generator, and points that the generators reach from earlier ones are passed over.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ExploreOtherPoints(Node node, int depth, int first, List<Permutation> generators)
    {
        Work.Checkpoint();
        PointStabilizer group = node.Group;
        Conjugate conjugate = conjugates[depth];
        if (depth == 0 && conjugate.Images[first] != first)
        {
            // The element commutes with itself.
            generators.Add(Permutation.Wrap([.. conjugate.Images]));
        }

        var orbits = new OrbitPartition(chain.Degree);
        generators.ForEach(orbits.Add);
        orbits.RuleOut(first);
        long colour = Colour(group, conjugate, first);
        foreach (int point in group.Moved)
        {
            if (Colour(group, conjugate, point) != colour || orbits.IsRuledOut(point))
            {
                continue;
            }

            int leaf = Descend(Step(node, depth, point), depth + 1);
            if (leaf < 0)
            {
                Explore(Step(node, depth, point), depth + 1);
            }
            else
            {
                generators.Add(ElementBetweenPaths(pathOfNewLeaf[leaf - classOfLeaf.Count], depth));
                orbits.Add(generators[^1]);
            }

            orbits.RuleOut(point);
        }

        return orbits.Size(first);
    }

    /// <summary>
    /// The current descent and an earlier one have reached the same leaf from the conjugate x at a depth. With a and b the products of
    /// their steps from there on, a⁻¹·x·a = b⁻¹·x·b. So a·b⁻¹, which is returned, commutes with x.
    /// </summary>
    private Permutation ElementBetweenPaths(Choice[] earlier, int depth)
    {
        int[] images = Permutation.Range(chain.Degree);
        for (int i = depth; i < earlier.Length; i++)
        {
            Permutation.Compose(earlier[i].Element.InverseImages, images, images);
        }

        for (int i = earlier.Length - 1; i >= depth; i--)
        {
            Permutation.Compose(path[i].Element.Images, images, images);
        }

        return Permutation.Wrap(images);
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ForcedPoint(PointStabilizer group, int depth)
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PointOfHighestColour(PointStabilizer group, int depth)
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Node Step(Node node, int depth, int point)
    {
        int orbit = node.Group.OrbitOf[point];
        (Transversal transversal, PointStabilizer below) = node.Group.Edges[orbit] ??= Stabilize(node.Group, orbit);
        (int[] toPoint, int[] fromPoint) = transversal[point];
        if (conjugates.Count == depth + 1)
        {
            conjugates.Add(new Conjugate(new int[toPoint.Length], new int[toPoint.Length]));
            path.Add(default);
        }

        path[depth] = new Choice(transversal, point);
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

        return node.Children[orbit] ??= new Node(nodeCount++, below);
    }

    /// <summary>The stabiliser of an orbit's first point, and elements that take that point to each of the others.</summary>
    private (Transversal, PointStabilizer) Stabilize(PointStabilizer group, int orbit)
    {
        long pointsOfEach = PermutationsPerStabilizer * chain.Degree;
        TableLimits.CheckStored(stabilizers.Count + 1L, pointsOfEach, "The number of point stabilisers that tell the classes apart");
        int[] points = group.Orbits[orbit];
        StabilizerChain rebased = group == root.Group
            ? chain.WithBase([points[0]])
            : StabilizerChain.Build(chain.Degree, group.Generators, [points[0]], group.Order);
        var below = new PointStabilizer(chain.Degree, rebased.GeneratorsFrom(1), group.Order / points.Length);

        string movedPoints = string.Join(',', below.Moved);
        stabilizers.TryAdd(movedPoints, below);
        return (new Transversal(rebased.Levels[0], chain.Degree, budget), stabilizers[movedPoints]);
    }

    /// <summary>A permutation by its images, with the length of the cycle through each point.</summary>
    private readonly record struct Conjugate(int[] Images, int[] CycleLengths);

    /// <summary>The point that a step picked, with the transversal of its orbit.</summary>
    private readonly record struct Choice(Transversal Transversal, int Point)
    {
        /// <summary>The element t that takes the orbit's first point to the picked one. The step turns x into t⁻¹·x·t.</summary>
        public (int[] Images, int[] InverseImages) Element => Transversal[Point];

        /// <summary>t·c·t⁻¹, which undoes the step.</summary>
        public Permutation ConjugateBack(Permutation c)
        {
            (int[] toPoint, int[] fromPoint) = Element;
            int[] images = new int[toPoint.Length];
            Permutation.Compose(c.Images, fromPoint, images);
            Permutation.Compose(toPoint, images, images);
            return Permutation.Wrap(images);
        }
    }

    /// <summary>A path of orbits from the root. Different paths may share a group.</summary>
    private sealed class Node(int id, PointStabilizer group)
    {
        public int Id => id;

        public PointStabilizer Group => group;

        /// <summary>The node below each orbit, once a descent has been there.</summary>
        public Node?[] Children { get; } = new Node[group.Orbits.Count];
    }
}
