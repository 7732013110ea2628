using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>An ordered partition of a graph's vertices into cells, with refinement and undo.</summary>
/// <remarks>
/// <para>
/// The vertices stand in a row. A <i>cell</i> is a range of positions in it, and is named by its first position. A partition is
/// <i>equitable</i> when any two vertices of one cell have equally many edges of each kind into each cell. To <i>refine</i> is to split
/// cells until that holds. One step takes a cell, the <i>splitter</i>, and separates vertices that differ in their edges into it.
/// The <i>trace</i> of a refinement is a hash of what each step saw.
/// </para>
/// <para>
/// Every step depends on positions, sizes and kinds of edges alone, never on the vertices' numbers. So an automorphism that keeps
/// the cells before a refinement keeps them afterwards, and two refinements that an automorphism relates have the same trace.
/// </para>
/// </remarks>
internal sealed class OrderedPartition
{
    /// <summary>What starting a refinement costs, in the time that one incidence takes.</summary>
    private const int StepsToStart = 20;

    private readonly IncidenceLists incidences;

    // The vertex at each position, and for each vertex its position and its cell.
    private readonly int[] vertices;
    private readonly int[] position;
    private readonly int[] cellOf;

    // For each cell, the position after its last, and the time at which it was split off.
    private readonly int[] cellEnd;
    private readonly int[] bornAt;

    /// <summary>The history, for undoing it: where each split fell, and when the cell that it cut had been born.</summary>
    private readonly (int At, int BornBefore)[] splits;
    private int splitCount;

    // The cells that wait to serve as splitters, in the order of their arrival. No cell comes twice, so a ring of this size holds them.
    private readonly int[] splitters;
    private readonly bool[] isWaiting;
    private int splittersTaken;
    private int splittersAdded;

    // Scratch space for one step. A vertex is touched if it has an edge into the splitter. Its key is a hash of those edges, and else 0.
    private readonly int[] touchedVertices;
    private readonly int[] touchedCells;
    private readonly int[] touchedInCell;
    private readonly ulong[] keyOfVertex;
    private readonly ulong[] keyAtPosition;

    private int initialCells;
    private long steps;

    private OrderedPartition(IncidenceLists incidences)
    {
        int count = incidences.VertexCount;
        this.incidences = incidences;
        vertices = Permutation.Range(count);
        position = new int[count];
        cellOf = new int[count];
        cellEnd = new int[count];
        bornAt = new int[count];
        isWaiting = new bool[count];
        splits = new (int, int)[count];
        splitters = new int[BitOperations.RoundUpToPowerOf2((uint)count + 1)];
        touchedVertices = new int[count];
        touchedCells = new int[count];
        touchedInCell = new int[count];
        keyOfVertex = new ulong[count];
        keyAtPosition = new ulong[count];
    }

    /// <summary>The vertices by position. The order inside a cell means nothing.</summary>
    public ReadOnlySpan<int> Vertices => vertices;

    /// <summary>The present state, for <see cref="Undo"/>: the number of splits so far.</summary>
    public int Mark => splitCount;

    /// <summary>Whether every vertex is alone in its cell.</summary>
    public bool IsDiscrete => initialCells + splitCount == vertices.Length;

    /// <summary>Starts with one cell for each colour, in rising order, and refines.</summary>
    public static OrderedPartition Equitable(IncidenceGraph graph)
    {
        var partition = new OrderedPartition(graph.Incidences);
        partition.SortByColour([.. graph.Colours]);
        partition.Refine(trace: [], record: true, time: 0);
        return partition;
    }

    public int PositionOf(int vertex) => position[vertex];

    public int CellOf(int vertex) => cellOf[vertex];

