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

    private readonly long[][] incidences;

    // The vertex at each position, and for each vertex its position and its cell.
    private readonly int[] vertices;
    private readonly int[] position;
    private readonly int[] cellOf;

    // For each cell, the position after its last, and the time at which it was split off.
    private readonly int[] cellEnd;
    private readonly int[] bornAt;

    /// <summary>The history, for undoing it: where each split fell, and when the cell that it cut had been born.</summary>
    private readonly List<(int At, int BornBefore)> splits = [];

    // The cells that wait to serve as splitters.
    private readonly Queue<int> splitters = new();
    private readonly bool[] isWaiting;

    // Scratch space for one step. A vertex is touched if it has an edge into the splitter, and its key is a hash of those edges.
    private readonly List<int> touchedVertices = [];
    private readonly List<int> touchedCells = [];
    private readonly bool[] isTouched;
    private readonly int[] touchedInCell;
    private readonly ulong[] keyOfVertex;
    private readonly ulong[] keyAtPosition;

    private int initialCells;
    private long steps;

    private OrderedPartition(long[][] incidences)
    {
        int count = incidences.Length;
        this.incidences = incidences;
        vertices = Permutation.Range(count);
        position = new int[count];
        cellOf = new int[count];
        cellEnd = new int[count];
        bornAt = new int[count];
        isWaiting = new bool[count];
        isTouched = new bool[count];
        touchedInCell = new int[count];
        keyOfVertex = new ulong[count];
        keyAtPosition = new ulong[count];
    }

    /// <summary>The vertices by position. The order inside a cell means nothing.</summary>
    public ReadOnlySpan<int> Vertices => vertices;

    /// <summary>The present state, for <see cref="Undo"/>: the number of splits so far.</summary>
    public int Mark => splits.Count;

    private bool IsDiscrete => initialCells + splits.Count == vertices.Length;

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
    public void Undo(int mark)
    {
        while (splits.Count > mark)
        {
            (int start, int bornBefore) = splits[^1];
            splits.RemoveAt(splits.Count - 1);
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

        initialCells = splitters.Count;
    }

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
        while (splitters.TryDequeue(out int splitter))
        {
            // The queue is emptied even when there is nothing more to do.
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
    private ulong SplitBy(int splitter, int time)
    {
        TouchNeighboursOf(splitter);

        // Gather the touched vertices at the ends of their cells. The sum does not depend on their order.
        ulong hash = 0;
        foreach (int vertex in touchedVertices)
        {
            int start = cellOf[vertex];
            hash += Incidence.Hash(Incidence.Hash((ulong)start) ^ keyOfVertex[vertex]);
            if (cellEnd[start] - start > 1)
            {
                touchedInCell[start]++;
                MoveTo(vertex, cellEnd[start] - touchedInCell[start]);
                if (touchedInCell[start] == 1)
                {
                    touchedCells.Add(start);
                }
            }
        }

        touchedCells.Sort();
        foreach (int start in touchedCells)
        {
            int end = cellEnd[start];
            SplitByKeys(start);
            AddPiecesAsSplitters(start, end, time);
        }

        foreach (int vertex in touchedVertices)
        {
            isTouched[vertex] = false;
            keyOfVertex[vertex] = 0;
        }

        touchedVertices.Clear();
        touchedCells.Clear();
        return hash;
    }

    private void TouchNeighboursOf(int splitter)
    {
        foreach (int source in Cell(splitter))
        {
            steps += incidences[source].Length;
            foreach (long incidence in incidences[source])
            {
                int vertex = Incidence.Neighbour(incidence);
                keyOfVertex[vertex] += Incidence.Hash((ulong)Incidence.Kind(incidence));
                if (!isTouched[vertex])
                {
                    isTouched[vertex] = true;
                    touchedVertices.Add(vertex);
                }
            }
        }
    }

    /// <summary>Cuts a cell into its untouched vertices, and then one piece for each key of the touched ones, in rising order.</summary>
    private void SplitByKeys(int start)
    {
        int end = cellEnd[start];
        int firstTouched = end - touchedInCell[start];
        touchedInCell[start] = 0;
        for (int i = firstTouched; i < end; i++)
        {
            keyAtPosition[i] = keyOfVertex[vertices[i]];
        }

        Span<ulong> keys = keyAtPosition.AsSpan(firstTouched..end);
        if (keys.ContainsAnyExcept(keys[0]))
        {
            keys.Sort(vertices.AsSpan(firstTouched..end));
        }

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
    private void Split(int start, int at)
    {
        cellEnd[at] = cellEnd[start];
        cellEnd[start] = at;
        splits.Add((at, bornAt[start]));
        foreach (int vertex in Cell(at))
        {
            cellOf[vertex] = at;
        }
    }

    /// <summary>Swaps a vertex with the one at a position.</summary>
    private void MoveTo(int vertex, int target)
    {
        int source = position[vertex];
        int displaced = vertices[target];
        vertices[source] = displaced;
        position[displaced] = source;
        vertices[target] = vertex;
        position[vertex] = target;
    }

    private void AddSplitter(int start)
    {
        if (!isWaiting[start])
        {
            isWaiting[start] = true;
            splitters.Enqueue(start);
        }
    }
}
