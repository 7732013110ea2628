using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>
/// What each vertex of a <see cref="ReducedGraph"/> stands for: its <i>bundle</i>, a list of the original vertices that begins with its own.
/// A bundle is named by that first vertex. The lists are linked, so appending one to another takes one step.
/// </summary>
internal sealed class Bundles
{
    // For each vertex, the one after it in its list. For each bundle, its last vertex and its size.
    private readonly int[] next;
    private readonly int[] last;
    private readonly int[] size;

    /// <summary>The rows, each after all the rows inside it.</summary>
    private readonly List<Row> rows = [];

    /// <summary>Starts with each vertex as a bundle of its own.</summary>
    public Bundles(int vertexCount)
    {
        next = new int[vertexCount];
        last = Permutation.Range(vertexCount);
        size = new int[vertexCount];
        Array.Fill(size, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int bundle, int other)
    {
        next[last[bundle]] = other;
        last[bundle] = last[other];
        size[bundle] += size[other];
    }

    /// <summary>Notes that some interchangeable bundles are about to be put one after another, from a first one on.</summary>
    public void BeginRow(int first, int count) => rows.Add(new Row(first, size[first], count));

    /// <summary>The group of the whole graph, from that of its core.</summary>
    /// <param name="coreBundles">The bundle of each vertex of the core.</param>
    /// <param name="ofCore">The automorphisms of the core.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseGroup Unfold(int[] coreBundles, SparseGroup ofCore)
    {
        if (coreBundles.Length == next.Length)
        {
            return ofCore;
        }

        // In this layout of all the vertices, every bundle that there ever was is a range.
        int[] layout = new int[next.Length];
        int[] position = new int[next.Length];
        int placed = 0;
        foreach (int bundle in coreBundles)
        {
            for (int i = 0, vertex = bundle; i < size[bundle]; i++, vertex = next[vertex])
            {
                position[vertex] = placed;
                layout[placed++] = vertex;
            }
        }

        var group = new SparseGroup();
        var coreOrbits = new OrbitPartition(coreBundles.Length);
        group.OrderFactors.AddRange(ofCore.OrderFactors);
        foreach (SparsePermutation generator in ofCore.Generators)
        {
            int[] points = VerticesOf(generator.MovedPoints, coreBundles);
            int[] images = VerticesOf(generator.Images, coreBundles);
            group.Generators.Add(SparsePermutation.FromMoves(layout.Length, points, images));
            coreOrbits.Add(generator);
        }

        // Of bundles that the group can exchange, one is enough: the interchanges inside the others are conjugates of its own.
        bool[] isInCopy = new bool[layout.Length];
        for (int vertex = 0; vertex < coreBundles.Length; vertex++)
        {
            if (coreOrbits.Find(vertex) != vertex)
            {
                isInCopy.AsSpan(position[coreBundles[vertex]], size[coreBundles[vertex]]).Fill(true);
            }
        }

        for (int i = rows.Count - 1; i >= 0; i--)
        {
            (int first, int sizeOfEach, int count) = rows[i];
            int start = position[first];
            group.CountArrangementsOf(count);
            if (!isInCopy[start])
            {
                group.AddInterchanges(layout.Length, layout.AsSpan(start, sizeOfEach * count), sizeOfEach);
                isInCopy.AsSpan(start + sizeOfEach, sizeOfEach * (count - 1)).Fill(true);
            }
        }

        return group;
    }

    private int[] VerticesOf(ReadOnlySpan<int> coreVertices, int[] coreBundles)
    {
        List<int> vertices = [];
        foreach (int coreVertex in coreVertices)
        {
            int bundle = coreBundles[coreVertex];
            for (int i = 0, vertex = bundle; i < size[bundle]; i++, vertex = next[vertex])
            {
                vertices.Add(vertex);
            }
        }

        return [.. vertices];
    }

    /// <summary>Consecutive bundles, of which any two can be swapped, vertex by vertex in their order, by an automorphism.</summary>
    private readonly record struct Row(int First, int SizeOfEach, int Count);
}
