using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>
/// Reads a candidate automorphism off two partitions, and checks it on the edges. One is the first leaf of an
/// <see cref="AutomorphismSearch"/>, the other is the present node, and both refine the partition that stood at some mark.
/// </summary>
/// <remarks>
/// A vertex is <i>displaced</i> if its present cell does not cover the position that it had in the first leaf. The candidates move
/// displaced vertices only. Those are found from the cells that were split off since the mark, so a guess costs about as much as
/// the refinement before it, however large the rest of the graph is.
/// </remarks>
internal sealed class AutomorphismGuesser
{
    private readonly IncidenceLists incidences;
    private readonly OrderedPartition partition;

    // The first leaf: the vertex at each position, and the position of each vertex.
    private readonly int[] firstLeaf;
    private readonly int[] firstPosition;

    // Scratch space. Between guesses, both maps are the identity and nothing is marked.
    private readonly int[] imageOf;
    private readonly int[] preimageOf;
    private readonly bool[] isListed;

    /// <summary>Takes the partition as it stands, with every vertex alone in its cell, as the first leaf.</summary>
    public AutomorphismGuesser(IncidenceLists incidences, OrderedPartition partition)
    {
        this.incidences = incidences;
        this.partition = partition;
        firstLeaf = [.. partition.Vertices];
        firstPosition = Permutation.Wrap(firstLeaf).Inverse().Images;
        imageOf = Permutation.Range(firstLeaf.Length);
        preimageOf = Permutation.Range(firstLeaf.Length);
        isListed = new bool[firstLeaf.Length];
    }

    /// <summary>
    /// In each cell, takes the vertices that have left it to those that have come in, in the order of their positions.
    /// At a leaf this is the only candidate; higher up it is a shortcut. Null if it is no automorphism.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparsePermutation? MatchInOrder(int mark)
    {
        int[] displaced = Displaced(mark);
        if (partition.IsDiscrete)
        {
            foreach (int vertex in displaced)
            {
                imageOf[vertex] = partition.Vertices[firstPosition[vertex]];
            }

            return CheckAndReset(displaced);
        }

        int[] oldPositions = Array.ConvertAll(displaced, vertex => firstPosition[vertex]);
        int[] newPositions = Array.ConvertAll(displaced, partition.PositionOf);
        Array.Sort(oldPositions);
        Array.Sort(newPositions);

        // As many vertices have left each cell as have come in, so the two sorted lists pass through the cells in step.
        for (int i = 0; i < displaced.Length; i++)
        {
            imageOf[firstLeaf[oldPositions[i]]] = partition.Vertices[newPositions[i]];
        }

        return CheckAndReset(displaced);
    }

    /// <summary>
    /// Follows the moves that the cells of one vertex force, and closes each chain a → b → … → z of them with z → a.
    /// When one small part of the graph has been matched with another, this gives their swap. Null if it is no automorphism.
    /// </summary>
    public SparsePermutation? CloseChains(int mark)
    {
        int[] displaced = Displaced(mark);
        List<int> chainEnds = [];
        foreach (int vertex in displaced)
        {
            ReadOnlySpan<int> targets = partition.Cell(partition.CellAt(firstPosition[vertex]));
            if (targets.Length == 1)
            {
                imageOf[vertex] = targets[0];
                preimageOf[targets[0]] = vertex;
            }
            else
            {
                chainEnds.Add(vertex);
            }
        }

        foreach (int end in chainEnds)
        {
            int beginning = end;
            while (preimageOf[beginning] != beginning)
            {
                beginning = preimageOf[beginning];
            }

            imageOf[end] = beginning;
        }

        return CheckAndReset(displaced);
    }

    /// <summary>The displaced vertices. The old or the new position of each is in a cell split off since the mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Displaced(int mark)
    {
        List<int> displaced = [];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Consider(int vertex)
        {
            if (!isListed[vertex] && partition.CellAt(firstPosition[vertex]) != partition.CellOf(vertex))
            {
                isListed[vertex] = true;
                displaced.Add(vertex);
            }
        }

        for (int split = mark; split < partition.Mark; split++)
        {
            int start = partition.CellFromSplit(split);
            ReadOnlySpan<int> cell = partition.Cell(start);
            for (int i = 0; i < cell.Length; i++)
            {
                Consider(cell[i]);
                Consider(firstLeaf[start + i]);
            }
        }

        return [.. displaced];
    }

    /// <summary>The candidate that <see cref="imageOf"/> holds, if it is an automorphism. Clears the scratch space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SparsePermutation? CheckAndReset(int[] displaced)
    {
        // An edge between two fixed vertices is kept anyway.
        SparsePermutation? automorphism = null;
        if (Array.TrueForAll(displaced, vertex => incidences.AreKeptAt(vertex, imageOf)))
        {
            int[] images = new int[displaced.Length];
            Permutation.Compose(imageOf, displaced, images);
            automorphism = SparsePermutation.FromMoves(imageOf.Length, displaced, images);
        }

        foreach (int vertex in displaced)
        {
            imageOf[vertex] = vertex;
            preimageOf[vertex] = vertex;
            isListed[vertex] = false;
        }

        return automorphism;
    }
}
