using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>
/// Finds the automorphisms without a search when the image of one vertex, the root, forces the images of all others,
/// as it does in a grid or a mesh with a few rotations and reflections.
/// </summary>
/// <remarks>
/// An automorphism keeps the cells of the refined partition. Suppose that the images of some vertices are known, and that one of them has
/// only one unknown neighbour in some cell by some kind of edge. Its image then has only one such neighbour left too, so that is forced.
/// If such steps reach every vertex, each possible image of the root gives one candidate, which is checked on the edges (proofs/groups.md).
/// </remarks>
internal sealed class ForcedTree
{
    /// <summary>A candidate can cost a pass over the graph before it fails, so a root with more possible images is left to the search.</summary>
    private const int LargestCell = 64;

    /// <summary>A vertex with more neighbours than this is not used to force others, since its neighbours are compared in pairs.</summary>
    private const int MostNeighbours = 16;

    private readonly IncidenceLists incidences;
    private readonly OrderedPartition partition;

    /// <summary>The vertices that are not alone in their cells, as they are reached: each with its parent, and the edge from there.</summary>
    private readonly List<(int Parent, long Edge)> steps = [];

    private ForcedTree(IncidenceLists incidences, OrderedPartition partition)
    {
        this.incidences = incidences;
        this.partition = partition;
    }

    /// <summary>The group of a graph, given its refined partition; null if the root does not force everything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SparseGroup? Automorphisms(IncidenceLists incidences, OrderedPartition partition)
    {
        // A vertex with a trivial stabiliser has the longest orbit, so the root is taken from a largest cell.
        ReadOnlySpan<int> largest = [];
        int movable = 0;
        for (int start = 0; start < incidences.VertexCount; start += partition.Cell(start).Length)
        {
            ReadOnlySpan<int> cell = partition.Cell(start);
            largest = cell.Length > largest.Length ? cell : largest;
            movable += cell.Length > 1 ? cell.Length : 0;
        }

        int root = largest[0];
        var tree = new ForcedTree(incidences, partition);
        if (largest.Length > LargestCell || tree.Grow(root) < movable)
        {
            return null;
        }

        // Only the identity fixes the root, so the order is the length of the root's orbit.
        var group = new SparseGroup();
        List<int> orbit = [root];
        foreach (int image in largest)
        {
            if (!orbit.Contains(image) && tree.Follow(root, image) is { } automorphism)
            {
                group.Generators.Add(automorphism);
                for (int next = 0; next < orbit.Count; next++)
                {
                    int vertex = orbit[next];
                    orbit = [.. orbit.Union(group.Generators.Select(generator => generator[vertex]))];
                }
            }
        }

        group.OrderFactors.Add(orbit.Count);
        return group;
    }

    /// <summary>Takes forced steps breadth first from the root, and gives the number of vertices that they reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Grow(int root)
    {
        bool[] isReached = new bool[incidences.VertexCount];
        isReached[root] = true;
        for (int next = -1; next < steps.Count; next++)
        {
            int vertex = next < 0 ? root : Incidence.Neighbour(steps[next].Edge);
            ReadOnlySpan<long> edges = incidences[vertex];
            for (int i = 0; i < edges.Length && edges.Length <= MostNeighbours; i++)
            {
                int neighbour = Incidence.Neighbour(edges[i]);
                bool isForced = !isReached[neighbour]
                    && partition.Cell(partition.CellOf(neighbour)).Length > 1
                    && FindLike(edges[i], edges[..i], isReached) < 0
                    && FindLike(edges[i], edges[(i + 1)..], isReached) < 0;
                if (isForced)
                {
                    isReached[neighbour] = true;
                    steps.Add((vertex, edges[i]));
                }
            }
        }

        return 1 + steps.Count;
    }

    /// <summary>The automorphism that takes the root to an image, or null if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SparsePermutation? Follow(int root, int imageOfRoot)
    {
        Work.Checkpoint();
        int[] imageOf = Permutation.Range(incidences.VertexCount);
        bool[] isImage = new bool[imageOf.Length];
        imageOf[root] = imageOfRoot;
        isImage[imageOfRoot] = true;
        foreach ((int parent, long edge) in steps)
        {
            int image = FindLike(edge, incidences[imageOf[parent]], isImage);
            if (image < 0)
            {
                return null;
            }

            imageOf[Incidence.Neighbour(edge)] = image;
            isImage[image] = true;
        }

        for (int vertex = 0; vertex < imageOf.Length; vertex++)
        {
            if (!incidences.AreKeptAt(vertex, imageOf))
            {
                return null;
            }
        }

        return SparsePermutation.FromPermutation(Permutation.Wrap(imageOf));
    }

    /// <summary>Among some edges, one of the same kind as a given edge that leads to an unused vertex of the same cell. Gives that vertex, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindLike(long edge, ReadOnlySpan<long> edges, bool[] isUsed)
    {
        int cell = partition.CellOf(Incidence.Neighbour(edge));
        foreach (long other in edges)
        {
            int vertex = Incidence.Neighbour(other);
            if (partition.CellOf(vertex) == cell && !isUsed[vertex] && Incidence.Kind(other) == Incidence.Kind(edge))
            {
                return vertex;
            }
        }

        return -1;
    }
}