    /// <summary>The cell that covers a position.</summary>
    public int CellAt(int place) => cellOf[vertices[place]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Cell(int start) => vertices.AsSpan(start..cellEnd[start]);

    /// <summary>When a cell was split off; later is larger. The largest piece of a split cell keeps that cell's time.</summary>
    public int BornAt(int start) => bornAt[start];

    /// <summary>The cell that begins where a split fell. Splits are numbered as <see cref="Mark"/> counts them.</summary>
    public int CellFromSplit(int split) => splits[split].At;

    /// <summary>Gives a vertex a cell of its own, at the end of its old one, and refines.</summary>
    /// <param name="vertex">A vertex that is not alone in its cell.</param>
    /// <param name="trace">The trace to write, or to compare with.</param>
    /// <param name="record">Whether to write the trace.</param>
    /// <returns>False if the refinement departed from the trace. It then stopped there, and must be undone.</returns>
    public bool Individualize(int vertex, List<ulong> trace, bool record)
    {
        int start = cellOf[vertex];
        int last = cellEnd[start] - 1;
        int time = Mark + 1;
        MoveTo(vertex, last);
        Split(start, last);
        AddSplitter(last);
        return Refine(trace, record, time);
    }

    /// <summary>Joins again the cells that were split since a mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(int mark)
    {
        while (splitCount > mark)
        {
            (int start, int bornBefore) = splits[--splitCount];
            int previous = CellAt(start - 1);
            foreach (int vertex in Cell(start))
            {
                cellOf[vertex] = previous;
            }

            cellEnd[previous] = cellEnd[start];
            bornAt[previous] = bornBefore;
        }
    }

    /// <summary>Makes the first cells. It sorts the array of colours too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByColour(long[] colours)
    {
        Array.Sort(colours, vertices);
        int start = 0;
        for (int i = 0; i < vertices.Length; i++)
        {
            if (colours[i] != colours[start])
            {
                start = i;
            }

            position[vertices[i]] = i;
            cellOf[vertices[i]] = start;
            cellEnd[start] = i + 1;
            AddSplitter(start);
        }

        initialCells = splittersAdded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Refine(List<ulong> trace, bool record, int time)
    {
        Work.Checkpoint();
        steps += StepsToStart;
        LimitExceededException.ThrowIfAbove(
            steps,
            Limits.AutomorphismSearchSteps,
            "The number of steps in the search for automorphisms",
            "Give the group by its generators.");

        int step = 0;
        bool agrees = true;
        while (splittersTaken != splittersAdded)
        {
            // The queue is emptied even when there is nothing more to do.
            int splitter = splitters[splittersTaken++ & (splitters.Length - 1)];
            isWaiting[splitter] = false;
            if (!agrees || IsDiscrete)
            {
                continue;
            }

            ulong hash = SplitBy(splitter, time);
            if (record)
            {
                trace.Add(hash);
            }

            agrees = step < trace.Count && trace[step] == hash;
            step++;
        }

        return agrees && step == trace.Count;
    }

    /// <summary>
    /// Splits cells by a hash of each vertex's edges into the splitter, and returns the step's part of the trace.
    /// A collision of hashes only leaves the partition coarser. The time taken depends on the splitter's edges alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong SplitBy(int splitter, int time)
    {
        // The sum does not depend on the order of the edges. A vertex that is alone in its cell has no other part to play.
        ulong hash = 0;
        int touched = 0;
        foreach (int source in Cell(splitter))
        {
            ReadOnlySpan<long> edges = incidences[source];
            steps += edges.Length;
            foreach (long incidence in edges)
            {
                int vertex = Incidence.Neighbour(incidence);
                int start = cellOf[vertex];
                hash += Incidence.Hash((ulong)Incidence.Redirect(incidence, start));
                if (cellEnd[start] - start > 1)
                {
                    if (keyOfVertex[vertex] == 0)
                    {
                        touchedVertices[touched++] = vertex;
                    }

                    // Each edge adds 1 to the low half, and its kind's hash to the high half. So no sum is 0.
                    keyOfVertex[vertex] += (Incidence.Hash((ulong)Incidence.Kind(incidence)) & ~(ulong)uint.MaxValue) + 1;
                }
            }
        }

        // Gather the touched vertices at the ends of their cells.
        int cells = 0;
        foreach (int vertex in touchedVertices.AsSpan(0, touched))
        {
            int start = cellOf[vertex];
            if (touchedInCell[start] == 0)
            {
                touchedCells[cells++] = start;
            }

            int target = cellEnd[start] - ++touchedInCell[start];
            MoveTo(vertex, target);
            keyAtPosition[target] = keyOfVertex[vertex];
            hash += Incidence.Hash(keyOfVertex[vertex] * ((2 * (ulong)start) + 1));
            keyOfVertex[vertex] = 0;
        }

        IncidenceLists.Sort(touchedCells.AsSpan(0, cells));
        foreach (int start in touchedCells.AsSpan(0, cells))
        {
            int end = cellEnd[start];
            SplitByKeys(start);
            if (cellEnd[start] < end)
            {
                AddPiecesAsSplitters(start, end, time);
            }
        }

        return hash;
    }

    /// <summary>Cuts a cell into its untouched vertices, and then one piece for each key of the touched ones, in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SplitByKeys(int start)
    {
        int end = cellEnd[start];
        int firstTouched = end - touchedInCell[start];
        touchedInCell[start] = 0;
        int firstOtherKey = firstTouched + 1;
        while (firstOtherKey < end && keyAtPosition[firstOtherKey] == keyAtPosition[firstTouched])
        {
            firstOtherKey++;
        }

        if (firstOtherKey == end)
        {
            if (firstTouched > start)
            {
                Split(start, firstTouched);
            }

            return;
        }

        keyAtPosition.AsSpan(firstTouched..end).Sort(vertices.AsSpan(firstTouched..end));
        for (int i = end - 1; i >= firstTouched; i--)
        {
            position[vertices[i]] = i;
            bool beginsPiece = i == firstTouched || keyAtPosition[i] != keyAtPosition[i - 1];
            if (beginsPiece && i > start)
            {
                Split(start, i);
            }
        }
    }

    /// <summary>
    /// Hopcroft's rule: if a cell has served as a splitter, the edges into its largest piece follow from those into the others,
    /// so that piece need not serve. Each vertex is then in a splitter only a logarithmic number of times.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPiecesAsSplitters(int start, int end, int time)
    {
        int largest = start;
        for (int piece = start; piece < end; piece = cellEnd[piece])
        {
            if (cellEnd[piece] - piece > cellEnd[largest] - largest)
            {
                largest = piece;
            }
        }

        bool wholeWasWaiting = isWaiting[start];
        int wholeBornAt = bornAt[start];
        for (int piece = start; piece < end; piece = cellEnd[piece])
        {
            bornAt[piece] = piece == largest ? wholeBornAt : time;
            if (wholeWasWaiting || piece != largest)
            {
                AddSplitter(piece);
            }
        }
    }

    /// <summary>Makes the end of a cell, from a position on, a cell of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Split(int start, int at)
    {
        cellEnd[at] = cellEnd[start];
        cellEnd[start] = at;
        splits[splitCount++] = (at, bornAt[start]);
        foreach (int vertex in Cell(at))
        {
            cellOf[vertex] = at;
        }
    }

    /// <summary>Swaps a vertex with the one at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(int vertex, int target)
    {
        int source = position[vertex];
        int displaced = vertices[target];
        vertices[source] = displaced;
        position[displaced] = source;
        vertices[target] = vertex;
        position[vertex] = target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSplitter(int start)
    {
        if (!isWaiting[start])
        {
            isWaiting[start] = true;
            splitters[splittersAdded++ & (splitters.Length - 1)] = start;
        }
    }
}
